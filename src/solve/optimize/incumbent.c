/* The incumbent: the best point so far. `lower` is at most the objective's own value there, or its
   limit on a ray through it. */
#include "base/memory.h"
#include "eval/point.h"
#include "solve/optimize/branch_and_bound.h"

static bool raise_to(mpfr_t bound, const kkb_interval *value)
{
    if (value->regularity < KKB_DEFINED || !mpfr_greater_p(value->lo, bound))
        return false;
    mpfr_set_prec(bound, mpfr_get_prec(value->lo));
    mpfr_set(bound, value->lo, MPFR_RNDN); /* exact */
    return true;
}

static void record(kkb_branch_and_bound *bb, kkb_candidate *c, const kkb_box *point,
                   const kkb_interval *value)
{
    raise_to(c->reached, value);
    if (!raise_to(bb->lower, value))
        return;
    kkb_box_clear(&bb->incumbent);
    kkb_box_init_set(&bb->incumbent, point);
}

static void try_point(kkb_branch_and_bound *bb, kkb_candidate *c, const kkb_node *objective,
                      const kkb_box *point, long precision)
{
    kkb_space *space = &bb->space;
    kkb_space_load(space, space->point_tape, point, precision);
    record(bb, c, point, kkb_enclose(space->point_tape, objective));
}

/* Slower, but it settles a point on a jump or on the edge of where the objective is defined. */
static void try_exactly(kkb_branch_and_bound *bb, kkb_candidate *c, const kkb_box *point,
                        long precision)
{
    kkb_space *space = &bb->space;
    kkb_tape_begin(space->point_tape, precision);
    record(bb, c, point,
           kkb_enclose(space->point_tape, kkb_space_at(space, bb->objective, point, ~0U)));
}

void kkb_try_incumbent(kkb_branch_and_bound *bb, const kkb_box *point)
{
    kkb_candidate *own = kkb_candidate_new(point, NULL, bb->lower);
    try_exactly(bb, own, point, bb->depth + bb->guard);
    kkb_candidate_free(own);
}

/* Intervals can leave a step or an inner search open even at a point. A stratum that is constant on
   its box has its exact value there as its bound. The point tape must have begun. */
static void cap_exactly(kkb_space *space, kkb_candidate *c, const kkb_box *point)
{
    const kkb_interval *value = kkb_enclose(
        space->point_tape, kkb_space_at(space, c->stratum->objective.value, point, ~0U));
    if (value->regularity >= KKB_DEFINED)
        kkb_lower_to(c->upper, value->hi);
}

/* Next to an open end the supremum may be a limit, so the point goes much closer to it. */
static void approach_open_end(kkb_box *point, const kkb_space *space, const kkb_box *box, int axis)
{
    mpq_srcptr end = box->open_hi & kkb_bit(axis) ? box->hi[axis] : box->lo[axis];
    mpq_ptr t = point->lo[axis];
    mpq_sub(t, t, end);
    mpq_div_2exp(t, t, (mp_bitcnt_t)KKB_MAX(kkb_space_level(space, box, axis) - 4, 0));
    mpq_add(t, t, end);
    kkb_box_pin(point, axis, t);
}

void kkb_try_centre(kkb_branch_and_bound *bb, kkb_candidate *c, long precision)
{
    const kkb_space *space = &bb->space;
    unsigned half_open =
        (c->box.open_lo ^ c->box.open_hi) & ~space->integers & kkb_box_extended(&c->box);
    kkb_box point;
    kkb_space_centre(&point, space, &c->box, ~0U, false);
    for (int i = 0; i < space->dimension; i++)
        if (half_open & kkb_bit(i))
            approach_open_end(&point, space, &c->box, i);
    mpfr_set_inf(c->reached, -1);
    try_point(bb, c, c->objective ? c->objective : bb->objective, &point, precision);
    kkb_box_clear(&point);
}

/* On a jump, the higher side is a little off the box. */
static void try_around(kkb_branch_and_bound *bb, kkb_candidate *c, const kkb_box *centre,
                       unsigned fixed, long precision)
{
    const kkb_space *space = &bb->space;
    mpq_t t;
    mpq_init(t);
    for (int i = 0; i < 2 * space->dimension; i++) {
        int axis = i / 2;
        kkb_space_step(t, space, axis, bb->depth - 2, i % 2);
        mpq_add(t, t, centre->lo[axis]);
        if ((space->integers | fixed) & kkb_bit(axis) || mpq_cmp(t, space->whole.lo[axis]) <= 0 ||
            mpq_cmp(t, space->whole.hi[axis]) >= 0)
            continue;
        kkb_box point;
        kkb_box_init_set(&point, centre);
        kkb_box_pin(&point, axis, t);
        try_point(bb, c, bb->objective, &point, precision);
        kkb_box_clear(&point);
    }
    mpq_clear(t);
}

