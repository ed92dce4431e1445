#include "solve/sign/analysis.h"

#include "formula/build.h"
#include "formula/derivative.h"
#include "solve/algebra/normal.h"
#include "solve/asymptotic/asymptotic.h"
#include "solve/enclose/mean_value.h"
#include "solve/enclose/switch.h"
#include "solve/enclose/taylor.h"
#include "solve/sign/elementary.h"

/* Of a value that has moved off `start` in the direction of `slope`; `strictly` if by more than
 * nothing. */
static kkb_signs signs_beyond(kkb_signs start, kkb_signs slope, bool strictly)
{
    kkb_signs direction = slope & KKB_NONZERO;
    if (direction == KKB_NONZERO || start & kkb_signs_negate(direction))
        return KKB_ANY_SIGN;
    return (strictly && !(slope & KKB_ZERO) ? 0 : start) | direction;
}

static bool is_open(const kkb_box *box, int axis, bool at_upper_end)
{
    return (at_upper_end ? box->open_hi : box->open_lo) & kkb_bit(axis);
}

static kkb_asymptotic_facts facts_at(const kkb_inquiry *q, const kkb_node *node, int axis, bool end)
{
    kkb_asymptotic_facts facts = {.signs = KKB_ANY_SIGN};
    kkb_asymptotic_enclose(NULL, &facts, q->space, node, q->box, axis, end);
    return facts;
}

/* The signs on one face, if that belongs to the box. */
static kkb_signs on_face(const kkb_inquiry *q, const kkb_node *node, int axis, bool end,
                         kkb_signs goal, int depth)
{
    if (is_open(q->box, axis, end))
        return 0;
    return q->ask(q, kkb_on_face(q->space, node, q->box, axis, end), goal, depth);
}

/* The signs that follow without any argument across the box. */
static kkb_signs at_a_glance(const kkb_inquiry *q, const kkb_node *node)
{
    kkb_signs signs = kkb_enclosed_signs(q->space->tape, node);
    bool is_smooth = kkb_enclose(q->space->tape, node)->regularity == KKB_SMOOTH;
    unsigned axes = is_smooth ? 0 : kkb_space_axes(q->space, node) & kkb_box_extended(q->box);
    for (int i = 0; i < 2 * q->space->dimension && signs == KKB_ANY_SIGN; i++)
        if (axes & kkb_bit(i / 2) && is_open(q->box, i / 2, i % 2))
            signs = facts_at(q, node, i / 2, i % 2).signs;
    return signs;
}

/* At a point of the box that is special to no formula. */
static kkb_signs generic_signs(const kkb_inquiry *q, const kkb_node *node)
{
    kkb_space *space = q->space;
    kkb_box point;
    kkb_box_init_set(&point, q->box);
    kkb_space_pin_generic(space, &point, kkb_box_extended(&point));
    kkb_space_load(space, space->point_tape, &point, kkb_tape_precision(space->tape));
    kkb_box_clear(&point);
    return kkb_enclosed_signs(space->point_tape, node);
}

/* The value at one end of an axis, or a limit of zero that no series explains; else NULL. */
static const kkb_node *start_at(const kkb_inquiry *q, const kkb_node *node, int axis, bool end,
                                int depth)
{
    kkb_space *space = q->space;
    const kkb_node *face = kkb_on_face(space, node, q->box, axis, end);
    if (kkb_is_regular(q->algebra, face, q->box, KKB_DEFINED))
        return face->has_variable && generic_signs(q, face) & KKB_ZERO
                   ? kkb_with_normal_arguments(space->graph, &space->budget, face)
                   : face;
    if (depth > 1) /* the slopes of a formula that vanishes mostly do so too, without end */
        return NULL;
    kkb_asymptotic_facts facts = facts_at(q, node, axis, end);
    return facts.vanishes && !facts.has_series ? kkb_integer(q->space->graph, 0) : NULL;
}

/* A concave formula is at least the lesser of its values at the two ends, and a convex one at most
   the greater. */
