/* From polynomials back to formulas, which gives equal parts one form. */
#ifndef KKB_SOLVE_ALGEBRA_NORMAL_H
#define KKB_SOLVE_ALGEBRA_NORMAL_H

#include "solve/algebra/ring.h"

/* By Horner's rule. */
const kkb_node *kkb_poly_formula(kkb_graph *graph, const kkb_ring *ring, const fmpz_mpoly_t p);
/* Its quotient of polynomials, if the ring has one; else the formula itself. */
const kkb_node *kkb_cancelled(kkb_graph *graph, kkb_ring *ring, const kkb_node *node);
/* A formula that is equal wherever `node` is defined, with the argument of each function cancelled:
   sin((x + x)/2) becomes sin(x), and log(x/x) becomes 0. */
const kkb_node *kkb_with_normal_arguments(kkb_graph *graph, kkb_budget *budget,
                                          const kkb_node *node);

#endif