static void try_rays(kkb_branch_and_bound *bb, kkb_candidate *c)
{
    kkb_interval value;
    kkb_box point;
    kkb_interval_init(&value, 63);
    for (int i = 0; i < KKB_RAYS; i++) {
        if (kkb_bound_on_ray(&value, &point, bb, c, i)) {
            record(bb, c, &point, &value);
            kkb_box_clear(&point);
        }
    }
    kkb_interval_clear(&value);
}

static bool solves_equations(kkb_space *space, const kkb_stratum *stratum, const kkb_box *point)
{
    for (int i = 0; i < stratum->equation_count; i++)
        if (!kkb_constant_is(space->graph, space->context,
                             kkb_space_at(space, stratum->equations[i].value, point, ~0U),
                             KKB_ZERO))
            return false;
    return true;
}

/* A fraction much simpler than the box's size explains is likely the optimizer itself. */
static long simple_bits(const kkb_branch_and_bound *bb)
{
    return KKB_MIN(bb->depth / 2 - 4, 200);
}

static bool is_simple(const kkb_box *point, unsigned axes, long most_bits)
{
    for (int i = 0; i < point->dimension; i++)
        if (axes & kkb_bit(i) && (long)mpz_sizeinbase(mpq_denref(point->lo[i]), 2) > most_bits)
            return false;
    return true;
}

void kkb_try_finished(kkb_branch_and_bound *bb, kkb_candidate *c)
{
    kkb_space *space = &bb->space;
    unsigned moving = kkb_moving_axes(bb, c);
    long precision = (long)mpfr_get_prec(c->upper);
    kkb_box point;
    kkb_box_init_set(&point, &c->box);
    kkb_space_pin_simplest(space, &point, kkb_box_extended(&point));
    if (is_simple(&point, moving, simple_bits(bb))) {
        try_exactly(bb, c, &point, precision);
        if (!moving)
            cap_exactly(space, c, &point);
        if (moving && c->is_unique && solves_equations(space, c->stratum, &point))
            for (int i = 0; i < space->dimension; i++)
                if (moving & kkb_bit(i))
                    kkb_box_pin(&c->box, i, point.lo[i]);
    }
    if (c->stratum->kinks.count || c->is_singular)
        try_around(bb, c, &point, 0, precision);
    if (c->is_singular)
        try_rays(bb, c);
    kkb_box_clear(&point);
}

/* A bound can also survive on a branch that is never taken, so a rival must show its value. */
long kkb_witness_shortfall(const kkb_branch_and_bound *bb, const kkb_candidate *c)
{
    if (mpfr_greaterequal_p(c->reached, bb->lower))
        return 0;
    kkb_interval gap;
    kkb_interval_init(&gap, KKB_MAX(mpfr_get_prec(bb->lower), mpfr_get_prec(c->reached)));
    mpfr_set(gap.lo, c->reached, MPFR_RNDN); /* both are exact */
    mpfr_set(gap.hi, bb->lower, MPFR_RNDN);
    kkb_goal goal = bb->goal;
    goal.is_relative &= mpfr_sgn(bb->lower) > 0 || mpfr_sgn(c->upper) < 0;
    long missing = kkb_shortfall(&gap, goal);
    kkb_interval_clear(&gap);
    return missing;
}

kkb_arrival kkb_arrival_at(kkb_branch_and_bound *bb, const kkb_candidate *c, const kkb_box *place,
                           unsigned fixed)
{
    long precision = (long)mpfr_get_prec(c->upper);
    kkb_candidate *own = kkb_candidate_new(place, c->stratum, c->upper);
    kkb_box point;
    kkb_box_init_set(&point, place);
    kkb_space_pin_simplest(&bb->space, &point, kkb_box_extended(&point));
    try_exactly(bb, own, &point, precision);
    kkb_arrival arrival = KKB_TAKEN;
    if (kkb_witness_shortfall(bb, own)) {
        bool is_special = is_simple(&point, kkb_box_extended(place), simple_bits(bb));
        kkb_try_centre(bb, own, precision);
        try_around(bb, own, &point, fixed, precision);
        try_rays(bb, own);
        arrival = kkb_witness_shortfall(bb, own) ? KKB_MISSED
                  : is_special                   ? KKB_APPROACHED
                                                 : KKB_TAKEN;
    }
    kkb_box_clear(&point);
    kkb_candidate_free(own);
    return arrival;
}
