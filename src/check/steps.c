/* floor(y) is y less some t in [0, 1), and ceil(y) is y plus one. A claim that holds for every such
   t follows, and the laws then reach inside, as in 2^ceil(log2(n)). */
#include "check/lemma.h"
#include "formula/domain.h"

static const kkb_node *first_step(const kkb_node *node)
{
    kkb_nodes parts = {0};
    const kkb_node *step = NULL;
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count && !step; i++) {
        const kkb_node *part = parts.items[i];
        if ((part->op == KKB_OP_FLOOR || part->op == KKB_OP_CEIL) && part->has_variable)
            step = part;
    }
    kkb_nodes_clear(&parts);
    return step;
}

bool kkb_by_steps(const kkb_lemma *l)
{
    kkb_premises *p = l->premises;
    kkb_graph *g = p->graph;
    const kkb_node *step = l->node->binders ? NULL : first_step(l->node);
    if (!step || l->accepted == KKB_ZERO)
        return false;
    const kkb_node *used = l->node;
    for (size_t i = 0; i < p->domains.count; i++)
        used = kkb_add(g, used, p->domains.items[i]);
    const kkb_node *t = kkb_fresh_variable(g, used);
    const kkb_node *value = (step->op == KKB_OP_FLOOR ? kkb_sub : kkb_add)(g, step->args[0], t);
    kkb_premises wider =
        kkb_premises_with(p, kkb_domain(g, t, kkb_integer(g, 0), kkb_integer(g, 1), KKB_OPEN_HI));
    bool holds = l->holds(l, &wider, kkb_substitute(g, l->node, &step, &value, 1), l->accepted);
    kkb_premises_clear(&wider);
    return holds;
}
