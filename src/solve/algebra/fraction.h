/* Quotients of polynomials. Unlike FLINT's fmpz_mpoly_q, one need not be in lowest terms, so it
   outlives a common factor that is too costly to find.

   An operation returns false if its result is too large or has a zero denominator. `out` must not
   be an operand. */
#ifndef KKB_SOLVE_ALGEBRA_FRACTION_H
#define KKB_SOLVE_ALGEBRA_FRACTION_H

#include "solve/algebra/poly.h"

typedef struct {
    fmpz_mpoly_t num, den;
} kkb_fraction;

void kkb_fraction_init(kkb_fraction *f, const fmpz_mpoly_ctx_t ctx);
void kkb_fraction_clear(kkb_fraction *f, const fmpz_mpoly_ctx_t ctx);
void kkb_fraction_set(kkb_fraction *out, const kkb_fraction *x, const fmpz_mpoly_ctx_t ctx);

bool kkb_fraction_sum(kkb_fraction *out, const kkb_fraction *x, const kkb_fraction *y,
                      bool subtract, const fmpz_mpoly_ctx_t ctx, kkb_budget *budget);
bool kkb_fraction_product(kkb_fraction *out, const kkb_fraction *x, const kkb_fraction *y,
                          bool divide, const fmpz_mpoly_ctx_t ctx, kkb_budget *budget);
bool kkb_fraction_power(kkb_fraction *out, const kkb_fraction *x, long n,
                        const fmpz_mpoly_ctx_t ctx);

#endif
