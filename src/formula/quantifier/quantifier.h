/* The words around a claim that give its domain: "for all integers k >= 1 and x in [0, 1]". */
#ifndef KKB_FORMULA_QUANTIFIER_QUANTIFIER_H
#define KKB_FORMULA_QUANTIFIER_QUANTIFIER_H

#include "formula/formula.h"

/* {0} is empty. */
typedef struct {
    kkb_nodes stated; /* domains as they were read, and variables that stand without one */
    kkb_nodes loose;  /* the variables of which it does not say whether they are integers */
} kkb_quantifier;

void kkb_quantifier_clear(kkb_quantifier *quantifier);
/* Reads the quantifier, if there is one, and cuts it off `claim`. `notes` gathers what a formula
   would note of it. */
kkb_status kkb_take_quantifier(kkb_quantifier *out, kkb_span *claim, kkb_formula *notes,
                               const kkb_scope *scope, kkb_error *error);
/* Whether this, after a sheet's `for`, belongs to a quantifier and not to a grid. */
bool kkb_goes_on_as_quantifier(kkb_span rest);

#endif
