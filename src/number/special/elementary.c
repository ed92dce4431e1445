/* The hyperbolic functions and their inverses, sec, csc and cot: what MPFR and Arb lack. */
#include "number/special/parts.h"

/* Its cuts are on the imaginary axis, from i up and from -i down. */
void kkb_ball_asinh(acb_t out, const acb_t x, slong precision)
{
    mag_t height;
    mag_init(height);
    arb_get_mag(height, acb_imagref(x));
    if (arb_contains_zero(acb_realref(x)) && mag_cmp_2exp_si(height, 0) >= 0)
        acb_indeterminate(out);
    else
        acb_asinh(out, x, precision);
    mag_clear(height);
}

/* With no `above`, the numerator is 1. */
static void quotient(acb_poly_t out, kkb_series_function *above, kkb_series_function *below,
                     const acb_poly_t x, slong n, slong precision)
{
    acb_poly_t divisor;
    acb_poly_init(divisor);
    below(divisor, x, n, precision);
    if (above)
        above(out, x, n, precision);
    else
        acb_poly_one(out);
    acb_poly_div_series(out, out, divisor, n, precision);
    acb_poly_clear(divisor);
}

void kkb_series_tanh(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    quotient(out, acb_poly_sinh_series, acb_poly_cosh_series, x, n, precision);
}

void kkb_series_sec(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    quotient(out, NULL, acb_poly_cos_series, x, n, precision);
}

void kkb_series_csc(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    quotient(out, NULL, acb_poly_sin_series, x, n, precision);
}

void kkb_series_cot(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    quotient(out, acb_poly_cos_series, acb_poly_sin_series, x, n, precision);
}

/* An inverse f of g has the slope 1/g'(f), and g'(f)^2 = x^2 + c. The value of g'(f) picks the
   root's branch. */
static void inverse(acb_poly_t out, kkb_ball_function *f, kkb_ball_function *slope_of_g, long c,
                    const acb_poly_t x, slong n, slong precision)
{
    acb_poly_t square;
    acb_t value;
    acb_t first;
    acb_poly_init(square);
    acb_init(value);
    acb_init(first);
    acb_poly_get_coeff_acb(first, x, 0);
    f(value, first, precision);
    acb_poly_mullow(square, x, x, n, precision);
    acb_poly_add_si(square, square, c, precision);
    acb_poly_get_coeff_acb(first, square, 0);
    acb_poly_scalar_div(square, square, first, precision);
    acb_poly_set_coeff_si(square, 0, 1);
    acb_poly_rsqrt_series(square, square, n, precision);
    slope_of_g(first, value, precision);
    acb_poly_scalar_div(square, square, first, precision);
    acb_poly_derivative(out, x, precision);
    acb_poly_mullow(out, out, square, n - 1, precision);
    acb_poly_integral(out, out, precision);
    acb_poly_set_coeff_acb(out, 0, value);
    acb_poly_clear(square);
    acb_clear(value);
    acb_clear(first);
}

void kkb_series_asinh(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    inverse(out, kkb_ball_asinh, acb_cosh, 1, x, n, precision);
}

void kkb_series_acosh(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    inverse(out, acb_acosh, acb_sinh, -1, x, n, precision);
}

void kkb_series_atanh(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    acb_poly_t below;
    acb_poly_init(below);
    acb_poly_neg(below, x);
    acb_poly_log1p_series(below, below, n, precision);
    acb_poly_log1p_series(out, x, n, precision);
    acb_poly_sub(out, out, below, precision);
    acb_poly_scalar_mul_2exp_si(out, out, -1);
    acb_poly_clear(below);
}

kkb_regularity kkb_acosh_domain(const kkb_interval *x)
{
    int side = mpfr_cmp_si(x->lo, 1);
    if (side >= 0)
        return side ? KKB_SMOOTH : KKB_DEFINED;
    return mpfr_cmp_si(x->hi, 1) < 0 ? KKB_NOWHERE : KKB_PARTIAL;
}

kkb_regularity kkb_atanh_domain(const kkb_interval *x)
{
    if (mpfr_cmp_si(x->lo, -1) > 0 && mpfr_cmp_si(x->hi, 1) < 0)
        return KKB_SMOOTH;
    return mpfr_cmp_si(x->lo, 1) >= 0 || mpfr_cmp_si(x->hi, -1) <= 0 ? KKB_NOWHERE : KKB_PARTIAL;
}

/* With no `above`, the numerator is 1. */
static bool ratio(kkb_interval *out, kkb_unary *above, kkb_unary *below, const kkb_interval *x)
{
    kkb_interval a;
    kkb_interval b;
    kkb_interval_init(&a, mpfr_get_prec(out->lo));
    kkb_interval_init(&b, mpfr_get_prec(out->lo));
    if (above)
        above(&a, x);
    else
        kkb_interval_set_si(&a, 1);
    below(&b, x);
    b.regularity = KKB_SMOOTH;
    kkb_interval_div(out, &a, &b);
    kkb_interval_clear(&a);
    kkb_interval_clear(&b);
    return true;
}

static kkb_regularity off_zeros(kkb_unary *f, const kkb_interval *x)
{
    kkb_interval inverse;
    kkb_interval_init(&inverse, mpfr_get_prec(x->lo));
    ratio(&inverse, NULL, f, x);
    kkb_regularity regularity = inverse.regularity;
    kkb_interval_clear(&inverse);
    return regularity;
}

kkb_regularity kkb_off_cos_zeros(const kkb_interval *x)
{
    return off_zeros(kkb_interval_cos, x);
}

kkb_regularity kkb_off_sin_zeros(const kkb_interval *x)
{
    return off_zeros(kkb_interval_sin, x);
}

bool kkb_sec_shape(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    (void)f;
    return !order && ratio(out, NULL, kkb_interval_cos, x);
}

bool kkb_csc_shape(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    (void)f;
    return !order && ratio(out, NULL, kkb_interval_sin, x);
}

bool kkb_cot_shape(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    if (f->domain(x) == KKB_SMOOTH)
        return kkb_falling(out, f, order, x);
    return !order && ratio(out, kkb_interval_cos, kkb_interval_sin, x);
}

bool kkb_cosh_shape(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    kkb_interval size;
    kkb_interval_init(&size, mpfr_get_prec(x->lo));
    kkb_interval_abs(&size, x);
    bool is_known = kkb_rising(out, f, order, &size);
    kkb_interval_clear(&size);
    return is_known;
}

bool kkb_zero_at_zero(kkb_surd *out, const mpq_t x, const mpq_t y, size_t bits)
{
    (void)y, (void)bits;
    kkb_surd_set_si(out, 0, 1);
    return mpq_sgn(x) == 0;
}

bool kkb_one_at_zero(kkb_surd *out, const mpq_t x, const mpq_t y, size_t bits)
{
    (void)y, (void)bits;
    kkb_surd_set_si(out, 1, 1);
    return mpq_sgn(x) == 0;
}
