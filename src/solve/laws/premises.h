/* What domains say of the sign of a formula, at the points where it is defined. */
#ifndef KKB_SOLVE_LAWS_PREMISES_H
#define KKB_SOLVE_LAWS_PREMISES_H

#include "base/map.h"
#include "eval/context.h"
#include "formula/binder.h"
#include "number/sign.h"

typedef struct {
    kkb_graph *graph;
    const kkb_context *context;
    kkb_budget *budget;
    kkb_nodes domains; /* its own list; a variable without one is any real number */
    kkb_map signs_of;
} kkb_premises;

/* `domains` may be NULL. */
kkb_premises kkb_premises_of(kkb_graph *graph, const kkb_context *context, const kkb_nodes *domains,
                             kkb_budget *budget);
/* With this domain in place of its variable's, or else after the others. */
kkb_premises kkb_premises_with(const kkb_premises *p, const kkb_node *domain);
/* With the variable of the parts from `lo` to `hi`; `flags` are those of a domain. */
kkb_premises kkb_premises_inside(const kkb_premises *p, kkb_opened parts, int flags);
void kkb_premises_clear(kkb_premises *p);
/* As kkb_open, with a variable that no domain holds either. */
kkb_opened kkb_premises_open(const kkb_premises *p, const kkb_node *binder);

/* Whether it is an integer by construction. */
bool kkb_is_whole(const kkb_nodes *domains, const kkb_node *node);
/* A superset of the signs, for little work. */
kkb_signs kkb_known_signs(kkb_premises *p, const kkb_node *node);
bool kkb_is_known(kkb_premises *p, const kkb_node *node, kkb_signs accepted);
/* By subdivision or a covering, with about so much work. KKB_ANY_SIGN asks that it be defined. */
bool kkb_has_signs(kkb_premises *p, const kkb_node *node, kkb_signs accepted, long work);

#endif
