/* kkbound schedule and instance. The comments derive the expected values. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "support/program.h"
#include "support/suite.h"
#include "support/transcript.h"

/* On two machines WSPT costs 1 + 1 + 2*3 = 8, and c alone on one 1 + 2 + 2*2 = 7. One machine costs
   11 and the sum of w p is 6, so the lower bound is (11 + 6/2)/2 = 7. */
#define FIXED "job,p,w\na,1,1\nb,1,1\nc,2,2\n"
/* Its last job is as long and as heavy as the others together. */
#define LIKE_A_SUM "the last row, 'c', looks like the sum"
/* c starts at 1 or 2, so the cost is 4*2 + 3*2 + (1.5 + 2) = 17.5. One machine costs 26 and the sum
   of w p is 16, so the lower bound is (26 + 3/4 * 16/2)/2 = 16. */
#define RANDOM "job,p,w\nc,2,1\na,1:0.5 3:0.5,4\nb,2,3\n"
#define VARIANCES "job,p,w,variance\nc,2,1,0\na,2,4,1\nb,2,3,0\n"
#define JOBS "m,job,machine,start,completion\n"
#define SUMMARY "jobs,Delta,cost,lower_bound,optimum,ratio,guarantee\n"
#define BAD_M "kkbound: m, the number of machines, must be a whole number of at least 1, not "
#define SPENT "--time-limit", "0.000000001"

typedef struct {
    const char *input;
    const char *arguments[10]; /* after "schedule -" */
    const char *out;           /* a part of standard output */
    int status;
    const char *err; /* a part of standard error; NULL if that must be empty */
} example;

