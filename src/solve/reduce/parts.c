#include "solve/reduce/parts.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/of_number.h"
#include "number/rational.h"
#include "solve/reduce/symmetry.h"

enum { MOST_PIECES = 500, WORK = 2000000 };

/* A term, a factor or a guard. */
typedef struct {
    const kkb_node *node;
    unsigned variables;
    bool is_guard, is_inverse;
} piece;

typedef struct {
    const kkb_problem *p;
    kkb_map known;
    piece *items;
    size_t count;
    kkb_budget *budget;
    kkb_ring *ring;
} pieces;

static unsigned variables_of(pieces *list, const kkb_node *node)
{
    return kkb_variables_in(&list->known, list->p, node);
}

static void start(kkb_decomposition *out, const kkb_problem *p)
{
    *out = (kkb_decomposition){.rest = kkb_bit(p->dimension) - 1};
}

/* Returns what stands for the formula. A bare variable stays. */
static const kkb_node *add_part(kkb_decomposition *out, const kkb_problem *p,
                                const kkb_node *formula, unsigned variables)
{
    if (!variables || (formula->op == KKB_OP_VARIABLE && !(variables & (variables - 1))))
        return formula;
    char name[32];
    (void)snprintf(name, sizeof name, "#%d.%d", p->depth, out->count);
    out->parts[out->count] = (kkb_part){formula, variables, kkb_variable(p->graph, name, 0)};
    out->rest &= ~variables;
    return out->parts[out->count++].name;
}

static void add_piece(pieces *list, piece own, const kkb_node *holder)
{
    own.variables = kkb_tied_variables(list->p, variables_of(list, holder));
    KKB_PUSH(list->items, list->count, own);
}

/* A constant factor of a sum goes to each term. */
static void add_terms(pieces *list, const kkb_node *node, const kkb_node *factor)
{
    kkb_graph *g = list->p->graph;
    const kkb_node *const *x = node->args;
    unsigned variables = list->count < MOST_PIECES ? variables_of(list, node) : 0;
    kkb_op op = variables & (variables - 1) ? node->op : KKB_OP_NUMBER;
    if (op == KKB_OP_ADD || op == KKB_OP_SUB || op == KKB_OP_NEG) {
        if (op != KKB_OP_NEG)
            add_terms(list, x[0], factor);
        add_terms(list, x[node->count - 1], op == KKB_OP_ADD ? factor : kkb_neg(g, factor));
    } else if ((op == KKB_OP_MUL || op == KKB_OP_DIV) && !variables_of(list, x[1])) {
        add_terms(list, x[0], kkb_apply2(g, op, factor, x[1]));
    } else if (op == KKB_OP_MUL && !variables_of(list, x[0])) {
        add_terms(list, x[1], kkb_mul(g, factor, x[0]));
    } else {
        add_piece(list, (piece){.node = kkb_mul(g, factor, node)}, node);
    }
}

/* A divisor stays whole, since 1/(a/b) is undefined where b is zero. */
static void add_factors(pieces *list, const kkb_node *node)
{
    unsigned variables = list->count < MOST_PIECES ? variables_of(list, node) : 0;
    kkb_op op = variables & (variables - 1) ? node->op : KKB_OP_NUMBER;
    if (op != KKB_OP_MUL && op != KKB_OP_DIV) {
        add_piece(list, (piece){.node = node}, node);
        return;
    }
    add_factors(list, node->args[0]);
    if (op == KKB_OP_MUL)
        add_factors(list, node->args[1]);
    else
        add_piece(list, (piece){node->args[1], .is_inverse = true}, node->args[1]);
}

static unsigned connected_to(const pieces *list, unsigned variables)
{
    for (unsigned before = 0; before != variables;) {
        before = variables;
        for (size_t i = 0; i < list->count; i++)
            variables |= list->items[i].variables & variables ? list->items[i].variables : 0;
    }
    return variables;
}

/* The pieces in these variables, or the constant ones. The guards come first in the list. */
static const kkb_node *joined(const pieces *list, unsigned variables, kkb_op op)
{
    kkb_graph *g = list->p->graph;
    const kkb_node *all = kkb_integer(g, op == KKB_OP_MUL);
    for (size_t i = list->count; i-- > 0;) {
        const piece *x = &list->items[i];
        if (variables ? !(x->variables & variables) : x->variables)
            continue;
        if (x->is_guard)
            all = kkb_if(g, x->node->args[0], (kkb_signs)x->node->tag, all, x->node->args[2]);
        else
            all = kkb_apply2(g, x->is_inverse ? KKB_OP_DIV : op, all, x->node);
    }
    return all;
}

/* NULL if there is only one group. */
static const kkb_node *grouped(kkb_decomposition *out, const pieces *list, kkb_op op)
{
    const kkb_problem *p = list->p;
    const kkb_node *all = joined(list, 0, op);
    int groups = 0;
    start(out, p);
    for (size_t i = 0, done = 0; i < list->count; i++) {
        unsigned group = connected_to(list, list->items[i].variables & ~(unsigned)done);
        if (!group)
            continue;
        all = kkb_apply2(p->graph, op, all, add_part(out, p, joined(list, group, op), group));
        done |= group;
        groups++;
    }
    return groups > 1 && out->count ? all : NULL;
}

/* The operand that holds all the variables, if the other holds none. */
static const kkb_node *sole_operand(pieces *list, const kkb_node *node)
{
    if (node->op < KKB_OP_NEG || node->op > KKB_OP_ROUND)
        return NULL;
    const kkb_node *x = node->args[0];
    const kkb_node *y = node->args[node->count - 1];
    return x == y || !variables_of(list, y) ? x : !variables_of(list, x) ? y : NULL;
}

