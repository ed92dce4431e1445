/* A search with parameters, written as a formula without it. Each place where an optimizer may lie
   is a point or an implicit function of the parameters, and the optimum is the best of the values
   there. That formula has derivatives, so an outer search treats it as any other
   (docs/trust.md, "Nested searches"). */
#ifndef KKB_SOLVE_NESTED_UNFOLD_H
#define KKB_SOLVE_NESTED_UNFOLD_H

#include "solve/optimize/branch_and_bound.h"

/* The queue must be empty. Gives the maximum, or for a `variable` of at least 0 its
   value at the one maximizer; NULL if a candidate is not known to be such a place. */
const kkb_node *kkb_unfold(kkb_branch_and_bound *bb, int variable);

#endif
