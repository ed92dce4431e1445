#include "support/suite.h"
#include "support/table.h"

START_TEST(writes_strings_and_nulls)
{
    test_table_is("[\n"
                  "  {\"m\": \"1\", \"job\": null},\n"
                  "  {\"m\": \"2\", \"job\": \"\"}\n"
                  "]\n",
                  KKB_JSON, TEST_LIST("Nm", "Tjob"), TEST_LIST("N1", "E", "N2", "T"), "Note.");
}
END_TEST

START_TEST(writes_an_empty_array)
{
    test_table_is("[]\n", KKB_JSON, TEST_LIST("Nm"), NULL, NULL);
}
END_TEST

START_TEST(stays_valid_for_any_bytes)
{
    test_table_is("[\n"
                  "  {\"\\\\\\\"\": \"α\\n\\u001b\uFFFD\\\"\"}\n"
                  "]\n",
                  KKB_JSON, TEST_LIST("T\\\""), TEST_LIST("Tα\n\033\377\""), NULL);
}
END_TEST

Suite *report_format_json_suite(void)
{
    return TEST_SUITE("report/format/json", writes_strings_and_nulls, writes_an_empty_array,
                      stays_valid_for_any_bytes);
}
