/* A part of a formula through which alone some variables act. */
#include "formula/build.h"
#include "formula/of_number.h"
#include "number/rational.h"
#include "solve/reduce/parts.h"

enum { MOST_PARTS = 500, WORK = 2000000 };

typedef struct {
    const kkb_problem *p;
    kkb_map known;
    kkb_budget *budget;
    kkb_ring *ring;
} survey;

static unsigned variables_of(survey *s, const kkb_node *node)
{
    return kkb_variables_in(&s->known, s->p, node);
}

/* Such a formula is defined everywhere, so it may be written in any other way. */
static bool is_polynomial(const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool holds = true;
    for (size_t i = 0; i < parts.count && holds; i++) {
        const kkb_node *part = parts.items[i];
        mpq_srcptr n = part->count == 2 ? kkb_number_of(part->args[1]) : NULL;
        if (part->op == KKB_OP_DIV || part->op == KKB_OP_POW)
            holds = n && mpq_sgn(n) > 0 && (part->op == KKB_OP_DIV || kkb_rational_is_integer(n));
        else
            holds = part->op <= KKB_OP_PI || (part->op >= KKB_OP_NEG && part->op <= KKB_OP_MUL);
    }
    kkb_nodes_clear(&parts);
    return holds;
}

static const kkb_node *leading_coefficient(kkb_graph *g, const kkb_fraction *f)
{
    fmpq_t q;
    fmpq_init(q);
    fmpq_set_fmpz_frac(q, f->num->coeffs, f->den->coeffs);
    const kkb_node *node = kkb_fmpq_formula(g, q);
    fmpq_clear(q);
    return node;
}

/* `other` as a name + b, if it is a part + b for numbers a and b; else NULL. */
static const kkb_node *in_terms_of(kkb_graph *g, kkb_ring *ring, const kkb_node *other,
                                   const kkb_part *part)
{
    const kkb_fraction *x = kkb_fraction_of(ring, part->formula);
    const kkb_fraction *y = x ? kkb_fraction_of(ring, other) : NULL;
    if (!y || !x->num->length || !y->num->length)
        return NULL;
    const kkb_node *a = kkb_div(g, leading_coefficient(g, y), leading_coefficient(g, x));
    const kkb_fraction *rest =
        kkb_fraction_of(ring, kkb_sub(g, other, kkb_mul(g, a, part->formula)));
    if (!rest || !fmpz_mpoly_is_fmpz(rest->num, kkb_ring_context(ring)))
        return NULL;
    return kkb_add(g, kkb_mul(g, a, part->name),
                   rest->num->length ? leading_coefficient(g, rest) : kkb_integer(g, 0));
}

/* The formula with the part's name for it, and in each polynomial that is affine in it. */
static const kkb_node *around(survey *s, const kkb_nodes *all, const kkb_part *part)
{
    kkb_graph *g = s->p->graph;
    kkb_nodes from = {0};
    kkb_nodes to = {0};
    kkb_nodes_push(&from, part->formula);
    kkb_nodes_push(&to, part->name);
    for (size_t i = 0, n = is_polynomial(part->formula) ? all->count : 0; i < n; i++) {
        const kkb_node *other = all->items[i];
        bool may_be = other != part->formula && !kkb_budget_is_spent(s->budget) &&
                      variables_of(s, other) == variables_of(s, part->formula) &&
                      is_polynomial(other);
        const kkb_node *named = may_be ? in_terms_of(g, s->ring, other, part) : NULL;
        if (named) {
            kkb_nodes_push(&from, other);
            kkb_nodes_push(&to, named);
        }
    }
    const kkb_node *outer = kkb_substitute(g, s->p->node, from.items, to.items, from.count);
    kkb_nodes_clear(&from);
    kkb_nodes_clear(&to);
    return outer;
}

static bool takes_all(kkb_decomposition *out, survey *s, const kkb_nodes *all, const kkb_node *part)
{
    const kkb_problem *p = s->p;
    unsigned variables = kkb_tied_variables(p, variables_of(s, part));
    kkb_decomposition_start(out, p);
    kkb_add_part(out, p, part, variables);
    out->outer = out->count ? around(s, all, &out->parts[0]) : p->node;
    out->has_ridges = true;
    return !(variables_of(s, out->outer) & variables);
}

bool kkb_find_inner_part(kkb_decomposition *out, const kkb_problem *p)
{
    kkb_budget budget = {WORK, .deadline = p->context->deadline};
    survey s = {p, .budget = &budget, .ring = kkb_ring_new(p->graph, &budget, NULL, 0)};
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &p->node, 1);
    bool found = false;
    for (size_t i = 0; i < parts.count && i < MOST_PARTS && !found; i++) {
        const kkb_node *part = parts.items[i];
        unsigned variables = variables_of(&s, part);
        if (variables & (variables - 1))
            found = part != p->node && takes_all(out, &s, &parts, part);
        else if (variables && part->op >= KKB_OP_SIN && part->op <= KKB_OP_TAN)
            found = takes_all(out, &s, &parts, part->args[0]);
    }
    kkb_nodes_clear(&parts);
    kkb_ring_free(s.ring);
    kkb_map_clear(&s.known);
    return found;
}
