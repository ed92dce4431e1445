/* Exact bounds on polynomials and their quotients, from the Bernstein form on a box
   (docs/trust.md, "Bernstein bounds"). Atoms range over their enclosures, so the space's tape must
   be on the same box. */
#ifndef KKB_SOLVE_ENCLOSE_BERNSTEIN_H
#define KKB_SOLVE_ENCLOSE_BERNSTEIN_H

#include "solve/enclose/space.h"

/* Lowers `upper` to a bound on f wherever its denominator is not zero, if it finds a better one.
 * Returns whether it has found any. */
bool kkb_bernstein_bound(mpfr_t upper, kkb_space *space, const kkb_fraction *f, const kkb_box *box);
/* The signs that p may have on the box, without its open ends. */
kkb_signs kkb_bernstein_signs(kkb_space *space, const fmpz_mpoly_t p, const kkb_box *box);

#endif
