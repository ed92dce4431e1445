/* Roots, against formulas whose roots are known by construction. */
#include "solve/roots/roots.h"
#include "support/formulas.h"
#include "support/random.h"
#include "support/suite.h"

enum { BITS = 80, PLACES = 10 };

static const kkb_context context = {0};

/* The `exact` nodes do not outlive the call. */
static kkb_roots roots_of(const char *formula, long lo, long hi, int flags)
{
    test_scope t;
    kkb_roots roots = {0};
    test_scope_init(&t, "");
    kkb_graph *g = t.sheet.graph;
    const kkb_node *domain =
        kkb_domain(g, test_read(&t, "x"), kkb_integer(g, lo),
                   hi < 0 ? kkb_leaf(g, KKB_OP_INFINITY, 1) : kkb_integer(g, hi), flags);
    REQUIRE(kkb_find_roots(&roots, g, &context, test_expand(&t, formula), domain,
                           (kkb_goal){.bits = BITS}, &t.error) == KKB_OK,
            "%s", t.error.message);
    test_scope_clear(&t);
    return roots;
}

static bool is_certified_at(const kkb_root *root, const mpfr_t x)
{
    return root->is_certified && mpfr_lessequal_p(root->range.lo, x) &&
           mpfr_lessequal_p(x, root->range.hi) &&
           kkb_interval_width_exponent(&root->range) <= -BITS;
}

/* A product of powers of x^2 - n: a root at sqrt(n) if the exponent is positive, else a pole. */
static void put_product(kkb_buffer *text, long *exponents, test_random *random)
{
    kkb_put(text, test_random_one_in(random, 2) ? "(x + 1)" : "10^(-200) (x + 1)");
    for (long n = 0; n < PLACES; n++) {
        exponents[n] = test_random_one_in(random, 2) ? test_random_between(random, -2, 3) : 0;
        if (exponents[n])
            kkb_put_format(text, " * (x^2 - %ld)^(%ld)", n, exponents[n]);
    }
}

START_TEST(every_root_is_certified_and_no_pole_is)
{
    test_random random = test_random_seeded(_i);
    kkb_buffer text = {0};
    long exponents[PLACES];
    put_product(&text, exponents, &random);
    long lo = test_random_between(&random, 0, 1);
    long hi = test_random_one_in(&random, 2) ? 3 : -1;
    int flags = (int)test_random_between(&random, 0, KKB_OPEN_LO | KKB_OPEN_HI | KKB_INTEGERS);
    if (flags & KKB_INTEGERS) /* at least two of them, so that the formula is defined somewhere */
        lo = 0;
    kkb_roots roots = roots_of(text.data, lo, hi, flags);
    long last = hi < 0 ? PLACES - 1 : hi * hi - !!(flags & KKB_OPEN_HI);
    size_t count = 0;
    MPFR_DECL_INIT(x, 2000);
    for (long n = lo + !!(flags & KKB_OPEN_LO); n <= last; n++) {
        mpfr_sqrt_ui(x, (unsigned long)n, MPFR_RNDN);
        if (exponents[n] <= 0 || (flags & KKB_INTEGERS && !mpfr_integer_p(x)))
            continue;
        REQUIRE(count < roots.count && is_certified_at(&roots.items[count], x),
                "%s from %ld to %ld, flags %d: no root at sqrt(%ld)", text.data, lo, hi, flags, n);
        count++;
    }
    REQUIRE(count == roots.count, "%s: %zu rows, not %zu", text.data, roots.count, count);
    kkb_roots_clear(&roots);
    kkb_buffer_clear(&text);
}
END_TEST

START_TEST(roots_that_accumulate_do_not_hide_the_others)
{
    enum { EASY = 100 };
    kkb_roots roots = roots_of("sin(1/x)", 0, 1, KKB_OPEN_LO);
    MPFR_DECL_INIT(x, 2000);
    ck_assert_uint_gt(roots.count, EASY);
    ck_assert(!roots.items[0].is_certified && mpfr_zero_p(roots.items[0].range.lo));
    for (unsigned long n = 1; n <= EASY; n++) {
        mpfr_const_pi(x, MPFR_RNDN);
        mpfr_mul_ui(x, x, n, MPFR_RNDN);
        mpfr_ui_div(x, 1, x, MPFR_RNDN);
        REQUIRE(is_certified_at(&roots.items[roots.count - n], x), "no root at 1/(%lu pi)", n);
    }
    kkb_roots_clear(&roots);
}
END_TEST

Suite *solve_roots_roots_suite(void)
{
    Suite *suite = TEST_SUITE("solve/roots/roots", roots_that_accumulate_do_not_hide_the_others);
    return test_suite_loop(suite, every_root_is_certified_and_no_pole_is, 60);
}
