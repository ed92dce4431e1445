#include "solve/laws/laws.h"

#include "solve/laws/defined.h"
#include "solve/laws/inequality.h"
#include "solve/laws/normal_form.h"

enum { WORK = 4000000, PROOF_WORK = 300000 };

/* More time does not help it, so it tells nobody that it ran out. */
static kkb_budget own_budget(const kkb_context *context)
{
    return (kkb_budget){WORK, .deadline = context->deadline};
}

static void settle(kkb_premises *p, const kkb_context *context)
{
    kkb_budget_spend(context->budget, WORK - p->budget->work);
    kkb_premises_clear(p);
}

const kkb_node *kkb_by_laws(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                            const kkb_nodes *domains)
{
    kkb_budget budget = own_budget(context);
    kkb_premises p = kkb_premises_of(graph, context, domains, &budget);
    node = kkb_normal_form(&p, node);
    settle(&p, context);
    return node;
}

bool kkb_holds_on(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                  kkb_signs accepted, const kkb_nodes *domains)
{
    kkb_budget budget = own_budget(context);
    kkb_premises p = kkb_premises_of(graph, context, domains, &budget);
    bool holds = kkb_is_defined(&p, node) && kkb_has_signs_by_laws(&p, node, accepted, PROOF_WORK);
    settle(&p, context);
    return holds;
}

bool kkb_is_integer_on(const kkb_node *node, const kkb_nodes *domains)
{
    return kkb_is_whole(domains ? domains : &(kkb_nodes){0}, node);
}
