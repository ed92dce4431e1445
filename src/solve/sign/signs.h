/* The signs that a formula can take on a box, without the box's open ends, where it is defined.
   Each method gives a superset, so they combine by intersection. The tape must be on the box. */
#ifndef KKB_SOLVE_SIGN_SIGNS_H
#define KKB_SOLVE_SIGN_SIGNS_H

#include "solve/sign/resolve.h"

/* It stops once they are within `goal`. */
kkb_signs kkb_signs_on(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box,
                       kkb_signs goal);
/* The sign at a point of the space: one sign, none where it is undefined, or KKB_ANY_SIGN if it is
   undecided. Never two, since callers compare the result with a sign. */
kkb_signs kkb_sign_at(kkb_space *space, const kkb_node *node, const kkb_box *point, long precision);

#endif
