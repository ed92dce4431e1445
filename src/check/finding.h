/* A verdict, with its scope and its reason. */
#ifndef KKB_CHECK_FINDING_H
#define KKB_CHECK_FINDING_H

#include <stdbool.h>

#include "base/buffer.h"
#include "base/error.h"

/* {0} is empty. */
typedef struct {
    kkb_verdict verdict;
    kkb_buffer scope, detail;
    bool is_absolute;      /* sides near zero agree, so the digits are decimal places */
    bool assumes_integers; /* where the claim's words leave that open */
    bool was_short;        /* more time might have decided it */
} kkb_finding;

void kkb_finding_clear(kkb_finding *finding);
const char *kkb_verdict_name(kkb_verdict verdict);

#endif
