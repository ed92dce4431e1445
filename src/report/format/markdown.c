/* Pipe tables, as GitHub and Pandoc read them. */
#include "report/format/grid.h"
#include "report/format/plain.h"

enum { LEAST_WIDTH = 3 }; /* of the rule under a heading */

/* Whether the ASCII character at `at` could be read as markup. */
static bool is_markup(const char *text, const char *at)
{
    switch (*at) {
    case '_': return at == text || !kkb_is_alphanumeric(at[-1]) || !kkb_is_alphanumeric(at[1]);
    case ':': return at[1] && at[1] != ' ';                            /* a bare URL, an emoji */
    case '.': return at - text >= 3 && strncmp(at - 3, "www", 3) == 0; /* a bare host */
    default: return strchr("\\`*[]|$~@#", *at) != NULL;
    }
}

static void put_escaped(kkb_buffer *out, const char *text)
{
    /* Pandoc raises what stands between two carets. */
    bool has_carets = strchr(text, '^') != strrchr(text, '^');
    const char *end = text + strlen(text);
    for (const char *next = text; next < end;) {
        const char *at = next;
        uint32_t code = kkb_plain_character(kkb_next_character(&next, end));
        if (code == '<' || code == '>' || code == '&') {
            kkb_put(out, code == '<' ? "&lt;" : code == '>' ? "&gt;" : "&amp;");
            continue;
        }
        if (code < 0x80 && (is_markup(text, at) || (code == '^' && has_carets)))
            kkb_put_char(out, '\\');
        kkb_put_utf8(out, code);
    }
}

static const kkb_grid grid = {put_escaped, "| ", " | ", " |", LEAST_WIDTH};

static void put_head(kkb_page *page, const kkb_buffer *sample)
{
    kkb_grid_head(page, &grid, sample);
    for (size_t i = 0; i < page->column_count; i++) {
        const kkb_column *column = &page->columns[i];
        kkb_put(&page->out, column->is_text ? "| :" : "| ");
        kkb_put_repeated(&page->out, '-', column->width - 1);
        kkb_put(&page->out, column->is_text ? " " : ": ");
    }
    kkb_put(&page->out, "|\n");
}

static const char *put_row(kkb_page *page, const char *at, const char *end)
{
    (void)end;
    return kkb_grid_row(page, &grid, at);
}

/* The start of a paragraph has more markup: indented code, "- a list", "1. another". */
static void put_paragraph(kkb_buffer *out, const char *text)
{
    while (kkb_is_space(*text))
        text++;
    size_t digits = strspn(text, "0123456789");
    char mark = text[digits];
    if (mark && strchr(digits ? ".)" : "+-", mark)) {
        kkb_put_bytes(out, text, digits);
        kkb_put_char(out, '\\');
        text += digits;
    }
    put_escaped(out, text);
    kkb_put_char(out, '\n');
}

static void put_foot(kkb_page *page)
{
    if (!page->note)
        return;
    kkb_put_char(&page->out, '\n');
    put_paragraph(&page->out, page->note);
}

const kkb_writer kkb_markdown_writer = {put_head, put_row, put_foot};
