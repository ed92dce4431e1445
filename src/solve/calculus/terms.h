/* Finite sums and products. Memory does not grow with the number of terms. */
#ifndef KKB_SOLVE_CALCULUS_TERMS_H
#define KKB_SOLVE_CALCULUS_TERMS_H

#include "solve/calculus/calculation.h"

typedef struct {
    kkb_op op; /* KKB_OP_SUM or KKB_OP_PRODUCT */
    const kkb_node *term, *k;
} kkb_terms;

/* From `first` to `last`. KKB_LIMIT, at once, if there are too many that must be taken one by one.
 */
kkb_status kkb_accumulate(arb_t out, kkb_calculation *c, const kkb_terms *terms, const fmpz_t first,
                          const fmpz_t last);

/* Adds the terms of a sum in growing blocks, each enclosed in one interval. If they `are_optional`,
   the result holds for any choice among them. */
void kkb_add_roughly(arb_t out, kkb_calculation *c, const kkb_terms *terms, bool are_optional,
                     const fmpz_t first, const fmpz_t last);

#endif
