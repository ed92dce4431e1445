/* Arb's root isolation is not used: it cannot be stopped, and is slow even at degree 20 if roots
   lie close together. The cost of each step here is known before it is taken. */
#include "solve/algebra/univariate.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

enum { CHEAP = 20000, MAX_RATION = 50000000, MAX_HALVINGS = 16 };

typedef enum { NO_ROOT, UNKNOWN, SOME_ROOT } finding;

/* For a step that does this much work on each pair of coefficients. */
static bool afford(kkb_ration *ration, const fmpz_poly_t f, double per_pair)
{
    double work = (double)f->length * (double)f->length * per_pair;
    long left = KKB_MIN(ration->budget->work, MAX_RATION) - ration->spent;
    if (work > (double)KKB_MAX(left, CHEAP) || kkb_budget_is_spent(ration->budget))
        return false;
    ration->spent += work > CHEAP ? (long)work : 0;
    kkb_budget_spend(ration->budget, (long)work);
    return true;
}

static double limbs_of(const fmpz_poly_t f)
{
    return (1 + (double)labs(fmpz_poly_max_bits(f))) / FLINT_BITS;
}

/* Of two Taylor shifts, by a number of `factor` limbs. */
static double shift_cost(double limbs, double factor)
{
    return (20 + limbs * sqrt(1 + factor)) / 50;
}

static slong sign_variations(const fmpz_poly_t f)
{
    slong variations = 0;
    int last = fmpz_sgn(f->coeffs);
    for (slong i = 1; i < f->length; i++) {
        if (fmpz_sgn(f->coeffs + i) == -last) {
            last = -last;
            variations++;
        }
    }
    return variations;
}

/* The positive roots are as many as the sign variations, or fewer by an even number. Where that
   leaves it open, the segment is halved: f(1 + 2y) stands for its upper half. f(0) is not zero. */
static finding by_descartes(const fmpz_poly_t f, kkb_ration *ration, int halvings)
{
    slong variations = sign_variations(f);
    if (variations == 0 || variations % 2)
        return variations ? SOME_ROOT : NO_ROOT;
    if (!halvings || !afford(ration, f, shift_cost(limbs_of(f), 0)))
        return UNKNOWN;
    finding found = NO_ROOT;
    fmpz_poly_t half;
    fmpz_poly_init(half);
    for (int is_lower = 0; is_lower < 2 && found != SOME_ROOT; is_lower++) {
        fmpz_poly_set(half, f);
        if (is_lower)
            fmpz_poly_reverse(half, half, half->length);
        fmpz_poly_taylor_shift(half, half, (const fmpz_t){1});
        _fmpz_poly_scale_2exp(half->coeffs, half->length, 1);
        finding own =
            fmpz_is_zero(half->coeffs) ? SOME_ROOT : by_descartes(half, ration, halvings - 1);
        found = KKB_MAX(found, own);
    }
    fmpz_poly_clear(half);
    return found;
}

/* The roots on these sides of zero, which is none. Slower, but indifferent to how close they are. A
   subresultant is 2n coefficients long. */
static finding by_sturm(const fmpz_poly_t f, kkb_signs sides, kkb_ration *ration)
{
    double limbs = 1 + 2 * (double)f->length * limbs_of(f);
    if (f->length < 3 || !afford(ration, f, limbs * sqrt(limbs) / 20))
        return UNKNOWN;
    slong negative;
    slong positive;
    _fmpz_poly_num_real_roots_sturm(&negative, &positive, f->coeffs, f->length);
    return sides & (kkb_signs_of(-negative) | kkb_signs_of(positive)) & KKB_NONZERO ? SOME_ROOT
                                                                                    : NO_ROOT;
}

/* On the whole half-lines that the segment meets. That needs no transform, which would lengthen the
   coefficients, and for f(x) = g(x^k) it needs only g. */
static bool has_no_root_around(const fmpz_poly_t f, const kkb_segment *s, kkb_ration *ration)
{
    ulong k = fmpz_poly_deflation(f);
    fmpz_poly_t g;
    fmpz_poly_init(g);
    fmpz_poly_deflate(g, f, k);
    kkb_signs sides = k % 2 && fmpz_sgn(s->lo) < 0 ? KKB_NONZERO : KKB_POSITIVE;
    bool has_none = !fmpz_is_zero(g->coeffs) && by_sturm(g, sides, ration) == NO_ROOT;
    fmpz_poly_clear(g);
    return has_none;
}

/* Each root is simple, so the sign changes there. */
kkb_signs kkb_univariate_signs(const fmpz_poly_t f, const kkb_segment *s, kkb_ration *ration)
{
    slong n = fmpz_poly_degree(f);
    ulong bits = KKB_MAX(fmpz_bits(s->lo), KKB_MAX(fmpz_bits(s->width), fmpz_bits(s->scale)));
    double end = (double)(bits + 1) / FLINT_BITS;
    if (!afford(ration, f, shift_cost(limbs_of(f) + (double)n * end, end)))
        return KKB_ANY_SIGN;
    fmpz_poly_t g;
    fmpz_poly_init(g);
    fmpz_poly_set(g, f);
    kkb_segment_transform(g->coeffs, n, s);
    kkb_signs signs = (s->open_lo ? 0 : kkb_signs_of(fmpz_sgn(g->coeffs))) |
                      (s->open_hi ? 0 : kkb_signs_of(fmpz_sgn(g->coeffs + n)));
    _fmpz_poly_normalise(g);
    fmpz_poly_shift_right(g, g, fmpz_is_zero(g->coeffs));
    finding found = by_descartes(g, ration, MAX_HALVINGS);
    if (found == UNKNOWN)
        found = has_no_root_around(f, s, ration) ? NO_ROOT : by_sturm(g, KKB_POSITIVE, ration);
    signs |= found == NO_ROOT ? kkb_signs_of(fmpz_sgn(g->coeffs)) : KKB_ANY_SIGN;
    fmpz_poly_clear(g);
    return signs;
}
