/* The optimal schedule. Each machine runs its jobs in the rule's order, so only the assignment is
   open. It is built job by job, merging equal states and dropping those that their bound rules out.
   A pass keeps only so many states; passes widen until none that could matter was left out. */
#include <stdlib.h>

#include "base/budget.h"
#include "base/memory.h"
#include "number/rational.h"
#include "schedule/fluid.h"
#include "schedule/prices.h"
#include "schedule/states.h"
#include "schedule/two_kinds.h"

enum { WORK = 120000000, MAX_BYTES = 1 << 28, WIDENING = 6, PRICED_WIDTH = 36 };

/* A state that goes on to the next job. */
typedef struct {
    mpz_t bound;
    size_t state;
} survivor;

/* How a survivor came about. */
typedef struct {
    size_t parent, from;
} move;

typedef struct {
    kkb_schedule *best;
    kkb_schedule trial; /* its tasks are in the order of the search */
    kkb_fluid fluid;
    kkb_prices *prices; /* NULL before the pass of PRICED_WIDTH: easy instances need none */
    size_t tail;        /* the jobs from here on are all alike, so the rule places them optimally */
    kkb_states now, next;
    survivor *survivors;
    size_t survivor_count;
    move **moves; /* for each job before the tail, by survivor */
    mpz_t *loads, *raised;
    mpz_t scratch, priced;
    mpz_t floor; /* of the cost of whatever this pass has left out */
    kkb_budget budget;
} search;

/* Jobs of one ratio may go in any order. The long ones first leaves a run of short ones last. */
static int by_ratio_then_length(const void *a, const void *b)
{
    const kkb_task *x = ((const kkb_placement *)a)->task;
    const kkb_task *y = ((const kkb_placement *)b)->task;
    int order = kkb_compare_ratios(y, x);
    order = order ? order : mpz_cmp(y->p, x->p);
    return order ? order : (x > y) - (x < y);
}

static int by_bound(const void *a, const void *b)
{
    const survivor *x = a;
    const survivor *y = b;
    int order = mpz_cmp(x->bound, y->bound);
    return order ? order : (x->state > y->state) - (x->state < y->state);
}

static bool are_alike(const kkb_task *x, const kkb_task *y)
{
    return mpz_cmp(x->p, y->p) == 0 && mpz_cmp(x->w, y->w) == 0;
}

/* Places `count` copies of a job by the rule, at most as many as there are machines, and adds their
   cost. Loads are raised in ascending order, so the least one heads one of two sorted queues. */
static void place_copies(mpz_t cost, search *s, const kkb_task *task, size_t count)
{
    size_t machines = s->now.machines;
    size_t old = 0;
    size_t head = 0;
    for (size_t i = 0; i < count; i++) {
        bool is_raised = head < i && mpz_cmp(s->raised[head], s->loads[old]) < 0;
        mpz_add(s->raised[i], is_raised ? s->raised[head++] : s->loads[old++], task->p);
        mpz_addmul(cost, task->w, s->raised[i]);
    }
    for (size_t i = 0; head < count; i++) {
        bool is_raised = old == machines || mpz_cmp(s->raised[head], s->loads[old]) < 0;
        mpz_swap(s->loads[i], is_raised ? s->raised[head++] : s->loads[old++]);
    }
}

/* Sets a lower bound on what the jobs from `first` on cost after `loads`, which it overwrites. A
   leading run of identical jobs stays whole, since no placement evens the loads more than the rule.
 */
static void bound_by_fluid(mpz_t cost, search *s, size_t first)
{
    mpz_set_ui(cost, 0);
    const kkb_placement *run = &s->trial.placements[first];
    size_t most = KKB_MIN(s->trial.count - first, s->now.machines);
    size_t count = 1;
    while (count < most && are_alike(run[count].task, run->task))
        count++;
    place_copies(cost, s, run->task, count);
    long work = kkb_fluid_bound(s->scratch, &s->fluid, s->loads, first + count);
    mpz_add(cost, cost, s->scratch);
    kkb_budget_spend(&s->budget, work + (long)count);
}

/* On the cost of any schedule that goes through a state. */
static void bound_state(mpz_t out, search *s, size_t state, size_t placed)
{
    mpz_srcptr paid = s->now.items[state].value;
    kkb_states_get_loads(s->loads, &s->now, state);
    if (s->prices)
        kkb_prices_bound(s->priced, s->prices, s->loads, placed);
    mpz_add(out, paid, s->priced);
    if (mpz_cmp(out, s->best->cost) >= 0)
        return;
    bound_by_fluid(out, s, placed);
    mpz_add(out, paid, mpz_cmp(out, s->priced) > 0 ? out : s->priced);
}

