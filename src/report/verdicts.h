/* The table of verdicts: a row for each claim. */
#ifndef KKB_REPORT_VERDICTS_H
#define KKB_REPORT_VERDICTS_H

#include "check/claim.h"
#include "report/style.h"

typedef struct {
    size_t counts[KKB_REFUTED + 1]; /* by verdict */
    size_t unreadable;              /* claims that are bad input; each also counts as undecided */
    kkb_buffer complaints;          /* their messages, a line each */
    bool has_bare_log;
    bool was_short; /* the budget of an undecided claim */
} kkb_summary;

/* The style's digits are those that `agrees` needs. The summary starts as {0}. */
kkb_status kkb_report_verdict(kkb_output *output, kkb_summary *summary, const kkb_query *query,
                              const kkb_style *style, kkb_error *error);
/* For the sheet's claims [first, end). One that is bad input does not stop the others. */
kkb_status kkb_report_verdicts(kkb_output *output, kkb_summary *summary, const kkb_sheet *sheet,
                               size_t first, size_t end, const kkb_context *context,
                               const kkb_style *style, kkb_error *error);

#endif
