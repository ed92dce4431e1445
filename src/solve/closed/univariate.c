#include "solve/closed/univariate.h"

#include <stdlib.h>

#include "solve/algebra/normal.h"

/* FLINT cannot be stopped while it factors. */
enum { MAX_FACTORED_TERMS = 200, MAX_FACTORED_BITS = 512 };

/* A quotient in the ring, with the variables that x has a part in. */
typedef struct {
    const kkb_fraction *f;
    const fmpz_mpoly_ctx_struct *ctx;
    int x;          /* -1 if it does not occur by itself */
    unsigned atoms; /* the other variables that depend on it */
} view;

static bool view_of(view *out, kkb_closing *c, const kkb_node *node, const kkb_node *x)
{
    const kkb_fraction *f = kkb_quotient_of(c, node);
    *out = (view){f, kkb_ring_context(c->ring), -1, 0};
    if (!f)
        return false;
    KKB_EACH_VARIABLE (v, kkb_poly_variables(f->num, out->ctx) |
                              kkb_poly_variables(f->den, out->ctx)) {
        const kkb_node *atom = kkb_ring_variable(c->ring, v);
        if (atom == x)
            out->x = v;
        else if (kkb_depends_on(atom, x))
            out->atoms |= 1U << (unsigned)v;
    }
    return true;
}

static const kkb_node *formula_of(kkb_closing *c, const fmpz_mpoly_t p)
{
    return kkb_poly_formula(c->graph, c->ring, p);
}

bool kkb_coefficients_in(kkb_coefficients *out, kkb_closing *c, const kkb_node *node,
                         const kkb_node *x, int most)
{
    view v;
    for (int i = 0; i <= KKB_MAX_UNIVARIATE_DEGREE; i++)
        out->of[i] = c->zero;
    out->degree = -1;
    if (!view_of(&v, c, node, x) || v.atoms)
        return false;
    if (v.x < 0) {
        out->of[0] = kkb_reduce(c, node);
        out->degree = out->of[0] == c->zero ? -1 : 0;
        return true;
    }
    slong degree = fmpz_mpoly_degree_si(v.f->num, v.x, v.ctx);
    if (degree > most || fmpz_mpoly_degree_si(v.f->den, v.x, v.ctx) > 0)
        return false;
    out->degree = (int)degree;
    const kkb_node *den = formula_of(c, v.f->den);
    fmpz_mpoly_t p;
    fmpz_mpoly_init(p, v.ctx);
    for (int i = 0; i <= out->degree; i++) {
        kkb_poly_coefficient(p, v.f->num, v.x, i, v.ctx);
        out->of[i] = p->length ? kkb_div(c->graph, formula_of(c, p), den) : c->zero;
    }
    fmpz_mpoly_clear(p, v.ctx);
    return true;
}

const kkb_node *kkb_linear_slope(kkb_closing *c, const kkb_node *node, const kkb_node *x)
{
    kkb_coefficients p;
    return kkb_coefficients_in(&p, c, node, x, 1) ? kkb_reduce(c, p.of[1]) : kkb_not_found(c);
}

const kkb_node *kkb_linear_root(kkb_closing *c, const kkb_node *node, const kkb_node *x)
{
    kkb_coefficients p;
    if (!kkb_coefficients_in(&p, c, node, x, 1) || p.degree < 1)
        return kkb_not_found(c);
    return kkb_reduce(c, kkb_neg(c->graph, kkb_div(c->graph, p.of[0], p.of[1])));
}

const kkb_node *kkb_summand_kernel(kkb_closing *c, const kkb_summand *term)
{
    const kkb_node *product = c->one;
    for (int i = 0; i < term->count; i++)
        product = (term->exponents[i] < 0 ? kkb_div : kkb_mul)(
            c->graph, product, kkb_raised(c, term->bases[i], labs(term->exponents[i])));
    return product;
}

const kkb_node *kkb_summand_formula(kkb_closing *c, const kkb_summand *term)
{
    return kkb_mul(c->graph, term->front, kkb_summand_kernel(c, term));
}

static const kkb_node *relative_slope(kkb_closing *c, const kkb_node *node, const kkb_node *x)
{
    return kkb_div(c->graph, kkb_slope_along(c, node, x), node);
}

static const kkb_node *relative_slope_of_base(kkb_closing *c, const kkb_node *node,
                                              const kkb_node *x)
{
    kkb_graph *g = c->graph;
    const kkb_node *const *u = node->args;
    if (node->op == KKB_OP_EXP)
        return kkb_slope_along(c, u[0], x);
    if (node->op == KKB_OP_ROOT)
        return kkb_div(g, relative_slope(c, u[0], x), kkb_integer(g, node->tag));
    if (node->op == KKB_OP_POW && !kkb_depends_on(u[1], x))
        return kkb_mul(g, u[1], relative_slope(c, u[0], x));
    if (node->op == KKB_OP_POW && !kkb_depends_on(u[0], x))
        return kkb_mul(g, kkb_apply(g, KKB_OP_LOG, u[0]), kkb_slope_along(c, u[1], x));
    return kkb_not_found(c);
}

