#include "solve/reduce/find.h"
#include "solve/closed/closed.h"

#include "formula/holes.h"
#include "solve/exact/settle.h"
#include "solve/reduce/compose.h"
#include "solve/reduce/period.h"
#include "solve/reduce/slice.h"
#include "solve/reduce/symmetry.h"

enum {
    MAX_DEPTH = 16,
    GLANCE_WORK = 2000000,
    STRUCTURE_WORK = 40000000,
    MANY_VARIABLES = 3, /* from which a separate search for each part always pays */
    FEW_PERIODS = 2
};

typedef struct {
    kkb_watcher watcher;
    const kkb_problem *p;
    const kkb_interval *known; /* what branch and bound has found, while it waits; or NULL */
    kkb_optimum best;          /* what the reductions have found */
    bool has_tried_structure, has_tried_parts, has_tried_slices, has_tried_algebra;
} attempt;

static bool is_closed(const kkb_optimum *optimum)
{
    return optimum->outcome != KKB_NOT_CLOSED;
}

/* Branch and bound knows nothing of the reductions, so this is a check of both. */
static bool meets(const kkb_interval *x, const kkb_interval *y)
{
    return mpfr_lessequal_p(x->lo, y->hi) && mpfr_lessequal_p(y->lo, x->hi);
}

/* Clears `other`, which is kept if it says more. Returns whether the search is closed. */
static bool offer(attempt *a, kkb_optimum *other, bool found)
{
    found =
        found && (!a->known || other->outcome == KKB_UNBOUNDED || meets(a->known, &other->value));
    if (found && (is_closed(other) || !a->best.is_value_known))
        kkb_optimum_swap(&a->best, other);
    kkb_optimum_clear(other);
    return is_closed(&a->best);
}

static bool by_parts(attempt *a, kkb_decomposer *find, bool only_direct)
{
    kkb_decomposition d;
    kkb_optimum own;
    kkb_optimum_init(&own);
    return offer(a, &own, find(&d, a->p) && kkb_solve_by_parts(&own, a->p, &d, only_direct));
}

/* The smaller problem has the same values, and some of the same optimizers. */
static bool by_smaller_domain(attempt *a, const kkb_problem *smaller)
{
    kkb_optimum own;
    kkb_optimum_init(&own);
    bool found = kkb_solve_problem(&own, smaller);
    if (own.outcome == KKB_CERTIFIED)
        kkb_keep_one_place(&own);
    return offer(a, &own, found);
}

static bool by_period(attempt *a, long bits)
{
    kkb_problem smaller = kkb_subproblem(a->p, a->p->node, ~0U);
    return kkb_keep_one_period(&smaller, bits) && by_smaller_domain(a, &smaller);
}

static bool by_cross_section(attempt *a)
{
    for (kkb_symmetry s = {0}; kkb_next_symmetry(&s, a->p);) {
        kkb_problem sections[3];
        bool is_exact;
        if (s.keeps_value && kkb_cross_sections(sections, &is_exact, a->p, &s) && is_exact)
            return by_smaller_domain(a, &sections[0]);
    }
    return false;
}

static bool by_monotone_parts(attempt *a)
{
    return by_parts(a, kkb_find_separate_parts, true);
}

static bool by_any_parts(attempt *a)
{
    a->has_tried_parts = true;
    return !a->p->is_outer && by_parts(a, kkb_find_separate_parts, false);
}

static bool by_structure(attempt *a)
{
    a->has_tried_structure = true;
    return by_monotone_parts(a) || by_cross_section(a) || by_parts(a, kkb_find_inner_part, false) ||
           by_parts(a, kkb_find_invariant, false) ||
           (a->p->dimension >= MANY_VARIABLES && by_any_parts(a));
}

/* The smaller searches share a budget, so that a reduction that leads nowhere costs no more. */
static bool within(long work, bool (*reduce)(attempt *), attempt *a)
{
    const kkb_problem *p = a->p;
    kkb_budget budget = {work + 10000 * p->goal.bits, p->context->deadline,
                         .outer = p->context->budget};
    kkb_context context = *p->context;
    kkb_problem limited = *p;
    context.budget = &budget;
    limited.context = &context;
    a->p = &limited;
    bool closes = reduce(a);
    a->p = p;
    return closes;
}

