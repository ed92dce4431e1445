/* Small documents, each with a letter for the verdict on each of its signs: Proved, Agrees,
   Undecided, Refuted, Doubtful or Skipped. */
#include <string.h>

#include "audit/audit.h"
#include "base/memory.h"
#include "solve/search.h"
#include "support/suite.h"

typedef struct {
    const char *verdicts, *document;
} example;

/* clang-format off */
static const example algebra[] = {
    {"S", "$\\mathrm{pi} + 1 \\ge \\pi$"}, /* the unknown must not capture the constant */
    {"P", "$(a+b)^2 = a^2 + 2ab + b^2$"},
    {"P", "$\\frac{\\mathrm{OPT}(I) + p(\\mathcal M)}{2} = \\tfrac12 \\mathrm{OPT}(I) + p(\\mathcal M)/2$"},
    {"P", "$2 \\sum_{j \\in S} w_j + \\sum_{j \\in S} w_j = 3\\sum_{j \\in S} w_j$"},
    {"P", "$\\lvert S \\rvert + |S| = 2\\left|S\\right|$"},
    {"P", "$qt(p')^2 + qt = q t (1 + (p')^2)$"},
    {"P", "$a+b+c+d+f+g+h+k = k+h+g+f+d+c+b+a$"},
    {"P", "$\\sum_{k=1}^n k = n(n+1)/2$"},
    {"P", "$\\int_0^1 x^2 \\,\\mathrm{d}x = 1/3$"},
    {"P", "$\\frac{d}{dx} x^3 = 3x^2$"},
    {"P", "$\\log 8 = 3$"},
    {"P", "$\\log e = 1$"},
    {"P", "$\\sqrt{a^2 b} = a \\sqrt b$"},
    {"P", "$\\frac{a}{a+b} \\le 1$"},
    {"P", "$1 - 1/e \\approx 63\\%$"},
    {"P", "$\\sqrt2 = 1.414\\ldots$"},
    {"P", "$10^3 = 1{,}000$"},
    {"P", "$p_j(1+\\epsilon)^2 = p_j(1 + 2\\epsilon + \\epsilon^2)$"},
    {"A", "$\\arctan\\frac12 + \\arctan\\frac13 = \\pi/4$"},
    {"U", "$\\arctan\\frac12 + \\arctan\\frac13 < \\pi/4$"},
    /* Nothing is proved through a misreading. */
    {"S", "$f(x+y) = f(x) + f(y)$"},
    {"S", "$\\sum_{i=1}^n a_i = n a_i$"},
    {"S", "$\\mathbb{E} X Y = Y \\mathbb{E} X$"},
    {"S", "$O(n) - O(n) = 0$"},
    {"S", "$(\\dots) - (\\dots) = 0$"},
    {"S", "$x_{1,12} - x_{11,2} = 0$"},
    {"S", "$\\epsilon - \\varepsilon = 0$"},
    {"S", "$(AB)^T = A^T B^T$"},
    {"S", "$x^\\top y + \\langle a, b \\rangle > 0$"},
    {"S", "$\\{a + b\\} - a = b$"},
    {"S", "$1/2m \\cdot 2m = 1$"},
    {"S", "$wspt = kk$"},
    {"SS", "Let $y := x^2$. Then $\\int_0^1 y\\,dx = y$."},
    {"SS", "For all $x \\le 1$, $x^2 \\le 1$."},
};

