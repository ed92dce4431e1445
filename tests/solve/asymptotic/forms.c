/* Claims about special functions, whose ends need their asymptotic forms. */
#include "base/memory.h"
#include "support/claims.h"
#include "support/suite.h"

#define NATURALS "n in integers [1, inf)"

static const struct {
    const char *claim, *over;
    kkb_verdict verdict;
} claims[] = {
    {"tanh(x) <= x", "x in [0, inf)", KKB_PROVED},
    {"cosh(x) <= exp(x^2/2)", "x in [0, inf)", KKB_PROVED},
    {"acosh(x) <= ln(2x)", "x in [1, inf)", KKB_PROVED},
    {"cot(x) <= 1/x", "x in (0, 3]", KKB_PROVED},
    {"harmonic(n) >= ln(n) + 0.577", NATURALS, KKB_PROVED},
    {"harmonic(n) >= ln(n) + 0.58", NATURALS, KKB_REFUTED},
    {"n! >= (n/e)^n", NATURALS, KKB_PROVED},
    {"n! <= sqrt(2 pi n) (n/e)^n exp(1/(12n))", NATURALS, KKB_PROVED},
    {"binomial(2n, n) <= 4^n/sqrt(pi n)", NATURALS, KKB_PROVED},
    {"erfc(x) <= exp(-x^2)", "x in [0, inf)", KKB_PROVED},
    {"zeta(x) <= x/(x - 1)", "x in (1, inf)", KKB_PROVED},
    {"x Gamma(x) <= 1", "x in (0, 1/2]", KKB_PROVED},
    {"lambertw(x) <= ln(1 + x)", "x in [0, inf)", KKB_PROVED},
    {"abs(minimum(Gamma(x), x in (0, inf)) - 0.88560319441088870028) < 1e-19", "", KKB_PROVED},
};

START_TEST(has_its_verdict)
{
    test_require_verdict(claims[_i].claim, claims[_i].over, claims[_i].verdict);
}
END_TEST

Suite *solve_asymptotic_forms_suite(void)
{
    return test_suite_loop(TEST_SUITE("solve/asymptotic/forms", NULL), has_its_verdict,
                           KKB_COUNT(claims));
}
