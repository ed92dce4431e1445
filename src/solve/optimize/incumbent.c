/* Lower bounds on the maximum. Each is at most the objective's own value at a point of the domain.
 */
#include "base/memory.h"
#include "eval/point.h"
#include "solve/enclose/asymptotic.h"
#include "solve/optimize/branch_and_bound.h"

static bool raise_to(mpfr_t bound, const kkb_interval *value)
{
    if (value->regularity < KKB_DEFINED || !mpfr_greater_p(value->lo, bound))
        return false;
    mpfr_set_prec(bound, mpfr_get_prec(value->lo));
    mpfr_set(bound, value->lo, MPFR_RNDN); /* exact */
    return true;
}

static void record(kkb_climb *climb, kkb_candidate *c, const kkb_box *point,
                   const kkb_interval *value)
{
    raise_to(c->reached, value);
    if (!raise_to(climb->lower, value))
        return;
    kkb_box_clear(&climb->best);
    kkb_box_init_set(&climb->best, point);
}

static void probe(kkb_climb *climb, kkb_candidate *c, const kkb_box *point, long precision)
{
    kkb_space *space = &climb->space;
    kkb_space_load(space, space->probe, point, precision);
    record(climb, c, point, kkb_enclose(space->probe, climb->objective));
}

/* Slower, but it settles a point on a jump or on the edge of where the objective is defined. */
static void probe_exactly(kkb_climb *climb, kkb_candidate *c, const kkb_box *point, long precision)
{
    kkb_space *space = &climb->space;
    kkb_tape_begin(space->probe, precision);
    record(climb, c, point,
           kkb_enclose(space->probe, kkb_space_at(space, climb->objective, point, ~0U)));
}

/* Intervals can leave a step or an inner search open even at a point. A piece that is constant on
   its box has its exact value there as its bound. The probe must have begun. */
static void cap_exactly(kkb_space *space, kkb_candidate *c, const kkb_box *point)
{
    const kkb_interval *value =
        kkb_enclose(space->probe, kkb_space_at(space, c->piece->objective.value, point, ~0U));
    if (value->regularity >= KKB_DEFINED)
        mpfr_min(c->upper, c->upper, value->hi, MPFR_RNDU);
}

/* Next to an open end the supremum may be a limit, so the point goes much closer to it. */
static void approach_open_end(mpq_t t, const kkb_space *space, const kkb_box *box, int axis)
{
    mpq_srcptr end = box->open_hi & kkb_bit(axis) ? box->hi[axis] : box->lo[axis];
    mpq_sub(t, t, end);
    mpq_div_2exp(t, t, (mp_bitcnt_t)KKB_MAX(kkb_space_level(space, box, axis) - 4, 0));
    mpq_add(t, t, end);
}

void kkb_probe_centre(kkb_climb *climb, kkb_candidate *c, long precision)
{
    const kkb_space *space = &climb->space;
    kkb_box point;
    mpq_t t;
    kkb_box_init_set(&point, &c->box);
    mpq_init(t);
    unsigned extended = kkb_box_extended(&c->box);
    for (int i = 0; i < space->dimension; i++) {
        if (!(extended & kkb_bit(i)))
            continue;
        kkb_space_middle(t, space, &c->box, i, false);
        if ((c->box.open_lo ^ c->box.open_hi) & ~space->integers & kkb_bit(i))
            approach_open_end(t, space, &c->box, i);
        kkb_box_pin(&point, i, t);
    }
    mpfr_set_inf(c->reached, -1);
    probe(climb, c, &point, precision);
    mpq_clear(t);
    kkb_box_clear(&point);
}

/* On a jump, the higher side is a little off the box. */
static void probe_around(kkb_climb *climb, kkb_candidate *c, const kkb_box *centre, unsigned fixed,
                         long precision)
{
    const kkb_space *space = &climb->space;
    mpq_t t;
    mpq_init(t);
    for (int i = 0; i < 2 * space->dimension; i++) {
        int axis = i / 2;
        long exponent = space->whole_exponents[axis] - climb->depth + 2;
        mpq_set_si(t, i % 2 ? 1 : -1, 1);
        (exponent < 0 ? mpq_div_2exp
                      : mpq_mul_2exp)(t, t, (mp_bitcnt_t)(exponent < 0 ? -exponent : exponent));
        mpq_add(t, t, centre->lo[axis]);
        if ((space->integers | fixed) & kkb_bit(axis) || mpq_cmp(t, space->whole.lo[axis]) <= 0 ||
            mpq_cmp(t, space->whole.hi[axis]) >= 0)
            continue;
        kkb_box point;
        kkb_box_init_set(&point, centre);
        kkb_box_pin(&point, axis, t);
        probe(climb, c, &point, precision);
        kkb_box_clear(&point);
    }
    mpq_clear(t);
}

static bool solves_equations(kkb_space *space, const kkb_piece *piece, const kkb_box *point)
{
    for (int i = 0; i < piece->equation_count; i++)
        if (!kkb_constant_is(space->graph, space->context,
                             kkb_space_at(space, piece->equations[i].value, point, ~0U), KKB_ZERO))
            return false;
    return true;
}

/* A fraction much simpler than the box's size explains is likely the optimizer itself. */
static long simple_bits(const kkb_climb *climb)
{
    return KKB_MIN(climb->depth / 2 - 4, 200);
}

