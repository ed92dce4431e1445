/* Job files as people save them, and the mistakes in them. */
#include "schedule/jobs/jobs.h"

#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "support/suite.h"

typedef struct {
    const char *text, *expected;
} example;

#define CLEAN "Zoë 5/2 3|B 1200 1/4|0"
#define QUARTER "1 4 1|1/4"
#define NUMBERED "1 5 1|2 3 2|0"
#define INDEXED "0 5 1|1 3 2|0"

/* Each job as "name p w", then Delta. */
static const example readable[] = {
    {"job,p,w\nZoë,2.5,3\nB,1200,0.25\n", CLEAN},
    {"\xEF\xBB\xBFjob,p,w\r\nZoë,2.5,3\r\nB,1200,0.25", CLEAN},
    {"job,p,w\rZo\xEB,5/2,3\rB,1.2e3,1/4\r", CLEAN},
    {"job\tp\tw\nZoë\t2.5\t3\nB\t1 200\t.25\n", CLEAN},
    {"sep=;\njob;p;w\nZoë;2,5;3\nB;1.200;0,25\n", CLEAN},
    {"job  p  w\nZoë  2.5  3\nB 1200 0.25 \n", CLEAN},
    {"\"job\",\"p\",\"w\"\n\"Zoë\" , \"2.5\",3\nB,\"1,200\",0.25\n", CLEAN},
    {"Weight,note,NAME,Duration (min)\n3,\"a,\n\"\"b\"\"\",Zoë,2.5\n0.25,,B,1200\n", CLEAN},
    {"Jobs of week 12,,\nTime\n\njob,p,w,\n,,\nZoë,2.5,3,\n\nB,1200,0.25\n,,\n", CLEAN},
    {"p\n3\n\n4\n", "1 3 1|2 4 1|0"},
    {"p,job,note\n3,time,weight\n4,b,c\n", "time 3 1|b 4 1|0"},
    {"job,p\na,1\nTotal,5\n", "a 1 1|Total 5 1|0"},
    {"mean,variance\n2,1\n3,3\n", "1 2 1|2 3 1|1/3"},
    {"p,w,σ\n2,0,3\n", "1 2 0|9/4"},
    {"p\n1:0.5 3:0.5\n7\n", "1 2 1|2 7 1|1/4"},
    {"p;var\n1:0,5 3:0,5;1\n", "1 2 1|1/4"},
    {"p,w\n\"1:1/2, 3:1/2\",2.125\n", "1 2 17/8|1/4"},
    /* A mean of 4 and a standard deviation of 2, in each form. */
    {"p,cv\n4,0.5\n", QUARTER},
    {"p,scv\n4,1/4\n", QUARTER},
    {"p,CV (%)\n4,50\n", QUARTER},
    {"p,CV (%)\n4,50%\n", QUARTER},
    {"p;cv\n4;50,000 %\n4;12,5\xC2\xA0%\n", "1 4 1|2 4 1|1/4"},
    {"E[p],Var[p]\n4,4\n", QUARTER},
    {"E[p],E[p^2]\n4,20\n", QUARTER},
    {"E[p];Var[p]\n4;4\n", QUARTER},
    {"mu,sigma\n4,2\n", QUARTER},
    {"mean (h),sd (hours)\n4,2\n", QUARTER},
    {"p,var,sd,std,cv,scv\n4,4,2,2,0.5,0.25\n", QUARTER},
    {"p,sd,cv\n4,,0.5\n", QUARTER},
    {"p,cv,sd\n3,0.333,1\n", "1 3 1|1/9"},
    {"p,sd,cv\n3,1,3.333333333333333148e-01\n", "1 3 1|1/9"},
    {"p,cv\n1:0.5 3:0.5,0.5\n", "1 2 1|1/4"},
    {"p,cv\n4,\n", "1 4 1|0"},
    {"duration,p_i,weight,w_i\n4,5,1,7\n", "1 4 1|0"},
    {"Time (Std.);w\n4;1\n", "1 4 1|0"},
    {"p,w,Var[w],w_std\n4,1,9,3\n", "1 4 1|0"},
    {"p,length,length_sd\n4,9,3\n", "1 4 1|0"},
    {"avg_time,duration\n9,4\n", "1 4 1|0"},
    /* Comments and titles. */
    {"# p w\n5.0e+00 1.0e+00\n# more\n3 2\n", NUMBERED},
    {"#p_i\tw_i\n5\t1\n3\t2\n", NUMBERED},
    {"#\tp\tw\n5\t1\n3\t2\n", NUMBERED},
    {"## \"p\",\"w\"\n5,1\n3,2\n", NUMBERED},
    {"# run 7\n# p w\n# times in minutes\n# seed 12\n5 1\n3 2\n", NUMBERED},
    {"# w due p\n1 9 5\n2 9 3\n", NUMBERED},
    {"# job p w\n# version 2\nw,p\n1,5\n2,3\n", NUMBERED},
    {"Average durations\nWeek 12\np,w\n5,1\n3,2\n", NUMBERED},
    {"Job durations\n# p w\n5 1\n3 2\n", NUMBERED},
    {"Task runtime CV\np,w\n5,1\n3,2\n", NUMBERED},
    {"```csv\np,w\n5,1\n3,2\n```\n", NUMBERED},
    {"mean (time units),sd (time units)\n4,2\n", QUARTER},
    {"p,sd (±)\n4,2\n", QUARTER},
    {"p (min);note\n4;x\n", "1 4 1|0"},
    {"job,p\n#1,4\n# 2,5\n", "#1 4 1|# 2 5 1|0"},
    /* Names without a heading. */
    {",p,w\n0,5,1\n1,3,2\n", INDEXED},
    {",,p,w\n,0,5,1\n,1,3,2\n", INDEXED},
    {"Unnamed: 0,p,w\n0,5,1\n1,3,2\n", INDEXED},
    {"   p  w\n0  5  1\n1  3  2\n", INDEXED},
    {"#,p,w\n1,5,1\n2,3,2\n", NUMBERED},
    {"# time, weight, sd\n#,p,w\n1,5,1\n2,3,2\n", NUMBERED},
    {"#\tp\tw\n1\t5\t1\n2\t3\t2\n", NUMBERED},
    {"# p w\n1 5 1\n2 3 2\n", NUMBERED},
    {"\"p\" \"w\"\n\"1\" 5 1\n\"2\" 3 2\n", NUMBERED},
    {"p,w\na,5,1\n", "a 5 1|0"},
    {",job,p\n0,a,5\n", "a 5 1|0"},
};

