#include "support/formulas.h"

#include "base/memory.h"
#include "formula/lower.h"
#include "support/suite.h"

void test_scope_init(test_scope *t, const char *definitions)
{
    static const char *const names[] = {"a", "b", "c", "k", "m", "x", "y", "z", "Delta"};
    kkb_sheet_init(&t->sheet);
    REQUIRE(kkb_sheet_add(&t->sheet, NULL, definitions, &t->error) == KKB_OK, "%s",
            t->error.message);
    t->scope = (kkb_scope){t->sheet.graph, .definitions = &t->sheet.definitions};
    for (size_t i = 0; i < KKB_COUNT(names); i++)
        kkb_nodes_push(&t->scope.variables, kkb_variable(t->sheet.graph, names[i], 0));
}

void test_scope_clear(test_scope *t)
{
    kkb_nodes_clear(&t->scope.variables);
    kkb_sheet_clear(&t->sheet);
}

static const kkb_node *parse(test_scope *t, const char *text, bool expanded)
{
    kkb_formula formula;
    kkb_status status = kkb_parse_formula(&formula, &t->scope, kkb_span_of(text), &t->error);
    REQUIRE(status == KKB_OK, "%.900s: %s", text, t->error.message);
    const kkb_node *node = expanded ? kkb_lower(t->sheet.graph, formula.value) : formula.read;
    kkb_formula_clear(&formula);
    return node;
}

const kkb_node *test_read(test_scope *t, const char *text)
{
    return parse(t, text, false);
}

const kkb_node *test_expand(test_scope *t, const char *text)
{
    return parse(t, text, true);
}

kkb_status test_try_reading(test_scope *t, const char *text)
{
    kkb_formula formula;
    kkb_status status = kkb_parse_formula(&formula, &t->scope, kkb_span_of(text), &t->error);
    kkb_formula_clear(&formula);
    return status;
}

bool test_folds_to(const kkb_node *value, const char *fraction)
{
    mpq_t q;
    mpq_init(q);
    mpq_set_str(q, fraction, 10);
    bool equal = kkb_number_of(value) && mpq_equal(kkb_number_of(value), q);
    mpq_clear(q);
    return equal;
}
