/* Integrals that have no closed form here. The values are from mpmath, or exact. */
#include "base/memory.h"
#include "support/suite.h"
#include "support/transcript.h"

static const test_transcript transcripts[] = {
    {"eval 'integral(exp(-x^3) cos(x), x=0..2)' -d 40",
     "0.7383284021654399962339931403051327074859\n", 0, NULL},
    {"eval 'integral(exp(x^3), x=1..0)' -d 25", "-1.3419044179774197412491050\n", 0, NULL},
    {"eval 'integral(ln(x^2-4), x=1..1)' -d 1", "0.0\n", 0, NULL},
    {"eval 'integral(exp(-x^3), x=10..inf)' --sig 10", "1.690860183e-437\n", 0, NULL},
    {"eval 'integral(integral(exp(x y^2), y=0..x), x=0..1)' -d 25", "0.5817123984883954722857987\n",
     0, NULL},
    {"eval 'integral(sum(sin(k x)/(k+x), k=1..40), x=0..1)' -d 15", "1.007452701897085\n", 0, NULL},
    /* Kinks and jumps. */
    {"eval 'integral(abs(exp(x^3)-2), x=0..1)' -d 15", "0.733142204096545\n", 0, NULL},
    {"eval 'integral(floor(x^2), x=0..2)' -d 15", "1.853735630058028\n", 0, NULL},
    /* Singular points and infinite ends. */
    {"eval 'integral(x^x, x=0..1)' -d 25", "0.7834305107121344070592644\n", 0, NULL},
    {"eval 'integral(ln(sin(x)), x=0..pi)' -d 25", "-2.1775860903036021305006889\n", 0, NULL},
    {"eval 'integral(1/sqrt(1-x^4), x=-1..1)' -d 25", "2.6220575542921198104648396\n", 0, NULL},
    {"eval 'integral(sin(x)/x, x=-1..2)' -d 25", "2.5514960471698778635180735\n", 0, NULL},
    {"eval 'integral(x/sqrt(abs(x^2-2)), x=0..2)' -d 15", "2.828427124746190\n", 0, NULL},
    {"eval 'integral(x^3/(exp(x)-1), x=0..inf)' -d 25", "6.4939394022668291490960222\n", 0, NULL},
    {"eval 'integral(1/(1+x^4), x=-inf..inf)' -d 25", "2.2214414690791831235079405\n", 0, NULL},
    {"eval 'integral(exp(-(x-1000)^4), x=0..inf)' -d 15", "1.812804954110954\n", 0, NULL},
    {"eval 'integral(exp(x^3)/x^2, x=-1..2)'", "", 2, "diverges at x = 0"},
    {"eval 'integral(x tan(x), x=0..2)'", "", 2, "diverges"},
    {"eval 'integral(x/sqrt(x^4+1), x=-inf..inf)'", "", 2, "diverges"},
    {"eval 'integral(1/(x^3-x-1), x=1..2)'", "", 3, "near x = 1.3247"},
    {"eval 'integral(sqrt(x^3), x=-1..2)'", "", 2, "undefined"},
    {"eval 'integral(sin(x^3+1)/x^0.5, x=1..inf)'", "", 3, "not known whether"},
    {"eval 'integral(exp(x^3), x=0..1)' -d 100000", "", 2, "past the limit"},
    /* It is undefined on an interval that no node of the quadrature meets. */
    {"eval 'integral(exp(x^3) sqrt((x-1/3)^2-10^-60), x=0..1)'", "", 3, "x = 1/3"},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

Suite *solve_calculus_integrals_suite(void)
{
    Suite *suite = TEST_SUITE("solve/calculus/integrals", NULL);
    return test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
}
