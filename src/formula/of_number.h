/* Algebraic numbers and polynomials as formulas. */
#ifndef KKB_FORMULA_OF_NUMBER_H
#define KKB_FORMULA_OF_NUMBER_H

#include "formula/node.h"
#include "number/algebraic.h"

const kkb_node *kkb_fmpq_formula(kkb_graph *graph, const fmpq_t q);
/* From the highest power down, but with a positive term first if there is one. */
const kkb_node *kkb_polynomial_formula(kkb_graph *graph, const fmpz_poly_t p, const kkb_node *x);
/* In radicals if it has a short form in them, else root(POLYNOMIAL = 0, x in [a, b]). */
const kkb_node *kkb_algebraic_formula(kkb_graph *graph, kkb_algebraic *x);
/* NULL unless x is a number, of a size that an exact one may have. */
const kkb_node *kkb_float_formula(kkb_graph *graph, mpfr_srcptr x);

#endif