const kkb_node *kkb_logarithmic_derivative(kkb_closing *c, const kkb_summand *term,
                                           const kkb_node *x)
{
    kkb_graph *g = c->graph;
    const kkb_node *sum = relative_slope(c, term->front, x);
    for (int i = 0; i < term->count; i++)
        sum = kkb_add(g, sum,
                      kkb_mul(g, kkb_integer(g, term->exponents[i]),
                              relative_slope_of_base(c, term->bases[i], x)));
    return kkb_reduce(c, sum);
}

/* Takes the terms with the atoms of its first one out of p, and gives their factor. */
static const kkb_node *take_group(slong *exponents, kkb_closing *c, const view *v, fmpz_mpoly_t p)
{
    slong variables[KKB_POLY_VARIABLES] = {0};
    ulong powers[KKB_POLY_VARIABLES] = {0};
    ulong monomial[KKB_POLY_VARIABLES] = {0};
    slong count = 0;
    KKB_EACH_VARIABLE (atom, v->atoms) {
        exponents[atom] = fmpz_mpoly_get_term_var_exp_si(p, 0, atom, v->ctx);
        variables[count] = atom;
        powers[count++] = monomial[atom] = (ulong)exponents[atom];
    }
    fmpz_mpoly_t factor;
    fmpz_mpoly_t group;
    fmpz_mpoly_init(factor, v->ctx);
    fmpz_mpoly_init(group, v->ctx);
    fmpz_mpoly_get_coeff_vars_ui(factor, p, variables, powers, count, v->ctx);
    fmpz_mpoly_set_coeff_si_ui(group, 1, monomial, v->ctx);
    fmpz_mpoly_mul(group, group, factor, v->ctx);
    fmpz_mpoly_sub(p, p, group, v->ctx);
    const kkb_node *formula = formula_of(c, factor);
    fmpz_mpoly_clear(factor, v->ctx);
    fmpz_mpoly_clear(group, v->ctx);
    return formula;
}

bool kkb_summands_in(kkb_summands *out, kkb_closing *c, const kkb_node *node, const kkb_node *x)
{
    view v;
    out->count = 0;
    if (!view_of(&v, c, node, x) || __builtin_popcount(v.atoms) > 2 * KKB_MAX_TERM_ATOMS)
        return false;
    slong above[KKB_POLY_VARIABLES] = {0};
    slong below[KKB_POLY_VARIABLES] = {0};
    fmpz_mpoly_t p;
    fmpz_mpoly_init(p, v.ctx);
    fmpz_mpoly_set(p, v.f->den, v.ctx);
    const kkb_node *den = take_group(below, c, &v, p);
    bool fits = !p->length;
    fmpz_mpoly_set(p, v.f->num, v.ctx);
    while (fits && p->length && out->count < KKB_MAX_PARTS) {
        kkb_summand *term = &out->items[out->count++];
        *term = (kkb_summand){.front = kkb_div(c->graph, take_group(above, c, &v, p), den)};
        KKB_EACH_VARIABLE (atom, v.atoms) {
            fits &= above[atom] == below[atom] || term->count < KKB_MAX_TERM_ATOMS;
            if (fits && above[atom] != below[atom]) {
                term->bases[term->count] = kkb_ring_variable(c->ring, atom);
                term->exponents[term->count++] = above[atom] - below[atom];
            }
        }
    }
    fits &= !p->length;
    fmpz_mpoly_clear(p, v.ctx);
    for (int i = 0; fits && i < out->count; i++)
        out->items[i].front = kkb_reduce(c, out->items[i].front);
    return fits;
}

bool kkb_factors_in(kkb_nodes *out, kkb_closing *c, const kkb_node *node, const kkb_node *x)
{
    view v;
    if (!view_of(&v, c, node, x) || v.atoms)
        return false;
    if (v.x < 0)
        return true;
    const fmpz_mpoly_struct *p = v.f->num;
    if (p->length > MAX_FACTORED_TERMS || labs(fmpz_mpoly_max_bits(p)) > MAX_FACTORED_BITS ||
        fmpz_mpoly_total_degree_si(p, v.ctx) > KKB_MAX_UNIVARIATE_DEGREE || !kkb_closing_step(c))
        return false;
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, v.ctx);
    bool is_factored = fmpz_mpoly_factor(factors, p, v.ctx);
    for (slong i = 0; is_factored && i < factors->num; i++)
        if (fmpz_mpoly_degree_si(factors->poly + i, v.x, v.ctx) > 0)
            for (slong j = fmpz_get_si(factors->exp + i); j > 0; j--)
                kkb_nodes_push(out, formula_of(c, factors->poly + i));
    fmpz_mpoly_factor_clear(factors, v.ctx);
    return is_factored;
}

