/* Exact optima and roots, and derive. The expected forms were worked out by hand. */
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "support/suite.h"
#include "support/transcript.h"

static const test_transcript transcripts[] = {
    {"eval 'maximum(lambda_m, k, y, x)' m=7 --show exact", "(6+sqrt(6))/7\n", 0, NULL},
    {"eval 'root(x^2 = x + 1, x in [0, 5])' --show exact", "(1+sqrt(5))/2\n", 0, NULL},
    {"eval 'root((x - 1)^3 = 2, x in [0, 5])' --show exact", "1+cbrt(2)\n", 0, NULL},
    {"eval 'root(x^5 = x + 1, x in [0, 5])' --show exact", "root(x^5-x-1 = 0, x in [1, 2])\n", 0,
     NULL},
    {"eval 'minimum(maximum(x y - y^2 + 1/x, y in [0, 9]), x in (0, 9])' --show exact",
     "cbrt(27/16)\n", 0, NULL},
    /* Ties: the maximum is 4/5, at sqrt(2). */
    {"eval 'maximum(x^2 (4 - x^2)/5, x in [0, 2])' --round up -d 3", "0.800\n", 0, NULL},
    {"eval 'maximum(x^2 (4 - x^2)/5, x in [0, 2])' --round down -d 3", "0.800\n", 0, NULL},
    {"eval 'maximum(x^2 (4 - x^2)/5000, x in [0, 2])' --round up -d 4", "0.0008\n", 0, NULL},
    {"eval 'floor(root(x^5 = x + 1, x in [0, 5])^5 - root(x^5 = x + 1, x in [1, 2]))'", "1\n", 0,
     NULL},
    {"maximize 'x^2 (4 - x^2)/5' --over 'x in [0, 2]' --round up -d 3 -f csv",
     "value,lower,upper,x,status\n0.800,0.800,0.800,1.414,certified\n", 0, NULL},
    /* The maximum is reached at sqrt(2), and approached at 0. */
    {"maximize 1-x^2*(x^2-2)^2 --over 'x in (0, 2]' -d 3 -f csv",
     "value,lower,upper,x,status\n1.000,1.000,1.000,0.000,certified\n1.000,1.000,1.000,1.414,"
     "certified\n",
     0, "not attained"},
    /* x_m(7) = 7/(sqrt(24) - 2) */
    {"maximize lambda_m m=7 --show exact -d 2 -f csv",
     "m,value,lower,upper,k,y,x,status\n7,(6+sqrt(6))/7,1.20,1.21,2,0,(7+7*sqrt(6))/10,certified\n",
     0, NULL},
    {"root x^3=3x --over 'x in [-9, 9]' --show exact -d 1 -f csv",
     "x,lower,upper,status\n'-sqrt(3),-1.8,-1.7,certified\n0,0.0,0.0,certified\nsqrt(3),1.7,1.8,"
     "certified\n",
     0, NULL},
    /* (3 + sqrt(3))/4 */
    {"minimize wspt --over 'm in integers [2, inf)' -d 5 -f csv",
     "value,lower,upper,m,status\n1.18301,1.18301,1.18302,2,certified\n", 0, NULL},
    {"eval 'maximum(x exp(-x^2), x in [0, 2])' --show exact", "", 3, "no closed form"},

    {"derive 'maximum(lambda_L, s, x)'", "1 + 1/(2*alpha + 2*sqrt(2*alpha))\n", 0, NULL},
    {"derive 'minimum(wsept_at, alpha)'",
     "if(Delta <= 1, 1 + (Delta + 1)/(2 + 2*sqrt(2*Delta + 2)), (Delta + 7)/6)\n", 0, NULL},
    {"derive 'maximum(c x, x in [0, 1])' --over 'c in [-1, 1]' -f latex",
     "\\begin{cases} 0 & \\text{if } c \\le 0 \\\\ c & \\text{otherwise} \\end{cases}\n", 0, NULL},
    {"derive 'maximum(c x, x in [0, a])' a=3 --over 'c in [0, 1]' -f json", "\"3*c\"\n", 0, NULL},
    {"derive 'maximum(min(1, c x), x in [0, inf))' --over 'c in [0, 1]'", "if(c = 0, 0, 1)\n", 0,
     NULL},
    {"derive 'maximum(c/x, x in (0, 1])' --over 'c in [-1, 1]'", "", 3, "on the whole domain"},
    {"derive 'maximum(sin(c x), x in [0, 1])' --over 'c in [0, 1]'", "", 3, "derive takes"},
    {"derive floor(c) --over 'c in [0, inf)'", "", 3, "too many pieces"},
    {"derive 'maximum(lambda_m, k, y, x)'", "", 2, "m is an integer"},
    {"derive 'maximum(x(a - x), x in [0, 1])' --over 'a in [3, 1]'", "", 2, "empty"},
    {"derive wsept_at", "", 2, "there are 2"},
    {"derive 'maximum(lambda_L, s, x)' alpha=1", "", 2, "--show exact"},
    {"derive wsept_at Delta=0..1", "", 2, "one value"},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

static const struct {
    const char *formula, *domain, *known;
} derivations[] = {
    {"maximum((1 + c x)/(1 + x^2), x in [0, inf))", "(-inf, inf)", "(1 + sqrt(1 + max(c, 0)^2))/2"},
    {"maximum(x(c - x^2), x in [0, 1])", "[-5, inf)", "if(c > 3, c - 1, 2(max(c, 0)/3)^(3/2))"},
    {"maximum(c x - x^4, x in [0, inf))", "[0, inf)", "3(c/4)^(4/3)"},
    {"maximum(k(c - k), k in integers [0, 3])", "[0, 10]", "max(0, c - 1, 2c - 4, 3c - 9)"},
    {"minimum(max(1 + c x, 1 + 1/x), x in (0, inf))", "(0, inf)", "1 + sqrt(c)"},
    {"argmin(x + c/x, x in [1, 2])", "(0, 9)", "max(1, min(2, sqrt(c)))"},
    {"maximum(min(c^2, 2) x, x in [0, 1])", "[0, 2]", "min(c^2, 2)"},
    {"root(x^3 - 3x = c, x in [-1, 1])", "[-2, 2]", "-root(y^3 - 3y = -c, y in [-1, 1])"},
    {"maximum(if(x >= 0, rootn(sqrt(x)(sqrt(x) + 1), 4), -c x), x in [-3, 1])", "[0, 5]",
     "max(2^(1/4), 3c)"},
    {"root(x^5 + x = c^5 + 2c, x in [0, 3])", "[0, 1]", "root(y^5 + y = c^5 + 2c, y in [0, 9])"},
};

/* In both notations. */
START_TEST(a_derived_formula_reads_back_and_is_the_known_one)
{
    kkb_buffer line = {0};
    kkb_put_format(&line, "derive '%s' --over 'c in %s' -f %s", derivations[_i / 2].formula,
                   derivations[_i / 2].domain, _i % 2 ? "latex" : "text");
    char *form = test_output_of(line.data);
    form[strcspn(form, "\n")] = '\0';
    kkb_buffer_truncate(&line, 0);
    kkb_put_format(&line, "check '%s = %s' --over 'c in %s' --strict", form,
                   derivations[_i / 2].known, derivations[_i / 2].domain);
    test_transcript_holds(&(test_transcript){line.data, NULL, 0, NULL});
    kkb_buffer_clear(&line);
    free(form);
}
END_TEST

Suite *cli_exact_suite(void)
{
    Suite *suite = TEST_SUITE("cli/exact", NULL);
    test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
    return test_suite_loop(suite, a_derived_formula_reads_back_and_is_the_known_one,
                           2 * KKB_COUNT(derivations));
}
