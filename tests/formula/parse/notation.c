/* Sums, integrals, limits and optima as papers write them. */
#include <string.h>

#include "base/buffer.h"
#include "base/limits.h"
#include "base/memory.h"
#include "support/formulas.h"
#include "support/suite.h"

static const char definitions[] = "f(x, load) = x + load\nkk = 6/5\n";

static const char *const spellings[][2] = {
    {"\\sum_{j=1}^{10} j^2 + 1", "sum(j^2, j=1..10) + 1"},
    {"\\sum_{j=1}^3 \\frac{1}{j} \\cdot 2", "sum(1/j*2, j=1..3)"},
    {"\\sum\\limits^n_{j=1} (2j-1)", "sum(2j - 1, j=1..n)"},
    {"\\sum_{j\\ge 0} 1/j!", "sum(1/factorial(j), j=0..inf)"},
    {"\\sum_{j>n} j", "sum(j, j=n+1..inf)"},
    {"\\sum_{0<j<n} \\tbinom nj", "sum(binomial(n, j), j=1..n-1)"},
    {"\\sum_{j=1,\\dots,n} j", "sum(j, j=1..n)"},
    {"\\sum_{i=1}^n\\prod_{j=1}^i ij", "sum(product(i*j, j=1..i), i=1..n)"},
    {"∑_{e=1}^∞ e + e", "sum(e, e=1..inf) + e"},
    {"\\int_0^1 x + 1\\,\\mathrm{d}x + 2", "integral(x + 1, x=0..1) + 2"},
    {"\\int_{-\\infty}^\\pi \\sin t\\,{\\rm d}t", "integral(sin(t), t=-inf..pi)"},
    {"\\int_1^0 \\theta \\text{d}\\theta", "integral(theta, theta=1..0)"},
    {"\\int_0^1 \\frac{dx}{1+x} + 1", "integral(1/(1+x), x=0..1) + 1"},
    {"\\int_0^1\\int_0^x xy\\,dydx", "integral(integral(x*y, y=0..x), x=0..1)"},
    {"∫_0^1 dx", "integral(1, x=0..1)"},
    {"\\int_0^1 x^d dx \\cdot y", "integral(x^d, x=0..1)*y"},
    {"\\int _0^1 x\\,\\mathrm {d}x", "integral(x, x=0..1)"},
    {"\\lim_{x\\to 0^+} x\\ln x - 1", "limit(x*ln(x), x -> 0+) - 1"},
    {"\\lim_{x\\searrow 0} x", "limit(x, x → 0+)"},
    {"\\lim_{x \\rightarrow 1^{-}} x", "limit(x, x -> 1-)"},
    {"\\lim_{n\\uparrow\\infty} n", "limit(n, n -> inf)"},
    {"2\\min_{0<t\\le\\pi} t/2 + 1", "2*minimum(t/2, t in (0, pi]) + 1"},
    {"\\sup_{x,y>0} xy", "maximum(x*y, x in (0, inf), y in (0, inf))"},
    {"\\inf_{x\\in[a,b], 0\\le y\\le x} y", "minimum(y, x in [a, b], y in [0, x])"},
    {"\\arg\\max_{x\\in[0,1]} x", "argmax(x, x in [0, 1])"},
    {"{a \\over b+1} + {4 \\choose 2}", "a/(b+1) + binomial(4, 2)"},
    {"63\\% + 5%", "0.63 + 0.05"},
    {"$1 + 5% a comment\n + 1$", "1 + 5 + 1"},
    {"-2k!^2", "-2*factorial(k)^2"},
    {"\\frac{d}{dx} x^2", "diff(x^2, x)"},
    {"f(load=2, x=1) + f(3, load=4) + f(load=5)", "f(1, 2) + f(3, 4) + f(x, 5)"},
    {"\\sec^2 x + \\operatorname{erf} x + \\Gamma\\left(x\\right)", "sec(x)^2 + erf(x) + Gamma(x)"},
    {"zeta(2) + zeta", "zeta*2 + zeta"},
    {"cot(c + o + t)", "c*o*t*(c + o + t)"},
    {"sum(s u m, s=1..2)", "\\sum_{s=1}^2 s u m"},
    {"(\\sum_{j=1}^3 j) + j", "sum(j, j=1..3) + j"},
    {"\\sum_{j=1}^3 j + \\sum_{j=1}^4 j", "sum(j, j=1..3) + sum(j, j=1..4)"},
    {"\\sum_{i=1}^3 (\\sum_{i=1}^2 i + i)", "sum(sum(i, i=1..2) + i, i=1..3)"},
    {"\\prod_{i=1}^n \\prod_{j=1}^i i/j \\cdot 2", "product(product(i/j*2, j=1..i), i=1..n)"},
    {"\\prod_{i=1}^n \\prod_{j=1}^i i/j", "product(product(i/j, j=1..i), i=1..n)"},
    {"\\sum_{0\\le j<n/2} j", "sum(j, j=0..ceil(n/2)-1)"},
    {"\\sum_{y<j\\le x} j", "sum(j, j=floor(y)+1..floor(x))"},
    {"\\sum_{j\\ge 2^{n-3}} j", "sum(j, j=ceil(2^(n-3))..inf)"},
    {"\\sum_{2^n\\ge j\\ge 1} j", "sum(j, j=1..2^n)"},
    {"\\sum_{j\\in[n]} j", "sum(j, j=1..n)"},
    {"\\sum_{0<i,j\\le n!} ij", "sum(sum(i*j, j=1..n!), i=1..n!)"},
    {"\\sum_{i,j=1}^n ij", "sum(sum(i*j, j=1..n), i=1..n)"},
    {"\\sum_{1\\le i<j\\le n} ij", "sum(sum(i*j, i=1..j-1), j=1..n)"},
    {"\\int_{x=0}^1 x\\mathop{}\\!\\mathrm{d}x", "integral(x, x=0..1)"},
    {"\\int_{[-1,1)} x\\,dx + \\int_\\mathbb{R} x\\,dx",
     "integral(x, x=-1..1) + integral(x, x=-inf..inf)"},
    {"\\int_{[a,b]} x\\,dx", "integral(x, x=a..max(a, b))"},
    {"\\int_{(a)}^1 x\\,dx", "integral(x, x=a..1)"},
    {"\\lim_{x\\to 1-0} x", "limit(x, x -> 1-)"},
    {"\\lim_{x\\to a+0} x", "limit(x, x -> a+)"},
    {"\\lim_{x\\to +0} x", "limit(x, x -> 0+)"},
    {"\\lim_{x\\to -0} x", "limit(x, x -> 0-)"},
    {"\\frac{d^2}{dx^2} x^3", "diff(diff(x^3, x), x)"},
    {"\\frac{\\partial^2}{\\partial x^{2}} x^3", "diff(diff(x^3, x), x)"},
    {"\\Gamma^2(1/2) + \\zeta{\\left(2\\right)}", "Gamma(1/2)^2 + zeta(2)"},
    {"\\Gamma^2(x+1) + \\Gamma(x)", "Gamma(x+1)^2 + Gamma(x)"},
    {"\\zeta^2(1+x)", "zeta^2*(1+x)"},
    /* Dots */
    {"\\frac1{n+1}+\\dots+\\frac1{2n}", "sum(1/k, k=n+1..2n)"},
    {"1+3+...+99", "sum(2k+1, k=0..49)"},
    {"4+7+10+...+31", "sum(3k+1, k=1..10)"},
    {"1/1!+1/2!+...+1/n!", "sum(1/k!, k=1..n)"},
    {"1^2+2^2+...+10^2", "sum(k^2, k=1..10)"},
    {"1 + \\frac12 + \\dots + \\frac1n", "sum(1/k, k=1..n)"},
    {"1^2+2^2+\\cdots+n^2", "sum(k^2, k=1..n)"},
    {"1+...+n", "sum(k, k=1..n)"},
    {"1+2+...+100", "sum(k, k=1..100)"},
    {"1+2+...+k + (k+1)", "sum(j, j=1..k) + (k+1)"},
    {"1+x+x^2+\\dots+x^n", "sum(x^k, k=0..n)"},
    {"\\frac1{n+1}+\\frac1{n+2}+\\dots+\\frac1{2n}", "sum(1/k, k=n+1..2n)"},
    {"1-\\frac12-\\frac14-\\dots-\\frac1{2^n}", "1 - sum(1/2^k, k=1..n)"},
    {"1/n + 2/n + ... + n/n", "sum(k/n, k=1..n)"},
    {"n/1 + n/2 + ... + n/n", "sum(n/k, k=1..n)"},
    {"1 \\cdot 2 \\cdots n", "product(k, k=1..n)"},
    {"2 \\cdot 4 \\cdots 2n", "product(2k, k=1..n)"},
    {"n(n-1)\\cdots(n-k+1)", "product(n-j+1, j=1..k)"},
    {"1+\\frac12+\\frac14+\\dots", "sum((1/2)^k, k=0..inf)"},
    {"1-\\frac12+\\frac13-\\dots", "sum((-1)^(k-1)*(1/k), k=1..inf)"},
    {"1+x+\\frac{x^2}{2}+\\dots+\\frac{x^n}{n!}+\\dots", "sum(x^k/k!, k=0..inf)"},
};

