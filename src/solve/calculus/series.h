/* Sums and products from an integer on: to another, or without end (docs/trust.md, "Sums"). */
#ifndef KKB_SOLVE_CALCULUS_SERIES_H
#define KKB_SOLVE_CALCULUS_SERIES_H

#include "solve/calculus/terms.h"

/* `last` is NULL for infinity. With KKB_OK, `out` is finite. */
kkb_status kkb_sum_from(arb_t out, kkb_calculation *c, const kkb_terms *terms, const fmpz_t first,
                        const fmpz *last);
/* Encloses the sum of any of the terms past 2^k, for some k of at least the given one. */
bool kkb_bound_far_terms(arb_t out, slong *k, kkb_calculation *c, const kkb_terms *terms);

#endif
