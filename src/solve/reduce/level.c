/* A path along the axes leads from a point below the value to one above it. On the step that
   crosses, the intermediate value theorem applies. */
#include "solve/reduce/level.h"

#include "base/memory.h"
#include "formula/build.h"
#include "formula/of_number.h"
#include "solve/enclose/switch.h"
#include "solve/roots/roots.h"

enum { GUARD = 64, MOST_POINTS = 2000, STATIONS = 15 };

typedef struct {
    kkb_space space;
    const kkb_node *node; /* charted */
    const kkb_interval *level;
    kkb_goal goal;
    bool is_generic; /* for a second try, since a simple point may have the very value */
} quest;

/* 1 or -1 if the formula is above or below the level at the point; else 0. */
static int side_of(quest *q, const kkb_box *point)
{
    kkb_space_load(&q->space, q->space.tape, point, 255);
    const kkb_interval *value = kkb_enclose(q->space.tape, q->node);
    if (value->regularity < KKB_DEFINED)
        return 0;
    return mpfr_greater_p(value->lo, q->level->hi) - mpfr_less_p(value->hi, q->level->lo);
}

/* The simplest value first, then the middle, and then ever nearer to each end in turn. */
static void pin_station(const quest *q, kkb_box *point, int axis, long station)
{
    const kkb_space *space = &q->space;
    if (station > 1)
        kkb_space_keep_end(space, point, axis, station % 2, 1L << (station / 2 - 1));
    if (q->is_generic) {
        kkb_space_pin_generic(space, point, kkb_bit(axis));
    } else if (station) {
        kkb_space_middle(point->lo[axis], space, point, axis, true);
        kkb_box_pin(point, axis, point->lo[axis]);
    } else {
        kkb_space_pin_simplest(space, point, kkb_bit(axis));
    }
}

/* Tries the points whose stations are at most 0, then at most 1, and so on. */
static bool find_point(kkb_box *out, quest *q, int side)
{
    unsigned axes = kkb_box_extended(&q->space.whole);
    long left = MOST_POINTS;
    for (long stations = 1; stations <= STATIONS; stations++) {
        for (long n = 0, rest = 0; !rest && left > 0; n++, left--) {
            kkb_box_init_set(out, &q->space.whole);
            rest = n;
            for (int i = out->dimension; i-- > 0;) {
                if (axes & kkb_bit(i)) {
                    pin_station(q, out, i, rest % stations);
                    rest /= stations;
                }
            }
            if (side_of(q, out) == side)
                return true;
            kkb_box_clear(out);
        }
    }
    return false;
}

/* Leaves `from` at the start of the step after which the formula is no longer below the level. */
static int crossing_axis(quest *q, kkb_box *from, kkb_box *to)
{
    for (int i = 0; i < from->dimension; i++) {
        kkb_box next;
        kkb_box_init_set(&next, from);
        kkb_box_pin(&next, i, to->lo[i]);
        int side = side_of(q, &next);
        kkb_box_clear(&next);
        if (side >= 0)
            return i;
        kkb_box_pin(from, i, to->lo[i]);
    }
    return 0;
}

/* Narrows `hull`, a step along the axis, to the first root of the formula less `value`. */
static bool find_root(kkb_box *hull, quest *q, int axis, const kkb_node *value)
{
    kkb_space *space = &q->space;
    kkb_graph *g = space->graph;
    if (!value)
        return false;
    const kkb_node *domain = kkb_domain(g, space->coordinates[axis], kkb_number(g, hull->lo[axis]),
                                        kkb_number(g, hull->hi[axis]), 0);
    const kkb_node *along = kkb_sub(g, kkb_space_at(space, q->node, hull, ~kkb_bit(axis)), value);
    kkb_goal goal = {q->goal.bits + 2L * GUARD, .is_relative = q->goal.is_relative};
    kkb_roots roots = {0};
    kkb_error ignored;
    bool found =
        kkb_find_roots(&roots, g, space->context, along, domain, goal, &ignored) == KKB_OK &&
        roots.count && roots.items[0].is_certified;
    if (found && roots.items[0].exact && kkb_number_of(roots.items[0].exact)) {
        kkb_box_pin(hull, axis, kkb_number_of(roots.items[0].exact));
    } else if (found) {
        mpfr_get_q(hull->lo[axis], roots.items[0].range.lo);
        mpfr_get_q(hull->hi[axis], roots.items[0].range.hi);
    }
    kkb_roots_clear(&roots);
    return found;
}

/* Between the places of the level's two ends lies one of each member. */
static bool enclose_crossing(kkb_box *step, quest *q, int axis, const kkb_node *exact)
{
    kkb_space *space = &q->space;
    kkb_box other;
    kkb_box_init_set(&other, step);
    bool found =
        find_root(step, q, axis, exact ? exact : kkb_float_formula(space->graph, q->level->lo)) &&
        (exact || find_root(&other, q, axis, kkb_float_formula(space->graph, q->level->hi)));
    if (!exact)
        kkb_box_include(step, &other);
    kkb_box_clear(&other);
    kkb_space_load(space, space->tape, step, q->goal.bits + 4L * GUARD);
    return found && kkb_enclose(space->tape, q->node)->regularity >= KKB_DEFINED &&
           !kkb_may_jump(space, q->node);
}

static bool follow_path(kkb_optimizer *out, quest *q, const kkb_node *exact)
{
    kkb_box below;
    kkb_box above;
    if (!find_point(&below, q, -1))
        return false;
    bool found = find_point(&above, q, 1);
    if (found) {
        int axis = crossing_axis(q, &below, &above);
        bool rises = mpq_cmp(above.lo[axis], below.lo[axis]) > 0;
        mpq_set(rises ? below.hi[axis] : below.lo[axis], above.lo[axis]);
        kkb_box_clear(&above);
        found = enclose_crossing(&below, q, axis, exact);
    }
    if (found &&
        kkb_describe_place(out, &q->space, &below, q->goal, q->goal.bits + 4L * GUARD, 0)) {
        kkb_optimizer_clear(out);
        found = false;
    }
    kkb_box_clear(&below);
    return found;
}

bool kkb_find_level_point(kkb_optimizer *out, const kkb_problem *p, const kkb_interval *level,
                          const kkb_node *exact)
{
    quest q = {.level = level, .goal = p->goal};
    bool found =
        kkb_problem_space(&q.space, p) && !q.space.integers && kkb_interval_is_bounded(level);
    if (found) {
        q.node = kkb_space_restrict(&q.space, kkb_space_chart(&q.space, p->node),
                                    kkb_leaf(p->graph, KKB_OP_UNDEFINED, 0));
        found = follow_path(out, &q, exact);
        q.is_generic = true;
        found = found || follow_path(out, &q, exact);
    }
    kkb_space_clear(&q.space);
    return found;
}
