#include "solve/exact/identify.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/of_number.h"
#include "solve/decide/decide.h"

enum { WORK = 30000000, MOST_SOLUTIONS = 40 };

/* A short number a little beyond the end, which would itself bring long numbers in. */
static const kkb_node *beyond(kkb_graph *graph, mpfr_srcptr end, int side)
{
    enum { BITS = 8, MOST_BITS = 1000 };
    if (!mpfr_number_p(end) || (!mpfr_zero_p(end) && mpfr_get_exp(end) > MOST_BITS))
        return kkb_leaf(graph, KKB_OP_INFINITY, side);
    mpq_t q;
    mpq_init(q);
    mpfr_get_z(mpq_numref(q), end, side < 0 ? MPFR_RNDD : MPFR_RNDU);
    if (mpfr_regular_p(end) && mpfr_get_exp(end) > -BITS) {
        MPFR_DECL_INIT(rounded, BITS);
        mpfr_set(rounded, end, side < 0 ? MPFR_RNDD : MPFR_RNDU);
        mpfr_get_q(q, rounded);
    }
    const kkb_node *node = kkb_number(graph, q);
    mpq_clear(q);
    return node;
}

/* The numeric search shares no code with the covering, so this is a check of both. */
static bool meets(kkb_algebraic *x, const kkb_interval *range)
{
    kkb_interval own;
    kkb_interval_init(&own, mpfr_get_prec(range->lo));
    kkb_algebraic_get_interval(&own, x);
    bool is_apart = mpfr_less_p(own.hi, range->lo) || mpfr_less_p(range->hi, own.lo);
    kkb_interval_clear(&own);
    return !is_apart;
}

/* The value is the counterexample to "it differs from v, for every v". */
bool kkb_identify(kkb_algebraic *out, kkb_graph *graph, const kkb_node *search,
                  const kkb_interval *range, const kkb_context *context)
{
    const kkb_node *v = kkb_variable(graph, "value", -1);
    bool is_known = range->regularity != KKB_NOWHERE;
    const kkb_node *domain = kkb_domain(
        graph, v, is_known ? beyond(graph, range->lo, -1) : kkb_leaf(graph, KKB_OP_INFINITY, -1),
        is_known ? beyond(graph, range->hi, 1) : kkb_leaf(graph, KKB_OP_INFINITY, 1), 0);
    const kkb_nodes domains = {&domain, 1};
    kkb_budget budget = kkb_context_budget(context, WORK);
    budget.work = KKB_MIN(budget.work, 16L * WORK); /* other methods may need the time */
    kkb_decision d;
    kkb_decision_init(&d, graph, (kkb_assertion){&domains, search, v, KKB_NONZERO, true, NULL});
    bool is_found = kkb_decide(&d, &budget) == KKB_NO;
    kkb_algebraic_set(out, &d.failure.at[0]);
    kkb_decision_clear(&d);
    return is_found && (!is_known || meets(out, range));
}

void kkb_solutions_clear(kkb_solutions *solutions)
{
    for (size_t i = 0; i < solutions->count * KKB_MAX_DIMENSION; i++)
        kkb_algebraic_clear(&solutions->items[i / KKB_MAX_DIMENSION].at[i % KKB_MAX_DIMENSION]);
    free(solutions->items);
    *solutions = (kkb_solutions){0};
}

/* `node` with a hole at the point. */
static const kkb_node *without(kkb_graph *graph, const kkb_node *node, const kkb_nodes *domains,
                               const kkb_solution *point)
{
    const kkb_node *zero = kkb_integer(graph, 0);
    const kkb_node *undefined = kkb_leaf(graph, KKB_OP_UNDEFINED, 0);
    const kkb_node *elsewhere = undefined;
    for (size_t i = 0; i < domains->count; i++) {
        const kkb_node *x = domains->items[i]->args[0];
        const kkb_algebraic *at = &point->at[i];
        for (int side = -1; side <= 1 && !kkb_algebraic_is_rational(at); side += 2)
            elsewhere = kkb_if(
                graph, kkb_sub(graph, x, kkb_fmpq_formula(graph, side < 0 ? at->lo : at->hi)),
                kkb_signs_of(side), zero, elsewhere);
        elsewhere = kkb_if(graph, kkb_polynomial_formula(graph, at->minimal, x), KKB_NONZERO, zero,
                           elsewhere);
    }
    return kkb_if(graph, elsewhere, KKB_ANY_SIGN, node, undefined);
}

static int ascending(const void *a, const void *b)
{
    int order = 0;
    for (int i = 0; i < KKB_MAX_DIMENSION && !order; i++)
        order = kkb_algebraic_compare(&((kkb_solution *)a)->at[i], &((kkb_solution *)b)->at[i]);
    return order;
}

static void add_solution(kkb_solutions *out, const kkb_model *model, size_t dimension)
{
    kkb_solution point;
    for (size_t i = 0; i < KKB_MAX_DIMENSION; i++) {
        kkb_algebraic_init(&point.at[i]);
        if (i < dimension)
            kkb_algebraic_set(&point.at[i], &model->at[i]);
    }
    KKB_PUSH(out->items, out->count, point);
}

bool kkb_solve_exactly(kkb_solutions *out, kkb_graph *graph, const kkb_context *context,
                       const kkb_nodes *domains, const kkb_node *left, const kkb_node *right)
{
    kkb_budget budget = kkb_context_budget(context, WORK);
    kkb_answer are_all = KKB_NO;
    while (are_all == KKB_NO && out->count <= MOST_SOLUTIONS) {
        kkb_decision d;
        kkb_decision_init(&d, graph,
                          (kkb_assertion){domains, left, right, KKB_NONZERO, true, NULL});
        are_all = kkb_decide(&d, &budget);
        if (are_all == KKB_NO) {
            add_solution(out, &d.failure, domains->count);
            left = without(graph, left, domains, &out->items[out->count - 1]);
        }
        kkb_decision_clear(&d);
    }
    if (out->count && are_all == KKB_YES) /* else the first is the simplest */
        qsort(out->items, out->count, sizeof *out->items, ascending);
    return are_all == KKB_YES;
}
