#include "support/claims.h"

#include "check/claim.h"
#include "paper/paper.h"
#include "solve/search.h"
#include "support/suite.h"

static const kkb_context context = {KKB_SOLVERS};

kkb_status test_check(kkb_finding *out, const char *claim, kkb_error *error)
{
    kkb_sheet sheet;
    kkb_buffer text = {0};
    kkb_query query;
    kkb_definitions visible;
    kkb_sheet_init(&sheet);
    kkb_put_format(&text, "claim \"it\": %s", claim);
    REQUIRE(kkb_sheet_add_paper(&sheet, error) == KKB_OK &&
                kkb_sheet_add(&sheet, NULL, text.data, error) == KKB_OK,
            "%s", error->message);
    kkb_status status = kkb_claim_read(&query, &visible, &sheet,
                                       &sheet.claims[sheet.claim_count - 1], &context, error);
    if (status == KKB_OK)
        status = kkb_check(out, &query, KKB_AGREEING_DIGITS, error);
    kkb_query_clear(&query);
    kkb_buffer_clear(&text);
    kkb_sheet_clear(&sheet);
    return status;
}

void test_require_verdict(const char *claim, const char *over, kkb_verdict verdict)
{
    kkb_finding finding = {0};
    kkb_buffer text = {0};
    kkb_error error;
    kkb_put_format(&text, "%s%s%s", claim, over[0] ? " over " : "", over);
    REQUIRE(test_check(&finding, text.data, &error) == KKB_OK, "%s: %s", text.data, error.message);
    REQUIRE(finding.verdict == verdict, "%s: %s", text.data, kkb_verdict_name(finding.verdict));
    kkb_buffer_clear(&text);
    kkb_finding_clear(&finding);
}