static const example examples[] = {
    {FIXED, {"m=2", "-fcsv"}, JOBS "2,a,1,0,1\n2,b,2,0,1\n2,c,1,1,3\n", 0, LIKE_A_SUM},
    {FIXED, {"m=1e30", "-fcsv"}, ",c,3,0,2\n", 0, LIKE_A_SUM},
    {FIXED, {"m=2", "-fcsv", "--optimal"}, JOBS "2,c,1,0,2\n2,a,2,0,1\n2,b,2,1,2\n", 0, LIKE_A_SUM},
    {FIXED,
     {"m=1..2", "-fcsv", "--summary", "--optimal", "--show=exact"},
     "m," SUMMARY "1,3,0,11,11,11,1,1\n2,3,0,8,7,7,8/7,(3+sqrt(3))/4\n",
     0,
     LIKE_A_SUM},
    /* Half of the sum of w p comes off each cost. */
    {FIXED,
     {"m=2", "alpha=1/2", "-fcsv", "--summary", "--show=exact"},
     "m,alpha," SUMMARY "2,0.5,3,0,5,4,,5/4,4/3\n",
     0,
     LIKE_A_SUM},
    {FIXED, {"m=2"}, "cost = 8, lower_bound = 7, ratio = 1.142857142857143,", 0, LIKE_A_SUM},
    /* WSPT costs 1 + 2*2 + 3*4 = 17, and the lower bound is (25 + 14/2)/2 = 16. */
    {"p,w\n1,1\n2,2\n3,3\n",
     {"m=2", "-fcsv", "--summary", "--optimal", SPENT},
     "\n2,3,0,17,16,,1.062500000000000,",
     3,
     "between lower_bound and 17.000000, the best schedule found; raise --time-limit"},
    {"p\n1/3\n", {"m=1", "-fcsv", "-d2", "--show=interval"}, ",\"[0.33, 0.34]\"\n", 0, NULL},
    {"p\n1/3\n", {"m=1", "-fcsv", "-d2", "--round=up"}, "\n1,1,1,0.00,0.34\n", 0, NULL},
    {"p,w\n1,0\n", {"m=1", "-fcsv", "--summary", "--show=exact"}, "\n1,1,0,0,0,,,1\n", 0, NULL},
    {"p,priority\n1,2\n", {"m=1"}, "cost = 1,", 0, "column 2 (priority) is not used"},
    {RANDOM, {"m=2", "-fcsv"}, JOBS "2,a,,,\n2,b,,,\n2,c,,,\n", 0, NULL},
    /* The guarantee is 1 + 5/4 (sqrt(3) - 1)/4. */
    {RANDOM,
     {"m=2", "-fcsv", "--summary"},
     "\n2,3,0.25,17.5,16,,1.093750000000000,1.228765877365274\n",
     0,
     NULL},
    {RANDOM, {"m=2", "-fcsv", "--summary", SPENT}, "\n2,3,0.25,,16,,,", 3, "left empty"},
    {VARIANCES, {"m=2", "-fcsv", "--summary"}, "\n2,3,0.25,,16,,,1.228765877365274\n", 0, NULL},
    {VARIANCES, {"m=1", "-fcsv", "--summary"}, "\n1,3,0.25,26,26,,1.0", 0, NULL},
    {"job,p\n<a&b>,1\n", {"m=1", "-fsvg"}, ">&lt;a&amp;b&gt;</text>", 0, NULL},
    {"job,p\n5%,1\n", {"m=1", "-ftikz"}, "rectangle node {5\\%} (1.0000,0.9);", 0, NULL},
    {"job,p\n日本語,1\nb,7\n", {"m=1", "-ftikz"}, "rectangle (0.1250,0.9);", 0, NULL},
    {RANDOM, {"m=2", "--optimal"}, "", 2, "--optimal needs fixed processing times"},
    {RANDOM, {"m=2", "-fsvg"}, "", 2, "Gantt chart shows one schedule"},
    {FIXED, {"m=2..3", "-fsvg"}, "", 2, "Gantt chart shows one schedule"},
    {FIXED, {NULL}, "", 2, "number of machines is missing"},
    /* A dynamic program over all subsets of the jobs gives 7316. */
    {"p,w\n31,9\n17,6\n78,8\n81,2\n78,1\n61,5\n71,4\n25,8\n70,9\n61,7\n"
     "82,3\n30,3\n67,7\n95,1\n86,2\n21,1\n39,1\n35,8\n77,7\n92,7\n",
     {"m=8", "-fcsv", "--summary", "--optimal"},
     ",7316,",
     0,
     NULL},
    {FIXED, {"m=2.5"}, "", 2, BAD_M "2.5\n"},
    {FIXED, {"m=0"}, "", 2, BAD_M "0\n"},
    {FIXED, {"m=2,-1"}, "", 2, BAD_M "-1\n"},
    {FIXED, {"m=1..3:1/2"}, "", 2, BAD_M "1.5\n"},
    {FIXED, {"m=sqrt(2)"}, "", 2, "must be written as a whole number, not sqrt(2)\n"},
    {FIXED, {"m=2", "alpha=0"}, "", 2, "kkbound: alpha must be in (0, 1], not 0\n"},
    {FIXED, {"m=2", "alpha=1/2..2:1/2"}, "", 2, "kkbound: alpha must be in (0, 1], not 2\n"},
    /* The job of time 1 is done at 1, and the other at 6. */
    {"5 1\n1 2\n", {"m=1", "--columns", "p,w"}, "cost = 8,", 0, NULL},
    {"5 1\n1 2\n", {"m=1"}, "", 2, "--columns p,w"},
    {"5,1\n1,2\n", {"m=1"}, "", 2, "--columns p,w"},
    {"5\n1\n", {"m=1"}, "", 2, "--columns p "},
    /* With a cv of 1/2 for the time 2, these are the jobs of VARIANCES. */
    {"job,p,w,cv\nc,2,1,0\na,2,4,0.5\nb,2,3,0\n",
     {"m=2", "-fcsv", "--summary"},
     "\n2,3,0.25,,16,,,1.228765877365274\n",
     0,
     NULL},
    /* Release 1.0.0 reads this file so. Its w/p are 6/5, 1/4800 and 2, so on one machine the cost
       is 3*1.5 + 3*4 + 1204/4 = 317.5. The largest sd/p is 1/2. */
    {"\xEF\xBB\xBFWorkshop, week 12;;;;;\r\n# planned times\r\n\r\n"
     "#;Task;Duration (min);Weight (€/h);Std. Dev.;Remark\r\n"
     "1;Zoë;2,5;3;1,25;\"a; b\"\r\n2;oven;1.200;0,25;60;\r\n;;;;;\r\n3;#3;3/2;3;0;\r\n",
     {"m=1", "-fcsv", "--summary"},
     "\n1,3,0.25,317.5,317.5,,1.000000000000000,1.000000000000000\n",
     0,
     "column 6 (Remark) is not used"},
    {FIXED, {"m=2", "Delta=1"}, "", 2, "no place here"},
    {"p\nx\n", {"m=2"}, "", 2, "standard input:2: column 1 (p)"},
};

