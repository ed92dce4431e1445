/* The texts of the help. */
#include <string.h>

#include "cli/cli.h"
#include "formula/function.h"

static const char values[] =
    "\nValues are exact: 0.1, 1/3, 1e6, 10^30, 1/sqrt(2).\n"
    "Ranges: m=2..25, Delta=0..2:1/4, m=10..1e9:*10, m=2,3,5..8.\n"
    "Exit status: 0 done, 1 a claim is refuted, 2 bad input or a limit, 3 undecided.\n";

static const char formulas[] =
    "Calculator syntax, Unicode and LaTeX are one language, and can be mixed.\n\n"
    "Numbers      12  0.1  1e-6  pi  e; all are exact\n"
    "Operators    + - * / ^ **; 2kx^2 is 2*k*x^2, -2^2 is -4, 2^3^2 is 512\n"
    "Functions    sqrt cbrt rootn(x, n) abs min max floor ceil round\n"
    "             exp ln log log2 log10 log(x, base) sin cos tan asin acos atan\n";

static const char constructs[] =
    "Sums         sum(F, k=a..b)   product(F, k=a..b)   n!   1 + 2 + ... + n\n"
    "Calculus     integral(F, x=a..b)   limit(F, x -> a); also a+, a- and inf\n"
    "Cases        if(0 < x <= 1, a, b), with < <= = != >= >\n"
    "Derivatives  diff(F, x); f'(x) after -D 'f(x) = ...'\n"
    "Optima       maximum(F, x in [0, 1], ...); also minimum, argmax and argmin\n"
    "Roots        root(A = B, x in [0, 1])\n"
    "Domains      x in [0, inf)   k in integers [0, m-1]   0 \\le s < 1\n"
    "             k \\in \\{0,\\dotsc,m-1\\}   x \\in \\mathbb{R}_{>0}\n"
    "Claims       A <= B for all k >= 1   A = 1.5819..., which are its leading digits\n"
    "Names        Delta is Δ or \\Delta; t_tilde is \\tilde t; y_star is y^*\n"
    "Unicode      ½ · × ÷ − √ ∛ x² ⌊x⌋ ⌈x⌉ ⌊x⌉ ≤ ≥ ≠ ≈\n"
    "LaTeX        \\frac{a}{b} \\sqrt[n]{x} \\cdot \\min\\{a, b\\} \\log_2 \\sin^2 x |x|\n"
    "             \\lfloor x \\rfloor   \\lceil x \\rceil   \\lfloor x \\rceil\n"
    "             \\le \\ge \\ne \\approx \\frac{\\partial}{\\partial x} \\begin{cases}\n"
    "             \\sum_{k=1}^{n} \\prod \\int_a^b F\\,dx \\lim_{x\\to 0^+} \\max_{0<x\\le 1}\n"
    "             \\sup \\inf \\binom{n}{k} {a \\over b} 63\\% \\frac{d}{dx}\n"
    "             f(x) \\coloneqq A   A, \\text{where } k \\coloneqq B\n"
    "             $, spacing, \\left, \\label and an enclosing equation are ignored\n\n"
    "'kkbound list' names the catalog. Arguments left out at the end are the variables\n"
    "of the same name: wsept(3) is wsept(3, Delta), and wsept(Delta=1) is wsept(m, 1).\n"
    "What has two readings, such as 1/2m, is refused.\n"
    "'kkbound show FORMULA' prints how a formula was read.\n";

static void put_special_functions(kkb_buffer *out)
{
    enum { INDENT = 12, WIDTH = 80 };
    const kkb_function *f;
    for (size_t i = 0; (f = kkb_function_at(i));) {
        size_t begin = out->length;
        kkb_put_repeated(out, ' ', INDENT);
        for (; f && out->length - begin + strlen(f->name) < WIDTH; f = kkb_function_at(++i))
            kkb_put_format(out, " %s", f->name);
        kkb_put_char(out, '\n');
    }
}

void cli_put_language(kkb_buffer *out)
{
    kkb_put(out, formulas);
    put_special_functions(out);
    kkb_put(out, constructs);
}

void cli_put_usage(kkb_buffer *out, const cli_command *command)
{
    kkb_put_format(out, "usage: kkbound %s [OPTION...] %s\n\n%s: %s.\n\n", command->name,
                   command->usage, command->name, command->summary);
    cli_put_options(out, command->takes);
    kkb_put_format(out, "\nExamples:\n%s%s", command->examples, values);
}

void cli_put_overview(kkb_buffer *out, const cli_command *commands, size_t count)
{
    kkb_put(out,
            "usage: kkbound COMMAND [OPTION...] [OPERAND...]\n\n"
            "Certified performance ratios of the scheduling rules WSPT and WSEPT.\n"
            "Every digit and every \"proved\" is true, or kkbound says that it does not know.\n\n");
    for (const cli_command *command = commands; command < commands + count; command++)
        kkb_put_format(out, "  %-9s %s\n", command->name, command->summary);
    kkb_put(out, "\nExamples:\n");
    for (const cli_command *command = commands; command < commands + count; command++)
        kkb_put_bytes(out, command->examples, strcspn(command->examples, "\n") + 1);
    kkb_put_format(
        out,
        "%s'kkbound COMMAND --help' lists its options; 'kkbound --version' names the release.\n",
        values);
}
