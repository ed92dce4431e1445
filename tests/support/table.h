/* Small tables, written to memory. */
#ifndef KKB_TESTS_TABLE_H
#define KKB_TESTS_TABLE_H

#include "report/format/table.h"

/* TEST_LIST("Nm", "Tjob") */
#define TEST_LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The first letter of a column or a cell is its kind: N for a number, T for text, M for math (a
   heading that is also its own LaTeX), E for empty. The caller frees the result. */
char *test_table(kkb_format format, const char *const *columns, const char *const *cells,
                 const char *note);
void test_table_is(const char *expected, kkb_format format, const char *const *columns,
                   const char *const *cells, const char *note);

#endif
