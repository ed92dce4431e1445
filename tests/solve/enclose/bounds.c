/* Quotients of polynomials, Bernstein bounds, estimates and the maximizer, each against exact
   values of random formulas on a grid. */
#include "solve/enclose/asymptotic.h"
#include "solve/enclose/bernstein.h"
#include "solve/optimize/optimize.h"
#include "support/exact_formula.h"
#include "support/formulas.h"
#include "support/sample.h"
#include "support/suite.h"

enum { STEPS = 4 };

static const kkb_context context = {0};

/* A formula on a box, and one point of the grid. */
typedef struct {
    test_scope t;
    kkb_buffer text;
    test_formula f;
    kkb_nodes domains;
    kkb_space space;
    const kkb_node *node, *charted;
    int next;
    mpq_t at[2], value;
} trial;

static void begin(trial *s, test_random *random, test_formula_kind kind, const char *width)
{
    *s = (trial){.f = test_formula_random(random, kind, 3)};
    test_scope_init(&s->t, "");
    mpq_inits(s->at[0], s->at[1], s->value, NULL);
    for (const char *name = "xy"; *name; name++) {
        long anchor = test_random_between(random, -1, 1);
        const char *sign = test_random_one_in(random, 2) ? "+" : "-";
        const kkb_node *ends[2];
        for (int i = 0; i < 2; i++) {
            kkb_buffer_clear(&s->text);
            kkb_put_format(&s->text, "%ld %s %s", anchor, sign, i ? width : "0");
            ends[i ^ (*sign == '-')] = test_expand(&s->t, kkb_buffer_text(&s->text));
        }
        kkb_nodes_push(&s->domains,
                       kkb_domain(s->t.sheet.graph, test_read(&s->t, (char[]){*name, 0}), ends[0],
                                  ends[1], 0));
    }
    s->node = test_expand(&s->t, test_formula_text(&s->text, s->f));
    REQUIRE(kkb_space_init(&s->space, s->t.sheet.graph, &context, &s->domains, 1000000,
                           &s->t.error) == KKB_OK,
            "%s", s->t.error.message);
    s->charted = kkb_space_chart(&s->space, s->node);
    kkb_space_load(&s->space, s->space.tape, &s->space.whole, 63);
}

static void end(trial *s)
{
    kkb_space_clear(&s->space);
    kkb_nodes_clear(&s->domains);
    mpq_clears(s->at[0], s->at[1], s->value, NULL);
    kkb_buffer_clear(&s->text);
    test_scope_clear(&s->t);
}

/* Moves to the next point at which the formula is defined. */
static bool advance(trial *s)
{
    const kkb_box *box = &s->space.whole;
    while (s->next < (STEPS + 1) * (STEPS + 1)) {
        int steps[] = {s->next % (STEPS + 1), s->next / (STEPS + 1)};
        s->next++;
        for (int i = 0; i < 2; i++) {
            mpq_set_si(s->value, steps[i], STEPS);
            mpq_canonicalize(s->value);
            mpq_sub(s->at[i], box->hi[i], box->lo[i]);
            mpq_mul(s->at[i], s->at[i], s->value);
            mpq_add(s->at[i], s->at[i], box->lo[i]);
        }
        if (test_formula_value(s->value, s->f, s->at[0], s->at[1]))
            return true;
    }
    return false;
}

static void evaluate(mpq_t sum, const kkb_poly *p, const trial *s)
{
    mpq_t term;
    mpq_init(term);
    mpq_set_ui(sum, 0, 1);
    for (size_t i = 0; i < p->count; i++) {
        mpq_set_z(term, p->terms[i].coefficient);
        for (int v = 0; v < 2; v++)
            for (int k = 0; k < p->terms[i].powers[v]; k++)
                mpq_mul(term, term, s->at[v]);
        mpq_add(sum, sum, term);
    }
    mpq_clear(term);
}

