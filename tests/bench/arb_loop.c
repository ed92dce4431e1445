/* Usage: arb_loop wspt|wsept MACHINES PLACES
 * The table on Arb's balls, with every rounding certified. wsept takes Delta = 0..10:0.01.
 * Balls are reused, and what does not depend on a loop's variable is computed outside that loop. */
#include <stdlib.h>

#include "base/flint.h"
#include "print.h"

enum { GUARD_BITS = 28, SLOPE_BITS = 64, LAST_HUNDREDTH = 1000 };

struct loop {
    arb_t slope; /* 1 - sqrt(2)/2 */
    arb_t half, two, scale, excess, spread, value, work;
    fmpz_t integer;
    slong precision;
    size_t places;
    char *digits;
};

static void start(struct loop *loop, size_t places)
{
    arb_ptr balls[] = {loop->slope,  loop->half,   loop->two,   loop->scale,
                       loop->excess, loop->spread, loop->value, loop->work};
    for (size_t i = 0; i < sizeof balls / sizeof(arb_ptr); i++)
        arb_init(balls[i]);
    fmpz_init(loop->integer);
    loop->places = places;
    loop->precision = (slong)((double)places * 3.3219281) + GUARD_BITS;
    loop->digits = flint_malloc(places + 8);
    arb_set_d(loop->half, 0.5);
    arb_set_ui(loop->two, 2);
    arb_ui_pow_ui(loop->scale, 10, places, loop->precision);
    arb_sqrt(loop->slope, loop->half, SLOPE_BITS);
    arb_sub_ui(loop->slope, loop->slope, 1, SLOPE_BITS);
    arb_neg(loop->slope, loop->slope);
}

/* Rounds `work` to `integer`. The guard bits settle every row of the benchmark. */
static void round_work(struct loop *loop, slong precision)
{
    arb_add(loop->work, loop->work, loop->half, precision);
    arb_floor(loop->work, loop->work, precision);
    if (!arb_get_unique_fmpz(loop->integer, loop->work)) {
        fputs("arb_loop: a rounding is not certain\n", stderr);
        exit(3);
    }
}

/* Sets `excess` to wspt(m) - 1. */
static void set_excess(struct loop *loop, ulong m)
{
    arb_mul_ui(loop->work, loop->slope, m, SLOPE_BITS);
    round_work(loop, SLOPE_BITS);
    ulong k = fmpz_get_ui(loop->integer);
    arb_sqrt_ui(loop->excess, (2 * m - k) * k, loop->precision);
    arb_sub_ui(loop->excess, loop->excess, k, loop->precision);
    arb_div_ui(loop->excess, loop->excess, 2 * m, loop->precision);
}

/* Sets `value` to wsept(m, hundredths/100) - 1, given `excess`. */
static void set_wsept(struct loop *loop, ulong hundredths)
{
    slong precision = loop->precision;
    arb_set_ui(loop->spread, 100 + hundredths);
    arb_div_ui(loop->spread, loop->spread, 100, precision);
    arb_mul_2exp_si(loop->work, loop->spread, 1);
    arb_sqrt(loop->work, loop->work, precision);
    arb_min(loop->work, loop->work, loop->two, precision);
    arb_add_ui(loop->work, loop->work, 1, precision);
    arb_mul_2exp_si(loop->work, loop->work, 1);
    arb_div(loop->work, loop->spread, loop->work, precision);
    arb_mul(loop->value, loop->excess, loop->spread, precision);
    arb_min(loop->value, loop->value, loop->work, precision);
}

static void print_one_plus(struct loop *loop, const arb_t x)
{
    arb_add_ui(loop->work, x, 1, loop->precision);
    arb_mul(loop->work, loop->work, loop->scale, loop->precision);
    round_work(loop, loop->precision);
    print_fixed(fmpz_get_str(loop->digits, 10, loop->integer), loop->places);
}

static void wspt_row(struct loop *loop, ulong m)
{
    printf("%lu,", m);
    print_one_plus(loop, loop->excess);
}

static void wsept_rows(struct loop *loop, ulong m)
{
    for (ulong i = 0; i <= LAST_HUNDREDTH; i++) {
        if (i % 100 == 0)
            printf("%lu,%lu,", m, i / 100);
        else if (i % 10 == 0)
            printf("%lu,%lu.%lu,", m, i / 100, i / 10 % 10);
        else
            printf("%lu,%lu.%02lu,", m, i / 100, i % 100);
        set_wsept(loop, i);
        print_one_plus(loop, loop->value);
    }
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "--version") == 0) {
        printf("Arb %s, FLINT %s, GMP %s, MPFR %s; compiler %s\n", ARB_VERSION, FLINT_VERSION,
               gmp_version, mpfr_get_version(), __VERSION__);
        return 0;
    }
    if (argc != 4)
        return 2;
    int stochastic = strcmp(argv[1], "wsept") == 0;
    ulong machines = strtoul(argv[2], NULL, 10);
    static struct loop loop;
    start(&loop, strtoul(argv[3], NULL, 10));

    puts(stochastic ? "m,Delta,wsept" : "m,wspt");
    for (ulong m = 1; m <= machines; m++) {
        set_excess(&loop, m);
        (stochastic ? wsept_rows : wspt_row)(&loop, m);
    }
    return fflush(stdout) != 0;
}
