/* The two real branches of Lambert's W, the inverse of w exp(w). */
#include "number/special/parts.h"

/* Arb's branch -1 has its cut along the real values; the middle branch continues them. */
static void ball(acb_t out, const acb_t x, int branch, slong precision)
{
    fmpz_t k;
    fmpz_init_set_si(k, branch);
    if (acb_is_real(x)) {
        arb_lambertw(acb_realref(out), acb_realref(x), -branch, precision);
        arb_zero(acb_imagref(out));
    } else {
        acb_lambertw(out, x, k, branch ? ACB_LAMBERTW_MIDDLE : 0, precision);
    }
    fmpz_clear(k);
}

void kkb_ball_w(acb_t out, const acb_t x, slong precision)
{
    ball(out, x, 0, precision);
}

void kkb_ball_lower_w(acb_t out, const acb_t x, slong precision)
{
    ball(out, x, -1, precision);
}

static void series(acb_poly_t out, const acb_poly_t x, int branch, slong n, slong precision)
{
    fmpz_t k;
    fmpz_init_set_si(k, branch);
    acb_poly_lambertw_series(out, x, k, branch ? ACB_LAMBERTW_MIDDLE : 0, n, precision);
    fmpz_clear(k);
}

void kkb_series_w(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    series(out, x, 0, n, precision);
}

void kkb_series_lower_w(acb_poly_t out, const acb_poly_t x, slong n, slong precision)
{
    series(out, x, -1, n, precision);
}

kkb_regularity kkb_w_domain(const kkb_interval *x)
{
    if (mpfr_cmp_si_2exp(x->lo, -1, -2) >= 0)
        return KKB_SMOOTH;
    kkb_interval edge;
    kkb_interval t;
    kkb_interval_init(&edge, mpfr_get_prec(x->lo) + 8);
    kkb_interval_init(&t, mpfr_get_prec(x->lo) + 8);
    kkb_interval_set_si(&edge, -1);
    kkb_interval_exp(&t, &edge);
    kkb_interval_neg(&edge, &t);
    kkb_regularity regularity = mpfr_greater_p(x->lo, edge.hi) ? KKB_SMOOTH
                                : mpfr_less_p(x->hi, edge.lo)  ? KKB_NOWHERE
                                                               : KKB_PARTIAL;
    kkb_interval_clear(&edge);
    kkb_interval_clear(&t);
    return regularity;
}

kkb_regularity kkb_lower_w_domain(const kkb_interval *x)
{
    kkb_regularity regularity = mpfr_sgn(x->lo) >= 0 ? KKB_NOWHERE : kkb_w_domain(x);
    return regularity == KKB_SMOOTH && mpfr_sgn(x->hi) >= 0 ? KKB_PARTIAL : regularity;
}

/* W(k exp(k)) is k, on the branch that has k among its values. */
static bool at_exponential(kkb_surd *out, const kkb_surd *c, const kkb_surd *k, kkb_signs side)
{
    kkb_surd_set_si(out, 1, 1);
    bool holds = kkb_surd_equal(c, k) && kkb_surd_add(out, out, k) &&
                 kkb_signs_within(kkb_surd_sign(out), side);
    kkb_surd_set(out, k);
    return holds;
}

bool kkb_exact_w(kkb_surd *out, const kkb_surd *c, const kkb_surd *k)
{
    return at_exponential(out, c, k, KKB_NONNEGATIVE);
}

bool kkb_exact_lower_w(kkb_surd *out, const kkb_surd *c, const kkb_surd *k)
{
    return at_exponential(out, c, k, KKB_NONPOSITIVE);
}
