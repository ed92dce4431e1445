/* Gamma, zeta and \mathrm{erf} can be variables too. They are functions only where no reading as
   a variable makes sense. */
#include <string.h>

#include "base/text.h"
#include "formula/parse/parser.h"

typedef enum { AS_VARIABLE, AS_EITHER, AS_FUNCTION } usage;

/* Takes a bracket and its content. Returns whether that is a single name, or has no name. */
static bool skip_bracket(kkb_lexer *lexer)
{
    int tokens = 0;
    int names = 0;
    for (int depth = 0; lexer->token.kind != KKB_TOKEN_END && (depth || !tokens); tokens++) {
        depth += (lexer->token.kind == KKB_TOKEN_OPEN) - (lexer->token.kind == KKB_TOKEN_CLOSE);
        names += lexer->token.kind == KKB_TOKEN_NAME;
        kkb_lexer_next(lexer);
    }
    return !names || tokens == 3;
}

/* A Greek letter takes its argument in round brackets; a word may also go without. */
static usage usage_at(const kkb_lexer *lexer, const kkb_builtin *f)
{
    kkb_parser ahead = {.lexer = *lexer, .inside_bars = true};
    const kkb_token *token = &ahead.lexer.token;
    kkb_lexer_next(&ahead.lexer);
    if (!kkb_greek_named(f->name))
        return kkb_starts_factor(&ahead) || token->kind == KKB_TOKEN_CARET ? AS_FUNCTION
                                                                           : AS_VARIABLE;
    bool is_raised = kkb_accept_order(&ahead) > 1;
    bool is_group = kkb_is_open(&ahead, KKB_TEX_GROUP) && kkb_accept(&ahead, KKB_TOKEN_OPEN);
    if (!kkb_is_open(&ahead, KKB_ROUND_BRACKET))
        return AS_VARIABLE;
    if (!is_raised && !is_group)
        return AS_FUNCTION;
    bool is_plain = skip_bracket(&ahead.lexer);
    if (is_group && token->kind != KKB_TOKEN_CLOSE)
        return AS_VARIABLE;
    return is_raised && !is_plain ? AS_EITHER : AS_FUNCTION;
}

/* The \zeta of \zeta^2(1 + x) is a function only if another place shows that. */
static void find_variables(kkb_parser *p)
{
    kkb_error ignored;
    kkb_nodes functions = {0};
    kkb_nodes either = {0};
    kkb_nodes *lists[] = {&p->as_variables, &either, &functions};
    kkb_lexer ahead = kkb_lexer_ahead(&p->lexer, p->lexer.span.begin, &ignored);
    for (; ahead.token.kind != KKB_TOKEN_END; kkb_lexer_next(&ahead)) {
        const char *name = ahead.token.name;
        if (ahead.token.kind != KKB_TOKEN_NAME || ahead.token.is_function)
            continue;
        const kkb_definition *d = kkb_definitions_find(p->lexer.scope->definitions, name);
        for (size_t i = 0; d && i < d->parameters.count; i++)
            kkb_nodes_add(&p->as_variables, d->parameters.items[i]);
        kkb_builtin f;
        if (kkb_yielding_named(&f, name))
            kkb_nodes_add(lists[usage_at(&ahead, &f)], kkb_variable(p->graph, name, 0));
        else if (kkb_greek_named(name))
            kkb_nodes_add(&p->as_variables, kkb_variable(p->graph, name, 0));
    }
    for (size_t i = 0; i < either.count; i++)
        if (kkb_nodes_find(&functions, either.items[i]) < 0)
            kkb_nodes_add(&p->as_variables, either.items[i]);
    kkb_nodes_clear(&functions);
    kkb_nodes_clear(&either);
    p->knows_variables = true;
}

/* gamma=4 gives Gamma its value where there is no gamma. */
static bool is_bound_in_other_case(const kkb_parser *p, const char *name)
{
    const kkb_nodes *variables = &p->lexer.scope->variables;
    for (size_t i = 0; i < variables->count; i++)
        if (kkb_equal_ignoring_case(variables->items[i]->data, name) &&
            kkb_nodes_find(&p->as_variables, variables->items[i]) < 0)
            return kkb_greek_named(name) && !p->lexer.scope->is_sheet;
    return false;
}

static bool is_variable(kkb_parser *p, const char *name)
{
    if (!p->knows_variables)
        find_variables(p);
    return kkb_is_declared(&p->lexer, name) || is_bound_in_other_case(p, name) ||
           kkb_nodes_find(&p->as_variables, kkb_variable(p->graph, name, 0)) >= 0;
}

bool kkb_is_at_yielding(kkb_builtin *out, kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    if (token->kind != KKB_TOKEN_NAME || !kkb_yielding_named(out, token->name) ||
        kkb_is_declared(&p->lexer, token->name) ||
        kkb_definitions_find(p->lexer.scope->definitions, token->name))
        return false;
    p->formula->has_yielding = true;
    if (token->is_function)
        return true;
    return !p->lexer.scope->prefers_variables && !is_variable(p, token->name);
}

/* Those that go by position. */
static size_t count_arguments(const kkb_parser *p)
{
    if (!kkb_is_open(p, KKB_ROUND_BRACKET))
        return 0;
    kkb_error ignored;
    kkb_lexer ahead = kkb_lexer_ahead(&p->lexer, p->lexer.token.end, &ignored);
    const kkb_token *token = &ahead.token;
    size_t count = 1;
    for (int depth = 1; depth && token->kind != KKB_TOKEN_END; kkb_lexer_next(&ahead)) {
        depth += (token->kind == KKB_TOKEN_OPEN) - (token->kind == KKB_TOKEN_CLOSE);
        count += depth == 1 && token->kind == KKB_TOKEN_COMMA;
        if (depth == 1 && token->kind == KKB_TOKEN_RELATION)
            return count - 1;
    }
    return count;
}

const kkb_definition *kkb_reading_of(kkb_parser *p, const kkb_definition *callee)
{
    const kkb_definition *twin = callee->twin;
    if (!twin)
        return callee;
    p->formula->has_yielding = true;
    size_t given = callee->parameters.count ? count_arguments(p) : 0;
    if (p->lexer.scope->prefers_variables || given > callee->parameters.count)
        return twin;
    bool is_declared = true; /* each parameter that only the twin has */
    bool is_complete = true; /* each of the twin's parameters has an argument or a variable */
    bool has_values = true;  /* and each such variable is declared */
    for (size_t i = 0; i < twin->parameters.count; i++) {
        const kkb_node *x = twin->parameters.items[i];
        is_declared &= kkb_nodes_find(&callee->parameters, x) >= 0 || is_variable(p, x->data);
        is_complete &= i < given || is_variable(p, x->data);
        has_values &= i < given || kkb_is_declared(&p->lexer, x->data);
    }
    if (has_values)
        return twin;
    if (is_complete && !is_declared)
        kkb_lexer_doubt(&p->lexer, p->lexer.token.begin,
                        "in %s, a function's name may be an unlisted parameter that takes this "
                        "argument; list the parameters in its definition, as in %s(x) = ...",
                        callee->name, callee->name);
    return is_declared ? twin : callee;
}
