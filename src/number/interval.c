/* Intervals: assignment, comparison and arithmetic. */
#include "number/interval.h"

#include <limits.h>

#include "base/memory.h"

/* Beyond every exponent of MPFR's default range, yet safe to add and double. */
static const long huge_exponent = LONG_MAX / 8;

void kkb_interval_init(kkb_interval *x, mpfr_prec_t precision)
{
    mpfr_init2(x->lo, precision);
    mpfr_init2(x->hi, precision);
    kkb_interval_set_whole(x, KKB_PARTIAL);
}

void kkb_interval_clear(kkb_interval *x)
{
    mpfr_clear(x->lo);
    mpfr_clear(x->hi);
}

void kkb_interval_set_precision(kkb_interval *x, mpfr_prec_t precision)
{
    if (mpfr_get_prec(x->lo) == precision)
        return;
    mpfr_set_prec(x->lo, precision);
    mpfr_set_prec(x->hi, precision);
    kkb_interval_set_whole(x, KKB_PARTIAL);
}

void kkb_interval_swap(kkb_interval *x, kkb_interval *y)
{
    kkb_interval old = *x;
    *x = *y;
    *y = old;
}

void kkb_interval_set(kkb_interval *out, const kkb_interval *x)
{
    mpfr_set(out->lo, x->lo, MPFR_RNDD);
    mpfr_set(out->hi, x->hi, MPFR_RNDU);
    out->regularity = x->regularity;
}

void kkb_interval_copy(kkb_interval *out, const kkb_interval *x)
{
    kkb_interval_set_precision(out, mpfr_get_prec(x->lo));
    kkb_interval_set(out, x);
}

void kkb_interval_close_above(kkb_interval *out, int ternary)
{
    mpfr_set(out->hi, out->lo, MPFR_RNDN); /* exact: the ends have one precision */
    if (ternary)
        mpfr_nextabove(out->hi);
}

void kkb_interval_set_si(kkb_interval *out, long n)
{
    kkb_interval_close_above(out, mpfr_set_si(out->lo, n, MPFR_RNDD));
    out->regularity = KKB_SMOOTH;
}

/* Dyadic numbers, which searches are full of, need no division. */
static int round_rational(mpfr_t out, const mpq_t q, mpfr_rnd_t mode)
{
    size_t twos = mpz_sizeinbase(mpq_denref(q), 2) - 1;
    if (mpz_scan1(mpq_denref(q), 0) == twos)
        return mpfr_set_z_2exp(out, mpq_numref(q), -(mpfr_exp_t)twos, mode);
    return mpfr_set_q(out, q, mode);
}

void kkb_interval_set_q(kkb_interval *out, const mpq_t q)
{
    kkb_interval_close_above(out, round_rational(out->lo, q, MPFR_RNDD));
    out->regularity = KKB_SMOOTH;
}

void kkb_interval_set_ends(kkb_interval *out, const mpq_t lo, const mpq_t hi)
{
    round_rational(out->lo, lo, MPFR_RNDD);
    round_rational(out->hi, hi, MPFR_RNDU);
    out->regularity = KKB_SMOOTH;
}

void kkb_interval_set_whole(kkb_interval *out, kkb_regularity regularity)
{
    mpfr_set_inf(out->lo, -1);
    mpfr_set_inf(out->hi, 1);
    out->regularity = regularity;
}

void kkb_interval_set_pi(kkb_interval *out)
{
    kkb_interval_close_above(out, mpfr_const_pi(out->lo, MPFR_RNDD));
    out->regularity = KKB_SMOOTH;
}

void kkb_interval_narrow(kkb_interval *x, const kkb_interval *other)
{
    if (mpfr_greater_p(other->lo, x->hi) || mpfr_less_p(other->hi, x->lo))
        return;
    mpfr_max(x->lo, x->lo, other->lo, MPFR_RNDD);
    mpfr_min(x->hi, x->hi, other->hi, MPFR_RNDU);
}

void kkb_lower_to(mpfr_t bound, mpfr_srcptr x)
{
    if (!mpfr_less_p(x, bound))
        return;
    mpfr_set_prec(bound, KKB_MAX(mpfr_get_prec(bound), mpfr_get_prec(x)));
    mpfr_set(bound, x, MPFR_RNDN); /* exact */
}

