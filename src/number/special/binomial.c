/* binomial(n, k) is n!/(k! (n - k)!), where a pole below makes it zero. If n is a negative integer,
   k must be an integer too; it is then the falling product, or 0 for k < 0. */
#include "base/memory.h"
#include "number/special/parts.h"

enum { GUARD = 32, FEW_FACTORS = 64 };

static bool is_few(const arf_t k)
{
    return arf_is_int(k) && arf_sgn(k) >= 0 && arf_cmp_si(k, FEW_FACTORS) <= 0;
}

/* The logarithms of the three factorials cancel. */
static slong working_precision(const acb_t n, const acb_t k, slong precision)
{
    slong size = KKB_MAX(arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(n))),
                         arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(k))));
    return precision + GUARD + KKB_MIN(KKB_MAX(size, 0), precision);
}

static void by_factorials(acb_t out, const acb_t n, const acb_t k, slong precision)
{
    acb_t a;
    acb_t b;
    acb_init(a);
    acb_init(b);
    acb_add_ui(a, k, 1, precision);
    acb_rgamma(a, a, precision);
    acb_add_ui(b, n, 1, precision);
    acb_sub(out, b, k, precision);
    acb_rgamma(out, out, precision);
    acb_gamma(b, b, precision);
    acb_mul(a, a, b, precision);
    acb_mul(out, out, a, precision);
    acb_clear(a);
    acb_clear(b);
}

/* For an integer k it is a polynomial in n, and equals (-1)^k binomial(k - n - 1, k). That does not
   show it `analytic` in both. */
static void ball(acb_t out, const acb_t n, const acb_t k, bool analytic, slong precision)
{
    bool is_whole = !analytic && acb_is_int(k);
    const arf_struct *count = arb_midref(acb_realref(k));
    slong bits = working_precision(n, k, precision);
    acb_t t;
    acb_t value;
    acb_init(t);
    acb_init(value);
    if (is_whole && is_few(count)) {
        ulong m = (ulong)arf_get_si(count, ARF_RND_DOWN);
        acb_set_si(t, 1 - (slong)m);
        acb_add(t, t, n, bits);
        acb_rising_ui(value, t, m, bits);
        arb_fac_ui(acb_realref(t), m, bits);
        acb_div_arb(value, value, acb_realref(t), bits);
    } else if (is_whole && arf_sgn(count) < 0) {
        acb_zero(value);
    } else if (is_whole && arf_sgn(arb_midref(acb_realref(n))) < 0) {
        acb_sub(t, k, n, bits);
        acb_sub_ui(t, t, 1, bits);
        by_factorials(value, t, k, bits);
        acb_mul_si(value, value, arf_is_int_2exp_si(count, 1) ? 1 : -1, bits);
    } else {
        by_factorials(value, n, k, bits);
    }
    acb_set_round(out, value, precision);
    acb_clear(t);
    acb_clear(value);
}

static void series(acb_poly_t out, const acb_poly_t n, const acb_poly_t k, slong length,
                   slong precision)
{
    acb_poly_t t;
    acb_t count;
    acb_poly_init(t);
    acb_init(count);
    acb_poly_get_coeff_acb(count, k, 0);
    if (k->length <= 1 && acb_is_int(count) && is_few(arb_midref(acb_realref(count)))) {
        slong m = arf_get_si(arb_midref(acb_realref(count)), ARF_RND_DOWN);
        acb_poly_add_si(t, n, 1 - m, precision);
        acb_poly_rising_ui_series(out, t, (ulong)m, length, precision);
        arb_fac_ui(acb_realref(count), (ulong)m, precision);
        acb_poly_scalar_div(out, out, count, precision);
    } else {
        acb_poly_add_si(t, n, 1, precision);
        acb_poly_gamma_series(out, t, length, precision);
        acb_poly_sub(t, t, k, precision);
        acb_poly_rgamma_series(t, t, length, precision);
        acb_poly_mullow(out, out, t, length, precision);
        acb_poly_add_si(t, k, 1, precision);
        acb_poly_rgamma_series(t, t, length, precision);
        acb_poly_mullow(out, out, t, length, precision);
    }
    acb_poly_clear(t);
    acb_clear(count);
}

static void by_ball(kkb_interval *out, const kkb_interval *n, const kkb_interval *k)
{
    slong precision = mpfr_get_prec(out->lo) + GUARD;
    acb_ptr z = _acb_vec_init(3);
    kkb_interval_get_arb(acb_realref(z + 1), n, precision);
    kkb_interval_get_arb(acb_realref(z + 2), k, precision);
    if (acb_is_finite(z + 1) && acb_is_finite(z + 2))
        ball(z, z + 1, z + 2, false, precision);
    else
        acb_indeterminate(z);
    kkb_interval_set_arb(out, acb_realref(z));
    _acb_vec_clear(z, 3);
}

static void at_point(kkb_interval *out, mpfr_srcptr n, mpfr_srcptr k)
{
    by_ball(out, &(const kkb_interval){{*n}, {*n}, KKB_SMOOTH},
            &(const kkb_interval){{*k}, {*k}, KKB_SMOOTH});
}

