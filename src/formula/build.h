/* Constructors that simplify. They keep a formula's value, and where it is defined. */
#ifndef KKB_FORMULA_BUILD_H
#define KKB_FORMULA_BUILD_H

#include "formula/node.h"
#include "number/sign.h"

const kkb_node *kkb_build(kkb_graph *graph, kkb_op op, int tag, const void *data,
                          const kkb_node *const *args, int count);
/* The same operation as `node`, on other operands. */
const kkb_node *kkb_rebuild(kkb_graph *graph, const kkb_node *node, const kkb_node *const *args);

const kkb_node *kkb_apply(kkb_graph *graph, kkb_op op, const kkb_node *x);
const kkb_node *kkb_apply2(kkb_graph *graph, kkb_op op, const kkb_node *x, const kkb_node *y);
const kkb_node *kkb_neg(kkb_graph *graph, const kkb_node *x);
const kkb_node *kkb_add(kkb_graph *graph, const kkb_node *x, const kkb_node *y);
const kkb_node *kkb_sub(kkb_graph *graph, const kkb_node *x, const kkb_node *y);
const kkb_node *kkb_mul(kkb_graph *graph, const kkb_node *x, const kkb_node *y);
const kkb_node *kkb_div(kkb_graph *graph, const kkb_node *x, const kkb_node *y);
const kkb_node *kkb_sqrt(kkb_graph *graph, const kkb_node *x);
const kkb_node *kkb_integer_power(kkb_graph *graph, long base, long exponent);
const kkb_node *kkb_if(kkb_graph *graph, const kkb_node *s, kkb_signs accepted, const kkb_node *a,
                       const kkb_node *b);

/* Replaces each from[i] by to[i], all at once. They may be any subformulas. */
const kkb_node *kkb_substitute(kkb_graph *graph, const kkb_node *node, const kkb_node *const *from,
                               const kkb_node *const *to, size_t count);

/* The same formula in `graph`, from a child of it that is about to be freed. */
const kkb_node *kkb_import(kkb_graph *graph, const kkb_node *node);

/* The exception: x*y, but 0 if either is, even where the other is undefined. */
const kkb_node *kkb_times(kkb_graph *graph, const kkb_node *x, const kkb_node *y);

#endif
