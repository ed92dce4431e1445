/* A booktabs table, as a fragment for \input. */
#include <stdint.h>

#include "base/memory.h"
#include "report/format/latex_escape.h"
#include "report/format/latex_layout.h"

enum {
    WIDE_LETTER = 7,      /* tenths of an em; sets how often a long word may break */
    LONGEST_WORD = 24,    /* characters that never break, in a column wide enough */
    DIGIT_GROUP = 5,      /* where a number that wraps may break */
    CELLS_ON_A_LINE = 32, /* of the source, since TeX's line buffer is finite */
};

static const char *environment(const kkb_page *page)
{
    return page->is_long ? "longtable" : "tabular";
}

/* In terms of \linewidth, so that the table fills a wider page too. */
static void put_wrapping_column(kkb_page *page, kkb_latex_layout layout)
{
    if (layout.share == KKB_LATEX_LEAST_WRAP)
        kkb_put_format(&page->out, "p{%zuem}", layout.share / 10);
    else
        kkb_put_format(&page->out, "p{\\dimexpr(\\linewidth-%zu\\tabcolsep-%zuem)/%zu\\relax}",
                       2 * page->column_count, (layout.fixed_width + 9) / 10, layout.wrapping);
}

static void put_content(kkb_buffer *out, const kkb_column *column, kkb_cell cell)
{
    if (cell.kind == KKB_CELL_TEXT) {
        size_t run = KKB_MIN(column->width / WIDE_LETTER, LONGEST_WORD);
        kkb_put_latex_breakable_text(out, cell.text, column->wraps ? run : SIZE_MAX);
        return;
    }
    kkb_put_char(out, '$');
    if (cell.kind == KKB_CELL_NUMBER)
        kkb_put_latex_breakable_number(out, cell.text, column->wraps ? DIGIT_GROUP : SIZE_MAX);
    else
        kkb_put(out, cell.text);
    kkb_put_char(out, '$');
}

static void put_cell(kkb_page *page, size_t index, kkb_cell cell)
{
    const kkb_column *column = &page->columns[index];
    if (index)
        kkb_put(&page->out, index % CELLS_ON_A_LINE ? " & " : " &\n");
    if (*cell.text) {
        kkb_put(&page->out, column->wraps ? "\\raggedright " : "");
        put_content(&page->out, column, cell);
    }
    /* \raggedright takes \\ for itself. */
    if (index + 1 == page->column_count)
        kkb_put(&page->out, column->wraps ? " \\tabularnewline\n" : " \\\\\n");
}

static void put_head(kkb_page *page, const kkb_buffer *sample)
{
    kkb_buffer *out = &page->out;
    kkb_latex_layout layout = kkb_lay_out_latex(page, sample);
    kkb_put(out, "% Needs \\usepackage{amsmath,booktabs,longtable}\n");
    kkb_put(out, layout.wrapping && !page->is_long ? "\\noindent\n" : "");
    kkb_put_format(out, "\\begin{%s}{", environment(page));
    for (size_t i = 0; i < page->column_count; i++) {
        if (page->columns[i].wraps)
            put_wrapping_column(page, layout);
        else
            kkb_put_char(out, page->columns[i].is_text ? 'l' : 'r');
    }
    kkb_put(out, "}\n\\toprule\n");
    for (size_t i = 0; i < page->column_count; i++)
        put_cell(page, i, kkb_latex_heading(&page->columns[i]));
    kkb_put(out, "\\midrule\n");
    kkb_put(out, page->is_long ? "\\endhead\n\\bottomrule\n\\endfoot\n" : "");
}

static const char *put_row(kkb_page *page, const char *at, const char *end)
{
    (void)end;
    for (size_t i = 0; i < page->column_count; i++)
        put_cell(page, i, kkb_next_cell(&at));
    return at;
}

/* The note is a paragraph of its own: as a row, it would widen the last column. */
static void put_foot(kkb_page *page)
{
    kkb_buffer *out = &page->out;
    kkb_put(out, page->is_long ? "" : "\\bottomrule\n");
    kkb_put_format(out, "\\end{%s}\n", environment(page));
    if (!page->note)
        return;
    kkb_put(out, page->is_long ? "{\\centering" : "\\par\\nopagebreak\\smallskip\\noindent{");
    kkb_put(out, "\\footnotesize ");
    kkb_put_latex_breakable_text(out, page->note, LONGEST_WORD);
    kkb_put(out, "\\par}\n");
}

const kkb_writer kkb_latex_writer = {put_head, put_row, put_foot};
