/* Taking the switches out of a formula. The tape must be on the box. */
#ifndef KKB_SOLVE_SIGN_RESOLVE_H
#define KKB_SOLVE_SIGN_RESOLVE_H

#include "solve/enclose/switch.h"
#include "solve/sign/algebraic.h"

const kkb_node *kkb_take_branch(kkb_space *space, const kkb_node *node, const kkb_switch *s,
                                const kkb_node *branch);
/* The formula with each switch that takes one branch throughout the box replaced by that branch,
   and its searches unfolded. The two are equal wherever the formula is defined. */
const kkb_node *kkb_resolve_switches(kkb_algebra *algebra, const kkb_node *node,
                                     const kkb_box *box);

#endif
