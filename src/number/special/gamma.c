/* Gamma, the factorial and the harmonic numbers. */
#include "base/memory.h"
#include "number/special/parts.h"

enum { GUARD = 32, FEW_TERMS = 40, FAR_BITS = 28 };

/* Gamma loses as many bits as its argument has before the point. */
static slong shift_precision(const acb_t x, slong precision)
{
    slong size = arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(x)));
    return precision + GUARD + KKB_MIN(KKB_MAX(size, 0), precision);
}

void kkb_ball_factorial(acb_t out, const acb_t x, slong precision)
{
    acb_add_ui(out, x, 1, KKB_MAX(shift_precision(x, precision), acb_bits(x)));
    acb_gamma(out, out, precision);
}

void kkb_series_factorial(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    acb_poly_add_si(out, x, 1, precision + GUARD);
    acb_poly_gamma_series(out, out, n, precision);
}

static void add_euler(acb_t x, slong precision)
{
    arb_t euler;
    arb_init(euler);
    arb_const_euler(euler, precision);
    acb_add_arb(x, x, euler, precision);
    arb_clear(euler);
}

void kkb_ball_harmonic(acb_t out, const acb_t x, slong precision)
{
    const arf_struct *n = arb_midref(acb_realref(x));
    if (acb_is_int(x) && arf_sgn(n) >= 0 && arf_cmp_si(n, FEW_TERMS + precision) < 0) {
        fmpq_t q;
        fmpq_init(q);
        fmpq_harmonic_ui(q, (ulong)arf_get_si(n, ARF_RND_DOWN));
        acb_set_fmpq(out, q, precision);
        fmpq_clear(q);
        return;
    }
    acb_add_ui(out, x, 1, precision + GUARD);
    acb_digamma(out, out, precision);
    add_euler(out, precision);
}

void kkb_series_harmonic(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    acb_t first;
    acb_init(first);
    acb_poly_add_si(out, x, 1, precision + GUARD);
    acb_poly_digamma_series(out, out, n, precision);
    acb_poly_get_coeff_acb(first, out, 0);
    add_euler(first, precision);
    acb_poly_set_coeff_acb(out, 0, first);
    acb_clear(first);
}

/* Whether an integer up to `last` lies in x; its ends count only if it `is_closed`. */
static bool holds_pole(const kkb_interval *x, long last, bool is_closed)
{
    if (mpfr_cmp_si(x->lo, last) >= is_closed)
        return false;
    if (is_closed && (mpfr_integer_p(x->lo) || mpfr_integer_p(x->hi)))
        return true;
    mpfr_t next;
    mpfr_init2(next, mpfr_get_prec(x->lo) + 1);
    mpfr_floor(next, x->lo);
    mpfr_add_ui(next, next, 1, MPFR_RNDD);
    bool holds = mpfr_less_p(next, x->hi);
    mpfr_clear(next);
    return holds;
}

static kkb_regularity off_poles(const kkb_interval *x, long last)
{
    if (!holds_pole(x, last, true))
        return KKB_SMOOTH;
    return kkb_interval_is_point(x) ? KKB_NOWHERE : KKB_PARTIAL;
}

kkb_regularity kkb_gamma_domain(const kkb_interval *x)
{
    return off_poles(x, 0);
}

kkb_regularity kkb_factorial_domain(const kkb_interval *x)
{
    return off_poles(x, -1);
}

/* Between poles, log |Gamma| is convex, and so lies above its tangent at a. This raises the lower
   end of `size` to the tangent's least value on x, and its upper end to the value at a. */
static void bound_by_tangent(kkb_interval *size, const kkb_function *f, long last, mpfr_srcptr a,
                             const kkb_interval *x)
{
    enum { SLOPE_BITS = 64 };
    const kkb_interval point = {{*a}, {*a}, KKB_SMOOTH};
    kkb_interval t[4];
    arb_t slope;
    for (int i = 0; i < 4; i++)
        kkb_interval_init(&t[i], mpfr_get_prec(size->lo));
    arb_init(slope);
    kkb_value_at(&t[1], f, 0, a);
    kkb_interval_abs(&t[0], &t[1]);
    mpfr_max(size->hi, size->hi, t[0].hi, MPFR_RNDN); /* exact */
    kkb_interval_get_arb(slope, &point, 0);
    arb_sub_si(slope, slope, last, mpfr_get_prec(a) + GUARD);
    if (mpfr_cmp_si(a, 2) >= 0 && mpfr_equal_p(a, x->lo))
        arb_zero(slope); /* it only rises from here */
    else if (arb_is_finite(slope))
        arb_digamma(slope, slope, KKB_MAX(SLOPE_BITS, mpfr_get_prec(size->lo) / 2));
    kkb_interval_set_arb(&t[1], slope);
    if (mpfr_number_p(a)) {
        kkb_interval_sub(&t[2], x, &point);
        kkb_interval_mul(&t[3], &t[1], &t[2]);
        kkb_interval_exp(&t[2], &t[3]);
        kkb_interval_mul(&t[3], &t[0], &t[2]);
        mpfr_max(size->lo, size->lo, t[3].lo, MPFR_RNDN); /* exact */
    }
    for (int i = 0; i < 4; i++)
        kkb_interval_clear(&t[i]);
    arb_clear(slope);
}

