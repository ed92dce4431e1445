/* A point with algebraic coordinates, which are given and taken back like a stack. Signs and roots
   there are exact, unless the pool has failed. */
#ifndef KKB_SOLVE_COVER_SAMPLE_H
#define KKB_SOLVE_COVER_SAMPLE_H

#include "number/algebraic.h"
#include "solve/cover/pool.h"

typedef struct kkb_known kkb_known;

typedef struct {
    kkb_pool *pool;
    int rank[KKB_POLY_VARIABLES]; /* a polynomial's variables get their values in this order */
    unsigned assigned;
    kkb_algebraic *at[KKB_POLY_VARIABLES];
    size_t since[KKB_POLY_VARIABLES];
    size_t clock;
    kkb_known **known; /* by the polynomial's index */
    size_t known_count;
} kkb_sample;

void kkb_sample_clear(kkb_sample *s);
/* The value is borrowed until it is popped. */
void kkb_sample_push(kkb_sample *s, int x, kkb_algebraic *value);
void kkb_sample_pop(kkb_sample *s, int x);
/* Positive, and the same exactly as long as these variables keep their values, or their lack. */
size_t kkb_sample_stamp(const kkb_sample *s, unsigned variables);

/* All its variables have values. */
int kkb_sample_sign(kkb_sample *s, const kkb_polynomial *p);
/* In its last variable, where the others have their values; -1 if it vanishes identically. */
slong kkb_sample_degree(kkb_sample *s, const kkb_polynomial *p);
/* Likewise; none if it vanishes identically. They last as long as those values do. */
const kkb_algebraics *kkb_sample_roots(kkb_sample *s, const kkb_polynomial *p);

#endif
