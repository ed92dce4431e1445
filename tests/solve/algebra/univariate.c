/* The signs of polynomials whose roots are known. */
#include "solve/algebra/univariate.h"
#include "support/suite.h"

/* (x - 5)((3x - 1)^2 2^bits + shift), on [0, 1]: two roots if the shift is negative, else none. */
static kkb_signs signs_of_near_miss(slong bits, slong shift, kkb_ration *ration)
{
    fmpz_poly_t f;
    fmpz_poly_t g;
    fmpz_poly_init(f);
    fmpz_poly_init(g);
    fmpz_poly_set_str(f, "3  1 -6 9");
    fmpz_poly_scalar_mul_2exp(f, f, (ulong)bits);
    fmpz_add_si(f->coeffs, f->coeffs, shift);
    fmpz_poly_set_str(g, "2  -5 1");
    fmpz_poly_mul(f, f, g);
    const kkb_segment unit = {.width = {1}, .scale = {1}};
    kkb_signs signs = kkb_univariate_signs(f, &unit, ration);
    fmpz_poly_clear(f);
    fmpz_poly_clear(g);
    return signs;
}

/* Halving tells the first few apart, and the others take Sturm's theorem. */
START_TEST(two_close_roots_are_told_from_a_near_miss)
{
    kkb_budget budget = kkb_budget_of(10000000, 0);
    for (slong bits = 2; bits < 10000; bits *= 2) {
        kkb_ration ration = {.budget = &budget};
        ck_assert_uint_eq(signs_of_near_miss(bits, 1, &ration), KKB_NEGATIVE);
        ck_assert_uint_eq(signs_of_near_miss(bits, -1, &ration), KKB_ANY_SIGN);
    }
}
END_TEST

START_TEST(a_count_that_costs_too_much_is_not_begun)
{
    kkb_budget budget = kkb_budget_of(10000000, 0);
    kkb_ration ration = {.budget = &budget};
    ck_assert_uint_eq(signs_of_near_miss(1000000, 1, &ration), KKB_ANY_SIGN);
    ck_assert(!kkb_budget_is_spent(&budget));
    kkb_budget_spend(&budget, 10000000);
    ck_assert_uint_eq(signs_of_near_miss(2, 1, &ration), KKB_ANY_SIGN);
}
END_TEST

Suite *solve_algebra_univariate_suite(void)
{
    return TEST_SUITE("solve/algebra/univariate", two_close_roots_are_told_from_a_near_miss,
                      a_count_that_costs_too_much_is_not_begun);
}
