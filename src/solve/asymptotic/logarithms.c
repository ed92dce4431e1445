#include "solve/asymptotic/logarithms.h"

#include <stdlib.h>

#include "base/flint.h"
#include "formula/build.h"
#include "number/word.h"
#include "solve/algebra/normal.h"

/* With log u as the ring's first variable, Horner's rule leaves it outermost. */
static const kkb_node *cancelled(kkb_space *space, const kkb_node *node, const kkb_node *u)
{
    const kkb_node *log = kkb_apply(space->graph, KKB_OP_LOG, u);
    kkb_ring *ring = kkb_ring_new(space->graph, &space->budget, &log, 1);
    node = kkb_cancelled(space->graph, ring, node);
    kkb_ring_free(ring);
    return node;
}

/* The many terms of an asymptotic form are collected as powers of u. In powers of the coordinate,
   which differs from u by a sign and a number, they would cancel anew. */
static const kkb_node *collected(kkb_estimator *e, const kkb_node *node, const kkb_node *u)
{
    if (!e->has_form || u->op != KKB_OP_SUB)
        return cancelled(e->space, node, u);
    kkb_graph *g = e->space->graph;
    bool falls = kkb_number_of(u->args[0]);
    const kkb_node *name = kkb_variable(g, "'u", 0);
    const kkb_node *own[] = {u, u->args[falls]};
    const kkb_node *others[] = {name, (falls ? kkb_sub : kkb_add)(g, u->args[!falls], name)};
    node = cancelled(e->space, kkb_substitute(g, node, own, others, 2), name);
    return kkb_substitute(g, node, others, own, 2);
}

/* In the logarithms of primes, so that log 4 cancels 2 log 2. */
static const kkb_node *log_of_integer(kkb_graph *g, long n)
{
    n_factor_t factors;
    n_factor_init(&factors);
    if (n > 1)
        n_factor(&factors, (ulong)n, 1);
    const kkb_node *sum = kkb_integer(g, 0);
    for (int i = 0; i < factors.num; i++)
        sum = kkb_add(g, sum,
                      kkb_mul(g, kkb_integer(g, factors.exp[i]),
                              kkb_apply(g, KKB_OP_LOG, kkb_integer(g, (long)factors.p[i]))));
    return sum;
}

static const kkb_node *log_of(kkb_graph *g, const kkb_node *x)
{
    kkb_word q;
    if (kkb_number_of(x) && kkb_word_set_q(&q, x->data) && q.num > 0)
        return kkb_sub(g, log_of_integer(g, q.num), log_of_integer(g, q.den));
    return kkb_apply(g, KKB_OP_LOG, x);
}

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
    return kkb_add(g, lead,
                   e->has_form ? log_of(g, collected(e, x, u)) : kkb_apply(g, KKB_OP_LOG, x));
}

static bool is_positive(kkb_estimator *e, const kkb_node *x)
{
    const kkb_interval *factor = &kkb_estimate_of(e, x)->factor;
    return kkb_is_clear(factor) && mpfr_sgn(factor->lo) > 0;
}

static const kkb_node *split_all(kkb_estimator *e, kkb_map *done, const kkb_node *node,
                                 const kkb_node *u);

/* The logarithm of a positive x, as a sum over its factors. Stirling's formula cancels only so. */
static const kkb_node *log_of_factors(kkb_estimator *e, kkb_map *done, const kkb_node *x,
                                      const kkb_node *u)
{
    kkb_graph *g = e->space->graph;
    const kkb_node *const *a = x->args;
    const kkb_node *form = kkb_estimate_form(e, x);
    kkb_budget_spend(&e->space->budget, 10);
    if (kkb_budget_is_spent(&e->space->budget))
        return kkb_apply(g, KKB_OP_LOG, x);
    if (form)
        return log_of_factors(e, done, form, u);
    if (kkb_number_of(x))
        return log_of(g, x);
    if (x->op == KKB_OP_EXP)
        return split_all(e, done, a[0], u);
    if ((x->op == KKB_OP_MUL || x->op == KKB_OP_DIV) && is_positive(e, a[0]))
        return (x->op == KKB_OP_MUL ? kkb_add : kkb_sub)(g, log_of_factors(e, done, a[0], u),
                                                         log_of_factors(e, done, a[1], u));
    if (x->op == KKB_OP_POW && is_positive(e, a[0]))
        return kkb_mul(g, split_all(e, done, a[1], u), log_of_factors(e, done, a[0], u));
    if (x->op == KKB_OP_ROOT)
        return kkb_div(g, log_of_factors(e, done, a[0], u), kkb_integer(g, x->tag));
    const kkb_node *split = x == u ? NULL : split_logarithm(e, x, u);
    return split ? split : kkb_apply(g, KKB_OP_LOG, x);
}

