#include "solve/reduce/problem.h"

kkb_problem kkb_problem_of(kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                           const kkb_nodes *domains)
{
    kkb_problem p = {graph, context, node, .dimension = (int)domains->count};
    for (int i = 0; i < p.dimension; i++)
        p.domains[i] = domains->items[i];
    return p;
}

unsigned kkb_variables_in(kkb_map *known, const kkb_problem *p, const kkb_node *node)
{
    /* The map holds addresses, so a set is kept as one in this table. */
    static const char sets[1U << KKB_MAX_DIMENSION];
    if (!node->has_variable)
        return 0;
    const char *set = kkb_map_get(known, node);
    if (set)
        return (unsigned)(set - sets);
    unsigned variables = 0;
    for (int i = 0; i < p->dimension; i++)
        variables |= node == p->domains[i]->args[0] ? kkb_bit(i) : 0;
    for (int i = 0; i < node->count; i++)
        variables |= kkb_variables_in(known, p, node->args[i]);
    kkb_map_set(known, node, sets + variables);
    return variables;
}

unsigned kkb_tied_variables(const kkb_problem *p, unsigned variables)
{
    kkb_map known = {0};
    for (unsigned before = 0; before != variables;) {
        before = variables;
        for (int i = 0; i < p->dimension; i++) {
            unsigned own = kkb_variables_in(&known, p, p->domains[i]);
            variables |= own & variables ? own : 0;
        }
    }
    kkb_map_clear(&known);
    return variables;
}

kkb_problem kkb_subproblem(const kkb_problem *p, const kkb_node *node, unsigned variables)
{
    kkb_problem next = *p;
    next.node = node;
    next.dimension = 0;
    next.is_outer = next.is_part = false;
    next.depth++;
    for (int i = 0; i < p->dimension; i++)
        if (variables & kkb_bit(i))
            next.domains[next.dimension++] = p->domains[i];
    return next;
}

bool kkb_solve_problem(kkb_optimum *out, const kkb_problem *p)
{
    kkb_error ignored;
    kkb_optimum_clear(out);
    return p->solve(out, p, &ignored) == KKB_OK && !out->is_blind &&
           (out->is_value_known || out->outcome == KKB_UNBOUNDED);
}

bool kkb_problem_space(kkb_space *space, const kkb_problem *p)
{
    enum { WORK = 4000000 };
    kkb_error ignored;
    const kkb_nodes domains = kkb_problem_domains(p);
    return kkb_space_init(space, p->graph, p->context, &domains, WORK, &ignored) == KKB_OK;
}

void kkb_keep_one_place(kkb_optimum *optimum)
{
    while (optimum->count > 1)
        kkb_optimizer_clear(&optimum->optimizers[--optimum->count]);
    optimum->has_others = true;
}
