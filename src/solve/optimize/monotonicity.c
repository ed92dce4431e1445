/* Optimizers at an end where the formula is singular, such as infinity. However deep the search,
   its last box also holds every huge finite value, so all rests on the sign of the slope on the
   way. */
#include "formula/build.h"
#include "solve/enclose/asymptotic.h"
#include "solve/optimize/branch_and_bound.h"
#include "solve/sign/signs.h"

/* From a box toward its end on one axis. The tape is on the box. */
typedef struct {
    kkb_space *space;
    kkb_algebra *algebra;
    const kkb_box *box;
    int axis;
    bool upward;
} way;

static way way_out(kkb_climb *climb, const kkb_box *box, int axis, bool upward)
{
    kkb_space *space = &climb->space;
    kkb_space_load(space, space->tape, box, kkb_space_resolution(space, box, ~0U) + climb->guard);
    return (way){space, &climb->algebra, box, axis, upward};
}

static kkb_germ_facts facts_of(const way *w, const kkb_node *node)
{
    kkb_germ_facts facts = {.signs = KKB_ANY_SIGN};
    kkb_interval ignored;
    kkb_interval_init(&ignored, 63);
    kkb_germ_enclose(&ignored, &facts, w->space, node, w->box, w->axis, w->upward);
    kkb_interval_clear(&ignored);
    return facts;
}

/* Whether the slope along the way has these signs, wherever it is defined. */
static bool slopes(const way *w, const kkb_node *slope, kkb_germ_facts facts, kkb_signs accepted)
{
    accepted = w->upward ? accepted : kkb_signs_negate(accepted);
    return kkb_signs_within(facts.signs, accepted) ||
           kkb_signs_within(facts.signs & kkb_signs_on(w->algebra, slope, w->box, accepted),
                            accepted);
}

/* Such a formula has no jump, and no gap but its poles and removable holes. */
static bool is_rational_function(const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool rational = true;
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        mpq_srcptr exponent = part->op == KKB_OP_POW ? kkb_number_of(part->args[1]) : NULL;
        rational &= !part->has_variable || part->op <= KKB_OP_DIV ||
                    (exponent && kkb_rational_is_integer(exponent));
    }
    kkb_nodes_clear(&parts);
    return rational;
}

static bool hold_axis(const way *w, const kkb_nodes *nodes)
{
    for (size_t i = 0; i < nodes->count; i++)
        if (kkb_space_axes(w->space, nodes->items[i]) & kkb_bit(w->axis))
            return true;
    return false;
}

static bool never_falls(const way *w, kkb_piece *piece)
{
    if (hold_axis(w, &piece->kinks) || hold_axis(w, &piece->sides))
        return false;
    const kkb_node *value = piece->objective.value;
    const kkb_node *slope = kkb_equation_slope(&piece->objective, w->space, w->axis);
    kkb_germ_facts facts = facts_of(w, slope);
    /* A slope is undefined at each jump. */
    bool is_unbroken =
        is_rational_function(value) ||
        (facts_of(w, value).is_defined && (facts.is_defined || !piece->switches.count));
    return is_unbroken && slopes(w, slope, facts, KKB_NONNEGATIVE);
}

static bool rises_strictly(const way *w, kkb_piece *piece)
{
    const kkb_node *slope = kkb_equation_slope(&piece->objective, w->space, w->axis);
    kkb_germ_facts facts = facts_of(w, slope);
    return facts.is_defined && facts_of(w, piece->objective.value).is_defined &&
           slopes(w, slope, facts, KKB_POSITIVE);
}

/* Bernstein bounds close a rational function without this, and a pole is for the probes. */
static bool may_slide(kkb_space *space, const kkb_candidate *c, int axis)
{
    const kkb_piece *piece = c->piece;
    const kkb_node *value = piece->objective.value;
    return !piece->kinks.count && !piece->sides.count && !piece->switches.count &&
           kkb_space_axes(space, value) == kkb_bit(axis) && mpfr_number_p(c->upper) &&
           kkb_enclose(space->tape, value)->regularity != KKB_SMOOTH &&
           !is_rational_function(value);
}

bool kkb_slide_to_end(kkb_climb *climb, kkb_candidate *c, int axis)
{
    kkb_space *space = &climb->space;
    bool upward = kkb_upper_end_is_simpler(&c->box, axis);
    bool is_open = (upward ? c->box.open_hi : c->box.open_lo) & kkb_bit(axis);
    long halvings = climb->depth - kkb_space_level(space, &c->box, axis);
    if (halvings <= 0 || (space->integers & kkb_bit(axis) && !is_open) ||
        !may_slide(space, c, axis) ||
        !rises_strictly(&(way){space, &climb->algebra, &c->box, axis, upward}, c->piece))
        return false;
    kkb_space_keep_end(space, &c->box, axis, upward, halvings + 2); /* a level is a rough count */
    return true;
}

static bool all_rise(kkb_climb *climb, const kkb_box *hull, int axis, bool upward)
{
    for (size_t i = 0; i < climb->finished.count; i++) {
        kkb_candidate *c = climb->finished.items[i];
        if (!(kkb_box_extended(&c->box) & kkb_bit(axis)) || !kkb_box_touches(&c->box, hull))
            continue;
        way w = way_out(climb, &c->box, axis, upward);
        if (!never_falls(&w, c->piece))
            return false;
    }
    return true;
}

bool kkb_runs_off(kkb_climb *climb, const kkb_box *box, int variable, int direction)
{
    kkb_space *space = &climb->space;
    const kkb_node *value =
        kkb_space_at(space, space->values[variable], box, ~kkb_box_extended(box));
    unsigned open = kkb_space_relevant_axes(space, value) & (box->open_lo | box->open_hi);
    bool diverges = false;
    for (int axis = 0; axis < space->dimension; axis++) {
        if (!(open & kkb_bit(axis)))
            continue;
        bool upward = box->open_hi & kkb_bit(axis);
        if (!all_rise(climb, box, axis, upward))
            return false;
        way w = way_out(climb, box, axis, upward);
        diverges |= (axis == variable &&
                     (upward ? space->infinite_hi : space->infinite_lo) & kkb_bit(axis)) ||
                    facts_of(&w, direction > 0 ? value : kkb_neg(space->graph, value)).diverges;
    }
    return diverges;
}
