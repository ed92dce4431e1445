#include "solve/sign/algebraic.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "solve/algebra/term_signs.h"
#include "solve/enclose/bernstein.h"

struct kkb_form {
    fmpz_mpoly_t p;
    bool is_prepared;
    kkb_repeats repeats;
    kkb_form *even, *odd; /* if it has repeats, p has the sign of even^2 odd */
    /* A positive multiple of p is plain + coefficient * root, and one of the difference of those
       two terms' squares is `norm`. */
    const kkb_node *root;
    kkb_form *plain, *coefficient, *norm;
    kkb_form *older;
};

static const fmpz_mpoly_ctx_struct *context_of(const kkb_algebra *algebra)
{
    return kkb_ring_context(algebra->space->ring);
}

void kkb_algebra_clear(kkb_algebra *algebra)
{
    while (algebra->newest) {
        kkb_form *form = algebra->newest;
        algebra->newest = form->older;
        fmpz_mpoly_clear(form->p, context_of(algebra));
        free(form);
    }
    kkb_map_clear(&algebra->form_of);
}

void kkb_algebra_refresh(kkb_algebra *algebra)
{
    kkb_space *space = algebra->space;
    if (!algebra->ran_out_of_atoms)
        return;
    algebra->ran_out_of_atoms = false;
    kkb_algebra_clear(algebra);
    kkb_ring_free(space->ring);
    space->ring = kkb_ring_new(space->graph, &space->budget, space->coordinates, space->dimension);
}

static kkb_form *new_form(kkb_algebra *algebra)
{
    kkb_form *form = kkb_allocate(1, sizeof *form);
    fmpz_mpoly_init(form->p, context_of(algebra));
    form->older = algebra->newest;
    return algebra->newest = form;
}

/* An exponential that divides every term has no say in the sign. */
static void drop_exponential_factors(fmpz_mpoly_t out, const fmpz_mpoly_t p, const kkb_ring *ring)
{
    const fmpz_mpoly_ctx_struct *ctx = kkb_ring_context(ring);
    ulong powers[KKB_POLY_VARIABLES];
    fmpz_mpoly_t common;
    fmpz_mpoly_init(common, ctx);
    fmpz_mpoly_term_content(common, p, ctx);
    fmpz_mpoly_get_term_exp_ui(powers, common, 0, ctx);
    for (int v = 0; v < KKB_POLY_VARIABLES; v++)
        if (powers[v] && !kkb_is_exponential(kkb_ring_variable(ring, v)))
            powers[v] = 0;
    fmpz_mpoly_one(common, ctx);
    fmpz_mpoly_set_term_exp_ui(common, 0, powers, ctx);
    fmpz_mpoly_divides(out, p, common, ctx);
    fmpz_mpoly_clear(common, ctx);
}

static kkb_form *form_of(kkb_algebra *algebra, const fmpz_mpoly_t p)
{
    kkb_form *form = kkb_map_get(&algebra->form_of, p);
    if (!form) {
        form = new_form(algebra);
        if (p->length)
            drop_exponential_factors(form->p, p, algebra->space->ring);
        kkb_map_set(&algebra->form_of, p, form);
    }
    return form;
}

/* (plain^2 den - coefficient^2 num) den */
static bool set_norm(kkb_form *form, const kkb_fraction *square, const fmpz_mpoly_ctx_t ctx)
{
    fmpz_mpoly_struct *norm = form->norm->p;
    fmpz_mpoly_t other;
    fmpz_mpoly_init(other, ctx);
    bool small = kkb_poly_pow(norm, form->plain->p, 2, ctx) &&
                 kkb_poly_mul(norm, norm, square->den, ctx) &&
                 kkb_poly_pow(other, form->coefficient->p, 2, ctx) &&
                 kkb_poly_mul(other, other, square->num, ctx);
    fmpz_mpoly_sub(norm, norm, other, ctx);
    fmpz_mpoly_clear(other, ctx);
    return small && kkb_poly_mul(norm, norm, square->den, ctx);
}

static void eliminate(kkb_algebra *algebra, kkb_form *form, int variable)
{
    kkb_space *space = algebra->space;
    const fmpz_mpoly_ctx_struct *ctx = context_of(algebra);
    const kkb_node *root = kkb_ring_variable(space->ring, variable);
    const kkb_fraction *square = kkb_fraction_of(space->ring, root->args[0]);
    form->plain = new_form(algebra);
    form->coefficient = new_form(algebra);
    form->norm = new_form(algebra);
    if (!square ||
        !kkb_poly_root_part(form->plain->p, form->p, variable, 0, square->num, square->den, ctx) ||
        !kkb_poly_root_part(form->coefficient->p, form->p, variable, 1, square->num, square->den,
                            ctx))
        return;
    long terms = form->plain->p->length + form->coefficient->p->length;
    kkb_budget_spend(&space->budget, 100 + 4 * terms * terms);
    if (!form->coefficient->p->length || set_norm(form, square, ctx))
        form->root = root;
}

