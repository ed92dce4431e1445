/* Proving the sign of a formula on a whole domain, or finding a point where it fails. */
#ifndef KKB_CHECK_PROVE_H
#define KKB_CHECK_PROVE_H

#include "solve/sign/subdivision.h"

/* Whether the condition, in the coordinates, holds at each point of the domain where it is defined.
 * One that accepts any sign asks that it be defined.
 */
kkb_truth kkb_prove(kkb_witness *witness, kkb_space *space, kkb_condition condition);
/* Whether a formula in the coordinates is defined on the whole domain. A witness is a point where a
   sufficient condition fails, so the formula may still be defined there. */
kkb_truth kkb_prove_defined(kkb_witness *witness, kkb_space *space, const kkb_node *node);
/* Whether a formula cancels to zero as a rational function of its other parts. */
bool kkb_cancels_as_written(const kkb_graph *graph, const kkb_context *context,
                            const kkb_node *node);
/* The same, or else after closed forms and the laws. */
bool kkb_cancels(const kkb_graph *graph, const kkb_context *context, const kkb_node *node);
/* A superset of the signs of a formula without variables, from the terms that do not cancel. */
kkb_signs kkb_signs_of_remainder(const kkb_graph *graph, const kkb_context *context,
                                 const kkb_node *node);

#endif
