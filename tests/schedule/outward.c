/* Lower bounds that are tight. A cost is an integer, so each must come out as that very cost: one
   unit more is false, and one unit less leaves an optimum unproved. */
#include "base/memory.h"
#include "number/rational.h"
#include "schedule/fluid.h"
#include "schedule/prices.h"
#include "support/suite.h"

enum { MOST_JOBS = 5 };

typedef struct {
    kkb_task tasks[MOST_JOBS];
    kkb_placement placements[MOST_JOBS];
    kkb_schedule schedule;
    mpz_t *loads;
    mpz_t bound;
} instance;

/* Each job is a time and a weight. They must be in the order of the rule. */
static void begin(instance *t, const unsigned long (*jobs)[2], size_t count, size_t machines)
{
    t->schedule = (kkb_schedule){t->placements, count, .machines = machines};
    t->loads = kkb_integers_new(machines);
    mpz_init(t->bound);
    for (size_t j = 0; j < count; j++) {
        mpz_init_set_ui(t->tasks[j].p, jobs[j][0]);
        mpz_init_set_ui(t->tasks[j].w, jobs[j][1]);
        t->placements[j].task = &t->tasks[j];
    }
}

static void end(instance *t)
{
    for (size_t j = 0; j < t->schedule.count; j++)
        mpz_clears(t->tasks[j].p, t->tasks[j].w, NULL);
    kkb_integers_free(t->loads, t->schedule.machines);
    mpz_clear(t->bound);
}

/* No w/p is dyadic, so each is rounded. */
START_TEST(the_fluid_bound_meets_the_cost_on_one_machine)
{
    static const unsigned long jobs[][2] = {{3, 5}, {7, 8}, {5, 1}};
    instance t;
    kkb_fluid fluid;
    begin(&t, jobs, KKB_COUNT(jobs), 1);
    kkb_fluid_init(&fluid, &t.schedule);
    kkb_fluid_bound(t.bound, &fluid, t.loads, 0);
    ck_assert_int_eq(mpz_get_si(t.bound), 5 * 3 + 8 * 10 + 1 * 15);
    kkb_fluid_clear(&fluid);
    end(&t);
}
END_TEST

/* With no budget, each price stays at 7/3, and the sum is 5*7/3 - 3*(4/3 + 1/3) = 20/3. */
START_TEST(the_price_bound_meets_the_cost_of_unit_jobs)
{
    static const unsigned long jobs[][2] = {{1, 1}, {1, 1}, {1, 1}, {1, 1}, {1, 1}};
    enum { COST = 1 + 1 + 1 + 2 + 2 };
    instance t;
    kkb_budget budget = kkb_budget_of(0, 0);
    begin(&t, jobs, KKB_COUNT(jobs), 3);
    mpz_set_ui(t.bound, COST);
    kkb_prices *prices = kkb_prices_new(&t.schedule, t.bound, &budget);
    kkb_prices_bound(t.bound, prices, t.loads, 0);
    ck_assert_int_eq(mpz_get_si(t.bound), COST);
    kkb_prices_free(prices);
    end(&t);
}
END_TEST

Suite *schedule_outward_suite(void)
{
    return TEST_SUITE("schedule/outward", the_fluid_bound_meets_the_cost_on_one_machine,
                      the_price_bound_meets_the_cost_of_unit_jobs);
}
