/* What is printed parses back to the same node. */
#include "formula/print.h"

#include "base/memory.h"
#include "support/formulas.h"
#include "support/random.h"
#include "support/suite.h"

static const char definitions[] = "k_m(m) = floor(m/3)\n"
                                  "lambda_M(x, y) = x - y\n"
                                  "kk = 6/5\n";

/* Each @ is a subformula. */
static void put_random_formula(kkb_buffer *out, test_random *random, int depth)
{
    static const char *const leaves[] = {
        "0",     "1",  "2",  "3",     "10",    "100", "0.25",    "12.5",  "1E-3",
        "x",     "y",  "m",  "Delta", "alpha", "x_1", "x_12",    "x_max", "y2",
        "x_1_2", "x'", "pi", "e",     "kk",    "k_m", "lambda_M"};
    static const char *const shapes[] = {"@ + @",
                                         "@ - @",
                                         "@*@",
                                         "@*@",
                                         "@/@",
                                         "@^@",
                                         "-@",
                                         "2*@",
                                         "sqrt(@)",
                                         "cbrt(@)",
                                         "rootn(@, @)",
                                         "abs(@)",
                                         "floor(@)",
                                         "ceil(@)",
                                         "round(@)",
                                         "min(@, @)",
                                         "max(@, @, @)",
                                         "exp(@)",
                                         "ln(@)",
                                         "log(@, @)",
                                         "log2(@)",
                                         "sin(@)",
                                         "acos(@)",
                                         "if(@ < @, @, @)",
                                         "if(@ != @ >= @, @, @)",
                                         "k_m(@)",
                                         "lambda_M(@, @)",
                                         "diff(@, b)",
                                         "maximum(@*z, z in [@, inf))",
                                         "argmin(@, z in (-inf, @], k in integers [0, @))",
                                         "root(z = @, z in (@, @])",
                                         "sum(@*j, j=@..@)",
                                         "product(@, j=@..inf)",
                                         "integral(@*t, t=@..@)",
                                         "integral(@ + d, t=-inf..@)",
                                         "limit(@, t -> @)",
                                         "limit(@, t -> @-)",
                                         "@!",
                                         "binomial(@, @)",
                                         "Gamma(@)",
                                         "zeta'(@)",
                                         "tanh(@)",
                                         "lambertw(@, @)"};
    if (depth == 0 || test_random_one_in(random, 5)) {
        kkb_put(out, TEST_PICK(random, leaves));
        return;
    }
    kkb_put_char(out, '(');
    for (const char *c = TEST_PICK(random, shapes); *c; c++) {
        if (*c == '@')
            put_random_formula(out, random, depth - 1);
        else
            kkb_put_char(out, *c);
    }
    kkb_put_char(out, ')');
}

START_TEST(random_formulas_round_trip)
{
    test_random random = test_random_seeded(_i);
    test_scope t;
    test_scope_init(&t, definitions);
    kkb_buffer text = {0};
    for (int i = 0; i < 3000; i++) {
        kkb_buffer_truncate(&text, 0);
        put_random_formula(&text, &random, 1 + i % 4);
        const kkb_node *read = test_read(&t, text.data);
        kkb_buffer_truncate(&text, 0);
        REQUIRE(kkb_put_formula(&text, read, (kkb_notation)_i), "too long");
        REQUIRE(test_read(&t, text.data) == read, "%.2000s is read differently", text.data);
    }
    kkb_buffer_clear(&text);
    test_scope_clear(&t);
}
END_TEST

/* Scraps of every notation, in any order: none may crash, and what is read must print. */
START_TEST(random_scraps_are_refused_or_round_trip)
{
    static const char *const scraps[] = {"1",
                                         "23",
                                         ".5",
                                         "x",
                                         "m",
                                         "e",
                                         "k_m",
                                         "kk",
                                         "_",
                                         "^",
                                         "²",
                                         "-",
                                         "+",
                                         "/",
                                         "*",
                                         " ",
                                         " ",
                                         "(",
                                         ")",
                                         "{",
                                         "}",
                                         "[",
                                         "]",
                                         "|",
                                         ",",
                                         "'",
                                         "~",
                                         "&",
                                         "\\",
                                         "\\frac",
                                         "\\sqrt",
                                         "√",
                                         "½",
                                         "\\log",
                                         "sin",
                                         "\\pi",
                                         "Δ",
                                         "\\left",
                                         "\\right",
                                         "\\mathrm",
                                         "\\,",
                                         "max(",
                                         "if(",
                                         "<",
                                         " in ",
                                         "\xCE",
                                         ":=",
                                         "\\begin{cases}",
                                         "\\end{cases}",
                                         "\\text{where}",
                                         "\\mapsto",
                                         "\\\\",
                                         "\\dots",
                                         "!",
                                         "%",
                                         "\\sum_{k=1}^",
                                         "\\int_0^1",
                                         "dx",
                                         "\\lim_{x\\to",
                                         "\\max_{x>0}",
                                         "\\binom",
                                         "\\over",
                                         "\\Gamma"};
    test_random random = test_random_seeded(3);
    test_scope t;
    test_scope_init(&t, definitions);
    kkb_buffer text = {0};
    kkb_buffer printed = {0};
    int accepted = 0;
    for (int i = 0; i < 60000; i++) {
        kkb_buffer_truncate(&text, 0);
        for (int n = 0; n <= i % 7; n++)
            kkb_put(&text, TEST_PICK(&random, scraps));
        if (test_try_reading(&t, text.data) != KKB_OK)
            continue;
        accepted++;
        const kkb_node *read = test_read(&t, text.data);
        kkb_buffer_truncate(&printed, 0);
        kkb_put_formula(&printed, read, KKB_AS_LATEX);
        REQUIRE(test_read(&t, printed.data) == read, "%s is not %s", text.data, printed.data);
    }
    ck_assert_int_gt(accepted, 1000);
    kkb_buffer_clear(&text);
    kkb_buffer_clear(&printed);
    test_scope_clear(&t);
}
END_TEST

static const char *const layouts[][4] = {
    {"((3)+sqrt3)/4", "(3 + sqrt(3))/4", "(3+sqrt(3))/4", "\\frac{3 + \\sqrt{3}}{4}"},
    {"a-(b-c)", "a - (b - c)", "a-(b-c)", "a - \\left(b - c\\right)"},
    {"(-Δ)^2", "(-Delta)^2", "(-Delta)^2", "\\left(-\\Delta\\right)^{2}"},
};

START_TEST(brackets_stand_only_where_needed)
{
    test_scope t;
    test_scope_init(&t, "");
    for (int notation = KKB_AS_TEXT; notation <= KKB_AS_LATEX; notation++) {
        kkb_buffer text = {0};
        kkb_put_formula(&text, test_read(&t, layouts[_i][0]), (kkb_notation)notation);
        ck_assert_str_eq(text.data, layouts[_i][1 + notation]);
        kkb_buffer_clear(&text);
    }
    test_scope_clear(&t);
}
END_TEST

Suite *formula_print_suite(void)
{
    Suite *suite = TEST_SUITE("formula/print", random_scraps_are_refused_or_round_trip);
    test_suite_loop(suite, random_formulas_round_trip, KKB_AS_LATEX + 1);
    return test_suite_loop(suite, brackets_stand_only_where_needed, KKB_COUNT(layouts));
}