/* A zero without a change of sign, as of (x - y)^2, is beyond any subdivision. */
static void split_square(kkb_algebra *algebra, kkb_form *form)
{
    form->even = new_form(algebra);
    form->odd = new_form(algebra);
    form->even->repeats = form->odd->repeats = KKB_SQUARE_FREE;
    form->repeats = kkb_poly_square_free(form->even->p, form->odd->p, form->p, context_of(algebra),
                                         &algebra->space->budget);
}

/* The latest root goes first, since its radicand holds only earlier ones. */
static void prepare(kkb_algebra *algebra, kkb_form *form)
{
    kkb_space *space = algebra->space;
    unsigned variables = kkb_poly_variables(form->p, context_of(algebra));
    form->is_prepared = true;
    if (form->repeats == KKB_REPEATS_UNKNOWN)
        split_square(algebra, form);
    for (int v = KKB_POLY_VARIABLES - 1; v >= space->dimension && !form->plain; v--) {
        const kkb_node *atom = variables & kkb_bit(v) ? kkb_ring_variable(space->ring, v) : NULL;
        if (atom && atom->op == KKB_OP_ROOT && atom->tag == 2)
            eliminate(algebra, form, v);
    }
}

/* Of a + b, given the signs of a, b and a^2 - b^2. */
static kkb_signs signs_of_sum(kkb_signs a, kkb_signs b, kkb_signs norm)
{
    kkb_signs signs = 0;
    if (norm & KKB_POSITIVE)
        signs |= a & KKB_NONZERO;
    if (norm & KKB_NEGATIVE)
        signs |= b & KKB_NONZERO;
    if (norm & KKB_ZERO)
        signs |= (a & b) | (a & kkb_signs_negate(b) ? KKB_ZERO : 0U);
    return signs & (a | b | (a & kkb_signs_negate(b) ? KKB_ZERO : 0U));
}

static kkb_signs signs_of_form(kkb_algebra *algebra, kkb_form *form, const kkb_box *box,
                               kkb_signs goal);

static kkb_signs by_square(kkb_algebra *algebra, kkb_form *form, const kkb_box *box, kkb_signs goal)
{
    kkb_signs even = signs_of_form(algebra, form->even, box, goal & KKB_ZERO ? KKB_ANY_SIGN : 0);
    return kkb_signs_multiply(kkb_signs_square(even), signs_of_form(algebra, form->odd, box, goal));
}

static kkb_signs signs_of_form(kkb_algebra *algebra, kkb_form *form, const kkb_box *box,
                               kkb_signs goal)
{
    kkb_space *space = algebra->space;
    kkb_signs signs = kkb_signs_by_terms(space->ring, space->tape, form->p);
    if (signs == KKB_ZERO || !(signs & KKB_ZERO))
        return signs;
    signs &= kkb_bernstein_signs(space, form->p, box);
    if (kkb_signs_within(signs, goal) || !(signs & KKB_ZERO) || kkb_budget_is_spent(&space->budget))
        return signs;
    if (!form->is_prepared)
        prepare(algebra, form);
    if (form->repeats == KKB_HAS_REPEATS)
        signs &= by_square(algebra, form, box, goal);
    if (!form->root || kkb_signs_within(signs, goal))
        return signs;
    kkb_signs a = signs_of_form(algebra, form->plain, box, 0);
    if (!form->coefficient->p->length)
        return signs & a;
    kkb_signs root =
        kkb_algebraic_signs(algebra, form->root->args[0], box, KKB_POSITIVE) & KKB_NONNEGATIVE;
    kkb_signs b = kkb_signs_multiply(signs_of_form(algebra, form->coefficient, box, 0), root);
    signs &= signs_of_sum(a, b, KKB_ANY_SIGN);
    if (kkb_signs_within(signs, goal) || !(signs & KKB_ZERO))
        return signs;
    return signs & signs_of_sum(a, b, signs_of_form(algebra, form->norm, box, 0));
}

kkb_signs kkb_algebraic_signs(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box,
                              kkb_signs goal)
{
    kkb_space *space = algebra->space;
    kkb_signs signs = kkb_enclosed_signs(space->tape, node);
    if (kkb_signs_within(signs, goal) || !(signs & KKB_ZERO))
        return signs;
    const kkb_fraction *f = kkb_fraction_of(space->ring, node);
    algebra->ran_out_of_atoms |= !f;
    if (!f)
        return signs;
    kkb_signs below =
        signs_of_form(algebra, form_of(algebra, f->den), box, KKB_NONNEGATIVE) & KKB_NONZERO;
    kkb_signs wanted = below == KKB_POSITIVE   ? goal
                       : below == KKB_NEGATIVE ? kkb_signs_negate(goal)
                                               : goal & kkb_signs_negate(goal);
    return signs &
           kkb_signs_multiply(signs_of_form(algebra, form_of(algebra, f->num), box, wanted), below);
}

bool kkb_vanishes_with(kkb_algebra *algebra, const kkb_node *x, const kkb_node *y,
                       const kkb_box *box)
{
    const kkb_fraction *f =
        kkb_fraction_of(algebra->space->ring, kkb_div(algebra->space->graph, x, y));
    return f && !(signs_of_form(algebra, form_of(algebra, f->den), box, KKB_NONZERO) & KKB_ZERO);
}
