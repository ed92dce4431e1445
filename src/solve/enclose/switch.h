/* Kinks and jumps. Near a box, each of abs, min, max, if, floor, ceil and round is a switch: it
   takes one of three branches, by the sign of a selector. */
#ifndef KKB_SOLVE_ENCLOSE_SWITCH_H
#define KKB_SOLVE_ENCLOSE_SWITCH_H

#include "solve/enclose/space.h"

typedef struct {
    const kkb_node *node;
    const kkb_node *selector;
    const kkb_node *branches[3]; /* where it is negative, zero and positive */
    bool is_continuous;          /* then all three agree where it is zero */
} kkb_switch;

/* Appends the switches of a formula whose selectors hold no other one, innermost first. */
void kkb_find_switches(kkb_nodes *out, kkb_space *space, const kkb_node *node);
/* Whether a step function, an `if` or a search in the formula depends on a coordinate, or a power
   may be 0^0 on the tape's box. */
bool kkb_may_jump(kkb_space *space, const kkb_node *node);
/* With the tape on the box. False for a step function that has more than one step near it. */
bool kkb_switch_of(kkb_switch *out, kkb_space *space, const kkb_node *node);
/* The one branch that serves for all these signs, or NULL. */
const kkb_node *kkb_switch_branch(const kkb_switch *s, kkb_signs signs);

#endif
