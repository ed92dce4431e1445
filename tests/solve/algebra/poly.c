/* Common and repeated factors of polynomials that are built from known ones, and the limits. */
#include "solve/algebra/poly.h"
#include "base/memory.h"
#include "support/suite.h"

static const char *names[KKB_POLY_VARIABLES] = {"x", "y", "a", "b", "c", "d", "e", "f",
                                                "g", "h", "i", "j", "k", "l", "m", "n",
                                                "o", "p", "q", "r", "s", "t", "u", "v"};

enum { COUNT = 3 };

typedef struct {
    fmpz_mpoly_ctx_t ctx;
    fmpz_mpoly_t p[COUNT], expected;
    kkb_budget budget;
} polys;

static void begin(polys *s, const char *first, const char *second)
{
    const char *texts[COUNT] = {first, second, "0"};
    fmpz_mpoly_ctx_init(s->ctx, KKB_POLY_VARIABLES, ORD_LEX);
    fmpz_mpoly_init(s->expected, s->ctx);
    for (int i = 0; i < COUNT; i++) {
        fmpz_mpoly_init(s->p[i], s->ctx);
        ck_assert_int_eq(fmpz_mpoly_set_str_pretty(s->p[i], texts[i], names, s->ctx), 0);
    }
    s->budget = kkb_budget_of(10000000, 0);
}

static void end(polys *s)
{
    for (int i = 0; i < COUNT; i++)
        fmpz_mpoly_clear(s->p[i], s->ctx);
    fmpz_mpoly_clear(s->expected, s->ctx);
    fmpz_mpoly_ctx_clear(s->ctx);
}

static void expect(polys *s, int i, const char *text)
{
    ck_assert_int_eq(fmpz_mpoly_set_str_pretty(s->expected, text, names, s->ctx), 0);
    ck_assert_msg(fmpz_mpoly_equal(s->p[i], s->expected, s->ctx), "number %d is not %s", i, text);
}

/* Its quotient by the next would have 200^4 terms. */
#define SPARSE "(x^200 - y^200)*(a^200 - b^200)*(c^200 - d^200)*(e^200 - f^200)"
#define LINEAR "(x - y)*(a - b)*(c - d)*(e - f)"

/* Two polynomials, what is left of each, and the factor. */
static const char *const cancellations[][5] = {
    {"6*(x^3 - y^3)", "-4*(x^2 + x*y + y^2)", "3*(x - y)", "-2", "2*(x^2 + x*y + y^2)"},
    {"6*x^2*y", "4*x*(x + y)", "3*x*y", "2*(x + y)", "2*x"},
    {"6*(x + 1)", "4*(y + 1)", "3*(x + 1)", "2*(y + 1)", "2"},
    {"0", "2*x", "0", "2*x", "1"},
    {"0", "0", "0", "0", "1"},
    {SPARSE, SPARSE, "1", "1", SPARSE},
    {"2*g*" SPARSE, "4*g*" LINEAR, SPARSE, "2*" LINEAR, "2*g"},
};

START_TEST(a_common_factor_cancels_unless_the_quotient_is_huge)
{
    polys s;
    begin(&s, cancellations[_i][0], cancellations[_i][1]);
    kkb_poly_cancel(s.p[0], s.p[1], s.p[2], s.ctx, &s.budget);
    for (int i = 0; i < COUNT; i++)
        expect(&s, i, cancellations[_i][2 + i]);
    end(&s);
}
END_TEST

START_TEST(a_sparse_pair_is_not_charged_as_a_dense_one)
{
    polys s;
    begin(&s, "x^80 + y^80 + a^80", "x^80 + y^80 + a^80 + 1");
    for (int i = 0; i < 100; i++)
        kkb_poly_cancel(s.p[0], s.p[1], s.p[2], s.ctx, &s.budget);
    expect(&s, 2, "1");
    ck_assert(!kkb_budget_is_spent(&s.budget));
    end(&s);
}
END_TEST

START_TEST(factors_are_sorted_by_the_parity_of_their_powers)
{
    polys s;
    begin(&s, "-6*(x - y)^4*(2*x^2 + 3*y + 1)^3*y^2*(a + 1)", "0");
    ck_assert_int_eq(kkb_poly_square_free(s.p[1], s.p[2], s.p[0], s.ctx, &s.budget),
                     KKB_HAS_REPEATS);
    expect(&s, 1, "(x - y)*y");
    expect(&s, 2, "-(2*x^2 + 3*y + 1)*(a + 1)");
    ck_assert_int_eq(kkb_poly_square_free(s.p[0], s.p[1], s.p[2], s.ctx, &s.budget),
                     KKB_SQUARE_FREE);
    end(&s);
}
END_TEST

START_TEST(what_is_too_large_or_unpaid_is_not_factored)
{
    polys s;
    begin(&s, SPARSE "*" LINEAR, "(x + 1)^2");
    ck_assert_int_eq(kkb_poly_square_free(s.expected, s.p[2], s.p[0], s.ctx, &s.budget),
                     KKB_REPEATS_UNKNOWN);
    kkb_budget_spend(&s.budget, 20000000);
    ck_assert_int_eq(kkb_poly_square_free(s.expected, s.p[2], s.p[1], s.ctx, &s.budget),
                     KKB_REPEATS_UNKNOWN);
    end(&s);
}
END_TEST

START_TEST(a_power_stops_at_each_limit)
{
    polys s;
    begin(&s, "x^100 + 1", "x + y + a + b + c + d + e + f");
    ck_assert(kkb_poly_pow(s.p[2], s.p[0], 20, s.ctx));
    expect(&s, 2, "(x^100 + 1)^20");
    ck_assert(!kkb_poly_pow(s.p[2], s.p[0], 21, s.ctx));
    ck_assert(!kkb_poly_pow(s.p[2], s.p[1], 200, s.ctx));
    fmpz_mpoly_set_ui(s.p[0], 3, s.ctx);
    ck_assert(!kkb_poly_pow(s.p[2], s.p[0], UWORD_MAX, s.ctx));
    end(&s);
}
END_TEST

Suite *solve_algebra_poly_suite(void)
{
    Suite *suite =
        TEST_SUITE("solve/algebra/poly", factors_are_sorted_by_the_parity_of_their_powers,
                   what_is_too_large_or_unpaid_is_not_factored, a_power_stops_at_each_limit,
                   a_sparse_pair_is_not_charged_as_a_dense_one);
    return test_suite_loop(suite, a_common_factor_cancels_unless_the_quotient_is_huge,
                           KKB_COUNT(cancellations));
}
