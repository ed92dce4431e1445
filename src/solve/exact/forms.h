/* Ways to write a root of a polynomial whose coefficients depend on a parameter. They are only
   proposals: most belong to another root, or fail somewhere. */
#ifndef KKB_SOLVE_EXACT_FORMS_H
#define KKB_SOLVE_EXACT_FORMS_H

#include "formula/node.h"
#include "solve/cover/cover.h"

/* Shortest first. The root is about `value` somewhere on the branch. */
void kkb_branch_forms(kkb_nodes *out, kkb_graph *graph, const kkb_branch *branch,
                      const kkb_node *parameter, kkb_algebraic *value);

#endif
