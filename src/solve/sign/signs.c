#include "solve/sign/signs.h"

#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "solve/algebra/term_signs.h"
#include "solve/sign/analysis.h"
#include "solve/sign/elementary.h"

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

/* In each case, a formula has the signs of its quotient by the selector, times the selector's. */
static kkb_signs narrow_to_cases(const question *q, const kkb_node *node, kkb_signs signs,
                                 kkb_signs goal)
{
    for (; q->outer && !kkb_is_settled(signs, goal); q = q->outer) {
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
        const kkb_node *branch = kkb_take_branch(q->space, node, &s, s.branches[i]);
        if (possible & inner.sign)
            signs |= narrow_to_cases(&inner, branch, signs_on(&inner, branch, goal, depth), goal);
        if (goal && !kkb_signs_within(signs, goal))
            return KKB_ANY_SIGN;
    }
    return signs;
}

/* Analysis moves across the whole box, so no case may be assumed in it. */
static kkb_signs ask(const kkb_inquiry *q, const kkb_node *node, kkb_signs goal, int depth)
{
    return signs_on(&(question){q->algebra, q->space, .box = q->box}, node, goal, depth);
}

static kkb_signs by_factors(const question *q, const kkb_node *node, int depth)
{
    const kkb_node *const *x = node->args;
    kkb_signs first = signs_on(q, x[0], 0, depth);
    if (first == KKB_ANY_SIGN)
        return first;
    kkb_signs second = signs_on(q, x[1], 0, depth);
    return kkb_signs_multiply(first, node->op == KKB_OP_DIV ? second & KKB_NONZERO : second);
}

static kkb_signs signs_on(const question *q, const kkb_node *node, kkb_signs goal, int depth)
{
    kkb_space *space = q->space;
    kkb_signs signs = kkb_enclosed_signs(space->tape, node);
    if (kkb_is_settled(signs, goal) || kkb_budget_is_spent(&space->budget))
        return signs;
    node = kkb_sign_equivalent(space, kkb_resolve_switches(q->algebra, node, q->box));
    signs &= kkb_algebraic_signs(q->algebra, node, q->box, goal);
    if (!kkb_is_settled(signs, goal) && depth < MAX_DEPTH &&
        (node->op == KKB_OP_MUL || node->op == KKB_OP_DIV))
        signs &= by_factors(q, node, depth + 1);
    if (kkb_is_settled(signs, goal) || depth == MAX_DEPTH)
        return signs;
    kkb_nodes switches = {0};
    kkb_find_switches(&switches, space, node);
    const kkb_node *outermost = switches.count ? switches.items[switches.count - 1] : NULL;
    kkb_nodes_clear(&switches);
    if (outermost)
        return signs & by_cases(q, node, outermost, goal, depth + 1);
    return kkb_signs_by_analysis(&(kkb_inquiry){q->algebra, space, q->box, ask}, node, signs, goal,
                                 depth + 1);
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
