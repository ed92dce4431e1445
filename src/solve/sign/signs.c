#include "solve/sign/signs.h"

#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/derivative.h"
#include "solve/algebra/term_signs.h"
#include "solve/enclose/asymptotic.h"
#include "solve/enclose/mean_value.h"
#include "solve/enclose/switch.h"

/* How often an argument may nest: a case, a derivative or a face each count once. */
enum { MAX_DEPTH = 4 };

/* Inside a case, only the points of the box where `selector` has `sign` count. */
typedef struct question {
    kkb_algebra *algebra;
    kkb_space *space;
    const kkb_box *box;
    const kkb_node *selector;
    kkb_signs sign;
    const struct question *outer; /* NULL outside all cases */
} question;

static kkb_signs signs_on(const question *q, const kkb_node *node, kkb_signs goal, int depth);

static bool is_settled(kkb_signs signs, kkb_signs goal)
{
    return kkb_signs_within(signs, goal) || !(signs & (signs - 1));
}

static const kkb_node *replace(kkb_space *space, const kkb_node *node, const kkb_switch *s,
                               const kkb_node *branch)
{
    kkb_budget_spend(&space->budget, 20L * node->height);
    return kkb_substitute(space->graph, node, &s->node, &branch, 1);
}

/* As an atom, min(1/3, sqrt(2)) would not cancel against 1/3. */
static const kkb_node *resolve_constants(kkb_space *space, const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = parts.count; i-- > 0;) {
        const kkb_node *part = parts.items[i];
        kkb_switch s;
        if (!kkb_is_switch(part) || part->has_variable || !kkb_switch_of(&s, space, part))
            continue;
        const kkb_node *branch = kkb_switch_branch(&s, kkb_enclosed_signs(space->tape, s.selector));
        if (branch)
            node = replace(space, node, &s, branch);
    }
    kkb_nodes_clear(&parts);
    return node;
}

const kkb_node *kkb_resolve_switches(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box)
{
    kkb_space *space = algebra->space;
    for (const kkb_node *before = NULL; before != node && !kkb_budget_is_spent(&space->budget);) {
        kkb_nodes switches = {0};
        before = node;
        kkb_find_switches(&switches, space, node);
        for (size_t i = switches.count; i-- > 0;) {
            kkb_switch s;
            if (!kkb_switch_of(&s, space, switches.items[i]))
                continue;
            const kkb_node *branch =
                kkb_switch_branch(&s, kkb_enclosed_signs(space->tape, s.selector));
            if (!branch)
                branch = kkb_switch_branch(&s, kkb_algebraic_signs(algebra, s.selector, box, 0));
            if (branch)
                node = replace(space, node, &s, branch);
        }
        kkb_nodes_clear(&switches);
    }
    return resolve_constants(space, node);
}

/* In each case, a formula has the signs of its quotient by the selector, times the selector's. */
static kkb_signs narrow_to_cases(const question *q, const kkb_node *node, kkb_signs signs,
                                 kkb_signs goal)
{
    for (; q->outer && !is_settled(signs, goal); q = q->outer) {
        const kkb_node *quotient = kkb_div(q->space->graph, node, q->selector);
        if (q->sign != KKB_ZERO)
            signs &=
                kkb_signs_multiply(kkb_algebraic_signs(q->algebra, quotient, q->box, 0), q->sign);
        else if (kkb_vanishes_with(q->algebra, node, q->selector, q->box))
            signs &= KKB_ZERO;
    }
    return signs;
}

/* In a branch that is not always taken, a selector may be undefined where the formula is not. */
static bool covers_formula(kkb_space *space, const kkb_node *node, const kkb_switch *s)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool is_always_evaluated = true;
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        is_always_evaluated &= part == s->node || part->op != KKB_OP_IF || kkb_is_guard(part);
    }
    kkb_nodes_clear(&parts);
    return is_always_evaluated || kkb_enclose(space->tape, s->selector)->regularity >= KKB_DEFINED;
}

static kkb_signs by_cases(const question *q, const kkb_node *node, const kkb_node *switching,
                          kkb_signs goal, int depth)
{
    kkb_switch s;
    if (!kkb_switch_of(&s, q->space, switching) || !covers_formula(q->space, node, &s))
        return KKB_ANY_SIGN;
    kkb_signs possible =
        narrow_to_cases(q, s.selector, kkb_algebraic_signs(q->algebra, s.selector, q->box, 0), 0);
    kkb_signs signs = 0;
    for (int i = 0; i < 3; i++) {
        const question inner = {q->algebra, q->space, q->box, s.selector, kkb_bit(i), q};
        const kkb_node *branch = replace(q->space, node, &s, s.branches[i]);
        if (possible & inner.sign)
            signs |= narrow_to_cases(&inner, branch, signs_on(&inner, branch, goal, depth), goal);
        if (goal && !kkb_signs_within(signs, goal))
            return KKB_ANY_SIGN;
    }
    return signs;
}

/* Of a value that has moved off `start` in the direction of `slope`; `strictly` if by more than
 * nothing. */
static kkb_signs signs_beyond(kkb_signs start, kkb_signs slope, bool strictly)
{
    kkb_signs direction = slope & KKB_NONZERO;
    if (direction == KKB_NONZERO || start & kkb_signs_negate(direction))
        return KKB_ANY_SIGN;
    return (strictly && !(slope & KKB_ZERO) ? 0 : start) | direction;
}

