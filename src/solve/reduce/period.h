/* A formula that repeats itself along a long domain needs only one period of it. */
#ifndef KKB_SOLVE_REDUCE_PERIOD_H
#define KKB_SOLVE_REDUCE_PERIOD_H

#include "solve/reduce/problem.h"

enum { KKB_MANY_PERIODS = 14 }; /* 2^this are too many to list */

/* Cuts each real domain of more than 2^bits periods down to one. Returns whether there is any. */
bool kkb_keep_one_period(kkb_problem *p, long bits);

#endif
