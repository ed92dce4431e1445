#include "formula/holes.h"

#include "base/map.h"
#include "formula/build.h"
#include "formula/function.h"
#include "number/rational.h"

/* NULL if the rule for this operation never fails. */
static const kkb_node *singularity_of(kkb_graph *graph, const kkb_node *node)
{
    const kkb_node *const *x = node->args;
    mpq_srcptr exponent = node->op == KKB_OP_POW ? kkb_number_of(x[1]) : NULL;
    switch (node->op) {
    case KKB_OP_POW: return exponent && kkb_rational_is_integer(exponent) ? NULL : x[0];
    case KKB_OP_ROOT:
    case KKB_OP_ABS: return x[0];
    case KKB_OP_ASIN:
    case KKB_OP_ACOS: return kkb_sub(graph, kkb_integer(graph, 1), kkb_mul(graph, x[0], x[0]));
    case KKB_OP_FUNCTION: return kkb_function_singularity(graph, node);
    case KKB_OP_MIN:
    case KKB_OP_MAX: return kkb_sub(graph, x[0], x[1]);
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND:
        return kkb_apply(graph, node->op == KKB_OP_ROUND ? KKB_OP_COS : KKB_OP_SIN,
                         kkb_mul(graph, kkb_leaf(graph, KKB_OP_PI, 0), x[0]));
    case KKB_OP_IF: return kkb_is_guard(node) || kkb_differentiated(node) ? NULL : x[0];
    default: return NULL;
    }
}

/* If there is a derivative on a lone kink, both branches have that one. */
static bool has_harmless_holes(kkb_graph *graph, const kkb_nodes *parts)
{
    size_t kinks = 0;
    for (size_t i = 0; i < parts->count; i++)
        if (parts->items[i]->has_variable && singularity_of(graph, parts->items[i]) &&
            (!kkb_is_kink(parts->items[i]) || kinks++))
            return false;
    return true;
}

const kkb_node *kkb_across_holes(kkb_graph *graph, const kkb_node *body, const kkb_node *variable,
                                 const kkb_node *point)
{
    kkb_nodes parts = {0};
    kkb_nodes causes = {0};
    kkb_nodes involved = {0};
    kkb_subformulas(&parts, &body, 1);
    kkb_find_singularities(&causes, graph, body);
    kkb_nodes_push(&causes, point);
    kkb_subformulas(&involved, causes.items, causes.count);
    bool matters = kkb_nodes_find(&involved, variable) >= 0 && !has_harmless_holes(graph, &parts);
    const kkb_node *sum = NULL;
    for (size_t i = 0; i < parts.count && matters; i++) {
        const kkb_node *other = parts.items[i];
        if (other->op == KKB_OP_VARIABLE && other != variable &&
            kkb_nodes_find(&involved, other) >= 0)
            sum = sum ? kkb_add(graph, sum, other) : other;
    }
    kkb_nodes_clear(&involved);
    kkb_nodes_clear(&causes);
    kkb_nodes_clear(&parts);
    return sum;
}

const kkb_node *kkb_differentiated(const kkb_node *node)
{
    return node->op == KKB_OP_IF && node->tag == KKB_ANY_SIGN && node->args[1] == node->args[2]
               ? node->args[0]
               : NULL;
}

bool kkb_is_partial(const kkb_node *derivative)
{
    const kkb_node *function = derivative->args[0];
    return kkb_is_guard(function) && function->tag == KKB_ANY_SIGN &&
           !kkb_is_constant(function->args[0]);
}

void kkb_find_singularities(kkb_nodes *out, kkb_graph *graph, const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *singularity = singularity_of(graph, parts.items[i]);
        if (singularity)
            kkb_nodes_add(out, singularity);
    }
    kkb_nodes_clear(&parts);
}

bool kkb_may_have_holes(kkb_graph *graph, const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_nodes causes = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count; i++)
        if (kkb_differentiated(parts.items[i]))
            kkb_find_singularities(&causes, graph, kkb_differentiated(parts.items[i]));
    bool has_cause = false;
    for (size_t i = 0; i < causes.count; i++)
        has_cause |= causes.items[i]->has_variable;
    kkb_nodes_clear(&parts);
    kkb_nodes_clear(&causes);
    return has_cause;
}

static void find_jumps(kkb_nodes *out, kkb_graph *graph, kkb_map *seen, const kkb_node *node)
{
    if (!node->has_variable || kkb_differentiated(node) || kkb_is_binder(node) ||
        kkb_map_get(seen, node))
        return;
    kkb_map_set(seen, node, node);
    bool is_step = kkb_is_switch(node) && !kkb_is_kink(node) && !kkb_is_guard(node);
    /* As 0^x does, and binomial(x, y) next to (-1, 0). */
    bool may_jump = (node->op == KKB_OP_POW || node->op == KKB_OP_FUNCTION) && node->count > 1 &&
                    node->args[1]->has_variable;
    if (is_step || (may_jump && singularity_of(graph, node)))
        kkb_nodes_add(out, singularity_of(graph, node));
    for (int i = kkb_is_guard(node); i < node->count; i++)
        find_jumps(out, graph, seen, node->args[i]);
}

void kkb_find_jumps(kkb_nodes *out, kkb_graph *graph, const kkb_node *node)
{
    kkb_map seen = {0};
    find_jumps(out, graph, &seen, node);
    kkb_map_clear(&seen);
}
