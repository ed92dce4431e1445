#include "solve/nested/parametric.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/derivative.h"
#include "formula/holes.h"
#include "solve/calculus/calculus.h"
#include "solve/nested/implicit.h"
#include "solve/nested/unfold.h"

enum {
    LEAST_DEPTH = 6,
    SPARED_DEPTH = 1,
    BOXES_PER_LEVEL = 12 /* in one variable; narrow parameters deserve more than wide ones */
};

/* Cuts finer than the parameters are known gain nothing. */
static long useful_depth(const kkb_parameters *parameters, const kkb_node *search, long precision)
{
    long depth = precision;
    for (size_t i = 0; i < parameters->names.count; i++) {
        const kkb_interval *x = parameters->values[i];
        if (!kkb_depends_on(search, parameters->names.items[i]))
            continue;
        if (!kkb_interval_is_bounded(x))
            return LEAST_DEPTH;
        if (!kkb_interval_is_point(x))
            depth = KKB_MIN(depth, KKB_MAX(kkb_interval_size_exponent(x), 0) -
                                       kkb_interval_width_exponent(x) - SPARED_DEPTH);
    }
    return KKB_MAX(depth, LEAST_DEPTH);
}

/* Leaves every live candidate among the finished ones, however wide it is. One with a single
   solution is finished as soon as Newton's method stops narrowing it. */
static void run(kkb_branch_and_bound *bb)
{
    long n = bb->space.dimension;
    long allowance = BOXES_PER_LEVEL * bb->depth * n * n * (1 + bb->depth / 16);
    kkb_enqueue_domain(bb);
    while (bb->queue.count) {
        kkb_candidate *c = kkb_queue_pop(&bb->queue);
        if (mpfr_less_p(c->upper, bb->lower) || (c->is_unique && c->next_axis >= 0) ||
            (long)bb->serial > allowance || kkb_budget_is_spent(&bb->space.budget))
            kkb_candidates_add(&bb->finished, c);
        else
            kkb_branch(bb, c);
    }
    kkb_drop_beaten(bb);
}

/* The hull of each formula's values on the live candidates. */
static void enclose_on_live(kkb_interval *out, kkb_branch_and_bound *bb,
                            const kkb_node *const *nodes, size_t count)
{
    kkb_space *space = &bb->space;
    for (size_t i = 0; i < bb->finished.count; i++) {
        kkb_space_load(space, space->tape, &bb->finished.items[i]->box, bb->depth + bb->guard);
        for (size_t j = 0; j < count; j++) {
            const kkb_interval *x = kkb_enclose(space->tape, nodes[j]);
            kkb_interval_hull(&out[j], i ? &out[j] : x, x);
        }
    }
}

/* Whether the parameters are variables, and each maximizer takes its value in its own box. */
static bool has_envelope(const kkb_branch_and_bound *bb)
{
    const kkb_parameters *parameters = bb->space.context->parameters;
    bool has = true;
    for (size_t i = 0; i < parameters->names.count; i++)
        has &= parameters->values[i]->regularity >= KKB_DEFINED;
    for (size_t i = 0; i < bb->finished.count; i++)
        has &= !bb->finished.items[i]->stratum->is_limit;
    return has;
}

/* Danskin's envelope theorem: the maximum changes as the objective does at a maximizer. */
static void enclose_slopes(kkb_interval *out, kkb_branch_and_bound *bb)
{
    kkb_graph *g = bb->space.graph;
    const kkb_nodes *names = &bb->space.context->parameters->names;
    kkb_nodes slopes = {0};
    for (size_t i = 0; i < names->count; i++) {
        const kkb_node *slope = kkb_envelope_slope(g, bb->objective, names->items[i]);
        slope = !slope              ? kkb_leaf(g, KKB_OP_TOO_LARGE, 0)
                : bb->goal.minimize ? kkb_neg(g, slope)
                                    : slope;
        kkb_nodes_push(&slopes, kkb_if(g, bb->objective, KKB_ANY_SIGN, slope, slope));
    }
    enclose_on_live(out, bb, slopes.items, slopes.count);
    for (size_t i = 0; i < names->count; i++)
        kkb_interval_limit(&out[i], KKB_DEFINED);
    kkb_nodes_clear(&slopes);
}

/* In one variable: whether the objective is strictly concave across all the live candidates. It
   then has just one maximizer, also while that moves onto an end of the domain. */
