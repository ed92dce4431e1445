/* From claims to verdicts. */
#ifndef KKB_CHECK_CLAIM_H
#define KKB_CHECK_CLAIM_H

#include "check/finding.h"
#include "eval/query/query.h"
#include "formula/sheet/sheet.h"

enum { KKB_AGREEING_DIGITS = 100 };

/* Checks a finished query's chain. `agrees` needs this many significant digits. A side that is
   undefined somewhere in the scope is a failure, not a verdict. */
kkb_status kkb_check(kkb_finding *out, const kkb_query *query, long digits, kkb_error *error);
/* Reads a claim as a finished query, which must be cleared in any case. `visible` is kept by it. */
kkb_status kkb_claim_read(kkb_query *query, kkb_definitions *visible, const kkb_sheet *sheet,
                          const kkb_claim_text *claim, const kkb_context *context,
                          kkb_error *error);

#endif
