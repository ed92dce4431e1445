/* Taylor models along one axis: the Taylor polynomial at the middle of a box, and Lagrange's
   remainder on all of it. Terms that cancel do so in the coefficients, where they cost only
   precision (docs/trust.md, "Taylor models"). */
#ifndef KKB_SOLVE_ENCLOSE_TAYLOR_H
#define KKB_SOLVE_ENCLOSE_TAYLOR_H

#include "solve/enclose/space.h"

/* Narrows the tape's enclosures of `derivatives`: a formula, and then at least one of its
   successive derivatives along the axis. It does nothing unless the formula is smooth on the box
   and the enclosure of its slope is far too wide. Returns whether it did. */
bool kkb_taylor_narrow(kkb_space *space, const kkb_node *const *derivatives, int count, int axis,
                       long precision);

#endif
