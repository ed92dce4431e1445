/* FLINT's polynomials in several variables, within our limits. FLINT watches no budget and aborts
   on what it cannot hold, so an operation whose result can grow goes through here, where the size
   is bounded first.

   `out` may be an operand. An operation that returns false would have been too large, and leaves
   `out` unspecified. The context has KKB_POLY_VARIABLES variables. */
#ifndef KKB_SOLVE_ALGEBRA_POLY_H
#define KKB_SOLVE_ALGEBRA_POLY_H

#include "base/budget.h"
#include "base/flint.h"

enum { KKB_POLY_VARIABLES = 24 };

/* A loop over the variables that have their bit in `set`. */
#define KKB_EACH_VARIABLE(x, set)                                                                  \
    for (int x##_rest = (int)(set), (x) = 0;                                                       \
         x##_rest && ((x) = __builtin_ctz((unsigned)x##_rest), 1); x##_rest &= x##_rest - 1)

/* A bit for each variable that occurs. */
unsigned kkb_poly_variables(const fmpz_mpoly_t p, const fmpz_mpoly_ctx_t ctx);
/* The size of the coefficients together. */
slong kkb_poly_limbs(const fmpz_mpoly_t p);
/* A bound on that size for p over a factor in these variables. */
double kkb_poly_factor_limbs(const fmpz_mpoly_t p, unsigned variables, const fmpz_mpoly_ctx_t ctx);
/* The coefficient of variable^power. */
void kkb_poly_coefficient(fmpz_mpoly_t out, const fmpz_mpoly_t p, slong variable, slong power,
                          const fmpz_mpoly_ctx_t ctx);

bool kkb_poly_mul(fmpz_mpoly_t out, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                  const fmpz_mpoly_ctx_t ctx);
bool kkb_poly_pow(fmpz_mpoly_t out, const fmpz_mpoly_t p, ulong n, const fmpz_mpoly_ctx_t ctx);
/* For root^2 = num/den, p times an even power of den is part 0 + root part 1. `out` is not p. */
bool kkb_poly_root_part(fmpz_mpoly_t out, const fmpz_mpoly_t p, slong root, int parity,
                        const fmpz_mpoly_t num, const fmpz_mpoly_t den, const fmpz_mpoly_ctx_t ctx);

/* Divides a and b by their greatest common factor, or by a single term of it if the quotients could
   be too large. `factor` may be NULL. */
void kkb_poly_cancel(fmpz_mpoly_t a, fmpz_mpoly_t b, fmpz_mpoly_t factor,
                     const fmpz_mpoly_ctx_t ctx, kkb_budget *budget);

typedef enum { KKB_REPEATS_UNKNOWN, KKB_HAS_REPEATS, KKB_SQUARE_FREE } kkb_repeats;
/* The products of the factors of even and of odd multiplicity, each taken once. They are
   square-free, and p has the sign of even^2 odd. Neither may be p. Unknown means too large. */
kkb_repeats kkb_poly_square_free(fmpz_mpoly_t even, fmpz_mpoly_t odd, const fmpz_mpoly_t p,
                                 const fmpz_mpoly_ctx_t ctx, kkb_budget *budget);

#endif
