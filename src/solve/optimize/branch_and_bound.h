/* The state of one maximization, shared by its parts: the queue, the bounds, the incumbent, the
   branching and the description of the optimum.

   A maximizer is a point of the domain's closure at which the objective reaches or approaches its
   supremum. The invariant: every maximizer lies in a live candidate's box and stratum, and that
   candidate's `upper` is at least the supremum. */
#ifndef KKB_SOLVE_OPTIMIZE_BRANCH_AND_BOUND_H
#define KKB_SOLVE_OPTIMIZE_BRANCH_AND_BOUND_H

#include "solve/optimize/optimize.h"
#include "solve/optimize/stratum.h"
#include "solve/sign/algebraic.h"

typedef struct {
    kkb_box box;
    kkb_stratum *stratum;
    const kkb_node *objective; /* the whole one, with its searches unfolded on the box; or NULL */
    mpfr_t upper;
    mpfr_t reached; /* the best value among the points last tried in it */
    unsigned long serial;
    unsigned wide;    /* the axes that are still to be narrowed; none if it is finished */
    int next_axis;    /* the best one to cut, or -1 to examine it again uncut */
    bool is_singular; /* the objective is not known to be smooth on it */
    bool is_unique;   /* it holds at most one solution of its stratum's equations */
} kkb_candidate;

typedef struct {
    kkb_candidate **items;
    size_t count;
} kkb_candidates;

/* The objective with its inner search replaced by the value at one inner point. */
typedef struct {
    const kkb_node *witness;
    kkb_equation relaxed;
} kkb_relaxation;

enum { KKB_MOST_RELAXATIONS = 24 };

typedef struct {
    const kkb_node *search;        /* NULL unless the objective has just one, an optimum */
    const kkb_node *inner, *slope; /* a variable for its value, and the objective's slope by that */
    kkb_relaxation items[KKB_MOST_RELAXATIONS];
    size_t count;
} kkb_relaxations;

typedef struct {
    kkb_space space;
    kkb_algebra algebra;
    kkb_goal goal;
    const kkb_node *objective;
    kkb_strata strata;
    kkb_relaxations relaxations;
    kkb_candidates queue; /* a heap, highest bound first */
    kkb_candidates finished;
    unsigned long serial;
    long depth;        /* a box is finished when it has been halved this often along each axis */
    long guard;        /* bits of precision beyond what the box's size calls for */
    mpfr_t lower;      /* a value that the objective reaches or approaches */
    kkb_box incumbent; /* where; only if `lower` is finite */
    bool is_unbounded, has_gaps;
    kkb_watcher *watcher;         /* or NULL */
    long first_work, next_report; /* the budget at the start, and the work after which it is told */
} kkb_branch_and_bound;

/* state.c. It must be cleared in any case, and not moved. */
kkb_status kkb_branch_and_bound_init(kkb_branch_and_bound *bb, kkb_graph *graph,
                                     const kkb_context *context, const kkb_node *node,
                                     const kkb_nodes *domains, kkb_goal goal, kkb_error *error);
void kkb_branch_and_bound_clear(kkb_branch_and_bound *bb);
/* Frees the finished candidates whose bound is below `lower`. */
void kkb_drop_beaten(kkb_branch_and_bound *bb);

/* candidate.c */
kkb_candidate *kkb_candidate_new(const kkb_box *box, kkb_stratum *stratum, mpfr_srcptr upper);
/* One for a part of c's box, or another stratum on it. */
kkb_candidate *kkb_candidate_part(const kkb_candidate *c, const kkb_box *box, kkb_stratum *stratum);
void kkb_candidate_free(kkb_candidate *c);
/* The axes along which the candidate must be located. */
unsigned kkb_moving_axes(const kkb_branch_and_bound *bb, const kkb_candidate *c);
void kkb_candidates_add(kkb_candidates *list, kkb_candidate *c);
void kkb_candidates_clear(kkb_candidates *list);
void kkb_queue_push(kkb_candidates *heap, kkb_candidate *c);
kkb_candidate *kkb_queue_pop(kkb_candidates *heap);

/* bound.c: tightens the candidate and plans its next cut. False if it holds no maximizer. */
bool kkb_examine(kkb_branch_and_bound *bb, kkb_candidate *c);

/* relaxation.c */
void kkb_relaxations_init(kkb_relaxations *r, kkb_graph *graph, const kkb_node *objective);
/* Keeps the inner point that the point tape has found, if it has run the inner search. */
void kkb_add_relaxation(kkb_branch_and_bound *bb);
/* Lowers the candidate's bound, with both tapes. False if it holds no maximizer. */
bool kkb_survives_relaxations(kkb_branch_and_bound *bb, kkb_candidate *c, long precision);

