#include "check/prove.h"

#include "check/deduction.h"
#include "formula/build.h"
#include "solve/algebra/term_signs.h"
#include "solve/closed/closed.h"
#include "solve/laws/laws.h"
#include "solve/roots/roots.h"

enum { WITNESS_BITS = 128, CANCELLING_WORK = 20000000 };

/* More time does not help it, so it takes no more work, and tells nobody that it ran out. */
static kkb_budget cancelling_budget(const kkb_context *context)
{
    return (kkb_budget){CANCELLING_WORK, .deadline = context->deadline};
}

bool kkb_cancels_as_written(const kkb_graph *graph, const kkb_context *context,
                            const kkb_node *node)
{
    kkb_graph *scratch = kkb_graph_new(graph);
    kkb_budget budget = cancelling_budget(context);
    bool cancels = kkb_cancels_within(scratch, &budget, node);
    kkb_graph_free(scratch);
    return cancels;
}

static const kkb_node *simplified(kkb_graph *graph, const kkb_context *context,
                                  const kkb_node *node)
{
    if (!node->binders && !kkb_has_laws(node)) /* exact arithmetic decides it sooner */
        return node;
    return kkb_by_laws(graph, context, kkb_closed_form(graph, context, node, NULL), NULL);
}

bool kkb_cancels(const kkb_graph *graph, const kkb_context *context, const kkb_node *node)
{
    kkb_graph *scratch = kkb_graph_new(graph);
    bool cancels = kkb_cancels_as_written(graph, context, node) ||
                   kkb_is_integer(simplified(scratch, context, node), 0);
    kkb_graph_free(scratch);
    return cancels;
}

kkb_signs kkb_signs_of_remainder(const kkb_graph *graph, const kkb_context *context,
                                 const kkb_node *node)
{
    kkb_graph *scratch = kkb_graph_new(graph);
    kkb_budget budget = cancelling_budget(context);
    kkb_ring *ring = kkb_ring_new(scratch, &budget, NULL, 0);
    kkb_tape *tape = kkb_tape_new(scratch, context, &budget);
    kkb_tape_begin(tape, 63);
    kkb_signs signs = kkb_signs_after_cancelling(ring, tape, node);
    if (signs & (signs - 1))
        signs &= kkb_signs_after_cancelling(ring, tape, simplified(scratch, context, node));
    kkb_tape_free(tape);
    kkb_ring_free(ring);
    kkb_graph_free(scratch);
    return signs;
}

/* Where zero is not accepted, a root refutes, though no fraction may hit it. */
static kkb_truth refute_by_root(kkb_witness *witness, kkb_space *space, const kkb_node *node)
{
    kkb_roots roots = {0};
    kkb_find_roots_in(&roots, space, node, (kkb_goal){.bits = WITNESS_BITS, .is_relative = true});
    kkb_truth truth = KKB_UNKNOWN;
    for (size_t i = 0; i < roots.count && truth == KKB_UNKNOWN; i++) {
        const kkb_root *root = &roots.items[i];
        if (!root->is_certified)
            continue;
        mpq_t q;
        mpq_init(q);
        mpfr_get_q(q, root->range.lo);
        witness->at[0] = root->exact ? root->exact : kkb_number(space->graph, q);
        truth = root->exact ? KKB_FAILS : KKB_FAILS_AT_ROOT;
        mpq_clear(q);
    }
    kkb_roots_clear(&roots);
    return truth;
}

kkb_truth kkb_prove(kkb_witness *witness, kkb_space *space, kkb_condition condition)
{
    const kkb_node *harmless = kkb_integer(space->graph, kkb_signs_example(condition.accepted));
    condition.s = kkb_space_restrict(space, condition.s, harmless);
    kkb_budget before = space->budget;
    kkb_truth truth = kkb_subdivide(witness, space, condition);
    if (truth != KKB_UNKNOWN || space->dimension != 1 || condition.accepted & KKB_ZERO)
        return truth;
    space->budget = before;
    return refute_by_root(witness, space, condition.s);
}
