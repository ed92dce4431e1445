#include "solve/enclose/asymptotic.h"

#include <stdlib.h>

#include "formula/build.h"
#include "solve/enclose/estimate.h"
#include "solve/enclose/series.h"

enum { SLICE_BITS = 2 };

/* u is the distance from a face. */
typedef struct {
    kkb_estimator base;
    const kkb_node *formula;
    const kkb_box *box;
    int axis;
    bool at_upper_end, has_series;
    kkb_interval reach;
    kkb_expansion expansion; /* zeroed until it is needed */
} face;

/* u is the distance from the leading face, where that is the least of the distances, or else the
   greatest. */
typedef struct {
    kkb_estimator base;
    face *faces;
    int lead;
    bool is_nearest;
    int slice_bits;
    long slice[KKB_MAX_DIMENSION]; /* the lesser distance over the greater, in units of 2^-bits */
} corner;

/* u is the size of a subformula. */
typedef struct {
    kkb_estimator base;
    const kkb_node *s;
    int side;
} pole;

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

/* A factor that holds zero may be what is left of terms that cancel, which takes a series. */
static const kkb_estimate *at_face(kkb_estimator *e, const kkb_node *node)
{
    face *f = (face *)e;
    const kkb_estimate *g = kkb_estimate_by_rules(e, node);
    if (kkb_is_clear(&g->factor) || g->size.exponent)
        return g;
    if (!f->expansion.index)
        kkb_expansion_init(&f->expansion, e->space, f->formula, f->box, f->axis, f->at_upper_end,
                           &f->reach);
    long order;
    const kkb_interval *factor = kkb_expand_at_face(&order, &f->expansion, node);
    f->has_series |= factor && node == f->formula;
    kkb_magnitude size = {{{-order * KKB_ORDER_ONE / f->expansion.index}}, NULL};
    bool is_finer = factor && (kkb_is_clear(factor) || size.order.of[0] < g->size.order.of[0] ||
                               !kkb_interval_is_bounded(&g->factor));
    return is_finer ? kkb_estimate_new(e, size, factor) : g;
}

static void face_init(face *f, kkb_space *space, const kkb_node *node, const kkb_box *box, int axis,
                      bool at_upper_end)
{
    mpq_t width;
    mpq_init(width);
    mpq_sub(width, box->hi[axis], box->lo[axis]);
    *f = (face){.formula = node, .box = box, .axis = axis, .at_upper_end = at_upper_end};
    kkb_interval_init(&f->reach, kkb_tape_precision(space->tape));
    kkb_interval_set_q(&f->reach, width);
    kkb_estimator_init(&f->base, space, kkb_bit(axis), at_face, &f->reach);
    mpq_clear(width);
}

static void face_clear(face *f)
{
    kkb_expansion_clear(&f->expansion);
    kkb_estimator_clear(&f->base);
    kkb_interval_clear(&f->reach);
}

static kkb_asymptotic_facts facts_of(kkb_estimator *e, const kkb_estimate *g)
{
    kkb_asymptotic_facts facts = {kkb_interval_signs(&g->factor),
                                  .is_defined = g->factor.regularity >= KKB_DEFINED};
    int growth = facts.is_defined ? kkb_magnitude_growth(e, g->size) : 0;
    facts.diverges = growth > 0 && facts.signs == KKB_POSITIVE;
    facts.vanishes = growth < 0 && kkb_interval_is_bounded(&g->factor);
    return facts;
}

bool kkb_asymptotic_enclose(kkb_interval *range, kkb_asymptotic_facts *facts, kkb_space *space,
                            const kkb_node *node, const kkb_box *box, int axis, bool at_upper_end)
{
    if (!kkb_narrow_axes(box, kkb_bit(axis)))
        return false;
    face f;
    face_init(&f, space, node, box, axis, at_upper_end);
    const kkb_estimate *g = kkb_estimate_of(&f.base, node);
    if (range)
        kkb_interval_copy(range, kkb_estimate_range(&f.base, g));
    *facts = facts_of(&f.base, g);
    facts->has_series = f.has_series;
    face_clear(&f);
    return true;
}

/* The ratio of the two distances, to this power of the first level, and of their logarithms. */
static void enclose_share(kkb_interval *out, const corner *c, int axis, kkb_order order)
{
    kkb_interval ratio;
    kkb_interval power;
    kkb_interval_init(&ratio, 63);
    kkb_interval_init(&power, 63);
    kkb_interval_set_si(&ratio, 1);
    mpfr_set_si_2exp(ratio.lo, c->slice[axis], -c->slice_bits, MPFR_RNDN); /* both are exact */
    mpfr_set_si_2exp(ratio.hi, c->slice[axis] + 1, -c->slice_bits, MPFR_RNDN);
    kkb_word_enclose(&power, (kkb_word){labs(order.of[0]), KKB_ORDER_ONE});
    kkb_interval_pow(out, &ratio, &power);
    order.of[0] = 0;
    if (kkb_order_growth(order))
        mpfr_set_zero(out->lo, 1);
    out->regularity = KKB_SMOOTH;
    kkb_interval_clear(&ratio);
    kkb_interval_clear(&power);
}

