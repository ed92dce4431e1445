/* What a search may spend. It counts work, not time, so that a result is the same on every
   machine, unless the user names a time limit. */
#ifndef KKB_BASE_BUDGET_H
#define KKB_BASE_BUDGET_H

#include <stdbool.h>

typedef struct kkb_budget kkb_budget;
struct kkb_budget {
    long work;         /* left; a unit is about one interval operation at a low precision */
    double deadline;   /* on the monotonic clock; 0 for none */
    kkb_budget *outer; /* pays too, so that nested searches do not multiply their budgets */
    bool was_short;    /* it, or one inside it, has been found spent */
};

/* A deadline replaces `work`. */
kkb_budget kkb_budget_of(long work, double deadline);
void kkb_budget_spend(kkb_budget *budget, long work);
bool kkb_budget_is_spent(kkb_budget *budget);
/* Pays ahead, for a step that cannot be stopped. If too little is left, it pays nothing. */
bool kkb_budget_afford(kkb_budget *budget, double work);
/* What to put before other advice: more time, if that would help. */
const char *kkb_time_advice(bool was_short);

double kkb_clock(void);
/* 0 unless `seconds` is positive. */
double kkb_deadline_after(double seconds);
bool kkb_is_past(double deadline);

#endif
