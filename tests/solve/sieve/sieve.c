/* What the sieve keeps, against maximizers that are known in closed form and exact values. */
#include "solve/sieve/sieve.h"
#include "solve/sieve/routine.h"
#include "support/grid.h"
#include "support/suite.h"

enum { WORK = 40000000 };

typedef struct {
    test_scope t;
    kkb_nodes domains;
    kkb_space space;
    kkb_sifting sifted;
} problem;

/* On a square in x and y. */
static void sift(problem *p, const char *formula, const char *lo, const char *hi, int flags,
                 long work)
{
    static const kkb_context context = {0};
    *p = (problem){0};
    test_scope_init(&p->t, "");
    kkb_graph *g = p->t.sheet.graph;
    const kkb_node *end = hi ? test_expand(&p->t, hi) : kkb_leaf(g, KKB_OP_INFINITY, 1);
    for (int i = 0; i < 2; i++)
        kkb_nodes_push(&p->domains, kkb_domain(g, test_read(&p->t, i ? "y" : "x"),
                                               test_expand(&p->t, lo), end, flags));
    ck_assert(kkb_space_init(&p->space, g, &context, &p->domains, work, &p->t.error) == KKB_OK);
    kkb_sift(&p->sifted, &p->space, kkb_space_chart(&p->space, test_expand(&p->t, formula)));
}

static void end(problem *p)
{
    kkb_sifting_clear(&p->sifted);
    kkb_space_clear(&p->space);
    kkb_nodes_clear(&p->domains);
    test_scope_clear(&p->t);
}

/* The box that holds the point in its closure, or NULL. */
static const kkb_box *box_at(const kkb_sifting *sifted, mpq_srcptr x, mpq_srcptr y)
{
    for (const kkb_box *box = sifted->boxes; box < sifted->boxes + sifted->count; box++)
        if (mpq_cmp(box->lo[0], x) <= 0 && mpq_cmp(x, box->hi[0]) <= 0 &&
            mpq_cmp(box->lo[1], y) <= 0 && mpq_cmp(y, box->hi[1]) <= 0)
            return box;
    return NULL;
}

static const struct {
    const char *formula, *lo, *hi;
    int flags;
    const char *maximizers[9]; /* x and y of each, as coordinates */
} located[] = {
    {"-100 (y - x^2)^2 - (x - 1)^2", "-5", "10", 0, {"1", "1"}},
    {"-(x - 1/3)^4 - (x + y)^2", "-1", "1", 0, {"1/3", "-1/3"}},
    /* Ties, and a lead that doubles cannot see. */
    {"-(9 x^2 - 1)^2 - (y^2 - 4)^2",
     "-3",
     "3",
     0,
     {"1/3", "2", "1/3", "-2", "-1/3", "2", "-1/3", "-2"}},
    {"1 - (x^2 - 1)^2 - y^2 + (x^3 - 3 x)/10^30", "-2", "2", 0, {"-1", "0", "1", "0"}},
    {"cos(pi x) + cos(pi y)", "-1", "2", 0, {"0", "0", "0", "2", "2", "0", "2", "2"}},
    /* Faces, at ends that are no doubles, and with a slope of zero or a convex formula there. */
    {"x - y", "1/3", "7/10", 0, {"7/10", "1/3"}},
    {"x - (y - x/2)^2", "0", "1/3", 0, {"1/3", "1/6"}},
    {"-x^2 - y^2", "0", "1", 0, {"0", "0"}},
    {"x y", "-1/3", "1/3", 0, {"1/3", "1/3", "-1/3", "-1/3"}},
    {"-(x - 10^-17)^2 - (y - 1 + 10^-17)^2", "0", "1", 0, {"10^-17", "1 - 10^-17"}},
    /* Open ends, and a singular face that is beaten. The coordinate of x = 1 is 1/2. */
    {"x - y", "0", "1", KKB_OPEN_LO | KKB_OPEN_HI, {"1", "0"}},
    {"log(x) + log(y) - 2 x - 4 y", "0", "1", KKB_OPEN_LO, {"1/2", "1/4"}},
    {"exp(-(x - 1)^2 - (y - 3)^2)", "0", NULL, KKB_OPEN_HI, {"1/2", "3/4"}},
    /* Kinks, a cusp, and a jump whose higher side is only approached. */
    {"-abs(x - 1/3) - max(y, -2 y)", "-1", "1", 0, {"1/3", "0"}},
    {"-sqrt(x^2 + y^2)", "-1", "2", 0, {"0", "0"}},
    {"if(x < 1/3, x, -1) - abs(y)", "-1", "1", 0, {"1/3", "0"}},
    /* A peak far narrower than any box that is tried. */
    {"2 exp(-10^24 ((x - 1/7)^2 + (y - 1/9)^2)) - x^2 - y^2", "-1", "1", 0, {"1/7", "1/9"}},
};

