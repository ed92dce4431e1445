#include "solve/laws/premises.h"

#include "formula/build.h"
#include "number/rational.h"
#include "solve/decide/decide.h"
#include "solve/sign/subdivision.h"

enum { QUICK_WORK = 20000, SPACE_WORK = 1000 };

kkb_premises kkb_premises_of(kkb_graph *graph, const kkb_context *context, const kkb_nodes *domains,
                             kkb_budget *budget)
{
    kkb_premises p = {graph, context, .budget = budget};
    for (size_t i = 0; domains && i < domains->count; i++)
        if (domains->items[i]->op == KKB_OP_DOMAIN)
            kkb_nodes_push(&p.domains, domains->items[i]);
    return p;
}

kkb_premises kkb_premises_with(const kkb_premises *p, const kkb_node *domain)
{
    kkb_premises next = kkb_premises_of(p->graph, p->context, &p->domains, p->budget);
    if (domain->op != KKB_OP_DOMAIN) { /* it is too large, and nothing will be proved */
        p->budget->work = 0;
        return next;
    }
    for (size_t i = 0; i < next.domains.count; i++)
        if (next.domains.items[i]->args[0] == domain->args[0])
            next.domains.items[i] = domain;
    kkb_nodes_add(&next.domains, domain);
    return next;
}

kkb_premises kkb_premises_inside(const kkb_premises *p, kkb_opened parts, int flags)
{
    return kkb_premises_with(p, kkb_domain(p->graph, parts.variable, parts.lo, parts.hi, flags));
}

void kkb_premises_clear(kkb_premises *p)
{
    kkb_nodes_clear(&p->domains);
    kkb_map_clear(&p->signs_of);
}

kkb_opened kkb_premises_open(const kkb_premises *p, const kkb_node *binder)
{
    const kkb_node *taken = binder;
    for (size_t i = 0; i < p->domains.count; i++)
        taken = kkb_make(p->graph, KKB_OP_ADD, 0, NULL,
                         (const kkb_node *[]){p->domains.items[i], taken}, 2);
    kkb_opened parts = kkb_open(p->graph, binder);
    const kkb_node *variable = kkb_fresh_variable(p->graph, taken);
    return (kkb_opened){kkb_body_at(p->graph, &parts, variable), variable, parts.lo, parts.hi};
}

static bool is_natural(const kkb_nodes *domains, const kkb_node *integer)
{
    const kkb_node *domain = kkb_domain_of(domains, integer);
    mpq_srcptr least = kkb_number_of(domain ? domain->args[1] : integer);
    return least && mpq_sgn(least) >= 0;
}

static bool is_whole(kkb_map *seen, const kkb_nodes *domains, const kkb_node *node)
{
    if (kkb_map_get(seen, node))
        return true;
    kkb_map_set(seen, node, node); /* one failure ends the walk */
    const kkb_node *domain = kkb_domain_of(domains, node);
    switch (node->op) {
    case KKB_OP_NUMBER: return kkb_rational_is_integer(node->data);
    case KKB_OP_VARIABLE: return domain && domain->tag & KKB_INTEGERS;
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND: return true;
    case KKB_OP_IF:
        return is_whole(seen, domains, node->args[1]) &&
               (kkb_is_guard(node) || is_whole(seen, domains, node->args[2]));
    default:
        return ((node->op >= KKB_OP_NEG && node->op <= KKB_OP_MUL) || kkb_is_kink(node) ||
                (node->op == KKB_OP_POW && is_natural(domains, node->args[1]))) &&
               is_whole(seen, domains, node->args[0]) &&
               is_whole(seen, domains, node->args[node->count - 1]);
    }
}

bool kkb_is_whole(const kkb_nodes *domains, const kkb_node *node)
{
    kkb_map seen = {0};
    bool holds = is_whole(&seen, domains, node);
    kkb_map_clear(&seen);
    return holds;
}

