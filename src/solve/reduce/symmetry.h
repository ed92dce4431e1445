/* Formulas that only gain a positive factor when some variables are scaled or shifted together.
   One point of each orbit then tells all (docs/trust.md, "Reductions"). */
#ifndef KKB_SOLVE_REDUCE_SYMMETRY_H
#define KKB_SOLVE_REDUCE_SYMMETRY_H

#include "solve/reduce/problem.h"

/* Variable i becomes x e^(s w) or x + s w, for its weight w of 1, 0 or -1. The first weight that is
   not 0 is 1, and that variable leads. */
typedef struct {
    unsigned scaled; /* the others are shifted */
    int weights[KKB_MAX_DIMENSION];
    int lead;
    unsigned moved;
    bool keeps_value; /* the factor is 1 */
    long tried;       /* 0 at first */
} kkb_symmetry;

/* Moves on to the next symmetry of the problem's formula; false if there is none. */
bool kkb_next_symmetry(kkb_symmetry *s, const kkb_problem *p);
/* Gives at most three problems, with the leading variable fixed, that meet every orbit of p, and
   returns how many. `is_exact` tells whether their points are all in p's domain. */
int kkb_cross_sections(kkb_problem *out, bool *is_exact, const kkb_problem *p,
                       const kkb_symmetry *s);

#endif
