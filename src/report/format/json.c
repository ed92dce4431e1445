/* An array with an object on each line. Numbers are strings, so that no digit is lost. */
#include "report/format/plain.h"
#include "report/format/writer.h"

static void put_character(kkb_buffer *out, uint32_t code)
{
    if (code == '"' || code == '\\')
        kkb_put_format(out, "\\%c", (char)code);
    else if (code == '\n' || code == '\t')
        kkb_put(out, code == '\n' ? "\\n" : "\\t");
    else if (kkb_plain_character(code) != code)
        kkb_put_format(out, "\\u%04x", (unsigned)code);
    else
        kkb_put_utf8(out, code);
}

static bool is_ordinary(char c)
{
    return c >= ' ' && c <= '~' && c != '"' && c != '\\';
}

static void put_string(kkb_buffer *out, const char *text)
{
    kkb_put_char(out, '"');
    for (const char *end = text + strlen(text); text < end;) {
        const char *run = text;
        while (is_ordinary(*text))
            text++;
        kkb_put_bytes(out, run, (size_t)(text - run));
        if (text < end)
            put_character(out, kkb_next_character(&text, end));
    }
    kkb_put_char(out, '"');
}

static void put_head(kkb_page *page, const kkb_buffer *sample)
{
    (void)sample;
    kkb_put_char(&page->out, '[');
}

static const char *put_row(kkb_page *page, const char *at, const char *end)
{
    (void)end;
    kkb_buffer *out = &page->out;
    kkb_put(out, page->rows ? ",\n  {" : "\n  {");
    for (size_t i = 0; i < page->column_count; i++) {
        kkb_cell cell = kkb_next_cell(&at);
        kkb_put(out, i ? ", " : "");
        put_string(out, page->columns[i].name);
        kkb_put(out, ": ");
        if (cell.kind == KKB_CELL_EMPTY)
            kkb_put(out, "null");
        else
            put_string(out, cell.text);
    }
    kkb_put_char(out, '}');
    return at;
}

static void put_foot(kkb_page *page)
{
    kkb_put(&page->out, page->rows ? "\n]\n" : "]\n");
}

const kkb_writer kkb_json_writer = {put_head, put_row, put_foot};
