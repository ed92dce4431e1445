/* Boxes of coordinates, with exact ends. */
#ifndef KKB_SOLVE_ENCLOSE_BOX_H
#define KKB_SOLVE_ENCLOSE_BOX_H

#include <gmp.h>
#include <stdbool.h>

#include "base/limits.h"

typedef struct {
    int dimension;
    mpq_t lo[KKB_MAX_DIMENSION], hi[KKB_MAX_DIMENSION];
    unsigned open_lo, open_hi; /* a bit for each axis whose end is left out */
} kkb_box;

static inline unsigned kkb_bit(int axis)
{
    return 1U << (unsigned)axis;
}

void kkb_box_init(kkb_box *box, int dimension);
void kkb_box_init_set(kkb_box *box, const kkb_box *other);
void kkb_box_clear(kkb_box *box);
/* Shrinks one axis to a value, which may be one of its own ends. */
void kkb_box_pin(kkb_box *box, int axis, const mpq_t value);
/* A bit for each axis that is more than one value. */
unsigned kkb_box_extended(const kkb_box *box);
/* About log2 of the axis's width, which must not be zero. */
long kkb_box_width_exponent(const kkb_box *box, int axis);
/* Whether the closures meet. */
bool kkb_box_touches(const kkb_box *a, const kkb_box *b);
void kkb_box_include(kkb_box *hull, const kkb_box *box);

#endif
