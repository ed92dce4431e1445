/* Examining one candidate: cheap bounds first, then the equations that a maximizer must meet. */
#include <limits.h>

#include "base/memory.h"
#include "formula/derivative.h"
#include "solve/asymptotic/singular.h"
#include "solve/enclose/bernstein.h"
#include "solve/enclose/mean_value.h"
#include "solve/enclose/taylor.h"
#include "solve/optimize/branch_and_bound.h"

enum {
    MAX_BERNSTEIN_RESOLUTION = 400, /* past it, the mean-value form is as good and far cheaper */
    NARROW_RESOLUTION = 20,         /* past it, Bernstein bounds wait for the cheaper tests */
    MAX_GUARD = 4096,
    NEWTON_GAIN = 2 /* halvings that make another step better than a cut */
};

static bool has_integers_to_separate(const kkb_branch_and_bound *bb, const kkb_candidate *c)
{
    return kkb_moving_axes(bb, c) & bb->space.integers & ~(c->box.open_lo | c->box.open_hi);
}

static unsigned wide_axes(const kkb_branch_and_bound *bb, const kkb_candidate *c)
{
    const kkb_space *space = &bb->space;
    unsigned axes = kkb_moving_axes(bb, c);
    for (int i = 0; i < space->dimension && !has_integers_to_separate(bb, c); i++)
        if (axes & kkb_bit(i) && kkb_space_level(space, &c->box, i) >= bb->depth)
            axes &= ~kkb_bit(i);
    return axes;
}

/* Lowers the bound. Returns whether the candidate can still hold a maximizer. */
static bool cap(const kkb_branch_and_bound *bb, kkb_candidate *c, const mpfr_t upper)
{
    kkb_lower_to(c->upper, upper);
    return mpfr_greaterequal_p(c->upper, bb->lower);
}

static bool plain_bound(kkb_branch_and_bound *bb, kkb_candidate *c, const kkb_node *node)
{
    const kkb_interval *value = kkb_enclose(bb->space.tape, node);
    bool is_region = !c->stratum->kinks.count && !c->stratum->sides.count &&
                     kkb_box_extended(&c->box) == kkb_box_extended(&bb->space.whole);
    bb->has_gaps |= value->regularity == KKB_NOWHERE && is_region && !bb->space.requirement_count;
    return value->regularity != KKB_NOWHERE && cap(bb, c, value->hi);
}

static bool asymptotic_bounds(kkb_branch_and_bound *bb, kkb_candidate *c)
{
    kkb_singular_bound(c->upper, &bb->space, c->stratum->objective.value, &c->box,
                       kkb_moving_axes(bb, c), bb->lower);
    return cap(bb, c, c->upper);
}

/* Picks the axis that adds most to the mean-value form, and the precision to cut it at. */
static void plan_cut(kkb_branch_and_bound *bb, kkb_candidate *c, const long *spreads, unsigned axes)
{
    kkb_tape *point = bb->space.point_tape;
    long greatest = LONG_MIN;
    for (int i = 0; i < c->box.dimension; i++) {
        if (!(axes & kkb_bit(i)) || spreads[i] <= greatest)
            continue;
        greatest = spreads[i];
        if (!c->stratum->kinks.count && greatest < LONG_MAX / 16)
            c->next_axis = i;
    }
    /* Rounding errors that rival the box's own variation would keep every box alive. */
    long noise = kkb_interval_width_exponent(kkb_enclose(point, c->stratum->objective.value));
    if (greatest > LONG_MIN / 16 && noise + 4 > greatest &&
        kkb_tape_precision(point) < bb->depth + bb->guard)
        bb->guard = KKB_MIN(2 * bb->guard, MAX_GUARD);
}

