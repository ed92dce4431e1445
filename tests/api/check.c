/* Claims through the public interface. */
#include <string.h>

#include "base/memory.h"
#include "support/library.h"

static const struct {
    const char *text, *range, *domain; /* of x */
    kkb_status status;
    kkb_verdict verdict;
    const char *scope; /* a part of it */
} claims[] = {
    {"x^2 < 10", "1..3", NULL, KKB_OK, KKB_PROVED, "1..3"},
    {"x^2 < 10", "1..4", NULL, KKB_OK, KKB_REFUTED, ""},
    {"x^2 <= x", NULL, "[0, 1]", KKB_OK, KKB_PROVED, "[0, 1]"},
    {"x^2 <= x", NULL, NULL, KKB_OK, KKB_REFUTED, ""},
    {"maximum(y(x - y), y in [0, x]) = x^2/4", NULL, "[0, inf)", KKB_OK, KKB_PROVED, "[0, inf)"},
    {"x/x = 1", NULL, NULL, KKB_OK, KKB_PROVED, "defined"},
    {"4 atan(1/5) - atan(1/239) = pi/4", NULL, NULL, KKB_OK, KKB_AGREES, ""},
    {"sqrt(x) >= 0", NULL, "[-1, 1]", KKB_UNDEFINED, KKB_NOT_DECIDED, NULL},
    {"1 + 1", NULL, NULL, KKB_INVALID, KKB_NOT_DECIDED, NULL},
};

START_TEST(a_claim_gets_its_verdict_and_scope)
{
    kkb_expr *expr = test_expr(claims[_i].text);
    if (claims[_i].range)
        SUCCEEDS(kkb_expr_bind(expr, "x", claims[_i].range, NULL));
    if (claims[_i].domain)
        SUCCEEDS(kkb_expr_over(expr, "x", claims[_i].domain, NULL));
    kkb_verdict verdict;
    char *scope, *detail;
    ck_assert_int_eq(kkb_expr_check(&verdict, &scope, &detail, expr, 50, NULL), claims[_i].status);
    ck_assert_int_eq(verdict, claims[_i].verdict);
    ck_assert(claims[_i].scope ? strstr(scope, claims[_i].scope) && *detail : !scope && !detail);
    ck_assert_int_eq(kkb_expr_check(&verdict, NULL, NULL, expr, 0, NULL), KKB_INVALID);
    kkb_free_str(scope);
    kkb_free_str(detail);
    kkb_expr_free(expr);
}
END_TEST

Suite *api_check_suite(void)
{
    return test_suite_loop(suite_create("api/check"), a_claim_gets_its_verdict_and_scope,
                           KKB_COUNT(claims));
}
