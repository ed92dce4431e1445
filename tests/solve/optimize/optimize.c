/* The maximizer against closed forms: the paper's, and ones found by calculus. */
#include "formula/build.h"
#include "solve/reduce/find.h"
#include "solve/search.h"

#include <string.h>

#include "base/memory.h"
#include "eval/point.h"
#include "eval/query/query.h"
#include "paper/paper.h"
#include "support/formulas.h"
#include "support/suite.h"

enum { BITS = 150, MOST_ROWS = 2, MOST_AXES = 3 };

static const kkb_context context = {KKB_SOLVERS};

/* A coordinate is a formula, "inf", "-inf", or "any" if it does not matter. */
typedef struct {
    const char *formula, *over, *value;
    const char *rows[MOST_ROWS][MOST_AXES];
} problem;

static const problem maxima[] = {
    {"lambda_L(s, x, 1)", NULL, "kk", {{"s_alpha(1)", "x_alpha(1)"}}},
    {"lambda_L(s, x, 3/4)", NULL, "wspt_alpha(3/4)", {{"s_alpha(3/4)", "x_alpha(3/4)"}}},
    {"lambda_L(s, x, 1/2)", NULL, "4/3", {{"1/3", "3"}}},
    {"lambda_M(s, x, 1)", NULL, "4 - 2 sqrt(2)", {{"sqrt(2) - 1", "1 + 1/sqrt(2)"}}},
    {"lambda_M(s, x, 1/2)", NULL, "5/4", {{"1/2", "2"}}},
    {"lambda_m(x, y, k, 1)", NULL, "1", {{"0", "0", "any"}}},
    {"lambda_m(x, y, k, 2)", NULL, "wspt(2)", {{"1", "0", "x_m(2)"}}},
    {"lambda_m(x, y, k, 5)", NULL, "6/5", {{"1", "0", "5/2"}, {"2", "0", "5/2"}}},
    {"lambda_m(x, y, k, 29)", NULL, "35/29", {{"8", "0", "29/12"}, {"9", "0", "29/12"}}},
    {"lambda_m(x, y, k, 1000)", NULL, "wspt(1000)", {{"293", "0", "x_m(1000)"}}},
    {"lambda_m_alpha(x, y, k, 2, 1/2)", NULL, "wspt_m_alpha(2, 1/2)", {{"1", "0", "1 + sqrt(5)"}}},
    {"lambda_m_alpha(x, y, k, 6, 1/2)", NULL, "4/3", {{"2", "0", "3"}}},
    {"(1 + x)/(1 + x^2)", "x in [0, inf)", "kk", {{"sqrt(2) - 1"}}},
    {"x^2 - x^4", "x in (-inf, inf)", "1/4", {{"-1/sqrt(2)"}, {"1/sqrt(2)"}}},
    {"x exp(-x)", "x in [0, 9]", "1/e", {{"1"}}},
    {"min(x, 2 - x^2)", "x in [-3, 3]", "1", {{"1"}}},
    {"x - floor(x)", "x in [1/2, 3/2]", "1", {{"1"}}},
    {"x y", "x in [0, 1], y in [0, 1 - x]", "1/4", {{"1/2", "1/2"}}},
    {"k/(6 + k^2)", "k in integers [0, inf)", "1/5", {{"2"}, {"3"}}},
    {"x/(1 + abs(x))", "x in [0, inf)", "1", {{"inf"}}},
    {"x (sin(1)^2 + cos(1)^2)", "x in [0, 1/3]", "1/3", {{"1/3"}}},
    /* Far beyond the first boxes, but finite. */
    {"x/(10^200 + x^2)", "x in [0, inf)", "1/(2*10^100)", {{"10^100"}}},
    /* Limits, where the leading terms cancel. */
    {"x/sqrt(1 + x^2)", "x in [0, inf)", "1", {{"inf"}}},
    {"(1 + 1/x)^x", "x in [1, inf)", "e", {{"inf"}}},
    {"(1 - 1/m)^m", "m in integers [2, inf)", "1/e", {{"inf"}}},
    {"sqrt(2x^2 + x) - sqrt(2) x", "x in [0, inf)", "sqrt(2)/4", {{"inf"}}},
    {"x/(x + sqrt(x))", "x in [1, inf)", "1", {{"inf"}}},
    {"x (pi/2 - atan(x))", "x in [0, inf)", "1", {{"inf"}}},
    {"(1 - cos(x))/x^2", "x in (0, 1]", "1/2", {{"0"}}},
    {"sqrt(exp(2x) + 5 exp(x)) - exp(x)", "x in [0, inf)", "5/2", {{"inf"}}},
    {"log(8x + 1, 7) - log(x + 1, 7)", "x in [0, inf)", "ln(8)/ln(7)", {{"inf"}}},
    {"1 - 1/ln(x)", "x in [2, inf)", "1", {{"inf"}}},
    /* Tails and corners that must be ruled out. */
    {"(2^x + 3^x)/(1 + 6^x)", "x in [1, inf)", "5/7", {{"1"}}},
    {"floor(x)/x^2", "x in [1, inf)", "1", {{"1"}}},
    {"ln(x y)/(x + y)", "x in [1, inf), y in [1, inf)", "1/e", {{"e", "e"}}},
    {"(x + 2y) exp(-x^2 - y^2 - x y)",
     "x in (-inf, inf), y in (-inf, inf)",
     "sqrt(2/e)",
     {{"0", "1/sqrt(2)"}}},
    {"-y^x/x + min(x, y)", "x in [2, inf), y in [2, inf)", "0", {{"2", "2"}}},
    {"x^2 exp(-x/y)", "x in [1, inf), y in (0, 1]", "4/e^2", {{"2", "1"}}},
    /* Independent parts. */
    {"x exp(-x) + ln(y) - y + sin(z)",
     "x in [0, 9], y in [1/9, 9], z in [0, 9]",
     "1/e",
     {{"1", "1", "pi/2"}, {"1", "1", "5pi/2"}}},
    {"exp(-(x - 1)^2 - y^2) cos(z)",
     "x in [0, 9], y in [1, 2], z in [-1, 1]",
     "1/e",
     {{"1", "1", "0"}}},
    /* Terms that cancel to 20 digits. */
    {"sin(2x) - 2 sin(x) cos(x) - (x - 1/3)^2/10^20", "x in [0, 1]", "0", {{"1/3"}}},
    /* Searches inside searches. */
    {"minimum(exp(x) - a x, x in (-inf, inf))", "a in (0, inf)", "1", {{"1"}}},
    {"maximum(x exp(-a x), x in [0, 9]) - 1/a^2", "a in [1, 9]", "1/(4e^2)", {{"2e"}}},
    {"root(exp(x) = a, x in [-1, 3])/a", "a in [1, 9]", "1/e", {{"e"}}},
    {"argmax(a x - exp(x), x in [0, 2]) - a/3", "a in [1/2, 9]", "ln(3) - 1", {{"3"}}},
};

