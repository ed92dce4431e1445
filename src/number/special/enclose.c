/* From a row of the table to its values on intervals, complex balls and power series. */
#include "base/limits.h"
#include "base/memory.h"
#include "number/special/parts.h"

enum { GUARD = 16, MAX_ORDER = 256 };

static void set_end(mpfr_t out, const arf_t x, mpfr_rnd_t mode)
{
    if (arf_is_normal(x) && arf_cmpabs_2exp_si(x, mpfr_get_emax()) >= 0)
        mpfr_set_si_2exp(out, arf_sgn(x), mpfr_get_emax(), mode);
    else if (arf_is_normal(x) && arf_cmpabs_2exp_si(x, mpfr_get_emin() - 1) < 0)
        mpfr_set_si_2exp(out, arf_sgn(x), mpfr_get_emin() - 2, mode);
    else
        arf_get_mpfr(out, x, mode);
}

void kkb_interval_set_arb(kkb_interval *out, const arb_t x)
{
    arf_t lo;
    arf_t hi;
    arf_init(lo);
    arf_init(hi);
    arf_neg_inf(lo);
    arf_pos_inf(hi);
    if (arb_is_finite(x))
        arb_get_interval_arf(lo, hi, x, mpfr_get_prec(out->lo));
    set_end(out->lo, lo, MPFR_RNDD);
    set_end(out->hi, hi, MPFR_RNDU);
    arf_clear(lo);
    arf_clear(hi);
}

void kkb_interval_get_arb(arb_t out, const kkb_interval *x, slong precision)
{
    if (kkb_interval_is_bounded(x))
        arb_set_interval_mpfr(out, x->lo, x->hi, KKB_MAX(precision, mpfr_get_prec(x->lo)) + 1);
    else
        arb_indeterminate(out);
}

bool kkb_interval_is_thin(const kkb_interval *x, long precision)
{
    return kkb_interval_is_point(x) ||
           kkb_interval_width_exponent(x) <
               KKB_MIN(kkb_interval_size_exponent(x), 0) - precision / 2;
}

long kkb_special_limit(const kkb_function *f, int order, bool at_natural)
{
    if (at_natural && !order && f->max_at_naturals)
        return f->max_at_naturals;
    return f->max_precision ? f->max_precision : KKB_MAX_PRECISION;
}

/* Arb would go on along a branch cut, or into complex values. */
static bool is_allowed(const kkb_function *f, const acb_t x, kkb_regularity wanted, slong precision)
{
    if (!f->domain || !acb_is_finite(x) || !arb_contains_zero(acb_imagref(x)))
        return acb_is_finite(x);
    kkb_interval real;
    kkb_interval_init(&real, KKB_MAX(precision, arb_bits(acb_realref(x))));
    kkb_interval_set_arb(&real, acb_realref(x));
    bool holds = f->domain(&real) >= wanted;
    kkb_interval_clear(&real);
    return holds;
}

/* The series of the derivative of this order, for a function of one argument. */
static void derivative_series(acb_poly_t out, const kkb_function *f, int order, const acb_poly_t x,
                              slong n, slong precision)
{
    acb_poly_t line;
    acb_poly_init(line);
    acb_poly_set_trunc(line, x, 1);
    acb_poly_set_coeff_si(line, 1, 1);
    f->series(out, line, n + order, precision);
    for (int i = 0; i < order; i++)
        acb_poly_derivative(out, out, precision);
    acb_poly_shift_right(line, x, 1);
    acb_poly_shift_left(line, line, 1);
    acb_poly_compose_series(out, out, line, n, precision);
    acb_poly_clear(line);
}

void kkb_special_ball(acb_t out, const kkb_function *f, int order, const acb_t x, const acb_t y,
                      bool analytic, slong precision)
{
    bool is_real = acb_is_real(x) && acb_is_real(y);
    bool is_natural = acb_is_int(x) && arb_is_nonnegative(acb_realref(x));
    precision = KKB_MIN(precision, kkb_special_limit(f, order, is_natural) + 4L * GUARD);
    if (order > (f->bivariate ? 0 : MAX_ORDER) || !acb_is_finite(y) ||
        !is_allowed(f, x, analytic || order || !is_real ? KKB_SMOOTH : KKB_DEFINED, precision)) {
        acb_indeterminate(out);
    } else if (f->bivariate) {
        f->bivariate->ball(out, x, y, analytic, precision);
    } else if (!order) {
        f->ball(out, x, precision);
    } else {
        acb_poly_t at;
        acb_poly_t series;
        acb_poly_init(at);
        acb_poly_init(series);
        acb_poly_set_acb(at, x);
        derivative_series(series, f, order, at, 1, precision);
        acb_poly_get_coeff_acb(out, series, 0);
        acb_poly_clear(at);
        acb_poly_clear(series);
    }
    if (is_real && acb_is_finite(out))
        arb_zero(acb_imagref(out));
}

