/* The exact signs of a polynomial in one variable, by Sturm's theorem. */
#ifndef KKB_SOLVE_ALGEBRA_STURM_H
#define KKB_SOLVE_ALGEBRA_STURM_H

#include "base/budget.h"
#include "number/sign.h"
#include "solve/algebra/poly.h"
#include "solve/enclose/box.h"

typedef struct kkb_sturm kkb_sturm;

/* p holds only the coordinate `axis`, and is not zero. NULL if the budget does not suffice. */
kkb_sturm *kkb_sturm_new(const kkb_poly *p, int axis, kkb_budget *budget);
void kkb_sturm_free(kkb_sturm *sturm);
/* Exactly the signs that p takes on the box, which must be extended along that axis. */
kkb_signs kkb_sturm_signs(const kkb_sturm *sturm, const kkb_box *box, kkb_budget *budget);

#endif
