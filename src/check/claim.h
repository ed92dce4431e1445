/* From claims to verdicts. */
#ifndef KKB_CHECK_CLAIM_H
#define KKB_CHECK_CLAIM_H

#include "eval/query/query.h"
#include "formula/sheet/sheet.h"

enum { KKB_AGREEING_DIGITS = 100 };

/* {0} is empty. */
typedef struct {
    kkb_verdict verdict;
    kkb_buffer scope, detail;
    bool is_absolute; /* sides near zero agree, so the digits are decimal places */
    bool was_short;   /* more time might have decided it */
} kkb_finding;

void kkb_finding_clear(kkb_finding *finding);
const char *kkb_verdict_name(kkb_verdict verdict);

/* Checks a finished query's chain. `agrees` needs this many significant digits. A side that is
   undefined somewhere in the scope is a failure, not a verdict. */
kkb_status kkb_check(kkb_finding *out, const kkb_query *query, long digits, kkb_error *error);
/* Reads a claim as a finished query, which must be cleared in any case. `visible` is kept by it. */
kkb_status kkb_claim_read(kkb_query *query, kkb_definitions *visible, const kkb_sheet *sheet,
                          const kkb_claim_text *claim, const kkb_context *context,
                          kkb_error *error);

#endif
