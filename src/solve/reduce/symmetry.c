#include "solve/reduce/symmetry.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "solve/sign/algebraic.h"

enum { WORK = 1000000, MOST_MIXED = 4 /* variables, for weights of both signs */ };

/* A part f becomes e^(s degree) (f + s drift). A zero and a gap have any degree, which is NULL. */
typedef struct {
    const kkb_node *degree, *drift;
} response;

typedef struct {
    const kkb_problem *p;
    const kkb_symmetry *s;
    kkb_budget *budget;
    const kkb_node *zero;
} action;

static bool are_equal(const action *a, const kkb_node *x, const kkb_node *y)
{
    if (!x || !y || x == y || (kkb_number_of(x) && kkb_number_of(y)))
        return !x || !y || x == y;
    return kkb_cancels_within(a->p->graph, a->budget, kkb_sub(a->p->graph, x, y));
}

static bool is_pure(const action *a, response r)
{
    return are_equal(a, r.drift, a->zero);
}

static bool is_fixed(const action *a, response r)
{
    return are_equal(a, r.degree, a->zero) && is_pure(a, r);
}

static bool of_product(response *out, const action *a, const kkb_node *node, response x, response y)
{
    kkb_graph *g = a->p->graph;
    bool divides = node->op == KKB_OP_DIV;
    out->degree =
        x.degree && y.degree ? (divides ? kkb_sub : kkb_add)(g, x.degree, y.degree) : NULL;
    if (is_pure(a, y)) {
        out->drift = x.drift == a->zero ? x.drift : kkb_apply2(g, node->op, x.drift, node->args[1]);
        return true;
    }
    out->drift = kkb_mul(g, node->args[0], y.drift);
    return !divides && is_pure(a, x);
}

static bool of_power(response *out, const action *a, const kkb_node *node, response x, response y)
{
    kkb_graph *g = a->p->graph;
    mpq_srcptr base = kkb_number_of(node->args[0]);
    if (base && mpq_sgn(base) > 0) {
        out->degree = kkb_times(g, y.drift, kkb_apply(g, KKB_OP_LOG, node->args[0]));
        return are_equal(a, y.degree, a->zero);
    }
    out->degree = kkb_times(g, x.degree ? x.degree : a->zero, node->args[1]);
    return is_pure(a, x) && is_fixed(a, y);
}

/* `r` holds the operands' responses. */
static bool of_operation(response *out, const action *a, const kkb_node *node, const response *r)
{
    kkb_graph *g = a->p->graph;
    response x = r[node->op == KKB_OP_IF];
    response y = r[node->count - 1];
    const kkb_node *degree = x.degree ? x.degree : a->zero;
    switch (node->op) {
    case KKB_OP_NEG: *out = (response){x.degree, kkb_neg(g, x.drift)}; return true;
    case KKB_OP_ADD:
    case KKB_OP_SUB:
        *out =
            (response){x.degree ? x.degree : y.degree, kkb_apply2(g, node->op, x.drift, y.drift)};
        return are_equal(a, x.degree, y.degree);
    case KKB_OP_IF:
    case KKB_OP_MIN:
    case KKB_OP_MAX:
        *out = (response){x.degree ? x.degree : y.degree, x.drift};
        return (node->op != KKB_OP_IF || is_pure(a, r[0])) && are_equal(a, x.degree, y.degree) &&
               (kkb_is_guard(node) || are_equal(a, x.drift, y.drift));
    case KKB_OP_MUL:
    case KKB_OP_DIV: return of_product(out, a, node, x, y);
    case KKB_OP_POW: return of_power(out, a, node, x, y);
    case KKB_OP_ABS: out->degree = x.degree; return is_pure(a, x);
    case KKB_OP_ROOT:
        out->degree = kkb_div(g, degree, kkb_integer(g, node->tag));
        return is_pure(a, x);
    case KKB_OP_EXP: out->degree = x.drift; return are_equal(a, degree, a->zero);
    case KKB_OP_LOG: out->drift = degree; return is_pure(a, x);
    case KKB_OP_LOG_BASE:
        out->drift = kkb_div(g, degree, kkb_apply(g, KKB_OP_LOG, node->args[1]));
        return is_pure(a, x) && is_fixed(a, y);
    default: return is_fixed(a, x) && is_fixed(a, y);
    }
}

static response of_variable(const action *a, int i)
{
    const kkb_node *weight = kkb_integer(a->p->graph, a->s->weights[i]);
    return a->s->scaled & kkb_bit(i) ? (response){weight, a->zero} : (response){a->zero, weight};
}

static bool respond(response *out, const action *a, const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_map known = {0};
    kkb_map response_of = {0};
    kkb_subformulas(&parts, &node, 1);
    kkb_budget_spend(a->budget, 10 * (long)parts.count);
    response *all = kkb_allocate(parts.count, sizeof *all);
    bool responds = node->op != KKB_OP_TOO_LARGE;
    for (size_t i = 0; i < parts.count && responds; i++) {
        const kkb_node *part = parts.items[i];
        unsigned moved = kkb_variables_in(&known, a->p, part) & a->s->moved;
        response operands[3] = {{NULL, NULL}};
        all[i] =
            (response){part == a->zero || part->op == KKB_OP_UNDEFINED ? NULL : a->zero, a->zero};
        for (int j = 0; j < part->count && !kkb_is_binder(part); j++)
            operands[j] = *(response *)kkb_map_get(&response_of, part->args[j]);
        if (moved && part->op == KKB_OP_VARIABLE)
            all[i] = of_variable(a, __builtin_ctz(moved));
        else if (moved && part->op != KKB_OP_UNDEFINED)
            responds = !kkb_is_binder(part) && of_operation(&all[i], a, part, operands);
        kkb_map_set(&response_of, part, &all[i]);
        *out = all[i];
    }
    free(all);
    kkb_map_clear(&response_of);
    kkb_map_clear(&known);
    kkb_nodes_clear(&parts);
    return responds;
}

