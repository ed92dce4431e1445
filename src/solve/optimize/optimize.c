/* Best-first branch and bound, in rounds of growing depth. */
#include <limits.h>

#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/of_number.h"
#include "solve/optimize/branch_and_bound.h"
#include "solve/sign/blind_spot.h"

enum {
    POLE_DEPTH = 256, /* a bound that is still infinite here stays so */
    EXTRA_DEPTH = 4096,
    MAX_LIVE = 500000, /* candidates */
    MAX_FINISHED = 10000,
    RIDGE = 2000, /* this many live candidates, with the value known, lie along a ridge */
    FEW = 16      /* or this many, if the value is known exactly */
};

static bool must_stop(kkb_branch_and_bound *bb, kkb_interval *value)
{
    if (bb->finished.count > MAX_FINISHED)
        kkb_drop_beaten(bb);
    if (kkb_budget_is_spent(&bb->space.budget) || bb->queue.count > MAX_LIVE ||
        bb->finished.count > MAX_FINISHED)
        return true;
    bool is_reached = bb->queue.count > FEW && mpfr_equal_p(bb->queue.items[0]->upper, bb->lower);
    return bb->goal.value_only && (bb->queue.count > RIDGE || is_reached) &&
           !kkb_enclose_maximum(value, bb);
}

/* Returns whether every live candidate is finished. */
static bool run_round(kkb_branch_and_bound *bb, kkb_interval *value)
{
    kkb_candidates *queue = &bb->queue;
    while (queue->count && mpfr_greaterequal_p(queue->items[0]->upper, bb->lower)) {
        bb->is_unbounded = mpfr_inf_p(queue->items[0]->upper) && queue->items[0]->is_singular &&
                           kkb_proves_unbounded(bb, queue->items[0]);
        if (bb->is_unbounded || kkb_watch(bb, false) || must_stop(bb, value))
            return false;
        kkb_branch(bb, kkb_queue_pop(queue));
    }
    kkb_candidates_clear(queue);
    kkb_drop_beaten(bb);
    return true;
}

static void deepen(kkb_branch_and_bound *bb, long depth)
{
    kkb_candidates again = bb->finished;
    bb->finished = (kkb_candidates){0};
    bb->depth = depth;
    for (size_t i = 0; i < again.count; i++) {
        if (kkb_budget_is_spent(&bb->space.budget))
            kkb_candidates_add(&bb->finished, again.items[i]);
        else
            kkb_enqueue(bb, again.items[i]);
    }
    again.count = 0;
    kkb_candidates_clear(&again);
}

/* Whether a number that is to be shown has no significant digit yet. */
static bool may_be_zero(const kkb_optimum *out, const kkb_branch_and_bound *bb)
{
    bool found = !out->exact && kkb_lacks_magnitude(&out->value);
    for (size_t i = 0; i < out->count; i++) {
        for (int j = 0; j < bb->space.dimension; j++) {
            const kkb_coordinate *x = &out->optimizers[i].at[j];
            found |= !x->exact && !x->is_irrelevant && kkb_lacks_magnitude(&x->range);
        }
    }
    return found;
}

/* The depth of the next round, or 0 if there is to be none. Sets the outcome so far. */
static long review(kkb_optimum *out, kkb_branch_and_bound *bb)
{
    long bits = bb->goal.bits;
    if (!bb->finished.count) { /* nothing is defined, so there is nothing to enclose */
        out->outcome = KKB_NOT_CLOSED;
        kkb_interval_set_whole(&out->value, KKB_PARTIAL);
        return 0;
    }
    long missing = kkb_describe_optimum(out, bb);
    long value_missing = kkb_enclose_maximum(&out->value, bb);
    out->is_value_known = !value_missing;
    if (out->exact && !bb->goal.value_only)
        value_missing = 0;
    missing = bb->goal.value_only ? value_missing : KKB_MAX(missing, value_missing);
    out->outcome = missing ? KKB_NOT_CLOSED : KKB_CERTIFIED;
    long deepest = 4 * bits + EXTRA_DEPTH;
    if (!missing && bb->goal.is_relative && bb->depth < deepest && may_be_zero(out, bb))
        return KKB_MIN(4 * bb->depth, deepest);
    if (!missing) {
        bool has_tie = out->may_have_rivals || (out->has_plateau && !bb->goal.value_only);
        long tie_depth = has_tie ? kkb_tie_depth(bb, out->may_have_rivals) : 0;
        return bb->depth < tie_depth ? tie_depth : 0;
    }
    if (bb->depth >= deepest || (mpfr_inf_p(out->value.hi) && bb->depth > POLE_DEPTH))
        return 0;
    long wanted = missing == LONG_MAX
                      ? 2 * bb->depth
                      : KKB_MAX(bb->depth + missing, bb->depth < bits ? bits : 0) + 16;
    return KKB_MIN(KKB_MAX(wanted, bb->depth + bb->depth / 4), deepest);
}

