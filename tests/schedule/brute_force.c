/* Small random instances, against enumeration in GMP's rationals. */
#include "base/budget.h"
#include "base/memory.h"
#include "schedule/schedule.h"
#include "support/random.h"
#include "support/suite.h"

enum { MOST_JOBS = 8, MOST_MACHINES = 4, OUTCOMES = 2, ROUNDS = 450 };

typedef struct {
    int n, m;
    mpq_t time[MOST_JOBS][OUTCOMES], chance[MOST_JOBS][OUTCOMES];
    mpq_t p[MOST_JOBS], w[MOST_JOBS];
    int order[MOST_JOBS]; /* the rule's */
    kkb_buffer text;
    kkb_jobs jobs;
    kkb_list list;
    mpq_t expected, found;
} instance;

static void add_product(mpq_t sum, const mpq_t a, const mpq_t b)
{
    mpq_t product;
    mpq_init(product);
    mpq_mul(product, a, b);
    mpq_add(sum, sum, product);
    mpq_clear(product);
}

static void draw_fraction(mpq_t out, test_random *random, long least, long most, long denominator)
{
    long numerator = test_random_between(random, least, most);
    mpq_set_si(out, numerator, (unsigned long)test_random_between(random, 1, denominator));
    mpq_canonicalize(out);
}

/* The style sets how often jobs tie, and whether numbers are fractions or exceed a word. */
static void draw_job(instance *t, int j, test_random *random, long style, bool is_random)
{
    long most = style % 2 ? 3 : 20;
    draw_fraction(t->time[j][0], random, 1, most, style % 3 ? 1 : 4);
    draw_fraction(t->time[j][1], random, 0, most, 2);
    if (style == 4)
        mpq_mul_2exp(t->time[j][0], t->time[j][0], 62);
    mpq_set_si(t->chance[j][0], is_random ? test_random_between(random, 1, 5) : 5, 5);
    mpq_canonicalize(t->chance[j][0]);
    mpq_set_ui(t->chance[j][1], 1, 1);
    mpq_sub(t->chance[j][1], t->chance[j][1], t->chance[j][0]);
    for (int i = 0; i < OUTCOMES; i++)
        add_product(t->p[j], t->time[j][i], t->chance[j][i]);
    draw_fraction(t->w[j], random, 0, most, style % 3 ? 1 : 3);
    if (style >= 6)
        mpq_set(t->w[j], t->p[j]);
    char row[256];
    if (is_random)
        gmp_snprintf(row, sizeof row, "%Qd,%Qd:%Qd %Qd:%Qd\n", t->w[j], t->time[j][0],
                     t->chance[j][0], t->time[j][1], t->chance[j][1]);
    else
        gmp_snprintf(row, sizeof row, "%Qd,%Qd\n", t->w[j], t->p[j]);
    kkb_put(&t->text, row);
}

static void insert_by_ratio(instance *t, int j)
{
    int at = j;
    mpq_div(t->expected, t->w[j], t->p[j]);
    for (; at > 0; at--) {
        mpq_div(t->found, t->w[t->order[at - 1]], t->p[t->order[at - 1]]);
        if (mpq_cmp(t->found, t->expected) >= 0)
            break;
        t->order[at] = t->order[at - 1];
    }
    t->order[at] = j;
}

static void instance_init(instance *t, test_random *random, bool is_random)
{
    *t = (instance){.n = (int)test_random_between(random, 1, MOST_JOBS)};
    t->m = (int)test_random_between(random, 1, MOST_MACHINES);
    long style = test_random_between(random, 0, 7);
    long first_kind = test_random_between(random, 0, 1000000);
    bool has_two_kinds = first_kind % 3 == 0;
    mpq_inits(t->expected, t->found, NULL);
    kkb_put(&t->text, "w,p\n");
    for (int j = 0; j < t->n; j++) {
        mpq_inits(t->time[j][0], t->time[j][1], t->chance[j][0], t->chance[j][1], t->p[j], t->w[j],
                  NULL);
        test_random kind =
            test_random_seeded((int)(first_kind + test_random_between(random, 0, 1)));
        draw_job(t, j, has_two_kinds ? &kind : random, style, is_random);
        insert_by_ratio(t, j);
    }
    kkb_buffer warnings = {0};
    kkb_error error;
    kkb_jobs_init(&t->jobs);
    REQUIRE(kkb_jobs_parse(&t->jobs, t->text.data, "jobs", NULL, &warnings, &error) == KKB_OK, "%s",
            t->text.data);
    kkb_buffer_clear(&warnings);
    kkb_list_init(&t->list, &t->jobs);
}

