/* What each row says of its function must agree with the values that MPFR or Arb gives. */
#include "base/memory.h"
#include "eval/tape.h"
#include "formula/build.h"
#include "formula/function.h"
#include "formula/special/template.h"
#include "support/sample.h"
#include "support/suite.h"

enum { PRECISION = 191, ROUNDS = 60 };

static const kkb_context context = {0};

typedef struct {
    const kkb_function *f;
    kkb_graph *graph;
    kkb_budget budget;
    kkb_tape *tape;
    const kkb_node *x, *call;
} row;

static size_t row_count(void)
{
    size_t count = 0;
    while (kkb_function_at(count))
        count++;
    return count;
}

/* The last one is the lower branch of W. The second argument of any other is 7/3. */
static void row_begin(row *r, int i)
{
    const kkb_function *f = kkb_function_at((size_t)i);
    *r = (row){.graph = kkb_graph_new(NULL), .budget = kkb_budget_of(1000000000, 0)};
    kkb_graph *g = r->graph;
    r->tape = kkb_tape_new(g, &context, &r->budget);
    r->x = kkb_variable(g, "x", 0);
    const kkb_node *args[] = {r->x, f ? kkb_div(g, kkb_integer(g, 7), kkb_integer(g, 3))
                                      : kkb_integer(g, -1)};
    r->call = kkb_make(g, KKB_OP_FUNCTION, 0, f ? f : kkb_function_named("lambertw"), args,
                       f ? f->least : 2);
    r->f = kkb_function_of(r->call);
}

static void row_end(row *r)
{
    kkb_tape_free(r->tape);
    kkb_graph_free(r->graph);
}

static const kkb_interval *move_to(row *r, const mpq_t x)
{
    kkb_tape_begin(r->tape, PRECISION);
    kkb_interval_set_q(kkb_tape_input(r->tape, r->x), x);
    return kkb_enclose(r->tape, r->call);
}

static bool meet(const kkb_interval *a, const kkb_interval *b)
{
    return mpfr_lessequal_p(a->lo, b->hi) && mpfr_lessequal_p(b->lo, a->hi);
}

static void require_equal(row *r, const kkb_node *node, const kkb_interval *value, const char *what)
{
    const kkb_interval *own = kkb_enclose(r->tape, node);
    REQUIRE(own->regularity >= KKB_DEFINED && meet(own, value), "%s of %s", what, r->f->name);
}

static void check_domain(row *r, const kkb_interval *value)
{
    kkb_condition needs[KKB_MAX_CONDITIONS];
    bool holds = true;
    for (int i = kkb_function_domain(needs, r->graph, r->call); i--;)
        holds &= kkb_signs_within(kkb_enclosed_signs(r->tape, needs[i].s), needs[i].accepted);
    REQUIRE(value->regularity == (holds ? KKB_MAX(value->regularity, KKB_DEFINED) : KKB_NOWHERE),
            "domain of %s", r->f->name);
}

static void check_forms(row *r, const kkb_interval *value, double x)
{
    for (size_t i = 0; i < KKB_COUNT(r->f->forms); i++) {
        const kkb_asymptotic_form *form = &r->f->forms[i];
        if (form->formula && x >= form->from && x <= form->to)
            require_equal(r, kkb_instantiate(r->graph, form->formula, r->call), value, "a form");
    }
}

/* The first two coefficients of its series. */
static void check_series(row *r, const kkb_interval *value, const mpq_t x)
{
    arb_poly_t p[3];
    fmpq_t q;
    arb_t c;
    kkb_interval range;
    for (int i = 0; i < 3; i++)
        arb_poly_init(p[i]);
    fmpq_init(q);
    arb_init(c);
    kkb_interval_init(&range, PRECISION);
    fmpq_set_si(q, 7, 3);
    for (int i = 2; i > 0; i--) {
        arb_set_fmpq(c, q, PRECISION);
        arb_poly_set_coeff_arb(p[i], 0, c);
        fmpq_set_mpq(q, x);
    }
    arb_poly_set_coeff_si(p[1], 1, 1);
    kkb_special_series(p[0], r->f, 0, p[1], p[2], 2, PRECISION);
    for (int i = 0; i < 2; i++) {
        arb_poly_get_coeff_arb(c, p[0], i);
        REQUIRE(arb_is_finite(c), "series of %s", r->f->name);
        arb_get_interval_mpfr(range.lo, range.hi, c);
        if (i)
            require_equal(r, kkb_function_slope(r->graph, r->call, 0), &range, "slope");
        REQUIRE(i || meet(&range, value), "series of %s", r->f->name);
    }
    for (int i = 0; i < 3; i++)
        arb_poly_clear(p[i]);
    fmpq_clear(q);
    arb_clear(c);
    kkb_interval_clear(&range);
}

