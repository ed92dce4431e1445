/* The search's directed roundings, each where a bound is tight to its last bit. */
#include <string.h>

#include "solve/enclose/asymptotic.h"
#include "solve/enclose/jet.h"
#include "solve/optimize/branch_and_bound.h"
#include "solve/roots/roots.h"
#include "support/formulas.h"
#include "support/sample.h"
#include "support/suite.h"

static const kkb_context context = {0};

/* A formula in x, on a closed interval. If it holds y too, that is in [1/3, 2/3]. */
typedef struct {
    test_scope t;
    kkb_nodes domains;
    kkb_branch_and_bound bb;
    kkb_space *space; /* that of `bb` */
    const kkb_node *charted;
} problem;

static void add_domain(problem *p, const char *name, const char *lo, const char *hi)
{
    kkb_nodes_push(&p->domains, kkb_domain(p->t.sheet.graph, test_read(&p->t, name),
                                           test_expand(&p->t, lo), test_expand(&p->t, hi), 0));
}

static void begin(problem *p, const char *formula, const char *lo, const char *hi)
{
    *p = (problem){.bb = {.depth = 20, .guard = 40}, .space = &p->bb.space};
    test_scope_init(&p->t, "");
    kkb_graph *graph = p->t.sheet.graph;
    add_domain(p, "x", lo, hi);
    if (strchr(formula, 'y'))
        add_domain(p, "y", "1/3", "2/3");
    REQUIRE(kkb_space_init(p->space, graph, &context, &p->domains, 1000000, &p->t.error) == KKB_OK,
            "%s", p->t.error.message);
    p->charted = p->bb.objective = kkb_space_chart(p->space, test_expand(&p->t, formula));
    p->bb.algebra.space = p->space;
    mpfr_init2(p->bb.lower, 8);
    mpfr_set_inf(p->bb.lower, -1);
    kkb_space_load(p->space, p->space->tape, &p->space->whole, 63);
}

/* On the whole domain, with no bound yet. The problem owns it. */
static kkb_candidate *add_candidate(problem *p)
{
    MPFR_DECL_INIT(infinity, 8);
    mpfr_set_inf(infinity, 1);
    kkb_candidate *c = kkb_candidate_new(
        &p->space->whole, kkb_stratum_of(&p->bb.strata, p->space, p->charted), infinity);
    kkb_candidates_add(&p->bb.finished, c);
    return c;
}

static void end(problem *p)
{
    kkb_candidates_clear(&p->bb.finished);
    kkb_strata_clear(&p->bb.strata);
    kkb_algebra_clear(&p->bb.algebra);
    kkb_box_clear(&p->bb.incumbent);
    mpfr_clear(p->bb.lower);
    kkb_space_clear(p->space);
    kkb_nodes_clear(&p->domains);
    test_scope_clear(&p->t);
}

/* The sign of u + k u^2 - s/2^n, with u = x - 1. */
static int parabola_sign(const mpq_t x, long k, long s, long n)
{
    mpq_t u;
    mpq_t sum;
    mpq_inits(u, sum, NULL);
    mpq_set(u, x);
    mpz_sub(mpq_numref(u), mpq_numref(u), mpq_denref(u));
    mpq_set_si(sum, k, 1);
    mpq_mul(sum, sum, u);
    mpq_mul(sum, sum, u);
    mpq_add(sum, sum, u);
    mpq_mul_2exp(sum, sum, (mp_bitcnt_t)n);
    int sign = mpq_cmp_si(sum, s, 1);
    mpq_clears(u, sum, NULL);
    return sign;
}

/* At the centre, the value and the slope are exact, so no other rounding hides a wrong one. */
START_TEST(a_newton_step_keeps_a_root_that_is_next_to_a_short_number)
{
    long k = _i / 2 - 1;
    long s = _i % 2 ? 1 : -1;
    for (long n = 40; n <= 80; n += 10) {
        problem p;
        kkb_box box;
        kkb_buffer text = {0};
        kkb_put_format(&text, "(x - 1) + (%ld)*(x - 1)^2 - (%ld)/2^%ld", k, s, n);
        begin(&p, text.data, "1 - 1/2^36", "1 + 1/2^36");
        kkb_box_init_set(&box, &p.space->whole);
        kkb_equation *equation = &(kkb_equation){.value = p.charted};
        ck_assert_int_eq(kkb_newton_step(&box, p.space, &equation, 1, 1, 63), KKB_NEWTON_UNIQUE);
        ck_assert(!kkb_box_extended(&box) || kkb_box_width_exponent(&box, 0) < -55);
        REQUIRE(parabola_sign(box.lo[0], k, s, n) <= 0 && parabola_sign(box.hi[0], k, s, n) >= 0,
                "the root of %s is lost", text.data);
        kkb_box_clear(&box);
        kkb_buffer_clear(&text);
        end(&p);
    }
}
END_TEST

