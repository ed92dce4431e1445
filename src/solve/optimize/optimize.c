/* Best-first branch and bound, in rounds of growing depth. */
#include <limits.h>

#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "solve/optimize/branch_and_bound.h"
#include "solve/sign/blind_spot.h"

enum {
    WORK = 40000000,
    FIRST_DEPTH = 80,
    POLE_DEPTH = 256, /* a bound that is still infinite here stays so */
    EXTRA_DEPTH = 4096,
    MAX_LIVE = 500000, /* candidates */
    MAX_FINISHED = 10000,
    RIDGE = 2000 /* this many live candidates, with the value known, lie along a ridge */
};

static void drop_beaten(kkb_climb *climb)
{
    kkb_candidates *list = &climb->finished;
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (mpfr_less_p(list->items[i]->upper, climb->lower))
            kkb_candidate_free(list->items[i]);
        else
            list->items[kept++] = list->items[i];
    }
    list->count = kept;
}

static bool must_stop(kkb_climb *climb, kkb_interval *value)
{
    if (climb->finished.count > MAX_FINISHED)
        drop_beaten(climb);
    if (kkb_budget_is_spent(&climb->space.budget) || climb->queue.count > MAX_LIVE ||
        climb->finished.count > MAX_FINISHED)
        return true;
    return climb->goal.value_only && climb->queue.count > RIDGE &&
           !kkb_enclose_maximum(value, climb);
}

/* Returns whether every live candidate is finished. */
static bool run_round(kkb_climb *climb, kkb_interval *value)
{
    kkb_candidates *queue = &climb->queue;
    while (queue->count && mpfr_greaterequal_p(queue->items[0]->upper, climb->lower)) {
        climb->is_unbounded = mpfr_inf_p(queue->items[0]->upper) && queue->items[0]->is_singular &&
                              kkb_proves_unbounded(climb, queue->items[0]);
        if (climb->is_unbounded || must_stop(climb, value))
            return false;
        kkb_branch(climb, kkb_queue_pop(queue));
    }
    kkb_candidates_clear(queue);
    drop_beaten(climb);
    return true;
}

static void deepen(kkb_climb *climb, long depth)
{
    kkb_candidates again = climb->finished;
    climb->finished = (kkb_candidates){0};
    climb->depth = depth;
    for (size_t i = 0; i < again.count; i++) {
        if (kkb_budget_is_spent(&climb->space.budget))
            kkb_candidates_add(&climb->finished, again.items[i]);
        else
            kkb_enqueue(climb, again.items[i]);
    }
    again.count = 0;
    kkb_candidates_clear(&again);
}

/* Whether a number that is to be shown has no significant digit yet. */
static bool may_be_zero(const kkb_optimum *out, const kkb_climb *climb)
{
    bool found = !out->exact && kkb_lacks_magnitude(&out->value);
    for (size_t i = 0; i < out->count; i++) {
        for (int j = 0; j < climb->space.dimension; j++) {
            const kkb_coordinate *x = &out->optimizers[i].at[j];
            found |= !x->exact && !x->is_irrelevant && kkb_lacks_magnitude(&x->range);
        }
    }
    return found;
}

/* The depth of the next round, or 0 if there is to be none. Sets the outcome so far. */
static long review(kkb_optimum *out, kkb_climb *climb)
{
    long bits = climb->goal.bits;
    if (!climb->finished.count) { /* nothing is defined, so there is nothing to enclose */
        out->outcome = KKB_NOT_CLOSED;
        kkb_interval_set_whole(&out->value, KKB_PARTIAL);
        return 0;
    }
    long missing = kkb_describe_summit(out, climb);
    long value_missing = kkb_enclose_maximum(&out->value, climb);
    out->is_value_known = !value_missing;
    if (out->exact && !climb->goal.value_only)
        value_missing = 0;
    missing = climb->goal.value_only ? value_missing : KKB_MAX(missing, value_missing);
    out->outcome = missing ? KKB_NOT_CLOSED : KKB_CERTIFIED;
    long deepest = 4 * bits + EXTRA_DEPTH;
    if (!missing && climb->goal.is_relative && climb->depth < deepest && may_be_zero(out, climb))
        return KKB_MIN(4 * climb->depth, deepest);
    if (!missing) {
        bool has_tie = out->may_have_rivals || (out->has_plateau && !climb->goal.value_only);
        long tie_depth = has_tie ? kkb_tie_depth(climb, out->may_have_rivals) : 0;
        return climb->depth < tie_depth ? tie_depth : 0;
    }
    if (climb->depth >= deepest || (mpfr_inf_p(out->value.hi) && climb->depth > POLE_DEPTH))
        return 0;
    long wanted = missing == LONG_MAX
                      ? 2 * climb->depth
                      : KKB_MAX(climb->depth + missing, climb->depth < bits ? bits : 0) + 16;
    return KKB_MIN(KKB_MAX(wanted, climb->depth + climb->depth / 4), deepest);
}

