/* Setting up a maximization, and taking it down. */
#include <limits.h>

#include "formula/build.h"
#include "solve/optimize/branch_and_bound.h"

enum { WORK = 40000000, FIRST_DEPTH = 80, FIRST_GUARD = 40, NESTING_FACTOR = 4, MOST_NESTED = 2 };

kkb_status kkb_branch_and_bound_init(kkb_branch_and_bound *bb, kkb_graph *graph,
                                     const kkb_context *context, const kkb_node *node,
                                     const kkb_nodes *domains, kkb_goal goal, kkb_error *error)
{
    kkb_space *space = &bb->space;
    *bb = (kkb_branch_and_bound){
        .algebra.space = space, .goal = goal, .depth = FIRST_DEPTH, .guard = FIRST_GUARD};
    mpfr_init2(bb->lower, 63);
    mpfr_set_inf(bb->lower, -1);
    KKB_TRY(kkb_space_init(space, graph, context, domains, WORK + 1000 * goal.bits, error));
    const kkb_node *charted = kkb_space_chart(space, goal.minimize ? kkb_neg(graph, node) : node);
    bb->objective = kkb_space_restrict(space, charted, kkb_leaf(graph, KKB_OP_UNDEFINED, 0));
    if (space->budget.work < LONG_MAX / NESTING_FACTOR && node->binders <= MOST_NESTED &&
        kkb_has_varying_search(bb->objective))
        space->budget.work *= NESTING_FACTOR; /* each box is a search */
    kkb_relaxations_init(&bb->relaxations, graph, bb->objective);
    return kkb_check_size(bb->objective, error);
}

void kkb_branch_and_bound_clear(kkb_branch_and_bound *bb)
{
    kkb_candidates_clear(&bb->queue);
    kkb_candidates_clear(&bb->finished);
    kkb_strata_clear(&bb->strata);
    kkb_algebra_clear(&bb->algebra);
    kkb_box_clear(&bb->incumbent);
    mpfr_clear(bb->lower);
    kkb_space_clear(&bb->space);
}

void kkb_drop_beaten(kkb_branch_and_bound *bb)
{
    kkb_candidates *list = &bb->finished;
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (mpfr_less_p(list->items[i]->upper, bb->lower))
            kkb_candidate_free(list->items[i]);
        else
            list->items[kept++] = list->items[i];
    }
    list->count = kept;
}
