/* Claims as authors word them, and names that keep their meaning beside the built-in ones. */
#include <string.h>

#include "base/memory.h"
#include "support/program.h"
#include "support/suite.h"
#include "support/transcript.h"

static const struct {
    const char *claim;
    int status;
    const char *shown; /* a part of the output, or of the message */
} claims[] = {
    /* Quantifiers */
    {"$k^2 + 1 \\ge 2k$ for all $k \\ge 1$", 0, "all k in [1, inf)"},
    {"k^2 >= k for all k >= 0", 0, "k is read as an integer, and for real values the claim fails"},
    {"k^2 > k for all k >= 0", 1, "all k in integers [0, inf)"},
    {"k^2 >= k for all real k >= 0", 1, "all k in [0, inf)"},
    {"k^2 >= k for 0 < k < 1", 1, "all k in (0, 1)"},
    {"x^2 >= x for all x >= 0", 1, "all x in [0, inf)"},
    {"x + y > 0 \\text{ for all $x, y > 0$}", 0, "all x in (0, inf), y in (0, inf)"},
    {"n x >= x for all positive integers n and x > 0", 0, "n in integers (0, inf), x in (0, inf)"},
    {"x^2 \\le 1 \\qquad (\\forall x \\in [0,1])", 0, "all x in [0, 1]"},
    {"k \\le 5, \\quad \\text {for }k = 1,\\dots,5.", 0, "all k in integers [1, 5]"},
    {"a b > 0 for all integers a >= 1, b >= 2", 2, "may hold for b too"},
    {"\\begin{cases} 1 & \\text{for } x > 0 \\\\ 2 & \\text{else} \\end{cases} > 0", 0,
     "(-inf, inf)"},
    {"\\forall x \\in (0,1]: x^2 \\le x", 0, "all x in (0, 1]"},
    {"For all $x, y > 0$, we have $0 < x < x + y$.", 0, "all x in (0, inf), y in (0, inf)"},
    {"\\forall x > 0, y > 0 \\; x + y > 0", 2, ""},
    {"k \\le 5 \\text{ for } k \\in [n], n \\in \\{1,2,3\\}", 0, "k in integers [1, n]"},
    {"for*for >= 0", 0, "o in (-inf, inf)"},
    /* Variables that count */
    {"\\sum_{0\\le k<n/2} 1 = n/2", 1, "all n in integers [1, inf)"},
    {"sum(1, k=3..n+1) > 100", 1, "all n in integers [2, inf)"},
    {"\\max_{k\\in\\{1,\\dots,n\\}} k < 0", 1, "all n in integers [1, inf)"},
    {"n! < 0", 1, "all n in integers [1, inf)"},
    {"binomial(n, k) < 0", 1, "n in integers [1, inf), k in integers [1, n]"},
    {"b! < 0 for all b <= 4", 1, "all b in integers [1, 4]"},
    /* Leading digits: e/(e-1) is 1.58197..., and pi is 3.14159... */
    {"\\frac{e}{e-1} = 1.5819\\ldots", 0, "leading digits"},
    {"\\frac{e}{e-1} = 1.5820\\ldots", 1, "other leading digits"},
    {"-3.1415... = -pi", 0, ""},
    {"0 - pi = -3.1416…", 1, ""},
    {"pi/1000 = 3.14\\dots \\times 10^{-3}", 0, ""},
    {"pi = 3.14... < 3.141", 1, "relation 2"},
    {"22/7 = 3.14... = pi", 1, "relation 2"},
    {"C = 3.14... = pi", 0, "label"},
    {"pi < 3.15...", 2, "no number"},
    {"1 = 0.999...", 2, "nines"},
    {"1 - 1/e \\approx 63\\%", 0, "to nearest"},
    {"3!=6", 0, ""},
    {"(n+1)!=(n+1)n!", 2, "n != 1 or n! = 1"},
    {"\\Gamma^2(x+1) >= 0", 2, "for the function"},
    {"3!= 6", 2, "n != 1 or n! = 1"},
};

