/* Jets: the Taylor coefficients of a function g(v) that is analytic around [0, h]. Each is known
   exactly at 0 and enclosed on all of [0, h], and is computed only when it is asked for
   (docs/trust.md, "Series"). */
#ifndef KKB_SOLVE_ASYMPTOTIC_JET_H
#define KKB_SOLVE_ASYMPTOTIC_JET_H

#include "solve/enclose/space.h"

typedef struct kkb_jet kkb_jet;

/* Owns its jets. Start with {space}; the space's tape must stay on one box. */
typedef struct {
    kkb_space *space;
    kkb_jet *newest;
} kkb_jets;

void kkb_jets_clear(kkb_jets *jets);

/* v itself, which ranges from 0 to the upper end of `reach`. */
kkb_jet *kkb_jet_variable(kkb_jets *jets, const kkb_interval *reach);
/* A formula that does not depend on v. */
kkb_jet *kkb_jet_constant(kkb_jets *jets, const kkb_node *constant);
/* A sum, difference, product or quotient. */
kkb_jet *kkb_jet_combine(kkb_jets *jets, kkb_op op, kkb_jet *x, kkb_jet *y);
/* The operation of `node`, which is no switch, with x for its first operand. A second operand
   stays, and must be constant. */
kkb_jet *kkb_jet_apply(kkb_jets *jets, const kkb_node *node, kkb_jet *x);
/* g(v)/v, or NULL unless g(0) is proved to be zero. */
kkb_jet *kkb_jet_deflate(kkb_jets *jets, kkb_jet *g);

/* The values on [0, h]. Only if they are KKB_SMOOTH is the jet that of an analytic function, and
   fit to be an operand. */
const kkb_interval *kkb_jet_range(kkb_jets *jets, kkb_jet *g);
/* The same, narrowed by Taylor models at 0 for as long as it has both signs and they help. */
const kkb_interval *kkb_jet_sharp_range(kkb_jets *jets, kkb_jet *g, kkb_jet *v);

#endif
