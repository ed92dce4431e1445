/* Limits, exactly. Each answer holds for all values of the free variables in their domains. */
#ifndef KKB_SOLVE_LIMIT_LIMIT_H
#define KKB_SOLVE_LIMIT_LIMIT_H

#include "eval/context.h"

typedef enum {
    KKB_LIMIT_UNKNOWN,
    KKB_LIMIT_FINITE,
    KKB_LIMIT_INFINITE,
    KKB_LIMIT_SIDES_DIFFER,
    KKB_LIMIT_NO_POINTS /* the formula is undefined all around the place */
} kkb_limit_kind;

typedef struct {
    kkb_limit_kind kind;
    const kkb_node *value; /* if it is finite */
} kkb_limit;

/* Of a KKB_OP_LIMIT. A side on which the formula is undefined does not count. */
kkb_limit kkb_find_limit(kkb_graph *graph, const kkb_context *context, const kkb_node *limit,
                         const kkb_nodes *domains);
/* Its finite value, or NULL. */
const kkb_node *kkb_limit_formula(kkb_graph *graph, const kkb_context *context,
                                  const kkb_node *limit, const kkb_nodes *domains);
/* Whether a formula in x alone is proved to be so large, as x tends to plus infinity, that its sum
   and its integral diverge. */
bool kkb_diverges_at_infinity(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                              const kkb_node *x);

#endif