static bool is_simple(const kkb_box *point, unsigned axes, long most_bits)
{
    for (int i = 0; i < point->dimension; i++)
        if (axes & kkb_bit(i) && (long)mpz_sizeinbase(mpq_denref(point->lo[i]), 2) > most_bits)
            return false;
    return true;
}

/* Along one axis toward one end, with the other coordinates fixed. A germ's lower end is below
   every value on that ray, and suffers no cancellation as a probe near the end does. Returns
   whether the objective diverges. */
static bool probe_ray(kkb_climb *climb, kkb_candidate *c, int axis, bool to_upper_end)
{
    kkb_space *space = &climb->space;
    const kkb_box *box = &c->box;
    if (space->integers & kkb_bit(axis) &&
        !((to_upper_end ? box->open_hi : box->open_lo) & kkb_bit(axis)))
        return false;
    kkb_box ray;
    kkb_interval range;
    kkb_germ_facts facts = {0};
    mpq_t middle;
    kkb_box_init_set(&ray, box);
    kkb_interval_init(&range, 63);
    mpq_init(middle);
    unsigned others = ~kkb_bit(axis);
    kkb_space_pin_simplest(space, &ray, others & kkb_box_extended(&ray));
    const kkb_node *along = kkb_space_at(space, climb->objective, &ray, others);
    kkb_space_load(space, space->tape, &ray, kkb_space_resolution(space, box, ~0U) + climb->guard);
    if (kkb_germ_enclose(&range, &facts, space, along, &ray, axis, to_upper_end)) {
        kkb_space_middle(middle, space, &ray, axis, false);
        kkb_box_pin(&ray, axis, middle);
        record(climb, c, &ray, &range);
    }
    mpq_clear(middle);
    kkb_interval_clear(&range);
    kkb_box_clear(&ray);
    return facts.diverges;
}

static void probe_rays(kkb_climb *climb, kkb_candidate *c)
{
    for (int i = 0; i < c->box.dimension; i++)
        if (kkb_moving_axes(climb, c) & kkb_bit(i))
            probe_ray(climb, c, i, kkb_upper_end_is_simpler(&c->box, i));
}

void kkb_probe_finished(kkb_climb *climb, kkb_candidate *c)
{
    kkb_space *space = &climb->space;
    unsigned moving = kkb_moving_axes(climb, c);
    long precision = (long)mpfr_get_prec(c->upper);
    kkb_box point;
    kkb_box_init_set(&point, &c->box);
    kkb_space_pin_simplest(space, &point, kkb_box_extended(&point));
    if (is_simple(&point, moving, simple_bits(climb))) {
        probe_exactly(climb, c, &point, precision);
        if (!moving)
            cap_exactly(space, c, &point);
        if (moving && c->is_unique && solves_equations(space, c->piece, &point))
            for (int i = 0; i < space->dimension; i++)
                if (moving & kkb_bit(i))
                    kkb_box_pin(&c->box, i, point.lo[i]);
    }
    if (c->piece->kinks.count || c->is_singular)
        probe_around(climb, c, &point, 0, precision);
    if (c->is_singular)
        probe_rays(climb, c);
    kkb_box_clear(&point);
}

/* A bound can also survive on a branch that is never taken, so a rival must show its value. */
long kkb_witness_shortfall(const kkb_climb *climb, const kkb_candidate *c)
{
    if (mpfr_greaterequal_p(c->reached, climb->lower))
        return 0;
    kkb_interval gap;
    kkb_interval_init(&gap, KKB_MAX(mpfr_get_prec(climb->lower), mpfr_get_prec(c->reached)));
    mpfr_set(gap.lo, c->reached, MPFR_RNDN); /* both are exact */
    mpfr_set(gap.hi, climb->lower, MPFR_RNDN);
    kkb_goal goal = climb->goal;
    goal.is_relative &= mpfr_sgn(climb->lower) > 0 || mpfr_sgn(c->upper) < 0;
    long missing = kkb_shortfall(&gap, goal);
    kkb_interval_clear(&gap);
    return missing;
}

kkb_arrival kkb_probe_place(kkb_climb *climb, const kkb_candidate *c, const kkb_box *place,
                            unsigned fixed)
{
    long precision = (long)mpfr_get_prec(c->upper);
    kkb_candidate *own = kkb_candidate_new(place, c->piece, c->upper);
    kkb_box point;
    kkb_box_init_set(&point, place);
    kkb_space_pin_simplest(&climb->space, &point, kkb_box_extended(&point));
    probe_exactly(climb, own, &point, precision);
    kkb_arrival arrival = KKB_TAKEN;
    if (kkb_witness_shortfall(climb, own)) {
        bool is_special = is_simple(&point, kkb_box_extended(place), simple_bits(climb));
        kkb_probe_centre(climb, own, precision);
        probe_around(climb, own, &point, fixed, precision);
        probe_rays(climb, own);
        arrival = kkb_witness_shortfall(climb, own) ? KKB_MISSED
                  : is_special                      ? KKB_APPROACHED
                                                    : KKB_TAKEN;
    }
    kkb_box_clear(&point);
    kkb_candidate_free(own);
    return arrival;
}

bool kkb_proves_unbounded(kkb_climb *climb, kkb_candidate *c)
{
    unsigned moving = kkb_moving_axes(climb, c);
    for (int i = 0; i < 2 * c->box.dimension; i++)
        if (moving & kkb_bit(i / 2) && probe_ray(climb, c, i / 2, i % 2))
            return true;
    return false;
}
