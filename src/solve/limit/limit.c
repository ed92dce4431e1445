#include "solve/limit/limit.h"

#include "formula/binder.h"
#include "formula/build.h"
#include "solve/laws/laws.h"
#include "solve/limit/expansion.h"

enum { WORK = 4000000, FIRST_LENGTH = 2, LAST_LENGTH = 16 };

/* What a series says; KKB_LIMIT_UNKNOWN asks for a longer one. */
typedef kkb_limit reading(kkb_transfield *f, const kkb_transseries *a);

static kkb_limit read_limit(kkb_transfield *f, const kkb_transseries *a)
{
    kkb_transparts parts = kkb_trans_split(f, a);
    kkb_signs signs = kkb_trans_signs(f, parts.large);
    if (signs == KKB_ZERO && parts.is_small)
        return (kkb_limit){KKB_LIMIT_FINITE, parts.constant};
    return (kkb_limit){signs & KKB_ZERO ? KKB_LIMIT_UNKNOWN : KKB_LIMIT_INFINITE, NULL};
}

/* By comparison with 1/(x log x log log x). */
static kkb_limit read_divergence(kkb_transfield *f, const kkb_transseries *a)
{
    if (!a->count || kkb_coefficient_signs(f, a->terms[0].coefficient) & KKB_ZERO)
        return (kkb_limit){0};
    for (int i = 0; i < 3; i++)
        a = kkb_trans_scale(f, a, kkb_integer(f->graph, 1), f->levels[i]);
    bool diverges = kkb_monomial_compare(f, a->terms[0].monomial, f->zero) >= 0;
    return (kkb_limit){diverges ? KKB_LIMIT_INFINITE : KKB_LIMIT_FINITE, NULL};
}

static kkb_limit at_infinity(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                             const kkb_node *x, const kkb_nodes *domains, reading *read)
{
    /* Where the first terms are not found soon, more time does not find them. */
    kkb_budget budget = {WORK, .deadline = context->deadline, .outer = context->budget};
    kkb_limit result = {0};
    for (int n = FIRST_LENGTH; n <= LAST_LENGTH && !result.kind; n *= 2) {
        kkb_transfield f = {graph, context, domains, &budget, .length = n};
        kkb_transfield_init(&f);
        result = read(&f, kkb_transseries_of(&f, node, x));
        if (f.has_failed)
            result = (kkb_limit){f.is_undefined ? KKB_LIMIT_NO_POINTS : KKB_LIMIT_UNKNOWN, NULL};
        kkb_transfield_clear(&f);
    }
    return result;
}

static kkb_limit from_side(kkb_graph *graph, const kkb_context *context, const kkb_opened *o,
                           int side, const kkb_nodes *domains)
{
    const kkb_node *x = o->variable;
    const kkb_node *place =
        o->lo->op == KKB_OP_INFINITY
            ? kkb_mul(graph, kkb_integer(graph, o->lo->tag), x)
            : kkb_add(graph, o->lo, kkb_div(graph, kkb_integer(graph, side), x));
    kkb_limit result =
        at_infinity(graph, context, kkb_body_at(graph, o, place), x, domains, read_limit);
    if (result.value)
        result.value = kkb_by_laws(graph, context, result.value, domains);
    return result;
}

static kkb_limit from_both_sides(kkb_graph *graph, const kkb_context *context, const kkb_opened *o,
                                 const kkb_nodes *domains)
{
    kkb_limit a = from_side(graph, context, o, 1, domains);
    kkb_limit b = from_side(graph, context, o, -1, domains);
    if (b.kind == KKB_LIMIT_NO_POINTS || a.kind == KKB_LIMIT_INFINITE)
        return a;
    if (a.kind == KKB_LIMIT_NO_POINTS || b.kind == KKB_LIMIT_INFINITE)
        return b;
    if (!a.value || !b.value)
        return (kkb_limit){0};
    const kkb_node *gap = kkb_by_laws(graph, context, kkb_sub(graph, a.value, b.value), domains);
    if (kkb_holds_on(graph, context, gap, KKB_ZERO, domains))
        return a;
    bool differ = kkb_holds_on(graph, context, gap, KKB_NONZERO, domains);
    return (kkb_limit){differ ? KKB_LIMIT_SIDES_DIFFER : KKB_LIMIT_UNKNOWN, NULL};
}

kkb_limit kkb_find_limit(kkb_graph *graph, const kkb_context *context, const kkb_node *limit,
                         const kkb_nodes *domains)
{
    if (limit->op != KKB_OP_LIMIT)
        return (kkb_limit){0};
    /* The variable must differ from those of the domains too. */
    const kkb_node *all = limit;
    for (size_t i = 0; i < domains->count; i++)
        all = kkb_add(graph, all, domains->items[i]->args[0]);
    kkb_opened o = kkb_open(graph, limit);
    const kkb_node *x = kkb_fresh_variable(graph, all);
    o.body = kkb_body_at(graph, &o, x);
    o.variable = x;
    bool is_infinite = o.lo->op == KKB_OP_INFINITY;
    if (!is_infinite && !kkb_holds_on(graph, context, o.lo, KKB_ANY_SIGN, domains))
        return (kkb_limit){0};
    return limit->tag || is_infinite ? from_side(graph, context, &o, limit->tag, domains)
                                     : from_both_sides(graph, context, &o, domains);
}

const kkb_node *kkb_limit_formula(kkb_graph *graph, const kkb_context *context,
                                  const kkb_node *limit, const kkb_nodes *domains)
{
    return kkb_find_limit(graph, context, limit, domains).value;
}

bool kkb_diverges_at_infinity(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                              const kkb_node *x)
{
    return at_infinity(graph, context, node, x, &(kkb_nodes){0}, read_divergence).kind ==
           KKB_LIMIT_INFINITE;
}
