/* Intervals: the exponential, logarithms and trigonometry. */
#include "base/memory.h"
#include "number/interval.h"

typedef int mpfr_function(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);

/* [f(least), f(most)], rounded outward. */
static void monotone(kkb_interval *out, mpfr_function *f, const mpfr_t least, const mpfr_t most)
{
    int ternary = f(out->lo, least, MPFR_RNDD);
    if (mpfr_equal_p(least, most))
        kkb_interval_close_above(out, ternary);
    else
        f(out->hi, most, MPFR_RNDU);
}

void kkb_interval_exp(kkb_interval *out, const kkb_interval *x)
{
    monotone(out, mpfr_exp, x->lo, x->hi);
    out->regularity = x->regularity;
}

void kkb_interval_atan(kkb_interval *out, const kkb_interval *x)
{
    monotone(out, mpfr_atan, x->lo, x->hi);
    out->regularity = x->regularity;
}

void kkb_interval_log(kkb_interval *out, const kkb_interval *x)
{
    if (mpfr_sgn(x->hi) <= 0) {
        kkb_interval_set_whole(out, KKB_NOWHERE);
    } else if (mpfr_sgn(x->lo) <= 0) {
        kkb_interval_set_whole(out, KKB_MIN(x->regularity, KKB_PARTIAL));
        mpfr_log(out->hi, x->hi, MPFR_RNDU);
    } else {
        monotone(out, mpfr_log, x->lo, x->hi);
        out->regularity = x->regularity;
    }
}

void kkb_interval_log_base(kkb_interval *out, const kkb_interval *x, const kkb_interval *y)
{
    kkb_interval above;
    kkb_interval below;
    kkb_interval_init(&above, mpfr_get_prec(out->lo));
    kkb_interval_init(&below, mpfr_get_prec(out->lo));
    kkb_interval_log(&above, x);
    kkb_interval_log(&below, y);
    kkb_interval_div(out, &above, &below);
    kkb_interval_clear(&above);
    kkb_interval_clear(&below);
}

static void inverse_sinusoid(kkb_interval *out, const kkb_interval *x, mpfr_function *f, bool rises)
{
    if (mpfr_cmp_si(x->lo, 1) > 0 || mpfr_cmp_si(x->hi, -1) < 0) {
        kkb_interval_set_whole(out, KKB_NOWHERE);
        return;
    }
    MPFR_DECL_INIT(minus_one, 2);
    MPFR_DECL_INIT(one, 2);
    mpfr_set_si(minus_one, -1, MPFR_RNDN);
    mpfr_set_si(one, 1, MPFR_RNDN);
    int excess = KKB_MAX(mpfr_cmp(minus_one, x->lo), mpfr_cmp(x->hi, one));
    mpfr_srcptr lo = mpfr_less_p(x->lo, minus_one) ? minus_one : x->lo;
    mpfr_srcptr hi = mpfr_less_p(one, x->hi) ? one : x->hi;
    monotone(out, f, rises ? lo : hi, rises ? hi : lo);
    out->regularity = excess > 0 ? KKB_PARTIAL : excess == 0 ? KKB_DEFINED : KKB_SMOOTH;
    kkb_interval_limit(out, x->regularity);
}

void kkb_interval_asin(kkb_interval *out, const kkb_interval *x)
{
    inverse_sinusoid(out, x, mpfr_asin, true);
}

void kkb_interval_acos(kkb_interval *out, const kkb_interval *x)
{
    inverse_sinusoid(out, x, mpfr_acos, false);
}

enum { EVEN = 1, ODD = 2 };

/* The parities of the integers n for which x may hold n pi, or (n + 1/2) pi if `shifted`. An
   exact x may be short, so pi is as precise as the result is to be. */
static unsigned multiples_of_pi(const kkb_interval *x, bool shifted, const kkb_interval *result)
{
    mpfr_prec_t precision = KKB_MAX(mpfr_get_prec(x->lo), mpfr_get_prec(result->lo)) + 16;
    if (kkb_interval_size_exponent(x) > precision)
        return EVEN | ODD;
    kkb_interval pi;
    kkb_interval turns;
    mpz_t first;
    mpz_t last;
    kkb_interval_init(&pi, precision);
    kkb_interval_init(&turns, precision);
    mpz_inits(first, last, NULL);
    kkb_interval_set_pi(&pi);
    kkb_interval_div(&turns, x, &pi);
    mpfr_sub_d(turns.lo, turns.lo, shifted ? 0.5 : 0, MPFR_RNDD);
    mpfr_sub_d(turns.hi, turns.hi, shifted ? 0.5 : 0, MPFR_RNDU);
    mpfr_get_z(first, turns.lo, MPFR_RNDU);
    mpfr_get_z(last, turns.hi, MPFR_RNDD);
    int order = mpz_cmp(first, last);
    unsigned parities = order > 0 ? 0 : order < 0 ? EVEN | ODD : mpz_odd_p(first) ? ODD : EVEN;
    mpz_clears(first, last, NULL);
    kkb_interval_clear(&turns);
    kkb_interval_clear(&pi);
    return parities;
}

/* `turning` says which extremes x may hold: EVEN for a crest, ODD for a trough. */
static void sinusoid(kkb_interval *out, const kkb_interval *x, mpfr_function *f, unsigned turning)
{
    if (turning != (EVEN | ODD))
        monotone(out, f, x->lo, x->lo);
    if (turning != (EVEN | ODD) && !kkb_interval_is_point(x)) {
        kkb_interval other;
        kkb_interval_init(&other, mpfr_get_prec(out->lo));
        monotone(&other, f, x->hi, x->hi);
        mpfr_min(out->lo, out->lo, other.lo, MPFR_RNDN); /* exact */
        mpfr_max(out->hi, out->hi, other.hi, MPFR_RNDN); /* exact */
        kkb_interval_clear(&other);
    }
    if (turning & EVEN)
        mpfr_set_si(out->hi, 1, MPFR_RNDN);
    if (turning & ODD)
        mpfr_set_si(out->lo, -1, MPFR_RNDN);
    out->regularity = x->regularity;
}

void kkb_interval_sin(kkb_interval *out, const kkb_interval *x)
{
    sinusoid(out, x, mpfr_sin, multiples_of_pi(x, true, out));
}

void kkb_interval_cos(kkb_interval *out, const kkb_interval *x)
{
    sinusoid(out, x, mpfr_cos, multiples_of_pi(x, false, out));
}

void kkb_interval_tan(kkb_interval *out, const kkb_interval *x)
{
    if (multiples_of_pi(x, true, out)) {
        kkb_interval_set_whole(out, KKB_MIN(x->regularity, KKB_PARTIAL));
        return;
    }
    monotone(out, mpfr_tan, x->lo, x->hi);
    out->regularity = x->regularity;
}
