#include "solve/algebra/ring.h"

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
    fmpz_mpoly_ctx_t ctx;
    kkb_nodes variables;
    kkb_map entry_of;
    entry *newest;
};

kkb_ring *kkb_ring_new(kkb_graph *graph, kkb_budget *budget, const kkb_node *const *coordinates,
                       int count)
{
    kkb_ring *ring = kkb_allocate(1, sizeof *ring);
    *ring = (kkb_ring){.graph = graph, .budget = budget};
    fmpz_mpoly_ctx_init(ring->ctx, KKB_POLY_VARIABLES, ORD_LEX);
    for (int i = 0; i < count; i++)
        kkb_nodes_push(&ring->variables, coordinates[i]);
    return ring;
}

void kkb_ring_free(kkb_ring *ring)
{
    if (!ring)
        return;
    while (ring->newest) {
        entry *e = ring->newest;
        ring->newest = e->older;
        kkb_fraction_clear(&e->fraction, ring->ctx);
        free(e);
    }
    kkb_map_clear(&ring->entry_of);
    kkb_nodes_clear(&ring->variables);
    fmpz_mpoly_ctx_clear(ring->ctx);
    free(ring);
}

const fmpz_mpoly_ctx_struct *kkb_ring_context(const kkb_ring *ring)
{
    return ring->ctx;
}

const kkb_node *kkb_ring_variable(const kkb_ring *ring, int variable)
{
    return ring->variables.items[variable];
}

bool kkb_ring_has(const kkb_ring *ring, const kkb_node *atom)
{
    return kkb_nodes_find(&ring->variables, atom) >= 0;
}

static bool atom(kkb_fraction *out, kkb_ring *ring, const kkb_node *node)
{
    if (node->op == KKB_OP_ROOT)
        kkb_fraction_of(ring, node->args[0]);
    if (ring->variables.count < KKB_POLY_VARIABLES)
        kkb_nodes_add(&ring->variables, node);
    int variable = kkb_nodes_find(&ring->variables, node);
    if (variable >= 0) {
        fmpz_mpoly_gen(out->num, variable, ring->ctx);
        fmpz_mpoly_one(out->den, ring->ctx);
    }
    return variable >= 0;
}

static bool number(kkb_fraction *out, const kkb_ring *ring, const mpq_t value)
{
    fmpq_t q;
    fmpq_init(q);
    fmpq_set_mpq(q, value);
    fmpz_mpoly_set_fmpz(out->num, fmpq_numref(q), ring->ctx);
    fmpz_mpoly_set_fmpz(out->den, fmpq_denref(q), ring->ctx);
    fmpq_clear(q);
    return true;
}

static bool same_as(kkb_fraction *out, kkb_ring *ring, const kkb_node *other)
{
    const kkb_fraction *x = kkb_fraction_of(ring, other);
    if (x)
        kkb_fraction_set(out, x, ring->ctx);
    return x != NULL;
}

static bool arithmetic(kkb_fraction *out, kkb_ring *ring, kkb_op op, const kkb_node *left,
                       const kkb_node *right)
{
    const kkb_fraction *x = kkb_fraction_of(ring, left);
    const kkb_fraction *y = x ? kkb_fraction_of(ring, right) : NULL;
    return y && (op <= KKB_OP_SUB ? kkb_fraction_sum : kkb_fraction_product)(
                    out, x, y, op == KKB_OP_SUB || op == KKB_OP_DIV, ring->ctx, ring->budget);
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
    return x && kkb_fraction_power(out, x, mpz_get_si(mpq_numref(n)), ring->ctx);
}

/* exp(-1) is 1/e. A large exponent stays, since the inverse might be past every enclosure. */
static bool exponential(kkb_fraction *out, kkb_ring *ring, const kkb_node *node)
{
    kkb_graph *graph = ring->graph;
    mpq_srcptr n = kkb_number_of(node->args[0]);
    if (!n || mpq_sgn(n) >= 0 || mpq_cmp_si(n, -MAX_EXPONENT, 1) < 0)
        return atom(out, ring, node);
    const kkb_node *inverse = kkb_apply(graph, KKB_OP_EXP, kkb_neg(graph, node->args[0]));
    return same_as(out, ring, kkb_div(graph, kkb_integer(graph, 1), inverse));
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
    switch (node->op) {
    case KKB_OP_NUMBER: return number(out, ring, kkb_number_of(node));
    case KKB_OP_NEG: return arithmetic(out, ring, KKB_OP_SUB, kkb_integer(graph, 0), x[0]);
    case KKB_OP_ADD:
    case KKB_OP_SUB:
    case KKB_OP_MUL:
    case KKB_OP_DIV: return arithmetic(out, ring, node->op, x[0], x[1]);
    case KKB_OP_POW: return power(out, ring, node);
    case KKB_OP_EXP: return exponential(out, ring, node);
    case KKB_OP_TAN: return same_as(out, ring, quotient(graph, KKB_OP_SIN, x[0], KKB_OP_COS, x[0]));
    case KKB_OP_LOG_BASE:
        return same_as(out, ring, quotient(graph, KKB_OP_LOG, x[0], KKB_OP_LOG, x[1]));
    case KKB_OP_IF:
        if (kkb_is_guard(node) || x[1] == x[2])
            return same_as(out, ring, x[1]);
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
        kkb_fraction_init(&e->fraction, ring->ctx);
        e->older = ring->newest;
        ring->newest = e;
        kkb_map_set(&ring->entry_of, node, e);
        e->exists = !kkb_budget_is_spent(ring->budget) && convert(&e->fraction, ring, node);
        kkb_budget_spend(ring->budget,
                         100 * (1 + e->fraction.num->length + e->fraction.den->length));
    }
    return e->exists ? &e->fraction : NULL;
}

bool kkb_cancels_within(kkb_graph *graph, kkb_budget *budget, const kkb_node *node)
{
    kkb_ring *ring = kkb_ring_new(graph, budget, NULL, 0);
    const kkb_fraction *f = kkb_fraction_of(ring, node);
    bool cancels = f && fmpz_mpoly_is_zero(f->num, ring->ctx);
    kkb_ring_free(ring);
    return cancels;
}