static bool by_slices(attempt *a, const kkb_progress *progress)
{
    const kkb_node *bound = a->best.exact ? a->best.exact : progress->bound;
    kkb_optimum own;
    kkb_optimum_init(&own);
    a->has_tried_slices |= bound != NULL;
    return offer(a, &own, bound && kkb_reach_bound(&own, a->p, bound, progress->near));
}

static bool by_algebra(attempt *a, const kkb_progress *progress)
{
    const kkb_problem *p = a->p;
    const kkb_nodes domains = kkb_problem_domains(p);
    kkb_optimum own;
    kkb_optimum_init(&own);
    kkb_interval_copy(&own.value, progress->value);
    a->has_tried_algebra = true;
    kkb_settle_optimum(&own, p->graph, p->context, p->node, &domains, p->goal);
    return offer(a, &own, own.is_value_known);
}

/* What may show one optimizer of several waits until branch and bound cannot list them. */
static bool step_in(kkb_watcher *watcher, const kkb_progress *progress)
{
    attempt *a = (attempt *)watcher;
    a->known = progress->value;
    if (!a->has_tried_structure && within(STRUCTURE_WORK, by_structure, a))
        return true;
    if (!a->has_tried_parts && (progress->is_over || progress->is_spreading) &&
        within(STRUCTURE_WORK, by_any_parts, a))
        return true;
    if (progress->is_over && by_period(a, FEW_PERIODS))
        return true;
    if (!progress->is_over && (!progress->is_spreading || a->p->goal.needs_all))
        return false;
    return (!a->has_tried_slices && by_slices(a, progress)) ||
           (!a->has_tried_algebra && !progress->is_over && progress->is_fine &&
            by_algebra(a, progress));
}

static kkb_status solve(kkb_optimum *out, const kkb_problem *p, kkb_error *error)
{
    const kkb_nodes domains = kkb_problem_domains(p);
    attempt a = {{step_in}, .p = p};
    kkb_optimum_init(&a.best);
    bool reduces = p->depth < MAX_DEPTH && !kkb_may_have_holes(p->graph, p->node);
    kkb_status status = KKB_OK;
    if (reduces && (by_period(&a, p->wants_one ? 0 : KKB_MANY_PERIODS) ||
                    (p->dimension >= MANY_VARIABLES && within(GLANCE_WORK, by_monotone_parts, &a))))
        kkb_optimum_init(out);
    else
        status = kkb_optimize(out, p->graph, p->context, p->node, &domains, p->goal,
                              reduces ? &a.watcher : NULL, error);
    if (status == KKB_OK && !is_closed(out) &&
        (is_closed(&a.best) || (a.best.is_value_known && !out->is_value_known))) {
        a.best.obstacle = out->obstacle;
        a.best.has_gaps |= out->has_gaps;
        a.best.was_short |= out->was_short;
        kkb_optimum_swap(out, &a.best);
    }
    kkb_optimum_clear(&a.best);
    return status;
}

static kkb_status find(kkb_optimum *out, kkb_graph *graph, const kkb_context *context,
                       const kkb_node *node, const kkb_nodes *domains, kkb_goal goal,
                       kkb_error *error)
{
    kkb_problem p = kkb_problem_of(graph, context, node, domains);
    p.goal = goal;
    p.solve = solve;
    return solve(out, &p, error);
}

/* Closed forms are far quicker to enclose, but may cancel where a sum or an integral does not. */
kkb_status kkb_find_optimum(kkb_optimum *out, kkb_graph *graph, const kkb_context *context,
                            const kkb_node *node, const kkb_nodes *domains, kkb_goal goal,
                            kkb_error *error)
{
    const kkb_node *closed = kkb_closed_form(graph, context, node, domains);
    KKB_TRY(find(out, graph, context, closed, domains, goal, error));
    if (closed == node || out->outcome == KKB_CERTIFIED || out->outcome == KKB_UNBOUNDED)
        return KKB_OK;
    kkb_error ignored;
    kkb_optimum other;
    if (find(&other, graph, context, node, domains, goal, &ignored) == KKB_OK &&
        other.outcome == KKB_CERTIFIED) {
        kkb_optimum first = *out;
        *out = other;
        other = first;
    }
    kkb_optimum_clear(&other);
    return KKB_OK;
}
