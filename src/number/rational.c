/* Rationals: arithmetic. */
#include "number/rational.h"

#include <stdlib.h>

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

/* Follows the continued fractions of 0 < a <= b until they part, or unlike fmpq_simplest_between
   until the result is too long. Spoils both. */
static bool simplest_positive(mpq_t out, mpq_t a, mpq_t b, size_t max_bits)
{
    mpz_t term;
    mpz_t older_num;
    mpz_t older_den;
    mpz_inits(term, older_num, older_den, NULL);
    mpz_set_ui(older_den, 1);
    mpz_set_ui(mpq_numref(out), 1);
    mpz_set_ui(mpq_denref(out), 0);
    bool done = false;
    while (!done && mpz_sizeinbase(mpq_denref(out), 2) <= max_bits) {
        mpz_cdiv_q(term, mpq_numref(a), mpq_denref(a));
        done = mpq_cmp_z(b, term) >= 0;
        if (!done) {
            mpz_sub_ui(term, term, 1);
            mpz_submul(mpq_numref(a), term, mpq_denref(a));
            mpz_submul(mpq_numref(b), term, mpq_denref(b));
            mpq_inv(a, a);
            mpq_inv(b, b);
            mpq_swap(a, b);
        }
        mpz_addmul(older_num, term, mpq_numref(out));
        mpz_addmul(older_den, term, mpq_denref(out));
        mpz_swap(older_num, mpq_numref(out));
        mpz_swap(older_den, mpq_denref(out));
    }
    mpz_clears(term, older_num, older_den, NULL);
    return done && mpz_sizeinbase(mpq_denref(out), 2) <= max_bits;
}

bool kkb_rational_simplest(mpq_t out, const mpq_t lo, const mpq_t hi, size_t max_bits)
{
    if (mpq_sgn(lo) <= 0 && mpq_sgn(hi) >= 0) {
        mpq_set_ui(out, 0, 1);
        return true;
    }
    bool negative = mpq_sgn(hi) < 0;
    mpq_t a;
    mpq_t b;
    mpq_inits(a, b, NULL);
    mpq_abs(a, negative ? hi : lo);
    mpq_abs(b, negative ? lo : hi);
    bool found = simplest_positive(out, a, b, max_bits);
    if (negative)
        mpq_neg(out, out);
    mpq_clears(a, b, NULL);
    return found;
}
