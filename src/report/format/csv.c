/* CSV as in RFC 4180, and TSV. */
#include "report/format/plain.h"
#include "report/format/writer.h"

/* Whether a spreadsheet would run it. */
static bool is_formula(const char *text)
{
    text += strspn(text, " \n");
    return *text && strchr("=+-@\t\r", *text);
}

/* Spreadsheets in many locales split CSV at semicolons, and all unquote a field of TSV that
   starts with a quotation mark; either could uncover a formula. */
static bool needs_quotes(const char *field, char separator)
{
    return separator == ',' ? strpbrk(field, ",;\"\t\r\n") != NULL : field[0] == '"';
}

static void put_quoted(kkb_buffer *out, const char *field)
{
    kkb_put_char(out, '"');
    for (; *field; field++)
        kkb_put_repeated(out, *field, *field == '"' ? 2 : 1);
    kkb_put_char(out, '"');
}

static void put_text(kkb_page *page, const char *text, char separator)
{
    kkb_buffer *field = &page->scratch;
    kkb_buffer_truncate(field, 0);
    kkb_put(field, is_formula(text) ? "'" : "");
    if (separator == ',')
        kkb_put(field, text);
    else
        kkb_put_plain(field, text);
    /* Readers skip a blank line. */
    bool is_blank_line = page->column_count == 1 && !field->length;
    if (is_blank_line || needs_quotes(field->data, separator))
        put_quoted(&page->out, field->data);
    else
        kkb_put(&page->out, field->data);
}

static void put_head(kkb_page *page, char separator)
{
    for (size_t i = 0; i < page->column_count; i++) {
        kkb_put_repeated(&page->out, separator, i > 0);
        put_text(page, page->columns[i].name, separator);
    }
    kkb_put_char(&page->out, '\n');
}

/* Copies at most `count` leading numbers, a separator after each, and returns how many. They are
   nearly all of a long table, and never outgrow their cells, so one reservation serves them. */
static size_t put_numbers(kkb_buffer *out, const char **cells, const char *end, size_t count,
                          char separator)
{
    const char *at = *cells;
    char *to = kkb_buffer_reserve(out, (size_t)(end - at));
    size_t copied = 0;
    for (; copied < count && *at == KKB_CELL_NUMBER; copied++) {
        size_t length = (size_t)(stpcpy(to, at + 1) - to);
        to[length] = separator;
        to += length + 1;
        at += length + 2;
    }
    kkb_buffer_truncate(out, (size_t)(to - out->data));
    *cells = at;
    return copied;
}

static const char *put_row(kkb_page *page, const char *at, const char *end, char separator)
{
    for (size_t left = page->column_count; left;) {
        if (*at == KKB_CELL_NUMBER) {
            left -= put_numbers(&page->out, &at, end, left, separator);
        } else {
            put_text(page, kkb_next_cell(&at).text, separator);
            kkb_put_char(&page->out, separator);
            left--;
        }
    }
    page->out.data[page->out.length - 1] = '\n';
    return at;
}

static void put_csv_head(kkb_page *page, const kkb_buffer *sample)
{
    (void)sample;
    put_head(page, ',');
}

static void put_tsv_head(kkb_page *page, const kkb_buffer *sample)
{
    (void)sample;
    put_head(page, '\t');
}

static const char *put_csv_row(kkb_page *page, const char *at, const char *end)
{
    return put_row(page, at, end, ',');
}

static const char *put_tsv_row(kkb_page *page, const char *at, const char *end)
{
    return put_row(page, at, end, '\t');
}

const kkb_writer kkb_csv_writer = {put_csv_head, put_csv_row, NULL};
const kkb_writer kkb_tsv_writer = {put_tsv_head, put_tsv_row, NULL};
