/* The grammar of fractions and binomial coefficients in LaTeX. */
#include <string.h>

#include "formula/parse/parser.h"

/* content = sum [("\over" | "\choose") sum], where only TeX's own groups end the two parts */
const kkb_node *kkb_rule_content(kkb_parser *p, const char *opened)
{
    const kkb_node *args[2] = {kkb_rule_sum(p)};
    const kkb_token mark = p->lexer.token;
    bool is_group = *opened == '{' || kkb_match(opened, p->lexer.span.end, "\\left");
    if (!is_group || !kkb_accept(p, KKB_TOKEN_OVER))
        return args[0];
    args[1] = kkb_rule_sum(p);
    if (mark.value)
        return kkb_make_function(p, mark.begin, "binomial", args, 2);
    kkb_refuse_differentials(p, args[0], args[1], mark.begin);
    return kkb_make2_at(p, mark.begin, KKB_OP_DIV, args[0], args[1]);
}

/* binom = "\binom" tex_argument tex_argument */
const kkb_node *kkb_rule_binom(kkb_parser *p)
{
    const char *at = p->lexer.token.begin;
    kkb_lexer_next(&p->lexer);
    const kkb_node *args[2] = {kkb_rule_tex_argument(p)};
    args[1] = kkb_rule_tex_argument(p);
    kkb_refuse_cut_number(p);
    return kkb_make_function(p, at, "binomial", args, 2);
}

static bool accept_d(kkb_parser *p)
{
    return kkb_accept(p, KKB_TOKEN_DIFFERENTIAL) ||
           (strcmp(p->lexer.token.name, "d") == 0 && kkb_accept(p, KKB_TOKEN_NAME));
}

/* Takes "{d}{d" or "{d^2}{d" before a variable, unless d has a meaning. Gives the order, or 0. */
static int accept_leibniz(kkb_parser *p)
{
    kkb_error ignored;
    kkb_parser ahead = *p;
    ahead.lexer.error = &ignored;
    if (!kkb_is_open(p, KKB_TEX_GROUP) || !kkb_accept(&ahead, KKB_TOKEN_OPEN) || !accept_d(&ahead))
        return 0;
    int order = kkb_accept_order(&ahead);
    if (!kkb_accept(&ahead, KKB_TOKEN_CLOSE) || !kkb_accept(&ahead, KKB_TOKEN_OPEN) ||
        !accept_d(&ahead))
        return 0;
    kkb_lexer at_variable = ahead.lexer;
    if (!kkb_accept(&ahead, KKB_TOKEN_NAME) || kkb_accept_order(&ahead) != order ||
        ahead.lexer.token.kind != KKB_TOKEN_CLOSE || kkb_is_declared(&p->lexer, "d") ||
        kkb_definitions_find(p->lexer.scope->definitions, "d"))
        return 0;
    at_variable.error = p->lexer.error;
    p->lexer = at_variable;
    return order;
}

/* numerator = "{" [content] [differential] "}" | tex_argument */
static const kkb_node *numerator(const kkb_node **differential, kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    if (!p->lexer.has_integral || !kkb_is_open(p, KKB_TEX_GROUP))
        return kkb_rule_tex_argument(p);
    kkb_refuse_empty_group(&p->lexer);
    kkb_list braces = kkb_open_list(p);
    const kkb_node *node = token->kind == KKB_TOKEN_DIFFERENTIAL
                               ? kkb_integer(p->graph, 1)
                               : kkb_rule_content(p, braces.opened);
    if (token->kind == KKB_TOKEN_DIFFERENTIAL && !p->held_differential)
        *differential = kkb_rule_differential(p);
    kkb_close_list(p, braces);
    return node;
}

/* frac = "\frac" (numerator tex_argument | "{d}{d" derivative) */
const kkb_node *kkb_rule_frac(kkb_parser *p)
{
    kkb_lexer *lexer = &p->lexer;
    const char *at = lexer->token.begin;
    kkb_lexer_next(lexer);
    int order = accept_leibniz(p);
    if (order) {
        p->leibniz = at;
        return kkb_rule_derivative(p, order, at);
    }
    const kkb_node *differential = NULL;
    const kkb_node *above = numerator(&differential, p);
    const kkb_node *below = kkb_rule_tex_argument(p);
    kkb_refuse_cut_number(p);
    kkb_refuse_differentials(p, above, below, at);
    if (differential && lexer->status == KKB_OK) {
        /* The differential is read as if it followed the fraction. */
        p->held_differential = differential;
        lexer->token =
            (kkb_token){KKB_TOKEN_DIFFERENTIAL, 0, lexer->previous_end, .end = lexer->previous_end};
    }
    return kkb_make2_at(p, at, KKB_OP_DIV, above, below);
}