void kkb_interval_limit(kkb_interval *x, kkb_regularity regularity)
{
    x->regularity = KKB_MIN(x->regularity, regularity);
}

kkb_signs kkb_interval_signs(const kkb_interval *x)
{
    int lo = mpfr_sgn(x->lo);
    int hi = mpfr_sgn(x->hi);
    return kkb_signs_of(lo) | kkb_signs_of(hi) | (lo < 0 && hi > 0 ? KKB_ZERO : 0U);
}

bool kkb_interval_is_bounded(const kkb_interval *x)
{
    return !mpfr_inf_p(x->lo) && !mpfr_inf_p(x->hi);
}

bool kkb_interval_is_point(const kkb_interval *x)
{
    return mpfr_equal_p(x->lo, x->hi);
}

static long exponent_of(const mpfr_t x)
{
    return mpfr_zero_p(x) ? -huge_exponent : mpfr_inf_p(x) ? huge_exponent : mpfr_get_exp(x);
}

long kkb_interval_width_exponent(const kkb_interval *x)
{
    MPFR_DECL_INIT(width, 16);
    mpfr_sub(width, x->hi, x->lo, MPFR_RNDU);
    return exponent_of(width);
}

long kkb_interval_size_exponent(const kkb_interval *x)
{
    return KKB_MAX(exponent_of(x->lo), exponent_of(x->hi));
}

static kkb_regularity weaker(const kkb_interval *x, const kkb_interval *y)
{
    return KKB_MIN(x->regularity, y->regularity);
}

void kkb_interval_hull(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    mpfr_min(out->lo, x->lo, y->lo, MPFR_RNDD);
    mpfr_max(out->hi, x->hi, y->hi, MPFR_RNDU);
    out->regularity = weaker(x, y);
}

void kkb_interval_add(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    mpfr_add(out->lo, x->lo, y->lo, MPFR_RNDD);
    mpfr_add(out->hi, x->hi, y->hi, MPFR_RNDU);
    out->regularity = weaker(x, y);
}

void kkb_interval_sub(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    mpfr_sub(out->lo, x->lo, y->hi, MPFR_RNDD);
    mpfr_sub(out->hi, x->hi, y->lo, MPFR_RNDU);
    out->regularity = weaker(x, y);
}

void kkb_interval_neg(kkb_interval *out, const kkb_interval *x)
{
    mpfr_neg(out->lo, x->hi, MPFR_RNDD);
    mpfr_neg(out->hi, x->lo, MPFR_RNDU);
    out->regularity = x->regularity;
}

/* 1 if x >= 0, else -1 if x <= 0, else 0. */
static int side(const kkb_interval *x)
{
    return mpfr_sgn(x->lo) >= 0 ? 1 : mpfr_sgn(x->hi) <= 0 ? -1 : 0;
}

/* An infinite end is not a member, so zero times it is zero. */
static void multiply_ends(mpfr_t out, const mpfr_t x, const mpfr_t y, mpfr_rnd_t mode)
{
    if (mpfr_zero_p(x) || mpfr_zero_p(y))
        mpfr_set_zero(out, 1);
    else
        mpfr_mul(out, x, y, mode);
}

static void multiply_across_zero(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    mpfr_t other;
    mpfr_init2(other, mpfr_get_prec(out->lo));
    mpfr_mul(out->lo, x->lo, y->hi, MPFR_RNDD);
    mpfr_mul(other, x->hi, y->lo, MPFR_RNDD);
    mpfr_min(out->lo, out->lo, other, MPFR_RNDN); /* exact */
    mpfr_mul(out->hi, x->lo, y->lo, MPFR_RNDU);
    mpfr_mul(other, x->hi, y->hi, MPFR_RNDU);
    mpfr_max(out->hi, out->hi, other, MPFR_RNDN); /* exact */
    mpfr_clear(other);
}