START_TEST(means_the_same)
{
    test_scope t;
    test_scope_init(&t, definitions);
    ck_assert_msg(test_read(&t, spellings[_i][0]) == test_read(&t, spellings[_i][1]),
                  "%s is not %s", spellings[_i][0], spellings[_i][1]);
    test_scope_clear(&t);
}
END_TEST

static const char *const refusals[][2] = {
    {"sum(a_j, j=1..3)", "a_j would stay the same"},
    {"\\max_{0<t<1} a_t t", "a_t would stay the same"},
    {"sum(j, j=inf..1)", "wrong way round"},
    {"sum(j)", "sum(F, k=a..b)"},
    {"\\sum_{j<k} j", "where this starts and ends"},
    {"\\sum_{j=1} j", "where this starts and ends"},
    {"\\sum_{j=1}^10 j", "first digit"},
    {"\\prod_{i=1}^n i \\prod_{j=1}^n j", "inside the operator before it, or beside it"},
    {"\\int x\\,dx", "both its ends"},
    {"\\int_0^1 x\\,dF(x)", "only a variable"},
    {"\\int_0^1 x", "differential"},
    {"\\int_0^1 dx\\,x", "integrand or stands outside"},
    {"\\int_0^1 x\\,dx/(1+x)", "integrand or stands outside"},
    {"\\int_0^1 c d x + x^2\\,dx", "ends no integral"},
    {"\\int_0^1 \\sqrt{\\frac{dx}{x}}", "ends no integral"},
    {"\\lim_{x\\downarrow 0^-} x", "from this side"},
    {"\\max_{1\\le n\\le 5} n", "integer or a real number"},
    {"2^k!", "a^(n!) or (a^n)!"},
    {"\\ln(2k)!", "belongs to the argument"},
    {"1 \\over 2", "braces"},
    {"7%3", "remainder"},
    {"\\frac{d}{dx} (d + x)", "fraction in d"},
    {"f(1, x=2)", "twice"},
    {"f(load=1, 2)", "name it too"},
    {"f(y=1)", "no parameter y"},
    {"lambertw(1, 2, 3)", "one or two arguments"},
    {"\\lim_{n\\to\\infty} 1-(1-1/n)^n", "operator over n ends here"},
    {"\\min_{s>0}\\max_{t\\in[0,1]} s+1+t", "operator over t ends here"},
    {"2\\sum_{j=1}^n 1 + a_j", "operator over j ends here"},
    {"\\prod_{j=1}^n j/n!", "each factor, or the whole product"},
    {"\\sum_{\\ell=1}^2 x_{i\\ell}", "would stay the same"},
    {"\\sum_{i=1}^2 x_{\\alpha i}", "would stay the same"},
    {"\\sum_{m>j} j", "where this starts and ends"},
    {"\\sum_{i,j\\ge 1} ij", "where this starts and ends"},
    {"\\sum_{i,j=1}^i ij", "where this starts and ends"},
    {"\\sum_{1\\le i<j\\ge n} ij", "where this starts and ends"},
    {"\\int_{x=0}^1\\int_{y=0}^2 x\\,dx\\,dy", "another variable"},
    {"\\int_{\\mathbb{Z}} x\\,dx", "both its ends"},
    {"\\frac{d^2}{dx^3} x", "fraction in d"},
    {"1+2+...+n!", "two readings"},
    {"2+4+...+2^10", "beyond doubt"},
    {"1+3+...+3^n", "beyond doubt"},
    {"1+3+...+81", "beyond doubt"},
    {"1+3+...+100", "beyond doubt"},
    {"1+4+...+100", "beyond doubt"},
    {"3+5+7+...+97", "beyond doubt"},
    {"1.58...", "dots"},
    {"1+2+...+2^n", "sum(2^k, k=0..n) or sum(k, k=1..2^n)"},
    {"1+2+...+n-1", "belongs to the last term"},
    {"1+2+...+64", "beyond doubt"},
    {"1+2+4+...+n", "beyond doubt"},
    {"1+...+n^2", "beyond doubt"},
    {"x+1+2+...+n", "beyond doubt"},
    {"1-1/2+1/3-...+1/n", "beyond doubt"},
    {"1+1/2+...", "beyond doubt"},
    {"1/2+1/3+1/5+...", "beyond doubt"},
    {"a_1+a_2+...+a_n", "beyond doubt"},
};