static const example slips[] = {
    {"R", "$\\frac12 + \\frac13 = \\frac57$"},
    {"R", "$\\pi < 3$"},
    {"R", "$\\frac12(1+\\sqrt2) \\approx 1.2073$"},
    {"R", "A binary tree fails with probability $\\frac12 \\cdot \\frac12 = \\frac18$."},
    {"RR", "$1 + 1 = 3$\n$2 + 2 = 5$"},
    {"D", "$(a+b)^2 = a^2 + 3ab + b^2$"},
    {"D", "$4x + 2 = 3(x + 1) + x - 5$"},
    {"D", "$\\sum_{k=2}^n 2^k = 2^{n+1} - 1$"},
    {"D", "$\\int_5^t 2x\\,dx = t^2$"},
    {"D", "$(x+1)^2 - (x^2 + 2x + 1) = 7$"},
    {"S", "$2x + 2 = 7x^2 + y$"},
    {"R", "There are $\\binom{52}{5} = 2,498,960$ hands."},
    {"R", "The optimal solution is $3 + 4 = 8$."},
    {"R", "$\\sqrt{730} \\approx 67$"},
    {"D", "$1 + 2 + 4 + \\dots + n = n(n+1)/2$"},
    {"D", "$2^0 + 2^8 + 2^2 + \\dots + 2^d = 2^{d+1} - 1$"},
    {"D", "$(x+1)^2 - x^2 = 2x + 45$"},
    {"D", "By Gauss's trick, $\\sum_{j=1}^n j = n(n+2)/2$."},
    {"D", "Since $r$ is fixed, $\\int_0^6 (1-tr)^2 dt = 1 - r + r^2/3$."},
    {"PD", "So \\[ (x+1)(x+2) = x^2 + 2x + x + 2 = x^2 + 3x. \\]"},
    {"DP", "\\[ ab + ab = 2a = a + a \\]"},
    {"D", "$\\frac{mx + 2m}{m} = x - 2$"},
    {"D", "$\\frac{1}{a_k} - \\frac{1}{a_{k+1}} = \\frac{a_{k+3} - a_k}{a_k a_{k+1}}$"},
    {"SD", "Let $f(x) = x^2 + x$. Then $f(2y) = 4y^2$."},
    {"SD", "Let $h(x) := x^2 + x$. By the identity \\[ h(2x) = 4h(3x) - 2x \\]"},
    {"SD", "Let $f(x) := (x+1)^2$. We have \\[ f'(x) = x + 1. \\]"},
    {"SD", "\\[ C \\le x^a x^b = x^{ab} \\]"},
    {"SD", "\\[ C \\le \\int_0^t x\\,dx = t^2 \\]"},
    {"SR", "Let $c := 1/2 + 1/3$. Then $c = 5/7$."},
    {"SR", "Let $f(x) = x^2 + 1$. \\section{Next} We have $f(2) = 6$."},
    {"SR", "Define $a_n := 2^n$. Then $a_3 + 1 = 8$."},
};

static const example layouts[] = {
    {"PPP", "\\begin{align} (x+1)^2 &= x^2 + 2x + 1 \\label{a} && \\text{by \\eqref{b}} \\\\\n"
            "&\\stackrel{(*)}{\\ge} \\underbrace{2x}_{\\ge 0} + 1 \\\\ &\\overset{a}= 1 + 2x. \\end{align}"},
    {"P", "\\begin{align*} 10 &= 1 + 2 \\\\ &\\quad + 3 + 4 \\end{align*}"},
    {"P", "\\begin{multline} 10 = 1 + 2 + \\\\ + 3 + 4 \\end{multline}"},
    {"P", "\\begin{align} 6 &= 2 \\left( 1 \\right. \\\\ & \\left. + 2 \\right) \\end{align}"},
    {"PP", "\\begin{eqnarray} 1 + 1 &=& 2 \\\\ -1 + 5 &=& 4 \\end{eqnarray}"},
    {"PP", "\\[ 1 + 1 = 2, \\qquad 2 + 2 = 4 \\]"},
    {"PP", "\\begin{align*} & 1 + 2 = 3 \\\\ & -1 + 5 = 4 \\end{align*}"},
    {"SSPP", "\\begin{align*} u &= (x+1)^2 & v &= (x-1)^2 \\\\ &= x^2+2x+1 & &= x^2-2x+1 \\end{align*}"},
    {"SSS", "\\begin{align} y &= 1 \\text{ if } x > 0 \\\\ &= 0 \\text{ otherwise} \\end{align}"},
    {"S", "\\[ 10 = 1 + 2 \\] \\[ + 3 + 4 \\]"},
    {"S", "\\[ \\text{number of leaves} - 1 = 7 \\]"},
    {"S", "We have \\textsc{Fib}$(6) = 8$."},
    {"SSS", "\\[ \\begin{array}{ccc} t & <1 & >3 \\\\ u & 5 & <2 \\end{array} \\]"},
    {"", "$\\Pr[X \\ge 1] \\in \\sum_{i=1}^n S_i$"},
};

