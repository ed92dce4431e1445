#include "solve/sign/blind_spot.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/holes.h"
#include "solve/sign/signs.h"

enum { MOST_BOXES = 400, GUARD = 64 };

typedef struct {
    kkb_space *space;
    const kkb_node *whole, *derivative;
    const kkb_node *function; /* undefined outside the domain */
    bool is_partial;
    kkb_nodes singularities;
} subject;

bool kkb_jumps_beside_diff(kkb_space *space, const kkb_node *node, const kkb_box *box)
{
    kkb_nodes jumps = {0};
    kkb_find_jumps(&jumps, space->graph, node);
    kkb_space_load(space, space->tape, box, kkb_space_resolution(space, box, ~0U) + GUARD);
    bool may_jump = false;
    for (size_t i = 0; i < jumps.count && !may_jump; i++) {
        kkb_signs signs = kkb_enclosed_signs(space->tape, jumps.items[i]);
        may_jump = signs != KKB_NEGATIVE && signs != KKB_POSITIVE;
    }
    kkb_nodes_clear(&jumps);
    return may_jump;
}

static bool is_clear(const subject *s, const kkb_box *box)
{
    kkb_tape *tape = s->space->tape;
    kkb_space_load(s->space, tape, box, kkb_space_resolution(s->space, box, ~0U) + GUARD);
    bool is_regular = true;
    for (size_t i = 0; i < s->singularities.count && is_regular; i++)
        is_regular = !(kkb_enclosed_signs(tape, s->singularities.items[i]) & KKB_ZERO);
    return is_regular || kkb_enclose(tape, s->whole)->regularity >= KKB_DEFINED ||
           kkb_enclose(tape, s->derivative)->regularity >= KKB_DEFINED ||
           kkb_enclose(tape, s->function)->regularity == KKB_NOWHERE;
}

static bool is_blind_inside(const subject *s, const kkb_box *box)
{
    long precision = kkb_space_resolution(s->space, box, ~0U) + 2L * GUARD;
    kkb_box point;
    kkb_box_init_set(&point, box);
    kkb_space_pin_generic(s->space, &point, kkb_box_extended(box));
    bool is_blind = !kkb_sign_at(s->space, s->derivative, &point, precision) &&
                    !kkb_sign_at(s->space, s->whole, &point, precision) &&
                    kkb_sign_at(s->space, s->function, &point, precision);
    kkb_box_clear(&point);
    return is_blind;
}

/* Whether the values around a hole may say nothing of it. */
static bool one_hole_counts(const subject *s, const kkb_box *box, unsigned wide)
{
    return s->is_partial || !(wide & ~s->space->integers) ||
           kkb_jumps_beside_diff(s->space, s->whole, box);
}

/* Breadth first, into the boxes on which the derivative is not known to be defined. */
static bool finds_blind_spot(const subject *s)
{
    kkb_space *space = s->space;
    unsigned axes = kkb_space_axes(space, s->function);
    kkb_box *boxes = kkb_allocate(MOST_BOXES + 2, sizeof *boxes);
    size_t count = 1;
    bool found = false;
    kkb_box_init_set(&boxes[0], &space->whole);
    for (size_t i = 0; i < count; i++) {
        unsigned wide = axes & kkb_box_extended(&boxes[i]);
        if (!found && !is_clear(s, &boxes[i])) {
            bool can_split = count < MOST_BOXES && !kkb_budget_is_spent(&space->budget);
            found = (wide && !can_split && one_hole_counts(s, &boxes[i], wide)) ||
                    is_blind_inside(s, &boxes[i]);
            if (wide && can_split) {
                kkb_box_init_set(&boxes[count], &boxes[i]);
                kkb_space_split(space, &boxes[count], &boxes[count + 1],
                                kkb_space_widest(space, &boxes[i], wide), true);
                count += 2;
            }
        }
        kkb_box_clear(&boxes[i]);
    }
    free(boxes);
    return found;
}

/* Where one variable bounds another, a point may be reached along no axis. */
static bool has_tied_axes(kkb_space *space, unsigned axes)
{
    for (int i = 0; i < space->dimension; i++) {
        unsigned used = kkb_space_axes(space, space->values[i]);
        if (axes & kkb_bit(i) && used & ~kkb_bit(i))
            return true;
    }
    return false;
}

bool kkb_has_blind_spot(kkb_space *space, const kkb_node *node)
{
    const kkb_node *outside = kkb_leaf(space->graph, KKB_OP_UNDEFINED, 0);
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool found = false;
    for (size_t i = 0; i < parts.count && !found; i++) {
        if (!kkb_differentiated(parts.items[i]))
            continue;
        const kkb_node *function = kkb_space_chart(space, kkb_differentiated(parts.items[i]));
        subject s = {space, kkb_space_chart(space, node), kkb_space_chart(space, parts.items[i]),
                     kkb_space_restrict(space, function, outside),
                     .is_partial = kkb_is_partial(parts.items[i]) ||
                                   has_tied_axes(space, kkb_space_axes(space, function))};
        kkb_find_singularities(&s.singularities, space->graph, function);
        found = finds_blind_spot(&s);
        kkb_nodes_clear(&s.singularities);
    }
    kkb_nodes_clear(&parts);
    return found;
}
