/* Gives the evaluator sums, products, integrals and limits. */
#ifndef KKB_SOLVE_CALCULUS_CALCULUS_H
#define KKB_SOLVE_CALCULUS_CALCULUS_H

#include "eval/context.h"

/* As a kkb_searcher does. */
kkb_status kkb_calculate(kkb_interval *out, kkb_graph *graph, const kkb_node *binder,
                         const kkb_context *context, kkb_error *error);
/* For all values of the context's parameters, which are no coordinates. */
void kkb_calculate_over(kkb_interval *out, kkb_graph *graph, const kkb_node *binder,
                        const kkb_context *context);
kkb_closer kkb_calculate_exactly;

#endif