static const example definitions[] = {
    {"SP", "Let $f(x) = x^2$. Then $f(a+b) - f(a-b) = 4ab$."},
    {"SSP", "$u \\coloneqq 2v$ and $3w =: v$, so $u = 6w$."},
    {"PS", "We get $2k + 1 = 4n + 1$, where $k = 2n$."},
    {"SP", "Let $k_m := 2m$. Then $k_{m+1} = 2m + 2$."},
    {"SP", "Let $f(x) := x^3$. Then $f'(x) = 3x^2$."},
    {"SP", "Let $r(I) := A(I)/B(I)$. Then $r(J) B(J) = A(J)$."},
    {"SS", "Let $r(I) := A(I)/B(I)$. Then $r(J) - r(I) = 0$."},
    {"SS", "Let $f(x) := x_1 + x_2$. Then $f(y) - f(x) = 0$."},
    {"SS", "Let $s(n) := \\sum_{k=1}^3 kn$. Then $s(k) = 14$."},
    {"SSS", "Let $f(x) := 2x$ for $x \\le 1$. Then $f(3) = 6$."},
    /* One that may have been replaced is dropped. */
    {"SSP", "Let $c := 1$. Now let $c := 2$. Then $c + 1 = 3$."},
    {"SSS", "Let $c := 1$.\n\nHere $c = 2$, and so $c + 1 = 3$."},
    {"SS", "Let $c := 1$. For some constant $c$, we get $c + 1 = 3$."},
    {"SSSS", "Let $c := 1$ and $d := c + 1$. Let $c := 5$. Then $d + 1 = 4$."},
    {"SS", "\\begin{proof} Let $c := 1$. \\end{proof} Then $c + 1 = 3$."},
    {"SS", "Let $n = 4$. \\section{Next} Then $n + 1 = 3$."},
    {"SS", "Let $p := 1/2$. \\section{Primes} The prime $p$ has $p - 1 \\ge 1$."},
    {"SS", "Initially we set $i = 0$. At the end $i \\ge 1$."},
    {"SS", "\\begin{lemma} Let $d := 1/4$. \\end{lemma} \\begin{lemma} It errs with $d \\le 0.1$. \\end{lemma}"},
    {"SSS", "Let $f(x) := x^2$. Now $f(x) = x^3$. Then $f(2) = 8$."},
    {"SSSSS", "Let $f(x) = x$ for $x \\ge 0$ and $f(x) = -x$ for $x < 0$. Then $f(2) = 2$."},
    {"SS", "Let $n := 4$. We increase $n$ by one. Then $n + 1 = 6$."},
    {"SS", "We take $b = 1$ with probability $p$, and $b = 0$ else."},
};

