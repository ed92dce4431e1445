#include "support/suite.h"
#include "support/table.h"

START_TEST(quotes_as_rfc_4180_and_drops_the_note)
{
    test_table_is("\"f(1, 2)\",job,x\n"
                  "1,\"a \"\"b\"\"\n"
                  "c\",2\n"
                  ",\"x;=1\",\n",
                  KKB_CSV, TEST_LIST("Nf(1,\n2)", "Tjob", "Nx"),
                  TEST_LIST("N1", "Ta \"b\"\nc", "N2", "E", "Tx;=1", "E"), "Note.");
}
END_TEST

START_TEST(guards_formulas_but_not_numbers)
{
    test_table_is("'-x\n"
                  "-1.5\n"
                  "'=1\n"
                  "'  +1\n"
                  "'@a\n"
                  "'-sqrt(2)\n"
                  "\"'\ta\"\n"
                  "\"'\r"
                  "a\"\n"
                  "a=1\n",
                  KKB_CSV, TEST_LIST("N-x"),
                  TEST_LIST("N-1.5", "T=1", "T  +1", "T@a", "M-sqrt(2)", "T\ta", "T\ra", "Ta=1"),
                  NULL);
}
END_TEST

START_TEST(never_writes_a_blank_line)
{
    test_table_is("x\n"
                  "\"\"\n"
                  "\"\"\n",
                  KKB_CSV, TEST_LIST("Nx"), TEST_LIST("E", "T"), NULL);
    test_table_is("x\n"
                  "\"\"\n",
                  KKB_TSV, TEST_LIST("Nx"), TEST_LIST("E"), NULL);
}
END_TEST

START_TEST(keeps_tsv_cells_in_place)
{
    test_table_is("a\tb\n"
                  "x y z,\"\t-1\n"
                  "\"\"\"=1\"\"\"\t\n"
                  "' =1\t2\n",
                  KKB_TSV, TEST_LIST("Ta", "Nb"),
                  TEST_LIST("Tx\ty\nz,\"", "N-1", "T\"=1\"", "E", "T\n=1", "N2"), NULL);
}
END_TEST

Suite *report_format_csv_suite(void)
{
    return TEST_SUITE("report/format/csv", quotes_as_rfc_4180_and_drops_the_note,
                      guards_formulas_but_not_numbers, never_writes_a_blank_line,
                      keeps_tsv_cells_in_place);
}
