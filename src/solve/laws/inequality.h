#ifndef KKB_SOLVE_LAWS_INEQUALITY_H
#define KKB_SOLVE_LAWS_INEQUALITY_H

#include "solve/laws/premises.h"

/* Whether it is proved to have one of these signs wherever it is defined: as it stands, or by the
   factors of its normal form. Each attempt takes about so much work. */
bool kkb_has_signs_by_laws(kkb_premises *p, const kkb_node *node, kkb_signs accepted, long work);
/* The second way alone, for a formula that is in normal form. */
bool kkb_has_signs_by_factors(kkb_premises *p, const kkb_node *normal, kkb_signs accepted,
                              long work);

/* ln A - ln B, if a normal form has the sign of A - B, where both are positive and hold a power
   with a variable exponent; else NULL. */
const kkb_node *kkb_log_of_sides(kkb_premises *p, const kkb_node *normal);

#endif
