/* Logarithms whose leading terms cancel, as in log(2x + 1) - log(x) or log(1 + exp(x)) - x. */
#ifndef KKB_SOLVE_ASYMPTOTIC_LOGARITHMS_H
#define KKB_SOLVE_ASYMPTOTIC_LOGARITHMS_H

#include "solve/asymptotic/estimate.h"

/* Takes the size of each logarithm's argument out of it, and collects the terms in log u, for which
   `u` is a formula. Returns the estimate of the result if it says more than `rough`, else that. */
const kkb_estimate *kkb_collect_logarithms(kkb_estimator *e, const kkb_node *node,
                                           const kkb_node *u, const kkb_estimate *rough);

/* These two act only beside a special function, whose asymptotic form calls for them. */

/* An exponent that is c log u plus a bounded rest, as in (n + 1)!/n!, becomes an order. */
const kkb_estimate *kkb_reduce_exponent(kkb_estimator *e, const kkb_estimate *g, const kkb_node *u);
/* The difference of two positive formulas from that of their logarithms, or else `rough`. */
const kkb_estimate *kkb_compare_logarithms(kkb_estimator *e, const kkb_node *node,
                                           const kkb_node *u, const kkb_estimate *rough);

#endif
