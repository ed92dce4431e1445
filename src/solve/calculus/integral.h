/* Integrals, with kinks, jumps, singular points and infinite ends (docs/trust.md, "Integrals"). */
#ifndef KKB_SOLVE_CALCULUS_INTEGRAL_H
#define KKB_SOLVE_CALCULUS_INTEGRAL_H

#include "formula/binder.h"
#include "solve/calculus/calculation.h"

/* With KKB_OK, `out` is finite. */
kkb_status kkb_integral(arb_t out, kkb_calculation *c, const kkb_opened *range);

#endif
