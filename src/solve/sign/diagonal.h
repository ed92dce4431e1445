/* Formulas that vanish where two coordinates are equal. No box that meets the diagonal has one sign
   by bounds alone (docs/trust.md, "Claims"). */
#ifndef KKB_SOLVE_SIGN_DIAGONAL_H
#define KKB_SOLVE_SIGN_DIAGONAL_H

#include "solve/sign/algebraic.h"

/* A bit for each of two real coordinates on whose diagonal the formula cancels, or none. It loads
 * the tape. */
unsigned kkb_find_diagonal(kkb_algebra *algebra, const kkb_node *node);
/* Whether its signs on the box are within `goal`, by the signs of its derivatives across that
   diagonal. It loads the tape. */
bool kkb_holds_by_diagonal(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box,
                           unsigned pair, kkb_signs goal);

#endif
