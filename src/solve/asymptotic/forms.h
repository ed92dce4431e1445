/* A special function next to infinity or a pole, in elementary operations
   (docs/trust.md, "Special functions"). */
#ifndef KKB_SOLVE_ASYMPTOTIC_FORMS_H
#define KKB_SOLVE_ASYMPTOTIC_FORMS_H

#include "solve/enclose/space.h"

/* An equal formula for a KKB_OP_FUNCTION whose first argument lies in x, which may hold a
   remainder. NULL if there is none, or x is bounded and the function is smooth on it. The form of a
   function of two arguments may be undefined where that is defined; others have the same domain. */
const kkb_node *kkb_asymptotic_form_of(kkb_space *space, const kkb_node *node,
                                       const kkb_interval *x);

#endif