static const struct {
    const char *columns, *text, *expected;
} headerless[] = {
    {"p,w", "5,1\n3,2\n", NUMBERED},
    {"p, w", "5, 1\n3, 2\n", NUMBERED},
    {"w,p", "\n# by hand\n  1.0e0  5.0e0 \n  2 3\n", NUMBERED},
    {"job,p,-,w", "0\t5\tx\t1\n1\t3\ty\t2\n", INDEXED},
    {"p,w", "sep=;\n5;1\n3;2\n", NUMBERED},
    {"p,w", "2,5;1\n", "1 5/2 1|0"},
    {"p,w", "2,5 0,5\n", "1 5/2 1/2|0"},
    {"p", "5\n1 200\n", "1 5 1|2 1200 1|0"},
    {"p,cv", "4,50%\n", QUARTER},
    {"p,w", "1 200,5\n", "jobs:1: commas or blanks may part these fields"},
    {"p", "5,1\n", "jobs:1: column 2: '1' has no name in --columns"},
    {"p", "5 1\n", "jobs:1: column 1 (p): '5 1' is not a number"},
    {"p,w", "\n5\n", "jobs:2: column 2 (w): '' is empty"},
    {"p,w", "w,p\n5,1\n", "jobs:1: this is no job, and --columns is for a file without a header"},
    {"p,w", "", "jobs has no job"},
    {"w", "5\n", "--columns must name the processing times"},
    {"", "5\n", "--columns must name the processing times"},
    {"p,p", "5,1\n", "--columns: column 2 (p) means the same as column 1 (p)"},
};

