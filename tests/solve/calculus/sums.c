/* Sums and products that have no closed form here. The values are from mpmath, or exact. */
#include "base/memory.h"
#include "support/suite.h"
#include "support/transcript.h"

static const test_transcript transcripts[] = {
    {"eval 'sum(sin(k)/k, k=1..3000)' -d 25", "1.0711304942769166720430609\n", 0, NULL},
    {"eval 'sum(floor(1000/k), k=1..1000)' -d 0", "7069\n", 0, NULL},
    {"eval 'sum(1/(k^2+1), k=1..40)' --show exact",
     "43421263403203324740992216930733273323512076054193029501854298/"
     "41275398444205884725617694073180121217581887377176118342830325\n",
     0, NULL},
    {"eval 'sum(abs(k-50)/10^4, k=1..100)' -d 2 --round down", "0.25\n", 0, NULL},
    {"eval 'sum(sum(sqrt(j+k), j=1..k), k=1..60)' -d 25", "13945.5844196791160701639447061\n", 0,
     NULL},
    /* Euler-Maclaurin, also past poles and kinks, and where terms cancel. */
    {"eval 'sum(1/(k^2+1), k=1..10^20)' -d 25", "1.0766740474685811741240508\n", 0, NULL},
    {"eval 'sum(sqrt(k), k=1..10^12)' -d 25", "666666666667166666.4587804833559787673160266\n", 0,
     NULL},
    {"eval 'sum(1/((k-10^6)^2+1), k=0..2*10^6)' -d 25", "3.1533460949381623486014339\n", 0, NULL},
    {"eval 'sum(min(1/(k^2+1), 10^-8), k=1..10^9)' -d 25", "0.0001999939998332838316672\n", 0,
     NULL},
    {"eval 'sum(1/sqrt(2k+1) - 1/sqrt(2k+2), k=0..10^15)' -d 25", "0.6048986322412904827483244\n",
     0, NULL},
    {"eval 'sum((-1)^k/sqrt(k), k=1..10^12+1)' -d 25", "-0.6048991434216303698722659\n", 0, NULL},
    /* Tails. */
    {"eval 'sum(1/(k^2+1), k=1..inf)' -d 40", "1.0766740474685811741340507947500004904457\n", 0,
     NULL},
    {"eval 'sum(1/(k^2+1), k=-inf..inf)' -d 25", "3.1533480949371623482681016\n", 0, NULL},
    {"eval 'sum(ln(k)/k^2, k=1..inf)' -d 25", "0.9375482543158437537025741\n", 0, NULL},
    {"eval 'sum(1/k - ln(1+1/k), k=1..inf)' -d 25", "0.5772156649015328606065121\n", 0, NULL},
    {"eval 'sum((-1)^k ln(k)/k, k=1..inf)' -d 25", "0.1598689037424309717569479\n", 0, NULL},
    {"eval 'sum(sin(k)/2^k, k=1..inf)' -d 25", "0.5928376206979425765552285\n", 0, NULL},
    {"eval 'sum((-1)^k/(k!)^2, k=0..inf)' -d 25", "0.2238907791412356680518275\n", 0, NULL},
    {"eval 'sum(1/binomial(2k,k), k=0..inf)' -d 25", "1.7363998587187150779097952\n", 0, NULL},
    {"eval 'sum(binomial(10,k) sqrt(k), k=0..inf)' -d 25", "2257.2993391309667611202557429\n", 0,
     NULL},
    {"eval 'sum(binomial(-5/2,k) (-3/4)^k, k=0..inf)' -d 20", "32.00000000000000000000\n", 0, NULL},
    {"eval 'product(cos(pi/2^k), k=2..inf)' -d 20", "0.63661977236758134308\n", 0, NULL},
    {"eval 'sum(1/k^k, k=1..inf)' -d 25", "1.2912859970626635404072826\n", 0, NULL},
    {"eval 'product(1 + 1/k^2, k=1..inf)' -d 25", "3.6760779103749777206956975\n", 0, NULL},
    {"eval 'product(1 - 1/2^k, k=1..inf)' -d 25", "0.2887880950866024212788997\n", 0, NULL},
    /* A term far out counts, however small those before it are. */
    {"eval 'sum(exp(-(k-5000)^2), k=0..inf)' -d 25", "1.7726372048266521530312506\n", 0, NULL},
    {"eval 'sum(1/(k-10^9)^2, k=1..inf)'", "", 2, "k = 1000000000"},
    {"eval 'sum(1/sqrt(k^2+1), k=1..inf)'", "", 2, "diverges"},
    {"eval 'sum(1/(k ln(k)), k=2..inf)'", "", 2, "diverges"},
    {"eval 'sum((-1)^k sqrt(k/(k+1)), k=1..inf)'", "", 2, "do not tend to zero"},
    {"eval 'sum(sin(k), k=1..inf)'", "", 3, "no bound is proved"},
    {"eval 'product(1 + 1/sqrt(k), k=1..inf)'", "", 3, "not proved to converge"},
    {"eval 'sum(k, k=1..2.5)'", "", 2, "must be integers"},
    {"eval 'sum(sin(k^2), k=1..10^12)'", "", 2, "one by one"},
    {"eval 'sum(sqrt(k), k=1..10^2000)'", "", 2, "past the limit"},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

Suite *solve_calculus_sums_suite(void)
{
    Suite *suite = TEST_SUITE("solve/calculus/sums", NULL);
    return test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
}
