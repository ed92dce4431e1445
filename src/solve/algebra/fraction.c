#include "solve/algebra/fraction.h"

#include <stdlib.h>

#include "base/map.h"
#include "base/memory.h"
#include "formula/build.h"
#include "number/rational.h"

enum { MAX_EXPONENT = 200 };

typedef struct entry {
    kkb_fraction fraction;
    bool exists;
    struct entry *older;
} entry;

struct kkb_ring {
    kkb_graph *graph;
    kkb_budget *budget;
    kkb_nodes variables;
    kkb_map entry_of;
    entry *newest;
};

kkb_ring *kkb_ring_new(kkb_graph *graph, kkb_budget *budget, const kkb_node *const *coordinates,
                       int count)
{
    kkb_ring *ring = kkb_allocate(1, sizeof *ring);
    *ring = (kkb_ring){.graph = graph, .budget = budget};
    for (int i = 0; i < count; i++)
        kkb_nodes_push(&ring->variables, coordinates[i]);
    return ring;
}

static void clear_fraction(kkb_fraction *f)
{
    kkb_poly_clear(&f->num);
    kkb_poly_clear(&f->den);
}

void kkb_ring_free(kkb_ring *ring)
{
    while (ring && ring->newest) {
        entry *e = ring->newest;
        ring->newest = e->older;
        clear_fraction(&e->fraction);
        free(e);
    }
    if (ring) {
        kkb_map_clear(&ring->entry_of);
        kkb_nodes_clear(&ring->variables);
    }
    free(ring);
}

const kkb_node *kkb_ring_variable(const kkb_ring *ring, int variable)
{
    return ring->variables.items[variable];
}

static bool atom(kkb_fraction *out, kkb_ring *ring, const kkb_node *node)
{
    if (node->op == KKB_OP_ROOT)
        kkb_fraction_of(ring, node->args[0]);
    if (ring->variables.count < KKB_POLY_VARIABLES)
        kkb_nodes_add(&ring->variables, node);
    int variable = kkb_nodes_find(&ring->variables, node);
    if (variable >= 0) {
        kkb_poly_set_power(&out->num, variable, 1);
        kkb_poly_set_power(&out->den, 0, 0);
    }
    return variable >= 0;
}

static bool copy(kkb_fraction *out, const kkb_fraction *x)
{
    if (x) {
        kkb_poly_set(&out->num, &x->num);
        kkb_poly_set(&out->den, &x->den);
    }
    return x != NULL;
}

/* Zero is 0/1, so that it holds no variable. */
static bool tidy(kkb_fraction *f)
{
    bool exists = f->den.count != 0;
    if (!f->num.count)
        kkb_poly_set_power(&f->den, 0, 0);
    return exists;
}

static bool sum(kkb_fraction *out, const kkb_fraction *x, const kkb_fraction *y, bool subtract)
{
    kkb_fraction other = {0};
    kkb_poly common = {0};
    bool ok = copy(out, x) && copy(&other, y);
    if (ok) {
        kkb_poly_cancel(&out->den, &other.den, &common);
        ok = kkb_poly_mul(&out->num, &out->num, &other.den) &&
             kkb_poly_mul(&other.num, &other.num, &out->den);
    }
    if (ok) {
        (subtract ? kkb_poly_sub : kkb_poly_add)(&out->num, &out->num, &other.num);
        kkb_poly_cancel(&out->num, &common, NULL);
        ok = kkb_poly_mul(&out->den, &out->den, &other.den) &&
             kkb_poly_mul(&out->den, &out->den, &common);
    }
    kkb_poly_clear(&common);
    clear_fraction(&other);
    return ok && tidy(out);
}

static bool product(kkb_fraction *out, const kkb_fraction *x, const kkb_fraction *y, bool divide)
{
    kkb_fraction other = {0};
    kkb_poly *above = divide ? &other.den : &other.num;
    kkb_poly *below = divide ? &other.num : &other.den;
    bool ok = copy(out, x) && copy(&other, y);
    if (ok) {
        kkb_poly_cancel(&out->num, below, NULL);
        kkb_poly_cancel(above, &out->den, NULL);
        ok = kkb_poly_mul(&out->num, &out->num, above) && kkb_poly_mul(&out->den, &out->den, below);
    }
    clear_fraction(&other);
    return ok && tidy(out);
}

