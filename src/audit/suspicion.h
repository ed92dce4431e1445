/* Whether an equation that is no identity was meant as one (docs/audit.md, "Doubtful steps"). */
#ifndef KKB_AUDIT_SUSPICION_H
#define KKB_AUDIT_SUSPICION_H

#include "audit/trial.h"

/* Whether it is a step of a calculation, and nothing suggests that it rests on a fact about its
   unknowns. */
bool kkb_should_be_identity(const kkb_trial *trial);
/* Whether changing one digit or sign makes it hold at the points where it fails. If so, it appends
   which. */
bool kkb_is_near_miss(kkb_buffer *out, const kkb_trial *trial, const kkb_sampling *sampling);
/* Whether its unknowns cancel, so that no values could make it hold. */
bool kkb_is_off_by_a_constant(const kkb_trial *trial, const kkb_sampling *sampling);
/* For a trial that could not be read: whether one such change gives its dots a pattern, and makes
   it hold. If so, it appends which. */
bool kkb_has_broken_pattern(kkb_buffer *out, const kkb_audit *audit, const kkb_trial *trial);
/* The unknown, such as x_3 for x_2, in which such a change would make it hold; or NULL. Likewise.
 */
const kkb_unknown *kkb_find_misspelling(kkb_buffer *out, const kkb_trial *trial,
                                        const kkb_sampling *sampling);
/* Whether a side is just an unknown, which the other side does not hold. */
bool kkb_has_lone_side(const kkb_trial *trial);
/* The names of the unknowns that stand on one side only, with blanks between. */
void kkb_put_extras(kkb_buffer *out, const kkb_trial *trial);

#endif
