/* Claims as a sheet writes them, with the paper's definitions in view. */
#ifndef KKB_TESTS_SUPPORT_CLAIMS_H
#define KKB_TESTS_SUPPORT_CLAIMS_H

#include "check/finding.h"

kkb_status test_check(kkb_finding *out, const char *claim, kkb_error *error);
/* `over` may be empty. */
void test_require_verdict(const char *claim, const char *over, kkb_verdict verdict);

#endif
