/* Verdicts, scopes and details. */
#include <string.h>

#include "base/memory.h"
#include "support/claims.h"
#include "support/suite.h"

static const struct {
    const char *claim;
    kkb_verdict verdict;
    const char *scope, *detail; /* a part of each */
} claims[] = {
    /* At a point */
    {"sqrt(3 + 2sqrt(2)) = 1 + sqrt(2)", KKB_PROVED, "no variables", "exact"},
    {"wspt(10^20) = kk", KKB_REFUTED, "", "the left side is 1.2071"},
    {"wspt(5) < 6/5", KKB_REFUTED, "", "both sides are 1.2"},
    {"1 < 2 < 2 < 3", KKB_REFUTED, "", "relation 2: "},
    {"exp(-1000) = 0", KKB_REFUTED, "", "e-435"},
    {"4 atan(1/5) - atan(1/239) = pi/4", KKB_AGREES, "", "100 significant digits"},
    {"4 atan(1/5) - atan(1/239) - pi/4 = 0", KKB_AGREES, "", "within 1e-100 of zero"},
    {"4 atan(1/5) - atan(1/239) < pi/4", KKB_NOT_DECIDED, "", "may be equal"},
    {"sin(1)^2 + cos(1)^2 < 1", KKB_REFUTED, "", "both sides are 1"},
    {"sin(1)^2 + cos(1)^2 = 1 + 10^(-300)", KKB_REFUTED, "", ""},
    {"1 + exp(-10^8) > 1", KKB_PROVED, "", ""},
    /* Printed digits: the quotient is 2.54149..., and kk is 1.20710678... */
    {"\\frac{\\sqrt e}{\\sqrt e-1} \\approx 2.542", KKB_PROVED, "", "rounded up"},
    {"1.2071 ~ kk", KKB_PROVED, "", "to nearest, and down"},
    {"kk ~ 1.2073", KKB_REFUTED, "", "1.20710678119"},
    {"1/4 ~ 0.26", KKB_REFUTED, "", ""},
    /* On a grid */
    {"wspt < kk for m=1..1000", KKB_PROVED, "only the 1000 points m=1..1000", ""},
    {"m^2 < 50 for m=1..10", KKB_REFUTED, "", "at m = 8: the left side is 64"},
    {"c x <= c for c=1,2 over x in [0, 1]", KKB_PROVED, "c=1,2; all x in [0, 1]", ""},
    /* Identities */
    {"(x^2-1)/(x+1) = x-1 over x in [0, inf)", KKB_PROVED, "all x in [0, inf)", "identity"},
    {"(x^2-1)/(x+1) = x-1", KKB_PROVED, "where both sides are defined", ""},
    {"sqrt(x^2) = x", KKB_REFUTED, "", "at x = -"},
    {"if(x = 355/113, 1, x) = x over x in [0, 4]", KKB_REFUTED, "", "at x = 355/113: "},
    {"sin(2x) = 2sin(x) cos(x) over x in [0, 1]", KKB_PROVED, "", "laws"},
    {"4x atan(1/5) - x atan(1/239) = x pi/4 over x in [1, 2]", KKB_AGREES, "",
     "sample points only"},
    {"x (atan(1/2) + atan(1/3) - pi/4) = 0 over x in [0, 1]", KKB_AGREES, "", "near zero"},
    {"sin(x)^2 + cos(x)^2 = 1 over x in [0, 1]", KKB_PROVED, "", ""},
    /* Inequalities */
    {"wsept_opt <= wsept_kk over Delta in [0, 10]", KKB_PROVED, "", ""},
    {"4x/(1+x)^2 <= 1 over x in [0, inf)", KKB_PROVED, "", ""},
    {"4x/(1+x)^2 < 1 over x in [0, inf)", KKB_REFUTED, "", "at x = 1: both sides are 1"},
    {"4x/(1+x)^2 < 1 over x in (1, inf)", KKB_PROVED, "", ""},
    {"x(1-x) <= 1/4 - 10^(-30) over x in [0, 1]", KKB_REFUTED, "", "at x = 0.5: "},
    {"x(1-x) + exp(-10^8 (x-0.9)^2) <= 1/4 over x in [0, 1]", KKB_REFUTED, "", "at x = "},
    {"x^4 + 4 > 4x^2 over x in [0, 2]", KKB_REFUTED, "", "at x = sqrt(2): "},
    {"cos(x)^2 + x^2 > 2x cos(x) over x in [0, 1]", KKB_REFUTED, "",
     "at x = 0.73908513321516064166 (a certified"},
    {"x^2 + y^2 >= 2x y", KKB_PROVED, "all x in (-inf, inf), y in (-inf, inf)", ""},
    {"x^2 + y^2 > 2x y", KKB_REFUTED, "", "both sides are"},
    {"(x + y)/2 >= sqrt(x y) over x in [0, inf), y in [0, inf)", KKB_PROVED, "", ""},
    {"(x + y)/2 >= sqrt(x y) over x in [-2, -1], y in [-2, -1]", KKB_REFUTED, "", ""},
    {"x + exp(-10^8 x) > x over x in [1, 2]", KKB_PROVED, "", ""},
    {"x + exp(-10^8 x) <= x over x in [1, 2]", KKB_REFUTED, "", "the right 1, which is less"},
    {"atan(x) >= 3x/(1 + 2sqrt(1 + x^2)) over x in [0, inf)", KKB_PROVED, "", "interval bounds"},
    {"exp(x) >= 1 + x", KKB_PROVED, "", ""},
    {"sin(x) + cos(x) <= sqrt(2) over x in [0, 1]", KKB_AGREES, "", "tight"},
    /* Tight only in the limit. */
    {"(1 + 1/x)^x < e over x in [1, inf)", KKB_PROVED, "", ""},
    {"1 - (1 - 1/m)^m >= 1 - 1/e over m in integers [2, inf)", KKB_PROVED, "", ""},
    {"sin(x)/x < 1 over x in (0, 1]", KKB_PROVED, "", ""},
    {"sin(x)/x < 1 - 10^(-40) over x in (0, 1]", KKB_REFUTED, "", ""},
    {"(1 + 1/x)^x < e - 10^(-40) over x in [1, inf)", KKB_REFUTED, "", ""},
    /* A small integer domain is walked. The maximum is k/4; the equality fails at one point. */
    {"maximum(k x(1-x), x in [0, 1]) <= 5/4 over k in integers [2, 5]", KKB_PROVED, "", "covering"},
    {"maximum(k sin(x), x in [0, 1]) <= 5 over k in integers [2, 5]", KKB_PROVED, "",
     "inner search"},
    {"maximum(k x(1-x), x in [0, 1]) = k/4 + if(8j + k = 36, 1, 0) over j in integers [-3, 4], k "
     "in integers [1, 8]",
     KKB_REFUTED, "", "j = 4, k = 4"},
    {"sin(k)^2 + cos(k)^2 = 1 over k in integers [0, 3]", KKB_PROVED, "", "identity"},
    {"k atan(1/2) + k atan(1/3) = k pi/4 over k in integers [0, 3]", KKB_AGREES, "",
     "point by point"},
    {"k^2 >= k over k in integers [0, inf)", KKB_PROVED, "", ""},
    {"k^2 >= k over k in [0, inf)", KKB_REFUTED, "", ""},
    {"y <= x over x in [0, 1], y in [0, x]", KKB_PROVED, "", ""},
    {"if(x > 0, x ln(x), 0) <= 0 over x in [0, 1]", KKB_PROVED, "", ""},
    {"exp(-10^8) <= 0", KKB_REFUTED, "", "positive and below 1e-"},
    {"x^2 != x + 1", KKB_REFUTED, "", "at x = (1-sqrt(5))/2: "},
    /* The maximum is a^2/4 only while a/2 is in the search's domain. */
    {"maximum(x(a-x), x in [0, 1]) = a^2/4 over a in [0, 2]", KKB_PROVED, "", "covering"},
    {"maximum(exp(a) x(2-x), x in [0, 2]) = exp(a) over a in [0, 2]", KKB_PROVED, "", "covering"},
    {"maximum(sin(x) + a, x in [0, 1]) = sin(1) + a over a in [0, 2]", KKB_PROVED, "", "identity"},
    {"maximum(a x - exp(x), x in [0, 1]) = a ln(a) - a over a in [3/2, 2]", KKB_AGREES, "",
     "sample points"},
    {"maximum(x(a-x), x in [0, 1]) = a^2/4 over a in [0, 2.000001]", KKB_REFUTED, "",
     "a = 2.000000"},
    {"maximum(x(a-x), x in [0, 1]) = a^2/4 over a in (-10^-9, 2)", KKB_REFUTED, "", "a = -0.0"},
    {"maximum(x(a-x), x in [0, 10^6]) = a^2/4 over a in integers [1, inf)", KKB_REFUTED, "", ""},
    {"maximum(x(a-x), x in [0, b]) = a^2/4 over b in [1, 2], a in [0, 2b + 10^-9]", KKB_REFUTED, "",
     ""},
    {"x = x + 1 over x in [2, 3], y in [x, 1]", KKB_PROVED, "", "has no point"},
    {"C = 1/2 > 0", KKB_PROVED, "no variables", "C is read as a label"},
    /* Tight along a curve, or false only at an irrational point */
    {"lambda_L <= wspt_alpha", KKB_PROVED, "all alpha in", "covering"},
    {"lambda_L < wspt_alpha", KKB_REFUTED, "", "both sides are"},
    {"lambda_L <= wspt_alpha - 10^(-30)", KKB_REFUTED, "", ""},
    {"x^4 y^2 + x^2 y^4 + 1 >= 3x^2 y^2", KKB_PROVED, "", ""},
    {"(x^2 - 2)^2 + (y^2 - 3)^2 > 0", KKB_REFUTED, "", "sqrt(2), y = "},
    {"(x^5 - x - 1)^2 + (y - x^2)^2 > 0", KKB_REFUTED, "", "x = root(x^5-x-1 = 0, x in [1, 2])"},
    {"(x^2 - 2)^2 + (y^2 - 3)^2 + (x y - 2)^2 > 0", KKB_PROVED, "", ""},
    {"1/((x^2 - 2)^2 + (x y - 1)^2 + (y - 1)^2) > 0", KKB_PROVED, "", ""},
    {"cbrt(x y z) <= (x + y + z)/3 over x in [0, 1], y in [0, 1], z in [0, 1]", KKB_PROVED, "", ""},
    /* A root of a square root that has no value, in a branch that is not taken */
    {"if(x >= 0, rootn(sqrt(x)(sqrt(x) + 1), 4) + 1, (x^2 - 2)^2) > 0 over x in [-3, 4]",
     KKB_REFUTED, "", "x = -sqrt(2)"},
    {"maximum(if(x >= 0, cbrt(1/((sqrt(x) + 1)(sqrt(x) + 2))), if(x = -2, 9a, 0)), x in [-3, 1]) "
     "<= 1 over a in [0, 1]",
     KKB_REFUTED, "", ""},
    /* Integers and steps. 649^2 - 13 180^2 = 1, and 2.5 rounds to 2. */
    {"lambda_m_prime2 <= wspt over m in integers [1, inf), k in integers [0, m]", KKB_PROVED, "",
     ""},
    {"lambda_m_prime2 <= wspt over m in integers [1, inf), k in [0, m]", KKB_REFUTED, "", ""},
    {"wspt <= kk - 10^(-14)", KKB_REFUTED, "", ""},
    {"x^2 != 2y^2 over x in integers [1, inf), y in integers [1, inf)", KKB_PROVED, "", ""},
    {"x^2 != 13y^2 + 1 over x in integers [2, inf), y in integers [1, inf)", KKB_REFUTED, "", ""},
    {"floor(x) + floor(y) <= floor(x + y)", KKB_PROVED, "", ""},
    {"floor(x + 2/3) - 10^(-9) >= x - 1/3 over x in (0, inf)", KKB_REFUTED, "", ""},
    {"round(x) = floor(x + 1/2) over x in (0.6, 4)", KKB_REFUTED, "", "at x = 2.5: "},
    {"round(k + 1/2) = 2ceil(k/2) over k in integers (-inf, inf)", KKB_PROVED, "", ""},
    /* A supremum need not be reached, and a search in a branch that is not taken needs no value. */
    {"maximum(c x/(1 + x), x in [0, inf)) = c over c in [0, inf)", KKB_PROVED, "", ""},
    {"maximum(c x/(1 + x), x in [0, inf)) < c over c in (0, inf)", KKB_REFUTED, "", ""},
    {"if(c < 0, maximum(c x, x in [1, inf)), 5) < 1 over c in [-1, 1]", KKB_REFUTED, "", ""},
    {"minimum(maximum((x - y)^2, y in [0, c]), x in [0, c]) = c^2/4 over c in [0, inf)", KKB_PROVED,
     "", ""},
    {"maximum(a k/(k + 1), k in integers [0, inf)) = a over a in [1, 2]", KKB_PROVED, "", ""},
    {"argmax(a x, x in [0, 1]) = if(a > 0, 1, 0) over a in [-1, 1]", KKB_NOT_DECIDED, "",
     "at a = 0: "},
    {"argmax(x^2, x in [-1, c]) = c over c in (1, 2]", KKB_PROVED, "", ""},
    {"argmax(x^2, x in [-1, c]) >= -1 over c in [1, 2]", KKB_NOT_DECIDED, "", ""},
    /* Derivatives and searches */
    {"diff(x/(1 + x), x) = 1/(1 + x)^2", KKB_PROVED, "", ""},
    {"diff(x^3, x) = 2x^2", KKB_REFUTED, "", ""},
    {"maximum(x(1 - x), x in [0, 1]) = 1/4", KKB_PROVED, "", ""},
    {"maximum(x exp(-x), x in [0, 3]) < 0.3678", KKB_REFUTED, "", "0.367879441171"},
    {"argmax(x - x^3, x in [0, 1]) = 1/sqrt(3)", KKB_PROVED, "", ""},
    {"root(x^2 = maximum(y(4 - y), y in [0, 4]), x in [0, 3]) ~ 2.000", KKB_PROVED, "", ""},
    {"root(cos(x) = x, x in [0, 1]) ~ 0.739085133215", KKB_PROVED, "", ""},
    {"maximum(x(c - x), x in [0, 1]) <= c^2/4 over c in [0, 1]", KKB_PROVED, "", "covering"},
    {"maximum(sin(c x), x in [0, 1]) <= c over c in [0, 1]", KKB_PROVED, "", "inner search"},
};

