/* From the candidates that survive to the enclosure of the maximum and its optimizers. */
#include <limits.h>
#include <stdlib.h>

#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "solve/climb.h"

/* Candidates that touch: one optimizer. */
typedef struct {
    kkb_box hull;
    const kkb_candidate *member; /* one with a known value, if there is any */
    const kkb_candidate *flat;   /* a member along which the objective is constant, or NULL */
    unsigned flat_axes;          /* those along which it is */
    long halvings;    /* of that member; the widest is farthest from the edge of the plateau */
    long unwitnessed; /* by how many bits the best value found in it misses the goal */
    bool is_exact;    /* the value of `member` is known */
    bool is_doubtful; /* a member lies at an open end, a jump or a hole */
    bool is_attained; /* another takes the value there */
} cluster;

long kkb_enclose_maximum(kkb_interval *out, const kkb_climb *climb)
{
    mpfr_srcptr upper = climb->lower;
    if (climb->queue.count && mpfr_greater_p(climb->queue.items[0]->upper, upper))
        upper = climb->queue.items[0]->upper;
    for (size_t i = 0; i < climb->finished.count; i++)
        if (mpfr_greater_p(climb->finished.items[i]->upper, upper))
            upper = climb->finished.items[i]->upper;
    kkb_interval_set_precision(out, KKB_MAX(mpfr_get_prec(upper), mpfr_get_prec(climb->lower)));
    mpfr_set(out->lo, climb->lower, MPFR_RNDN); /* both are exact */
    mpfr_set(out->hi, upper, MPFR_RNDN);
    out->regularity = mpfr_inf_p(climb->lower) ? KKB_PARTIAL : KKB_DEFINED;
    return mpfr_inf_p(climb->lower) ? LONG_MAX : kkb_shortfall(out, climb->goal);
}

/* Two plateaus that run different ways are two optimizers, even where they meet. */
static bool cross(unsigned axes, unsigned others)
{
    return axes & ~others && others & ~axes;
}

static void absorb(cluster *into, const cluster *other)
{
    kkb_box_include(&into->hull, &other->hull);
    if (other->flat_axes & ~into->flat_axes ||
        (other->flat_axes == into->flat_axes && other->halvings < into->halvings)) {
        into->halvings = other->halvings;
        into->flat = other->flat;
        into->flat_axes = other->flat_axes;
    }
    if (other->is_exact && !into->is_exact) {
        into->member = other->member;
        into->is_exact = true;
    }
    into->unwitnessed = KKB_MIN(into->unwitnessed, other->unwitnessed);
    into->is_doubtful |= other->is_doubtful;
    into->is_attained |= other->is_attained;
}

static bool is_doubtful(kkb_space *space, const kkb_candidate *c, unsigned moving)
{
    const kkb_node *objective = c->piece->objective.value;
    if (c->piece->is_limit || (c->box.open_lo | c->box.open_hi) & moving)
        return true;
    if (!moving)
        return false;
    kkb_space_load(space, space->tape, &c->box, (long)mpfr_get_prec(c->upper));
    return kkb_enclose(space->tape, objective)->regularity < KKB_DEFINED ||
           kkb_may_jump(space, objective);
}

static cluster cluster_of(kkb_climb *climb, const kkb_candidate *c)
{
    unsigned moving = kkb_moving_axes(climb, c);
    cluster own = {
        .member = c, .is_exact = !moving, .flat_axes = kkb_box_extended(&c->box) & ~moving};
    own.flat = own.flat_axes ? c : NULL;
    for (int i = 0; i < c->box.dimension; i++)
        own.halvings += own.flat_axes & kkb_bit(i) ? kkb_space_level(&climb->space, &c->box, i) : 0;
    own.unwitnessed = kkb_witness_shortfall(climb, c);
    kkb_box_init_set(&own.hull, &c->box);
    own.is_doubtful = is_doubtful(&climb->space, c, moving);
    /* A piece beside a switch comes as close to a value as one on it, but need not take it. */
    own.is_attained =
        !own.is_doubtful && !c->piece->sides.count && (!moving || c->piece->kinks.count);
    return own;
}