void kkb_interval_mul(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    int y_side = side(y);
    out->regularity = weaker(x, y);
    if (y_side) {
        /* The product is monotone in x; each end of x then picks its end of y by its sign. */
        mpfr_srcptr least = y_side > 0 ? x->lo : x->hi;
        mpfr_srcptr most = y_side > 0 ? x->hi : x->lo;
        multiply_ends(out->lo, least, mpfr_sgn(least) >= 0 ? y->lo : y->hi, MPFR_RNDD);
        multiply_ends(out->hi, most, mpfr_sgn(most) >= 0 ? y->hi : y->lo, MPFR_RNDU);
    } else if (side(x)) {
        kkb_interval_mul(out, y, x);
    } else {
        multiply_across_zero(out, x, y);
    }
}

/* A zero divisor stands for its neighbours on `y_side`, whatever its own sign bit. */
static void divide_ends(mpfr_t out, const mpfr_t x, const mpfr_t y, int y_side, mpfr_rnd_t mode)
{
    if (mpfr_zero_p(x))
        mpfr_set_zero(out, 1);
    else if (mpfr_zero_p(y))
        mpfr_set_inf(out, mpfr_sgn(x) * y_side);
    else
        mpfr_div(out, x, y, mode);
}

void kkb_interval_div(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    kkb_signs signs = kkb_interval_signs(y);
    if (signs == KKB_ZERO) {
        kkb_interval_set_whole(out, KKB_NOWHERE);
        return;
    }
    if (signs == KKB_ANY_SIGN && kkb_interval_signs(x) != KKB_ZERO) {
        kkb_interval_set_whole(out, KKB_PARTIAL);
    } else {
        int y_side = signs & KKB_POSITIVE ? 1 : -1;
        mpfr_srcptr least = y_side > 0 ? x->lo : x->hi;
        mpfr_srcptr most = y_side > 0 ? x->hi : x->lo;
        divide_ends(out->lo, least, mpfr_sgn(least) >= 0 ? y->hi : y->lo, y_side, MPFR_RNDD);
        divide_ends(out->hi, most, mpfr_sgn(most) >= 0 ? y->lo : y->hi, y_side, MPFR_RNDU);
    }
    out->regularity = KKB_MIN(weaker(x, y), signs & KKB_ZERO ? KKB_PARTIAL : KKB_SMOOTH);
}

void kkb_interval_abs(kkb_interval *out, const kkb_interval *x)
{
    int x_side = side(x);
    if (x_side > 0) {
        kkb_interval_set(out, x);
    } else if (x_side < 0) {
        kkb_interval_neg(out, x);
    } else {
        mpfr_set_zero(out->lo, 1);
        mpfr_abs(out->hi, mpfr_cmpabs(x->lo, x->hi) > 0 ? x->lo : x->hi, MPFR_RNDU);
    }
    out->regularity = KKB_MIN(x->regularity, mpfr_zero_p(out->lo) ? KKB_DEFINED : KKB_SMOOTH);
}

static kkb_regularity regularity_of_choice(const kkb_interval *x, const kkb_interval *y)
{
    bool apart = mpfr_less_p(x->hi, y->lo) || mpfr_less_p(y->hi, x->lo);
    return KKB_MIN(weaker(x, y), apart ? KKB_SMOOTH : KKB_DEFINED);
}

void kkb_interval_min(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    mpfr_min(out->lo, x->lo, y->lo, MPFR_RNDD);
    mpfr_min(out->hi, x->hi, y->hi, MPFR_RNDU);
    out->regularity = regularity_of_choice(x, y);
}

void kkb_interval_max(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    mpfr_max(out->lo, x->lo, y->lo, MPFR_RNDD);
    mpfr_max(out->hi, x->hi, y->hi, MPFR_RNDU);
    out->regularity = regularity_of_choice(x, y);
}

/* A step function is never called smooth: a search replaces it by its value where it is. */
static void step(kkb_interval *out, const kkb_interval *x,
                 int (*to_integer)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t))
{
    to_integer(out->lo, x->lo, MPFR_RNDD);
    to_integer(out->hi, x->hi, MPFR_RNDU);
    out->regularity = KKB_MIN(x->regularity, KKB_DEFINED);
}

void kkb_interval_floor(kkb_interval *out, const kkb_interval *x)
{
    step(out, x, mpfr_rint_floor);
}

void kkb_interval_ceil(kkb_interval *out, const kkb_interval *x)
{
    step(out, x, mpfr_rint_ceil);
}

void kkb_interval_round(kkb_interval *out, const kkb_interval *x)
{
    step(out, x, mpfr_rint_roundeven);
}
