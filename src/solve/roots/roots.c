#include "solve/roots/roots.h"

#include "eval/point.h"
#include "formula/build.h"

enum { WORK = 25000000 };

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

kkb_status kkb_find_roots(kkb_roots *out, kkb_graph *graph, const kkb_context *context,
                          const kkb_node *node, const kkb_node *domain, kkb_goal goal,
                          kkb_error *error)
{
    kkb_space space;
    kkb_status status = kkb_space_init(&space, graph, context, &(kkb_nodes){&domain, 1},
                                       WORK + 1000 * goal.bits, error);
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
