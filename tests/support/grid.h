/* A random formula on a box, and its exact values on a grid of points there. */
#ifndef KKB_TESTS_GRID_H
#define KKB_TESTS_GRID_H

#include "solve/enclose/space.h"
#include "support/exact_formula.h"
#include "support/formulas.h"

typedef struct {
    test_scope t;
    kkb_buffer text;
    test_formula f;
    kkb_nodes domains;
    kkb_space space;
    const kkb_node *node, *charted;
    int next;
    mpq_t at[2], value;
} test_grid;

void test_grid_begin(test_grid *s, test_random *random, test_formula_kind kind, const char *width);
void test_grid_end(test_grid *s);
/* Moves to the next point at which the formula is defined. */
bool test_grid_advance(test_grid *s);

#endif