static size_t gather(cluster **out, kkb_climb *climb)
{
    cluster *clusters = kkb_allocate(climb->finished.count, sizeof *clusters);
    size_t count = 0;
    for (size_t i = 0; i < climb->finished.count; i++) {
        cluster own = cluster_of(climb, climb->finished.items[i]);
        for (size_t j = 0; j < count;) {
            if (!kkb_box_touches(&own.hull, &clusters[j].hull) ||
                cross(own.flat_axes, clusters[j].flat_axes)) {
                j++;
                continue;
            }
            absorb(&own, &clusters[j]);
            kkb_box_clear(&clusters[j].hull);
            clusters[j] = clusters[--count];
            j = 0; /* the hull has grown */
        }
        clusters[count++] = own;
    }
    *out = clusters;
    return count;
}

static bool spans(const kkb_box *box, const kkb_box *whole, int axis)
{
    return mpq_equal(box->lo[axis], whole->lo[axis]) && mpq_equal(box->hi[axis], whole->hi[axis]);
}

static unsigned axes_of_variable(kkb_space *space, const kkb_box *box, int i)
{
    return kkb_space_relevant_axes(
        space, kkb_space_at(space, space->values[i], box, ~kkb_box_extended(box)));
}

/* Boxes that only join up to span an axis may have a jump between them, or at its end. */
static unsigned spanned_axes(kkb_climb *climb, const cluster *c)
{
    kkb_space *space = &climb->space;
    const kkb_box *box = &c->flat->box;
    unsigned relevant = kkb_space_relevant_axes(
        space, kkb_space_at(space, climb->objective, box, ~kkb_box_extended(box)));
    unsigned spanned = 0;
    for (int i = 0; i < space->dimension; i++)
        if (spans(relevant & kkb_bit(i) ? box : &c->hull, &space->whole, i))
            spanned |= kkb_bit(i);
    return spanned & c->flat_axes;
}

/* What is shown of a cluster. */
typedef struct {
    kkb_box box;
    const kkb_candidate *member; /* whose piece gives the value there */
    unsigned spanned;            /* the axes that do not matter */
    kkb_arrival arrival;
} place;

enum { EIGHTHS = 8 };

/* The whole box first, then each eighth of the way along these axes. */
static void take_part(kkb_box *box, unsigned axes, unsigned long attempt)
{
    mpq_t step;
    mpq_init(step);
    for (int i = 0; i < box->dimension && attempt; i++) {
        if (!(axes & kkb_bit(i)))
            continue;
        mpq_sub(step, box->hi[i], box->lo[i]);
        mpq_div_2exp(step, step, 3);
        for (unsigned long j = 1; j < attempt; j++)
            mpq_add(box->lo[i], box->lo[i], step);
        mpq_add(box->hi[i], box->lo[i], step);
    }
    mpq_clear(step);
}

/* At the simplest point, which `box` becomes. A plateau also holds one that is special to no
   formula. */
static kkb_arrival probe_plateau(kkb_box *box, kkb_climb *climb, const cluster *c)
{
    kkb_box other;
    mpq_t t;
    kkb_box_init_set(&other, box);
    mpq_init(t);
    kkb_space_pin_simplest(&climb->space, box, c->flat_axes);
    for (int i = 0; i < box->dimension; i++) {
        if (!(c->flat_axes & kkb_bit(i)))
            continue;
        mpq_set_ui(t, 623, 1009);
        mpq_sub(other.hi[i], other.hi[i], other.lo[i]);
        mpq_mul(t, t, other.hi[i]);
        mpq_add(other.hi[i], other.lo[i], t);
        kkb_space_middle(t, &climb->space, &other, i, false);
        kkb_box_pin(&other, i, t);
    }
    kkb_arrival arrival = kkb_probe_place(climb, c->flat, box, c->flat_axes);
    if (arrival != KKB_MISSED &&
        kkb_probe_place(climb, c->flat, &other, c->flat_axes) == KKB_MISSED)
        arrival = KKB_MISSED;
    mpq_clear(t);
    kkb_box_clear(&other);
    return arrival;
}

