#include "check/samples.h"

#include <stdlib.h>

#include "formula/build.h"

/* Spread by a different stride on each axis, at fractions that are special to no formula. */
void kkb_sample_inside(kkb_witness *out, kkb_space *space, unsigned long index)
{
    static const unsigned long strides[KKB_MAX_DIMENSION] = {623, 417, 277, 739, 151, 853};
    enum { PRIME = 1009 };
    kkb_box point;
    mpq_t t;
    kkb_box_init_set(&point, &space->whole);
    mpq_init(t);
    for (int i = 0; i < space->dimension; i++) {
        mpq_set_ui(t, (index + 1) * strides[i] % PRIME, PRIME);
        mpq_sub(point.hi[i], point.hi[i], point.lo[i]);
        mpq_mul(t, t, point.hi[i]);
        mpq_add(t, t, point.lo[i]);
        kkb_box_pin(&point, i, t);
    }
    kkb_witness_at(out, space, &point);
    for (int i = 0; i < space->dimension; i++)
        if (space->integers & kkb_bit(i))
            out->at[i] = kkb_apply(space->graph, KKB_OP_ROUND, out->at[i]);
    mpq_clear(t);
    kkb_box_clear(&point);
}

/* The powers of ten by which an open or infinite end is approached. Far out, a value may be past
   the limits, so there are moderate ones too. */
static const long closeness[] = {3, 12, 40};
enum { APPROACHES = 3 };

/* The value of a variable at, or next to, one end of a domain whose ends are constant. */
static const kkb_node *end_of(kkb_graph *g, const kkb_node *domain, bool upper, long exponent)
{
    const kkb_node *end = domain->args[upper ? 2 : 1];
    const kkb_node *other = domain->args[upper ? 1 : 2];
    kkb_op outward = upper ? KKB_OP_ADD : KKB_OP_SUB;
    kkb_op inward = upper ? KKB_OP_SUB : KKB_OP_ADD;
    bool is_open = domain->tag & (upper ? KKB_OPEN_HI : KKB_OPEN_LO);
    bool is_ray = other->op == KKB_OP_INFINITY;
    if (end->op == KKB_OP_INFINITY)
        end = kkb_apply2(g, outward, is_ray ? kkb_integer(g, 0) : other,
                         kkb_integer_power(g, 10, exponent));
    if (domain->tag & KKB_INTEGERS)
        return kkb_apply2(g, inward,
                          kkb_apply(g, upper == is_open ? KKB_OP_CEIL : KKB_OP_FLOOR, end),
                          kkb_integer(g, is_open));
    if (!is_open)
        return end;
    const kkb_node *width =
        is_ray ? kkb_integer(g, 1) : kkb_apply(g, KKB_OP_ABS, kkb_sub(g, end, other));
    return kkb_apply2(g, inward, end, kkb_mul(g, width, kkb_integer_power(g, 10, -exponent)));
}

static unsigned long face_count(const kkb_space *space)
{
    return space->dimension > 1 ? 2UL * (unsigned long)space->dimension : 0;
}

unsigned long kkb_end_count(const kkb_space *space)
{
    return APPROACHES * (kkb_bit(space->dimension) + face_count(space));
}

void kkb_sample_end(kkb_witness *out, kkb_space *space, const kkb_nodes *domains,
                    unsigned long index)
{
    kkb_graph *g = space->graph;
    long exponent = closeness[index % APPROACHES];
    index /= APPROACHES;
    bool is_face = index < face_count(space);
    unsigned long corner = is_face ? 0 - index % 2 : index - face_count(space);
    kkb_sample_inside(out, space, index);
    for (int i = 0; i < space->dimension; i++) {
        const kkb_node *domain =
            kkb_substitute(g, domains->items[i], space->variables, out->at, (size_t)i);
        bool has_moved = domain->op == KKB_OP_DOMAIN && domain != domains->items[i];
        if (domain->op == KKB_OP_DOMAIN && (!is_face || index / 2 == (unsigned long)i ||
                                            (has_moved && index / 2 < (unsigned long)i)))
            out->at[i] = end_of(g, domain, corner & kkb_bit(i), exponent);
    }
}

bool kkb_sample_small(kkb_witness *out, kkb_space *space, unsigned long index)
{
    static const unsigned long sides[KKB_MAX_DIMENSION + 1] = {1, 40, 7, 4, 3, 2, 2};
    kkb_graph *g = space->graph;
    unsigned long side = sides[__builtin_popcount(space->integers)];
    const kkb_node *values[KKB_MAX_DIMENSION];
    kkb_box point;
    kkb_space_centre(&point, space, &space->whole, ~space->integers, true);
    for (int i = 0; i < space->dimension; i++) {
        values[i] = kkb_number(g, point.lo[i]);
        if (!(space->integers & kkb_bit(i)))
            continue;
        long step = (long)(index % side);
        index /= side;
        if (space->infinite_lo & ~space->infinite_hi & kkb_bit(i))
            step = -step;
        /* The chart of an unbounded integer takes n/(1 + |n|) to n. */
        values[i] = (space->infinite_lo | space->infinite_hi) & kkb_bit(i)
                        ? kkb_div(g, kkb_integer(g, step), kkb_integer(g, 1 + labs(step)))
                        : kkb_add(g, values[i], kkb_integer(g, step));
    }
    for (int i = 0; i < space->dimension; i++)
        out->at[i] = kkb_substitute(g, space->values[i], space->coordinates, values,
                                    (size_t)space->dimension);
    kkb_box_clear(&point);
    return index == 0;
}
