/* If S - B has the sign of c, then D >= D - c (S - B). With the coefficient of a sum or integral S
   for c, that puts the bound B in its place. */
#include "check/lemma.h"
#include "formula/derivative.h"
#include "formula/domain.h"
#include "solve/closed/closed.h"
#include "solve/laws/defined.h"
#include "solve/laws/inequality.h"

enum { WORK = 100000 };

typedef struct {
    const kkb_lemma *lemma;
    const kkb_node *binder, *weight;
    kkb_signs side; /* of the weight, with zero */
    kkb_opened parts;
} comparison;

static bool holds_with(const comparison *c, const kkb_node *bound)
{
    const kkb_lemma *l = c->lemma;
    kkb_premises *p = l->premises;
    kkb_graph *g = p->graph;
    bound = kkb_closed_form(g, p->context, bound, &p->domains);
    const kkb_node *loss = kkb_mul(g, c->weight, kkb_sub(g, c->binder, bound));
    return !kkb_has_varying_search(bound) && kkb_is_defined(p, bound) &&
           kkb_remainder_holds(l, p, kkb_sub(g, l->node, loss), l->accepted);
}

/* On a closed interval of reals, the body must also be continuous. */
static bool has_throughout(kkb_premises *p, kkb_opened parts, int flags, kkb_signs accepted)
{
    kkb_premises inside = kkb_premises_inside(p, parts, flags);
    bool has = (flags ? kkb_is_defined : kkb_is_continuous)(&inside, parts.body) &&
               kkb_has_signs_by_laws(&inside, parts.body, accepted, WORK);
    kkb_premises_clear(&inside);
    return has;
}

static bool has_terms(kkb_premises *p, kkb_opened parts, long count)
{
    kkb_graph *g = p->graph;
    return parts.hi->op == KKB_OP_INFINITY ||
           kkb_is_known(p, kkb_sub(g, kkb_sub(g, parts.hi, parts.lo), kkb_integer(g, count - 1)),
                        KKB_NONNEGATIVE);
}

/* A sum from a to b, less f(a) and the integral from a to b, has the sign of the slope of f. Less
   the integral from a to b + 1, it has the opposite sign. */
static bool by_integral(const comparison *c, bool is_longer)
{
    kkb_premises *p = c->lemma->premises;
    kkb_graph *g = p->graph;
    kkb_opened parts = c->parts;
    if (is_longer && parts.hi->op != KKB_OP_INFINITY)
        parts.hi = kkb_add(g, parts.hi, kkb_integer(g, 1));
    kkb_opened slope = parts;
    slope.body = kkb_derivative(g, parts.body, parts.variable);
    if (!slope.body || !has_terms(p, parts, 1) || !has_throughout(p, parts, 0, KKB_ANY_SIGN) ||
        !has_throughout(p, slope, KKB_OPEN_LO | KKB_OPEN_HI,
                        is_longer ? kkb_signs_negate(c->side) : c->side))
        return false;
    const kkb_node *integral = kkb_close(g, KKB_OP_INTEGRAL, 0, parts);
    return holds_with(c, is_longer ? integral
                                   : kkb_add(g, kkb_body_at(g, &parts, parts.lo), integral));
}

/* Terms of one sign sum to no more than their series, less the next term. */
static bool by_series(const comparison *c)
{
    kkb_premises *p = c->lemma->premises;
    kkb_graph *g = p->graph;
    kkb_opened series = c->parts;
    series.hi = kkb_leaf(g, KKB_OP_INFINITY, 1);
    if (c->parts.hi == series.hi || !has_terms(p, c->parts, 0) ||
        !has_throughout(p, series, KKB_INTEGERS, kkb_signs_negate(c->side)))
        return false;
    const kkb_node *next = kkb_body_at(g, &series, kkb_add(g, c->parts.hi, kkb_integer(g, 1)));
    return holds_with(c, kkb_sub(g, kkb_close(g, KKB_OP_SUM, 0, series), next));
}

static bool by_bounds_on(const kkb_lemma *l, const kkb_node *binder)
{
    kkb_premises *p = l->premises;
    const kkb_node *weight = kkb_normal_form(p, kkb_coefficient_of(p->graph, l->node, binder));
    const comparison c = {l, binder, weight, kkb_known_signs(p, weight) | KKB_ZERO,
                          kkb_premises_open(p, binder)};
    if (c.side == KKB_ANY_SIGN || c.side == KKB_ZERO || !kkb_is_defined(p, weight))
        return false;
    if (kkb_is_known(p, binder, c.side) && holds_with(&c, kkb_integer(p->graph, 0)))
        return true;
    return binder->op == KKB_OP_SUM && c.parts.lo->op != KKB_OP_INFINITY &&
           (by_integral(&c, false) || by_integral(&c, true) || by_series(&c));
}

bool kkb_by_comparison(const kkb_lemma *l)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &l->node, 1);
    bool holds = false;
    for (size_t i = 0; i < parts.count && l->accepted != KKB_ZERO && !holds; i++) {
        const kkb_node *part = parts.items[i];
        holds = (part->op == KKB_OP_SUM || part->op == KKB_OP_INTEGRAL) && !kkb_is_constant(part) &&
                !kkb_budget_is_spent(l->premises->budget) && by_bounds_on(l, part);
    }
    kkb_nodes_clear(&parts);
    return holds;
}
