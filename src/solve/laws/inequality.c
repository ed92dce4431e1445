#include "solve/laws/inequality.h"

#include <stdlib.h>

#include "formula/build.h"
#include "solve/laws/normal_form.h"
#include "solve/laws/rewriter.h"

static bool has_variable_power(const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool has = false;
    for (size_t i = 0; i < parts.count; i++)
        has |= parts.items[i]->op == KKB_OP_POW && parts.items[i]->args[1]->has_variable;
    kkb_nodes_clear(&parts);
    return has;
}

/* A - B has the sign of ln A - ln B, which turns powers into products. NULL if it does not apply.
 */
static const kkb_node *by_logarithms(kkb_rewriter *r, const kkb_node *node)
{
    kkb_graph *g = r->graph;
    const kkb_node *sides[] = {kkb_integer(g, 0), kkb_integer(g, 0)};
    kkb_terms terms = kkb_terms_of(r, node, kkb_integer(g, 1));
    for (size_t i = 0; i < terms.count; i++) {
        const kkb_node *weight = terms.items[i].weight;
        const kkb_node **side = &sides[mpq_sgn(kkb_number_of(weight)) < 0];
        *side =
            kkb_add(g, *side, kkb_mul(g, kkb_apply(g, KKB_OP_ABS, weight), terms.items[i].part));
    }
    free(terms.items);
    if (!kkb_is_known(r->premises, sides[0], KKB_POSITIVE) ||
        !kkb_is_known(r->premises, sides[1], KKB_POSITIVE))
        return NULL;
    return kkb_normal_form(r->premises, kkb_apply(g, KKB_OP_LOG, kkb_div(g, sides[0], sides[1])));
}

/* The product of the factors whose sign is open. `settled` becomes the signs of the others. */
static const kkb_node *open_factors(kkb_signs *settled, kkb_rewriter *r, const kkb_node *node,
                                    kkb_signs accepted)
{
    kkb_terms factors = kkb_factors_of(r, node);
    const kkb_node *rest = kkb_integer(r->graph, 1);
    *settled = KKB_POSITIVE;
    for (size_t i = 0; i < factors.count; i++) {
        mpq_srcptr times = factors.items[i].weight->data;
        kkb_signs signs = kkb_known_signs(r->premises, factors.items[i].part);
        signs &= mpq_sgn(times) < 0 ? KKB_NONZERO : KKB_ANY_SIGN;
        bool is_odd = mpz_odd_p(mpq_numref(times));
        signs = is_odd ? signs : kkb_signs_square(signs);
        if (is_odd && ((signs & KKB_NONZERO) == KKB_NONZERO || signs & ~accepted & KKB_ZERO))
            rest = kkb_mul(r->graph, rest, factors.items[i].part);
        else
            *settled = kkb_signs_multiply(*settled, signs);
    }
    free(factors.items);
    return rest;
}

bool kkb_has_signs_by_factors(kkb_premises *p, const kkb_node *normal, kkb_signs accepted,
                              long work)
{
    if (kkb_number_of(normal))
        return kkb_is_known(p, normal, accepted);
    kkb_rewriter r = {p, p->graph, .ring = kkb_ring_new(p->graph, p->budget, NULL, 0)};
    kkb_signs settled;
    const kkb_node *rest = open_factors(&settled, &r, normal, accepted);
    kkb_signs goal = 0;
    for (kkb_signs sign = KKB_NEGATIVE; sign <= KKB_POSITIVE; sign *= 2)
        goal |= kkb_signs_within(kkb_signs_multiply(settled, sign), accepted) ? sign : 0;
    bool holds = goal && kkb_is_known(p, rest, goal);
    if (goal && !holds && !kkb_number_of(rest)) {
        const kkb_node *logarithm = has_variable_power(rest) ? by_logarithms(&r, rest) : NULL;
        holds = (logarithm && kkb_has_signs(p, logarithm, goal, work)) ||
                kkb_has_signs(p, rest, goal, work);
    }
    kkb_ring_free(r.ring);
    return holds;
}

bool kkb_has_signs_by_laws(kkb_premises *p, const kkb_node *node, kkb_signs accepted, long work)
{
    if (accepted == KKB_ANY_SIGN)
        return true;
    return kkb_has_signs_by_factors(p, kkb_normal_form(p, node), accepted, work) ||
           kkb_is_known(p, node, accepted) || kkb_has_signs(p, node, accepted, work);
}

const kkb_node *kkb_log_of_sides(kkb_premises *p, const kkb_node *normal)
{
    kkb_rewriter r = {p, p->graph, .ring = kkb_ring_new(p->graph, p->budget, NULL, 0)};
    kkb_signs settled;
    const kkb_node *rest = open_factors(&settled, &r, normal, KKB_POSITIVE);
    rest = settled == KKB_NEGATIVE ? kkb_neg(p->graph, rest) : rest;
    bool applies = (settled == KKB_POSITIVE || settled == KKB_NEGATIVE) && has_variable_power(rest);
    const kkb_node *logarithm = applies ? by_logarithms(&r, rest) : NULL;
    kkb_ring_free(r.ring);
    return logarithm;
}
