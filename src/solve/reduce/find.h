/* The certified optimum, by branch and bound and by whatever reduction it then turns out to need.
 */
#ifndef KKB_SOLVE_REDUCE_FIND_H
#define KKB_SOLVE_REDUCE_FIND_H

#include "solve/optimize/optimize.h"

/* As kkb_optimize. With `value_only`, a certified optimum may have no optimizer. */
kkb_status kkb_find_optimum(kkb_optimum *out, kkb_graph *graph, const kkb_context *context,
                            const kkb_node *node, const kkb_nodes *domains, kkb_goal goal,
                            kkb_error *error);

#endif