/* For n >= 0. No value is larger in size than that at k = n/2, which rises with n. While
   0 <= k <= n + 1, it rises with n and is log-concave in k. */
static void by_shape(kkb_interval *out, const kkb_interval *n, const kkb_interval *k)
{
    kkb_interval t;
    mpfr_t peak;
    kkb_interval_init(&t, mpfr_get_prec(out->lo));
    mpfr_init2(peak, mpfr_get_prec(n->hi));
    kkb_interval_sub(&t, n, k);
    bool is_inside = mpfr_sgn(k->lo) >= 0 && mpfr_cmp_si(t.lo, -1) >= 0;
    mpfr_div_2ui(peak, n->hi, 1, MPFR_RNDN); /* exact */
    at_point(out, n->hi,
             is_inside && mpfr_less_p(k->hi, peak)   ? k->hi
             : is_inside && mpfr_less_p(peak, k->lo) ? k->lo
                                                     : peak);
    mpfr_neg(out->lo, out->hi, MPFR_RNDN); /* exact */
    if (is_inside) {
        at_point(&t, n->lo, k->lo);
        mpfr_swap(out->lo, t.lo);
        at_point(&t, n->lo, k->hi);
        mpfr_min(out->lo, out->lo, t.lo, MPFR_RNDN); /* exact */
    } else {
        by_ball(&t, n, k);
        kkb_interval_narrow(out, &t);
    }
    kkb_interval_clear(&t);
    mpfr_clear(peak);
}

static kkb_regularity domain(const kkb_interval *n, const kkb_interval *k)
{
    kkb_regularity above = kkb_factorial_domain(n);
    if (kkb_interval_is_point(k))
        return mpfr_integer_p(k->lo) ? KKB_SMOOTH : above;
    if (above != KKB_NOWHERE)
        return above;
    mpfr_t next;
    mpfr_init2(next, mpfr_get_prec(k->lo));
    mpfr_rint_ceil(next, k->lo, MPFR_RNDN); /* exact */
    above = mpfr_lessequal_p(next, k->hi) ? KKB_PARTIAL : KKB_NOWHERE;
    mpfr_clear(next);
    return above;
}

static void enclose(kkb_interval *out, const kkb_interval *n, const kkb_interval *k)
{
    long precision = mpfr_get_prec(out->lo);
    kkb_regularity own = domain(n, k);
    bool is_thin = kkb_interval_is_thin(n, precision) && kkb_interval_is_thin(k, precision);
    if (own != KKB_SMOOTH)
        kkb_interval_set_whole(out, own);
    else if (is_thin || mpfr_sgn(n->lo) < 0)
        by_ball(out, n, k);
    else
        by_shape(out, n, k);
    out->regularity = KKB_MIN(own, KKB_MIN(n->regularity, k->regularity));
}

const kkb_bivariate kkb_binomial = {ball, series, enclose,
                                    "binomial(x, y)*(harmonic(x - y) - harmonic(y))"};

/* By halves, so that the products are balanced. */
static void falling_product(mpq_t out, const mpq_t n, unsigned long from, unsigned long to)
{
    mpq_t other;
    mpq_init(other);
    if (to - from == 1) {
        mpq_set_ui(other, from, 1);
        mpq_sub(out, n, other);
        mpq_set_ui(other, 1, to);
    } else {
        falling_product(out, n, from, (from + to) / 2);
        falling_product(other, n, (from + to) / 2, to);
    }
    mpq_mul(out, out, other);
    mpq_clear(other);
}

/* Unless n is a negative integer, k and n - k may change places. */
bool kkb_exact_binomial(kkb_surd *out, const mpq_t n, const mpq_t k, size_t bits)
{
    mpq_t count;
    mpq_t value;
    mpq_inits(count, value, NULL);
    mpq_sub(count, n, k);
    bool is_whole = kkb_rational_is_integer(n);
    if (!kkb_rational_is_integer(count) || (is_whole && (mpq_sgn(n) < 0 || mpq_cmp(k, count) < 0)))
        mpq_set(count, k);
    size_t most = bits / (is_whole ? kkb_rational_bits(n) + 1 : 8 * (kkb_rational_bits(n) + 8));
    bool is_known = kkb_rational_is_integer(count) && mpq_cmp_ui(count, most, 1) <= 0;
    bool is_row = is_whole && mpq_sgn(n) >= 0 && mpq_cmp_ui(n, bits, 1) <= 0; /* it is below 2^n */
    is_known |= is_row && kkb_rational_is_integer(count);
    if (is_known && mpq_sgn(count) >= 0 && is_row)
        mpz_bin_uiui(mpq_numref(value), mpz_get_ui(mpq_numref(n)), mpz_get_ui(mpq_numref(count)));
    else if (is_known && mpq_sgn(count) >= 0 && is_whole)
        mpz_bin_ui(mpq_numref(value), mpq_numref(n), mpz_get_ui(mpq_numref(count)));
    else if (is_known && mpq_sgn(count) > 0)
        falling_product(value, n, 0, mpz_get_ui(mpq_numref(count)));
    else
        mpq_set_ui(value, mpq_sgn(count) == 0, 1);
    kkb_surd_set_q(out, value);
    mpq_clears(count, value, NULL);
    return is_known;
}
