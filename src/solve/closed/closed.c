/* The walk over a formula's binders, and the conditions on their ends. */
#include "solve/closed/closed.h"

#include "base/limits.h"
#include "base/map.h"
#include "base/memory.h"
#include "formula/function.h"
#include "solve/closed/integral.h"
#include "solve/closed/sum.h"
#include "solve/closed/tidy.h"
#include "solve/laws/laws.h"
#include "solve/limit/limit.h"

enum { MAX_WRITTEN_TERMS = 32, MAX_BODY_SIZE = 500, NODE_WORK = 10 };

/* A binder's operands, with free variables for its own. */
typedef struct {
    const kkb_node *binder;
    const kkb_node *args[1 + KKB_MAX_DIMENSION];
    const kkb_node *variables[KKB_MAX_DIMENSION];
} scope;

static const kkb_node *close_all(kkb_closing *c, const kkb_node *node, bool is_outermost);

static scope scope_of(kkb_closing *c, const kkb_node *binder)
{
    scope s = {.binder = binder};
    const kkb_node *own[KKB_MAX_DIMENSION];
    size_t count = (size_t)binder->count - 1;
    for (size_t i = 0; i < count; i++) {
        own[i] = binder->args[1 + i]->args[0];
        s.variables[i] = kkb_new_variable(c);
    }
    for (size_t i = 0; i <= count; i++)
        s.args[i] = kkb_substitute(c->graph, binder->args[i], own, s.variables, count);
    return s;
}

static const kkb_node *bound_again(kkb_closing *c, const scope *s)
{
    const kkb_node *binder = s->binder;
    const kkb_node *own[KKB_MAX_DIMENSION];
    const kkb_node *args[1 + KKB_MAX_DIMENSION];
    size_t count = (size_t)binder->count - 1;
    int level = 0;
    for (size_t i = 0; i <= count; i++)
        level = KKB_MAX(level, s->args[i]->binders);
    for (size_t i = 0; i < count; i++)
        own[i] = kkb_variable(c->graph, binder->args[1 + i]->args[0]->data, level + 1);
    for (size_t i = 0; i <= count; i++)
        args[i] = kkb_substitute(c->graph, s->args[i], s->variables, own, count);
    return kkb_make(c->graph, binder->op, binder->tag, binder->data, args, binder->count);
}

/* A domain with all the points that the value of a binder rests on. */
static const kkb_node *reach_of(kkb_closing *c, const kkb_node *binder, const kkb_node *domain)
{
    kkb_graph *g = c->graph;
    const kkb_node *lo = domain->args[1];
    const kkb_node *hi = domain->args[2];
    int flags = domain->tag;
    if (binder->op == KKB_OP_LIMIT && lo->op == KKB_OP_INFINITY) {
        *(lo->tag > 0 ? &lo : &hi) = kkb_integer(g, lo->tag);
    } else if (binder->op == KKB_OP_LIMIT) {
        lo = kkb_plus(c, lo, -(binder->tag <= 0));
        hi = kkb_plus(c, hi, binder->tag >= 0);
    } else if (binder->op != KKB_OP_INTEGRAL) {
        return domain;
    } else if (lo->op != KKB_OP_INFINITY && hi->op != KKB_OP_INFINITY) {
        lo = kkb_without_switches(c, kkb_apply2(g, KKB_OP_MIN, lo, hi), NULL);
        hi = kkb_without_switches(c, kkb_apply2(g, KKB_OP_MAX, hi, domain->args[1]), NULL);
    } else if (lo == kkb_leaf(g, KKB_OP_INFINITY, 1) || hi == kkb_leaf(g, KKB_OP_INFINITY, -1)) {
        lo = domain->args[2];
        hi = domain->args[1];
    }
    return kkb_domain(g, domain->args[0], lo, hi, flags | KKB_OPEN_LO | KKB_OPEN_HI);
}

static void close_inside(kkb_closing *c, scope *s)
{
    size_t outer = c->domains.count;
    bool fits = true;
    for (int i = 1; i < s->binder->count && fits && s->binder->binders > 1; i++) {
        s->args[i] = close_all(c, s->args[i], false);
        const kkb_node *reach =
            kkb_is_found(s->args[i]) ? reach_of(c, s->binder, s->args[i]) : s->args[i];
        if ((fits = kkb_is_found(reach)))
            kkb_nodes_push(&c->domains, reach);
    }
    s->args[0] = fits ? close_all(c, s->args[0], false) : kkb_not_found(c);
    c->domains.count = outer;
}

/* With the special functions that have a formula written out. */
static const kkb_node *elementary(kkb_closing *c, const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = parts.count; i-- > 0;) {
        const kkb_node *formula = kkb_function_formula(c->graph, parts.items[i]);
        node = formula ? kkb_at(c, node, parts.items[i], formula) : node;
    }
    kkb_nodes_clear(&parts);
    return node;
}

