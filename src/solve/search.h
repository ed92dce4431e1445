#ifndef KKB_SOLVE_SEARCH_H
#define KKB_SOLVE_SEARCH_H

#include "solve/calculus/calculus.h"
#include "solve/exact/identify.h"
#include "solve/nested/parametric.h"

/* Gives the evaluator `maximum`, `minimum`, `argmax`, `argmin` and `root`, and the other binders.
 */
kkb_searcher kkb_search;

/* The members of a kkb_context that this layer gives. */
#define KKB_SOLVERS                                                                                \
    .search = kkb_search, .identify = kkb_identify, .close = kkb_calculate_exactly,                \
    .bound = kkb_bound_search

/* Why an optimum that `is_blind` stays open. Returns KKB_UNDECIDED. */
kkb_status kkb_fail_on_blind_spot(kkb_error *error);

#endif
