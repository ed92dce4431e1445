/* Resultants and discriminants, against FLINT's own. */
#include "solve/algebra/resultant.h"
#include "support/random.h"
#include "support/suite.h"

/* Sparse, so that the degrees of the remainders skip. */
static void set_random(fmpz_mpoly_t p, test_random *random, const fmpz_mpoly_ctx_t ctx)
{
    fmpz_mpoly_zero(p, ctx);
    while (fmpz_mpoly_degree_si(p, 0, ctx) < 1 || test_random_between(random, 0, 3)) {
        ulong exponents[KKB_POLY_VARIABLES] = {0};
        for (int x = 0; x < 3; x++)
            exponents[x] = (ulong)test_random_between(random, 0, x ? 1 : 6);
        fmpz_mpoly_set_coeff_si_ui(p, test_random_between(random, -3, 3), exponents, ctx);
    }
}

static bool is_equal_up_to_sign(fmpz_mpoly_t a, const fmpz_mpoly_t b, const fmpz_mpoly_ctx_t ctx)
{
    bool is_equal = fmpz_mpoly_equal(a, b, ctx);
    fmpz_mpoly_neg(a, a, ctx);
    return is_equal || fmpz_mpoly_equal(a, b, ctx);
}

START_TEST(they_agree_with_flint_or_stop_at_the_budget)
{
    enum { P, Q, OURS, THEIRS, COUNT };
    test_random random = test_random_seeded(1);
    fmpz_mpoly_ctx_t ctx;
    fmpz_mpoly_t p[COUNT];
    fmpz_mpoly_ctx_init(ctx, KKB_POLY_VARIABLES, ORD_LEX);
    for (int i = 0; i < COUNT; i++)
        fmpz_mpoly_init(p[i], ctx);
    for (int trial = 0; trial < 500; trial++) {
        kkb_budget budget = kkb_budget_of(100000000, 0);
        set_random(p[P], &random, ctx);
        set_random(p[Q], &random, ctx);
        REQUIRE(kkb_poly_resultant(p[OURS], p[P], p[Q], 0, ctx, &budget) &&
                    fmpz_mpoly_resultant(p[THEIRS], p[P], p[Q], 0, ctx) &&
                    is_equal_up_to_sign(p[OURS], p[THEIRS], ctx),
                "resultant %d", trial);
        long cost = 100000000 - budget.work;
        REQUIRE(kkb_poly_discriminant(p[OURS], p[P], 0, ctx, &budget) &&
                    fmpz_mpoly_discriminant(p[THEIRS], p[P], 0, ctx) &&
                    is_equal_up_to_sign(p[OURS], p[THEIRS], ctx),
                "discriminant %d", trial);
        budget = kkb_budget_of(cost / 2, 0);
        REQUIRE(!cost || !kkb_poly_resultant(p[OURS], p[P], p[Q], 0, ctx, &budget),
                "resultant %d is unpaid", trial);
    }
    for (int i = 0; i < COUNT; i++)
        fmpz_mpoly_clear(p[i], ctx);
    fmpz_mpoly_ctx_clear(ctx);
}
END_TEST

Suite *solve_algebra_resultant_suite(void)
{
    return TEST_SUITE("solve/algebra/resultant", they_agree_with_flint_or_stop_at_the_budget);
}
