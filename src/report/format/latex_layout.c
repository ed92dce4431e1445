#include "report/format/latex_layout.h"

#include "base/memory.h"
#include "report/format/latex_symbols.h"
#include "report/format/plain.h"

enum {
    LINE_WIDTH = 345, /* of the article class at 10 pt, the narrowest in common use */
    COLUMN_GAP = 12,
    WIDEST_NUMBER = 400, /* 80 digits; a longer one wraps like text */
    CODE_WIDTH = 7 * KKB_LATEX_CODE_LENGTH,
    PAGE_LINES = 40
};

/* In Computer Modern, rounded up. */
static size_t character_width(char c)
{
    if (strchr(" .,:;!'`|[]il", c))
        return 3;
    if (strchr("()-fjrst", c))
        return 4;
    if (kkb_is_digit(c) || strchr("acegoz/_^*\\{}", c))
        return 5;
    return c >= 'a' && c <= 'z' && c != 'm' && c != 'w' ? 6 : 9;
}

static size_t text_width(const char *text)
{
    size_t width = 0;
    for (const char *end = text + strlen(text); text < end;) {
        char first = *text;
        bool has_glyph = kkb_latex_has_glyph(kkb_next_character(&text, end));
        width += has_glyph ? character_width(first) : CODE_WIDTH;
    }
    return width;
}

/* A command counts as one symbol; an operator has space on both sides. */
static size_t math_width(const char *math)
{
    size_t width = 0;
    while (*math) {
        char c = *math++;
        while (c == '\\' && kkb_is_letter(*math))
            math++;
        if (!strchr(" {}^_", c))
            width += strchr("+-=<>", c) ? 13 : KKB_MAX(character_width(c), 6);
    }
    return width;
}

static size_t cell_width(kkb_cell cell)
{
    enum { MINUS = 4, TIMES_TEN = 18 }; /* beyond the width of "-" and "e" */
    if (cell.kind == KKB_CELL_MATH)
        return math_width(cell.text);
    size_t width = text_width(cell.text);
    if (cell.kind == KKB_CELL_NUMBER)
        width += (*cell.text == '-' ? MINUS : 0U) + (strchr(cell.text, 'e') ? TIMES_TEN : 0U);
    return width;
}

kkb_cell kkb_latex_heading(const kkb_column *column)
{
    return column->math ? (kkb_cell){KKB_CELL_MATH, column->math}
                        : (kkb_cell){KKB_CELL_TEXT, column->name};
}

static void measure(kkb_page *page, const kkb_buffer *sample)
{
    for (size_t i = 0; i < page->column_count; i++)
        page->columns[i].width = cell_width(kkb_latex_heading(&page->columns[i]));
    const char *at = kkb_buffer_text(sample);
    for (const char *end = at + sample->length; at < end;) {
        for (size_t i = 0; i < page->column_count; i++) {
            size_t width = cell_width(kkb_next_cell(&at));
            page->columns[i].width = KKB_MAX(page->columns[i].width, width);
        }
    }
}

static kkb_latex_layout divide_line(const kkb_page *page)
{
    kkb_latex_layout layout = {.share = KKB_LATEX_LEAST_WRAP};
    for (size_t i = 0; i < page->column_count; i++) {
        layout.wrapping += page->columns[i].wraps;
        layout.fixed_width += page->columns[i].wraps ? 0 : page->columns[i].width;
    }
    size_t taken = layout.fixed_width + COLUMN_GAP * page->column_count;
    if (layout.wrapping && taken < LINE_WIDTH)
        layout.share = KKB_MAX(layout.share, (LINE_WIDTH - taken) / layout.wrapping);
    return layout;
}

/* A column that fits its share need not wrap, and leaves more to the others. */
static bool unwrap_narrow_columns(kkb_page *page, size_t share)
{
    bool changed = false;
    for (size_t i = 0; i < page->column_count; i++) {
        if (page->columns[i].wraps && page->columns[i].width <= share) {
            page->columns[i].wraps = false;
            changed = true;
        }
    }
    return changed;
}

static size_t count_lines(const kkb_page *page, const kkb_buffer *sample, size_t share)
{
    size_t lines = 0;
    const char *at = kkb_buffer_text(sample);
    for (const char *end = at + sample->length; at < end;) {
        size_t widest = 0;
        for (size_t i = 0; i < page->column_count; i++) {
            size_t width = cell_width(kkb_next_cell(&at));
            widest = page->columns[i].wraps ? KKB_MAX(widest, width) : widest;
        }
        lines += 1 + widest / share;
    }
    return lines;
}

kkb_latex_layout kkb_lay_out_latex(kkb_page *page, const kkb_buffer *sample)
{
    measure(page, sample);
    for (size_t i = 0; i < page->column_count; i++) {
        kkb_column *column = &page->columns[i];
        column->wraps = column->is_text || column->width > WIDEST_NUMBER;
    }
    kkb_latex_layout layout = divide_line(page);
    while (unwrap_narrow_columns(page, layout.share))
        layout = divide_line(page);
    for (size_t i = 0; i < page->column_count; i++)
        if (page->columns[i].wraps)
            page->columns[i].width = layout.share;
    page->is_long = page->is_long || count_lines(page, sample, layout.share) > PAGE_LINES;
    return layout;
}
