/* Formulas as quotients of polynomials. */
#include "support/problem.h"
#include "support/suite.h"

START_TEST(a_common_factor_cancels)
{
    test_problem p;
    test_problem_begin(&p, "(x^3 - y^3)/(x^2 + x y + y^2) + y", "0", "1");
    const kkb_fraction *f = kkb_fraction_of(p.space->ring, p.charted);
    const fmpz_mpoly_ctx_struct *ctx = kkb_ring_context(p.space->ring);
    ck_assert_uint_eq(kkb_poly_variables(f->num, ctx), 1);
    ck_assert_uint_eq(kkb_poly_variables(f->den, ctx), 0);
    ck_assert_int_eq(fmpz_mpoly_degree_si(f->num, 0, ctx), 1);
    test_problem_end(&p);
}
END_TEST

Suite *solve_algebra_ring_suite(void)
{
    return TEST_SUITE("solve/algebra/ring", a_common_factor_cancels);
}
