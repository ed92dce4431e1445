/* A search inside another. The outer variables are parameters, each known only as an interval, and
   branch and bound then holds for every value of them at once. */
#ifndef KKB_SOLVE_NESTED_PARAMETRIC_H
#define KKB_SOLVE_NESTED_PARAMETRIC_H

#include "eval/context.h"

kkb_search_bounder kkb_bound_search;

#endif
