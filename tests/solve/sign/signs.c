/* The signs on one box, without subdivision. */
#include "solve/sign/signs.h"
#include "base/memory.h"
#include "support/exact_formula.h"
#include "support/formulas.h"
#include "support/suite.h"

static const kkb_context context = {0};

static kkb_signs signs_of(const char *formula, const char *over, kkb_signs goal)
{
    test_scope t;
    kkb_nodes domains = {0};
    kkb_space space;
    test_scope_init(&t, "");
    kkb_formula notes = {0};
    REQUIRE(kkb_parse_domains(&domains, &notes, &t.scope, kkb_span_of(over), &t.error) == KKB_OK,
            "%s", over);
    kkb_formula_clear(&notes);
    for (size_t i = 0; i < domains.count; i++)
        REQUIRE(kkb_expand(&domains.items[i], t.sheet.graph, domains.items[i], &t.error) == KKB_OK,
                "%s", over);
    REQUIRE(kkb_space_init(&space, t.sheet.graph, &context, &domains, 1000000, &t.error) == KKB_OK,
            "%s", t.error.message);
    const kkb_node *node = kkb_space_chart(&space, test_expand(&t, formula));
    kkb_algebra algebra = {.space = &space};
    kkb_space_load(&space, space.tape, &space.whole, 127);
    kkb_signs signs = kkb_signs_on(&algebra, node, &space.whole, goal);
    kkb_algebra_clear(&algebra);
    kkb_space_clear(&space);
    kkb_nodes_clear(&domains);
    test_scope_clear(&t);
    return signs;
}

static const struct {
    const char *formula, *over;
    kkb_signs signs;
} known[] = {
    {"x^4 - 4x^2 + 4", "x in [0, 2]", KKB_NONNEGATIVE},   /* (x^2 - 2)^2 */
    {"x^3 - 3x^2 + 3x - 1", "x in [0, 2]", KKB_ANY_SIGN}, /* (x - 1)^3 */
    {"x^3 - 3x^2 + 3x - 1", "x in (1, 2]", KKB_POSITIVE},
    {"4x/(1 + x)^2 - 1", "x in [0, inf)", KKB_NONPOSITIVE},
    {"2x y - x^2 - y^2", "x in [0, 1], y in [-1, 2]", KKB_NONPOSITIVE},
    {"(x^2 + y^2 - 2x y)(x - 1/2)", "x in [0, 1], y in [0, 1]", KKB_ANY_SIGN},
    {"x^3 - 3x^2 y + 3x y^2 - y^3", "x in [0, 1], y in [0, 1]", KKB_ANY_SIGN},
    {"x + y - 2sqrt(x y)", "x in [0, 2], y in [0, 3]", KKB_NONNEGATIVE},
    {"2sqrt(x) - x - 1", "x in [0, 3]", KKB_NONPOSITIVE},
    {"sqrt(x^2) + x", "x in [-2, -1]", KKB_ZERO},
    {"max(x, y) + min(x, y) - x - y", "x in [0, 1], y in [0, 1]", KKB_ZERO},
    {"x min(1/3, sqrt(2)) - x/3", "x in [0, 1]", KKB_ZERO},
    {"x round(sqrt(5)) - 2x", "x in [0, 1]", KKB_ZERO},
    {"if(x = 1/2, 0, 1)", "x in [0, 1]", KKB_NONNEGATIVE},
    {"exp(x) - 1 - x", "x in [0, 1]", KKB_NONNEGATIVE},
    {"exp(x) - 1 - x", "x in (0, 1]", KKB_POSITIVE},
};

START_TEST(each_method_finds_the_known_signs)
{
    for (kkb_signs goal = 0; goal < KKB_ANY_SIGN; goal++) {
        kkb_signs signs = signs_of(known[_i].formula, known[_i].over, goal);
        REQUIRE(goal == known[_i].signs ? signs == goal : kkb_signs_within(known[_i].signs, signs),
                "%s with the goal %u: %u", known[_i].formula, goal, signs);
    }
}
END_TEST

/* At the quarters of the unit square with this lower corner. */
static kkb_signs sampled_signs(test_formula f, long x0, long y0)
{
    kkb_signs signs = 0;
    mpq_t x;
    mpq_t y;
    mpq_t value;
    mpq_inits(x, y, value, NULL);
    for (long i = 0; i < 25; i++) {
        mpq_set_si(x, 4 * x0 + i % 5, 4);
        mpq_set_si(y, 4 * y0 + i / 5, 4);
        mpq_canonicalize(x);
        mpq_canonicalize(y);
        if (test_formula_value(value, f, x, y))
            signs |= kkb_signs_of(mpq_sgn(value));
    }
    mpq_clears(x, y, value, NULL);
    return signs;
}

START_TEST(no_sign_of_a_random_formula_is_lost)
{
    test_random random = test_random_seeded(_i);
    for (int trial = 0; trial < 300; trial++) {
        test_formula f = test_formula_random(&random, (test_formula_kind)_i, 3);
        long x = test_random_between(&random, -2, 1);
        long y = test_random_between(&random, -2, 1);
        kkb_buffer text = {0};
        kkb_buffer over = {0};
        kkb_put_format(&over, "x in [%ld, %ld], y in [%ld, %ld]", x, x + 1, y, y + 1);
        kkb_signs goal = (kkb_signs)test_random_between(&random, 0, 6);
        REQUIRE(kkb_signs_within(sampled_signs(f, x, y),
                                 signs_of(test_formula_text(&text, f), over.data, goal)),
                "%s over %s", text.data, over.data);
        kkb_buffer_clear(&text);
        kkb_buffer_clear(&over);
    }
}
END_TEST

Suite *solve_sign_signs_suite(void)
{
    Suite *suite = TEST_SUITE("solve/sign/signs", NULL);
    test_suite_loop(suite, each_method_finds_the_known_signs, KKB_COUNT(known));
    return test_suite_loop(suite, no_sign_of_a_random_formula_is_lost, TEST_DISGUISED + 1);
}