/* x^(n/2) is a power of sqrt(x). */
static bool power(kkb_fraction *out, kkb_ring *ring, const kkb_node *node)
{
    mpq_srcptr n = kkb_number_of(node->args[1]);
    if (!n || mpz_cmp_ui(mpq_denref(n), 2) > 0 || mpz_cmpabs_ui(mpq_numref(n), MAX_EXPONENT) > 0)
        return atom(out, ring, node);
    const kkb_node *base = node->args[0];
    const kkb_fraction *x =
        kkb_fraction_of(ring, kkb_rational_is_integer(n) ? base : kkb_sqrt(ring->graph, base));
    unsigned long size = mpz_get_ui(mpq_numref(n));
    return x && kkb_poly_pow(&out->num, mpq_sgn(n) < 0 ? &x->den : &x->num, size) &&
           kkb_poly_pow(&out->den, mpq_sgn(n) < 0 ? &x->num : &x->den, size) && tidy(out);
}

/* exp(-1) is 1/e. A large exponent stays, since the inverse might be past every enclosure. */
static bool exponential(kkb_fraction *out, kkb_ring *ring, const kkb_node *node)
{
    kkb_graph *graph = ring->graph;
    mpq_srcptr n = kkb_number_of(node->args[0]);
    if (!n || mpq_sgn(n) >= 0 || mpq_cmp_si(n, -MAX_EXPONENT, 1) < 0)
        return atom(out, ring, node);
    const kkb_node *inverse = kkb_apply(graph, KKB_OP_EXP, kkb_neg(graph, node->args[0]));
    return copy(out, kkb_fraction_of(ring, kkb_div(graph, kkb_integer(graph, 1), inverse)));
}

static const kkb_node *quotient(kkb_graph *graph, kkb_op above, const kkb_node *x, kkb_op below,
                                const kkb_node *y)
{
    return kkb_div(graph, kkb_apply(graph, above, x), kkb_apply(graph, below, y));
}

static bool convert(kkb_fraction *out, kkb_ring *ring, const kkb_node *node)
{
    kkb_graph *graph = ring->graph;
    const kkb_node *const *x = node->args;
    kkb_op op = node->op;
    switch (op) {
    case KKB_OP_NUMBER:
        kkb_poly_set_z(&out->num, mpq_numref(kkb_number_of(node)));
        kkb_poly_set_z(&out->den, mpq_denref(kkb_number_of(node)));
        return true;
    case KKB_OP_NEG:
        return sum(out, kkb_fraction_of(ring, kkb_integer(graph, 0)), kkb_fraction_of(ring, x[0]),
                   true);
    case KKB_OP_ADD:
    case KKB_OP_SUB:
    case KKB_OP_MUL:
    case KKB_OP_DIV: {
        const kkb_fraction *left = kkb_fraction_of(ring, x[0]);
        const kkb_fraction *right = left ? kkb_fraction_of(ring, x[1]) : NULL;
        return (op <= KKB_OP_SUB ? sum : product)(out, left, right,
                                                  op == KKB_OP_SUB || op == KKB_OP_DIV);
    }
    case KKB_OP_POW: return power(out, ring, node);
    case KKB_OP_EXP: return exponential(out, ring, node);
    case KKB_OP_TAN:
        return copy(out,
                    kkb_fraction_of(ring, quotient(graph, KKB_OP_SIN, x[0], KKB_OP_COS, x[0])));
    case KKB_OP_LOG_BASE:
        return copy(out,
                    kkb_fraction_of(ring, quotient(graph, KKB_OP_LOG, x[0], KKB_OP_LOG, x[1])));
    case KKB_OP_IF:
        if (kkb_is_guard(node) || x[1] == x[2])
            return copy(out, kkb_fraction_of(ring, x[1]));
        return atom(out, ring, node);
    case KKB_OP_UNDEFINED:
    case KKB_OP_TOO_LARGE: return false;
    default: return atom(out, ring, node);
    }
}

const kkb_fraction *kkb_fraction_of(kkb_ring *ring, const kkb_node *node)
{
    entry *e = kkb_map_get(&ring->entry_of, node);
    if (!e) {
        e = kkb_allocate(1, sizeof *e);
        e->older = ring->newest;
        ring->newest = e;
        kkb_map_set(&ring->entry_of, node, e);
        e->exists = !kkb_budget_is_spent(ring->budget) && convert(&e->fraction, ring, node);
        kkb_budget_spend(ring->budget,
                         100 * (long)(1 + e->fraction.num.count + e->fraction.den.count));
    }
    return e->exists ? &e->fraction : NULL;
}

bool kkb_cancels_within(kkb_graph *graph, kkb_budget *budget, const kkb_node *node)
{
    kkb_ring *ring = kkb_ring_new(graph, budget, NULL, 0);
    const kkb_fraction *f = kkb_fraction_of(ring, node);
    bool cancels = f && !f->num.count;
    kkb_ring_free(ring);
    return cancels;
}
