/* Surds: the field operations and the sign. */
#include "number/surd.h"

#include <stdlib.h>

#include "base/limits.h"
#include "base/memory.h"

enum { MAX_TERMS = 64, MAX_PI_POWER = 1000, MAX_CONJUGATIONS = 8 };

static void init_term(kkb_surd_term *term)
{
    mpq_init(term->coefficient);
    mpz_init(term->radicand);
    term->pi_power = 0;
}

static void clear_term(kkb_surd_term *term)
{
    mpq_clear(term->coefficient);
    mpz_clear(term->radicand);
}

void kkb_surd_clear(kkb_surd *x)
{
    for (int i = 0; i < x->capacity; i++)
        clear_term(&x->terms[i]);
    free(x->terms);
    *x = (kkb_surd){0};
}

static kkb_surd_term *new_term(kkb_surd *x)
{
    if (x->count == x->capacity) {
        x->terms = kkb_grow(x->terms, (size_t)x->capacity, sizeof *x->terms);
        init_term(&x->terms[x->capacity++]);
    }
    return &x->terms[x->count++];
}

static void append(kkb_surd *x, const kkb_surd_term *term)
{
    kkb_surd_term *copy = new_term(x);
    mpq_set(copy->coefficient, term->coefficient);
    mpz_set(copy->radicand, term->radicand);
    copy->pi_power = term->pi_power;
}

/* Replaces `out` by `result`, which it takes over. */
static void take(kkb_surd *out, kkb_surd *result)
{
    kkb_surd_clear(out);
    *out = *result;
}

void kkb_surd_set(kkb_surd *out, const kkb_surd *x)
{
    if (out == x)
        return;
    out->count = 0;
    for (int i = 0; i < x->count; i++)
        append(out, &x->terms[i]);
}

static mpq_ptr set_one_term(kkb_surd *out, bool nonzero, int pi_power)
{
    out->count = 0;
    kkb_surd_term *term = new_term(out);
    mpz_set_ui(term->radicand, 1);
    term->pi_power = pi_power;
    out->count = nonzero;
    return term->coefficient;
}

void kkb_surd_set_q(kkb_surd *out, const mpq_t q)
{
    mpq_set(set_one_term(out, mpq_sgn(q) != 0, 0), q);
}

void kkb_surd_set_si(kkb_surd *out, long num, long den)
{
    mpq_ptr q = set_one_term(out, num != 0, 0);
    mpq_set_si(q, num, (unsigned long)den);
    mpq_canonicalize(q);
}

void kkb_surd_set_pi(kkb_surd *out, long num, long den)
{
    kkb_surd_set_si(out, num, den);
    out->terms[0].pi_power = 1;
}

bool kkb_surd_get_q(mpq_t out, const kkb_surd *x)
{
    if (x->count == 0) {
        mpq_set_ui(out, 0, 1);
        return true;
    }
    if (x->count > 1 || x->terms[0].pi_power || mpz_cmp_ui(x->terms[0].radicand, 1) != 0)
        return false;
    mpq_set(out, x->terms[0].coefficient);
    return true;
}

void kkb_surd_neg(kkb_surd *out, const kkb_surd *x)
{
    kkb_surd_set(out, x);
    for (int i = 0; i < out->count; i++)
        mpq_neg(out->terms[i].coefficient, out->terms[i].coefficient);
}

/* Adds `term` to `sum` if their quotient is rational. */
static bool merge(kkb_surd_term *sum, const kkb_surd_term *term)
{
    if (sum->pi_power != term->pi_power)
        return false;
    mpq_t ratio;
    mpq_init(ratio);
    mpq_set_num(ratio, term->radicand);
    mpq_set_den(ratio, sum->radicand);
    mpq_canonicalize(ratio);
    bool alike = kkb_rational_root(ratio, ratio, 2);
    if (alike) {
        mpq_mul(ratio, ratio, term->coefficient);
        mpq_add(sum->coefficient, sum->coefficient, ratio);
    }
    mpq_clear(ratio);
    return alike;
}

static void add_term(kkb_surd *x, const kkb_surd_term *term)
{
    for (int i = 0; i < x->count; i++) {
        if (!merge(&x->terms[i], term))
            continue;
        if (mpq_sgn(x->terms[i].coefficient) == 0) {
            kkb_surd_term vanished = x->terms[i];
            x->terms[i] = x->terms[--x->count];
            x->terms[x->count] = vanished;
        }
        return;
    }
    append(x, term);
}

