/* The mean-value form: a value at one point, plus each slope's enclosure times the offset. */
#ifndef KKB_SOLVE_ENCLOSE_MEAN_VALUE_H
#define KKB_SOLVE_ENCLOSE_MEAN_VALUE_H

#include "solve/enclose/space.h"

/* At the precision of `out`. The formula must be smooth on the tape's box, and the point tape in
   that box. An axis along which nothing varies may have NULL for its slope. For each other one,
   `spreads` takes the width exponent of its term. */
void kkb_mean_value_form(kkb_interval *out, long *spreads, kkb_space *space, const kkb_node *node,
                         const kkb_node *const *slopes);

#endif
