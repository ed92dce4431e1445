/* Values through the public interface, against MPFR's own functions. */
#include "base/memory.h"
#include "support/library.h"

static const mpfr_rnd_t modes[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD, MPFR_RNDA};

/* `reference` computes the value from `rational`. */
typedef struct {
    const char *text;
    int (*reference)(mpfr_ptr out, mpq_srcptr rational, mpfr_rnd_t mode);
    const char *rational;
} known_value;

static int root_of(mpfr_ptr out, mpq_srcptr q, mpfr_rnd_t mode)
{
    return mpfr_sqrt_ui(out, mpz_get_ui(mpq_numref(q)), mode);
}

static int log_of(mpfr_ptr out, mpq_srcptr q, mpfr_rnd_t mode)
{
    return mpfr_log_ui(out, mpz_get_ui(mpq_numref(q)), mode);
}

static int pi(mpfr_ptr out, mpq_srcptr q, mpfr_rnd_t mode)
{
    (void)q;
    return mpfr_const_pi(out, mode);
}

static const known_value values[] = {
    {"0", mpfr_set_q, "0"},
    {"1/3", mpfr_set_q, "1/3"},
    {"-0.1", mpfr_set_q, "-1/10"},
    {"wspt(5)", mpfr_set_q, "6/5"},
    {"1 + 2^(-70)", mpfr_set_q, "1180591620717411303425/1180591620717411303424"},
    /* Ties and exact values that no enclosure decides. */
    {"sqrt(2) sqrt(8) + 1", mpfr_set_q, "5"},
    {"-sqrt(3) sqrt(3)", mpfr_set_q, "-3"},
    {"(sqrt(2) + sqrt(3))^2 - 2 sqrt(6) + 2", mpfr_set_q, "7"},
    {"sqrt(2) sqrt(3) - sqrt(6)", mpfr_set_q, "0"},
    {"maximum(x(1 - x), x in [0, 1])", mpfr_set_q, "1/4"},
    {"sum(abs(k - 3)/8, k=1..40)", mpfr_set_q, "353/4"},
    {"sqrt(2)", root_of, "2"},
    {"2 kk - 1", root_of, "2"},
    {"(10^40 + sqrt(7)) - 10^40", root_of, "7"},
    {"ln(3)", log_of, "3"},
    {"pi", pi, "0"},
    {"4 atan(1)", pi, "0"},
};

static int sign(int n)
{
    return (n > 0) - (n < 0);
}

/* The number, the sign of a zero, the ternary value and the flags must all be MPFR's. */
static void compare(const kkb_expr *expr, const known_value *value, mpq_srcptr q, long precision)
{
    mpfr_t expected, actual;
    mpfr_inits2(precision, expected, actual, (mpfr_ptr)NULL);
    for (size_t i = 0; i < KKB_COUNT(modes); i++) {
        mpfr_clear_flags();
        int side = value->reference(expected, q, modes[i]);
        mpfr_flags_t flags = mpfr_flags_save();
        mpfr_clear_flags();
        int ternary = 0;
        kkb_status status = kkb_expr_get_mpfr(actual, &ternary, expr, modes[i], NULL);
        REQUIRE(status == KKB_OK && mpfr_flags_save() == flags && sign(ternary) == sign(side) &&
                    mpfr_equal_p(actual, expected) &&
                    mpfr_signbit(actual) == mpfr_signbit(expected),
                "%s (%g), %ld bits, %s: status %d", value->text, mpq_get_d(q), precision,
                mpfr_print_rnd_mode(modes[i]), status);
    }
    mpfr_clears(expected, actual, (mpfr_ptr)NULL);
}

START_TEST(every_mode_and_precision_rounds_as_mpfr_does)
{
    kkb_expr *expr = test_expr(values[_i].text);
    mpq_t q;
    mpq_init(q);
    mpq_set_str(q, values[_i].rational, 10);
    for (long precision = 1; precision < 1500; precision += precision < 72 ? 1 : precision)
        compare(expr, &values[_i], q, precision);
    mpq_clear(q);
    kkb_expr_free(expr);
}
END_TEST

