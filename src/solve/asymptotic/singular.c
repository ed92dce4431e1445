#include "solve/asymptotic/singular.h"

#include "solve/asymptotic/asymptotic.h"

enum { MOST_CORNER_AXES = 3 };

static bool is_open(const kkb_box *box, int axis)
{
    return (kkb_singular_end(box, axis) ? box->open_hi : box->open_lo) & kkb_bit(axis);
}

/* An estimate leaves its faces out, so those that belong to the box are added. */
static void include_faces(kkb_interval *range, kkb_space *space, const kkb_node *node,
                          const kkb_box *box, unsigned axes)
{
    for (int i = 0; i < box->dimension && mpfr_number_p(range->hi); i++) {
        if (!(axes & kkb_bit(i)) || is_open(box, i))
            continue;
        const kkb_node *face = kkb_on_face(space, node, box, i, kkb_singular_end(box, i));
        const kkb_interval *value = kkb_enclose(space->tape, face);
        if (value->regularity == KKB_NOWHERE)
            continue;
        kkb_interval own;
        kkb_interval_init(&own, 63);
        kkb_interval_copy(&own, value);
        kkb_singular_bound(own.hi, space, face, box, axes & ~kkb_bit(i), range->hi);
        kkb_interval_hull(range, range, &own);
        kkb_interval_clear(&own);
    }
}

/* A corner costs more, so it is left to open ends, and to bounds that are still infinite. */
static unsigned corner_axes(const kkb_box *box, unsigned axes, mpfr_srcptr upper)
{
    unsigned open = axes & (box->open_lo | box->open_hi);
    axes = open & (open - 1) || mpfr_number_p(upper) ? open : axes;
    return axes & (axes - 1) && __builtin_popcount(axes) <= MOST_CORNER_AXES ? axes : 0;
}

void kkb_singular_bound(mpfr_t upper, kkb_space *space, const kkb_node *node, const kkb_box *box,
                        unsigned axes, mpfr_srcptr enough)
{
    kkb_interval range;
    kkb_asymptotic_facts facts;
    kkb_interval_init(&range, kkb_tape_precision(space->tape));
    axes = kkb_narrow_axes(box, axes & kkb_space_axes(space, node));
    for (int i = 0; i < box->dimension && !mpfr_less_p(upper, enough); i++) {
        if (!(axes & kkb_bit(i)))
            continue;
        kkb_asymptotic_enclose(&range, &facts, space, node, box, i, kkb_singular_end(box, i));
        include_faces(&range, space, node, box, kkb_bit(i));
        kkb_lower_to(upper, range.hi);
    }
    axes = corner_axes(box, axes, upper);
    if (axes && !mpfr_less_p(upper, enough)) {
        kkb_corner_enclose(&range, space, node, box, axes, enough);
        include_faces(&range, space, node, box, axes);
        kkb_lower_to(upper, range.hi);
    }
    kkb_interval_clear(&range);
}