static void search(kkb_optimum *out, kkb_climb *climb)
{
    kkb_interval_set_whole(&out->value, KKB_PARTIAL);
    kkb_enqueue_faces(climb, &climb->space.whole, 0, out->value.hi);
    for (;;) {
        if (!run_round(climb, &out->value)) {
            out->is_value_known = !kkb_enclose_maximum(&out->value, climb);
            bool closed = out->is_value_known && climb->goal.value_only;
            /* If only the rivalry was still open, the previous round's description stands. */
            if (out->outcome == KKB_CERTIFIED)
                return;
            out->outcome = climb->is_unbounded ? KKB_UNBOUNDED
                           : closed            ? KKB_CERTIFIED
                                               : KKB_NOT_CLOSED;
            kkb_describe_best_point(out, climb);
            return;
        }
        long depth = review(out, climb);
        if (!depth || kkb_budget_is_spent(&climb->space.budget))
            break;
        deepen(climb, depth);
    }
    if (out->outcome != KKB_CERTIFIED)
        kkb_describe_best_point(out, climb);
}

/* Says why, with the message that a point of the domain gives. */
static kkb_status refuse_undefined(kkb_climb *climb, const kkb_node *node, kkb_error *error)
{
    kkb_space *space = &climb->space;
    kkb_box point;
    kkb_signs ignored;
    kkb_box_init_set(&point, &space->whole);
    kkb_space_pin_simplest(space, &point, kkb_box_extended(&point));
    node = kkb_space_at(space, kkb_space_chart(space, node), &point, ~0U);
    kkb_box_clear(&point);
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

static void keep_lower_bound(kkb_optimum *out, kkb_climb *climb)
{
    kkb_describe_best_point(out, climb);
    mpfr_set_inf(out->value.hi, 1);
    out->outcome = KKB_NOT_CLOSED;
    out->is_value_known = climb->has_gaps = false;
    out->is_blind = true;
}

static kkb_status climb_on(kkb_optimum *out, kkb_climb *climb, const kkb_node *node,
                           kkb_error *error)
{
    kkb_space *space = &climb->space;
    const kkb_node *charted =
        kkb_space_chart(space, climb->goal.minimize ? kkb_neg(space->graph, node) : node);
    climb->objective =
        kkb_space_restrict(space, charted, kkb_leaf(space->graph, KKB_OP_UNDEFINED, 0));
    KKB_TRY(kkb_check_size(climb->objective, error));
    bool is_blind = kkb_has_blind_spot(space, node);
    search(out, climb);
    if (mpfr_inf_p(climb->lower) && !climb->queue.count && !climb->finished.count)
        return refuse_undefined(climb, node, error);
    if (is_blind && out->outcome != KKB_UNBOUNDED)
        keep_lower_bound(out, climb);
    if (out->outcome == KKB_CERTIFIED && out->exact) {
        out->is_value_known = !kkb_sharpen(&out->value, space, climb->goal, out->exact);
        out->outcome = out->is_value_known ? KKB_CERTIFIED : KKB_NOT_CLOSED;
    }
    out->has_gaps = climb->has_gaps;
    out->was_short = space->budget.was_short;
    if (climb->goal.minimize)
        negate(out, space->graph);
    return KKB_OK;
}

kkb_status kkb_optimize(kkb_optimum *out, kkb_graph *graph, const kkb_context *context,
                        const kkb_node *node, const kkb_nodes *domains, kkb_goal goal,
                        kkb_error *error)
{
    *out = (kkb_optimum){.outcome = KKB_NOT_CLOSED};
    kkb_interval_init(&out->value, 63);
    kkb_signs ignored;
    if (node->op == KKB_OP_UNDEFINED) /* its reason is better than that of an empty domain */
        return kkb_constant_sign(&ignored, graph, context, node, error);
    kkb_climb climb = {.goal = goal, .depth = FIRST_DEPTH, .guard = 40};
    climb.algebra.space = &climb.space;
    mpfr_init2(climb.lower, 63);
    mpfr_set_inf(climb.lower, -1);
    kkb_status status =
        kkb_space_init(&climb.space, graph, context, domains, WORK + 1000 * goal.bits, error);
    if (status == KKB_OK)
        status = climb_on(out, &climb, node, error);
    kkb_candidates_clear(&climb.queue);
    kkb_candidates_clear(&climb.finished);
    kkb_pieces_clear(&climb.pieces);
    kkb_algebra_clear(&climb.algebra);
    kkb_box_clear(&climb.best);
    mpfr_clear(climb.lower);
    kkb_space_clear(&climb.space);
    return status;
}
