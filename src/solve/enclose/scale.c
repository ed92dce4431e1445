#include "solve/enclose/scale.h"

#include "base/memory.h"
#include "number/word.h"

/* One word is precise enough for a bound on a small term. */
void kkb_scale_init(kkb_scale *scale, const kkb_interval *reach, long precision)
{
    enum { LEAST_ROOT = 16 };
    for (int k = 0; k < KKB_LEVELS; k++) {
        kkb_interval *least = &scale->least[k];
        kkb_interval_init(least, 63);
        kkb_interval_set_si(least, 1);
        if (!reach) {
            mpfr_mul_2si(least->lo, least->lo, LEAST_ROOT * precision, MPFR_RNDN); /* exact */
            kkb_interval_close_above(least, 0);
        } else if (k) {
            kkb_interval_log(least, least - 1);
        } else {
            mpfr_ui_div(least->lo, 1, reach->hi, MPFR_RNDD);
            kkb_interval_close_above(least, 0);
        }
    }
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
    kkb_interval log;
    kkb_interval_init(&turn, 63);
    kkb_interval_init(&log, 63);
    kkb_word_enclose(&turn, (kkb_word){q, p});
    if (q)
        kkb_interval_log(&log, least);
    bool is_past = !q || mpfr_greaterequal_p(log.lo, turn.hi);
    if (is_past)
        multiply_by_power(most, least, -p);
    if (q)
        multiply_by_power(most, is_past ? &log : &turn, q);
    kkb_interval_clear(&turn);
    kkb_interval_clear(&log);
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
