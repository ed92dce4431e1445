/* The covering on formulas whose answer is known: a solution is planted in a thin and singular set,
   or all the points can be tried. */
#include "solve/cover/cover.h"
#include "support/random.h"
#include "support/suite.h"

enum { VARIABLES = 4, REACH = 2 };

typedef struct {
    test_random random;
    kkb_budget budget;
    kkb_system system;
    const fmpz_mpoly_ctx_struct *ctx;
    fmpz point[KKB_POLY_VARIABLES];
} trial;

static void begin(trial *t)
{
    t->budget = kkb_budget_of(1500000, 0);
    kkb_system_init(&t->system, &t->budget);
    t->ctx = t->system.pool.ctx;
    for (int x = 0; x < VARIABLES; x++)
        t->point[x] = test_random_between(&t->random, -REACH, REACH);
}

static void value_at(fmpz_t out, trial *t, const fmpz_mpoly_t p)
{
    fmpz *values[KKB_POLY_VARIABLES];
    for (int x = 0; x < KKB_POLY_VARIABLES; x++)
        values[x] = &t->point[x];
    fmpz_mpoly_evaluate_all_fmpz(out, p, values, t->ctx);
}

/* Adds a few products of up to three factors, each of which is zero at the point. Its coefficients
   in one variable then often vanish together. */
static void add_singular(fmpz_mpoly_t p, trial *t)
{
    fmpz_mpoly_t term;
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(term, t->ctx);
    fmpz_mpoly_init(factor, t->ctx);
    for (long i = test_random_between(&t->random, 2, 3); i > 0; i--) {
        fmpz_mpoly_set_si(term, test_random_between(&t->random, -2, 2), t->ctx);
        for (long j = test_random_between(&t->random, 1, 3); j > 0; j--) {
            long x = test_random_between(&t->random, 0, VARIABLES - 1);
            fmpz_mpoly_gen(factor, x, t->ctx);
            fmpz_mpoly_sub_si(factor, factor, t->point[x], t->ctx);
            fmpz_mpoly_mul(term, term, factor, t->ctx);
        }
        fmpz_mpoly_add(p, p, term, t->ctx);
    }
    fmpz_mpoly_clear(term, t->ctx);
    fmpz_mpoly_clear(factor, t->ctx);
}

static const kkb_logic *random_atom(trial *t, kkb_signs accepted)
{
    fmpz_mpoly_t p;
    fmpz_mpoly_init(p, t->ctx);
    fmpz_mpoly_set_si(p, accepted & KKB_ZERO ? 0 : kkb_signs_example(accepted), t->ctx);
    add_singular(p, t);
    const kkb_logic *f = kkb_atom(&t->system, kkb_pool_store(&t->system.pool, p), accepted);
    fmpz_mpoly_clear(p, t->ctx);
    return f;
}

static kkb_answer solve(trial *t, const kkb_logic *f)
{
    int priority[KKB_POLY_VARIABLES] = {0};
    for (int x = 0; x < VARIABLES; x++)
        priority[x] = (int)test_random_between(&t->random, 0, 99);
    kkb_model model;
    kkb_model_init(&model);
    kkb_answer answer = kkb_cover(&model, &t->system, f, priority);
    kkb_model_clear(&model);
    return answer;
}

/* The sum of the squared distances from the point is at most 0, so it is the only solution. */
static const kkb_logic *pinned(trial *t, unsigned variables)
{
    fmpz_mpoly_t sum;
    fmpz_mpoly_t offset;
    fmpz_mpoly_init(sum, t->ctx);
    fmpz_mpoly_init(offset, t->ctx);
    KKB_EACH_VARIABLE (x, variables) {
        fmpz_mpoly_gen(offset, x, t->ctx);
        fmpz_mpoly_sub_si(offset, offset, t->point[x], t->ctx);
        fmpz_mpoly_mul(offset, offset, offset, t->ctx);
        fmpz_mpoly_add(sum, sum, offset, t->ctx);
    }
    const kkb_logic *f =
        kkb_atom(&t->system, kkb_pool_store(&t->system.pool, sum), KKB_NONPOSITIVE);
    fmpz_mpoly_clear(sum, t->ctx);
    fmpz_mpoly_clear(offset, t->ctx);
    return f;
}