/* A plateau is shown by one of its boxes, with one value for each axis that it spans only in part,
   or that a later variable has to follow. Its piece may be undefined there, or never be taken. */
static void try_on_plateau(place *p, kkb_climb *climb, const cluster *c, unsigned long attempt)
{
    kkb_space *space = &climb->space;
    kkb_box trial;
    kkb_box_init_set(&trial, &c->flat->box);
    take_part(&trial, c->flat_axes & ~space->integers, attempt);
    kkb_arrival arrival = probe_plateau(&trial, climb, c);
    if (arrival > p->arrival) {
        kkb_box_clear(&p->box);
        kkb_box_init_set(&p->box, &c->flat->box);
        *p = (place){p->box, c->flat, attempt ? 0 : spanned_axes(climb, c), arrival};
        for (int i = space->dimension; i-- > 0;)
            if (!(p->spanned & kkb_bit(i)))
                p->spanned &= ~axes_of_variable(space, &p->box, i);
        for (int i = 0; i < space->dimension; i++)
            if (c->flat_axes & ~p->spanned & kkb_bit(i))
                kkb_box_pin(&p->box, i, trial.lo[i]);
    }
    kkb_box_clear(&trial);
}

static void choose_place(place *p, kkb_climb *climb, const cluster *c)
{
    enum { MOST_BOXES = 16 };
    *p = (place){.member = c->member, .arrival = KKB_MISSED};
    kkb_box_init_set(&p->box, &c->hull);
    if (!c->flat) { /* it holds a peak, or has shown its value */
        bool is_hole =
            c->is_doubtful && kkb_probe_place(climb, c->member, &c->hull, 0) == KKB_APPROACHED;
        p->arrival = is_hole ? KKB_APPROACHED : KKB_TAKEN;
        return;
    }
    cluster other = *c;
    for (size_t i = 0, boxes = 0; i <= climb->finished.count && boxes < MOST_BOXES; i++) {
        other.flat = i ? climb->finished.items[i - 1] : c->flat;
        other.flat_axes = kkb_box_extended(&other.flat->box) & ~kkb_moving_axes(climb, other.flat);
        if (!other.flat_axes || !kkb_box_touches(&other.flat->box, &c->hull) ||
            cross(other.flat_axes, c->flat_axes))
            continue;
        for (unsigned long attempt = 0; attempt <= EIGHTHS && p->arrival != KKB_TAKEN; attempt++)
            try_on_plateau(p, climb, &other, attempt);
        boxes += p->arrival == KKB_TAKEN ? MOST_BOXES : 1;
    }
}

static long describe(kkb_optimizer *out, kkb_climb *climb, const kkb_box *box, unsigned spanned)
{
    kkb_space *space = &climb->space;
    unsigned extended = kkb_box_extended(box);
    long missing = 0;
    kkb_space_load(space, space->tape, box,
                   KKB_MAX(kkb_space_resolution(space, box, ~0U), climb->depth) + climb->guard);
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        kkb_interval_init(&out->at[i].range, 63);
    for (int i = 0; i < space->dimension; i++) {
        kkb_coordinate *x = &out->at[i];
        unsigned axes = axes_of_variable(space, box, i);
        kkb_interval_copy(&x->range, kkb_enclose(space->tape, space->values[i]));
        if (!(axes & extended)) {
            x->exact = kkb_space_at(space, space->values[i], box, ~0U);
            long own = kkb_sharpen(&x->range, space, climb->goal, x->exact);
            missing = KKB_MAX(missing, own);
        }
        if (x->exact || kkb_interval_is_point(&x->range))
            continue;
        x->is_irrelevant = axes & spanned;
        if (!x->is_irrelevant && axes & (box->open_lo | box->open_hi))
            x->infinite = mpfr_inf_p(x->range.hi) - mpfr_inf_p(x->range.lo);
        if (!x->is_irrelevant && !x->infinite)
            missing = KKB_MAX(missing, kkb_shortfall(&x->range, climb->goal));
    }
    return missing;
}

