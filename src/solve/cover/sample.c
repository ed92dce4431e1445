#include "solve/cover/sample.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "solve/algebra/resultant.h"

enum { FIRST_BITS = 64, MAX_BITS = 1 << 21 };

/* Each part is valid while its stamp is that of the variables it rests on. */
struct kkb_known {
    size_t sign_stamp, degree_stamp, roots_stamp;
    int sign;
    slong degree;
    kkb_algebraics roots;
};

void kkb_sample_clear(kkb_sample *s)
{
    for (size_t i = 0; i < s->known_count; i++) {
        if (s->known[i])
            kkb_algebraics_clear(&s->known[i]->roots);
        free(s->known[i]);
    }
    free((void *)s->known);
}

void kkb_sample_push(kkb_sample *s, int x, kkb_algebraic *value)
{
    s->assigned |= 1U << x;
    s->at[x] = value;
    s->since[x] = ++s->clock;
}

void kkb_sample_pop(kkb_sample *s, int x)
{
    s->assigned &= ~(1U << x);
}

size_t kkb_sample_stamp(const kkb_sample *s, unsigned variables)
{
    size_t stamp = 0;
    KKB_EACH_VARIABLE (x, variables & s->assigned)
        stamp = KKB_MAX(stamp, s->since[x]);
    return stamp + 1;
}

/* The one of highest rank, if there is one. */
static int last_of(const kkb_sample *s, unsigned variables)
{
    int last = variables ? __builtin_ctz(variables) : 0;
    KKB_EACH_VARIABLE (x, variables)
        last = s->rank[x] > s->rank[last] ? x : last;
    return last;
}

static kkb_known *known_of(kkb_sample *s, const kkb_polynomial *p)
{
    while (s->known_count <= p->index)
        KKB_PUSH(s->known, s->known_count, NULL);
    if (!s->known[p->index])
        s->known[p->index] = kkb_allocate(1, sizeof(kkb_known));
    return s->known[p->index];
}

/* Multiplies each term by x^e, for its exponent e, and by the denominator to the full degree. */
static void scale_terms(fmpz_mpoly_t p, int x, const fmpq_t value, const fmpz_mpoly_ctx_t ctx)
{
    slong degree = fmpz_mpoly_degree_si(p, x, ctx);
    fmpz *powers = _fmpz_vec_init(degree + 1);
    fmpz_pow_ui(powers, fmpq_denref(value), (ulong)degree);
    for (slong e = 1; e <= degree; e++) {
        fmpz_divexact(powers + e, powers + e - 1, fmpq_denref(value));
        fmpz_mul(powers + e, powers + e, fmpq_numref(value));
    }
    for (slong i = 0; i < p->length; i++)
        fmpz_mul(p->coeffs + i, p->coeffs + i,
                 powers + fmpz_mpoly_get_term_var_exp_si(p, i, x, ctx));
    _fmpz_vec_clear(powers, degree + 1);
}

/* Sets every variable to 1, except those in `kept`. */
static void collect(fmpz_mpoly_t p, unsigned kept, const fmpz_mpoly_ctx_t ctx)
{
    if (kept & (kept - 1)) {
        for (slong i = 0; i < p->length; i++) {
            ulong exponents[KKB_POLY_VARIABLES];
            fmpz_mpoly_get_term_exp_ui(exponents, p, i, ctx);
            for (int x = 0; x < KKB_POLY_VARIABLES; x++)
                exponents[x] *= kept >> x & 1;
            fmpz_mpoly_set_term_exp_ui(p, i, exponents, ctx);
        }
        fmpz_mpoly_sort_terms(p, ctx);
        fmpz_mpoly_combine_like_terms(p, ctx);
        return;
    }
    int x = kept ? __builtin_ctz(kept) : 0; /* the usual case, which needs no sorting */
    slong length = kept ? fmpz_mpoly_degree_si(p, x, ctx) + 1 : 1;
    fmpz_poly_t sums;
    fmpz_poly_init2(sums, length);
    for (slong i = 0; i < p->length; i++) {
        fmpz *sum = sums->coeffs + (kept ? fmpz_mpoly_get_term_var_exp_si(p, i, x, ctx) : 0);
        fmpz_add(sum, sum, p->coeffs + i);
    }
    _fmpz_poly_set_length(sums, length);
    _fmpz_poly_normalise(sums);
    fmpz_mpoly_set_fmpz_poly(p, sums, x, ctx);
    fmpz_poly_clear(sums);
}

