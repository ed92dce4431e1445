/* WSEPT's expected cost. Each job starts when the first machine is free, so the distribution of the
   loads is carried from job to job. Loads count from that moment, which merges more of them. */
#include "base/budget.h"
#include "number/rational.h"
#include "schedule/schedule.h"
#include "schedule/states.h"

enum { WORK = 300000000, MAX_BYTES = 1 << 28 };

typedef struct {
    const kkb_jobs *jobs;
    kkb_states now, next; /* each value is a probability, times `total` */
    mpz_t total;
    mpz_t start; /* the next job's expected start, times `total` */
    mpz_t *loads;
    mpz_t time, weight, scale;
    kkb_budget budget;
} process;

/* The job takes `time` with the probability weight/scale. */
static bool spread(process *p)
{
    size_t machines = p->now.machines;
    size_t size = kkb_state_size(&p->now) + mpz_size(p->total) * sizeof(mp_limb_t);
    for (size_t i = 0; i < p->now.count && mpz_sgn(p->weight); i++) {
        bool is_new;
        kkb_states_get_loads(p->loads, &p->now, i);
        kkb_loads_add(p->loads, machines, 0, p->time);
        mpz_ptr probability = p->loads[machines];
        mpz_mul(probability, p->now.items[i].value, p->weight);
        mpz_addmul(p->start, probability, p->loads[0]);
        for (size_t j = machines; j-- > 0;)
            mpz_sub(p->loads[j], p->loads[j], p->loads[0]);
        kkb_state *state = kkb_states_find(&p->next, p->loads, &is_new);
        mpz_add(state->value, state->value, probability);
        kkb_budget_spend(&p->budget, (long)(size / sizeof(mp_limb_t)));
        if (p->next.count > KKB_MAX_STATES || p->next.count * size > MAX_BYTES)
            return false;
    }
    return !kkb_budget_is_spent(&p->budget);
}

static bool run_job(process *p, const kkb_task *task)
{
    const kkb_job *job = task->job;
    mpz_set_ui(p->scale, 1);
    for (size_t i = 0; i < job->outcome_count; i++)
        mpz_lcm(p->scale, p->scale, mpq_denref(job->outcomes[i].probability));
    mpz_mul(p->total, p->total, p->scale);
    mpz_mul(p->start, p->start, p->scale);
    mpz_set(p->time, task->p);
    mpz_set_ui(p->weight, 1);
    bool fits = job->outcomes || spread(p);
    for (size_t i = 0; i < job->outcome_count && fits; i++) {
        kkb_scale(p->time, job->outcomes[i].time, p->jobs->time_scale);
        kkb_scale(p->weight, job->outcomes[i].probability, p->scale);
        fits = spread(p);
    }
    kkb_states done = p->now;
    p->now = p->next;
    p->next = done;
    kkb_states_empty(&p->next);
    return fits;
}

static void find_longest(mpz_t longest, const kkb_list *list, mpz_t scratch)
{
    for (size_t i = 0; i < list->count; i++) {
        const kkb_job *job = list->tasks[i].job;
        for (size_t j = 0; j <= job->outcome_count; j++) {
            kkb_scale(scratch, j ? job->outcomes[j - 1].time : job->p, list->jobs->time_scale);
            if (mpz_cmp(scratch, longest) > 0)
                mpz_swap(scratch, longest);
        }
    }
}

/* `cost` becomes the weighted sum of expected starts, times `total`. */
static bool run(mpz_t cost, process *p, const kkb_list *list)
{
    bool is_new;
    mpz_set_ui(kkb_states_find(&p->now, p->loads, &is_new)->value, 1);
    for (size_t i = 0; i < list->count; i++) {
        mpz_addmul(cost, list->tasks[i].w, p->start);
        if (i + 1 == list->count)
            break;
        if (!run_job(p, &list->tasks[i]))
            return false;
        mpz_mul(cost, cost, p->scale);
    }
    return true;
}

static bool by_states(mpq_t out, const kkb_list *list, size_t machines, double deadline)
{
    process p = {.jobs = list->jobs,
                 .loads = kkb_integers_new(machines + 1),
                 .budget = kkb_budget_of(WORK, deadline)};
    mpz_t cost;
    mpz_inits(cost, p.start, p.time, p.weight, p.scale, NULL);
    mpz_init_set_ui(p.total, 1);
    find_longest(p.time, list, p.weight);
    kkb_states_init(&p.now, machines, p.time);
    kkb_states_init(&p.next, machines, p.time);
    bool fits = run(cost, &p, list);
    mpz_addmul(cost, list->weighted_time, p.total);
    kkb_unscale_cost(out, cost, list->jobs);
    mpz_mul(mpq_denref(out), mpq_denref(out), p.total);
    mpq_canonicalize(out);
    kkb_states_clear(&p.now);
    kkb_states_clear(&p.next);
    kkb_integers_free(p.loads, machines + 1);
    mpz_clears(cost, p.total, p.start, p.time, p.weight, p.scale, NULL);
    return fits;
}

kkb_status kkb_expected_cost(mpq_t out, const kkb_list *list, size_t machines, double deadline,
                             kkb_error *error)
{
    /* With one machine, or one for each job, the means alone decide. */
    if (machines == 1 || machines >= list->count) {
        kkb_unscale_cost(out, machines == 1 ? list->single_machine_cost : list->weighted_time,
                         list->jobs);
        return KKB_OK;
    }
    if (list->jobs->has_unknown_law)
        return KKB_FAIL(error, KKB_UNDEFINED,
                        "means and variances do not determine the expected cost");
    if (by_states(out, list, machines, deadline))
        return KKB_OK;
    return KKB_FAIL(
        error, KKB_UNDECIDED,
        "the expected cost is left empty: it is past the limit of %d machine "
        "states, or the budget; round the times to a coarser grid, or raise --time-limit",
        KKB_MAX_STATES);
}
