/* Common factors, by the heuristic of Char, Geddes and Gonnet: put a large integer for a variable,
   take the divisor of what is left, and read its digits back as a polynomial. A candidate counts
   only if it divides both, so a bad guess costs a cancellation, never the truth. */
#include "base/memory.h"
#include "solve/algebra/poly.h"

enum { MAX_IMAGE_BITS = 1 << 18, TRIES = 3, MAX_DIVISION_WORK = 1 << 21 };

static bool divide_terms(kkb_monomial *out, const kkb_monomial *a, const kkb_monomial *b)
{
    for (int i = 0; i < KKB_POLY_VARIABLES; i++) {
        if (a->powers[i] < b->powers[i])
            return false;
        out->powers[i] = (uint16_t)(a->powers[i] - b->powers[i]);
    }
    if (!mpz_divisible_p(a->coefficient, b->coefficient))
        return false;
    mpz_divexact(out->coefficient, a->coefficient, b->coefficient);
    return true;
}

/* False unless b, which is not zero, is seen to divide a. */
static bool divide(kkb_poly *out, const kkb_poly *a, const kkb_poly *b)
{
    kkb_poly rest = {0};
    kkb_poly step = {0};
    kkb_monomial term;
    mpz_init(term.coefficient);
    kkb_poly_clear(out);
    if (b->count == 1) {
        for (size_t i = 0; i < a->count && divide_terms(&term, &a->terms[i], b->terms); i++)
            kkb_poly_append(out, term.coefficient, term.powers);
        mpz_clear(term.coefficient);
        return out->count == a->count;
    }
    kkb_poly_set(&rest, a);
    for (size_t work = 0; rest.count && work < MAX_DIVISION_WORK; work += rest.count) {
        if (!divide_terms(&term, rest.terms, b->terms) ||
            !kkb_poly_mul(&step, &(kkb_poly){&term, 1}, b))
            break;
        kkb_poly_append(out, term.coefficient, term.powers);
        kkb_poly_sub(&rest, &rest, &step);
    }
    bool exact = rest.count == 0;
    mpz_clear(term.coefficient);
    kkb_poly_clear(&rest);
    kkb_poly_clear(&step);
    return exact;
}

/* `content` becomes the divisor of itself and all of p's coefficients. */
static void add_content(mpz_t content, const kkb_poly *p)
{
    for (size_t i = 0; i < p->count; i++)
        mpz_gcd(content, content, p->terms[i].coefficient);
}

static size_t height_in_bits(const kkb_poly *p)
{
    size_t bits = 0;
    for (size_t i = 0; i < p->count; i++)
        bits = KKB_MAX(bits, mpz_sizeinbase(p->terms[i].coefficient, 2));
    return bits;
}

static void evaluate(kkb_poly *out, const kkb_poly *p, int variable, const mpz_t x)
{
    mpz_t power;
    mpz_init(power);
    kkb_poly_set(out, p);
    for (size_t i = 0; i < out->count; i++) {
        mpz_pow_ui(power, x, out->terms[i].powers[variable]);
        mpz_mul(out->terms[i].coefficient, out->terms[i].coefficient, power);
        out->terms[i].powers[variable] = 0;
    }
    kkb_poly_normalize(out);
    mpz_clear(power);
}

/* Writes each coefficient in base x, with digits of either sign, as a polynomial. */
static void interpolate(kkb_poly *p, int variable, const mpz_t x)
{
    kkb_poly result = {0};
    mpz_t digit;
    mpz_t half;
    mpz_inits(digit, half, NULL);
    mpz_tdiv_q_2exp(half, x, 1);
    for (size_t i = 0; i < p->count; i++) {
        for (kkb_monomial *term = &p->terms[i]; mpz_sgn(term->coefficient);
             term->powers[variable]++) {
            mpz_add(term->coefficient, term->coefficient, half);
            mpz_fdiv_qr(term->coefficient, digit, term->coefficient, x);
            mpz_sub(digit, digit, half);
            kkb_poly_append(&result, digit, term->powers);
        }
    }
    mpz_clears(digit, half, NULL);
    kkb_poly_normalize(&result);
    kkb_poly_move(p, &result);
}

static void replace_content(kkb_poly *p, const mpz_t content)
{
    mpz_t own;
    mpz_init(own);
    add_content(own, p);
    for (size_t i = 0; i < p->count; i++) {
        mpz_divexact(p->terms[i].coefficient, p->terms[i].coefficient, own);
        mpz_mul(p->terms[i].coefficient, p->terms[i].coefficient, content);
    }
    mpz_clear(own);
}

/* Divides both by the candidate, or leaves both as they are. */
static bool divide_both(kkb_poly *a, kkb_poly *b, const kkb_poly *candidate)
{
    kkb_poly quotients[2] = {{0}, {0}};
    bool divides =
        candidate->count && divide(quotients, a, candidate) && divide(quotients + 1, b, candidate);
    if (divides) {
        kkb_poly_move(a, &quotients[0]);
        kkb_poly_move(b, &quotients[1]);
    }
    kkb_poly_clear(&quotients[0]);
    kkb_poly_clear(&quotients[1]);
    return divides;
}

static bool guess(kkb_poly *a, kkb_poly *b, kkb_poly *factor, const mpz_t content, int variable,
                  size_t bits)
{
    size_t degree = (size_t)KKB_MAX(kkb_poly_degree(a, variable), kkb_poly_degree(b, variable));
    if (bits * degree > MAX_IMAGE_BITS)
        return false;
    kkb_poly images[2] = {{0}, {0}};
    mpz_t x;
    mpz_init_set_ui(x, 29);
    mpz_setbit(x, bits);
    evaluate(&images[0], a, variable, x);
    evaluate(&images[1], b, variable, x);
    kkb_poly_cancel(&images[0], &images[1], factor);
    interpolate(factor, variable, x);
    replace_content(factor, content);
    mpz_clear(x);
    kkb_poly_clear(&images[0]);
    kkb_poly_clear(&images[1]);
    return divide_both(a, b, factor);
}

void kkb_poly_cancel(kkb_poly *a, kkb_poly *b, kkb_poly *factor)
{
    kkb_poly found = {0};
    mpz_t content;
    mpz_init(content);
    add_content(content, a);
    add_content(content, b);
    unsigned in_a = kkb_poly_variables(a);
    unsigned in_b = kkb_poly_variables(b);
    size_t bits = KKB_MIN(height_in_bits(a), height_in_bits(b)) + 8;
    bool done = false;
    for (int i = 0; in_a & in_b && !done && i < TRIES; i++, bits += bits / 2)
        done = guess(a, b, &found, content, __builtin_ctz(in_a | in_b), bits);
    if (!done) {
        kkb_poly_set_z(&found, content);
        if (!divide_both(a, b, &found))
            kkb_poly_set_power(&found, 0, 0);
    }
    if (factor)
        kkb_poly_move(factor, &found);
    kkb_poly_clear(&found);
    mpz_clear(content);
}
