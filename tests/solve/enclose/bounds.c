/* Bernstein bounds and asymptotic estimates, against exact values of random formulas. */
#include "solve/enclose/asymptotic.h"
#include "solve/enclose/bernstein.h"
#include "support/grid.h"
#include "support/sample.h"
#include "support/suite.h"

static void evaluate(mpq_t sum, const fmpz_mpoly_t p, const test_grid *s)
{
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(sum, 0, 1);
    for (slong i = 0; i < p->length; i++) {
        fmpz_get_mpz(mpq_numref(term), p->coeffs + i);
        mpz_set_ui(mpq_denref(term), 1);
        for (int v = 0; v < 2; v++)
            for (slong k = fmpz_mpoly_get_term_var_exp_si(p, i, v, kkb_ring_context(s->space.ring));
                 k > 0; k--)
                mpq_mul(term, term, s->at[v]);
        mpq_add(sum, sum, term);
    }
    mpq_clear(term);
}

static void check_fraction(test_grid *s, const kkb_fraction *f, const mpfr_t upper)
{
    kkb_signs signs = kkb_bernstein_signs(&s->space, f->num, &s->space.whole);
    mpq_t num;
    mpq_t den;
    mpq_inits(num, den, NULL);
    while (test_grid_advance(s)) {
        evaluate(num, f->num, s);
        evaluate(den, f->den, s);
        REQUIRE(mpq_sgn(den) && signs & kkb_signs_of(mpq_sgn(num)), "signs of %s",
                kkb_buffer_text(&s->text));
        mpq_div(num, num, den);
        REQUIRE(mpq_equal(num, s->value), "value of %s", kkb_buffer_text(&s->text));
        REQUIRE(mpfr_cmp_q(upper, s->value) >= 0, "bound on %s", kkb_buffer_text(&s->text));
    }
    mpq_clears(num, den, NULL);
}

START_TEST(a_fraction_keeps_the_value_and_its_bernstein_form_bounds_it)
{
    test_random random = test_random_seeded(3);
    mpfr_t upper;
    mpfr_init2(upper, 6);
    int bounded = 0;
    for (int i = 0; i < 400; i++) {
        test_grid s;
        test_grid_begin(&s, &random, TEST_RATIONAL, "2/3");
        const kkb_fraction *f = kkb_fraction_of(s.space.ring, s.charted);
        mpfr_set_inf(upper, 1);
        if (f) {
            kkb_bernstein_bound(upper, &s.space, f, &s.space.whole);
            check_fraction(&s, f, upper);
        }
        bounded += mpfr_number_p(upper);
        test_grid_end(&s);
    }
    ck_assert_int_gt(bounded, 250);
    mpfr_clear(upper);
}
END_TEST

START_TEST(an_asymptotic_estimate_holds_every_value_off_its_face)
{
    test_random random = test_random_seeded(5);
    kkb_interval range;
    kkb_interval_init(&range, 63);
    int improved = 0;
    for (int i = 0; i < 1000; i++) {
        test_grid s;
        kkb_asymptotic_facts facts;
        test_grid_begin(&s, &random, i % 4 < 2 ? TEST_RATIONAL : TEST_DISGUISED, "1/8");
        const kkb_box *box = &s.space.whole;
        REQUIRE(kkb_asymptotic_enclose(&range, &facts, &s.space, s.charted, box, 0, i % 2),
                "too wide");
        improved += kkb_interval_is_bounded(&range) &&
                    !kkb_interval_is_bounded(kkb_enclose(s.space.tape, s.charted));
        while (test_grid_advance(&s))
            REQUIRE(mpq_equal(s.at[0], i % 2 ? box->hi[0] : box->lo[0]) ||
                        (test_interval_contains(&range, s.value) &&
                         facts.signs & kkb_signs_of(mpq_sgn(s.value))),
                    "%s", kkb_buffer_text(&s.text));
        test_grid_end(&s);
    }
    ck_assert_int_gt(improved, 0);
    kkb_interval_clear(&range);
}
END_TEST

Suite *solve_enclose_bounds_suite(void)
{
    return TEST_SUITE("solve/enclose/bounds",
                      a_fraction_keeps_the_value_and_its_bernstein_form_bounds_it,
                      an_asymptotic_estimate_holds_every_value_off_its_face);
}
