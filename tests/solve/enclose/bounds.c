/* Bernstein bounds, asymptotic estimates and Taylor models, against exact values. */
#include "base/memory.h"
#include "formula/derivative.h"
#include "solve/asymptotic/asymptotic.h"
#include "solve/enclose/bernstein.h"
#include "solve/enclose/taylor.h"
#include "support/grid.h"
#include "support/problem.h"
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

START_TEST(an_estimate_at_a_corner_holds_every_value_off_its_faces)
{
    test_random random = test_random_seeded(7);
    kkb_interval range;
    kkb_interval_init(&range, 63);
    MPFR_DECL_INIT(never, MPFR_PREC_MIN);
    mpfr_set_inf(never, -1);
    int tried = 0;
    for (int i = 0; i < 200; i++) {
        test_grid s;
        test_grid_begin(&s, &random, i % 2 ? TEST_RATIONAL : TEST_DISGUISED, "1/8");
        const kkb_box *box = &s.space.whole;
        if (kkb_narrow_axes(box, 3) == 3) {
            kkb_signs signs = kkb_corner_enclose(&range, &s.space, s.charted, box, 3, never);
            tried++;
            while (test_grid_advance(&s))
                REQUIRE(
                    mpq_equal(s.at[0], kkb_singular_end(box, 0) ? box->hi[0] : box->lo[0]) ||
                        mpq_equal(s.at[1], kkb_singular_end(box, 1) ? box->hi[1] : box->lo[1]) ||
                        (test_interval_contains(&range, s.value) &&
                         signs & kkb_signs_of(mpq_sgn(s.value))),
                    "%s", kkb_buffer_text(&s.text));
        }
        test_grid_end(&s);
    }
    ck_assert_int_gt(tried, 100);
    kkb_interval_clear(&range);
}
END_TEST

/* Each is zero. */
static const char *const disguises[] = {
    "sin(x)^2 + cos(x)^2 - 1",     "exp(x) exp(-x) - 1",          "tan(atan(x)) - x",
    "asin(x) + acos(x) - pi/2",    "log(x^3, 2) - 3 ln(x)/ln(2)", "cbrt(x - 1)^3 - x + 1",
    "(1 + x)^x - exp(x ln(1 + x))"};

START_TEST(a_taylor_model_sees_through_terms_that_cancel)
{
    test_problem p;
    kkb_buffer text = {0};
    mpq_t value;
    mpq_init(value);
    kkb_put_format(&text, "%s + (x - 1/4)^2/10^12", disguises[_i]);
    test_problem_begin(&p, text.data, "1/4", "1/4 + 1/64");
    kkb_space_load(p.space, p.space->tape, &p.space->whole, 191);
    const kkb_node *derivatives[] = {
        p.charted, kkb_derivative(p.space->graph, p.charted, p.space->coordinates[0])};
    ck_assert(kkb_taylor_narrow(p.space, derivatives, 2, 0, 191));
    for (int k = 0; k < 2; k++) {
        const kkb_interval *range = kkb_enclose(p.space->tape, derivatives[k]);
        mpq_set_ui(value, 0, 1);
        ck_assert(test_interval_contains(range, value) && kkb_interval_size_exponent(range) < -42);
        mpq_set_ui(value, 1, (k ? 32 : 4096) * 1000000000000UL);
        ck_assert(test_interval_contains(range, value));
    }
    mpq_clear(value);
    kkb_buffer_clear(&text);
    test_problem_end(&p);
}
END_TEST

Suite *solve_enclose_bounds_suite(void)
{
    Suite *suite = TEST_SUITE("solve/enclose/bounds",
                              a_fraction_keeps_the_value_and_its_bernstein_form_bounds_it,
                              an_asymptotic_estimate_holds_every_value_off_its_face,
                              an_estimate_at_a_corner_holds_every_value_off_its_faces);
    return test_suite_loop(suite, a_taylor_model_sees_through_terms_that_cancel,
                           KKB_COUNT(disguises));
}