/* A part of the warnings, or "" if there are none. */
static const example warned[] = {
    {"p,w,release,due\n1,2,0,9\n",
     "warning: jobs: column 3 (release) is not used\nwarning: jobs: column 4 (due) is not used\n"},
    {"p,priority\n1,2\n", "jobs has no column w, so every weight is 1"},
    {"id,name,p\n1,a,2\n", "column 2 (name) is not used"},
    {"p,,w\n1,2,3\n", "column 2 is not used"},
    {",p,,w,\n,1,,3,\n", ""},
    {"p,w,spread\n1,2,3\n",
     "column 3 (spread) is not used, so Delta and the guarantee leave it out"},
    {"p,sd,cov\n1,2,3\n", "column 3 (cov) is not used"},
    {"p,sd (shifts)\n1,2\n",
     "(sd (shifts)) is read as the spread of column 1 (p), in the same unit"},
    {"p,cv,sd\n3,0.333,1\n",
     "jobs:2: column 2 (cv) is not used where it agrees with column 3 (sd)"},
    {"p,\"a\x1B[2J\nb\xC2\x9B\"\n1,2\n", "column 2 (a\\x1B[2J b\\u009B) is not used"},
    {"job;p;w\na;1;2\nb;3;3\nSumme;4;5\n", "jobs:4: the last row, 'Summe', looks like the sum"},
    {"job,p,w\na,1,2\nb,3,3\nkaikki,4,5\n,,\n", "jobs:4: the last row, 'kaikki', looks like"},
    {"job,p,w\na,1,2\nb,3,3\n,4,1\n", "jobs:4: the last row looks like"},
    {"p,w,note\n1,2,\n3,3,\n4,1,TOTAL:\n", "the last row, 'TOTAL:', looks like"},
    {"p\n1\n2\n3\n", "jobs:4: the last row looks like"},
    {"p,w\n0.33,1\n0.33,1\n0.33,1\n1.00,3\n", "the last row looks like"},
    {"p\n33\n33\n33\n100\n", "the last row looks like"},
    {"p\n1.000000000000000056e-01\n2.000000000000000111e-01\n3.000000000000000444e-01\n",
     "the last row looks like"},
    {"job,p\na,1\nb,1\nc,1\nTotal,4\n", "the last row, 'Total', looks like"},
    {"job,p\na,1\nb,3\nGesamt,4\nMittel,2\n", "jobs:4: this row, 'Gesamt', looks like"},
    {"p\n0.33\n0.33\n0.33\n1.02\n", ""},
    {"p\n1\n1\n1\n", ""},
    {"p\n2\n2\n", ""},
    {"job,p,w\na,1,2\nb,2,3\nc,3,1\n", ""},
    {"job,p,w\nshort1,1,1\nshort2,1,1\nshort3,1,1\nlong1,3,3\n", ""},
};