bool kkb_find_separate_parts(kkb_decomposition *out, const kkb_problem *p)
{
    pieces list = {.p = p};
    const kkb_node *body = p->node;
    for (; kkb_is_guard(body); body = body->args[1])
        add_piece(&list, (piece){body, .is_guard = true}, body->args[0]);
    size_t guards = list.count;
    const kkb_node *core = body;
    while (sole_operand(&list, core))
        core = sole_operand(&list, core);
    bool is_sum = core->op == KKB_OP_ADD || core->op == KKB_OP_SUB;
    if (is_sum)
        add_terms(&list, core, kkb_integer(p->graph, 1));
    else
        add_factors(&list, core);
    const kkb_node *split =
        list.count > guards + 1 ? grouped(out, &list, is_sum ? KKB_OP_ADD : KKB_OP_MUL) : NULL;
    if (split)
        out->outer = kkb_substitute(p->graph, body, &core, &split, 1);
    free(list.items);
    kkb_map_clear(&list.known);
    return split;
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
static const kkb_node *around(pieces *list, const kkb_nodes *all, const kkb_part *part)
{
    kkb_graph *g = list->p->graph;
    kkb_nodes from = {0};
    kkb_nodes to = {0};
    kkb_nodes_push(&from, part->formula);
    kkb_nodes_push(&to, part->name);
    for (size_t i = 0, n = is_polynomial(part->formula) ? all->count : 0; i < n; i++) {
        const kkb_node *other = all->items[i];
        bool may_be = other != part->formula && !kkb_budget_is_spent(list->budget) &&
                      variables_of(list, other) == variables_of(list, part->formula) &&
                      is_polynomial(other);
        const kkb_node *named = may_be ? in_terms_of(g, list->ring, other, part) : NULL;
        if (named) {
            kkb_nodes_push(&from, other);
            kkb_nodes_push(&to, named);
        }
    }
    const kkb_node *outer = kkb_substitute(g, list->p->node, from.items, to.items, from.count);
    kkb_nodes_clear(&from);
    kkb_nodes_clear(&to);
    return outer;
}

static bool takes_all(kkb_decomposition *out, pieces *list, const kkb_nodes *all,
                      const kkb_node *part)
{
    const kkb_problem *p = list->p;
    unsigned variables = kkb_tied_variables(p, variables_of(list, part));
    start(out, p);
    add_part(out, p, part, variables);
    out->outer = out->count ? around(list, all, &out->parts[0]) : p->node;
    out->has_ridges = true;
    return !(variables_of(list, out->outer) & variables);
}

bool kkb_find_inner_part(kkb_decomposition *out, const kkb_problem *p)
{
    kkb_budget budget = {WORK, .deadline = p->context->deadline};
    pieces list = {p, .budget = &budget, .ring = kkb_ring_new(p->graph, &budget, NULL, 0)};
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &p->node, 1);
    bool found = false;
    for (size_t i = 0; i < parts.count && i < MOST_PIECES && !found; i++) {
        const kkb_node *part = parts.items[i];
        unsigned variables = variables_of(&list, part);
        if (variables & (variables - 1))
            found = part != p->node && takes_all(out, &list, &parts, part);
        else if (variables && part->op >= KKB_OP_SIN && part->op <= KKB_OP_TAN)
            found = takes_all(out, &list, &parts, part->args[0]);
    }
    kkb_nodes_clear(&parts);
    kkb_ring_free(list.ring);
    kkb_map_clear(&list.known);
    return found;
}

/* Whether a variable is positive on all of its domain. */
static bool is_positive(const kkb_node *domain)
{
    mpq_srcptr lo = kkb_number_of(domain->args[1]);
    return lo && mpq_sgn(lo) >= (domain->tag & KKB_OPEN_LO ? 0 : 1);
}

/* The symmetry moves one variable to 1 or 0, and with it the other to the invariant. The one that
   is fixed must be positive if it is scaled. */
static bool take_invariant(kkb_decomposition *out, const kkb_problem *p, const kkb_symmetry *s,
                           int fixed, int other)
{
    kkb_graph *g = p->graph;
    const kkb_node *x = p->domains[fixed]->args[0];
    const kkb_node *y = p->domains[other]->args[0];
    bool scales_x = s->scaled & kkb_bit(fixed);
    bool scales_y = s->scaled & kkb_bit(other);
    bool is_opposed = s->weights[fixed] != s->weights[other];
    if (scales_x && !is_positive(p->domains[fixed]))
        return false;
    const kkb_node *move =
        scales_x == scales_y ? x : kkb_apply(g, scales_x ? KKB_OP_LOG : KKB_OP_EXP, x);
    kkb_op op =
        scales_y ? (is_opposed ? KKB_OP_MUL : KKB_OP_DIV) : (is_opposed ? KKB_OP_ADD : KKB_OP_SUB);
    start(out, p);
    const kkb_node *to[] = {kkb_integer(g, scales_x),
                            add_part(out, p, kkb_apply2(g, op, y, move), s->moved)};
    out->outer = kkb_substitute(g, p->node, (const kkb_node *[]){x, y}, to, 2);
    out->has_ridges = true;
    return true;
}

bool kkb_find_invariant(kkb_decomposition *out, const kkb_problem *p)
{
    if (p->is_part) /* it may be an invariant itself */
        return false;
    for (kkb_symmetry s = {0}; kkb_next_symmetry(&s, p);) {
        int second = __builtin_ctz(s.moved & (s.moved - 1));
        if (s.keeps_value && __builtin_popcount(s.moved) == 2 &&
            kkb_tied_variables(p, s.moved) == s.moved &&
            (take_invariant(out, p, &s, s.lead, second) ||
             take_invariant(out, p, &s, second, s.lead)))
            return true;
    }
    return false;
}
