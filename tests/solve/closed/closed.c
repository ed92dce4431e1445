/* Closed forms, against sums taken term by term and against mpmath. */
#include "solve/closed/closed.h"

#include <stdio.h>

#include "base/memory.h"
#include "eval/point.h"
#include "formula/binder.h"
#include "formula/build.h"
#include "formula/definition.h"
#include "formula/parse/parse.h"
#include "support/formulas.h"
#include "support/suite.h"

#define NATURAL "m in integers [0, inf)"

static const kkb_context context = {0};

static const kkb_node *closed(test_scope *t, const char *formula, const char *over)
{
    kkb_nodes domains = {0};
    kkb_formula notes = {0};
    if (*over)
        ck_assert_int_eq(
            kkb_parse_domains(&domains, &notes, &t->scope, kkb_span_of(over), &t->error), KKB_OK);
    for (size_t i = 0; i < domains.count; i++)
        ck_assert_int_eq(kkb_expand(&domains.items[i], t->sheet.graph, domains.items[i], &t->error),
                         KKB_OK);
    const kkb_node *node =
        kkb_closed_form(t->sheet.graph, &context, test_expand(t, formula), &domains);
    kkb_formula_clear(&notes);
    kkb_nodes_clear(&domains);
    return node;
}

/* At a point such as "a=1/2, m=3". */
static const kkb_node *at(test_scope *t, const kkb_node *node, const char *point)
{
    char name[2];
    char text[16];
    for (int used; sscanf(point, " %1[a-z]=%15[^,]%n", name, text, &used) == 2;) {
        const kkb_node *x = test_expand(t, name);
        const kkb_node *value = test_expand(t, text);
        node = kkb_substitute(t->sheet.graph, node, &x, &value, 1);
        point += used + (point[used] == ',');
    }
    return node;
}

static bool agree(test_scope *t, const kkb_node *x, const kkb_node *y)
{
    kkb_graph *g = t->sheet.graph;
    const kkb_node *gap = kkb_apply(g, KKB_OP_ABS, kkb_sub(g, x, y));
    return kkb_constant_is(g, &context, kkb_sub(g, gap, kkb_integer_power(g, 10, -19)),
                           KKB_NEGATIVE);
}

static const kkb_node *term_by_term(kkb_graph *g, const kkb_node *node)
{
    if (node->op != KKB_OP_SUM && node->op != KKB_OP_PRODUCT)
        return node;
    kkb_opened parts = kkb_open(g, node);
    const kkb_node *value = kkb_integer(g, node->op == KKB_OP_PRODUCT);
    for (long k = mpz_get_si(mpq_numref(kkb_number_of(parts.lo)));
         mpq_cmp_si(kkb_number_of(parts.hi), k, 1) >= 0; k++)
        value = kkb_apply2(g, node->op == KKB_OP_SUM ? KKB_OP_ADD : KKB_OP_MUL, value,
                           term_by_term(g, kkb_body_at(g, &parts, kkb_integer(g, k))));
    return value;
}

/* Each is tried for a in {-1, 0, 1/2, 1} and m from `least` to 4. */
static const struct {
    const char *formula;
    int least;
} finite[] = {
    {"sum(k^5 + a k, k=1..m)", -2},
    {"sum(k, k=m..2m)", -2},
    {"sum(k^2 a^(k-1), k=1..m)", -2},
    {"sum((1-a)^(2k), k=0..m-1)", 0},
    {"sum(a^k 3^(m-k), k=0..m)", 0},
    {"sum(a^k (1-a)^(m-k), k=0..m)", 0},
    {"sum((1 - 1/m)^k, k=0..m-1)", 1},
    {"sum(exp(a k), k=1..m)", 0},
    {"sum(k k!, k=1..m)", -2},
    {"sum(k/(k+1)!, k=1..m)", 0},
    {"sum(binomial(2k, k)/4^k, k=0..m)", 0},
    {"sum((-1)^k binomial(a + 3, k), k=0..m)", 0},
    {"sum(1/(k(k+2)), k=1..m)", -2},
    {"sum(1/k, k=m+1..2m)", 0},
    {"sum(m/(m - k), k=0..m-1)", 0},
    {"sum(k^2/(2k - 1), k=1..m)", 0},
    {"sum(sqrt(k+2) - sqrt(k), k=0..m)", -2},
    {"sum(ln(1 + 1/k), k=1..m)", 0},
    {"sum(k harmonic(k), k=1..m)", 0},
    {"sum(k^2 binomial(m, k) a^k (1-a)^(m-k), k=0..m)", 0},
    {"sum((-1)^k binomial(m, k), k=0..m)", 0},
    {"sum(binomial(m, k) 2^k, k=2..m-1)", 0},
    {"sum(binomial(m, k)/(k+1), k=0..2m)", 0},
    {"sum(sum(j k, j=k..m), k=1..m)", 0},
    {"product(a, k=1..m)", -2},
    {"product(a^k k^2, k=1..m)", 0},
    {"product(1 - 1/k^2, k=2..m)", 0},
    {"product((2k-1)/(2k), k=1..m)", 0},
    {"product(1 - k/(m+1), k=0..m)", 0},
};

