/* kkbound root, and searches inside formulas. Irrational values are from mpmath. */
#include "base/memory.h"
#include "support/suite.h"
#include "support/transcript.h"

#define HEAD "x,lower,upper,status\n"
#define NINES                                                                                      \
    "99999999999999999999999999999999999999999999999999999999999999999999999999999999999999999"
#define ZEROS                                                                                      \
    "0000000000000000000000000000000000000000000000000000000000000000000000000000000000000000"

static const test_transcript transcripts[] = {
    {"root tan(x)=x --over 'x in [1, 5]' -d 30 -f csv",
     HEAD "4.493409457909064175307880927280,4.493409457909064175307880927280,"
          "4.493409457909064175307880927281,certified\n",
     0, NULL},
    {"root (x-1)*exp(-x^2)=0 --over 'x in [0, 20]' -d 2 -f csv", HEAD "1.00,1.00,1.00,certified\n",
     0, NULL},
    {"root (x^2-3)^2 --over 'x in [0, 2]' -d 2 -f csv", HEAD "1.73,1.73,1.74,certified\n", 0, NULL},
    {"root x^3=2x --over 'x in [0, 2]' -d 2 -f csv",
     HEAD "0.00,0.00,0.00,certified\n1.41,1.41,1.42,certified\n", 0, NULL},
    {"root wsept_m=wsept_opt m=5 --over 'Delta in [0, 1]' -d 4 -f csv",
     "m,Delta,lower,upper,status\n5,0.1250,0.1250,0.1250,certified\n", 0, NULL},
    {"root abs(x-1/3) --over 'x in [0, 1]' -d 2 -f csv", HEAD "0.33,0.33,0.34,certified\n", 0,
     NULL},
    {"root x^2=49 --over 'x in integers [0, inf)' -f csv", HEAD "7,7,7,certified\n", 0, NULL},
    {"root (x-1)(x-1.001) --over 'x in [0, 2]' -d 1", NULL, 0, "more digits"},
    /* A hole, a jump and an open end are no roots. */
    {"root (x-1)^2/(x-1) --over 'x in [0, 2]' -f csv", HEAD, 0, "no root"},
    {"root floor(x)=1/2 --over 'x in [0, 2]' -f csv", HEAD, 0, "no root"},
    {"root x --over 'x in (0, 1]' -f csv", HEAD, 0, "no root"},
    {"root floor(x)=1 --over 'x in [0, 3]' -d 2 -f csv", HEAD ",1.00,2.00,undecided\n", 3,
     "stretch"},
    {"root 'maximum(t x, t in [0, 1]) = 1/3' --over 'x in [0, 1]' -d 1 -f csv",
     HEAD "0.3,0.3,0.4,certified\n", 0, NULL},
    {"root 'maximum(sin(t x), t in [0, 1]) = 1/3' --over 'x in [0, 1]' -d 1 -f csv",
     HEAD "0.3,0.3,0.4,certified\n", 0, NULL},
    {"root 2^x=3^x --over 'x in (-inf, inf)' -d 1 -f csv", HEAD "0.0,0.0,0.0,certified\n", 0, NULL},
    {"root cos(x)+1 --over 'x in [3, 4]' -d 1", NULL, 3,
     "a multiple root, or one at an end, near x = 3.142"},
    {"root x --over 'x in [-sin(1), sin(1)]' --sig 5", NULL, 0, "cannot be told from 0"},
    {"eval 'root(maximum(t x, t in [0, 1]) = 1/3, x in [0, 1])' --show exact", "1/3\n", 0, NULL},
    {"eval 'root(maximum(sin(t x), t in [0, 1]) = 1/3, x in [0, 1])'", "0.339836909454122\n", 0,
     NULL}, /* asin(1/3) */
    {"root x<1 --over 'x in [0, 2]'", "", 2, "one equation"},
    {"root x=y --over 'x in [0, 1], y in [0, 1]'", "", 2, "one variable"},
    {"root sqrt(x) --over 'x in [-2, -1]'", NULL, 2, "negative"},
    {"eval '2 maximum(lambda_L, s, x) - 1' alpha=1 -d 30", "1.414213562373095048801688724210\n", 0,
     NULL},
    {"eval 'argmin(t/(1 - cos(t)), t in [1/10, pi])' -d 30", "2.331122370414422613667835955917\n",
     0, NULL},
    {"eval 'minimum(2t/(pi (1 - cos(t))), t in [1/10, pi])' -d 30",
     "0.878567205784851604217301033678\n", 0, NULL},
    {"eval 'argmax(x(1-x) + exp(-10^8 (x-0.9)^2), x in [0, 1])' -d 20", "0.89999999600000003360\n",
     0, NULL},
    {"eval 'minimum(x^2, x in [-2, 1]) + minimum(2x + 1, x in [-3, 1])' -d 2", "-5.00\n", 0, NULL},
    {"eval 'root(diff(x^3 - 6x, x) = 0, x in [0, 2])' -d 5", "1.41421\n", 0, NULL},
    {"eval 'root(x^2 = 2, x in [-2, 2])'", "", 2, "several"},
    {"eval 'root(x^2 = 2, x in [0, 1])'", "", 2, "none"},
    {"eval 'argmax(x^2, x in [-1, 1])'", "", 3, "several"},
    {"eval 'maximum(1/x, x in (0, 1])'", "", 2, "unbounded"},
    /* At 0, the terms show that the value is not zero, but not its sign. The root is exp(-1000). */
    {"root ((1+x-exp(-1000))-1)/(pi-1) --over 'x in [0, 1]' --sig 5 -f csv",
     HEAD "5.0760e-435,5.0759e-435,5.0760e-435,certified\n", 0, NULL},
    /* The root is the lower end, which is 1/2 after 100 digits have cancelled. */
    {"root x=a -D a=1/2+10^100-exp(100*ln(10)) --over 'x in [a, inf)' -d 90 --round down -f csv",
     HEAD "0.4" NINES ","
          "0.4" NINES ",0.5" ZEROS "1,certified\n",
     0, "on the safe side"},
    {"root 3x=exp(-10^8) --over 'x in [0, exp(-10^8)]' --sig 5 -f csv", NULL, 2, "magnitude"},
    /* A rival that cannot be told from the best is not the argument: these are 1 + pi/10^300, and
       10^-600/2 beside a whole edge of rivals. */
    {"eval 'argmax(x, x in [1, 1+pi/10^300])' --show exact", "", 3, "closed form"},
    {"eval 'argmax(-x*(x-10^(-600)+(y-1/2)^2), x in [0, 1], y in [0, 1])' --round up",
     "0.000000000000001\n", 0, NULL},
    {"eval 'argmax(-x*(x-pi/10^3000+(y-1/2)^2), x in [0, 1], y in [0, 1])' --round up", "", 3,
     "kkbound: "},
    {"root rootn(x,n)=-2 n=3 --over 'x in [-10, 10]' -d 0 -f csv",
     "n," HEAD "3,-8,-8,-8,certified\n", 0, NULL},
    {"root diff(x^n+x^2,x) n=0 --over 'x in [-1, 1]' -d 0 -f csv", "n," HEAD "0,0,0,0,certified\n",
     0, NULL},
    /* Each derivative is 0 at a point where its rules give no value. */
    {"root diff(abs(x)^3,x) --over 'x in [-1, 1]' -d 1 -f csv", HEAD ",0.0,0.0,undecided\n", 3,
     "diff"},
    {"root diff(x*sqrt(x),x) --over 'x in [0, 1]' -d 1 -f csv", HEAD ",0.0,0.0,undecided\n", 3,
     "diff"},
    {"root diff(if(x<0,-x^2,x^2),x) --over 'x in [-1, 1]' -d 1 -f csv", HEAD ",0.0,0.0,undecided\n",
     3, "diff"},
    {"root diff(abs(x^2-2)^3,x) --over 'x in [-1, 2]' -d 1 -f csv",
     HEAD "0.0,0.0,0.0,certified\n,1.4,1.5,undecided\n", 3, "diff"},
    /* A true kink, a vertical tangent or an undefined function is no root. */
    {"root diff(abs(x),x) --over 'x in [-1, 1]' -f csv", HEAD, 0, "no root"},
    {"root diff(abs(x^2-2),x) --over 'x in [1, 2]' -f csv", HEAD, 0, "no root"},
    {"root diff(sqrt(x)-x,x) --over 'x in [0, 1]' -d 2 -f csv", HEAD "0.25,0.25,0.25,certified\n",
     0, NULL},
    {"root diff(sqrt(x)*ln(x),x) --over 'x in [0, 1]' -d 2 -f csv",
     HEAD "0.14,0.13,0.14,certified\n", 0, NULL},
    /* At a jump of the rest, the values around a hole say nothing. 0 is a root, and has the
       value 5. */
    {"root diff(x*abs(x),x)+floor(x) --over 'x in [-1/4, 1/2]' -d 1 -f csv",
     HEAD ",0.0,0.0,undecided\n", 3, "diff"},
    {"maximize diff(abs(x)^3,x)+if(x=0,5,0) --over 'x in [-1, 1]'", NULL, 3, "diff has no value"},
    /* Nor do they for a partial derivative. At y = 0 the first function is x, and the second 0. */
    {"root diff(cbrt(x^3+y^3),x)=1 x=0 --over 'y in [-1, 1]' -d 1 -f csv",
     "x,y,lower,upper,status\n0,,0.0,0.0,undecided\n", 3, "diff"},
    {"root diff(abs(x-y)-abs(x+y),x) x=0 --over 'y in [-1, 1]' -d 1 -f csv",
     "x,y,lower,upper,status\n0,,0.0,0.0,undecided\n", 3, "diff"},
    {"eval 'maximum(diff(cbrt(x^3+y^3),x), y in [0, 1])' x=0", "", 3, "diff has no value"},
    {"minimize diff(if(x=0,0,y*ln(x)),x) --over 'x in [0, 1], y in [x, 2x]'", NULL, 3,
     "diff has no value"},
    /* A lone kink is harmless, and so is a variable that has a value. */
    {"eval 'maximum(diff(max(x,y),x), x in [0, 1], y in [0, 1])' -d 1", "1.0\n", 0, NULL},
    {"eval 'maximum(diff(abs(x-m)^3+abs(x)^3,x), x in [-1, 3])' m=1 -d 1", "39.0\n", 0, NULL},
    /* A jump elsewhere does no harm. The slope is 3x|x|. */
    {"eval 'maximum(diff(abs(x)^3,x)+floor(x+1/2), x in [-1, 1])' -d 1", "4.0\n", 0, NULL},
    {"root diff(abs(x)^3,x)+floor(x+1/4)-7/4 --over 'x in [-1, 2/3]' -d 2 -f csv", HEAD, 0,
     "no root"},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

Suite *cli_root_suite(void)
{
    Suite *suite = TEST_SUITE("cli/root", NULL);
    return test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
}
