/* The signs of a formula on a box, by exact algebra: Bernstein coefficients, counts of roots,
   square factors, and the elimination of square roots (docs/trust.md, "Claims"). */
#ifndef KKB_SOLVE_SIGN_ALGEBRAIC_H
#define KKB_SOLVE_SIGN_ALGEBRAIC_H

#include "solve/enclose/space.h"

typedef struct kkb_form kkb_form;

/* What has been worked out for the polynomials met so far. Start with {space}. */
typedef struct {
    kkb_space *space;
    kkb_map form_of;
    kkb_form *newest;
    bool ran_out_of_atoms;
} kkb_algebra;

void kkb_algebra_clear(kkb_algebra *algebra);
/* Between boxes: if the space's ring may be full of atoms from other boxes, starts a new one. */
void kkb_algebra_refresh(kkb_algebra *algebra);
/* A superset of the signs where the formula is defined. It stops once they are within `goal`. The
   tape must be on the box. */
kkb_signs kkb_algebraic_signs(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box,
                              kkb_signs goal);
/* Whether x/y cancels to a fraction without a pole on the box, so that x is zero where y is. */
bool kkb_vanishes_with(kkb_algebra *algebra, const kkb_node *x, const kkb_node *y,
                       const kkb_box *box);

#endif
