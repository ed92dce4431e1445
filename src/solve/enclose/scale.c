#include "solve/enclose/scale.h"

#include "base/memory.h"
#include "number/word.h"

void kkb_scale_init(kkb_scale *scale, const kkb_interval *reach)
{
    for (int k = 0; k < KKB_LEVELS; k++)
        kkb_interval_init(&scale->least[k], 63);
    kkb_interval_set_si(&scale->least[1], 1);
    kkb_interval_div(&scale->least[0], &scale->least[1], reach);
    for (int k = 1; k < KKB_LEVELS; k++)
        kkb_interval_log(&scale->least[k], &scale->least[k - 1]);
}

void kkb_scale_clear(kkb_scale *scale)
{
    for (int k = 0; k < KKB_LEVELS; k++)
        kkb_interval_clear(&scale->least[k]);
}

int kkb_order_growth(kkb_order order)
{
    for (int k = 0; k < KKB_LEVELS; k++)
        if (order.of[k])
            return order.of[k] > 0 ? 1 : -1;
    return 0;
}

kkb_order kkb_order_times(kkb_order a, kkb_order b, long n)
{
    for (int k = 0; k < KKB_LEVELS; k++)
        a.of[k] += n * b.of[k];
    return a;
}

/* most *= x^exponent, rounded up. */
static void multiply_by_power(mpfr_t most, const kkb_interval *x, long exponent)
{
    kkb_interval y;
    kkb_interval power;
    kkb_interval_init(&y, 63);
    kkb_interval_init(&power, 63);
    kkb_word_enclose(&y, (kkb_word){exponent, KKB_ORDER_ONE});
    kkb_interval_pow(&power, x, &y);
    mpfr_mul(most, most, power.hi, MPFR_RNDU);
    kkb_interval_clear(&y);
    kkb_interval_clear(&power);
}

/* X^-p (log X)^q falls while log X >= q/p, and never exceeds (q/p)^q. */
static void multiply_by_peak(mpfr_t most, const kkb_interval *least, long p, long q)
{
    kkb_interval turn;
    kkb_interval_init(&turn, 63);
    kkb_word_enclose(&turn, (kkb_word){q, p});
    bool is_past = !q || mpfr_greaterequal_p(least[1].lo, turn.hi);
    if (is_past)
        multiply_by_power(most, &least[0], -p);
    if (q)
        multiply_by_power(most, is_past ? &least[1] : &turn, q);
    kkb_interval_clear(&turn);
}

/* For an order that tends to zero. Each later level is at most the logarithm of the leading one. */
static void set_greatest(mpfr_t most, const kkb_scale *scale, kkb_order order)
{
    int lead = 0;
    long rising = 0;
    while (lead < KKB_LEVELS - 1 && !order.of[lead])
        lead++;
    mpfr_set_ui(most, 1, MPFR_RNDN);
    for (int k = lead + 1; k < KKB_LEVELS; k++) {
        rising += KKB_MAX(order.of[k], 0);
        if (order.of[k] < 0)
            multiply_by_power(most, &scale->least[k], order.of[k]);
    }
    multiply_by_peak(most, &scale->least[lead], -order.of[lead], rising);
}

void kkb_order_range(kkb_interval *out, const kkb_scale *scale, kkb_order order)
{
    int growth = kkb_order_growth(order);
    kkb_interval_set_si(out, !growth);
    if (growth)
        set_greatest(out->hi, scale, kkb_order_times((kkb_order){{0}}, order, -growth));
    if (growth > 0) {
        mpfr_ui_div(out->lo, 1, out->hi, MPFR_RNDD);
        mpfr_set_inf(out->hi, 1);
    }
}