static const problem minima[] = {
    {"wsept_at(alpha, 0)", NULL, "kk", {{"1"}}},
    {"wsept_at(alpha, 1/2)", NULL, "wsept_opt(1/2)", {{"2/3"}}},
    {"wsept_at(alpha, sqrt(2) - 1)", NULL, "wsept_opt(sqrt(2) - 1)", {{"1/sqrt(2)"}}},
    {"wsept_at(alpha, 3)", NULL, "5/3", {{"1/2"}}},
    {"atan(x)", "x in (-inf, inf)", "-pi/2", {{"-inf"}}},
    {"exp(-x)", "x in [0, inf)", "0", {{"inf"}}},
    {"m (2^(1/m) - 1)", "m in integers [1, inf)", "ln(2)", {{"inf"}}},
    {"x^x", "x in [0, 1]", "exp(-1/e)", {{"1/e"}}},
    {"x ln(x)", "x in (0, 1]", "-1/e", {{"1/e"}}},
    {"x y", "x in [0, 1], y in [0, 1]", "0", {{"any", "0"}, {"0", "any"}}},
    {"sqrt(x^2 + y^2 + z^2) - cos(x y z)",
     "x in [-1, 2], y in [-1, 2], z in [-1, 2]",
     "-1",
     {{"0", "0", "0"}}},
    /* Plain bounds only reach the value at the other end, and an estimate rules that out. */
    {"atan(x acos(x)/sqrt(x x))", "x in [0, 1]", "0", {{"1"}}},
    /* Chebyshev's best line for exp. */
    {"maximum(abs(exp(x) - a - b x), x in [0, 1])",
     "a in [0, 2], b in [0, 3]",
     "(2 - e + (e - 1) ln(e - 1))/2",
     {{"(e - (e - 1) ln(e - 1))/2", "e - 1"}}},
    {"1 + (maximum(lambda_L(s, x, a), s, x) - 1) max(1, a pi/2)",
     "a in [1/2, 1]",
     "wsept_opt(pi/2 - 1)",
     {{"2/pi"}}},
};

