#ifndef KKB_SOLVE_CLOSED_SUM_H
#define KKB_SOLVE_CLOSED_SUM_H

#include "solve/closed/closing.h"

/* For KKB_OP_SUM and KKB_OP_PRODUCT, at the points where the finite ends are integers. */
const kkb_node *kkb_closed_sum(kkb_closing *c, kkb_op op, kkb_opened parts);

#endif
