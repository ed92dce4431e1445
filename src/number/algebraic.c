#include "number/algebraic.h"

#include <stdlib.h>

#include "base/memory.h"

void kkb_algebraic_init(kkb_algebraic *x)
{
    fmpz_poly_init(x->minimal);
    fmpz_poly_set_coeff_si(x->minimal, 1, 1);
    fmpq_init(x->lo);
    fmpq_init(x->hi);
}

void kkb_algebraic_clear(kkb_algebraic *x)
{
    fmpz_poly_clear(x->minimal);
    fmpq_clear(x->lo);
    fmpq_clear(x->hi);
}

void kkb_algebraic_set(kkb_algebraic *out, const kkb_algebraic *x)
{
    fmpz_poly_set(out->minimal, x->minimal);
    fmpq_set(out->lo, x->lo);
    fmpq_set(out->hi, x->hi);
}

void kkb_algebraic_set_fmpq(kkb_algebraic *out, const fmpq_t q)
{
    fmpz_poly_set_fmpz(out->minimal, fmpq_numref(q));
    fmpz_poly_neg(out->minimal, out->minimal);
    fmpz_poly_set_coeff_fmpz(out->minimal, 1, fmpq_denref(q));
    fmpq_set(out->lo, q);
    fmpq_set(out->hi, q);
}

static slong bits_of(const fmpq_t q)
{
    return (slong)fmpq_height_bits(q);
}

/* p has no rational root, so some precision shows the sign. */
static int sign_at(const fmpz_poly_t p, const fmpq_t q)
{
    arb_t x;
    arb_t y;
    arb_init(x);
    arb_init(y);
    for (slong precision = bits_of(q) + 64; arb_contains_zero(y); precision *= 2) {
        arb_set_fmpq(x, q, precision);
        arb_fmpz_poly_evaluate_arb(y, p, x, precision);
    }
    int sign = arb_is_positive(y) ? 1 : -1;
    arb_clear(x);
    arb_clear(y);
    return sign;
}

/* hi - lo is below 2^-closeness, and above a quarter of that. */
static slong closeness(const fmpq *lo, const fmpq *hi)
{
    fmpq_t width;
    fmpq_init(width);
    fmpq_sub(width, hi, lo);
    slong bits = (slong)fmpz_bits(fmpq_denref(width)) - (slong)fmpz_bits(fmpq_numref(width)) - 1;
    fmpq_clear(width);
    return bits;
}

static slong accuracy(const kkb_algebraic *x)
{
    return closeness(x->lo, x->hi);
}

/* Keeps the side of q that has the root. `below` is the polynomial's sign at lo. */
static void cut_at(kkb_algebraic *x, const fmpq_t q, int below)
{
    if (fmpq_cmp(x->lo, q) < 0 && fmpq_cmp(q, x->hi) < 0)
        fmpq_set(sign_at(x->minimal, q) == below ? x->lo : x->hi, q);
}

/* Cuts 2^-bits to either side of Newton's step from lo, which is only a guess. */
static void cut_by_newton(kkb_algebraic *x, const fmpz_poly_t slope, slong bits, int below)
{
    slong precision = 2 * (labs(bits) + bits_of(x->lo)) + 64;
    arb_ptr t = _arb_vec_init(3);
    fmpq_t q;
    fmpq_init(q);
    arb_set_fmpq(t, x->lo, precision);
    arb_fmpz_poly_evaluate_arb(t + 1, x->minimal, t, precision);
    arb_fmpz_poly_evaluate_arb(t + 2, slope, t, precision);
    arb_div(t + 1, t + 1, t + 2, precision);
    arb_sub(t, t, t + 1, precision);
    for (int side = -1; side <= 1 && arb_is_finite(t); side += 2) {
        arf_get_fmpz_fixed_si(fmpq_numref(q), arb_midref(t), -bits - 1);
        fmpz_add_si(fmpq_numref(q), fmpq_numref(q), 2L * side);
        fmpz_one(fmpq_denref(q));
        (bits < -1 ? fmpq_mul_2exp : fmpq_div_2exp)(q, q, (ulong)labs(bits + 1));
        cut_at(x, q, below);
    }
    fmpq_clear(q);
    _arb_vec_clear(t, 3);
}

