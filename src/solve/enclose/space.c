/* Boxes in a charted space: loading, measuring and cutting them. */
#include "solve/enclose/space.h"

#include <stdint.h>

#include "base/memory.h"
#include "formula/build.h"
#include "number/rational.h"

unsigned kkb_space_axes(kkb_space *space, const kkb_node *node)
{
    /* The map holds addresses, so a set of axes is kept as one in this table. */
    static const char sets[1U << KKB_MAX_DIMENSION];
    if (!node->has_variable)
        return 0;
    if (node->op == KKB_OP_VARIABLE)
        return node->tag < 0 ? kkb_bit(-1 - node->tag) : 0;
    const char *known = kkb_map_get(&space->axes_of, node);
    if (known)
        return (unsigned)(known - sets);
    unsigned axes = 0;
    for (int i = 0; i < node->count; i++)
        axes |= kkb_space_axes(space, node->args[i]);
    kkb_map_set(&space->axes_of, node, sets + axes);
    return axes;
}

unsigned kkb_space_relevant_axes(kkb_space *space, const kkb_node *node)
{
    const kkb_fraction *f = kkb_fraction_of(space->ring, node);
    if (!f)
        return kkb_space_axes(space, node);
    const fmpz_mpoly_ctx_struct *ctx = kkb_ring_context(space->ring);
    unsigned variables = kkb_poly_variables(f->num, ctx) | kkb_poly_variables(f->den, ctx);
    unsigned axes = 0;
    for (int v = 0; v < KKB_POLY_VARIABLES; v++)
        if (variables & kkb_bit(v))
            axes |= kkb_space_axes(space, kkb_ring_variable(space->ring, v));
    return axes;
}

const kkb_node *kkb_space_at(kkb_space *space, const kkb_node *node, const kkb_box *box,
                             unsigned axes)
{
    const kkb_node *values[KKB_MAX_DIMENSION];
    for (int i = 0; i < space->dimension; i++)
        values[i] =
            axes & kkb_bit(i) ? kkb_number(space->graph, box->lo[i]) : space->coordinates[i];
    kkb_budget_spend(&space->budget, 20L * node->height);
    return kkb_substitute(space->graph, node, space->coordinates, values, (size_t)space->dimension);
}

void kkb_space_load(const kkb_space *space, kkb_tape *tape, const kkb_box *box, long precision)
{
    kkb_tape_begin(tape, precision | 63);
    for (int i = 0; i < space->dimension; i++)
        kkb_interval_set_ends(kkb_tape_input(tape, space->coordinates[i]), box->lo[i], box->hi[i]);
}

long kkb_space_level(const kkb_space *space, const kkb_box *box, int axis)
{
    return space->whole_exponents[axis] - kkb_box_width_exponent(box, axis);
}

void kkb_space_step(mpq_t out, const kkb_space *space, int axis, long level, bool upward)
{
    long exponent = space->whole_exponents[axis] - level;
    mpq_set_si(out, upward ? 1 : -1, 1);
    (exponent < 0 ? mpq_div_2exp
                  : mpq_mul_2exp)(out, out, (mp_bitcnt_t)(exponent < 0 ? -exponent : exponent));
}

static long exponent_of(const mpq_t q)
{
    return (long)mpz_sizeinbase(mpq_numref(q), 2) - (long)mpz_sizeinbase(mpq_denref(q), 2);
}

long kkb_space_resolution(const kkb_space *space, const kkb_box *box, unsigned axes)
{
    long bits = 0;
    axes &= kkb_box_extended(box);
    for (int i = 0; i < space->dimension; i++) {
        if (axes & kkb_bit(i)) {
            long size = KKB_MAX(space->whole_exponents[i], exponent_of(box->lo[i]));
            long resolution = size - kkb_box_width_exponent(box, i);
            bits = KKB_MAX(bits, resolution);
        }
    }
    return bits;
}

int kkb_space_widest(const kkb_space *space, const kkb_box *box, unsigned axes)
{
    int widest = __builtin_ctz(axes);
    for (int i = widest + 1; i < space->dimension; i++)
        if (axes & kkb_bit(i) &&
            kkb_space_level(space, box, i) < kkb_space_level(space, box, widest))
            widest = i;
    return widest;
}

static bool is_unbounded(const kkb_space *space, int axis)
{
    return (space->infinite_lo | space->infinite_hi) & kkb_bit(axis);
}

const kkb_node *kkb_space_natural_variable(kkb_space *space, const kkb_node *node, int axis)
{
    const kkb_node *x = space->values[axis];
    const kkb_node *other = kkb_variable(space->graph, "#", 0);
    if (!is_unbounded(space, axis) || kkb_space_axes(space, x) != kkb_bit(axis) || node->binders ||
        kkb_space_axes(space, kkb_substitute(space->graph, node, &x, &other, 1)) & kkb_bit(axis))
        return space->coordinates[axis];
    return x;
}

