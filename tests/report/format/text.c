#include "support/suite.h"
#include "support/table.h"

START_TEST(aligns_by_characters_without_trailing_blanks)
{
    test_table_is(" Δ  job     value\n"
                  "10  été ok   -1.5\n"
                  " 2  b\n"
                  "\n"
                  "Rounded up.\n",
                  KKB_TEXT, TEST_LIST("NΔ", "Tjob", "Nvalue"),
                  TEST_LIST("N10", "Tété ok", "N-1.5", "N2", "Tb", "E"), "Rounded up.");
}
END_TEST

START_TEST(disarms_control_characters)
{
    test_table_is("a b\n"
                  "\uFFFD[2J x\uFFFD\n",
                  KKB_TEXT, TEST_LIST("Ta\nb"), TEST_LIST("T\033[2J\tx\377"), NULL);
}
END_TEST

Suite *report_format_text_suite(void)
{
    return TEST_SUITE("report/format/text", aligns_by_characters_without_trailing_blanks,
                      disarms_control_characters);
}