/* Those of the formula's variables, and of the variables in their ends. */
static void find_domains(kkb_nodes *out, kkb_graph *g, const kkb_nodes *all, const kkb_node *node)
{
    kkb_nodes variables = {0};
    kkb_free_variables(&variables, node);
    for (size_t i = all->count; i-- > 0;)
        if (kkb_nodes_find(&variables, all->items[i]->args[0]) >= 0)
            kkb_free_variables(&variables, all->items[i]);
    for (size_t i = 0; i < variables.count; i++)
        if (!kkb_domain_of(all, variables.items[i]))
            kkb_nodes_push(out, kkb_domain(g, variables.items[i], kkb_leaf(g, KKB_OP_INFINITY, -1),
                                           kkb_leaf(g, KKB_OP_INFINITY, 1), 0));
    for (size_t i = 0; i < all->count; i++)
        if (kkb_nodes_find(&variables, all->items[i]->args[0]) >= 0)
            kkb_nodes_push(out, all->items[i]);
    kkb_nodes_clear(&variables);
}

static bool holds_in(kkb_space *space, const kkb_nodes *domains, const kkb_node *node,
                     kkb_signs accepted)
{
    kkb_graph *g = space->graph;
    kkb_witness ignored = {0};
    kkb_budget budget = space->budget;
    const kkb_node *plain = kkb_space_chart(space, node);
    const kkb_node *s =
        kkb_space_restrict(space, plain, kkb_integer(g, kkb_signs_example(accepted)));
    if (s->op == KKB_OP_TOO_LARGE)
        return false;
    /* It may hold even where the ends cross, and is then simpler without their cases. */
    if (s != plain && kkb_subdivide(&ignored, space, (kkb_condition){plain, accepted}) == KKB_HOLDS)
        return true;
    space->budget = budget;
    kkb_truth truth = kkb_subdivide(&ignored, space, (kkb_condition){s, accepted});
    if (truth != KKB_UNKNOWN || !domains->count || accepted == KKB_ANY_SIGN)
        return truth == KKB_HOLDS;
    const kkb_assertion claim = {domains, node, kkb_integer(g, 0), accepted, true, space};
    space->budget = budget;
    return kkb_holds(g, claim, &budget) == KKB_YES;
}

/* A binder that varies is too slow to enclose on boxes. */
bool kkb_has_signs(kkb_premises *p, const kkb_node *node, kkb_signs accepted, long work)
{
    kkb_budget_spend(p->budget, SPACE_WORK);
    if (kkb_budget_is_spent(p->budget) || node->op == KKB_OP_TOO_LARGE ||
        kkb_has_varying_search(node))
        return false;
    kkb_graph *scratch = kkb_graph_new(p->graph);
    const long most = 3 * work + SPACE_WORK;
    kkb_budget budget = {most, .deadline = p->budget->deadline};
    kkb_context context = *p->context;
    context.budget = &budget;
    kkb_nodes domains = {0};
    find_domains(&domains, scratch, &p->domains, node);
    bool holds = domains.count <= KKB_MAX_DIMENSION;
    if (holds) {
        kkb_space space;
        kkb_error ignored;
        holds = kkb_space_init(&space, scratch, &context, &domains, work, &ignored) == KKB_OK;
        space.budget.work = work;
        holds = holds && holds_in(&space, &domains, node, accepted);
        kkb_space_clear(&space);
    }
    kkb_budget_spend(p->budget, most - budget.work);
    kkb_nodes_clear(&domains);
    kkb_graph_free(scratch);
    return holds;
}

/* Of a sum, product or integral. An empty sum is 0, and an integral may run backward. */
static kkb_signs signs_of_binder(kkb_premises *p, const kkb_node *node)
{
    kkb_opened parts = kkb_premises_open(p, node);
    bool is_endless = parts.lo->op == KKB_OP_INFINITY || parts.hi->op == KKB_OP_INFINITY;
    kkb_signs length = !is_endless ? kkb_known_signs(p, kkb_sub(p->graph, parts.hi, parts.lo))
                       : (parts.lo->op == KKB_OP_INFINITY && parts.lo->tag > 0) ||
                               (parts.hi->op == KKB_OP_INFINITY && parts.hi->tag < 0)
                           ? KKB_ANY_SIGN
                           : KKB_POSITIVE;
    if (node->op == KKB_OP_INTEGRAL && length & KKB_NEGATIVE)
        return KKB_ANY_SIGN;
    kkb_premises inside =
        kkb_premises_inside(p, parts, node->op == KKB_OP_INTEGRAL ? 0 : KKB_INTEGERS);
    kkb_signs term = kkb_known_signs(&inside, parts.body);
    kkb_premises_clear(&inside);
    if (node->op == KKB_OP_PRODUCT)
        return term & KKB_NEGATIVE ? KKB_ANY_SIGN
                                   : term | KKB_POSITIVE | (is_endless ? KKB_ZERO : 0U);
    bool may_be_empty = length & (node->op == KKB_OP_SUM ? KKB_NEGATIVE : KKB_ZERO);
    return (term & KKB_NONZERO) == KKB_NONZERO ? KKB_ANY_SIGN
                                               : term | (may_be_empty ? KKB_ZERO : 0U);
}

