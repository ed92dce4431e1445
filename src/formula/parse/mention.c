/* Noting how variables are written. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/domain.h"
#include "formula/parse/parser.h"
#include "formula/vocabulary.h"

/* A copy of the parser that reads on, and whose failures do not count. */
static kkb_parser scout(const kkb_parser *p, kkb_error *ignored)
{
    kkb_parser ahead = *p;
    ahead.lexer.error = ignored;
    return ahead;
}

/* Takes an exponent. Returns whether it is that of f^{-1} or of f^{(n)}. */
static bool skip_exponent(kkb_parser *p)
{
    enum { MOST_TOKENS = 32 };
    const kkb_token *token = &p->lexer.token;
    int raised = token->value;
    if (kkb_accept(p, KKB_TOKEN_SUPERSCRIPT))
        return raised == -1;
    kkb_lexer_next(&p->lexer);
    const char *begin = token->begin;
    kkb_accept(p, KKB_TOKEN_MINUS);
    int depth = 0;
    for (int i = 0; i < MOST_TOKENS && (depth > 0 || !i); i++) {
        depth += (token->kind == KKB_TOKEN_OPEN) - (token->kind == KKB_TOKEN_CLOSE);
        kkb_lexer_next(&p->lexer);
    }
    static const char *const marks[] = {"-1", "{-1}", "(-1)", "{("};
    return kkb_match_any(begin, p->lexer.previous_end, marks, KKB_COUNT(marks));
}

static bool opens_argument(const kkb_parser *p)
{
    return kkb_is_open(p, KKB_ROUND_BRACKET) || kkb_is_open(p, KKB_SQUARE_BRACKET) ||
           kkb_is_open(p, KKB_CURLY_BRACKET);
}

kkb_sequel kkb_sequel_here(const kkb_parser *parser)
{
    kkb_error ignored;
    kkb_parser p = scout(parser, &ignored);
    const kkb_token *token = &p.lexer.token;
    bool is_raised = token->kind == KKB_TOKEN_CARET || token->kind == KKB_TOKEN_SUPERSCRIPT;
    bool is_marked = is_raised && skip_exponent(&p);
    bool has_factor = !is_raised && kkb_starts_factor(&p);
    if (kkb_is_open(&p, KKB_TEX_GROUP)) /* f{(x)} */
        kkb_lexer_next(&p.lexer);
    if (!opens_argument(&p))
        return has_factor ? KKB_THEN_FACTOR : KKB_THEN_OPERATOR;
    kkb_lexer_next(&p.lexer);
    bool is_atom = kkb_accept(&p, KKB_TOKEN_NAME) || kkb_accept(&p, KKB_TOKEN_NUMBER);
    if (is_marked || (is_atom && token->kind == KKB_TOKEN_CLOSE))
        return KKB_THEN_ARGUMENT;
    return is_raised ? KKB_THEN_POWER_AND_BRACKET : KKB_THEN_BRACKET;
}

static kkb_span span_from(const kkb_parser *p, const char *at)
{
    return kkb_span_part(p->lexer.span, at, p->lexer.span.end);
}

static const kkb_node *word_of(const kkb_parser *p, const kkb_node *variable)
{
    const kkb_lexer *lexer = &p->lexer;
    const kkb_token *token = &lexer->token;
    if (token->begin >= lexer->letters_begin && token->begin < lexer->letters_end) {
        char run[KKB_MAX_NAME + 1] = {0};
        memcpy(run, lexer->letters_begin,
               (size_t)KKB_MIN(lexer->letters_end - lexer->letters_begin, KKB_MAX_NAME));
        return kkb_variable(p->graph, run, 0);
    }
    bool is_long = kkb_is_letter(token->name[1]) && !kkb_greek_named(token->name);
    return token->is_operator || (token->is_command && is_long) ? variable : NULL;
}

static unsigned shape_of(const kkb_token *token)
{
    static const char *const variants[] = {"\\var", "φ", "ε", "ϑ", "ϱ"};
    if (kkb_is_letter(*token->begin))
        return 0;
    for (size_t i = 0; i < KKB_COUNT(variants); i++)
        if (kkb_starts_with(token->begin, token->end, variants[i]))
            return KKB_VARIANT_SHAPE;
    return KKB_USUAL_SHAPE;
}

void kkb_mention_name(kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    const kkb_node *variable = kkb_variable(p->graph, token->name, 0);
    kkb_mention mention = {variable, .shape = shape_of(token), .span = span_from(p, token->begin)};
    if (kkb_nodes_find(&p->lexer.scope->variables, variable) < 0) {
        kkb_error ignored;
        kkb_parser ahead = scout(p, &ignored);
        for (int i = 0; i < KKB_MAX_NAME && ahead.lexer.token.is_split; i++)
            kkb_lexer_next(&ahead.lexer);
        kkb_lexer_next(&ahead.lexer);
        mention.word = word_of(p, variable);
        mention.is_inside = token->is_split;
        mention.is_bare = !p->lexer.is_latex && kkb_is_word_char(token->end[-1]);
        mention.sequel = kkb_sequel_here(&ahead);
    }
    kkb_mentions_add(&p->formula->mentions, mention);
}

static bool varies_index(const kkb_node *call, const kkb_node *variable)
{
    const kkb_nodes *parameters = &((const kkb_definition *)call->data)->parameters;
    for (int i = 0; i < call->count; i++)
        if (kkb_is_indexed_by(variable, parameters->items[i]) &&
            (call->args[i] != parameters->items[i] || (call->tag && !i)))
            return true;
    return false;
}

void kkb_mention_omitted(kkb_parser *p, const kkb_node *call, size_t given, const char *at)
{
    const kkb_definition *callee = call->data;
    for (size_t i = given; i < (size_t)call->count; i++) {
        if (call->args[i] != callee->parameters.items[i])
            continue;
        if (i < callee->listed || kkb_domain_of(&callee->where, call->args[i])) {
            kkb_mentions_add(&p->formula->mentions,
                             (kkb_mention){call->args[i], .span = span_from(p, at)});
            continue;
        }
        for (size_t j = 0; j < callee->mentions.count; j++) {
            kkb_mention mention = callee->mentions.items[j];
            if (mention.variable != call->args[i])
                continue;
            mention.span = span_from(p, at);
            mention.loses_index |= varies_index(call, mention.variable);
            kkb_mentions_add(&p->formula->mentions, mention);
        }
    }
}

void kkb_mention_bound(kkb_parser *p, const kkb_node *body, const kkb_node *variable)
{
    const kkb_mentions *mentions = &p->formula->mentions;
    for (size_t i = 0; p->lexer.status == KKB_OK && i < mentions->count; i++) {
        kkb_mention *m = &mentions->items[i];
        m->loses_index |=
            kkb_is_indexed_by(m->variable, variable) && kkb_depends_on(body, m->variable);
    }
}
