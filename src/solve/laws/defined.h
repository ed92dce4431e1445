/* That a formula is defined on the domains, from the signs of its parts. */
#ifndef KKB_SOLVE_LAWS_DEFINED_H
#define KKB_SOLVE_LAWS_DEFINED_H

#include "solve/laws/premises.h"

bool kkb_is_defined(kkb_premises *p, const kkb_node *node);
/* And continuous. */
bool kkb_is_continuous(kkb_premises *p, const kkb_node *node);

#endif
