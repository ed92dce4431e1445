/* What the rows of the table are made of. */
#ifndef KKB_NUMBER_SPECIAL_PARTS_H
#define KKB_NUMBER_SPECIAL_PARTS_H

#include "number/special/special.h"

/* enclose.c */

/* These set only the ends. A ball may lie past MPFR's range of exponents. */
void kkb_interval_set_arb(kkb_interval *out, const arb_t x);
void kkb_interval_get_arb(arb_t out, const kkb_interval *x, slong precision);
/* Whether a ball loses next to nothing on x, for a result of this precision. */
bool kkb_interval_is_thin(const kkb_interval *x, long precision);
/* The whole line if x is no point of the domain. */
void kkb_value_at(kkb_interval *out, const kkb_function *f, int order, mpfr_srcptr x);
/* From the value at one end of an interval to that at the other. */
void kkb_values_between(kkb_interval *out, const kkb_function *f, int order, mpfr_srcptr least,
                        mpfr_srcptr most);
/* For a function that is monotone on its domain, which is one interval. */
kkb_shape kkb_rising, kkb_falling;

/* elementary.c */

kkb_ball_function kkb_ball_asinh;
kkb_series_function kkb_series_tanh, kkb_series_asinh, kkb_series_acosh, kkb_series_atanh,
    kkb_series_sec, kkb_series_csc, kkb_series_cot;
kkb_domain_test kkb_acosh_domain, kkb_atanh_domain, kkb_off_cos_zeros, kkb_off_sin_zeros;
kkb_shape kkb_cosh_shape, kkb_sec_shape, kkb_csc_shape, kkb_cot_shape;
kkb_exact_function kkb_zero_at_zero, kkb_one_at_zero;

/* gamma.c */

kkb_ball_function kkb_ball_factorial, kkb_ball_harmonic;
kkb_series_function kkb_series_factorial, kkb_series_harmonic;
kkb_domain_test kkb_gamma_domain, kkb_factorial_domain;
kkb_shape kkb_gamma_shape, kkb_factorial_shape, kkb_harmonic_shape;
kkb_exact_function kkb_exact_gamma, kkb_exact_factorial, kkb_exact_harmonic;

/* binomial.c */

extern const kkb_bivariate kkb_binomial;
kkb_exact_function kkb_exact_binomial;

/* zeta.c */

kkb_series_function kkb_series_zeta;
kkb_domain_test kkb_zeta_domain;
kkb_shape kkb_zeta_shape;
kkb_exact_function kkb_exact_zeta;

/* lambert.c */

kkb_ball_function kkb_ball_w, kkb_ball_lower_w;
kkb_series_function kkb_series_w, kkb_series_lower_w;
kkb_domain_test kkb_w_domain, kkb_lower_w_domain;
bool kkb_exact_w(kkb_surd *out, const kkb_surd *c, const kkb_surd *k);
bool kkb_exact_lower_w(kkb_surd *out, const kkb_surd *c, const kkb_surd *k);

#endif
