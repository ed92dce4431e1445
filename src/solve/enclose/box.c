#include "solve/enclose/box.h"

void kkb_box_init(kkb_box *box, int dimension)
{
    *box = (kkb_box){.dimension = dimension};
    for (int i = 0; i < dimension; i++)
        mpq_inits(box->lo[i], box->hi[i], NULL);
}

void kkb_box_init_set(kkb_box *box, const kkb_box *other)
{
    kkb_box_init(box, other->dimension);
    box->open_lo = other->open_lo;
    box->open_hi = other->open_hi;
    for (int i = 0; i < box->dimension; i++) {
        mpq_set(box->lo[i], other->lo[i]);
        mpq_set(box->hi[i], other->hi[i]);
    }
}

void kkb_box_clear(kkb_box *box)
{
    for (int i = 0; i < box->dimension; i++)
        mpq_clears(box->lo[i], box->hi[i], NULL);
}

void kkb_box_pin(kkb_box *box, int axis, const mpq_t value)
{
    mpq_set(box->lo[axis], value);
    mpq_set(box->hi[axis], box->lo[axis]);
    box->open_lo &= ~kkb_bit(axis);
    box->open_hi &= ~kkb_bit(axis);
}

unsigned kkb_box_extended(const kkb_box *box)
{
    unsigned axes = 0;
    for (int i = 0; i < box->dimension; i++)
        axes |= mpq_equal(box->lo[i], box->hi[i]) ? 0 : kkb_bit(i);
    return axes;
}

long kkb_box_width_exponent(const kkb_box *box, int axis)
{
    mpq_t width;
    mpq_init(width);
    mpq_sub(width, box->hi[axis], box->lo[axis]);
    long exponent =
        (long)mpz_sizeinbase(mpq_numref(width), 2) - (long)mpz_sizeinbase(mpq_denref(width), 2);
    mpq_clear(width);
    return exponent;
}

bool kkb_box_touches(const kkb_box *a, const kkb_box *b)
{
    for (int i = 0; i < a->dimension; i++)
        if (mpq_cmp(a->lo[i], b->hi[i]) > 0 || mpq_cmp(b->lo[i], a->hi[i]) > 0)
            return false;
    return true;
}

void kkb_box_include(kkb_box *hull, const kkb_box *box)
{
    for (int i = 0; i < box->dimension; i++) {
        if (mpq_cmp(box->lo[i], hull->lo[i]) < 0)
            mpq_set(hull->lo[i], box->lo[i]);
        if (mpq_cmp(box->hi[i], hull->hi[i]) > 0)
            mpq_set(hull->hi[i], box->hi[i]);
    }
    hull->open_lo |= box->open_lo;
    hull->open_hi |= box->open_hi;
}
