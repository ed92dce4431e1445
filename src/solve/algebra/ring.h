/* A formula as a quotient of polynomials, in the coordinates and in atoms: the parts, such as
   sqrt(x) or pi, that are not rational. */
#ifndef KKB_SOLVE_ALGEBRA_RING_H
#define KKB_SOLVE_ALGEBRA_RING_H

#include "formula/node.h"
#include "solve/algebra/fraction.h"

typedef struct kkb_ring kkb_ring;

/* The coordinates are its first variables. */
kkb_ring *kkb_ring_new(kkb_graph *graph, kkb_budget *budget, const kkb_node *const *coordinates,
                       int count);
void kkb_ring_free(kkb_ring *ring);
const fmpz_mpoly_ctx_struct *kkb_ring_context(const kkb_ring *ring);
/* The formula that a variable stands for. An atom comes after those in its radicand. */
const kkb_node *kkb_ring_variable(const kkb_ring *ring, int variable);
bool kkb_ring_has(const kkb_ring *ring, const kkb_node *atom);
/* Wherever the formula is defined, `den` is not zero and num/den is its value. Owned by the ring.
   NULL if it is too large, or has too many atoms. */
const kkb_fraction *kkb_fraction_of(kkb_ring *ring, const kkb_node *node);
/* Whether its numerator, in a ring of its own, is the zero polynomial. */
bool kkb_cancels_within(kkb_graph *graph, kkb_budget *budget, const kkb_node *node);

#endif
