/* Each file tests/DIR/NAME.c ends with

       Suite *DIR_NAME_suite(void)
       {
           return TEST_SUITE("DIR/NAME", first_test, second_test);
       }

   and the Makefile lists these functions for the runner. Each / in DIR is a _ in the function's
   name. */
#ifndef KKB_TESTS_SUITE_H
#define KKB_TESTS_SUITE_H

#include <check.h>
#include <stddef.h>

typedef Suite *test_suite_maker(void);

/* Ends with NULL. */
extern test_suite_maker *const test_suites[];

#define TEST_SUITE(name, ...) test_suite(name, (const TTest *const[]){__VA_ARGS__, NULL})

Suite *test_suite(const char *name, const TTest *const *tests);
/* Adds a test that runs once for each `_i` below `count`, and returns the suite. */
Suite *test_suite_loop(Suite *suite, const TTest *test, size_t count);

/* Like ck_assert_msg, which writes to a file each time that it passes: too slow for a loop. */
#define REQUIRE(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition))                                                                          \
            ck_abort_msg(__VA_ARGS__);                                                             \
    } while (0)

#endif
