/* Proving a claim by another that implies it: one without an inner search, or with a variable
   fewer. */
#ifndef KKB_CHECK_REDUCED_H
#define KKB_CHECK_REDUCED_H

#include "check/prove.h"
#include "solve/reduce/problem.h"

/* Whether the problem's formula is proved to be defined and to have one of these signs. Returns
   how, or NULL; `witness` may then have got a point where the other claim fails, which need not be
   in the domain. The context must have a budget, which all attempts share. */
const char *kkb_prove_reduced(kkb_witness *witness, const kkb_problem *p, kkb_signs relation);

#endif
