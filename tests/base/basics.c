/* Errors, buffers, maps and budgets. */
#include <string.h>

#include "base/budget.h"
#include "base/buffer.h"
#include "base/error.h"
#include "base/map.h"
#include "support/suite.h"

START_TEST(a_caret_counts_characters_on_its_own_line)
{
    kkb_span span = kkb_span_of("first\nΔ\t+ ?\nlast");
    span.file = "a.kkb";
    kkb_error error;
    kkb_error_set(&error, KKB_LIMIT, "fault %d", 7);
    kkb_error_prefix(&error, "in %s: ", "f");
    kkb_error_locate(&error, span, strchr(span.text, '?'));
    ck_assert_str_eq(error.message, "a.kkb:2: in f: fault 7\n  Δ + ?\n      ^");
    ck_assert_int_eq(error.status, KKB_LIMIT);
}
END_TEST

START_TEST(a_long_line_is_cut_around_the_caret)
{
    kkb_buffer text = {0};
    kkb_put_repeated(&text, 'x', 10000);
    text.data[5000] = '?';
    kkb_error error;
    kkb_error_set(&error, KKB_INVALID, "fault");
    kkb_error_locate(&error, kkb_span_of(text.data), text.data + 5000);
    ck_assert_int_eq(strchr(error.message, '?') - strchr(error.message, '\n'),
                     strchr(error.message, '^') - strrchr(error.message, '\n'));
    kkb_buffer_clear(&text);
}
END_TEST

START_TEST(a_buffer_grows_and_stays_terminated)
{
    kkb_buffer text = {0};
    ck_assert_str_eq(kkb_buffer_text(&text), "");
    for (size_t i = 1; i <= 1000; i++) {
        kkb_put_format(&text, "%03zu", i - 1);
        REQUIRE(strlen(text.data) == 3 * i && text.length == 3 * i, "after %zu", i);
    }
    ck_assert_str_eq(text.data + 2994, "998999");
    kkb_buffer_truncate(&text, 7);
    ck_assert_str_eq(text.data, "0000010");
    kkb_buffer_clear(&text);
}
END_TEST

START_TEST(a_map_keeps_the_latest_value_of_each_key)
{
    enum { KEYS = 5000 };
    static char cells[KEYS + 2];
    kkb_map map = {0};
    ck_assert_ptr_null(kkb_map_get(&map, cells));
    for (int shift = 0; shift < 2; shift++)
        for (int i = 0; i < KEYS; i++)
            kkb_map_set(&map, cells + i, cells + i + shift);
    for (int i = 0; i < KEYS; i++)
        REQUIRE(kkb_map_get(&map, cells + i) == cells + i + 1, "key %d", i);
    ck_assert_ptr_null(kkb_map_get(&map, cells + KEYS));
    ck_assert_uint_eq(map.count, KEYS);
    kkb_map_clear(&map);
}
END_TEST

START_TEST(a_budget_counts_work_unless_it_has_a_time_limit)
{
    kkb_budget counted = kkb_budget_of(10, 0);
    kkb_budget_spend(&counted, 9);
    ck_assert(!kkb_budget_is_spent(&counted));
    kkb_budget_spend(&counted, 1);
    ck_assert(kkb_budget_is_spent(&counted));
    kkb_budget timed = kkb_budget_of(10, kkb_deadline_after(1e9));
    kkb_budget_spend(&timed, 100);
    ck_assert(!kkb_budget_is_spent(&timed));
}
END_TEST

Suite *base_basics_suite(void)
{
    return TEST_SUITE("base/basics", a_caret_counts_characters_on_its_own_line,
                      a_long_line_is_cut_around_the_caret, a_buffer_grows_and_stays_terminated,
                      a_map_keeps_the_latest_value_of_each_key,
                      a_budget_counts_work_unless_it_has_a_time_limit);
}
