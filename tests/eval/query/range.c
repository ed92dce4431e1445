#include "eval/query/range.h"

#include <string.h>

#include "base/memory.h"
#include "support/formulas.h"
#include "support/suite.h"

static const kkb_context context = {0};

/* A binding, and its values. */
static const char *const ranges[][8] = {
    {"m=2,3,5..8", "2", "3", "5", "6", "7", "8"},
    {"x=0..0.3:0.1", "0", "1/10", "1/5", "3/10"},
    {"x=1/2..2:2/3", "1/2", "7/6", "11/6"},
    {"x=1..-1:-1", "1", "0", "-1"},
    {"m=10..1e3:*10", "10", "100", "1000"},
    {"m=10..999:*10", "10", "100"},
    {"x=-8..-1:*1/2", "-8", "-4", "-2", "-1"},
    {"x=max(1,2),sqrt(2)sqrt(8)", "2", "4"},
    {"m=2^63-2..2^63", "9223372036854775806", "9223372036854775807", "9223372036854775808"},
};

START_TEST(a_range_has_its_values)
{
    test_scope t;
    kkb_range range;
    mpq_t q;
    mpq_init(q);
    test_scope_init(&t, "");
    ck_assert_int_eq(
        kkb_range_parse(&range, &t.scope, &context, kkb_span_of(ranges[_i][0]), &t.error), KKB_OK);
    size_t count = 0;
    for (const char *const *expected = ranges[_i] + 1; *expected; expected++, count++) {
        kkb_word word;
        ck_assert(
            test_folds_to(kkb_range_value(t.sheet.graph, &context, &range, count), *expected));
        if (kkb_range_word(&word, &range, count)) {
            kkb_word_get_q(q, word);
            ck_assert(test_folds_to(kkb_number(t.sheet.graph, q), *expected));
        }
    }
    ck_assert_uint_eq(range.count, count);
    mpq_clear(q);
    kkb_range_clear(&range);
    test_scope_clear(&t);
}
END_TEST

static const char *const refusals[][2] = {
    {"x=0..1:0", "never reaches"}, {"x=1..9:*1", "never reaches"}, {"x=2..1", "empty"},
    {"x=1...3", "FIRST..LAST"},    {"x=1,000", "comma"},           {"x=y", "variable"},
};

START_TEST(a_bad_range_is_refused)
{
    test_scope t;
    kkb_range range;
    test_scope_init(&t, "");
    ck_assert_int_eq(
        kkb_range_parse(&range, &t.scope, &context, kkb_span_of(refusals[_i][0]), &t.error),
        KKB_INVALID);
    ck_assert_msg(strstr(t.error.message, refusals[_i][1]), "%s", t.error.message);
    kkb_range_clear(&range);
    test_scope_clear(&t);
}
END_TEST

Suite *eval_query_range_suite(void)
{
    Suite *suite = TEST_SUITE("eval/query/range", NULL);
    test_suite_loop(suite, a_range_has_its_values, KKB_COUNT(ranges));
    return test_suite_loop(suite, a_bad_range_is_refused, KKB_COUNT(refusals));
}
