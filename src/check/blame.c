#include "check/blame.h"

#include "formula/build.h"

enum { MOST_TRIES = 200 };

typedef struct {
    kkb_graph *graph;
    const kkb_query *query;
    const size_t *indices;
    const kkb_fault *fault;
    const kkb_error *error;
} trial;

static const kkb_node *at_fault(const trial *t, const kkb_node *part)
{
    const kkb_nodes *domains = &t->query->domains;
    const kkb_node *variables[KKB_MAX_DIMENSION];
    for (size_t i = 0; i < domains->count; i++)
        variables[i] = domains->items[i]->args[0];
    return kkb_substitute(t->graph, part, variables, t->fault->point.at, domains->count);
}

/* Rounded outward to one word, the witness of a root holds the root. */
static bool may_fail_nearby(const trial *t, const kkb_node *part)
{
    kkb_budget unused = {0};
    kkb_tape *tape = kkb_tape_new(t->graph, t->query->context, &unused);
    kkb_tape_begin(tape, 63);
    kkb_interval_set(kkb_tape_input(tape, t->query->domains.items[0]->args[0]),
                     kkb_enclose(tape, t->fault->point.at[0]));
    bool may_fail = kkb_enclose(tape, part)->regularity < KKB_DEFINED;
    kkb_tape_free(tape);
    return may_fail;
}

static bool is_culprit(const trial *t, const kkb_node *read)
{
    kkb_error ignored;
    const kkb_node *part;
    if (kkb_expand(&part, t->graph, read, &ignored) != KKB_OK)
        return false;
    part = kkb_query_at(t->graph, t->query, t->indices, part);
    const kkb_node *constant = at_fault(t, part);
    if (!kkb_is_constant(constant)) /* it stands inside a search */
        return false;
    return t->fault->truth == KKB_FAILS
               ? kkb_fails_alike(t->graph, t->query->context, constant, t->error)
               : may_fail_nearby(t, part);
}

void kkb_blame_fault(kkb_error *error, kkb_graph *graph, const kkb_query *query,
                     const kkb_formula *sides, const size_t *indices, const kkb_fault *fault)
{
    const trial t = {graph, query, indices, fault, error};
    for (const kkb_formula *side = sides; side < sides + 2; side++) {
        for (size_t i = 0; i < side->place_count && i < MOST_TRIES; i++) {
            if (is_culprit(&t, side->places[i].read)) {
                kkb_error_locate(error, side->span, side->places[i].at);
                return;
            }
        }
    }
    kkb_error_locate(error, sides->span, sides->span.begin);
}