/* Between 1/8 and 4, these fractions meet every tie, underflow and overflow. */
START_TEST(a_narrow_exponent_range_rounds_as_mpfr_does)
{
    const known_value value = {"x", mpfr_set_q, NULL};
    kkb_expr *expr = test_expr(value.text);
    mpq_t q;
    mpq_init(q);
    mpfr_set_emin(-2);
    mpfr_set_emax(2);
    for (long n = -300; n <= 300; n++) {
        mpq_set_si(q, n, 64);
        mpq_canonicalize(q);
        SUCCEEDS(kkb_expr_bind_q(expr, "x", q, NULL));
        for (long precision = 1; precision <= 4; precision++)
            compare(expr, &value, q, precision);
    }
    ck_assert(mpfr_get_emin() == -2 && mpfr_get_emax() == 2);
    mpfr_set_emin(MPFR_EMIN_DEFAULT);
    mpfr_set_emax(MPFR_EMAX_DEFAULT);
    mpq_clear(q);
    kkb_expr_free(expr);
}
END_TEST

START_TEST(the_callers_range_and_flags_do_not_reach_the_computation)
{
    kkb_expr *expr = test_expr("exp(100)/exp(99)");
    mpfr_set_emax(8);
    mpfr_flags_restore(MPFR_FLAGS_DIVBY0, MPFR_FLAGS_ALL);
    test_expect_value(expr, "2.718281828");
    ck_assert_uint_eq(mpfr_flags_save(), MPFR_FLAGS_DIVBY0);
    mpfr_set_emax(MPFR_EMAX_DEFAULT);
    kkb_expr_free(expr);
}
END_TEST

/* The integral is Gamma(4/3). */
START_TEST(an_integral_takes_a_bound_variable)
{
    kkb_expr *expr = test_expr("a integral(exp(-(a x)^3), x=0..inf)");
    SUCCEEDS(kkb_expr_bind_si(expr, "a", 3, NULL));
    test_expect_value(expr, "0.89297951156924921122");
    kkb_expr_free(expr);
}
END_TEST

/* The value is beyond the default range, where the library computes. */
START_TEST(a_wide_exponent_range_gives_no_wrong_value)
{
    kkb_expr *expr = test_expr("exp(x)");
    MPFR_DECL_INIT(actual, 53);
    MPFR_DECL_INIT(expected, 53);
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    mpfr_set_d(expected, _i ? 1e9 : -1e9, MPFR_RNDN);
    SUCCEEDS(kkb_expr_bind_mpfr(expr, "x", expected, NULL));
    mpfr_exp(expected, expected, MPFR_RNDN);
    kkb_status status = kkb_expr_get_mpfr(actual, NULL, expr, MPFR_RNDN, NULL);
    ck_assert(status == KKB_OK ? mpfr_equal_p(actual, expected) : mpfr_nan_p(actual));
    mpfr_set_emin(MPFR_EMIN_DEFAULT);
    mpfr_set_emax(MPFR_EMAX_DEFAULT);
    kkb_expr_free(expr);
}
END_TEST

START_TEST(an_enclosure_holds_the_value_within_two_units)
{
    kkb_expr *expr = test_expr("pi");
    for (long precision = 1; precision < 300; precision++) {
        mpfr_t lo, hi, below;
        mpfr_inits2(precision, lo, hi, below, (mpfr_ptr)NULL);
        SUCCEEDS(kkb_expr_get_enclosure(lo, hi, expr, NULL));
        mpfr_const_pi(below, MPFR_RNDD);
        ck_assert(mpfr_lessequal_p(lo, below) && mpfr_less_p(below, hi));
        mpfr_nextabove(lo);
        mpfr_nextabove(lo);
        ck_assert(mpfr_lessequal_p(hi, lo));
        mpfr_clears(lo, hi, below, (mpfr_ptr)NULL);
    }
    kkb_expr_free(expr);
}
END_TEST

START_TEST(an_undecided_tie_still_has_an_enclosure)
{
    kkb_expr *expr = test_expr("sin(1)^2 + cos(1)^2");
    MPFR_DECL_INIT(lo, 53);
    MPFR_DECL_INIT(hi, 53);
    ck_assert_int_eq(kkb_expr_get_mpfr(lo, NULL, expr, MPFR_RNDU, NULL), KKB_UNDECIDED);
    ck_assert(mpfr_nan_p(lo));
    SUCCEEDS(kkb_expr_get_enclosure(lo, hi, expr, NULL));
    ck_assert(mpfr_get_d(lo, MPFR_RNDN) == 1 - 0x1p-53 && mpfr_get_d(hi, MPFR_RNDN) == 1 + 0x1p-52);
    kkb_expr_free(expr);
}
END_TEST

static void expect_text(char *text, const char *expected)
{
    ck_assert_pstr_eq(text, expected);
    kkb_free_str(text);
}

