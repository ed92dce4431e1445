#include "solve/optimize/cluster.h"

#include "base/memory.h"

bool kkb_plateaus_cross(unsigned axes, unsigned others)
{
    return axes & ~others && others & ~axes;
}

static void absorb(kkb_cluster *into, const kkb_cluster *other)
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
    const kkb_node *objective = c->stratum->objective.value;
    if (c->stratum->is_limit || (c->box.open_lo | c->box.open_hi) & moving)
        return true;
    if (!moving)
        return false;
    kkb_space_load(space, space->tape, &c->box, (long)mpfr_get_prec(c->upper));
    return kkb_enclose(space->tape, objective)->regularity < KKB_DEFINED ||
           kkb_may_jump(space, objective);
}

static kkb_cluster cluster_of(kkb_branch_and_bound *bb, const kkb_candidate *c)
{
    unsigned moving = kkb_moving_axes(bb, c);
    kkb_cluster own = {
        .member = c, .is_exact = !moving, .flat_axes = kkb_box_extended(&c->box) & ~moving};
    own.flat = own.flat_axes ? c : NULL;
    for (int i = 0; i < c->box.dimension; i++)
        own.halvings += own.flat_axes & kkb_bit(i) ? kkb_space_level(&bb->space, &c->box, i) : 0;
    own.unwitnessed = kkb_witness_shortfall(bb, c);
    kkb_box_init_set(&own.hull, &c->box);
    own.is_doubtful = is_doubtful(&bb->space, c, moving);
    /* A stratum beside a switch comes as close to a value as one on it, but need not take it. */
    own.is_attained =
        !own.is_doubtful && !c->stratum->sides.count && (!moving || c->stratum->kinks.count);
    return own;
}

size_t kkb_gather(kkb_cluster **out, kkb_branch_and_bound *bb)
{
    kkb_cluster *clusters = kkb_allocate(bb->finished.count, sizeof *clusters);
    size_t count = 0;
    for (size_t i = 0; i < bb->finished.count; i++) {
        kkb_cluster own = cluster_of(bb, bb->finished.items[i]);
        for (size_t j = 0; j < count;) {
            if (!kkb_box_touches(&own.hull, &clusters[j].hull) ||
                kkb_plateaus_cross(own.flat_axes, clusters[j].flat_axes)) {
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

unsigned kkb_axes_of_variable(kkb_space *space, const kkb_box *box, int i)
{
    return kkb_space_relevant_axes(
        space, kkb_space_at(space, space->values[i], box, ~kkb_box_extended(box)));
}

/* Boxes that only join up to span an axis may have a jump between them, or at its end. */
static unsigned spanned_axes(kkb_branch_and_bound *bb, const kkb_cluster *c)
{
    kkb_space *space = &bb->space;
    const kkb_box *box = &c->flat->box;
    unsigned relevant = kkb_space_relevant_axes(
        space, kkb_space_at(space, bb->objective, box, ~kkb_box_extended(box)));
    unsigned spanned = 0;
    for (int i = 0; i < space->dimension; i++)
        if (spans(relevant & kkb_bit(i) ? box : &c->hull, &space->whole, i))
            spanned |= kkb_bit(i);
    return spanned & c->flat_axes;
}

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
static kkb_arrival arrival_on_plateau(kkb_box *box, kkb_branch_and_bound *bb, const kkb_cluster *c)
{
    kkb_box other;
    kkb_box_init_set(&other, box);
    kkb_space_pin_simplest(&bb->space, box, c->flat_axes);
    kkb_space_pin_generic(&bb->space, &other, c->flat_axes);
    kkb_arrival arrival = kkb_arrival_at(bb, c->flat, box, c->flat_axes);
    if (arrival != KKB_MISSED && kkb_arrival_at(bb, c->flat, &other, c->flat_axes) == KKB_MISSED)
        arrival = KKB_MISSED;
    kkb_box_clear(&other);
    return arrival;
}

/* Whether each eighth of the plateau's box has the value. */
static bool holds_throughout(kkb_branch_and_bound *bb, const kkb_cluster *c)
{
    bool holds = true;
    for (unsigned long i = 1; i <= EIGHTHS && holds && !bb->goal.value_only; i++) {
        kkb_box part;
        kkb_box_init_set(&part, &c->flat->box);
        take_part(&part, c->flat_axes & ~bb->space.integers, i);
        kkb_space_pin_generic(&bb->space, &part, c->flat_axes);
        holds = kkb_arrival_at(bb, c->flat, &part, c->flat_axes) != KKB_MISSED;
        kkb_box_clear(&part);
    }
    return holds;
}

/* A plateau is shown by one of its boxes, with one value for each axis that it spans only in part,
   or that a later variable has to follow. Its stratum may be undefined there, or never be taken. */
static void try_on_plateau(kkb_shown *p, kkb_branch_and_bound *bb, const kkb_cluster *c,
                           unsigned long attempt)
{
    kkb_space *space = &bb->space;
    kkb_box trial;
    kkb_box_init_set(&trial, &c->flat->box);
    take_part(&trial, c->flat_axes & ~space->integers, attempt);
    kkb_arrival arrival = arrival_on_plateau(&trial, bb, c);
    if (arrival > p->arrival) {
        kkb_box_clear(&p->box);
        kkb_box_init_set(&p->box, &c->flat->box);
        *p = (kkb_shown){p->box, c->flat, attempt ? 0 : spanned_axes(bb, c), arrival};
        p->spanned = p->spanned && holds_throughout(bb, c) ? p->spanned : 0;
        for (int i = space->dimension; i-- > 0;)
            if (!(p->spanned & kkb_bit(i)))
                p->spanned &= ~kkb_axes_of_variable(space, &p->box, i);
        for (int i = 0; i < space->dimension; i++)
            if (c->flat_axes & ~p->spanned & kkb_bit(i))
                kkb_box_pin(&p->box, i, trial.lo[i]);
    }
    kkb_box_clear(&trial);
}

void kkb_choose_place(kkb_shown *p, kkb_branch_and_bound *bb, const kkb_cluster *c)
{
    enum { MOST_BOXES = 16 };
    *p = (kkb_shown){.member = c->member, .arrival = KKB_MISSED};
    kkb_box_init_set(&p->box, &c->hull);
    if (!c->flat) { /* it holds a maximizer, or has shown its value */
        bool is_hole =
            c->is_doubtful && kkb_arrival_at(bb, c->member, &c->hull, 0) == KKB_APPROACHED;
        p->arrival = is_hole ? KKB_APPROACHED : KKB_TAKEN;
        return;
    }
    kkb_cluster other = *c;
    for (size_t i = 0, boxes = 0; i <= bb->finished.count && boxes < MOST_BOXES; i++) {
        other.flat = i ? bb->finished.items[i - 1] : c->flat;
        other.flat_axes = kkb_box_extended(&other.flat->box) & ~kkb_moving_axes(bb, other.flat);
        if (!other.flat_axes || !kkb_box_touches(&other.flat->box, &c->hull) ||
            kkb_plateaus_cross(other.flat_axes, c->flat_axes))
            continue;
        for (unsigned long attempt = 0; attempt <= EIGHTHS && p->arrival != KKB_TAKEN; attempt++)
            try_on_plateau(p, bb, &other, attempt);
        boxes += p->arrival == KKB_TAKEN ? MOST_BOXES : 1;
    }
}
