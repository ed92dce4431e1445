/* The maximizer against closed forms: the paper's, and ones found by calculus. */
#include "solve/reduce/find.h"

#include <string.h>

#include "base/memory.h"
#include "eval/point.h"
#include "eval/query/query.h"
#include "paper/paper.h"
#include "support/formulas.h"
#include "support/suite.h"

enum { BITS = 150, MOST_ROWS = 2, MOST_AXES = 3 };

static const kkb_context context = {0};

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

static void require_solution(const problem *p, bool minimize)
{
    test_scope t;
    kkb_query query;
    kkb_optimum optimum;
    test_scope_init(&t, kkb_embedded_paper_kkb);
    kkb_query_init(&query, t.sheet.graph, &t.sheet.definitions, &context);
    REQUIRE((!p->over || kkb_query_add_domains(&query, kkb_span_of(p->over), &t.error) == KKB_OK) &&
                kkb_query_add_formula(&query, kkb_span_of(p->formula), &t.error) == KKB_OK &&
                kkb_query_finish(&query, KKB_SEARCHED, &t.error) == KKB_OK &&
                kkb_find_optimum(&optimum, query.scope.graph, &context, query.chain.sides[0].value,
                                 &query.domains, (kkb_goal){.bits = BITS, .minimize = minimize},
                                 &t.error) == KKB_OK,
            "%s", t.error.message);
    ck_assert_int_eq(optimum.outcome, KKB_CERTIFIED);
    require_enclosure(&t, &optimum.value, p->value);
    ck_assert_uint_eq(optimum.count, p->rows[1][0] ? 2 : 1);
    for (size_t i = 0; i < optimum.count; i++)
        for (size_t j = 0; j < query.domains.count; j++)
            require_coordinate(&t, &optimum.optimizers[i].at[j], p->rows[i][j]);
    kkb_optimum_clear(&optimum);
    kkb_query_clear(&query);
    test_scope_clear(&t);
}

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
    return test_suite_loop(suite, a_minimum_is_its_closed_form, KKB_COUNT(minima));
}
