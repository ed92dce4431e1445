/* Sums, products, integrals and limits: building them, and taking them apart. */
#ifndef KKB_FORMULA_BINDER_H
#define KKB_FORMULA_BINDER_H

#include "formula/node.h"

/* From an expanded body and domain, whose variable is a free one. It gets a bound one instead. */
const kkb_node *kkb_bind(kkb_graph *graph, kkb_op op, int tag, const kkb_node *body,
                         const kkb_node *domain);

/* A binder's parts. The variable is free, and stands nowhere else. */
typedef struct {
    const kkb_node *body, *variable, *lo, *hi;
} kkb_opened;

kkb_opened kkb_open(kkb_graph *graph, const kkb_node *binder);
const kkb_node *kkb_close(kkb_graph *graph, kkb_op op, int tag, kkb_opened parts);
/* The body, with this value for its variable. */
const kkb_node *kkb_body_at(kkb_graph *graph, const kkb_opened *parts, const kkb_node *value);
/* A free variable that users cannot name, and that the formula does not hold. */
const kkb_node *kkb_fresh_variable(kkb_graph *graph, const kkb_node *node);

#endif
