/* The signs of polynomials with roots among their variables. */
#include "solve/decide/encoding.h"

static void multiply(kkb_encoding *e, fmpz_mpoly_t a, const fmpz_mpoly_t b, slong times)
{
    kkb_pool *pool = &e->system.pool;
    for (; times > 0 && kkb_pool_afford(pool, 5 + (double)a->length * (double)b->length / 4);
         times--)
        pool->has_failed = !kkb_poly_mul(a, a, b, pool->ctx);
}

static kkb_sides sides_of(kkb_encoding *e, const fmpz_mpoly_t p)
{
    return kkb_polynomial_sides(e, kkb_pool_store(&e->system.pool, p));
}

kkb_sides kkb_product_sides(kkb_encoding *e, kkb_sides a, kkb_sides b)
{
    kkb_system *s = &e->system;
    return (kkb_sides){kkb_or(s, kkb_and(s, a.above, b.above), kkb_and(s, a.below, b.below)),
                       kkb_or(s, kkb_and(s, a.above, b.below), kkb_and(s, a.below, b.above))};
}

const kkb_logic *kkb_sides_accept(kkb_encoding *e, kkb_sides sides, kkb_signs accepted)
{
    kkb_system *s = &e->system;
    kkb_signs named = accepted & KKB_ZERO ? ~accepted : accepted;
    const kkb_logic *f = kkb_or(s, named & KKB_POSITIVE ? sides.above : kkb_verity(s, false),
                                named & KKB_NEGATIVE ? sides.below : kkb_verity(s, false));
    return accepted & KKB_ZERO ? kkb_not(s, f) : f;
}

/* a + b r has the sign of a and b where they agree, and else of the one with the larger square.
   Every condition is strict, so that an open claim stays open. */
static kkb_sides square_away(kkb_encoding *e, const kkb_polynomial *p, int r)
{
    kkb_system *s = &e->system;
    const kkb_unknown *root = &e->unknowns[r];
    fmpz_mpoly_t parts[2];
    kkb_sides of[2];
    for (int i = 0; i < 2; i++) {
        fmpz_mpoly_init(parts[i], s->pool.ctx);
        s->pool.has_failed = !kkb_pool_afford(&s->pool, (double)p->poly->length *
                                                            (double)(root->num->poly->length +
                                                                     root->den->poly->length)) ||
                             !kkb_poly_root_part(parts[i], p->poly, r, i, root->num->poly,
                                                 root->den->poly, s->pool.ctx);
        of[i] = sides_of(e, parts[i]);
    }
    kkb_sides sides = of[0];
    if (parts[1]->length) {
        for (int i = 0; i < 2; i++) {
            multiply(e, parts[i], parts[i], 1);
            multiply(e, parts[i], (i ? root->num : root->den)->poly, 1);
        }
        fmpz_mpoly_sub(parts[0], parts[0], parts[1], s->pool.ctx);
        kkb_sides excess =
            kkb_product_sides(e, sides_of(e, parts[0]), kkb_polynomial_sides(e, root->den));
        sides.above = kkb_or(s, kkb_and(s, of[0].above, kkb_or(s, of[1].above, excess.above)),
                             kkb_and(s, of[1].above, excess.below));
        sides.below = kkb_or(s, kkb_and(s, of[0].below, kkb_or(s, of[1].below, excess.above)),
                             kkb_and(s, of[1].below, excess.below));
    }
    for (int i = 0; i < 2; i++)
        fmpz_mpoly_clear(parts[i], s->pool.ctx);
    return sides;
}

/* The last, since a radicand holds only earlier ones. -1 if there is none. */
static int last_squared(const kkb_encoding *e, const kkb_polynomial *p)
{
    int last = -1;
    KKB_EACH_VARIABLE (x, p->variables)
        last = e->unknowns[x].role == KKB_SQUARED ? x : last;
    return last;
}

/* Factor by factor, to keep the squares small. */
static kkb_sides find_sides(kkb_encoding *e, kkb_polynomial *p)
{
    kkb_system *s = &e->system;
    const kkb_polynomials *factors = kkb_pool_factor(&s->pool, p);
    if (s->pool.has_failed || last_squared(e, p) < 0)
        return (kkb_sides){kkb_atom(s, p, KKB_POSITIVE), kkb_atom(s, p, KKB_NEGATIVE)};
    if (factors->items[0] == p)
        return square_away(e, p, last_squared(e, p));
    kkb_sides sides = {kkb_verity(s, p->unit > 0), kkb_verity(s, p->unit < 0)};
    for (size_t i = 0; i < factors->count; i++) {
        kkb_sides own = kkb_polynomial_sides(e, factors->items[i]);
        if (!kkb_polynomials_has(&p->odd, factors->items[i]))
            own = (kkb_sides){kkb_or(s, own.above, own.below), kkb_verity(s, false)};
        sides = kkb_product_sides(e, sides, own);
    }
    return sides;
}

kkb_sides kkb_polynomial_sides(kkb_encoding *e, kkb_polynomial *p)
{
    kkb_sides *sides = kkb_map_get(&e->sides, p);
    if (!sides) {
        sides = kkb_encoding_allocate(e, sizeof *sides);
        *sides = find_sides(e, p);
        kkb_map_set(&e->sides, p, sides);
    }
    return *sides;
}

