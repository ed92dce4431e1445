/* How close a radical expression can come to a rational without being it (docs/trust.md,
   "The separation bound"). Only upper bounds on log2 u and log2 l are carried. */
#include <stdlib.h>

#include "base/memory.h"
#include "eval/slot.h"

/* Anything larger could not be used; products of two such numbers fit the type. */
enum { MOST = 1 << 21 };

typedef struct {
    long long u, l;
    bool known;
} measure;

typedef struct {
    const kkb_point *point;
    measure *measures; /* by slot, so that a root that is used twice counts once */
    long long degree;
    bool usable;
    mpq_t q;
} walk;

static measure of_rational(const mpq_t q)
{
    return (measure){(long long)mpz_sizeinbase(mpq_numref(q), 2),
                     kkb_rational_is_integer(q) ? 0 : (long long)mpz_sizeinbase(mpq_denref(q), 2),
                     true};
}

static measure of_sum(measure x, measure y)
{
    return (measure){KKB_MAX(x.u + y.l, x.l + y.u) + 1, x.l + y.l, true};
}

static measure of_root(walk *w, measure x, long long n)
{
    w->degree = KKB_MIN(w->degree * n, MOST + 1LL);
    return (measure){(x.u + (n - 1) * x.l + n - 1) / n, x.l, true};
}

/* Times its polynomial's leading coefficient it is an algebraic integer, and by Cauchy's bound each
   conjugate is then below twice the largest coefficient. */
static measure of_algebraic(walk *w, const fmpz_poly_t minimal)
{
    w->degree = KKB_MIN(w->degree * fmpz_poly_degree(minimal), MOST + 1LL);
    return (measure){labs(fmpz_poly_max_bits(minimal)) + 1,
                     (long long)fmpz_bits(fmpz_poly_lead(minimal)), true};
}

static measure of_slot(walk *w, kkb_slot *slot);

static measure of_power(walk *w, kkb_slot *slot)
{
    measure x = of_slot(w, slot->args[0]);
    if (!kkb_slot_rational(w->q, slot->args[1]) || mpz_cmpabs_ui(mpq_numref(w->q), MOST) > 0 ||
        mpz_cmp_ui(mpq_denref(w->q), MOST) > 0)
        return (measure){0};
    long long n = mpz_get_si(mpq_numref(w->q));
    x = of_root(w, x, mpz_get_si(mpq_denref(w->q)));
    return n < 0 ? (measure){-n * x.l, -n * x.u, true} : (measure){n * x.u, n * x.l, true};
}

static measure of_operation(walk *w, kkb_slot *slot)
{
    kkb_op op = slot->node->op;
    if (slot->algebraic)
        return of_algebraic(w, slot->algebraic->minimal);
    if (op == KKB_OP_POW)
        return of_power(w, slot);
    if (!(op >= KKB_OP_NEG && op <= KKB_OP_ROOT) && !kkb_is_kink(slot->node))
        return (measure){0};
    measure x = of_slot(w, slot->args[0]);
    measure y = slot->args[1] ? of_slot(w, slot->args[1]) : x;
    switch (op) {
    case KKB_OP_ADD:
    case KKB_OP_SUB: return of_sum(x, y);
    case KKB_OP_MUL: return (measure){x.u + y.u, x.l + y.l, true};
    case KKB_OP_DIV: return (measure){x.u + y.l, x.l + y.u, true};
    case KKB_OP_ROOT: return of_root(w, x, slot->node->tag);
    default:
        return (measure){KKB_MAX(x.u, y.u), KKB_MAX(x.l, y.l), true}; /* it is x or y, up to sign */
    }
}

static measure of_slot(walk *w, kkb_slot *slot)
{
    slot = kkb_slot_resolve(slot);
    measure *m = &w->measures[slot - w->point->slots];
    if (m->known || !w->usable)
        return *m;
    *m = kkb_slot_rational(w->q, slot) ? of_rational(w->q) : of_operation(w, slot);
    if (!m->known || m->u > MOST || m->l > MOST) {
        w->usable = false;
        *m = (measure){0};
    }
    return *m;
}

long kkb_slot_separation(const kkb_point *point, kkb_slot *slot, const mpq_t q)
{
    walk w = {.point = point, .degree = 1, .usable = true};
    w.measures = kkb_allocate(point->count, sizeof *w.measures);
    mpq_init(w.q);
    measure difference = of_sum(of_slot(&w, slot), of_rational(q));
    mpq_clear(w.q);
    free(w.measures);
    long long bits = difference.l + (w.degree - 1) * difference.u;
    return w.usable && bits <= MOST ? (long)bits : -1;
}
