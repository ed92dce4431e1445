/* The parser's entry points, and the steps that all its rules take. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/parse/parser.h"
#include "formula/parse/prose.h"
#include "number/rational.h"

bool kkb_accept(kkb_parser *p, kkb_token_kind kind)
{
    if (p->lexer.token.kind != kind)
        return false;
    kkb_lexer_next(&p->lexer);
    return true;
}

bool kkb_is_open(const kkb_parser *p, kkb_bracket bracket)
{
    return p->lexer.token.kind == KKB_TOKEN_OPEN && p->lexer.token.value == (int)bracket;
}

void kkb_expect_close(kkb_parser *p, kkb_bracket bracket, const char *opened)
{
    static const char *const closers[] = {")", "]", "}", "\\}", "|", "\\rfloor", "\\rceil"};
    const kkb_token *token = &p->lexer.token;
    if (token->kind == KKB_TOKEN_CLOSE && token->value == (int)bracket)
        kkb_lexer_next(&p->lexer);
    else if (token->kind == KKB_TOKEN_END)
        kkb_lexer_fail(&p->lexer, opened, "this bracket is never closed; add %s", closers[bracket]);
    else if (token->kind == KKB_TOKEN_COMMA)
        kkb_lexer_fail(&p->lexer, token->begin,
                       "a comma has no place here: only a known function "
                       "takes a list, and a decimal has a point");
    else
        kkb_lexer_fail(&p->lexer, token->begin, "%s is missing here", closers[bracket]);
}

bool kkb_starts_factor(const kkb_parser *p)
{
    switch (p->lexer.token.kind) {
    case KKB_TOKEN_NUMBER:
    case KKB_TOKEN_NAME:
    case KKB_TOKEN_FRACTION:
    case KKB_TOKEN_OPEN:
    case KKB_TOKEN_FRAC:
    case KKB_TOKEN_DERIVATIVE:
    case KKB_TOKEN_CASES:
    case KKB_TOKEN_SQRT:
    case KKB_TOKEN_RADICAL: return true;
    case KKB_TOKEN_BAR: return !p->inside_bars;
    default: return false;
    }
}

void kkb_fail_at_limit(kkb_parser *p, const char *at, const char *what, int limit)
{
    if (p->lexer.status != KKB_OK)
        return;
    kkb_lexer_fail(&p->lexer, at, "%s past the limit of %d; split the formula into definitions",
                   what, limit);
    p->lexer.status = p->lexer.error->status = KKB_LIMIT;
}

bool kkb_enter(kkb_parser *p)
{
    if (++p->depth > KKB_MAX_NESTING)
        kkb_fail_at_limit(p, p->lexer.token.begin, "the nesting is", KKB_MAX_NESTING);
    return p->lexer.status == KKB_OK;
}

const kkb_node *kkb_leave(kkb_parser *p, const kkb_node *node)
{
    p->depth--;
    return p->lexer.status == KKB_OK ? node : NULL;
}

const kkb_node *kkb_make_at(kkb_parser *p, const char *at, kkb_op op, int tag, const void *data,
                            const kkb_node *const *args, int count)
{
    if (p->lexer.status != KKB_OK)
        return NULL;
    const kkb_node *node = kkb_make(p->graph, op, tag, data, args, count);
    if (kkb_check_size(node, p->lexer.error) != KKB_OK) {
        p->lexer.status = KKB_LIMIT;
        p->lexer.token.kind = KKB_TOKEN_END;
        kkb_error_locate(p->lexer.error, p->lexer.span, at);
        return NULL;
    }
    if (op == KKB_OP_VARIABLE || op >= KKB_OP_DIV)
        KKB_PUSH(p->formula->places, p->formula->place_count, ((kkb_place){node, at}));
    return node;
}

const kkb_node *kkb_make2_at(kkb_parser *p, const char *at, kkb_op op, const kkb_node *x,
                             const kkb_node *y)
{
    return kkb_make_at(p, at, op, 0, NULL, (const kkb_node *[]){x, y}, 2);
}

static void start(kkb_parser *p, const kkb_scope *scope, kkb_span span, kkb_error *error)
{
    *p = (kkb_parser){.graph = scope->graph};
    kkb_lexer_init(&p->lexer, span, scope, error);
}

static kkb_status finish(kkb_parser *p)
{
    kkb_lexer *lexer = &p->lexer;
    const char *at = lexer->token.begin;
    if (lexer->token.kind == KKB_TOKEN_CLOSE)
        kkb_lexer_fail(lexer, at, "this bracket was never opened; remove it");
    else if (lexer->token.kind == KKB_TOKEN_RELATION)
        kkb_lexer_fail(lexer, at,
                       "a value is wanted here, not a comparison; give one side, or "
                       "use 'kkbound check'");
    else if (lexer->token.kind == KKB_TOKEN_COMMA)
        kkb_lexer_fail(lexer, at,
                       "a comma has no place here; write a decimal with a point, and "
                       "thousands without a separator");
    else if (lexer->token.kind == KKB_TOKEN_DOTS)
        kkb_refuse_dots(lexer);
    else if (lexer->token.kind != KKB_TOKEN_END)
        kkb_lexer_fail(lexer, at, "the formula cannot go on like this; an operator may be missing");
    if (p->scientific && (lexer->is_latex || p->uses_e))
        kkb_refuse_scientific(lexer, p->scientific);
    if (*lexer->doubt)
        memcpy(p->formula->doubt, lexer->doubt, sizeof lexer->doubt);
    kkb_lexer_clear(lexer);
    return lexer->status;
}

/* The n of 10^n, for a small literal n. */
static bool power_of_ten(long *n, const kkb_node *node)
{
    if (node->op != KKB_OP_POW || !kkb_is_integer(node->args[0], 10))
        return false;
    bool negative = node->args[1]->op == KKB_OP_NEG;
    mpq_srcptr q = kkb_number_of(negative ? node->args[1]->args[0] : node->args[1]);
    if (!q || !kkb_rational_is_integer(q) || mpq_cmp_ui(q, KKB_MAX_MAGNITUDE, 1) > 0)
        return false;
    *n = negative ? -mpz_get_si(mpq_numref(q)) : mpz_get_si(mpq_numref(q));
    return true;
}