/* Each digit of `tried` is one variable's move: none, a scaling, a shift, or the inverse of either.
   False unless they are of use. */
static bool set_weights(kkb_symmetry *s, const kkb_problem *p, unsigned used, long base)
{
    long digits = s->tried;
    s->moved = s->scaled = 0;
    for (int i = 0; i < p->dimension; i++, digits /= base) {
        long move = digits % base;
        s->weights[i] = move > 2 ? -1 : move > 0;
        s->moved |= move ? kkb_bit(i) : 0;
        s->scaled |= move % 2 ? kkb_bit(i) : 0;
        if (move && (p->domains[i]->tag & KKB_INTEGERS || !(used & kkb_bit(i))))
            return false;
    }
    s->lead = s->moved ? __builtin_ctz(s->moved) : 0;
    return s->moved & (s->moved - 1) && s->weights[s->lead] == 1;
}

bool kkb_next_symmetry(kkb_symmetry *s, const kkb_problem *p)
{
    kkb_budget budget = {WORK, .deadline = p->context->deadline};
    const action a = {p, s, &budget, kkb_integer(p->graph, 0)};
    kkb_map known = {0};
    unsigned used = kkb_variables_in(&known, p, p->node);
    kkb_map_clear(&known);
    long base = p->dimension <= MOST_MIXED ? 5 : 3;
    long count = 1;
    for (int i = 0; i < p->dimension; i++)
        count *= base;
    while (++s->tried < count && !kkb_budget_is_spent(&budget)) {
        response r = {NULL, NULL};
        if (set_weights(s, p, used, base) && respond(&r, &a, p->node) && is_pure(&a, r)) {
            s->keeps_value = are_equal(&a, r.degree, a.zero);
            return true;
        }
    }
    return false;
}

/* Whether an end of variable i moves as the variable does. */
static bool follows(const action *a, int i, const kkb_node *end)
{
    response own = of_variable(a, i);
    response r = {NULL, NULL};
    return end->op == KKB_OP_INFINITY ||
           (respond(&r, a, end) && are_equal(a, r.degree, own.degree) &&
            are_equal(a, r.drift, own.drift));
}

/* A domain that holds the variable's own, and that the symmetry keeps. */
static const kkb_node *kept_domain(const action *a, int i, kkb_signs signs)
{
    const kkb_node *domain = a->p->domains[i];
    const kkb_node *ends[] = {domain->args[1], domain->args[2]};
    int flags = domain->tag;
    for (int j = 0; j < 2; j++) {
        int open = j ? KKB_OPEN_HI : KKB_OPEN_LO;
        if (follows(a, i, ends[j]))
            continue;
        bool stops = a->s->scaled & kkb_bit(i) && !(signs & (j ? KKB_POSITIVE : KKB_NEGATIVE));
        ends[j] = stops ? a->zero : kkb_leaf(a->p->graph, KKB_OP_INFINITY, j ? 1 : -1);
        flags = signs & KKB_ZERO ? flags & ~open : flags | open;
    }
    return kkb_domain(a->p->graph, domain->args[0], ends[0], ends[1], flags);
}

int kkb_cross_sections(kkb_problem *out, bool *is_exact, const kkb_problem *p,
                       const kkb_symmetry *s)
{
    kkb_space space;
    kkb_algebra algebra = {.space = &space};
    const action a = {p, s, &space.budget, kkb_integer(p->graph, 0)};
    kkb_problem whole = kkb_subproblem(p, p->node, ~0U);
    kkb_signs leading = 0;
    *is_exact = kkb_problem_space(&space, p);
    for (int i = 0, count = *is_exact ? p->dimension : 0; i < count; i++) {
        kkb_space_load(&space, space.tape, &space.whole, 127);
        kkb_signs signs = kkb_algebraic_signs(&algebra, space.values[i], &space.whole, 0);
        whole.domains[i] = kept_domain(&a, i, signs);
        *is_exact &= whole.domains[i] == p->domains[i];
        leading = i != s->lead ? leading : s->scaled & kkb_bit(i) ? signs : KKB_ZERO;
    }
    kkb_algebra_clear(&algebra);
    kkb_space_clear(&space);
    int count = 0;
    for (int sign = 1; sign >= -1; sign--) {
        const kkb_node *value = kkb_integer(p->graph, sign);
        if (!(leading & kkb_signs_of(sign)))
            continue;
        out[count] = whole;
        out[count++].domains[s->lead] =
            kkb_domain(p->graph, p->domains[s->lead]->args[0], value, value, 0);
    }
    const kkb_node *lead = p->domains[s->lead];
    *is_exact &= count == 1 && !lead->args[1]->has_variable && !lead->args[2]->has_variable;
    return count;
}
