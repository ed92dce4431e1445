#include "report/figure/axis.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/rational.h"

/* factor * 10^exponent */
typedef struct {
    long factor, exponent;
} step;

static void set_step(mpfr_t out, step s)
{
    mpfr_set_ui(out, 10, MPFR_RNDN);
    mpfr_pow_si(out, out, s.exponent, MPFR_RNDN);
    mpfr_mul_si(out, out, s.factor, MPFR_RNDN);
}

/* The least of 1, 2 and 5 times a power of ten that cuts the axis into at most `parts`. */
static step choose_step(const kkb_axis *axis, unsigned long parts, bool integers)
{
    MPFR_DECL_INIT(least, 64);
    mpfr_sub(least, axis->hi, axis->lo, MPFR_RNDN);
    mpfr_div_ui(least, least, parts, MPFR_RNDN);
    mpfr_log10(least, least, MPFR_RNDN);
    step s = {1, mpfr_get_si(least, MPFR_RNDD)};
    mpfr_sub_si(least, least, s.exponent, MPFR_RNDN);
    mpfr_exp10(least, least, MPFR_RNDN);
    s.factor = mpfr_cmp_ui(least, 1) <= 0 ? 1 : mpfr_cmp_ui(least, 2) <= 0 ? 2 : 5;
    if (mpfr_cmp_ui(least, 5) > 0)
        s = (step){1, s.exponent + 1};
    return integers && s.exponent < 0 ? (step){1, 0} : s;
}

/* n * 10^exponent; `largest` is the number of digits of the axis's largest n. */
static void put_label(kkb_buffer *out, const mpz_t n, long exponent, long largest)
{
    long magnitude = largest + exponent;
    if (exponent <= 0 && magnitude > -4) {
        kkb_put_scaled(out, n, (size_t)-exponent);
    } else if (exponent > 0 && magnitude <= 7) {
        kkb_put_integer(out, n);
        kkb_put_repeated(out, '0', mpz_sgn(n) ? (size_t)exponent : 0);
    } else if (mpz_sgn(n)) {
        kkb_put_scaled(out, n, (size_t)largest - 1);
        kkb_put_format(out, "e%ld", magnitude - 1);
    } else {
        kkb_put_char(out, '0');
    }
}

static long digits_of(const mpz_t n)
{
    kkb_buffer text = {0};
    kkb_put_integer(&text, n);
    long digits = (long)text.length - (mpz_sgn(n) < 0);
    kkb_buffer_clear(&text);
    return digits;
}

static void add_ticks(kkb_axis *axis, mpz_t first, mpz_t last, step s)
{
    MPFR_DECL_INIT(value, KKB_AXIS_BITS);
    mpz_mul_si(first, first, s.factor);
    mpz_mul_si(last, last, s.factor);
    long largest = KKB_MAX(digits_of(first), digits_of(last));
    for (; mpz_cmp(first, last) <= 0 && axis->tick_count < KKB_MAX_TICKS;
         mpz_add_ui(first, first, (unsigned long)s.factor)) {
        kkb_tick *tick = &axis->ticks[axis->tick_count++];
        set_step(value, (step){1, s.exponent});
        mpfr_mul_z(value, value, first, MPFR_RNDN);
        tick->at = kkb_axis_position(axis, value);
        if (axis->is_logarithmic)
            kkb_put_format(&tick->label, "1e%ld", mpfr_get_si(value, MPFR_RNDN));
        else
            put_label(&tick->label, first, s.exponent, largest);
    }
}

/* A range that the working precision cannot resolve is one value, and gets room around it. */
static void widen(kkb_axis *axis, bool padded)
{
    MPFR_DECL_INIT(room, KKB_AXIS_BITS);
    mpfr_sub(room, axis->hi, axis->lo, MPFR_RNDN);
    bool is_flat =
        mpfr_zero_p(room) || (mpfr_regular_p(axis->hi) &&
                              mpfr_get_exp(room) < mpfr_get_exp(axis->hi) - KKB_AXIS_BITS / 2);
    if (is_flat && mpfr_zero_p(axis->hi))
        mpfr_set_ui(room, 32, MPFR_RNDN);
    else if (is_flat)
        mpfr_abs(room, axis->hi, MPFR_RNDN);
    mpfr_div_2ui(room, room, 5, MPFR_RNDN);
    if (is_flat || padded) {
        mpfr_sub(axis->lo, axis->lo, room, MPFR_RNDN);
        mpfr_add(axis->hi, axis->hi, room, MPFR_RNDN);
    }
}