static const example domains[] = {
    {"P", "For all $x \\in [0, 1]$, we have $x^2 \\le x$."},
    {"R", "For all $x \\in [0, 2]$, it follows that $x^2 \\le x$."},
    {"R", "\\[ x(1-x) \\le \\frac15, \\qquad x \\in [0,1]. \\]"},
    {"RS", "\\[ \\ln(1+x) \\ge x \\quad \\forall x > 0 \\]"},
    {"SSR", "Suppose $0 \\le x \\le 1$. Then $x(1-x) \\le 1/5$."},
    {"R", "For $m \\in \\{2,3,4\\}$, $2 - 1/m \\le 3/2$."},
    {"PS", "$n^2 \\ge n$ for all $n \\ge 0$"},
    {"SS", "$2^d \\ge d + 1$ for all $d \\ge 0$"},
    {"SS", "$x^2 \\le x$ for some $x > 0$"},
    {"SS", "For $n \\ge 1$ large enough, $n + 10 \\le 2n$."},
    {"SSS", "For $n \\ge 1$, $n^2 \\le 2^n$ unless $n = 3$."},
    {"SSP", "Let $x \\le 1$. For $x \\ge 0$, $x^2 \\le x$."},
    {"SS", "For $\\epsilon > 0$, $(1+\\epsilon)^2 \\le 1 + 3\\epsilon$."},
    {"SS", "For $x \\in [0,1]$, $x^2 \\le x/2$ holds exactly when $x \\le 1/2$."},
    {"SS", "For $x > 0$, we want $x^2 \\le x$."},
    {"SS", "For $n \\ge 1$, is $2^n \\ge n^2$?"},
    {"SS", "Let $a, b > 0$, $a + b \\le 1$."},
    {"S", "If $x \\in [0,1]$ we stop; otherwise $x^2 \\le x$."},
    {"S", "% kkbound: skip\n$1 + 1 = 3$"},
    {"SR", "$1 + 1 = 3$ % kkbound: skip\n$2 + 2 = 5$"},
    {"RSR", "\\begin{align}\n1 &= 2 \\\\\n&= 3 \\\\ % kkbound: skip\n&= 4\n\\end{align}"},
    {"P", "% kkbound: over x in [0, 1], n in integers [1, inf)\n\\[ x^2 \\le nx \\]"},
    {"R", "\\[ x^2 \\le x \\] % kkbound: over x in [0, 2]"},
};

static const example innocents[] = {
    {"S", "$x^2 = x + 1$"},
    {"S", "$2x = x$"},
    {"S", "$9/8 = 1,125$"},
    {"S", "$2^{10} \\approx 1000$"},
    {"S", "$\\ln 10^{10} \\approx 25$"},
    {"S", "$-1/(1-x) = -1 - 1x - \\dots - 1x^n + \\dots$"},
    {"S", "Suppose that $1 + 1 = 3$."},
    {"S", "Solving $x^2 + 2x + 1 = (x+2)^2$ is easy."},
    {"SS", "If $x^2 = 2x = x + 2$, we stop."},
    {"SS", "Balancing the two terms, \\[ n/k = k^2 = n^{2/3}. \\]"},
    {"S", "Hence $2 < 1$, a contradiction."},
    {"S", "$\\pi^2 \\approx 12$"},
    {"S", "$(1 - 1/100)^{100} \\approx 0.368$"},
    {"S", "$1/3 = 0.33$"},
    {"PS", "\\[ (1-1/e) n = n - n/e = 0.632 n \\]"},
    {"S", "$3 \\cdot 5 = 1 \\pmod 7$"},
    {"S", "Over $\\mathbb{F}_2$ we have $1 + 1 = 0$."},
    {"S", "$10^6 = 1$ million"},
    {"S", "$1/3 = 0.\\overline{3}$"},
    {"S", "$2:4 = 1:2$"},
    {"S", "$[\\frac72] = 3$"},
    {"SS", "Case 2: $2a = a + 1 = b$."},
    {"SS", "We obtain \\[ x^2 = x + 1 = 2.618. \\]"},
    {"SS", "Let $g(x) := 2x$. We have $g(\\mathbb R) = \\mathbb R$."},
    {"SSS", "$14 << 2 = 56$"},
    {"S", "For example, \\textasciitilde$29 = -30$."},
    {"SS", "Consider the case where $q = 0$. So far we assumed $q > 0$."},
    {"SSS", "Substituting $x = 1/2^s$, $x = 1/3^s$, $x = 1/5^s$ gives three equations."},
    {"SSP", "\\begin{align} a &= 1 + u + u \\\\ &= 1 + 0 + 0 = 1 & \\text{by $u$} \\end{align}"},
    {"SSS", "Let $P := ab$. We use $Q = P^2 = P$."},
    {"S", "$|101| = 3$"},
    {"S", "Each edge has $|e| \\ge 3$."},
    {"S", "$10^{-6} = 1e-6$"},
    {"S", "$\\sum_{i=1}^3 2i - 1 = 9$"},
    {"SS", "The generators satisfy $k = ij = -ji$."},
    {"PS", "$x(1-x) = x - x^2 = 0$"},
    {"SP", "\\[ T(n) + 2n + 1 = n^2 + 2n + 1 = (n+1)^2 \\]"},
    {"PS", "By the choice of $t$, \\[ n e^{-t} \\cdot n = n^2 e^{-t} = 1/n. \\]"},
    {"SPS", "We know $d = 3$. Hence \\[ nd + n = n(d+1) = n + n + 2n. \\]"},
    {"SP", "Since $n$ is even, \\[ n + (-1)^n n = n + n = 2n. \\]"},
    {"SSS", "Let $f(x) := x^2$ and $g(x) := 2x+3$. Here $f(x^*) = g(x^*)$."},
};
/* clang-format on */

