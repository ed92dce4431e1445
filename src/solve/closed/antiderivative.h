#ifndef KKB_SOLVE_CLOSED_ANTIDERIVATIVE_H
#define KKB_SOLVE_CLOSED_ANTIDERIVATIVE_H

#include "solve/closed/closing.h"

/* Only a guess: it may be wrong, jump, or be undefined, for some values or for all. */
const kkb_node *kkb_guess_antiderivative(kkb_closing *c, const kkb_node *node, const kkb_node *x);

#endif
