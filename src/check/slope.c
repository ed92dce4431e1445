/* A claim follows from its truth at one point, and a slope that leads away from
   zero on each side of it, by the mean-value theorem. */
#include "check/lemma.h"
#include "formula/derivative.h"
#include "formula/domain.h"
#include "solve/laws/defined.h"

/* From `start` to one end of the domain. */
static bool holds_toward(const kkb_lemma *l, const kkb_node *domain, const kkb_node *start,
                         bool upward, kkb_signs rise)
{
    kkb_graph *g = l->premises->graph;
    const kkb_node *x = domain->args[0];
    const kkb_node *lo = upward ? start : domain->args[1];
    const kkb_node *hi = upward ? domain->args[2] : start;
    if (lo == hi)
        return true;
    const kkb_node *slope = kkb_derivative(g, l->node, x);
    kkb_premises closed = kkb_premises_with(
        l->premises, kkb_domain(g, x, lo, hi, domain->tag & (upward ? KKB_OPEN_HI : KKB_OPEN_LO)));
    kkb_premises open =
        kkb_premises_with(l->premises, kkb_domain(g, x, lo, hi, KKB_OPEN_LO | KKB_OPEN_HI));
    bool holds = slope && kkb_is_continuous(&closed, l->node) &&
                 l->holds(l, &open, slope, upward ? rise : kkb_signs_negate(rise));
    kkb_premises_clear(&open);
    kkb_premises_clear(&closed);
    return holds;
}

/* At an open end the formula may be zero, if it then rises strictly. */
static bool holds_from(const kkb_lemma *l, const kkb_node *domain, const kkb_node *start)
{
    bool is_outside = (start == domain->args[1] && domain->tag & KKB_OPEN_LO) ||
                      (start == domain->args[2] && domain->tag & KKB_OPEN_HI);
    if (start->op == KKB_OP_INFINITY)
        return false;
    const kkb_node *value = kkb_substitute(l->premises->graph, l->node, domain->args, &start, 1);
    kkb_signs rise = l->accepted | KKB_ZERO;
    if (!l->holds(l, l->premises, value, l->accepted)) {
        if (rise == l->accepted || !is_outside || !l->holds(l, l->premises, value, rise))
            return false;
        rise = l->accepted;
    }
    return holds_toward(l, domain, start, true, rise) &&
           holds_toward(l, domain, start, false, rise);
}

/* The ends of the domain are tried, and the numbers at the ends of its integrals. */
static bool by_slope_along(const kkb_lemma *l, const kkb_node *domain)
{
    kkb_nodes parts = {0};
    kkb_nodes starts = {0};
    kkb_subformulas(&parts, &l->node, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        if (part->op != KKB_OP_INTEGRAL || !kkb_depends_on(part, domain->args[0]))
            continue;
        for (int end = 1; end <= 2; end++) {
            kkb_nodes_add(&starts, domain->args[end]);
            if (kkb_number_of(part->args[1]->args[end]))
                kkb_nodes_add(&starts, part->args[1]->args[end]);
        }
    }
    bool holds = false;
    for (size_t i = 0; i < starts.count && !holds; i++)
        holds = holds_from(l, domain, starts.items[i]);
    kkb_nodes_clear(&starts);
    kkb_nodes_clear(&parts);
    return holds;
}

bool kkb_by_slope(const kkb_lemma *l)
{
    return kkb_along_some_interval(l, by_slope_along);
}

static bool holds_from_an_end(const kkb_lemma *l, const kkb_node *domain)
{
    return kkb_depends_on(l->node, domain->args[0]) &&
           (holds_from(l, domain, domain->args[1]) || holds_from(l, domain, domain->args[2]));
}

bool kkb_by_slope_from_ends(const kkb_lemma *l)
{
    return kkb_along_some_interval(l, holds_from_an_end);
}
