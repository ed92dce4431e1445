/* The optimizer's directed roundings, each where a bound is tight to its last bit. */
#include "support/problem.h"
#include "support/suite.h"

/* On the whole domain, with no bound yet. The problem owns it. */
static kkb_candidate *add_candidate(test_problem *p)
{
    MPFR_DECL_INIT(infinity, 8);
    mpfr_set_inf(infinity, 1);
    kkb_candidate *c = kkb_candidate_new(
        &p->space->whole, kkb_stratum_of(&p->bb.strata, p->space, p->charted), infinity);
    kkb_candidates_add(&p->bb.finished, c);
    return c;
}

/* The value is exactly 1 at the centre, and more at 1/2, by far less than one bit. */
START_TEST(the_mean_value_form_keeps_a_tiny_rise)
{
    test_problem p;
    test_problem_begin(&p, "1 + x (1 - x^2)/2^1000", "-1", "1");
    kkb_candidate *c = add_candidate(&p);
    ck_assert(kkb_examine(&p.bb, c));
    ck_assert(mpfr_number_p(c->upper) && mpfr_cmp_ui(c->upper, 1) > 0);
    test_problem_end(&p);
}
END_TEST

/* The maximum 1 is known to 8 bits, and a rival has reached 1 - 2^-20. That misses 40 bits. */
START_TEST(a_rival_is_not_rounded_up_to_the_maximum)
{
    test_problem p;
    test_problem_begin(&p, "1 - x/2^20", "0", "1");
    p.bb.goal.bits = 40;
    mpfr_set_ui(p.bb.lower, 1, MPFR_RNDN);
    kkb_candidate *c = add_candidate(&p);
    mpfr_set_prec(c->reached, 63);
    mpfr_set_d(c->reached, 1 - 0x1p-20, MPFR_RNDN);
    ck_assert_int_ge(kkb_witness_shortfall(&p.bb, c), 20);
    test_problem_end(&p);
}
END_TEST

Suite *solve_optimize_outward_suite(void)
{
    return TEST_SUITE("solve/optimize/outward", the_mean_value_form_keeps_a_tiny_rise,
                      a_rival_is_not_rounded_up_to_the_maximum);
}