static bool is_negative_after(mpfr_srcptr x, long last)
{
    mpz_t below;
    mpz_init(below);
    if (mpfr_cmp_si(x, last) < 0)
        mpfr_get_z(below, x, MPFR_RNDD);
    bool is_negative = mpz_sgn(below) && mpz_odd_p(below) != (last % 2 != 0);
    mpz_clear(below);
    return is_negative;
}

/* For Gamma(x - last). On the right of its poles it is above 7/8, and it overflows before 2^28. */
static bool between_poles(kkb_interval *out, const kkb_function *f, long last,
                          const kkb_interval *x)
{
    if (holds_pole(x, last, false))
        return true;
    kkb_interval size;
    kkb_interval_init(&size, mpfr_get_prec(out->lo));
    mpfr_set_ui_2exp(size.lo, mpfr_cmp_si(x->lo, last) >= 0 ? 7 : 0, -3, MPFR_RNDD);
    mpfr_set_zero(size.hi, 1);
    if (mpfr_cmp_ui_2exp(x->lo, 1, FAR_BITS) > 0) {
        mpfr_set_ui_2exp(size.lo, 1, 1L << 30, MPFR_RNDD);
        mpfr_set_inf(size.hi, 1);
    } else {
        bound_by_tangent(&size, f, last, x->lo, x);
        bound_by_tangent(&size, f, last, x->hi, x);
    }
    (is_negative_after(x->lo, last) ? kkb_interval_neg : kkb_interval_set)(out, &size);
    kkb_interval_clear(&size);
    return true;
}

bool kkb_gamma_shape(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    return !order && between_poles(out, f, 0, x);
}

bool kkb_factorial_shape(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    return !order && between_poles(out, f, -1, x);
}

/* Derivative n is (-1)^(n+1) n! times the sum of (x + k)^-(n+1) over k >= 1. So those of odd order
   are positive, and on the right of the poles all have one sign. */
bool kkb_harmonic_shape(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    bool is_right = mpfr_cmp_si(x->lo, -1) >= 0;
    if (order % 2 ? !is_right : holds_pole(x, -1, false))
        return false;
    kkb_values_between(out, f, order, order % 2 ? x->hi : x->lo, order % 2 ? x->lo : x->hi);
    mpfr_ptr far = order % 2 ? out->lo : out->hi;
    if (order && is_right && mpfr_inf_p(far))
        mpfr_set_zero(far, 1);
    return true;
}

/* The argument, if it is an integer from 0 to `most`; else -1. */
static long small_integer(const mpq_t x, size_t most)
{
    bool is_small = kkb_rational_is_integer(x) && mpq_sgn(x) >= 0 && mpq_cmp_ui(x, most, 1) <= 0;
    return is_small ? mpz_get_si(mpq_numref(x)) : -1;
}

static bool factorial_of(kkb_surd *out, long n, size_t bits)
{
    if (n < 0 || (size_t)n * FLINT_BIT_COUNT((ulong)n) > bits)
        return false;
    mpq_t q;
    mpq_init(q);
    mpz_fac_ui(mpq_numref(q), (unsigned long)n);
    kkb_surd_set_q(out, q);
    mpq_clear(q);
    return true;
}

bool kkb_exact_gamma(kkb_surd *out, const mpq_t x, const mpq_t y, size_t bits)
{
    (void)y;
    return factorial_of(out, small_integer(x, bits) - 1, bits);
}

bool kkb_exact_factorial(kkb_surd *out, const mpq_t x, const mpq_t y, size_t bits)
{
    (void)y;
    return factorial_of(out, small_integer(x, bits), bits);
}

/* It has about 3n bits, and takes far longer than a product of that size. */
bool kkb_exact_harmonic(kkb_surd *out, const mpq_t x, const mpq_t y, size_t bits)
{
    (void)y;
    long n = small_integer(x, bits / 16);
    if (n < 0)
        return false;
    fmpq_t sum;
    mpq_t q;
    fmpq_init(sum);
    mpq_init(q);
    fmpq_harmonic_ui(sum, (ulong)n);
    fmpq_get_mpq(q, sum);
    kkb_surd_set_q(out, q);
    fmpq_clear(sum);
    mpq_clear(q);
    return true;
}
