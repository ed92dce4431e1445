#include "solve/closed/closing.h"

#include <stdio.h>

#include "base/memory.h"
#include "formula/derivative.h"
#include "formula/function.h"
#include "number/rational.h"
#include "solve/algebra/normal.h"
#include "solve/laws/laws.h"
#include "solve/limit/limit.h"

enum { WORK = 8000000, BINDER_WORK = 2000000, STEP_WORK = 10000 };

void kkb_closing_init(kkb_closing *c, kkb_graph *graph, const kkb_context *context,
                      const kkb_node *node, const kkb_nodes *domains)
{
    *c = (kkb_closing){.graph = graph,
                       .context = *context,
                       .budget = {.deadline = context->deadline},
                       .reserve = WORK,
                       .payer = context->budget,
                       .zero = kkb_integer(graph, 0),
                       .one = kkb_integer(graph, 1)};
    c->context.budget = &c->budget;
    c->ring = kkb_ring_new(graph, &c->budget, NULL, 0);
    kkb_free_variables(&c->taken, node);
    for (size_t i = 0; domains && i < domains->count; i++) {
        kkb_nodes_push(&c->domains, domains->items[i]);
        kkb_free_variables(&c->taken, domains->items[i]);
    }
}

void kkb_closing_clear(kkb_closing *c)
{
    kkb_budget_spend(c->payer, WORK - c->reserve - c->budget.work);
    kkb_ring_free(c->ring);
    kkb_map_clear(&c->binder_of);
    kkb_nodes_clear(&c->domains);
    kkb_nodes_clear(&c->taken);
}

void kkb_closing_refill(kkb_closing *c)
{
    c->reserve += c->budget.work;
    c->budget.work = KKB_MIN(c->reserve, BINDER_WORK);
    c->reserve -= c->budget.work;
}

bool kkb_closing_step(kkb_closing *c)
{
    kkb_budget_spend(&c->budget, STEP_WORK);
    return !kkb_budget_is_spent(&c->budget);
}

const kkb_node *kkb_new_variable(kkb_closing *c)
{
    for (size_t n = c->taken.count;; n++) {
        char name[24];
        (void)snprintf(name, sizeof name, "$c%zu", n);
        const kkb_node *variable = kkb_variable(c->graph, name, 0);
        if (kkb_nodes_find(&c->taken, variable) < 0) {
            kkb_nodes_push(&c->taken, variable);
            return variable;
        }
    }
}

const kkb_node *kkb_not_found(const kkb_closing *c)
{
    return kkb_leaf(c->graph, KKB_OP_TOO_LARGE, 0);
}

bool kkb_is_found(const kkb_node *node)
{
    return node->op != KKB_OP_TOO_LARGE;
}

size_t kkb_size_of(const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    size_t size = parts.count;
    kkb_nodes_clear(&parts);
    return size;
}

const kkb_node *kkb_at(kkb_closing *c, const kkb_node *node, const kkb_node *x,
                       const kkb_node *value)
{
    return kkb_is_found(value) ? kkb_substitute(c->graph, node, &x, &value, 1) : value;
}

const kkb_node *kkb_plus(kkb_closing *c, const kkb_node *node, long n)
{
    return n < 0 ? kkb_sub(c->graph, node, kkb_integer(c->graph, -n))
                 : kkb_add(c->graph, node, kkb_integer(c->graph, n));
}

const kkb_node *kkb_shifted(kkb_closing *c, const kkb_node *node, const kkb_node *x, long n)
{
    return kkb_at(c, node, x, kkb_plus(c, x, n));
}

const kkb_node *kkb_raised(kkb_closing *c, const kkb_node *node, long n)
{
    if (n < 0)
        return kkb_div(c->graph, c->one, kkb_raised(c, node, -n));
    return n ? kkb_apply2(c->graph, KKB_OP_POW, node, kkb_integer(c->graph, n)) : c->one;
}

const kkb_node *kkb_slope_along(kkb_closing *c, const kkb_node *node, const kkb_node *x)
{
    const kkb_node *slope = kkb_derivative(c->graph, node, x);
    return slope ? slope : kkb_not_found(c);
}

const kkb_node *kkb_special(kkb_closing *c, const char *name, const kkb_node *x)
{
    return kkb_build(c->graph, KKB_OP_FUNCTION, 0, kkb_function_named(name), &x, 1);
}

bool kkb_is_special(const kkb_node *node, const char *name)
{
    return node->op == KKB_OP_FUNCTION && !node->tag && node->data == kkb_function_named(name);
}

const kkb_fraction *kkb_quotient_of(kkb_closing *c, const kkb_node *node)
{
    const kkb_fraction *f = kkb_fraction_of(c->ring, node);
    if (f || !kkb_is_found(node) || kkb_budget_is_spent(&c->budget))
        return f;
    /* The atoms of earlier formulas may have filled the ring. */
    kkb_ring_free(c->ring);
    c->ring = kkb_ring_new(c->graph, &c->budget, NULL, 0);
    return kkb_fraction_of(c->ring, node);
}

