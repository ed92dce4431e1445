/* The program at its limits, and in a hostile setting. Each case is a shell script, which runs in
   a folder of its own with the program as `kk`, under a memory cap of 2 GB. */
#include <stdbool.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "support/folder.h"
#include "support/program.h"
#include "support/suite.h"

/* AddressSanitizer reserves terabytes of address space. */
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define CAN_CAP false
#endif
#endif
#if !defined(CAN_CAP) && defined(__SANITIZE_ADDRESS__)
#define CAN_CAP false
#elif !defined(CAN_CAP)
#define CAN_CAP true
#endif

enum { HANG_SECONDS = 300 };

/* `chain FIRST STEP N` defines f_0 to f_N; in STEP, # is the new one and @ the one before. */
static const char prelude[] = "kk() { \"$KKBOUND\" \"$@\"; }\n"
                              "repeat() { yes -- \"$1\" | head -n \"$2\" | tr -d '\\n'; }\n"
                              "nest() { { printf f=; repeat \"$1\" 9999; printf 1; repeat \"$2\" "
                              "9999; } > s; kk eval f --sheet s; }\n"
                              "chain() { echo \"f_0$1\"; for i in $(seq \"$3\"); do\n"
                              "    echo \"$2\" | sed \"s/#/f_$i/; s/@/f_$((i - 1))/g\"; done; }\n";

static test_run run_script(const char *script)
{
    test_folder folder = test_folder_new();
    kkb_buffer text = {0};
    kkb_put_format(&text, "cd \"$0\" || exit\n%s%s%s", CAN_CAP ? "ulimit -v 2000000\n" : "",
                   prelude, script);
    test_run run =
        test_run_command((const char *[]){"sh", "-c", text.data, folder.path, NULL}, NULL);
    kkb_buffer_clear(&text);
    test_folder_clear(&folder);
    return run;
}

/* A script, and a part of its message. */
static const char *const refusals[][2] = {
    {"kk eval pi -d 2000001", "limit of 2000000"},
    {"{ printf f=; repeat 1111111111 300000; } | kk eval f --sheet -", "limit of 2097152 bytes"},
    {"nest '(' ')'", "limit of 256"},
    {"nest - ''", "limit of 256"},
    {"nest '2^' ''", "limit of 256"},
    {"nest '√' ''", "limit of 256"},
    {"nest '|' ''", "limit of 256"},
    {"nest '\\sqrt' ''", "limit of 256"},
    {"nest '\\sin ' ''", "limit of 256"},
    {"nest '\\log_' ''", "limit of 256"},
    {"nest '\\frac1{' '}'", "limit of 256"},
    {"nest '\\min{' '}'", "limit of 256"},
    {"nest 'if(1<2,1,' ')'", "limit of 256"},
    {"nest '\\begin{cases}' ''", "limit of 256"},
    {"nest '\\frac{\\partial}{\\partial x}' ''", "limit of 256"},
    {"nest 'x_{' '}'", "limit of 64"},
    {"nest '1+' ''", "4096 inside one another"},
    {"chain '(x)=sin(x)' '#(x)=@(@(x))' 20 | kk list --sheet -", "definitions expanded"},
    {"chain '(x)=x' '#(x)=maximum(@(y), y in [0,x])' 17 | kk list --sheet -", "limit of 16"},
    {"chain =3 '#=@*@' 40 | kk eval f_40 --sheet -", "10^5000000"},
    {"kk eval 'if(1<2<3<4<5<6<7<8<9<10, 1, 2)'", "limit of 8"},
    {"kk eval 1e99999999999999999999", "10^5000000"},
    {"kk eval 9^9^9 --show exact", "10^5000000"},
    {"kk eval '(1+sqrt2)^(10^9)'", "10^5000000"},
    {"kk eval 'floor(exp(10^9))'", "10^5000000"},
    {"kk eval 'sin(exp(10^9))'", "10^5000000"},
    {"kk table m m=1..10^30", "more rows than the limit"},
    {"kk table a+b a=1..10^5 b=1..10^5", "more rows than the limit"},
    {"kk table a a=1..10001 --pivot a", "10000 columns"},
    {"kk table 1/a a=1..100 --pivot a -d 2000000", "128 MiB"},
    {"kk table m m=1..2 -j 257", "limit of 256"},
    {"kk eval 1 --sheet /dev/zero", "limit of 128 MiB"},
    {"yes | kk schedule - m=2", "limit of 128 MiB"},
    {"{ echo p; repeat \"$(repeat '1:0 ' 1000)\" 4001; } | kk schedule - m=2", "4000000 outcomes"},
    {"kk instance m=10^9", "limit of 3000000 jobs"},
    {"kk eval 1 > /dev/full", "free some space"},
    {"kk table m m=1..10^9 -o /dev/full", "free some space"},
    {"kk show '\\frac{dy}{dx} x^2'", "diff(F, x)"},
    {"kk show '\\tfrac{d^2y}{dx^2}'", "diff(F, x)"},
};