void kkb_special_series(arb_poly_t out, const kkb_function *f, int order, const arb_poly_t x,
                        const arb_poly_t y, slong n, slong precision)
{
    acb_poly_struct p[3];
    acb_t at;
    for (int i = 0; i < 3; i++)
        acb_poly_init(&p[i]);
    acb_init(at);
    acb_poly_set_arb_poly(&p[1], x);
    acb_poly_set_arb_poly(&p[2], y);
    acb_poly_get_coeff_acb(at, &p[1], 0);
    precision = KKB_MIN(precision, kkb_special_limit(f, order, false) + 4L * GUARD);
    bool is_known =
        order <= (f->bivariate ? 0 : MAX_ORDER) && is_allowed(f, at, KKB_SMOOTH, precision);
    if (is_known && f->bivariate)
        f->bivariate->series(p, &p[1], &p[2], n, precision);
    else if (is_known && order)
        derivative_series(p, f, order, &p[1], n, precision);
    else if (is_known)
        f->series(p, &p[1], n, precision);
    is_known &= !p->length || acb_is_finite(p->coeffs);
    arb_poly_fit_length(out, n);
    for (slong i = 0; i < n; i++) {
        acb_poly_get_coeff_acb(at, p, i);
        if (!is_known)
            acb_indeterminate(at);
        arb_swap(out->coeffs + i, acb_realref(at));
    }
    _arb_poly_set_length(out, n);
    _arb_poly_normalise(out);
    for (int i = 0; i < 3; i++)
        acb_poly_clear(&p[i]);
    acb_clear(at);
}

static void by_ball(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    slong precision = mpfr_get_prec(out->lo) + GUARD;
    acb_t at;
    acb_t value;
    acb_init(at);
    acb_init(value);
    kkb_interval_get_arb(acb_realref(at), x, precision);
    kkb_special_ball(value, f, order, at, at, false, precision);
    kkb_interval_set_arb(out, acb_realref(value));
    acb_clear(at);
    acb_clear(value);
}

void kkb_value_at(kkb_interval *out, const kkb_function *f, int order, mpfr_srcptr x)
{
    const kkb_interval point = {{*x}, {*x}, KKB_SMOOTH}; /* a view */
    if (!f->rounded || order) {
        by_ball(out, f, order, &point);
        return;
    }
    kkb_interval_close_above(out, f->rounded(out->lo, x, MPFR_RNDD));
    if (!mpfr_number_p(out->lo) && !mpfr_number_p(out->hi))
        kkb_interval_set_whole(out, out->regularity);
}

void kkb_values_between(kkb_interval *out, const kkb_function *f, int order, mpfr_srcptr least,
                        mpfr_srcptr most)
{
    kkb_value_at(out, f, order, least);
    if (mpfr_equal_p(least, most))
        return;
    kkb_interval other;
    kkb_interval_init(&other, mpfr_get_prec(out->lo));
    kkb_value_at(&other, f, order, most);
    mpfr_swap(out->hi, other.hi);
    kkb_interval_clear(&other);
}

bool kkb_rising(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    if (!order)
        kkb_values_between(out, f, 0, x->lo, x->hi);
    return !order;
}

bool kkb_falling(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    if (!order)
        kkb_values_between(out, f, 0, x->hi, x->lo);
    return !order;
}

/* For a function that is smooth on x. Where it is not monotone, the mean-value form narrows the
   ball, which is loose. */
static void by_slope(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    kkb_interval t[4];
    for (int i = 0; i < 4; i++)
        kkb_interval_init(&t[i], mpfr_get_prec(out->lo));
    by_ball(&t[0], f, order + 1, x);
    kkb_signs signs = kkb_interval_signs(&t[0]);
    if (signs != KKB_ANY_SIGN) {
        bool rises = signs & KKB_POSITIVE;
        kkb_values_between(out, f, order, rises ? x->lo : x->hi, rises ? x->hi : x->lo);
    } else {
        kkb_interval_sub(&t[1], x, &(const kkb_interval){{*x->lo}, {*x->lo}, KKB_SMOOTH});
        kkb_interval_mul(&t[2], &t[0], &t[1]);
        kkb_value_at(&t[3], f, order, x->lo);
        kkb_interval_add(out, &t[3], &t[2]);
        by_ball(&t[0], f, order, x);
        kkb_interval_narrow(out, &t[0]);
    }
    for (int i = 0; i < 4; i++)
        kkb_interval_clear(&t[i]);
}

static void keep_to_range(kkb_interval *out, const kkb_function *f)
{
    if (mpfr_cmp_d(out->lo, f->lowest) < 0)
        mpfr_set_d(out->lo, f->lowest, MPFR_RNDD);
    if (mpfr_cmp_d(out->hi, f->highest) > 0)
        mpfr_set_d(out->hi, f->highest, MPFR_RNDU);
}

void kkb_special_enclose(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x,
                         const kkb_interval *y)
{
    kkb_interval_set_whole(out, KKB_MIN(KKB_MIN(x->regularity, y->regularity), KKB_PARTIAL));
    if (f->bivariate && !order)
        f->bivariate->enclose(out, x, y);
    if (f->bivariate)
        return;
    kkb_regularity own = f->domain ? f->domain(x) : KKB_SMOOTH;
    if (order && own == KKB_DEFINED)
        own = kkb_interval_is_point(x) ? KKB_NOWHERE : KKB_PARTIAL;
    if (own == KKB_SMOOTH && (order || !f->rounded) &&
        kkb_interval_is_thin(x, mpfr_get_prec(out->lo)))
        by_ball(out, f, order, x);
    bool is_done = own == KKB_NOWHERE || kkb_interval_is_bounded(out) ||
                   (f->shape && f->shape(out, f, order, x));
    if (!is_done && own == KKB_SMOOTH && kkb_interval_is_bounded(x))
        by_slope(out, f, order, x);
    if (!order && f->lowest < f->highest)
        keep_to_range(out, f);
    out->regularity = KKB_MIN(own, x->regularity);
}
