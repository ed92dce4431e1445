/* The parser's entry points. */
#include <string.h>

#include "base/memory.h"
#include "formula/parse/parser.h"
#include "formula/parse/prose.h"
#include "number/rational.h"

void kkb_parser_start(kkb_parser *p, const kkb_scope *scope, kkb_span span, kkb_error *error)
{
    *p = (kkb_parser){.graph = scope->graph};
    kkb_lexer_init(&p->lexer, span, scope, error);
}

kkb_status kkb_parser_finish(kkb_parser *p)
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
        kkb_refuse_dots(lexer, at);
    else if (lexer->token.kind != KKB_TOKEN_END && !kkb_refuse_stray(lexer))
        kkb_lexer_fail(lexer, at, "the formula cannot go on like this; an operator may be missing");
    if (p->scientific && (lexer->is_latex || p->uses_e))
        kkb_refuse_scientific(lexer, p->scientific);
    if (p->leibniz && p->uses_d)
        kkb_refuse_leibniz(lexer, p->leibniz);
    if (p->unequal && p->has_factorial)
        kkb_refuse_unequal(lexer, p->unequal);
    if (*lexer->doubt)
        memcpy(p->formula->doubt, lexer->doubt, sizeof lexer->doubt);
    kkb_nodes_clear(&p->as_variables);
    kkb_nodes_clear(&p->open_variables);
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
        kkb_parser_start(&own, scope, definition, lexer->error);
        own.formula = p->formula;
        kkb_lexer_seek(&own.lexer, body.begin);
        p->formula->local = p->local_name = head.items[0];
        p->local = kkb_rule_sum(&own);
        lexer->status = kkb_parser_finish(&own);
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
    kkb_parser_start(p, scope, span, error);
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
        if ((kkb_is_binder(part) || part->op == KKB_OP_DIFF) &&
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
    KKB_TRY(kkb_parser_finish(&p));
    return expand(out, scope->graph, error);
}

static bool is_equated(const kkb_chain *chain, size_t i, int side)
{
    size_t link = side < 0 ? i - 1 : i;
    return link < chain->count - 1 && chain->relations[link] == KKB_ZERO &&
           !chain->sides[side < 0 ? i - 1 : i + 1].digits_of;
}

/* Digits that trail off are claimed of a side that they are equated to, and not of a label. Beside
   a mere ~, the dots say nothing. */
static kkb_status attach_digits(kkb_chain *chain, size_t i, kkb_error *error)
{
    kkb_formula *literal = &chain->sides[i];
    bool follows_name = i == 1 && chain->sides[0].read->op == KKB_OP_VARIABLE;
    bool before = is_equated(chain, i, -1);
    bool after = is_equated(chain, i, 1);
    bool is_approximate = chain->count > 1 &&
                          (!i || chain->relations[i - 1] == KKB_APPROXIMATELY) &&
                          (i + 1 == chain->count || chain->relations[i] == KKB_APPROXIMATELY);
    if (!literal->is_literal || !(before || after || is_approximate))
        return KKB_FAIL_AT(error, literal->span, literal->span.begin,
                           "digits that trail off are no number; they stand alone beside =, as "
                           "in A = 1.207...");
    literal->digits_of = before && !(follows_name && after) ? -1 : after;
    if (literal->digits_of)
        chain->relations[literal->digits_of < 0 ? i - 1 : i] = KKB_APPROXIMATELY;
    return KKB_OK;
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
        out->sides[out->count].digits_of = p.trails_off;
        p.trails_off = false;
        kkb_note_unequal(&p);
        out->relations[out->count++] = (kkb_signs)p.lexer.token.value;
    } while (kkb_accept(&p, KKB_TOKEN_RELATION));
    KKB_TRY(kkb_parser_finish(&p));
    for (size_t i = 0; i < out->count; i++)
        KKB_TRY(expand(&out->sides[i], scope->graph, error));
    for (size_t i = 0; i < out->count; i++)
        if (out->sides[i].digits_of)
            KKB_TRY(attach_digits(out, i, error));
    return KKB_OK;
}

/* domains = stated_domain {"," stated_domain} */
kkb_status kkb_parse_domains(kkb_nodes *out, kkb_formula *notes, const kkb_scope *scope,
                             kkb_span span, kkb_error *error)
{
    kkb_parser p;
    kkb_parser_start(&p, scope, kkb_without_set_builder(span), error);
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
    return kkb_parser_finish(&p);
}
