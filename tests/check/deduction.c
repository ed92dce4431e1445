/* Claims for every length of a sum, and for every end of an integral. */
#include "base/memory.h"
#include "support/claims.h"
#include "support/suite.h"

#define FROM(n) "n in integers [" #n ", inf)"

/* A true claim, and perhaps a false one that is close to it. */
static const struct {
    const char *claim, *neighbour, *over;
} claims[] = {
    /* Induction */
    {"ln(n + 1) <= harmonic(n) <= 1 + ln(n)", "harmonic(n) < 1 + ln(n)", FROM(1)},
    {"ln(n + 1) <= sum(1/k, k=1..n) <= 1 + ln(n)", "ln(2n) <= sum(1/k, k=1..n)", FROM(1)},
    {"t sum((1 - t)^(2j), j=0..n-1) = (1 - (1 - t)^(2n))/(2 - t)",
     "t sum((1 - t)^(2j), j=0..n) = (1 - (1 - t)^(2n))/(2 - t)", "t in [0, 1], " FROM(0)},
    {"sum(2^j, j=0..n)/2^(n - 1) <= 4", "sum(2^j, j=0..n)/2^(n - 1) <= 3.5", FROM(1)},
    {"sum(1/k^2, k=1..n) <= 2 - 1/n", "sum(1/k^2, k=1..n) <= 2 - 1.1/n", FROM(1)},
    {"sum(1/sqrt(k), k=1..n) <= 2 sqrt(n)", "sum(1/sqrt(k), k=1..n) <= 1.5 sqrt(n)", FROM(1)},
    {"sum(sin(k^2), k=1..n) <= n", "sum(sin(k^2), k=1..n) < n", FROM(0)},
    {"sum(harmonic(k), k=1..n) = (n + 1) harmonic(n) - n", NULL, FROM(0)},
    {"product(1 + 1/k, k=1..n) = n + 1", "product(1 + 1/k, k=2..n) = (n + 1)/2", FROM(0)},
    {"product(1 + 1/k^3, k=1..n) <= 3 - 1/n", "product(1 + 1/k^3, k=1..n) <= 2.4", FROM(1)},
    {"n! <= n^n", "n! < n^n", FROM(0)},
    {"2^n <= (n + 1)!", "2^n <= n!", FROM(0)},
    {"binomial(2n, n) <= 4^n", "binomial(2n, n) <= 3^n", FROM(0)},
    /* The step holds only from n = 2 on; 3^6 - 6! is 9, and 3^5 - 5! is 123. */
    {"n! + 124 > 3^n", "n! + 123 > 3^n", FROM(0)},
    /* Concavity, logarithms and integer parts. */
    {"(1 - x/n)^n <= exp(-x)", "(1 - x/n)^n < exp(-x)", FROM(1) ", x in [0, n]"},
    {"(1 - t)^x <= 1 - t x", "(1 - t)^x <= 1 - t sqrt(x)", "t in [0, 1), x in [0, 1]"},
    {"x^a y^(1 - a) <= a x + (1 - a) y", "x^a y^(1 - a) < a x + (1 - a) y",
     "x in (0, inf), y in (0, inf), a in [0, 1]"},
    {"(1 - 1/k)^(k ln(x)) <= 1/x", "(1 - 1/k)^(k ln(x)) <= 1/x^1.01",
     "k in [2, inf), x in [1, inf)"},
    {"sum(2^j, j=0..ceil(log2(n))) < 4n", "sum(2^j, j=0..ceil(log2(n))) < 3n", FROM(1)},
    {"2^floor(log2(n)) > n/2", "2^floor(log2(n)) < n", FROM(1)},
    {"sum(k^p, k=1..n) <= (n + 1)^(p + 1)/(p + 1)", "sum(k^p, k=1..n) <= n^(p + 1)/(p + 1)",
     "p in [0, inf), " FROM(1)},
    /* Both ends move, or the term does. */
    {"sum(1/sqrt(k), k=n+1..2n) >= 0.7", "sum(1/sqrt(k), k=n+1..2n) >= 0.71", FROM(1)},
    {"sum(1/k, k=n+1..2n) >= 1/2", "sum(1/k, k=n+1..2n) > 1/2", FROM(1)},
    {"sum(1/sqrt(n + k), k=1..n) >= 0.7", NULL, FROM(1)},
    {"sum(1/k, k=m..n) <= 1/m + ln(n/m)", NULL, "m in integers [1, inf), n in integers [m, inf)"},
    /* Downward */
    {"harmonic(n) - harmonic(m) <= ln(n/m)", "harmonic(n) - harmonic(m) < ln(n/m)",
     FROM(1) ", m in integers [1, n]"},
    /* A sum that runs backward is empty. */
    {"sum(exp(k^2), k=1..n) >= 0", "sum(exp(k^2), k=1..n) > 0", FROM(-3)},
    {"sum(sqrt(k), k=3..n) >= n - 2", "sum(sqrt(k), k=3..n) <= (n - 2) n", FROM(1)},
    /* Bounds */
    {"sum(1/k^2, k=1..n) < pi^2/6", "sum(1/k^2, k=1..n) <= 1.6", FROM(1)},
    {"sum(1/k^(3/2), k=1..n) <= 3", "sum(1/k^(3/2), k=1..n) <= 2", FROM(1)},
    {"sum(1/k^2, k=n+1..inf) <= 1/n", "sum(1/k^2, k=n+1..inf) <= 1/(n + 1)", FROM(1)},
    {"integral(exp(sin(x)), x=0..t) <= e t", "integral(exp(sin(x)), x=t..0) >= 0", "t in [0, inf)"},
    {"integral(exp(-x^4), x=0..t) < t", NULL, "t in (0, inf)"},
    {"integral(x exp(-x^6), x=0..t) >= 0", "integral(exp(-x^4), x=0..t) <= t", "t in [-1, 1]"},
    /* Closed forms */
    {"integral(exp(x - 1), x=0..l) = exp(l - 1) - 1/e", NULL, "l in [0, 1]"},
    {"sum(1/2^k, k=1..inf) = 1", "sum(1/2^k, k=0..inf) = 1", ""},
};

START_TEST(a_claim_is_proved_and_its_neighbour_refuted)
{
    test_require_verdict(claims[_i].claim, claims[_i].over, KKB_PROVED);
    if (claims[_i].neighbour)
        test_require_verdict(claims[_i].neighbour, claims[_i].over, KKB_REFUTED);
}
END_TEST

/* Each holds wherever it is defined. */
static const char *const undefined[] = {
    "sum(1/(k - 7)^2, k=1..n) >= 0 over " FROM(1),
    "sum(exp(k^2), k=1..n/2) >= 0 over " FROM(0),
    "n! >= 1 over " FROM(-1),
};

START_TEST(an_undefined_term_is_a_failure)
{
    kkb_finding finding = {0};
    kkb_error error;
    REQUIRE(test_check(&finding, undefined[_i], &error) == KKB_UNDEFINED, "%s: %s", undefined[_i],
            kkb_buffer_text(&finding.detail));
    kkb_finding_clear(&finding);
}
END_TEST

Suite *check_deduction_suite(void)
{
    Suite *suite = TEST_SUITE("check/deduction", NULL);
    test_suite_loop(suite, a_claim_is_proved_and_its_neighbour_refuted, KKB_COUNT(claims));
    return test_suite_loop(suite, an_undefined_term_is_a_failure, KKB_COUNT(undefined));
}