START_TEST(formulas_agree_with_values)
{
    row r;
    mpq_t x;
    row_begin(&r, _i);
    mpq_init(x);
    for (long n = -16; n <= 24; n++) {
        mpq_set_si(x, n * KKB_MAX(n, -n), 1);
        mpq_div_2exp(x, x, 4);
        const kkb_interval *value = move_to(&r, x);
        check_domain(&r, value);
        if (value->regularity != KKB_SMOOTH)
            continue;
        REQUIRE(kkb_interval_is_bounded(value), "value of %s", r.f->name);
        if (kkb_function_formula(r.graph, r.call))
            require_equal(&r, kkb_function_formula(r.graph, r.call), value, "formula");
        check_forms(&r, value, mpq_get_d(x));
        check_series(&r, value, x);
    }
    mpq_clear(x);
    row_end(&r);
}
END_TEST

START_TEST(enclosures_hold_their_points)
{
    test_random random = test_random_seeded(_i);
    row r;
    mpq_t member;
    row_begin(&r, _i);
    mpq_init(member);
    for (int round = 0; round < ROUNDS; round++) {
        kkb_interval x;
        kkb_interval range;
        test_interval_init_random(&x, &random);
        test_interval_init(&range, &random);
        x.regularity = KKB_SMOOTH;
        kkb_function_enclose(&range, r.call, &x,
                             r.call->count > 1 ? kkb_enclose(r.tape, r.call->args[1]) : &x);
        REQUIRE(test_interval_is_valid(&range), "%s", r.f->name);
        for (int i = 0; i < 3; i++) {
            test_interval_member(member, &x, &random);
            const kkb_interval *value = move_to(&r, member);
            REQUIRE(value->regularity == KKB_NOWHERE
                        ? range.regularity < KKB_DEFINED
                        : range.regularity != KKB_NOWHERE && meet(&range, value),
                    "%s at %g", r.f->name, mpq_get_d(member));
        }
        kkb_interval_clear(&x);
        kkb_interval_clear(&range);
    }
    mpq_clear(member);
    row_end(&r);
}
END_TEST

/* A ball of radius 2^-10 around re + im i. */
static bool is_holomorphic(const char *name, int branch, double re, double im)
{
    kkb_graph *g = kkb_graph_new(NULL);
    const kkb_node *args[] = {kkb_variable(g, "x", 0), kkb_integer(g, branch)};
    acb_t x;
    acb_t value;
    acb_init(x);
    acb_init(value);
    acb_set_d_d(x, re, im);
    arb_add_error_2exp_si(acb_realref(x), -10);
    arb_add_error_2exp_si(acb_imagref(x), -10);
    const kkb_node *call =
        kkb_make(g, KKB_OP_FUNCTION, 0, kkb_function_named(name), args, branch ? 2 : 1);
    kkb_function_complex(value, call, x, x, true, 64);
    bool is_finite = acb_is_finite(value);
    acb_clear(x);
    acb_clear(value);
    kkb_graph_free(g);
    return is_finite;
}

START_TEST(balls_avoid_the_cuts)
{
    ck_assert(is_holomorphic("asinh", 0, 0, 0.5) && !is_holomorphic("asinh", 0, 0, -2));
    ck_assert(is_holomorphic("acosh", 0, 2, 0) && !is_holomorphic("acosh", 0, 0.5, 0));
    ck_assert(is_holomorphic("atanh", 0, 2, 1) && !is_holomorphic("atanh", 0, 2, 0));
    ck_assert(is_holomorphic("lambertw", 0, 1, 0) && !is_holomorphic("lambertw", 0, -1, 0));
    ck_assert(is_holomorphic("lambertw", -1, -0.2, 0) && !is_holomorphic("lambertw", -1, 1, 0));
    ck_assert(is_holomorphic("Gamma", 0, -1.5, 0) && !is_holomorphic("Gamma", 0, -1, 0));
}
END_TEST

Suite *formula_special_rows_suite(void)
{
    Suite *suite = TEST_SUITE("formula/special/rows", balls_avoid_the_cuts);
    test_suite_loop(suite, formulas_agree_with_values, row_count() + 1);
    return test_suite_loop(suite, enclosures_hold_their_points, row_count() + 1);
}
