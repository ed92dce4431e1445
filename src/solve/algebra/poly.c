#include "solve/algebra/poly.h"

#include <stdlib.h>

#include "base/memory.h"

enum {
    MAX_DEGREE = 2000,
    MAX_TERMS = 20000,
    MAX_PRODUCTS = 400000,
    MAX_PRODUCT_LIMBS = 1 << 23,
    MAX_QUOTIENT_LIMBS = 1 << 19,
    MAX_GCD_WORK = 1 << 24
};

unsigned kkb_poly_variables(const fmpz_mpoly_t p, const fmpz_mpoly_ctx_t ctx)
{
    slong degrees[KKB_POLY_VARIABLES];
    fmpz_mpoly_degrees_si(degrees, p, ctx);
    unsigned variables = 0;
    for (unsigned v = 0; v < KKB_POLY_VARIABLES; v++)
        variables |= (unsigned)(degrees[v] > 0) << v;
    return variables;
}

void kkb_poly_coefficient(fmpz_mpoly_t out, const fmpz_mpoly_t p, slong variable, slong power,
                          const fmpz_mpoly_ctx_t ctx)
{
    fmpz_mpoly_get_coeff_vars_ui(out, p, &variable, &(ulong){(ulong)power}, 1, ctx);
}

slong kkb_poly_limbs(const fmpz_mpoly_t p)
{
    slong limbs = 0;
    for (slong i = 0; i < p->length; i++)
        limbs += (slong)fmpz_size(p->coeffs + i);
    return limbs;
}

static bool product_is_small(const fmpz_mpoly_t a, const fmpz_mpoly_t b, const fmpz_mpoly_ctx_t ctx)
{
    slong of_a[KKB_POLY_VARIABLES];
    slong of_b[KKB_POLY_VARIABLES];
    fmpz_mpoly_degrees_si(of_a, a, ctx);
    fmpz_mpoly_degrees_si(of_b, b, ctx);
    for (int v = 0; v < KKB_POLY_VARIABLES; v++)
        if (of_a[v] + of_b[v] > MAX_DEGREE)
            return false;
    return a->length <= MAX_PRODUCTS / KKB_MAX(b->length, 1) &&
           kkb_poly_limbs(a) + kkb_poly_limbs(b) <= MAX_PRODUCT_LIMBS / 64 &&
           (double)kkb_poly_limbs(a) * (double)b->length +
                   (double)kkb_poly_limbs(b) * (double)a->length <=
               MAX_PRODUCT_LIMBS;
}

bool kkb_poly_mul(fmpz_mpoly_t out, const fmpz_mpoly_t a, const fmpz_mpoly_t b,
                  const fmpz_mpoly_ctx_t ctx)
{
    if (!product_is_small(a, b, ctx))
        return false;
    fmpz_mpoly_mul(out, a, b, ctx);
    return out->length <= MAX_TERMS;
}

/* By squaring, so that each step meets the limits. */
bool kkb_poly_pow(fmpz_mpoly_t out, const fmpz_mpoly_t p, ulong n, const fmpz_mpoly_ctx_t ctx)
{
    fmpz_mpoly_t base;
    fmpz_mpoly_init(base, ctx);
    fmpz_mpoly_set(base, p, ctx);
    fmpz_mpoly_one(out, ctx);
    bool small = true;
    for (; small && n; n /= 2)
        small = (n % 2 == 0 || kkb_poly_mul(out, out, base, ctx)) &&
                (n == 1 || kkb_poly_mul(base, base, base, ctx));
    fmpz_mpoly_clear(base, ctx);
    return small;
}

bool kkb_poly_root_part(fmpz_mpoly_t out, const fmpz_mpoly_t p, slong root, int parity,
                        const fmpz_mpoly_t num, const fmpz_mpoly_t den, const fmpz_mpoly_ctx_t ctx)
{
    slong steps = fmpz_mpoly_degree_si(p, root, ctx) / 2;
    steps += steps % 2;
    fmpz_mpoly_t term;
    fmpz_mpoly_t scale;
    fmpz_mpoly_init(term, ctx);
    fmpz_mpoly_init(scale, ctx);
    fmpz_mpoly_one(scale, ctx);
    fmpz_mpoly_zero(out, ctx);
    bool small = true;
    for (slong j = steps; j >= 0 && small; j--) {
        kkb_poly_coefficient(term, p, root, 2 * j + parity, ctx);
        small = kkb_poly_mul(out, out, num, ctx) && kkb_poly_mul(term, term, scale, ctx) &&
                (!j || kkb_poly_mul(scale, scale, den, ctx));
        fmpz_mpoly_add(out, out, term, ctx);
    }
    fmpz_mpoly_clear(term, ctx);
    fmpz_mpoly_clear(scale, ctx);
    return small;
}

/* By Mignotte's bound a factor's coefficient gains at most a bit for each degree. */
static double coefficient_limbs(const fmpz_mpoly_t p, const slong *degrees)
{
    slong bits = labs(fmpz_mpoly_max_bits(p));
    for (int v = 0; v < KKB_POLY_VARIABLES; v++)
        bits += KKB_MAX(degrees[v], 0);
    return 1 + (double)bits / FLINT_BITS;
}