/* It also narrows what the mean-value form and Newton's method take from the tape. */
static bool taylor_bound(kkb_branch_and_bound *bb, kkb_candidate *c, int axis)
{
    kkb_space *space = &bb->space;
    kkb_stratum *stratum = c->stratum;
    const kkb_node *derivatives[] = {stratum->objective.value,
                                     kkb_equation_slope(&stratum->objective, space, axis), NULL};
    if (stratum->fraction && !kkb_space_relevant_axes(space, derivatives[0]))
        return true;
    int count = 2;
    if (stratum->equation_count && stratum->equations[0].value == derivatives[1])
        derivatives[count++] = kkb_equation_slope(&stratum->equations[0], space, axis);
    return !kkb_taylor_narrow(space, derivatives, count, axis,
                              kkb_tape_precision(space->point_tape)) ||
           cap(bb, c, kkb_enclose(space->tape, derivatives[0])->hi);
}

static bool cap_by_slopes(kkb_branch_and_bound *bb, kkb_candidate *c, const kkb_node *const *slopes,
                          unsigned axes)
{
    kkb_space *space = &bb->space;
    long spreads[KKB_MAX_DIMENSION];
    kkb_interval range;
    kkb_interval_init(&range, kkb_tape_precision(space->point_tape));
    kkb_mean_value_form(&range, spreads, space, c->stratum->objective.value, slopes);
    plan_cut(bb, c, spreads, axes & c->wide);
    bool alive = range.regularity < KKB_DEFINED || cap(bb, c, range.hi);
    kkb_interval_clear(&range);
    return alive;
}

static bool mean_value_bound(kkb_branch_and_bound *bb, kkb_candidate *c)
{
    kkb_space *space = &bb->space;
    unsigned axes = c->stratum->axes & kkb_box_extended(&c->box);
    const kkb_node *slopes[KKB_MAX_DIMENSION] = {NULL};
    for (int i = 0; i < space->dimension; i++)
        if (axes & kkb_bit(i))
            slopes[i] = kkb_equation_slope(&c->stratum->objective, space, i);
    return (__builtin_popcount(axes) != 1 || taylor_bound(bb, c, __builtin_ctz(axes))) &&
           cap_by_slopes(bb, c, slopes, axes);
}

/* An inner optimum that could not be unfolded still has slopes. Where one is never zero, a
   maximizer is at most on the box's face, and then in its neighbour too. */
static bool envelope_bound(kkb_branch_and_bound *bb, kkb_candidate *c)
{
    kkb_space *space = &bb->space;
    const kkb_node *objective = c->stratum->objective.value;
    unsigned axes = kkb_space_axes(space, objective) & kkb_box_extended(&c->box);
    unsigned inner =
        c->stratum->kinks.count ? 0 : ~(space->integers | c->box.open_lo | c->box.open_hi);
    const kkb_node *slopes[KKB_MAX_DIMENSION] = {NULL};
    bool may_be_level = true;
    for (int i = 0; i < space->dimension; i++) {
        if (!(axes & kkb_bit(i)))
            continue;
        slopes[i] = kkb_envelope_slope(space->graph, objective, space->coordinates[i]);
        if (!slopes[i] || kkb_enclose(space->tape, slopes[i])->regularity < KKB_DEFINED)
            return true;
        may_be_level &=
            !(inner & kkb_bit(i)) || kkb_enclosed_signs(space->tape, slopes[i]) & KKB_ZERO;
    }
    if (!axes || kkb_enclose(space->tape, objective)->regularity < KKB_DEFINED)
        return true;
    return may_be_level && cap_by_slopes(bb, c, slopes, axes);
}

static bool touches_boundary(const kkb_space *space, const kkb_box *box, unsigned axes)
{
    for (int i = 0; i < space->dimension; i++)
        if (axes & kkb_bit(i) && (mpq_equal(box->lo[i], space->whole.lo[i]) ||
                                  mpq_equal(box->hi[i], space->whole.hi[i])))
            return true;
    return false;
}

/* The equations that a maximizer in this box must meet. At an open end, it need not be stationary.
 */
