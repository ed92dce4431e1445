/* What the elementary functions do to signs. The tape must be on the box. */
#ifndef KKB_SOLVE_SIGN_ELEMENTARY_H
#define KKB_SOLVE_SIGN_ELEMENTARY_H

#include "solve/sign/algebraic.h"

/* A formula that has the sign of `node` wherever that is defined, with fewer functions if a law
   applies: log z has the sign of z - 1, and exp a - exp b that of a - b. */
const kkb_node *kkb_sign_equivalent(kkb_space *space, const kkb_node *node);
/* Whether the formula is KKB_SMOOTH, or KKB_DEFINED and continuous, on the box without its open
   ends. The tape alone cannot leave those out. */
bool kkb_is_regular(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box,
                    kkb_regularity wanted);

#endif