START_TEST(each_maximizer_gets_a_small_box)
{
    problem p;
    sift(&p, located[_i].formula, located[_i].lo, located[_i].hi, located[_i].flags, WORK);
    size_t count = 0;
    for (const char *const *at = located[_i].maximizers; *at && KKB_HAS_BANDS; at += 2, count++) {
        const kkb_box *box = box_at(&p.sifted, kkb_number_of(test_expand(&p.t, at[0])),
                                    kkb_number_of(test_expand(&p.t, at[1])));
        REQUIRE(box, "%s loses (%s, %s)", located[_i].formula, at[0], at[1]);
        for (int i = 0; i < 2; i++) {
            const kkb_box *whole = &p.space.whole;
            ck_assert_int_gt(kkb_space_level(&p.space, box, i), 16);
            ck_assert_uint_eq(box->open_lo & kkb_bit(i), mpq_equal(box->lo[i], whole->lo[i])
                                                             ? whole->open_lo & kkb_bit(i)
                                                             : 0);
            ck_assert_uint_eq(box->open_hi & kkb_bit(i), mpq_equal(box->hi[i], whole->hi[i])
                                                             ? whole->open_hi & kkb_bit(i)
                                                             : 0);
            ck_assert(mpq_cmp(p.sifted.incumbent.lo[i], whole->lo[i]) > 0 &&
                      mpq_cmp(p.sifted.incumbent.hi[i], whole->hi[i]) < 0);
        }
    }
    ck_assert_uint_eq(p.sifted.count, count);
    end(&p);
}
END_TEST

static const struct {
    const char *formula, *lo, *hi;
    int flags;
} left_whole[] = {
    {"-(x^2 + y^2 - 1)^2", "-2", "2", 0},        /* a ridge */
    {"-abs(y - sin(x))", "-2", "2", 0},          /* one with a kink */
    {"min(1, 3 - x^2 - y^2)", "-2", "2", 0},     /* a plateau */
    {"sin(x)^2 + cos(x)^2 - y^2", "-2", "2", 0}, /* an axis that cancels */
    {"sin(9 y) (x - (x - 1))^2", "-2", "2", 0},
    {"-x^2", "-2", "2", 0},                           /* one that is absent */
    {"1/((x - 1/3)^2 + y^2) + 10^9 x", "-2", "2", 0}, /* a pole */
    {"sqrt(x + 1) - y^2", "-2", "2", 0},              /* a gap */
    {"-exp(-x) - y", "0", NULL, KKB_OPEN_HI},         /* a supremum at infinity */
    {"-(x - 1/3)^2 - y^2", "-9", "9", KKB_INTEGERS},
    {"z - x^2 - y^2", "-2", "2", 0},
    {"maximum(x k - k^2, k in [0, 1]) - y^2", "-2", "2", 0},
    {"-x^2 - y^2", "10^30", "10^30 + 1", 0}, /* domains that doubles cannot cut */
    {"-x^2 - y^2", "0", "10^-400", 0},
    {"-x^2 - y^2", "0", "10^400", 0},
    {"10^400 (1 - x^2 - y^2)", "-2", "2", 0},
};

START_TEST(it_gives_up_cheaply)
{
    problem p;
    sift(&p, left_whole[_i].formula, left_whole[_i].lo, left_whole[_i].hi, left_whole[_i].flags,
         WORK);
    REQUIRE(!p.sifted.count, "%s", left_whole[_i].formula);
    ck_assert_int_lt(WORK - p.space.budget.work, 100000);
    end(&p);
}
END_TEST

