/* An angle is a sum of terms, so its rotation is a product of their rotations. */
#include <stdlib.h>

#include "formula/build.h"
#include "number/rational.h"
#include "solve/laws/rewriter.h"

enum { MOST_MULTIPLE = 24 };

static kkb_rotation compose(kkb_graph *g, kkb_rotation a, kkb_rotation b)
{
    return (kkb_rotation){kkb_sub(g, kkb_times(g, a.cos, b.cos), kkb_times(g, a.sin, b.sin)),
                          kkb_add(g, kkb_times(g, a.sin, b.cos), kkb_times(g, a.cos, b.sin))};
}

static kkb_rotation repeat(kkb_graph *g, kkb_rotation a, long times)
{
    if (times < 0)
        return repeat(g, (kkb_rotation){a.cos, kkb_neg(g, a.sin)}, -times);
    if (times == 0)
        return (kkb_rotation){kkb_integer(g, 1), kkb_integer(g, 0)};
    kkb_rotation even = repeat(g, compose(g, a, a), times / 2);
    return times % 2 ? compose(g, even, a) : even;
}

static kkb_rotation of_atom(kkb_rewriter *r, const kkb_node *angle)
{
    kkb_graph *g = r->graph;
    if (angle->op < KKB_OP_ASIN || angle->op > KKB_OP_ATAN)
        return (kkb_rotation){kkb_apply(g, KKB_OP_COS, angle), kkb_apply(g, KKB_OP_SIN, angle)};
    const kkb_node *z = angle->args[0];
    const kkb_node *one = kkb_integer(g, 1);
    const kkb_node *side = kkb_law_of_root(
        r, kkb_apply2(g, angle->op == KKB_OP_ATAN ? KKB_OP_ADD : KKB_OP_SUB, one, kkb_mul(g, z, z)),
        2);
    if (angle->op == KKB_OP_ATAN)
        return (kkb_rotation){kkb_div(g, one, side), kkb_div(g, z, side)};
    return angle->op == KKB_OP_ASIN ? (kkb_rotation){side, z} : (kkb_rotation){z, side};
}

static kkb_rotation of_multiple(kkb_rewriter *r, struct kkb_term term)
{
    kkb_graph *g = r->graph;
    const kkb_node *family = kkb_apply(g, KKB_OP_SIN, term.part);
    const kkb_node *unit;
    long times = kkb_multiple_of(&unit, r, family, term.weight, MOST_MULTIPLE);
    return repeat(g, of_atom(r, kkb_mul(g, unit, term.part)), times);
}

/* By c pi. Twelfths are thirds less quarters; of other angles, the right angles are taken out. */
static kkb_rotation of_half_turns(kkb_rewriter *r, struct kkb_term term)
{
    kkb_graph *g = r->graph;
    const kkb_node *two = kkb_integer(g, 2);
    const kkb_rotation right = {kkb_integer(g, 0), kkb_integer(g, 1)};
    const kkb_node *rights = kkb_apply(g, KKB_OP_ROUND, kkb_mul(g, term.weight, two));
    term.weight = kkb_sub(g, term.weight, kkb_div(g, rights, two));
    const kkb_node *twelfths = kkb_mul(g, term.weight, kkb_integer(g, 12));
    kkb_rotation whole = repeat(g, right, (long)mpz_fdiv_ui(mpq_numref(kkb_number_of(rights)), 4));
    if (kkb_is_integer(twelfths, 0))
        return whole;
    if (!kkb_rational_is_integer(twelfths->data))
        return compose(g, whole, of_multiple(r, term));
    const kkb_node *diagonal = kkb_div(g, kkb_law_of_root(r, two, 2), two);
    const kkb_rotation third = {kkb_integer_power(g, 2, -1),
                                kkb_div(g, kkb_law_of_root(r, kkb_integer(g, 3), 2), two)};
    const kkb_rotation back = {diagonal, kkb_neg(g, diagonal)};
    return compose(
        g, whole,
        repeat(g, compose(g, third, back), mpz_get_si(mpq_numref(kkb_number_of(twelfths)))));
}

static kkb_rotation of_term(kkb_rewriter *r, struct kkb_term term)
{
    kkb_graph *g = r->graph;
    const kkb_node *pi = kkb_leaf(g, KKB_OP_PI, 0);
    if (term.part == pi)
        return of_half_turns(r, term);
    const kkb_node *turns = kkb_ring_has(r->ring, pi)
                                ? kkb_reduced(r, kkb_div(g, kkb_mul(g, term.weight, term.part), pi))
                                : pi;
    if (kkb_is_whole(&r->premises->domains, turns))
        return (kkb_rotation){kkb_law_of_power(r, kkb_integer(g, -1), turns), kkb_integer(g, 0)};
    return of_multiple(r, term);
}

kkb_rotation kkb_law_of_angle(kkb_rewriter *r, const kkb_node *x)
{
    kkb_graph *g = r->graph;
    kkb_terms terms = kkb_terms_of(r, x, kkb_integer(g, 1));
    kkb_rotation whole = {kkb_integer(g, 1), kkb_integer(g, 0)};
    for (size_t i = 0; i < terms.count; i++)
        whole = compose(g, whole, of_term(r, terms.items[i]));
    free(terms.items);
    return whole;
}