START_TEST(a_newton_step_keeps_the_root_for_each_value_of_another_axis)
{
    problem p;
    kkb_box box;
    begin(&p, "x - y", "0", "1");
    kkb_box_init_set(&box, &p.space->whole);
    kkb_equation *equation = &(kkb_equation){.value = p.charted};
    ck_assert_int_eq(kkb_newton_step(&box, p.space, &equation, 1, 1, 63), KKB_NEWTON_UNIQUE);
    ck_assert(mpq_cmp_ui(box.lo[0], 1, 4) > 0 && mpq_cmp(box.lo[0], box.lo[1]) <= 0);
    ck_assert(mpq_cmp_ui(box.hi[0], 3, 4) < 0 && mpq_cmp(box.hi[0], box.hi[1]) >= 0);
    kkb_box_clear(&box);
    end(&p);
}
END_TEST

/* The value is exactly 1 at the centre, and more at 1/2, by far less than one bit. */
START_TEST(the_mean_value_form_keeps_a_tiny_rise)
{
    problem p;
    begin(&p, "1 + x (1 - x^2)/2^1000", "-1", "1");
    kkb_candidate *c = add_candidate(&p);
    ck_assert(kkb_examine(&p.bb, c));
    ck_assert(mpfr_number_p(c->upper) && mpfr_cmp_ui(c->upper, 1) > 0);
    end(&p);
}
END_TEST

/* Only at a few bits can the roundings of y^n/n! add up to what it lacks of exp(y). That is least
   where y is n, and both are 96 at the far end here. */
START_TEST(the_estimate_of_an_exponential_stays_below_it)
{
    MPFR_DECL_INIT(least, 200);
    kkb_interval range;
    kkb_interval_init(&range, 63);
    mpfr_set_ui(least, 96, MPFR_RNDN);
    mpfr_exp(least, least, MPFR_RNDD);
    for (long precision = 2; precision <= 8; precision++) {
        problem p;
        kkb_asymptotic_facts facts;
        begin(&p, "exp(48/x^(1/4))", "0", "1/16");
        const kkb_box *box = &p.space->whole;
        kkb_tape_begin(p.space->tape, precision);
        kkb_interval_set_ends(kkb_tape_input(p.space->tape, p.space->coordinates[0]), box->lo[0],
                              box->hi[0]);
        ck_assert(kkb_asymptotic_enclose(&range, &facts, p.space, p.charted, box, 0, false));
        ck_assert(facts.diverges && mpfr_lessequal_p(range.lo, least));
        end(&p);
    }
    kkb_interval_clear(&range);
}
END_TEST

START_TEST(a_jet_covers_a_reach_that_is_finer_than_the_tape)
{
    problem p;
    kkb_interval reach;
    begin(&p, "x", "0", "1/3");
    kkb_jets jets = {.space = p.space};
    kkb_interval_init(&reach, 200);
    kkb_interval_set_q(&reach, p.space->whole.hi[0]);
    ck_assert(test_interval_contains(kkb_jet_range(&jets, kkb_jet_variable(&jets, &reach)),
                                     p.space->whole.hi[0]));
    kkb_interval_clear(&reach);
    kkb_jets_clear(&jets);
    end(&p);
}
END_TEST

START_TEST(round_switches_at_the_half_that_the_box_holds)
{
    problem p;
    kkb_switch s;
    begin(&p, "round(x)", "2.4", "2.6");
    ck_assert(kkb_switch_of(&s, p.space, p.charted));
    ck_assert(test_folds_to(s.branches[0], "2") && test_folds_to(s.branches[2], "3"));
    end(&p);
}
END_TEST

/* The maximum 1 is known to 8 bits, and a rival has reached 1 - 2^-20. That misses 40 bits. */
START_TEST(a_rival_is_not_rounded_up_to_the_maximum)
{
    problem p;
    begin(&p, "1 - x/2^20", "0", "1");
    p.bb.goal.bits = 40;
    mpfr_set_ui(p.bb.lower, 1, MPFR_RNDN);
    kkb_candidate *c = add_candidate(&p);
    mpfr_set_prec(c->reached, 63);
    mpfr_set_d(c->reached, 1 - 0x1p-20, MPFR_RNDN);
    ck_assert_int_ge(kkb_witness_shortfall(&p.bb, c), 20);
    end(&p);
}
END_TEST

/* Every point is a root. The narrow inside is enclosed more finely than the end that it joins. */
START_TEST(a_stretch_of_roots_keeps_its_lower_end)
{
    problem p;
    kkb_roots roots = {0};
    begin(&p, "floor(x)", "1/3", "1/3 + 1/2^100");
    p.space->whole.open_lo = 1;
    kkb_find_roots_in(&roots, p.space, p.charted, (kkb_goal){.bits = 10});
    ck_assert_uint_eq(roots.count, 1);
    ck_assert(test_interval_contains(&roots.items[0].range, p.space->whole.lo[0]));
    kkb_roots_clear(&roots);
    end(&p);
}
END_TEST

Suite *solve_enclose_outward_suite(void)
{
    Suite *suite =
        TEST_SUITE("solve/enclose/outward", the_mean_value_form_keeps_a_tiny_rise,
                   the_estimate_of_an_exponential_stays_below_it,
                   a_jet_covers_a_reach_that_is_finer_than_the_tape,
                   round_switches_at_the_half_that_the_box_holds,
                   a_rival_is_not_rounded_up_to_the_maximum, a_stretch_of_roots_keeps_its_lower_end,
                   a_newton_step_keeps_the_root_for_each_value_of_another_axis);
    return test_suite_loop(suite, a_newton_step_keeps_a_root_that_is_next_to_a_short_number, 6);
}