static void instance_clear(instance *t)
{
    for (int j = 0; j < t->n; j++)
        mpq_clears(t->time[j][0], t->time[j][1], t->chance[j][0], t->chance[j][1], t->p[j], t->w[j],
                   NULL);
    mpq_clears(t->expected, t->found, NULL);
    kkb_list_clear(&t->list);
    kkb_jobs_clear(&t->jobs);
    kkb_buffer_clear(&t->text);
}

#define HOLDS(t, condition)                                                                        \
    REQUIRE(condition, "%s on %d machines:\n%s", #condition, (t)->m, (t)->text.data)

/* The rule's cost when the bits of `outcomes` choose the times. `machines` is by rank. */
static void simulate(mpq_t cost, int *machines, const instance *t, unsigned outcomes)
{
    mpq_t loads[MOST_MACHINES];
    for (int i = 0; i < MOST_MACHINES; i++)
        mpq_init(loads[i]);
    mpq_set_ui(cost, 0, 1);
    for (int rank = 0; rank < t->n; rank++) {
        int j = t->order[rank];
        int first = 0;
        for (int i = 1; i < t->m; i++)
            first = mpq_cmp(loads[i], loads[first]) < 0 ? i : first;
        mpq_add(loads[first], loads[first], t->time[j][outcomes >> j & 1]);
        add_product(cost, t->w[j], loads[first]);
        machines[rank] = first;
    }
    for (int i = 0; i < MOST_MACHINES; i++)
        mpq_clear(loads[i]);
}

/* The least cost of each set of jobs on one machine, trying each job as the last. It assumes
   nothing about the order. */
static void solve_one_machine(mpq_t *best, const instance *t)
{
    mpq_t total;
    mpq_t cost;
    mpq_inits(total, cost, NULL);
    for (unsigned set = 1; set < 1U << t->n; set++) {
        mpq_set_ui(total, 0, 1);
        for (int j = 0; j < t->n; j++)
            if (set >> j & 1)
                mpq_add(total, total, t->p[j]);
        for (int j = 0, tried = 0; j < t->n; j++) {
            if (!(set >> j & 1))
                continue;
            mpq_set(cost, best[set ^ 1U << j]);
            add_product(cost, t->w[j], total);
            if (!tried++ || mpq_cmp(cost, best[set]) < 0)
                mpq_set(best[set], cost);
        }
    }
    mpq_clears(total, cost, NULL);
}

/* Each further machine tries every subset. */
static void enumerate_optimum(mpq_t out, const instance *t)
{
    mpq_t one[1 << MOST_JOBS];
    mpq_t best[1 << MOST_JOBS];
    for (size_t set = 0; set < KKB_COUNT(one); set++)
        mpq_inits(one[set], best[set], NULL);
    solve_one_machine(one, t);
    solve_one_machine(best, t);
    unsigned all = (1U << t->n) - 1;
    for (int machine = 1; machine < t->m; machine++)
        for (unsigned set = all; set; set--)
            for (unsigned part = set; part; part = (part - 1) & set) {
                mpq_add(out, one[part], best[set ^ part]);
                if (mpq_cmp(out, best[set]) < 0)
                    mpq_set(best[set], out);
            }
    mpq_set(out, best[all]);
    for (size_t set = 0; set < KKB_COUNT(one); set++)
        mpq_clears(one[set], best[set], NULL);
}

static void run_rule(kkb_schedule *schedule, const instance *t)
{
    kkb_schedule_init(schedule, &t->list, (size_t)t->m);
    kkb_schedule_run(schedule, 0);
}

/* Each job runs once, straight after its machine's last, and the cost is the sum. */
static void require_feasible(instance *t, const kkb_schedule *schedule)
{
    mpq_t loads[MOST_MACHINES];
    mpq_t cost;
    mpq_inits(cost, loads[0], loads[1], loads[2], loads[3], NULL);
    unsigned seen = 0;
    for (size_t i = 0; i < schedule->count; i++) {
        const kkb_placement *placement = &schedule->placements[i];
        long j = placement->task->job - t->jobs.items;
        HOLDS(t, placement->machine < (size_t)t->m);
        mpq_set_num(t->found, placement->start);
        mpq_set_den(t->found, t->jobs.time_scale);
        mpq_canonicalize(t->found);
        HOLDS(t, mpq_equal(t->found, loads[placement->machine]));
        mpq_add(loads[placement->machine], t->found, t->p[j]);
        add_product(cost, t->w[j], loads[placement->machine]);
        seen += 1U << j;
    }
    kkb_unscale_cost(t->found, schedule->cost, &t->jobs);
    HOLDS(t, seen == (1U << t->n) - 1 && mpq_equal(t->found, cost));
    mpq_clears(cost, loads[0], loads[1], loads[2], loads[3], NULL);
}

static void for_instances(int seed, bool is_random, void (*check)(instance *))
{
    test_random random = test_random_seeded(seed);
    for (int round = 0; round < ROUNDS; round++) {
        instance t;
        instance_init(&t, &random, is_random);
        check(&t);
        instance_clear(&t);
    }
}

static void check_rule(instance *t)
{
    kkb_schedule schedule;
    int machines[MOST_JOBS] = {0};
    run_rule(&schedule, t);
    simulate(t->expected, machines, t, 0);
    for (int i = 0; i < t->n; i++) {
        HOLDS(t, schedule.placements[i].task->job == &t->jobs.items[t->order[i]]);
        HOLDS(t, schedule.placements[i].machine == (size_t)machines[i]);
    }
    require_feasible(t, &schedule);
    kkb_schedule_clear(&schedule);
}

static void find_lower_bound(instance *t)
{
    mpz_t m;
    mpz_init_set_si(m, t->m);
    kkb_cost_lower_bound(t->found, &t->list, m);
    mpz_clear(m);
}

/* Returns whether the search proved its schedule optimal. */
static bool check_search(instance *t, double seconds)
{
    kkb_schedule schedule;
    mpz_t lower;
    mpz_init(lower);
    run_rule(&schedule, t);
    kkb_schedule_optimize(&schedule, lower, kkb_deadline_after(seconds));
    require_feasible(t, &schedule);
    enumerate_optimum(t->expected, t);
    kkb_unscale_cost(t->found, lower, &t->jobs);
    HOLDS(t, mpq_cmp(t->found, t->expected) <= 0);
    bool is_proved = mpz_cmp(lower, schedule.cost) == 0;
    kkb_schedule_clear(&schedule);
    mpz_clear(lower);
    return is_proved;
}

static void check_optimum(instance *t)
{
    HOLDS(t, check_search(t, 0));
    find_lower_bound(t);
    HOLDS(t, mpq_cmp(t->found, t->expected) <= 0);
    HOLDS(t, (t->m > 1 && t->m < t->n) || mpq_equal(t->found, t->expected));
}

/* The deadline has passed before the search starts. */
static void check_spent_budget(instance *t)
{
    check_search(t, 1e-12);
}

static void check_expectation(instance *t)
{
    int machines[MOST_JOBS];
    mpq_set_ui(t->expected, 0, 1);
    for (unsigned outcomes = 0; outcomes < 1U << t->n; outcomes++) {
        simulate(t->found, machines, t, outcomes);
        for (int j = 0; j < t->n; j++)
            mpq_mul(t->found, t->found, t->chance[j][outcomes >> j & 1]);
        mpq_add(t->expected, t->expected, t->found);
    }
    kkb_error error;
    HOLDS(t, kkb_expected_cost(t->found, &t->list, (size_t)t->m, 0, &error) == KKB_OK);
    HOLDS(t, mpq_equal(t->found, t->expected));
    find_lower_bound(t);
    HOLDS(t, mpq_cmp(t->found, t->expected) <= 0);
}

/* Whether r - 1 = a/b is at most (sqrt(k^2 + 2k(m-k)/alpha) - k)/(2m) for some k. That is
   wspt_m_alpha, and wspt at alpha = 1. Squared: 2 alpha m a (m a + k b) <= k(m-k) b^2. */
static bool is_within_wspt_m_alpha(const mpq_t excess, long m, long quarters)
{
    mpz_srcptr a = mpq_numref(excess);
    mpz_srcptr b = mpq_denref(excess);
    mpz_t left;
    mpz_t right;
    mpz_inits(left, right, NULL);
    bool holds = false;
    for (long k = 0; k < m; k++) {
        mpz_mul_si(left, a, m);
        mpz_addmul_ui(left, b, (unsigned long)k);
        mpz_mul(left, left, a);
        mpz_mul_si(left, left, quarters * m);
        mpz_mul(right, b, b);
        mpz_mul_si(right, right, 2 * k * (m - k));
        holds |= mpz_cmp(left, right) <= 0;
    }
    mpz_clears(left, right, NULL);
    return holds;
}

/* Whether a/b <= 1/(2 alpha + sqrt(8 alpha)): b - 2 alpha a >= a sqrt(8 alpha), doubled. */
static bool is_within_wspt_alpha(const mpq_t excess, unsigned long quarters)
{
    mpz_t left;
    mpz_t right;
    mpz_inits(left, right, NULL);
    mpz_mul_ui(left, mpq_denref(excess), 2);
    mpz_submul_ui(left, mpq_numref(excess), quarters);
    bool is_positive = mpz_sgn(left) > 0;
    mpz_mul(left, left, left);
    mpz_mul(right, mpq_numref(excess), mpq_numref(excess));
    mpz_submul_ui(left, right, 8 * quarters);
    bool holds = is_positive && mpz_sgn(left) >= 0;
    mpz_clears(left, right, NULL);
    return holds;
}

static void check_ratios(instance *t)
{
    kkb_schedule schedule;
    mpq_t loss;
    mpq_t step; /* what both costs fall by when alpha falls by 1/4 */
    mpq_inits(loss, step, NULL);
    run_rule(&schedule, t);
    kkb_unscale_cost(loss, schedule.cost, &t->jobs);
    enumerate_optimum(t->expected, t);
    mpq_sub(loss, loss, t->expected);
    kkb_unscale_cost(step, t->list.weighted_time, &t->jobs);
    mpq_div_2exp(step, step, 2);
    for (long quarters = 4; quarters >= 2 && mpq_sgn(step); quarters--) {
        mpq_div(t->found, loss, t->expected);
        HOLDS(t, mpq_sgn(t->found) >= 0 && is_within_wspt_m_alpha(t->found, t->m, quarters));
        HOLDS(t, is_within_wspt_alpha(t->found, (unsigned long)quarters));
        mpq_sub(t->expected, t->expected, step);
    }
    kkb_schedule_clear(&schedule);
    mpq_clears(loss, step, NULL);
}

START_TEST(the_schedule_follows_the_rule)
{
    for_instances(1, false, check_rule);
}
END_TEST

START_TEST(the_optimum_is_the_least_cost_and_not_below_the_bound)
{
    for_instances(2, false, check_optimum);
}
END_TEST

START_TEST(a_spent_budget_leaves_true_bounds)
{
    for_instances(3, false, check_spent_budget);
}
END_TEST

START_TEST(the_expectation_is_the_sum_over_all_outcomes)
{
    for_instances(4, true, check_expectation);
}
END_TEST

START_TEST(no_ratio_exceeds_the_bounds)
{
    for_instances(5, false, check_ratios);
}
END_TEST

Suite *schedule_brute_force_suite(void)
{
    return TEST_SUITE("schedule/brute_force", the_schedule_follows_the_rule,
                      the_optimum_is_the_least_cost_and_not_below_the_bound,
                      a_spent_budget_leaves_true_bounds,
                      the_expectation_is_the_sum_over_all_outcomes, no_ratio_exceeds_the_bounds);
}
