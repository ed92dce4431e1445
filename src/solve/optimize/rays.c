/* The objective along a line in a candidate. An asymptotic estimate bounds its limit on a ray, and
 * suffers no cancellation as a point near the end does. */
#include "formula/build.h"
#include "solve/asymptotic/asymptotic.h"
#include "solve/asymptotic/forms.h"
#include "solve/optimize/branch_and_bound.h"

typedef struct {
    kkb_box box;
    const kkb_node *along; /* the objective, in the one coordinate that is left */
} line;

/* The coordinate of `axis` on the diagonal that runs into the singular ends. */
static const kkb_node *follower(kkb_space *space, const kkb_box *box, int axis, int lead)
{
    kkb_graph *g = space->graph;
    const kkb_node *ends[2][2];
    for (int i = 0; i < 2; i++) {
        int own = i ? axis : lead;
        bool upward = kkb_singular_end(box, own);
        ends[i][upward] = kkb_number(g, box->lo[own]);
        ends[i][!upward] = kkb_number(g, box->hi[own]);
    }
    const kkb_node *slope =
        kkb_div(g, kkb_sub(g, ends[1][1], ends[1][0]), kkb_sub(g, ends[0][1], ends[0][0]));
    return kkb_add(g, ends[1][0],
                   kkb_mul(g, slope, kkb_sub(g, space->coordinates[lead], ends[0][0])));
}

/* The first of the axes leads, and those that are not among them are fixed. It loads the tape. */
static void line_init(line *l, kkb_branch_and_bound *bb, const kkb_box *box, unsigned axes)
{
    kkb_space *space = &bb->space;
    int lead = __builtin_ctz(axes);
    kkb_box_init_set(&l->box, box);
    kkb_space_pin_simplest(space, &l->box, ~axes & kkb_box_extended(box));
    l->along = kkb_space_at(space, bb->objective, &l->box, ~axes);
    for (int i = lead + 1; i < space->dimension; i++) {
        const kkb_node *t = axes & kkb_bit(i) ? follower(space, box, i, lead) : NULL;
        if (t)
            l->along = kkb_substitute(space->graph, l->along, &space->coordinates[i], &t, 1);
    }
    kkb_space_load(space, space->tape, &l->box, kkb_space_resolution(space, box, ~0U) + bb->guard);
}

static unsigned axes_of_ray(const kkb_branch_and_bound *bb, const kkb_candidate *c, int ray)
{
    unsigned open = c->box.open_lo | c->box.open_hi;
    unsigned axes = kkb_moving_axes(bb, c) & (open | ~bb->space.integers);
    if (ray < KKB_MAX_DIMENSION)
        return kkb_narrow_axes(&c->box, axes & kkb_bit(ray));
    axes = kkb_narrow_axes(&c->box, axes & ~bb->space.integers);
    axes &= axes & open & ((axes & open) - 1) ? open : ~0U;
    return axes & (axes - 1) ? axes : 0;
}

bool kkb_bound_on_ray(kkb_interval *value, kkb_box *point, kkb_branch_and_bound *bb,
                      const kkb_candidate *c, int ray)
{
    unsigned axes = axes_of_ray(bb, c, ray);
    if (!axes)
        return false;
    int lead = __builtin_ctz(axes);
    line l;
    line_init(&l, bb, &c->box, axes);
    kkb_limit_enclose(value, &bb->space, l.along, &l.box, lead, kkb_singular_end(&l.box, lead));
    kkb_space_centre(point, &bb->space, &l.box, axes, false);
    kkb_box_clear(&l.box);
    return true;
}

static bool changes_sign(kkb_space *space, const line *l, const kkb_node *s, int axis)
{
    const kkb_interval *range = kkb_enclose(space->tape, s);
    if (range->regularity != KKB_SMOOTH || kkb_interval_signs(range) != KKB_ANY_SIGN)
        return false;
    return kkb_signs_multiply(
               kkb_enclosed_signs(space->tape, kkb_on_face(space, s, &l->box, axis, false)),
               kkb_enclosed_signs(space->tape, kkb_on_face(space, s, &l->box, axis, true))) ==
           KKB_NEGATIVE;
}

/* The form of a special function shows the divisor at its pole. */
static void add_parts_of_form(kkb_nodes *parts, kkb_space *space, const kkb_node *call)
{
    const kkb_node *form =
        kkb_asymptotic_form_of(space, call, kkb_enclose(space->tape, call->args[0]));
    kkb_nodes own = {0};
    kkb_subformulas(&own, &form, form != NULL);
    for (size_t i = 0; i < own.count; i++)
        kkb_nodes_add(parts, own.items[i]);
    kkb_nodes_clear(&own);
}

/* A part that is continuous and changes its sign takes all small values, wherever its zero is. */
static bool has_pole(kkb_space *space, const line *l, int axis)
{
    enum { MOST_PARTS = 8 };
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &l->along, 1);
    bool found = false;
    int left = MOST_PARTS;
    for (size_t i = 0; i < parts.count && left && !found; i++) {
        const kkb_node *s = parts.items[i];
        if (s->op == KKB_OP_FUNCTION)
            add_parts_of_form(&parts, space, s);
        s = s->op == KKB_OP_TAN ? kkb_apply(space->graph, KKB_OP_COS, s->args[0]) : s;
        if (!changes_sign(space, l, s, axis))
            continue;
        found =
            kkb_diverges_with(space, l->along, s, 1) || kkb_diverges_with(space, l->along, s, -1);
        left--;
    }
    kkb_nodes_clear(&parts);
    return found;
}

static bool diverges(kkb_space *space, const line *l, int axis, bool at_upper_end)
{
    bool is_open = (at_upper_end ? l->box.open_hi : l->box.open_lo) & kkb_bit(axis);
    if ((!is_open && space->integers & kkb_bit(axis)) || !kkb_narrow_axes(&l->box, kkb_bit(axis)))
        return false;
    kkb_interval limit;
    kkb_interval_init(&limit, 63);
    bool holds = kkb_limit_enclose(&limit, space, l->along, &l->box, axis, at_upper_end).diverges;
    kkb_interval_clear(&limit);
    return holds;
}

bool kkb_proves_unbounded(kkb_branch_and_bound *bb, const kkb_candidate *c)
{
    kkb_space *space = &bb->space;
    bool found = false;
    for (int ray = 0; ray < KKB_RAYS && !found; ray++) {
        unsigned axes = axes_of_ray(bb, c, ray);
        if (ray < KKB_MAX_DIMENSION) /* a pole inside needs no narrow box */
            axes |= kkb_moving_axes(bb, c) & ~space->integers & kkb_bit(ray);
        if (!axes)
            continue;
        int lead = __builtin_ctz(axes);
        line l;
        line_init(&l, bb, &c->box, axes);
        found = diverges(space, &l, lead, false) || diverges(space, &l, lead, true) ||
                (!(space->integers & axes) && has_pole(space, &l, lead));
        kkb_box_clear(&l.box);
    }
    return found;
}