static bool infinities_are_proved(kkb_climb *climb, const kkb_optimizer *optimizer,
                                  const kkb_box *box)
{
    for (int i = 0; i < box->dimension && !climb->goal.value_only; i++)
        if (optimizer->at[i].infinite && !kkb_runs_off(climb, box, i, optimizer->at[i].infinite))
            return false;
    return true;
}

static kkb_optimizer *new_optimizer(kkb_optimum *out)
{
    KKB_PUSH(out->optimizers, out->count, (kkb_optimizer){0});
    return &out->optimizers[out->count - 1];
}

/* Coordinates whose enclosures meet count as equal. */
static int ascending(const void *a, const void *b)
{
    for (int i = 0; i < KKB_MAX_DIMENSION; i++) {
        const kkb_interval *x = &((const kkb_optimizer *)a)->at[i].range;
        const kkb_interval *y = &((const kkb_optimizer *)b)->at[i].range;
        if (mpfr_less_p(x->hi, y->lo) || mpfr_less_p(y->hi, x->lo))
            return mpfr_cmp(x->lo, y->lo);
    }
    return 0;
}

static void clear_optimizer(kkb_optimizer *optimizer)
{
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        kkb_interval_clear(&optimizer->at[i].range);
}

static void clear_optimizers(kkb_optimum *out)
{
    while (out->count)
        clear_optimizer(&out->optimizers[--out->count]);
    if (out->extent)
        clear_optimizer(out->extent);
    free(out->extent);
    out->extent = NULL;
    out->may_be_unattained = out->has_plateau = out->may_have_rivals = false;
}

void kkb_optimum_clear(kkb_optimum *optimum)
{
    clear_optimizers(optimum);
    free(optimum->optimizers);
    kkb_interval_clear(&optimum->value);
}

static unsigned irrelevant_variables(const kkb_optimizer *optimizer)
{
    unsigned variables = 0;
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        variables |= optimizer->at[i].is_irrelevant ? kkb_bit(i) : 0;
    return variables;
}

static void cover(kkb_coordinate *x, const kkb_coordinate *other)
{
    if (x->exact && x->exact == other->exact)
        return;
    kkb_interval_hull(&x->range, &x->range, &other->range);
    x->exact = kkb_interval_is_point(&x->range) ? x->exact : NULL;
}

/* Enclosures that meet need not hold the same number, so the one row has to cover both. */
static void merge_optimizers(kkb_optimizer *into, kkb_optimizer *other)
{
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        if (!other->at[i].is_irrelevant && !other->at[i].infinite)
            cover(&into->at[i], &other->at[i]);
    clear_optimizer(other);
}

/* Where a range of one variable has collapsed, several points of the chart are one optimizer. */
static void sort_optimizers(kkb_optimum *out)
{
    qsort(out->optimizers, out->count, sizeof *out->optimizers, ascending);
    size_t kept = 1;
    for (size_t i = 1; i < out->count; i++) {
        kkb_optimizer *last = &out->optimizers[kept - 1];
        kkb_optimizer *next = &out->optimizers[i];
        if (ascending(last, next) || cross(irrelevant_variables(last), irrelevant_variables(next)))
            out->optimizers[kept++] = *next;
        else
            merge_optimizers(last, next);
    }
    out->count = kept;
}

/* The supremum is the value of one live piece at its point, and the objective reaches each. */
static const kkb_node *exact_maximum(kkb_climb *climb)
{
    enum { MOST_POINTS = 64 };
    kkb_space *space = &climb->space;
    const kkb_node *greatest = NULL;
    for (size_t i = 0; i < climb->finished.count; i++) {
        const kkb_candidate *c = climb->finished.items[i];
        if (kkb_moving_axes(climb, c) || i == MOST_POINTS)
            return NULL;
        kkb_box point;
        kkb_box_init_set(&point, &c->box);
        kkb_space_pin_simplest(space, &point, kkb_box_extended(&point));
        const kkb_node *value = kkb_space_at(space, c->piece->objective.value, &point, ~0U);
        const kkb_node *reached = kkb_space_at(space, climb->objective, &point, ~0U);
        kkb_box_clear(&point);
        if (!kkb_constant_is(space->graph, space->context, kkb_sub(space->graph, value, reached),
                             KKB_ZERO))
            return NULL;
        greatest = greatest ? kkb_apply2(space->graph, KKB_OP_MAX, greatest, value) : value;
    }
    return greatest;
}

