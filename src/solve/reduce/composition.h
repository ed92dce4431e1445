/* What is known of a decomposition, between finding its value and finding its places. */
#ifndef KKB_SOLVE_REDUCE_COMPOSITION_H
#define KKB_SOLVE_REDUCE_COMPOSITION_H

#include "solve/reduce/parts.h"

typedef struct {
    kkb_problem problem;
    int best_end;          /* 0 or 1 if the outer formula is best at the least or greatest value */
    kkb_optimum ends[2];   /* only the best one, if there is one */
    const kkb_node *value; /* a constant, or in the variable below */
    int axis;              /* of its variable in the outer problem, or -1 */
    int end_at_zero;       /* which end it has where that variable is 0, or -1 */
    bool has_end_at_one;   /* the variable runs from 0 to 1 */
} kkb_range;

typedef struct {
    const kkb_problem *p;
    const kkb_decomposition *d;
    kkb_range ranges[KKB_MAX_DIMENSION];
    kkb_problem
        outer; /* in the remaining variables, and then one for each part without a best end */
    kkb_optimum optimum; /* of that problem */
} kkb_composition;

/* Gives `out` the optimizers that those of the outer problem stand for. False if it cannot. */
bool kkb_pull_back(kkb_optimum *out, const kkb_composition *c);

#endif
