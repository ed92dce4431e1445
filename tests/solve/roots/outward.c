/* The root finder's directed roundings, each where a bound is tight to its last bit. */
#include "solve/roots/roots.h"
#include "support/problem.h"
#include "support/sample.h"
#include "support/suite.h"

/* Every point is a root. The narrow inside is enclosed more finely than the end that it joins. */
START_TEST(a_stretch_of_roots_keeps_its_lower_end)
{
    test_problem p;
    kkb_roots roots = {0};
    test_problem_begin(&p, "floor(x)", "1/3", "1/3 + 1/2^100");
    p.space->whole.open_lo = 1;
    kkb_find_roots_in(&roots, p.space, p.charted, (kkb_goal){.bits = 10});
    ck_assert_uint_eq(roots.count, 1);
    ck_assert(test_interval_contains(&roots.items[0].range, p.space->whole.lo[0]));
    kkb_roots_clear(&roots);
    test_problem_end(&p);
}
END_TEST

Suite *solve_roots_outward_suite(void)
{
    return TEST_SUITE("solve/roots/outward", a_stretch_of_roots_keeps_its_lower_end);
}
