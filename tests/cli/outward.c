/* Output that depends on the direction in which a bound was rounded. */
#include <string.h>

#include "base/memory.h"
#include "support/program.h"
#include "support/suite.h"
#include "support/transcript.h"

static const test_transcript transcripts[] = {
    {"table 1/3 --show interval -d 2",
     "         1/3\n[0.33, 0.34]\n\nValues are rounded down, and rounded up to 2 decimal places.\n",
     0, NULL},
    /* Each root's enclosure straddles a tenth, so at one place its row would hold both roots. */
    {"root (x-0.1-exp(-200))*(x-0.2+exp(-200)) --over 'x in [0, 1]' -d 1", NULL, 0, "more digits"},
    /* The product is 2, which puts each operand exactly on the edge of a domain. */
    {"eval acos(2^(1/3)*4^(1/3)/2) -d 2", "0.00\n", 0, NULL},
    {"eval (-3)^(2^(1/3)*4^(1/3)) -d 2", "9.00\n", 0, NULL},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

/* WSPT costs (1 + 2*2 + 3*4)/3 = 17/3. */
START_TEST(the_best_cost_found_is_rounded_up)
{
    test_run run = test_run_program(
        (const char *const[]){"schedule", "-", "m=2", "--optimal", "--time-limit=1e-9", NULL},
        "p,w\n1,1/3\n2,2/3\n3,1\n");
    ck_assert_msg(strstr(run.err, "between lower_bound and 5.666667,"), "%s", run.err);
    test_run_clear(&run);
}
END_TEST

Suite *cli_outward_suite(void)
{
    Suite *suite = TEST_SUITE("cli/outward", the_best_cost_found_is_rounded_up);
    return test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
}
