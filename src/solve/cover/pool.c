#include "solve/cover/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/algebra/resultant.h"

/* FLINT cannot be stopped while it factors. */
enum { MAX_FACTORED_DEGREE = 600, MAX_FACTORING_WORK = 40000000 };

void kkb_polynomials_clear(kkb_polynomials *set)
{
    free((void *)set->items);
    *set = (kkb_polynomials){0};
}

/* How many members come before p. */
static size_t position(const kkb_polynomials *set, const kkb_polynomial *p)
{
    size_t lo = 0;
    for (size_t hi = set->count; lo < hi;) {
        size_t middle = (lo + hi) / 2;
        if (set->items[middle]->index < p->index)
            lo = middle + 1;
        else
            hi = middle;
    }
    return lo;
}

bool kkb_polynomials_has(const kkb_polynomials *set, const kkb_polynomial *p)
{
    size_t i = position(set, p);
    return i < set->count && set->items[i] == p;
}

void kkb_polynomials_add(kkb_polynomials *set, kkb_polynomial *p)
{
    size_t i = position(set, p);
    if (i < set->count && set->items[i] == p)
        return;
    KKB_PUSH(set->items, set->count, p);
    memmove((void *)(set->items + i + 1), (void *)(set->items + i),
            (set->count - 1 - i) * sizeof(kkb_polynomial *));
    set->items[i] = p;
}

void kkb_polynomials_join(kkb_polynomials *set, const kkb_polynomials *other)
{
    for (size_t i = 0; i < other->count; i++)
        kkb_polynomials_add(set, other->items[i]);
}

void kkb_pool_init(kkb_pool *pool, kkb_budget *budget)
{
    *pool = (kkb_pool){.budget = budget};
    fmpz_mpoly_ctx_init(pool->ctx, KKB_POLY_VARIABLES, ORD_LEX);
}

void kkb_pool_clear(kkb_pool *pool)
{
    for (size_t i = 0; i < pool->all.count; i++) {
        kkb_polynomial *p = pool->all.items[i];
        fmpz_mpoly_clear(p->poly, pool->ctx);
        kkb_polynomials_clear(&p->factors);
        kkb_polynomials_clear(&p->odd);
        for (int x = 0; x < KKB_POLY_VARIABLES; x++)
            kkb_map_clear(&p->resultants[x]);
        free(p);
    }
    kkb_polynomials_clear(&pool->all);
    kkb_map_clear(&pool->by_hash);
    fmpz_mpoly_ctx_clear(pool->ctx);
}

bool kkb_pool_afford(kkb_pool *pool, double work)
{
    pool->has_failed = pool->has_failed || !kkb_budget_afford(pool->budget, work);
    return !pool->has_failed;
}

/* As a key of a map, so never NULL. */
static const void *hash_of(const fmpz_mpoly_t p, unsigned variables)
{
    uintptr_t hash = variables;
    for (slong i = 0; i < p->length; i++)
        hash = hash * 1000003 + fmpz_fdiv_ui(p->coeffs + i, 2147483647);
    return (const void *)(hash << 4 | 8); /* NOLINT(performance-no-int-to-ptr) */
}

kkb_polynomial *kkb_pool_store(kkb_pool *pool, const fmpz_mpoly_t p)
{
    enum { STORING_WORK = 100 }; /* so that the budget bounds the memory too */
    unsigned variables = kkb_poly_variables(p, pool->ctx);
    const void *hash = hash_of(p, variables);
    kkb_polynomial *first = kkb_map_get(&pool->by_hash, hash);
    for (kkb_polynomial *q = first; q; q = q->next)
        if (fmpz_mpoly_equal(q->poly, p, pool->ctx))
            return q;
    kkb_budget_spend(pool->budget, STORING_WORK + kkb_poly_limbs(p));
    kkb_polynomial *q = kkb_allocate(1, sizeof *q);
    double degree = (double)fmpz_mpoly_total_degree_si(p, pool->ctx);
    *q = (kkb_polynomial){.variables = variables,
                          .index = pool->all.count,
                          .weight = degree * degree * (double)p->length,
                          .next = first};
    fmpz_mpoly_init(q->poly, pool->ctx);
    fmpz_mpoly_set(q->poly, p, pool->ctx);
    KKB_PUSH(pool->all.items, pool->all.count, q);
    kkb_map_set(&pool->by_hash, hash, q);
    return q;
}

