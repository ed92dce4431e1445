/* How formulas are read. */
#include <string.h>

#include "base/buffer.h"
#include "base/limits.h"
#include "base/memory.h"
#include "support/formulas.h"
#include "support/suite.h"

static const char definitions[] = "k_m(m) = floor(m/3)\n"
                                  "wspt(m) = 1 + 1/m\n"
                                  "lambda_M(x, y) = x - y\n"
                                  "x_km(k, m) = k/m\n"
                                  "kk = 6/5\n";

static const char *const values[][2] = {
    {"-2^2", "-4"},
    {"2^3^2", "512"},
    {"2**-2", "1/4"},
    {"1 - 2 - 3", "-4"},
    {"1 + 2*3^2", "19"},
    {"12/3/2", "2"},
    {"1/2*3", "3/2"},
    {"0.1 + 0.2", "3/10"},
    {"2e-1", "1/5"},
    {"1e3", "1000"},
    {"2(3 + 4)", "14"},
    {"2^2 3^2", "36"},
    {"2^2 11", "44"},
    {"2 - -3", "5"},
    {"(-2)^2", "4"},
    {"0^0", "1"},
    {"round(5/2) + round(7/2)", "6"},
    {"floor(-1/2)", "-1"},
    {"ceil(-1/2)", "0"},
    {"max(1,3,2) - min(4, 5)", "-1"},
    {"cbrt(-8)", "-2"},
    {"rootn(16, 4)", "2"},
    {"if(1 < 2, 3, 1/0)", "3"},
    {"if(1 < 3 <= 2, 4, 5)", "5"},
    {"if(2 != 2, 4, 5)", "5"},
    {"||1 - 3| - 7|", "5"},
    {"\\frac12", "1/2"},
    {"\\tfrac{1+2}{4}^2", "9/16"},
    {"\\frac12 3", "3/2"},
    {"\\sqrt[3]{27}\\sqrt4", "6"},
    {"\\left\\lfloor 7/2 \\right\\rceil", "4"},
    {"\\min\\bigl\\{2, 3\\bigr\\}", "2"},
    {"$2^{10}$.", "1024"},
    {"& 1 + 2 \\\\ & + 3 \\\\", "6"},
    {"√9 − ½·2²", "1"},
    {"2⁻¹⁰", "1/1024"},
    {"⌈7÷2⌉", "4"},
    {"wspt(4)", "5/4"},
    {"lambda_M(5, 2)", "3"},
    {"2kk", "12/5"},
};

START_TEST(folds_to_its_value)
{
    test_scope t;
    test_scope_init(&t, definitions);
    ck_assert_msg(test_folds_to(test_expand(&t, values[_i][0]), values[_i][1]), "%s is not %s",
                  values[_i][0], values[_i][1]);
    test_scope_clear(&t);
}
END_TEST

static const char *const spellings[][2] = {
    {"2kx^2", "(2*k)*(x^2)"},
    {"2 m k_m", "(2*m)*k_m(m)"},
    {"mk_m", "m*k_m(m)"},
    {"x(y + 1)", "x*(y + 1)"},
    {"-x^2 y", "(-(x^2))*y"},
    {"2pi x", "(2*pi)*x"},
    {"xe^x", "x*(e^x)"},
    {"wspt", "wspt(m)"},
    {"lambda_M(2)", "lambda_M(2, y)"},
    {"\\lambda_\\mathrm{M}", "lambda_M(x, y)"},
    {"λ_M", "lambda_M(x, y)"},
    {"x_{k,m}", "x_km(k, m)"},
    {"x_{1,12}", "x_1_12"},
    {"\\Delta + Δ", "Delta + Delta"},
    {"k_m(2m - k_m)", "k_m(2*m - k_m(m))"},
    {"k_m \\cdot (2m)", "k_m(m)*(2*m)"},
    {"\\frac ab c", "(a/b)*c"},
    {"x^ab\\,", "(x^a)*b"},
    {"\\sqrt2x", "sqrt(2)*x"},
    {"√3/2", "sqrt(3)/2"},
    {"\\sin 2x \\cos x", "sin(2*x)*cos(x)"},
    {"\\sin^2 x", "(sin(x))^2"},
    {"\\sin x^2", "sin(x^2)"},
    {"\\ln a/\\ln b", "ln(a)/ln(b)"},
    {"log(x)", "ln(x)"},
    {"log2(x)", "log(x, 2)"},
    {"\\log2x", "ln(2*x)"},
    {"\\log_28", "log(8, 2)"},
    {"\\log_2 8x", "log(8*x, 2)"},
    {"\\log_10 x", "log(x, 10)"},
    {"\\log_10\\pi", "log(pi, 10)"},
    {"\\log_16\\left(x\\right)", "log(x, 16)"},
    {"log_27(x)", "log(x, 27)"},
    {"2 e - 1", "2*e - 1"},
    {"|a| + |b|", "abs(a) + abs(b)"},
    {"\\left|a\\left|b\\right|c\\right|", "abs(a*abs(b)*c)"},
    {"\\operatorname{if}(a &< b, x, y)", "if(a < b, x, y)"},
};

START_TEST(is_the_same_as_its_plain_spelling)
{
    test_scope t;
    test_scope_init(&t, definitions);
    ck_assert_msg(test_read(&t, spellings[_i][0]) == test_read(&t, spellings[_i][1]),
                  "%s is not %s", spellings[_i][0], spellings[_i][1]);
    test_scope_clear(&t);
}
END_TEST