/* Each level of another face is at most that of the nearest, and at least that of the farthest. So
   the powers of one sign carry over, with a factor up to 1, and the others are only enclosed. */
static const kkb_estimate *at_corner(kkb_estimator *e, const kkb_node *node)
{
    const corner *c = (corner *)e;
    unsigned axes = kkb_space_axes(e->space, node) & e->axes;
    if (axes & (axes - 1))
        return kkb_estimate_by_rules(e, node);
    int axis = __builtin_ctz(axes);
    kkb_estimator *own = &c->faces[axis].base;
    const kkb_estimate *g = kkb_estimate_of(own, node);
    if (axis == c->lead)
        return g;
    kkb_magnitude size = g->size;
    for (int k = 0; k < KKB_LEVELS; k++)
        size.order.of[k] *= (size.order.of[k] > 0) == c->is_nearest;
    kkb_estimate *share = kkb_estimate_new(e, size, &g->factor);
    kkb_estimate *kept = kkb_estimate_new(e, size, &g->factor);
    enclose_share(&share->factor, c, axis, size.order);
    kkb_interval_mul(&kept->factor, kkb_factor_at(own, g, size), &share->factor);
    return kept;
}

/* Adds one sector to the range, which is still empty if there are no signs yet. */
static kkb_signs add_sector(kkb_interval *range, kkb_signs signs, corner *c, unsigned axes)
{
    face *lead = &c->faces[c->lead];
    kkb_estimator_init(&c->base, lead->base.space, axes, at_corner, &lead->reach);
    const kkb_estimate *g = kkb_estimate_of(&c->base, lead->formula);
    const kkb_interval *own = kkb_estimate_range(&c->base, g);
    kkb_interval_hull(range, signs ? range : own, own);
    signs |= kkb_interval_signs(&g->factor);
    kkb_estimator_clear(&c->base);
    return signs;
}

/* One of the faces is the nearest, or the farthest, and each other's ratio to it is in one slice.
 */
static kkb_signs over_sectors(kkb_interval *range, corner c, unsigned axes)
{
    kkb_signs signs = 0;
    long count = 1L << c.slice_bits * (__builtin_popcount(axes) - 1);
    for (c.lead = 0; c.lead < KKB_MAX_DIMENSION; c.lead++) {
        for (long n = 0; n < count && axes & kkb_bit(c.lead); n++) {
            for (long i = 0, digits = n; i < KKB_MAX_DIMENSION; i++) {
                c.slice[i] = digits % (1L << c.slice_bits);
                digits >>= axes & kkb_bit((int)i) && i != c.lead ? c.slice_bits : 0;
            }
            signs = add_sector(range, signs, &c, axes);
            if (signs == KKB_ANY_SIGN && mpfr_inf_p(range->hi)) {
                kkb_interval_set_whole(range, KKB_PARTIAL);
                return signs;
            }
        }
    }
    return signs;
}

kkb_signs kkb_corner_enclose(kkb_interval *range, kkb_space *space, const kkb_node *node,
                             const kkb_box *box, unsigned axes)
{
    face faces[KKB_MAX_DIMENSION];
    kkb_interval other;
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        if (axes & kkb_bit(i))
            face_init(&faces[i], space, node, box, i, kkb_singular_end(box, i));
    kkb_interval_init(&other, mpfr_get_prec(range->lo));
    kkb_signs signs = KKB_ANY_SIGN;
    kkb_interval_set_whole(range, KKB_PARTIAL);
    for (int n = 0; n < 2 || (n < 4 && mpfr_inf_p(range->hi) && __builtin_popcount(axes) <= 3);
         n++) {
        corner c = {.faces = faces, .is_nearest = n % 2 == 0, .slice_bits = n < 2 ? 0 : SLICE_BITS};
        signs &= over_sectors(&other, c, axes);
        kkb_interval_narrow(range, &other);
    }
    kkb_interval_clear(&other);
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        if (axes & kkb_bit(i))
            face_clear(&faces[i]);
    return signs;
}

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

/* Only the limit matters, so any reach will do. */
bool kkb_diverges_with(kkb_space *space, const kkb_node *node, const kkb_node *s, int side)
{
    enum { REACH_BITS = 64 };
    pole p = {.s = s, .side = side};
    kkb_interval reach;
    kkb_interval_init(&reach, 63);
    kkb_interval_set_si(&reach, 1);
    mpfr_set_ui_2exp(reach.lo, 1, -REACH_BITS, MPFR_RNDN);
    kkb_interval_close_above(&reach, 0);
    kkb_estimator_init(&p.base, space, ~0U, at_pole, &reach);
    bool diverges = facts_of(&p.base, kkb_estimate_of(&p.base, node)).diverges;
    kkb_estimator_clear(&p.base);
    kkb_interval_clear(&reach);
    return diverges;
}