static void search(kkb_optimum *out, kkb_branch_and_bound *bb)
{
    kkb_interval_set_whole(&out->value, KKB_PARTIAL);
    kkb_enqueue_domain(bb);
    for (;;) {
        if (!run_round(bb, &out->value)) {
            out->is_value_known = !kkb_enclose_maximum(&out->value, bb);
            bool closed = out->is_value_known && bb->goal.value_only;
            /* If only the rivalry was still open, the previous round's description stands. */
            if (out->outcome == KKB_CERTIFIED)
                return;
            out->outcome = bb->is_unbounded ? KKB_UNBOUNDED
                           : closed         ? KKB_CERTIFIED
                                            : KKB_NOT_CLOSED;
            kkb_describe_incumbent(out, bb);
            return;
        }
        long depth = review(out, bb);
        if (!depth || kkb_budget_is_spent(&bb->space.budget))
            break;
        deepen(bb, depth);
    }
    if (out->outcome != KKB_CERTIFIED)
        kkb_describe_incumbent(out, bb);
}

/* Says why, with the message that a point of the domain gives. */
static kkb_status refuse_undefined(kkb_branch_and_bound *bb, const kkb_node *node, kkb_error *error)
{
    kkb_space *space = &bb->space;
    kkb_signs ignored;
    node = kkb_space_at_simplest(space, kkb_space_chart(space, node), &space->whole);
    if (kkb_constant_sign(&ignored, space->graph, space->context, node, error) != KKB_UNDEFINED)
        kkb_error_set(error, KKB_UNDEFINED,
                      "the domain has no point at which the formula is defined; check its ends");
    return KKB_UNDEFINED;
}

static void negate(kkb_optimum *out, kkb_graph *graph)
{
    mpfr_swap(out->value.lo, out->value.hi);
    mpfr_neg(out->value.lo, out->value.lo, MPFR_RNDN);
    mpfr_neg(out->value.hi, out->value.hi, MPFR_RNDN);
    out->exact = out->exact ? kkb_neg(graph, out->exact) : NULL;
}

static void keep_lower_bound(kkb_optimum *out, kkb_branch_and_bound *bb)
{
    kkb_describe_incumbent(out, bb);
    mpfr_set_inf(out->value.hi, 1);
    out->outcome = KKB_NOT_CLOSED;
    out->is_value_known = bb->has_gaps = false;
    out->is_blind = true;
}

static kkb_status maximize(kkb_optimum *out, kkb_branch_and_bound *bb, const kkb_node *node,
                           kkb_error *error)
{
    kkb_space *space = &bb->space;
    bool is_blind = kkb_has_blind_spot(space, node);
    search(out, bb);
    if (mpfr_inf_p(bb->lower) && !bb->queue.count && !bb->finished.count)
        return refuse_undefined(bb, node, error);
    if (is_blind && out->outcome != KKB_UNBOUNDED)
        keep_lower_bound(out, bb);
    if (!out->exact && out->is_value_known && kkb_interval_is_point(&out->value))
        out->exact = kkb_float_formula(space->graph, out->value.lo);
    if (out->outcome == KKB_CERTIFIED && out->exact) {
        out->is_value_known = !kkb_sharpen(&out->value, space, bb->goal, out->exact);
        out->outcome = out->is_value_known ? KKB_CERTIFIED : KKB_NOT_CLOSED;
    }
    if (out->outcome == KKB_NOT_CLOSED && !is_blind) {
        out->obstacle = kkb_find_obstacle(bb);
        kkb_watch(bb, true);
    }
    out->has_gaps = bb->has_gaps;
    out->was_short = space->budget.was_short;
    if (bb->goal.minimize)
        negate(out, space->graph);
    return KKB_OK;
}

kkb_status kkb_optimize(kkb_optimum *out, kkb_graph *graph, const kkb_context *context,
                        const kkb_node *node, const kkb_nodes *domains, kkb_goal goal,
                        kkb_watcher *watcher, kkb_error *error)
{
    kkb_optimum_init(out);
    kkb_signs ignored;
    if (node->op == KKB_OP_UNDEFINED) /* its reason is better than that of an empty domain */
        return kkb_constant_sign(&ignored, graph, context, node, error);
    kkb_branch_and_bound bb;
    kkb_status status = kkb_branch_and_bound_init(&bb, graph, context, node, domains, goal, error);
    kkb_watch_start(&bb, watcher);
    if (status == KKB_OK)
        status = maximize(out, &bb, node, error);
    kkb_branch_and_bound_clear(&bb);
    return status;
}
