#include "solve/closed/summation.h"

const kkb_node *kkb_integer_range(const kkb_summation *s, const kkb_node *lo, const kkb_node *hi)
{
    return kkb_domain(s->c->graph, s->k, lo, hi, KKB_INTEGERS);
}

bool kkb_proves_past_end(const kkb_summation *s, const kkb_node *node, kkb_signs accepted)
{
    const kkb_node *end = s->is_infinite ? s->hi : kkb_plus(s->c, s->hi, 1);
    return kkb_proves(s->c, node, accepted, kkb_integer_range(s, s->lo, end));
}

bool kkb_proves_for_terms(kkb_summation *s, const kkb_node *node, kkb_signs accepted, long reach)
{
    if (kkb_proves_past_end(s, node, accepted))
        return true;
    const kkb_node *range = kkb_integer_range(s, s->lo, s->hi);
    bool holds = !s->is_infinite && kkb_depends_on(node, s->k) &&
                 kkb_proves(s->c, node, accepted, range) &&
                 (!reach || kkb_proves(s->c, kkb_shifted(s->c, node, s->k, 1), accepted, range));
    s->needs_terms |= holds;
    return holds;
}

const kkb_node *kkb_first_terms(const kkb_summation *s, const kkb_node *node, const kkb_node *first,
                                long count)
{
    const kkb_node *sum = s->c->zero;
    for (long i = 0; i < count; i++)
        sum = kkb_add(s->c->graph, sum, kkb_at(s->c, node, s->k, kkb_plus(s->c, first, i)));
    return sum;
}