static bool is_concave_on_live(kkb_branch_and_bound *bb)
{
    kkb_space *space = &bb->space;
    kkb_box hull;
    kkb_box_init_set(&hull, &bb->finished.items[0]->box);
    for (size_t i = 1; i < bb->finished.count; i++)
        kkb_box_include(&hull, &bb->finished.items[i]->box);
    kkb_space_load(space, space->tape, &hull, bb->depth + bb->guard);
    bool holds = space->dimension == 1 && !space->integers && !hull.open_lo && !hull.open_hi &&
                 kkb_enclose(space->tape, bb->objective)->regularity == KKB_SMOOTH;
    kkb_box_clear(&hull);
    if (!holds)
        return false;
    kkb_equation slope = {
        .value = kkb_equation_slope(&(kkb_equation){.value = bb->objective}, space, 0)};
    return kkb_enclosed_signs(space->tape, kkb_equation_slope(&slope, space, 0)) == KKB_NEGATIVE;
}

static const kkb_node *bound(kkb_interval *out, kkb_branch_and_bound *bb, const kkb_node *search)
{
    int variable = search->op <= KKB_OP_MINIMUM ? -1 : search->op == KKB_OP_SOLVE ? 0 : search->tag;
    run(bb);
    if (!bb->finished.count) {
        kkb_interval_set_whole(out, mpfr_inf_p(bb->lower) ? KKB_NOWHERE : KKB_PARTIAL);
        return NULL;
    }
    const kkb_node *unfolded = kkb_unfold(bb, variable);
    if (variable >= 0) {
        enclose_on_live(out, bb, &bb->space.values[variable], 1);
        out->regularity = unfolded || is_concave_on_live(bb) ? KKB_DEFINED : KKB_PARTIAL;
        return unfolded;
    }
    kkb_interval value;
    kkb_interval_init(&value, 63);
    kkb_enclose_maximum(&value, bb);
    value.regularity = unfolded || kkb_interval_is_bounded(&value) ? KKB_DEFINED : KKB_PARTIAL;
    (bb->goal.minimize ? kkb_interval_neg : kkb_interval_set)(out, &value);
    kkb_interval_clear(&value);
    if (out->regularity == KKB_DEFINED && has_envelope(bb))
        enclose_slopes(out + 1, bb);
    return unfolded && bb->goal.minimize ? kkb_neg(bb->space.graph, unfolded) : unfolded;
}

/* A root is the maximizer of a constant that is defined only there. */
static kkb_search_forms bound_with_parameters(kkb_interval *out, kkb_graph *graph,
                                              const kkb_node *search, const kkb_context *context)
{
    const kkb_nodes domains = {(const kkb_node **)search->args + 1, (size_t)search->count - 1};
    const kkb_node *body = search->args[0];
    kkb_search_forms forms = {0};
    if (kkb_may_have_holes(graph, body))
        return forms;
    if (search->op == KKB_OP_SOLVE)
        body = kkb_if(graph, body, KKB_ZERO, kkb_integer(graph, 0),
                      kkb_leaf(graph, KKB_OP_UNDEFINED, 0));
    kkb_goal goal = {useful_depth(context->parameters, search, (long)mpfr_get_prec(out->lo)),
                     .value_only = search->op <= KKB_OP_MINIMUM,
                     .minimize = search->op == KKB_OP_MINIMUM || search->op == KKB_OP_ARGMIN};
    kkb_error ignored;
    kkb_branch_and_bound bb;
    if (kkb_branch_and_bound_init(&bb, graph, context, body, &domains, goal, &ignored) == KKB_OK) {
        bb.depth = goal.bits;
        forms.unfolded = bound(out, &bb, search);
    }
    if (goal.value_only && mpfr_number_p(bb.lower)) {
        forms.witness = kkb_space_at(&bb.space, bb.objective, &bb.incumbent, ~0U);
        forms.witness = goal.minimize ? kkb_neg(graph, forms.witness) : forms.witness;
    }
    kkb_branch_and_bound_clear(&bb);
    return forms;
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

kkb_search_forms kkb_bound_search(kkb_interval *out, kkb_graph *graph, const kkb_node *search,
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
    kkb_search_forms forms = {0};
    for (size_t i = 0; i <= own.names.count; i++)
        kkb_interval_set_whole(&out[i], KKB_PARTIAL);
    bool has_time = !(context->budget && kkb_budget_is_spent(context->budget));
    if (search->op == KKB_OP_IMPLICIT)
        kkb_enclose_implicit(out, scratch, search, &inner);
    else if (kkb_is_search(search) && has_time)
        forms = bound_with_parameters(out, scratch, search, &inner);
    else if (kkb_is_binder(search) && has_time)
        kkb_calculate_over(out, scratch, search, &inner);
    const kkb_node **results[] = {&forms.unfolded, &forms.witness};
    for (size_t i = 0; i < KKB_COUNT(results); i++)
        if (*results[i])
            *results[i] = kkb_substitute(scratch, *results[i], own.names.items, outer->names.items,
                                         own.names.count);
    for (size_t i = 0; i < KKB_COUNT(results); i++)
        *results[i] = *results[i] ? kkb_import(graph, *results[i]) : NULL;
    kkb_nodes_clear(&used);
    kkb_nodes_clear(&own.names);
    kkb_graph_free(scratch);
    return forms;
}
