#include "check/reduced.h"

#include "formula/build.h"
#include "solve/reduce/symmetry.h"

enum { MOST_SYMMETRIES = 2 };

/* The domains from `first_inner` on must have a point, wherever the earlier variables are. */
static bool has_inner_points(const kkb_problem *p, int first_inner)
{
    bool has = true;
    for (int i = first_inner; i < p->dimension && has; i++) {
        const kkb_node *const *ends = p->domains[i]->args + 1;
        if (!ends[0]->has_variable && !ends[1]->has_variable)
            continue;
        bool is_open = p->domains[i]->tag & (KKB_OPEN_LO | KKB_OPEN_HI);
        bool is_endless = ends[0]->op == KKB_OP_INFINITY || ends[1]->op == KKB_OP_INFINITY;
        const kkb_node *length =
            is_endless ? ends[ends[0]->op == KKB_OP_INFINITY] : kkb_sub(p->graph, ends[1], ends[0]);
        kkb_problem before = kkb_subproblem(p, length, kkb_bit(i) - 1);
        kkb_space space;
        kkb_witness ignored;
        has = kkb_problem_space(&space, &before) && !(p->domains[i]->tag & KKB_INTEGERS);
        length = has ? kkb_space_chart(&space, length) : length;
        has = has && kkb_prove_defined(&ignored, &space, length) == KKB_HOLDS &&
              (is_endless ||
               kkb_prove(&ignored, &space,
                         (kkb_condition){length, is_open ? KKB_POSITIVE : KKB_NONNEGATIVE}) ==
                   KKB_HOLDS);
        kkb_space_clear(&space);
    }
    return has;
}

static bool holds(kkb_witness *witness, const kkb_problem *p, kkb_signs relation)
{
    kkb_space space;
    bool is_proved = kkb_problem_space(&space, p);
    const kkb_node *node = is_proved ? kkb_space_chart(&space, p->node) : NULL;
    is_proved = is_proved && node->op != KKB_OP_TOO_LARGE &&
                kkb_prove_defined(witness, &space, node) == KKB_HOLDS &&
                kkb_prove(witness, &space, (kkb_condition){node, relation}) == KKB_HOLDS;
    kkb_space_clear(&space);
    return is_proved;
}

static bool holds_by_symmetry(kkb_witness *witness, const kkb_problem *p, kkb_signs relation)
{
    kkb_symmetry s = {0};
    bool is_proved = false;
    for (int i = 0; i < MOST_SYMMETRIES && !is_proved && kkb_next_symmetry(&s, p); i++) {
        kkb_problem sections[3];
        bool is_exact;
        int count = kkb_cross_sections(sections, &is_exact, p, &s);
        is_proved = count > 0;
        for (int j = 0; j < count && is_proved; j++)
            is_proved = holds(witness, &sections[j], relation);
    }
    return is_proved;
}

/* The formula with the body of a maximum for the maximum, in one term that is added if `is_added`,
   or the like for a minimum in one that is subtracted. NULL if it has no such term. */
static const kkb_node *without_search(const kkb_node **search, kkb_graph *g, const kkb_node *node,
                                      bool is_added)
{
    if (node->op == (is_added ? KKB_OP_MAXIMUM : KKB_OP_MINIMUM) && !kkb_is_constant(node))
        return (*search = node)->args[0];
    if (!node->binders || node->op < KKB_OP_NEG || node->op > KKB_OP_DIV)
        return NULL;
    for (int i = 0; i < (node->op == KKB_OP_NEG ? 1 : 2); i++) {
        const kkb_node *args[] = {node->args[0], node->args[node->count - 1]};
        mpq_srcptr factor = kkb_number_of(args[!i]);
        if (node->op >= KKB_OP_MUL &&
            (!factor || !mpq_sgn(factor) || (node->op == KKB_OP_DIV && i)))
            continue;
        bool flips = node->op >= KKB_OP_MUL
                         ? mpq_sgn(factor) < 0
                         : node->op == KKB_OP_NEG || (node->op == KKB_OP_SUB && i);
        args[i] = without_search(search, g, args[i], is_added != flips);
        if (args[i])
            return kkb_rebuild(g, node, args);
    }
    return NULL;
}

/* A supremum is at most a bound if every value is. Returns whether it has taken a search out. */
static bool flatten(kkb_problem *p, kkb_signs relation)
{
    const kkb_node *search = NULL;
    const kkb_node *node =
        relation == KKB_NONPOSITIVE || relation == KKB_NONNEGATIVE
            ? without_search(&search, p->graph, p->node, relation == KKB_NONPOSITIVE)
            : NULL;
    if (!node || p->dimension + search->count - 1 > KKB_MAX_DIMENSION)
        return false;
    int first = p->dimension;
    for (int i = 1; i < search->count; i++)
        p->domains[p->dimension++] = search->args[i];
    for (int i = first; i < p->dimension; i++) {
        const char name[] = {'#', 'x', (char)('0' + i), '\0'};
        const kkb_node *bound = p->domains[i]->args[0];
        const kkb_node *free_name = kkb_variable(p->graph, name, 0);
        node = kkb_substitute(p->graph, node, &bound, &free_name, 1);
        for (int j = i; j < p->dimension; j++)
            p->domains[j] = kkb_substitute(p->graph, p->domains[j], &bound, &free_name, 1);
    }
    p->node = node;
    return true;
}

const char *kkb_prove_reduced(kkb_witness *witness, const kkb_problem *p, kkb_signs relation)
{
    kkb_problem flat = *p;
    while (flatten(&flat, relation)) {
    }
    if (!has_inner_points(&flat, p->dimension))
        return NULL;
    if (holds_by_symmetry(witness, &flat, relation))
        return "by symmetry, and bounds with one variable fixed";
    return flat.dimension > p->dimension && holds(witness, &flat, relation)
               ? "by bounds at every point of the inner search"
               : NULL;
}
