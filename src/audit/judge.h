/* From what holds of a step's formulas to a verdict on the step. */
#ifndef KKB_AUDIT_JUDGE_H
#define KKB_AUDIT_JUDGE_H

#include "audit/step.h"

/* Settles it. Several steps may be judged at once. */
void kkb_judge(kkb_step *step, const kkb_audit *audit);

#endif
