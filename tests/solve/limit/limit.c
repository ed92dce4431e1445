/* Limits. Each value is a classical one, or follows from a few terms of a series. */
#include "base/memory.h"
#include "support/suite.h"
#include "support/transcript.h"

static const test_transcript transcripts[] = {
    {"eval 'limit((x-sin(x))/x^3, x -> 0)' --show exact", "1/6\n", 0, NULL},
    {"eval 'limit((tan(sin(x))-sin(tan(x)))/x^7, x -> 0)' --show exact", "1/30\n", 0, NULL},
    {"eval 'limit(sqrt(x^2+x)+x, x -> -inf)' --show exact", "-1/2\n", 0, NULL},
    {"eval 'limit(tan(x)(x-pi/2), x -> pi/2)' --show exact", "-1\n", 0, NULL},
    {"eval 'limit(acos(x)/sqrt(1-x), x -> 1-)' --show exact", "sqrt(2)\n", 0, NULL},
    {"eval 'limit((3^x+5^x)^(1/x), x -> inf)' --show exact", "5\n", 0, NULL},
    {"eval 'limit(exp(x+exp(-x))-exp(x), x -> inf)' --show exact", "1\n", 0, NULL},
    {"eval 'limit(ln(ln(x^2))-ln(ln(x))-ln(2), x -> inf)' --show exact", "0\n", 0, NULL},
    {"eval 'limit(x atan(x)-x pi/2, x -> inf)' --show exact", "-1\n", 0, NULL},
    {"eval 'limit(n (e-(1+1/n)^n), n -> inf)' -d 25", "1.3591409142295226176801437\n", 0, NULL},
    /* Only the side with values counts. */
    {"eval 'limit(x^x, x -> 0)' --show exact", "1\n", 0, NULL},
    /* Switches, and parts that are only bounded. */
    {"eval 'limit(abs(x)/x, x -> 0-)' --show exact", "-1\n", 0, NULL},
    {"eval 'limit(floor(x), x -> 1-)' --show exact", "0\n", 0, NULL},
    {"eval 'limit(ceil(x^2), x -> 0)' --show exact", "1\n", 0, NULL},
    {"eval 'limit(round(x), x -> 2.5+)' --show exact", "3\n", 0, NULL},
    {"eval 'limit(x floor(1/x), x -> 0)' --show exact", "1\n", 0, NULL},
    {"eval 'limit((x+sin(x))/max(x, x^0.5), x -> inf)' --show exact", "1\n", 0, NULL},
    {"eval 'limit((-1)^n/n, n -> inf)' --show exact", "0\n", 0, NULL},
    {"eval 'limit(wspt, m -> inf)' -d 20", "1.20710678118654752440\n", 0, NULL},
    /* Special functions, and inner binders. */
    {"eval 'limit(harmonic(n)-ln(n), n -> inf)' -d 25", "0.5772156649015328606065121\n", 0, NULL},
    {"eval 'limit(n/(n!)^(1/n), n -> inf)' -d 25", "2.7182818284590452353602875\n", 0, NULL},
    {"eval 'limit(binomial(2n,n) sqrt(n)/4^n, n -> inf)' -d 25", "0.5641895835477562869480795\n", 0,
     NULL},
    {"eval 'limit(zeta(s)-1/(s-1), s -> 1)' -d 25", "0.5772156649015328606065121\n", 0, NULL},
    {"eval 'limit(integral(exp(-x^3), x=0..t), t -> inf)' -d 25", "0.8929795115692492112185643\n",
     0, NULL},
    {"eval 'limit(sum(1/k, k=n+1..2n), n -> inf)' -d 25", "0.6931471805599453094172321\n", 0, NULL},
    {"eval 'limit(abs(x)/x, x -> 0)'", "", 2, "two sides differ"},
    {"eval 'limit(exp(-1/x), x -> 0)'", "", 2, "unbounded"},
    {"eval 'limit(ln(ln(ln(x)))/10^100, x -> inf)'", "", 2, "unbounded"},
    {"eval 'limit(sqrt(x), x -> -1)'", "", 2, "undefined"},
    {"eval 'limit(sin(1/x), x -> 0)'", "", 3, "no limit is found"},
    {"eval 'limit(1+sin(x)/10^100, x -> inf)'", "", 3, "no limit is found"},
    {"eval 'limit(sin(pi x), x -> inf)'", "", 3, "no limit is found"},
    {"eval 'limit(binomial(2, floor(x)), x -> 3)'", "", 3, "no limit is found"},
    {"eval 'limit(x-floor(x), x -> inf)'", "", 3, "no limit is found"},
    {"eval 'limit(sum(1, k=1..floor(x))-x, x -> inf)'", "", 3, "no limit is found"},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

Suite *solve_limit_limit_suite(void)
{
    Suite *suite = TEST_SUITE("solve/limit/limit", NULL);
    return test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
}
