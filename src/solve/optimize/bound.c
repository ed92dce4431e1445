/* Examining one candidate: cheap bounds first, then the equations that a peak must meet. */
#include <limits.h>

#include "base/memory.h"
#include "solve/enclose/asymptotic.h"
#include "solve/enclose/bernstein.h"
#include "solve/optimize/branch_and_bound.h"

enum {
    MAX_BERNSTEIN_RESOLUTION = 400, /* past it, the mean-value form is as good and far cheaper */
    MAX_GUARD = 4096,
    NEWTON_GAIN = 2 /* halvings that make another step better than a cut */
};

static bool has_integers_to_separate(const kkb_climb *climb, const kkb_candidate *c)
{
    return kkb_moving_axes(climb, c) & climb->space.integers & ~(c->box.open_lo | c->box.open_hi);
}

static unsigned wide_axes(const kkb_climb *climb, const kkb_candidate *c)
{
    const kkb_space *space = &climb->space;
    unsigned axes = kkb_moving_axes(climb, c);
    for (int i = 0; i < space->dimension && !has_integers_to_separate(climb, c); i++)
        if (axes & kkb_bit(i) && kkb_space_level(space, &c->box, i) >= climb->depth)
            axes &= ~kkb_bit(i);
    return axes;
}

/* Lowers the bound. Returns whether the candidate can still hold a peak. */
static bool cap(const kkb_climb *climb, kkb_candidate *c, const mpfr_t upper)
{
    mpfr_min(c->upper, c->upper, upper, MPFR_RNDU);
    return mpfr_greaterequal_p(c->upper, climb->lower);
}

static bool plain_bound(kkb_climb *climb, kkb_candidate *c, const kkb_node *node)
{
    const kkb_interval *value = kkb_enclose(climb->space.tape, node);
    bool is_region = !c->piece->kinks.count && !c->piece->sides.count &&
                     kkb_box_extended(&c->box) == kkb_box_extended(&climb->space.whole);
    climb->has_gaps |=
        value->regularity == KKB_NOWHERE && is_region && !climb->space.requirement_count;
    return value->regularity != KKB_NOWHERE && cap(climb, c, value->hi);
}

static bool germ_bound(kkb_climb *climb, kkb_candidate *c, int axis, bool at_upper_end)
{
    kkb_space *space = &climb->space;
    const kkb_node *objective = c->piece->objective.value;
    kkb_interval range;
    kkb_germ_facts facts;
    kkb_interval_init(&range, 63);
    bool alive = true;
    if (kkb_germ_enclose(&range, &facts, space, objective, &c->box, axis, at_upper_end)) {
        if (!((at_upper_end ? c->box.open_hi : c->box.open_lo) & kkb_bit(axis))) {
            const kkb_interval *face = kkb_enclose(
                space->tape, kkb_on_face(space, objective, &c->box, axis, at_upper_end));
            if (face->regularity != KKB_NOWHERE)
                mpfr_max(range.hi, range.hi, face->hi, MPFR_RNDU);
        }
        alive = cap(climb, c, range.hi);
    }
    kkb_interval_clear(&range);
    return alive;
}

static bool germ_bounds(kkb_climb *climb, kkb_candidate *c)
{
    for (int i = 0; i < c->box.dimension; i++)
        if (kkb_moving_axes(climb, c) & kkb_bit(i) &&
            !germ_bound(climb, c, i, kkb_upper_end_is_simpler(&c->box, i)))
            return false;
    return true;
}

