/* A formula in x on a closed interval, ready for the parts of a search. */
#ifndef KKB_TESTS_PROBLEM_H
#define KKB_TESTS_PROBLEM_H

#include "solve/optimize/branch_and_bound.h"
#include "support/formulas.h"

typedef struct {
    test_scope t;
    kkb_nodes domains;
    kkb_branch_and_bound bb;
    kkb_space *space; /* that of `bb` */
    const kkb_node *charted;
} test_problem;

/* If the formula holds y too, that is in [1/3, 2/3]. The tape is left on the whole box. */
void test_problem_begin(test_problem *p, const char *formula, const char *lo, const char *hi);
void test_problem_end(test_problem *p);

#endif
