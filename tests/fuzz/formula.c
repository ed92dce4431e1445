/* Formulas, claims and domains. What is printed of a formula must parse back to the same node. */
#include "formula/print.h"
#include "fuzz/target.h"

/* Printing may add brackets and spell out exponents, and so pass a limit. */
static void read_back(const kkb_scope *scope, const kkb_node *node, const char *printed)
{
    kkb_formula again;
    kkb_error error = {0};
    kkb_status status = kkb_parse_formula(&again, scope, kkb_span_of(printed), &error);
    if (status != KKB_LIMIT && (status != KKB_OK || again.read != node))
        fuzz_fail("%.900s does not parse back: %s", printed, error.message);
    kkb_formula_clear(&again);
}

static void print_and_read_back(kkb_scope scope, const kkb_formula *formula)
{
    kkb_free_variables(&scope.variables, formula->read);
    for (int notation = KKB_AS_TEXT; notation <= KKB_AS_SYMBOLS; notation++) {
        kkb_buffer text = {0};
        if (kkb_put_formula(&text, formula->read, (kkb_notation)notation) &&
            notation != KKB_AS_SYMBOLS)
            read_back(&scope, formula->read, text.data);
        kkb_buffer_clear(&text);
    }
    kkb_nodes_clear(&scope.variables);
}

void fuzz_text(const char *text)
{
    kkb_sheet sheet;
    kkb_scope scope = fuzz_scope(&sheet);
    kkb_span span = kkb_span_of(text);
    kkb_error errors[3] = {0};
    kkb_formula formula;
    kkb_chain chain;
    kkb_nodes domains = {0};
    if (fuzz_accepts(kkb_parse_formula(&formula, &scope, span, &errors[0]), &errors[0]))
        print_and_read_back(scope, &formula);
    fuzz_accepts(kkb_parse_chain(&chain, &scope, span, &errors[1]), &errors[1]);
    kkb_formula notes = {0};
    fuzz_accepts(kkb_parse_domains(&domains, &notes, &scope, span, &errors[2]), &errors[2]);
    kkb_formula_clear(&notes);
    kkb_nodes_clear(&domains);
    kkb_chain_clear(&chain);
    kkb_formula_clear(&formula);
    kkb_sheet_clear(&sheet);
}
