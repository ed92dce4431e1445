/* Directed roundings that only rare operands can tell from their opposites. */
#include "base/memory.h"
#include "number/ball.h"
#include "number/decimal.h"
#include "support/suite.h"

/* Each width is itself beyond MPFR's range. */
START_TEST(a_width_that_overflows_or_underflows_is_still_bounded)
{
    kkb_interval x;
    kkb_interval_init(&x, 8);
    mpfr_set_si_2exp(x.lo, -1, mpfr_get_emax() - 1, MPFR_RNDN);
    mpfr_set_si_2exp(x.hi, 1, mpfr_get_emax() - 1, MPFR_RNDN);
    ck_assert_int_gt(kkb_interval_width_exponent(&x), mpfr_get_emax());
    mpfr_set_si_2exp(x.lo, 128, mpfr_get_emin() - 8, MPFR_RNDN);
    mpfr_set_si_2exp(x.hi, 129, mpfr_get_emin() - 8, MPFR_RNDN);
    ck_assert_int_gt(kkb_interval_width_exponent(&x), mpfr_get_emin() - 8);
    kkb_interval_clear(&x);
}
END_TEST

START_TEST(an_intersection_holds_ends_that_are_finer_than_its_own)
{
    kkb_interval x;
    kkb_interval thirds;
    mpq_t q;
    mpq_init(q);
    mpq_set_ui(q, 1, 3);
    kkb_interval_init(&x, 8);
    kkb_interval_init(&thirds, 200);
    kkb_interval_set_q(&thirds, q);
    kkb_interval_narrow(&x, &thirds);
    ck_assert(mpfr_cmp_q(x.lo, q) < 0 && mpfr_cmp_q(x.hi, q) > 0 &&
              kkb_interval_width_exponent(&x) < -6);
    kkb_interval_clear(&x);
    kkb_interval_clear(&thirds);
    mpq_clear(q);
}
END_TEST

static const struct {
    long exponent;
    kkb_rounding mode;
    const char *text;
} unprintable[] = {
    {900000000, KKB_DOWN, "-inf"},
    {-900000000, KKB_DOWN, "-0.01"},
    {-900000000, KKB_UP, "0.00"},
};

START_TEST(an_unprintable_negative_end_moves_outward)
{
    MPFR_DECL_INIT(x, 8);
    kkb_buffer out = {0};
    mpfr_set_si_2exp(x, -1, unprintable[_i].exponent, MPFR_RNDN);
    kkb_put_rounded_fr(&out, x, (kkb_digits){2, false}, unprintable[_i].mode);
    ck_assert_str_eq(out.data, unprintable[_i].text);
    kkb_buffer_clear(&out);
}
END_TEST

#ifdef KKB_HAS_BALLS

/* One end is 1, and the other is 2^-200 away, so the ball must reach past 1 on that side. */
START_TEST(a_ball_holds_ends_that_are_finer_than_its_unit)
{
    kkb_interval x;
    kkb_ball ball;
    kkb_interval_init(&x, 256);
    kkb_interval_set_si(&x, 1);
    mpfr_ptr end = _i ? x.hi : x.lo;
    mpfr_add_d(end, end, _i ? 0x1p-200 : -0x1p-200, MPFR_RNDN);
    ck_assert(kkb_ball_set_interval(&ball, &x));
    kkb_wide one = (kkb_wide)1 << -ball.exponent;
    ck_assert(_i ? ball.middle + ball.radius > one : ball.middle - ball.radius < one);
    kkb_interval_clear(&x);
}
END_TEST

#endif

Suite *number_outward_suite(void)
{
    Suite *suite =
        TEST_SUITE("number/outward", a_width_that_overflows_or_underflows_is_still_bounded,
                   an_intersection_holds_ends_that_are_finer_than_its_own);
#ifdef KKB_HAS_BALLS
    test_suite_loop(suite, a_ball_holds_ends_that_are_finer_than_its_unit, 2);
#endif
    return test_suite_loop(suite, an_unprintable_negative_end_moves_outward,
                           KKB_COUNT(unprintable));
}
