/* Where the rules of diff give no value, a search would take the formula for undefined. */
#ifndef KKB_SOLVE_SIGN_BLIND_SPOT_H
#define KKB_SOLVE_SIGN_BLIND_SPOT_H

#include "solve/enclose/space.h"

/* Whether it finds a function in `node` that is defined but has no derivative by the rules at an
   integer point or on a stretch. An isolated hole on a real axis counts only for a partial
   derivative or at a jump: else the values around it come as close as one likes. */
bool kkb_has_blind_spot(kkb_space *space, const kkb_node *node);
/* Whether `node`, which is charted, may jump on the box other than inside a derivative. */
bool kkb_jumps_beside_diff(kkb_space *space, const kkb_node *node, const kkb_box *box);

#endif
