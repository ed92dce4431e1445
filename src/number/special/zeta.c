/* Riemann's zeta function. */
#include "number/special/parts.h"

void kkb_series_zeta(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    acb_t one;
    acb_init(one);
    acb_one(one);
    acb_poly_zeta_series(out, x, one, 0, n, precision);
    acb_clear(one);
}

kkb_regularity kkb_zeta_domain(const kkb_interval *x)
{
    if (mpfr_cmp_si(x->lo, 1) > 0 || mpfr_cmp_si(x->hi, 1) < 0)
        return KKB_SMOOTH;
    return kkb_interval_is_point(x) ? KKB_NOWHERE : KKB_PARTIAL;
}

/* On the right of the pole, the terms of the Dirichlet series show that the derivatives alternate
   in sign. On its left, zeta falls from -2 on. */
bool kkb_zeta_shape(kkb_interval *out, const kkb_function *f, int order, const kkb_interval *x)
{
    if (mpfr_cmp_si(x->lo, 1) < 0)
        return mpfr_cmp_si(x->lo, -2) >= 0 && mpfr_cmp_si(x->hi, 1) <= 0 &&
               kkb_falling(out, f, order, x);
    kkb_values_between(out, f, order, order % 2 ? x->lo : x->hi, order % 2 ? x->hi : x->lo);
    if (order % 2 && mpfr_sgn(out->hi) > 0)
        mpfr_set_zero(out->hi, 1);
    if (order % 2 == 0 && mpfr_cmp_si(out->lo, !order) < 0)
        mpfr_set_si(out->lo, !order, MPFR_RNDN); /* exact */
    return true;
}

static void bernoulli_over(mpq_t out, unsigned long n, const mpz_t divisor)
{
    fmpq_t b;
    fmpq_init(b);
    arith_bernoulli_number(b, n);
    fmpq_get_mpq(out, b);
    mpz_mul(mpq_denref(out), mpq_denref(out), divisor);
    mpq_canonicalize(out);
    fmpq_clear(b);
}

/* For even n > 0, zeta(1 - n) = -B_n/n and zeta(n) = |B_n| (2 pi)^n/(2 n!). */
static bool by_bernoulli(kkb_surd *out, long s)
{
    unsigned long n = (unsigned long)(s > 0 ? s : 1 - s);
    kkb_surd power = {0};
    mpq_t q;
    mpz_t divisor;
    mpq_init(q);
    mpz_init_set_si(divisor, s - 1);
    if (s > 0)
        mpz_fac_ui(divisor, n);
    bernoulli_over(q, n, divisor);
    if (s > 0) {
        mpq_abs(q, q);
        mpq_div_2exp(q, q, 1);
    }
    kkb_surd_set_q(out, q);
    kkb_surd_set_pi(&power, 2, 1);
    mpq_set_si(q, s, 1);
    bool is_known = s < 0 || (kkb_surd_pow(&power, &power, q) && kkb_surd_mul(out, out, &power));
    kkb_surd_clear(&power);
    mpq_clear(q);
    mpz_clear(divisor);
    return is_known;
}

bool kkb_exact_zeta(kkb_surd *out, const mpq_t x, const mpq_t y, size_t bits)
{
    enum { BITS_PER_INDEX = 1024 }; /* which keeps B_n to a second */
    (void)y;
    mpz_srcptr s = mpq_numref(x);
    if (!kkb_rational_is_integer(x) || (mpz_sgn(s) > 0 && mpz_odd_p(s)))
        return false;
    if (mpz_sgn(s) <= 0 && mpz_even_p(s)) {
        kkb_surd_set_si(out, mpz_sgn(s) ? 0 : -1, mpz_sgn(s) ? 1 : 2);
        return true;
    }
    return mpz_cmpabs_ui(s, bits / BITS_PER_INDEX) <= 0 && by_bernoulli(out, mpz_get_si(s));
}
