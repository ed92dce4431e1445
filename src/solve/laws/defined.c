#include "solve/laws/defined.h"

#include "formula/build.h"
#include "formula/function.h"
#include "solve/laws/inequality.h"

enum { WORK = 100000 };

static bool is_regular(kkb_premises *p, const kkb_node *node, bool is_continuous);

static bool has(kkb_premises *p, const kkb_node *node, kkb_signs accepted)
{
    return kkb_is_known(p, node, accepted) || kkb_has_signs_by_laws(p, node, accepted, WORK);
}

/* 0^y jumps at y = 0. */
static bool is_regular_power(kkb_premises *p, const kkb_node *x, const kkb_node *y,
                             bool is_continuous)
{
    if (kkb_is_whole(&p->domains, y))
        return kkb_is_known(p, y, KKB_NONNEGATIVE) || has(p, x, KKB_NONZERO);
    return kkb_is_known(p, y, is_continuous ? KKB_POSITIVE : KKB_NONNEGATIVE)
               ? has(p, x, KKB_NONNEGATIVE)
               : has(p, x, KKB_POSITIVE);
}

/* A binomial coefficient jumps where its upper argument is a negative integer. */
static bool is_continuous_operation(kkb_premises *p, const kkb_node *node)
{
    if (node->op == KKB_OP_FUNCTION && kkb_function_of(node)->bivariate)
        return has(p, kkb_add(p->graph, node->args[0], kkb_integer(p->graph, 1)), KKB_POSITIVE);
    return node->op < KKB_OP_FLOOR || !node->has_variable;
}

static bool is_regular_inside(kkb_premises *p, kkb_opened parts, int flags, bool is_continuous)
{
    kkb_premises inside = kkb_premises_inside(p, parts, flags);
    bool holds = is_regular(&inside, parts.body, is_continuous);
    kkb_premises_clear(&inside);
    return holds;
}

/* The tail of a convergent series converges. The longest starts where each variable is least. */
static bool is_convergent_tail(kkb_premises *p, kkb_opened parts)
{
    const kkb_node *lo = parts.lo;
    for (size_t i = p->domains.count; i-- > 0;) {
        const kkb_node *const *domain = p->domains.items[i]->args;
        parts.lo = kkb_substitute(p->graph, parts.lo, domain, domain + 1, 1);
    }
    const kkb_node *series = kkb_close(p->graph, KKB_OP_SUM, 0, parts);
    return kkb_number_of(parts.lo) && lo != parts.lo && kkb_is_whole(&p->domains, lo) &&
           kkb_is_known(p, kkb_sub(p->graph, lo, parts.lo), KKB_NONNEGATIVE) &&
           kkb_has_signs(p, series, KKB_ANY_SIGN, 10L * WORK);
}

/* A finite sum of defined terms, or an integral of a continuous function between finite ends. */
static bool is_regular_binder(kkb_premises *p, const kkb_node *node, bool is_continuous)
{
    kkb_opened parts = kkb_premises_open(p, node);
    if (node->op == KKB_OP_SUM && parts.hi == kkb_leaf(p->graph, KKB_OP_INFINITY, 1))
        return is_regular(p, parts.lo, is_continuous) && is_convergent_tail(p, parts);
    if (!is_regular(p, parts.lo, is_continuous) || !is_regular(p, parts.hi, is_continuous))
        return false;
    if (node->op != KKB_OP_INTEGRAL)
        return kkb_is_whole(&p->domains, parts.lo) && kkb_is_whole(&p->domains, parts.hi) &&
               is_regular_inside(p, parts, KKB_INTEGERS, is_continuous);
    kkb_signs length = kkb_known_signs(p, kkb_sub(p->graph, parts.hi, parts.lo));
    const kkb_opened backward = {parts.body, parts.variable, parts.hi, parts.lo};
    return (length == KKB_NEGATIVE || is_regular_inside(p, parts, 0, true)) &&
           (!(length & KKB_NEGATIVE) || is_regular_inside(p, backward, 0, true));
}

/* Given that the operands are. */
static bool is_regular_operation(kkb_premises *p, const kkb_node *node, bool is_continuous)
{
    const kkb_node *const *x = node->args;
    if (node->op == KKB_OP_POW)
        return is_regular_power(p, x[0], x[1], is_continuous);
    if (node->op == KKB_OP_IF)
        return kkb_is_guard(node) ? has(p, x[0], (kkb_signs)node->tag) : !is_continuous;
    kkb_condition own[KKB_MAX_CONDITIONS];
    bool holds = node->op <= KKB_OP_PI || (node->op >= KKB_OP_NEG && node->op <= KKB_OP_ROUND);
    for (int i = kkb_operation_domain(own, p->graph, node); i-- > 0 && holds;)
        holds = has(p, own[i].s, own[i].accepted);
    return holds && (!is_continuous || is_continuous_operation(p, node));
}

static bool is_regular_part(kkb_premises *p, kkb_map *done, const kkb_node *node,
                            bool is_continuous)
{
    if (kkb_map_get(done, node))
        return true;
    kkb_map_set(done, node, node); /* one failure ends the walk */
    if (kkb_is_binder(node))
        return (node->op >= KKB_OP_SUM && node->op <= KKB_OP_INTEGRAL &&
                is_regular_binder(p, node, is_continuous)) ||
               (kkb_is_constant(node) && kkb_has_signs(p, node, KKB_ANY_SIGN, 10L * WORK));
    bool holds = !kkb_budget_is_spent(p->budget);
    for (int i = 0; i < node->count - kkb_is_guard(node) && holds; i++)
        holds = is_regular_part(p, done, node->args[i], is_continuous);
    return holds && is_regular_operation(p, node, is_continuous);
}

static bool is_regular(kkb_premises *p, const kkb_node *node, bool is_continuous)
{
    kkb_map done = {0};
    bool holds = is_regular_part(p, &done, node, is_continuous);
    kkb_map_clear(&done);
    return holds;
}

bool kkb_is_defined(kkb_premises *p, const kkb_node *node)
{
    return is_regular(p, node, false);
}

bool kkb_is_continuous(kkb_premises *p, const kkb_node *node)
{
    return is_regular(p, node, true);
}
