/* A scope to read formulas in: the variables a, b, c, k, m, x, y, z and Delta, and definitions. */
#ifndef KKB_TESTS_FORMULAS_H
#define KKB_TESTS_FORMULAS_H

#include "formula/sheet/sheet.h"

typedef struct {
    kkb_sheet sheet;
    kkb_scope scope;
    kkb_error error;
} test_scope;

/* `definitions` is the text of a sheet. */
void test_scope_init(test_scope *t, const char *definitions);
void test_scope_clear(test_scope *t);
/* The formula as it was read, and expanded. A refusal ends the test. */
const kkb_node *test_read(test_scope *t, const char *text);
const kkb_node *test_expand(test_scope *t, const char *text);
/* The status of reading it; the message is in `t->error`. */
kkb_status test_try_reading(test_scope *t, const char *text);
/* Whether the expanded formula folds to this fraction, such as "-3/4". */
bool test_folds_to(const kkb_node *value, const char *fraction);

#endif
