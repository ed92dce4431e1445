/* Exact values, as solutions that the decision procedure finds. */
#ifndef KKB_SOLVE_EXACT_IDENTIFY_H
#define KKB_SOLVE_EXACT_IDENTIFY_H

#include "base/limits.h"
#include "eval/context.h"

kkb_identifier kkb_identify;

typedef struct {
    kkb_algebraic at[KKB_MAX_DIMENSION];
} kkb_solution;

/* Ascending. {0} is empty. */
typedef struct {
    kkb_solution *items;
    size_t count;
} kkb_solutions;

/* Every point of the domains where left = right. False if the budget ends first, as it does if they
   are many. */
bool kkb_solve_exactly(kkb_solutions *out, kkb_graph *graph, const kkb_context *context,
                       const kkb_nodes *domains, const kkb_node *left, const kkb_node *right);
void kkb_solutions_clear(kkb_solutions *solutions);

#endif
