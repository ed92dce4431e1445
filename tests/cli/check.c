/* kkbound check: the table, the exit status and the complaints. */
#include "base/memory.h"
#include "support/suite.h"
#include "support/transcript.h"

#define HEAD "claim,verdict,scope,detail\n"

static const test_transcript transcripts[] = {
    {"check x>=0+over", "", 2, "write --over"},
    {"check m<4 m=1..3 -f csv",
     HEAD "m<4,proved,only the 3 points m=1..3,by certified enclosures\n", 0, NULL},
    {"check m<3 m=1..3 -f csv",
     HEAD "m<3,refuted,only the 3 points m=1..3,at m = 3: both sides are 3\n", 1, NULL},
    {"check atan(2)+atan(3)=3*pi/4 -d 30 -f csv",
     HEAD "atan(2)+atan(3)=3*pi/4,agrees,no variables,the sides agree to 30 significant digits\n",
     0, NULL},
    {"check atan(2)+atan(3)=3*pi/4 --strict", NULL, 3, "--strict"},
    {"check 1<2 --strict", NULL, 0, NULL},
    {"check atan(2)+atan(3)!=3*pi/4", NULL, 3, "undecided claims: 1"},
    {"check kk", "", 2, "needs a relation"},
    {"check kk~pi", "", 2, "printed digits"},
    {"check x~1.5 --over 'x in [0, 1]'", "", 2, "one number"},
    {"check 1=1 -d 0", "", 2, "--digits"},
    {"check x<1 --over 'x in (0, 0)'", "", 2, "empty"},
    /* The caret is under the culprit, not under a harmless divisor or a branch that is not taken.
     */
    {"check 1/x<5+sqrt(3-2x) --over 'x in [1, 2]'", "", 2, "  1/x<5+sqrt(3-2x)\n        ^\n"},
    {"check 1/x<5+1/(x^2-2) --over 'x in [1, 2]'", "", 2, "  1/x<5+1/(x^2-2)\n         ^\n"},
    {"check if(x>0,ln(x),0)<1/x --over 'x in [0, 1]'", "", 2,
     "  if(x>0,ln(x),0)<1/x\n                   ^\n"},
    {"check '0 != x^2-2' --over 'x in [0, 2]' -f csv",
     HEAD "0 != x^2-2,refuted,\"all x in [0, 2]\",at x = sqrt(2): both sides are 0\n", 1, NULL},
    {"check diff(if(floor(x)>1/2,x-10,x),x)>0 --over 'x in [1/2, 3/2]'", "", 2, "at x = 1: diff"},
    {"check 'wsept_refined <= wsept' --time-limit 0.1", NULL, 3, "raise --time-limit"},
    {"check atan(2)+atan(3)<3*pi/4 --time-limit 100", NULL, 3, "claims: 1; narrow"},
    {"check x<x+1 x=1..10^9 --time-limit 0.05", NULL, 3, "raise --time-limit"},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

Suite *cli_check_suite(void)
{
    Suite *suite = TEST_SUITE("cli/check", NULL);
    return test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
}