static kkb_signs signs_of_sum(kkb_signs a, kkb_signs b)
{
    kkb_signs sides = (a | b) & KKB_NONZERO;
    return sides == KKB_NONZERO ? KKB_ANY_SIGN : sides | (a & b & KKB_ZERO);
}

/* From those of the operands, which sees what is positive however tiny. */
static kkb_signs signs_by_structure(kkb_premises *p, const kkb_node *node)
{
    const kkb_node *const *x = node->args;
    switch (node->op) {
    case KKB_OP_NUMBER: return kkb_signs_of(mpq_sgn(kkb_number_of(node)));
    case KKB_OP_PI:
    case KKB_OP_EXP: return KKB_POSITIVE;
    case KKB_OP_ROOT:
        return kkb_known_signs(p, x[0]) & (node->tag % 2 ? KKB_ANY_SIGN : KKB_NONNEGATIVE);
    case KKB_OP_NEG: return kkb_signs_negate(kkb_known_signs(p, x[0]));
    case KKB_OP_ADD:
    case KKB_OP_SUB:
        if (!node->binders)
            return KKB_ANY_SIGN;
        return signs_of_sum(
            kkb_known_signs(p, x[0]),
            kkb_known_signs(p, node->op == KKB_OP_ADD ? x[1] : kkb_neg(p->graph, x[1])));
    case KKB_OP_MAX: return kkb_is_known(p, x[0], KKB_POSITIVE) ? KKB_POSITIVE : KKB_ANY_SIGN;
    case KKB_OP_MUL: return kkb_signs_multiply(kkb_known_signs(p, x[0]), kkb_known_signs(p, x[1]));
    case KKB_OP_DIV:
        return kkb_signs_multiply(kkb_known_signs(p, x[0]), kkb_known_signs(p, x[1]) & KKB_NONZERO);
    case KKB_OP_POW: {
        kkb_signs base = kkb_known_signs(p, x[0]);
        return base | KKB_POSITIVE;
    }
    case KKB_OP_SUM:
    case KKB_OP_PRODUCT:
    case KKB_OP_INTEGRAL: return signs_of_binder(p, node);
    default: return KKB_ANY_SIGN;
    }
}

kkb_signs kkb_known_signs(kkb_premises *p, const kkb_node *node)
{
    /* The map holds addresses, so a set of signs is kept as one in this table. */
    static const char sets[KKB_ANY_SIGN + 1];
    static const kkb_signs questions[] = {KKB_POSITIVE, KKB_NEGATIVE, KKB_NONNEGATIVE,
                                          KKB_NONPOSITIVE, KKB_NONZERO};
    const char *known = kkb_map_get(&p->signs_of, node);
    if (known)
        return (kkb_signs)(known - sets);
    kkb_signs signs =
        kkb_budget_is_spent(p->budget) && node->count ? KKB_ANY_SIGN : signs_by_structure(p, node);
    for (int i = 0; i < 5 && signs & (signs - 1); i++)
        if (signs & questions[i] && signs & ~questions[i] &&
            (i < 2 || (signs & KKB_NONZERO) == KKB_NONZERO) &&
            kkb_has_signs(p, node, questions[i], QUICK_WORK))
            signs &= questions[i];
    kkb_map_set(&p->signs_of, node, sets + signs);
    return signs;
}

bool kkb_is_known(kkb_premises *p, const kkb_node *node, kkb_signs accepted)
{
    return kkb_signs_within(kkb_known_signs(p, node), accepted);
}