START_TEST(it_leaves_most_of_a_short_budget)
{
    problem p;
    sift(&p, "sin(99 x y) cos(97 x + y) - (x + y)^2 + x^2 + 2 x y + y^2", "-9", "9", 0, 40000);
    ck_assert_uint_eq(p.sifted.count, 0);
    ck_assert_int_gt(p.space.budget.work, 25000);
    ck_assert(p.sifted.has_incumbent == KKB_HAS_BANDS);
    end(&p);
}
END_TEST

static bool holds(kkb_band x, mpq_srcptr value)
{
    MPFR_DECL_INIT(lo, 53);
    MPFR_DECL_INIT(hi, 53);
    mpfr_set_d(lo, x.lo, MPFR_RNDN);
    mpfr_set_d(hi, x.hi, MPFR_RNDN);
    return mpfr_cmp_q(lo, value) <= 0 && mpfr_cmp_q(hi, value) >= 0;
}

/* The grid has 25 points, and passes over those where the formula is undefined. */
START_TEST(a_routine_encloses_exact_values)
{
    test_random random = test_random_seeded(7);
    for (int i = 0; i < 2000 * KKB_HAS_BANDS; i++) {
        test_grid s;
        kkb_routine routine;
        test_grid_begin(&s, &random, TEST_KINKED, i % 2 ? "2" : "1/64");
        ck_assert(kkb_routine_init(&routine, &s.space, s.charted));
        kkb_band box[2];
        for (int j = 0; j < 2; j++)
            box[j] = (kkb_band){mpq_get_d(s.space.whole.lo[j]), mpq_get_d(s.space.whole.hi[j])};
        kkb_register value = kkb_routine_run(&routine, routine.on_box, box);
        int defined = 0;
        for (; test_grid_advance(&s); defined++)
            REQUIRE(value.regularity != KKB_NOWHERE && holds(value.range, s.value), "%s",
                    kkb_buffer_text(&s.text));
        kkb_space_load(&s.space, s.space.tape, &s.space.whole, 255);
        REQUIRE((value.regularity < KKB_DEFINED || defined == 25) &&
                    (value.regularity < KKB_SMOOTH ||
                     kkb_enclose(s.space.tape, s.charted)->regularity == KKB_SMOOTH),
                "%s", kkb_buffer_text(&s.text));
        kkb_routine_clear(&routine);
        test_grid_end(&s);
    }
}
END_TEST

/* So no point outside the boxes reaches the greatest enclosure on them. */
START_TEST(random_formulas_keep_their_maximizers)
{
    test_random random = test_random_seeded(8);
    int sifted_count = 0;
    for (int i = 0; i < 1500; i++) {
        test_grid s;
        kkb_sifting sifted;
        MPFR_DECL_INIT(upper, 255);
        test_grid_begin(&s, &random, TEST_KINKED, i % 2 ? "2" : "4/3");
        kkb_sift(&sifted, &s.space, s.charted);
        mpfr_set_inf(upper, -1);
        for (size_t j = 0; j < sifted.count; j++) {
            kkb_space_load(&s.space, s.space.tape, &sifted.boxes[j], 255);
            mpfr_max(upper, upper, kkb_enclose(s.space.tape, s.charted)->hi, MPFR_RNDU);
        }
        while (sifted.count && test_grid_advance(&s))
            REQUIRE(box_at(&sifted, s.at[0], s.at[1]) || mpfr_cmp_q(upper, s.value) > 0, "%s",
                    kkb_buffer_text(&s.text));
        sifted_count += sifted.count > 0;
        kkb_sifting_clear(&sifted);
        test_grid_end(&s);
    }
    ck_assert_int_ge(sifted_count, 50L * KKB_HAS_BANDS);
}
END_TEST

Suite *solve_sieve_sieve_suite(void)
{
    Suite *suite =
        TEST_SUITE("solve/sieve/sieve", it_leaves_most_of_a_short_budget,
                   a_routine_encloses_exact_values, random_formulas_keep_their_maximizers);
    test_suite_loop(suite, each_maximizer_gets_a_small_box, KKB_COUNT(located));
    return test_suite_loop(suite, it_gives_up_cheaply, KKB_COUNT(left_whole));
}
