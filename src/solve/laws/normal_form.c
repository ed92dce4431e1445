#include "solve/laws/normal_form.h"

#include "formula/build.h"
#include "formula/function.h"
#include "solve/laws/rewriter.h"

enum { MOST_PASSES = 4 };

/* f(-x) is -f(x), so the argument's leading coefficient is made positive. */
static const kkb_node *odd_function(kkb_rewriter *r, kkb_op op, const void *data, const kkb_node *x)
{
    kkb_graph *g = r->graph;
    const kkb_fraction *f = kkb_fraction_of(r->ring, x);
    if (kkb_is_integer(x, 0))
        return x;
    bool flips = f && f->num->length && fmpz_sgn(f->num->coeffs) != fmpz_sgn(f->den->coeffs);
    x = flips ? kkb_reduced(r, kkb_neg(g, x)) : x;
    const kkb_node *value = kkb_build(g, op, 0, data, &x, 1);
    if (op != KKB_OP_FUNCTION && kkb_is_integer(x, 1))
        value = kkb_div(g, kkb_leaf(g, KKB_OP_PI, 0), kkb_integer(g, op == KKB_OP_ASIN ? 2 : 4));
    return flips ? kkb_neg(g, value) : value;
}

/* For an operation whose operands are reduced. */
static const kkb_node *of_atom(kkb_rewriter *r, const kkb_node *node)
{
    kkb_graph *g = r->graph;
    const kkb_node *const *x = node->args;
    if (kkb_is_function_named(node, "erfc"))
        return kkb_sub(g, kkb_integer(g, 1),
                       odd_function(r, KKB_OP_FUNCTION, kkb_function_named("erf"), x[0]));
    if (kkb_is_function_named(node, "erf"))
        return odd_function(r, node->op, node->data, x[0]);
    switch (node->op) {
    case KKB_OP_ASIN:
    case KKB_OP_ATAN: return odd_function(r, node->op, NULL, x[0]);
    case KKB_OP_ACOS:
        return kkb_sub(g, kkb_div(g, kkb_leaf(g, KKB_OP_PI, 0), kkb_integer(g, 2)),
                       odd_function(r, KKB_OP_ASIN, NULL, x[0]));
    case KKB_OP_FUNCTION: return kkb_law_of_function(r, node);
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND: return kkb_is_whole(&r->premises->domains, x[0]) ? x[0] : node;
    case KKB_OP_MIN:
    case KKB_OP_MAX: {
        kkb_signs signs = kkb_known_signs(r->premises, kkb_sub(g, x[0], x[1])) & KKB_NONZERO;
        return signs == KKB_NONZERO ? node : x[(signs == KKB_POSITIVE) == (node->op == KKB_OP_MIN)];
    }
    case KKB_OP_IF: {
        kkb_signs signs = kkb_known_signs(r->premises, x[0]);
        kkb_signs taken = signs & (kkb_signs)node->tag;
        return taken == signs || x[1] == x[2] ? x[1] : taken ? node : x[2];
    }
    default: return node;
    }
}

static const kkb_node *of_operation(kkb_rewriter *r, const kkb_node *node, const kkb_node **x)
{
    kkb_graph *g = r->graph;
    switch (node->op) {
    case KKB_OP_NEG:
    case KKB_OP_ADD:
    case KKB_OP_SUB:
    case KKB_OP_MUL:
    case KKB_OP_DIV: return kkb_rebuild(g, node, x);
    case KKB_OP_POW: return kkb_law_of_power(r, x[0], x[1]);
    case KKB_OP_ROOT: return kkb_law_of_root(r, x[0], node->tag);
    case KKB_OP_EXP: return kkb_law_of_exp(r, x[0]);
    case KKB_OP_LOG: return kkb_law_of_log(r, x[0]);
    case KKB_OP_ABS: return kkb_law_of_abs(r, x[0]);
    case KKB_OP_LOG_BASE: {
        const kkb_node *above = kkb_law_of_log(r, x[0]);
        return kkb_div(g, above, kkb_law_of_log(r, x[1]));
    }
    case KKB_OP_SIN: return kkb_law_of_angle(r, x[0]).sin;
    case KKB_OP_COS: return kkb_law_of_angle(r, x[0]).cos;
    case KKB_OP_TAN: {
        kkb_rotation rotation = kkb_law_of_angle(r, x[0]);
        return kkb_div(g, rotation.sin, rotation.cos);
    }
    default:
        for (int i = 0; i < node->count; i++)
            x[i] = kkb_reduced(r, x[i]);
        const kkb_node *atom = kkb_rebuild(g, node, x);
        return atom->op == node->op ? of_atom(r, atom) : atom;
    }
}

static const kkb_node *rewritten(kkb_rewriter *r, kkb_map *done, const kkb_node *node)
{
    const kkb_node *result = kkb_map_get(done, node);
    if (result || node->op < KKB_OP_NEG || node->op > KKB_OP_IF ||
        kkb_budget_is_spent(r->premises->budget))
        return result ? result : node;
    const kkb_node *other =
        kkb_is_guard(node) ? node->args[1] : kkb_function_formula(r->graph, node);
    if (other) {
        result = rewritten(r, done, other);
    } else {
        const kkb_node *args[3] = {NULL};
        for (int i = 0; i < node->count; i++)
            args[i] = rewritten(r, done, node->args[i]);
        result = of_operation(r, node, args);
    }
    kkb_budget_spend(r->premises->budget, 100);
    kkb_map_set(done, node, result);
    return result;
}

/* Every pass is right. A later one knows which atom of each family serves all of its members. */
const kkb_node *kkb_normal_form(kkb_premises *p, const kkb_node *node)
{
    kkb_rewriter r = {p, p->graph, .is_stale = true};
    const kkb_node *result = node;
    for (int pass = 0; pass < MOST_PASSES && r.is_stale && !kkb_is_integer(result, 0); pass++) {
        kkb_map done = {0};
        r.ring = kkb_ring_new(p->graph, p->budget, NULL, 0);
        r.is_stale = r.is_last = false;
        result = rewritten(&r, &done, node);
        kkb_ring_free(r.ring);
        r.ring = kkb_ring_new(p->graph, p->budget, NULL, 0); /* without the inner atoms */
        r.is_last = true;
        result = kkb_reduced(&r, result);
        kkb_ring_free(r.ring);
        kkb_map_clear(&done);
    }
    kkb_map_clear(&r.choices);
    return result->op == KKB_OP_TOO_LARGE ? node : result;
}
