/* Sums and products whose ends are formulas. */
#ifndef KKB_SOLVE_CALCULUS_SUM_H
#define KKB_SOLVE_CALCULUS_SUM_H

#include "formula/binder.h"
#include "solve/calculus/calculation.h"

/* With KKB_OK, `out` is finite. `is_partial` says that the parameters leave an end open, so that it
   only holds for those that make the ends integers. */
kkb_status kkb_sum(arb_t out, bool *is_partial, kkb_calculation *c, kkb_op op,
                   const kkb_opened *range);
/* The value, if the ends are not far apart and every term is rational; else NULL. */
const kkb_node *kkb_rational_sum(kkb_calculation *c, kkb_op op, const kkb_opened *range);

#endif
