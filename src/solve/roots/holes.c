/* The rules of diff give no value at a kink of any part, but the whole may have a derivative there
   all the same, as abs(x)^3 has at 0. Such a hole is reported as undecided, unless it is shown to
   be no root (docs/trust.md, "Roots"). */
#include "formula/holes.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/of_number.h"
#include "solve/roots/roots.h"
#include "solve/sign/blind_spot.h"
#include "solve/sign/signs.h"

enum { WORK = 2000000, CLEARANCE_BITS = 40, NEARBY_BITS = 160 };

typedef struct {
    kkb_space *space;
    const kkb_node *node; /* in the user's variable, as all formulas here are */
} equation;

/* The signs of |formula| less a small clearance, where it is defined between the ends. Any
   sign if it may jump there, since its limits then say nothing. */
static kkb_signs clearance_between(const equation *e, const kkb_node *lo, const kkb_node *hi)
{
    kkb_graph *g = e->space->graph;
    const kkb_node *domain =
        kkb_domain(g, e->space->variables[0], lo, hi, KKB_OPEN_LO | KKB_OPEN_HI);
    const kkb_node *margin = kkb_integer_power(g, 2, -CLEARANCE_BITS);
    kkb_error ignored;
    kkb_space near;
    kkb_algebra algebra = {.space = &near};
    kkb_signs signs = KKB_ANY_SIGN;
    if (kkb_space_init(&near, g, e->space->context, &(kkb_nodes){&domain, 1}, WORK, &ignored) ==
        KKB_OK) {
        const kkb_node *value = kkb_space_chart(&near, e->node);
        const kkb_node *excess = kkb_sub(g, kkb_mul(g, value, value), kkb_mul(g, margin, margin));
        bool may_jump = kkb_jumps_beside_diff(&near, value, &near.whole);
        kkb_space_load(&near, near.tape, &near.whole,
                       kkb_space_resolution(&near, &near.whole, 1) + 2L * NEARBY_BITS);
        if (!may_jump)
            signs = kkb_signs_on(&algebra, excess, &near.whole, KKB_POSITIVE);
    }
    kkb_algebra_clear(&algebra);
    kkb_space_clear(&near);
    return signs;
}

/* By the mean value theorem, a derivative at an isolated point is a limit of those on either side.
 */
static bool stays_clear_around(const equation *e, const kkb_root *hole)
{
    kkb_graph *g = e->space->graph;
    const kkb_node *step = kkb_integer_power(g, 2, -NEARBY_BITS);
    if (!hole->is_certified || e->space->integers)
        return false;
    if (!hole->exact) {
        const kkb_node *lo = kkb_float_formula(g, hole->range.lo);
        const kkb_node *hi = kkb_float_formula(g, hole->range.hi);
        return lo && hi &&
               clearance_between(e, kkb_sub(g, lo, step), kkb_add(g, hi, step)) == KKB_POSITIVE;
    }
    return clearance_between(e, kkb_sub(g, hole->exact, step), hole->exact) == KKB_POSITIVE ||
           clearance_between(e, hole->exact, kkb_add(g, hole->exact, step)) == KKB_POSITIVE;
}

static kkb_regularity regularity_on(const equation *e, const kkb_node *node, const kkb_root *hole)
{
    kkb_space *space = e->space;
    if (hole->exact)
        node = kkb_substitute(space->graph, node, space->variables, &hole->exact, 1);
    kkb_tape_begin(space->point_tape, (long)mpfr_get_prec(hole->range.lo) | 63);
    kkb_interval_set(kkb_tape_input(space->point_tape, space->variables[0]), &hole->range);
    return kkb_enclose(space->point_tape, node)->regularity;
}

static void add_holes(kkb_roots *out, const equation *e, const kkb_node *derivative,
                      const kkb_node *singularity, kkb_goal goal)
{
    kkb_roots zeros = {0};
    kkb_find_roots_in(&zeros, e->space, kkb_space_chart(e->space, singularity), goal);
    for (size_t i = 0; i < zeros.count; i++) {
        const kkb_root *hole = &zeros.items[i];
        if (regularity_on(e, e->node, hole) >= KKB_DEFINED ||
            regularity_on(e, derivative, hole) >= KKB_DEFINED ||
            regularity_on(e, kkb_differentiated(derivative), hole) == KKB_NOWHERE ||
            (!kkb_is_partial(derivative) && stays_clear_around(e, hole)))
            continue;
        kkb_roots_add_undecided(out, &hole->range);
    }
    kkb_roots_clear(&zeros);
}

void kkb_add_holes_of_diff(kkb_roots *out, kkb_space *space, const kkb_node *node, kkb_goal goal)
{
    const equation e = {space, node};
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    goal = (kkb_goal){.bits = goal.bits + NEARBY_BITS};
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *function = kkb_differentiated(parts.items[i]);
        kkb_nodes singularities = {0};
        if (function)
            kkb_find_singularities(&singularities, space->graph, function);
        for (size_t j = 0; j < singularities.count; j++)
            add_holes(out, &e, parts.items[i], singularities.items[j], goal);
        kkb_nodes_clear(&singularities);
    }
    kkb_nodes_clear(&parts);
}
