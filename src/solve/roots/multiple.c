/* Making multiple roots simple. */
#include "formula/build.h"
#include "solve/algebra/normal.h"
#include "solve/roots/roots.h"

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
        node = kkb_poly_formula(space->graph, space->ring, odd);
    fmpz_mpoly_clear(even, ctx);
    fmpz_mpoly_clear(odd, ctx);
    return node;
}