/* Maxima that are taken at countless places. */
static const problem ridges[] = {
    {"cos(x)", "x in (-inf, inf)", "1", {{NULL}}},
    {"sin(x) + cos(2x)", "x in (5, 10^30]", "9/8", {{NULL}}},
    {"exp(floor(2x) - 2x)", "x in [1/3, inf)", "1", {{NULL}}},
    {"sin(x y)", "x in (-inf, inf), y in (-inf, inf)", "1", {{NULL}}},
    {"-sin(1/x)", "x in (0, 1]", "1", {{NULL}}},
    {"(x + y + z)^2/(x^2 + y^2 + z^2)",
     "x in (0, inf), y in (0, inf), z in (0, inf)",
     "3",
     {{NULL}}},
    {"(x + y) exp(-x) exp(-y)", "x in [1/3, 3], y in [1/5, 3]", "1/e", {{NULL}}},
    {"x y exp(-x y)", "x in [0, inf), y in [0, inf)", "1/e", {{NULL}}},
    {"x exp(y)/(x^2 + exp(2y))", "x in [2, 3], y in [0.7, 1]", "1/2", {{NULL}}},
    {"x exp(y)/(x^2 + exp(2y))", "y in [0.7, 1], x in [2, 3]", "1/2", {{NULL}}},
    {"x exp(-y)/(1 + x^2/exp(2y))", "y in [-1, 1], x in [-2, 2]", "1/2", {{NULL}}},
    {"x exp(y)/(1 + x^2 exp(2y))", "x in [2, 3], y in [-1, -0.7]", "1/2", {{NULL}}},
    {"sin(x + 2y) + cos(x + 2y)", "x in [1, 3], y in [0, 3]", "sqrt(2)", {{NULL}}},
    {"-(y - sin(x) - pi)^2 (1 + x^2)", "x in [-3, 3], y in [-3, 5]", "0", {{NULL}}},
};

/* Formulas without a bound above, and bounded ones that look alike. */
static const struct {
    const char *unbounded, *bounded, *over;
} growths[] = {
    {"log2(x)", "log2(x) - log2(x + 1)", "x in [1, inf)"},
    {"ln(ln(x))", "ln(ln(x))/ln(x)", "x in [3, inf)"},
    {"floor(sqrt(x))", "floor(sqrt(x))/x", "x in [1, inf)"},
    {"3^x - 10*2^x", "10*2^x - 3^x", "x in [0, inf)"},
    {"tan(x)", "-tan(x)", "x in [0, pi/2)"},
    {"tan(x)", "atan(tan(x)^2) - 9(x - 1)", "x in [1, 2]"},
    {"1/(x^2 - 2)^2", "-1/(x^2 - 2)^2", "x in [1, 2]"},
    {"min(x, y)", "min(x, y) exp(-x - y)", "x in [0, inf), y in [0, inf)"},
};

/* Narrow, and around the formula's value. */
static void require_enclosure(test_scope *t, const kkb_interval *x, const char *formula)
{
    kkb_interval truth;
    kkb_interval_init(&truth, 63);
    kkb_point *point = kkb_point_new(t->sheet.graph, &context, test_expand(t, formula), NULL);
    ck_assert_int_eq(kkb_point_enclose(&truth, point, 8000, &t->error), KKB_OK);
    REQUIRE(mpfr_lessequal_p(x->lo, truth.hi) && mpfr_lessequal_p(truth.lo, x->hi), "misses %s",
            formula);
    REQUIRE(kkb_interval_width_exponent(x) <= -BITS, "too wide for %s", formula);
    kkb_point_free(point);
    kkb_interval_clear(&truth);
}

static void require_coordinate(test_scope *t, const kkb_coordinate *x, const char *expected)
{
    ck_assert_int_eq(x->is_irrelevant, strcmp(expected, "any") == 0);
    ck_assert_int_eq(x->infinite, (strcmp(expected, "inf") == 0) - (strcmp(expected, "-inf") == 0));
    if (!x->is_irrelevant && !x->infinite)
        require_enclosure(t, &x->range, expected);
}

typedef struct {
    test_scope t;
    kkb_query query;
    kkb_optimum optimum;
} search;

