/* The exact signs of a square-free polynomial in one variable (docs/trust.md, "Claims"). */
#ifndef KKB_SOLVE_ALGEBRA_UNIVARIATE_H
#define KKB_SOLVE_ALGEBRA_UNIVARIATE_H

#include "number/sign.h"
#include "solve/algebra/poly.h"
#include "solve/algebra/segment.h"

/* Start with {budget}, and keep it with the polynomial. */
typedef struct {
    kkb_budget *budget;
    long spent; /* on costly steps, which are rationed so that subdivision keeps its share */
} kkb_ration;

/* Exactly the signs that f takes on the segment; or more, if that would cost too much. */
kkb_signs kkb_univariate_signs(const fmpz_poly_t f, const kkb_segment *s, kkb_ration *ration);

#endif
