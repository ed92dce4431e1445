/* Bounds where plain intervals meet 0/0, inf/inf or 0 inf: next to a face of a box, to a corner, or
   to a zero of a divisor. The tape must be on the box. */
#ifndef KKB_SOLVE_ASYMPTOTIC_ASYMPTOTIC_H
#define KKB_SOLVE_ASYMPTOTIC_ASYMPTOTIC_H

#include "solve/enclose/space.h"

typedef struct {
    kkb_signs signs;
    bool is_defined; /* on all of the box without that face */
    bool diverges;   /* it is defined, and tends to plus infinity at the face */
    bool vanishes;   /* it is defined, and tends to zero there */
    bool has_series; /* so a narrower box would tell its sign */
} kkb_asymptotic_facts;

/* Encloses the formula on the box without that face, in `range`, which may be NULL. False if the
   axis is too wide to tell anything. */
bool kkb_asymptotic_enclose(kkb_interval *range, kkb_asymptotic_facts *facts, kkb_space *space,
                            const kkb_node *node, const kkb_box *box, int axis, bool at_upper_end);
/* Encloses the formula's limit points at that face. The facts hold near enough to it. */
kkb_asymptotic_facts kkb_limit_enclose(kkb_interval *range, kkb_space *space, const kkb_node *node,
                                       const kkb_box *box, int axis, bool at_upper_end);
/* An enclosure without one face of each of several axes, the one that kkb_singular_end names.
   Returns the formula's signs there. It works no harder once the upper end is down to `enough`. */
kkb_signs kkb_corner_enclose(kkb_interval *range, kkb_space *space, const kkb_node *node,
                             const kkb_box *box, unsigned axes, mpfr_srcptr enough);
/* Whether the formula tends to plus infinity as its part s falls to zero from this side. */
bool kkb_diverges_with(kkb_space *space, const kkb_node *node, const kkb_node *s, int side);

/* Whether a singularity is looked for at the upper end: the open one, or else the one that has the
   smaller denominator. */
bool kkb_singular_end(const kkb_box *box, int axis);
/* Those axes that are narrow enough for an estimate. */
unsigned kkb_narrow_axes(const kkb_box *box, unsigned axes);
/* The formula on a face. */
const kkb_node *kkb_on_face(kkb_space *space, const kkb_node *node, const kkb_box *box, int axis,
                            bool at_upper_end);

#endif
