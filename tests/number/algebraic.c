/* Real algebraic numbers, against FLINT's count of real roots and against known ones. */
#include "number/algebraic.h"
#include "support/random.h"
#include "support/suite.h"

static kkb_algebraics roots_of(const fmpz_poly_t p)
{
    kkb_budget budget = kkb_budget_of(100000000, 0);
    kkb_algebraics roots = {0};
    REQUIRE(kkb_algebraics_roots(&roots, p, &budget), "the budget ended");
    return roots;
}

static int sign_at(const fmpz_poly_t p, const fmpq_t x)
{
    fmpq_t y;
    fmpq_init(y);
    fmpz_poly_evaluate_fmpq(y, p, x);
    int sign = fmpq_sgn(y);
    fmpq_clear(y);
    return sign;
}

/* p is square-free, so it changes sign across each interval, and between neighbours nowhere. */
static void expect_isolated(const fmpz_poly_t p, kkb_algebraics *roots)
{
    kkb_interval range;
    kkb_algebraic gap;
    kkb_interval_init(&range, 200);
    kkb_algebraic_init(&gap);
    REQUIRE((slong)roots->count == fmpz_poly_num_real_roots(p), "%zu roots", roots->count);
    for (size_t i = 0; i < roots->count; i++) {
        kkb_algebraic *x = &roots->items[i];
        kkb_algebraic_between(gap.lo, i ? x - 1 : NULL, x);
        kkb_algebraic_set_fmpq(&gap, gap.lo);
        REQUIRE(kkb_algebraic_compare(&gap, x) < 0 &&
                    (!i || kkb_algebraic_compare(x - 1, &gap) < 0),
                "root %zu is out of order", i);
        kkb_algebraic_get_interval(&range, x);
        REQUIRE(sign_at(x->minimal, x->lo) == -sign_at(x->minimal, x->hi), "root %zu is lost", i);
        mpq_t end;
        mpq_init(end);
        fmpq_get_mpq(end, x->lo);
        REQUIRE(mpfr_cmp_q(range.lo, end) <= 0, "the lower end is too high");
        fmpq_get_mpq(end, x->hi);
        REQUIRE(mpfr_cmp_q(range.hi, end) >= 0, "the upper end is too low");
        REQUIRE(kkb_interval_is_point(&range) ||
                    kkb_interval_width_exponent(&range) < kkb_interval_size_exponent(&range) - 190,
                "root %zu is too wide", i);
        mpq_clear(end);
    }
    kkb_algebraic_clear(&gap);
    kkb_interval_clear(&range);
}

START_TEST(every_real_root_is_isolated)
{
    test_random random = test_random_seeded(1);
    fmpz_poly_t p;
    fmpz_poly_t factor;
    fmpz_poly_init(p);
    fmpz_poly_init(factor);
    for (int trial = 0; trial < 400; trial++) {
        fmpz_poly_one(p);
        for (long i = test_random_between(&random, 1, 3); i > 0; i--) {
            long size = test_random_one_in(&random, 4) ? 1000000 : 9;
            fmpz_poly_zero(factor);
            for (long j = test_random_between(&random, 1, 6); j >= 0; j--)
                fmpz_poly_set_coeff_si(factor, j, test_random_between(&random, -size, size));
            fmpz_poly_mul(p, p, factor);
        }
        if (fmpz_poly_degree(p) < 1 || !fmpz_poly_is_squarefree(p))
            continue;
        kkb_algebraics roots = roots_of(p);
        expect_isolated(p, &roots);
        kkb_algebraics_clear(&roots);
    }
    fmpz_poly_clear(p);
    fmpz_poly_clear(factor);
}
END_TEST

/* (x^3 - 2)^2 2^bits + shift has two roots if the shift is negative, and else none. */
START_TEST(two_close_roots_are_told_from_a_near_miss)
{
    fmpz_poly_t p;
    fmpz_poly_init(p);
    for (ulong bits = 3; bits < 30000; bits = 3 * bits + 2) {
        for (slong shift = -1; shift <= 1; shift += 2) {
            fmpz_poly_set_str(p, "7  4 0 0 -4 0 0 1");
            fmpz_poly_scalar_mul_2exp(p, p, bits);
            fmpz_add_si(p->coeffs, p->coeffs, shift);
            kkb_algebraics roots = roots_of(p);
            REQUIRE(roots.count == (shift < 0 ? 2 : 0), "%zu roots at %lu bits", roots.count, bits);
            kkb_algebraics_clear(&roots);
        }
    }
    fmpz_poly_clear(p);
}
END_TEST

/* The roots of x^2 - 2, among those of (x^2 - 2)(x^2 - 3)(2x - 3), are the second and third. */
START_TEST(one_number_from_two_polynomials_is_equal)
{
    fmpz_poly_t p;
    fmpz_poly_init(p);
    fmpz_poly_set_str(p, "3  -2 0 1");
    kkb_algebraics few = roots_of(p);
    fmpz_poly_set_str(p, "6  -18 12 15 -10 -3 2");
    kkb_algebraics many = roots_of(p);
    ck_assert_uint_eq(many.count, 5);
    for (int i = 0; i < 10; i++) {
        int order = kkb_algebraic_compare(&many.items[i % 5], &few.items[i / 5]);
        ck_assert_int_eq(kkb_signs_of(order), kkb_signs_of(i % 5 - 1 - i / 5));
    }
    kkb_algebraics_clear(&few);
    kkb_algebraics_clear(&many);
    fmpz_poly_clear(p);
}
END_TEST

START_TEST(what_the_budget_does_not_reach_is_not_begun)
{
    fmpz_poly_t p;
    fmpz_poly_init(p);
    fmpz_poly_set_coeff_si(p, 400, 1);
    fmpz_poly_set_coeff_si(p, 0, -2);
    kkb_budget budget = kkb_budget_of(1000, 0);
    kkb_algebraics roots = {0};
    ck_assert(!kkb_algebraics_roots(&roots, p, &budget));
    ck_assert(budget.was_short);
    ck_assert_int_eq(budget.work, 1000);
    fmpz_poly_clear(p);
}
END_TEST

Suite *number_algebraic_suite(void)
{
    return TEST_SUITE(
        "number/algebraic", every_real_root_is_isolated, two_close_roots_are_told_from_a_near_miss,
        one_number_from_two_polynomials_is_equal, what_the_budget_does_not_reach_is_not_begun);
}
