/* The header and the linker flags give Arb and Calcium, whichever FLINT there is. */
#include "base/flint.h"
#include "support/suite.h"

START_TEST(an_algebraic_number_is_enclosed_in_a_ball)
{
    qqbar_t root;
    arb_t ball;
    qqbar_init(root);
    arb_init(ball);
    qqbar_sqrt_ui(root, 2);
    ck_assert_int_eq(qqbar_degree(root), 2);
    qqbar_get_arb(ball, root, 64);
    arb_mul(ball, ball, ball, 64);
    ck_assert(arb_contains_si(ball, 2) && arb_rel_accuracy_bits(ball) > 50);
    arb_clear(ball);
    qqbar_clear(root);
    flint_cleanup();
}
END_TEST

Suite *base_flint_suite(void)
{
    return TEST_SUITE("base/flint", an_algebraic_number_is_enclosed_in_a_ball);
}
