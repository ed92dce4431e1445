#include <stdlib.h>
#include <string.h>

#include "support/suite.h"
#include "support/table.h"

static void check_put(void (*put)(kkb_buffer *, const char *), const char *in, const char *expected)
{
    kkb_buffer out = {0};
    put(&out, in);
    ck_assert_str_eq(kkb_buffer_text(&out), expected);
    kkb_buffer_clear(&out);
}

static void check_holds(const char *const *columns, const char *const *cells, const char *part)
{
    char *text = test_table(KKB_LATEX, columns, cells, NULL);
    ck_assert_msg(strstr(text, part), "%s", text);
    free(text);
}

START_TEST(writes_a_short_table_as_tabular)
{
    test_table_is("% Needs \\usepackage{amsmath,booktabs,longtable}\n"
                  "\\begin{tabular}{rl}\n"
                  "\\toprule\n"
                  "$k_m$ & job\\_id \\\\\n"
                  "\\midrule\n"
                  "$-1.5$ & a \\\\\n"
                  "$\\sqrt{2}$ &  \\\\\n"
                  "\\bottomrule\n"
                  "\\end{tabular}\n"
                  "\\par\\nopagebreak\\smallskip\\noindent{\\footnotesize Up 5\\%.\\par}\n",
                  KKB_LATEX, TEST_LIST("Mk_m", "Tjob_id"),
                  TEST_LIST("N-1.5", "Ta", "M\\sqrt{2}", "E"), "Up 5%.");
}
END_TEST

START_TEST(breaks_pages_after_forty_rows)
{
    const char *cells[42] = {0};
    for (int i = 0; i < 40; i++)
        cells[i] = "N1";
    check_holds(TEST_LIST("Nm"), cells, "\\end{tabular}");
    cells[40] = "N1";
    check_holds(TEST_LIST("Nm"), cells, "\\midrule\n\\endhead\n");
    check_holds(TEST_LIST("Nm"), cells, "\\end{longtable}");
}
END_TEST

START_TEST(wraps_only_long_columns)
{
    char cell[200] = "T";
    memset(cell + 1, '7', sizeof cell - 2);
    check_holds(TEST_LIST("Ta", "Tb"), TEST_LIST("Tshort", cell), "{lp{\\dimexpr(\\linewidth-4");
    check_holds(TEST_LIST("Ta"), TEST_LIST(cell), "7\\allowbreak{}7");
    check_holds(TEST_LIST("Ta"), TEST_LIST(cell), "7 \\tabularnewline\n");
    cell[0] = 'N';
    check_holds(TEST_LIST("Na"), TEST_LIST(cell), "$77777\\allowbreak77777");
}
END_TEST

START_TEST(escapes_text)
{
    check_put(kkb_put_latex_text, "\\input{x}", "$\\backslash$input$\\{$x$\\}$");
    check_put(kkb_put_latex_text, "#$%&_", "\\#$\\$$\\%\\&\\_");
    check_put(kkb_put_latex_text, "^^5c", "\\textasciicircum{}\\textasciicircum{}5c");
    check_put(kkb_put_latex_text, "[1]*", "{[}1{]}{*}");
    check_put(kkb_put_latex_text, "--- '' ,, !`", "-{}-{}- '{}' ,{}, !{`}");
    check_put(kkb_put_latex_text, "<|>", "$<$$|$$>$");
    check_put(kkb_put_latex_text, "a\n\nb", "a  b");
    check_put(kkb_put_latex_text, "Δ≤α²", "$\\Delta$$\\le$$\\alpha$$^2$");
    check_put(kkb_put_latex_text, "Jäger ą", "Jäger {\\fontencoding{T1}\\selectfont ą}");
    check_put(kkb_put_latex_text, "中\033\377", "U+4E2DU+001BU+FFFD");
}
END_TEST

START_TEST(sets_numbers_as_mathematics)
{
    check_put(kkb_put_latex_number, "-12.50", "-12.50");
    check_put(kkb_put_latex_number, "1.2e-41", "1.2 \\times 10^{-41}");
    check_put(kkb_put_latex_number, "1e+05", "1 \\times 10^{5}");
    check_put(kkb_put_latex_number, "3.0e0", "3.0 \\times 10^{0}");
    check_put(kkb_put_latex_number, "inf", "\\infty");
    check_put(kkb_put_latex_number, "-inf", "-\\infty");
}
END_TEST

Suite *report_format_latex_suite(void)
{
    return TEST_SUITE("report/format/latex", writes_a_short_table_as_tabular,
                      breaks_pages_after_forty_rows, wraps_only_long_columns, escapes_text,
                      sets_numbers_as_mathematics);
}
