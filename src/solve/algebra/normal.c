#include "solve/algebra/normal.h"

#include "base/map.h"
#include "formula/build.h"

/* The variables before this one do not occur. */
static const kkb_node *horner(kkb_graph *g, const kkb_ring *ring, const fmpz_mpoly_t p,
                              int variable)
{
    const fmpz_mpoly_ctx_struct *ctx = kkb_ring_context(ring);
    if (fmpz_mpoly_is_fmpz(p, ctx)) {
        mpq_t q;
        mpq_init(q);
        if (p->length)
            fmpz_get_mpz(mpq_numref(q), p->coeffs);
        const kkb_node *number = kkb_number(g, q);
        mpq_clear(q);
        return number;
    }
    const kkb_node *sum = kkb_integer(g, 0);
    fmpz_mpoly_t coefficient;
    fmpz_mpoly_init(coefficient, ctx);
    for (slong power = fmpz_mpoly_degree_si(p, variable, ctx); power >= 0; power--) {
        kkb_poly_coefficient(coefficient, p, variable, power, ctx);
        sum = kkb_add(g, kkb_times(g, sum, kkb_ring_variable(ring, variable)),
                      horner(g, ring, coefficient, variable + 1));
    }
    fmpz_mpoly_clear(coefficient, ctx);
    return sum;
}

const kkb_node *kkb_poly_formula(kkb_graph *graph, const kkb_ring *ring, const fmpz_mpoly_t p)
{
    return horner(graph, ring, p, 0);
}

const kkb_node *kkb_cancelled(kkb_graph *graph, kkb_ring *ring, const kkb_node *node)
{
    const kkb_fraction *f = kkb_fraction_of(ring, node);
    return f ? kkb_div(graph, kkb_poly_formula(graph, ring, f->num),
                       kkb_poly_formula(graph, ring, f->den))
             : node;
}

/* The rational values that a function has at 0 or 1. */
static const kkb_node *at_special_point(kkb_graph *graph, const kkb_node *node)
{
    bool is_zero = node->count && kkb_is_integer(node->args[node->count - 1], 0);
    bool is_one = node->count && kkb_is_integer(node->args[0], 1);
    switch (node->op) {
    case KKB_OP_POW: return is_zero || is_one ? kkb_integer(graph, 1) : node;
    case KKB_OP_EXP:
    case KKB_OP_COS: return is_zero ? kkb_integer(graph, 1) : node;
    case KKB_OP_LOG:
    case KKB_OP_LOG_BASE: return is_one ? kkb_integer(graph, 0) : node;
    case KKB_OP_SIN:
    case KKB_OP_TAN:
    case KKB_OP_ASIN:
    case KKB_OP_ATAN: return is_zero ? node->args[0] : node;
    default: return node;
    }
}

const kkb_node *kkb_with_normal_arguments(kkb_graph *graph, kkb_budget *budget,
                                          const kkb_node *node)
{
    kkb_ring *ring = kkb_ring_new(graph, budget, NULL, 0);
    kkb_nodes parts = {0};
    kkb_map normal = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        const kkb_node *args[3] = {NULL};
        bool is_function = part->op >= KKB_OP_POW && part->op <= KKB_OP_ROUND;
        for (int j = 0; j < part->count && !kkb_is_binder(part); j++) {
            args[j] = kkb_map_get(&normal, part->args[j]);
            args[j] = is_function ? kkb_cancelled(graph, ring, args[j]) : args[j];
        }
        node = kkb_is_binder(part) ? part : at_special_point(graph, kkb_rebuild(graph, part, args));
        kkb_map_set(&normal, part, node);
    }
    kkb_map_clear(&normal);
    kkb_nodes_clear(&parts);
    kkb_ring_free(ring);
    return node;
}
