#include "solve/asymptotic/logarithms.h"

#include "formula/build.h"
#include "solve/algebra/normal.h"

/* log x = E - p log u + log(x u^p/exp E), for x of the size exp(E)/u^p. NULL for any other x. */
static const kkb_node *split_logarithm(kkb_estimator *e, const kkb_node *x, const kkb_node *u)
{
    kkb_graph *g = e->space->graph;
    const kkb_estimate *own = kkb_estimate_of(e, x);
    kkb_magnitude size = own->size;
    if (!kkb_is_clear(&own->factor) || mpfr_sgn(own->factor.lo) < 0 || size.order.of[1] ||
        size.order.of[2] || (!size.order.of[0] && !size.exponent))
        return NULL;
    const kkb_node *p = kkb_div(g, kkb_integer(g, size.order.of[0]), kkb_integer(g, KKB_ORDER_ONE));
    const kkb_node *lead = kkb_times(g, kkb_neg(g, p), kkb_apply(g, KKB_OP_LOG, u));
    if (size.order.of[0])
        x = kkb_mul(g, x, kkb_apply2(g, KKB_OP_POW, u, p));
    if (size.exponent) {
        x = kkb_div(g, x, kkb_apply(g, KKB_OP_EXP, size.exponent));
        lead = kkb_add(g, lead, size.exponent);
    }
    return kkb_add(g, lead, kkb_apply(g, KKB_OP_LOG, x));
}

/* Only the logarithms that arithmetic joins can cancel. */
static const kkb_node *split_all(kkb_estimator *e, kkb_map *done, const kkb_node *node,
                                 const kkb_node *u)
{
    kkb_graph *g = e->space->graph;
    const kkb_node *result = kkb_map_get(done, node);
    if (result || !(kkb_space_axes(e->space, node) & e->axes))
        return result ? result : node;
    if (node->op == KKB_OP_LOG || node->op == KKB_OP_LOG_BASE) {
        result = split_logarithm(e, node->args[0], u);
        if (result && node->op == KKB_OP_LOG_BASE)
            result = kkb_div(g, result, kkb_apply(g, KKB_OP_LOG, node->args[1]));
    } else if (node->op >= KKB_OP_NEG && node->op <= KKB_OP_POW) {
        const kkb_node *args[] = {split_all(e, done, node->args[0], u),
                                  split_all(e, done, node->args[node->count - 1], u)};
        result = kkb_rebuild(g, node, args);
    }
    kkb_map_set(done, node, result ? result : node);
    return result ? result : node;
}

/* With log u as the ring's first variable, Horner's rule leaves it outermost. */
static const kkb_node *collected(kkb_space *space, const kkb_node *node, const kkb_node *u)
{
    const kkb_node *log = kkb_apply(space->graph, KKB_OP_LOG, u);
    kkb_ring *ring = kkb_ring_new(space->graph, &space->budget, &log, 1);
    node = kkb_cancelled(space->graph, ring, node);
    kkb_ring_free(ring);
    return node;
}

const kkb_estimate *kkb_collect_logarithms(kkb_estimator *e, const kkb_node *node,
                                           const kkb_node *u, const kkb_estimate *rough)
{
    if ((node->op != KKB_OP_ADD && node->op != KKB_OP_SUB) || e->is_collecting ||
        !(kkb_interval_signs(&rough->factor) & KKB_ZERO))
        return rough;
    kkb_map done = {0};
    const kkb_node *split = split_all(e, &done, node, u);
    kkb_map_clear(&done);
    if (split == node)
        return rough;
    e->is_collecting = true;
    const kkb_estimate *g = kkb_estimate_of(e, collected(e->space, split, u));
    e->is_collecting = false;
    kkb_estimate *result = kkb_estimate_new(e, g->size, &g->factor);
    result->factor.regularity = rough->factor.regularity;
    result->range = g->range;
    return kkb_interval_is_bounded(&g->factor) ? result : rough;
}