static size_t bits_of(const kkb_surd *x)
{
    size_t bits = 0;
    for (int i = 0; i < x->count; i++)
        bits +=
            kkb_rational_bits(x->terms[i].coefficient) + mpz_sizeinbase(x->terms[i].radicand, 2);
    return bits;
}

static bool is_small(const kkb_surd *x)
{
    for (int i = 0; i < x->count; i++)
        if (abs(x->terms[i].pi_power) > MAX_PI_POWER)
            return false;
    return x->count <= MAX_TERMS && bits_of(x) <= KKB_MAX_EXACT_BITS;
}

bool kkb_surd_add(kkb_surd *out, const kkb_surd *x, const kkb_surd *y)
{
    kkb_surd sum = {0};
    kkb_surd_set(&sum, x);
    for (int i = 0; i < y->count; i++)
        add_term(&sum, &y->terms[i]);
    take(out, &sum);
    return is_small(out);
}

bool kkb_surd_sub(kkb_surd *out, const kkb_surd *x, const kkb_surd *y)
{
    kkb_surd negated = {0};
    kkb_surd_neg(&negated, y);
    bool small = kkb_surd_add(out, x, &negated);
    kkb_surd_clear(&negated);
    return small;
}

bool kkb_surd_equal(const kkb_surd *x, const kkb_surd *y)
{
    kkb_surd difference = {0};
    kkb_surd_sub(&difference, x, y);
    bool equal = difference.count == 0;
    kkb_surd_clear(&difference);
    return equal;
}

/* sqrt(a) sqrt(b) = g sqrt(ab/g^2), with g their greatest common divisor. */
static void multiply_terms(kkb_surd_term *out, const kkb_surd_term *x, const kkb_surd_term *y)
{
    mpq_set_ui(out->coefficient, 1, 1);
    mpz_ptr outside = mpq_numref(out->coefficient);
    mpz_gcd(outside, x->radicand, y->radicand);
    mpz_mul(out->radicand, x->radicand, y->radicand);
    mpz_divexact(out->radicand, out->radicand, outside);
    mpz_divexact(out->radicand, out->radicand, outside);
    if (mpz_perfect_square_p(out->radicand)) {
        mpz_sqrt(out->radicand, out->radicand);
        mpz_mul(outside, outside, out->radicand);
        mpz_set_ui(out->radicand, 1);
    }
    mpq_mul(out->coefficient, out->coefficient, x->coefficient);
    mpq_mul(out->coefficient, out->coefficient, y->coefficient);
    out->pi_power = x->pi_power + y->pi_power;
}

bool kkb_surd_mul(kkb_surd *out, const kkb_surd *x, const kkb_surd *y)
{
    if (bits_of(x) * (size_t)y->count + bits_of(y) * (size_t)x->count > 2UL * KKB_MAX_EXACT_BITS)
        return false;
    kkb_surd product = {0};
    kkb_surd_term term;
    init_term(&term);
    bool complete = true;
    for (int i = 0; i < x->count && complete; i++) {
        for (int j = 0; j < y->count; j++) {
            multiply_terms(&term, &x->terms[i], &y->terms[j]);
            add_term(&product, &term);
        }
        complete = product.count <= 2 * MAX_TERMS;
    }
    clear_term(&term);
    take(out, &product);
    return complete && is_small(out);
}

/* Negates the terms whose radicand holds one chosen factor. The result is never zero, so dividing
   by way of it is right even where square factors keep it from being a true conjugate. */
static bool conjugate(kkb_surd *out, const kkb_surd *x)
{
    mpz_t factor;
    mpz_t common;
    mpz_inits(factor, common, NULL);
    for (int i = 0; i < x->count; i++) {
        mpz_gcd(common, factor, x->terms[i].radicand);
        if (mpz_cmp_ui(common, 1) > 0)
            mpz_swap(factor, common);
    }
    bool found = mpz_sgn(factor) != 0;
    kkb_surd_set(out, x);
    for (int i = 0; found && i < x->count; i++)
        if (mpz_divisible_p(x->terms[i].radicand, factor))
            mpq_neg(out->terms[i].coefficient, out->terms[i].coefficient);
    mpz_clears(factor, common, NULL);
    return found;
}