/* A node forgets trailing zeros, so the parser has kept the last place of the first number. */
static void note_literal(kkb_formula *formula)
{
    const kkb_node *node = formula->read;
    long scale = 0;
    if (node->op == KKB_OP_MUL && power_of_ten(&scale, node->args[1]))
        node = node->args[0];
    formula->is_literal = (node->op == KKB_OP_NEG ? node->args[0] : node) == formula->first_number;
    formula->unit += scale;
    formula->scale = scale;
    formula->is_scientific |= scale != 0;
}

/* Reads "name = sum", which the formula then uses in place of the name. */
static void read_local(kkb_parser *p, const kkb_scope *scope, kkb_span definition)
{
    kkb_parser own;
    kkb_nodes head = {0};
    kkb_span body;
    kkb_lexer *lexer = &p->lexer;
    lexer->status = kkb_parse_head(&head, &body, p->graph, definition, lexer->error);
    if (head.count > 1)
        kkb_lexer_fail(lexer, definition.begin, "only a plain name can be defined here; use -D");
    if (lexer->status == KKB_OK && head.count) {
        start(&own, scope, definition, lexer->error);
        own.formula = p->formula;
        kkb_lexer_seek(&own.lexer, body.begin);
        p->formula->local = p->local_name = head.items[0];
        p->local = kkb_rule_sum(&own);
        lexer->status = finish(&own);
    }
    kkb_nodes_clear(&head);
}

/* Starts after the heading. `first` takes the places of a definition that follows the formula. */
static void start_in_prose(kkb_parser *p, kkb_formula *first, const kkb_scope *scope, kkb_span span,
                           bool is_claim, kkb_error *error)
{
    kkb_span definition;
    bool has_local = kkb_cut_where(&span, &definition);
    const char *body = kkb_without_heading(&first->heading, scope, span, is_claim).begin;
    start(p, scope, span, error);
    p->formula = first;
    p->is_claim = is_claim;
    if (body != span.begin)
        kkb_lexer_seek(&p->lexer, body);
    if (has_local && p->lexer.status == KKB_OK)
        read_local(p, scope, definition);
}

static void side(kkb_formula *out, kkb_parser *p)
{
    const char *begin = p->lexer.token.begin;
    p->formula = out;
    out->first_number = NULL;
    out->read = kkb_rule_sum(p);
    out->span = kkb_span_part(p->lexer.span, begin, KKB_MAX(begin, p->lexer.previous_end));
}

/* Expands the formula, and on a failure finds the innermost search or derivative to blame. */
static kkb_status expand(kkb_formula *formula, kkb_graph *graph, kkb_error *error)
{
    note_literal(formula);
    kkb_status status = kkb_expand(&formula->value, graph, formula->read, error);
    if (status == KKB_OK)
        return KKB_OK;
    const char *at = formula->span.begin;
    for (size_t i = 0; i < formula->place_count && status == KKB_INVALID; i++) {
        const kkb_node *part = formula->places[i].read;
        if ((kkb_is_search(part) || part->op == KKB_OP_DIFF) &&
            kkb_expand(&part, graph, part, error) != KKB_OK) {
            at = formula->places[i].at;
            break;
        }
    }
    kkb_error_locate(error, formula->span, at);
    return status;
}

kkb_status kkb_parse_formula(kkb_formula *out, const kkb_scope *scope, kkb_span span,
                             kkb_error *error)
{
    kkb_parser p;
    *out = (kkb_formula){0};
    start_in_prose(&p, out, scope, span, false, error);
    side(out, &p);
    KKB_TRY(finish(&p));
    return expand(out, scope->graph, error);
}

