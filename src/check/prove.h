/* Proving the sign of a formula on a whole domain, or finding a point where it fails. */
#ifndef KKB_CHECK_PROVE_H
#define KKB_CHECK_PROVE_H

#include "solve/enclose/obstacle.h"

typedef enum { KKB_HOLDS, KKB_FAILS, KKB_FAILS_AT_ROOT, KKB_UNKNOWN } kkb_truth;

/* For KKB_FAILS, each variable's value. For KKB_FAILS_AT_ROOT, the formula is zero at a value of
   the only variable that is known as an enclosure, and `at` holds a number inside that. */
typedef struct {
    const kkb_node *at[KKB_MAX_DIMENSION];
    kkb_obstacle obstacle; /* for KKB_UNKNOWN */
} kkb_witness;

/* Whether the condition, in the coordinates, holds at each point of the domain where it is defined.
 * One that accepts any sign asks that it be defined.
 */
kkb_truth kkb_prove(kkb_witness *witness, kkb_space *space, kkb_condition condition);
/* Whether a formula in the coordinates is defined on the whole domain. A witness is a point where a
   sufficient condition fails, so the formula may still be defined there. */
kkb_truth kkb_prove_defined(kkb_witness *witness, kkb_space *space, const kkb_node *node);
/* The variables' values at a point of the space. */
void kkb_witness_at(kkb_witness *witness, kkb_space *space, const kkb_box *point);
/* Whether a formula cancels to zero as a rational function of its other parts. */
bool kkb_cancels(const kkb_graph *graph, const kkb_context *context, const kkb_node *node);
/* A superset of the signs of a formula without variables, from the terms that do not cancel. */
kkb_signs kkb_signs_of_remainder(const kkb_graph *graph, const kkb_context *context,
                                 const kkb_node *node);

#endif
