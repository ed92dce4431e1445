/* Formulas, claims and domains. What is printed of a formula must parse back to the same node. */
#include "formula/print.h"
#include "formula/quantifier/quantifier.h"
#include "formula/vocabulary.h"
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

static bool has_meaning(const kkb_scope *scope, const char *name)
{
    return kkb_builtin_named(name) || kkb_definitions_find(scope->definitions, name) ||
           kkb_function_named(name);
}

/* Beside the variables s, e and c, the text sec(x) is their product; only LaTeX can say more. */
static bool spells_function(const kkb_scope *scope)
{
    const kkb_function *f;
    for (size_t i = 0; (f = kkb_function_at(i)); i++) {
        const char *c = f->name;
        while (has_meaning(scope, (char[]){*c, 0}) ||
               kkb_nodes_find(&scope->variables, kkb_variable(scope->graph, (char[]){*c, 0}, 0)) >=
                   0)
            c++;
        if (!*c)
            return true;
    }
    return false;
}

/* A sum's own variable hides nothing outside it. */
static void declare_variables(kkb_scope *scope, const kkb_formula *formula)
{
    kkb_nodes all = {0};
    kkb_free_variables(&all, formula->read);
    for (size_t i = 0; i < all.count; i++)
        if (!has_meaning(scope, all.items[i]->data) ||
            kkb_depends_on(formula->value, all.items[i]) || !formula->read->binders)
            kkb_nodes_add(&scope->variables, all.items[i]);
    kkb_nodes_clear(&all);
}

static void print_and_read_back(kkb_scope scope, const kkb_formula *formula)
{
    declare_variables(&scope, formula);
    for (int notation = spells_function(&scope) ? KKB_AS_LATEX : KKB_AS_TEXT;
         notation <= KKB_AS_SYMBOLS; notation++) {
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
    kkb_error errors[4] = {0};
    kkb_formula formula;
    kkb_chain chain;
    kkb_nodes domains = {0};
    if (fuzz_accepts(kkb_parse_formula(&formula, &scope, span, &errors[0]), &errors[0]))
        print_and_read_back(scope, &formula);
    kkb_formula notes = {0};
    kkb_quantifier quantifier = {0};
    kkb_span claim = span;
    fuzz_accepts(kkb_take_quantifier(&quantifier, &claim, &notes, &scope, &errors[3]), &errors[3]);
    kkb_quantifier_clear(&quantifier);
    fuzz_accepts(kkb_parse_chain(&chain, &scope, claim, &errors[1]), &errors[1]);
    fuzz_accepts(kkb_parse_domains(&domains, &notes, &scope, span, &errors[2]), &errors[2]);
    kkb_formula_clear(&notes);
    kkb_nodes_clear(&domains);
    kkb_chain_clear(&chain);
    kkb_formula_clear(&formula);
    kkb_sheet_clear(&sheet);
}
