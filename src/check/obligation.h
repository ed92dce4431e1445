/* A proof obligation: one relation on a domain, as the methods that try it share it. */
#ifndef KKB_CHECK_OBLIGATION_H
#define KKB_CHECK_OBLIGATION_H

#include "check/link.h"
#include "solve/decide/decide.h"

typedef struct {
    kkb_finding *out;
    kkb_fault *fault;
    const kkb_link *link;
    const kkb_nodes *domains;
    kkb_space space;
    const kkb_node *difference; /* of the link, whose sides have closed forms for their binders */
    const kkb_node *written;    /* the same, before those were put in */
    bool where_defined;
    bool is_defined;  /* everywhere that the claim speaks of */
    bool is_identity; /* by the laws, wherever it is defined */
    bool is_sampling;
    kkb_decision covering;
    bool has_suspect; /* a point where it fails by the covering, but not by the check */
    kkb_witness suspect;
    kkb_obstacle obstacle; /* where subdivision last gave up */
    kkb_error *error;
} obligation;

static inline void decide(obligation *q, kkb_verdict verdict, const char *detail)
{
    q->out->verdict = verdict;
    kkb_put(&q->out->detail, detail);
}

static inline bool is_decided(const obligation *q)
{
    return q->out->verdict != KKB_NOT_DECIDED;
}

static inline bool is_late(const obligation *q)
{
    return kkb_budget_is_spent(q->link->context->budget);
}

static inline bool goes_on(const obligation *q)
{
    return !is_decided(q) && !is_late(q);
}

/* Checks the claim at one point, in the user's own variables and apart from whatever search
   proposed it. A refutation becomes the finding. A point outside the scope gives KKB_NOT_DECIDED.
 */
kkb_status kkb_try_point(kkb_verdict *verdict, obligation *q, const kkb_witness *point);
/* Stops at `enough` samples that are inside the scope and satisfy the claim. */
kkb_status kkb_count_samples(int *count, obligation *q, int enough);
/* Looks for a counterexample among the first integers of the domain. */
kkb_status kkb_try_small_points(obligation *q);
kkb_status kkb_by_points(obligation *q);

#endif
