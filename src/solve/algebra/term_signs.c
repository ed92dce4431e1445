#include "solve/algebra/term_signs.h"

bool kkb_is_exponential(const kkb_node *node)
{
    mpq_srcptr base = node->op == KKB_OP_POW ? kkb_number_of(node->args[0]) : NULL;
    return node->op == KKB_OP_EXP || (base && mpq_sgn(base) > 0);
}

static kkb_signs signs_of_term(const kkb_ring *ring, kkb_tape *tape, const fmpz_mpoly_t p, slong i)
{
    ulong powers[KKB_POLY_VARIABLES];
    fmpz_mpoly_get_term_exp_ui(powers, p, i, kkb_ring_context(ring));
    kkb_signs signs = kkb_signs_of(fmpz_sgn(p->coeffs + i));
    for (int v = 0; v < KKB_POLY_VARIABLES; v++) {
        if (!powers[v])
            continue;
        const kkb_node *atom = kkb_ring_variable(ring, v);
        kkb_signs base = kkb_enclosed_signs(tape, atom);
        base &= kkb_is_exponential(atom) ? KKB_POSITIVE : KKB_ANY_SIGN;
        signs = kkb_signs_multiply(signs, powers[v] % 2 ? base : kkb_signs_square(base));
    }
    return signs;
}

kkb_signs kkb_signs_by_terms(const kkb_ring *ring, kkb_tape *tape, const fmpz_mpoly_t p)
{
    kkb_signs sum = KKB_ZERO;
    for (slong i = 0; i < p->length; i++) {
        kkb_signs term = signs_of_term(ring, tape, p, i);
        sum = ((sum | term) & KKB_NONZERO) | (sum & term & KKB_ZERO);
        if ((sum & KKB_NONZERO) == KKB_NONZERO)
            return KKB_ANY_SIGN;
    }
    return sum;
}

kkb_signs kkb_signs_after_cancelling(kkb_ring *ring, kkb_tape *tape, const kkb_node *node)
{
    const kkb_fraction *f = kkb_fraction_of(ring, node);
    if (!f)
        return KKB_ANY_SIGN;
    return kkb_signs_multiply(kkb_signs_by_terms(ring, tape, f->num),
                              kkb_signs_by_terms(ring, tape, f->den) & KKB_NONZERO);
}
