/* Checking every step of a LaTeX document that can be checked. */
#ifndef KKB_AUDIT_AUDIT_H
#define KKB_AUDIT_AUDIT_H

#include "audit/step.h"
#include "formula/sheet/sheet.h"
#include "report/style.h"

/* The sheet holds the user's definitions, and must outlive the audit. The caller then reads the
   audit's document, and clears the audit in any case. */
kkb_status kkb_audit_init(kkb_audit *audit, kkb_sheet *sheet, const kkb_context *context,
                          kkb_error *error);
/* Finds and settles the steps, on the style's threads. Past the deadline they stay undecided. */
void kkb_audit_run(kkb_audit *audit, const kkb_style *style);
void kkb_audit_clear(kkb_audit *audit);
size_t kkb_audit_count(const kkb_audit *audit, kkb_step_verdict verdict);

/* rows.c: those that need the author's attention, or all. */
kkb_status kkb_report_audit(kkb_output *output, const kkb_audit *audit, kkb_format format,
                            bool shows_all, kkb_error *error);
/* "proved: 3, agrees: 0, ...", and why steps were skipped. */
void kkb_put_audit_counts(kkb_buffer *out, const kkb_audit *audit);
/* draft.c: the definitions and the steps, as a sheet. */
void kkb_put_draft(kkb_buffer *out, const kkb_audit *audit);

#endif
