/* Closed forms of sums, products, integrals and limits. */
#ifndef KKB_SOLVE_CLOSED_CLOSED_H
#define KKB_SOLVE_CLOSED_CLOSED_H

#include "eval/context.h"

/* The formula with each of them replaced, innermost first, by one that is proved to be equal, and
   defined at the same points of the domains. What does not close stays. The domains are expanded
   and sorted, and may be NULL; a variable without one is any real number. The work is small and
   bounded. */
const kkb_node *kkb_closed_form(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                                const kkb_nodes *domains);

#endif