static kkb_opened parts_of(const scope *s)
{
    return (kkb_opened){s->args[0], s->variables[0], s->args[1]->args[1], s->args[1]->args[2]};
}

static bool is_whole(kkb_closing *c, const kkb_node *end)
{
    return end->op == KKB_OP_INFINITY ||
           (kkb_is_integer_on(end, &c->domains) && kkb_proves(c, end, KKB_ANY_SIGN, NULL));
}

static const kkb_node *written_out(kkb_closing *c, kkb_op op, kkb_opened p)
{
    long span;
    if (p.lo->op == KKB_OP_INFINITY || p.hi->op == KKB_OP_INFINITY ||
        !kkb_is_small_integer(&span, c, kkb_sub(c->graph, p.hi, p.lo), MAX_WRITTEN_TERMS - 1) ||
        !is_whole(c, p.lo) || !is_whole(c, p.hi))
        return kkb_not_found(c);
    kkb_budget_spend(&c->budget, KKB_MAX(span, 0) * (long)kkb_size_of(p.body) * NODE_WORK);
    const kkb_node *value = op == KKB_OP_SUM ? c->zero : c->one;
    for (long i = 0; i <= span; i++) {
        const kkb_node *term = kkb_body_at(c->graph, &p, kkb_plus(c, p.lo, i));
        if (!kkb_closing_step(c) || !kkb_is_found(term))
            return kkb_not_found(c);
        value = (op == KKB_OP_SUM ? kkb_add : kkb_mul)(c->graph, value, term);
    }
    return close_all(c, value, false);
}

/* Where an end is an integer, so is a variable at a whole distance from it. */
static void assume_whole(kkb_closing *c, const kkb_node *end)
{
    kkb_graph *g = c->graph;
    kkb_nodes variables = {0};
    kkb_free_variables(&variables, end);
    const kkb_node *x = variables.count == 1 ? variables.items[0] : NULL;
    kkb_nodes_clear(&variables);
    long offset;
    if (!x || !kkb_is_small_integer(&offset, c, kkb_sub(g, end, x), MAX_WRITTEN_TERMS))
        return;
    const kkb_node *domain = kkb_domain_of(&c->domains, x);
    if (!domain) {
        domain =
            kkb_domain(g, x, kkb_leaf(g, KKB_OP_INFINITY, -1), kkb_leaf(g, KKB_OP_INFINITY, 1), 0);
        kkb_nodes_push(&c->domains, domain);
    }
    c->domains.items[kkb_nodes_find(&c->domains, domain)] =
        kkb_domain(g, x, domain->args[1], domain->args[2], domain->tag | KKB_INTEGERS);
    kkb_error unused;
    (void)kkb_domains_sort(&c->domains, &unused);
}

/* An end that need not be an integer gets a guard. */
static const kkb_node *guarded_sum(kkb_closing *c, kkb_op op, kkb_opened p)
{
    kkb_graph *g = c->graph;
    const kkb_node *ends[] = {p.lo, p.hi};
    bool is_sure[] = {is_whole(c, p.lo), is_whole(c, p.hi)};
    if ((!is_sure[0] && kkb_is_constant(p.lo)) || (!is_sure[1] && kkb_is_constant(p.hi)))
        return kkb_not_found(c);
    kkb_nodes outer = c->domains;
    c->domains = (kkb_nodes){0};
    for (size_t i = 0; i < outer.count; i++)
        kkb_nodes_push(&c->domains, outer.items[i]);
    for (int i = 0; i < 2; i++)
        if (!is_sure[i])
            assume_whole(c, ends[i]);
    const kkb_node *value = kkb_tidied(c, kkb_closed_sum(c, op, p));
    kkb_nodes_clear(&c->domains);
    c->domains = outer;
    for (int i = 0; i < 2; i++)
        if (!is_sure[i])
            value = kkb_if(g, kkb_sub(g, ends[i], kkb_apply(g, KKB_OP_FLOOR, ends[i])), KKB_ZERO,
                           value, kkb_leaf(g, KKB_OP_UNDEFINED, KKB_NO_INTEGER_END));
    return value;
}

/* Whether a sum or product leaves the formula undefined unless x is an integer. */
static bool needs_integer(kkb_closing *c, const kkb_node *node, const kkb_node *x)
{
    kkb_nodes parts = {0};
    bool is_end = false;
    bool has_branch = false;
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        long offset;
        has_branch |= part->op == KKB_OP_IF && !kkb_is_guard(part);
        for (int j = 1; j <= 2 && (part->op == KKB_OP_SUM || part->op == KKB_OP_PRODUCT); j++)
            is_end |= kkb_is_small_integer(&offset, c, kkb_sub(c->graph, part->args[1]->args[j], x),
                                           MAX_WRITTEN_TERMS);
    }
    kkb_nodes_clear(&parts);
    return is_end && !has_branch;
}

