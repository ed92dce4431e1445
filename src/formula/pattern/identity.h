/* An exact test of two short formulas, as quotients of polynomials in unknowns that stand for their
   other parts. */
#ifndef KKB_FORMULA_PATTERN_IDENTITY_H
#define KKB_FORMULA_PATTERN_IDENTITY_H

#include "formula/node.h"

/* True only if the formulas, as they were read, are equal wherever both are defined. Each step
   takes from `work`, and the answer is false once that is negative. */
bool kkb_are_identical(const kkb_node *a, const kkb_node *b, long *work);

#endif
