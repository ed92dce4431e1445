#include "solve/asymptotic/asymptotic.h"

#include "formula/build.h"
#include "solve/asymptotic/face.h"

bool kkb_singular_end(const kkb_box *box, int axis)
{
    if ((box->open_lo ^ box->open_hi) & kkb_bit(axis))
        return box->open_hi & kkb_bit(axis);
    return mpz_cmp(mpq_denref(box->lo[axis]), mpq_denref(box->hi[axis])) > 0;
}

unsigned kkb_narrow_axes(const kkb_box *box, unsigned axes)
{
    axes &= kkb_box_extended(box);
    for (int i = 0; i < box->dimension; i++)
        if (axes & kkb_bit(i) && kkb_box_width_exponent(box, i) > -3) /* so that u < 1/4 */
            axes &= ~kkb_bit(i);
    return axes;
}

const kkb_node *kkb_on_face(kkb_space *space, const kkb_node *node, const kkb_box *box, int axis,
                            bool at_upper_end)
{
    const kkb_node *end = kkb_number(space->graph, at_upper_end ? box->hi[axis] : box->lo[axis]);
    kkb_budget_spend(&space->budget, 50L * node->height);
    return kkb_substitute(space->graph, node, &space->coordinates[axis], &end, 1);
}

static kkb_asymptotic_facts facts_of(kkb_estimator *e, const kkb_estimate *g)
{
    kkb_asymptotic_facts facts = {kkb_interval_signs(&g->factor) & kkb_interval_signs(g->range),
                                  .is_defined = g->factor.regularity >= KKB_DEFINED};
    int growth = facts.is_defined ? kkb_magnitude_growth(e, g->size) : 0;
    facts.diverges = growth > 0 && kkb_interval_signs(&g->factor) == KKB_POSITIVE;
    facts.vanishes = growth < 0 && kkb_interval_is_bounded(&g->factor);
    return facts;
}

bool kkb_asymptotic_enclose(kkb_interval *range, kkb_asymptotic_facts *facts, kkb_space *space,
                            const kkb_node *node, const kkb_box *box, int axis, bool at_upper_end)
{
    if (!kkb_narrow_axes(box, kkb_bit(axis)))
        return false;
    kkb_face f;
    kkb_face_init(&f, space, node, box, axis, at_upper_end, false);
    const kkb_estimate *g = kkb_estimate_of(&f.base, node);
    if (range)
        kkb_interval_copy(range, kkb_estimate_range(&f.base, g));
    *facts = facts_of(&f.base, g);
    facts->has_series = f.has_series;
    kkb_face_clear(&f);
    return true;
}

kkb_asymptotic_facts kkb_limit_enclose(kkb_interval *range, kkb_space *space, const kkb_node *node,
                                       const kkb_box *box, int axis, bool at_upper_end)
{
    kkb_face f;
    kkb_face_init(&f, space, node, box, axis, at_upper_end, true);
    const kkb_estimate *g = kkb_estimate_of(&f.base, node);
    kkb_asymptotic_facts facts = facts_of(&f.base, g);
    kkb_interval_copy(range, g->range);
    if (facts.vanishes)
        kkb_interval_set_si(range, 0);
    kkb_face_clear(&f);
    return facts;
}

/* u is the size of a subformula. */
typedef struct {
    kkb_estimator base;
    const kkb_node *s;
    int side;
} pole;

static const kkb_estimate *at_pole(kkb_estimator *e, const kkb_node *node)
{
    const pole *p = (pole *)e;
    if (node != p->s)
        return kkb_estimate_by_rules(e, node);
    kkb_estimate *g = kkb_estimate_new(e, (kkb_magnitude){{{-KKB_ORDER_ONE}}, NULL},
                                       kkb_enclose(e->space->tape, node));
    kkb_interval_set_si(&g->factor, p->side);
    return g;
}

bool kkb_diverges_with(kkb_space *space, const kkb_node *node, const kkb_node *s, int side)
{
    pole p = {.s = s, .side = side};
    kkb_estimator_init(&p.base, space, ~0U, at_pole, NULL);
    bool diverges = facts_of(&p.base, kkb_estimate_of(&p.base, node)).diverges;
    kkb_estimator_clear(&p.base);
    return diverges;
}