static kkb_signs by_convexity(const kkb_inquiry *q, const kkb_node *curvature,
                              const kkb_node *const *starts, int depth)
{
    if (!curvature || !starts[0] || !starts[1])
        return KKB_ANY_SIGN;
    kkb_signs bulge = kkb_signs_negate(kkb_algebraic_signs(q->algebra, curvature, q->box, 0));
    for (int end = 0; end < 2 && bulge && (bulge & KKB_NONZERO) != KKB_NONZERO; end++)
        bulge |= q->ask(q, starts[end], bulge | KKB_ZERO, depth);
    return bulge ? bulge | KKB_ZERO : KKB_ANY_SIGN;
}

/* Along an axis on which a smooth formula is monotone, it lies beyond its values at either end.
   Where those are all zero, nothing else can succeed, so the slope gets every method. */
static kkb_signs by_monotony(const kkb_inquiry *q, const kkb_node *node, int axis, kkb_signs goal,
                             int depth)
{
    kkb_space *space = q->space;
    const kkb_node *variable = kkb_space_natural_variable(space, node, axis);
    const kkb_node *slope = kkb_derivative(space->graph, node, variable);
    kkb_budget_spend(&space->budget, 50L * node->height);
    if (!slope || kkb_enclose(space->tape, slope)->regularity == KKB_NOWHERE)
        return KKB_ANY_SIGN;
    const kkb_node *starts[] = {start_at(q, node, axis, false, depth),
                                start_at(q, node, axis, true, depth)};
    bool is_hard = false;
    for (int end = 0; end < 2 && !is_hard; end++)
        is_hard =
            starts[end] && kkb_algebraic_signs(q->algebra, starts[end], q->box, 0) == KKB_ZERO;
    kkb_signs signs =
        is_hard ? by_convexity(q, kkb_derivative(space->graph, slope, variable), starts, depth)
                : KKB_ANY_SIGN;
    if (kkb_is_settled(signs, goal))
        return signs;
    kkb_signs rise = is_hard ? q->ask(q, slope, 0, depth) : at_a_glance(q, slope);
    for (int end = 0;
         end < 2 && (rise & KKB_NONZERO) != KKB_NONZERO && !kkb_is_settled(signs, goal); end++) {
        kkb_signs start = starts[end] ? q->ask(q, starts[end], 0, depth) : 0;
        if (start && rise)
            signs &= signs_beyond(start, end ? kkb_signs_negate(rise) : rise,
                                  is_open(q->box, axis, end));
    }
    return signs;
}

static kkb_signs by_monotonies(const kkb_inquiry *q, const kkb_node *node, unsigned axes,
                               kkb_signs goal, int depth)
{
    kkb_signs signs = KKB_ANY_SIGN;
    for (int i = 0; i < q->space->dimension && !kkb_is_settled(signs, goal); i++)
        if (axes & kkb_bit(i))
            signs &= by_monotony(q, node, i, goal, depth);
    return signs;
}

/* For a formula that is smooth only inside the box. Its faces follow by continuity. */
static kkb_signs by_interior(const kkb_inquiry *q, const kkb_node *node, unsigned axes,
                             kkb_signs goal, int depth)
{
    kkb_box inside = *q->box; /* it shares the ends */
    inside.open_lo |= axes;
    inside.open_hi |= axes;
    if (kkb_may_jump(q->space, node) || !kkb_is_regular(q->algebra, node, &inside, KKB_SMOOTH))
        return KKB_ANY_SIGN;
    kkb_signs signs = by_monotonies(&(kkb_inquiry){q->algebra, q->space, &inside, q->ask}, node,
                                    axes, goal, depth);
    for (int i = 0; i < 2 * q->space->dimension && !(signs & KKB_ZERO); i++)
        if (axes & kkb_bit(i / 2) && !is_open(q->box, i / 2, i % 2))
            signs |= KKB_ZERO & (goal & KKB_ZERO ? goal : on_face(q, node, i / 2, i % 2, 0, depth));
    return signs;
}

/* An estimate can tell more than an enclosure at a singularity, and where the formula leaves zero.
 */
static bool is_special_face(const kkb_inquiry *q, const kkb_node *node, int axis, bool end)
{
    if (kkb_enclose(q->space->tape, node)->regularity != KKB_SMOOTH)
        return true;
    kkb_box face;
    kkb_box_init_set(&face, q->box);
    kkb_box_pin(&face, axis, end ? face.hi[axis] : face.lo[axis]);
    bool is_special =
        generic_signs(&(kkb_inquiry){q->algebra, q->space, &face, q->ask}, node) & KKB_ZERO;
    kkb_box_clear(&face);
    return is_special;
}

