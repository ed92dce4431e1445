/* The sign of a quotient of polynomials from the signs of their terms. It sees a term however tiny,
   such as the exp(-10^8) that is left of (1 + exp(-10^8)) - 1. */
#ifndef KKB_SOLVE_ALGEBRA_TERM_SIGNS_H
#define KKB_SOLVE_ALGEBRA_TERM_SIGNS_H

#include "eval/tape.h"
#include "number/sign.h"
#include "solve/algebra/ring.h"

/* Such a formula is positive, though its enclosure may reach down to zero. */
bool kkb_is_exponential(const kkb_node *node);
/* Each gives a superset of the signs on the tape's box, where the formula is defined. */
kkb_signs kkb_signs_by_terms(const kkb_ring *ring, kkb_tape *tape, const fmpz_mpoly_t p);
kkb_signs kkb_signs_after_cancelling(kkb_ring *ring, kkb_tape *tape, const kkb_node *node);

#endif