static kkb_optimizer *describe_extent(kkb_climb *climb)
{
    kkb_optimizer *extent = kkb_allocate(1, sizeof *extent);
    describe(extent, climb, &climb->finished.items[0]->box, 0);
    for (size_t i = 1; i < climb->finished.count; i++) {
        kkb_optimizer own = {0};
        describe(&own, climb, &climb->finished.items[i]->box, 0);
        for (int j = 0; j < climb->space.dimension; j++)
            cover(&extent->at[j], &own.at[j]);
        clear_optimizer(&own);
    }
    return extent;
}

/* One narrow place holds every peak. Else each needs its value, unless it is a lone plateau. */
static kkb_standing standing_of(kkb_climb *climb, const place *p, bool is_flat, size_t places)
{
    kkb_space *space = &climb->space;
    const kkb_node *value = p->member->piece->objective.value;
    if (climb->goal.value_only || (places == 1 && !is_flat))
        return KKB_UNRIVALLED;
    if (kkb_moving_axes(climb, p->member))
        return places == 1 ? kkb_standing_of(climb, value) : KKB_RIVALLED;
    kkb_box point;
    kkb_box_init_set(&point, is_flat ? &p->box : &p->member->box);
    kkb_space_pin_simplest(space, &point, kkb_box_extended(&point));
    value = kkb_space_at(space, value, &point, ~0U);
    kkb_box_clear(&point);
    return kkb_standing_of(climb, value);
}

/* A single point that is beaten gets no row. */
static long describe_cluster(kkb_optimum *out, kkb_climb *climb, const cluster *c, size_t count)
{
    place p;
    choose_place(&p, climb, c);
    kkb_standing standing = standing_of(climb, &p, c->flat, count);
    if (standing == KKB_BEATEN && !kkb_box_extended(&c->hull)) {
        kkb_box_clear(&p.box);
        return 0;
    }
    kkb_optimizer *optimizer = new_optimizer(out);
    long missing = describe(optimizer, climb, &p.box, p.spanned);
    if (count > 1)
        missing = KKB_MAX(missing, c->unwitnessed);
    if (p.arrival == KKB_MISSED || (standing == KKB_BEATEN && c->flat) ||
        !infinities_are_proved(climb, optimizer, &p.box))
        missing = LONG_MAX;
    out->may_have_rivals |= standing != KKB_UNRIVALLED;
    out->has_plateau |= c->flat && (c->flat_axes & ~p.spanned);
    out->may_be_unattained |= (c->is_doubtful && !c->is_attained) || p.arrival == KKB_APPROACHED;
    kkb_box_clear(&p.box);
    return missing;
}

long kkb_describe_summit(kkb_optimum *out, kkb_climb *climb)
{
    clear_optimizers(out);
    out->exact = exact_maximum(climb);
    cluster *clusters;
    size_t count = gather(&clusters, climb);
    long missing = 0;
    for (size_t i = 0; i < count; i++) {
        long own = describe_cluster(out, climb, &clusters[i], count);
        missing = KKB_MAX(missing, own);
        kkb_box_clear(&clusters[i].hull);
    }
    free(clusters);
    if (!out->count)
        return LONG_MAX;
    sort_optimizers(out);
    out->may_have_rivals &= out->count > 1 || out->has_plateau;
    if (!missing && !climb->goal.value_only)
        out->extent = describe_extent(climb);
    return missing;
}

void kkb_describe_best_point(kkb_optimum *out, kkb_climb *climb)
{
    clear_optimizers(out);
    out->exact = NULL;
    if (!mpfr_inf_p(climb->lower) && !climb->is_unbounded)
        describe(new_optimizer(out), climb, &climb->best, 0);
}
