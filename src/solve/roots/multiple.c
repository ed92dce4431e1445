/* Making multiple roots simple. */
#include "formula/build.h"
#include "solve/algebra/square_free.h"
#include "solve/roots/roots.h"

/* By Horner's rule, from `variable` on. */
static const kkb_node *formula_of(kkb_space *space, const kkb_poly *p, int variable)
{
    kkb_graph *g = space->graph;
    if (!kkb_poly_variables(p)) {
        mpq_t q;
        mpq_init(q);
        if (p->count)
            mpq_set_z(q, p->terms[0].coefficient);
        const kkb_node *number = kkb_number(g, q);
        mpq_clear(q);
        return number;
    }
    const kkb_node *sum = kkb_integer(g, 0);
    kkb_poly coefficient = {0};
    for (int power = kkb_poly_degree(p, variable); power >= 0; power--) {
        kkb_poly_coefficient(&coefficient, p, variable, power);
        sum = kkb_add(g, kkb_times(g, sum, kkb_ring_variable(space->ring, variable)),
                      formula_of(space, &coefficient, variable + 1));
    }
    kkb_poly_clear(&coefficient);
    return sum;
}

static bool keeps_roots(const kkb_node *node)
{
    mpq_srcptr exponent = node->op == KKB_OP_POW ? kkb_number_of(node->args[1]) : NULL;
    return node->op == KKB_OP_NEG || node->op == KKB_OP_ABS || node->op == KKB_OP_ROOT ||
           (exponent && mpq_sgn(exponent) > 0);
}

const kkb_node *kkb_without_multiple_roots(kkb_space *space, const kkb_node *node)
{
    while (keeps_roots(node))
        node = node->args[0];
    const kkb_fraction *f = kkb_fraction_of(space->ring, node);
    kkb_poly simple = {0};
    if (f)
        kkb_poly_set(&simple, &f->num);
    if (simple.count && kkb_poly_remove_repeats(&simple))
        node = formula_of(space, &simple, 0);
    kkb_poly_clear(&simple);
    return node;
}
