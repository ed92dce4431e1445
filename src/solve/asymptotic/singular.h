/* Upper bounds on a box that has a singularity at an end of some axes. */
#ifndef KKB_SOLVE_ASYMPTOTIC_SINGULAR_H
#define KKB_SOLVE_ASYMPTOTIC_SINGULAR_H

#include "solve/enclose/space.h"

/* Lowers `upper` to a bound on the formula where it is defined, if asymptotic estimates along these
   axes find a better one. It stops once that is below `enough`. The tape must be on the box. */
void kkb_singular_bound(mpfr_t upper, kkb_space *space, const kkb_node *node, const kkb_box *box,
                        unsigned axes, mpfr_srcptr enough);

#endif
