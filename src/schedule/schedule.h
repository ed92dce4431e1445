/* List schedules, in integers: times are scaled by the jobs' `time_scale`, weights by their
   `weight_scale`, and costs by both. A cost is the weighted sum of completion times. */
#ifndef KKB_SCHEDULE_SCHEDULE_H
#define KKB_SCHEDULE_SCHEDULE_H

#include "schedule/jobs/jobs.h"

typedef struct {
    const kkb_job *job;
    mpz_t p, w;
} kkb_task;

/* The jobs in the order of the rule: by w/p, falling, and equal ones in the file's order. */
typedef struct {
    const kkb_jobs *jobs;
    kkb_task *tasks;
    size_t count;
    mpz_t single_machine_cost;
    mpz_t weighted_time; /* the sum of w p */
} kkb_list;

typedef struct {
    const kkb_task *task;
    size_t machine; /* from 0 */
    mpz_t start;
} kkb_placement;

typedef struct {
    kkb_placement *placements; /* each machine's are in the order of time */
    size_t count;
    size_t machines; /* at most one for each job */
    mpz_t cost;
} kkb_schedule;

void kkb_list_init(kkb_list *list, const kkb_jobs *jobs);
void kkb_list_clear(kkb_list *list);
/* Compares w/p, exactly. */
int kkb_compare_ratios(const kkb_task *a, const kkb_task *b);

/* With the list's tasks in its order, still to be placed. */
void kkb_schedule_init(kkb_schedule *schedule, const kkb_list *list, size_t machines);
void kkb_schedule_clear(kkb_schedule *schedule);
/* The first `fixed` tasks go to the machines that they name, and each other one to the first that
   is free, the lowest-numbered of several. */
void kkb_schedule_run(kkb_schedule *schedule, size_t fixed);

/* A lower bound on the expected cost of any policy, on m machines; not scaled. */
void kkb_cost_lower_bound(mpq_t out, const kkb_list *list, const mpz_t m);
/* Undoes the scaling of a cost. */
void kkb_unscale_cost(mpq_t out, const mpz_t cost, const kkb_jobs *jobs);

enum { KKB_MAX_STATES = 500000 };

/* The rule's expected cost, not scaled. KKB_UNDEFINED if the file does not determine it, and
   KKB_UNDECIDED past the limit on states or the budget. */
kkb_status kkb_expected_cost(mpq_t out, const kkb_list *list, size_t machines, double deadline,
                             kkb_error *error);
/* Improves a complete schedule until it is optimal or the budget ends. `lower` becomes a bound on
   the optimal cost; the schedule is optimal if its cost is that. Returns whether the budget is
   spent; a search that fails with some left has met the limit on memory. */
bool kkb_schedule_optimize(kkb_schedule *schedule, mpz_t lower, double deadline);

#endif