START_TEST(a_finite_sum_is_its_terms)
{
    static const char *const values[] = {"-1", "0", "1/2", "1"};
    test_scope t;
    test_scope_init(&t, "");
    char text[64];
    (void)snprintf(text, sizeof text, "a in [-1, 1], m in integers [%d, inf)", finite[_i].least);
    const kkb_node *sum = test_expand(&t, finite[_i].formula);
    const kkb_node *form = closed(&t, finite[_i].formula, text);
    REQUIRE(!form->binders, "%s stays", finite[_i].formula);
    for (int m = finite[_i].least; m <= 4; m++) {
        for (size_t i = 0; i < KKB_COUNT(values); i++) {
            (void)snprintf(text, sizeof text, "a=%s, m=%d", values[i], m);
            REQUIRE(agree(&t, at(&t, form, text), term_by_term(t.sheet.graph, at(&t, sum, text))),
                    "%s at %s", finite[_i].formula, text);
        }
    }
    test_scope_clear(&t);
}
END_TEST

/* The long values are from mpmath's nsum, zeta and quad. */
static const struct {
    const char *formula, *over, *point, *value;
} infinite[] = {
    {"sum(1/(k(k+1)(k+2)), k=m+1..inf)", "m in integers [0, inf)", "m=3", "0.025"},
    {"sum(1/(k^2 (k+1)), k=1..inf)", "", "", "0.6449340668482264364724"},
    {"sum(1/(2k+1)^3, k=2..inf)", "", "", "0.01476275322760796268773"},
    {"sum(1/(k(3k+1)), k=1..inf)", "", "", "0.4451818848807265376101"},
    {"sum(k^-a, k=3..inf)", "a in (1, inf)", "a=3/2", "1.258821958092214581148"},
    {"sum(k^2 a^k, k=3..inf)", "a in (-1, 1)", "a=-1/2", "-0.5740740740740740740741"},
    {"sum(k a (1-a)^(k-1), k=1..inf)", "a in (0, 1]", "a=1", "1"},
    {"sum(2^-abs(k), k=-inf..inf)", "", "", "3"},
    {"sum(k^2 a^k/k!, k=2..inf)", "", "a=-3", "3.298722410207183657876"},
    {"sum(a^k/(k+1)!, k=0..inf)", "", "a=0", "1"},
    {"sum(a^k/(k+1)!, k=0..inf)", "", "a=2", "3.194528049465325113615"},
    {"sum(a^k/(k+2), k=0..inf)", "a in [-1, 1)", "a=0", "0.5"},
    {"sum(a^k/(k+2), k=0..inf)", "a in [-1, 1)", "a=-1", "0.3068528194400546905828"},
    {"sum((-1)^k/(2k+1), k=0..inf)", "", "", "0.7853981633974483096157"},
    {"sum(1/sqrt(k) - 1/sqrt(k+2), k=1..inf)", "", "", "1.707106781186547524401"},
    {"product(1 - 1/k^2, k=2..inf)", "", "", "0.5"},
    {"integral(x^2, x=a..b)", "", "a=2, b=-1", "-3"},
    {"integral(x^a, x=0..1)", "a in (-1, inf)", "a=-1/2", "2"},
    {"integral(m x (1-x)^(m-1), x=0..1)", "m in integers [1, inf)", "m=1", "0.5"},
    {"integral(1/x, x=1..a)", "a in (0, inf)", "a=1/4", "-1.386294361119890618834"},
    {"integral(1/x, x=-2..-1)", "", "", "-0.6931471805599453094172"},
    {"integral(1/(x^3 + 1), x=0..inf)", "", "", "1.209199576156145233729"},
    {"integral(x^2/(x^2 + x + 1)^2, x=inf..-inf)", "", "", "-2.418399152312290467459"},
    {"integral(1/(x^2 - 2), x=0..1)", "", "", "-0.623225240140230513394"},
    {"integral(ln(x)/sqrt(x), x=0..1)", "", "", "-4"},
    {"integral(ln(x), x=0..a)", "a in [0, 1]", "a=0", "0"},
    {"integral(x ln(x)^2, x=0..a)", "a in [0, 1]", "a=1/2", "0.2092000243097683417605"},
    {"integral(x^2 exp(-a x), x=1..inf)", "a in (0, inf)", "a=2", "0.1691691040457658648675"},
    {"integral(x 2^x, x=0..1)", "", "", "0.8040211007723190168503"},
    {"integral(x exp(-x) cos(2x), x=0..3)", "", "", "-0.1618652893551457146979"},
    {"integral(sin(x)^3 cos(x)^2, x=0..1)", "", "", "0.08996616609728214399054"},
    {"integral(tan(x) + atan(x) + cosh(x), x=0..1)", "", "", "2.229652237147291373936"},
    {"integral(x^2 exp(-x^2/2), x=1..inf)", "", "", "1.004220405135984871638"},
    {"integral(x^2 sqrt(1 - x^2), x=-1..1/2)", "", "", "0.2347360939308857288272"},
    {"integral(sqrt(1 + x^2), x=0..1)", "", "", "1.147793574696319037017"},
    {"integral(1/(1 + sqrt(x)), x=0..2)", "", "", "1.065679950707104047138"},
    {"integral(1/(x ln(x)), x=2..3)", "", "", "0.4605607481983633431868"},
    {"integral(1/(1 + exp(x)), x=0..inf)", "", "", "0.6931471805599453094172"},
    {"integral(x^(a-1) exp(-2x), x=0..inf)", "a in (0, inf)", "a=3/2", "0.313328534328875062802"},
    {"integral(x^a (2-x)^b, x=0..2)", "a in [0, 1], b in [0, 1]", "a=1/2, b=1/4",
     "1.679907655613840415664"},
    {"integral(abs(x - a), x=0..1)", "", "a=-1", "1.5"},
    {"integral(abs(x - a), x=0..1)", "", "a=1/4", "0.3125"},
    {"integral(abs(x^2 - 1), x=-2..3)", "", "", "9.333333333333333333333"},
    {"integral(min(1, exp(x - a)), x=0..1)", "a in [0, 1]", "a=1/2", "0.8934693402873665763962"},
    {"integral(if(x < a, 1, 1/x), x=0..1)", "a in (0, 1]", "a=1/2", "1.193147180559945309417"},
    {"integral(integral(max(x, y), y=0..1), x=0..1)", "", "", "0.6666666666666666666667"},
    {"sum(integral(x^k, x=0..1), k=0..m)", "m in integers [0, inf)", "m=3",
     "2.083333333333333333333"},
    {"limit(sum(k, k=1..m)/m^2, m -> inf)", "", "", "0.5"},
    {"limit(sum(1/k, k=m+1..2m), m -> inf)", "", "", "0.6931471805599453094172"},
    {"limit(integral(exp(-x), x=0..y), y -> inf)", "", "", "1"},
};

