/* A claim may leave variables undeclared, but no verdict rests on one that was probably not meant
   (docs/formulas.md, "Undeclared names"). */
#ifndef KKB_EVAL_QUERY_UNDECLARED_H
#define KKB_EVAL_QUERY_UNDECLARED_H

#include "eval/query/query.h"

/* Whether the chain starts with a mere name for its value, as C = 1/2 > 0 does. */
bool kkb_starts_with_label(const kkb_query *query);
/* Refuses a name that is a variable here and has a definition there: in the domains or, for a
   claim, anywhere. */
kkb_status kkb_refuse_second_meanings(const kkb_query *query, bool is_claim, kkb_error *error);
/* Refuses a name that is no variable at all, so that even a proof would be of something else. */
kkb_status kkb_refuse_misread_names(const kkb_query *query, kkb_error *error);
/* Refuses a name in relation `link` that stands for a number, but hardly for every number. A proof
   then holds all the same, but a counterexample does not. */
kkb_status kkb_refuse_doubtful_names(const kkb_query *query, size_t link, kkb_error *error);

#endif