START_TEST(decimals_round_as_mpfr_prints_them)
{
    kkb_expr *expr = test_expr("n/16");
    MPFR_DECL_INIT(exact, 53);
    char *text, expected[32];
    for (long n = -40; n <= 40; n++) {
        mpfr_set_si_2exp(exact, n, -4, MPFR_RNDN);
        SUCCEEDS(kkb_expr_bind_si(expr, "n", n, NULL));
        for (size_t i = 0; i < KKB_COUNT(modes); i++) {
            mpfr_snprintf(expected, sizeof expected, "%.3R*f", modes[i], exact);
            SUCCEEDS(kkb_expr_get_str(&text, expr, 3, modes[i], NULL));
            expect_text(text, expected);
        }
    }
    kkb_expr_free(expr);
}
END_TEST

START_TEST(texts_have_significant_digits_or_a_closed_form)
{
    kkb_expr *expr = test_expr("-sqrt(20000)");
    char *text;
    SUCCEEDS(kkb_expr_get_sig_str(&text, expr, 3, MPFR_RNDA, NULL));
    expect_text(text, "-1.42e2");
    SUCCEEDS(kkb_expr_get_sig_str(&text, expr, 3, MPFR_RNDF, NULL));
    expect_text(text, "-1.41e2");
    kkb_expr_free(expr);
    expr = test_expr("sqrt(20000)");
    SUCCEEDS(kkb_expr_get_exact_str(&text, expr, NULL));
    expect_text(text, "100*sqrt(2)");
    kkb_expr_free(expr);
}
END_TEST

START_TEST(a_bad_count_or_mode_is_refused)
{
    kkb_expr *expr = test_expr("1/3");
    MPFR_DECL_INIT(x, 53);
    char *text;
    ck_assert_int_eq(kkb_expr_get_sig_str(&text, expr, 0, MPFR_RNDN, NULL), KKB_INVALID);
    ck_assert_int_eq(kkb_expr_get_str(&text, expr, -1, MPFR_RNDN, NULL), KKB_INVALID);
    ck_assert_int_eq(kkb_expr_get_str(&text, expr, 2000000000, MPFR_RNDN, NULL), KKB_LIMIT);
    ck_assert_int_eq(kkb_expr_get_str(&text, expr, 3, MPFR_RNDNA, NULL), KKB_INVALID);
    ck_assert_ptr_null(text);
    ck_assert_int_eq(kkb_expr_get_mpfr(x, NULL, expr, MPFR_RNDNA, NULL), KKB_INVALID);
    kkb_expr_free(expr);
}
END_TEST

static const struct {
    const char *text;
    kkb_status status;
} failures[] = {{"1/0", KKB_UNDEFINED},
                {"wspt(0)", KKB_UNDEFINED},
                {"x + 1", KKB_INVALID},
                {"1 < 2", KKB_INVALID},
                {"10^10^10", KKB_LIMIT}};

START_TEST(a_failure_leaves_nan_and_a_message)
{
    kkb_expr *expr = test_expr(failures[_i].text);
    kkb_error error = {0};
    int ternary = 1;
    MPFR_DECL_INIT(lo, 53);
    MPFR_DECL_INIT(hi, 53);
    mpfr_set_ui(lo, 1, MPFR_RNDN);
    ck_assert_int_eq(kkb_expr_get_mpfr(lo, &ternary, expr, MPFR_RNDN, &error), failures[_i].status);
    ck_assert(mpfr_nan_p(lo) && !ternary && error.status == failures[_i].status && *error.message);
    mpfr_set_ui(lo, 1, MPFR_RNDN);
    mpfr_set_ui(hi, 1, MPFR_RNDN);
    ck_assert_int_eq(kkb_expr_get_enclosure(lo, hi, expr, NULL), failures[_i].status);
    ck_assert(mpfr_nan_p(lo) && mpfr_nan_p(hi));
    kkb_expr_free(expr);
}
END_TEST

Suite *api_value_suite(void)
{
    Suite *suite = TEST_SUITE(
        "api/value", a_narrow_exponent_range_rounds_as_mpfr_does,
        the_callers_range_and_flags_do_not_reach_the_computation,
        an_enclosure_holds_the_value_within_two_units, an_integral_takes_a_bound_variable,
        an_undecided_tie_still_has_an_enclosure, decimals_round_as_mpfr_prints_them,
        texts_have_significant_digits_or_a_closed_form, a_bad_count_or_mode_is_refused);
    test_suite_loop(suite, every_mode_and_precision_rounds_as_mpfr_does, KKB_COUNT(values));
    test_suite_loop(suite, a_wide_exponent_range_gives_no_wrong_value, 2);
    return test_suite_loop(suite, a_failure_leaves_nan_and_a_message, KKB_COUNT(failures));
}