/* Abbott's quadratic refinement: the gain doubles while Newton's steps hit. */
static void refine(kkb_algebraic *x, slong bits)
{
    if (kkb_algebraic_is_rational(x) || accuracy(x) >= bits)
        return;
    int below = sign_at(x->minimal, x->lo);
    fmpz_poly_t slope;
    fmpq_t middle;
    fmpz_poly_init(slope);
    fmpq_init(middle);
    fmpz_poly_derivative(slope, x->minimal);
    for (slong gain = 4, had; (had = accuracy(x)) < bits;) {
        slong aim = KKB_MIN(had + gain, bits);
        if (aim > had + 2)
            cut_by_newton(x, slope, aim + 2, below);
        if (accuracy(x) >= aim) {
            gain *= 2;
            continue;
        }
        gain = KKB_MAX(gain / 2, 4);
        fmpq_add(middle, x->lo, x->hi);
        fmpq_div_2exp(middle, middle, 1);
        cut_at(x, middle, below);
    }
    fmpz_poly_clear(slope);
    fmpq_clear(middle);
}

/* By at least a bit. */
static void narrow(kkb_algebraic *x)
{
    if (!kkb_algebraic_is_rational(x))
        refine(x, accuracy(x) + 2 + labs(accuracy(x)) / 2);
}

void kkb_algebraic_enclose(arb_t out, kkb_algebraic *x, slong bits)
{
    refine(x, bits);
    slong size = (slong)fmpz_bits(fmpq_numref(x->lo)) - (slong)fmpz_bits(fmpq_denref(x->lo));
    slong precision = bits + KKB_MAX(size, 0) + 8;
    arb_t hi;
    arb_init(hi);
    arb_set_fmpq(out, x->lo, precision);
    arb_set_fmpq(hi, x->hi, precision);
    arb_union(out, out, hi, precision);
    arb_clear(hi);
}

/* No root but 0 is below the inverse of twice the largest coefficient. */
void kkb_algebraic_get_interval(kkb_interval *out, kkb_algebraic *x)
{
    refine(x, (slong)mpfr_get_prec(out->lo) + labs(fmpz_poly_max_bits(x->minimal)) + 2);
    fmpq_get_mpfr(out->lo, x->lo, MPFR_RNDD);
    fmpq_get_mpfr(out->hi, x->hi, MPFR_RNDU);
    out->regularity = KKB_DEFINED;
}

double kkb_algebraic_estimate(kkb_algebraic *x)
{
    refine(x, 20);
    return fmpq_get_d(x->lo);
}

/* Their intervals meet. The common part has at most one root, which is then both numbers. */
static bool are_equal(const kkb_algebraic *x, const kkb_algebraic *y)
{
    if (!fmpz_poly_equal(x->minimal, y->minimal))
        return false;
    return kkb_algebraic_is_rational(x) ||
           sign_at(x->minimal, fmpq_cmp(x->lo, y->lo) > 0 ? x->lo : y->lo) !=
               sign_at(x->minimal, fmpq_cmp(x->hi, y->hi) < 0 ? x->hi : y->hi);
}

int kkb_algebraic_compare(kkb_algebraic *x, kkb_algebraic *y)
{
    for (bool is_first = true; x != y; is_first = false) {
        if (fmpq_cmp(x->hi, y->lo) < 0)
            return -1;
        if (fmpq_cmp(x->lo, y->hi) > 0)
            return 1;
        if (is_first && are_equal(x, y))
            break;
        bool is_wider = !kkb_algebraic_is_rational(x) &&
                        (kkb_algebraic_is_rational(y) || accuracy(x) <= accuracy(y));
        narrow(is_wider ? x : y);
    }
    return 0;
}

