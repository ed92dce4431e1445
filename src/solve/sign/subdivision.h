/* The sign of a formula on a whole space, box by box. */
#ifndef KKB_SOLVE_SIGN_SUBDIVISION_H
#define KKB_SOLVE_SIGN_SUBDIVISION_H

#include "solve/enclose/obstacle.h"

typedef enum { KKB_HOLDS, KKB_FAILS, KKB_FAILS_AT_ROOT, KKB_UNKNOWN } kkb_truth;

/* For KKB_FAILS, each variable's value. For KKB_FAILS_AT_ROOT, the formula is zero at a value of
   the only variable that is known as an enclosure, and `at` holds a number inside that. */
typedef struct {
    const kkb_node *at[KKB_MAX_DIMENSION];
    kkb_obstacle obstacle; /* for KKB_UNKNOWN */
} kkb_witness;

/* Whether the condition, in the coordinates, holds at each point of the whole box where it is
   defined. One that accepts any sign asks that it be defined. */
kkb_truth kkb_subdivide(kkb_witness *witness, kkb_space *space, kkb_condition condition);
/* The variables' values at a point of the space. */
void kkb_witness_at(kkb_witness *witness, kkb_space *space, const kkb_box *point);

#endif
