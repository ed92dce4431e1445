/* Intervals on MPFR's directed rounding.

   One contract holds for every operation: the result contains f(x) for each x of the operands at
   which f is defined. Whether f is defined is a flag of its own; no interval is empty and no end is
   a NaN. Ends may be infinite, members are not. The result has its own precision, and must not be
   an operand. */
#ifndef KKB_NUMBER_INTERVAL_H
#define KKB_NUMBER_INTERVAL_H

#include <gmp.h>
#include <mpfr.h>

#include "number/sign.h"

/* What is known of the function on the operands. Each level above PARTIAL implies DEFINED. */
typedef enum {
    KKB_NOWHERE, /* defined at no point */
    KKB_PARTIAL, /* nothing is known */
    KKB_DEFINED, /* defined at every point */
    KKB_SMOOTH   /* analytic around every point */
} kkb_regularity;

typedef struct {
    mpfr_t lo, hi;
    kkb_regularity regularity;
} kkb_interval;

typedef void kkb_unary(kkb_interval *out, const kkb_interval *x);
typedef void kkb_binary(kkb_interval *out, const kkb_interval *x, const kkb_interval *y);

/* The whole line, until it is set. */
void kkb_interval_init(kkb_interval *x, mpfr_prec_t precision);
void kkb_interval_clear(kkb_interval *x);
/* Loses the value. */
void kkb_interval_set_precision(kkb_interval *x, mpfr_prec_t precision);
void kkb_interval_swap(kkb_interval *x, kkb_interval *y);

void kkb_interval_set(kkb_interval *out, const kkb_interval *x);
/* Takes x's precision too, so nothing is rounded. */
void kkb_interval_copy(kkb_interval *out, const kkb_interval *x);
void kkb_interval_set_si(kkb_interval *out, long n);
void kkb_interval_set_q(kkb_interval *out, const mpq_t q);
void kkb_interval_set_ends(kkb_interval *out, const mpq_t lo, const mpq_t hi);
void kkb_interval_set_whole(kkb_interval *out, kkb_regularity regularity);
void kkb_interval_set_pi(kkb_interval *out);
/* `out->lo` holds a value rounded down, with this ternary value: sets `out->hi` to match. */
void kkb_interval_close_above(kkb_interval *out, int ternary);
/* Intersects x with another enclosure of the same values. If they do not meet, there are no values,
   and x stays as it is. */
void kkb_interval_narrow(kkb_interval *x, const kkb_interval *other);
/* Lowers a bound to x if that is less. It gains the precision to stay exact. */
void kkb_lower_to(mpfr_t bound, mpfr_srcptr x);
/* Lowers the regularity to at most this. */
void kkb_interval_limit(kkb_interval *x, kkb_regularity regularity);

kkb_signs kkb_interval_signs(const kkb_interval *x);
bool kkb_interval_is_bounded(const kkb_interval *x);
bool kkb_interval_is_point(const kkb_interval *x);
/* Some e with width < 2^e: very negative for a point, very large if unbounded. */
long kkb_interval_width_exponent(const kkb_interval *x);
/* The same for the largest absolute value. */
long kkb_interval_size_exponent(const kkb_interval *x);

kkb_binary kkb_interval_hull, kkb_interval_add, kkb_interval_sub, kkb_interval_mul,
    kkb_interval_div, kkb_interval_min, kkb_interval_max;
/* `round` sends a tie to the even integer. */
kkb_unary kkb_interval_neg, kkb_interval_abs, kkb_interval_floor, kkb_interval_ceil,
    kkb_interval_round;

/* x^y is defined for x > 0, for x = 0 <= y (0^0 is 1), and for x < 0 with y an integer. */
kkb_binary kkb_interval_pow;
/* The real n-th root, n >= 1. */
void kkb_interval_root(kkb_interval *out, const kkb_interval *x, unsigned long n);
/* The logarithm of x to the base y. */
kkb_binary kkb_interval_log_base;
kkb_unary kkb_interval_exp, kkb_interval_log, kkb_interval_sin, kkb_interval_cos, kkb_interval_tan,
    kkb_interval_asin, kkb_interval_acos, kkb_interval_atan;

#endif