/* Transcendental claims that are tight, or reach far out. Each has a false neighbour. */
static const struct {
    const char *claim, *neighbour, *over;
} inequalities[] = {
    {"exp(x) - 1 <= x exp(x)", "exp(x) - 1 <= (x - 1/10^9) exp(x)", "x in (-inf, inf)"},
    {"(n + 1/2) ln(1 + 1/n) < 1 + 1/(12n) - 1/(12(n + 1))",
     "(n + 1/2) ln(1 + 1/n) < 1 + 1/(12.001n(n + 1))", "n in [2, inf)"},
    {"(n + 1/2) ln(1 + 1/n) > 1 + 1/(12n + 1) - 1/(12n + 13)",
     "(n + 1/2) ln(1 + 1/n) > 1 + 1/(12n(n + 1))", "n in integers [1, inf)"},
    {"ln(1 + exp(x)) - x <= exp(-x)", "ln(1 + exp(x)) - x <= 0.999 exp(-x)", "x in [0, inf)"},
    {"log2(2x + 1) - log2(x + 1) < 1", "log2(2x + 1) - log2(x + 1) < 0.9999", "x in [0, inf)"},
    {"ln(x + y) <= ln(x) + ln(y) + 1", "1.5 ln(x + y) <= ln(x) + ln(y) + 5",
     "x in [1, inf), y in [1, inf)"},
    {"cos(x) <= 1 - x^2/2 + x^4/24", "cos(x) <= 1 - x^2/2 + x^4/24.001", "x in (-inf, inf)"},
    {"sin(y)/sin(x) > 0", "sin(1.6y)/sin(x) > 0", "y in (0, 2), x in (0, y)"},
    {"1 - (1 - z/k)^k >= (1 - 1/e) z", "1 - (1 - z/k)^k >= 0.6322 z",
     "z in [0, 1], k in integers [1, inf)"},
    {"(1 + x)^r >= 1 + r x", "(1 + x)^(r - 1/100) >= 1 + (r - 1/100) x",
     "x in (-1, inf), r in [1, inf)"},
    {"sin(x) + sin(y) <= 2 sin((x + y)/2)", "sin(x) + sin(y) < 2 sin((x + y)/2)",
     "x in [0, 3], y in [0, 3]"},
    {"x ln(x/y) >= x - y", "x ln(x/y) >= 1.0001(x - y)", "x in (0, inf), y in (0, inf)"},
    {"x y <= exp(x) + y ln(y) - y", "x y <= exp(x) + y ln(y) - 1.0001 y",
     "x in (-inf, inf), y in (0, inf)"},
    {"abs(exp(x) - 1 - x - x^2/2 - x^3/6 - x^4/24 - x^5/120 - x^6/720) <= 5.8/10^15",
     "abs(exp(x) - 1 - x - x^2/2 - x^3/6 - x^4/24 - x^5/120 - x^6/720) <= 5.797/10^15",
     "x in [-1/32, 1/32]"},
    {"maximum(a x - exp(x), x in [-5, 5]) >= -1", "maximum(a x - exp(x), x in [-5, 5]) > -1",
     "a in [1/2, 3]"},
    {"maximum(x exp(-a x), x in [0, inf)) <= 0.368/a",
     "maximum(x exp(-a x), x in [0, inf)) <= 0.367/a", "a in [1, inf)"},
};

