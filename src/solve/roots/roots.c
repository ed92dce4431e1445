#include "solve/roots/roots.h"

#include "eval/point.h"
#include "formula/build.h"
#include "solve/closed/closed.h"

enum { WORK = 25000000, NESTING_FACTOR = 4 };

/* A formula that is undefined throughout is a mistake, not one without roots. */
static kkb_status require_somewhere(kkb_space *space, const kkb_node *node, kkb_error *error)
{
    kkb_space_load(space, space->tape, &space->whole, 127);
    if (kkb_enclose(space->tape, node)->regularity != KKB_NOWHERE)
        return kkb_check_size(node, error);
    kkb_signs ignored;
    return kkb_constant_sign(&ignored, space->graph, space->context,
                             kkb_space_at_simplest(space, node, &space->whole), error);
}

static kkb_status find(kkb_roots *out, kkb_graph *graph, const kkb_context *context,
                       const kkb_node *node, const kkb_node *domain, kkb_goal goal,
                       kkb_error *error)
{
    kkb_space space;
    long work = (WORK + 1000 * goal.bits) * (kkb_has_varying_search(node) ? NESTING_FACTOR : 1);
    kkb_status status =
        kkb_space_init(&space, graph, context, &(kkb_nodes){&domain, 1}, work, error);
    const kkb_node *charted = status == KKB_OK ? kkb_space_chart(&space, node) : NULL;
    if (status == KKB_OK)
        status = require_somewhere(&space, charted, error);
    if (status == KKB_OK) {
        kkb_find_roots_in(out, &space, charted, goal);
        kkb_add_holes_of_diff(out, &space, node, goal);
    }
    out->was_short = space.budget.was_short;
    kkb_space_clear(&space);
    return status;
}

static bool are_certified(const kkb_roots *roots)
{
    for (size_t i = 0; i < roots->count; i++)
        if (!roots->items[i].is_certified)
            return false;
    return true;
}

/* Closed forms first, as for an optimum. */
kkb_status kkb_find_roots(kkb_roots *out, kkb_graph *graph, const kkb_context *context,
                          const kkb_node *node, const kkb_node *domain, kkb_goal goal,
                          kkb_error *error)
{
    const kkb_node *closed = kkb_closed_form(graph, context, node, &(kkb_nodes){&domain, 1});
    KKB_TRY(find(out, graph, context, closed, domain, goal, error));
    if (closed == node || are_certified(out))
        return KKB_OK;
    kkb_error ignored;
    kkb_roots other = {0};
    if (find(&other, graph, context, node, domain, goal, &ignored) == KKB_OK &&
        are_certified(&other)) {
        kkb_roots first = *out;
        *out = other;
        other = first;
    }
    kkb_roots_clear(&other);
    return KKB_OK;
}
