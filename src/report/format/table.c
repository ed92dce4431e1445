#include "report/format/table.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/format/writer.h"

enum { HELD_ROWS = 1000, HELD_BYTES = 4 << 20, WRITE_BYTES = 1 << 16 };

struct kkb_table {
    kkb_output *output;
    const kkb_writer *writer;
    kkb_columns columns;
    kkb_buffer note;
    kkb_buffer held;
    size_t held_rows;
    bool is_streaming;
    kkb_page page;
};

bool kkb_format_named(kkb_format *format, const char *name)
{
    static const struct {
        const char *name;
        kkb_format format;
    } known[] = {{"text", KKB_TEXT},   {"txt", KKB_TEXT},    {"csv", KKB_CSV},
                 {"tsv", KKB_TSV},     {"json", KKB_JSON},   {"markdown", KKB_MARKDOWN},
                 {"md", KKB_MARKDOWN}, {"latex", KKB_LATEX}, {"tex", KKB_LATEX}};
    for (size_t i = 0; i < KKB_COUNT(known); i++) {
        if (kkb_equal_ignoring_case(name, known[i].name)) {
            *format = known[i].format;
            return true;
        }
    }
    return false;
}

kkb_table *kkb_table_new(kkb_output *output, kkb_format format)
{
    static const kkb_writer *const writers[] = {
        [KKB_TEXT] = &kkb_text_writer,         [KKB_CSV] = &kkb_csv_writer,
        [KKB_TSV] = &kkb_tsv_writer,           [KKB_JSON] = &kkb_json_writer,
        [KKB_MARKDOWN] = &kkb_markdown_writer, [KKB_LATEX] = &kkb_latex_writer};
    kkb_table *table = kkb_allocate(1, sizeof *table);
    table->output = output;
    table->writer = writers[format];
    return table;
}

void kkb_table_free(kkb_table *table)
{
    if (!table)
        return;
    kkb_columns_clear(&table->columns);
    kkb_buffer_clear(&table->note);
    kkb_buffer_clear(&table->held);
    kkb_buffer_clear(&table->page.out);
    kkb_buffer_clear(&table->page.scratch);
    free(table);
}

void kkb_table_add_column(kkb_table *table, const char *name, const char *math, bool is_text)
{
    kkb_columns_add(&table->columns, name, math, is_text);
    table->page.columns = table->columns.items;
    table->page.column_count = table->columns.count;
}

void kkb_table_set_note(kkb_table *table, const char *note)
{
    kkb_buffer_truncate(&table->note, 0);
    kkb_put(&table->note, note ? note : "");
    table->page.note = table->note.length ? table->note.data : NULL;
}

static kkb_status flush(kkb_table *table, kkb_error *error)
{
    kkb_status status = kkb_output_write(table->output, &table->page.out, error);
    kkb_buffer_truncate(&table->page.out, 0);
    return status;
}

static kkb_status write_rows(kkb_table *table, const char *at, const char *end, kkb_error *error)
{
    while (at < end) {
        at = table->writer->row(&table->page, at, end);
        table->page.rows++;
        if (table->page.out.length >= WRITE_BYTES)
            KKB_TRY(flush(table, error));
    }
    return KKB_OK;
}

/* Row by row, so that the layout does not depend on how the rows were batched. Returns the first
   row that was not taken. */
static const char *hold(kkb_table *table, const char *at, const char *end)
{
    while (at < end && table->held_rows < HELD_ROWS && table->held.length < HELD_BYTES) {
        const char *row = at;
        for (size_t i = 0; i < table->columns.count; i++)
            kkb_next_cell(&at);
        kkb_put_bytes(&table->held, row, (size_t)(at - row));
        table->held_rows++;
    }
    return at;
}

static kkb_status release(kkb_table *table, kkb_error *error)
{
    const char *held = kkb_buffer_text(&table->held);
    table->is_streaming = true;
    table->writer->head(&table->page, &table->held);
    kkb_status status = write_rows(table, held, held + table->held.length, error);
    kkb_buffer_clear(&table->held);
    return status;
}

kkb_status kkb_table_add_rows(kkb_table *table, const kkb_buffer *cells, kkb_error *error)
{
    const char *at = kkb_buffer_text(cells);
    const char *end = at + cells->length;
    if (!table->is_streaming) {
        at = hold(table, at, end);
        if (at == end)
            return KKB_OK;
        table->page.is_long = true;
        KKB_TRY(release(table, error));
    }
    return write_rows(table, at, end, error);
}

kkb_status kkb_table_finish(kkb_table *table, kkb_error *error)
{
    if (!table->is_streaming)
        KKB_TRY(release(table, error));
    if (table->writer->foot)
        table->writer->foot(&table->page);
    return flush(table, error);
}
