/* An optimization problem, as the reductions hand it to one another. A reduction turns it into
   smaller ones, and returns whether it has found the value; `out` then says how much more. */
#ifndef KKB_SOLVE_REDUCE_PROBLEM_H
#define KKB_SOLVE_REDUCE_PROBLEM_H

#include "solve/optimize/optimize.h"

typedef struct kkb_problem kkb_problem;
struct kkb_problem {
    kkb_graph *graph;
    const kkb_context *context;
    const kkb_node *node;
    const kkb_node *domains[KKB_MAX_DIMENSION]; /* sorted */
    int dimension;
    kkb_goal goal;
    bool wants_one; /* of its optimizers, as one place of a ridge */
    bool is_outer;  /* its variables stand for parts already */
    bool is_part;   /* its formula is the inner part of a ridge */
    int depth;      /* how many reductions have led to it */
    kkb_status (*solve)(kkb_optimum *out, const kkb_problem *problem, kkb_error *error);
};

/* With no goal and no way to solve it yet. */
kkb_problem kkb_problem_of(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                           const kkb_nodes *domains);

static inline kkb_nodes kkb_problem_domains(const kkb_problem *p)
{
    return (kkb_nodes){(const kkb_node **)p->domains, (size_t)p->dimension};
}

/* A bit for each of the variables that the formula holds. `known` starts empty, and is cleared by
   the caller. */
unsigned kkb_variables_in(kkb_map *known, const kkb_problem *p, const kkb_node *node);
/* These variables, and all that the ends of their domains tie to them. */
unsigned kkb_tied_variables(const kkb_problem *p, unsigned variables);
/* The next problem: `node` on the domains of these variables. */
kkb_problem kkb_subproblem(const kkb_problem *p, const kkb_node *node, unsigned variables);
/* Solves it into `out`, which is cleared first. Returns whether the value is known or infinite. */
bool kkb_solve_problem(kkb_optimum *out, const kkb_problem *p);
/* The space must be cleared in any case. */
bool kkb_problem_space(kkb_space *space, const kkb_problem *p);
/* Keeps the first optimizer, as one of many. */
void kkb_keep_one_place(kkb_optimum *optimum);

#endif
