/* A claim's negation as an SMT-LIB 2 script, for a second opinion from a solver. */
#ifndef KKB_REPORT_SMTLIB_SMTLIB_H
#define KKB_REPORT_SMTLIB_SMTLIB_H

#include "base/buffer.h"
#include "eval/query/query.h"

/* The query is finished, as for kkb_check. A model is a point of the domain where the claim is
   false or undefined. */
kkb_status kkb_put_smtlib(kkb_buffer *out, const kkb_query *query, kkb_error *error);

#endif
