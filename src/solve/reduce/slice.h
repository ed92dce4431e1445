/* One place for an optimum whose bound is known exactly, as 0 is for a square. */
#ifndef KKB_SOLVE_REDUCE_SLICE_H
#define KKB_SOLVE_REDUCE_SLICE_H

#include "solve/reduce/problem.h"

/* `bound` is a constant that no value beats. It looks for a place that is proved to reach it: with
   one variable fixed, as at its value in `near`, or else where a part of the formula is zero. */
bool kkb_reach_bound(kkb_optimum *out, const kkb_problem *p, const kkb_node *bound,
                     const kkb_node *const *near);

#endif
