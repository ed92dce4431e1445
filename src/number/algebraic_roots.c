/* The real roots of a polynomial, by factoring it and bisecting with Descartes' rule of signs. */
#include <stdlib.h>

#include "base/memory.h"
#include "number/algebraic.h"

enum { MAX_DEGREE = 600, MAX_DEPTH = 4000 };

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

static void shift_by_one(fmpz_poly_t p)
{
    fmpz_poly_taylor_shift(p, p, &(fmpz){1});
}

/* At least the number of roots in (0, 1), and of the same parity. */
static slong variations(const fmpz_poly_t p)
{
    fmpz_poly_t q;
    fmpz_poly_init(q);
    fmpz_poly_reverse(q, p, p->length);
    shift_by_one(q);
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

/* p(t) is the polynomial at a + t (b - a). No rational is a root, so no end is. */
static bool bisect(const isolation *s, const fmpz_poly_t p, const fmpq_t a, const fmpq_t b,
                   int depth)
{
    double length = (double)p->length;
    kkb_budget_spend(s->budget, 10 + (long)(length * length * (4 + limbs_of(p)) / 32));
    if (depth > MAX_DEPTH || kkb_budget_is_spent(s->budget))
        return false;
    slong count = variations(p);
    if (count == 1)
        add_root(s, a, b);
    if (count <= 1)
        return true;
    fmpz_poly_t half;
    fmpq_t middle;
    fmpz_poly_init(half);
    fmpq_init(middle);
    fmpq_add(middle, a, b);
    fmpq_div_2exp(middle, middle, 1);
    scale(half, p, -1);
    bool is_done = bisect(s, half, a, middle, depth + 1);
    shift_by_one(half);
    is_done = is_done && bisect(s, half, middle, b, depth + 1);
    fmpz_poly_clear(half);
    fmpq_clear(middle);
    return is_done;
}

static bool isolate(const isolation *s)
{
    fmpz_poly_t p;
    fmpq_t zero;
    fmpq_t end;
    fmpz_poly_init(p);
    fmpq_init(zero);
    fmpq_init(end);
    bool is_done = true;
    if (fmpz_poly_degree(s->minimal) == 1) {
        fmpq_set_fmpz_frac(end, s->minimal->coeffs, s->minimal->coeffs + 1);
        fmpq_neg(end, end);
        add_root(s, end, end);
    } else {
        fmpz_poly_bound_roots(fmpq_numref(end), s->minimal);
        ulong power = fmpz_bits(fmpq_numref(end));
        fmpq_one(end);
        fmpq_mul_2exp(end, end, power);
        scale(p, s->minimal, (slong)power);
        is_done = bisect(s, p, zero, end, 0);
        for (slong i = 1; i < p->length; i += 2)
            fmpz_neg(p->coeffs + i, p->coeffs + i);
        fmpq_neg(end, end);
        is_done = is_done && bisect(s, p, zero, end, 0);
    }
    fmpz_poly_clear(p);
    fmpq_clear(zero);
    fmpq_clear(end);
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