static void leave_out(search *s, const mpz_t bound)
{
    if (mpz_cmp(bound, s->floor) < 0)
        mpz_set(s->floor, bound);
}

static void keep_first(search *s, size_t count)
{
    if (count < s->survivor_count)
        leave_out(s, s->survivors[count].bound);
    while (s->survivor_count > count)
        mpz_clear(s->survivors[--s->survivor_count].bound);
}

/* Puts the job on each machine of a survivor that has a load of its own. False if memory ends
   first, and then the survivor counts as left out. */
static bool expand(search *s, size_t index, const kkb_task *task)
{
    size_t state = s->survivors[index].state;
    size_t machines = s->now.machines;
    kkb_states_get_loads(s->loads, &s->now, state);
    for (size_t from = 0; from < machines; from++) {
        if (from + 1 < machines && mpz_cmp(s->loads[from], s->loads[from + 1]) == 0)
            continue;
        if ((s->next.count + 1) * kkb_state_size(&s->next) > MAX_BYTES)
            return false;
        bool is_new;
        size_t to = kkb_loads_add(s->loads, machines, from, task->p);
        mpz_set(s->scratch, s->now.items[state].value);
        mpz_addmul(s->scratch, task->w, s->loads[to]);
        kkb_state *child = kkb_states_find(&s->next, s->loads, &is_new);
        if (is_new || mpz_cmp(s->scratch, child->value) < 0) {
            mpz_set(child->value, s->scratch);
            child->parent = index;
            child->from = from;
        }
        kkb_states_get_loads(s->loads, &s->now, state);
        kkb_budget_spend(&s->budget, (long)(4 + machines * s->now.limbs / 2));
    }
    return true;
}

static void select_survivors(search *s, size_t placed, size_t width)
{
    for (size_t i = 0; i < s->now.count; i++) {
        survivor own = {.state = i};
        mpz_init(own.bound);
        bound_state(own.bound, s, i, placed);
        if (mpz_cmp(own.bound, s->best->cost) < 0)
            KKB_PUSH(s->survivors, s->survivor_count, own);
        else
            mpz_clear(own.bound);
    }
    if (s->survivor_count)
        qsort(s->survivors, s->survivor_count, sizeof *s->survivors, by_bound);
    keep_first(s, width);
}

static void place_job(search *s, size_t job, size_t width)
{
    size_t expanded = 0;
    while (expanded < s->survivor_count && expand(s, expanded, s->trial.placements[job].task))
        expanded++;
    keep_first(s, expanded);
    while (s->survivor_count)
        mpz_clear(s->survivors[--s->survivor_count].bound);
    kkb_states done = s->now;
    s->now = s->next;
    s->next = done;
    kkb_states_empty(&s->next);
    select_survivors(s, job + 1, width);
    s->moves[job] = kkb_reallocate(s->moves[job], s->survivor_count * sizeof(move));
    for (size_t i = 0; i < s->survivor_count; i++) {
        const kkb_state *state = &s->now.items[s->survivors[i].state];
        s->moves[job][i] = (move){state->parent, state->from};
    }
}

/* A move names a load by its rank; replaying the moves tells which machine has that rank. */
static void assign_machines(search *s, size_t index)
{
    kkb_placement *placements = s->trial.placements;
    size_t machines = s->trial.machines;
    for (size_t job = s->tail; job-- > 0; index = s->moves[job][index].parent)
        placements[job].machine = s->moves[job][index].from;
    size_t *ranked = kkb_allocate(machines, sizeof *ranked);
    for (size_t i = 0; i < machines; i++) {
        mpz_set_ui(s->loads[i], 0);
        ranked[i] = machines - 1 - i;
    }
    for (size_t job = 0; job < s->tail; job++) {
        size_t from = placements[job].machine;
        size_t to = kkb_loads_add(s->loads, machines, from, placements[job].task->p);
        placements[job].machine = ranked[from];
        for (; from < to; from++)
            ranked[from] = ranked[from + 1];
        ranked[to] = placements[job].machine;
    }
    free(ranked);
}

/* Lets the rule finish the trial after its first `fixed` jobs, and keeps it if it is the best. */
static void finish_trial(search *s, size_t fixed)
{
    kkb_schedule_run(&s->trial, fixed);
    kkb_budget_spend(&s->budget, 2 * (long)s->trial.count);
    if (mpz_cmp(s->trial.cost, s->best->cost) >= 0)
        return;
    for (size_t i = 0; i < s->trial.count; i++) {
        s->best->placements[i].task = s->trial.placements[i].task;
        s->best->placements[i].machine = s->trial.placements[i].machine;
    }
    kkb_schedule_run(s->best, s->best->count);
}

