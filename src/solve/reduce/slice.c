#include "solve/reduce/slice.h"

#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "solve/algebra/normal.h"
#include "solve/reduce/level.h"

enum { WORK = 6000000, MOST_PARTS = 8, GUARD = 256 };

static bool reaches(const kkb_optimum *optimum, const kkb_problem *p, const kkb_node *bound)
{
    mpq_srcptr q = kkb_number_of(bound);
    if (q && kkb_interval_is_point(&optimum->value))
        return mpfr_cmp_q(optimum->value.lo, q) == 0;
    return optimum->exact && kkb_constant_is(p->graph, p->context,
                                             kkb_sub(p->graph, optimum->exact, bound), KKB_ZERO);
}

static bool is_inside(const kkb_problem *p, const kkb_node *domain, const kkb_node *value)
{
    kkb_condition conditions[KKB_MAX_CONDITIONS];
    int count = kkb_domain_conditions(conditions, p->graph, domain);
    bool holds = value && value->op != KKB_OP_INFINITY && domain->args[1] != domain->args[2] &&
                 !domain->args[1]->has_variable && !domain->args[2]->has_variable;
    for (int i = 0; i < count && holds; i++)
        holds = kkb_constant_is(p->graph, p->context,
                                kkb_substitute(p->graph, conditions[i].s, domain->args, &value, 1),
                                conditions[i].accepted);
    return holds;
}

static bool on_slices(kkb_optimum *out, const kkb_problem *p, const kkb_node *bound,
                      const kkb_node *const *near)
{
    enum { VALUES = 4 };
    for (int n = 0; n < VALUES * p->dimension && !kkb_budget_is_spent(p->context->budget); n++) {
        int i = n % p->dimension;
        const kkb_node *domain = p->domains[i];
        const kkb_node *values[VALUES] = {kkb_integer(p->graph, 0), domain->args[1],
                                          domain->args[2], near[i]};
        const kkb_node *value = values[n / p->dimension];
        if (!is_inside(p, domain, value) || (n >= p->dimension && value == values[0]))
            continue;
        kkb_problem slice = kkb_subproblem(p, p->node, ~0U);
        slice.domains[i] =
            kkb_domain(p->graph, domain->args[0], value, value, domain->tag & KKB_INTEGERS);
        if (kkb_solve_problem(out, &slice) && out->outcome == KKB_CERTIFIED && out->count &&
            reaches(out, p, bound))
            return true;
    }
    return false;
}

static bool is_defined_at(const kkb_problem *p, const kkb_optimizer *place)
{
    kkb_budget unlimited = {0};
    kkb_tape *tape = kkb_tape_new(p->graph, p->context, &unlimited);
    kkb_tape_begin(tape, p->goal.bits + GUARD);
    for (int i = 0; i < p->dimension; i++)
        kkb_interval_set(kkb_tape_input(tape, p->domains[i]->args[0]), &place->at[i].range);
    bool is_defined = !p->node->binders && kkb_enclose(tape, p->node)->regularity >= KKB_DEFINED;
    kkb_tape_free(tape);
    return is_defined;
}

static bool at_zero_of(kkb_optimum *out, const kkb_problem *p, const kkb_node *part,
                       const kkb_node *bound)
{
    kkb_graph *g = p->graph;
    const kkb_node *zero = kkb_integer(g, 0);
    const kkb_node *excess = kkb_sub(g, kkb_substitute(g, p->node, &part, &zero, 1), bound);
    kkb_problem level = kkb_subproblem(p, part, ~0U);
    kkb_optimizer place;
    kkb_optimum_clear(out);
    kkb_optimum_init(out);
    kkb_interval_set_si(&out->value, 0);
    if (!kkb_cancels_within(g, p->context->budget,
                            kkb_with_normal_arguments(g, p->context->budget, excess)) ||
        !kkb_find_level_point(&place, &level, &out->value, zero))
        return false;
    KKB_PUSH(out->optimizers, out->count, place);
    return is_defined_at(p, &place);
}

static bool at_zeros(kkb_optimum *out, const kkb_problem *p, const kkb_node *bound)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &p->node, 1);
    bool found = false;
    for (size_t i = 0, tried = 0; i < parts.count && tried < MOST_PARTS && !found; i++) {
        const kkb_node *part = parts.items[i];
        if ((part->op == KKB_OP_POW || part->op == KKB_OP_ABS) && part->args[0]->count &&
            part->args[0]->has_variable) {
            found = at_zero_of(out, p, part->args[0], bound);
            tried++;
        }
    }
    kkb_nodes_clear(&parts);
    return found;
}

bool kkb_reach_bound(kkb_optimum *out, const kkb_problem *p, const kkb_node *bound,
                     const kkb_node *const *near)
{
    kkb_budget budget = {WORK, p->context->deadline, .outer = p->context->budget};
    kkb_context context = *p->context;
    kkb_problem own = *p;
    context.budget = &budget;
    own.context = &context;
    kkb_space space;
    bool found = kkb_problem_space(&space, p) &&
                 (on_slices(out, &own, bound, near) || at_zeros(out, &own, bound));
    if (found) {
        kkb_interval_set_whole(&out->value, KKB_PARTIAL);
        found = !kkb_sharpen(&out->value, &space, p->goal, bound);
        out->exact = bound;
        out->outcome = KKB_CERTIFIED;
        out->is_value_known = true;
        out->has_plateau = false;
        kkb_keep_one_place(out);
    }
    kkb_space_clear(&space);
    return found;
}
