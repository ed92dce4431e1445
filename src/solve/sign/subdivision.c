/* Breadth first, so that a place where no proof ends cannot hide a counterexample elsewhere. */
#include "solve/sign/subdivision.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solve/sign/diagonal.h"
#include "solve/sign/signs.h"

enum { GUARD = 128, MAX_LEVEL = 1200, MAX_BOXES = 200000 };

typedef struct {
    kkb_box *items;
    size_t count;
} boxes;

typedef struct {
    kkb_space *space;
    kkb_algebra algebra;
    kkb_condition condition;
    kkb_witness *witness;
    long guard;
    boxes next;
    kkb_truth truth;   /* of the boxes that are done */
    unsigned diagonal; /* two axes on whose diagonal the formula vanishes, if any */
} proof;

void kkb_witness_at(kkb_witness *witness, kkb_space *space, const kkb_box *point)
{
    for (int i = 0; i < space->dimension; i++)
        witness->at[i] = kkb_space_at(space, space->values[i], point, ~0U);
}

static kkb_signs try_point(proof *p, const kkb_box *point, long precision)
{
    kkb_signs signs = kkb_sign_at(p->space, p->condition.s, point, precision);
    if (!(signs & p->condition.accepted) && (signs || p->condition.accepted == KKB_ANY_SIGN)) {
        kkb_witness_at(p->witness, p->space, point);
        p->truth = KKB_FAILS;
    }
    /* A sign that took more bits than the boxes get will keep them from closing. */
    if (signs && !(signs & KKB_ZERO) &&
        kkb_enclosed_signs(p->space->point_tape, p->condition.s) & KKB_ZERO)
        p->guard = KKB_MIN(2 * p->guard, 32L * GUARD);
    return signs;
}

/* The simplest point of the box, which may be a corner, and the simplest near its middle. */
static void try_points(proof *p, const kkb_box *box, long precision)
{
    unsigned extended = kkb_box_extended(box);
    kkb_box point;
    kkb_box_init_set(&point, box);
    kkb_space_pin_simplest(p->space, &point, extended);
    try_point(p, &point, precision);
    kkb_box_clear(&point);
    kkb_space_centre(&point, p->space, box, extended, true);
    if (p->truth != KKB_FAILS)
        try_point(p, &point, precision);
    kkb_box_clear(&point);
}

/* Takes over the box. */
static void push(boxes *list, const kkb_box *box)
{
    KKB_PUSH(list->items, list->count, *box);
}

static void give_up(proof *p, const kkb_box *box)
{
    if (p->truth == KKB_HOLDS)
        p->witness->obstacle =
            kkb_obstacle_on(p->space, p->condition.s, box, "sides that touch or come very close");
    p->truth = KKB_UNKNOWN;
}

static bool holds_on(proof *p, const kkb_node *node, const kkb_box *box)
{
    kkb_signs accepted = p->condition.accepted;
    if (accepted == KKB_ANY_SIGN)
        return kkb_enclose(p->space->tape, node)->regularity >= KKB_DEFINED;
    return kkb_signs_within(kkb_signs_on(&p->algebra, node, box, accepted), accepted) ||
           (p->diagonal && !(p->diagonal & ~kkb_box_extended(box)) &&
            kkb_holds_by_diagonal(&p->algebra, node, box, p->diagonal, accepted));
}

static void examine(proof *p, const kkb_box *box)
{
    kkb_space *space = p->space;
    unsigned extended = kkb_box_extended(box);
    unsigned axes = kkb_space_axes(space, p->condition.s) & extended;
    long precision = 2 * kkb_space_resolution(space, box, ~0U) + p->guard;
    kkb_algebra_refresh(&p->algebra);
    kkb_budget_spend(&space->budget, 200);
    kkb_space_load(space, space->tape, box, precision);
    const kkb_node *node = kkb_space_at(space, p->condition.s, box, ~extended);
    if (holds_on(p, node, box))
        return;
    try_points(p, box, precision);
    int axis = axes ? kkb_space_widest(space, box, axes) : -1;
    if (p->truth == KKB_FAILS)
        return;
    if (axis < 0 || kkb_space_level(space, box, axis) >= MAX_LEVEL || p->next.count >= MAX_BOXES) {
        give_up(p, box);
        return;
    }
    kkb_box lower;
    kkb_box upper;
    kkb_box_init_set(&lower, box);
    kkb_space_split(space, &lower, &upper, axis, true);
    push(&p->next, &lower);
    push(&p->next, &upper);
}

kkb_truth kkb_subdivide(kkb_witness *witness, kkb_space *space, kkb_condition condition)
{
    proof p = {space, {.space = space}, condition, witness, GUARD, {0}, .truth = KKB_HOLDS};
    p.diagonal = kkb_find_diagonal(&p.algebra, condition.s);
    kkb_box whole;
    kkb_box_init_set(&whole, &space->whole);
    push(&p.next, &whole);
    while (p.next.count) {
        boxes current = p.next;
        p.next = (boxes){0};
        for (size_t i = 0; i < current.count; i++) {
            if (p.truth != KKB_FAILS && kkb_budget_is_spent(&space->budget))
                give_up(&p, &current.items[i]);
            else if (p.truth != KKB_FAILS)
                examine(&p, &current.items[i]);
            kkb_box_clear(&current.items[i]);
        }
        free(current.items);
    }
    kkb_algebra_clear(&p.algebra);
    return p.truth;
}
