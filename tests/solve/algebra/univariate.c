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

/* (x^k - 2)^2 2^1000 + shift, with -2 for 2 if k is odd, on [-2, 1] or [0, 2]. Only in x^k is its
   degree low enough to be afforded. */
START_TEST(a_polynomial_in_a_power_is_counted_on_the_right_side)
{
    slong k = 40 + _i % 2;
    bool is_left = _i / 2 % 2;
    bool has_roots = _i / 4;
    fmpz_poly_t f;
    fmpz_poly_init(f);
    fmpz_poly_set_coeff_si(f, k, 1);
    fmpz_poly_set_coeff_si(f, 0, k % 2 ? 2 : -2);
    fmpz_poly_sqr(f, f);
    fmpz_poly_scalar_mul_2exp(f, f, 1000);
    fmpz_add_si(f->coeffs, f->coeffs, has_roots ? -1 : 1);
    kkb_budget budget = kkb_budget_of(10000000, 0);
    const kkb_segment s = {.lo = {is_left ? -2 : 0}, .width = {is_left ? 3 : 2}, .scale = {1}};
    ck_assert_uint_eq(kkb_univariate_signs(f, &s, &(kkb_ration){.budget = &budget}),
                      has_roots && (is_left || k % 2 == 0) ? KKB_ANY_SIGN : KKB_POSITIVE);
    fmpz_poly_clear(f);
}
END_TEST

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
    Suite *suite = TEST_SUITE("solve/algebra/univariate", two_close_roots_are_told_from_a_near_miss,
                              a_count_that_costs_too_much_is_not_begun);
    return test_suite_loop(suite, a_polynomial_in_a_power_is_counted_on_the_right_side, 8);
}
