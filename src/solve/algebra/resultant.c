/* The subresultant sequence of Collins and Brown. */
#include "solve/algebra/resultant.h"

enum { MAX_STEP_WORK = 20000000, MAX_LIMBS = 1 << 21 };

typedef struct {
    slong x;
    const fmpz_mpoly_ctx_struct *ctx;
    kkb_budget *budget;
    bool is_sound; /* once it is not, each step does nothing */
} sequence;

static bool afford_product(sequence *s, const fmpz_mpoly_t a, const fmpz_mpoly_t b)
{
    double of_a = (double)kkb_poly_limbs(a);
    double of_b = (double)kkb_poly_limbs(b);
    double products = (double)a->length * (double)b->length;
    double work = 5 + (of_a + of_b) / 2 + products / 8 + of_a * of_b / 64;
    s->is_sound = s->is_sound && work <= MAX_STEP_WORK && of_a + of_b <= MAX_LIMBS &&
                  kkb_budget_afford(s->budget, work);
    return s->is_sound;
}

static void multiply(sequence *s, fmpz_mpoly_t a, const fmpz_mpoly_t b, slong times)
{
    for (; times > 0 && !fmpz_mpoly_is_one(b, s->ctx) && afford_product(s, a, b); times--)
        fmpz_mpoly_mul(a, a, b, s->ctx);
}

/* The theory says that it divides. The cost is that of multiplying back. */
static void divide(sequence *s, fmpz_mpoly_t a, const fmpz_mpoly_t b, slong times)
{
    for (; times > 0 && !fmpz_mpoly_is_one(b, s->ctx) && afford_product(s, a, b); times--)
        s->is_sound = fmpz_mpoly_divides(a, a, b, s->ctx);
}

static slong degree(const sequence *s, const fmpz_mpoly_t p)
{
    return fmpz_mpoly_degree_si(p, s->x, s->ctx);
}

/* Moves the leading coefficient of p to `lead`, times x^power. */
static void behead(const sequence *s, fmpz_mpoly_t lead, fmpz_mpoly_t p, slong power)
{
    slong top = degree(s, p);
    fmpz_mpoly_t x;
    fmpz_mpoly_t term;
    fmpz_mpoly_init(x, s->ctx);
    fmpz_mpoly_init(term, s->ctx);
    kkb_poly_coefficient(lead, p, s->x, top, s->ctx);
    fmpz_mpoly_gen(x, s->x, s->ctx);
    fmpz_mpoly_pow_ui(term, x, (ulong)top, s->ctx);
    fmpz_mpoly_mul(term, term, lead, s->ctx);
    fmpz_mpoly_sub(p, p, term, s->ctx);
    fmpz_mpoly_pow_ui(term, x, (ulong)power, s->ctx);
    fmpz_mpoly_mul(lead, lead, term, s->ctx);
    fmpz_mpoly_clear(x, s->ctx);
    fmpz_mpoly_clear(term, s->ctx);
}

/* Replaces a by its pseudo-remainder. */
static void reduce(sequence *s, fmpz_mpoly_t a, const fmpz_mpoly_t b)
{
    fmpz_mpoly_t lead;
    fmpz_mpoly_t tail;
    fmpz_mpoly_t term;
    fmpz_mpoly_init(lead, s->ctx);
    fmpz_mpoly_init(tail, s->ctx);
    fmpz_mpoly_init(term, s->ctx);
    fmpz_mpoly_set(tail, b, s->ctx);
    behead(s, lead, tail, 0);
    slong steps = degree(s, a) - degree(s, b) + 1;
    for (slong excess; s->is_sound && (excess = degree(s, a) - degree(s, b)) >= 0; steps--) {
        behead(s, term, a, excess);
        multiply(s, a, lead, 1);
        multiply(s, term, tail, 1);
        fmpz_mpoly_sub(a, a, term, s->ctx);
    }
    multiply(s, a, lead, steps);
    fmpz_mpoly_clear(lead, s->ctx);
    fmpz_mpoly_clear(tail, s->ctx);
    fmpz_mpoly_clear(term, s->ctx);
}

/* h = g^n / h^(n - 1). By Lazard's observation each quotient on the way is exact. */
static void advance(sequence *s, fmpz_mpoly_t h, const fmpz_mpoly_t g, slong n)
{
    fmpz_mpoly_t next;
    fmpz_mpoly_init(next, s->ctx);
    fmpz_mpoly_set(next, n ? g : h, s->ctx);
    for (slong i = 1; i < n && s->is_sound; i++) {
        multiply(s, next, g, 1);
        divide(s, next, h, 1);
    }
    fmpz_mpoly_swap(h, next, s->ctx);
    fmpz_mpoly_clear(next, s->ctx);
}

bool kkb_poly_resultant(fmpz_mpoly_t out, const fmpz_mpoly_t p, const fmpz_mpoly_t q, slong x,
                        const fmpz_mpoly_ctx_t ctx, kkb_budget *budget)
{
    sequence s = {x, ctx, budget, true};
    fmpz_mpoly_t a;
    fmpz_mpoly_t b;
    fmpz_mpoly_t g;
    fmpz_mpoly_init(a, ctx);
    fmpz_mpoly_init(b, ctx);
    fmpz_mpoly_init(g, ctx);
    fmpz_mpoly_set(a, degree(&s, p) < degree(&s, q) ? q : p, ctx);
    fmpz_mpoly_set(b, degree(&s, p) < degree(&s, q) ? p : q, ctx);
    fmpz_mpoly_one(g, ctx);
    fmpz_mpoly_one(out, ctx);
    while (s.is_sound && degree(&s, b) > 0) {
        slong delta = degree(&s, a) - degree(&s, b);
        reduce(&s, a, b);
        divide(&s, a, g, 1);
        divide(&s, a, out, delta);
        fmpz_mpoly_swap(a, b, ctx);
        kkb_poly_coefficient(g, a, x, degree(&s, a), ctx);
        advance(&s, out, g, delta);
    }
    advance(&s, out, b, degree(&s, a));
    fmpz_mpoly_clear(a, ctx);
    fmpz_mpoly_clear(b, ctx);
    fmpz_mpoly_clear(g, ctx);
    return s.is_sound;
}

bool kkb_poly_discriminant(fmpz_mpoly_t out, const fmpz_mpoly_t p, slong x,
                           const fmpz_mpoly_ctx_t ctx, kkb_budget *budget)
{
    sequence s = {x, ctx, budget, true};
    fmpz_mpoly_t slope;
    fmpz_mpoly_t lead;
    fmpz_mpoly_init(slope, ctx);
    fmpz_mpoly_init(lead, ctx);
    fmpz_mpoly_derivative(slope, p, x, ctx);
    kkb_poly_coefficient(lead, p, x, degree(&s, p), ctx);
    if (degree(&s, slope) > 0) {
        s.is_sound = kkb_poly_resultant(out, p, slope, x, ctx, budget);
        divide(&s, out, lead, 1);
    } else {
        fmpz_mpoly_one(out, ctx);
    }
    fmpz_mpoly_clear(slope, ctx);
    fmpz_mpoly_clear(lead, ctx);
    return s.is_sound;
}
