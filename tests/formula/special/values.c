/* Values of the special functions. The digits are mpmath's. */
#include "base/memory.h"
#include "support/suite.h"
#include "support/transcript.h"

static const test_transcript transcripts[] = {
    {"eval sinh(3/2) --digits 30", "2.129279455094817496834387494678\n", 0, NULL},
    {"eval cosh(-2) --digits 30", "3.762195691083631459562213477774\n", 0, NULL},
    {"eval tanh(1/3) --digits 30", "0.321512737531634344719406222425\n", 0, NULL},
    {"eval asinh(-7) --digits 30", "-2.644120761058629075697827974939\n", 0, NULL},
    {"eval acosh(3) --digits 30", "1.762747174039086050465218649960\n", 0, NULL},
    {"eval atanh(0.9) --digits 30", "1.472219489583220230004513715944\n", 0, NULL},
    {"eval sec(2) --digits 30", "-2.402997961722380989754600401420\n", 0, NULL},
    {"eval csc(4) --digits 30", "-1.321348708810902377696791756373\n", 0, NULL},
    {"eval cot(100) --digits 30", "-1.702956919426469216098731459557\n", 0, NULL},
    {"eval Gamma(-10/3) --digits 30", "0.391726975334065834902029751002\n", 0, NULL},
    {"eval pi! --digits 30", "7.188082728976032702082194345125\n", 0, NULL},
    {"eval binomial(1/2,1/3) --digits 30", "1.069761191718989782511443648817\n", 0, NULL},
    {"eval binomial(-pi,101) --digits 30", "-8857.623890871439267789962799893006\n", 0, NULL},
    {"eval harmonic(10^9) --digits 30", "21.300481502347944016685101848908\n", 0, NULL},
    {"eval harmonic(-3/2) --digits 30", "0.613705638880109381165535757084\n", 0, NULL},
    {"eval zeta(3) --digits 30", "1.202056903159594285399738161511\n", 0, NULL},
    {"eval zeta(-15/2) --digits 30", "0.003269039572600220021717395316\n", 0, NULL},
    {"eval erf(-1) --digits 30", "-0.842700792949714869341220635083\n", 0, NULL},
    {"eval erfc(5) --digits 30", "0.000000000001537459794428034850\n", 0, NULL},
    {"eval lambertw(10^100) --digits 30", "224.843106445118501539373134337956\n", 0, NULL},
    {"eval lambertw(-0.36,-1) --digits 30", "-1.222770133978505953142938073424\n", 0, NULL},
    {"eval diff(Gamma(x),x) x=1/3 --digits 30", "-8.390525985304106876765378208427\n", 0, NULL},
    {"eval diff(diff(zeta(x),x),x) x=1/2 --digits 30", "-16.008357013928661422691306505945\n", 0,
     NULL},
    {"eval diff(binomial(x^2,x),x) x=5/2 --digits 30", "55.593464369757811026429609174194\n", 0,
     NULL},

    {"eval 20! --show exact", "2432902008176640000\n", 0, NULL},
    {"eval binomial(10^18,2) --show exact", "499999999999999999500000000000000000\n", 0, NULL},
    {"eval binomial(-3,200) --show exact", "20301\n", 0, NULL},
    {"eval binomial(7/2,3/2) --show exact", "35/8\n", 0, NULL},
    {"eval binomial(5,7)+binomial(-2,-5)+binomial(1/2,3/2) --show exact", "0\n", 0, NULL},
    {"eval harmonic(10) --show exact", "7381/2520\n", 0, NULL},
    {"eval zeta(2) --show exact", "pi^2/6\n", 0, NULL},
    {"eval zeta(-1)+zeta(0)+zeta(-10^7) --show exact", "-7/12\n", 0, NULL},
    {"eval sec(pi/3)+cosh(0)+acosh(1) --show exact", "3\n", 0, NULL},
    {"eval lambertw(-1/e)+lambertw(-2/e^2,-1) --show exact", "-3\n", 0, NULL},
    {"eval 10000!/9999! --round down --digits 1", "10000.0\n", 0, NULL},
    {"eval diff(binomial(x,3),x) x=1 --show exact", "-1/6\n", 0, NULL},
    {"eval lambertw(-1/e,k) k=-1 --digits 1", "-1.0\n", 0, NULL},
    {"eval tanh(10^9)+erfc(10^6) --digits 3", "1.000\n", 0, NULL},

    {"eval sec(pi/2)", "", 2, "odd multiples of pi/2"},
    {"eval Gamma(sqrt(2)^2-5)", "", 2, "poles 0, -1"},
    {"eval binomial(-1,1/2)", "", 2, "an integer below"},
    {"eval zeta(1)", "", 2, "its pole"},
    {"eval atanh(1)", "", 2, "(-1, 1)"},
    {"eval lambertw(-0.3679)", "", 2, "x >= -1/e"},
    {"eval lambertw(1,2)", "", 2, "a branch of 0 or -1"},
    {"eval (10^9)!", "", 2, "too large"},
    {"eval Gamma(1/3) --digits 1000000", "", 2, "the limit for that function"},
};

START_TEST(prints_as_expected)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

Suite *formula_special_values_suite(void)
{
    return test_suite_loop(TEST_SUITE("formula/special/values", NULL), prints_as_expected,
                           KKB_COUNT(transcripts));
}
