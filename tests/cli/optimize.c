/* kkbound maximize and minimize. */
#include "base/memory.h"
#include "support/suite.h"
#include "support/transcript.h"

static const test_transcript transcripts[] = {
    {"maximize lambda_m m=1,5 -d 2 -f csv",
     "m,value,lower,upper,k,y,x,status\n1,1.00,1.00,1.00,0,0.00,,certified\n5,1.20,1.20,1.20,1,0."
     "00,2.50,certified\n5,1.20,1.20,1.20,2,0.00,2.50,certified\n",
     0, NULL},
    {"maximize lambda_L alpha=1 -d 2 -f csv",
     "alpha,value,lower,upper,s,x,status\n1,1.21,1.20,1.21,0.29,2.41,certified\n", 0, NULL},
    {"minimize wsept_at Delta=0.5 -d 2 -f csv",
     "Delta,value,lower,upper,alpha,status\n0.5,1.27,1.27,1.28,0.67,certified\n", 0, NULL},
    {"maximize 1/x --over 'x in (0, 1]' -d 2 -f csv",
     "value,lower,upper,x,status\ninf,inf,inf,,unbounded\n", 0, NULL},
    {"minimize ln(x) --over 'x in (0, 1]' -d 2 -f csv",
     "value,lower,upper,x,status\n-inf,-inf,-inf,,unbounded\n", 0, NULL},
    {"maximize atan(x) --over 'x in [0, inf)' -d 2 -f csv",
     "value,lower,upper,x,status\n1.57,1.57,1.58,inf,certified\n", 0, "not attained"},
    /* Both have the supremum -sqrt(1/2) at their jump, and only the second takes it. */
    {"maximize if(x^2>1/2,-x,-1) --over 'x in [0, 1]' -d 2 -f csv",
     "value,lower,upper,x,status\n-0.71,-0.71,-0.70,0.71,certified\n", 0, "not attained"},
    {"maximize if(x^2>=1/2,-x,-1) --over 'x in [0, 1]' -d 2 -f csv",
     "value,lower,upper,x,status\n-0.71,-0.71,-0.70,0.71,certified\n", 0, NULL},
    /* 1 - x, but for the value 0 at x = 0. */
    {"maximize ceil(sqrt(x))-x --over 'x in [0, 1]' -d 2 -f csv", NULL, 0, "not attained"},
    /* Rounded up, the maximum is 1.00, but no enclosure of this width shows that. */
    {"maximize sin(x)^2+cos(x)^2-(x-sin(1))^2-1e-90 --over 'x in [-1, 1]' -d 2 --round up -f csv",
     "value,lower,upper,x,status\n1.01,0.99,1.01,0.84,certified\n", 0, "on the safe side"},
    /* Intervals leave a step or an inner search open at a point, but that makes it no rival. The
       first is -m/100, and the second m/4. */
    {"maximize ceil(m/3*3)-m-m/100 --over 'm in integers [2, 9]' -d 2 -f csv",
     "value,lower,upper,m,status\n-0.02,-0.02,-0.02,2,certified\n", 0, NULL},
    {"maximize 'maximum(m x(1-x), x in [0, 1])' --over 'm in integers [2, 5]' -d 2 -f csv",
     "value,lower,upper,m,status\n1.25,1.25,1.25,5,certified\n", 0, NULL},
    /* Where an end is undefined, the domain has no point. */
    {"maximize 1/3-x --over 'x in [-1, 1]' --over 'y in [sqrt(x), inf)' -d 2 -f csv",
     "value,lower,upper,x,y,status\n0.33,0.33,0.34,0.00,,certified\n", 0, "not attained"},
    /* A variable matters if one end differs, or if another has to follow it. */
    {"minimize floor(x) --over 'x in [1/2, 1]' -d 2 -f csv", NULL, 0, "whole region"},
    {"maximize y-x --over 'x in [0, 1], y in [0, x]' -d 2 -f csv", NULL, 0, "whole region"},
    {"maximize ceil(y)+0x --over 'x in [0, 1], y in [0, 2]' -d 2 -f csv", NULL, 0, "whole region"},
    /* The second branch is never taken, though no enclosure near 0 shows it. */
    {"minimize if(x^2/2<=x*x,1/x,1) --over 'x in [0, 1]' --time-limit 0.2", NULL, 3, "kkbound: "},
    {"maximize sin(x)+sin(x*sqrt(2)) --over 'x in [0, inf)' --time-limit 0.05", NULL, 3,
     "kkbound: "},
    /* A bound that is past the limit on magnitude moves outward, but a value cannot. */
    {"maximize exp(10^8)(2-x^2) --over 'x in [-1, 1]' --sig 5", NULL, 2, "magnitude"},
    {"maximize exp(-10^8)(2-x^2) --over 'x in [-1, 1]' --sig 5", NULL, 2, "magnitude"},
    {"maximize x --over 'x in (1, 1)'", NULL, 2, "empty"},
    {"maximize x^2", "", 2, "--over"},
    {"maximize wspt m=2", "", 2, "no variable"},
    /* A plateau is shown where the formula is defined and highest, or not at all. */
    {"maximize min(x,1)+0ln(x-3) --over 'x in [0, 4]' -d 2 -f csv",
     "value,lower,upper,x,status\n1.00,1.00,1.00,3.50,certified\n", 0, "whole region"},
    {"maximize if(x<0.9,1,1+10^-200) --over 'x in [0, 0.95]' -d 1 -f csv",
     "value,lower,upper,x,status\n1.0,1.0,1.1,0.9,certified\n", 0, "whole region"},
    {"maximize if(x<0.9,1,1+exp(-10^8)) --over 'x in [0, 0.95]'", NULL, 3, "its place is not"},
    {"maximize if(x>=1,1,x-y^2) --over 'x in [0, 1), y in [0, 1]' -d 1 -f csv",
     "value,lower,upper,x,y,status\n1.0,0.9,1.0,1.0,0.0,certified\n", 0, "not attained"},
    {"maximize x/10^200-(x^2-1)^2 --over 'x in [-2, 2]' -d 1 -f csv",
     "value,lower,upper,x,status\n0.0,0.0,0.1,1.0,certified\n", 0, NULL},
    {"maximize x*exp(-10^8)-(x^2-2)^2 --over 'x in [-2, 2]'", NULL, 0, "not proved"},
    {"maximize 1-x^2*(cos(x)-x)^2 --over 'x in [0, 2]' -d 60", NULL, 0, "not proved"},
    {"maximize 1-x^2*(x^2-2)^2 --over 'x in [0, 2]' -d 2 -f csv",
     "value,lower,upper,x,status\n1.00,1.00,1.00,0.00,certified\n1.00,1.00,1.00,1.41,certified\n",
     0, NULL},
    {"minimize x+0^x --over 'x in [0, 1]'", NULL, 0, "not attained"},
    {"minimize abs(x^2-2)+0^abs(x^2-2) --over 'x in [0, 2]'", NULL, 0, "not attained"},
    {"maximize x/x-abs(x) --over 'x in [-1, 1]'", NULL, 0, "not attained"},
    /* Zero has no significant digit, but a tiny optimum has. */
    {"minimize sqrt(x) --over 'x in [0, 25]' --sig 2 -f csv",
     "value,lower,upper,x,status\n0.0e0,0.0e0,0.0e0,0.00,certified\n", 0, "cannot be told from 0"},
    {"minimize (cos(x)-x)^2 --over 'x in [0, 2]' --sig 5", NULL, 0, "cannot be told from 0"},
    {"minimize (x^2-2)^2 --over 'x in [0, 2]' --sig 2 -f csv",
     "value,lower,upper,x,status\n0.0e0,0.0e0,0.0e0,1.4e0,certified\n", 0, NULL},
    {"minimize x^2+10^-300 --over 'x in [-2, 1]' --sig 2 -f csv",
     "value,lower,upper,x,status\n1.0e-300,1.0e-300,1.0e-300,0.0e0,certified\n", 0, NULL},
    {"minimize rootn(x,n) --over 'n in integers [2, 5], x in [-8, 8]' -d 0 -f csv",
     "value,lower,upper,n,x,status\n-2,-2,-2,3,-8,certified\n", 0, NULL},
    /* More time is advised only where it ran out. */
    {"maximize x*sin(x) --over 'x in (0, inf)' --time-limit 100", NULL, 3,
     "it met a tail that oscillates, or whose terms cancel, near x = inf; narrow"},
    {"maximize 1/(1+cos(x)) --over 'x in [3, 4]' --time-limit 0.3", NULL, 3, "near x = 3.142"},
    {"maximize cos(x) --over 'x in (-inf, inf)' -d 1 -f csv",
     "value,lower,upper,x,status\n1.0,1.0,1.0,0.0,certified\n", 0, "one certified place"},
    {"eval 'argmax(cos(x), x in (-inf, inf))'", "", 3, "several optimizers"},
    {"maximize (-1)^x*x+a a=1..2000 --over 'x in [0, 3]' --time-limit 0.2", NULL, 3,
     "raise --time-limit"},
    /* diff has no value at 0, or left of it, where each derivative is 0 and least. */
    {"minimize diff(abs(x)^3,x) --over 'x in integers [0, 3]' -d 0 -f csv",
     "value,lower,upper,x,status\n,-inf,3,,undecided\n", 3, "diff has no value"},
    {"minimize diff(sqrt(x+abs(x)),x) --over 'x in [-1, 1]' --time-limit 0.5", NULL, 3,
     "diff has no value"},
    {"minimize diff(abs(x)^3,x) --over 'x in integers [1, inf)' -d 0 -f csv",
     "value,lower,upper,x,status\n3,3,3,1,certified\n", 0, NULL},
    {"maximize diff(x^if(x<0,2,3),x)^2 --over 'x in [-3, 1]' -d 0 -f csv",
     "value,lower,upper,x,status\n36,36,36,-3,certified\n", 0, NULL},
    {"maximize 0sqrt(x)+y --over 'x in [-1, 5], y in [0, 1]'", NULL, 0, "whole region"},
    {"eval 'argmax(x-floor(x), x in [0, 1.5])'", "", 3, "no argument"},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

Suite *cli_optimize_suite(void)
{
    Suite *suite = TEST_SUITE("cli/optimize", NULL);
    return test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
}
