#include "solve/decide/order.h"

#include <stdint.h>

#include "base/memory.h"

/* What is eliminated first, and so gets its value last, should have a low degree. */
static double brown_key(const kkb_encoding *e, int x)
{
    slong most = 0;
    double weight = 0;
    for (size_t i = 0; i < e->system.count; i++) {
        const kkb_polynomial *p = e->system.formulas[i]->poly;
        for (size_t j = 0; p && j < p->factors.count; j++) {
            const kkb_polynomial *factor = p->factors.items[j];
            slong degree = fmpz_mpoly_degree_si(factor->poly, x, e->system.pool.ctx);
            most = KKB_MAX(most, degree);
            weight += (double)degree * factor->weight;
        }
    }
    return -(double)most - weight / (1 + weight);
}

static double shuffled_key(unsigned number, int x)
{
    uint64_t z = (number * 64U + (unsigned)x + 1) * UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    return (double)((z ^ z >> 27) * UINT64_C(0x94D049BB133111EB) >> 40);
}

/* With those behind the squared roots. */
static unsigned needs_of(const kkb_encoding *e, int x)
{
    unsigned needs = e->unknowns[x].needs;
    KKB_EACH_VARIABLE (y, e->unknowns[x].needs)
        needs |= needs_of(e, y);
    return needs;
}

/* Integers come first, since the cuts that make them integral only see earlier ones. What stands
   for a subformula follows what it needs: at once, or in every other order as late as it can. */
void kkb_order(int priority[KKB_POLY_VARIABLES], const kkb_encoding *e, unsigned number)
{
    double keys[KKB_POLY_VARIABLES];
    for (int x = 0; x < e->count; x++) {
        const kkb_unknown *u = &e->unknowns[x];
        keys[x] = number == 0 ? x : number == 1 ? brown_key(e, x) : shuffled_key(number, x);
        if (u->role != KKB_RANGING && (number % 2 == 0 || u->role == KKB_SQUARED))
            keys[x] = -1e12 + x;
        if (e->system.integers >> x & 1)
            keys[x] -= u->role == KKB_RANGING ? 1e9 : 2e12;
    }
    unsigned rest = (1U << e->count) - 1;
    for (int rank = 0; rest; rank++) {
        int first = __builtin_ctz(rest); /* it needs only earlier ones */
        KKB_EACH_VARIABLE (x, rest)
            if (!(needs_of(e, x) & rest) && keys[x] < keys[first])
                first = x;
        priority[first] = rank;
        rest &= ~(1U << first);
    }
}