/* The tick at or next to an end; one that misses it by a hair counts as on it. */
static void tick_near(mpz_t out, mpfr_t end, step s, bool is_lo, bool moves_end)
{
    MPFR_DECL_INIT(size, KKB_AXIS_BITS);
    MPFR_DECL_INIT(steps, KKB_AXIS_BITS);
    bool down = is_lo == moves_end;
    set_step(size, s);
    mpfr_div(steps, end, size, MPFR_RNDN);
    mpfr_add_d(steps, steps, down ? 1e-9 : -1e-9, MPFR_RNDN);
    mpfr_get_z(out, steps, down ? MPFR_RNDD : MPFR_RNDU);
    if (moves_end)
        mpfr_mul_z(end, size, out, MPFR_RNDN);
}

static void mark(kkb_axis *axis, int flags, unsigned long parts)
{
    mpz_t first;
    mpz_t last;
    mpz_inits(first, last, NULL);
    step s = choose_step(axis, parts, flags & (KKB_AXIS_INTEGERS | KKB_AXIS_LOGARITHMIC));
    tick_near(first, axis->lo, s, true, flags & KKB_AXIS_ENDS_ON_TICKS);
    tick_near(last, axis->hi, s, false, flags & KKB_AXIS_ENDS_ON_TICKS);
    add_ticks(axis, first, last, s);
    mpz_clears(first, last, NULL);
}

static void clear_ticks(kkb_axis *axis)
{
    while (axis->tick_count)
        kkb_buffer_clear(&axis->ticks[--axis->tick_count].label);
}

void kkb_axis_init(kkb_axis *axis, const mpfr_t lo, const mpfr_t hi, int flags)
{
    enum { CHARACTERS_ACROSS = 64 };
    *axis = (kkb_axis){.is_logarithmic = flags & KKB_AXIS_LOGARITHMIC};
    mpfr_inits2(KKB_AXIS_BITS, axis->lo, axis->hi, NULL);
    mpfr_set(axis->lo, lo, MPFR_RNDN);
    mpfr_set(axis->hi, hi, MPFR_RNDN);
    widen(axis, flags & KKB_AXIS_PADDED);
    mark(axis, flags, 8);
    /* Labels side by side must not run into each other. */
    for (unsigned long parts = 4; parts >= 2 && !(flags & KKB_AXIS_ENDS_ON_TICKS); parts /= 2) {
        if ((kkb_axis_label_width(axis) + 3) * (size_t)axis->tick_count <= CHARACTERS_ACROSS)
            break;
        clear_ticks(axis);
        mark(axis, flags, parts);
    }
}

void kkb_axis_clear(kkb_axis *axis)
{
    clear_ticks(axis);
    mpfr_clears(axis->lo, axis->hi, NULL);
}

double kkb_axis_position(const kkb_axis *axis, const mpfr_t value)
{
    MPFR_DECL_INIT(offset, 64);
    MPFR_DECL_INIT(length, 64);
    mpfr_sub(offset, value, axis->lo, MPFR_RNDN);
    mpfr_sub(length, axis->hi, axis->lo, MPFR_RNDN);
    mpfr_div(offset, offset, length, MPFR_RNDN);
    double position = mpfr_get_d(offset, MPFR_RNDN);
    return KKB_MAX(KKB_MIN(position, 1e9), -1e9);
}

size_t kkb_axis_label_width(const kkb_axis *axis)
{
    size_t width = 0;
    for (int i = 0; i < axis->tick_count; i++)
        width = KKB_MAX(width, axis->ticks[i].label.length);
    return width;
}