/* That the root has no value. Where one that was squared away has none, the signs of what holds it
   need not be those of any number, so that case is named apart. */
static const kkb_logic *is_missing(kkb_encoding *e, int r)
{
    kkb_system *s = &e->system;
    const kkb_unknown *root = &e->unknowns[r];
    kkb_sides den = kkb_polynomial_sides(e, root->den);
    const kkb_logic *f = kkb_sides_accept(e, den, KKB_ZERO);
    if (root->index % 2 == 0)
        f = kkb_or(s, f, kkb_product_sides(e, kkb_polynomial_sides(e, root->num), den).below);
    KKB_EACH_VARIABLE (inner, s->pool.has_failed ? 0 : root->needs)
        if (e->unknowns[inner].role == KKB_SQUARED)
            f = kkb_or(s, is_missing(e, inner), f);
    return f;
}

/* r^index den = num, unless there is no such root. */
static void define_root(kkb_encoding *e, int r)
{
    kkb_system *s = &e->system;
    const kkb_unknown *root = &e->unknowns[r];
    kkb_polynomial *variable = kkb_pool_variable(&s->pool, r);
    fmpz_mpoly_t p;
    fmpz_mpoly_init(p, s->pool.ctx);
    fmpz_mpoly_set(p, root->den->poly, s->pool.ctx);
    multiply(e, p, variable->poly, root->index);
    fmpz_mpoly_sub(p, p, root->num->poly, s->pool.ctx);
    const kkb_logic *holds = kkb_sides_accept(e, sides_of(e, p), KKB_ZERO);
    if (root->index % 2 == 0)
        holds = kkb_and(s, holds, kkb_atom(s, variable, KKB_NONNEGATIVE));
    kkb_encoding_define(e, r, kkb_or(s, holds, is_missing(e, r)));
    fmpz_mpoly_clear(p, s->pool.ctx);
}

static int root_of(kkb_encoding *e, kkb_polynomial *num, kkb_polynomial *den, int index)
{
    for (int r = 0; r < e->count; r++)
        if (e->unknowns[r].num == num && e->unknowns[r].den == den && e->unknowns[r].index == index)
            return r;
    bool is_squared = e->squares_roots && index == 2;
    int r = kkb_encoding_add(e, is_squared ? KKB_SQUARED : KKB_DERIVED,
                             num->variables | den->variables, NULL);
    if (e->system.pool.has_failed)
        return r;
    e->unknowns[r].index = index;
    e->unknowns[r].num = num;
    e->unknowns[r].den = den;
    if (!is_squared)
        define_root(e, r);
    return r;
}

/* Divides p by the small powers in its content, and multiplies `outside` by their roots. */
static void pull_powers(fmpz_mpoly_t outside, fmpz_mpoly_t p, int index, const fmpz_mpoly_ctx_t ctx)
{
    enum { LARGEST_BASE = 100 };
    fmpz_t power;
    fmpz_init(power);
    for (ulong base = 2; base <= LARGEST_BASE && p->length; base = n_nextprime(base, 1)) {
        fmpz_set_ui(power, base);
        fmpz_pow_ui(power, power, (ulong)index);
        fmpz_t content;
        fmpz_init(content);
        _fmpz_vec_content(content, p->coeffs, p->length);
        for (; fmpz_divisible(content, power); fmpz_divexact(content, content, power)) {
            fmpz_mpoly_scalar_divexact_fmpz(p, p, power, ctx);
            fmpz_mpoly_scalar_mul_ui(outside, outside, base, ctx);
        }
        fmpz_clear(content);
    }
    fmpz_clear(power);
}

/* So that sqrt(8x) and sqrt(x/2) are multiples of one root. */
void kkb_fraction_root(kkb_fraction *out, kkb_encoding *e, const kkb_fraction *x, int index)
{
    kkb_pool *pool = &e->system.pool;
    kkb_fraction inside;
    fmpz_t content;
    kkb_fraction_init(&inside, pool->ctx);
    fmpz_init(content);
    _fmpz_vec_content(content, x->den->coeffs, x->den->length);
    fmpz_mpoly_set_fmpz(out->den, content, pool->ctx);
    fmpz_mpoly_one(out->num, pool->ctx);
    fmpz_mul_si(content, content, fmpz_sgn(x->den->coeffs));
    fmpz_mpoly_scalar_divexact_fmpz(inside.den, x->den, content, pool->ctx);
    fmpz_mpoly_scalar_mul_si(inside.num, x->num, fmpz_sgn(content), pool->ctx);
    multiply(e, inside.num, out->den, index - 1);
    pull_powers(out->num, inside.num, index, pool->ctx);
    if (!fmpz_mpoly_equal(inside.num, inside.den, pool->ctx)) {
        int r =
            root_of(e, kkb_pool_store(pool, inside.num), kkb_pool_store(pool, inside.den), index);
        multiply(e, out->num, kkb_pool_variable(pool, r)->poly, 1);
    }
    kkb_fraction_clear(&inside, pool->ctx);
    fmpz_clear(content);
}