/* The remainder of a polynomial. */
static const kkb_node *modulo(kkb_closing *c, const kkb_node *node, const kkb_coefficients *q,
                              const kkb_node *x)
{
    kkb_graph *g = c->graph;
    kkb_coefficients p;
    if (!kkb_coefficients_in(&p, c, node, x, KKB_MAX_UNIVARIATE_DEGREE))
        return kkb_not_found(c);
    for (int i = p.degree - q->degree; i >= 0; i--) {
        const kkb_node *share = kkb_div(g, p.of[i + q->degree], q->of[q->degree]);
        for (int j = 0; j < q->degree; j++)
            p.of[i + j] = kkb_sub(g, p.of[i + j], kkb_mul(g, share, q->of[j]));
    }
    return q->degree == 1 ? p.of[0] : kkb_add(g, kkb_mul(g, p.of[1], x), p.of[0]);
}

/* The residue of a rational function modulo a linear or quadratic factor. A denominator times its
   conjugate is a constant. */
static const kkb_node *residue(kkb_closing *c, const kkb_node *node, const kkb_node *factor,
                               const kkb_node *x)
{
    kkb_graph *g = c->graph;
    kkb_coefficients q;
    if (!kkb_coefficients_in(&q, c, factor, x, 2))
        return kkb_not_found(c);
    kkb_ratio r = kkb_lowest_terms(c, node);
    r = (kkb_ratio){modulo(c, r.num, &q, x), modulo(c, r.den, &q, x)};
    if (q.degree == 2) {
        const kkb_node *other_root = kkb_neg(g, kkb_add(g, x, kkb_div(g, q.of[1], q.of[2])));
        const kkb_node *conjugate = kkb_at(c, r.den, x, other_root);
        r = (kkb_ratio){modulo(c, kkb_mul(g, r.num, conjugate), &q, x),
                        modulo(c, kkb_mul(g, r.den, conjugate), &q, x)};
    }
    return kkb_reduce(c, kkb_div(g, r.num, r.den));
}

const kkb_node *kkb_partial_fractions(kkb_summands *out, kkb_closing *c, const kkb_node *node,
                                      const kkb_node *x)
{
    kkb_nodes factors = {0};
    out->count = 0;
    if (!kkb_factors_in(&factors, c, kkb_lowest_terms(c, node).den, x))
        node = kkb_not_found(c);
    for (size_t i = 0; i < factors.count && kkb_is_found(node); i++) {
        const kkb_node *q = factors.items[i];
        long power = 0;
        for (size_t j = i; j < factors.count; j++)
            power += factors.items[j] == q;
        const kkb_node *front = residue(c, kkb_mul(c->graph, node, kkb_raised(c, q, power)), q, x);
        if (front == c->zero)
            continue;
        kkb_summand *term = &out->items[out->count++];
        *term = (kkb_summand){front, 1, {q}, {-power}};
        node = kkb_reduce(c, kkb_sub(c->graph, node, kkb_summand_formula(c, term)));
    }
    kkb_nodes_clear(&factors);
    kkb_coefficients rest;
    return kkb_coefficients_in(&rest, c, node, x, KKB_MAX_UNIVARIATE_DEGREE) ? node
                                                                             : kkb_not_found(c);
}

static const kkb_node *image_of_power(kkb_closing *c, const kkb_operator *map, long n)
{
    kkb_graph *g = c->graph;
    const kkb_node *moved = map->is_differential
                                ? kkb_times(g, kkb_integer(g, n), kkb_raised(c, map->x, n - 1))
                                : kkb_raised(c, kkb_plus(c, map->x, 1), n);
    return kkb_add(g, kkb_mul(g, map->p, moved), kkb_mul(g, map->q, kkb_raised(c, map->x, n)));
}

const kkb_node *kkb_preimage(kkb_closing *c, const kkb_operator *map, const kkb_node **rest)
{
    kkb_graph *g = c->graph;
    kkb_coefficients left;
    kkb_coefficients image;
    const kkb_node *y = c->zero;
    if (!kkb_coefficients_in(&left, c, *rest, map->x, KKB_MAX_UNIVARIATE_DEGREE))
        return *rest = kkb_not_found(c);
    for (long n = left.degree + 1; n >= 0 && left.degree >= 0; n--) {
        const kkb_node *power_image = image_of_power(c, map, n);
        if (!kkb_coefficients_in(&image, c, power_image, map->x, left.degree) ||
            image.degree != left.degree)
            continue;
        const kkb_node *share = kkb_div(g, left.of[left.degree], image.of[left.degree]);
        y = kkb_add(g, y, kkb_mul(g, share, kkb_raised(c, map->x, n)));
        *rest = kkb_sub(g, *rest, kkb_mul(g, share, power_image));
        if (!kkb_coefficients_in(&left, c, *rest, map->x, left.degree))
            return *rest = kkb_not_found(c);
    }
    *rest = kkb_reduce(c, *rest);
    return kkb_reduce(c, y);
}