/* Stores and clears p. */
static kkb_polynomial *take(kkb_pool *pool, fmpz_mpoly_t p)
{
    kkb_polynomial *stored = kkb_pool_store(pool, p);
    fmpz_mpoly_clear(p, pool->ctx);
    return stored;
}

kkb_polynomial *kkb_pool_variable(kkb_pool *pool, int x)
{
    fmpz_mpoly_t p;
    fmpz_mpoly_init(p, pool->ctx);
    fmpz_mpoly_gen(p, x, pool->ctx);
    return take(pool, p);
}

static bool afford_factoring(kkb_pool *pool, const kkb_polynomial *p)
{
    double degree = (double)fmpz_mpoly_total_degree_si(p->poly, pool->ctx);
    double size = kkb_poly_factor_limbs(p->poly, ~0U, pool->ctx);
    double work = degree <= 1 ? 20
                              : 1000 + (double)kkb_poly_limbs(p->poly) * (40 + 2 * degree) +
                                    degree * degree * degree / 4 + size / 16;
    pool->has_failed |= degree > MAX_FACTORED_DEGREE || work > MAX_FACTORING_WORK;
    return kkb_pool_afford(pool, work);
}

static void add_factor(kkb_pool *pool, kkb_polynomial *p, fmpz_mpoly_t factor, bool is_odd)
{
    if (fmpz_sgn(factor->coeffs) < 0) {
        fmpz_mpoly_neg(factor, factor, pool->ctx);
        p->unit = is_odd ? -p->unit : p->unit;
    }
    kkb_polynomial *q = kkb_pool_store(pool, factor);
    if (!q->is_factored && q != p) {
        q->is_factored = true;
        q->unit = 1;
        kkb_polynomials_add(&q->factors, q);
        kkb_polynomials_add(&q->odd, q);
    }
    kkb_polynomials_add(&p->factors, q);
    if (is_odd)
        kkb_polynomials_add(&p->odd, q);
}

const kkb_polynomials *kkb_pool_factor(kkb_pool *pool, kkb_polynomial *p)
{
    if (p->is_factored || (p->variables && !afford_factoring(pool, p)))
        return &p->factors;
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, pool->ctx);
    p->is_factored = fmpz_mpoly_factor(factors, p->poly, pool->ctx);
    pool->has_failed |= !p->is_factored;
    p->unit = fmpz_sgn(factors->constant);
    for (slong i = 0; p->is_factored && i < factors->num; i++)
        add_factor(pool, p, factors->poly + i, fmpz_is_odd(factors->exp + i));
    fmpz_mpoly_factor_clear(factors, pool->ctx);
    return &p->factors;
}

kkb_polynomial *kkb_pool_coefficient(kkb_pool *pool, const kkb_polynomial *p, int x, slong power)
{
    fmpz_mpoly_t c;
    fmpz_mpoly_init(c, pool->ctx);
    kkb_poly_coefficient(c, p->poly, x, power, pool->ctx);
    kkb_pool_afford(pool, 5 + (double)p->poly->length / 2);
    return take(pool, c);
}

kkb_polynomial *kkb_pool_derivative(kkb_pool *pool, const kkb_polynomial *p, int x)
{
    fmpz_mpoly_t slope;
    fmpz_mpoly_init(slope, pool->ctx);
    fmpz_mpoly_derivative(slope, p->poly, x, pool->ctx);
    kkb_pool_afford(pool, 5 + (double)p->poly->length);
    return take(pool, slope);
}

kkb_polynomial *kkb_pool_resultant(kkb_pool *pool, kkb_polynomial *p, kkb_polynomial *q, int x)
{
    kkb_map *known = &(p->index < q->index ? p : q)->resultants[x];
    const kkb_polynomial *key = p->index < q->index ? q : p;
    kkb_polynomial *resultant = kkb_map_get(known, key);
    if (resultant)
        return resultant;
    fmpz_mpoly_t r;
    fmpz_mpoly_init(r, pool->ctx);
    pool->has_failed =
        pool->has_failed ||
        !(p == q ? kkb_poly_discriminant(r, p->poly, x, pool->ctx, pool->budget)
                 : kkb_poly_resultant(r, p->poly, q->poly, x, pool->ctx, pool->budget));
    if (pool->has_failed)
        fmpz_mpoly_one(r, pool->ctx);
    resultant = take(pool, r);
    if (!pool->has_failed)
        kkb_map_set(known, key, resultant);
    return resultant;
}
