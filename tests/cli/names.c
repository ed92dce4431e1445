/* No verdict rests on a name that was probably not meant as a variable. */
#include <string.h>

#include "base/memory.h"
#include "support/program.h"
#include "support/suite.h"
#include "support/transcript.h"

#define PROVED(line)                                                                               \
    {                                                                                              \
        "check --strict " line, NULL, 0, NULL                                                      \
    }
#define REFUTED(line)                                                                              \
    {                                                                                              \
        "check " line, NULL, 1, NULL                                                               \
    }
#define REFUSED(line, message)                                                                     \
    {                                                                                              \
        "check " line, "", 2, message                                                              \
    }

static const test_transcript transcripts[] = {
    /* Functions that are not known */
    REFUSED("f(x+y)=f(x)+f(y)", "f stands only before a bracket"),
    REFUSED("\\Phi(5)=24", "Phi stands"),
    REFUSED("E[X+Y]=E[X]+E[Y]", "E stands"),
    REFUSED("f^{-1}(f(x))=x", "f stands"),
    REFUSED("f^2(x)=f(x)^2", "f stands"),
    REFUSED("\\pi(10)=4", "pi stands"),
    REFUSED("g(x+y)=g(x)+g(y) -D g(x)=f(x)", "f stands"),
    REFUSED("x<1 --over 'x in [0, f(1)]'", "f stands"),
    REFUSED("\\operatorname{sgn}(2x)=2\\operatorname{sgn}(x)", "sgn is no function"),
    REFUSED("'lg 2x = 2 lg x'", "lg is no function"),
    REFUSED("Ln(n)<n", "Ln is no function"),
    REFUSED("'x^2 \\ge 0 \\text{ when } x > 0'", "when is no function"),
    /* Products that look alike */
    PROVED("'a(b+c) = a b + a c'"),
    PROVED("f(x+y)=f(x)+f(y) f=2"),
    PROVED("f(x+y)=f(x)+f(y) --over 'f in [0, 1]'"),
    PROVED("x^2(1+y^2)>=0"),
    PROVED("2\\pi(r+1)>6r --over r>0"),
    PROVED("g=2(1+x) c=2 -D g=c(1+x)"),
    PROVED("zeta(2)=8 zeta=4"),
    PROVED("30=sum s=2 u=3 m=5"),
    REFUTED("xy<=1"),
    /* A call or a product */
    REFUSED("$b(1+a)\\le0$ -D b=1-a --over 'a in [0, 1]'", "call or a product"),
    REFUSED("c<=0 -D b=1-a -D c=$b(1+a)$", "in the definition of c"),
    PROVED("b<=1 -D b=1-a^2 -D c=$b(1+a)$"),
    PROVED("\\operatorname{b}(1+a)=-a -D b=1-a"),
    PROVED("b(1+a)=-a -D b=1-a"),
    REFUSED("f^2(y)=y^4 -D f(x)=x^2", "call or a product"),
    /* Primes */
    PROVED("$P'(x)=2x$ -D P(x)=x^2+1"),
    PROVED("P''(3y)=18y -D P(x)=x^3"),
    PROVED("P'(2)=7 -D P(x)=x^2 -D P'(x)=7"),
    REFUTED("P'(x)=x -D P(x)=x^2"),
    REFUSED("P'(x,y)=2x -D P(x,y)=x^2", "comma"),
    REFUSED("y'+0=2x -D y=x^2", "value of y"),
    {"show P''(3) -D P(x)=x", "P''(3)\n# P(x) = x\n", 0, NULL},
    /* Labels */
    PROVED("$C_0=1/2>2^{-36}$"),
    REFUTED("C=1/2>1"),
    REFUTED("C=1/2>C-1"),
    REFUTED("C=1/2>0 --over 'C in [0, 1]'"),
    /* Sequences */
    REFUSED("'H_n \\le 1+\\ln n' --over 'n in integers [1, inf)'", "harmonic(n)"),
    REFUSED("H_{2n}>n n=3", "--over"),
    REFUSED("'H_n \\le 1+\\ln n'", "harmonic(n)"),
    PROVED("a_k^2+k^2>=0"),
    REFUTED("a_k>k --over 'a_k in [0, 1]'"),
    REFUTED("x_1+x_2>0"),
    REFUSED("g(n+1)=g(n) -D g(n)=H_n", "index varies"),
    REFUSED("diff(H_n,n)=0", "index varies"),
    REFUSED("'maximum(a_k, k in integers [1, 3]) = a_k'", "index varies"),
    /* Words, constants and slips */
    REFUSED("eps^2>=0", "every value of eps"),
    REFUSED("'x+1 > x \\text{ always}'", "every value of always"),
    PROVED("\\mathrm{OPT}^2\\ge0"),
    REFUSED("i^2=-1", "real variable"),
    REFUSED("a-1=2 -D a=b+1 -D b=2", "value of b"),
    REFUSED("wspt>1.1 -D m=3", "value of m"),
    REFUSED("\\epsilon<1 --over 'eps in (0, 1)'", "eps has one"),
    REFUSED("\\phi-\\varphi=0", "two shapes"),
    REFUSED("$3!=7$", "factorial"),
    REFUSED("a_1=2>1 -D a_n=1/n", "value of a_n"),
    REFUSED("Pi=3<4", "real variable"),
    REFUSED("'\\Delta t^2 \\ge 0'", "every value of Delta"),
    REFUSED("(a_1+a_2)^2=a_1^2+2a_1a_2+a_2^2", "a_1a_2 is one name or a product"),
    REFUSED("p_jw_j^2>=0", "one name or a product"),
    REFUSED("x_iy>x_i", "one name or a product"),
    PROVED("x_max^2+x_i_star^2>=0"),
    /* One name with two meanings */
    REFUSED("f(1)=a a=5 -D a=2 -D f(x)=a*x", "a is a variable in one part"),
    REFUSED("f(x)=e*x --over 'e in [0, 1]' -D f(x)=e*x", "e is a variable in one part"),
    REFUSED("'x \\le k, \\text{where } k = 3' --over 'x in [0, k]'", "k is a variable in one part"),
    REFUSED("'diff(x^2, x) = 6, \\text{where } x = 3'", "gets a value after"),
    PROVED("'wspt \\le 1.2, \\text{where } m \\coloneqq 5'"),
    /* Two things that were pasted as one */
    REFUSED("'\\sqrt{2} < 1 \\qquad (2.1)'", "stands apart"),
    REFUSED("'sqrt(2) < 1   (2.1)'", "stands apart"),
    REFUSED("'x^2 \\le x \\quad 0 \\le x \\le 1'", "stands apart"),
    REFUSED("'5 &\\ge 3 \\\\ -1 &\\ge 0'", "starts another claim"),
    PROVED("'5 &= 6 \\\\ &-1 \\ge 5'"),
    REFUSED("\\frac{2000}{2}=1~000", "space or claims digits"),
    /* Superscripts, digits and domains */
    REFUSED("\\sin^{(2)}(x)\\ge0", "an index or a derivative"),
    REFUSED("x^{(0)}=1", "an index or a derivative"),
    PROVED("x^{(1+1)}\\ge0"),
    PROVED("1<2 -D g=x^{(2)}"),
    REFUSED("'\\pi \\approx k_1, \\text{where } k_1 = 3.00'", "printed digits"),
    PROVED("\\pi\\approx\\phantom{0}3.14"),
    REFUSED("x*y<=1 --over '0 \\le x, y \\le 1'", "for both variables"),
    PROVED("x*y<=0 --over 'x \\ge 0, y \\le 0'"),
    REFUSED("x>=1 --over 'x \\in \\{1/2,\\dots,7/2\\}'", "step other than 1"),
    REFUSED("x>=1 a=1/2 --over 'x = a,\\dots,a+3'", "start at an integer"),
    PROVED("x>=1 a=1 --over 'x = a,\\dots,a+3'"),
    REFUSED("m>=2 m=1..5 --over 'k in integers [1, m-1]'", "is empty"),
    REFUSED("k=1 --over 'n in integers [1, 5], k = n,\\dots,1'", "count down"),
    REFUSED("k<=2 --over 'n in integers [2, 10], k = n,\\dots,2'", "count down"),
    REFUSED("k>=-1 --over 'n in integers [1, 10], k = -1,\\dots,-n'", "count down"),
    REFUSED("k<=5 --over 'n in integers [1, 10], k = 2n,\\dots,n'", "count down"),
    PROVED("j>i n=2..4 --over 'i = 1,\\dots,n, j = i+1,\\dots,n'"),
    REFUSED("x<=x^2 n=10 --over 'x = 0/n,\\dots,n/n'", "step other than 1"),
    REFUSED("x<=1/2 n=10 --over 'x = 0,\\dots,(n-1)/n'", "step other than 1"),
    REFUSED("x<=1/2 --over 'x = 0,\\dots,0.9'", "step other than 1"),
    REFUSED("k!=3 n=4 --over 'k = 2^0,\\dots,2^n'", "step other than 1"),
    PROVED("k<=3 n=7 --over 'k = 0,\\dots,n/2'"),
    PROVED("k<=3 n=7 m=2 --over 'k = 1,2,\\dots,n/m'"),
    REFUSED("k>=1 --over 'k \\in \\mathbb{N}_0 + \\frac12'", "cannot go on"),
    PROVED("x>=0 --over '0 \\le x < \\infty'"),
    REFUSED("x>=0 --over 'x > inf'", "wrong way round"),
    /* Where an end is undefined, the domain has no point. */
    PROVED("n>=1 --over 'n in integers [0, 10], y >= log2(n)'"),
    REFUSED("x<=1 --over 'x in [0, e]' --over 'e in [0, 1]'", "e is a variable in one part"),
    REFUSED("'a := 2 < a^2'", "a is a variable in one part"),
    REFUSED("'\\frac13 ~ 0.333 < 0.2'", "space or claims digits"),
    REFUTED("0.001~1e3"),
    REFUTED("'0.001 \\approx 1 \\times 10^{3}'"),
    PROVED("0.0004~0.001"),
    PROVED("950~1e3"),
    /* Where an argument or an exponent ends */
    REFUSED("\\ln(1+1/n)^n\\le1/2 n=2", "belongs to the argument"),
    REFUSED("\\cos(2k+1)\\pi=-1 k=0", "belongs to the argument"),
    REFUSED("\\ln{x}^2>2 x=3", "belongs to the argument"),
    REFUSED("'\\cos\\theta\\, r = r\\cos\\theta'", "belongs to the argument"),
    REFUSED("'\\cos\\theta \\, r = r\\cos\\theta'", "belongs to the argument"),
    REFUSED("'\\cos\\theta\\ r = r\\cos\\theta'", "belongs to the argument"),
    REFUSED("'\\cos\\theta~r = r\\cos\\theta'", "belongs to the argument"),
    REFUSED("'\\cos\\theta\\thinspace r = r\\cos\\theta'", "belongs to the argument"),
    PROVED("'\\cos \\pi n = -1' n=1"),
    PROVED("\\sin(x+1)^2\\le1"),
    PROVED("(\\ln(1+x))^2\\ge0 x=1"),
    REFUSED("p^\\alpha_j=p_j^\\alpha", "subscript to the base"),
    /* A variable that is not in its formula */
    REFUSED("diff(wsept,delta)=0 m=3", "but not delta"),
    REFUSED("diff(g,x)<=0 -D g(t)=t^2", "holds t but not x"),
    PROVED("diff(a,x)=0 a=2"),
    /* Spellings */
    {"table \\varepsilon^2 varepsilon=0.3 -d 2 -f csv", "varepsilon,\\varepsilon^2\n0.3,0.09\n", 0,
     NULL},
    {"eval f varepsilon=0.3 -D f=ε^2 -d 2", "0.09\n", 0, NULL},
    {"eval f(3) -D f(varphi)=\\varphi^2 -d 0", "9\n", 0, NULL},
    PROVED("n^2>m^2 --over m>0 --over n>m"),
    PROVED("n^2>4 m=2 --over m<n"),
    REFUSED("n>0 --over n>m", "not a domain"),
    {"eval \\begin{math}2\\medspace\\mkern-3mu\\cdot\\phantom{\\frac{1}{2}}3\\end{math}", "6\n", 0,
     NULL},
    {"eval 12{,}3", "", 2, "decimal comma"},
    {"eval $log(1)$ -d 0", "0\n", 0, "natural logarithm"},
    {"eval x 'x=\\log 1' -d 0", "0\n", 0, "natural logarithm"},
    {"check x<1 --over 'x in [0, \\log 2]'", NULL, 0, "natural logarithm"},
};

START_TEST(a_definition_below_a_claim_changes_no_meaning)
{
    static const struct {
        const char *sheet;
        int status;
    } cases[] = {{"claim x^2 >= x\nx = 3\n", 2},
                 {"claim wspt(5) = 6/5\nwspt(m) = m\n", 2},
                 {"x = 3\nclaim x^2 >= x\n", 0},
                 {"claim f(2) = 4\nf(x) = x^2\n", 0}};
    for (size_t i = 0; i < KKB_COUNT(cases); i++) {
        test_run run = test_run_program((const char *const[]){"verify", "-", NULL}, cases[i].sheet);
        ck_assert_msg(run.status == cases[i].status &&
                          (!run.status || strstr(run.err, "defined below")),
                      "%s%s", cases[i].sheet, run.err);
        test_run_clear(&run);
    }
}
END_TEST

START_TEST(a_command_prints_its_result)
{
    test_transcript_holds(&transcripts[_i]);
}
END_TEST

Suite *cli_names_suite(void)
{
    Suite *suite = TEST_SUITE("cli/names", a_definition_below_a_claim_changes_no_meaning);
    return test_suite_loop(suite, a_command_prints_its_result, KKB_COUNT(transcripts));
}
