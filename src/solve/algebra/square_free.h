/* Repeated factors of a polynomial. A factor that is missed costs a proof, never the truth. */
#ifndef KKB_SOLVE_ALGEBRA_SQUARE_FREE_H
#define KKB_SOLVE_ALGEBRA_SQUARE_FREE_H

#include "solve/algebra/poly.h"

/* Lowers the multiplicities, and keeps the zeros. False if it found no repeated factor. */
bool kkb_poly_remove_repeats(kkb_poly *p);
/* p = base^2 rest. False unless it found a base that is not constant. */
bool kkb_poly_split_square(kkb_poly *base, kkb_poly *rest, const kkb_poly *p);

#endif
