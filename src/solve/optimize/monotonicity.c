/* Optimizers where Newton's method does not apply: at a cusp, or at an end where the formula is
   singular, such as infinity. However deep the search, a last box far out also holds every huge
   finite value, so all rests on the sign of the slope on the way. */
#include "formula/build.h"
#include "formula/derivative.h"
#include "solve/asymptotic/asymptotic.h"
#include "solve/optimize/branch_and_bound.h"
#include "solve/sign/signs.h"

/* From a box toward its end on one axis. The tape is on the box. */
typedef struct {
    kkb_space *space;
    kkb_algebra *algebra;
    const kkb_box *box;
    int axis;
    bool upward;
} ray;

static ray ray_on(kkb_branch_and_bound *bb, const kkb_box *box, int axis, bool upward)
{
    kkb_space *space = &bb->space;
    kkb_space_load(space, space->tape, box, kkb_space_resolution(space, box, ~0U) + bb->guard);
    return (ray){space, &bb->algebra, box, axis, upward};
}

static kkb_asymptotic_facts facts_of(const ray *r, const kkb_node *node)
{
    kkb_asymptotic_facts facts = {.signs = KKB_ANY_SIGN};
    kkb_asymptotic_enclose(NULL, &facts, r->space, node, r->box, r->axis, r->upward);
    return facts;
}

/* Whether the slope along the ray has these signs, wherever it is defined. */
static bool slopes(const ray *r, const kkb_node *slope, kkb_asymptotic_facts facts,
                   kkb_signs accepted)
{
    accepted = r->upward ? accepted : kkb_signs_negate(accepted);
    return kkb_signs_within(facts.signs, accepted) ||
           kkb_signs_within(facts.signs & kkb_signs_on(r->algebra, slope, r->box, accepted),
                            accepted);
}

static const kkb_node *slope_along(const ray *r, kkb_stratum *stratum)
{
    const kkb_node *value = stratum->objective.value;
    const kkb_node *variable = kkb_space_natural_variable(r->space, value, r->axis);
    return variable->op == KKB_OP_VARIABLE
               ? kkb_equation_slope(&stratum->objective, r->space, r->axis)
               : kkb_derivative(r->space->graph, value, variable);
}

static bool never_falls(const ray *r, kkb_stratum *stratum)
{
    if (kkb_constrained_axes(stratum, r->space) & kkb_bit(r->axis))
        return false;
    const kkb_node *value = stratum->objective.value;
    const kkb_node *slope = slope_along(r, stratum);
    kkb_asymptotic_facts facts = facts_of(r, slope);
    /* A slope is undefined at each jump. */
    bool is_unbroken = stratum->is_rational || (facts_of(r, value).is_defined &&
                                                (facts.is_defined || !stratum->switches.count));
    return is_unbroken && slopes(r, slope, facts, KKB_NONNEGATIVE);
}

static bool rises_strictly(const ray *r, kkb_stratum *stratum)
{
    const kkb_node *slope = slope_along(r, stratum);
    const kkb_node *first = kkb_on_face(r->space, slope, r->box, r->axis, !r->upward);
    if (!(kkb_enclosed_signs(r->space->tape, first) & (r->upward ? KKB_POSITIVE : KKB_NEGATIVE)))
        return false;
    kkb_asymptotic_facts facts = facts_of(r, slope);
    return facts.is_defined && facts_of(r, stratum->objective.value).is_defined &&
           slopes(r, slope, facts, KKB_POSITIVE);
}

/* Bernstein bounds close a rational function without this, and a pole is found along a ray. */
static bool may_contract(kkb_space *space, const kkb_candidate *c, int axis)
{
    const kkb_stratum *stratum = c->stratum;
    const kkb_node *value = stratum->objective.value;
    return !stratum->kinks.count && !stratum->sides.count && !stratum->switches.count &&
           kkb_space_axes(space, value) == kkb_bit(axis) && mpfr_number_p(c->upper) &&
           kkb_enclose(space->tape, value)->regularity != KKB_SMOOTH && !stratum->is_rational;
}

/* A formula that rises stays below its limit, however slowly it comes near. */
static void cap_by_limit(kkb_branch_and_bound *bb, kkb_candidate *c, int axis, bool upward)
{
    ray r = ray_on(bb, &c->box, axis, upward);
    kkb_interval limit;
    kkb_interval_init(&limit, 63);
    kkb_limit_enclose(&limit, r.space, c->stratum->objective.value, r.box, axis, upward);
    kkb_lower_to(c->upper, limit.hi);
    kkb_interval_clear(&limit);
}

