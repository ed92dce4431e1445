/* The grammar of names: variables, and calls of definitions. */
#include <string.h>

#include "formula/parse/parser.h"

/* In a paper, k_m already has its argument, so k_m(2m - k_m) is likely a product. */
static bool may_be_product(const kkb_definition *callee, const kkb_nodes *args)
{
    const char *subscript = strchr(callee->name, '_');
    const kkb_node *first = callee->parameters.items[0];
    return args->count == 1 && subscript && strcmp(subscript + 1, first->data) == 0 &&
           subscript == callee->name + 1 && args->items[0] != first &&
           args->items[0]->op != KKB_OP_NUMBER;
}

/* After b = 1 - a, a paper's b(1 + a) is a product. After f(x) = ..., f^2(y) and f[y] are none. */
static bool is_ambiguous(const kkb_parser *p, const kkb_definition *callee, const kkb_token *name,
                         kkb_sequel sequel, size_t given)
{
    if (callee->listed)
        return !given && sequel == KKB_THEN_ARGUMENT;
    return given == 1 && sequel == KKB_THEN_BRACKET && p->lexer.is_latex && !name->is_operator;
}

/* Takes the current bracket or comma and "name =", if that follows. Gives the parameter's place. */
static int accept_parameter(kkb_parser *p, const kkb_definition *callee)
{
    kkb_error ignored;
    kkb_lexer ahead = kkb_lexer_ahead(&p->lexer, p->lexer.token.end, &ignored);
    const kkb_token name = ahead.token;
    kkb_lexer_next(&ahead);
    int position = -1;
    if (name.kind == KKB_TOKEN_NAME && ahead.token.kind == KKB_TOKEN_RELATION &&
        ahead.token.value == KKB_ZERO) {
        position = kkb_nodes_find(&callee->parameters, kkb_variable(p->graph, name.name, 0));
        p->lexer.token = ahead.token;
        if (position < 0)
            kkb_lexer_fail(&p->lexer, name.begin, "%s has no parameter %s; see 'kkbound show %s'",
                           callee->name, name.name, callee->name);
    }
    kkb_lexer_next(&p->lexer);
    return position;
}

/* call_arguments = "(" {sum ","} {name "=" sum ","} ")", without the last comma */
static bool call_arguments(kkb_nodes *args, const kkb_node **named, kkb_parser *p,
                           const kkb_definition *callee)
{
    kkb_list brackets = {p->lexer.token.begin, KKB_ROUND_BRACKET, p->inside_bars};
    bool has_named = false;
    p->inside_bars = false;
    do {
        int position = accept_parameter(p, callee);
        const char *at = p->lexer.token.begin;
        const kkb_node *value = kkb_rule_content(p, brackets.opened);
        if (position < 0 && has_named)
            kkb_lexer_fail(&p->lexer, at, "this argument follows a named one; name it too");
        else if (position < 0)
            kkb_nodes_push(args, value);
        else if ((size_t)position < args->count || named[position])
            kkb_lexer_fail(&p->lexer, at, "this argument is given twice; remove one");
        else
            named[position] = value;
        has_named |= position >= 0;
    } while (p->lexer.token.kind == KKB_TOKEN_COMMA);
    kkb_close_list(p, brackets);
    return p->lexer.status == KKB_OK;
}

static void read_arguments(kkb_nodes *args, const kkb_node **named, kkb_parser *p,
                           const kkb_definition *callee, const kkb_token *name)
{
    size_t arity = callee->parameters.count;
    kkb_sequel sequel = kkb_sequel_here(p);
    if (kkb_is_open(p, KKB_TEX_GROUP))
        kkb_lexer_fail(&p->lexer, name->begin,
                       "this is a call or a product: write %s(...) or %s \\cdot (...)", name->name,
                       name->name);
    if (kkb_is_open(p, KKB_ROUND_BRACKET) && !call_arguments(args, named, p, callee))
        return;
    if (args->count > arity)
        kkb_lexer_fail(&p->lexer, name->begin,
                       "%s takes %zu argument%s, not %zu; see 'kkbound show %s'", name->name, arity,
                       arity > 1 ? "s" : "", args->count, callee->name);
    else if ((p->lexer.is_latex && !name->is_command && may_be_product(callee, args)) ||
             is_ambiguous(p, callee, name, sequel, args->count))
        kkb_lexer_doubt(
            &p->lexer, name->begin,
            "this is a call or a product: write \\operatorname{%s}(...) or %s \\cdot (...)",
            name->name, name->name);
}

/* call = [arguments]; those left out are the variables of the parameters' names */
static const kkb_node *call(kkb_parser *p, const kkb_definition *callee, int primes)
{
    const kkb_token name = p->lexer.token;
    const kkb_node *named[KKB_MAX_VARIABLES] = {0};
    kkb_nodes args = {0};
    kkb_lexer_next(&p->lexer);
    callee = kkb_reading_of(p, callee);
    size_t arity = callee->parameters.count;
    if (callee->doubt)
        kkb_lexer_doubt(&p->lexer, name.begin, "in the definition of %s, %s", callee->name,
                        callee->doubt);
    if (arity)
        read_arguments(&args, named, p, callee, &name);
    size_t given = args.count;
    while (args.count < arity) {
        const kkb_node *parameter = callee->parameters.items[args.count];
        const kkb_node *omitted = p->local && parameter == p->local_name ? p->local : parameter;
        kkb_nodes_push(&args, named[args.count] ? named[args.count] : omitted);
    }
    const kkb_node *node =
        kkb_make_at(p, name.begin, KKB_OP_CALL, primes, callee, args.items, (int)arity);
    if (node)
        kkb_mention_omitted(p, node, given, name.begin);
    kkb_nodes_clear(&args);
    return node;
}

static bool bracket_follows(const kkb_parser *p)
{
    kkb_token next = kkb_peek(&p->lexer);
    return next.kind == KKB_TOKEN_OPEN && next.value == KKB_ROUND_BRACKET;
}

/* name = variable | definition call | built-in | definition primes arguments */
const kkb_node *kkb_rule_name(kkb_parser *p)
{
    const kkb_token name = p->lexer.token;
    const kkb_definitions *definitions = p->lexer.scope->definitions;
    if (p->local && strcmp(name.name, p->local_name->data) == 0) {
        kkb_lexer_next(&p->lexer);
        return p->local;
    }
    if (!kkb_is_declared(&p->lexer, name.name)) {
        const kkb_definition *callee = kkb_definitions_find(definitions, name.name);
        if (callee)
            return call(p, callee, 0);
        const kkb_builtin *f = kkb_builtin_named(name.name);
        if (f && f->op == KKB_OP_PI) /* it also counts the primes */
            kkb_mention_name(p);
        if (f) {
            kkb_lexer_next(&p->lexer);
            return kkb_rule_builtin(p, f, &name);
        }
        int primes;
        callee = kkb_definitions_find_primed(&primes, definitions, name.name);
        if (callee && bracket_follows(p))
            return call(p, callee, primes);
        kkb_builtin yielding;
        if (kkb_is_at_yielding(&yielding, p)) {
            kkb_lexer_next(&p->lexer);
            return kkb_rule_builtin(p, &yielding, &name);
        }
    }
    p->uses_d |= strcmp(name.name, "d") == 0;
    kkb_mention_name(p);
    return kkb_rule_variable(p);
}
