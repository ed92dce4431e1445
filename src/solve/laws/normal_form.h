#ifndef KKB_SOLVE_LAWS_NORMAL_FORM_H
#define KKB_SOLVE_LAWS_NORMAL_FORM_H

#include "solve/laws/premises.h"

/* As kkb_by_laws, on the budget of the premises. */
const kkb_node *kkb_normal_form(kkb_premises *p, const kkb_node *node);

#endif
