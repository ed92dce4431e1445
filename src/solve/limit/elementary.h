/* Functions of transseries. Each fails where the first term, or its sign, is not known. */
#ifndef KKB_SOLVE_LIMIT_ELEMENTARY_H
#define KKB_SOLVE_LIMIT_ELEMENTARY_H

#include "solve/limit/transseries.h"

const kkb_transseries *kkb_trans_exp(kkb_transfield *f, const kkb_transseries *a);
const kkb_transseries *kkb_trans_log(kkb_transfield *f, const kkb_transseries *a);
/* The exponent does not hold x. */
const kkb_transseries *kkb_trans_pow(kkb_transfield *f, const kkb_transseries *a,
                                     const kkb_node *exponent);
/* A function of one argument, at a series with a finite limit where the function is analytic. */
const kkb_transseries *kkb_trans_analytic(kkb_transfield *f, const kkb_node *function,
                                          const kkb_transparts *a);

#endif