/* 1 / (c sqrt(d)) = sqrt(d) / (c d). */
static void invert_term(kkb_surd_term *term)
{
    mpz_mul(mpq_numref(term->coefficient), mpq_numref(term->coefficient), term->radicand);
    mpq_canonicalize(term->coefficient);
    mpq_inv(term->coefficient, term->coefficient);
    term->pi_power = -term->pi_power;
}

bool kkb_surd_div(kkb_surd *out, const kkb_surd *x, const kkb_surd *y)
{
    kkb_surd divisor = {0};
    kkb_surd other = {0};
    kkb_surd_set(&divisor, y);
    kkb_surd_set(out, x);
    bool ok = true;
    for (int i = 0; ok && divisor.count > 1 && i < MAX_CONJUGATIONS; i++)
        ok = conjugate(&other, &divisor) && kkb_surd_mul(out, out, &other) &&
             kkb_surd_mul(&divisor, &divisor, &other);
    ok = ok && divisor.count == 1;
    if (ok) {
        invert_term(&divisor.terms[0]);
        ok = kkb_surd_mul(out, out, &divisor);
    }
    kkb_surd_clear(&divisor);
    kkb_surd_clear(&other);
    return ok;
}

/* With just the bits that it has, so that MPFR multiplies and divides by it in linear time. */
static void init_integer(kkb_interval *out, const mpz_t n)
{
    kkb_interval_init(out, (mpfr_prec_t)mpz_sizeinbase(n, 2) + 1);
    kkb_interval_close_above(out, mpfr_set_z(out->lo, n, MPFR_RNDN));
    out->regularity = KKB_SMOOTH;
}

static void enclose_term(kkb_interval *out, const kkb_surd_term *term)
{
    kkb_interval radicand;
    kkb_interval num;
    kkb_interval den;
    kkb_interval pi;
    kkb_interval old;
    init_integer(&radicand, term->radicand);
    init_integer(&num, mpq_numref(term->coefficient));
    init_integer(&den, mpq_denref(term->coefficient));
    kkb_interval_init(&pi, mpfr_get_prec(out->lo));
    kkb_interval_init(&old, mpfr_get_prec(out->lo));
    if (mpz_cmp_ui(term->radicand, 1) != 0)
        kkb_interval_root(out, &radicand, 2);
    else
        kkb_interval_set_si(out, 1);
    kkb_interval_mul(&old, out, &num);
    kkb_interval_div(out, &old, &den);
    if (term->pi_power)
        kkb_interval_set_pi(&pi);
    for (int k = 0; k < abs(term->pi_power); k++) {
        kkb_interval_swap(&old, out);
        (term->pi_power > 0 ? kkb_interval_mul : kkb_interval_div)(out, &old, &pi);
    }
    kkb_interval *all[] = {&radicand, &num, &den, &pi, &old};
    for (size_t i = 0; i < KKB_COUNT(all); i++)
        kkb_interval_clear(all[i]);
}

void kkb_surd_enclose(kkb_interval *out, const kkb_surd *x)
{
    kkb_interval term;
    kkb_interval_init(&term, mpfr_get_prec(out->lo));
    kkb_interval_set_si(out, 0);
    for (int i = 0; i < x->count; i++) {
        enclose_term(&term, &x->terms[i]);
        mpfr_add(out->lo, out->lo, term.lo, MPFR_RNDD);
        mpfr_add(out->hi, out->hi, term.hi, MPFR_RNDU);
    }
    kkb_interval_clear(&term);
}

kkb_signs kkb_surd_sign(const kkb_surd *x)
{
    if (x->count <= 1)
        return x->count ? kkb_signs_of(mpq_sgn(x->terms[0].coefficient)) : KKB_ZERO;
    kkb_signs signs = KKB_ANY_SIGN;
    for (long precision = 128; signs & KKB_ZERO && precision <= KKB_MAX_PRECISION; precision *= 4) {
        kkb_interval value;
        kkb_interval_init(&value, precision);
        kkb_surd_enclose(&value, x);
        signs = kkb_interval_signs(&value);
        kkb_interval_clear(&value);
    }
    return signs & KKB_ZERO ? KKB_ANY_SIGN : signs;
}
