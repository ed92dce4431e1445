/* The grammar of what stands under \sum and \prod. */
#include "formula/domain.h"
#include "formula/parse/parser.h"

/* An undeclared variable in an end is given the integers, so it needs no rounding. */
static bool is_counter(const kkb_parser *p, const kkb_node *x)
{
    return x->op == KKB_OP_VARIABLE &&
           (kkb_looks_integer(x->data) ||
            !(kkb_looks_real(x->data) || kkb_is_declared(&p->lexer, x->data)));
}

static bool is_whole(const kkb_parser *p, const kkb_node *node)
{
    const kkb_node *const *x = node->args;
    if (node->op >= KKB_OP_NEG && node->op <= KKB_OP_MUL)
        return is_whole(p, x[0]) && (node->count == 1 || is_whole(p, x[1]));
    if (node->op == KKB_OP_POW)
        return is_whole(p, x[0]) && !x[1]->count && is_whole(p, x[1]);
    if (node->op == KKB_OP_FUNCTION)
        return kkb_can_count(node) && is_whole(p, x[0]) && is_whole(p, x[node->count - 1]);
    return is_counter(p, node) || kkb_is_integer_valued(node, &(kkb_nodes){0});
}

/* The first integer above the bound (side 1) or below it (side -1), or at it if that may be. */
static const kkb_node *first_integer(kkb_parser *p, const kkb_node *bound, int side, bool is_strict)
{
    const char *at = p->lexer.token.begin;
    if (!bound || bound->op == KKB_OP_INFINITY)
        return bound;
    if (!is_whole(p, bound))
        bound = kkb_make_at(p, at, (side > 0) == is_strict ? KKB_OP_FLOOR : KKB_OP_CEIL, 0, NULL,
                            &bound, 1);
    if (!bound || !is_strict)
        return bound;
    for (long n = side < 0; n < 10; n++)
        if (kkb_is_integer(bound, n))
            return kkb_integer(p->graph, n + side);
    return kkb_make2_at(p, at, side > 0 ? KKB_OP_ADD : KKB_OP_SUB, bound, kkb_integer(p->graph, 1));
}

/* What stands in the subscript, outside inner brackets. */
typedef struct {
    int relations;
    bool is_list; /* a comma follows a relation */
} outline;

static outline outline_here(const kkb_parser *p)
{
    kkb_error ignored;
    kkb_lexer ahead = kkb_lexer_ahead(&p->lexer, p->lexer.token.begin, &ignored);
    const kkb_token *token = &ahead.token;
    outline result = {0};
    for (int depth = 1; depth && token->kind != KKB_TOKEN_END; kkb_lexer_next(&ahead)) {
        depth += (token->kind == KKB_TOKEN_OPEN) - (token->kind == KKB_TOKEN_CLOSE);
        result.relations += depth == 1 && token->kind == KKB_TOKEN_RELATION;
        result.is_list |= depth == 1 && token->kind == KKB_TOKEN_COMMA && result.relations;
    }
    return result;
}

/* variables = variable {"," variable} */
static int variables(kkb_extent *out, kkb_parser *p)
{
    int count = 0;
    do
        out[count++] = (kkb_extent){.variable = kkb_rule_variable(p)};
    while (count < KKB_MAX_INDICES && kkb_accept(p, KKB_TOKEN_COMMA));
    return count;
}

/* started = variables ("=" | ">=" | ">") end. A k < n does not say where k starts, nor does n > k
   where only n is given. */
static int started(kkb_extent *out, kkb_parser *p)
{
    int count = variables(out, p);
    int relation = p->lexer.token.value;
    if (relation & (KKB_NEGATIVE | KKB_APPROXIMATELY) || !kkb_accept(p, KKB_TOKEN_RELATION))
        return 0;
    const kkb_node *lo = kkb_rule_end(p);
    if (!lo || (relation != KKB_ZERO && lo->op == KKB_OP_VARIABLE && !kkb_is_given(p, lo) &&
                kkb_is_given(p, out->variable)))
        return 0;
    if (relation != KKB_ZERO)
        lo = first_integer(p, lo, 1, relation == KKB_POSITIVE);
    for (int i = 0; i < count; i++) {
        out[i].lo = lo;
        out[i].hi = relation == KKB_ZERO ? NULL : kkb_leaf(p->graph, KKB_OP_INFINITY, 1);
    }
    return count;
}

