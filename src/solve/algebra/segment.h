/* The Bernstein basis of a segment with rational ends. */
#ifndef KKB_SOLVE_ALGEBRA_SEGMENT_H
#define KKB_SOLVE_ALGEBRA_SEGMENT_H

#include <stdbool.h>

#include "base/flint.h"

/* From lo/scale to (lo + width)/scale. */
typedef struct {
    fmpz_t lo, width, scale;
    bool open_lo, open_hi;
} kkb_segment;

void kkb_segment_init(kkb_segment *s, const mpq_t lo, const mpq_t hi, bool open_lo, bool open_hi);
void kkb_segment_clear(kkb_segment *s);
/* Replaces the coefficients of a polynomial p of degree at most n by those of
   (1 + y)^n p((lo + hi y)/(1 + y)), times scale^n. They are its Bernstein coefficients, each times
   a positive number that does not depend on p. Its roots inside the segment become the positive
   ones. */
void kkb_segment_transform(fmpz *c, slong n, const kkb_segment *s);

#endif