START_TEST(a_claim_is_read_as_meant)
{
    test_run run = test_run_program(
        (const char *const[]){"check", "--time-limit", "2", "--", claims[_i].claim, NULL}, NULL);
    ck_assert_msg(run.status == claims[_i].status &&
                      strstr(run.status == 2 ? run.err : run.out, claims[_i].shown),
                  "status %d: %s%s", run.status, run.out, run.err);
    test_run_clear(&run);
}
END_TEST

static const test_transcript transcripts[] = {
    {"eval zeta(2) zeta=4 -d 0", "8\n", 0, NULL},
    {"eval Gamma(2) gamma=4 -d 0", "8\n", 0, NULL},
    {"eval sum s=2 u=3 m=5 -d 0", "30\n", 0, NULL},
    {"eval csc(5) s=2 c=3 -d 0", "90\n", 0, NULL},
    {"eval sum(2,3)+Gamma(4) -D sum(a,b)=a*b -D Gamma(x)=x -d 0", "10\n", 0, NULL},
    {"eval h -D g=zeta(1+a) -D h=g+1 zeta=4 a=1 -d 0", "9\n", 0, NULL},
    {"eval g(1,4) -D g(a)=zeta(1+a) -d 0", "8\n", 0, NULL},
    {"eval h -D g=Gamma(1+a) -D h=g+1 a=3 -d 0", "7\n", 0, NULL},
    {"eval g(a=3) -D g=Gamma(1+a) a=1", "", 2, "does not use a"},
    {"eval g(2) -D g=zeta(1+x) x=3 -d 0", "8\n", 0, NULL},
    {"eval h -D g=zeta(1+x) -D h=g(x) x=3 -d 0", "12\n", 0, NULL},
    {"eval g -D g=\\frac12+1%", "", 2, "end of a line"},
    {"eval g(2) -D g=zeta(1+x)", "", 2, "unlisted parameter"},
    {"eval \\sum_{k=1}^2{k}+k k=4 -d 0", "7\n", 0, NULL},
    {"show 'sum(k,k=1..2)+k' -f latex", "\\left(\\sum_{k=1}^{2} k\\right) + k\n", 0, NULL},
    {"show 'limit(x,x->(1-0))'", "limit(x, x -> (1 - 0))\n", 0, NULL},
    {"eval \\sum_{k=1}^n{k} n=4 -d 0", "10\n", 0, NULL},
    {"show '\\csc(s)+c'", "\\csc(s) + c\n", 0, NULL},
    {"show 'pi=3.140...<k for all k>=4 and x in [0,k]'",
     "pi = 3.140... < k for all 4 <= k and x in [0, k]\n", 0, NULL},
};

START_TEST(a_name_keeps_its_meaning)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

START_TEST(a_sheet_tells_a_quantifier_from_a_grid)
{
    static const char sheet[] = "claim x^2 >= 0 for all x > 0\n"
                                "claim c x > 0 \\text{ for } x > 0 for c=1,wsept(m=2,Delta=1)\n"
                                "claim k < 4 for k = 1, ..., 3\n"
                                "claim k + x > 0 for k >= 1 over x in [0, 1]\n";
    test_run run = test_run_program((const char *const[]){"verify", "-", NULL}, sheet);
    ck_assert_msg(run.status == 0 && strstr(run.out, "only the 2 points"), "%s%s", run.out,
                  run.err);
    test_run_clear(&run);
}
END_TEST

Suite *cli_wording_suite(void)
{
    Suite *suite = TEST_SUITE("cli/wording", a_sheet_tells_a_quantifier_from_a_grid);
    test_suite_loop(suite, a_claim_is_read_as_meant, KKB_COUNT(claims));
    return test_suite_loop(suite, a_name_keeps_its_meaning, KKB_COUNT(transcripts));
}
