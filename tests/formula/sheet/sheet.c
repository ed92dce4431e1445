#include <string.h>

#include "base/memory.h"
#include "support/folder.h"
#include "support/formulas.h"
#include "support/suite.h"

static const char example[] = "# A comment, with \"a quote\n"
                              "ratio(x, c) = (1 + c x) # the numerator\n"
                              "    / (1 + x^2)\n"
                              "\n"
                              "    where c in (0, inf), x in [0, inf)\n"
                              "    about \"no. #1, \"\"where\"\" it peaks\" source “Lemma 2”\n"
                              "half(m) = floor(m/2) + k where m in integers [1, 9] extension\n"
                              "claim \"for all\": ratio(x, c) <= 9 for c=1..5 over x in [0, 1]\n";

static bool holds(kkb_span span, const char *text)
{
    return kkb_span_length(span) == strlen(text) && strncmp(span.begin, text, strlen(text)) == 0;
}

START_TEST(clauses_are_told_apart)
{
    test_scope t;
    test_scope_init(&t, example);
    ck_assert(t.sheet.definitions.count == 2 && t.sheet.claim_count == 1);
    const kkb_definition *ratio = t.sheet.definitions.items[0];
    ck_assert_ptr_eq(ratio->read, test_read(&t, "(1 + c*x)/(1 + x^2)"));
    ck_assert_str_eq(ratio->about, "no. #1, \"where\" it peaks");
    ck_assert_str_eq(ratio->source, "Lemma 2");
    ck_assert(!ratio->is_extension && t.sheet.definitions.items[1]->is_extension);
    const kkb_claim_text *claim = &t.sheet.claims[0];
    ck_assert_str_eq(claim->label, "for all");
    ck_assert(holds(claim->statement, "ratio(x, c) <= 9") && holds(claim->grid, "c=1..5"));
    ck_assert(holds(claim->over, "x in [0, 1]"));
    test_scope_clear(&t);
}
END_TEST

START_TEST(a_value_is_undefined_outside_its_domain)
{
    static const char *const outside[] = {"ratio(1, 0)", "ratio(-1, 1)", "half(0, 0)",
                                          "half(10, 0)", "half(3/2, 0)", "0*half(0, 0)"};
    test_scope t;
    test_scope_init(&t, example);
    ck_assert(test_folds_to(test_expand(&t, "ratio(0, 1) + ratio(2, 3)"), "12/5"));
    ck_assert(test_folds_to(test_expand(&t, "half(1, 0) + half(9, 10)"), "14"));
    for (size_t i = 0; i < KKB_COUNT(outside); i++)
        ck_assert_msg(test_expand(&t, outside[i])->op == KKB_OP_UNDEFINED, "%s", outside[i]);
    test_scope_clear(&t);
}
END_TEST

START_TEST(a_later_definition_hides_but_does_not_change_an_earlier_one)
{
    test_scope t;
    test_scope_init(&t, "one = 1\ntwo = one + one");
    test_folder folder = test_folder_new();
    const char *path = test_folder_write(&folder, "mine.kkb", "\xEF\xBB\xBFone = 10\r\npi = 3\r\n");
    ck_assert_int_eq(kkb_sheet_add_file(&t.sheet, path, &t.error), KKB_OK);
    ck_assert(test_folds_to(test_expand(&t, "one + two + pi"), "15"));
    test_folder_clear(&folder);
    test_scope_clear(&t);
}
END_TEST

START_TEST(integers_by_construction)
{
    test_scope t;
    test_scope_init(&t, "yes(m, x) = m^2 - ceil(x) where m in integers [0, 9]\n"
                        "no1(m) = m + 1\n"
                        "no2(x) = floor(x)^-1\n"
                        "no3(x) = if(x < 0, 1, 0.5)\n");
    for (size_t i = 0; i < t.sheet.definitions.count; i++)
        ck_assert(t.sheet.definitions.items[i]->is_integer == (i == 0));
    test_scope_clear(&t);
}
END_TEST

static const char *const faults[][2] = {
    {"good = 1\nf(x) = 1/2x", "s.kkb:2: it is not clear"},
    {"f = 1\n\nf = 2", "s.kkb:3: f is defined twice"},
    {"f(x, x) = 1", "named twice"},
    {"f(x) = f + 1", "its own definition"},
    {"f(e) = 2e-1", "power of ten"},
    {"f(x) = x\nwhere x in [0, 1]", "s.kkb:2: this line belongs"},
    {"f(x) = x\n  g(x) = 2", "s.kkb:2: "},
    {"f(x) = x where y in [0, 1]", "does not use"},
    {"f(x) = x where x in [inf, 0]", "wrong way round"},
    {"f = 1 about \"open", "quotes"},
    {"f = 1 symbol \"\\input{x}\"", "a symbol may hold"},
};

START_TEST(a_faulty_sheet_adds_nothing)
{
    test_scope t;
    test_scope_init(&t, "");
    ck_assert_int_eq(kkb_sheet_add(&t.sheet, "s.kkb", faults[_i][0], &t.error), KKB_INVALID);
    ck_assert_msg(strstr(t.error.message, faults[_i][1]), "%s", t.error.message);
    ck_assert_uint_eq(t.sheet.definitions.count, 0);
    test_scope_clear(&t);
}
END_TEST

Suite *formula_sheet_sheet_suite(void)
{
    Suite *suite = TEST_SUITE(
        "formula/sheet/sheet", clauses_are_told_apart, a_value_is_undefined_outside_its_domain,
        a_later_definition_hides_but_does_not_change_an_earlier_one, integers_by_construction);
    return test_suite_loop(suite, a_faulty_sheet_adds_nothing, KKB_COUNT(faults));
}
