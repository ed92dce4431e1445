/* The operations beyond polynomials. Where an auxiliary constant stands for a result, what is
   asserted of it can be met at every point, so it excludes none. Where the operation is defined,
   only its true value meets it. */
#ifndef KKB_REPORT_SMTLIB_OPERATION_H
#define KKB_REPORT_SMTLIB_OPERATION_H

#include "formula/node.h"
#include "report/smtlib/script.h"

typedef struct {
    kkb_term *value;
    kkb_term *need; /* for it to be defined where its operands are; NULL if nothing */
} kkb_partial;

/* That x - y has one of the signs; y may be NULL for zero. */
kkb_term *kkb_smt_compare(kkb_script *script, kkb_term *x, kkb_term *y, kkb_signs accepted);
kkb_term *kkb_smt_choice(kkb_script *script, kkb_term *holds, kkb_term *then, kkb_term *otherwise);
kkb_partial kkb_smt_quotient(kkb_script *script, kkb_term *x, kkb_term *y);
kkb_partial kkb_smt_power(kkb_script *script, kkb_term *x, long n);
kkb_partial kkb_smt_root(kkb_script *script, kkb_term *x, long index);
/* FLOOR, CEIL or ROUND. */
kkb_term *kkb_smt_rounding(kkb_script *script, kkb_op op, kkb_term *x);
/* Closes the innermost scope, which is the search's. `inside` says that a point is in the domain
   and the body is defined there; `asked` is the variable whose value the search gives, if any. */
kkb_partial kkb_smt_search(kkb_script *script, kkb_op op, kkb_term *inside, kkb_term *body,
                           kkb_term *asked);

#endif
