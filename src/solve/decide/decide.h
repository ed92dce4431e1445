/* The decision procedure for algebraic claims. docs/trust.md, "Coverings", says why it is right. */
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

typedef struct kkb_violation kkb_violation;

typedef struct {
    kkb_answer holds;
    kkb_model failure; /* with KKB_NO, a value for each domain's variable */
    bool is_relaxed; /* a transcendental part was taken for an unknown, so it need not fail there */
    bool is_defined; /* that part of it holds */
    bool has_integers;
    bool is_out_of_reach; /* more budget would not help */
    kkb_graph *graph;
    kkb_assertion assertion;
    kkb_violation *goals;
    size_t goal_count;
} kkb_decision;

void kkb_decision_init(kkb_decision *d, kkb_graph *graph, kkb_assertion assertion);
void kkb_decision_clear(kkb_decision *d);
/* Goes on from where an earlier budget ended, and returns `holds`. */
kkb_answer kkb_decide(kkb_decision *d, kkb_budget *budget);
/* After KKB_NO: the next call looks only at the other ways to fail, and never says KKB_YES. */
void kkb_decision_pass_over(kkb_decision *d);
/* From init to clear. */
kkb_answer kkb_holds(kkb_graph *graph, kkb_assertion assertion, kkb_budget *budget);

#endif
