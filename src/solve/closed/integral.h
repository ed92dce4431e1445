#ifndef KKB_SOLVE_CLOSED_INTEGRAL_H
#define KKB_SOLVE_CLOSED_INTEGRAL_H

#include "solve/closed/closing.h"

/* At the points where the finite ends are defined. */
const kkb_node *kkb_closed_integral(kkb_closing *c, kkb_opened parts);

#endif
