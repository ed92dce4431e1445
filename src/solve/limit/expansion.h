/* From a formula to its transseries. */
#ifndef KKB_SOLVE_LIMIT_EXPANSION_H
#define KKB_SOLVE_LIMIT_EXPANSION_H

#include "solve/limit/transseries.h"

/* As x tends to plus infinity. Unless the field fails, the formula is defined for all large x, or
   for those that make an exponent, an end of a sum or an argument an integer. */
const kkb_transseries *kkb_transseries_of(kkb_transfield *f, const kkb_node *node,
                                          const kkb_node *x);

#endif
