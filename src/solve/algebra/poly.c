#include "solve/algebra/poly.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { MAX_DEGREE = 2000, MAX_TERMS = 20000, MAX_PRODUCTS = 400000, MAX_PRODUCT_LIMBS = 1 << 23 };

void kkb_poly_clear(kkb_poly *p)
{
    for (size_t i = 0; i < p->count; i++)
        mpz_clear(p->terms[i].coefficient);
    free(p->terms);
    *p = (kkb_poly){0};
}

void kkb_poly_move(kkb_poly *out, kkb_poly *p)
{
    kkb_poly_clear(out);
    *out = *p;
    *p = (kkb_poly){0};
}

void kkb_poly_append(kkb_poly *p, const mpz_t coefficient, const uint16_t *powers)
{
    if (mpz_sgn(coefficient) == 0)
        return;
    p->terms = kkb_grow(p->terms, p->count, sizeof *p->terms);
    kkb_monomial *term = &p->terms[p->count++];
    mpz_init_set(term->coefficient, coefficient);
    memcpy(term->powers, powers, sizeof term->powers);
}

static void append_all(kkb_poly *out, const kkb_poly *p)
{
    for (size_t i = 0; i < p->count; i++)
        kkb_poly_append(out, p->terms[i].coefficient, p->terms[i].powers);
}

static int descending(const void *a, const void *b)
{
    const uint16_t *x = ((const kkb_monomial *)a)->powers;
    const uint16_t *y = ((const kkb_monomial *)b)->powers;
    for (int i = 0; i < KKB_POLY_VARIABLES; i++)
        if (x[i] != y[i])
            return y[i] - x[i];
    return 0;
}

void kkb_poly_normalize(kkb_poly *p)
{
    if (p->count > 1)
        qsort(p->terms, p->count, sizeof *p->terms, descending);
    size_t kept = 0;
    for (size_t i = 0; i < p->count;) {
        kkb_monomial sum = p->terms[i++];
        for (; i < p->count && descending(&sum, &p->terms[i]) == 0; i++) {
            mpz_add(sum.coefficient, sum.coefficient, p->terms[i].coefficient);
            mpz_clear(p->terms[i].coefficient);
        }
        if (mpz_sgn(sum.coefficient))
            p->terms[kept++] = sum;
        else
            mpz_clear(sum.coefficient);
    }
    p->count = kept;
}

void kkb_poly_set(kkb_poly *out, const kkb_poly *p)
{
    kkb_poly copy = {0};
    append_all(&copy, p);
    kkb_poly_move(out, &copy);
}

void kkb_poly_set_z(kkb_poly *out, const mpz_t n)
{
    kkb_poly_clear(out);
    kkb_poly_append(out, n, (uint16_t[KKB_POLY_VARIABLES]){0});
}

void kkb_poly_set_power(kkb_poly *out, int variable, int power)
{
    uint16_t powers[KKB_POLY_VARIABLES] = {0};
    powers[variable] = (uint16_t)power;
    mpz_t one;
    mpz_init_set_ui(one, 1);
    kkb_poly_clear(out);
    kkb_poly_append(out, one, powers);
    mpz_clear(one);
}

int kkb_poly_degree(const kkb_poly *p, int variable)
{
    int degree = 0;
    for (size_t i = 0; i < p->count; i++)
        degree = KKB_MAX(degree, p->terms[i].powers[variable]);
    return degree;
}

unsigned kkb_poly_variables(const kkb_poly *p)
{
    unsigned variables = 0;
    for (size_t i = 0; i < p->count; i++)
        for (unsigned j = 0; j < KKB_POLY_VARIABLES; j++)
            variables |= (unsigned)(p->terms[i].powers[j] != 0) << j;
    return variables;
}

void kkb_poly_coefficient(kkb_poly *out, const kkb_poly *p, int variable, int power)
{
    kkb_poly result = {0};
    for (size_t i = 0; i < p->count; i++) {
        if (p->terms[i].powers[variable] == power) {
            uint16_t powers[KKB_POLY_VARIABLES];
            memcpy(powers, p->terms[i].powers, sizeof powers);
            powers[variable] = 0;
            kkb_poly_append(&result, p->terms[i].coefficient, powers);
        }
    }
    kkb_poly_move(out, &result);
}

void kkb_poly_neg(kkb_poly *out, const kkb_poly *p)
{
    kkb_poly_set(out, p);
    for (size_t i = 0; i < out->count; i++)
        mpz_neg(out->terms[i].coefficient, out->terms[i].coefficient);
}

void kkb_poly_add(kkb_poly *out, const kkb_poly *a, const kkb_poly *b)
{
    kkb_poly sum = {0};
    append_all(&sum, a);
    append_all(&sum, b);
    kkb_poly_normalize(&sum);
    kkb_poly_move(out, &sum);
}

void kkb_poly_sub(kkb_poly *out, const kkb_poly *a, const kkb_poly *b)
{
    kkb_poly negated = {0};
    kkb_poly_neg(&negated, b);
    kkb_poly_add(out, a, &negated);
    kkb_poly_clear(&negated);
}

static size_t limbs_of(const kkb_poly *p)
{
    size_t limbs = 0;
    for (size_t i = 0; i < p->count; i++)
        limbs += mpz_size(p->terms[i].coefficient);
    return limbs;
}

static bool product_is_small(const kkb_poly *a, const kkb_poly *b)
{
    for (int i = 0; i < KKB_POLY_VARIABLES; i++)
        if (kkb_poly_degree(a, i) + kkb_poly_degree(b, i) > MAX_DEGREE)
            return false;
    return a->count * b->count <= MAX_PRODUCTS &&
           limbs_of(a) * b->count + limbs_of(b) * a->count <= MAX_PRODUCT_LIMBS &&
           limbs_of(a) + limbs_of(b) <= MAX_PRODUCT_LIMBS / 64;
}

bool kkb_poly_mul(kkb_poly *out, const kkb_poly *a, const kkb_poly *b)
{
    if (!product_is_small(a, b))
        return false;
    kkb_poly product = {0};
    kkb_monomial term;
    mpz_init(term.coefficient);
    for (size_t i = 0; i < a->count; i++) {
        for (size_t j = 0; j < b->count; j++) {
            mpz_mul(term.coefficient, a->terms[i].coefficient, b->terms[j].coefficient);
            for (int k = 0; k < KKB_POLY_VARIABLES; k++)
                term.powers[k] = (uint16_t)(a->terms[i].powers[k] + b->terms[j].powers[k]);
            kkb_poly_append(&product, term.coefficient, term.powers);
        }
    }
    mpz_clear(term.coefficient);
    kkb_poly_normalize(&product);
    kkb_poly_move(out, &product);
    return out->count <= MAX_TERMS;
}

bool kkb_poly_pow(kkb_poly *out, const kkb_poly *p, unsigned long n)
{
    kkb_poly base = {0};
    kkb_poly_set(&base, p);
    kkb_poly_set_power(out, 0, 0);
    bool small = true;
    for (; small && n; n /= 2)
        small = (n % 2 == 0 || kkb_poly_mul(out, out, &base)) &&
                (n == 1 || kkb_poly_mul(&base, &base, &base));
    kkb_poly_clear(&base);
    return small;
}
