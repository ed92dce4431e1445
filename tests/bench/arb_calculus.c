/* Usage: arb_calculus squares|logarithms|sines TERMS PLACES, or arb_calculus integral END PLACES
 * A sum from k = 1 by a loop on Arb's balls, or an integral from 0 by one call of Arb's integrator.
 * Each value is at least 0.1, and its rounding is certified. */
#include <stdlib.h>

#include "base/flint.h"
#include "print.h"

/* A sum also gets a bit for each doubling of its terms. */
enum { GUARD_BITS = 8, INTEGRAL_GUARD_BITS = 20 };

typedef void term_function(arb_t out, ulong k, slong precision);

static void square_term(arb_t out, ulong k, slong precision)
{
    arb_one(out);
    arb_div_ui(out, out, k * k, precision);
}

static void logarithm_term(arb_t out, ulong k, slong precision)
{
    arb_log_ui(out, k, precision);
    arb_div_ui(out, out, k * k + 1, precision);
}

static void sine_term(arb_t out, ulong k, slong precision)
{
    arb_set_ui(out, k);
    arb_sin(out, out, precision);
    arb_div_ui(out, out, k, precision);
}

static void add_terms(arb_t sum, term_function *set_term, ulong terms, slong precision)
{
    arb_t term;
    arb_init(term);
    for (ulong k = 1; k <= terms; k++) {
        set_term(term, k, precision);
        arb_add(sum, sum, term, precision);
    }
    arb_clear(term);
}

/* exp(sin(x))/(1 + x^2). It has no branch cut, and a pole gives an infinite ball by itself. */
static int integrand(acb_ptr out, const acb_t x, void *work, slong order, slong precision)
{
    (void)order;
    acb_sqr(work, x, precision);
    acb_add_ui(work, work, 1, precision);
    acb_sin(out, x, precision);
    acb_exp(out, out, precision);
    acb_div(out, out, work, precision);
    return 0;
}

static void integrate(arb_t out, ulong end, slong goal)
{
    enum { VALUE, FROM, TO, WORK, COUNT };
    acb_ptr z = _acb_vec_init(COUNT);
    mag_t tolerance;
    mag_init(tolerance);
    mag_set_ui_2exp_si(tolerance, 1, -goal);
    acb_set_ui(z + TO, end);
    acb_calc_integrate(z + VALUE, integrand, z + WORK, z + FROM, z + TO, goal, tolerance, NULL,
                       goal + INTEGRAL_GUARD_BITS);
    arb_set(out, acb_realref(z + VALUE));
    mag_clear(tolerance);
    _acb_vec_clear(z, COUNT);
}

/* Returns whether the rounding is certain. */
static int print_rounded(const arb_t x, size_t places, slong precision)
{
    arb_t scaled;
    fmpz_t integer;
    arb_init(scaled);
    fmpz_init(integer);
    arb_ui_pow_ui(scaled, 10, places, precision);
    arb_mul(scaled, scaled, x, precision);
    arb_mul_2exp_si(scaled, scaled, 1);
    arb_add_ui(scaled, scaled, 1, precision);
    arb_mul_2exp_si(scaled, scaled, -1);
    arb_floor(scaled, scaled, precision);
    int is_certain = arb_get_unique_fmpz(integer, scaled);
    if (is_certain) {
        char *digits = fmpz_get_str(NULL, 10, integer);
        if (strlen(digits) == places)
            putchar('0');
        print_fixed(digits, places);
        flint_free(digits);
    }
    fmpz_clear(integer);
    arb_clear(scaled);
    return is_certain;
}

static term_function *term_named(const char *name)
{
    if (strcmp(name, "squares") == 0)
        return square_term;
    if (strcmp(name, "logarithms") == 0)
        return logarithm_term;
    return strcmp(name, "sines") == 0 ? sine_term : NULL;
}

int main(int argc, char **argv)
{
    if (argc != 4 || (!term_named(argv[1]) && strcmp(argv[1], "integral") != 0))
        return 2;
    ulong end = strtoul(argv[2], NULL, 10);
    size_t places = strtoul(argv[3], NULL, 10);
    slong precision = (slong)((double)places * 3.3219281) + GUARD_BITS;
    arb_t value;
    arb_init(value);
    if (term_named(argv[1]))
        add_terms(value, term_named(argv[1]), end, precision + (slong)FLINT_BIT_COUNT(end));
    else
        integrate(value, end, precision);
    int is_certain = print_rounded(value, places, 2 * precision);
    arb_clear(value);
    if (!is_certain) {
        fputs("arb_calculus: the rounding is not certain\n", stderr);
        return 3;
    }
    return fflush(stdout) != 0;
}
