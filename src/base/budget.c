#include "base/budget.h"

#include <limits.h>
#include <time.h>

double kkb_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

double kkb_deadline_after(double seconds)
{
    return seconds > 0 ? kkb_clock() + seconds : 0;
}

bool kkb_is_past(double deadline)
{
    return deadline > 0 && kkb_clock() > deadline;
}

kkb_budget kkb_budget_of(long work, double deadline)
{
    return (kkb_budget){deadline > 0 ? LONG_MAX : work, .deadline = deadline};
}

void kkb_budget_spend(kkb_budget *budget, long work)
{
    for (; budget; budget = budget->outer)
        if (budget->work > 0)
            budget->work -= work;
}

bool kkb_budget_is_spent(kkb_budget *budget)
{
    bool is_spent = false;
    for (const kkb_budget *b = budget; b && !is_spent; b = b->outer)
        is_spent = b->work <= 0 || kkb_is_past(b->deadline);
    for (; budget && is_spent; budget = budget->outer)
        budget->was_short = true;
    return is_spent;
}

bool kkb_budget_afford(kkb_budget *budget, double work)
{
    bool is_short = kkb_budget_is_spent(budget);
    for (const kkb_budget *b = budget; b; b = b->outer)
        is_short |= work >= (double)b->work;
    if (!is_short)
        kkb_budget_spend(budget, (long)work);
    for (; budget && is_short; budget = budget->outer)
        budget->was_short = true;
    return !is_short;
}

const char *kkb_time_advice(bool was_short)
{
    return was_short ? "raise --time-limit, " : "";
}