static const example refused[] = {
    {"", "jobs:1: no header"},
    {"a,b\nx,y\n", "jobs:1: no header"},
    {"1,2\n3,4\n", "jobs:1: numbers come before any header"},
    {"title\na,1,2\njob,p,w\nb,2,3\n", "jobs:2: this reads as a job, but the header is on line 3"},
    {"title\np,w\n\n", "jobs:2: no job follows"},
    {"time,w,mean\n1,1,1\n", "jobs:1: column 3 (mean) means the same as column 1 (time)"},
    {"p,w\n1,2\n\nx,2\n", "jobs:4: column 1 (p): 'x' is not a number"},
    {"job,p\n\"a\nb\",1\nc,NaN\n", "jobs:4: column 2 (p): 'NaN' is not a number"},
    {"p,w\n1,2\np,w\n", "jobs:3: column 1 (p): 'p' is not a number"},
    {"p,w\n1\n", "jobs:2: column 2 (w): '' is empty"},
    {"p,w\n1,-2\n", "jobs:2: column 2 (w): '-2' is negative"},
    {"p\n0\n", "jobs:2: column 1 (p): '0' takes no time"},
    {"p\n1/0\n", "jobs:2: column 1 (p): '1/0' divides by zero"},
    {"p\n1e401\n", "jobs:2: column 1 (p): '1e401' is past the limit"},
    {"p,w\n1,5,2\n", "jobs:2: column 3: '2' has no heading"},
    {"p;w\n1.234;2\n", "jobs:2: column 1 (p): '1.234' may have a decimal mark or a thousands"},
    {"p\tw\n1\t1,234\n", "jobs:2: column 2 (w): '1,234' may have a decimal mark or a thousands"},
    {"p,job\n1,\"a\n2,b", "jobs:2: column 2 (job): 'a 2,b' has a quote that is not closed"},
    {"job,p\na,1\nb,2\nTotal,3\n", "jobs:4: column 1 (job): 'Total' holds the sum"},
    {"p\n1:0.5 3\n", "jobs:2: column 1 (p): '1:0.5 3' is not a distribution"},
    {"p\n1:0.33 2:0.66\n", "jobs:2: column 1 (p): '1:0.33 2:0.66' has probabilities that do not"},
    {"p\n2:01\n", "jobs:2: column 1 (p): '2:01' looks like a clock time"},
    {"p,variance,sd\n1,4,3\n", "jobs:2: column 3 (sd): '3' disagrees"},
    {"p,variance\n1:0.5 3:0.5,2\n", "jobs:2: column 2 (variance): '2' disagrees"},
    {"p,sd,cv\n2,1,1\n", "jobs:2: column 3 (cv): '1' disagrees with column 2 (sd)"},
    {"p,sd,cv\n1,0.5,0.6\n", "jobs:2: column 3 (cv): '0.6' disagrees"},
    {"p,cv,scv\n2,0.5,0.5\n", "jobs:2: column 2 (cv): '0.5' disagrees"},
    {"p,sd,sigma\n2,1,2\n", "jobs:2: column 3 (sigma): '2' disagrees"},
    {"p,cv\n1:0.5 3:0.5,1\n", "jobs:2: column 2 (cv): '1' disagrees with column 1 (p)"},
    {"p,cv\n2,1\n2,\n", "jobs:3: column 2 (cv): '' is empty"},
    {"p,cv\n2,-1\n", "jobs:2: column 2 (cv): '-1' is negative"},
    {"p,cv\n2,%\n", "jobs:2: column 2 (cv): '%' is not a number"},
    {"p,sd\n2,50%\n", "jobs:2: column 2 (sd): '50%' is a percentage"},
    {"p,E[p^2]\n2,3\n", "jobs:2: column 2 (E[p^2]): '3' is less than the square of the mean"},
    {"p,sd (%)\n2,50\n", "jobs:1: column 2 (sd (%)) has more than one reading"},
    {"mean (h),sd (min)\n2,30\n", "jobs:1: column 1 (mean (h)) and column 2 (sd (min)) have diff"},
    {"time_s,sd_ms\n2,30\n", "jobs:1: column 1 (time_s) and column 2 (sd_ms) have different"},
    {"mu,w\n2,1\n", "jobs:1: column 1 (mu) may be a mean or a rate"},
    {"time_min,time_max\n1,2\n", "jobs:1: column 1 (time_min) may be in minutes or a minimum"},
    {"p,p_mean,p_std\n1,2,3\n", "jobs:1: column 2 (p_mean) means the same as column 1 (p)"},
    {"E[p^2],w\n4,1\n", "jobs:2: numbers come before any header that names the processing times"},
    {"# p w\n2.5 1 7\n", "jobs:2: column 3: '7' has no heading"},
    {"job,p\na,1:1\nTotal,\n",
     "jobs:3: column 2 (p): '' is empty; fill it in, or remove the row; the last row, 'Total',"},
    {"p\n1\n#N/A\n", "jobs:3: column 1 (p): '#N/A' is not a number"},
    {"1e0 2e0\n# p w\n1 2\n", "jobs:1: this reads as a job"},
    {"p\n\x1B[31m\n", "jobs:2: column 1 (p): '\\x1B[31m' is not a number"},
    {"job,p,w\na,1,1\nb,2,1\nalle,3,\n", "jobs:4: column 3 (w): '' is empty; fill it in, or remove "
                                         "the row; the last row, 'alle', looks"},
};

