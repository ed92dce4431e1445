/* Tables for a terminal. */
#include "report/format/grid.h"
#include "report/format/plain.h"

static const kkb_grid grid = {kkb_put_plain, "", "  ", "", 0};

static void put_head(kkb_page *page, const kkb_buffer *sample)
{
    kkb_grid_head(page, &grid, sample);
}

static const char *put_row(kkb_page *page, const char *at, const char *end)
{
    (void)end;
    return kkb_grid_row(page, &grid, at);
}

static void put_foot(kkb_page *page)
{
    if (!page->note)
        return;
    kkb_put_char(&page->out, '\n');
    kkb_put_plain(&page->out, page->note);
    kkb_put_char(&page->out, '\n');
}

const kkb_writer kkb_text_writer = {put_head, put_row, put_foot};
