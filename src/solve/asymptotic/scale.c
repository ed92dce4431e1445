#include "solve/asymptotic/scale.h"

#include "base/memory.h"
#include "number/word.h"

/* One word is precise enough for a bound on a small term. */
void kkb_scale_init(kkb_scale *scale, const kkb_interval *reach, long precision)
{
    enum { LEAST_ROOT = 16 };
    kkb_interval *least = scale->least;
    for (int k = 0; k < KKB_LEVELS; k++) {
        kkb_interval_init(&least[k], 63);
        kkb_interval_set_si(&least[k], 1);
    }
    if (reach)
        kkb_interval_div(&least[0], &least[1], reach);
    for (int k = 0; k < KKB_LEVELS; k++) {
        if (!reach) {
            mpfr_set_ui_2exp(least[k].lo, 1, LEAST_ROOT * precision, MPFR_RNDN); /* exact */
            kkb_interval_close_above(&least[k], 0);
        } else if (k) {
            kkb_interval_log(&least[k], &least[k - 1]);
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

/* The upper end of `most` is the bound, here and below. */
static void multiply_by_power(kkb_interval *most, const kkb_interval *x, long exponent)
{
    kkb_interval y;
    kkb_interval power;
    kkb_interval_init(&y, 63);
    kkb_interval_init(&power, 63);
    kkb_word_enclose(&y, (kkb_word){exponent, KKB_ORDER_ONE});
    kkb_interval_pow(&power, x, &y);
    kkb_interval_mul(&y, most, &power);
    kkb_interval_swap(&y, most);
    kkb_interval_clear(&y);
    kkb_interval_clear(&power);
}

/* X^-p (log X)^q falls while log X >= q/p, and never exceeds (q/p)^q. */
static void multiply_by_peak(kkb_interval *most, const kkb_interval *least, long p, long q)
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
static void enclose_falling(kkb_interval *most, const kkb_scale *scale, kkb_order order)
{
    int lead = 0;
    long rising = 0;
    while (lead < KKB_LEVELS - 1 && !order.of[lead])
        lead++;
    kkb_interval_set_si(most, 1);
    for (int k = lead + 1; k < KKB_LEVELS; k++) {
        rising += KKB_MAX(order.of[k], 0);
        if (order.of[k] < 0)
            multiply_by_power(most, &scale->least[k], order.of[k]);
    }
    multiply_by_peak(most, &scale->least[lead], -order.of[lead], rising);
    mpfr_set_zero(most->lo, 1);
}

void kkb_order_range(kkb_interval *out, const kkb_scale *scale, kkb_order order)
{
    int growth = kkb_order_growth(order);
    kkb_interval one;
    kkb_interval falling;
    kkb_interval_init(&one, 63);
    kkb_interval_init(&falling, 63);
    kkb_interval_set_si(&one, 1);
    if (growth)
        enclose_falling(&falling, scale, kkb_order_times((kkb_order){{0}}, order, -growth));
    if (growth > 0)
        kkb_interval_div(out, &one, &falling);
    else
        kkb_interval_set(out, growth ? &falling : &one);
    out->regularity = KKB_SMOOTH;
    kkb_interval_clear(&one);
    kkb_interval_clear(&falling);
}
