/* The scale that growth is measured on, as a distance u < 1/4 falls to zero: products of powers of
   1/u, of its logarithm, and of the logarithm of that. */
#ifndef KKB_SOLVE_ASYMPTOTIC_SCALE_H
#define KKB_SOLVE_ASYMPTOTIC_SCALE_H

#include "number/interval.h"

/* Exponents count in 1/KKB_ORDER_ONE, so that small roots divide them. */
enum { KKB_LEVELS = 3, KKB_ORDER_ONE = 2520 };

typedef struct {
    long of[KKB_LEVELS];
} kkb_order;

typedef struct {
    kkb_interval least[KKB_LEVELS]; /* each level is at least this, which is positive */
} kkb_scale;

/* `reach` holds the greatest u. With NULL, u is so small that every level is far past 2^precision.
 */
void kkb_scale_init(kkb_scale *scale, const kkb_interval *reach, long precision);
void kkb_scale_clear(kkb_scale *scale);

/* 1 if the order tends to infinity, -1 if to zero. */
int kkb_order_growth(kkb_order order);
/* The order of a times b^n. */
kkb_order kkb_order_times(kkb_order a, kkb_order b, long n);
/* Its values for all u up to the reach. */
void kkb_order_range(kkb_interval *out, const kkb_scale *scale, kkb_order order);

#endif