/* The nearest integer strictly above x, or below it. */
static void integer_beyond(fmpz_t out, kkb_algebraic *x, bool is_above)
{
    fmpz_t other;
    fmpz_init(other);
    for (refine(x, 2);; narrow(x)) {
        (is_above ? fmpz_fdiv_q : fmpz_cdiv_q)(out, fmpq_numref(x->lo), fmpq_denref(x->lo));
        (is_above ? fmpz_fdiv_q : fmpz_cdiv_q)(other, fmpq_numref(x->hi), fmpq_denref(x->hi));
        if (fmpz_equal(out, other))
            break;
    }
    fmpz_add_si(out, out, is_above ? 1 : -1);
    fmpz_clear(other);
}

/* Next to a simple number, a decimal is about as short as the simplest fraction, and easier to
   read in a counterexample. */
static void prefer_decimal(fmpq_t q, const fmpq_t lo, const fmpq_t hi)
{
    enum { SHORT_BITS = 8, SPARE_BITS = 4 };
    slong bits = (slong)fmpz_bits(fmpq_denref(q));
    fmpz_t scale;
    fmpq_t decimal;
    fmpz_init_set_ui(scale, 10);
    fmpq_init(decimal);
    for (; bits > SHORT_BITS && (slong)fmpz_bits(scale) <= bits + SPARE_BITS;
         fmpz_mul_ui(scale, scale, 10)) {
        fmpz_mul(fmpq_numref(decimal), fmpq_numref(lo), scale);
        fmpz_cdiv_q(fmpq_numref(decimal), fmpq_numref(decimal), fmpq_denref(lo));
        fmpq_set_fmpz_frac(decimal, fmpq_numref(decimal), scale);
        if (fmpq_cmp(decimal, hi) <= 0) {
            fmpq_swap(q, decimal);
            break;
        }
    }
    fmpz_clear(scale);
    fmpq_clear(decimal);
}

/* The simplest in the middle of the gap, since one near an end leads to long numbers later. */
static void fraction_between(fmpq_t out, kkb_algebraic *x, kkb_algebraic *y)
{
    fmpq_t lo;
    fmpq_t hi;
    fmpq_init(lo);
    fmpq_init(hi);
    kkb_algebraic_compare(x, y);
    refine(x, closeness(x->hi, y->lo) + 4);
    refine(y, closeness(x->hi, y->lo) + 4);
    fmpq_sub(out, y->lo, x->hi);
    fmpq_div_2exp(out, out, 3);
    fmpq_add(lo, x->hi, out);
    fmpq_sub(hi, y->lo, out);
    fmpq_simplest_between(out, lo, hi);
    prefer_decimal(out, lo, hi);
    fmpq_clear(lo);
    fmpq_clear(hi);
}

void kkb_algebraic_between(fmpq_t out, kkb_algebraic *x, kkb_algebraic *y)
{
    fmpz_t first;
    fmpz_t last;
    fmpz_init(first);
    fmpz_init(last);
    if (x)
        integer_beyond(first, x, true);
    if (y)
        integer_beyond(last, y, false);
    fmpq_zero(out);
    if (x && y && fmpz_cmp(first, last) > 0)
        fraction_between(out, x, y);
    else if (fmpz_sgn(first) > 0)
        fmpz_set(fmpq_numref(out), first);
    else if (fmpz_sgn(last) < 0)
        fmpz_set(fmpq_numref(out), last);
    fmpz_clear(first);
    fmpz_clear(last);
}

void kkb_algebraics_clear(kkb_algebraics *numbers)
{
    for (size_t i = 0; i < numbers->count; i++)
        kkb_algebraic_clear(&numbers->items[i]);
    free(numbers->items);
    *numbers = (kkb_algebraics){0};
}
