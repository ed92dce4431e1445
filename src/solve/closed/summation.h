/* The methods for sums and products over k = lo..hi. Each may assume that the ends are integers
   with lo <= hi, and that its term is defined between them. Its result is then defined and true.
   Unless it sets `needs_terms`, the result is that of the empty range for hi = lo - 1. */
#ifndef KKB_SOLVE_CLOSED_SUMMATION_H
#define KKB_SOLVE_CLOSED_SUMMATION_H

#include "solve/closed/univariate.h"

/* Of the terms that are written out at an end. */
enum { KKB_MAX_OFFSET = 32 };

typedef struct {
    kkb_closing *c;
    const kkb_node *k, *lo, *hi;
    bool is_infinite; /* `hi` is */
    bool needs_terms;
} kkb_summation;

/* summation.c */

const kkb_node *kkb_integer_range(const kkb_summation *s, const kkb_node *lo, const kkb_node *hi);
/* For k up to hi + 1. */
bool kkb_proves_past_end(const kkb_summation *s, const kkb_node *node, kkb_signs accepted);
/* For k up to hi + reach, where `reach` is 0 or 1. It may set `needs_terms`. */
bool kkb_proves_for_terms(kkb_summation *s, const kkb_node *node, kkb_signs accepted, long reach);
/* The sum of `count` values of a formula, from k = `first` on. */
const kkb_node *kkb_first_terms(const kkb_summation *s, const kkb_node *node, const kkb_node *first,
                                long count);

/* gosper.c */

/* Polynomials with den(k) h(k + 1) = num(k) h(k) wherever both values of the term's kernel h are
   defined. They are unknown unless it is hypergeometric. */
kkb_ratio kkb_kernel_ratio(kkb_closing *c, const kkb_summand *term, const kkb_node *k);
/* Gosper's normal form: takes from num/den what is f(k + 1)/f(k) for a polynomial f. Returns f. */
const kkb_node *kkb_take_shifts(kkb_closing *c, kkb_ratio *ratio, const kkb_node *k);
/* A rational y with num(k) y(k + 1) - den(k - 1) y(k) = front(k). */
const kkb_node *kkb_gosper(kkb_closing *c, kkb_ratio ratio, const kkb_node *front,
                           const kkb_node *k);
/* The sum of a hypergeometric term that telescopes. */
const kkb_node *kkb_hypergeometric_sum(kkb_summation *s, const kkb_summand *term);

/* rational.c */

const kkb_node *kkb_sum_of_rational(kkb_summation *s, const kkb_node *node);
const kkb_node *kkb_product_of_rational(kkb_summation *s, const kkb_node *node);
/* The sum of (start + j)^-power over j >= 0, by zeta. */
const kkb_node *kkb_hurwitz_zeta(kkb_closing *c, const kkb_node *power, const kkb_node *start);

/* series.c */

/* By the exponential, logarithmic or zeta series, or the binomial theorem. */
const kkb_node *kkb_classical_sum(kkb_summation *s, const kkb_summand *term);

#endif
