/* Enclosures of values that lie outside the caller's exponent range. */
#include "base/memory.h"
#include "support/library.h"

static const char *const values[] = {"1000", "-1000", "1/1000", "-1/1000"};

START_TEST(an_enclosure_overflows_and_underflows_outward)
{
    kkb_expr *expr = test_expr(values[_i]);
    MPFR_DECL_INIT(lo, 8);
    MPFR_DECL_INIT(hi, 8);
    mpq_t q;
    mpq_init(q);
    mpq_set_str(q, values[_i], 10);
    mpfr_set_emin(-2);
    mpfr_set_emax(2);
    SUCCEEDS(kkb_expr_get_enclosure(lo, hi, expr, NULL));
    mpfr_set_emin(MPFR_EMIN_DEFAULT);
    mpfr_set_emax(MPFR_EMAX_DEFAULT);
    ck_assert(mpfr_cmp_q(lo, q) < 0 && mpfr_cmp_q(hi, q) > 0);
    mpq_clear(q);
    kkb_expr_free(expr);
}
END_TEST

Suite *api_outward_suite(void)
{
    return test_suite_loop(suite_create("api/outward"),
                           an_enclosure_overflows_and_underflows_outward, KKB_COUNT(values));
}
