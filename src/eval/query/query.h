/* What a command, a claim or a document asks about: formulas, a grid of values for some of their
   variables, and domains for the others. */
#ifndef KKB_EVAL_QUERY_QUERY_H
#define KKB_EVAL_QUERY_QUERY_H

#include "base/limits.h"
#include "eval/query/range.h"
#include "formula/quantifier/quantifier.h"

/* It points into the texts that it was given. */
typedef struct {
    kkb_scope scope; /* its graph is the query's own */
    const kkb_context *context;
    kkb_range ranges[KKB_MAX_VARIABLES]; /* the first varies slowest */
    size_t range_count;
    size_t rows;
    bool is_sampled;           /* by a plot, which has no rows and no limit on them */
    kkb_nodes over;            /* the domains that were given, as they were read */
    kkb_quantifier quantifier; /* after the claim; its domains are among those */
    kkb_formula in_domains;    /* what the parser noted of them */
    kkb_chain chain;           /* the formulas; a claim's also have relations */
    kkb_nodes bound;           /* each range's variable */
    kkb_nodes domains;    /* of the other variables, expanded, in an order that can be charted */
    kkb_nodes unlimited;  /* those of them that nothing gave a domain, so that custom did */
    kkb_nodes counters;   /* those that are real here, but may be meant as integers */
    kkb_nodes variables;  /* all that have a value or a domain in the end */
    kkb_nodes undeclared; /* those that the user has not named outside the formulas */
    bool has_label;       /* the first side of the claim is only a name for the second */
} kkb_query;

typedef enum {
    KKB_ALL_BOUND, /* every variable needs a value */
    KKB_SEARCHED,  /* or a domain */
    KKB_QUANTIFIED /* or else ranges over all numbers */
} kkb_unbound;

void kkb_query_init(kkb_query *query, const kkb_graph *graph, const kkb_definitions *definitions,
                    const kkb_context *context);
void kkb_query_clear(kkb_query *query);

/* In this order: bindings, domains, then formulas or one chain, and last kkb_query_finish. */
kkb_status kkb_query_bind(kkb_query *query, kkb_span binding, kkb_error *error);
/* Several, as in "m=2..10 Delta=0,1". */
kkb_status kkb_query_bind_all(kkb_query *query, kkb_span bindings, kkb_error *error);
kkb_status kkb_query_add_domains(kkb_query *query, kkb_span domains, kkb_error *error);
kkb_status kkb_query_add_formula(kkb_query *query, kkb_span formula, kkb_error *error);
kkb_status kkb_query_set_chain(kkb_query *query, kkb_span chain, kkb_error *error);
kkb_status kkb_query_finish(kkb_query *query, kkb_unbound unbound, kkb_error *error);

bool kkb_query_has_bare_log(const kkb_query *query);
/* Whether the claim is an identity in a variable without a domain, and so is meant wherever it
 * makes sense. */
bool kkb_query_holds_where_defined(const kkb_query *query);
/* The range of the variable that is typed so, or -1. */
int kkb_query_find_range(const kkb_query *query, const char *name);
/* Which value of each range a row has. */
void kkb_query_indices(size_t *indices, const kkb_query *query, size_t row);
/* Those values, in the order of `bound`. False unless all are words. */
bool kkb_query_words(kkb_word *values, const kkb_query *query, const size_t *indices);
/* `node` with those values put in, and lowered. `graph` is a child of the query's. */
const kkb_node *kkb_query_at(kkb_graph *graph, const kkb_query *query, const size_t *indices,
                             const kkb_node *node);
void kkb_query_domains_at(kkb_nodes *out, kkb_graph *graph, const kkb_query *query,
                          const size_t *indices);
/* "m = 3, Delta = 1/3" */
void kkb_put_bindings(kkb_buffer *out, const kkb_query *query, const size_t *indices);
/* Adds to an error of that formula, at those values, a caret under the part that causes it. */
void kkb_query_blame(kkb_error *error, const kkb_query *query, const kkb_formula *formula,
                     const size_t *indices);

#endif