/* A quotient can be far longer than p, as in (x^200 - 1)(y^200 - 1)/((x - 1)(y - 1)). Each count
   below bounds its terms. */
double kkb_poly_factor_limbs(const fmpz_mpoly_t p, unsigned variables, const fmpz_mpoly_ctx_t ctx)
{
    slong degrees[KKB_POLY_VARIABLES];
    fmpz_mpoly_degrees_si(degrees, p, ctx);
    double total_degree = (double)fmpz_mpoly_total_degree_si(p, ctx);
    double by_degrees = 1;
    double by_total_degree = 1;
    double by_terms = (double)p->length;
    for (unsigned v = 0, used = 0; v < KKB_POLY_VARIABLES; v++) {
        if (degrees[v] <= 0)
            continue;
        by_degrees *= (double)degrees[v] + 1;
        by_total_degree *= 1 + total_degree / ++used;
        by_terms *= variables >> v & 1 ? (double)degrees[v] + 1 : 1;
    }
    return KKB_MIN(KKB_MIN(by_degrees, by_total_degree), by_terms) * coefficient_limbs(p, degrees);
}

/* Pays for a gcd of p and a polynomial in these variables, unless it is out of reach. */
static bool afford_gcd(const fmpz_mpoly_t p, unsigned variables, const fmpz_mpoly_ctx_t ctx,
                       kkb_budget *budget)
{
    slong degrees[KKB_POLY_VARIABLES];
    fmpz_mpoly_degrees_si(degrees, p, ctx);
    double size = kkb_poly_factor_limbs(p, variables, ctx);
    double per_limb = 1 + coefficient_limbs(p, degrees) / 4; /* FLINT takes a prime for each limb */
    if (size > MAX_QUOTIENT_LIMBS || size * per_limb > MAX_GCD_WORK || kkb_budget_is_spent(budget))
        return false;
    /* That bound is seldom reached, so it is paid only in part. */
    kkb_budget_spend(budget, (long)((double)kkb_poly_limbs(p) * per_limb + size / 16));
    return true;
}

void kkb_poly_cancel(fmpz_mpoly_t a, fmpz_mpoly_t b, fmpz_mpoly_t factor,
                     const fmpz_mpoly_ctx_t ctx, kkb_budget *budget)
{
    fmpz_mpoly_t gcd;
    fmpz_mpoly_t rest[2];
    fmpz_mpoly_init(gcd, ctx);
    fmpz_mpoly_init(rest[0], ctx);
    fmpz_mpoly_init(rest[1], ctx);
    unsigned shared = a->length > 1 && b->length > 1
                          ? kkb_poly_variables(a, ctx) & kkb_poly_variables(b, ctx)
                          : 0;
    bool done = shared &&
                (fmpz_mpoly_equal(a, b, ctx) ||
                 (afford_gcd(a, shared, ctx, budget) && afford_gcd(b, shared, ctx, budget))) &&
                fmpz_mpoly_gcd_cofactors(gcd, rest[0], rest[1], a, b, ctx) &&
                KKB_MAX(rest[0]->length, rest[1]->length) <= MAX_TERMS;
    if (!done && a->length && b->length) {
        fmpz_mpoly_term_content(rest[0], a, ctx);
        done = fmpz_mpoly_gcd(gcd, rest[0], b, ctx) && fmpz_mpoly_divides(rest[0], a, gcd, ctx) &&
               fmpz_mpoly_divides(rest[1], b, gcd, ctx);
    }
    if (done) {
        fmpz_mpoly_swap(a, rest[0], ctx);
        fmpz_mpoly_swap(b, rest[1], ctx);
    } else {
        fmpz_mpoly_one(gcd, ctx);
    }
    if (factor)
        fmpz_mpoly_swap(factor, gcd, ctx);
    fmpz_mpoly_clear(gcd, ctx);
    fmpz_mpoly_clear(rest[0], ctx);
    fmpz_mpoly_clear(rest[1], ctx);
}

kkb_repeats kkb_poly_square_free(fmpz_mpoly_t even, fmpz_mpoly_t odd, const fmpz_mpoly_t p,
                                 const fmpz_mpoly_ctx_t ctx, kkb_budget *budget)
{
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, ctx);
    bool small = afford_gcd(p, ~0U, ctx, budget) && fmpz_mpoly_factor_squarefree(factors, p, ctx);
    bool repeats = false;
    fmpz_mpoly_one(even, ctx);
    fmpz_mpoly_set_si(odd, fmpz_sgn(factors->constant), ctx);
    for (slong i = 0; small && i < factors->num; i++) {
        fmpz_mpoly_struct *part = fmpz_is_even(factors->exp + i) ? even : odd;
        small = kkb_poly_mul(part, part, factors->poly + i, ctx);
        repeats |= !fmpz_is_one(factors->exp + i);
    }
    fmpz_mpoly_factor_clear(factors, ctx);
    return !small ? KKB_REPEATS_UNKNOWN : repeats ? KKB_HAS_REPEATS : KKB_SQUARE_FREE;
}
