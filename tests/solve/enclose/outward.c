/* The enclosures' directed roundings, each where a bound is tight to its last bit. */
#include "solve/asymptotic/asymptotic.h"
#include "solve/asymptotic/jet.h"
#include "support/problem.h"
#include "support/sample.h"
#include "support/suite.h"

/* The sign of u + k u^2 - s/2^n, with u = x - 1. */
static int parabola_sign(const mpq_t x, long k, long s, long n)
{
    mpq_t u;
    mpq_t sum;
    mpq_inits(u, sum, NULL);
    mpq_set(u, x);
    mpz_sub(mpq_numref(u), mpq_numref(u), mpq_denref(u));
    mpq_set_si(sum, k, 1);
    mpq_mul(sum, sum, u);
    mpq_mul(sum, sum, u);
    mpq_add(sum, sum, u);
    mpq_mul_2exp(sum, sum, (mp_bitcnt_t)n);
    int sign = mpq_cmp_si(sum, s, 1);
    mpq_clears(u, sum, NULL);
    return sign;
}

/* At the centre, the value and the slope are exact, so no other rounding hides a wrong one. */
START_TEST(a_newton_step_keeps_a_root_that_is_next_to_a_short_number)
{
    long k = _i / 2 - 1;
    long s = _i % 2 ? 1 : -1;
    for (long n = 40; n <= 80; n += 10) {
        test_problem p;
        kkb_box box;
        kkb_buffer text = {0};
        kkb_put_format(&text, "(x - 1) + (%ld)*(x - 1)^2 - (%ld)/2^%ld", k, s, n);
        test_problem_begin(&p, text.data, "1 - 1/2^36", "1 + 1/2^36");
        kkb_box_init_set(&box, &p.space->whole);
        kkb_equation *equation = &(kkb_equation){.value = p.charted};
        ck_assert_int_eq(kkb_newton_step(&box, p.space, &equation, 1, 1, 63), KKB_NEWTON_UNIQUE);
        ck_assert(!kkb_box_extended(&box) || kkb_box_width_exponent(&box, 0) < -55);
        REQUIRE(parabola_sign(box.lo[0], k, s, n) <= 0 && parabola_sign(box.hi[0], k, s, n) >= 0,
                "the root of %s is lost", text.data);
        kkb_box_clear(&box);
        kkb_buffer_clear(&text);
        test_problem_end(&p);
    }
}
END_TEST

START_TEST(a_newton_step_keeps_the_root_for_each_value_of_another_axis)
{
    test_problem p;
    kkb_box box;
    test_problem_begin(&p, "x - y", "0", "1");
    kkb_box_init_set(&box, &p.space->whole);
    kkb_equation *equation = &(kkb_equation){.value = p.charted};
    ck_assert_int_eq(kkb_newton_step(&box, p.space, &equation, 1, 1, 63), KKB_NEWTON_UNIQUE);
    ck_assert(mpq_cmp_ui(box.lo[0], 1, 4) > 0 && mpq_cmp(box.lo[0], box.lo[1]) <= 0);
    ck_assert(mpq_cmp_ui(box.hi[0], 3, 4) < 0 && mpq_cmp(box.hi[0], box.hi[1]) >= 0);
    kkb_box_clear(&box);
    test_problem_end(&p);
}
END_TEST

/* Only at a few bits can the roundings of y^n/n! add up to what it lacks of exp(y). That is least
   where y is n, and both are 96 at the far end here. */
START_TEST(the_estimate_of_an_exponential_stays_below_it)
{
    MPFR_DECL_INIT(least, 200);
    kkb_interval range;
    kkb_interval_init(&range, 63);
    mpfr_set_ui(least, 96, MPFR_RNDN);
    mpfr_exp(least, least, MPFR_RNDD);
    for (long precision = 2; precision <= 8; precision++) {
        test_problem p;
        kkb_asymptotic_facts facts;
        test_problem_begin(&p, "exp(48/x^(1/4))", "0", "1/16");
        const kkb_box *box = &p.space->whole;
        kkb_tape_begin(p.space->tape, precision);
        kkb_interval_set_ends(kkb_tape_input(p.space->tape, p.space->coordinates[0]), box->lo[0],
                              box->hi[0]);
        ck_assert(kkb_asymptotic_enclose(&range, &facts, p.space, p.charted, box, 0, false));
        ck_assert(facts.diverges && mpfr_lessequal_p(range.lo, least));
        test_problem_end(&p);
    }
    kkb_interval_clear(&range);
}
END_TEST

START_TEST(a_jet_covers_a_reach_that_is_finer_than_the_tape)
{
    test_problem p;
    kkb_interval reach;
    test_problem_begin(&p, "x", "0", "1/3");
    kkb_jets jets = {.space = p.space};
    kkb_interval_init(&reach, 200);
    kkb_interval_set_q(&reach, p.space->whole.hi[0]);
    ck_assert(test_interval_contains(kkb_jet_range(&jets, kkb_jet_variable(&jets, &reach)),
                                     p.space->whole.hi[0]));
    kkb_interval_clear(&reach);
    kkb_jets_clear(&jets);
    test_problem_end(&p);
}
END_TEST

START_TEST(round_switches_at_the_half_that_the_box_holds)
{
    test_problem p;
    kkb_switch s;
    test_problem_begin(&p, "round(x)", "2.4", "2.6");
    ck_assert(kkb_switch_of(&s, p.space, p.charted));
    ck_assert(test_folds_to(s.branches[0], "2") && test_folds_to(s.branches[2], "3"));
    test_problem_end(&p);
}
END_TEST

Suite *solve_enclose_outward_suite(void)
{
    Suite *suite = TEST_SUITE("solve/enclose/outward",
                              a_newton_step_keeps_the_root_for_each_value_of_another_axis,
                              the_estimate_of_an_exponential_stays_below_it,
                              a_jet_covers_a_reach_that_is_finer_than_the_tape,
                              round_switches_at_the_half_that_the_box_holds);
    return test_suite_loop(suite, a_newton_step_keeps_a_root_that_is_next_to_a_short_number, 6);
}
