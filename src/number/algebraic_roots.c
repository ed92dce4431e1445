/* The real roots of a polynomial, by factoring it and bisecting with Descartes' rule of signs. */
#include <stdlib.h>

#include "base/memory.h"
#include "number/algebraic.h"

enum { MAX_DEGREE = 600, MAX_DEPTH = 2000, MAX_LIMBS = 1 << 19 };

typedef struct {
    kkb_algebraics *roots;
    const fmpz_poly_struct *minimal;
    kkb_budget *budget;
} isolation;

static double limbs_of(const fmpz_poly_t p)
{
    return 1 + (double)labs(fmpz_poly_max_bits(p)) / FLINT_BITS;
}

static void add_root(const isolation *s, const fmpq_t a, const fmpq_t b)
{
    kkb_algebraic x;
    kkb_algebraic_init(&x);
    fmpz_poly_set(x.minimal, s->minimal);
    fmpq_set(x.lo, fmpq_cmp(a, b) < 0 ? a : b);
    fmpq_set(x.hi, fmpq_cmp(a, b) < 0 ? b : a);
    kkb_algebraics *roots = s->roots;
    KKB_PUSH(roots->items, roots->count, x);
    size_t i = roots->count - 1;
    for (; i > 0 && kkb_algebraic_compare(&roots->items[i - 1], &x) > 0; i--)
        roots->items[i] = roots->items[i - 1];
    roots->items[i] = x;
}

/* p(t) is a multiple of the polynomial at a + t (b - a). No rational is a root, so no end is. */
typedef struct {
    fmpz_poly_t p;
    fmpq_t a, b;
    slong variations; /* at least the number of roots between them, and of the same parity */
} segment;

static void segment_clear(segment *g)
{
    fmpz_poly_clear(g->p);
    fmpq_clear(g->a);
    fmpq_clear(g->b);
}

static slong variations(const isolation *s, const fmpz_poly_t p)
{
    double length = (double)p->length;
    kkb_budget_spend(s->budget, 10 + (long)(length * length * (4 + limbs_of(p)) / 64));
    fmpz_poly_t q;
    fmpz_poly_init(q);
    fmpz_poly_reverse(q, p, p->length);
    fmpz_poly_taylor_shift(q, q, &(fmpz){1});
    slong count = 0;
    for (slong i = 0, last = 0; i < q->length; i++) {
        int sign = fmpz_sgn(q->coeffs + i);
        count += sign * last < 0;
        last = sign ? sign : last;
    }
    fmpz_poly_clear(q);
    return count;
}

/* A multiple of p(2^power x). */
static void scale(fmpz_poly_t out, const fmpz_poly_t p, slong power)
{
    fmpz_poly_set(out, p);
    for (slong i = 0; i < p->length; i++)
        fmpz_mul_2exp(out->coeffs + i, out->coeffs + i,
                      (ulong)(power < 0 ? -power * (p->length - 1 - i) : power * i));
}

/* Part k of 2^bits equal ones. */
static void init_part(segment *out, const isolation *s, const segment *g, const fmpz_t k,
                      slong bits)
{
    fmpz_poly_init(out->p);
    fmpq_init(out->a);
    fmpq_init(out->b);
    scale(out->p, g->p, -bits);
    fmpz_poly_taylor_shift(out->p, out->p, k);
    fmpq_sub(out->b, g->b, g->a);
    fmpq_div_2exp(out->b, out->b, (ulong)bits);
    fmpq_mul_fmpz(out->a, out->b, k);
    fmpq_add(out->a, out->a, g->a);
    fmpq_add(out->b, out->b, out->a);
    out->variations = variations(s, out->p);
}

static bool search(const isolation *s, const segment *g, slong gain, int depth);

/* Sagraloff's step: Newton's method for a multiple root guesses where a cluster is. The variations
   of the parts add up to at most those of the whole, so a part that has them all has every root.
   Returns whether it is such a part. */