static void require_verdicts(const example *e)
{
    kkb_sheet sheet;
    kkb_audit audit;
    kkb_error error;
    kkb_buffer letters = {0};
    const kkb_context context = {KKB_SOLVERS};
    kkb_sheet_init(&sheet);
    ck_assert_int_eq(kkb_audit_init(&audit, &sheet, &context, &error), KKB_OK);
    kkb_tex_read_text(&audit.document, "t.tex", e->document);
    kkb_audit_run(&audit, &KKB_DEFAULT_STYLE);
    for (size_t i = 0; i < audit.count; i++)
        kkb_put_char(&letters, "PAURDS"[audit.steps[i].verdict]);
    REQUIRE(strcmp(kkb_buffer_text(&letters), e->verdicts) == 0 && !audit.document.warning_count,
            "%s gives %s, not %s", e->document, kkb_buffer_text(&letters), e->verdicts);
    kkb_buffer_clear(&letters);
    kkb_audit_clear(&audit);
    kkb_sheet_clear(&sheet);
}

#define TEST_EXAMPLES(name, examples)                                                              \
    START_TEST(name)                                                                               \
    {                                                                                              \
        require_verdicts(&(examples)[_i]);                                                         \
    }                                                                                              \
    END_TEST

TEST_EXAMPLES(proves_what_holds_for_all_unknowns, algebra)
TEST_EXAMPLES(finds_slips, slips)
TEST_EXAMPLES(follows_a_chain_through_its_layout, layouts)
TEST_EXAMPLES(uses_the_definitions_in_force, definitions)
TEST_EXAMPLES(uses_the_domain_beside_a_step, domains)
TEST_EXAMPLES(raises_no_false_alarm, innocents)

Suite *audit_verdicts_suite(void)
{
    Suite *suite = TEST_SUITE("audit/verdicts", NULL);
    test_suite_loop(suite, proves_what_holds_for_all_unknowns, KKB_COUNT(algebra));
    test_suite_loop(suite, finds_slips, KKB_COUNT(slips));
    test_suite_loop(suite, follows_a_chain_through_its_layout, KKB_COUNT(layouts));
    test_suite_loop(suite, uses_the_definitions_in_force, KKB_COUNT(definitions));
    test_suite_loop(suite, uses_the_domain_beside_a_step, KKB_COUNT(domains));
    return test_suite_loop(suite, raises_no_false_alarm, KKB_COUNT(innocents));
}