static void complete(search *s, size_t index)
{
    assign_machines(s, index);
    finish_trial(s, s->tail);
}

/* Zero unless the jobs are of two kinds. Those need no search if the rule meets this bound. */
static void bound_before_search(mpz_t out, search *s)
{
    const kkb_placement *placements = s->trial.placements;
    mpz_set_ui(out, 0);
    for (size_t i = 1; i < s->tail; i++)
        if (!are_alike(placements[i].task, placements[0].task))
            return;
    finish_trial(s, 0);
    kkb_two_kinds_bound(out, &s->trial, s->tail);
}

/* Leaves in `floor` a lower bound on the optimum. */
static void run_pass(search *s, size_t width)
{
    bool is_new;
    mpz_set(s->floor, s->best->cost);
    kkb_states_empty(&s->now);
    for (size_t i = 0; i < s->now.machines; i++)
        mpz_set_ui(s->loads[i], 0);
    kkb_states_find(&s->now, s->loads, &is_new);
    select_survivors(s, 0, width);
    size_t job = 0;
    while (job < s->tail && s->survivor_count && !kkb_budget_is_spent(&s->budget))
        place_job(s, job++, width);
    size_t completed = 0;
    while (job == s->tail && completed < s->survivor_count && !kkb_budget_is_spent(&s->budget) &&
           mpz_cmp(s->survivors[completed].bound, s->best->cost) < 0)
        complete(s, completed++);
    keep_first(s, completed);
    while (s->survivor_count)
        mpz_clear(s->survivors[--s->survivor_count].bound);
    leave_out(s, s->best->cost);
}

static void prepare(search *s)
{
    size_t n = s->best->count;
    kkb_schedule *trial = &s->trial;
    *trial =
        (kkb_schedule){kkb_allocate(n, sizeof(kkb_placement)), n, .machines = s->best->machines};
    mpz_inits(trial->cost, s->scratch, s->priced, s->floor, NULL);
    for (size_t i = 0; i < n; i++) {
        trial->placements[i].task = s->best->placements[i].task;
        mpz_init(trial->placements[i].start);
    }
    qsort(trial->placements, n, sizeof(kkb_placement), by_ratio_then_length);
    const kkb_task *last = trial->placements[n - 1].task;
    s->tail = n - 1;
    while (s->tail && are_alike(trial->placements[s->tail - 1].task, last))
        s->tail--;
    kkb_fluid_init(&s->fluid, trial);
    kkb_states_init(&s->now, trial->machines, s->fluid.time_before[n]);
    kkb_states_init(&s->next, trial->machines, s->fluid.time_before[n]);
    s->moves = kkb_allocate(s->tail, sizeof(move *));
    s->loads = kkb_integers_new(trial->machines);
    s->raised = kkb_integers_new(trial->machines);
}

static void clean_up(search *s)
{
    for (size_t i = 0; i < s->tail; i++)
        free(s->moves[i]);
    free(s->moves);
    free(s->survivors);
    kkb_integers_free(s->loads, s->trial.machines);
    kkb_integers_free(s->raised, s->trial.machines);
    kkb_states_clear(&s->now);
    kkb_states_clear(&s->next);
    kkb_fluid_clear(&s->fluid);
    kkb_schedule_clear(&s->trial);
    kkb_prices_free(s->prices);
    mpz_clears(s->scratch, s->priced, s->floor, NULL);
}

bool kkb_schedule_optimize(kkb_schedule *schedule, mpz_t lower, double deadline)
{
    mpz_set(lower, schedule->cost);
    if (schedule->machines == schedule->count) /* every job starts at once */
        return false;
    search s = {.best = schedule, .budget = kkb_budget_of(WORK, deadline)};
    prepare(&s);
    bound_before_search(lower, &s);
    size_t widest = MAX_BYTES / sizeof(move) / KKB_MAX(s.tail, 16U);
    for (size_t width = 1; mpz_cmp(lower, schedule->cost) < 0 &&
                           (width == 1 || (width <= widest && !kkb_budget_is_spent(&s.budget)));
         width *= WIDENING) {
        if (width == PRICED_WIDTH)
            s.prices = kkb_prices_new(&s.trial, schedule->cost, &s.budget);
        run_pass(&s, width);
        if (mpz_cmp(s.floor, lower) > 0)
            mpz_set(lower, s.floor);
    }
    clean_up(&s);
    return kkb_budget_is_spent(&s.budget);
}
