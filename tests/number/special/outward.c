/* Ends that MPFR cannot hold are rounded outward. */
#include "number/special/parts.h"
#include "support/suite.h"

START_TEST(a_ball_past_the_exponents_stays_inside)
{
    kkb_interval x;
    arb_t ball;
    kkb_interval_init(&x, 63);
    arb_init(ball);
    arb_one(ball);
    arb_mul_2exp_si(ball, ball, mpfr_get_emax() + 100);
    kkb_interval_set_arb(&x, ball);
    ck_assert(mpfr_regular_p(x.lo) && mpfr_inf_p(x.hi));
    arb_inv(ball, ball, 63);
    kkb_interval_set_arb(&x, ball);
    ck_assert(mpfr_zero_p(x.lo) && mpfr_sgn(x.hi) > 0);
    arb_clear(ball);
    kkb_interval_clear(&x);
}
END_TEST

Suite *number_special_outward_suite(void)
{
    return TEST_SUITE("number/special/outward", a_ball_past_the_exponents_stays_inside);
}
