/* The loop that every table over a grid shares: parameter columns, threads, and what to say of the
   cells that stay empty. */
#ifndef KKB_REPORT_ROWS_H
#define KKB_REPORT_ROWS_H

#include "report/style.h"

typedef enum {
    KKB_REMARK_UNATTAINED = 1,
    KKB_REMARK_PLATEAU = 2,
    KKB_REMARK_GAPS = 4,
    KKB_REMARK_NO_ROOT = 8,
    KKB_REMARK_NO_CLOSED_FORM = 16,
    KKB_REMARK_MORE_DIGITS = 32,
    KKB_REMARK_SAFE_SIDE = 64,
    KKB_REMARK_RIVALS = 128,
    KKB_REMARK_NEAR_ZERO = 256,
    KKB_REMARK_OTHERS = 512
} kkb_remark;

typedef struct {
    size_t count;
    kkb_error first;
} kkb_misses;

typedef struct {
    size_t answered;
    kkb_misses undefined, undecided;
    unsigned remarks;
} kkb_tally;

typedef struct kkb_rows kkb_rows;

/* One thread's state. */
typedef struct {
    const kkb_rows *rows;
    const kkb_query *query;
    const kkb_style *style;
    size_t indices[KKB_MAX_VARIABLES];
    kkb_buffer cells;
    kkb_tally tally;
    size_t produced;
    void *own;
} kkb_worker;

struct kkb_rows {
    const kkb_query *query;
    const kkb_style *style;
    int pivot;    /* the range that has no column and is not stepped through, or -1 */
    size_t chunk; /* grid points for one thread at a time */
    void *(*start)(const kkb_rows *rows); /* makes a worker's `own`; may be NULL, as may `stop` */
    void (*stop)(void *own);
    /* Appends the rows for `worker->indices`, each begun with kkb_begin_row. */
    kkb_status (*produce)(kkb_worker *worker, kkb_error *error);

    const void *request; /* for `produce` */

    /* Set by kkb_rows_begin. */
    kkb_table *table;
    long places[KKB_MAX_VARIABLES];
};

/* Makes the table, with its parameter columns. The caller adds the others. */
void kkb_rows_begin(kkb_rows *rows, kkb_output *output);
void kkb_rows_add_variable(kkb_rows *rows, const kkb_node *variable);
/* Writes and frees the table. Each warning is a line. KKB_UNDECIDED comes with a whole table. */
kkb_status kkb_rows_run(kkb_rows *rows, kkb_buffer *warnings, kkb_error *error);

void kkb_begin_row(kkb_worker *worker);
void kkb_put_empty_cells(kkb_buffer *cells, size_t count);
/* Tallies an outcome. One that leaves a cell empty becomes KKB_OK; any other failure stays. */
kkb_status kkb_tally_outcome(kkb_worker *worker, kkb_status status, const kkb_formula *blamed,
                             kkb_error *error);

/* The tables. Each takes a finished query. */
typedef kkb_status kkb_reporter(kkb_output *output, const kkb_query *query, const kkb_style *style,
                                kkb_buffer *warnings, kkb_error *error);
kkb_reporter kkb_report_values, kkb_report_maxima, kkb_report_minima, kkb_report_roots;
/* The one value of a query with one formula and one row, as bare text or LaTeX. */
kkb_status kkb_report_value(kkb_buffer *out, const kkb_query *query, const kkb_style *style,
                            kkb_error *error);

#endif
