/* With g_0 = p and g_(k+1) = gcd(g_k, g_k'), a root of multiplicity n is a root of g_0 to g_(n-1).
   Each Sturm chain counts the distinct roots of one g_k and ends in the next, so the alternating
   sum of the counts is the number of roots of odd multiplicity: those where the sign changes. */
#include "solve/algebra/sturm.h"

#include <stdlib.h>

#include "base/memory.h"
#include "number/rational.h"

typedef struct {
    mpz_t *c;   /* from the constant term up */
    int length; /* 0 for zero */
    int allocated;
    bool starts_chain;
} dense;

struct kkb_sturm {
    dense *members; /* the chains, one after another */
    size_t count;
    int axis;
    long cost; /* of evaluating all of them */
};

static dense new_dense(int length)
{
    return (dense){kkb_integers_new((size_t)length), length, length, false};
}

static void clear_dense(dense *p)
{
    kkb_integers_free(p->c, (size_t)p->allocated);
}

static dense copy_of(const dense *p)
{
    dense copy = new_dense(p->length);
    for (int i = 0; i < p->length; i++)
        mpz_set(copy.c[i], p->c[i]);
    return copy;
}

static dense derivative_of(const dense *p)
{
    dense slope = new_dense(p->length - 1);
    for (int i = 1; i < p->length; i++)
        mpz_mul_si(slope.c[i - 1], p->c[i], i);
    return slope;
}

/* A positive multiple of minus the remainder of a by b. */
static dense next_member(const dense *a, const dense *b)
{
    dense r = copy_of(a);
    mpz_srcptr lead = b->c[b->length - 1];
    mpz_t factor;
    mpz_init(factor);
    for (; r.length >= b->length || (r.length && !mpz_sgn(r.c[r.length - 1])); r.length--) {
        mpz_mul_si(factor, r.c[r.length - 1], mpz_sgn(lead));
        for (int i = 0; i < r.length - 1 && mpz_sgn(factor); i++) {
            mpz_mul(r.c[i], r.c[i], lead);
            mpz_mul_si(r.c[i], r.c[i], mpz_sgn(lead));
            if (i >= r.length - b->length)
                mpz_submul(r.c[i], factor, b->c[i - (r.length - b->length)]);
        }
    }
    mpz_set_ui(factor, 0);
    for (int i = 0; i < r.length; i++)
        mpz_gcd(factor, factor, r.c[i]);
    mpz_neg(factor, factor);
    for (int i = 0; i < r.length; i++)
        mpz_divexact(r.c[i], r.c[i], factor);
    mpz_clear(factor);
    return r;
}

static void push(kkb_sturm *sturm, dense p, kkb_budget *budget)
{
    long limbs = (long)mpz_size(p.c[p.length - 1]);
    sturm->cost += p.length * (1 + limbs / 8);
    kkb_budget_spend(budget, p.length * (10 + limbs * limbs / 4));
    KKB_PUSH(sturm->members, sturm->count, p);
}

kkb_sturm *kkb_sturm_new(const kkb_poly *p, int axis, kkb_budget *budget)
{
    kkb_sturm *sturm = kkb_allocate(1, sizeof *sturm);
    sturm->axis = axis;
    dense next = new_dense(kkb_poly_degree(p, axis) + 1);
    for (size_t i = 0; i < p->count; i++)
        mpz_set(next.c[p->terms[i].powers[axis]], p->terms[i].coefficient);
    next.starts_chain = true;
    while ((next.length > 1 || !next.starts_chain) && !kkb_budget_is_spent(budget)) {
        push(sturm, next, budget);
        const dense *last = &sturm->members[sturm->count - 1];
        next = last->starts_chain ? derivative_of(last) : next_member(last - 1, last);
        if (!next.length) {
            clear_dense(&next);
            next = copy_of(last);
            next.starts_chain = true;
        }
    }
    clear_dense(&next);
    if (sturm->count && !kkb_budget_is_spent(budget))
        return sturm;
    kkb_sturm_free(sturm);
    return NULL;
}

void kkb_sturm_free(kkb_sturm *sturm)
{
    for (size_t i = 0; sturm && i < sturm->count; i++)
        clear_dense(&sturm->members[i]);
    if (sturm)
        free(sturm->members);
    free(sturm);
}

static int sign_at(const dense *p, const mpq_t x)
{
    mpz_t sum;
    mpz_t power;
    mpz_init(sum);
    mpz_init_set_ui(power, 1);
    for (int i = p->length; i-- > 0; mpz_mul(power, power, mpq_denref(x))) {
        mpz_mul(sum, sum, mpq_numref(x));
        mpz_addmul(sum, p->c[i], power);
    }
    int sign = mpz_sgn(sum);
    mpz_clears(sum, power, NULL);
    return sign;
}

/* Just above x if `side` is 1, just below if it is -1. Never zero, so an end may be a root. */
static int sign_beside(const dense *p, const mpq_t x, int side)
{
    int sign = sign_at(p, x);
    if (sign)
        return sign;
    dense slope = derivative_of(p);
    sign = side * sign_beside(&slope, x, side);
    clear_dense(&slope);
    return sign;
}

/* The sign changes along the first chain, and their alternating sum over all chains. */
static void count_changes(int *first, int *alternating, const kkb_sturm *sturm, const mpq_t x,
                          int side)
{
    int chain = -1;
    int previous = 0;
    for (size_t i = 0; i < sturm->count; i++) {
        int sign = sign_beside(&sturm->members[i], x, side);
        chain += sturm->members[i].starts_chain;
        if (!sturm->members[i].starts_chain && sign != previous) {
            *first += chain == 0 ? side : 0;
            *alternating += chain % 2 ? -side : side;
        }
        previous = sign;
    }
}

kkb_signs kkb_sturm_signs(const kkb_sturm *sturm, const kkb_box *box, kkb_budget *budget)
{
    const dense *p = &sturm->members[0];
    mpq_srcptr lo = box->lo[sturm->axis];
    mpq_srcptr hi = box->hi[sturm->axis];
    int roots = 0;
    int odd_roots = 0;
    count_changes(&roots, &odd_roots, sturm, lo, 1);
    count_changes(&roots, &odd_roots, sturm, hi, -1);
    kkb_budget_spend(budget, sturm->cost * (long)(2 + mpz_size(mpq_denref(lo))));
    kkb_signs signs =
        odd_roots ? KKB_ANY_SIGN : kkb_signs_of(sign_beside(p, lo, 1)) | (roots ? KKB_ZERO : 0U);
    if (!(box->open_lo & kkb_bit(sturm->axis)))
        signs |= kkb_signs_of(sign_at(p, lo));
    if (!(box->open_hi & kkb_bit(sturm->axis)))
        signs |= kkb_signs_of(sign_at(p, hi));
    return signs;
}
