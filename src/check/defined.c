/* That a formula is defined is a list of signs to prove: one for each divisor, radicand, logarithm
   and guard. Inner ones come first, so each is itself defined when its turn comes. */
#include <stdlib.h>

#include "base/memory.h"
#include "check/prove.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/function.h"
#include "number/rational.h"

enum { MAX_DUTIES = 2000 };

typedef struct {
    kkb_space *space;
    kkb_condition *items;
    size_t count;
    bool is_incomplete;
} duties;

static void require(duties *d, const kkb_node *s, kkb_signs accepted)
{
    for (size_t i = 0; i < d->count; i++)
        if (d->items[i].s == s && kkb_signs_within(d->items[i].accepted, accepted))
            return;
    d->is_incomplete |= d->count >= MAX_DUTIES;
    if (!d->is_incomplete)
        KKB_PUSH(d->items, d->count, ((kkb_condition){s, accepted}));
}

static void require_of_power(duties *d, const kkb_node *x, const kkb_node *y)
{
    kkb_graph *g = d->space->graph;
    mpq_srcptr n = kkb_number_of(y);
    if (!n || !kkb_rational_is_integer(n))
        require(d, x, KKB_NONNEGATIVE);
    require(d, kkb_if(g, y, KKB_NEGATIVE, x, kkb_integer(g, 1)), KKB_NONZERO);
}

static void require_of_operation(duties *d, const kkb_node *node)
{
    kkb_condition own[KKB_MAX_CONDITIONS];
    int count = kkb_operation_domain(own, d->space->graph, node);
    for (int i = 0; i < count; i++)
        require(d, own[i].s, own[i].accepted);
    if (node->op == KKB_OP_POW)
        require_of_power(d, node->args[0], node->args[1]);
}

static void collect(duties *d, kkb_map *seen, const kkb_node *node);

/* A branch's duties bind only where it is taken. */
static void collect_in_branch(duties *d, const kkb_node *selector, kkb_signs taken,
                              const kkb_node *branch)
{
    kkb_graph *g = d->space->graph;
    duties own = {.space = d->space};
    kkb_map seen = {0};
    collect(&own, &seen, branch);
    for (size_t i = 0; i < own.count; i++) {
        kkb_signs accepted = own.items[i].accepted;
        const kkb_node *harmless = kkb_integer(g, kkb_signs_example(accepted));
        require(d, kkb_if(g, selector, taken, own.items[i].s, harmless), accepted);
    }
    d->is_incomplete |= own.is_incomplete;
    kkb_map_clear(&seen);
    free(own.items);
}

static void collect_in_if(duties *d, kkb_map *seen, const kkb_node *node)
{
    kkb_signs accepted = (kkb_signs)node->tag;
    collect(d, seen, node->args[0]);
    if (kkb_is_guard(node))
        require(d, node->args[0], accepted);
    if (kkb_is_guard(node) || node->args[1] == node->args[2]) {
        collect(d, seen, node->args[1]);
    } else {
        collect_in_branch(d, node->args[0], accepted, node->args[1]);
        collect_in_branch(d, node->args[0], KKB_ANY_SIGN & ~accepted, node->args[2]);
    }
}

/* With the tape on the whole box, which clears most parts at once. */
static void collect(duties *d, kkb_map *seen, const kkb_node *node)
{
    kkb_space *space = d->space;
    kkb_budget_spend(&space->budget, 10);
    d->is_incomplete |= kkb_budget_is_spent(&space->budget);
    kkb_regularity regularity = kkb_enclose(space->tape, node)->regularity;
    if (d->is_incomplete || regularity >= KKB_DEFINED || kkb_map_get(seen, node))
        return;
    kkb_map_set(seen, node, node);
    if (node->op == KKB_OP_UNDEFINED || (regularity == KKB_NOWHERE && kkb_is_constant(node))) {
        require(d, kkb_integer(space->graph, 0), KKB_POSITIVE);
    } else if (kkb_is_constant(node)) {
        d->is_incomplete = true;
    } else if (kkb_is_binder(node)) {
        require(d, node, KKB_ANY_SIGN);
    } else if (node->op == KKB_OP_IF) {
        collect_in_if(d, seen, node);
    } else {
        for (int i = 0; i < node->count; i++)
            collect(d, seen, node->args[i]);
        require_of_operation(d, node);
    }
}

kkb_truth kkb_prove_defined(kkb_witness *witness, kkb_space *space, const kkb_node *node)
{
    duties d = {.space = space};
    kkb_map seen = {0};
    kkb_space_load(space, space->tape, &space->whole, 127);
    collect(&d, &seen, node);
    kkb_map_clear(&seen);
    kkb_truth truth = KKB_HOLDS;
    for (size_t i = 0; i < d.count && truth == KKB_HOLDS; i++)
        truth = kkb_prove(witness, space, d.items[i]);
    free(d.items);
    return truth == KKB_HOLDS && d.is_incomplete ? KKB_UNKNOWN : truth;
}