START_TEST(refuses_and_says_why)
{
    test_run run = run_script(refusals[_i][0]);
    ck_assert_msg(run.status == 2 && strstr(run.err, refusals[_i][1]), "%s: status %d, %.500s",
                  refusals[_i][0], run.status, run.err);
    test_run_clear(&run);
}
END_TEST

#define OLD_FILE "echo old > out; "
#define WHAT_IS_LEFT "; echo $?; ls -A; cat out"
#define SHEET "printf 'Δ_0 = 1/4\\r\\nf = 2Δ_0\\r\\n'"
#define ENDLESS "table wspt m=1..10^9 -j 1"

/* A script, and all that it prints. */
static const char *const outcomes[][2] = {
    {"kk eval 'wspt(7)' -d 1000000 | wc -c", "1000003\n"},
    {"kk eval wspt m=10^1000", "1.207106781186548\n"},
    {"kk table wspt m=1..10^6 -j 256 -f csv | tail -n 1", "1000000,1.207106781186514\n"},
    {"{ echo p; yes 1 | head -n 1000000; } | kk schedule - m=2 -f csv | wc -l", "1000001\n"},
    {"kk eval '\\frac{d}{dx}' d=2 x=4 -d 2", "0.25\n"},
    /* Values that are far longer than their digits suggest: rows arrive before a chunk is done. */
    {"kk table '10^400000 + a' a=1..4000 -f csv -j 1 | head -n 3 | cut -c 1-4",
     "a,10\n1,10\n2,10\n"},
    {"kk table '10^20000 + a' a=1..600 -f csv -d 0 -j 3 | sed '1d; s/,10*/ /' | awk '$1 == NR && "
     "$2 == NR' | wc -l",
     "600\n"},
    {"chain '(x)=sin(x)' '#(x)=maximum(x*@(y), y in [0,x])' 8 | kk eval 'f_8(1)' --sheet -; echo "
     "$?",
     "3\n"},
    {"kk eval 'sin(10^4000000)' 2>&1 | grep -c 'too large'", "1\n"},
    {"trap '' PIPE; { kk " ENDLESS " -f csv 2> err; } | head -n 1; cat err", "m,wspt\n"},
    {OLD_FILE "kk eval 1/0 -o out" WHAT_IS_LEFT, "2\nout\nold\n"},
    {OLD_FILE "ulimit -f 8; kk " ENDLESS " -o out" WHAT_IS_LEFT, "2\nout\nold\n"},
    /* A shell would make a background job ignore the interrupt, so the sender is that job. */
    {OLD_FILE "sh -c '(until test -s .kkbound-*; do kill -0 $$ || exit; done; kill -INT $$) &\n"
              "exec env --default-signal=INT \"$KKBOUND\" " ENDLESS " -o out'" WHAT_IS_LEFT,
     "130\nout\nold\n"},
    {SHEET " | kk eval f -d 1 --sheet -", "0.5\n"},
    {"{ printf '\\357\\273\\277'; " SHEET "; } | kk eval f -d 1 --sheet -", "0.5\n"},
    {"for e in 16 16LE 16BE; do " SHEET
     " | iconv -f UTF-8 -t UTF-$e | kk eval f -d 1 --sheet -; done",
     "0.5\n0.5\n0.5\n"},
    {"for l in C C.UTF-8 de_DE.UTF-8; do LC_ALL=$l kk table ½Δ Δ=1.5 -d 2 | head -n 2; done | sort "
     "-u | wc -l",
     "2\n"},
};