/* Along an axis on which the formula is monotone, it lies beyond its values on either face. */
static kkb_signs by_monotony(const question *q, const kkb_node *node, int axis, kkb_signs goal,
                             int depth)
{
    kkb_space *space = q->space;
    const kkb_node *slope = kkb_derivative(space->graph, node, space->coordinates[axis]);
    kkb_budget_spend(&space->budget, 50L * node->height);
    if (!slope || kkb_enclose(space->tape, slope)->regularity != KKB_SMOOTH)
        return KKB_ANY_SIGN;
    bool is_alone =
        kkb_space_axes(space, node) == kkb_bit(axis) && !(space->integers & kkb_bit(axis));
    kkb_signs rise =
        is_alone ? signs_on(q, slope, 0, depth) : kkb_enclosed_signs(space->tape, slope);
    kkb_signs signs = KKB_ANY_SIGN;
    for (int end = 0; end < 2 && (rise & KKB_NONZERO) != KKB_NONZERO && !is_settled(signs, goal);
         end++) {
        kkb_signs start = signs_on(q, kkb_on_face(space, node, q->box, axis, end), 0, depth);
        bool is_open = (end ? q->box->open_hi : q->box->open_lo) & kkb_bit(axis);
        signs &= start ? signs_beyond(start, end ? kkb_signs_negate(rise) : rise, is_open)
                       : KKB_ANY_SIGN;
    }
    return signs;
}

static kkb_signs by_asymptotics(const question *q, const kkb_node *node, int axis, int end,
                                kkb_signs goal, int depth)
{
    kkb_asymptotic_facts facts;
    if (!kkb_asymptotic_enclose(NULL, &facts, q->space, node, q->box, axis, end) ||
        facts.signs == KKB_ANY_SIGN)
        return KKB_ANY_SIGN;
    if ((end ? q->box->open_hi : q->box->open_lo) & kkb_bit(axis))
        return facts.signs;
    return facts.signs | signs_on(q, kkb_on_face(q->space, node, q->box, axis, end), goal, depth);
}

static kkb_signs by_mean_value(const question *q, const kkb_node *node)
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
    return signs;
}

static kkb_signs by_analysis(const question *q, const kkb_node *node, kkb_signs signs,
                             kkb_signs goal, int depth)
{
    kkb_space *space = q->space;
    bool is_smooth = kkb_enclose(space->tape, node)->regularity == KKB_SMOOTH;
    unsigned axes = kkb_space_axes(space, node) & kkb_box_extended(q->box);
    if (is_smooth && axes)
        signs &= by_mean_value(q, node);
    for (int i = 0; i < 2 * space->dimension && !is_settled(signs, goal); i++) {
        int axis = i / 2;
        if (axes & kkb_bit(axis) && !is_smooth)
            signs &= by_asymptotics(q, node, axis, i % 2, goal, depth);
        else if (axes & kkb_bit(axis) && i % 2)
            signs &= by_monotony(q, node, axis, goal, depth);
    }
    return signs;
}

static kkb_signs signs_on(const question *q, const kkb_node *node, kkb_signs goal, int depth)
{
    kkb_space *space = q->space;
    kkb_signs signs = kkb_enclosed_signs(space->tape, node);
    if (is_settled(signs, goal) || kkb_budget_is_spent(&space->budget))
        return signs;
    node = kkb_resolve_switches(q->algebra, node, q->box);
    signs &= kkb_algebraic_signs(q->algebra, node, q->box, goal);
    if (is_settled(signs, goal) || depth == MAX_DEPTH)
        return signs;
    kkb_nodes switches = {0};
    kkb_find_switches(&switches, space, node);
    const kkb_node *outermost = switches.count ? switches.items[switches.count - 1] : NULL;
    kkb_nodes_clear(&switches);
    if (outermost)
        return signs & by_cases(q, node, outermost, goal, depth + 1);
    /* These arguments move across the whole box, so no case may be assumed in them. */
    return by_analysis(&(question){q->algebra, space, .box = q->box}, node, signs, goal, depth + 1);
}

kkb_signs kkb_signs_on(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box,
                       kkb_signs goal)
{
    return signs_on(&(question){algebra, algebra->space, .box = box}, node, goal, 0);
}

kkb_signs kkb_sign_at(kkb_space *space, const kkb_node *node, const kkb_box *point, long precision)
{
    kkb_space_load(space, space->point_tape, point, precision);
    const kkb_interval *value = kkb_enclose(space->point_tape, node);
    if (value->regularity != KKB_PARTIAL &&
        !(kkb_enclosed_signs(space->point_tape, node) & KKB_ZERO))
        return kkb_enclosed_signs(space->point_tape, node);
    kkb_signs signs = value->regularity >= KKB_DEFINED
                          ? kkb_signs_after_cancelling(space->ring, space->point_tape, node)
                          : KKB_ANY_SIGN;
    if (signs == KKB_NEGATIVE || signs == KKB_ZERO || signs == KKB_POSITIVE)
        return signs;
    kkb_point *exact =
        kkb_point_new(space->graph, space->context, kkb_space_at(space, node, point, ~0U), NULL);
    kkb_error ignored;
    kkb_point_set_effort(exact, 2 * precision + 256);
    kkb_status status = kkb_point_sign(&signs, exact, &ignored);
    long blocks = kkb_point_precision(exact) / 512;
    kkb_point_free(exact);
    kkb_budget_spend(&space->budget, (status == KKB_OK ? 100L : 2000L) * node->height);
    kkb_budget_spend(&space->budget, 32 * blocks * KKB_MIN(blocks, 64) * node->height);
    return status == KKB_OK ? signs : status == KKB_UNDEFINED ? 0 : KKB_ANY_SIGN;
}
