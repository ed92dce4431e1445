#include "solve/sign/algebraic.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "solve/algebra/square_free.h"
#include "solve/algebra/sturm.h"
#include "solve/algebra/term_signs.h"
#include "solve/enclose/bernstein.h"

struct kkb_form {
    kkb_poly p;
    bool is_prepared;
    kkb_sturm *sturm;
    kkb_form *base, *rest; /* p = base^2 rest, if `base` is set */
    /* A positive multiple of p is plain + coefficient * root, and one of the difference of those
       two terms' squares is `norm`. */
    const kkb_node *root;
    kkb_form *plain, *coefficient, *norm;
    kkb_form *older;
};

void kkb_algebra_clear(kkb_algebra *algebra)
{
    while (algebra->newest) {
        kkb_form *form = algebra->newest;
        algebra->newest = form->older;
        kkb_poly_clear(&form->p);
        kkb_sturm_free(form->sturm);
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
    form->older = algebra->newest;
    return algebra->newest = form;
}

/* An exponential that divides every term has no say in the sign. */
static void drop_exponential_factors(kkb_poly *p, const kkb_ring *ring)
{
    for (int v = 0; v < KKB_POLY_VARIABLES && p->count; v++) {
        uint16_t common = p->terms[0].powers[v];
        if (!common || !kkb_is_exponential(kkb_ring_variable(ring, v)))
            continue;
        for (size_t i = 1; i < p->count; i++)
            common = KKB_MIN(common, p->terms[i].powers[v]);
        for (size_t i = 0; i < p->count; i++)
            p->terms[i].powers[v] -= common;
    }
}

static kkb_form *form_of(kkb_algebra *algebra, const kkb_poly *p)
{
    kkb_form *form = kkb_map_get(&algebra->form_of, p);
    if (!form) {
        form = new_form(algebra);
        kkb_poly_set(&form->p, p);
        drop_exponential_factors(&form->p, algebra->space->ring);
        kkb_map_set(&algebra->form_of, p, form);
    }
    return form;
}

/* The terms of p whose power of the root has this parity, with r^2 put in as num/den, times an
   even power of den. */
static bool reduce(kkb_poly *out, const kkb_poly *p, int root, int parity,
                   const kkb_fraction *square)
{
    int steps = kkb_poly_degree(p, root) / 2;
    steps += steps % 2;
    kkb_poly term = {0};
    kkb_poly scale = {0};
    kkb_poly_set_power(&scale, 0, 0);
    bool small = true;
    for (int j = steps; j >= 0 && small; j--) {
        kkb_poly_coefficient(&term, p, root, 2 * j + parity);
        small = kkb_poly_mul(out, out, &square->num) && kkb_poly_mul(&term, &term, &scale) &&
                (!j || kkb_poly_mul(&scale, &scale, &square->den));
        kkb_poly_add(out, out, &term);
    }
    kkb_poly_clear(&term);
    kkb_poly_clear(&scale);
    return small;
}

/* (plain^2 den - coefficient^2 num) den */
static bool set_norm(kkb_form *form, const kkb_fraction *square)
{
    kkb_poly *norm = &form->norm->p;
    kkb_poly other = {0};
    bool small = kkb_poly_pow(norm, &form->plain->p, 2) && kkb_poly_mul(norm, norm, &square->den) &&
                 kkb_poly_pow(&other, &form->coefficient->p, 2) &&
                 kkb_poly_mul(&other, &other, &square->num);
    kkb_poly_sub(norm, norm, &other);
    kkb_poly_clear(&other);
    return small && kkb_poly_mul(norm, norm, &square->den);
}

static void eliminate(kkb_algebra *algebra, kkb_form *form, int variable)
{
    kkb_space *space = algebra->space;
    const kkb_node *root = kkb_ring_variable(space->ring, variable);
    const kkb_fraction *square = kkb_fraction_of(space->ring, root->args[0]);
    form->plain = new_form(algebra);
    form->coefficient = new_form(algebra);
    form->norm = new_form(algebra);
    if (!square || !reduce(&form->plain->p, &form->p, variable, 0, square) ||
        !reduce(&form->coefficient->p, &form->p, variable, 1, square))
        return;
    size_t terms = form->plain->p.count + form->coefficient->p.count;
    kkb_budget_spend(&space->budget, (long)(100 + 4 * terms * terms));
    if (!form->coefficient->p.count || set_norm(form, square))
        form->root = root;
}

/* A zero along a curve, as of (x - y)^2, is beyond any subdivision. */
static void split_square(kkb_algebra *algebra, kkb_form *form)
{
    enum { MOST_TERMS = 500 };
    long terms = (long)form->p.count;
    if (terms > MOST_TERMS)
        return;
    kkb_budget_spend(&algebra->space->budget, 100 + 4 * terms * terms);
    kkb_form *base = new_form(algebra);
    form->rest = new_form(algebra);
    if (kkb_poly_split_square(&base->p, &form->rest->p, &form->p))
        form->base = base;
}

/* The latest root goes first, since its radicand holds only earlier ones. */
static void prepare(kkb_algebra *algebra, kkb_form *form)
{
    kkb_space *space = algebra->space;
    unsigned variables = kkb_poly_variables(&form->p);
    form->is_prepared = true;
    if (__builtin_popcount(variables) == 1 && __builtin_ctz(variables) < space->dimension)
        form->sturm = kkb_sturm_new(&form->p, __builtin_ctz(variables), &space->budget);
    else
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
    kkb_signs base = signs_of_form(algebra, form->base, box, goal & KKB_ZERO ? KKB_ANY_SIGN : 0);
    return kkb_signs_multiply(kkb_signs_square(base),
                              signs_of_form(algebra, form->rest, box, goal));
}

static kkb_signs signs_of_form(kkb_algebra *algebra, kkb_form *form, const kkb_box *box,
                               kkb_signs goal)
{
    kkb_space *space = algebra->space;
    kkb_signs signs = kkb_signs_by_terms(space->ring, space->tape, &form->p);
    if (signs == KKB_ZERO || !(signs & KKB_ZERO))
        return signs;
    signs &= kkb_bernstein_signs(space, &form->p, box);
    if (kkb_signs_within(signs, goal) || !(signs & KKB_ZERO) || kkb_budget_is_spent(&space->budget))
        return signs;
    if (!form->is_prepared)
        prepare(algebra, form);
    if (form->sturm && kkb_poly_variables(&form->p) & kkb_box_extended(box))
        return kkb_sturm_signs(form->sturm, box, &space->budget);
    if (form->base)
        signs &= by_square(algebra, form, box, goal);
    if (!form->root || kkb_signs_within(signs, goal))
        return signs;
    kkb_signs a = signs_of_form(algebra, form->plain, box, 0);
    if (!form->coefficient->p.count)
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
        signs_of_form(algebra, form_of(algebra, &f->den), box, KKB_NONNEGATIVE) & KKB_NONZERO;
    kkb_signs wanted = below == KKB_POSITIVE   ? goal
                       : below == KKB_NEGATIVE ? kkb_signs_negate(goal)
                                               : goal & kkb_signs_negate(goal);
    return signs & kkb_signs_multiply(
                       signs_of_form(algebra, form_of(algebra, &f->num), box, wanted), below);
}

bool kkb_vanishes_with(kkb_algebra *algebra, const kkb_node *x, const kkb_node *y,
                       const kkb_box *box)
{
    const kkb_fraction *f =
        kkb_fraction_of(algebra->space->ring, kkb_div(algebra->space->graph, x, y));
    return f && !(signs_of_form(algebra, form_of(algebra, &f->den), box, KKB_NONZERO) & KKB_ZERO);
}