kkb_ratio kkb_lowest_terms(kkb_closing *c, const kkb_node *node)
{
    const kkb_fraction *f = kkb_quotient_of(c, node);
    if (!f)
        return (kkb_ratio){kkb_not_found(c), kkb_not_found(c)};
    const fmpz_mpoly_ctx_struct *ctx = kkb_ring_context(c->ring);
    kkb_fraction signed_f;
    kkb_fraction_init(&signed_f, ctx);
    fmpz_mpoly_scalar_mul_si(signed_f.num, f->num, fmpz_sgn(f->den->coeffs), ctx);
    fmpz_mpoly_scalar_mul_si(signed_f.den, f->den, fmpz_sgn(f->den->coeffs), ctx);
    kkb_ratio r = {kkb_poly_formula(c->graph, c->ring, signed_f.num),
                   kkb_poly_formula(c->graph, c->ring, signed_f.den)};
    kkb_fraction_clear(&signed_f, ctx);
    return r;
}

const kkb_node *kkb_reduce(kkb_closing *c, const kkb_node *node)
{
    kkb_ratio r = kkb_lowest_terms(c, node);
    return kkb_div(c->graph, r.num, r.den);
}

bool kkb_is_small_integer(long *out, kkb_closing *c, const kkb_node *node, long most)
{
    mpq_srcptr n = kkb_number_of(kkb_reduce(c, node));
    bool is_small =
        n && kkb_rational_is_integer(n) && mpz_cmpabs_ui(mpq_numref(n), (unsigned long)most) <= 0;
    *out = is_small ? mpz_get_si(mpq_numref(n)) : 0;
    return is_small;
}

/* Returns the count to go back to. */
static size_t enter(kkb_closing *c, const kkb_node *node, const kkb_node *range)
{
    size_t outer = c->domains.count;
    if (range && kkb_depends_on(node, range->args[0]))
        kkb_nodes_push(&c->domains, range);
    return outer;
}

bool kkb_proves(kkb_closing *c, const kkb_node *node, kkb_signs accepted, const kkb_node *range)
{
    if (node->op == KKB_OP_NUMBER)
        return kkb_signs_of(mpq_sgn(kkb_number_of(node))) & accepted;
    if (!kkb_is_found(node) || (range && !kkb_is_found(range)) || !kkb_closing_step(c))
        return false;
    size_t outer = enter(c, node, range);
    bool holds = kkb_holds_on(c->graph, &c->context, node, accepted, &c->domains);
    c->domains.count = outer;
    return holds;
}

bool kkb_vanishes(kkb_closing *c, const kkb_node *node, const kkb_node *range)
{
    if (kkb_reduce(c, node) == c->zero)
        return true;
    if (!kkb_is_found(node) || (range && !kkb_is_found(range)) || !kkb_closing_step(c))
        return false;
    size_t outer = enter(c, node, range);
    node = kkb_by_laws(c->graph, &c->context, node, &c->domains);
    c->domains.count = outer;
    return node == c->zero;
}

const kkb_node *kkb_switch_condition(kkb_closing *c, const kkb_node *node)
{
    bool compares = node->op == KKB_OP_MIN || node->op == KKB_OP_MAX;
    return compares ? kkb_sub(c->graph, node->args[0], node->args[1]) : node->args[0];
}

/* Where the first branch holds, or the second. Those of a kink agree at zero. */
static kkb_signs branch_signs(const kkb_node *node, bool first)
{
    if (node->op == KKB_OP_IF)
        return first ? (kkb_signs)node->tag : KKB_ANY_SIGN & ~(kkb_signs)node->tag;
    return first == (node->op == KKB_OP_MIN) ? KKB_NONPOSITIVE : KKB_NONNEGATIVE;
}

const kkb_node *kkb_branch_for(kkb_closing *c, const kkb_node *node, kkb_signs signs)
{
    if (kkb_signs_within(signs, branch_signs(node, true)))
        return node->args[node->op == KKB_OP_IF];
    if (!kkb_signs_within(signs, branch_signs(node, false)))
        return NULL;
    return node->op == KKB_OP_ABS ? kkb_neg(c->graph, node->args[0]) : node->args[node->count - 1];
}

const kkb_node *kkb_without_switches(kkb_closing *c, const kkb_node *node, const kkb_node *range)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    /* From the outside in, since a replacement changes all that is around it. */
    for (size_t i = parts.count; i-- > 0;) {
        const kkb_node *part = parts.items[i];
        for (int first = 1; first >= 0 && (kkb_is_kink(part) || part->op == KKB_OP_IF); first--) {
            kkb_signs signs = branch_signs(part, first);
            if (signs && kkb_proves(c, kkb_switch_condition(c, part), signs, range)) {
                node = kkb_at(c, node, part, kkb_branch_for(c, part, signs));
                break;
            }
        }
    }
    kkb_nodes_clear(&parts);
    return node;
}

const kkb_node *kkb_limit_at(kkb_closing *c, const kkb_node *node, const kkb_node *x,
                             const kkb_node *place, int side)
{
    const kkb_node *limit =
        kkb_close(c->graph, KKB_OP_LIMIT, side, (kkb_opened){node, x, place, place});
    const kkb_node *value = kkb_is_found(limit) && kkb_closing_step(c)
                                ? kkb_limit_formula(c->graph, &c->context, limit, &c->domains)
                                : NULL;
    return value ? value : kkb_not_found(c);
}
