/* What follows for a KKB_OP_FUNCTION from its row, in number/special/table.c. */
#ifndef KKB_FORMULA_FUNCTION_H
#define KKB_FORMULA_FUNCTION_H

#include "formula/domain.h"
#include "number/special/special.h"

/* The row of the branch that the node names; NULL if there is no such branch. */
const kkb_function *kkb_function_of(const kkb_node *node);

/* In these, y is x for one argument. */
void kkb_function_enclose(kkb_interval *out, const kkb_node *node, const kkb_interval *x,
                          const kkb_interval *y);
/* It agrees with the real function on the real axis. It is not finite wherever that is in doubt,
   nor, if `analytic`, unless the function is holomorphic on the whole ball. */
void kkb_function_complex(acb_t out, const kkb_node *node, const acb_t x, const acb_t y,
                          bool analytic, slong precision);

/* Of one enclosure, in arithmetic operations on intervals. */
long kkb_function_cost(const kkb_node *node);

/* An equal formula in elementary operations, with the same domain. NULL if there is none, or the
   node is no KKB_OP_FUNCTION. */
const kkb_node *kkb_function_formula(kkb_graph *graph, const kkb_node *node);
/* The derivative by one argument. It may be undefined where kkb_function_singularity is zero. */
const kkb_node *kkb_function_slope(kkb_graph *graph, const kkb_node *node, int argument);
/* NULL if the function is analytic, and has its slope, wherever it is defined. */
const kkb_node *kkb_function_singularity(kkb_graph *graph, const kkb_node *node);
/* Given that its arguments are, it is defined just where these hold. Returns their number. */
int kkb_function_domain(kkb_condition *out, kkb_graph *graph, const kkb_node *node);
/* The same for any operation but a power, an IF or a binder, whose conditions are no such list. */
int kkb_operation_domain(kkb_condition *out, kkb_graph *graph, const kkb_node *node);

#endif