static void check_fraction(trial *s, const kkb_fraction *f, const mpfr_t upper)
{
    kkb_signs signs = kkb_bernstein_signs(&s->space, &f->num, &s->space.whole);
    mpq_t num;
    mpq_t den;
    mpq_inits(num, den, NULL);
    while (advance(s)) {
        evaluate(num, &f->num, s);
        evaluate(den, &f->den, s);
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
        trial s;
        begin(&s, &random, TEST_RATIONAL, "2/3");
        const kkb_fraction *f = kkb_fraction_of(s.space.ring, s.charted);
        mpfr_set_inf(upper, 1);
        if (f) {
            kkb_bernstein_bound(upper, &s.space, f, &s.space.whole);
            check_fraction(&s, f, upper);
        }
        bounded += mpfr_number_p(upper);
        end(&s);
    }
    ck_assert_int_gt(bounded, 250);
    mpfr_clear(upper);
}
END_TEST

START_TEST(a_common_factor_cancels)
{
    test_random random = test_random_seeded(4);
    trial s;
    begin(&s, &random, TEST_RATIONAL, "1");
    const kkb_node *node = test_expand(&s.t, "(x^3 - y^3)/(x^2 + x y + y^2) + y");
    const kkb_fraction *f = kkb_fraction_of(s.space.ring, kkb_space_chart(&s.space, node));
    ck_assert_uint_eq(kkb_poly_variables(&f->num), 1);
    ck_assert_uint_eq(kkb_poly_variables(&f->den), 0);
    ck_assert_int_eq(kkb_poly_degree(&f->num, 0), 1);
    end(&s);
}
END_TEST

START_TEST(an_asymptotic_estimate_holds_every_value_off_its_face)
{
    test_random random = test_random_seeded(5);
    kkb_interval range;
    kkb_interval_init(&range, 63);
    int improved = 0;
    for (int i = 0; i < 1000; i++) {
        trial s;
        kkb_asymptotic_facts facts;
        begin(&s, &random, i % 4 < 2 ? TEST_RATIONAL : TEST_DISGUISED, "1/8");
        const kkb_box *box = &s.space.whole;
        REQUIRE(kkb_asymptotic_enclose(&range, &facts, &s.space, s.charted, box, 0, i % 2),
                "too wide");
        improved += kkb_interval_is_bounded(&range) &&
                    !kkb_interval_is_bounded(kkb_enclose(s.space.tape, s.charted));
        while (advance(&s))
            REQUIRE(mpq_equal(s.at[0], i % 2 ? box->hi[0] : box->lo[0]) ||
                        (test_interval_contains(&range, s.value) &&
                         facts.signs & kkb_signs_of(mpq_sgn(s.value))),
                    "%s", kkb_buffer_text(&s.text));
        end(&s);
    }
    ck_assert_int_gt(improved, 0);
    kkb_interval_clear(&range);
}
END_TEST

/* An enclosure is true however early the search is stopped. */
START_TEST(no_value_beats_an_optimum)
{
    static const kkb_context hurried = {.sixteenths = 1};
    test_random random = test_random_seeded(6);
    int certified = 0;
    for (int i = 0; i < 150; i++) {
        trial s;
        kkb_optimum optimum;
        kkb_goal goal = {.bits = 30, .minimize = i % 2};
        begin(&s, &random, TEST_KINKED, "2");
        kkb_status status =
            kkb_optimize(&optimum, s.t.sheet.graph, &hurried, s.node, &s.domains, goal, &s.t.error);
        certified += optimum.outcome == KKB_CERTIFIED;
        while (advance(&s))
            REQUIRE(status == KKB_OK &&
                        (goal.minimize ? mpfr_cmp_q(optimum.value.lo, s.value) <= 0
                                       : mpfr_cmp_q(optimum.value.hi, s.value) >= 0),
                    "%s", kkb_buffer_text(&s.text));
        kkb_optimum_clear(&optimum);
        end(&s);
    }
    ck_assert_int_gt(certified, 0);
}
END_TEST

Suite *solve_enclose_bounds_suite(void)
{
    return TEST_SUITE(
        "solve/enclose/bounds", a_fraction_keeps_the_value_and_its_bernstein_form_bounds_it,
        a_common_factor_cancels, an_asymptotic_estimate_holds_every_value_off_its_face,
        no_value_beats_an_optimum);
}