/* The greatest value of an integer axis that is at most t, or the value `offset` steps above. */
static void snap_to_integer(mpq_t t, const kkb_space *space, int axis, unsigned long offset)
{
    mpz_ptr num = mpq_numref(t);
    mpz_ptr den = mpq_denref(t);
    if (is_unbounded(space, axis))
        (mpz_sgn(num) < 0 ? mpz_add : mpz_sub)(den, den, num);
    mpz_fdiv_q(num, num, den);
    mpz_add_ui(num, num, offset);
    mpz_set_ui(den, 1);
    if (is_unbounded(space, axis))
        (mpz_sgn(num) < 0 ? mpz_sub : mpz_add)(den, den, num);
}

void kkb_space_middle(mpq_t out, const kkb_space *space, const kkb_box *box, int axis, bool simple)
{
    mpq_add(out, box->lo[axis], box->hi[axis]);
    mpq_div_2exp(out, out, 1);
    if (space->integers & kkb_bit(axis)) {
        snap_to_integer(out, space, axis, 0);
    } else if (simple) {
        mpq_t lo;
        mpq_t hi;
        mpq_inits(lo, hi, NULL);
        mpq_add(lo, box->lo[axis], out);
        mpq_add(hi, box->hi[axis], out);
        mpq_div_2exp(lo, lo, 1);
        mpq_div_2exp(hi, hi, 1);
        kkb_rational_simplest(out, lo, hi, SIZE_MAX);
        mpq_clears(lo, hi, NULL);
    }
}

void kkb_space_centre(kkb_box *point, const kkb_space *space, const kkb_box *box, unsigned axes,
                      bool simple)
{
    kkb_box_init_set(point, box);
    axes &= kkb_box_extended(box);
    for (int i = 0; i < space->dimension; i++) {
        if (axes & kkb_bit(i)) {
            kkb_space_middle(point->lo[i], space, box, i, simple);
            kkb_box_pin(point, i, point->lo[i]);
        }
    }
}

void kkb_space_split(const kkb_space *space, kkb_box *box, kkb_box *upper, int axis, bool simple)
{
    kkb_box_init_set(upper, box);
    kkb_space_middle(upper->lo[axis], space, box, axis, simple);
    mpq_set(box->hi[axis], upper->lo[axis]);
    if (space->integers & kkb_bit(axis))
        snap_to_integer(upper->lo[axis], space, axis, 1);
    box->open_hi &= ~kkb_bit(axis);
    upper->open_lo &= ~kkb_bit(axis);
}

void kkb_space_keep_end(const kkb_space *space, kkb_box *box, int axis, bool upper, long halvings)
{
    mpq_ptr inner = upper ? box->lo[axis] : box->hi[axis];
    mpq_srcptr end = upper ? box->hi[axis] : box->lo[axis];
    mpq_sub(inner, inner, end);
    mpq_div_2exp(inner, inner, (mp_bitcnt_t)halvings);
    mpq_add(inner, inner, end);
    if (space->integers & kkb_bit(axis))
        snap_to_integer(inner, space, axis, upper);
    *(upper ? &box->open_lo : &box->open_hi) &= ~kkb_bit(axis);
}

void kkb_space_pin_simplest(const kkb_space *space, kkb_box *box, unsigned axes)
{
    enum { MOST_BITS = 256 };
    mpq_t t;
    mpq_init(t);
    for (int i = 0; i < space->dimension; i++) {
        if (!(axes & kkb_bit(i)))
            continue;
        bool found = kkb_rational_simplest(t, box->lo[i], box->hi[i], MOST_BITS);
        if (!found || (box->open_lo & kkb_bit(i) && mpq_equal(t, box->lo[i])) ||
            (box->open_hi & kkb_bit(i) && mpq_equal(t, box->hi[i])))
            kkb_space_middle(t, space, box, i, found);
        else if (space->integers & kkb_bit(i))
            snap_to_integer(t, space, i, 0);
        kkb_box_pin(box, i, t);
    }
    mpq_clear(t);
}

void kkb_space_pin_generic(const kkb_space *space, kkb_box *box, unsigned axes)
{
    static const unsigned long shares[KKB_MAX_DIMENSION] = {389, 587, 271, 677, 457, 769};
    mpq_t t;
    mpq_init(t);
    for (int i = 0; i < space->dimension; i++) {
        if (!(axes & kkb_bit(i)))
            continue;
        mpq_set_ui(t, shares[i], 1009); /* off the diagonals */
        mpq_sub(box->hi[i], box->hi[i], box->lo[i]);
        mpq_mul(t, t, box->hi[i]);
        mpq_add(t, t, box->lo[i]);
        if (space->integers & kkb_bit(i))
            snap_to_integer(t, space, i, box->open_lo & kkb_bit(i) ? 1 : 0);
        kkb_box_pin(box, i, t);
    }
    mpq_clear(t);
}

const kkb_node *kkb_space_at_simplest(kkb_space *space, const kkb_node *node, const kkb_box *box)
{
    kkb_box point;
    kkb_box_init_set(&point, box);
    kkb_space_pin_simplest(space, &point, kkb_box_extended(box));
    node = kkb_space_at(space, node, &point, ~0U);
    kkb_box_clear(&point);
    return node;
}
