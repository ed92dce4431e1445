/* Every root of a formula on an interval. */
#ifndef KKB_SOLVE_ROOTS_ROOTS_H
#define KKB_SOLVE_ROOTS_ROOTS_H

#include "solve/enclose/goal.h"
#include "solve/enclose/obstacle.h"

typedef struct {
    kkb_interval range;
    const kkb_node *exact; /* or NULL */
    bool is_certified;     /* exactly one root is inside; else any number may be */
} kkb_root;

/* Ascending. No root lies outside them. {0} is empty. */
typedef struct {
    kkb_root *items;
    size_t count;
    bool was_short;        /* the budget ran out */
    kkb_obstacle obstacle; /* at the first that is not certified */
} kkb_roots;

/* `node` holds only the domain's variable. Of the goal, only the width counts. */
kkb_status kkb_find_roots(kkb_roots *out, kkb_graph *graph, const kkb_context *context,
                          const kkb_node *node, const kkb_node *domain, kkb_goal goal,
                          kkb_error *error);
/* The same for a formula that is charted on a space of one dimension. */
void kkb_find_roots_in(kkb_roots *out, kkb_space *space, const kkb_node *node, kkb_goal goal);
void kkb_roots_clear(kkb_roots *roots);
void kkb_roots_add_undecided(kkb_roots *roots, const kkb_interval *range);

/* Adds the places where a derivative in `node`, which is not charted, has no value by its rules but
   may give a root. */
void kkb_add_holes_of_diff(kkb_roots *out, kkb_space *space, const kkb_node *node, kkb_goal goal);

/* A formula with the same roots where `node` is defined, but with multiple roots made simple as far
   as algebra sees them. */
const kkb_node *kkb_without_multiple_roots(kkb_space *space, const kkb_node *node);

#endif