static bool accept_less(bool *is_strict, kkb_parser *p)
{
    *is_strict = p->lexer.token.value == KKB_NEGATIVE;
    return (*is_strict || p->lexer.token.value == KKB_NONPOSITIVE) &&
           kkb_accept(p, KKB_TOKEN_RELATION);
}

/* shared = end ("<" | "<=") variables ("<" | "<=") end. Each index needs both bounds. */
static int shared(kkb_extent *out, kkb_parser *p)
{
    bool is_strict;
    const kkb_node *lo = kkb_rule_end(p);
    if (!lo || !accept_less(&is_strict, p))
        return 0;
    lo = first_integer(p, lo, 1, is_strict);
    int count = variables(out, p);
    if (!accept_less(&is_strict, p))
        return 0;
    const kkb_node *hi = first_integer(p, kkb_rule_end(p), -1, is_strict);
    for (int i = 0; i < count; i++) {
        if (!hi || kkb_is_given(p, out[i].variable))
            return 0;
        out[i] = (kkb_extent){out[i].variable, lo, .hi = hi};
    }
    return count;
}

/* ordered = end ("<" | "<=") variable {("<" | "<=") variable} ("<" | "<=") end */
static int ordered(kkb_extent *out, kkb_parser *p)
{
    kkb_comparison test = kkb_rule_comparison(p, kkb_rule_end, "1 \\le i < j \\le n");
    int count = test.count - 1;
    if (p->lexer.status != KKB_OK || count > KKB_MAX_INDICES)
        return 0;
    for (int i = 0; i < test.count; i++) {
        const kkb_node *x = test.sides[i];
        if ((test.relations[i] & KKB_NONZERO) != KKB_NEGATIVE ||
            (i && (x->op != KKB_OP_VARIABLE || kkb_is_given(p, x))))
            return 0;
    }
    const kkb_node *lo = first_integer(p, test.sides[0], 1, test.relations[0] == KKB_NEGATIVE);
    for (int i = count; i > 0; i--)
        out[count - i] = (kkb_extent){
            test.sides[i], lo,
            .hi = first_integer(p, test.sides[i + 1], -1, test.relations[i] == KKB_NEGATIVE)};
    return count;
}

/* The members of a list are as they are written. */
static int in_domain(kkb_extent *out, kkb_parser *p)
{
    const kkb_node *domain = kkb_rule_stated_domain(p, &(kkb_nodes){0});
    if (!domain || domain->op != KKB_OP_DOMAIN ||
        (domain->args[1]->op == KKB_OP_INFINITY && !(domain->tag & KKB_INTEGERS)))
        return 0;
    const kkb_node *const *x = domain->args;
    *out = (kkb_extent){x[0], x[1], .hi = x[2]};
    if (domain->tag != KKB_INTEGERS && !(domain->tag & KKB_LISTED)) {
        out->lo = first_integer(p, x[1], 1, domain->tag & KKB_OPEN_LO);
        out->hi = first_integer(p, x[2], -1, domain->tag & KKB_OPEN_HI);
    }
    return 1;
}

/* indices = started | shared | ordered | stated_domain */
int kkb_rule_indices(kkb_extent out[KKB_MAX_INDICES], kkb_parser *p)
{
    outline shape = outline_here(p);
    kkb_token_kind next = kkb_peek(&p->lexer).kind;
    if (shape.relations == 1 && !shape.is_list && p->lexer.token.kind == KKB_TOKEN_NAME &&
        (next == KKB_TOKEN_RELATION || next == KKB_TOKEN_COMMA))
        return started(out, p);
    if (shape.relations == 2 && shape.is_list && p->lexer.token.kind == KKB_TOKEN_NUMBER)
        return shared(out, p);
    return shape.relations > 2 && !shape.is_list ? ordered(out, p) : in_domain(out, p);
}
