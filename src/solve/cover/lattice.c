#include "solve/cover/lattice.h"

#include <math.h>

#include "base/memory.h"

enum { MAX_MODULUS = 9, MAX_RESIDUES = 1000, MAX_COEFFICIENT = 2, MAX_PARTNERS = 4 };

static kkb_polynomial *minus(kkb_pool *pool, const kkb_polynomial *p, const fmpz_t n)
{
    fmpz_mpoly_t q;
    fmpz_mpoly_init(q, pool->ctx);
    fmpz_mpoly_sub_fmpz(q, p->poly, n, pool->ctx);
    kkb_polynomial *stored = kkb_pool_store(pool, q);
    fmpz_mpoly_clear(q, pool->ctx);
    return stored;
}

static void add_fragile(kkb_reason *out, kkb_sample *s, kkb_polynomial *p)
{
    kkb_reason_add(out, kkb_pool_factor(s->pool, p), true);
}

/* Whether p is strictly between n and n + step. */
static bool is_in_strip(kkb_reason *out, kkb_sample *s, const kkb_polynomial *p, const fmpz_t n,
                        const fmpz_t step)
{
    kkb_polynomial *lower = minus(s->pool, p, n);
    if (kkb_sample_sign(s, lower) <= 0)
        return false;
    kkb_polynomial *upper = minus(s->pool, lower, step);
    if (kkb_sample_sign(s, upper) >= 0)
        return false;
    add_fragile(out, s, lower);
    add_fragile(out, s, upper);
    return true;
}

/* p takes only its constant term, plus multiples of what divides its other coefficients. */
static bool is_between_values(kkb_reason *out, kkb_sample *s, const kkb_polynomial *p)
{
    const ulong origin[KKB_POLY_VARIABLES] = {0};
    fmpz_t n;
    fmpz_t step;
    fmpz_init(n);
    fmpz_init(step);
    fmpz_mpoly_get_coeff_fmpz_ui(n, p->poly, origin, s->pool->ctx);
    _fmpz_vec_content(step, p->poly->coeffs, p->poly->length - !fmpz_is_zero(n));
    fmpz_fdiv_r(n, n, step);
    if (!fmpz_is_zero(n) || kkb_sample_sign(s, p) < 0)
        fmpz_sub(n, n, step);
    bool is_between = is_in_strip(out, s, p, n, step);
    fmpz_clear(n);
    fmpz_clear(step);
    return is_between;
}

/* The digits of `point` in base `modulus` are the variables' values. */
static bool vanishes_modulo(const kkb_pool *pool, const kkb_polynomial *p, ulong point,
                            ulong modulus)
{
    ulong sum = 0;
    for (slong i = 0; i < p->poly->length; i++) {
        ulong term = fmpz_fdiv_ui(p->poly->coeffs + i, modulus);
        ulong digits = point;
        KKB_EACH_VARIABLE (x, p->variables) {
            slong exponent = fmpz_mpoly_get_term_var_exp_si(p->poly, i, x, pool->ctx);
            term = term * n_powmod(digits % modulus, exponent, modulus) % modulus;
            digits /= modulus;
        }
        sum += term;
    }
    return sum % modulus == 0;
}

static bool misses_a_residue(kkb_pool *pool, const kkb_polynomial *p)
{
    ulong count = (ulong)__builtin_popcount(p->variables);
    for (ulong modulus = 2; modulus <= MAX_MODULUS; modulus++) {
        ulong points = n_pow(modulus, count);
        ulong point = 0;
        while (points <= MAX_RESIDUES && point < points &&
               !vanishes_modulo(pool, p, point, modulus))
            point++;
        kkb_pool_afford(pool, (double)((point + 1) * count) * (double)p->poly->length);
        if (point == points)
            return true;
    }
    return false;
}

/* Irreducible, it has no rational line through the origin among its zeros. */
static bool is_binary_form(const kkb_pool *pool, const kkb_polynomial *p)
{
    slong degree = fmpz_mpoly_total_degree_si(p->poly, pool->ctx);
    for (slong i = 0; i < p->poly->length; i++) {
        slong sum = 0;
        KKB_EACH_VARIABLE (x, p->variables)
            sum += fmpz_mpoly_get_term_var_exp_si(p->poly, i, x, pool->ctx);
        if (sum != degree)
            return false;
    }
    return degree > 1 && __builtin_popcount(p->variables) == 2;
}

static bool is_impossible_zero(kkb_reason *out, kkb_sample *s, kkb_polynomial *p)
{
    kkb_polynomial *x = kkb_pool_variable(s->pool, __builtin_ctz(p->variables));
    if (is_binary_form(s->pool, p) && kkb_sample_sign(s, x))
        add_fragile(out, s, x);
    else if (!misses_a_residue(s->pool, p))
        return false;
    add_fragile(out, s, p);
    return true;
}

