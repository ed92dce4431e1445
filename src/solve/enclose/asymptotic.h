/* Bounds next to a face of a box, where plain intervals meet 0/0, inf/inf or 0 inf.

   With u the distance from the face, each subformula is enclosed as u^p |log u|^q times an
   interval (docs/trust.md, "Asymptotic estimates"). */
#ifndef KKB_SOLVE_ENCLOSE_ASYMPTOTIC_H
#define KKB_SOLVE_ENCLOSE_ASYMPTOTIC_H

#include "solve/enclose/space.h"

typedef struct {
    kkb_signs signs;
    bool is_defined; /* on all of the box without that face */
    bool diverges;   /* it is defined, and tends to plus infinity at the face */
} kkb_asymptotic_facts;

/* Encloses the formula on the box without that face, in `range`, which may be NULL. The tape must
   be on the box. False if the axis is too wide to tell anything. */
bool kkb_asymptotic_enclose(kkb_interval *range, kkb_asymptotic_facts *facts, kkb_space *space,
                            const kkb_node *node, const kkb_box *box, int axis, bool at_upper_end);
/* A singularity is looked for at the end that has the smaller denominator. */
bool kkb_upper_end_is_simpler(const kkb_box *box, int axis);
/* The formula on a face. */
const kkb_node *kkb_on_face(kkb_space *space, const kkb_node *node, const kkb_box *box, int axis,
                            bool at_upper_end);

#endif
