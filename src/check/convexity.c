/* Inequalities between powers in several variables, which are tight along an edge or two. */
#include "check/lemma.h"
#include "formula/derivative.h"
#include "formula/domain.h"
#include "solve/laws/defined.h"
#include "solve/laws/inequality.h"

static const kkb_node *opened(kkb_graph *g, const kkb_node *domain)
{
    return kkb_domain(g, domain->args[0], domain->args[1], domain->args[2],
                      KKB_OPEN_LO | KKB_OPEN_HI);
}

static bool is_bounded(const kkb_node *domain)
{
    return domain->args[1]->op != KKB_OP_INFINITY && domain->args[2]->op != KKB_OP_INFINITY;
}

/* A concave formula is at least the lesser of its values at the ends. */
static bool is_concave_along(const kkb_lemma *l, const kkb_node *domain)
{
    kkb_premises *p = l->premises;
    kkb_graph *g = p->graph;
    const kkb_node *const *x = domain->args;
    if (!is_bounded(domain) || !kkb_depends_on(l->node, x[0]))
        return false;
    for (int end = 1; end <= 2; end++)
        if (!l->holds(l, p, kkb_substitute(g, l->node, x, x + end, 1), l->accepted))
            return false;
    const kkb_node *slope = kkb_derivative(g, l->node, x[0]);
    kkb_premises closed = kkb_premises_with(p, kkb_domain(g, x[0], x[1], x[2], 0));
    kkb_premises open = kkb_premises_with(p, opened(g, domain));
    const kkb_node *bend =
        slope && kkb_is_continuous(&closed, l->node) && kkb_is_defined(&open, slope)
            ? kkb_derivative(g, kkb_normal_form(&open, slope), x[0])
            : NULL;
    bool holds = bend && l->holds(l, &open, bend, KKB_NONPOSITIVE);
    kkb_premises_clear(&open);
    kkb_premises_clear(&closed);
    return holds;
}

bool kkb_by_concavity(const kkb_lemma *l)
{
    return l->accepted != KKB_ZERO && kkb_along_some_interval(l, is_concave_along);
}

/* A side may be zero on an edge, and have no logarithm. If zero is accepted, the edges follow by
   continuity from the inside, where there is one. */
bool kkb_by_logarithms(const kkb_lemma *l)
{
    kkb_premises *p = l->premises;
    kkb_graph *g = p->graph;
    kkb_premises inside = kkb_premises_of(g, p->context, &p->domains, p->budget);
    bool opens = l->accepted == KKB_NONNEGATIVE && kkb_is_continuous(p, l->node);
    for (size_t i = 0; i < p->domains.count && opens; i++) {
        const kkb_node *domain = p->domains.items[i];
        if (kkb_is_free_interval(&p->domains, domain) &&
            (!is_bounded(domain) ||
             kkb_is_known(p, kkb_sub(g, domain->args[2], domain->args[1]), KKB_POSITIVE)))
            inside.domains.items[i] = opened(g, domain);
    }
    const kkb_node *logarithm = kkb_log_of_sides(&inside, kkb_normal_form(&inside, l->node));
    bool holds = logarithm && l->holds(l, &inside, logarithm, l->accepted);
    kkb_premises_clear(&inside);
    return holds;
}