/* chain = sum {relation sum} */
kkb_status kkb_parse_chain(kkb_chain *out, const kkb_scope *scope, kkb_span span, kkb_error *error)
{
    kkb_parser p;
    kkb_formula first = {0};
    start_in_prose(&p, &first, scope, span, true, error);
    *out = (kkb_chain){0};
    do {
        out->relations = kkb_grow(out->relations, out->count, sizeof *out->relations);
        out->sides = kkb_grow(out->sides, out->count, sizeof *out->sides);
        out->sides[out->count] = out->count ? (kkb_formula){0} : first;
        side(&out->sides[out->count], &p);
        kkb_refuse_factorial(&p.lexer);
        out->relations[out->count++] = (kkb_signs)p.lexer.token.value;
    } while (kkb_accept(&p, KKB_TOKEN_RELATION));
    KKB_TRY(finish(&p));
    for (size_t i = 0; i < out->count; i++)
        KKB_TRY(expand(&out->sides[i], scope->graph, error));
    return KKB_OK;
}

/* domains = stated_domain {"," stated_domain} */
kkb_status kkb_parse_domains(kkb_nodes *out, kkb_formula *notes, const kkb_scope *scope,
                             kkb_span span, kkb_error *error)
{
    kkb_parser p;
    start(&p, scope, kkb_without_set_builder(span), error);
    p.formula = notes;
    bool is_by_cases; /* then the comma that follows stands inside them */
    do {
        const char *at = p.lexer.token.begin;
        const kkb_node *domain = kkb_rule_stated_domain(&p, out);
        is_by_cases = p.lexer.previous_kind == KKB_TOKEN_END_CASES;
        if (domain && domain->op != KKB_OP_DOMAIN)
            kkb_lexer_fail(&p.lexer, at,
                           "this is not a domain; write x in [a, b], x in (0, inf) "
                           "or k in integers [0, m-1]");
        for (size_t i = 0; domain && p.lexer.status == KKB_OK && i < out->count; i++)
            if (out->items[i]->args[0] == domain->args[0])
                kkb_lexer_fail(&p.lexer, at, "this variable already has a domain; remove one");
        if (out->count >= KKB_MAX_VARIABLES)
            kkb_fail_at_limit(&p, at, "the number of domains is", KKB_MAX_VARIABLES);
        if (p.lexer.status == KKB_OK)
            kkb_nodes_push(out, domain);
    } while (kkb_accept(&p, KKB_TOKEN_COMMA) || (is_by_cases && kkb_starts_factor(&p)));
    return finish(&p);
}

static void declare(kkb_nodes *out, kkb_parser *p, size_t first_parameter)
{
    const kkb_token *token = &p->lexer.token;
    if (token->kind != KKB_TOKEN_NAME) {
        kkb_lexer_fail(&p->lexer, token->begin, "a name is missing here");
        return;
    }
    const kkb_node *variable = kkb_variable(p->graph, token->name, 0);
    for (size_t i = first_parameter; i < out->count; i++)
        if (out->items[i] == variable)
            kkb_lexer_fail(&p->lexer, token->begin, "this parameter is named twice; rename one");
    if (out->count > KKB_MAX_VARIABLES)
        kkb_fail_at_limit(p, token->begin, "the number of parameters is", KKB_MAX_VARIABLES);
    kkb_nodes_push(out, variable);
    kkb_lexer_next(&p->lexer);
}

/* head = name ["(" name {"," name} ")"] "=" */
kkb_status kkb_parse_head(kkb_nodes *out, kkb_span *rest, kkb_graph *graph, kkb_span span,
                          kkb_error *error)
{
    kkb_parser p = {.graph = graph};
    const kkb_token *token = &p.lexer.token;
    size_t first_parameter = out->count + 1;
    kkb_lexer_init(&p.lexer, span, NULL, error);
    declare(out, &p, first_parameter);
    if (kkb_is_open(&p, KKB_ROUND_BRACKET)) {
        const char *opened = token->begin;
        kkb_lexer_next(&p.lexer);
        do
            declare(out, &p, first_parameter);
        while (kkb_accept(&p, KKB_TOKEN_COMMA));
        kkb_expect_close(&p, KKB_ROUND_BRACKET, opened);
    }
    if (token->kind != KKB_TOKEN_RELATION || token->value != KKB_ZERO)
        kkb_lexer_fail(&p.lexer, token->begin,
                       "= is missing here; write name = ... or "
                       "name(x, y) = ...");
    *rest = kkb_span_part(span, token->end, span.end);
    return p.lexer.status;
}

const char *kkb_formula_place_of(const kkb_formula *formula, const kkb_node *variable)
{
    for (size_t i = 0; i < formula->place_count; i++)
        if (kkb_depends_on(formula->places[i].read, variable))
            return formula->places[i].at;
    return formula->span.begin;
}

void kkb_formula_clear(kkb_formula *formula)
{
    free(formula->places);
    kkb_mentions_clear(&formula->mentions);
    *formula = (kkb_formula){0};
}

void kkb_chain_clear(kkb_chain *chain)
{
    for (size_t i = 0; i < chain->count; i++)
        kkb_formula_clear(&chain->sides[i]);
    free(chain->sides);
    free(chain->relations);
    *chain = (kkb_chain){0};
}