START_TEST(a_planted_solution_is_never_covered)
{
    enum { TRIALS = 300 };
    trial t = {.random = test_random_seeded(1)};
    int found = 0;
    for (int i = 0; i < TRIALS; i++) {
        begin(&t);
        const kkb_logic *f = pinned(&t, (unsigned)test_random_between(&t.random, 0, 15));
        for (long j = test_random_between(&t.random, 2, 5); j > 0; j--)
            f = kkb_and(&t.system, random_atom(&t, (kkb_signs)test_random_between(&t.random, 1, 6)),
                        f);
        kkb_answer answer = solve(&t, f);
        REQUIRE(answer != KKB_NO, "trial %d", i);
        found += answer == KKB_YES;
        kkb_system_clear(&t.system);
    }
    ck_assert_int_ge(found, TRIALS * 9 / 10);
}
END_TEST

/* Every variable is an integer within REACH of zero. */
static bool is_true(trial *t, const kkb_logic *f, unsigned bound)
{
    if (bound) {
        int x = __builtin_ctz(bound);
        bool has_witness = false;
        for (t->point[x] = -REACH; t->point[x] <= REACH && !has_witness; t->point[x]++)
            has_witness = is_true(t, f, bound & (bound - 1));
        return has_witness;
    }
    fmpz value = 0; /* it stays small */
    switch (f->kind) {
    case KKB_ATOM: value_at(&value, t, f->poly->poly); return kkb_signs_of(value) & f->accepted;
    case KKB_NOT: return !is_true(t, f->a, 0);
    case KKB_AND: return is_true(t, f->a, 0) && is_true(t, f->b, 0);
    case KKB_EXISTS: return is_true(t, f->a, f->bound);
    default: return true;
    }
}

static const kkb_logic *within_reach(trial *t, unsigned variables, const kkb_logic *f)
{
    fmpz_mpoly_t p;
    fmpz_mpoly_init(p, t->ctx);
    KKB_EACH_VARIABLE (x, variables) {
        fmpz_mpoly_gen(p, x, t->ctx);
        fmpz_mpoly_mul(p, p, p, t->ctx);
        fmpz_mpoly_sub_si(p, p, (slong)REACH * REACH, t->ctx);
        f = kkb_and(&t->system,
                    kkb_atom(&t->system, kkb_pool_store(&t->system.pool, p), KKB_NONPOSITIVE), f);
    }
    fmpz_mpoly_clear(p, t->ctx);
    return f;
}

START_TEST(quantified_integers_agree_with_enumeration)
{
    enum { TRIALS = 300 };
    trial t = {.random = test_random_seeded(2)};
    int counts[3] = {0};
    for (int i = 0; i < TRIALS; i++) {
        begin(&t);
        kkb_system *s = &t.system;
        s->integers = (1U << VARIABLES) - 1;
        const kkb_logic *f = random_atom(&t, (kkb_signs)test_random_between(&t.random, 1, 6));
        const kkb_logic *g = random_atom(&t, (kkb_signs)test_random_between(&t.random, 1, 6));
        f = (test_random_one_in(&t.random, 2) ? kkb_and : kkb_or)(s, f, g);
        f = kkb_not(s, kkb_exists(s, 8, within_reach(&t, 8, f)));
        f = within_reach(&t, 3, kkb_not(s, kkb_exists(s, 4, within_reach(&t, 4, f))));
        kkb_answer answer = solve(&t, f);
        REQUIRE(!answer || (answer == KKB_YES) == is_true(&t, f, 3), "trial %d", i);
        counts[answer]++;
        kkb_system_clear(s);
    }
    ck_assert_int_le(counts[KKB_UNSETTLED], TRIALS / 10);
    ck_assert_int_ge(counts[KKB_NO], TRIALS / 20);
    ck_assert_int_ge(counts[KKB_YES], TRIALS / 20);
}
END_TEST

Suite *solve_cover_cover_suite(void)
{
    return TEST_SUITE("solve/cover/cover", a_planted_solution_is_never_covered,
                      quantified_integers_agree_with_enumeration);
}
