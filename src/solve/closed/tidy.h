#ifndef KKB_SOLVE_CLOSED_TIDY_H
#define KKB_SOLVE_CLOSED_TIDY_H

#include "solve/closed/closing.h"

/* A plainer formula that is equal wherever `node` is defined. It may be defined at more points. */
const kkb_node *kkb_tidied(kkb_closing *c, const kkb_node *node);

#endif
