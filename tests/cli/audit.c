#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "support/folder.h"
#include "support/program.h"
#include "support/suite.h"

#define TRUE_STEP "$1 + 1 = 2$\n\n"
#define FALSE_STEP "$1 + 1 = 3$\n\n"
#define DOUBTFUL_STEP "$(x+1)^2 = x^2 + 3x + 1$\n\n"

static const struct {
    const char *document, *option;
    int status;
    const char *out, *err; /* a part of each */
} runs[] = {
    {TRUE_STEP, "--strict", 0,
     "proved: 1, agrees: 0, undecided: 0, refuted: 0, doubtful: 0, skipped: 0.\n", ""},
    {TRUE_STEP, "--all", 0, "a.tex:1: proved: 1 + 1 = 2; ", ""},
    {TRUE_STEP FALSE_STEP, NULL, 1,
     "a.tex:3: refuted: 1 + 1 = 3; the left side is 2 and the right 3", ""},
    {DOUBTFUL_STEP, NULL, 0, "at x = 2: the left side is 9 and the right 11", ""},
    {DOUBTFUL_STEP, "--strict", 3, "a.tex:1: doubtful", "doubtful or undecided: 1"},
    {DOUBTFUL_STEP FALSE_STEP, "--strict", 1, "a.tex:3: refuted", ""},
    {TRUE_STEP, "-fcsv", 0, "file,line,claim,verdict,scope,detail\n", ""},
    {"\\[ 1 + 1\n= 3 \\]", "-fcsv", 1, "a.tex,2,1 + 1 = 3,refuted,no variables,", ""},
    {"$a + b \\ge a$", "--all", 0, "(all positive a, b)", ""},
    {"$A \\cup B = C$, $x > 0$, $y > 0$", NULL, 0,
     "Why skipped: needs context 2, unreadable notation 1 (most often: it cannot read \\cup).", ""},
    /* The catalog has a k_m of its own. */
    {"$k_m + 1 = 2$", "--all", 0, "skipped: k_m + 1 = 2; needs context", ""},
    {"$H(3) = 11/6$", "-DH(n) = harmonic(n)", 0, "proved: 1,", ""},
    {"$\\mathrm{OPT} + 1 = 3$", "-DOPT = 3", 1, "refuted: 1,", ""},
    /* Bad input gets its place, and the audit goes on. */
    {"\\def\\a{\\a}$\\a = 1$\n\n" FALSE_STEP, NULL, 1, "a.tex:3: refuted",
     "a.tex:1: \\a is left out"},
    {"\\input{a}\n" FALSE_STEP, NULL, 1, "a.tex:2: refuted", "a.tex:1: "},
    {"\\input{none}\n" FALSE_STEP, NULL, 1, "in no count: 1", "a.tex:1: cannot find the file none"},
    {"$1 +\n\n" FALSE_STEP, NULL, 1, "a.tex:3: refuted", "a.tex:1: "},
    {"$1 + 1 = 3$, but\n$x + 1 and so\n$y$.", NULL, 1, "a.tex:1: refuted",
     "a.tex:2: this formula is left out, with"},
    {"$x = 1$ % kkbound: skp", NULL, 0, "", "a.tex:1: this comment is not understood"},
    {"$x^2 < x$ % kkbound: over x in", NULL, 0, "",
     "a.tex:1: the domain in the comment cannot be read"},
    {TRUE_STEP, "--time-limit=1e-9", 0, "undecided: 1 + 1 = 2; the time ran out", ""},
    {TRUE_STEP, "b.tex", 2, "", "takes one document"},
};

START_TEST(a_document_gets_its_rows_and_status)
{
    test_folder folder = test_folder_new();
    test_run run =
        TEST_RUN("audit", test_folder_write(&folder, "a.tex", runs[_i].document), runs[_i].option);
    REQUIRE(run.status == runs[_i].status && strstr(run.out, runs[_i].out) &&
                strstr(run.err, runs[_i].err),
            "%s\nstatus %d\n%s%s", runs[_i].document, run.status, run.out, run.err);
    test_run_clear(&run);
    test_folder_clear(&folder);
}
END_TEST

START_TEST(a_draft_loads_and_gives_the_same_verdicts)
{
    test_folder folder = test_folder_new();
    const char *paper = test_folder_write(
        &folder, "a.tex",
        "Let $f(x) := x^2 + 1$ and $c := 1 + \\sqrt2$.\n"
        "Then $f(c) = 4 + 2\\sqrt2$, $c \\approx 2.40$ and $c \\approx 2.414$.\n"
        "Also $2\\mathrm{OPT}(I) - x_s = \\mathrm{OPT}(I) - x_s + \\mathrm{OPT}(I)$.\n"
        "For $y \\in [0, 2]$, $y^2 \\le y$. Note that $y + z \\le 1$.\n");
    const char *draft = test_folder_path(&folder, "draft.kkb");
    test_run audit = TEST_RUN("audit", paper, "-o", draft);
    test_run verify = TEST_RUN("verify", draft);
    test_run eval = TEST_RUN("eval", "f(3)", "--sheet", draft, "--show", "exact");
    char *text = test_read_file(draft);
    ck_assert_int_eq(audit.status, 1);
    REQUIRE(verify.status == 1 &&
                strstr(verify.out, "proved: 3, agrees: 0, undecided: 0, refuted: 1."),
            "%s%s%s", text, verify.out, verify.err);
    REQUIRE(strstr(text, "f(c) = 4 + 2*sqrt(2)") && strstr(text, "y + z <= 1  # skipped") &&
                strstr(text, " is \\mathrm{OPT}(I)\n"),
            "%s", text);
    ck_assert_str_eq(eval.out, "10\n");
    free(text);
    test_run_clear(&audit);
    test_run_clear(&verify);
    test_run_clear(&eval);
    test_folder_clear(&folder);
}
END_TEST

START_TEST(never_writes_over_what_it_reads)
{
    test_folder folder = test_folder_new();
    const char *paper = test_folder_write(&folder, "a.tex", "\\input{macros}\\input{b}");
    const char *parts[] = {paper, test_folder_write(&folder, "b.tex", TRUE_STEP),
                           test_folder_write(&folder, "macros.tex", "\\def\\x{1}")};
    for (size_t i = 0; i < KKB_COUNT(parts); i++) {
        test_run run = TEST_RUN("audit", paper, "-o", parts[i]);
        char *text = test_read_file(parts[i]);
        REQUIRE(run.status == 2 && strstr(run.err, "will not write there") &&
                    !strstr(text, "verdict"),
                "%s: %s", parts[i], run.err);
        free(text);
        test_run_clear(&run);
    }
    test_folder_clear(&folder);
}
END_TEST

Suite *cli_audit_suite(void)
{
    Suite *suite = TEST_SUITE("cli/audit", a_draft_loads_and_gives_the_same_verdicts,
                              never_writes_over_what_it_reads);
    return test_suite_loop(suite, a_document_gets_its_rows_and_status, KKB_COUNT(runs));
}