START_TEST(a_series_or_an_integral_has_its_value)
{
    test_scope t;
    test_scope_init(&t, "");
    const kkb_node *form = closed(&t, infinite[_i].formula, infinite[_i].over);
    REQUIRE(!form->binders, "%s stays", infinite[_i].formula);
    REQUIRE(agree(&t, at(&t, form, infinite[_i].point), test_expand(&t, infinite[_i].value)),
            "%s is not %s", infinite[_i].formula, infinite[_i].value);
    test_scope_clear(&t);
}
END_TEST

/* Each is undefined at some point of its domain, or its simple form is. */
static const char *const traps[][2] = {
    {"sum(1/k, k=1..inf)", ""},
    {"sum(1/k^2, k=0..inf)", ""},
    {"sum(1/k^a, k=1..inf)", "a in [1, 2]"},
    {"sum((-1)^k, k=0..inf)", ""},
    {"sum(k, k=-inf..inf)", ""},
    {"sum(a^k, k=0..inf)", "a in [0, 1]"},
    {"sum(a^k/k, k=1..inf)", "a in [0, 1]"},
    {"sum(sqrt(k+1) - sqrt(k), k=1..inf)", ""},
    {"sum(1/((k-50)(k-49)), k=1..100)", ""},
    {"sum(k/k, k=0..100)", ""},
    {"sum(0 ln(k), k=0..m)", NATURAL},
    {"sum(k, k=1..100.5)", ""},
    {"product(k/(k+1), k=1..inf)", ""},
    {"product((k-50)/(k-49), k=1..100)", ""},
    {"integral(1/x^2, x=-1..1)", ""},
    {"integral(1/x, x=-1..1)", ""},
    {"integral(1/x, x=0..1)", ""},
    {"integral(1/(x - a)^2, x=0..1)", "a in [1, 2]"},
    {"integral(1/cos(x)^2, x=0..3)", ""},
    {"integral(x, x=-inf..inf)", ""},
    {"integral(sin(x), x=0..inf)", ""},
    {"integral(x^a, x=0..1)", "a in [-1, 1]"},
    {"integral(x^a, x=1..2)", "a in [-1, 1]"},
    {"integral(exp(-a x), x=0..inf)", "a in [0, 1]"},
    {"integral(sqrt(x)^2, x=-1..1)", ""},
    {"integral(min(1, ln(x)), x=-1..9)", ""},
    {"integral(0, x=0..1/a)", ""},
};

