/* The variables of a claim that are meant as integers, though nothing says so. */
#ifndef KKB_EVAL_QUERY_COUNTER_H
#define KKB_EVAL_QUERY_COUNTER_H

#include "eval/query/query.h"

/* The integers that a variable is taken for, if it stands in the end of a sum or a product, or in
   a factorial, a binomial coefficient or a harmonic number. Else NULL. */
const kkb_node *kkb_customary_domain(const kkb_query *query, const kkb_node *variable);
/* Of the loose variables, gives integers to those that the formulas or the `implied` domains use
   so, and notes as counters those that are only named like integers. */
void kkb_find_counters(kkb_query *query, const kkb_nodes *implied);
/* Restricts the variable to integers, in each of these domains that is its own. */
void kkb_restrict_to_integers(kkb_nodes *domains, kkb_graph *graph, const kkb_node *variable);

#endif
