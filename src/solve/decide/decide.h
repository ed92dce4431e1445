/* The decision procedure for algebraic claims. docs/covering.md says why it is right. */
#ifndef KKB_SOLVE_DECIDE_DECIDE_H
#define KKB_SOLVE_DECIDE_DECIDE_H

#include "solve/cover/cover.h"
#include "solve/enclose/space.h"

/* "On the domains, both sides are defined, and left - right has one of the signs `relation`." */
typedef struct {
    const kkb_nodes *domains; /* expanded and sorted */
    const kkb_node *left, *right;
    kkb_signs relation;
    bool where_defined; /* it speaks only of points where they are */
    kkb_space *space;   /* of the domains, if transcendental parts are to be tried */
} kkb_assertion;

typedef struct {
    kkb_answer holds;
    kkb_model failure; /* with KKB_NO, a value for each domain's variable */
    bool is_relaxed;   /* a transcendental part was an unknown, so it may not fail there */
    bool has_integers;
    bool is_out_of_reach; /* more budget would not help */
} kkb_decision;

/* `out` must be cleared. */
void kkb_decide(kkb_decision *out, kkb_graph *graph, const kkb_assertion *assertion,
                kkb_budget *budget);
void kkb_decision_clear(kkb_decision *decision);
/* Whether it is proved. */
bool kkb_is_proved(kkb_graph *graph, const kkb_assertion *assertion, kkb_budget *budget);

#endif
