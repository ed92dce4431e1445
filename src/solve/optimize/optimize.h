/* The certified global maximum of a formula on a domain. */
#ifndef KKB_SOLVE_OPTIMIZE_OPTIMIZE_H
#define KKB_SOLVE_OPTIMIZE_OPTIMIZE_H

#include "solve/enclose/goal.h"
#include "solve/enclose/obstacle.h"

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
    bool has_others;        /* the one that is given may not be the only one */
    bool may_have_rivals;   /* the optimizers tie to many more digits, but not by a proof */
    bool is_blind;          /* diff has no value on a part of the domain, so one bound is unknown */
    bool was_short;         /* the budget ran out */
    bool has_gaps;          /* the formula is undefined on part of the domain */
    kkb_obstacle obstacle;  /* without a certificate */
} kkb_optimum;

/* How a search stands that has been slow to close. */
typedef struct {
    const kkb_interval *value;
    const kkb_node *bound; /* its outer end, if that is a short number; else NULL */
    const kkb_node *near[KKB_MAX_DIMENSION]; /* a simple point of the best box */
    bool is_spreading; /* the boxes multiply as they shrink, as they do along a ridge */
    bool is_fine;      /* the best box is narrow along every axis */
    bool is_over;      /* it has failed */
} kkb_progress;

/* It is told of that from time to time, and ends the search by returning true. */
typedef struct kkb_watcher kkb_watcher;
struct kkb_watcher {
    bool (*step_in)(kkb_watcher *watcher, const kkb_progress *progress);
};

/* `node` and the sorted domains hold no other variable. Running out of budget is an outcome, not a
   failure; KKB_UNDEFINED means that the formula has no value anywhere. `out` must be cleared in any
   case, and its nodes are the graph's. `watcher` may be NULL. */
kkb_status kkb_optimize(kkb_optimum *out, kkb_graph *graph, const kkb_context *context,
                        const kkb_node *node, const kkb_nodes *domains, kkb_goal goal,
                        kkb_watcher *watcher, kkb_error *error);

/* result.c. An optimum starts as not closed, and a coordinate as unknown. */
void kkb_optimum_init(kkb_optimum *out);
void kkb_optimum_swap(kkb_optimum *a, kkb_optimum *b);
void kkb_optimizer_init(kkb_optimizer *optimizer);
void kkb_optimizer_clear(kkb_optimizer *optimizer);
void kkb_coordinate_set(kkb_coordinate *out, const kkb_coordinate *x);
/* Initializes `out` to the variables on the box, of which those on the `spanned` axes do not
   matter. Returns by how many bits that misses the goal. */
long kkb_describe_place(kkb_optimizer *out, kkb_space *space, const kkb_box *box, kkb_goal goal,
                        long precision, unsigned spanned);
/* Ascending. Those that cannot be told apart become one. */
void kkb_sort_optimizers(kkb_optimum *out);
/* Widens x to hold the other's values too. */
void kkb_coordinate_cover(kkb_coordinate *x, const kkb_coordinate *other);
/* Leaves it with none, and without the remarks on them. */
void kkb_optimum_clear_optimizers(kkb_optimum *out);
void kkb_optimum_clear(kkb_optimum *optimum);

#endif
