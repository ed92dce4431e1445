/* Intervals: powers and roots. */
#include "base/memory.h"
#include "number/interval.h"

static void root_end(mpfr_t out, const mpfr_t x, unsigned long n, mpfr_rnd_t mode)
{
    if (n == 2)
        mpfr_sqrt(out, x, mode);
    else
        mpfr_rootn_ui(out, x, n, mode);
}

void kkb_interval_root(kkb_interval *out, const kkb_interval *x, unsigned long n)
{
    kkb_signs signs = kkb_interval_signs(x);
    bool clipped = n % 2 == 0 && signs & KKB_NEGATIVE;
    if (clipped && signs == KKB_NEGATIVE) {
        kkb_interval_set_whole(out, KKB_NOWHERE);
        return;
    }
    if (n == 2 && kkb_interval_is_point(x)) {
        kkb_interval_close_above(out, mpfr_sqrt(out->lo, x->lo, MPFR_RNDD));
    } else {
        if (clipped)
            mpfr_set_zero(out->lo, 1);
        else
            root_end(out->lo, x->lo, n, MPFR_RNDD);
        root_end(out->hi, x->hi, n, MPFR_RNDU);
    }
    out->regularity = clipped ? KKB_PARTIAL : signs & KKB_ZERO ? KKB_DEFINED : KKB_SMOOTH;
    kkb_interval_limit(out, x->regularity);
}

static void power_end(mpfr_t out, const mpfr_t x, const mpfr_t n, mpfr_rnd_t mode)
{
    if (mpfr_cmp_ui(n, 2) == 0)
        mpfr_sqr(out, x, mode);
    else
        mpfr_pow(out, x, n, mode);
}

static bool is_odd(const mpfr_t integer)
{
    return !mpfr_zero_p(integer) && mpfr_min_prec(integer) == mpfr_get_exp(integer);
}

static void positive_integer_power(kkb_interval *out, const kkb_interval *x, const mpfr_t n)
{
    bool rising = is_odd(n) || mpfr_sgn(x->lo) >= 0;
    bool hi_is_farther = rising || mpfr_cmpabs(x->hi, x->lo) > 0;
    power_end(out->hi, hi_is_farther ? x->hi : x->lo, n, MPFR_RNDU);
    if (rising || mpfr_sgn(x->hi) <= 0)
        power_end(out->lo, rising ? x->lo : x->hi, n, MPFR_RNDD);
    else
        mpfr_set_zero(out->lo, 1);
    out->regularity = x->regularity;
}

/* (1/x)^|n|, or |1/x|^|n| for an even n, which keeps the sign across a pole. */
static void negative_integer_power(kkb_interval *out, const kkb_interval *x, const mpfr_t n)
{
    kkb_interval one;
    kkb_interval base;
    kkb_interval inverse;
    mpfr_t size;
    kkb_interval_init(&one, MPFR_PREC_MIN);
    kkb_interval_init(&base, mpfr_get_prec(x->lo));
    kkb_interval_init(&inverse, mpfr_get_prec(out->lo));
    mpfr_init2(size, mpfr_get_prec(n));
    kkb_interval_set_si(&one, 1);
    (is_odd(n) ? kkb_interval_set : kkb_interval_abs)(&base, x);
    kkb_interval_div(&inverse, &one, &base);
    mpfr_neg(size, n, MPFR_RNDN);
    positive_integer_power(out, &inverse, size);
    mpfr_clear(size);
    kkb_interval_clear(&inverse);
    kkb_interval_clear(&base);
    kkb_interval_clear(&one);
}

static void integer_power(kkb_interval *out, const kkb_interval *x, const mpfr_t n)
{
    if (mpfr_sgn(n) > 0)
        positive_integer_power(out, x, n);
    else if (mpfr_sgn(n) < 0)
        negative_integer_power(out, x, n);
    else
        kkb_interval_set_si(out, 1);
}

/* For x >= 0, x^y is monotone in each operand, so the corners hold its extremes. */
static void corner_powers(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    kkb_interval corner;
    kkb_interval_init(&corner, mpfr_get_prec(out->lo));
    mpfr_set_inf(out->lo, 1);
    mpfr_set_zero(out->hi, 1);
    for (int i = 0; i < 4; i++) {
        int ternary = mpfr_pow(corner.lo, i & 1 ? x->hi : x->lo, i & 2 ? y->hi : y->lo, MPFR_RNDD);
        kkb_interval_close_above(&corner, ternary);
        mpfr_min(out->lo, out->lo, corner.lo, MPFR_RNDN); /* exact */
        mpfr_max(out->hi, out->hi, corner.hi, MPFR_RNDN); /* exact */
    }
    if (mpfr_inf_p(out->lo))
        mpfr_set_zero(out->lo, 1);
    kkb_interval_clear(&corner);
}

static bool holds_an_integer(const kkb_interval *x)
{
    mpfr_t least;
    mpfr_init2(least, mpfr_get_prec(x->lo));
    mpfr_rint_ceil(least, x->lo, MPFR_RNDN); /* exact: a ceiling needs no more bits */
    bool holds = mpfr_lessequal_p(least, x->hi);
    mpfr_clear(least);
    return holds;
}

static void real_power(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    kkb_signs signs = kkb_interval_signs(x);
    bool negative_bases = signs & KKB_NEGATIVE && holds_an_integer(y);
    bool zero_base = signs & KKB_ZERO && mpfr_sgn(y->hi) >= 0;
    if (!negative_bases && !zero_base && !(signs & KKB_POSITIVE)) {
        kkb_interval_set_whole(out, KKB_NOWHERE);
        return;
    }
    kkb_interval base;
    kkb_interval_init(&base, mpfr_get_prec(x->lo));
    (negative_bases ? kkb_interval_abs : kkb_interval_set)(&base, x);
    /* MPFR gives (-0)^y a sign. */
    if (mpfr_sgn(base.lo) <= 0)
        mpfr_set_zero(base.lo, 1);
    mpfr_abs(base.hi, base.hi, MPFR_RNDN);
    corner_powers(out, &base, y);
    kkb_interval_clear(&base);
    if (negative_bases)
        mpfr_neg(out->lo, out->hi, MPFR_RNDN); /* exact */
    bool defined = !(signs & KKB_NEGATIVE) && mpfr_sgn(y->lo) >= 0;
    out->regularity = signs == KKB_POSITIVE ? KKB_SMOOTH : defined ? KKB_DEFINED : KKB_PARTIAL;
}

/* An exponent that is one integer is taken for a constant; a caller whose exponent varies must
   not trust KKB_SMOOTH unless x > 0. */
void kkb_interval_pow(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    if (kkb_interval_is_point(y) && mpfr_integer_p(y->lo))
        integer_power(out, x, y->lo);
    else
        real_power(out, x, y);
    kkb_interval_limit(out, KKB_MIN(x->regularity, y->regularity));
}
