#include "solve/exact/settle.h"

#include "base/memory.h"
#include "formula/build.h"
#include "formula/holes.h"
#include "formula/of_number.h"
#include "solve/exact/identify.h"

/* Returns its formula. */
static const kkb_node *enclose(kkb_interval *out, kkb_graph *graph, kkb_algebraic *x, kkb_goal goal)
{
    enum { GUARD = 64 };
    slong size = (slong)fmpz_bits(fmpq_numref(x->hi)) + (slong)fmpz_bits(fmpq_numref(x->lo));
    kkb_interval_set_precision(out, goal.bits + GUARD + size);
    kkb_algebraic_get_interval(out, x);
    return kkb_algebraic_formula(graph, x);
}

static bool settle_value(kkb_optimum *optimum, kkb_graph *graph, const kkb_context *context,
                         const kkb_node *node, const kkb_nodes *domains, kkb_goal goal)
{
    const kkb_node *args[1 + KKB_MAX_DIMENSION] = {node};
    for (size_t i = 0; i < domains->count; i++)
        args[i + 1] = domains->items[i];
    const kkb_node *search = kkb_make(graph, goal.minimize ? KKB_OP_MINIMUM : KKB_OP_MAXIMUM, 0,
                                      NULL, args, (int)domains->count + 1);
    kkb_algebraic value;
    kkb_algebraic_init(&value);
    bool is_found = kkb_identify(&value, graph, search, &optimum->value, context);
    if (is_found) {
        optimum->exact = enclose(&optimum->value, graph, &value, goal);
        optimum->is_value_known = true;
    }
    kkb_algebraic_clear(&value);
    return is_found;
}

/* Whether the optimizers are not known, or are points of which one has no formula. One that is only
   approached solves no equation, and would lose its row. */
static bool lacks_points(const kkb_optimum *optimum, size_t dimension)
{
    bool lacks = optimum->may_have_rivals;
    for (size_t i = 0; i < optimum->count * dimension; i++) {
        const kkb_coordinate *x = &optimum->optimizers[i / dimension].at[i % dimension];
        if (optimum->outcome == KKB_CERTIFIED && (x->is_irrelevant || x->infinite))
            return false;
        lacks |= !x->exact;
    }
    return optimum->outcome != KKB_CERTIFIED ||
           (lacks && !optimum->has_plateau && !optimum->has_others && !optimum->may_be_unattained);
}

void kkb_settle_optimum(kkb_optimum *optimum, kkb_graph *graph, const kkb_context *context,
                        const kkb_node *node, const kkb_nodes *domains, kkb_goal goal)
{
    bool is_exact = optimum->outcome == KKB_CERTIFIED && optimum->exact;
    if (optimum->outcome == KKB_UNBOUNDED || kkb_may_have_holes(graph, node) ||
        (!is_exact && !settle_value(optimum, graph, context, node, domains, goal)))
        return;
    kkb_solutions points = {0};
    optimum->outcome = goal.value_only ? KKB_CERTIFIED : optimum->outcome;
    bool are_all = !goal.value_only && lacks_points(optimum, domains->count) &&
                   kkb_solve_exactly(&points, graph, context, domains, node, optimum->exact);
    if (points.count && (are_all || optimum->outcome != KKB_CERTIFIED)) {
        kkb_optimum_clear_optimizers(optimum);
        optimum->outcome = KKB_CERTIFIED;
        optimum->has_others = !are_all;
        for (size_t i = 0; i < (are_all ? points.count : 1); i++) {
            kkb_optimizer optimizer;
            kkb_optimizer_init(&optimizer);
            for (int j = 0; j < KKB_MAX_DIMENSION; j++) {
                kkb_coordinate *x = &optimizer.at[j];
                x->exact = enclose(&x->range, graph, &points.items[i].at[j], goal);
            }
            KKB_PUSH(optimum->optimizers, optimum->count, optimizer);
        }
    }
    kkb_solutions_clear(&points);
}

void kkb_settle_roots(kkb_roots *roots, kkb_graph *graph, const kkb_context *context,
                      const kkb_node *node, const kkb_node *domain, kkb_goal goal)
{
    kkb_solutions points = {0};
    if (!kkb_may_have_holes(graph, node) &&
        kkb_solve_exactly(&points, graph, context, &(kkb_nodes){&domain, 1}, node,
                          kkb_integer(graph, 0))) {
        kkb_roots_clear(roots);
        for (size_t i = 0; i < points.count; i++) {
            kkb_root root = {.is_certified = true};
            kkb_interval_init(&root.range, 63);
            root.exact = enclose(&root.range, graph, &points.items[i].at[0], goal);
            KKB_PUSH(roots->items, roots->count, root);
        }
    }
    kkb_solutions_clear(&points);
}
