/* Real algebraic numbers. FLINT's qqbar finds every complex root and watches no budget; a covering
   needs only the real ones, by the thousand. */
#ifndef KKB_NUMBER_ALGEBRAIC_H
#define KKB_NUMBER_ALGEBRAIC_H

#include "base/budget.h"
#include "base/flint.h"
#include "number/interval.h"

/* Either lo = hi is the number, or it is the only root of `minimal` between them. Reading a number
   may narrow that interval. */
typedef struct {
    fmpz_poly_t minimal; /* irreducible, primitive, with a positive leading coefficient */
    fmpq_t lo, hi;
} kkb_algebraic;

typedef struct {
    kkb_algebraic *items;
    size_t count;
} kkb_algebraics;

void kkb_algebraic_init(kkb_algebraic *x);
void kkb_algebraic_clear(kkb_algebraic *x);
void kkb_algebraic_set(kkb_algebraic *out, const kkb_algebraic *x);
void kkb_algebraic_set_fmpq(kkb_algebraic *out, const fmpq_t q);

static inline bool kkb_algebraic_is_rational(const kkb_algebraic *x)
{
    return fmpz_poly_degree(x->minimal) == 1;
}

static inline bool kkb_algebraic_is_integer(const kkb_algebraic *x)
{
    return kkb_algebraic_is_rational(x) && fmpz_is_one(fmpq_denref(x->lo));
}

/* With a radius of about 2^-bits at most. */
void kkb_algebraic_enclose(arb_t out, kkb_algebraic *x, slong bits);
/* To about the precision of `out`. */
void kkb_algebraic_get_interval(kkb_interval *out, kkb_algebraic *x);
double kkb_algebraic_estimate(kkb_algebraic *x);
/* If they differ, it leaves their intervals disjoint. */
int kkb_algebraic_compare(kkb_algebraic *x, kkb_algebraic *y);
/* A short rational strictly between x < y: the integer nearest to zero, if there is one. NULL is
   infinite. */
void kkb_algebraic_between(fmpq_t out, kkb_algebraic *x, kkb_algebraic *y);

void kkb_algebraics_clear(kkb_algebraics *numbers);
/* The distinct real roots of p, which is not zero, in rising order. `out` starts empty. False if
   the budget does not reach. */
bool kkb_algebraics_roots(kkb_algebraics *out, const fmpz_poly_t p, kkb_budget *budget);

#endif
