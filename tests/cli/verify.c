/* kkbound verify, on a user's sheets. */
#include <string.h>

#include "base/memory.h"
#include "support/folder.h"
#include "support/program.h"
#include "support/suite.h"

#define TRUE_CLAIM "f(x) = x/(1 + x^2)\nclaim \"A\": f <= 1/2 over x in [0, inf)\n"
#define FALSE_CLAIM "claim \"B\": 2 < 1\n"
#define AGREEING_CLAIM "claim \"C\": atan(1/2) + atan(1/3) = pi/4\n"
#define OPEN_CLAIM "claim \"D\": atan(1/2) + atan(1/3) < pi/4\n"

static const struct {
    const char *sheet, *option;
    int status;
    const char *out, *err; /* a part of each */
} sheets[] = {
    {TRUE_CLAIM, "--strict", 0, "A,proved,\"all x in [0, inf)\"", ""},
    {TRUE_CLAIM AGREEING_CLAIM, NULL, 0, "C,agrees", ""},
    {TRUE_CLAIM AGREEING_CLAIM, "--strict", 3, "C,agrees", "not proved: 1"},
    {OPEN_CLAIM TRUE_CLAIM, NULL, 3, "D,undecided", "undecided claims: 1"},
    {FALSE_CLAIM TRUE_CLAIM, NULL, 1, "A,proved", ""},
    {OPEN_CLAIM FALSE_CLAIM, NULL, 1, "B,refuted", ""},
    /* A bad claim is named by its line, and does not stop the others. */
    {"\nclaim \"E\": 1 + < 2\n" TRUE_CLAIM, NULL, 2, "A,proved", "mine.kkb:2"},
    {TRUE_CLAIM "claim \"F\": 1/x > 0 over x in [0, 1]\n", NULL, 2, "F,undecided", "mine.kkb:3"},
    {"claim \"G\": m > 0 for\n", NULL, 2, "", "mine.kkb:1"},
    {"f(x) = x\n", NULL, 2, "", "has no claim"},
};

START_TEST(a_sheet_gets_its_verdicts_and_status)
{
    test_folder folder = test_folder_new();
    const char *path = test_folder_write(&folder, "mine.kkb", sheets[_i].sheet);
    test_run run = TEST_RUN("verify", path, "-f", "csv", sheets[_i].option);
    REQUIRE(run.status == sheets[_i].status && strstr(run.out, sheets[_i].out) &&
                strstr(run.err, sheets[_i].err),
            "%sstatus %d\n%s%s", sheets[_i].sheet, run.status, run.out, run.err);
    test_run_clear(&run);
    test_folder_clear(&folder);
}
END_TEST

Suite *cli_verify_suite(void)
{
    Suite *suite = TEST_SUITE("cli/verify", NULL);
    return test_suite_loop(suite, a_sheet_gets_its_verdicts_and_status, KKB_COUNT(sheets));
}
