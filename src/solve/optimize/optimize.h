/* The certified global maximum of a formula on a domain. */
#ifndef KKB_SOLVE_OPTIMIZE_OPTIMIZE_H
#define KKB_SOLVE_OPTIMIZE_OPTIMIZE_H

#include "solve/enclose/goal.h"

typedef struct {
    kkb_interval range;    /* meaningless if the variable does not matter or is infinite */
    const kkb_node *exact; /* or NULL */
    bool is_irrelevant;
    int infinite; /* 1 or -1 if the optimum is approached as the variable runs off that way */
} kkb_coordinate;

typedef struct {
    kkb_coordinate at[KKB_MAX_DIMENSION];
} kkb_optimizer;

/* The optimum is the supremum or infimum over the points where the formula is defined. */
typedef struct {
    kkb_outcome outcome;
    kkb_interval value;        /* always true */
    const kkb_node *exact;     /* or NULL */
    kkb_optimizer *optimizers; /* ascending; without a certificate, the best point seen, if any */
    size_t count;
    /* With a certificate, unless only the value was asked for: what holds of every true optimizer.
       One of `optimizers` may be a rival that merely cannot be told from the best. */
    kkb_optimizer *extent;
    bool is_value_known;    /* as narrowly as was asked, even if the optimizers are not */
    bool may_be_unattained; /* an optimizer is at an open end, a jump or a hole */
    bool has_plateau;       /* one stands for a whole region of them */
    bool may_have_rivals;   /* the optimizers tie to many more digits, but not by a proof */
    bool is_blind;          /* diff has no value on a part of the domain, so one bound is unknown */
    bool was_short;         /* the budget ran out */
    bool has_gaps;          /* the formula is undefined on part of the domain */
} kkb_optimum;

/* `node` and the sorted domains hold no other variable. Running out of budget is an outcome, not a
   failure; KKB_UNDEFINED means that the formula has no value anywhere. `out` must be cleared in any
   case, and its nodes are the graph's. */
kkb_status kkb_optimize(kkb_optimum *out, kkb_graph *graph, const kkb_context *context,
                        const kkb_node *node, const kkb_nodes *domains, kkb_goal goal,
                        kkb_error *error);
/* Leaves it with none, and without the remarks on them. */
void kkb_optimum_clear_optimizers(kkb_optimum *out);
void kkb_optimum_clear(kkb_optimum *optimum);

#endif
