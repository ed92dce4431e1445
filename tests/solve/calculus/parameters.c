/* Sums and integrals inside diff, searches and tables. The values are from mpmath, or exact. */
#include "base/memory.h"
#include "support/suite.h"
#include "support/transcript.h"

static const test_transcript transcripts[] = {
    {"eval '1/root(integral(1/(y(1-ln(y))+b-1), y=0..1) = 1, b in [1.2, 1.5])' -d 25",
     "0.7454403321142356154019655\n", 0, NULL},
    {"eval 'argmax(integral(sin(t x) exp(-x^3), x=0..2), t in [0, 5])' -d 25",
     "2.1532841803869564108776139\n", 0, NULL},
    {"eval 'maximum(integral(sin(x)/x, x=0..t), t in [0, 10])' -d 15", "1.851937051982466\n", 0,
     NULL},
    {"eval 'root(sum(x^k/k^2, k=1..inf) = 1/2, x in [0, 0.9])' -d 15", "0.439113553546922\n", 0,
     NULL},
    {"eval 'maximum(sum(1/k^1.5, k=1..n) - n/100, n in integers [1, inf))' -d 15",
     "1.971073399550076\n", 0, NULL},
    {"eval 'argmax(r sum(1/sqrt(k^2+1), k=r..99), r in integers [1, 99])' -d 0", "37\n", 0, NULL},
    {"table 'sum(sqrt(k), k=1..n)' n=0..2 -d 3 -f csv",
     "n,\"sum(sqrt(k), k=1..n)\"\n0,0.000\n1,1.000\n2,2.414\n", 0, NULL},
    /* Leibniz's rule. */
    {"eval 'diff(integral(sin(x^2), x=0..t^2), t)' t=2 -d 25", "-1.1516132666602611791378250\n", 0,
     NULL},
    {"eval 'diff(diff(integral(sin(t x^2), x=0..t), t), t)' t=2 -d 25",
     "-2.9049305679181878083786938\n", 0, NULL},
    {"eval 'diff(sum(x^k/k^2, k=1..inf), x)' x=1/2 -d 25", "1.3862943611198906188344642\n", 0,
     NULL},
    {"eval 'diff(product(x-k, k=1..5), x)' x=2 -d 0", "-6\n", 0, NULL},
    {"eval 'diff(integral(max(exp(x^3), t), x=0..1), t)' t=2 -d 10", "0.8849970445\n", 0, NULL},
    /* This integral is t, though its integrand has no slope at t = 0. */
    {"eval 'diff(integral(t^3 exp(-t^2 x), x=0..inf), t)' t=0", "", 3, "not proved to converge"},
    /* The rule misses a jump that moves, and does not hold for an end on a jump. */
    {"eval 'diff(integral(if(x < t, 1, x^x), x=0..1), t)' t=1/2", "", 3, "no limit is found"},
    {"eval 'diff(integral(if(x < t, 2x, 5), x=0..1), t)' t=1/2 -d 1", "-4.0\n", 0, NULL},
    {"eval 'diff(limit((1+t/n)^n, n -> inf), t)' t=1 -d 5", "2.71828\n", 0, NULL},
    {"eval 'diff(integral(floor(x), x=0..t), t)' t=1", "", 2, "jump"},
    {"eval 'diff(integral(0^abs(x-1), x=0..t), t)' t=1", "", 2, "kkbound"},
    {"check 'integral(sin(t x^3), x=0..1) = integral(sin(t y^3), y=0..1)' --strict", NULL, 0, NULL},
    {"check 'sum(2^-k, k=x..inf) <= 2' --over 'x in [0, 1]'", NULL, 2, "must be integers"},
    {"eval 'diff(integral(sum(x^2/(1+x^2)^k, k=1..inf), x=-1..t), t)' t=0", "", 3, "kkbound"},
    {"eval 'integral(diff(integral(exp(x y^3), y=0..1), x), x=0..1)'", "0.341904417977420\n", 0,
     NULL},
    {"eval 'sum(maximum(x sin(k x), x in [0, 1]), k=1..10^7)'", "", 2, "one by one"},
    /* A sum that jumps past zero has no root there. */
    {"root 'sum(floor(x+sqrt(k)), k=2..50) = 217.5' --over 'x in [0, 0.1]' -f csv --time-limit 0.2",
     NULL, 3, "undecided"},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

Suite *solve_calculus_parameters_suite(void)
{
    Suite *suite = TEST_SUITE("solve/calculus/parameters", NULL);
    return test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
}
