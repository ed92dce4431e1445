/* Tables, streamed in constant memory. */
#ifndef KKB_REPORT_FORMAT_TABLE_H
#define KKB_REPORT_FORMAT_TABLE_H

#include <stdbool.h>

#include "base/output.h"

typedef enum { KKB_TEXT, KKB_CSV, KKB_TSV, KKB_JSON, KKB_MARKDOWN, KKB_LATEX } kkb_format;

typedef enum {
    KKB_CELL_EMPTY = 1,
    KKB_CELL_NUMBER, /* -12.5, 1.2e-41, inf or -inf */
    KKB_CELL_MATH,   /* a formula that we printed: LaTeX in a LaTeX table, else text */
    KKB_CELL_TEXT    /* anything, a user's text too */
} kkb_cell_kind;

/* Rows are gathered in a buffer, so that threads can fill one each. A cell is its kind, its text
   and a zero byte; the number of columns tells where a row ends. */
static inline void kkb_cell_begin(kkb_buffer *cells, kkb_cell_kind kind)
{
    kkb_put_char(cells, (char)kind);
}

static inline void kkb_cell_end(kkb_buffer *cells)
{
    kkb_put_char(cells, '\0');
}

static inline void kkb_put_cell(kkb_buffer *cells, kkb_cell_kind kind, const char *text)
{
    kkb_cell_begin(cells, kind);
    kkb_put(cells, text);
    kkb_cell_end(cells);
}

typedef struct kkb_table kkb_table;

kkb_table *kkb_table_new(kkb_output *output, kkb_format format);
/* Forgets what it has not written. The first rows are held back, so a short table that is freed
   unfinished prints nothing. */
void kkb_table_free(kkb_table *table);

/* All columns come before the first row. Both texts are copied. `math` is the heading in LaTeX,
   without dollars, or NULL for the name. A name that is taken gets "_2", "_3", ... appended. */
void kkb_table_add_column(kkb_table *table, const char *name, const char *math, bool is_text);
/* A sentence under the formats that people read, such as how the table was rounded. */
void kkb_table_set_note(kkb_table *table, const char *note);
/* Whole rows. */
kkb_status kkb_table_add_rows(kkb_table *table, const kkb_buffer *cells, kkb_error *error);
kkb_status kkb_table_finish(kkb_table *table, kkb_error *error);

/* By name ("csv") or by a file's extension ("md"), in any case. */
bool kkb_format_named(kkb_format *format, const char *name);
/* A user's text, or a KKB_CELL_NUMBER as mathematics without dollars, for LaTeX. */
void kkb_put_latex_text(kkb_buffer *out, const char *text);
void kkb_put_latex_number(kkb_buffer *out, const char *number);

#endif
