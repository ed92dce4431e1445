/* Sturm's theorem and square factors, against polynomials that are built from known factors. */
#include "solve/algebra/sturm.h"
#include "solve/algebra/square_free.h"
#include "support/random.h"
#include "support/suite.h"

/* The roots are integers within REACH of zero. */
enum { REACH = 4, PLACES = 2 * REACH + 1 };

/* p *= (a x^power + b y + c)^times */
static void multiply(kkb_poly *p, long a, int power, long b, long c, long times)
{
    const long coefficients[] = {a, b, c};
    const uint16_t powers[][KKB_POLY_VARIABLES] = {{(uint16_t)power}, {0, 1}, {0}};
    kkb_poly factor = {0};
    mpz_t z;
    mpz_init(z);
    for (int i = 0; i < 3; i++) {
        mpz_set_si(z, coefficients[i]);
        kkb_poly_append(&factor, z, powers[i]);
    }
    kkb_poly_normalize(&factor);
    REQUIRE(kkb_poly_pow(&factor, &factor, (unsigned long)times) && kkb_poly_mul(p, p, &factor),
            "too large");
    mpz_clear(z);
    kkb_poly_clear(&factor);
}

static long sign_at_quarter(long lead, const long *multiplicities, long quarters)
{
    for (long i = 0; i < PLACES; i++) {
        long offset = quarters - 4 * (i - REACH);
        for (long j = 0; j < multiplicities[i]; j++)
            lead *= (offset > 0) - (offset < 0);
    }
    return lead;
}

/* The ends are halves, so the quarters meet every root and every gap. */
static void try_box(test_random *random, const kkb_sturm *sturm, long lead,
                    const long *multiplicities)
{
    long lo = test_random_between(random, -PLACES, PLACES);
    long hi = lo + test_random_between(random, 1, 6);
    kkb_box box;
    kkb_box_init(&box, 1);
    box.open_lo = test_random_one_in(random, 2);
    box.open_hi = test_random_one_in(random, 2);
    mpq_set_si(box.lo[0], lo, 1);
    mpq_set_si(box.hi[0], hi, 1);
    mpq_div_2exp(box.lo[0], box.lo[0], 1);
    mpq_div_2exp(box.hi[0], box.hi[0], 1);
    kkb_signs expected = 0;
    for (long q = 2 * lo + box.open_lo; q <= 2 * hi - box.open_hi; q++)
        expected |= kkb_signs_of(sign_at_quarter(lead, multiplicities, q));
    kkb_budget budget = kkb_budget_of(1, 0);
    kkb_signs signs = kkb_sturm_signs(sturm, &box, &budget);
    REQUIRE(signs == expected, "from %ld/2 to %ld/2: %u, not %u", lo, hi, signs, expected);
    kkb_box_clear(&box);
}

START_TEST(the_signs_are_exactly_those_of_the_factors)
{
    test_random random = test_random_seeded(1);
    for (int trial = 0; trial < 300; trial++) {
        long lead = test_random_one_in(&random, 2) ? 3 : -2;
        long multiplicities[PLACES] = {0};
        kkb_poly p = {0};
        kkb_poly_set_power(&p, 0, 0);
        multiply(&p, 0, 1, 0, lead, 1);
        multiply(&p, 2, 2, 0, 1, test_random_between(&random, 1, 2));
        for (long i = 0; i < PLACES; i++) {
            multiplicities[i] =
                test_random_one_in(&random, 3) ? test_random_between(&random, 1, 4) : 0;
            multiply(&p, 1, 1, 0, REACH - i, multiplicities[i]);
        }
        kkb_budget budget = kkb_budget_of(100000000, 0);
        kkb_sturm *sturm = kkb_sturm_new(&p, 0, &budget);
        REQUIRE(sturm, "no chain in trial %d", trial);
        for (int i = 0; i < 20; i++)
            try_box(&random, sturm, lead, multiplicities);
        kkb_sturm_free(sturm);
        kkb_poly_clear(&p);
    }
}
END_TEST

START_TEST(a_chain_that_the_budget_cuts_short_is_refused)
{
    kkb_poly p = {0};
    kkb_poly_set_power(&p, 0, 1);
    multiply(&p, 1, 2, 0, -2, 3);
    kkb_budget budget = kkb_budget_of(100, 0);
    ck_assert_ptr_null(kkb_sturm_new(&p, 0, &budget));
    kkb_poly_clear(&p);
}
END_TEST

/* (x - y)^i (2x^2 + 3y + 1)^j */
START_TEST(a_square_factor_is_split_off_exactly)
{
    int i = 1 + _i % 4;
    int j = _i / 4;
    kkb_poly p = {0};
    kkb_poly base = {0};
    kkb_poly rest = {0};
    kkb_poly_set_power(&p, 0, 0);
    multiply(&p, 1, 1, -1, 0, i);
    multiply(&p, 2, 2, 3, 1, j);
    multiply(&p, 0, 1, 0, -6, 1);
    bool found = kkb_poly_split_square(&base, &rest, &p);
    ck_assert_int_eq(found, i > 1 || j > 1);
    if (found) {
        ck_assert_int_eq(kkb_poly_degree(&base, 1), (i > 1) + (j > 1));
        ck_assert(kkb_poly_mul(&rest, &rest, &base) && kkb_poly_mul(&rest, &rest, &base));
        kkb_poly_sub(&rest, &rest, &p);
        ck_assert_uint_eq(rest.count, 0);
    }
    ck_assert_int_eq(kkb_poly_remove_repeats(&p), found);
    ck_assert_int_eq(kkb_poly_degree(&p, 1), 1 + (j > 0));
    kkb_poly_clear(&p);
    kkb_poly_clear(&base);
    kkb_poly_clear(&rest);
}
END_TEST

Suite *solve_algebra_sturm_suite(void)
{
    Suite *suite = TEST_SUITE("solve/algebra/sturm", the_signs_are_exactly_those_of_the_factors,
                              a_chain_that_the_budget_cuts_short_is_refused);
    return test_suite_loop(suite, a_square_factor_is_split_off_exactly, 16);
}
