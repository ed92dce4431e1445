#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "support/suite.h"
#include "support/table.h"

/* The numbers below `rows`, in batches. */
static kkb_table *count_up(kkb_output *output, kkb_format format, int rows, int batch)
{
    kkb_table *table = kkb_table_new(output, format);
    kkb_buffer cells = {0};
    kkb_error error;
    kkb_table_add_column(table, "n", NULL, false);
    for (int i = 0; i < rows; i++) {
        kkb_cell_begin(&cells, KKB_CELL_NUMBER);
        kkb_put_format(&cells, "%d", i);
        kkb_cell_end(&cells);
        if ((i + 1) % batch == 0 || i + 1 == rows) {
            REQUIRE(kkb_table_add_rows(table, &cells, &error) == KKB_OK, "%s", error.message);
            kkb_buffer_truncate(&cells, 0);
        }
    }
    kkb_buffer_clear(&cells);
    return table;
}

static char *counted(kkb_format format, int rows, int batch)
{
    kkb_buffer text = {0};
    kkb_output output = {.memory = &text};
    kkb_error error;
    kkb_table *table = count_up(&output, format, rows, batch);
    ck_assert_int_eq(kkb_table_finish(table, &error), KKB_OK);
    kkb_table_free(table);
    return text.data;
}

START_TEST(makes_names_unique)
{
    test_table_is("a,a_2,a_3,a_4,a_2_2,b c,b c_2\n", KKB_CSV,
                  TEST_LIST("Na", "Na_2", "Na", "Na", "Na_2", "Nb c", "Nb\nc"), NULL, NULL);
}
END_TEST

START_TEST(names_the_most_columns)
{
    const char *columns[KKB_MAX_COLUMNS + 1] = {0};
    for (int i = 0; i < KKB_MAX_COLUMNS; i++)
        columns[i] = "Nx";
    char *text = test_table(KKB_CSV, columns, NULL, NULL);
    ck_assert_ptr_nonnull(strstr(text, ",x_9999,x_10000\n"));
    free(text);
}
END_TEST

START_TEST(ignores_how_rows_are_batched)
{
    for (int format = KKB_TEXT; format <= KKB_LATEX; format++) {
        char *singly = counted((kkb_format)format, 20000, 1);
        char *at_once = counted((kkb_format)format, 20000, 20000);
        ck_assert_ptr_nonnull(strstr(singly, "19999"));
        ck_assert(strcmp(singly, at_once) == 0);
        free(singly);
        free(at_once);
    }
}
END_TEST

START_TEST(widens_for_later_rows)
{
    char *text = counted(KKB_TEXT, 1002, 7);
    ck_assert(strncmp(text, "  n\n  0\n", 8) == 0);
    ck_assert_ptr_nonnull(strstr(text, "\n999\n1000\n1001\n"));
    free(text);
}
END_TEST

START_TEST(holds_back_only_the_first_rows)
{
    kkb_buffer text = {0};
    kkb_output output = {.memory = &text};
    kkb_table_free(count_up(&output, KKB_CSV, 500, 10));
    ck_assert_uint_eq(text.length, 0);
    kkb_table_free(count_up(&output, KKB_CSV, 100000, 10));
    ck_assert_ptr_nonnull(strstr(kkb_buffer_text(&text), "\n80000\n"));
    kkb_buffer_clear(&text);
}
END_TEST

START_TEST(knows_formats_and_extensions)
{
    kkb_format format = KKB_TEXT;
    ck_assert(kkb_format_named(&format, "MD") && format == KKB_MARKDOWN);
    ck_assert(kkb_format_named(&format, "tex") && format == KKB_LATEX);
    ck_assert(!kkb_format_named(&format, "xlsx"));
}
END_TEST

Suite *report_format_table_suite(void)
{
    return TEST_SUITE("report/format/table", makes_names_unique, names_the_most_columns,
                      ignores_how_rows_are_batched, widens_for_later_rows,
                      holds_back_only_the_first_rows, knows_formats_and_extensions);
}
