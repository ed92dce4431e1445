/* Estimates where several faces meet. */
#include <stdlib.h>

#include "solve/asymptotic/asymptotic.h"
#include "solve/asymptotic/face.h"
#include "solve/asymptotic/logarithms.h"

enum { SLICE_BITS = 2 };

/* u is the distance from the leading face, where that is the least of the distances, or else the
   greatest. */
typedef struct {
    kkb_estimator base;
    kkb_face *faces;
    int lead;
    bool is_nearest;
    int slice_bits;
    long slice[KKB_MAX_DIMENSION]; /* the lesser distance over the greater, in units of 2^-bits */
} corner;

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
        return kkb_collect_logarithms(e, node, kkb_face_distance(&c->faces[c->lead]),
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
    kkb_face *lead = &c->faces[c->lead];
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
    kkb_face faces[KKB_MAX_DIMENSION];
    kkb_interval other;
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        if (axes & kkb_bit(i))
            kkb_face_init(&faces[i], space, node, box, i, kkb_singular_end(box, i), false);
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
            kkb_face_clear(&faces[i]);
    return signs;
}
