/* Orders of the unknowns. The time of a covering depends on little else, and no rule finds the best
   one, so several are tried. */
#ifndef KKB_SOLVE_DECIDE_ORDER_H
#define KKB_SOLVE_DECIDE_ORDER_H

#include "solve/decide/encoding.h"

/* Order 0 is as the domains were written, and 1 is Brown's. The rest are shuffled. */
void kkb_order(int priority[KKB_POLY_VARIABLES], const kkb_encoding *e, unsigned number);

#endif
