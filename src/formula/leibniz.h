/* The derivative of a sum, product or integral (docs/trust.md, "Parameters of sums and integrals").

   Under an integral or a series it is right only if that converges uniformly near the point. So the
   result has a further domain for each variable that it was differentiated by, with the point for
   both ends, and has a value only if it is enclosed on a neighbourhood of these. */
#ifndef KKB_FORMULA_LEIBNIZ_H
#define KKB_FORMULA_LEIBNIZ_H

#include "formula/node.h"

typedef const kkb_node *kkb_differentiator(kkb_graph *graph, const kkb_node *node,
                                           const kkb_node *variable);

/* NULL where the rule does not hold: for a limit, an end of a sum, or a jump that moves. */
const kkb_node *kkb_leibniz(kkb_graph *graph, const kkb_node *binder, const kkb_node *variable,
                            kkb_differentiator *derivative);
/* Whether the variable may switch a step function or a choice in it, or if they count, a kink. */
bool kkb_switches_with(const kkb_node *node, const kkb_node *variable, bool counts_kinks);

#endif