/* Also picks the axis that adds most to the bound. The probe must be on a point of the box. */
static bool mean_value_bound(kkb_climb *climb, kkb_candidate *c)
{
    kkb_space *space = &climb->space;
    kkb_interval sum;
    kkb_interval offset;
    kkb_interval term;
    kkb_interval_init(&sum, kkb_tape_precision(space->probe));
    kkb_interval_init(&offset, 63);
    kkb_interval_init(&term, 63);
    kkb_interval_set(&sum, kkb_enclose(space->probe, c->piece->objective.value));
    long noise = kkb_interval_width_exponent(&sum);
    long greatest = LONG_MIN;
    for (int i = 0; i < space->dimension; i++) {
        if (!(c->piece->axes & kkb_box_extended(&c->box) & kkb_bit(i)))
            continue;
        const kkb_node *t = space->coordinates[i];
        kkb_interval_sub(&offset, kkb_enclose(space->tape, t), kkb_enclose(space->probe, t));
        kkb_interval_mul(
            &term, kkb_enclose(space->tape, kkb_equation_slope(&c->piece->objective, space, i)),
            &offset);
        mpfr_add(sum.hi, sum.hi, term.hi, MPFR_RNDU);
        kkb_interval_limit(&sum, term.regularity);
        if (c->wide & kkb_bit(i) && kkb_interval_width_exponent(&term) > greatest) {
            greatest = kkb_interval_width_exponent(&term);
            c->next_axis =
                c->piece->kinks.count || !kkb_interval_is_bounded(&term) ? c->next_axis : i;
        }
    }
    /* Rounding errors that rival the box's own variation would keep every box alive. */
    if (greatest > LONG_MIN / 16 && noise + 4 > greatest &&
        kkb_tape_precision(space->probe) < climb->depth + climb->guard)
        climb->guard = KKB_MIN(2 * climb->guard, MAX_GUARD);
    bool alive = sum.regularity < KKB_DEFINED || cap(climb, c, sum.hi);
    kkb_interval_clear(&sum);
    kkb_interval_clear(&offset);
    kkb_interval_clear(&term);
    return alive;
}

static bool touches_boundary(const kkb_space *space, const kkb_box *box, unsigned axes)
{
    for (int i = 0; i < space->dimension; i++)
        if (axes & kkb_bit(i) && (mpq_equal(box->lo[i], space->whole.lo[i]) ||
                                  mpq_equal(box->hi[i], space->whole.hi[i])))
            return true;
    return false;
}

/* The equations that a peak in this box must meet. At an open end, it need not be stationary. */
static int necessary_equations(kkb_equation **out, kkb_space *space, const kkb_candidate *c,
                               unsigned unknowns)
{
    kkb_piece *piece = c->piece;
    bool stationary =
        !c->is_singular && !(piece->is_limit && touches_boundary(space, &c->box, unknowns));
    for (size_t i = 0; i < piece->kinks.count; i++)
        stationary &= kkb_enclose(space->tape, piece->kinks.items[i])->regularity == KKB_SMOOTH;
    for (size_t i = 0; i < piece->sides.count; i++)
        stationary &= kkb_enclose(space->tape, piece->sides.items[i])->regularity == KKB_SMOOTH;
    int count = 0;
    for (int i = 0; i < piece->equation_count; i++)
        if (!piece->columns[i] || (stationary && !(piece->columns[i] & ~unknowns)))
            out[count++] = &piece->equations[i];
    return count;
}

static bool solve_equations(kkb_climb *climb, kkb_candidate *c, long precision)
{
    kkb_space *space = &climb->space;
    unsigned moving = kkb_moving_axes(climb, c);
    unsigned unknowns = moving & ~space->integers & ~(c->box.open_lo | c->box.open_hi);
    kkb_equation *equations[KKB_MAX_EQUATIONS];
    int count = necessary_equations(equations, space, c, unknowns);
    for (int i = 0; i < count; i++) {
        const kkb_interval *value = kkb_enclose(space->tape, equations[i]->value);
        if (value->regularity == KKB_SMOOTH && !(kkb_interval_signs(value) & KKB_ZERO))
            return false;
    }
    /* A jump that is still unresolved may put a peak's values beside the solution, not on it. */
    if (!(unknowns & c->wide) || c->piece->switches.count)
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
        wide_axes(climb, c) != c->wide)
        c->next_axis = -1;
    return true;
}