/* incumbent.c: each of these may raise `lower`. The first leaves the point tape there. */
void kkb_try_centre(kkb_branch_and_bound *bb, kkb_candidate *c, long precision);
/* The point must lie in the whole box, and on none of its open ends. */
void kkb_try_incumbent(kkb_branch_and_bound *bb, const kkb_box *point);
/* For a finished candidate, which it shrinks to a point if that is its exact solution. It may also
   lower the candidate's bound. */
void kkb_try_finished(kkb_branch_and_bound *bb, kkb_candidate *c);
/* By how many bits the value that the candidate has reached is further from `lower` than the goal
 * allows. */
long kkb_witness_shortfall(const kkb_branch_and_bound *bb, const kkb_candidate *c);
typedef enum { KKB_MISSED, KKB_APPROACHED, KKB_TAKEN } kkb_arrival;
/* How the objective itself comes to the maximum at a place that is to be shown: a part of the
   candidate's box, in which each axis of `fixed` is one value that must be kept. */
kkb_arrival kkb_arrival_at(kkb_branch_and_bound *bb, const kkb_candidate *c, const kkb_box *place,
                           unsigned fixed);

/* rays.c: the rays toward a candidate's singular ends, one for each axis and then the diagonal. */
enum { KKB_RAYS = KKB_MAX_DIMENSION + 1 };
/* The lower end of `value` becomes a bound on the supremum along ray number `ray`, and `point` is
   initialized to a point of it. False, with nothing to clear, if the candidate has no such ray. */
bool kkb_bound_on_ray(kkb_interval *value, kkb_box *point, kkb_branch_and_bound *bb,
                      const kkb_candidate *c, int ray);
bool kkb_proves_unbounded(kkb_branch_and_bound *bb, const kkb_candidate *c);

/* monotonicity.c: where the objective rises strictly toward a singular end of the axis, shrinks the
   box to that end, and returns true. The tape must be on the box. */
bool kkb_contract_to_end(kkb_branch_and_bound *bb, kkb_candidate *c, int axis);
/* Where the objective is below `lower` everywhere but next to the incumbent, as at a cusp, shrinks
   the box to there, and returns true. It uses the point tape. */
bool kkb_contract_to_incumbent(kkb_branch_and_bound *bb, kkb_candidate *c);
/* Whether the optimizer in this hull of finished candidates is proved to have the
   variable at infinity, in that direction. */
bool kkb_runs_off(kkb_branch_and_bound *bb, const kkb_box *box, int variable, int direction);

/* branch.c: examines a candidate, and then queues, finishes or frees it. */
void kkb_enqueue(kkb_branch_and_bound *bb, kkb_candidate *c);
/* Takes over the candidate, and enqueues its parts. */
void kkb_branch(kkb_branch_and_bound *bb, kkb_candidate *c);

/* start.c: enqueues candidates that hold every maximizer. */
void kkb_enqueue_domain(kkb_branch_and_bound *bb);

/* progress.c */
void kkb_watch_start(kkb_branch_and_bound *bb, kkb_watcher *watcher);
/* Tells the watcher how the search stands, if that is due. Returns whether it is to end. */
bool kkb_watch(kkb_branch_and_bound *bb, bool is_over);
kkb_obstacle kkb_find_obstacle(kkb_branch_and_bound *bb);

/* ties.c: how a formula for the value at an optimizer compares with the finished candidates. For
   a plateau that `is_alone`, the narrow ones are only its rim, and are left to the enclosures. */
typedef enum { KKB_UNRIVALLED, KKB_RIVALLED, KKB_BEATEN } kkb_standing;
kkb_standing kkb_standing_of(kkb_branch_and_bound *bb, const kkb_node *value, bool is_alone);
/* How far a tie is followed: past the digits of each constant, and for rivals past those asked for.
 */
long kkb_tie_depth(kkb_branch_and_bound *bb, bool has_rivals);

/* optimum.c: describes the live candidates. Returns by how many bits that misses the goal. */
long kkb_describe_optimum(kkb_optimum *out, kkb_branch_and_bound *bb);
/* By how many bits the enclosure of the maximum misses it. */
long kkb_enclose_maximum(kkb_interval *out, const kkb_branch_and_bound *bb);
void kkb_describe_incumbent(kkb_optimum *out, kkb_branch_and_bound *bb);

#endif
