/* What the methods for closed forms share: the domains, a budget, and proofs on them.

   A method that fails gives kkb_not_found. Like a NaN, that spreads to every formula built on it.
 */
#ifndef KKB_SOLVE_CLOSED_CLOSING_H
#define KKB_SOLVE_CLOSED_CLOSING_H

#include "base/map.h"
#include "eval/context.h"
#include "formula/binder.h"
#include "formula/build.h"
#include "formula/domain.h"
#include "solve/algebra/ring.h"

typedef struct {
    kkb_graph *graph;
    kkb_context context; /* the caller's, with this budget */
    kkb_budget budget;
    long reserve;      /* work for the binders to come */
    kkb_budget *payer; /* pays at the end, and does not hear of a shortage: time would not help */
    kkb_nodes domains; /* the caller's, then those of the binders around the part at hand */
    kkb_nodes taken;   /* the variables in use */
    kkb_map binder_of; /* from a binder without its variable's name */
    kkb_ring *ring;
    const kkb_node *zero, *one;
} kkb_closing;

/* It must not be moved. */
void kkb_closing_init(kkb_closing *c, kkb_graph *graph, const kkb_context *context,
                      const kkb_node *node, const kkb_nodes *domains);
void kkb_closing_clear(kkb_closing *c);
/* Gives the budget its share for one outermost binder. */
void kkb_closing_refill(kkb_closing *c);
/* Pays for one step; false if the budget is spent. */
bool kkb_closing_step(kkb_closing *c);
const kkb_node *kkb_new_variable(kkb_closing *c);

const kkb_node *kkb_not_found(const kkb_closing *c);
bool kkb_is_found(const kkb_node *node);

/* Its distinct subformulas. */
size_t kkb_size_of(const kkb_node *node);
const kkb_node *kkb_at(kkb_closing *c, const kkb_node *node, const kkb_node *x,
                       const kkb_node *value);
const kkb_node *kkb_plus(kkb_closing *c, const kkb_node *node, long n);
/* With x + n for x. */
const kkb_node *kkb_shifted(kkb_closing *c, const kkb_node *node, const kkb_node *x, long n);
const kkb_node *kkb_raised(kkb_closing *c, const kkb_node *node, long n);
/* The derivative, as kkb_derivative gives it. */
const kkb_node *kkb_slope_along(kkb_closing *c, const kkb_node *node, const kkb_node *x);
/* The special function of that name. */
const kkb_node *kkb_special(kkb_closing *c, const char *name, const kkb_node *x);
bool kkb_is_special(const kkb_node *node, const char *name);

typedef struct {
    const kkb_node *num, *den;
} kkb_ratio;

/* Its quotient in the shared ring, or NULL. The next call may replace the ring. */
const kkb_fraction *kkb_quotient_of(kkb_closing *c, const kkb_node *node);
/* Both are defined and equal to it wherever it is defined. */
kkb_ratio kkb_lowest_terms(kkb_closing *c, const kkb_node *node);
const kkb_node *kkb_reduce(kkb_closing *c, const kkb_node *node);
/* Whether it reduces to an integer of at most this size. */
bool kkb_is_small_integer(long *out, kkb_closing *c, const kkb_node *node, long most);

/* Whether it is proved to be defined, and to have one of these signs, on the shared domains and
   on `range`. That is one more domain, or NULL. */
bool kkb_proves(kkb_closing *c, const kkb_node *node, kkb_signs accepted, const kkb_node *range);
/* Whether it is proved to be zero wherever it is defined there. */
bool kkb_vanishes(kkb_closing *c, const kkb_node *node, const kkb_node *range);
/* The operand of a kink or an IF that holds where kkb_switch_condition has these signs, or NULL if
   they do not settle it. */
const kkb_node *kkb_branch_for(kkb_closing *c, const kkb_node *node, kkb_signs signs);
const kkb_node *kkb_switch_condition(kkb_closing *c, const kkb_node *node);
/* The same formula on `range`, without the kinks and IFs that keep to one branch. */
const kkb_node *kkb_without_switches(kkb_closing *c, const kkb_node *node, const kkb_node *range);
/* Its finite limit; `side` is the tag of a KKB_OP_LIMIT. */
const kkb_node *kkb_limit_at(kkb_closing *c, const kkb_node *node, const kkb_node *x,
                             const kkb_node *place, int side);

#endif
