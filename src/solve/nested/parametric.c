#include "solve/nested/parametric.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/holes.h"
#include "solve/nested/implicit.h"
#include "solve/nested/unfold.h"

enum {
    LEAST_DEPTH = 6,
    EXTRA_DEPTH = 3,
    WORK_PER_LEVEL = 4000 /* and variable; narrow parameters deserve more than wide ones */
};

/* Cuts finer than the parameters are known gain nothing. */
static long useful_depth(const kkb_parameters *parameters, long precision)
{
    long depth = precision;
    for (size_t i = 0; i < parameters->names.count; i++) {
        const kkb_interval *x = parameters->values[i];
        if (!kkb_interval_is_bounded(x))
            return LEAST_DEPTH;
        if (!kkb_interval_is_point(x))
            depth = KKB_MIN(depth, KKB_MAX(kkb_interval_size_exponent(x), 0) -
                                       kkb_interval_width_exponent(x) + EXTRA_DEPTH);
    }
    return KKB_MAX(depth, LEAST_DEPTH);
}

/* Returns whether every live candidate is finished. One with a single solution is, as soon as
   Newton's method stops narrowing it. */
static bool run(kkb_branch_and_bound *bb)
{
    kkb_budget *budget = &bb->space.budget;
    long allowance = WORK_PER_LEVEL * bb->depth * bb->space.dimension * (1 + bb->depth / 16);
    long start = budget->work;
    kkb_enqueue_domain(bb);
    while (bb->queue.count && mpfr_greaterequal_p(bb->queue.items[0]->upper, bb->lower)) {
        if (start - budget->work > allowance || kkb_budget_is_spent(budget))
            return false;
        kkb_candidate *c = kkb_queue_pop(&bb->queue);
        if (c->is_unique && c->next_axis >= 0)
            kkb_candidates_add(&bb->finished, c);
        else
            kkb_branch(bb, c);
    }
    kkb_candidates_clear(&bb->queue);
    kkb_drop_beaten(bb);
    return true;
}

static void enclose_variable(kkb_interval *out, kkb_branch_and_bound *bb, int variable)
{
    kkb_space *space = &bb->space;
    size_t waiting = bb->queue.count;
    for (size_t i = 0; i < waiting + bb->finished.count; i++) {
        const kkb_box *box =
            i < waiting ? &bb->queue.items[i]->box : &bb->finished.items[i - waiting]->box;
        kkb_space_load(space, space->tape, box, (long)mpfr_get_prec(out->lo));
        const kkb_interval *x = kkb_enclose(space->tape, space->values[variable]);
        kkb_interval_hull(out, i ? out : x, x);
    }
}

static const kkb_node *bound(kkb_interval *out, kkb_branch_and_bound *bb, const kkb_node *search)
{
    int variable = search->op <= KKB_OP_MINIMUM ? -1 : search->op == KKB_OP_SOLVE ? 0 : search->tag;
    bool is_finished = run(bb);
    if (!bb->queue.count && !bb->finished.count) {
        kkb_interval_set_whole(out, mpfr_inf_p(bb->lower) ? KKB_NOWHERE : KKB_PARTIAL);
        return NULL;
    }
    const kkb_node *unfolded = is_finished ? kkb_unfold(bb, variable) : NULL;
    if (variable >= 0) {
        enclose_variable(out, bb, variable);
        out->regularity = unfolded ? KKB_DEFINED : KKB_PARTIAL;
        return unfolded;
    }
    kkb_interval value;
    kkb_interval_init(&value, 63);
    kkb_enclose_maximum(&value, bb);
    value.regularity = unfolded || kkb_interval_is_bounded(&value) ? KKB_DEFINED : KKB_PARTIAL;
    (bb->goal.minimize ? kkb_interval_neg : kkb_interval_set)(out, &value);
    kkb_interval_clear(&value);
    return unfolded && bb->goal.minimize ? kkb_neg(bb->space.graph, unfolded) : unfolded;
}

/* A root is the maximizer of a constant that is defined only there. */
static const kkb_node *bound_with_parameters(kkb_interval *out, kkb_graph *graph,
                                             const kkb_node *search, const kkb_context *context)
{
    const kkb_nodes domains = {(const kkb_node **)search->args + 1, (size_t)search->count - 1};
    const kkb_node *body = search->args[0];
    if (kkb_may_have_holes(graph, body))
        return NULL;
    if (search->op == KKB_OP_SOLVE)
        body = kkb_if(graph, body, KKB_ZERO, kkb_integer(graph, 0),
                      kkb_leaf(graph, KKB_OP_UNDEFINED, 0));
    kkb_goal goal = {useful_depth(context->parameters, (long)mpfr_get_prec(out->lo)),
                     .value_only = search->op <= KKB_OP_MINIMUM,
                     .minimize = search->op == KKB_OP_MINIMUM || search->op == KKB_OP_ARGMIN};
    kkb_error ignored;
    kkb_branch_and_bound bb;
    const kkb_node *unfolded = NULL;
    if (kkb_branch_and_bound_init(&bb, graph, context, body, &domains, goal, &ignored) == KKB_OK) {
        bb.depth = goal.bits;
        unfolded = bound(out, &bb, search);
    }
    kkb_branch_and_bound_clear(&bb);
    return unfolded;
}

/* The inner space has coordinates of the same names as the outer one. */
static const kkb_node *unused_name(kkb_graph *graph, const kkb_nodes *used)
{
    for (unsigned n = 0;; n++) {
        char text[16];
        (void)snprintf(text, sizeof text, "#%u", n);
        const kkb_node *name = kkb_variable(graph, text, 0);
        if (kkb_nodes_find(used, name) < 0)
            return name;
    }
}

const kkb_node *kkb_bound_search(kkb_interval *out, kkb_graph *graph, const kkb_node *search,
                                 const kkb_parameters *outer, const kkb_context *context)
{
    kkb_graph *scratch = kkb_graph_new(graph);
    kkb_parameters own = {.values = outer->values};
    kkb_nodes used = {0};
    for (size_t i = 0; i < outer->names.count; i++)
        kkb_nodes_push(&used, outer->names.items[i]);
    for (size_t i = 0; i < outer->names.count; i++) {
        kkb_nodes_push(&own.names, unused_name(scratch, &used));
        kkb_nodes_push(&used, own.names.items[i]);
    }
    search = kkb_substitute(scratch, search, outer->names.items, own.names.items, own.names.count);
    kkb_context inner = *context;
    inner.parameters = &own;
    const kkb_node *unfolded = NULL;
    kkb_interval_set_whole(out, KKB_PARTIAL);
    if (search->op == KKB_OP_IMPLICIT)
        kkb_enclose_implicit(out, scratch, search, &inner);
    else if (kkb_is_search(search) && !(context->budget && kkb_budget_is_spent(context->budget)))
        unfolded = bound_with_parameters(out, scratch, search, &inner);
    if (unfolded)
        unfolded = kkb_import(graph, kkb_substitute(scratch, unfolded, own.names.items,
                                                    outer->names.items, own.names.count));
    kkb_nodes_clear(&used);
    kkb_nodes_clear(&own.names);
    kkb_graph_free(scratch);
    return unfolded;
}
