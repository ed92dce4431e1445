#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "number/special/parts.h"

#define LAMBERT_NEEDS "x >= -1/e, and a branch of 0 or -1; lambertw(x, -1) also needs x < 0"

/* clang-format off */
static const kkb_function lower_w = {
    "lambertw", NULL, 2, 2, kkb_ball_lower_w, kkb_series_lower_w,
    .domain = kkb_lower_w_domain, .positive = "-x", .nonnegative = "x + exp(-1)",
    .needs = LAMBERT_NEEDS,
    .shape = kkb_falling, .lowest = -INFINITY, .highest = -1, .at_exponential = kkb_exact_lower_w,
    .slope = "exp(-lambertw(x, -1))/(1 + lambertw(x, -1))",
    .forms = {{-0.25, 0, .formula = "ln(-x) - ln(-ln(-x)) + t*ln(-2*ln(-x))/ln(-x)"}}};

static const kkb_function functions[] = {
    {"sinh", "\\sinh", 1, 1, acb_sinh, acb_poly_sinh_series,
     .rounded = mpfr_sinh, .shape = kkb_rising,
     .formula = "(exp(x) - exp(-x))/2", .slope = "cosh(x)"},

    {"cosh", "\\cosh", 1, 1, acb_cosh, acb_poly_cosh_series,
     .rounded = mpfr_cosh, .shape = kkb_cosh_shape,
     .formula = "(exp(x) + exp(-x))/2", .slope = "sinh(x)"},

    {"tanh", "\\tanh", 1, 1, acb_tanh, kkb_series_tanh,
     .rounded = mpfr_tanh, .shape = kkb_rising,
     .formula = "1 - 2/(exp(2*x) + 1)", .slope = "1 - tanh(x)^2"},

    {"asinh", NULL, 1, 1, kkb_ball_asinh, kkb_series_asinh,
     .rounded = mpfr_asinh, .shape = kkb_rising,
     .formula = "ln(x + sqrt(x^2 + 1))", .slope = "1/sqrt(x^2 + 1)",
     .forms = {{-INFINITY, -1, .formula = "-asinh(-x)"}}},

    {"acosh", NULL, 1, 1, acb_acosh, kkb_series_acosh,
     .domain = kkb_acosh_domain, .nonnegative = "x - 1", .needs = "an argument of at least 1",
     .rounded = mpfr_acosh, .shape = kkb_rising, .lowest = 0, .highest = INFINITY,
     .formula = "ln(x + sqrt(x^2 - 1))", .slope = "1/sqrt(x^2 - 1)"},

    {"atanh", NULL, 1, 1, acb_atanh, kkb_series_atanh,
     .domain = kkb_atanh_domain, .positive = "1 - x^2", .needs = "an argument in (-1, 1)",
     .rounded = mpfr_atanh, .shape = kkb_rising,
     .formula = "ln((1 + x)/(1 - x))/2", .slope = "1/(1 - x^2)"},

    {"sec", "\\sec", 1, 1, acb_sec, kkb_series_sec,
     .domain = kkb_off_cos_zeros, .nonzero = "cos(x)",
     .needs = "an argument off its poles, the odd multiples of pi/2",
     .shape = kkb_sec_shape, .formula = "1/cos(x)", .slope = "sin(x)/cos(x)^2"},

    {"csc", "\\csc", 1, 1, acb_csc, kkb_series_csc,
     .domain = kkb_off_sin_zeros, .nonzero = "sin(x)",
     .needs = "an argument off its poles, the multiples of pi",
     .shape = kkb_csc_shape, .formula = "1/sin(x)", .slope = "-cos(x)/sin(x)^2"},

    {"cot", "\\cot", 1, 1, acb_cot, kkb_series_cot,
     .domain = kkb_off_sin_zeros, .nonzero = "sin(x)",
     .needs = "an argument off its poles, the multiples of pi",
     .shape = kkb_cot_shape, .formula = "cos(x)/sin(x)", .slope = "-1/sin(x)^2"},

    {"Gamma", "\\Gamma", 1, 1, acb_gamma, acb_poly_gamma_series,
     .domain = kkb_gamma_domain, .positive = "max(x, x - floor(x))",
     .needs = "an argument off its poles 0, -1, -2, ...",
     .shape = kkb_gamma_shape, .max_precision = 1 << 16, .exact = kkb_exact_gamma,
     .slope = "Gamma(x)*(harmonic(x - 1) - euler)",
     .forms = {{1, INFINITY, .formula = "factorial(x)/x"},
               {-16, 1, .formula = "Gamma(x + 1)/x"}}},

    {"factorial", NULL, 1, 1, kkb_ball_factorial, kkb_series_factorial,
     .domain = kkb_factorial_domain, .positive = "max(x + 1, x - floor(x))",
     .needs = "an argument off its poles -1, -2, -3, ...",
     .shape = kkb_factorial_shape, .max_precision = 1 << 16, .exact = kkb_exact_factorial,
     .slope = "factorial(x)*(harmonic(x) - euler)",
     .forms = {{1, INFINITY, .formula = "sqrt(2*pi*x)*exp(x*ln(x) - x)"
                                        "*exp(1/(12*x) - 1/(360*x^3) + t/(1260*x^5))"},
               {-16, 0, .formula = "factorial(x + 1)/(x + 1)"}}},

    {"binomial", NULL, 2, 2, .bivariate = &kkb_binomial,
     .positive = "max(max(x + 1, x - floor(x)), 1 + floor(y) + floor(-y))",
     .needs = "an integer below, if there is a negative integer above",
     .max_precision = 1 << 16, .exact = kkb_exact_binomial,
     .slope = "binomial(x, y)*(harmonic(x) - harmonic(x - y))",
     .holes = "sin(pi*min(x + 1, 1/2))*sin(pi*min(y + 1, 1/2))*sin(pi*min(x - y + 1, 1/2))",
     .forms = {{-INFINITY, INFINITY, .formula = "factorial(x)/(factorial(y)*factorial(x - y))"}}},

    {"harmonic", NULL, 1, 1, kkb_ball_harmonic, kkb_series_harmonic,
     .domain = kkb_factorial_domain, .positive = "max(x + 1, x - floor(x))",
     .needs = "an argument off its poles -1, -2, -3, ...",
     .shape = kkb_harmonic_shape, .max_precision = 1 << 15, .max_at_naturals = 1 << 17,
     .exact = kkb_exact_harmonic,
     .forms = {{1, INFINITY, .formula = "ln(x) + (euler + 1/(2*x) - 1/(12*x^2)"
                                        "+ 1/(120*x^4) - t/(252*x^6))",
                .holds_for_derivatives = true},
               {-16, 0, .formula = "harmonic(x + 1) - 1/(x + 1)", .holds_for_derivatives = true}}},

    {"zeta", "\\zeta", 1, 1, acb_zeta, kkb_series_zeta,
     .domain = kkb_zeta_domain, .nonzero = "x - 1", .needs = "an argument other than 1, its pole",
     .shape = kkb_zeta_shape, .max_precision = 1 << 14, .max_at_naturals = 1 << 16,
     .exact = kkb_exact_zeta,
     .forms = {{2, INFINITY, .formula = "1 + 2^-x + 3^-x*(1 + 3*t/(x - 1))"},
               {0.75, 1.25, .formula = "1/(x - 1) + euler + t*(x - 1)/7"}}},

    {"erf", NULL, 1, 1, acb_hypgeom_erf, acb_hypgeom_erf_series,
     .shape = kkb_rising, .lowest = -1, .highest = 1, .max_precision = 1 << 17,
     .exact = kkb_zero_at_zero, .slope = "2*exp(-x^2)/sqrt(pi)",
     .forms = {{1, INFINITY, .formula = "1 - erfc(x)"},
               {-INFINITY, -1, .formula = "erfc(-x) - 1"}}},

    {"erfc", NULL, 1, 1, acb_hypgeom_erfc, acb_hypgeom_erfc_series,
     .shape = kkb_falling, .lowest = 0, .highest = 2, .max_precision = 1 << 17,
     .exact = kkb_one_at_zero, .slope = "-2*exp(-x^2)/sqrt(pi)",
     .forms = {{1, INFINITY, .formula = "exp(-x^2)/(sqrt(pi)*x)"
                                        "*(1 - 1/(2*x^2) + 3/(4*x^4) - 15*t/(8*x^6))"},
               {-INFINITY, -1, .formula = "2 - erfc(-x)"}}},

    {"lambertw", NULL, 1, 2, kkb_ball_w, kkb_series_w, .lower_branch = &lower_w,
     .domain = kkb_w_domain, .nonnegative = "x + exp(-1)", .needs = LAMBERT_NEEDS,
     .shape = kkb_rising, .lowest = -1, .highest = INFINITY,
     .exact = kkb_zero_at_zero, .at_exponential = kkb_exact_w,
     .slope = "exp(-lambertw(x))/(1 + lambertw(x))",
     .forms = {{3, INFINITY, .formula = "ln(x) - ln(ln(x)) + 2*t*ln(ln(x))/ln(x)"}}},
};
/* clang-format on */

const kkb_function *kkb_function_at(size_t i)
{
    return i < KKB_COUNT(functions) ? &functions[i] : NULL;
}

const kkb_function *kkb_function_named(const char *name)
{
    for (size_t i = 0; i < KKB_COUNT(functions); i++)
        if (strcmp(functions[i].name, name) == 0)
            return &functions[i];
    return NULL;
}
