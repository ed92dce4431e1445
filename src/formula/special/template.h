/* The formulas in a row of number/special/table.c.

   They have integers, + - * / ^, brackets, pi, euler (Euler's constant), exp, ln, sqrt, sin, cos,
   floor, min, max and the table's functions. x and y are the arguments, and t is a remainder. */
#ifndef KKB_FORMULA_TEMPLATE_H
#define KKB_FORMULA_TEMPLATE_H

#include "formula/node.h"

/* With the arguments of `call`, a KKB_OP_FUNCTION. NULL if the text is. */
const kkb_node *kkb_instantiate(kkb_graph *graph, const char *text, const kkb_node *call);
/* Whether the node is a t: a number in [0, 1] that depends on its call in some unknown way. */
bool kkb_is_remainder(const kkb_node *node);

#endif
