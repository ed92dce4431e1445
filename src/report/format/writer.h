/* What table.c, which holds rows back and writes them out, asks of each format. */
#ifndef KKB_REPORT_FORMAT_WRITER_H
#define KKB_REPORT_FORMAT_WRITER_H

#include <string.h>

#include "report/format/columns.h"
#include "report/format/table.h"

typedef struct {
    kkb_cell_kind kind;
    const char *text;
} kkb_cell;

/* A table on its way out. */
typedef struct {
    kkb_column *columns; /* at least one */
    size_t column_count;
    const char *note; /* or NULL */
    size_t rows;      /* written so far */
    bool is_long;     /* more rows follow those that were held back, or they pass a page */
    kkb_buffer out;
    kkb_buffer scratch;
} kkb_page;

typedef struct {
    /* `sample` has the first rows, to size the columns by. They come again through `row`. */
    void (*head)(kkb_page *page, const kkb_buffer *sample);
    /* Writes the first row of [at, end), and returns where the next begins. */
    const char *(*row)(kkb_page *page, const char *at, const char *end);
    void (*foot)(kkb_page *page); /* may be NULL */
} kkb_writer;

extern const kkb_writer kkb_text_writer;
extern const kkb_writer kkb_csv_writer;
extern const kkb_writer kkb_tsv_writer;
extern const kkb_writer kkb_json_writer;
extern const kkb_writer kkb_markdown_writer;
extern const kkb_writer kkb_latex_writer;

/* Moves `at` past the cell. */
static inline kkb_cell kkb_next_cell(const char **at)
{
    kkb_cell cell = {(kkb_cell_kind)(*at)[0], *at + 1};
    *at = cell.text + strlen(cell.text) + 1;
    if (cell.kind == KKB_CELL_EMPTY)
        cell.text = "";
    return cell;
}

#endif
