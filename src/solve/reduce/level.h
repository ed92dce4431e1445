/* One point at which a formula has a given value. */
#ifndef KKB_SOLVE_REDUCE_LEVEL_H
#define KKB_SOLVE_REDUCE_LEVEL_H

#include "solve/reduce/problem.h"

/* Encloses a point of the domain where the problem's formula takes the value, whichever member of
   `level` that is; `exact` is its formula, or NULL. `out` is initialized only if it succeeds. */
bool kkb_find_level_point(kkb_optimizer *out, const kkb_problem *p, const kkb_interval *level,
                          const kkb_node *exact);

#endif
