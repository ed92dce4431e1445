/* Resultants and discriminants, up to their sign. FLINT's own cannot be stopped, and their cost
   cannot be told beforehand; these pay for each product, and return false when they cannot. */
#ifndef KKB_SOLVE_ALGEBRA_RESULTANT_H
#define KKB_SOLVE_ALGEBRA_RESULTANT_H

#include "solve/algebra/poly.h"

/* The operands have positive degrees in x. `out` may be one of them. */
bool kkb_poly_resultant(fmpz_mpoly_t out, const fmpz_mpoly_t p, const fmpz_mpoly_t q, slong x,
                        const fmpz_mpoly_ctx_t ctx, kkb_budget *budget);
bool kkb_poly_discriminant(fmpz_mpoly_t out, const fmpz_mpoly_t p, slong x,
                           const fmpz_mpoly_ctx_t ctx, kkb_budget *budget);

#endif
