/* Each law where its conditions hold, and where they fail. */
#include "base/memory.h"
#include "support/claims.h"
#include "support/suite.h"

#define LINE "(-inf, inf)"

/* The claim is true on the first domain, and false on the second, if there is one. */
static const struct {
    const char *claim, *where, *not_where;
} laws[] = {
    {"ln(6) = ln(2) + ln(3)", "", NULL},
    {"e^2 exp(-2) = 1", "", NULL},
    {"Gamma(5/2) = 3sqrt(pi)/4", "", NULL},
    {"exp(x/2) exp(x/3) = exp(5x/6)", "", NULL},
    {"exp(1/x + 1/(x + 1)) = exp(1/x) exp(1/(x + 1))", "x in (0, inf)", NULL},
    {"4^x = 2^(2x)", "", NULL},
    {"x^ln(y) = y^ln(x)", "x in (0, inf), y in (0, inf)", NULL},
    {"2^log2(x) = x", "x in (0, inf)", NULL},
    {"log(8x, 2) = 3 + log(x, 2)", "x in (0, inf)", NULL},
    {"ln(n) - ln(n/e) = 1", "n in [1, inf)", NULL},
    {"ln(x^2 - 1) = ln(1 - x) + ln(-x - 1)", "x in (-inf, -1)", NULL},
    {"exp(ln(x^2)/2) = x", "x in (0, inf)", "x in (-inf, 0)"},
    {"(b/(b + 1))^(b - 1) b = (b + 1) (b/(b + 1))^b", "b in integers [1, inf)", NULL},
    {"(x^2)^(1/2) = x", "x in [0, inf)", "x in [-1, inf)"},
    {"pi sqrt(x^1002) = pi x^501", "x in [0, 1]", "x in [-1, 1]"},
    {"(x^2)^a = x^(2a)", "x in [0, 2], a in [0, 1]", "x in [-2, -1], a in [1/2, 1/2]"},
    {"(x^6)^(1/4) = x abs(x)^(1/2)", "x in [0, inf)", "x in " LINE},
    {"(x y)^a = x^a y^a", "x in [0, inf), y in [0, inf), a in [0, inf)", NULL},
    {"x^(1/3) x^(1/2) = x^(5/6)", "x in [0, inf)", NULL},
    {"cbrt(x)^2 = (x^2)^(1/3)", "x in (-inf, 0]", NULL},
    {"x^a x^(1 - a) = x", "x in (0, inf), a in " LINE, NULL},
    {"(1 - t)^(2N) = (t - 1)^(2N - 2) (1 - t)^2", "t in " LINE ", N in integers [1, inf)", NULL},
    {"(-x)^n = x^n", "x in [0, 0], n in integers [0, 9]", "x in [0, 1], n in integers [0, inf)"},
    {"(-1)^(2n + 1) = -1", "n in integers " LINE, NULL},
    {"sin(pi n) = 0", "n in integers " LINE, "n in [0, 1]"},
    {"cos(pi n) = (-1)^n", "n in integers " LINE, NULL},
    {"sin(2x) = 2 sin(x) cos(x)", "x in " LINE, NULL},
    {"cos(x) = 1 - 2 sin(x/2)^2", "", NULL},
    {"sqrt(2) sin(x + 9pi/4) = sin(x) + cos(x)", "", NULL},
    {"sin(pi/5 + x) = cos(3pi/10 - x)", "", NULL},
    {"tan(x + y) (1 - tan(x) tan(y)) = tan(x) + tan(y)", "x in [0, 1/2], y in [0, 1/2]", NULL},
    {"sqrt((1 - cos(2x))/2) = sin(x)", "x in [0, 3]", "x in [0, 4]"},
    {"asin(sin(x)) cos(atan(x)) = asin(sin(x))/sqrt(1 + x^2)", "", NULL},
    {"cosh(x)^2 - sinh(x)^2 = 1", "", NULL},
    {"tanh(atanh(x)) = x", "x in (-1, 1)", NULL},
    {"sec(x)^2 = 1 + tan(x)^2", "x in [-1, 1]", NULL},
    {"Gamma(x + 1) = x Gamma(x)", "", NULL},
    {"(n + 2)! = (n + 2)(n + 1) n!", "n in integers [0, inf)", NULL},
    {"harmonic(n + 1) = harmonic(n) + 1/(n + 1)", "n in integers [0, inf)", NULL},
    {"binomial(n, k) + binomial(n, k + 1) = binomial(n + 1, k + 1)",
     "n in integers [0, inf), k in integers " LINE, NULL},
    {"binomial(n, k) = binomial(n, n - k)", "n in integers [0, inf), k in integers [0, n]",
     "n in integers [-2, 2], k in integers [0, 2]"},
    {"erfc(x) - erf(-x) = 1", "", NULL},
    {"lambertw(x) exp(lambertw(x)) = x", "x in [0, inf)", NULL},
    /* Inequalities that are algebraic in the atoms */
    {"2^x + 3^x <= 1 + 6^x", "x in [0, inf)", NULL},
    {"2^x + 3^x < 1 + 6^x", "x in (0, inf)", "x in [0, inf)"},
    {"exp(2x) + 1 >= 2 exp(x)", "", NULL},
};

START_TEST(a_law_holds_just_where_its_conditions_do)
{
    test_require_verdict(laws[_i].claim, laws[_i].where, KKB_PROVED);
    if (laws[_i].not_where)
        test_require_verdict(laws[_i].claim, laws[_i].not_where, KKB_REFUTED);
}
END_TEST

static const char *const false_laws[] = {
    "ln(5) = ln(2) + ln(3)",
    "exp(x y) = exp(x) exp(y)",
    "(2^x)^y = 2^(x + y)",
    "0^x = 0 over x in [0, 1]",
    "sin(x + pi/2) = -cos(x)",
    "cos(x + y) = cos(x) cos(y) + sin(x) sin(y)",
    "Gamma(x + 1) = (x + 1) Gamma(x)",
    "harmonic(n + 1) = harmonic(n) + 1/n over n in integers [1, inf)",
    "erfc(-x) = 1 - erf(x)",
};

START_TEST(a_false_law_is_refuted)
{
    test_require_verdict(false_laws[_i], "", KKB_REFUTED);
}
END_TEST

/* The laws would make each of them cancel. */
static const char *const undefined[] = {
    "ln(x^2) = 2 ln(x) over x in [-2, -1]",
    "(x y)^a = x^a y^a over x in [-2, -1], y in [-2, -1], a in [0, 1]",
    "exp(ln(x)) = x over x in [0, 1]",
    "x^n x = x^(n + 1) over x in [0, 1], n in integers [-1, inf)",
    "(-1)^x (-1)^x = 1 over x in [0, 1]",
    "Gamma(x + 1) = x Gamma(x) over x in [0, 1]",
};

START_TEST(a_law_defines_nothing)
{
    kkb_finding finding = {0};
    kkb_error error;
    REQUIRE(test_check(&finding, undefined[_i], &error) == KKB_UNDEFINED, "%s: %s", undefined[_i],
            kkb_buffer_text(&finding.detail));
    kkb_finding_clear(&finding);
}
END_TEST

Suite *check_laws_suite(void)
{
    Suite *suite = TEST_SUITE("check/laws", NULL);
    test_suite_loop(suite, a_law_holds_just_where_its_conditions_do, KKB_COUNT(laws));
    test_suite_loop(suite, a_false_law_is_refuted, KKB_COUNT(false_laws));
    return test_suite_loop(suite, a_law_defines_nothing, KKB_COUNT(undefined));
}