/* A sequence has the limit of a function that agrees with it far out. */
static const kkb_node *limit_of_sequence(kkb_closing *c, kkb_opened p)
{
    enum { FAR = 100 };
    if (p.lo != kkb_leaf(c->graph, KKB_OP_INFINITY, 1) || !needs_integer(c, p.body, p.variable))
        return kkb_not_found(c);
    kkb_nodes_push(&c->domains, kkb_domain(c->graph, p.variable, kkb_integer(c->graph, FAR), p.hi,
                                           KKB_INTEGERS));
    const kkb_node *body = close_all(c, p.body, false);
    bool is_defined = !body->binders && kkb_proves(c, body, KKB_ANY_SIGN, NULL);
    c->domains.count--;
    return is_defined ? kkb_limit_at(c, body, p.variable, p.hi, 0) : kkb_not_found(c);
}

static bool is_defined_end(kkb_closing *c, const kkb_node *end)
{
    return end->op == KKB_OP_INFINITY || kkb_proves(c, end, KKB_ANY_SIGN, NULL);
}

static const kkb_node *close_binder(kkb_closing *c, const kkb_node *binder)
{
    kkb_op op = binder->op;
    bool is_sum = op == KKB_OP_SUM || op == KKB_OP_PRODUCT;
    if ((kkb_is_search(binder) ? binder->binders < 2 || op == KKB_OP_IMPLICIT
                               : binder->count != 2) ||
        !kkb_closing_step(c))
        return binder;
    scope s = scope_of(c, binder);
    const kkb_node *value = is_sum               ? written_out(c, op, parts_of(&s))
                            : op == KKB_OP_LIMIT ? limit_of_sequence(c, parts_of(&s))
                                                 : kkb_not_found(c);
    if (kkb_is_found(value))
        return value;
    close_inside(c, &s);
    const kkb_node *rest = bound_again(c, &s);
    if (!kkb_is_found(rest) || kkb_is_search(binder) || kkb_size_of(s.args[0]) > MAX_BODY_SIZE)
        return kkb_is_found(rest) ? rest : binder;
    kkb_opened p = parts_of(&s);
    p.body = elementary(c, p.body);
    if (is_sum)
        value = guarded_sum(c, op, p);
    else if (op == KKB_OP_LIMIT)
        value = kkb_limit_formula(c->graph, &c->context, rest, &c->domains);
    else if (is_defined_end(c, p.lo) && is_defined_end(c, p.hi))
        value = kkb_tidied(c, kkb_closed_integral(c, p));
    return value && kkb_is_found(value) ? value : rest;
}

/* The first binder so far that differs from this one only in its variable's name. */
static const kkb_node *first_alike(kkb_closing *c, const kkb_node *node)
{
    if (!kkb_is_binder(node) || kkb_is_search(node) || node->count != 2)
        return node;
    const kkb_node *own = node->args[1]->args[0];
    const kkb_node *nameless = kkb_variable(c->graph, "", own->tag);
    const kkb_node *args[] = {kkb_at(c, node->args[0], own, nameless),
                              kkb_at(c, node->args[1], own, nameless)};
    const kkb_node *shape = kkb_rebuild(c->graph, node, args);
    if (!kkb_is_found(shape))
        return node;
    if (!kkb_map_get(&c->binder_of, shape))
        kkb_map_set(&c->binder_of, shape, node);
    return kkb_map_get(&c->binder_of, shape);
}

static const kkb_node *close_all(kkb_closing *c, const kkb_node *node, bool is_outermost)
{
    if (!node->binders)
        return node;
    kkb_nodes parts = {0};
    kkb_map closed = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = node = parts.items[i];
        const kkb_node *args[1 + KKB_MAX_DIMENSION];
        if (kkb_is_binder(part)) {
            if (is_outermost)
                kkb_closing_refill(c);
            node = first_alike(c, close_binder(c, part));
        } else if (part->binders && part->op != KKB_OP_ENVELOPE) {
            for (int j = 0; j < part->count; j++)
                args[j] = kkb_map_get(&closed, part->args[j]);
            node = kkb_rebuild(c->graph, part, args);
        }
        kkb_map_set(&closed, part, node);
    }
    kkb_map_clear(&closed);
    kkb_nodes_clear(&parts);
    return node;
}

const kkb_node *kkb_closed_form(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                                const kkb_nodes *domains)
{
    if (!node->binders || node->deferred)
        return node;
    kkb_closing c;
    kkb_graph *scratch = kkb_graph_new(graph);
    kkb_closing_init(&c, scratch, context, node, domains);
    const kkb_node *closed = kkb_import(graph, close_all(&c, node, true));
    kkb_closing_clear(&c);
    kkb_graph_free(scratch);
    return kkb_is_found(closed) ? closed : node;
}
