/* The grammar of sums, products, integrals and limits. */
#include <string.h>

#include "formula/domain.h"
#include "formula/parse/parser.h"

bool kkb_is_free_in(kkb_parser *p, const kkb_node *read, const kkb_node *variable)
{
    kkb_error ignored;
    const kkb_node *value;
    return kkb_depends_on(read, variable) &&
           (kkb_expand(&value, p->graph, read, &ignored) != KKB_OK ||
            kkb_depends_on(value, variable));
}

bool kkb_is_given(const kkb_parser *p, const kkb_node *variable)
{
    kkb_lexer outside = p->lexer;
    outside.declared.count = 0; /* the x of \max_{x \in [0, 1]} is among those */
    return kkb_is_declared(&outside, variable->data);
}

static bool holds_or_indexes(kkb_parser *p, const kkb_node *term, const kkb_node *variable)
{
    kkb_nodes used = {0};
    kkb_free_variables(&used, term);
    bool does = kkb_is_free_in(p, term, variable);
    for (size_t i = 0; i < used.count; i++)
        does |= kkb_is_indexed_by(used.items[i], variable) && !kkb_is_given(p, used.items[i]);
    kkb_nodes_clear(&used);
    return does;
}

void kkb_check_term(kkb_nodes *open, kkb_parser *p, const kkb_node *term, const char *at)
{
    for (size_t i = 0; term && i < open->count; i++)
        if (holds_or_indexes(p, term, open->items[i]))
            kkb_lexer_doubt(&p->lexer, at,
                            "the operator over %s ends here, but the next term holds %s too: write "
                            "\\sum (A + B) or (\\sum A) + B, and likewise",
                            (const char *)open->items[i]->data, (const char *)open->items[i]->data);
    for (size_t i = 0; p->open_end == p->lexer.previous_end && i < p->open_variables.count; i++)
        if (!kkb_is_given(p, p->open_variables.items[i]))
            kkb_nodes_add(open, p->open_variables.items[i]);
}

void kkb_refuse_indexed(kkb_parser *p, const kkb_node *body, const kkb_node *variable,
                        const char *at)
{
    kkb_nodes used = {0};
    kkb_free_variables(&used, body);
    for (size_t i = 0; i < used.count; i++) {
        const char *name = used.items[i]->data;
        if (kkb_is_indexed_by(used.items[i], variable))
            kkb_lexer_doubt(&p->lexer, at,
                            "%s would stay the same while its index varies; define it with -D '%s "
                            "= ...', write harmonic(%s) for a harmonic number, or rename it",
                            name, name, (const char *)variable->data);
    }
    kkb_nodes_clear(&used);
}

const kkb_node *kkb_make_binder(kkb_parser *p, const char *at, kkb_op op, const kkb_node *body,
                                kkb_extent extent)
{
    if (p->lexer.status != KKB_OK || !extent.lo || !extent.hi)
        return NULL;
    bool counts = op == KKB_OP_SUM || op == KKB_OP_PRODUCT;
    if (counts && ((extent.lo->op == KKB_OP_INFINITY && extent.lo->tag > 0) ||
                   (extent.hi->op == KKB_OP_INFINITY && extent.hi->tag < 0)))
        kkb_lexer_fail(&p->lexer, at,
                       "the ends are the wrong way round; the lower one comes first");
    kkb_refuse_indexed(p, body, extent.variable, at);
    kkb_refuse_hidden_variable(p, body, extent.variable, at);
    const kkb_node *args[] = {body, kkb_domain(p->graph, extent.variable, extent.lo, extent.hi,
                                               counts ? KKB_INTEGERS : 0)};
    return kkb_make_at(p, at, op, extent.side, NULL, args, 2);
}

/* The older way to name a side: a - 0, a + 0, -0 and +0. It is taken off the place. */
static int side_by_zero(const kkb_node **place, const kkb_parser *p, bool starts_with_plus)
{
    const kkb_node *node = *place;
    if (!node || p->lexer.previous_kind != KKB_TOKEN_NUMBER)
        return 0;
    if (node->op < KKB_OP_NEG || node->op > KKB_OP_SUB)
        return starts_with_plus && kkb_is_integer(node, 0);
    if (!kkb_is_integer(node->args[node->count - 1], 0))
        return 0;
    *place = node->args[0];
    return node->op == KKB_OP_ADD ? 1 : -1;
}

/* approach = variable ("->" | "\downarrow" | "\uparrow") end [side] */
kkb_extent kkb_rule_approach(kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    kkb_extent extent = {.variable = kkb_rule_variable(p)};
    const char *at = token->begin;
    int arrow = token->value;
    bool outer = p->lexer.takes_side;
    p->lexer.takes_side = true;
    if (!kkb_accept(p, KKB_TOKEN_ARROW))
        kkb_lexer_fail(&p->lexer, at, "an arrow is missing here; write limit(F, x -> a)");
    bool starts_with_plus = token->kind == KKB_TOKEN_PLUS;
    extent.lo = kkb_rule_end(p);
    p->lexer.takes_side = outer;
    int side = token->value;
    if (!kkb_accept(p, KKB_TOKEN_SIDE))
        side = side_by_zero(&extent.lo, p, starts_with_plus);
    extent.hi = extent.lo;
    extent.side = side ? side : arrow;
    int infinity = extent.lo && extent.lo->op == KKB_OP_INFINITY ? extent.lo->tag : 0;
    if (extent.side * arrow < 0 || extent.side * infinity > 0)
        kkb_lexer_fail(&p->lexer, at, "the place cannot be approached from this side");
    extent.side = infinity ? 0 : extent.side;
    return extent;
}

/* range = variable "=" end ".." end */
static kkb_extent range(kkb_parser *p, const char *usage)
{
    const kkb_token *token = &p->lexer.token;
    kkb_extent extent = {.variable = kkb_rule_variable(p)};
    if (kkb_accept_equals(p))
        extent.lo = kkb_rule_end(p);
    if (!extent.lo || !kkb_accept(p, KKB_TOKEN_RANGE))
        kkb_lexer_fail(&p->lexer, token->begin, "a range is missing here; write %s", usage);
    extent.hi = kkb_rule_end(p);
    return extent;
}

/* binder = "(" sum "," (range | approach) ")" */
const kkb_node *kkb_rule_binder(kkb_parser *p, kkb_op op, const char *at)
{
    const char *usage = op == KKB_OP_SUM        ? "sum(F, k=a..b)"
                        : op == KKB_OP_PRODUCT  ? "product(F, k=a..b)"
                        : op == KKB_OP_INTEGRAL ? "integral(F, x=a..b)"
                                                : "limit(F, x -> a)";
    kkb_token name;
    if (!kkb_find_second_argument(&name, &p->lexer, p->lexer.token.begin)) {
        kkb_lexer_fail(&p->lexer, at, "this needs a variable after a comma; write %s", usage);
        return NULL;
    }
    kkb_bound bound = {name.name, p->lexer.bound};
    p->lexer.bound = &bound;
    kkb_list brackets = kkb_open_list(p);
    const kkb_node *body = kkb_rule_sum(p);
    kkb_expect_comma(p, usage);
    p->lexer.bound = bound.outer;
    kkb_extent extent = op == KKB_OP_LIMIT ? kkb_rule_approach(p) : range(p, usage);
    kkb_close_list(p, brackets);
    return kkb_make_binder(p, at, op, body, extent);
}
