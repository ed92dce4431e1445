/* The steps that all rules take. */
#include "formula/parse/parser.h"

#include "base/memory.h"

bool kkb_accept(kkb_parser *p, kkb_token_kind kind)
{
    if (p->lexer.token.kind != kind)
        return false;
    kkb_lexer_next(&p->lexer);
    return true;
}

bool kkb_accept_equals(kkb_parser *p)
{
    return p->lexer.token.value == KKB_ZERO && kkb_accept(p, KKB_TOKEN_RELATION);
}

int kkb_accept_order(kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    const kkb_lexer before = p->lexer;
    int order = token->value;
    if (order >= 2 && order <= 9 && kkb_accept(p, KKB_TOKEN_SUPERSCRIPT))
        return order;
    if (!kkb_accept(p, KKB_TOKEN_CARET))
        return 1;
    bool is_group = kkb_is_open(p, KKB_TEX_GROUP) && kkb_accept(p, KKB_TOKEN_OPEN);
    order = token->end - token->begin == 1 ? *token->begin - '0' : 0;
    if (order >= 2 && kkb_accept(p, KKB_TOKEN_NUMBER) &&
        (!is_group || (token->value == KKB_TEX_GROUP && kkb_accept(p, KKB_TOKEN_CLOSE))))
        return order;
    p->lexer = before;
    return 1;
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
    else if (kkb_refuse_stray(&p->lexer))
        return;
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
    case KKB_TOKEN_BINOM:
    case KKB_TOKEN_OPERATOR:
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

static bool is_kin_of_factorial(const kkb_node *node)
{
    if (node->op != KKB_OP_FUNCTION)
        return node->op == KKB_OP_PRODUCT;
    return node->data == kkb_function_named("factorial") ||
           node->data == kkb_function_named("binomial") ||
           node->data == kkb_function_named("Gamma");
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
    p->has_factorial |= is_kin_of_factorial(node);
    if (op == KKB_OP_VARIABLE || op >= KKB_OP_DIV)
        KKB_PUSH(p->formula->places, p->formula->place_count, ((kkb_place){node, at}));
    return node;
}

const kkb_node *kkb_make2_at(kkb_parser *p, const char *at, kkb_op op, const kkb_node *x,
                             const kkb_node *y)
{
    return kkb_make_at(p, at, op, 0, NULL, (const kkb_node *[]){x, y}, 2);
}

const kkb_node *kkb_make_function(kkb_parser *p, const char *at, const char *name,
                                  const kkb_node *const *args, int count)
{
    return kkb_make_at(p, at, KKB_OP_FUNCTION, 0, kkb_function_named(name), args, count);
}
