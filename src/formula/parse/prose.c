#include "formula/parse/prose.h"

#include <string.h>

#include "base/text.h"
#include "formula/lex/lexer.h"
#include "formula/vocabulary.h"

/* The first token after a list of names, such as "(s, x)". Only its place is sure. */
static kkb_token after_names(kkb_span span)
{
    kkb_error ignored;
    kkb_lexer lexer;
    kkb_lexer_init(&lexer, span, NULL, &ignored);
    const kkb_token *token = &lexer.token;
    while (token->kind == KKB_TOKEN_NAME || token->kind == KKB_TOKEN_COMMA ||
           token->kind == KKB_TOKEN_OPEN || token->kind == KKB_TOKEN_CLOSE)
        kkb_lexer_next(&lexer);
    return *token;
}

/* The name in "name =" or "name(a, b) =", or NULL. */
static const kkb_node *head_of(kkb_span *rest, kkb_graph *graph, kkb_span span)
{
    kkb_error ignored;
    kkb_nodes head = {0};
    bool found = kkb_parse_head(&head, rest, graph, span, &ignored) == KKB_OK;
    const kkb_node *name = found ? head.items[0] : NULL;
    kkb_nodes_clear(&head);
    return name;
}

kkb_span kkb_without_heading(const kkb_node **dropped, const kkb_scope *scope, kkb_span span,
                             bool is_claim)
{
    const char *arrow = after_names(span).begin;
    if (kkb_starts_with(arrow, span.end, "\\mapsto"))
        span = kkb_span_part(span, arrow + strlen("\\mapsto"), span.end);
    kkb_span rest;
    const kkb_node *name = head_of(&rest, scope->graph, span);
    if (!name)
        return span;
    bool defines = *after_names(span).begin != '=';
    bool is_free = kkb_nodes_find(&scope->variables, name) < 0 && !kkb_builtin_named(name->data);
    if (is_claim) {
        bool is_new = defines && is_free && !kkb_definitions_find(scope->definitions, name->data);
        *dropped = is_new ? name : NULL;
        return is_new ? rest : span;
    }
    return defines || (is_free && kkb_is_latex(span)) ? rest : span;
}

kkb_span kkb_without_set_builder(kkb_span span)
{
    kkb_token bar = after_names(span);
    if (bar.kind != KKB_TOKEN_SUCH_THAT && bar.kind != KKB_TOKEN_BAR)
        return span;
    kkb_error ignored;
    kkb_lexer lexer;
    kkb_token last = bar;
    kkb_lexer_init(&lexer, span, NULL, &ignored);
    for (; lexer.token.kind != KKB_TOKEN_END; kkb_lexer_next(&lexer))
        last = lexer.token;
    bool is_closed = lexer.status == KKB_OK && last.kind == KKB_TOKEN_CLOSE &&
                     (last.value == KKB_CURLY_BRACKET || last.value == KKB_TEX_GROUP);
    return is_closed ? kkb_span_part(span, bar.end, last.begin) : span;
}

bool kkb_cut_where(kkb_span *span, kkb_span *definition)
{
    for (const char *at = span->begin; at < span->end; at++) {
        const char *after = kkb_match_prose(at, span->end, "where");
        if (after) {
            *definition = kkb_span_part(*span, after, span->end);
            span->end = at;
            return true;
        }
    }
    return false;
}

bool kkb_cut_definitions(kkb_span *span, kkb_span *others, kkb_graph *graph)
{
    kkb_error ignored;
    kkb_lexer lexer;
    const kkb_token *token = &lexer.token;
    int depth = 0;
    for (kkb_lexer_init(&lexer, *span, NULL, &ignored); token->kind != KKB_TOKEN_END;
         kkb_lexer_next(&lexer)) {
        depth += (token->kind == KKB_TOKEN_OPEN) - (token->kind == KKB_TOKEN_CLOSE);
        if (depth || lexer.open_cases || token->kind != KKB_TOKEN_COMMA)
            continue;
        kkb_span body;
        *others = kkb_span_part(*span, token->end, span->end);
        if (!head_of(&body, graph, *others))
            return false;
        span->end = token->begin;
        return true;
    }
    return false;
}
