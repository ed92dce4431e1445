/* Which operation on Arb's power series a node stands for. */
#ifndef KKB_SOLVE_ENCLOSE_POWER_SERIES_H
#define KKB_SOLVE_ENCLOSE_POWER_SERIES_H

#include "base/flint.h"
#include "formula/node.h"

/* The first n coefficients; y is x for one operand. A switch has no series here, so it must have
   been resolved. */
void kkb_series_apply(arb_poly_t out, const kkb_node *node, const arb_poly_t x, const arb_poly_t y,
                      slong n, slong precision);
void kkb_series_set_unknown(arb_poly_t out, slong n);

#endif
