/* The polynomials of one problem. Each is stored once, with its factors and resultants, which are
   thus found once however often the problem is tried.

   An operation that the budget does not reach sets `has_failed` and returns a constant. Whatever
   is computed from then on is worthless, and none of it is stored. */
#ifndef KKB_SOLVE_COVER_POOL_H
#define KKB_SOLVE_COVER_POOL_H

#include "base/map.h"
#include "solve/algebra/poly.h"

typedef struct kkb_polynomial kkb_polynomial;

/* A set, in the order in which the pool met them. {0} is an empty one. */
typedef struct {
    kkb_polynomial **items;
    size_t count;
} kkb_polynomials;

struct kkb_polynomial {
    fmpz_mpoly_t poly;
    unsigned variables;
    size_t index;  /* in the pool */
    double weight; /* how hard it is to work with */
    /* After kkb_pool_factor. The sign is `unit` times that of the odd factors, or else zero. */
    bool is_factored;
    int unit;
    kkb_polynomials factors, odd; /* irreducible, primitive, and leading positively */
    kkb_map resultants[KKB_POLY_VARIABLES];
    kkb_polynomial *next; /* with the same hash */
};

typedef struct {
    fmpz_mpoly_ctx_t ctx;
    kkb_polynomials all;
    kkb_map by_hash;
    kkb_budget *budget;
    bool has_failed;
} kkb_pool;

void kkb_polynomials_clear(kkb_polynomials *set);
bool kkb_polynomials_has(const kkb_polynomials *set, const kkb_polynomial *p);
void kkb_polynomials_add(kkb_polynomials *set, kkb_polynomial *p);
void kkb_polynomials_join(kkb_polynomials *set, const kkb_polynomials *other);

void kkb_pool_init(kkb_pool *pool, kkb_budget *budget);
void kkb_pool_clear(kkb_pool *pool);
/* Pays, or fails. Returns whether the pool is still sound. */
bool kkb_pool_afford(kkb_pool *pool, double work);

kkb_polynomial *kkb_pool_store(kkb_pool *pool, const fmpz_mpoly_t p);
kkb_polynomial *kkb_pool_variable(kkb_pool *pool, int x);
const kkb_polynomials *kkb_pool_factor(kkb_pool *pool, kkb_polynomial *p);
kkb_polynomial *kkb_pool_coefficient(kkb_pool *pool, const kkb_polynomial *p, int x, slong power);
kkb_polynomial *kkb_pool_derivative(kkb_pool *pool, const kkb_polynomial *p, int x);
/* Up to its sign. For p = q it is the discriminant. */
kkb_polynomial *kkb_pool_resultant(kkb_pool *pool, kkb_polynomial *p, kkb_polynomial *q, int x);

#endif
