/* What `diff` and `rootn` come to depends on the numbers in them. So they stay as they are until
   every argument and binding is in, and a variable with a value acts as that number would. */
#ifndef KKB_FORMULA_LOWER_H
#define KKB_FORMULA_LOWER_H

#include "formula/node.h"

/* Each takes expanded operands. NULL if a search in `body` depends on the variable. */
const kkb_node *kkb_defer_diff(kkb_graph *graph, const kkb_node *body, const kkb_node *variable);
const kkb_node *kkb_defer_radical(kkb_graph *graph, const kkb_node *x, const kkb_node *index);

/* The formula in operations that can be evaluated. It is right for any values of its variables. */
const kkb_node *kkb_lower(kkb_graph *graph, const kkb_node *node);

#endif
