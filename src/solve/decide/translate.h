/* What a formula says, in the logic of an encoding. Each step function, search and transcendental
   part becomes an unknown, which leaves a term. */
#ifndef KKB_SOLVE_DECIDE_TRANSLATE_H
#define KKB_SOLVE_DECIDE_TRANSLATE_H

#include "solve/decide/encoding.h"
#include "solve/enclose/space.h"

typedef struct {
    kkb_encoding encoding;
    bool separates;    /* A > B is put as A > c > B, so that no polynomial mixes the sides */
    bool is_separable; /* that makes a difference */
    bool is_relaxed;   /* it has a transcendental part */
    kkb_space *space;  /* encloses the transcendental parts; without it they cannot be encoded */

    const kkb_node *variables[KKB_MAX_DIMENSION], *unknowns[KKB_MAX_DIMENSION];
    size_t dimension;
    kkb_map terms, defined, searches;
} kkb_translation;

void kkb_translation_clear(kkb_translation *t);
/* Makes the domains' variables the first unknowns, and says that they lie in them. */
const kkb_logic *kkb_translate_domains(kkb_translation *t, const kkb_nodes *domains);
/* That `side` is defined, given that side - B has only the signs `known` for a defined B, in the
   sense of kkb_translate_relation. For a search, that leaves less to show. */
const kkb_logic *kkb_translate_side(kkb_translation *t, const kkb_node *side, kkb_signs known);
/* That left - right has one of these signs, where both are defined. It may leave a new unknown
   free, so the result must not be negated. */
const kkb_logic *kkb_translate_relation(kkb_translation *t, const kkb_node *left,
                                        const kkb_node *right, kkb_signs accepted);

#endif
