/* The first pass of a maximization: a branch and bound in machine numbers, which narrows the domain
   to a few small boxes for the exact search (docs/trust.md, "Optima"). */
#ifndef KKB_SOLVE_SIEVE_SIEVE_H
#define KKB_SOLVE_SIEVE_SIEVE_H

#include "solve/enclose/space.h"

typedef struct {
    /* Disjoint parts of the whole box, extended along every axis, that hold every maximizer. There
       are none if the sieve gave up, as it does on a ridge, a plateau, a pole or a gap. */
    kkb_box *boxes;
    size_t count;
    bool has_incumbent;
    kkb_box incumbent; /* a good point, interior to the whole box */
} kkb_sifting;

/* The objective is in the coordinates. This spends at most about a quarter of the budget. */
void kkb_sift(kkb_sifting *out, kkb_space *space, const kkb_node *objective);
void kkb_sifting_clear(kkb_sifting *sifting);

#endif
