#include "formula/lower.h"

#include "base/limits.h"
#include "base/map.h"
#include "formula/binder.h"
#include "formula/build.h"
#include "formula/derivative.h"
#include "formula/holes.h"
#include "number/rational.h"

/* The slope of log(x) must not be defined where log(x) is not. A guard that always holds marks a
   partial derivative; it goes if the other variables get values. */
static const kkb_node *lower_diff(kkb_graph *graph, const kkb_node *body, const kkb_node *variable,
                                  const kkb_node *point)
{
    const kkb_node *slope = kkb_derivative(graph, body, variable);
    if (!slope) /* kkb_defer_diff has found one for any values */
        return kkb_leaf(graph, KKB_OP_TOO_LARGE, 0);
    const kkb_node *others = kkb_across_holes(graph, body, variable, point);
    if (others)
        body = kkb_if(graph, others, KKB_ANY_SIGN, body, kkb_leaf(graph, KKB_OP_UNDEFINED, 0));
    return kkb_substitute(graph, kkb_if(graph, body, KKB_ANY_SIGN, slope, slope), &variable, &point,
                          1);
}

/* Also inside other binders. */
static bool has_search_on(const kkb_node *node, const kkb_node *variable)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool has = false;
    for (size_t i = 0; i < parts.count && !has; i++) {
        const kkb_node *part = parts.items[i];
        for (int j = 0; j < part->count && kkb_is_binder(part) && !has; j++)
            has = kkb_is_search(part) ? kkb_depends_on(part, variable)
                                      : has_search_on(part->args[j], variable);
    }
    kkb_nodes_clear(&parts);
    return has;
}

/* The definition of a derivative holds where Leibniz's rule does not. */
static const kkb_node *limit_of_quotient(kkb_graph *graph, const kkb_node *body,
                                         const kkb_node *variable)
{
    const kkb_node *h = kkb_fresh_variable(graph, body);
    const kkb_node *moved = kkb_add(graph, variable, h);
    const kkb_node *rise = kkb_sub(graph, kkb_substitute(graph, body, &variable, &moved, 1), body);
    const kkb_node *zero = kkb_integer(graph, 0);
    return kkb_close(graph, KKB_OP_LIMIT, 0, (kkb_opened){kkb_div(graph, rise, h), h, zero, zero});
}

/* The body gets a variable of its own, so that a value for x moves only the point. */
const kkb_node *kkb_defer_diff(kkb_graph *graph, const kkb_node *body, const kkb_node *variable)
{
    if (body->binders && !kkb_derivative(graph, kkb_lower(graph, body), variable))
        return has_search_on(body, variable) ? NULL : limit_of_quotient(graph, body, variable);
    if (!kkb_depends_on(body, variable))
        return lower_diff(graph, body, variable, variable);
    const kkb_node *own = kkb_variable(graph, "'", body->deferred + 1);
    const kkb_node *args[] = {kkb_substitute(graph, body, &variable, &own, 1), own, variable};
    return kkb_make(graph, KKB_OP_DIFF, 0, NULL, args, 3);
}

static const kkb_node *root_of_index(kkb_graph *graph, const kkb_node *x, long n)
{
    const kkb_node *root = kkb_build(graph, KKB_OP_ROOT, (int)(n < 0 ? -n : n), NULL, &x, 1);
    return n < 0 ? kkb_div(graph, kkb_integer(graph, 1), root) : root;
}

/* x^(1/n), but -(-x)^(1/n) for a negative x and an odd n. */
static const kkb_node *lower_radical(kkb_graph *graph, const kkb_node *x, const kkb_node *index)
{
    mpq_srcptr n = kkb_number_of(index);
    if (n && kkb_rational_is_integer(n) && mpq_sgn(n) && mpz_sizeinbase(mpq_numref(n), 2) < 32)
        return root_of_index(graph, x, mpz_get_si(mpq_numref(n)));
    const kkb_node *one = kkb_integer(graph, 1);
    const kkb_node *exponent = kkb_div(graph, one, index);
    const kkb_node *power = kkb_apply2(graph, KKB_OP_POW, x, exponent);
    const kkb_node *mirrored =
        kkb_neg(graph, kkb_apply2(graph, KKB_OP_POW, kkb_neg(graph, x), exponent));
    const kkb_node *half = kkb_div(graph, kkb_sub(graph, index, one), kkb_integer(graph, 2));
    const kkb_node *excess = kkb_sub(graph, half, kkb_apply(graph, KKB_OP_FLOOR, half));
    const kkb_node *below = kkb_if(graph, excess, KKB_ZERO, mirrored, power);
    return below == power ? power : kkb_if(graph, x, KKB_NONNEGATIVE, power, below);
}

const kkb_node *kkb_defer_radical(kkb_graph *graph, const kkb_node *x, const kkb_node *index)
{
    if (index->op == KKB_OP_NUMBER)
        return lower_radical(graph, x, index);
    return kkb_make(graph, KKB_OP_RADICAL, 0, NULL, (const kkb_node *[]){x, index}, 2);
}

static const kkb_node *lower(kkb_graph *graph, kkb_map *done, const kkb_node *node)
{
    const kkb_node *result = node->deferred ? kkb_map_get(done, node) : node;
    if (result)
        return result;
    const kkb_node *x[1 + KKB_MAX_DIMENSION] = {node, node, node}; /* a search has the most */
    for (int i = 0; i < node->count; i++)
        x[i] = lower(graph, done, node->args[i]);
    result = node->op == KKB_OP_DIFF      ? lower_diff(graph, x[0], x[1], x[2])
             : node->op == KKB_OP_RADICAL ? lower_radical(graph, x[0], x[1])
                                          : kkb_rebuild(graph, node, x);
    kkb_map_set(done, node, result);
    return result;
}

const kkb_node *kkb_lower(kkb_graph *graph, const kkb_node *node)
{
    kkb_map done = {0};
    node = lower(graph, &done, node);
    kkb_map_clear(&done);
    return node;
}
