/* Whether a reading of a step holds, under as few assumptions as will do. */
#ifndef KKB_AUDIT_ATTEMPT_H
#define KKB_AUDIT_ATTEMPT_H

#include "audit/trial.h"
#include "check/finding.h"

/* KKB_REFUTED says only that it fails somewhere on the domains. {0} can be cleared. */
typedef struct {
    kkb_finding finding;
    kkb_assumption assumed;
    kkb_nodes domains;
    kkb_sampling sampling;
    bool has_no_value;
} kkb_attempt;

/* With the strongest assumption that it came to. */
void kkb_attempt_proof(kkb_attempt *out, const kkb_trial *trial);
/* With just this one. */
void kkb_attempt_under(kkb_attempt *out, const kkb_trial *trial, kkb_assumption assumed);
void kkb_attempt_clear(kkb_attempt *attempt);
/* Checks the digits of a literal side, as for \approx. False if there is none. */
bool kkb_attempt_digits(kkb_finding *out, const kkb_trial *trial);
/* "at x = 2: the left side is ...". False if that is not certain. */
bool kkb_put_failure(kkb_buffer *out, const kkb_trial *trial, const kkb_attempt *attempt);

#endif
