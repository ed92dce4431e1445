/* Proving a claim by another that implies it: one without an inner search, or with a variable
   fewer. */
#ifndef KKB_CHECK_REDUCED_H
#define KKB_CHECK_REDUCED_H

#include "solve/reduce/problem.h"

/* Whether the problem's formula is proved to be defined and to have one of these signs. Returns
   how, or NULL. Its context must have a budget, which all attempts share. */
const char *kkb_prove_reduced(const kkb_problem *p, kkb_signs relation);

#endif
