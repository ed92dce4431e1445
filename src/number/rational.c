/* Rationals: arithmetic. */
#include "number/rational.h"

#include <stdlib.h>

#include "base/flint.h"
#include "base/limits.h"
#include "base/memory.h"

mpz_t *kkb_integers_new(size_t count)
{
    mpz_t *integers = kkb_allocate(count, sizeof *integers);
    for (size_t i = 0; i < count; i++)
        mpz_init(integers[i]);
    return integers;
}

void kkb_integers_free(mpz_t *integers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mpz_clear(integers[i]);
    free(integers);
}

bool kkb_rational_is_integer(const mpq_t q)
{
    return mpz_cmp_ui(mpq_denref(q), 1) == 0;
}

size_t kkb_rational_bits(const mpq_t q)
{
    return mpz_sizeinbase(mpq_numref(q), 2) + mpz_sizeinbase(mpq_denref(q), 2);
}

void kkb_divide_rounding(mpz_t out, const mpz_t num, const mpz_t den, kkb_rounding mode)
{
    if (mode != KKB_NEAREST) {
        (mode == KKB_UP ? mpz_cdiv_q : mpz_fdiv_q)(out, num, den);
        return;
    }
    mpz_t rest;
    mpz_init(rest);
    mpz_fdiv_qr(out, rest, num, den);
    mpz_mul_2exp(rest, rest, 1);
    int past_half = mpz_cmp(rest, den);
    if (past_half > 0 || (past_half == 0 && mpz_odd_p(out)))
        mpz_add_ui(out, out, 1);
    mpz_clear(rest);
}

void kkb_rational_scale(mpq_t q, long exponent)
{
    mpq_t power;
    mpq_init(power);
    mpz_ui_pow_ui(mpq_numref(power), 10, (unsigned long)labs(exponent));
    (exponent < 0 ? mpq_div : mpq_mul)(q, q, power);
    mpq_clear(power);
}

bool kkb_rational_pow(mpq_t out, const mpq_t base, const mpz_t exponent)
{
    if (mpq_sgn(base) == 0 && mpz_sgn(exponent) < 0)
        return false;
    size_t growth = kkb_rational_bits(base) - 2; /* none for 0, 1 and -1 */
    if (growth && mpz_cmpabs_ui(exponent, KKB_MAX_EXACT_BITS / (growth + 1)) > 0)
        return false;
    unsigned long n = mpz_get_ui(exponent);
    if (!growth && mpz_sgn(exponent))
        n = mpz_odd_p(exponent) ? 1 : 2;
    bool inverse = mpz_sgn(exponent) < 0;
    mpz_pow_ui(mpq_numref(out), mpq_numref(base), n);
    mpz_pow_ui(mpq_denref(out), mpq_denref(base), n);
    if (inverse)
        mpq_inv(out, out);
    return true;
}

bool kkb_rational_root(mpq_t out, const mpq_t q, unsigned long n)
{
    if (n % 2 == 0 && mpq_sgn(q) < 0)
        return false;
    mpq_t root;
    mpq_init(root);
    bool exact = mpz_root(mpq_numref(root), mpq_numref(q), n) &&
                 mpz_root(mpq_denref(root), mpq_denref(q), n);
    if (exact)
        mpq_swap(out, root);
    mpq_clear(root);
    return exact;
}

/* Euclid's algorithm on the exponents: if a = c^i and b = c^j, then a = b^n r with r = c^(i mod j).
   Needs a >= 1 and b >= 2, and spoils both. */
static bool integer_log(mpq_t out, mpz_t a, mpz_t b)
{
    unsigned long whole = mpz_remove(a, a, b);
    mpq_set_ui(out, 0, 1);
    if (mpz_cmp_ui(a, 1) != 0) {
        if (mpz_cmp(a, b) > 0 || !integer_log(out, b, a))
            return false;
        mpq_inv(out, out);
    }
    mpz_addmul_ui(mpq_numref(out), mpq_denref(out), whole);
    return true;
}

/* For q >= 1 and base > 1, the numerators fix the only candidate; the denominators must agree. */
static bool log_above_one(mpq_t out, mpq_t q, mpq_t base)
{
    if (!integer_log(out, mpq_numref(q), mpq_numref(base)))
        return false;
    if (kkb_rational_is_integer(base))
        return kkb_rational_is_integer(q);
    mpq_t other;
    mpq_init(other);
    bool agree = integer_log(other, mpq_denref(q), mpq_denref(base)) && mpq_equal(out, other);
    mpq_clear(other);
    return agree;
}

bool kkb_rational_log(mpq_t out, const mpq_t q, const mpq_t base)
{
    bool small_q = mpq_cmp_ui(q, 1, 1) < 0;
    bool small_base = mpq_cmp_ui(base, 1, 1) < 0;
    mpq_t a;
    mpq_t b;
    mpq_inits(a, b, NULL);
    (small_q ? mpq_inv : mpq_set)(a, q);
    (small_base ? mpq_inv : mpq_set)(b, base);
    bool rational = log_above_one(out, a, b);
    if (small_q != small_base)
        mpq_neg(out, out);
    mpq_clears(a, b, NULL);
    return rational;
}

bool kkb_rational_simplest(mpq_t out, const mpq_t lo, const mpq_t hi, size_t max_bits)
{
    fmpq *q = _fmpq_vec_init(3);
    fmpq_set_mpq(q + 1, lo);
    fmpq_set_mpq(q + 2, hi);
    /* Of several integers FLINT takes the least, which is the nearest to zero only above it. */
    if (mpq_sgn(hi) < 0) {
        fmpq_neg(q + 1, q + 1);
        fmpq_neg(q + 2, q + 2);
        fmpq_simplest_between(q, q + 2, q + 1);
        fmpq_neg(q, q);
    } else if (mpq_sgn(lo) > 0) {
        fmpq_simplest_between(q, q + 1, q + 2);
    }
    fmpq_get_mpq(out, q);
    _fmpq_vec_clear(q, 3);
    return mpz_sizeinbase(mpq_denref(out), 2) <= max_bits;
}