bool kkb_contract_to_end(kkb_branch_and_bound *bb, kkb_candidate *c, int axis)
{
    kkb_space *space = &bb->space;
    bool upward = kkb_singular_end(&c->box, axis);
    bool is_open = (upward ? c->box.open_hi : c->box.open_lo) & kkb_bit(axis);
    long halvings = bb->depth - kkb_space_level(space, &c->box, axis);
    if (halvings <= 0 || (space->integers & kkb_bit(axis) && !is_open) ||
        !may_contract(space, c, axis) ||
        !rises_strictly(&(ray){space, &bb->algebra, &c->box, axis, upward}, c->stratum))
        return false;
    kkb_space_keep_end(space, &c->box, axis, upward, halvings + 2); /* a level is a rough count */
    if (is_open)
        cap_by_limit(bb, c, axis, upward);
    return true;
}

/* Moves one end of the axis to `cut`, if the slab between them is beaten. */
static bool shave(kkb_branch_and_bound *bb, kkb_candidate *c, int axis, bool upper, const mpq_t cut)
{
    kkb_space *space = &bb->space;
    mpq_ptr end = upper ? c->box.hi[axis] : c->box.lo[axis];
    if (mpq_cmp(cut, end) * (upper ? -1 : 1) <= 0)
        return false;
    kkb_box slab;
    kkb_box_init_set(&slab, &c->box);
    mpq_set(upper ? slab.lo[axis] : slab.hi[axis], cut);
    kkb_space_load(space, space->point_tape, &slab, bb->depth + bb->guard);
    kkb_box_clear(&slab);
    if (!mpfr_less_p(kkb_enclose(space->point_tape, c->stratum->objective.value)->hi, bb->lower))
        return false;
    mpq_set(end, cut);
    *(upper ? &c->box.open_hi : &c->box.open_lo) &= ~kkb_bit(axis);
    return true;
}

bool kkb_contract_to_incumbent(kkb_branch_and_bound *bb, kkb_candidate *c)
{
    const kkb_space *space = &bb->space;
    if (mpfr_inf_p(bb->lower) || c->stratum->objective.value->binders ||
        !kkb_box_touches(&c->box, &bb->incumbent))
        return false;
    bool has_shrunk = false;
    mpq_t cut;
    mpq_init(cut);
    for (int i = 0; i < 2 * space->dimension; i++) {
        int axis = i / 2;
        if (!(c->wide & ~space->integers & kkb_bit(axis)))
            continue;
        kkb_space_step(cut, space, axis, bb->depth + 3, i % 2);
        mpq_add(cut, cut, bb->incumbent.lo[axis]);
        has_shrunk |= shave(bb, c, axis, i % 2, cut);
    }
    mpq_clear(cut);
    return has_shrunk;
}

static bool all_rise(kkb_branch_and_bound *bb, const kkb_box *hull, int axis, bool upward)
{
    for (size_t i = 0; i < bb->finished.count; i++) {
        kkb_candidate *c = bb->finished.items[i];
        if (!(kkb_box_extended(&c->box) & kkb_bit(axis)) || !kkb_box_touches(&c->box, hull))
            continue;
        ray r = ray_on(bb, &c->box, axis, upward);
        if (!never_falls(&r, c->stratum))
            return false;
    }
    return true;
}

bool kkb_runs_off(kkb_branch_and_bound *bb, const kkb_box *box, int variable, int direction)
{
    kkb_space *space = &bb->space;
    const kkb_node *value =
        kkb_space_at(space, space->values[variable], box, ~kkb_box_extended(box));
    unsigned open = kkb_space_relevant_axes(space, value) & (box->open_lo | box->open_hi);
    bool diverges = false;
    for (int axis = 0; axis < space->dimension; axis++) {
        if (!(open & kkb_bit(axis)))
            continue;
        bool upward = box->open_hi & kkb_bit(axis);
        if (!all_rise(bb, box, axis, upward))
            return false;
        ray r = ray_on(bb, box, axis, upward);
        diverges |= (axis == variable &&
                     (upward ? space->infinite_hi : space->infinite_lo) & kkb_bit(axis)) ||
                    facts_of(&r, direction > 0 ? value : kkb_neg(space->graph, value)).diverges;
    }
    return diverges;
}
