#include "report/format/grid.h"

#include "base/memory.h"
#include "base/text.h"

/* A cell wider than any screen sticks out, so that it does not pad every other row. */
enum { MAX_WIDTH = 256 };

/* Leaves the cell in the scratch buffer, widens the column to it, and returns the slack. */
static size_t fit(kkb_page *page, const kkb_grid *grid, kkb_column *column, kkb_cell cell)
{
    kkb_buffer *text = &page->scratch;
    kkb_buffer_truncate(text, 0);
    if (cell.kind == KKB_CELL_NUMBER)
        kkb_put(text, cell.text);
    else
        grid->escape(text, cell.text);
    size_t width =
        cell.kind == KKB_CELL_NUMBER ? text->length : kkb_text_width(text->data, text->length);
    if (width > MAX_WIDTH)
        return 0;
    column->width = KKB_MAX(column->width, width);
    return column->width - width;
}

static void put_cell(kkb_page *page, const kkb_grid *grid, size_t index, kkb_cell cell)
{
    kkb_column *column = &page->columns[index];
    size_t slack = fit(page, grid, column, cell);
    kkb_put(&page->out, index ? grid->between : grid->left);
    kkb_put_repeated(&page->out, ' ', column->is_text ? 0 : slack);
    kkb_put_bytes(&page->out, kkb_buffer_text(&page->scratch), page->scratch.length);
    kkb_put_repeated(&page->out, ' ', column->is_text ? slack : 0);
}

static void end_line(kkb_buffer *out, const kkb_grid *grid)
{
    kkb_put(out, grid->right);
    size_t length = out->length;
    while (length && out->data[length - 1] == ' ')
        length--;
    kkb_buffer_truncate(out, length);
    kkb_put_char(out, '\n');
}

void kkb_grid_head(kkb_page *page, const kkb_grid *grid, const kkb_buffer *sample)
{
    for (size_t i = 0; i < page->column_count; i++)
        page->columns[i].width = grid->least_width;
    const char *at = kkb_buffer_text(sample);
    for (const char *end = at + sample->length; at < end;)
        for (size_t i = 0; i < page->column_count; i++)
            fit(page, grid, &page->columns[i], kkb_next_cell(&at));
    for (size_t i = 0; i < page->column_count; i++)
        put_cell(page, grid, i, (kkb_cell){KKB_CELL_TEXT, page->columns[i].name});
    end_line(&page->out, grid);
}

const char *kkb_grid_row(kkb_page *page, const kkb_grid *grid, const char *at)
{
    for (size_t i = 0; i < page->column_count; i++)
        put_cell(page, grid, i, kkb_next_cell(&at));
    end_line(&page->out, grid);
    return at;
}