static const test_transcript transcripts[] = {
    /* One long job, of length 1 + sqrt(3). */
    {"instance m=2 --short 1 -d 3", "job,p,w\nshort1,1,1\nshort2,1,1\nlong1,2.732,2.732\n", 0,
     NULL},
    {"instance m=1 --short 3", "job,p,w\nshort1,1/3,1/3\nshort2,1/3,1/3\nshort3,1/3,1/3\n", 0,
     NULL},
    {"instance m=2,3", "", 2, "one m and one alpha"},
    {"instance m=2 alpha=1/4", "", 2, "alpha must be in [1/2, 1], not 0.25"},
    {"instance m=0", "", 2, BAD_M "0\n"},
    {"instance m=2.5", "", 2, BAD_M "2.5\n"},
    {"instance m=1e6", "", 2, "limit of 3000000 jobs"},
    {"schedule m=2", "", 2, "job file is missing"},
    {"schedule no-such-file.csv m=2", "", 2, "cannot read no-such-file.csv"},
};

static const struct {
    const char *m, *alpha;
} worst_cases[] = {{"m=2", "alpha=1"},   {"m=5", "alpha=1"},     {"m=7", "alpha=1"},
                   {"m=4", "alpha=0.5"}, {"m=10", "alpha=0.75"}, {"m=300", "alpha=1"}};

START_TEST(schedule_prints_its_result)
{
    const example *e = &examples[_i];
    const char *arguments[KKB_COUNT(e->arguments) + 3] = {"schedule", "-"};
    memcpy(arguments + 2, e->arguments, sizeof e->arguments);
    test_run run = test_run_program(arguments, e->input);
    ck_assert_msg(run.status == e->status && strstr(run.out, e->out) &&
                      (e->err ? strstr(run.err, e->err) != NULL : !*run.err),
                  "status %d\n%.900s%.900s", run.status, run.out, run.err);
    test_run_clear(&run);
}
END_TEST

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

static double tight_ratio(int m, double alpha)
{
    double best = 1;
    for (int k = 1; k < m; k++)
        best = fmax(best, 1 + (sqrt(k * k + 2 * k * (m - k) / alpha) - k) / (2 * m));
    return best;
}

START_TEST(the_worst_case_comes_close_to_the_bound_from_below)
{
    const char *m = worst_cases[_i].m;
    const char *alpha = worst_cases[_i].alpha;
    test_run jobs = TEST_RUN("instance", m, alpha, "--short", "1000");
    test_run run = test_run_program(
        (const char *[]){"schedule", "-", m, alpha, "--optimal", "--summary", "-fcsv", NULL},
        jobs.out);
    ck_assert_int_eq(run.status, 0);
    *strrchr(run.out, ',') = '\0';
    double gap = tight_ratio((int)strtol(m + strlen("m="), NULL, 10),
                             strtod(alpha + strlen("alpha="), NULL)) -
                 strtod(strrchr(run.out, ',') + 1, NULL);
    ck_assert_msg(gap > 0 && gap < 0.001, "the gap is %g", gap);
    test_run_clear(&jobs);
    test_run_clear(&run);
}
END_TEST

/* 586 long jobs of 2.4 run alone. Of the other machines 586 run two unit jobs and 828 run one,
   which costs 586 * 5.76 + 586 * 3 + 828. */
START_TEST(a_worst_case_on_many_machines_is_solved)
{
    test_run jobs = TEST_RUN("instance", "m=2000", "--short", "1", "-d1");
    test_run run = test_run_program(
        (const char *[]){"schedule", "-", "m=2000", "--optimal", "--summary", "-fcsv", NULL},
        jobs.out);
    ck_assert_msg(run.status == 0 && strstr(run.out, ",5961.36,"), "%s%s", run.out, run.err);
    test_run_clear(&jobs);
    test_run_clear(&run);
}
END_TEST

Suite *cli_schedule_suite(void)
{
    Suite *suite = TEST_SUITE("cli/schedule", a_worst_case_on_many_machines_is_solved);
    test_suite_loop(suite, schedule_prints_its_result, KKB_COUNT(examples));
    test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
    return test_suite_loop(suite, the_worst_case_comes_close_to_the_bound_from_below,
                           KKB_COUNT(worst_cases));
}
