#ifndef KKB_SOLVE_SEARCH_H
#define KKB_SOLVE_SEARCH_H

#include "solve/exact/identify.h"

/* Gives the evaluator `maximum`, `minimum`, `argmax`, `argmin` and `root`. */
kkb_searcher kkb_search;

/* Why a search around another one stays open. Returns KKB_UNDECIDED. */
kkb_status kkb_fail_on_inner_search(kkb_error *error);
/* The same for an optimum that `is_blind`. */
kkb_status kkb_fail_on_blind_spot(kkb_error *error);

#endif