/* Only the logarithms that arithmetic joins can cancel. */
static const kkb_node *split_all(kkb_estimator *e, kkb_map *done, const kkb_node *node,
                                 const kkb_node *u)
{
    kkb_graph *g = e->space->graph;
    const kkb_node *result = kkb_map_get(done, node);
    if (result || !(e->has_form || kkb_space_axes(e->space, node) & e->axes))
        return result ? result : node;
    const kkb_node *form = kkb_estimate_form(e, node);
    if (form) {
        result = split_all(e, done, form, u);
    } else if (node->op == KKB_OP_LOG || node->op == KKB_OP_LOG_BASE) {
        result = e->has_form && is_positive(e, node->args[0])
                     ? log_of_factors(e, done, node->args[0], u)
                     : split_logarithm(e, node->args[0], u);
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

static const kkb_estimate *of_collected(kkb_estimator *e, const kkb_node *node, const kkb_node *u)
{
    e->is_collecting = true;
    const kkb_estimate *g = kkb_estimate_of(e, collected(e, node, u));
    e->is_collecting = false;
    return g;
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
    const kkb_estimate *g = of_collected(e, split, u);
    kkb_estimate *result = kkb_estimate_new(e, g->size, &g->factor);
    result->factor.regularity = rough->factor.regularity;
    result->range = g->range;
    return kkb_interval_is_bounded(&g->factor) ? result : rough;
}

/* g's factor times exp(x), at this size. */
static const kkb_estimate *times_exp(kkb_estimator *e, kkb_magnitude size, const kkb_estimate *g,
                                     const kkb_interval *x)
{
    kkb_estimate *power = kkb_estimate_new(e, g->size, x);
    kkb_estimate *product = kkb_estimate_new(e, g->size, x);
    kkb_interval_exp(&power->factor, x);
    kkb_interval_mul(&product->factor, &g->factor, &power->factor);
    product->factor.regularity = g->factor.regularity;
    return kkb_estimate_new(e, size, &product->factor);
}

const kkb_estimate *kkb_reduce_exponent(kkb_estimator *e, const kkb_estimate *g, const kkb_node *u)
{
    kkb_magnitude size = g->size;
    if (!e->has_form || e->is_collecting || !size.exponent)
        return g;
    kkb_graph *graph = e->space->graph;
    kkb_map done = {0};
    const kkb_node *split = split_all(e, &done, size.exponent, u);
    kkb_map_clear(&done);
    const kkb_node *log = kkb_apply(graph, KKB_OP_LOG, u);
    const kkb_node *next = kkb_add(graph, log, kkb_integer(graph, 1));
    const kkb_node *c =
        collected(e, kkb_sub(graph, kkb_substitute(graph, split, &log, &next, 1), split), u);
    kkb_word p;
    if (!kkb_number_of(c) || !kkb_word_set_q(&p, c->data) || KKB_ORDER_ONE % p.den ||
        labs(p.num) > KKB_ORDER_ONE)
        return g;
    const kkb_interval *rest =
        kkb_estimate_range(e, of_collected(e, kkb_sub(graph, split, kkb_mul(graph, c, log)), u));
    size.order.of[0] -= p.num * (KKB_ORDER_ONE / p.den);
    size.exponent = NULL;
    return kkb_interval_is_bounded(rest) ? times_exp(e, size, g, rest) : g;
}

/* a - b = b (exp(d) - 1) for d = log a - log b, which is b d exp(s) for some s between 0 and d. */
const kkb_estimate *kkb_compare_logarithms(kkb_estimator *e, const kkb_node *node,
                                           const kkb_node *u, const kkb_estimate *rough)
{
    const kkb_node *const *x = node->args;
    if (!e->has_form || e->is_collecting || node->op != KKB_OP_SUB ||
        kkb_is_clear(&rough->factor) || !is_positive(e, x[0]) || !is_positive(e, x[1]))
        return rough;
    kkb_graph *graph = e->space->graph;
    kkb_map done = {0};
    const kkb_node *above = log_of_factors(e, &done, x[0], u);
    const kkb_node *below = log_of_factors(e, &done, x[1], u);
    kkb_map_clear(&done);
    const kkb_estimate *d = of_collected(e, kkb_sub(graph, above, below), u);
    const kkb_estimate *b = kkb_estimate_of(e, x[1]);
    const kkb_interval *range = kkb_estimate_range(e, d);
    if (!kkb_is_clear(&d->factor) || !kkb_interval_is_bounded(range) || d->size.exponent)
        return rough;
    kkb_magnitude size = {kkb_order_times(b->size.order, d->size.order, 1), b->size.exponent};
    kkb_estimate *product = kkb_estimate_new(e, size, range);
    kkb_estimate *way = kkb_estimate_new(e, size, range);
    kkb_interval_set_si(&product->factor, 0);
    kkb_interval_hull(&way->factor, &product->factor, range);
    kkb_interval_mul(&product->factor, &b->factor, &d->factor);
    return times_exp(e, size, product, &way->factor);
}
