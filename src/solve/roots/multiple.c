/* Making multiple roots simple. */
#include "formula/build.h"
#include "solve/roots/roots.h"

/* By Horner's rule, from `variable` on. */
static const kkb_node *formula_of(kkb_space *space, const fmpz_mpoly_t p, int variable)
{
    kkb_graph *g = space->graph;
    const fmpz_mpoly_ctx_struct *ctx = kkb_ring_context(space->ring);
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
        sum = kkb_add(g, kkb_times(g, sum, kkb_ring_variable(space->ring, variable)),
                      formula_of(space, coefficient, variable + 1));
    }
    fmpz_mpoly_clear(coefficient, ctx);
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
    const fmpz_mpoly_ctx_struct *ctx = kkb_ring_context(space->ring);
    fmpz_mpoly_t even;
    fmpz_mpoly_t odd;
    fmpz_mpoly_init(even, ctx);
    fmpz_mpoly_init(odd, ctx);
    if (f && kkb_poly_square_free(even, odd, f->num, ctx, &space->budget) == KKB_HAS_REPEATS &&
        kkb_poly_mul(odd, odd, even, ctx))
        node = formula_of(space, odd, 0);
    fmpz_mpoly_clear(even, ctx);
    fmpz_mpoly_clear(odd, ctx);
    return node;
}