bool kkb_lattice_excludes(kkb_reason *out, kkb_sample *s, unsigned integers, kkb_polynomial *p)
{
    bool is_integral = true;
    KKB_EACH_VARIABLE (x, p->variables & integers)
        is_integral &= kkb_algebraic_is_integer(s->at[x]);
    if (is_integral || p->variables & ~integers)
        return false;
    return is_between_values(out, s, p) ||
           (!kkb_sample_sign(s, p) && is_impossible_zero(out, s, p));
}

/* x plus multiples of earlier integers. Where a proof lies along a diagonal, a cut parallel to it
   serves for the whole length, and the form that is smallest at the sample is likely that one. */
typedef struct {
    long coefficients[KKB_POLY_VARIABLES];
    double cost;
} linear_form;

static void improve(linear_form *best, linear_form form, double value, const double *values,
                    unsigned partners)
{
    if (!partners) {
        form.cost += fabs(value);
        *best = form.cost < best->cost ? form : *best;
        return;
    }
    int y = __builtin_ctz(partners);
    for (long c = -MAX_COEFFICIENT; c <= MAX_COEFFICIENT; c++) {
        linear_form next = form;
        next.coefficients[y] = c;
        next.cost += 1.25 * (double)(c * c);
        improve(best, next, value + (double)c * values[y], values, partners & (partners - 1));
    }
}

static kkb_polynomial *smallest_form(double *cost, kkb_sample *s, int x, unsigned integers)
{
    double values[KKB_POLY_VARIABLES] = {0};
    unsigned partners = 0;
    KKB_EACH_VARIABLE (y, integers) {
        values[y] = kkb_algebraic_estimate(s->at[y]);
        if (s->rank[y] < s->rank[x] && __builtin_popcount(partners) < MAX_PARTNERS)
            partners |= 1U << y;
    }
    linear_form best = {.cost = INFINITY};
    improve(&best, (linear_form){0}, values[x], values, partners);
    best.coefficients[x] = 1;
    *cost = best.cost;
    fmpz_mpoly_t form;
    fmpz_mpoly_init(form, s->pool->ctx);
    KKB_EACH_VARIABLE (y, integers) {
        ulong exponents[KKB_POLY_VARIABLES] = {0};
        exponents[y] = 1;
        fmpz_mpoly_set_coeff_si_ui(form, best.coefficients[y], exponents, s->pool->ctx);
    }
    kkb_polynomial *stored = kkb_pool_store(s->pool, form);
    fmpz_mpoly_clear(form, s->pool->ctx);
    kkb_pool_afford(s->pool, 50 + pow(2 * MAX_COEFFICIENT + 1, __builtin_popcount(partners)));
    return stored;
}

/* The form less its floor. The estimates have left each value within 2^-20 of `lo`. */
static kkb_polynomial *fractional_part(kkb_sample *s, const kkb_polynomial *form)
{
    fmpq_t sum;
    fmpq_t term;
    fmpq_init(sum);
    fmpq_init(term);
    slong i = 0;
    KKB_EACH_VARIABLE (y, form->variables) { /* the terms are in the variables' order */
        fmpq_mul_fmpz(term, s->at[y]->lo, form->poly->coeffs + i++);
        fmpq_add(sum, sum, term);
    }
    fmpz_fdiv_q(fmpq_numref(term), fmpq_numref(sum), fmpq_denref(sum));
    kkb_polynomial *part = minus(s->pool, form, fmpq_numref(term));
    while (kkb_sample_sign(s, part) >= 0 && !s->pool->has_failed)
        part = minus(s->pool, part, &(fmpz){1});
    while (kkb_sample_sign(s, part) < 0 && !s->pool->has_failed)
        part = minus(s->pool, part, &(fmpz){-1});
    fmpq_clear(sum);
    fmpq_clear(term);
    return part;
}

/* The forms are triangular with a diagonal of ones, so if all are integers, the variables are. */
bool kkb_lattice_cut(kkb_reason *out, kkb_polynomial *pins[KKB_POLY_VARIABLES], kkb_sample *s,
                     unsigned integers, unsigned chosen)
{
    kkb_polynomial *violated = NULL;
    double least = 0;
    KKB_EACH_VARIABLE (x, chosen) {
        double cost;
        pins[x] = fractional_part(s, smallest_form(&cost, s, x, integers));
        if (kkb_sample_sign(s, pins[x]) && (!violated || cost < least)) {
            violated = pins[x];
            least = cost;
        }
    }
    if (violated) {
        add_fragile(out, s, violated);
        add_fragile(out, s, minus(s->pool, violated, &(fmpz){1}));
    }
    return violated;
}