static bool zoom(bool *is_done, const isolation *s, const segment *g, slong gain, int depth)
{
    fmpz_t k;
    fmpz_init(k);
    fmpz_mul_si(k, g->p->coeffs, -g->variations);
    fmpz_mul_2exp(k, k, (ulong)gain);
    bool is_hit = !fmpz_is_zero(g->p->coeffs + 1);
    if (is_hit)
        fmpz_fdiv_q(k, k, g->p->coeffs + 1);
    is_hit = is_hit && fmpz_sgn(k) >= 0 && (slong)fmpz_bits(k) <= gain;
    if (is_hit) {
        segment part;
        init_part(&part, s, g, k, gain);
        is_hit = part.variations == g->variations;
        *is_done = !is_hit || search(s, &part, 2 * gain, depth + 1);
        segment_clear(&part);
    }
    fmpz_clear(k);
    return is_hit;
}

/* `gain` is the bits that a zoom is to win; below 2, none is tried. */
static bool search(const isolation *s, const segment *g, slong gain, int depth)
{
    if (g->variations == 1)
        add_root(s, g->a, g->b);
    if (g->variations <= 1)
        return true;
    double size =
        (double)g->p->length * (limbs_of(g->p) + (double)(g->p->length * gain) / FLINT_BITS);
    if (depth > MAX_DEPTH || size > MAX_LIMBS || kkb_budget_is_spent(s->budget))
        return false;
    bool is_done = true;
    if (gain >= 2 && zoom(&is_done, s, g, gain, depth))
        return is_done;
    for (fmpz k = 0; k < 2 && is_done; k++) {
        segment half;
        init_part(&half, s, g, &k, 1);
        is_done = search(s, &half, half.variations == g->variations ? KKB_MAX(gain / 2, 2) : 0,
                         depth + 1);
        segment_clear(&half);
    }
    return is_done;
}

static bool isolate(const isolation *s)
{
    segment g;
    fmpz_poly_init(g.p);
    fmpq_init(g.a);
    fmpq_init(g.b);
    bool is_linear = fmpz_poly_degree(s->minimal) == 1;
    if (is_linear) {
        fmpq_set_fmpz_frac(g.b, s->minimal->coeffs, s->minimal->coeffs + 1);
        fmpq_neg(g.b, g.b);
        add_root(s, g.b, g.b);
    } else {
        fmpz_poly_bound_roots(fmpq_numref(g.b), s->minimal);
        ulong power = fmpz_bits(fmpq_numref(g.b));
        fmpq_one(g.b);
        fmpq_mul_2exp(g.b, g.b, power);
        scale(g.p, s->minimal, (slong)power);
    }
    bool is_done = true;
    for (int side = 0; side < 2 && is_done && !is_linear; side++) {
        g.variations = variations(s, g.p);
        is_done = search(s, &g, 0, 0);
        for (slong i = 1; i < g.p->length; i += 2)
            fmpz_neg(g.p->coeffs + i, g.p->coeffs + i);
        fmpq_neg(g.b, g.b);
    }
    segment_clear(&g);
    return is_done;
}

bool kkb_algebraics_roots(kkb_algebraics *out, const fmpz_poly_t p, kkb_budget *budget)
{
    double degree = (double)fmpz_poly_degree(p);
    double limbs = limbs_of(p);
    if (degree > MAX_DEGREE ||
        !kkb_budget_afford(budget,
                           degree <= 2 ? 20 * limbs : degree * degree * (20 + degree / 4 + limbs)))
        return false;
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, p);
    bool is_done = true;
    for (slong i = 0; i < factors->num && is_done; i++) {
        fmpz_poly_primitive_part(factors->p + i, factors->p + i);
        is_done = isolate(&(isolation){out, factors->p + i, budget});
    }
    fmpz_poly_factor_clear(factors);
    return is_done;
}
