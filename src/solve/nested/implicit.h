/* Implicit functions: the one common zero that some equations have in a box, for each value of
   their parameters. */
#ifndef KKB_SOLVE_NESTED_IMPLICIT_H
#define KKB_SOLVE_NESTED_IMPLICIT_H

#include "solve/enclose/newton.h"

/* Whether the box is proved to hold exactly one zero of as many equations as there are unknowns,
   and that in its interior. It may shrink the box, and loads the tapes. */
bool kkb_isolates_zero(kkb_box *box, kkb_space *space, kkb_equation *const *equations,
                       unsigned unknowns, long precision);
/* Puts a KKB_OP_IMPLICIT for each of the unknown coordinates into `out`. */
void kkb_name_zero(const kkb_node **out, kkb_space *space, const kkb_box *box,
                   kkb_equation *const *equations, unsigned unknowns);
/* Encloses such a node, as narrowly as `out`'s precision and the context's parameters allow. */
void kkb_enclose_implicit(kkb_interval *out, kkb_graph *graph, const kkb_node *node,
                          const kkb_context *context);

#endif