/* A positive multiple of p, with the rational values of these variables put in. */
static void put_rationals(fmpz_mpoly_t out, kkb_sample *s, const kkb_polynomial *p,
                          unsigned variables)
{
    const fmpz_mpoly_ctx_struct *ctx = s->pool->ctx;
    unsigned kept = p->variables;
    fmpz_mpoly_set(out, p->poly, ctx);
    KKB_EACH_VARIABLE (x, variables) {
        if (kkb_algebraic_is_rational(s->at[x])) {
            kept &= ~(1U << x);
            scale_terms(out, x, s->at[x]->lo, ctx);
        }
    }
    kkb_pool_afford(s->pool, 10 + (double)(out->length * __builtin_popcount(p->variables)) / 2 +
                                 (double)kkb_poly_limbs(out));
    if (kept != p->variables)
        collect(out, kept, ctx);
}

static void enclose(arb_t out, kkb_sample *s, const fmpz_mpoly_t p, slong bits)
{
    const fmpz_mpoly_ctx_struct *ctx = s->pool->ctx;
    unsigned variables = kkb_poly_variables(p, ctx);
    arb_ptr powers[KKB_POLY_VARIABLES] = {0};
    slong degrees[KKB_POLY_VARIABLES];
    fmpz_mpoly_degrees_si(degrees, p, ctx);
    arb_t term;
    arb_init(term);
    KKB_EACH_VARIABLE (x, variables) {
        powers[x] = _arb_vec_init(degrees[x] + 1);
        kkb_algebraic_enclose(term, s->at[x], bits);
        _arb_vec_set_powers(powers[x], term, degrees[x] + 1, bits);
    }
    arb_zero(out);
    for (slong i = 0; i < p->length; i++) {
        arb_set_round_fmpz(term, p->coeffs + i, bits);
        KKB_EACH_VARIABLE (x, variables)
            arb_mul(term, term, powers[x] + fmpz_mpoly_get_term_var_exp_si(p, i, x, ctx), bits);
        arb_add(out, out, term, bits);
    }
    KKB_EACH_VARIABLE (x, variables)
        _arb_vec_clear(powers[x], degrees[x] + 1);
    arb_clear(term);
}

/* At least the binary logarithm of the sum of the coefficients' sizes. */
static double length_bits(const fmpz *coefficients, slong count)
{
    return (double)(labs(_fmpz_vec_max_bits(coefficients, count)) +
                    (slong)FLINT_BIT_COUNT((ulong)count));
}

/* Liouville's inequality: unless it is zero, the value is at least 2^-bits. Only whole numbers
   are added and multiplied, so the result is exact wherever it is small enough to be used. */
static double separation_bits(const kkb_sample *s, const fmpz_mpoly_t p)
{
    double field_degree = 1;
    double bits = length_bits(p->coeffs, p->length);
    KKB_EACH_VARIABLE (x, kkb_poly_variables(p, s->pool->ctx)) {
        const fmpz_poly_struct *minimal = s->at[x]->minimal;
        double degree = (double)fmpz_poly_degree(minimal);
        bits = bits * degree + field_degree * (double)fmpz_mpoly_degree_si(p, x, s->pool->ctx) *
                                   length_bits(minimal->coeffs, minimal->length);
        field_degree *= degree;
    }
    return bits;
}

