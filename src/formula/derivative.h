#ifndef KKB_FORMULA_DERIVATIVE_H
#define KKB_FORMULA_DERIVATIVE_H

#include "base/limits.h"
#include "formula/node.h"

/* The derivative of a lowered formula, right wherever both are defined. It is undefined at each
   kink and jump, and one-sided at the edge of a definition's domain. NULL if a search inside the
   formula depends on the variable, unless that is an implicit function. */
const kkb_node *kkb_derivative(kkb_graph *graph, const kkb_node *node, const kkb_node *variable);
/* The same, with a KKB_OP_ENVELOPE for the slope of each maximum and minimum. It is only fit to be
   enclosed, as for a mean-value form. */
const kkb_node *kkb_envelope_slope(kkb_graph *graph, const kkb_node *node,
                                   const kkb_node *variable);
/* The determinant of these columns of the first rows of a Jacobian, expanded along the first. */
const kkb_node *kkb_minor(kkb_graph *graph, const kkb_node *(*rows)[KKB_MAX_DIMENSION],
                          unsigned columns);

#endif
