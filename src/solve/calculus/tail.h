/* What is left of a series or an integral beyond some point (docs/trust.md, "Tails"). */
#ifndef KKB_SOLVE_CALCULUS_TAIL_H
#define KKB_SOLVE_CALCULUS_TAIL_H

#include "solve/calculus/calculation.h"

/* The integral of g over 0 < u <= 2^-k, or the sum of g(1/n)/n^2 over all n > 2^k. */
typedef struct {
    const kkb_node *g, *u;
    bool is_sum;
    bool is_partial; /* any part of it is meant */
    kkb_nodes signs; /* variables of g that stand for anything from -1 to 1 */
} kkb_tail;

/* Finds some k from `least` to `most` that makes the tail narrow, or else as narrow as it can, and
   encloses it. Returns whether that is narrow. `least` is at least 3. */
bool kkb_tail_cut(arb_t out, slong *k, kkb_calculation *c, const kkb_tail *tail, slong least,
                  slong most);
/* Whether it is proved to be infinite. */
bool kkb_tail_diverges(kkb_calculation *c, const kkb_tail *tail);

#endif