static double enclosing_work(const kkb_sample *s, const fmpz_mpoly_t p, slong bits)
{
    double products = 0;
    KKB_EACH_VARIABLE (x, kkb_poly_variables(p, s->pool->ctx))
        products += (double)(p->length + 12 * s->at[x]->minimal->length + 30);
    return products * (1 + pow((double)bits / FLINT_BITS, 1.5) / 12);
}

/* Gives up after `most` bits, with 0. */
static int sign_by_enclosure(kkb_sample *s, const fmpz_mpoly_t p, double most)
{
    double separation = separation_bits(s, p);
    arb_t value;
    arb_init(value);
    int sign = 0;
    for (slong bits = FIRST_BITS; !sign && (double)bits <= most; bits *= 2) {
        s->pool->has_failed |= bits > MAX_BITS;
        if (!kkb_pool_afford(s->pool, enclosing_work(s, p, bits)))
            break;
        enclose(value, s, p, bits);
        sign = arb_is_positive(value) - arb_is_negative(value);
        if (separation < MAX_BITS && mag_cmp_2exp_si(arb_radref(value), -(slong)separation - 2) < 0)
            break;
    }
    arb_clear(value);
    return sign;
}

static bool is_multiple_of_minimal(kkb_sample *s, const fmpz_mpoly_t p, int x)
{
    fmpz_poly_t q;
    fmpz_poly_init(q);
    fmpz_mpoly_get_fmpz_poly(q, p, x, s->pool->ctx);
    bool divides = fmpz_poly_divides(q, q, s->at[x]->minimal);
    fmpz_poly_clear(q);
    return divides;
}

static unsigned lower_variables(const kkb_sample *s, const kkb_polynomial *p)
{
    return p->variables & ~(1U << last_of(s, p->variables));
}

static bool is_known_root(kkb_sample *s, const kkb_polynomial *p)
{
    const kkb_known *known = known_of(s, p);
    if (known->roots_stamp != kkb_sample_stamp(s, lower_variables(s, p)))
        return false;
    kkb_algebraic *value = s->at[last_of(s, p->variables)];
    for (size_t i = 0; i < known->roots.count; i++)
        if (kkb_algebraic_compare(&known->roots.items[i], value) == 0)
            return true;
    return false;
}

static int find_sign(kkb_sample *s, const kkb_polynomial *p)
{
    const fmpz_mpoly_ctx_struct *ctx = s->pool->ctx;
    fmpz_mpoly_t q;
    fmpz_mpoly_init(q, ctx);
    put_rationals(q, s, p, p->variables);
    unsigned rest = kkb_poly_variables(q, ctx);
    int sign = rest ? sign_by_enclosure(s, q, FIRST_BITS) : q->length ? fmpz_sgn(q->coeffs) : 0;
    if (rest && !sign && !is_known_root(s, p) &&
        (rest & (rest - 1) || !is_multiple_of_minimal(s, q, last_of(s, rest))))
        sign = sign_by_enclosure(s, q, INFINITY);
    fmpz_mpoly_clear(q, ctx);
    return sign;
}

int kkb_sample_sign(kkb_sample *s, const kkb_polynomial *p)
{
    kkb_known *known = known_of(s, p);
    size_t stamp = kkb_sample_stamp(s, p->variables);
    if (known->sign_stamp != stamp && !s->pool->has_failed) {
        known->sign = find_sign(s, p);
        known->sign_stamp = stamp;
    }
    return known->sign;
}

slong kkb_sample_degree(kkb_sample *s, const kkb_polynomial *p)
{
    kkb_known *known = known_of(s, p);
    size_t stamp = kkb_sample_stamp(s, lower_variables(s, p));
    if (known->degree_stamp == stamp)
        return known->degree;
    int x = last_of(s, p->variables);
    slong degree = fmpz_mpoly_degree_si(p->poly, x, s->pool->ctx);
    while (degree >= 0 && !kkb_sample_sign(s, kkb_pool_coefficient(s->pool, p, x, degree)))
        degree--;
    known->degree_stamp = stamp;
    return known->degree = degree;
}

