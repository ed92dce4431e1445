/* The special functions whose values a step apart are related. Each is written with the greatest
   argument of its family, since it is defined there wherever it is at a lesser one. */
#include <stdlib.h>

#include "formula/build.h"
#include "formula/function.h"
#include "solve/laws/rewriter.h"

enum { MOST_STEPS = 32, MOST_NUMBER = 200 };

static const kkb_node *call(kkb_graph *g, const char *name, const kkb_node *x)
{
    return kkb_build(g, KKB_OP_FUNCTION, 0, kkb_function_named(name), &x, 1);
}

static const kkb_node *plus(kkb_graph *g, const kkb_node *x, long n)
{
    return kkb_add(g, x, kkb_integer(g, n));
}

/* x (x + 1) ... (x + count - 1) */
static const kkb_node *rising(kkb_graph *g, const kkb_node *x, long count)
{
    const kkb_node *product = kkb_integer(g, 1);
    for (long i = 0; i < count; i++)
        product = kkb_mul(g, product, plus(g, x, i));
    return product;
}

/* 1/(x + 1) + ... + 1/(x + count) */
static const kkb_node *reciprocals(kkb_graph *g, const kkb_node *x, long count)
{
    const kkb_node *sum = kkb_integer(g, 0);
    for (long i = 1; i <= count; i++)
        sum = kkb_add(g, sum, kkb_div(g, kkb_integer(g, 1), plus(g, x, i)));
    return sum;
}

/* Whether it is an integer of moderate size. */
static bool get_count(long *out, const kkb_node *node)
{
    mpq_srcptr q = kkb_number_of(node);
    bool is_count =
        q && mpz_cmp_ui(mpq_denref(q), 1) == 0 && mpz_cmpabs_ui(mpq_numref(q), MOST_NUMBER) <= 0;
    *out = is_count ? mpz_get_si(mpq_numref(q)) : 0;
    return is_count;
}

/* From x to the greatest argument of this function that is a few whole steps above it. */
static long steps_to_top(kkb_rewriter *r, const char *name, const kkb_node *x)
{
    kkb_graph *g = r->graph;
    kkb_terms terms = kkb_terms_of(r, x, kkb_integer(g, 1));
    long shift = 0;
    for (size_t i = 0; i < terms.count; i++)
        if (kkb_is_integer(terms.items[i].part, 1))
            get_count(&shift, kkb_apply(g, KKB_OP_FLOOR, terms.items[i].weight));
    free(terms.items);
    const kkb_node *family = call(g, name, kkb_reduced(r, plus(g, x, -shift)));
    const kkb_node *before = kkb_map_get(&r->choices, family);
    long top = shift;
    if (before)
        get_count(&top, before);
    if (labs(top - shift) > MOST_STEPS)
        return 0;
    r->is_stale |= top < shift;
    top = top < shift ? shift : top;
    kkb_map_set(&r->choices, family, kkb_integer(g, top));
    return top - shift;
}

static const kkb_node *gamma_of(kkb_rewriter *r, const kkb_node *x)
{
    kkb_graph *g = r->graph;
    const kkb_node *half = kkb_integer_power(g, 2, -1);
    long steps;
    x = kkb_reduced(r, x);
    if (get_count(&steps, x) && steps > 0)
        return rising(g, kkb_integer(g, 1), steps - 1);
    if (get_count(&steps, kkb_sub(g, x, half)))
        return kkb_mul(g, kkb_law_of_root(r, kkb_leaf(g, KKB_OP_PI, 0), 2),
                       kkb_div(g, rising(g, half, steps), rising(g, x, -steps)));
    steps = steps_to_top(r, "Gamma", x);
    return kkb_div(g, call(g, "Gamma", kkb_reduced(r, plus(g, x, steps))), rising(g, x, steps));
}

static const kkb_node *harmonic_of(kkb_rewriter *r, const kkb_node *x)
{
    kkb_graph *g = r->graph;
    long steps;
    if (get_count(&steps, x) && steps >= 0)
        return reciprocals(g, kkb_integer(g, 0), steps);
    steps = steps_to_top(r, "harmonic", x);
    return kkb_sub(g, call(g, "harmonic", kkb_reduced(r, plus(g, x, steps))),
                   reciprocals(g, x, steps));
}

/* binomial(k + m, k) = (k + m)!/(k! m!), where 1/k! = (k + 1)/(k + 1)! holds even at a pole of k!.
   So k and m are raised first, and then it becomes factorials if both are past the poles. */
static const kkb_node *binomial_of(kkb_rewriter *r, const kkb_node *node)
{
    kkb_graph *g = r->graph;
    const kkb_node *total = plus(g, node->args[0], 1);
    const kkb_node *parts[] = {plus(g, node->args[1], 1), kkb_sub(g, total, node->args[1])};
    if (!kkb_is_known(r->premises, total, KKB_POSITIVE))
        return node;
    const kkb_node *ratio = kkb_integer(g, 1);
    bool is_past_poles = true;
    for (int i = 0; i < 2; i++) {
        long steps = steps_to_top(r, "Gamma", parts[i]);
        ratio = kkb_mul(g, ratio, kkb_div(g, rising(g, parts[i], steps), rising(g, total, steps)));
        total = plus(g, total, steps);
        parts[i] = kkb_reduced(r, plus(g, parts[i], steps));
        is_past_poles = is_past_poles && kkb_is_known(r->premises, parts[i], KKB_POSITIVE);
    }
    if (is_past_poles) {
        const kkb_node *value = gamma_of(r, total);
        for (int i = 0; i < 2; i++)
            value = kkb_div(g, value, gamma_of(r, parts[i]));
        return kkb_mul(g, ratio, value);
    }
    const kkb_node *args[2];
    args[0] = kkb_reduced(r, plus(g, total, -1));
    args[1] = kkb_reduced(r, plus(g, parts[0], -1));
    return kkb_mul(g, ratio, kkb_rebuild(g, node, args));
}

const kkb_node *kkb_law_of_function(kkb_rewriter *r, const kkb_node *node)
{
    const kkb_node *x = node->args[0];
    if (kkb_is_function_named(node, "Gamma"))
        return gamma_of(r, x);
    if (kkb_is_function_named(node, "factorial"))
        return gamma_of(r, plus(r->graph, x, 1));
    if (kkb_is_function_named(node, "harmonic"))
        return harmonic_of(r, x);
    return kkb_is_function_named(node, "binomial") ? binomial_of(r, node) : node;
}
