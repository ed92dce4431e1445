/* The general term of a sum or a product with dots. The last term gives it, by a part that counts,
   and each term before the dots must confirm it. */
#ifndef KKB_FORMULA_PATTERN_PATTERN_H
#define KKB_FORMULA_PATTERN_PATTERN_H

#include "formula/node.h"

enum { KKB_MAX_WRITTEN = 12 };

/* The terms or factors, as they were read. */
typedef struct {
    kkb_op op; /* KKB_OP_SUM or KKB_OP_PRODUCT */
    const kkb_node *terms[KKB_MAX_WRITTEN];
    bool inverts[KKB_MAX_WRITTEN]; /* it is subtracted, or a divisor */
    int count;                     /* of those before the dots; may pass the limit */
    const kkb_node *last;          /* after the dots, or NULL */
    bool subtracts_dots, subtracts_last;
    bool is_endless; /* more dots follow the last term */
} kkb_pattern;

/* The sum or product of `body`, for `index` from `lo` to `hi`. */
typedef struct {
    const kkb_node *body, *index, *lo, *hi;
    const kkb_node *minuend; /* what it is subtracted from, or NULL */
} kkb_continuation;

void kkb_pattern_add(kkb_pattern *pattern, const kkb_node *term, bool inverts);
/* How many ways to go on were found: 0, 1 or 2. */
int kkb_pattern_continue(kkb_continuation out[2], kkb_graph *graph, const kkb_pattern *pattern);
/* Whether a formula is an integer wherever its variables are, but for negative powers. */
bool kkb_can_count(const kkb_node *read);

#endif
