/* The laws of powers, logarithms, angles and special functions, each only where its conditions are
   proved (docs/trust.md, "Laws").

   The domains are expanded and sorted, and may be NULL. A free variable without one is any real
   number. Each call takes a bounded amount of work, which it charges to the context's budget. */
#ifndef KKB_SOLVE_LAWS_LAWS_H
#define KKB_SOLVE_LAWS_LAWS_H

#include "eval/context.h"
#include "number/sign.h"

/* A formula that is defined and equal to `node` wherever that is defined on the domains: a quotient
   of polynomials in independent atoms, or 0 if it cancels. Binders are atoms, and a factorial
   becomes Gamma. */
const kkb_node *kkb_by_laws(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                            const kkb_nodes *domains);
/* Whether it is proved to be defined on the domains, and to have one of these signs. */
bool kkb_holds_on(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                  kkb_signs accepted, const kkb_nodes *domains);
/* Whether it is an integer by construction, wherever it is defined. */
bool kkb_is_integer_on(const kkb_node *node, const kkb_nodes *domains);

#endif
