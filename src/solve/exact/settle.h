/* The results of numeric searches, made exact where they are algebraic. What a search left open is
   closed too. Each leaves its result as it is if it cannot do better. */
#ifndef KKB_SOLVE_EXACT_SETTLE_H
#define KKB_SOLVE_EXACT_SETTLE_H

#include "solve/optimize/optimize.h"
#include "solve/roots/roots.h"

/* These take what kkb_optimize and kkb_find_roots took. */
void kkb_settle_optimum(kkb_optimum *optimum, kkb_graph *graph, const kkb_context *context,
                        const kkb_node *node, const kkb_nodes *domains, kkb_goal goal);
void kkb_settle_roots(kkb_roots *roots, kkb_graph *graph, const kkb_context *context,
                      const kkb_node *node, const kkb_node *domain, kkb_goal goal);

#endif
