/* A variable with a value acts as that number does: in every operation, under diff, through a
   definition, and in every command. */
#include <stdbool.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "support/program.h"
#include "support/random.h"
#include "support/suite.h"

/* Each operation, with n in each operand, and where a rule could fold it away. */
static const char *const formulas[] = {"x+n",
                                       "n-x",
                                       "-(n*x)",
                                       "x/n",
                                       "n/x",
                                       "x^n",
                                       "n^x",
                                       "x^(n*x)",
                                       "(n*x)^(1/2)",
                                       "rootn(x,n)",
                                       "rootn(n,x)",
                                       "sqrt(x+n)",
                                       "cbrt(n*x)",
                                       "exp(n*x)",
                                       "ln(x+n)",
                                       "log(x,n)",
                                       "log2(n+x)",
                                       "sin(n*x)",
                                       "cos(n+x)",
                                       "tan(n*x/4)",
                                       "asin(n*x)",
                                       "acos(n*x)",
                                       "atan(n*x)",
                                       "abs(n*x)",
                                       "n*abs(x)",
                                       "min(x,n)",
                                       "max(n*x,x)",
                                       "floor(n*x)",
                                       "n*ceil(x)",
                                       "round(x+n)",
                                       "if(x<n,x,-x)",
                                       "if(n>0,x,1/x)",
                                       "wspt_eei(2,n)*x",
                                       "x*maximum(rootn(t,n),t in [-8,-1])"};

static const char *const values[] = {"0", "1", "3", "-1", "1/2"};

enum { MOST_WORDS = 6 };

/* F stands for the formula. Rows of a table start with the value of n, if it is bound. */
static const struct {
    const char *words[MOST_WORDS];
    bool has_rows;
} commands[] = {
    {{"eval", "(F)/1", "x=-1", "--show=exact"}, false},
    {{"table", "(F)/1", "x=-1..1:1/2"}, true},
    {{"table", "(F)/1", "x=-1..1:1/2", "-d50", "--round=up"}, true},
    {{"maximize", "(F)-x^2/3", "--over=x in [-1,1]", "-d5"}, true},
    {{"minimize", "(F)+x/7", "--over=x in integers [-2,2]", "-d5"}, true},
    {{"root", "(F)+x/7", "--over=x in [-1,1]", "-d5"}, true},
    {{"check", "(F)+x/7>-1/3", "--over=x in [-1,1]", "-d5"}, false},
    {{"plot", "F", "x=-1,0,1", "--format=tikz"}, false},
};

static void put_replaced(kkb_buffer *out, const char *text, char name, const char *replacement)
{
    for (const char *at = text; *at; at++) {
        bool is_alone = (at == text || !strchr("abcdefghijklmnopqrstuvwxyz", at[-1])) &&
                        (!at[1] || !strchr("abcdefghijklmnopqrstuvwxyz", at[1]));
        if (*at == name && is_alone)
            kkb_put_format(out, "(%s)", replacement);
        else
            kkb_put_char(out, *at);
    }
}

/* The results, without what only repeats the input. */
static void put_results(kkb_buffer *out, const char *command, const char *text, bool has_n)
{
    if (strcmp(command, "check") == 0) {
        kkb_put(out, strstr(text, ",proved,") ? "proved" : "");
    } else if (strcmp(command, "plot") == 0) {
        const char *begin = strstr(text, "coordinates");
        kkb_put_bytes(out, begin ? begin : "", begin ? strcspn(begin, "}") : 0);
    } else if (strcmp(command, "eval") == 0) {
        kkb_put(out, text);
    } else {
        for (const char *row = strchr(text, '\n'); row && row[1]; row = strchr(row + 1, '\n')) {
            const char *begin = has_n ? strchr(row, ',') + 1 : row + 1;
            kkb_put_bytes(out, begin, strcspn(begin, "\n") + 1);
        }
    }
}

/* `option` is a binding of n, or a definition, or NULL. */
static void put_outcome(kkb_buffer *out, size_t command, const char *formula, const char *option)
{
    const char *const *words = commands[command].words;
    const char *arguments[MOST_WORDS + 4] = {words[0], "--format=csv"};
    kkb_buffer text = {0};
    put_replaced(&text, words[1], 'F', formula);
    size_t count = 2;
    arguments[count++] = text.data;
    if (option)
        arguments[count++] = option;
    for (size_t i = 2; words[i]; i++)
        arguments[count++] = words[i];
    test_run run = test_run_program(arguments, NULL);
    kkb_put_format(out, "status %d\n", run.status);
    put_results(out, words[0], run.out, commands[command].has_rows && option && *option == 'n');
    test_run_clear(&run);
    kkb_buffer_clear(&text);
}

/* Returns whether the command gave a result. */
static bool compare(size_t command, const char *formula, const char *value)
{
    enum { LITERAL, BINDING, CALL, DEFINITION, EXPECTED, BOUND, CALLED, TEXTS };
    kkb_buffer t[TEXTS] = {{0}};
    put_replaced(&t[LITERAL], formula, 'n', value);
    kkb_put_format(&t[BINDING], "n=%s", value);
    kkb_put_format(&t[CALL], "g(x,%s)", value);
    kkb_put_format(&t[DEFINITION], "--define=g(x,n)=%s", formula);
    put_outcome(&t[EXPECTED], command, t[LITERAL].data, NULL);
    put_outcome(&t[BOUND], command, formula, t[BINDING].data);
    put_outcome(&t[CALLED], command, t[CALL].data, t[DEFINITION].data);
    for (int i = BOUND; i <= CALLED; i++)
        REQUIRE(strcmp(t[EXPECTED].data, t[i].data) == 0, "%s %s, n=%s: %.400s\n%s: %.400s",
                commands[command].words[0], formula, value, t[EXPECTED].data,
                i == BOUND ? "bound" : "called", t[i].data);
    bool has_result = strncmp(t[EXPECTED].data, "status 2", 8) != 0;
    for (int i = 0; i < TEXTS; i++)
        kkb_buffer_clear(&t[i]);
    return has_result;
}

START_TEST(a_bound_variable_acts_as_its_value)
{
    kkb_buffer formula = {0};
    kkb_put_format(&formula, _i % 2 ? "diff(%s+x^2,x)" : "%s", formulas[_i / 2]);
    test_random random = test_random_seeded(_i);
    size_t shift = (size_t)test_random_between(&random, 0, 4);
    int results = 0;
    /* Each command and each value has its turn. The seed picks the pairs. */
    for (size_t command = 0; command < KKB_COUNT(commands); command++)
        results += compare(command, formula.data, values[(command + shift) % KKB_COUNT(values)]);
    ck_assert_int_gt(results, 0);
    kkb_buffer_clear(&formula);
}
END_TEST

Suite *cli_bindings_suite(void)
{
    Suite *suite = TEST_SUITE("cli/bindings", NULL);
    return test_suite_loop(suite, a_bound_variable_acts_as_its_value, 2 * KKB_COUNT(formulas));
}
