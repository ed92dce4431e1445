#include <stdlib.h>
#include <string.h>

#include "support/suite.h"
#include "support/table.h"

static void check_escape(const char *cell, const char *expected)
{
    char *text = test_table(KKB_MARKDOWN, TEST_LIST("Ta"), TEST_LIST(cell), NULL);
    ck_assert_msg(strstr(text, expected), "%s", text);
    free(text);
}

START_TEST(aligns_a_pipe_table)
{
    test_table_is("|     m | k_m |\n"
                  "| ----: | :-- |\n"
                  "| -1.25 | ab  |\n"
                  "|       | c   |\n"
                  "\n"
                  "1\\. Rounded.\n",
                  KKB_MARKDOWN, TEST_LIST("Nm", "Tk_m"), TEST_LIST("N-1.25", "Tab", "E", "Tc"),
                  "1. Rounded.");
}
END_TEST

START_TEST(keeps_text_as_text)
{
    check_escape("Ta|b\\|", "| a\\|b\\\\\\| |");
    check_escape("T<b>&lt;", "| &lt;b&gt;&amp;lt; |");
    check_escape("T*a* _b_ ~c~ `d`", "| \\*a\\* \\_b\\_ \\~c\\~ \\`d\\` |");
    check_escape("T$x$ ![a](b)", "| \\$x\\$ !\\[a\\](b) |");
    check_escape("Tftp://a www.a", "| ftp\\://a www\\.a |");
    check_escape("Tx^2\ny", "| x^2 y |");
    check_escape("Tx^2+y^2", "| x\\^2+y\\^2 |");
}
END_TEST

Suite *report_format_markdown_suite(void)
{
    return TEST_SUITE("report/format/markdown", aligns_a_pipe_table, keeps_text_as_text);
}
