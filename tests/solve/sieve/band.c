/* Bands against MPFR at 300 bits, in each rounding mode of the machine. */
#include <fenv.h>

#include "solve/sieve/band.h"
#include "support/random.h"
#include "support/suite.h"

enum { CASES = 20000, PRECISION = 300 };

static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};

static double random_end(test_random *random)
{
    static const double edges[] = {0,      1,     0.5, 0x1p-480, 0x1p480, 0x1p240, 0x1p-240, M_PI,
                                   M_PI_2, 332.7, 340, 710,      0x1p30,  1e22,    HUGE_VAL};
    static const long reaches[] = {0, 2, 9, 60, 479};
    double sign = test_random_one_in(random, 2) ? 1 : -1;
    if (test_random_one_in(random, 5))
        return sign * TEST_PICK(random, edges);
    long reach = TEST_PICK(random, reaches);
    return sign * ldexp((double)(test_random_bits(random) >> 11U | 1ULL << 52U),
                        (int)test_random_between(random, -reach, reach) - 53);
}

static kkb_band random_band(test_random *random)
{
    double a = random_end(random);
    double b = test_random_one_in(random, 3) ? a : random_end(random);
    return (kkb_band){kkb_band_at(fmin(a, b)).lo, kkb_band_at(fmax(a, b)).hi};
}

/* An end, or a finite member between them. */
static void pick_member(mpfr_t out, test_random *random, kkb_band x)
{
    double lo = fmax(x.lo, -1e300);
    double hi = fmin(x.hi, 1e300);
    double between = lo + (hi - lo) * (double)test_random_between(random, -8, 16) / 8;
    mpfr_set_d(out, between >= hi ? hi : fmax(between, lo), MPFR_RNDN);
}

static bool is_tame(double x)
{
    return x == 0 || isinf(x) || (fabs(x) >= 0x1p-481 && fabs(x) <= 0x1p481);
}

static bool holds(kkb_band x, mpfr_srcptr value)
{
    return is_tame(x.lo) && is_tame(x.hi) && x.lo < HUGE_VAL && x.hi > -HUGE_VAL &&
           mpfr_cmp_d(value, x.lo) >= 0 && mpfr_cmp_d(value, x.hi) <= 0;
}

/* For a point, and a result of ordinary size. */
static bool is_narrow(kkb_band result, kkb_band x, double absolute)
{
    double size = kkb_band_size(result);
    return x.lo < x.hi || size > 1e140 || size < 1e-140 || fabs(x.lo) > 1e3 ||
           result.hi - result.lo <= 1e-11 * size + absolute;
}

START_TEST(arithmetic_holds_the_true_result)
{
    static const struct {
        kkb_band (*ours)(kkb_band, kkb_band);
        int (*truth)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
    } operations[] = {{kkb_band_add, mpfr_add},
                      {kkb_band_sub, mpfr_sub},
                      {kkb_band_mul, mpfr_mul},
                      {kkb_band_div, mpfr_div}};
    test_random random = test_random_seeded(1);
    MPFR_DECL_INIT(a, 53);
    MPFR_DECL_INIT(b, 53);
    MPFR_DECL_INIT(value, 1600); /* a sum is exact */
    for (int i = 0; i < 4 * CASES; i++) {
        kkb_band x = random_band(&random);
        kkb_band y = random_band(&random);
        pick_member(a, &random, x);
        pick_member(b, &random, y);
        fesetround(modes[_i]);
        kkb_band result = operations[i % 4].ours(x, y);
        fesetround(FE_TONEAREST);
        operations[i % 4].truth(value, a, b, MPFR_RNDN);
        REQUIRE(!mpfr_number_p(value) || holds(result, value), "%d on [%a, %a] and [%a, %a]", i % 4,
                x.lo, x.hi, y.lo, y.hi);
    }
}
END_TEST

START_TEST(functions_hold_the_true_result)
{
    static const struct {
        kkb_band (*ours)(kkb_band);
        int (*truth)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
        double absolute; /* the error that it is allowed */
    } functions[] = {{kkb_band_sqrt, mpfr_sqrt, 0},
                     {kkb_band_abs, mpfr_abs, 0},
                     {kkb_band_exp, mpfr_exp, 0},
                     {kkb_band_sin, mpfr_sin, 1e-11},
                     {kkb_band_cos, mpfr_cos, 1e-11}};
    test_random random = test_random_seeded(2);
    MPFR_DECL_INIT(a, 53);
    MPFR_DECL_INIT(value, PRECISION);
    for (int i = 0; i < 5 * CASES; i++) {
        kkb_band x = i % 5 ? random_band(&random) : kkb_band_abs(random_band(&random));
        pick_member(a, &random, x);
        fesetround(modes[_i]);
        kkb_band result = functions[i % 5].ours(x);
        fesetround(FE_TONEAREST);
        functions[i % 5].truth(value, a, MPFR_RNDN);
        REQUIRE(holds(result, value) && is_narrow(result, x, functions[i % 5].absolute),
                "%d on [%a, %a]", i % 5, x.lo, x.hi);
    }
}
END_TEST

START_TEST(powers_hold_the_true_result)
{
    static const unsigned exponents[] = {1, 2, 3, 4, 5, 7, 20, 1023, 1024};
    test_random random = test_random_seeded(3);
    MPFR_DECL_INIT(a, 53);
    MPFR_DECL_INIT(value, PRECISION);
    for (int i = 0; i < CASES; i++) {
        kkb_band x = random_band(&random);
        unsigned n = TEST_PICK(&random, exponents);
        pick_member(a, &random, x);
        fesetround(modes[_i]);
        kkb_band result = kkb_band_power(x, n);
        fesetround(FE_TONEAREST);
        mpfr_pow_ui(value, a, n, MPFR_RNDN);
        REQUIRE(holds(result, value) && is_narrow(result, x, 0) && (n % 2 || result.lo >= 0),
                "[%a, %a]^%u", x.lo, x.hi, n);
    }
}
END_TEST

START_TEST(conversion_rounds_outward)
{
    static const long exponents[] = {0, 479, 480, 481, 499, 501, 1023, 1030, 1074, 5000};
    kkb_interval x;
    kkb_interval_init(&x, PRECISION);
    for (size_t i = 0; i < 4 * KKB_COUNT(exponents); i++) {
        mpfr_const_pi(x.lo, MPFR_RNDN);
        mpfr_mul_si(x.lo, x.lo, i & 1U ? 1 : -1, MPFR_RNDN);
        mpfr_mul_2si(x.lo, x.lo, exponents[i / 4] * (i & 2U ? 1 : -1) - 1, MPFR_RNDN);
        mpfr_set(x.hi, x.lo, MPFR_RNDN);
        ck_assert(holds(kkb_band_of(&x), x.lo));
    }
    kkb_interval_clear(&x);
    ck_assert(isinf(kkb_band_at(NAN).lo) && isinf(kkb_band_at(NAN).hi));
}
END_TEST

Suite *solve_sieve_band_suite(void)
{
    if (!KKB_HAS_BANDS)
        return suite_create("solve/sieve/band");
    Suite *suite = TEST_SUITE("solve/sieve/band", conversion_rounds_outward);
    test_suite_loop(suite, arithmetic_holds_the_true_result, KKB_COUNT(modes));
    test_suite_loop(suite, functions_hold_the_true_result, KKB_COUNT(modes));
    return test_suite_loop(suite, powers_hold_the_true_result, KKB_COUNT(modes));
}
