/* From the candidates that survive to the enclosure of the maximum and its optimizers. */
#include <limits.h>
#include <stdlib.h>

#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "solve/optimize/cluster.h"

long kkb_enclose_maximum(kkb_interval *out, const kkb_branch_and_bound *bb)
{
    mpfr_srcptr upper = bb->lower;
    if (bb->queue.count && mpfr_greater_p(bb->queue.items[0]->upper, upper))
        upper = bb->queue.items[0]->upper;
    for (size_t i = 0; i < bb->finished.count; i++)
        if (mpfr_greater_p(bb->finished.items[i]->upper, upper))
            upper = bb->finished.items[i]->upper;
    kkb_interval_set_precision(out, KKB_MAX(mpfr_get_prec(upper), mpfr_get_prec(bb->lower)));
    mpfr_set(out->lo, bb->lower, MPFR_RNDN); /* both are exact */
    mpfr_set(out->hi, upper, MPFR_RNDN);
    out->regularity = mpfr_inf_p(bb->lower) ? KKB_PARTIAL : KKB_DEFINED;
    return mpfr_inf_p(bb->lower) ? LONG_MAX : kkb_shortfall(out, bb->goal);
}

static long describe(kkb_optimizer *out, kkb_branch_and_bound *bb, const kkb_box *box,
                     unsigned spanned)
{
    long precision = KKB_MAX(kkb_space_resolution(&bb->space, box, ~0U), bb->depth) + bb->guard;
    return kkb_describe_place(out, &bb->space, box, bb->goal, precision, spanned);
}

static bool infinities_are_proved(kkb_branch_and_bound *bb, const kkb_optimizer *optimizer,
                                  const kkb_box *box)
{
    for (int i = 0; i < box->dimension && !bb->goal.value_only; i++)
        if (optimizer->at[i].infinite && !kkb_runs_off(bb, box, i, optimizer->at[i].infinite))
            return false;
    return true;
}

static kkb_optimizer *new_optimizer(kkb_optimum *out)
{
    KKB_PUSH(out->optimizers, out->count, (kkb_optimizer){0});
    return &out->optimizers[out->count - 1];
}

/* The supremum is the value of one live stratum at its point, and the objective reaches each. */
static const kkb_node *exact_maximum(kkb_branch_and_bound *bb)
{
    enum { MOST_POINTS = 64 };
    kkb_space *space = &bb->space;
    const kkb_node *greatest = NULL;
    for (size_t i = 0; i < bb->finished.count; i++) {
        const kkb_candidate *c = bb->finished.items[i];
        if (kkb_moving_axes(bb, c) || i == MOST_POINTS)
            return NULL;
        const kkb_node *value = kkb_space_at_simplest(space, c->stratum->objective.value, &c->box);
        const kkb_node *reached = kkb_space_at_simplest(space, bb->objective, &c->box);
        if (!kkb_constant_is(space->graph, space->context, kkb_sub(space->graph, value, reached),
                             KKB_ZERO))
            return NULL;
        greatest = greatest ? kkb_apply2(space->graph, KKB_OP_MAX, greatest, value) : value;
    }
    return greatest;
}

static kkb_optimizer *describe_extent(kkb_branch_and_bound *bb)
{
    kkb_optimizer *extent = kkb_allocate(1, sizeof *extent);
    describe(extent, bb, &bb->finished.items[0]->box, 0);
    for (size_t i = 1; i < bb->finished.count; i++) {
        kkb_optimizer own = {0};
        describe(&own, bb, &bb->finished.items[i]->box, 0);
        for (int j = 0; j < bb->space.dimension; j++)
            kkb_coordinate_cover(&extent->at[j], &own.at[j]);
        kkb_optimizer_clear(&own);
    }
    return extent;
}

/* One narrow place holds every maximizer. Else each needs its value, unless it is a lone plateau.
 */
static kkb_standing standing_of(kkb_branch_and_bound *bb, const kkb_shown *p, bool is_flat,
                                size_t places)
{
    kkb_space *space = &bb->space;
    const kkb_node *value = p->member->stratum->objective.value;
    if (bb->goal.value_only || (places == 1 && !is_flat))
        return KKB_UNRIVALLED;
    if (kkb_moving_axes(bb, p->member))
        return places == 1 ? kkb_standing_of(bb, value, true) : KKB_RIVALLED;
    value = kkb_space_at_simplest(space, value, is_flat ? &p->box : &p->member->box);
    return kkb_standing_of(bb, value, places == 1);
}

/* A single point that is beaten gets no row. */
static long describe_cluster(kkb_optimum *out, kkb_branch_and_bound *bb, const kkb_cluster *c,
                             size_t count)
{
    kkb_shown p;
    kkb_choose_place(&p, bb, c);
    kkb_standing standing = standing_of(bb, &p, c->flat, count);
    if (standing == KKB_BEATEN && !kkb_box_extended(&c->hull)) {
        kkb_box_clear(&p.box);
        return 0;
    }
    kkb_optimizer *optimizer = new_optimizer(out);
    long missing = describe(optimizer, bb, &p.box, p.spanned);
    if (count > 1)
        missing = KKB_MAX(missing, c->unwitnessed);
    if (p.arrival == KKB_MISSED || (standing == KKB_BEATEN && c->flat) ||
        !infinities_are_proved(bb, optimizer, &p.box))
        missing = LONG_MAX;
    out->may_have_rivals |= standing != KKB_UNRIVALLED;
    out->has_plateau |= c->flat && (c->flat_axes & ~p.spanned);
    out->may_be_unattained |= (c->is_doubtful && !c->is_attained) || p.arrival == KKB_APPROACHED;
    kkb_box_clear(&p.box);
    return missing;
}

long kkb_describe_optimum(kkb_optimum *out, kkb_branch_and_bound *bb)
{
    kkb_optimum_clear_optimizers(out);
    out->exact = exact_maximum(bb);
    kkb_cluster *clusters;
    size_t count = kkb_gather(&clusters, bb);
    long missing = 0;
    for (size_t i = 0; i < count; i++) {
        long own = describe_cluster(out, bb, &clusters[i], count);
        missing = KKB_MAX(missing, own);
        kkb_box_clear(&clusters[i].hull);
    }
    free(clusters);
    if (!out->count)
        return LONG_MAX;
    kkb_sort_optimizers(out);
    out->may_have_rivals &= out->count > 1 || out->has_plateau;
    if (!missing && !bb->goal.value_only)
        out->extent = describe_extent(bb);
    return missing;
}

void kkb_describe_incumbent(kkb_optimum *out, kkb_branch_and_bound *bb)
{
    kkb_optimum_clear_optimizers(out);
    out->exact = NULL;
    if (!mpfr_inf_p(bb->lower) && !bb->is_unbounded)
        describe(new_optimizer(out), bb, &bb->incumbent, 0);
}
