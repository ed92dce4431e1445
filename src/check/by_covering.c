/* A relation on a domain, by the decision procedure for algebraic claims. */
#include "check/obligation.h"
#include "solve/decide/decide.h"
#include "solve/exact/formula.h"

kkb_status kkb_by_covering(obligation *q, long work)
{
    const kkb_link *link = q->link;
    const kkb_assertion assertion = {q->domains,     link->left,       link->right,
                                     link->relation, q->where_defined, &q->space};
    kkb_budget budget = kkb_context_budget(link->context, work);
    kkb_decision decision;
    kkb_decide(&decision, link->graph, &assertion, &budget);
    kkb_witness point = {0};
    for (int i = 0; i < q->space.dimension && decision.holds == KKB_NO; i++)
        point.at[i] = kkb_algebraic_formula(link->graph, &decision.failure.at[i]);
    kkb_decision_clear(&decision);
    q->is_covered = decision.holds || decision.is_out_of_reach;
    q->is_diophantine = !q->is_covered && decision.has_integers;
    if (decision.holds == KKB_YES)
        decide(q, KKB_PROVED, "by cylindrical algebraic covering");
    kkb_verdict ignored;
    return decision.holds == KKB_NO ? kkb_try_point(&ignored, q, &point) : KKB_OK;
}
