/* The head of a definition. */
#include "formula/parse/parser.h"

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
