/* kkbound eval. */
#include "base/memory.h"
#include "support/suite.h"
#include "support/transcript.h"

static const test_transcript transcripts[] = {
    {"eval kk -d 50", "1.20710678118654752440084436210484903928483593768847\n", 0, NULL},
    {"eval wspt(1) -d 4", "1.0000\n", 0, NULL},
    {"eval wspt(2) -d 30", "1.183012701892219323381861585376\n", 0, NULL},
    {"eval wspt(5) -d 4 --round up", "1.2000\n", 0, NULL},
    {"eval wspt(5) -d 4 --round down", "1.2000\n", 0, NULL},
    {"eval wsept(3,1) -d 4 --round up", "1.3334\n", 0, NULL},
    {"eval wsept_msu(2,0) -d 1", "1.2\n", 0, NULL},
    {"eval crossover(2) -d 6 --round up", "0.500000\n", 0, NULL},
    {"eval wsept(2,1/2) -d 30 --round up", "1.274519052838328985072792378065\n", 0, NULL},
    {"eval wspt_alpha(3/4) -d 30", "1.253197264742180826185942419922\n", 0, NULL},
    {"eval wspt_m_alpha(2,1/2) -d 30", "1.309016994374947424102293417183\n", 0, NULL},
    {"eval wsept_refined(2,1/2) -d 6 --round up", "1.250000\n", 0, NULL},
    {"eval k_m m=15646814150613670132332869", "4582845760749114225906049\n", 0, NULL},
    {"eval 'kk - wspt' m=10^20 --sig 10", "5.041299158e-43\n", 0, NULL},
    {"eval lambda_m(x,y,k) m=7 k=2 y=1/2 x=3 -d 20", "1.18947368421052631579\n", 0, NULL},
    {"eval wsept m=3 delta=0.1 -d 20", "1.22148486131710243697\n", 0, NULL},
    {"eval sqrt(1.1) -d 20", "1.04880884817015154699\n", 0, NULL},
    {"eval 7000*(2/7) -d 4 --round up", "2000.0000\n", 0, NULL},
    {"eval 1-2^2+2^3^2 -d 1", "509.0\n", 0, NULL},
    {"eval sqrt(2)+sqrt(3)-sqrt(5+2*sqrt(6)) -d 5 --round up", "0.00000\n", 0, NULL},
    {"eval kk -d 3 --show interval", "[1.207, 1.208]\n", 0, NULL},
    {"eval wspt(2) --show exact", "(3+sqrt(3))/4\n", 0, NULL},
    {"eval -1/1000 -d 2", "0.00\n", 0, NULL},
    {"eval 5/2 -d 0", "2\n", 0, NULL},
    {"eval 'maximum(x - x^2, x in [0, 1])' -d 3 --round up", "0.250\n", 0, NULL},
    {"eval x_m(1)", "", 2, "Lemma 6"},
    {"eval wspt(2.5)", "", 2, "integers [1, inf)"},
    {"eval wspt_alpha(0.4)", "", 2, "Theorem 4"},
    {"eval wsept(2,-1)", "", 2, "Delta"},
    {"eval lambda_L(1/2,1,1)", "", 2, "needs x"},
    {"eval wsept m=3", "", 2, "Delta has no value"},
    {"eval wspt m=3 n=4", "", 2, "does not use n"},
    {"eval (1+2)(3+4", "", 2, "^"},
    {"eval 1/(sqrt(2)*sqrt(2)-2)", "", 2, "zero"},
    {"eval 10^10^10^10", "", 2, "limit"},
    /* It is exactly 1, but no enclosure can show that. */
    {"eval sin(1)^2+cos(1)^2 --round up", "", 3, "kkbound: "},
    /* An enclosure that never narrows, and a tie beside a question that does close. */
    {"eval 2+sin(2^(2^28))", "", 3, "too large"},
    {"eval 1+exp(-10^10)^(10^-9)", "", 2, "too small"},
    {"eval 'exp(maximum((-1)^x*x, x in [0, 3]))' --time-limit 0.1", "", 3, "did not close"},
    {"eval (sin(1)^2+cos(1)^2-1)^(-sqrt(2)^2)", "", 3, "undecided"},
    {"eval floor(sqrt(2)*10^40)+floor(sin(1)^2+cos(1)^2)", "", 3, "undecided"},
    {"eval sin(214112296674652) -d 54",
     "0.999999999999999999999999999999966367011639952544272955\n", 0, NULL},
    {"eval 2^100 --sig 3", "1.27e30\n", 0, NULL},
    {"eval 2^100 --sig 3 --show interval", "[1.26e30, 1.27e30]\n", 0, NULL},
    {"table floor(x) x=0,999,1000,-1239 --sig 3 --round up -f csv",
     "x,floor(x)\n0,0\n999,999\n1000,1.00e3\n-1239,-1.23e3\n", 0, NULL},
    {"eval 6/5 --show exact -f json", "\"6/5\"\n", 0, NULL},
    {"eval 6/5 -d 2 -f json", "1.20\n", 0, NULL},
    {"eval 1 -o x.pdf", "", 2, "does not write .pdf"},
    {"table 1 -o x.XLSX -f csv", "", 2, "does not write .XLSX"},
    {"plot x x=0..1 -o x.png", "", 2, "does not write .png"},
    {"table 1 -o x.svg", "", 2, "is a picture"},
};

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

Suite *cli_eval_suite(void)
{
    Suite *suite = TEST_SUITE("cli/eval", NULL);
    return test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
}