static void search_begin(search *s, const char *formula, const char *over, bool minimize)
{
    kkb_query *query = &s->query;
    kkb_error *error = &s->t.error;
    test_scope_init(&s->t, kkb_embedded_paper_kkb);
    kkb_query_init(query, s->t.sheet.graph, &s->t.sheet.definitions, &context);
    REQUIRE((!over || kkb_query_add_domains(query, kkb_span_of(over), error) == KKB_OK) &&
                kkb_query_add_formula(query, kkb_span_of(formula), error) == KKB_OK &&
                kkb_query_finish(query, KKB_SEARCHED, error) == KKB_OK &&
                kkb_find_optimum(&s->optimum, query->scope.graph, &context,
                                 query->chain.sides[0].value, &query->domains,
                                 (kkb_goal){.bits = BITS, .minimize = minimize}, error) == KKB_OK,
            "%s", error->message);
}

static void search_end(search *s)
{
    kkb_optimum_clear(&s->optimum);
    kkb_query_clear(&s->query);
    test_scope_clear(&s->t);
}

static void require_solution(const problem *p, bool minimize)
{
    search s;
    search_begin(&s, p->formula, p->over, minimize);
    REQUIRE(s.optimum.outcome == KKB_CERTIFIED && !s.optimum.has_others, "%s", p->formula);
    require_enclosure(&s.t, &s.optimum.value, p->value);
    ck_assert_uint_eq(s.optimum.count, p->rows[1][0] ? 2 : 1);
    for (size_t i = 0; i < s.optimum.count; i++)
        for (size_t j = 0; j < s.query.domains.count; j++)
            require_coordinate(&s.t, &s.optimum.optimizers[i].at[j], p->rows[i][j]);
    search_end(&s);
}

/* The formula has the value at the place, which may lie on an end of each domain but not past it.
 */
static void require_place(search *s, const char *value)
{
    const kkb_nodes *domains = &s->query.domains;
    kkb_budget unlimited = {0};
    kkb_tape *tape = kkb_tape_new(s->query.scope.graph, &context, &unlimited);
    kkb_tape_begin(tape, 4L * BITS);
    for (size_t i = 0; i < domains->count; i++)
        kkb_interval_set(kkb_tape_input(tape, domains->items[i]->args[0]),
                         &s->optimum.optimizers[0].at[i].range);
    for (size_t i = 0; i < domains->count; i++) {
        kkb_condition conditions[KKB_MAX_CONDITIONS];
        for (int j = kkb_domain_conditions(conditions, s->query.scope.graph, domains->items[i]);
             j-- > 0;)
            ck_assert(kkb_enclosed_signs(tape, conditions[j].s) & conditions[j].accepted);
    }
    const kkb_interval *miss =
        kkb_enclose(tape, kkb_sub(s->query.scope.graph, s->query.chain.sides[0].value,
                                  test_expand(&s->t, value)));
    ck_assert(miss->regularity >= KKB_DEFINED && kkb_interval_size_exponent(miss) < 16 - BITS);
    kkb_tape_free(tape);
}

START_TEST(a_ridge_has_its_value_and_one_place)
{
    search s;
    search_begin(&s, ridges[_i].formula, ridges[_i].over, false);
    ck_assert(s.optimum.outcome == KKB_CERTIFIED && s.optimum.has_others && s.optimum.count == 1);
    require_enclosure(&s.t, &s.optimum.value, ridges[_i].value);
    require_place(&s, ridges[_i].value);
    search_end(&s);
}
END_TEST

START_TEST(only_a_formula_without_a_bound_is_unbounded)
{
    search s;
    search_begin(&s, _i % 2 ? growths[_i / 2].bounded : growths[_i / 2].unbounded,
                 growths[_i / 2].over, false);
    ck_assert_int_eq(s.optimum.outcome, _i % 2 ? KKB_CERTIFIED : KKB_UNBOUNDED);
    search_end(&s);
}
END_TEST

START_TEST(a_maximum_is_its_closed_form)
{
    require_solution(&maxima[_i], false);
}
END_TEST

START_TEST(a_minimum_is_its_closed_form)
{
    require_solution(&minima[_i], true);
}
END_TEST

Suite *solve_optimize_optimize_suite(void)
{
    Suite *suite = TEST_SUITE("solve/optimize/optimize", NULL);
    test_suite_loop(suite, a_maximum_is_its_closed_form, KKB_COUNT(maxima));
    test_suite_loop(suite, a_ridge_has_its_value_and_one_place, KKB_COUNT(ridges));
    test_suite_loop(suite, only_a_formula_without_a_bound_is_unbounded, 2 * KKB_COUNT(growths));
    return test_suite_loop(suite, a_minimum_is_its_closed_form, KKB_COUNT(minima));
}
