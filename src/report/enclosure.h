/* Cells for the result of a search: an enclosure, and perhaps a formula for its exact value. */
#ifndef KKB_REPORT_ENCLOSURE_H
#define KKB_REPORT_ENCLOSURE_H

#include "report/rows.h"

typedef struct {
    const kkb_interval *range;
    const kkb_node *exact; /* or NULL */
    bool is_integer;
} kkb_enclosure;

/* The width, in bits, that a search must reach for the style's digits. */
long kkb_search_bits(const kkb_style *style);
/* Whether the style asks for more than the enclosure tells: a formula, or the side of a tie. */
bool kkb_needs_exact(kkb_enclosure x, const kkb_style *style);
/* Within one unit of the last place, or else with a remark: up and down round the end on their
   side, so they are safe. KKB_LIMIT if it is too large or too small to print. */
kkb_status kkb_put_estimate(kkb_worker *worker, const kkb_graph *graph, kkb_enclosure x,
                            kkb_rounding mode, kkb_error *error);
/* Two cells: rounded down, and up. */
void kkb_put_bounds(kkb_worker *worker, const kkb_graph *graph, kkb_enclosure x);
/* Adds the columns `lower` and `upper`, and the note that explains them and the estimate. */
void kkb_add_bound_columns(kkb_rows *rows, const char *what);

#endif
