/* kkbound show -f smtlib. What the scripts mean is tested with Z3, in tests/oracle/claims.py. */
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "support/program.h"
#include "support/suite.h"
#include "support/transcript.h"

#define WHOLE "; unsat: true on the whole domain. sat: false or undefined somewhere.\n"

static const test_transcript transcripts[] = {
    {"show '0 < 1/x <= a' a=-2/3 --over 'x in (1, 2]' -f smtlib",
     "; 0 < 1/x <= a at a = -2/3\n" WHOLE "(set-logic QF_NRA)\n"
     "(declare-const ?x Real)\n"
     "(assert (> ?x 1.0))\n"
     "(assert (>= 2.0 ?x))\n"
     "(assert (not (and (not (= ?x 0.0)) (< 0.0 (/ 1.0 ?x)) (<= (/ 1.0 ?x) (- (/ 2.0 3.0))))))\n"
     "(check-sat)\n",
     0, NULL},
    {"show x/x=1 -f smtlib",
     "; x/x = 1\n; unsat: true where both sides are defined. sat: false somewhere.\n"
     "(set-logic QF_NRA)\n"
     "(declare-const ?x Real)\n"
     "(assert (not (=> (not (= ?x 0.0)) (= (/ ?x ?x) 1.0))))\n"
     "(check-sat)\n",
     0, NULL},
    {"show sin(x)<2 -f smtlib", "", 2, "cannot express sin; it is transcendental"},
    {"show pi<4 -f smtlib", "", 2, "cannot express pi;"},
    {"show e<4 -f smtlib", "", 2, "cannot express e;"},
    {"show 'maximum(ln(t), t in [1, 2]) < 1' -f smtlib", "", 2, "cannot express ln;"},
    {"show 2^x>0 -f smtlib", "", 2, "exponent is not a rational number"},
    {"show x^(10^20)>=0 -f smtlib", "", 2, "so long an exponent"},
    {"show kk~1.2071 -f smtlib", "", 2, "cannot express ~"},
    {"show wspt -f smtlib", "", 2, "needs a relation"},
    {"show wspt<kk m=1..5 -f smtlib", "", 2, "no grid"},
    {"show x>0 --over 'x in [1, 0]' -f smtlib", "", 2, "is empty"},
    {"show x>0 --over 'x in [0, 1]'", "", 2, "without --format smtlib"},
    {"check 1<2 -f smtlib", "", 2, "only show writes SMT-LIB"},
    {"table wspt m=2 -f smtlib", "", 2, "only show writes SMT-LIB"},
    {"plot x x=0..1 -f smtlib", "", 2, "not 'smtlib'"},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

static const struct {
    const char *line, *part;
} parts[] = {
    {"show 'let + Δ >= 0' --over 'let in [0, 1]' -f smtlib", "(+ ?let ?Delta)"},
    {"show 'C = 1/2 > 0' -f smtlib", "QF_NRA)\n(assert (not (> (/ 1.0 2.0) 0.0)))"},
    /* Integers stay integers until they meet a real. */
    {"show 'k^2 - 1 >= k/2' --over 'k in integers [2, inf)' -f smtlib",
     "(>= (to_real (- (* ?k ?k) 1)) (/ (to_real ?k) 2.0))"},
    {"show 'if(x < 0, 1, 2) > 0' -f smtlib", "QF_NRA"},
    {"show round(x)<x+1 -f smtlib", "(ite (= (mod round1 2) 0) (<= "},
    /* A radicand may be negative, and then the claim fails. */
    {"show sqrt(x)>=0 -f smtlib", "(=> (>= ?x 0.0) (= (* root1 root1) ?x))"},
    {"show sqrt(x)>=0 -f smtlib", "(not (and (>= ?x 0.0) (>= root1 0.0)))"},
    {"show cbrt(x)!=0 -f smtlib", "(assert (not (not (= root1 0.0))))"},
    {"show x^(-1/3)>0 -f smtlib", "(not (and (> ?x 0.0) (> (/ 1.0 root1) 0.0)))"},
    {"show 'if(x > 0, 1/x, 1) > 0' -f smtlib", "(ite (> ?x 0.0) (not (= ?x 0.0)) true)"},
    /* A guard is a part of the claim, unless the domain says the same. */
    {"show f>0 -D 'f(x) = x where x in [1, 2]' --over 'x in [0, 2]' -f smtlib",
     "(not (and (>= ?x 1.0) (> ?x 0.0)))"},
    {"show wspt(0)<2 -f smtlib", "(not (and false "},
    /* The search's x is not the claim's, and its root is bound with it. */
    {"show 'maximum(sqrt(x), x in [0, 1]) > x' -f smtlib", "(forall ((?x.1 Real) (root1 Real))"},
    {"show 'maximum(sqrt(x), x in [0, 1]) > x' -f smtlib", "(set-logic NRA)"},
    {"show 'argmin(k^2, k in integers [1, 3]) = 1' -f smtlib", "(set-logic ALL)"},
};

START_TEST(a_script_has_its_part)
{
    char *script = test_output_of(parts[_i].line);
    ck_assert_msg(strstr(script, parts[_i].part), "%s", script);
    free(script);
}
END_TEST

START_TEST(shared_parts_are_written_once)
{
    kkb_buffer claim = {0};
    for (int i = 0; i < 60; i++)
        kkb_put(&claim, "f(");
    kkb_put(&claim, "x^1000000");
    kkb_put_repeated(&claim, ')', 60);
    kkb_put(&claim, " > 0");
    test_run run =
        TEST_RUN("show", claim.data, "-D", "f(x) = if(x > 1, 1/x, x + abs(x))", "-f", "smtlib");
    ck_assert_int_eq(run.status, 0);
    ck_assert_uint_lt(strlen(run.out), 30000);
    test_run_clear(&run);
    kkb_buffer_clear(&claim);
}
END_TEST

Suite *cli_smtlib_suite(void)
{
    Suite *suite = TEST_SUITE("cli/smtlib", shared_parts_are_written_once);
    test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
    return test_suite_loop(suite, a_script_has_its_part, KKB_COUNT(parts));
}
