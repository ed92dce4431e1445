/* Proving a claim by working on its formula: laws, induction, and comparison of sums and integrals
   with simpler things (docs/trust.md, "Sums and integrals in claims"). */
#ifndef KKB_CHECK_DEDUCTION_H
#define KKB_CHECK_DEDUCTION_H

#include "solve/laws/premises.h"

#define KKB_BY_LAWS "an identity, by the laws of its functions"

/* Whether boxes are unlikely to help: it has a sum, product or integral that varies, or a special
   function of an integer variable. */
bool kkb_needs_deduction(const kkb_node *node, const kkb_nodes *domains);
/* Whether it has a part that is not built from arithmetic, square roots, switches and searches. */
bool kkb_has_laws(const kkb_node *node);
/* How the formula is proved to be defined and to have one of these signs, or NULL. With
   `is_defined`, it is enough that it have them wherever it is defined. */
const char *kkb_deduce(kkb_premises *p, const kkb_node *node, kkb_signs accepted, bool is_defined);

#endif