/* Where an axis does not matter, one value of it tells all; another might only be singular. */
static void pin_irrelevant_axes(kkb_climb *climb, const kkb_candidate *c)
{
    kkb_space *space = &climb->space;
    unsigned irrelevant = kkb_space_axes(space, c->piece->objective.value) & ~c->piece->axes;
    if (!irrelevant)
        return;
    kkb_box slice;
    kkb_box_init_set(&slice, &c->box);
    kkb_space_pin_simplest(space, &slice, irrelevant);
    kkb_space_load(space, space->tape, &slice, kkb_tape_precision(space->tape));
    kkb_box_clear(&slice);
}

static bool bound_without_slopes(kkb_climb *climb, kkb_candidate *c, long resolution)
{
    kkb_space *space = &climb->space;
    kkb_piece *piece = c->piece;
    bool is_stratum = (piece->kinks.count || piece->sides.count) && !piece->is_limit;
    if (!plain_bound(climb, c, piece->objective.value) ||
        (is_stratum && !plain_bound(climb, c, climb->objective)))
        return false;
    if (!kkb_box_extended(&c->box))
        return true;
    kkb_piece_analyse(piece, space);
    kkb_regularity regularity = kkb_enclose(space->tape, piece->objective.value)->regularity;
    if (piece->fraction && (resolution <= MAX_BERNSTEIN_RESOLUTION || regularity != KKB_SMOOTH))
        kkb_bernstein_bound(c->upper, space, piece->fraction, &c->box);
    /* A formula can be defined and still indeterminate, as x^x is at 0. */
    bool is_plain =
        regularity == KKB_SMOOTH || (regularity == KKB_DEFINED && piece->switches.count);
    return cap(climb, c, c->upper) && (is_plain || germ_bounds(climb, c));
}

bool kkb_examine(kkb_climb *climb, kkb_candidate *c)
{
    kkb_space *space = &climb->space;
    bool is_finished = c->piece->is_analysed && !wide_axes(climb, c);
    long resolution = kkb_space_resolution(space, &c->box, ~0U);
    long full = KKB_MAX(resolution, climb->depth) + climb->guard;
    /* Slopes need the box's own precision; values at a point twice that, as Newton doubles it. */
    long coarse = is_finished || !kkb_box_extended(&c->box) ? full : resolution + climb->guard;
    long useful =
        KKB_MAX(climb->depth, 1024 + 2 * kkb_space_resolution(space, &c->box, space->integers));
    long fine = KKB_MAX(coarse, KKB_MIN(2 * resolution, useful) + climb->guard);
    kkb_budget_spend(&space->budget, 100 + resolution / 8);
    mpfr_prec_round(c->upper, KKB_MAX(fine | 63, mpfr_get_prec(c->upper)), MPFR_RNDN); /* exact */
    kkb_space_load(space, space->tape, &c->box, coarse);
    kkb_piece *piece = kkb_piece_on(&climb->pieces, space, c->piece, &c->box);
    if (!piece)
        return false;
    c->piece = piece;
    if (!bound_without_slopes(climb, c, resolution))
        return false;

    c->wide = wide_axes(climb, c);
    c->next_axis = c->wide ? kkb_space_widest(space, &c->box, c->wide) : -1;
    if (c->wide && kkb_slide_to_end(climb, c, c->next_axis))
        return kkb_examine(climb, c);
    kkb_probe_centre(climb, c, fine);
    if (!kkb_box_extended(&c->box))
        return cap(climb, c, c->upper);
    pin_irrelevant_axes(climb, c);
    c->is_singular = piece->switches.count ||
                     kkb_enclose(space->tape, piece->objective.value)->regularity != KKB_SMOOTH;
    return (c->is_singular || mean_value_bound(climb, c)) && solve_equations(climb, c, fine);
}
