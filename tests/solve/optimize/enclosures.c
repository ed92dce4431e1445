/* The enclosure of an optimum, against exact values of random formulas. */
#include "solve/optimize/optimize.h"
#include "support/grid.h"
#include "support/suite.h"

/* An enclosure is true however early the search is stopped. */
START_TEST(no_value_beats_an_optimum)
{
    static const kkb_context hurried = {.sixteenths = 1};
    test_random random = test_random_seeded(6);
    int certified = 0;
    for (int i = 0; i < 150; i++) {
        test_grid s;
        kkb_optimum optimum;
        kkb_goal goal = {.bits = 30, .minimize = i % 2};
        test_grid_begin(&s, &random, TEST_KINKED, "2");
        kkb_status status = kkb_optimize(&optimum, s.t.sheet.graph, &hurried, s.node, &s.domains,
                                         goal, NULL, &s.t.error);
        certified += optimum.outcome == KKB_CERTIFIED;
        while (test_grid_advance(&s))
            REQUIRE(status == KKB_OK &&
                        (goal.minimize ? mpfr_cmp_q(optimum.value.lo, s.value) <= 0
                                       : mpfr_cmp_q(optimum.value.hi, s.value) >= 0),
                    "%s", kkb_buffer_text(&s.text));
        kkb_optimum_clear(&optimum);
        test_grid_end(&s);
    }
    ck_assert_int_gt(certified, 0);
}
END_TEST

Suite *solve_optimize_enclosures_suite(void)
{
    return TEST_SUITE("solve/optimize/enclosures", no_value_beats_an_optimum);
}