static void put_jobs(kkb_buffer *out, const kkb_jobs *jobs)
{
    char part[100];
    for (size_t i = 0; i < jobs->count; i++) {
        const kkb_job *job = &jobs->items[i];
        gmp_snprintf(part, sizeof part, "%s %Qd %Qd|", jobs->names.data + job->name, job->p,
                     job->w);
        kkb_put(out, part);
    }
    gmp_snprintf(part, sizeof part, "%Qd", jobs->delta);
    kkb_put(out, part);
}

/* The jobs, or the error's message. */
static kkb_buffer read_with(const char *bytes, size_t length, const char *columns,
                            kkb_buffer *warnings)
{
    kkb_buffer text = {0};
    kkb_buffer out = {0};
    kkb_error error;
    kkb_jobs jobs;
    kkb_jobs_init(&jobs);
    if (kkb_decode_text(&text, bytes, length, "jobs", &error) == KKB_OK &&
        kkb_jobs_parse(&jobs, text.data, "jobs", columns, warnings, &error) == KKB_OK)
        put_jobs(&out, &jobs);
    else
        kkb_put(&out, error.message);
    kkb_jobs_clear(&jobs);
    kkb_buffer_clear(&text);
    return out;
}

static kkb_buffer read_jobs(const char *bytes, size_t length, const char *columns)
{
    kkb_buffer warnings = {0};
    kkb_buffer out = read_with(bytes, length, columns, &warnings);
    kkb_buffer_clear(&warnings);
    return out;
}

START_TEST(a_file_gives_its_jobs)
{
    kkb_buffer found = read_jobs(readable[_i].text, strlen(readable[_i].text), NULL);
    ck_assert_str_eq(found.data, readable[_i].expected);
    kkb_buffer_clear(&found);
}
END_TEST

START_TEST(a_mistake_gets_its_place_and_cause)
{
    kkb_buffer found = read_jobs(refused[_i].text, strlen(refused[_i].text), NULL);
    ck_assert_msg(strstr(found.data, refused[_i].expected) == found.data, "%s", found.data);
    kkb_buffer_clear(&found);
}
END_TEST

START_TEST(a_list_of_columns_stands_for_a_header)
{
    const char *text = headerless[_i].text;
    kkb_buffer found = read_jobs(text, strlen(text), headerless[_i].columns);
    ck_assert_msg(strstr(found.data, headerless[_i].expected) == found.data, "%s", found.data);
    kkb_buffer_clear(&found);
}
END_TEST

START_TEST(a_doubt_gets_a_warning)
{
    const example *e = &warned[_i];
    kkb_buffer warnings = {0};
    kkb_buffer found = read_with(e->text, strlen(e->text), NULL, &warnings);
    const char *said = kkb_buffer_text(&warnings);
    ck_assert_msg(strchr(found.data, '|'), "%s", found.data);
    ck_assert_msg(*e->expected ? strstr(said, e->expected) != NULL : !*said, "'%s'", said);
    kkb_buffer_clear(&found);
    kkb_buffer_clear(&warnings);
}
END_TEST

START_TEST(utf16_is_read_in_either_order)
{
    for (size_t low = 0; low < 2; low++) {
        static const char latin1[] = "job\tp\tw\r\nZo\xEB\t2.5\t3\r\nB\t1200\t0.25\r\n";
        char bytes[2 * sizeof latin1] = {0};
        bytes[low] = '\xFF';
        bytes[1 - low] = '\xFE';
        for (size_t i = 0; latin1[i]; i++)
            bytes[2 + 2 * i + low] = latin1[i];
        kkb_buffer found = read_jobs(bytes, sizeof bytes, NULL);
        ck_assert_str_eq(found.data, CLEAN);
        kkb_buffer_clear(&found);
    }
}
END_TEST

Suite *schedule_jobs_jobs_suite(void)
{
    Suite *suite = TEST_SUITE("schedule/jobs/jobs", utf16_is_read_in_either_order);
    test_suite_loop(suite, a_file_gives_its_jobs, KKB_COUNT(readable));
    test_suite_loop(suite, a_list_of_columns_stands_for_a_header, KKB_COUNT(headerless));
    test_suite_loop(suite, a_doubt_gets_a_warning, KKB_COUNT(warned));
    return test_suite_loop(suite, a_mistake_gets_its_place_and_cause, KKB_COUNT(refused));
}