START_TEST(behaves)
{
    test_run run = run_script(outcomes[_i][0]);
    ck_assert_msg(strcmp(run.out, outcomes[_i][1]) == 0, "%s: %.500s%.500s", outcomes[_i][0],
                  run.out, run.err);
    test_run_clear(&run);
}
END_TEST

/* In KiB: what the shared libraries take depends on how FLINT was built. */
#define LEAST_CAP                                                                                  \
    "cap=8000; until (ulimit -v $cap; kk eval 1) >/dev/null 2>&1; do cap=$((cap + 1000)); done\n"

START_TEST(lack_of_memory_is_an_error)
{
    test_run run =
        run_script(OLD_FILE LEAST_CAP
                   "(ulimit -v $((cap + 2000)); kk eval 'exp(pi)' -d 2000000 -o out)" WHAT_IS_LEFT);
    ck_assert_str_eq(run.out, "2\nout\nold\n");
    ck_assert_ptr_nonnull(strstr(run.err, "out of memory"));
    test_run_clear(&run);
}
END_TEST

/* Somewhere among these caps it is FLINT that finds no memory, and by itself it would abort. */
START_TEST(lack_of_memory_in_the_algebra_is_an_error_too)
{
    test_run run =
        run_script(LEAST_CAP "for more in 500 1000 1500 2000 3000 4000 6000 8000 64000; do\n"
                             "(ulimit -v $((cap + more)); kk check '(a+b+c+d+2^70)^16 = "
                             "(a+b+c+d+2^70)^7 (d+c+b+a+2^70)^9' >/dev/null)\n"
                             "echo $?; done | uniq");
    ck_assert_str_eq(run.out, "2\n0\n");
    test_run_clear(&run);
}
END_TEST

/* The run on a terminal goes on until it shows progress; the other one has run for longer. */
START_TEST(progress_shows_only_on_a_terminal)
{
    test_run run =
        run_script("\"$KKBOUND\" " ENDLESS " -o /dev/null 2> piped & piped=$!\n"
                   "script -qfc 'echo $$ > pid; exec \"$KKBOUND\" " ENDLESS
                   " -o /dev/null' seen > /dev/null &\n"
                   "until grep -qs 'done, [2-9] s' seen || ! kill -0 $!; do sleep 0.1; done\n"
                   "kill $piped $(cat pid); wait; grep -c '% done' seen; cat piped");
    ck_assert_str_eq(run.out, "1\n");
    test_run_clear(&run);
}
END_TEST

Suite *cli_limits_suite(void)
{
    Suite *suite = suite_create("cli/limits");
    TCase *cases = tcase_create("limits");
    tcase_set_timeout(cases, HANG_SECONDS);
    tcase_add_loop_test(cases, refuses_and_says_why, 0, KKB_COUNT(refusals));
    tcase_add_loop_test(cases, behaves, 0, KKB_COUNT(outcomes));
    tcase_add_test(cases, progress_shows_only_on_a_terminal);
    if (CAN_CAP) {
        tcase_add_test(cases, lack_of_memory_is_an_error);
        tcase_add_test(cases, lack_of_memory_in_the_algebra_is_an_error_too);
    }
    suite_add_tcase(suite, cases);
    return suite;
}
