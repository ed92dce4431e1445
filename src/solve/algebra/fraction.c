#include "solve/algebra/fraction.h"

#include <stdlib.h>

void kkb_fraction_init(kkb_fraction *f, const fmpz_mpoly_ctx_t ctx)
{
    fmpz_mpoly_init(f->num, ctx);
    fmpz_mpoly_init(f->den, ctx);
}

void kkb_fraction_clear(kkb_fraction *f, const fmpz_mpoly_ctx_t ctx)
{
    fmpz_mpoly_clear(f->num, ctx);
    fmpz_mpoly_clear(f->den, ctx);
}

void kkb_fraction_set(kkb_fraction *out, const kkb_fraction *x, const fmpz_mpoly_ctx_t ctx)
{
    fmpz_mpoly_set(out->num, x->num, ctx);
    fmpz_mpoly_set(out->den, x->den, ctx);
}

/* Zero is 0/1, so that it holds no variable. */
static bool tidy(kkb_fraction *f, const fmpz_mpoly_ctx_t ctx)
{
    bool exists = !fmpz_mpoly_is_zero(f->den, ctx);
    if (fmpz_mpoly_is_zero(f->num, ctx))
        fmpz_mpoly_one(f->den, ctx);
    return exists;
}

/* Henrici's method: only the factor that the denominators share can cancel. */
bool kkb_fraction_sum(kkb_fraction *out, const kkb_fraction *x, const kkb_fraction *y,
                      bool subtract, const fmpz_mpoly_ctx_t ctx, kkb_budget *budget)
{
    kkb_fraction other;
    fmpz_mpoly_t common;
    kkb_fraction_init(&other, ctx);
    fmpz_mpoly_init(common, ctx);
    fmpz_mpoly_set(out->den, x->den, ctx);
    fmpz_mpoly_set(other.den, y->den, ctx);
    kkb_poly_cancel(out->den, other.den, common, ctx, budget);
    bool small = kkb_poly_mul(out->num, x->num, other.den, ctx) &&
                 kkb_poly_mul(other.num, y->num, out->den, ctx);
    if (small) {
        (subtract ? fmpz_mpoly_sub : fmpz_mpoly_add)(out->num, out->num, other.num, ctx);
        kkb_poly_cancel(out->num, common, NULL, ctx, budget);
        small = kkb_poly_mul(out->den, out->den, other.den, ctx) &&
                kkb_poly_mul(out->den, out->den, common, ctx);
    }
    fmpz_mpoly_clear(common, ctx);
    kkb_fraction_clear(&other, ctx);
    return small && tidy(out, ctx);
}

bool kkb_fraction_product(kkb_fraction *out, const kkb_fraction *x, const kkb_fraction *y,
                          bool divide, const fmpz_mpoly_ctx_t ctx, kkb_budget *budget)
{
    kkb_fraction other;
    kkb_fraction_init(&other, ctx);
    kkb_fraction_set(out, x, ctx);
    kkb_fraction_set(&other, y, ctx);
    if (divide)
        fmpz_mpoly_swap(other.num, other.den, ctx);
    kkb_poly_cancel(out->num, other.den, NULL, ctx, budget);
    kkb_poly_cancel(other.num, out->den, NULL, ctx, budget);
    bool small = kkb_poly_mul(out->num, out->num, other.num, ctx) &&
                 kkb_poly_mul(out->den, out->den, other.den, ctx);
    kkb_fraction_clear(&other, ctx);
    return small && tidy(out, ctx);
}

bool kkb_fraction_power(kkb_fraction *out, const kkb_fraction *x, long n,
                        const fmpz_mpoly_ctx_t ctx)
{
    return kkb_poly_pow(out->num, n < 0 ? x->den : x->num, (ulong)labs(n), ctx) &&
           kkb_poly_pow(out->den, n < 0 ? x->num : x->den, (ulong)labs(n), ctx) && tidy(out, ctx);
}
