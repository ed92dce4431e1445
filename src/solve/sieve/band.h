/* Bands: intervals of doubles, under the contract of number/interval.h.

   Each end is *tame*: zero, infinite, or between 2^-481 and 2^481 in size. So a sum, product or
   quotient of finite ends neither overflows nor underflows, and in any rounding mode it is off by
   less than 2^-52 of its size. Moving it outward by that much passes a double that is beyond the
   true result, and no rounding crosses a double, whether the move is fused with a product or not.
 */
#ifndef KKB_SOLVE_SIEVE_BAND_H
#define KKB_SOLVE_SIEVE_BAND_H

#include <float.h>
#include <math.h>

#include "base/memory.h"
#include "number/interval.h"

/* Whether the compiler's doubles are those of that argument. */
#if FLT_EVAL_METHOD == 0 && FLT_RADIX == 2 && DBL_MANT_DIG == 53 && DBL_MAX_EXP == 1024 &&         \
    !defined(__FAST_MATH__) && !__FINITE_MATH_ONLY__ && !defined(__ASSOCIATIVE_MATH__) &&          \
    !defined(__RECIPROCAL_MATH__)
#define KKB_HAS_BANDS 1
#else
#define KKB_HAS_BANDS 0
#endif

typedef struct {
    double lo, hi;
} kkb_band;

/* A tame number that is at most x. A NaN stands for any number. */
static inline double kkb_tame_below(double x)
{
    if (fabs(x) <= 0x1p480)
        return fabs(x) >= 0x1p-480 ? x : x >= 0 ? 0 : -0x1p-480;
    return x > 0 ? 0x1p480 : -HUGE_VAL;
}

/* A tame number that is at most the true result of the one operation that gave x. */
static inline double kkb_below(double x)
{
    double size = fabs(x);
    return size >= 0x1p-480 && size <= 0x1p480 ? x - size * 0x1p-52 : kkb_tame_below(x);
}

static inline double kkb_above(double x)
{
    return -kkb_below(-x);
}

static inline kkb_band kkb_band_at(double x)
{
    return (kkb_band){kkb_tame_below(x), -kkb_tame_below(-x)};
}

static inline bool kkb_band_is_bounded(kkb_band x)
{
    return x.hi - x.lo < HUGE_VAL;
}

static inline bool kkb_band_has_zero(kkb_band x)
{
    return x.lo <= 0 && x.hi >= 0;
}

/* The greatest absolute value. */
static inline double kkb_band_size(kkb_band x)
{
    return KKB_MAX(-x.lo, x.hi);
}

static inline kkb_band kkb_band_neg(kkb_band x)
{
    return (kkb_band){-x.hi, -x.lo};
}

static inline kkb_band kkb_band_add(kkb_band x, kkb_band y)
{
    return (kkb_band){kkb_below(x.lo + y.lo), kkb_above(x.hi + y.hi)};
}

static inline kkb_band kkb_band_sub(kkb_band x, kkb_band y)
{
    return kkb_band_add(x, kkb_band_neg(y));
}

/* Of four rounded results. */
static inline kkb_band kkb_band_around(double a, double b, double c, double d)
{
    return (kkb_band){kkb_below(KKB_MIN(KKB_MIN(a, b), KKB_MIN(c, d))),
                      kkb_above(KKB_MAX(KKB_MAX(a, b), KKB_MAX(c, d)))};
}

static inline kkb_band kkb_band_mul(kkb_band x, kkb_band y)
{
    if (!kkb_band_is_bounded(x) || !kkb_band_is_bounded(y))
        return (kkb_band){-HUGE_VAL, HUGE_VAL};
    return kkb_band_around(x.lo * y.lo, x.lo * y.hi, x.hi * y.lo, x.hi * y.hi);
}

static inline kkb_band kkb_band_div(kkb_band x, kkb_band y)
{
    if (!kkb_band_is_bounded(x) || !kkb_band_is_bounded(y) || kkb_band_has_zero(y))
        return (kkb_band){-HUGE_VAL, HUGE_VAL};
    return kkb_band_around(x.lo / y.lo, x.lo / y.hi, x.hi / y.lo, x.hi / y.hi);
}

kkb_band kkb_band_of(const kkb_interval *x);
kkb_band kkb_band_abs(kkb_band x);
/* n >= 1. */
kkb_band kkb_band_power(kkb_band x, unsigned n);
/* x >= 0. */
kkb_band kkb_band_sqrt(kkb_band x);
kkb_band kkb_band_exp(kkb_band x);
kkb_band kkb_band_sin(kkb_band x);
kkb_band kkb_band_cos(kkb_band x);

#endif