/* Multiplies q over the conjugates of y's value. A conjugate of an earlier value may have left y's
   minimal polynomial as a factor, which would make the product zero. */
static void eliminate(kkb_sample *s, fmpz_mpoly_t q, int y)
{
    kkb_pool *pool = s->pool;
    fmpz_mpoly_t minimal;
    fmpz_mpoly_t quotient;
    fmpz_mpoly_init(minimal, pool->ctx);
    fmpz_mpoly_init(quotient, pool->ctx);
    fmpz_mpoly_set_fmpz_poly(minimal, s->at[y]->minimal, y, pool->ctx);
    while (q->length && fmpz_mpoly_divides(quotient, q, minimal, pool->ctx))
        fmpz_mpoly_swap(q, quotient, pool->ctx);
    if (fmpz_mpoly_degree_si(q, y, pool->ctx) > 0 && !pool->has_failed)
        pool->has_failed = !kkb_poly_resultant(q, q, minimal, y, pool->ctx, pool->budget);
    fmpz_mpoly_clear(minimal, pool->ctx);
    fmpz_mpoly_clear(quotient, pool->ctx);
}

static int sign_with(kkb_sample *s, const kkb_polynomial *p, kkb_algebraic *value)
{
    int x = last_of(s, p->variables);
    kkb_sample moved = *s;
    kkb_sample_push(&moved, x, value);
    return find_sign(&moved, p);
}

/* A change of sign between neighbours shows a root, at less cost than the proof of a zero. */
static void keep_roots(kkb_algebraics *candidates, kkb_sample *s, const kkb_polynomial *p)
{
    kkb_algebraics kept = {0};
    kkb_algebraic gap;
    fmpq_t q;
    kkb_algebraic_init(&gap);
    fmpq_init(q);
    int before = 0;
    for (size_t i = 0; candidates->count && i <= candidates->count; i++) {
        kkb_algebraic *below = i ? &candidates->items[i - 1] : NULL;
        kkb_algebraic_between(q, below, i < candidates->count ? &candidates->items[i] : NULL);
        kkb_algebraic_set_fmpq(&gap, q);
        int after = sign_with(s, p, &gap);
        if (below && (before != after || !sign_with(s, p, below))) {
            KKB_PUSH(kept.items, kept.count, *below);
            kkb_algebraic_init(below);
        }
        before = after;
    }
    kkb_algebraics_clear(candidates);
    *candidates = kept;
    kkb_algebraic_clear(&gap);
    fmpq_clear(q);
}

static void find_roots(kkb_algebraics *out, kkb_sample *s, const kkb_polynomial *p)
{
    kkb_pool *pool = s->pool;
    unsigned lower = lower_variables(s, p);
    fmpz_mpoly_t q;
    fmpz_poly_t norm;
    fmpz_mpoly_init(q, pool->ctx);
    fmpz_poly_init(norm);
    put_rationals(q, s, p, lower);
    unsigned irrational = lower & kkb_poly_variables(q, pool->ctx);
    KKB_EACH_VARIABLE (y, irrational)
        eliminate(s, q, y);
    pool->has_failed = pool->has_failed || !q->length ||
                       !fmpz_mpoly_get_fmpz_poly(norm, q, last_of(s, p->variables), pool->ctx) ||
                       !kkb_algebraics_roots(out, norm, pool->budget);
    if (irrational && !pool->has_failed)
        keep_roots(out, s, p);
    fmpz_mpoly_clear(q, pool->ctx);
    fmpz_poly_clear(norm);
}

const kkb_algebraics *kkb_sample_roots(kkb_sample *s, const kkb_polynomial *p)
{
    kkb_known *known = known_of(s, p);
    size_t stamp = kkb_sample_stamp(s, lower_variables(s, p));
    if (known->roots_stamp != stamp) {
        kkb_algebraics_clear(&known->roots);
        if (kkb_sample_degree(s, p) > 0 && !s->pool->has_failed)
            find_roots(&known->roots, s, p);
        known->roots_stamp = stamp;
    }
    return &known->roots;
}