START_TEST(is_refused)
{
    test_scope t;
    test_scope_init(&t, definitions);
    ck_assert_msg(test_try_reading(&t, refusals[_i][0]) == KKB_INVALID, "%s is accepted",
                  refusals[_i][0]);
    ck_assert_msg(strstr(t.error.message, refusals[_i][1]), "%s", t.error.message);
    test_scope_clear(&t);
}
END_TEST

static const char *const repeated[] = {"\\sum_{k=1}^2 ", "\\int_0^1 ", "\\max_{0<x<1}", "Gamma(",
                                       "(1+2+...+n)"};

START_TEST(depth_has_a_limit)
{
    kkb_buffer text = {0};
    for (int i = 0; i < KKB_MAX_NESTING + 1; i++)
        kkb_put(&text, repeated[_i]);
    test_scope t;
    test_scope_init(&t, "");
    ck_assert_int_eq(test_try_reading(&t, text.data), KKB_LIMIT);
    test_scope_clear(&t);
    kkb_buffer_clear(&text);
}
END_TEST

Suite *formula_parse_notation_suite(void)
{
    Suite *suite = test_suite("formula/parse/notation", (const TTest *const[]){NULL});
    test_suite_loop(suite, means_the_same, KKB_COUNT(spellings));
    test_suite_loop(suite, is_refused, KKB_COUNT(refusals));
    return test_suite_loop(suite, depth_has_a_limit, KKB_COUNT(repeated));
}