START_TEST(what_may_be_undefined_stays)
{
    test_scope t;
    test_scope_init(&t, "");
    REQUIRE(closed(&t, traps[_i][0], traps[_i][1]) == test_expand(&t, traps[_i][0]), "%s closes",
            traps[_i][0]);
    test_scope_clear(&t);
}
END_TEST

START_TEST(a_long_range_is_exact)
{
    test_scope t;
    test_scope_init(&t, "");
    ck_assert(test_folds_to(closed(&t, "sum(k, k=1..10^18)", ""),
                            "500000000000000000500000000000000000"));
    ck_assert(
        test_folds_to(closed(&t, "product(k/(k+1), k=1..10^18)", ""), "1/1000000000000000001"));
    ck_assert(test_folds_to(closed(&t, "sum(1/k, k=0..-10^18)", ""), "0"));
    test_scope_clear(&t);
}
END_TEST

START_TEST(a_rational_value_is_not_hidden)
{
    test_scope t;
    test_scope_init(&t, "");
    ck_assert(closed(&t, "sum(1/(2k - 1), k=1..50)", "")->binders);
    ck_assert(closed(&t, "product(k + 10^20, k=1..50)", "")->binders);
    test_scope_clear(&t);
}
END_TEST

START_TEST(an_end_must_be_an_integer)
{
    test_scope t;
    test_scope_init(&t, "");
    const kkb_node *form = closed(&t, "sum(k, k=1..a)", "");
    ck_assert(test_folds_to(at(&t, form, "a=4"), "10"));
    ck_assert(test_folds_to(at(&t, form, "a=-4"), "0"));
    ck_assert_int_eq(at(&t, form, "a=5/2")->op, KKB_OP_UNDEFINED);
    test_scope_clear(&t);
}
END_TEST

START_TEST(a_binder_lends_its_range_to_those_inside)
{
    test_scope t;
    test_scope_init(&t, "");
    ck_assert_ptr_eq(closed(&t, "maximum(integral(1/x, x=1..y), y in [1, 2])", ""),
                     test_expand(&t, "maximum(ln(y), y in [1, 2])"));
    ck_assert_ptr_eq(closed(&t, "integral(sin(integral(1/x, x=1..y))/(y + 1), y=2..0)", ""),
                     test_expand(&t, "integral(sin(ln(y))/(y + 1), y=2..0)"));
    ck_assert_int_eq(closed(&t, "maximum(integral(1/x, x=1..y), y in [-1, 2])", "")->binders, 2);
    test_scope_clear(&t);
}
END_TEST

Suite *solve_closed_closed_suite(void)
{
    Suite *suite =
        TEST_SUITE("solve/closed/closed", a_long_range_is_exact, a_rational_value_is_not_hidden,
                   an_end_must_be_an_integer, a_binder_lends_its_range_to_those_inside);
    test_suite_loop(suite, a_finite_sum_is_its_terms, KKB_COUNT(finite));
    test_suite_loop(suite, a_series_or_an_integral_has_its_value, KKB_COUNT(infinite));
    return test_suite_loop(suite, what_may_be_undefined_stays, KKB_COUNT(traps));
}
