#include "solve/enclose/asymptotic.h"

#include <stdlib.h>

#include "formula/build.h"
#include "solve/enclose/logarithms.h"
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

static const kkb_node *distance_from(const face *f)
{
    kkb_graph *g = f->base.space->graph;
    const kkb_node *t = f->base.space->coordinates[f->axis];
    return f->at_upper_end ? kkb_sub(g, kkb_number(g, f->box->hi[f->axis]), t)
                           : kkb_sub(g, t, kkb_number(g, f->box->lo[f->axis]));
}

static const kkb_estimate *by_series(face *f, const kkb_node *node, const kkb_estimate *rough)
{
    if (!f->expansion.index)
        kkb_expansion_init(&f->expansion, f->base.space, f->formula, f->box, f->axis,
                           f->at_upper_end, &f->reach);
    long order;
    const kkb_interval *factor = kkb_expand_at_face(&order, &f->expansion, node);
    f->has_series |= factor && node == f->formula;
    kkb_magnitude size = {{{-order * KKB_ORDER_ONE / f->expansion.index}}, NULL};
    bool is_finer = factor && (kkb_is_clear(factor) || size.order.of[0] < rough->size.order.of[0] ||
                               !kkb_interval_is_bounded(&rough->factor));
    return is_finer ? kkb_estimate_new(&f->base, size, factor) : rough;
}

/* An exponent in the formula that tends to infinity, or the negative of one that falls; else NULL.
 */
static const kkb_node *find_rate(kkb_estimator *e, const kkb_node *node)
{
    kkb_nodes parts = {0};
    const kkb_node *rate = NULL;
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count && !rate; i++) {
        const kkb_estimate *g = kkb_map_get(&e->estimate_of, parts.items[i]);
        if (!g || !g->size.exponent)
            continue;
        kkb_signs signs = kkb_interval_signs(kkb_estimate_of(e, g->size.exponent)->range);
        if (!(signs & KKB_ZERO))
            rate = signs == KKB_POSITIVE ? g->size.exponent
                                         : kkb_neg(e->space->graph, g->size.exponent);
    }
    kkb_nodes_clear(&parts);
    return rate;
}

static const kkb_estimate *by_exponential_series(face *f, const kkb_node *node,
                                                 const kkb_estimate *rough)
{
    kkb_estimator *e = &f->base;
    kkb_graph *g = e->space->graph;
    const kkb_node *rate = find_rate(e, node);
    if (!rate)
        return rough;
    kkb_expansion expansion;
    long order;
    kkb_expansion_init_exponential(
        &expansion, e->space, f->axis, rate,
        kkb_estimate_of(e, kkb_apply(g, KKB_OP_EXP, kkb_neg(g, rate)))->range);
    const kkb_interval *factor = kkb_expand_at_face(&order, &expansion, node);
    const kkb_node *times = kkb_div(g, kkb_integer(g, -order), kkb_integer(g, expansion.index));
    if (factor && kkb_is_clear(factor) && rough->factor.regularity >= KKB_DEFINED)
        rough = kkb_estimate_new(e, (kkb_magnitude){{{0}}, order ? kkb_mul(g, times, rate) : NULL},
                                 factor);
    kkb_expansion_clear(&expansion);
    return rough;
}

/* A factor that holds zero may be what is left of terms that cancel. */
static const kkb_estimate *at_face(kkb_estimator *e, const kkb_node *node)
{
    face *f = (face *)e;
    const kkb_estimate *rough = kkb_estimate_by_rules(e, node);
    if (kkb_is_clear(&rough->factor))
        return rough;
    const kkb_estimate *g = rough->size.exponent ? rough : by_series(f, node, rough);
    if (g == rough && (node->op == KKB_OP_ADD || node->op == KKB_OP_SUB))
        g = by_exponential_series(f, node, rough);
    return g == rough ? kkb_collect_logarithms(e, node, distance_from(f), rough) : g;
}

/* With `is_far`, only points as near to the face as need be count. */
static void face_init(face *f, kkb_space *space, const kkb_node *node, const kkb_box *box, int axis,
                      bool at_upper_end, bool is_far)
{
    mpq_t width;
    mpq_init(width);
    mpq_sub(width, box->hi[axis], box->lo[axis]);
    *f = (face){.formula = node, .box = box, .axis = axis, .at_upper_end = at_upper_end};
    kkb_interval_init(&f->reach, kkb_tape_precision(space->tape));
    kkb_interval_set_q(&f->reach, width);
    kkb_estimator_init(&f->base, space, kkb_bit(axis), at_face, is_far ? NULL : &f->reach);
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
    face f;
    face_init(&f, space, node, box, axis, at_upper_end, false);
    const kkb_estimate *g = kkb_estimate_of(&f.base, node);
    if (range)
        kkb_interval_copy(range, kkb_estimate_range(&f.base, g));
    *facts = facts_of(&f.base, g);
    facts->has_series = f.has_series;
    face_clear(&f);
    return true;
}

kkb_asymptotic_facts kkb_limit_enclose(kkb_interval *range, kkb_space *space, const kkb_node *node,
                                       const kkb_box *box, int axis, bool at_upper_end)
{
    face f;
    face_init(&f, space, node, box, axis, at_upper_end, true);
    const kkb_estimate *g = kkb_estimate_of(&f.base, node);
    kkb_asymptotic_facts facts = facts_of(&f.base, g);
    kkb_interval_copy(range, g->range);
    if (facts.vanishes)
        kkb_interval_set_si(range, 0);
    face_clear(&f);
    return facts;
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
        return kkb_collect_logarithms(e, node, distance_from(&c->faces[c->lead]),
                                      kkb_estimate_by_rules(e, node));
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
    kept->range = g->range;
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

/* Fine slices are costly, and of no use while the faces themselves are far apart. */
static bool is_tiny(const kkb_box *box, unsigned axes)
{
    enum { TINY = -6 };
    bool holds = true;
    for (int i = 0; i < box->dimension; i++)
        holds &= !(axes & kkb_bit(i)) || kkb_box_width_exponent(box, i) <= TINY;
    return holds;
}

kkb_signs kkb_corner_enclose(kkb_interval *range, kkb_space *space, const kkb_node *node,
                             const kkb_box *box, unsigned axes, mpfr_srcptr enough)
{
    face faces[KKB_MAX_DIMENSION];
    kkb_interval other;
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        if (axes & kkb_bit(i))
            face_init(&faces[i], space, node, box, i, kkb_singular_end(box, i), false);
    kkb_interval_init(&other, mpfr_get_prec(range->lo));
    kkb_signs signs = KKB_ANY_SIGN;
    kkb_interval_set_whole(range, KKB_PARTIAL);
    int count = __builtin_popcount(axes);
    int finest = count == 2 ? 2 * SLICE_BITS : count == 3 && is_tiny(box, axes) ? SLICE_BITS : 0;
    for (int n = 0; n / 2 * SLICE_BITS <= finest && mpfr_greater_p(range->hi, enough); n++) {
        corner c = {.faces = faces, .is_nearest = n % 2 == 0, .slice_bits = n / 2 * SLICE_BITS};
        if (c.slice_bits > SLICE_BITS && !is_tiny(box, axes))
            break;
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

bool kkb_diverges_with(kkb_space *space, const kkb_node *node, const kkb_node *s, int side)
{
    pole p = {.s = s, .side = side};
    kkb_estimator_init(&p.base, space, ~0U, at_pole, NULL);
    bool diverges = facts_of(&p.base, kkb_estimate_of(&p.base, node)).diverges;
    kkb_estimator_clear(&p.base);
    return diverges;
}
