/* Definitions, derivatives and searches, expanded. Numbers fold, so values can be read off. */
#include "base/buffer.h"
#include "base/memory.h"
#include "formula/build.h"
#include "support/formulas.h"
#include "support/suite.h"

/* A formula in x, a point, and its value there by the textbook rules; NULL if it has none. */
static const char *const slopes[][3] = {
    {"diff(x^3 - 2x, x)", "2", "10"},
    {"diff((1 + x)/(1 + x^2), x)", "2", "-7/25"},
    {"diff(x sqrt(x), x)", "4", "3"},
    {"diff(cbrt(x), x)", "-8", "1/12"},
    {"diff(x^-2, x)", "-1", "2"},
    {"diff(x^1, x)", "0", "1"},
    {"diff(atan(2x), x)", "1", "2/5"},
    {"diff(acos(x), x)", "3/5", "-5/4"},
    {"diff(ln(x^2), x)", "3", "2/3"},
    {"diff(abs(x), x)", "-3", "-1"},
    {"diff(abs(x), x)", "0", NULL},
    {"diff(min(x, x^2), x)", "1/4", "1/2"},
    {"diff(max(x, x^2), x)", "1", NULL},
    {"diff(floor(x), x)", "1/2", "0"},
    {"diff(round(x), x)", "1/2", NULL},
    {"diff(if(x < 1, 2x, 3x), x)", "2", "3"},
    {"diff(if(x < 1, 2x, 3x), x)", "1", NULL},
    {"diff(if(floor(x) > 1/2, x - 10, x), x)", "1", NULL},
    {"diff(if(floor(x) = 1, 2x, x), x)", "3/2", "2"},
    {"diff(max(1 - floor(x), 1/2), x)", "1", NULL},
    {"diff(floor(floor(x)/2 + 1/4), x)", "2", NULL},
    {"diff(sqrt(max(x, 0)), x)", "-1", "0"},
    {"diff(max(x, abs(x)), x)", "1", "1"},
    {"diff(abs(x^3), x)", "0", "0"},
    {"diff(diff(x^3 + x^2, x), x)", "0", "2"},
    {"diff(diff(diff(x^4 - 1, x), x), x)", "1", "24"},
    {"diff(f(x), x)", "1", "2"},
    {"diff(f(x), x)", "2", NULL},
};

START_TEST(a_derivative_has_its_value)
{
    test_scope t;
    test_scope_init(&t, "f(x) = x^2 where x in [0, 1]");
    const kkb_node *x = test_read(&t, "x");
    const kkb_node *point = test_expand(&t, slopes[_i][1]);
    const kkb_node *value =
        kkb_substitute(t.sheet.graph, test_expand(&t, slopes[_i][0]), &x, &point, 1);
    /* What must be defined for the slope to be may not fold. */
    while (value->op == KKB_OP_IF && value->tag == KKB_ANY_SIGN)
        value = value->args[1];
    ck_assert_msg(slopes[_i][2] ? test_folds_to(value, slopes[_i][2])
                                : value->op == KKB_OP_UNDEFINED,
                  "%s at %s", slopes[_i][0], slopes[_i][1]);
    test_scope_clear(&t);
}
END_TEST

START_TEST(simplifying_defines_nothing_new)
{
    static const char *const partial[] = {"0*(1/x)",    "x/x",     "sqrt(x)^2",
                                          "exp(ln(x))", "(1/x)^0", "1/x - 1/x"};
    test_scope t;
    test_scope_init(&t, "");
    for (size_t i = 0; i < KKB_COUNT(partial); i++)
        ck_assert_msg(test_expand(&t, partial[i]) == test_read(&t, partial[i]), "%s", partial[i]);
    test_scope_clear(&t);
}
END_TEST

START_TEST(arguments_are_substituted_all_at_once)
{
    test_scope t;
    test_scope_init(&t, "f(x, y) = x - 2y");
    ck_assert_ptr_eq(test_expand(&t, "f(y, x)"), test_read(&t, "y - 2x"));
    test_scope_clear(&t);
}
END_TEST

static const char *const inner_searches[] = {
    "f(y) = maximum(x - y, x in [0, 1])",
    /* The innermost search is simplified away. */
    "g(y, c) = maximum(if(c > 0, x - y, minimum(z, z in [0, 1])), x in [0, 1])\nf(y) = g(y, 1)",
};

START_TEST(a_search_captures_no_argument)
{
    test_scope t;
    test_scope_init(&t, inner_searches[_i]);
    const kkb_node *outer = test_expand(&t, "minimum(f(x), x in [2, 3])");
    const kkb_node *inner = outer->args[0];
    const kkb_node *difference = inner->args[0];
    ck_assert_ptr_eq(difference->args[0], inner->args[1]->args[0]);
    ck_assert_ptr_eq(difference->args[1], outer->args[1]->args[0]);
    ck_assert_ptr_ne(difference->args[0], difference->args[1]);
    ck_assert(kkb_is_constant(outer));
    test_scope_clear(&t);
}
END_TEST

START_TEST(a_search_takes_the_domains_of_its_calls)
{
    test_scope t;
    test_scope_init(&t, "f(y, k) = y k where k in integers [0, 5], y in [0, k]\n"
                        "g(k) = k where k in (1, inf)");
    const kkb_node *search = test_expand(&t, "argmax(f + g, y, k)");
    const kkb_node *first = search->args[1];
    ck_assert_str_eq(first->args[0]->data, "k");
    ck_assert(test_folds_to(first->args[1], "1") && test_folds_to(first->args[2], "5"));
    ck_assert_int_eq(first->tag, KKB_OPEN_LO | KKB_INTEGERS);
    ck_assert_ptr_eq(search->args[2]->args[2], first->args[0]);
    ck_assert_int_eq(search->tag, 1);
    test_scope_clear(&t);
}
END_TEST

START_TEST(doubling_definitions_reach_a_limit)
{
    kkb_buffer text = {0};
    kkb_put(&text, "f0(x) = x + 1\n");
    for (int i = 1; i < 40; i++)
        kkb_put_format(&text, "f%d(x) = f%d(f%d(x))\n", i, i - 1, i - 1);
    test_scope t;
    test_scope_init(&t, "");
    ck_assert_int_eq(kkb_sheet_add(&t.sheet, NULL, text.data, &t.error), KKB_LIMIT);
    test_scope_clear(&t);
    kkb_buffer_clear(&text);
}
END_TEST

Suite *formula_expand_suite(void)
{
    Suite *suite = TEST_SUITE(
        "formula/expand", simplifying_defines_nothing_new, arguments_are_substituted_all_at_once,
        a_search_takes_the_domains_of_its_calls, doubling_definitions_reach_a_limit);
    test_suite_loop(suite, a_search_captures_no_argument, KKB_COUNT(inner_searches));
    return test_suite_loop(suite, a_derivative_has_its_value, KKB_COUNT(slopes));
}