START_TEST(an_inequality_is_proved_and_its_neighbour_refuted)
{
    test_require_verdict(_i % 2 ? inequalities[_i / 2].neighbour : inequalities[_i / 2].claim,
                         inequalities[_i / 2].over, _i % 2 ? KKB_REFUTED : KKB_PROVED);
}
END_TEST

START_TEST(a_claim_gets_its_verdict)
{
    kkb_finding finding = {0};
    kkb_error error;
    REQUIRE(test_check(&finding, claims[_i].claim, &error) == KKB_OK, "%s", error.message);
    const char *scope = kkb_buffer_text(&finding.scope);
    const char *detail = kkb_buffer_text(&finding.detail);
    REQUIRE(finding.verdict == claims[_i].verdict && strstr(scope, claims[_i].scope) &&
                strstr(detail, claims[_i].detail),
            "%s: %s, %s, %s", claims[_i].claim, kkb_verdict_name(finding.verdict), scope, detail);
    kkb_finding_clear(&finding);
}
END_TEST

/* Each holds wherever it is defined. */
static const char *const undefined[] = {
    "x/x = 1 over x in [-1, 1]",
    "(x^2 - 2)/(x^2 - 2) = 1 over x in [0, 2]",
    "sqrt(x) >= 0 over x in [-10^(-40), 1]",
    "ln(x) <= 0 over x in [0, 1]",
    "tan(x)^2 >= 0 over x in [0, 2]",
    "asin(x) <= 2 over x in [0, 2]",
    "wspt < kk over m in [1, 2]",
    "1/(m - 2)^2 > 0 for m=1..3",
};

START_TEST(an_undefined_point_is_a_failure)
{
    kkb_finding finding = {0};
    kkb_error error;
    REQUIRE(test_check(&finding, undefined[_i], &error) == KKB_UNDEFINED, "%s: %s", undefined[_i],
            kkb_buffer_text(&finding.detail));
    kkb_finding_clear(&finding);
}
END_TEST

Suite *check_claim_suite(void)
{
    Suite *suite = TEST_SUITE("check/claim", NULL);
    test_suite_loop(suite, an_inequality_is_proved_and_its_neighbour_refuted,
                    2 * KKB_COUNT(inequalities));
    test_suite_loop(suite, a_claim_gets_its_verdict, KKB_COUNT(claims));
    return test_suite_loop(suite, an_undefined_point_is_a_failure, KKB_COUNT(undefined));
}
