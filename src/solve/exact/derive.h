/* A closed form, in one real parameter, for a formula with searches in it. */
#ifndef KKB_SOLVE_EXACT_DERIVE_H
#define KKB_SOLVE_EXACT_DERIVE_H

#include "eval/context.h"

/* `out` is proved equal to `node` on the whole domain; else it is KKB_UNDECIDED, or KKB_UNDEFINED
   if the domain is empty. Pieces are a chain of IF, from left to right. */
kkb_status kkb_derive(const kkb_node **out, kkb_graph *graph, const kkb_context *context,
                      const kkb_node *node, const kkb_node *domain, kkb_error *error);

#endif
