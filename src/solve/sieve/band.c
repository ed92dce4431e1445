/* Bands: conversion and elementary functions. Of libm, only sqrt is trusted, as IEEE 754 has it
   correctly rounded. In the error bounds, u is 2^-52. */
#include "solve/sieve/band.h"

#include <stdint.h>
#include <string.h>

static const double inverse_factorials[] = {1,
                                            1,
                                            1 / 2.,
                                            1 / 6.,
                                            1 / 24.,
                                            1 / 120.,
                                            1 / 720.,
                                            1 / 5040.,
                                            1 / 40320.,
                                            1 / 362880.,
                                            1 / 3628800.,
                                            1 / 39916800.,
                                            1 / 479001600.,
                                            1 / 6227020800.,
                                            1 / 87178291200.,
                                            1 / 1307674368000.,
                                            1 / 20922789888000.,
                                            1 / 355687428096000.,
                                            1 / 6402373705728000.,
                                            1 / 121645100408832000.};

/* No subnormal number is made, since a host program may have those flushed to zero. */
static double end_of(mpfr_srcptr x, mpfr_rnd_t mode)
{
    bool is_tiny = mpfr_regular_p(x) && mpfr_get_exp(x) < -500;
    return is_tiny ? mpfr_sgn(x) * 0x1p-500 : mpfr_get_d(x, mode);
}

kkb_band kkb_band_of(const kkb_interval *x)
{
    return (kkb_band){kkb_band_at(end_of(x->lo, MPFR_RNDD)).lo,
                      kkb_band_at(end_of(x->hi, MPFR_RNDU)).hi};
}

kkb_band kkb_band_abs(kkb_band x)
{
    return (kkb_band){x.lo > 0 ? x.lo : x.hi < 0 ? -x.hi : 0, kkb_band_size(x)};
}

/* x >= 0. */
static kkb_band rising_power(kkb_band x, unsigned n)
{
    kkb_band y = x;
    for (int bit = 30 - __builtin_clz(n); bit >= 0; bit--) {
        y = (kkb_band){kkb_below(y.lo * y.lo), kkb_above(y.hi * y.hi)};
        if (n >> (unsigned)bit & 1U)
            y = (kkb_band){kkb_below(y.lo * x.lo), kkb_above(y.hi * x.hi)};
    }
    return y;
}

kkb_band kkb_band_power(kkb_band x, unsigned n)
{
    if (n % 2 == 0 || x.lo >= 0)
        return rising_power(kkb_band_abs(x), n);
    if (x.hi <= 0)
        return kkb_band_neg(rising_power(kkb_band_neg(x), n));
    return (kkb_band){-rising_power((kkb_band){0, -x.lo}, n).hi,
                      rising_power((kkb_band){0, x.hi}, n).hi};
}

kkb_band kkb_band_sqrt(kkb_band x)
{
    return (kkb_band){kkb_below(sqrt(x.lo)), kkb_above(sqrt(x.hi))};
}

/* |x| < 2^31. */
static long floor_of(double x)
{
    long n = (long)x;
    return n - (x < (double)n);
}

/* 2^k exp(r) for |x| <= 340, with a relative error below 2^-41. The reduced argument r is under
   0.35 in size and off by at most 700 u. Horner's rule adds at most 26 u exp(0.7) < 53 u, and the
   terms left out less than 2 u. */
static double near_exp(double x)
{
    long k = floor_of(x * M_LOG2E + 0.5);
    double r = x - (double)k * M_LN2;
    double sum = 0;
    for (int i = 12; i >= 0; i--)
        sum = sum * r + inverse_factorials[i];
    uint64_t bits = (uint64_t)(k + 1023) << 52U;
    double scale;
    memcpy(&scale, &bits, sizeof scale);
    return sum * scale;
}

/* exp(340) is beyond the tame numbers, so an end that is cut off there still becomes 0 or inf. */
kkb_band kkb_band_exp(kkb_band x)
{
    return (kkb_band){kkb_below(near_exp(KKB_MAX(KKB_MIN(x.lo, 340), -340)) * (1 - 0x1p-41)),
                      kkb_above(near_exp(KKB_MAX(KKB_MIN(x.hi, 340), -340)) * (1 + 0x1p-41))};
}

/* cos(pi t) for n = floor(t), with an absolute error below 2^-45. It is the sine of a z with
   |z| <= pi/2, which is off by at most 7 u. Horner's rule adds at most 30 u sinh(pi/2) < 70 u, and
   the terms left out less than 2 u. */
static double near_cos_pi(double t, long n)
{
    double z = ((double)n + 0.5 - t) * M_PI;
    double square = z * z;
    double sum = 0;
    for (int i = 19; i > 0; i -= 2)
        sum = inverse_factorials[i] - sum * square;
    return n % 2 ? -z * sum : z * sum;
}

/* cos(x - pi shift). It is monotone between the integers t = x/pi - shift. */
static kkb_band wave(kkb_band x, double shift)
{
    static const kkb_band inverse_pi = {0x1.45f306dc9c882p-2, 0x1.45f306dc9c883p-2};
    kkb_band t = kkb_band_sub(kkb_band_mul(x, inverse_pi), (kkb_band){shift, shift});
    if (kkb_band_size(t) > 0x1p30)
        return (kkb_band){-1, 1};
    long first = floor_of(t.lo);
    long last = floor_of(t.hi);
    if (last - first > 1)
        return (kkb_band){-1, 1};
    double a = near_cos_pi(t.lo, first);
    double b = near_cos_pi(t.hi, last);
    double lo = last > first && last % 2 ? -1 : kkb_below(KKB_MIN(a, b) - 0x1p-45);
    double hi = last > first && first % 2 ? 1 : kkb_above(KKB_MAX(a, b) + 0x1p-45);
    return (kkb_band){KKB_MAX(lo, -1), KKB_MIN(hi, 1)};
}

kkb_band kkb_band_sin(kkb_band x)
{
    return wave(x, 0.5);
}

kkb_band kkb_band_cos(kkb_band x)
{
    return wave(x, 0);
}