/* The caret must stand under the character after the @. */
static const char *const refusals[][2] = {
    {"1/2@m", "(2*m)"},
    {"1/2@(x + 1)", "what is divided"},
    {"@3\\frac12", "mixed number"},
    {"@3{\\frac12}", "mixed number"},
    {"1 + @2½", "mixed number"},
    {"@k_m(2m - k_m)\\,", "call or a product"},
    {"\\pi + @2e-1", "power of ten"},
    {"e + @2e-1", "power of ten"},
    {"@2e−1", "power of ten"},
    {"2@\\mathrm{e}{-1}", "power of ten"},
    {"maximum(@2e-1, e in [0, 1])", "power of ten"},
    {"1 @000", "two numbers"},
    {"2^10 @000", "two numbers"},
    {"x@.5", "two numbers"},
    {"\\,x_1@2", "two numbers"},
    {"1@,5", "comma"},
    {"log(1@,024)", "comma"},
    {"max(1@,000, 2)", "comma"},
    {"\\,2^@10", "first digit"},
    {"\\sqrt@16", "first digit"},
    {"\\frac1@23", "first digit"},
    {"sin^@10 x", "first digit"},
    {"\\log_@28x", "first digit"},
    {"log@2x", "base or a factor"},
    {"\\frac@{}{2}{3}", "empty"},
    {"x^@{}2", "empty"},
    {"2^@-1x", "exponent ends"},
    {"@√2x", "root ends"},
    {"\\ln a@/b", "belongs to the argument"},
    {"\\sin@^{-1}x", "inverse"},
    {"@|a|b|c|", "two ways"},
    {"if(x > 0 @&& x < 1, a, b)", "two conditions"},
    {"if(a < b @& -x < y, a, b)", "two conditions"},
    {"a @\\\\ b", "another formula"},
    {"1 + @\\oint_k k", "\\oint is not supported"},
    {"3@!!", "double factorial"},
    {"@wspt{(m + 1)}", "call or a product"},
    {"2@\\mathrm{3}", "starts with a letter"},
    {"Δ + 5@?", "no meaning"},
    {"2*@(1 + x", "never closed"},
    {"1@)", "never opened"},
    {"1 +@", "missing"},
    {"@", "missing"},
    {"1 @< 2", "comparison"},
    {"@wpst(3)", "did you mean wspt"},
    {"@wspt(1, 2)", "takes 1 argument"},
    {"@sqrt(1, 2)", "one argument"},
    {"@inf", "not a number"},
    {"diff(e^2, @e)", "already has a value"},
    {"diff(2k_m, @k_m)", "already has a value"},
    {"1 + @maximum(x^2, x)", "no domain"},
    {"maximum(x, x in [0, 1], @x in [0, 1])", "twice"},
};

START_TEST(is_refused_with_a_caret)
{
    const char *marked = refusals[_i][0];
    size_t before = strcspn(marked, "@");
    kkb_buffer text = {0};
    kkb_buffer ending = {0};
    kkb_put_format(&text, "%.*s%s", (int)before, marked, marked + before + 1);
    kkb_put_format(&ending, "\n  %s\n  ", text.data);
    for (size_t i = 0; i < before; i++)
        kkb_put_repeated(&ending, ' ', ((unsigned char)marked[i] & 0xC0U) != 0x80U);
    kkb_put(&ending, "^");
    test_scope t;
    test_scope_init(&t, definitions);
    ck_assert_msg(test_try_reading(&t, text.data) == KKB_INVALID, "%s is accepted", text.data);
    ck_assert_msg(strstr(t.error.message, refusals[_i][1]) && strstr(t.error.message, ending.data),
                  "%s: %s", marked, t.error.message);
    test_scope_clear(&t);
    kkb_buffer_clear(&text);
    kkb_buffer_clear(&ending);
}
END_TEST

static const char *const repeated[] = {"(", "-", "2^", "x+", "\\sqrt", "√", "\\ln ", "|", "max(1,"};

START_TEST(depth_has_a_limit)
{
    kkb_buffer text = {0};
    for (int i = 0; i < 20 * KKB_MAX_HEIGHT; i++)
        kkb_put(&text, repeated[_i]);
    test_scope t;
    test_scope_init(&t, "");
    ck_assert_int_eq(test_try_reading(&t, text.data), KKB_LIMIT);
    test_scope_clear(&t);
    kkb_buffer_clear(&text);
}
END_TEST

START_TEST(a_chain_keeps_its_relations_and_printed_digits)
{
    test_scope t;
    test_scope_init(&t, definitions);
    kkb_chain chain;
    kkb_span span = kkb_span_of("x &\\le kk \\\\ &\\approx 1.200 \\cdot 10^{-2}");
    ck_assert_int_eq(kkb_parse_chain(&chain, &t.scope, span, &t.error), KKB_OK);
    ck_assert_uint_eq(chain.count, 3);
    ck_assert(chain.relations[0] == KKB_NONPOSITIVE && chain.relations[1] == KKB_APPROXIMATELY);
    ck_assert(!chain.sides[1].is_literal && chain.sides[2].is_literal);
    ck_assert_int_eq(chain.sides[2].unit, -5);
    kkb_chain_clear(&chain);
    test_scope_clear(&t);
}
END_TEST

Suite *formula_parse_parse_suite(void)
{
    Suite *suite =
        TEST_SUITE("formula/parse/parse", a_chain_keeps_its_relations_and_printed_digits);
    test_suite_loop(suite, folds_to_its_value, KKB_COUNT(values));
    test_suite_loop(suite, is_the_same_as_its_plain_spelling, KKB_COUNT(spellings));
    test_suite_loop(suite, is_refused_with_a_caret, KKB_COUNT(refusals));
    return test_suite_loop(suite, depth_has_a_limit, KKB_COUNT(repeated));
}