static int necessary_equations(kkb_equation **out, kkb_space *space, const kkb_candidate *c,
                               unsigned unknowns)
{
    kkb_stratum *stratum = c->stratum;
    bool stationary =
        !c->is_singular && !(stratum->is_limit && touches_boundary(space, &c->box, unknowns));
    for (size_t i = 0; i < stratum->kinks.count; i++)
        stationary &= kkb_enclose(space->tape, stratum->kinks.items[i])->regularity == KKB_SMOOTH;
    for (size_t i = 0; i < stratum->sides.count; i++)
        stationary &= kkb_enclose(space->tape, stratum->sides.items[i])->regularity == KKB_SMOOTH;
    int count = 0;
    for (int i = 0; i < stratum->equation_count; i++)
        if (!stratum->columns[i] || (stationary && !(stratum->columns[i] & ~unknowns)))
            out[count++] = &stratum->equations[i];
    return count;
}

static bool solve_equations(kkb_branch_and_bound *bb, kkb_candidate *c, long precision)
{
    kkb_space *space = &bb->space;
    unsigned moving = kkb_moving_axes(bb, c);
    unsigned unknowns = moving & ~space->integers & ~(c->box.open_lo | c->box.open_hi);
    kkb_equation *equations[KKB_MAX_EQUATIONS];
    int count = necessary_equations(equations, space, c, unknowns);
    for (int i = 0; i < count; i++) {
        const kkb_interval *value = kkb_enclose(space->tape, equations[i]->value);
        if (value->regularity == KKB_SMOOTH && !(kkb_interval_signs(value) & KKB_ZERO))
            return false;
    }
    /* A jump that is still unresolved may put a maximizer's values beside the solution, not on it.
     */
    if (!(unknowns & c->wide) || c->stratum->switches.count)
        return true;
    long before = kkb_space_level(space, &c->box, kkb_space_widest(space, &c->box, unknowns));
    kkb_newton_outcome outcome =
        kkb_newton_step(&c->box, space, equations, count, unknowns, precision);
    if (outcome == KKB_NEWTON_EMPTY)
        return false;
    c->is_unique |= outcome == KKB_NEWTON_UNIQUE && unknowns == moving;
    unsigned left = unknowns & kkb_box_extended(&c->box);
    if (left != unknowns ||
        kkb_space_level(space, &c->box, kkb_space_widest(space, &c->box, left)) >=
            before + NEWTON_GAIN ||
        wide_axes(bb, c) != c->wide)
        c->next_axis = -1;
    return true;
}

/* Where an axis does not matter, one value of it tells all; another might only be singular. */
static void pin_irrelevant_axes(kkb_branch_and_bound *bb, const kkb_candidate *c)
{
    kkb_space *space = &bb->space;
    unsigned irrelevant = kkb_space_axes(space, c->stratum->objective.value) & ~c->stratum->axes;
    if (!irrelevant)
        return;
    kkb_box slice;
    kkb_box_init_set(&slice, &c->box);
    kkb_space_pin_simplest(space, &slice, irrelevant);
    kkb_space_load(space, space->tape, &slice, kkb_tape_precision(space->tape));
    kkb_box_clear(&slice);
}

static bool bound_without_slopes(kkb_branch_and_bound *bb, kkb_candidate *c, long resolution)
{
    kkb_space *space = &bb->space;
    kkb_stratum *stratum = c->stratum;
    bool is_constrained = (stratum->kinks.count || stratum->sides.count) && !stratum->is_limit;
    if (!plain_bound(bb, c, stratum->objective.value) ||
        (is_constrained && !plain_bound(bb, c, c->objective)))
        return false;
    if (!kkb_box_extended(&c->box))
        return true;
    kkb_stratum_analyse(stratum, space);
    kkb_regularity regularity = kkb_enclose(space->tape, stratum->objective.value)->regularity;
    bool is_closed_by_bernstein = stratum->fraction &&
                                  (resolution <= NARROW_RESOLUTION || regularity != KKB_SMOOTH) &&
                                  kkb_bernstein_bound(c->upper, space, stratum->fraction, &c->box);
    if (stratum->toothed)
        kkb_bernstein_bound(c->upper, space, stratum->toothed, &c->box);
    /* A formula can be defined and still indeterminate, as x^x is at 0. */
    bool is_plain = regularity == KKB_SMOOTH ||
                    (regularity == KKB_DEFINED && stratum->switches.count) ||
                    (stratum->is_rational && is_closed_by_bernstein);
    return cap(bb, c, c->upper) && (is_plain || asymptotic_bounds(bb, c));
}