static kkb_signs by_asymptotics(const kkb_inquiry *q, const kkb_node *node, unsigned axes,
                                kkb_signs goal, int depth)
{
    kkb_signs signs = KKB_ANY_SIGN;
    axes = kkb_narrow_axes(q->box, axes);
    for (int i = 0; i < 2 * q->space->dimension && !kkb_is_settled(signs, goal); i++) {
        if (!(axes & kkb_bit(i / 2)) || !is_special_face(q, node, i / 2, i % 2))
            continue;
        kkb_signs own = facts_at(q, node, i / 2, i % 2).signs;
        if (signs & ~own)
            signs &= own | on_face(q, node, i / 2, i % 2, goal, depth);
    }
    unsigned open = axes & (q->box->open_lo ^ q->box->open_hi);
    if (kkb_is_settled(signs, goal) || !(open & (open - 1)))
        return signs;
    bool rises = goal & KKB_POSITIVE; /* the estimate works on the upper end */
    MPFR_DECL_INIT(zero, MPFR_PREC_MIN);
    mpfr_set_zero(zero, 1);
    kkb_interval range;
    kkb_interval_init(&range, 63);
    kkb_signs own = kkb_corner_enclose(
        &range, q->space, rises ? kkb_neg(q->space->graph, node) : node, q->box, open, zero);
    own &= kkb_interval_signs(&range);
    signs &= rises ? kkb_signs_negate(own) : own;
    kkb_interval_clear(&range);
    return signs;
}

/* The mean-value form, and along one axis a Taylor model. */
static kkb_signs by_taylor(const kkb_inquiry *q, const kkb_node *node)
{
    kkb_space *space = q->space;
    const kkb_node *slopes[KKB_MAX_DIMENSION];
    for (int i = 0; i < space->dimension; i++) {
        slopes[i] = kkb_derivative(space->graph, node, space->coordinates[i]);
        if (!slopes[i])
            return KKB_ANY_SIGN;
    }
    kkb_box centre;
    kkb_space_centre(&centre, space, q->box, ~0U, false);
    kkb_space_load(space, space->point_tape, &centre, kkb_tape_precision(space->tape));
    kkb_box_clear(&centre);
    kkb_interval range;
    kkb_interval_init(&range, 63);
    kkb_mean_value_form(&range, (long[KKB_MAX_DIMENSION]){0}, space, node, slopes);
    kkb_signs signs = range.regularity >= KKB_DEFINED ? kkb_interval_signs(&range) : KKB_ANY_SIGN;
    kkb_interval_clear(&range);
    unsigned axes = kkb_space_axes(space, node) & kkb_box_extended(q->box);
    int axis = __builtin_ctz(axes);
    if (signs & KKB_ZERO && axes == kkb_bit(axis) &&
        kkb_taylor_narrow(space, (const kkb_node *[]){node, slopes[axis]}, 2, axis,
                          kkb_tape_precision(space->tape)))
        signs &= kkb_enclosed_signs(space->tape, node);
    return signs;
}

kkb_signs kkb_signs_by_analysis(const kkb_inquiry *q, const kkb_node *node, kkb_signs signs,
                                kkb_signs goal, int depth)
{
    kkb_space *space = q->space;
    bool is_smooth = kkb_enclose(space->tape, node)->regularity == KKB_SMOOTH;
    unsigned axes = kkb_space_axes(space, node) & kkb_box_extended(q->box);
    kkb_signs sample = axes ? generic_signs(q, node) : 0;
    if (!axes || (goal && sample && !(sample & goal))) /* no argument can reach the goal */
        return signs;
    if (is_smooth)
        signs &= by_taylor(q, node);
    if (!kkb_is_settled(signs, goal) && !(sample & KKB_ZERO)) /* an identity has no leading term */
        signs &= by_asymptotics(q, node, axes, goal, depth);
    if (kkb_is_settled(signs, goal))
        return signs;
    return signs & (is_smooth ? by_monotonies : by_interior)(q, node, axes, goal, depth);
}