/* On a narrow smooth box they pay only where Newton's method stalls, and the bound is still loose.
 */
static bool late_bernstein_bound(kkb_branch_and_bound *bb, kkb_candidate *c, long resolution)
{
    if (c->stratum->fraction && resolution > NARROW_RESOLUTION &&
        resolution <= MAX_BERNSTEIN_RESOLUTION && !c->is_unique && !c->is_singular &&
        mpfr_greater_p(c->upper, bb->lower))
        kkb_bernstein_bound(c->upper, &bb->space, c->stratum->fraction, &c->box);
    return cap(bb, c, c->upper);
}

bool kkb_examine(kkb_branch_and_bound *bb, kkb_candidate *c)
{
    kkb_space *space = &bb->space;
    bool is_finished = c->stratum->is_analysed && !wide_axes(bb, c);
    long resolution = kkb_space_resolution(space, &c->box, ~0U);
    long full = KKB_MAX(resolution, bb->depth) + bb->guard;
    /* Slopes need the box's own precision; values at a point twice that, as Newton doubles it. */
    long coarse = is_finished || !kkb_box_extended(&c->box) ? full : resolution + bb->guard;
    long useful =
        KKB_MAX(bb->depth, 1024 + 2 * kkb_space_resolution(space, &c->box, space->integers));
    long fine = KKB_MAX(coarse, KKB_MIN(2 * resolution, useful) + bb->guard);
    kkb_budget_spend(&space->budget, 100 + resolution / 8);
    mpfr_prec_round(c->upper, KKB_MAX(fine | 63, mpfr_get_prec(c->upper)), MPFR_RNDN); /* exact */
    if (!kkb_survives_relaxations(bb, c, fine))
        return false;
    kkb_space_load(space, space->tape, &c->box, coarse);
    kkb_stratum *stratum = kkb_stratum_on(&bb->strata, space, c->stratum, &c->box);
    if (!stratum)
        return false;
    c->stratum = stratum;
    c->objective = c->objective ? c->objective : bb->objective;
    if (kkb_box_extended(&c->box))
        c->objective = kkb_tape_unfold(space->tape, c->objective);
    if (!bound_without_slopes(bb, c, resolution))
        return false;

    c->wide = wide_axes(bb, c);
    c->next_axis = c->wide ? kkb_space_widest(space, &c->box, c->wide) : -1;
    bool has_cusp = kkb_enclose(space->tape, stratum->objective.value)->regularity == KKB_DEFINED &&
                    !stratum->switches.count;
    if (c->wide && (kkb_contract_to_end(bb, c, c->next_axis) ||
                    (has_cusp && kkb_contract_to_incumbent(bb, c))))
        return kkb_examine(bb, c);
    kkb_try_centre(bb, c, fine);
    kkb_add_relaxation(bb);
    if (!kkb_box_extended(&c->box))
        return cap(bb, c, c->upper);
    pin_irrelevant_axes(bb, c);
    c->is_singular = stratum->switches.count ||
                     kkb_enclose(space->tape, stratum->objective.value)->regularity != KKB_SMOOTH;
    bool alive = !c->is_singular ? mean_value_bound(bb, c)
                                 : !stratum->objective.value->binders || envelope_bound(bb, c);
    return alive && solve_equations(bb, c, fine) && late_bernstein_bound(bb, c, resolution);
}
