#include "solve/reduce/compose.h"

#include <limits.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/derivative.h"
#include "solve/algebra/term_signs.h"
#include "solve/enclose/switch.h"
#include "solve/reduce/composition.h"
#include "solve/reduce/period.h"
#include "solve/sign/elementary.h"

enum { GUARD = 64, ROUNDS = 3, ZERO_BITS = 4096 };

/* On plain enclosures of the parts. */
static void find_best_ends(kkb_composition *c, kkb_space *space)
{
    const kkb_decomposition *d = c->d;
    const kkb_node *outer = kkb_space_chart(space, d->outer);
    const kkb_node *charted[KKB_MAX_DIMENSION];
    for (int i = 0; i < d->count; i++)
        charted[i] = kkb_space_chart(space, d->parts[i].formula);
    kkb_space_load(space, space->tape, &space->whole, 127);
    for (int i = 0; i < d->count; i++) {
        kkb_interval *z = kkb_tape_input(space->tape, d->parts[i].name);
        kkb_interval_set(z, kkb_enclose(space->tape, charted[i]));
        z->regularity = KKB_SMOOTH;
    }
    bool is_smooth =
        !kkb_has_varying_search(outer) && kkb_enclose(space->tape, outer)->regularity == KKB_SMOOTH;
    for (int i = 0; i < d->count && is_smooth; i++) {
        const kkb_node *slope = kkb_derivative(space->graph, outer, d->parts[i].name);
        kkb_signs signs = kkb_enclosed_signs(space->tape, slope) &
                          kkb_signs_after_cancelling(space->ring, space->tape, slope);
        if (signs == KKB_POSITIVE || signs == KKB_NEGATIVE)
            c->ranges[i].best_end = (signs == KKB_POSITIVE) != c->p->goal.minimize;
    }
}

/* Whether the formula is defined and continuous on a connected domain. */
static bool is_continuous(const kkb_problem *p)
{
    kkb_space space;
    kkb_algebra algebra = {.space = &space};
    bool holds = kkb_problem_space(&space, p) && !space.integers;
    if (holds) {
        const kkb_node *node = kkb_space_chart(&space, p->node);
        kkb_space_load(&space, space.tape, &space.whole, 127);
        for (int i = 0; i < space.requirement_count && holds; i++) {
            kkb_condition order = space.requirements[i];
            holds = kkb_is_regular(&algebra, order.s, &space.whole, KKB_DEFINED) &&
                    kkb_signs_within(
                        kkb_algebraic_signs(&algebra, order.s, &space.whole, order.accepted),
                        order.accepted);
        }
        holds = holds && kkb_is_regular(&algebra, node, &space.whole, KKB_DEFINED) &&
                !kkb_may_jump(&space, node);
    }
    kkb_algebra_clear(&algebra);
    kkb_space_clear(&space);
    return holds;
}

static bool search_end(kkb_range *r, int end, long bits)
{
    r->problem.goal.bits = bits;
    r->problem.goal.minimize = !end;
    return kkb_solve_problem(&r->ends[end], &r->problem);
}

static bool is_infinite(const kkb_optimum *end)
{
    return end->outcome == KKB_UNBOUNDED;
}

/* A formula for a finite end, to any number of digits. */
static const kkb_node *end_formula(const kkb_range *r, int end)
{
    const kkb_problem *p = &r->problem;
    const kkb_node *args[1 + KKB_MAX_DIMENSION] = {p->node};
    if (r->ends[end].exact)
        return r->ends[end].exact;
    int level = p->node->binders + 1;
    for (int i = 0; i < p->dimension; i++) {
        args[i + 1] = p->domains[i];
        level = KKB_MAX(level, p->domains[i]->binders + 1);
    }
    for (int i = 0; i < p->dimension; i++) {
        const kkb_node *free_name = p->domains[i]->args[0];
        const kkb_node *bound =
            kkb_variable(p->graph, free_name->data, KKB_MAX(level, free_name->tag));
        for (int j = 0; j <= p->dimension; j++)
            args[j] = kkb_substitute(p->graph, args[j], &free_name, &bound, 1);
    }
    return kkb_make(p->graph, end ? KKB_OP_MAXIMUM : KKB_OP_MINIMUM, 0, NULL, args,
                    p->dimension + 1);
}

/* An end that may not be taken is left out. Returns whether there is one. */
static bool add_variable(kkb_composition *c, kkb_range *r, const kkb_node *u)
{
    kkb_graph *g = c->p->graph;
    bool has_lo = !is_infinite(&r->ends[0]);
    bool has_hi = !is_infinite(&r->ends[1]);
    r->end_at_zero = has_lo ? 0 : has_hi ? 1 : -1;
    r->has_end_at_one = has_lo && has_hi;
    r->value = u;
    if (r->has_end_at_one)
        r->value = kkb_mul(g, kkb_sub(g, end_formula(r, 1), end_formula(r, 0)), u);
    if (has_lo || has_hi)
        r->value = (has_lo ? kkb_add : kkb_sub)(g, end_formula(r, r->end_at_zero), r->value);
    int flags =
        (r->end_at_zero >= 0 && r->ends[r->end_at_zero].may_be_unattained ? KKB_OPEN_LO : 0) |
        (r->has_end_at_one && r->ends[1].may_be_unattained ? KKB_OPEN_HI : 0);
    r->axis = c->outer.dimension++;
    c->outer.domains[r->axis] =
        kkb_domain(g, u, has_lo || has_hi ? kkb_integer(g, 0) : kkb_leaf(g, KKB_OP_INFINITY, -1),
                   r->has_end_at_one ? kkb_integer(g, 1) : kkb_leaf(g, KKB_OP_INFINITY, 1), flags);
    return flags;
}

/* Searches the ends, and states the outer problem. Whether an end is taken is then either known,
   or makes no difference to a continuous outer formula. */
static bool search_parts(kkb_composition *c, long bits, bool only_direct)
{
    const kkb_decomposition *d = c->d;
    bool has_doubtful_end = false;
    c->outer = kkb_subproblem(c->p, d->outer, d->rest);
    for (int i = 0; i < d->count; i++) {
        kkb_range *r = &c->ranges[i];
        if (r->best_end >= 0 && !search_end(r, r->best_end, bits))
            return false;
        if (r->best_end >= 0 && !is_infinite(&r->ends[r->best_end])) {
            r->value = end_formula(r, r->best_end);
        } else {
            r->best_end = -1;
            r->problem.goal.value_only = false; /* only its places tell whether an end is taken */
            if (only_direct || !is_continuous(&r->problem) || !search_end(r, 0, bits) ||
                !search_end(r, 1, bits))
                return false;
            for (int end = 0; end < 2; end++)
                r->ends[end].may_be_unattained |= r->ends[end].outcome != KKB_CERTIFIED;
            has_doubtful_end |= add_variable(c, r, d->parts[i].name);
        }
        c->outer.node = kkb_substitute(c->p->graph, c->outer.node, &d->parts[i].name, &r->value, 1);
    }
    return !has_doubtful_end || is_continuous(&c->outer);
}

/* With no variable left, the ends go straight into the outer formula. Returns by how many bits that
   misses the goal. */
static long evaluate(kkb_composition *c, kkb_space *space, long bits)
{
    kkb_optimum *out = &c->optimum;
    bool is_exact = true;
    kkb_tape_begin(space->tape, bits + GUARD + 63);
    for (int i = 0; i < c->d->count; i++) {
        const kkb_optimum *end = &c->ranges[i].ends[c->ranges[i].best_end];
        kkb_interval_copy(kkb_tape_input(space->tape, c->d->parts[i].name), &end->value);
        is_exact &= end->exact != NULL;
    }
    kkb_interval_copy(&out->value, kkb_enclose(space->tape, c->d->outer));
    out->exact = is_exact ? c->outer.node : NULL;
    if (is_exact)
        return kkb_sharpen(&out->value, space, c->p->goal, out->exact);
    return (bits > ZERO_BITS ? kkb_shortfall : kkb_strict_shortfall)(&out->value, c->p->goal);
}

/* An inner part of one variable gains something only if it runs through very many periods. */
static bool is_smaller(const kkb_composition *c)
{
    kkb_problem cut = c->outer;
    return !c->d->has_ridges || c->outer.dimension < c->p->dimension ||
           kkb_keep_one_period(&cut, KKB_MANY_PERIODS);
}

static bool find_value(kkb_composition *c, kkb_space *space, bool only_direct)
{
    long bits = c->p->goal.bits + GUARD;
    for (int round = 0; round < ROUNDS && search_parts(c, bits, only_direct); round++) {
        if (c->outer.dimension) {
            c->outer.is_outer = !c->d->has_ridges;
            c->outer.wants_one |= c->d->has_ridges && !c->d->rest && c->p->dimension > 1;
            c->outer.goal.bits += c->d->has_ridges ? 2 * GUARD : 0;
            return is_smaller(c) && kkb_solve_problem(&c->optimum, &c->outer);
        }
        long missing = evaluate(c, space, bits);
        if (!missing) {
            c->optimum.outcome = KKB_CERTIFIED;
            return c->optimum.is_value_known = true;
        }
        bits += GUARD + (missing == LONG_MAX ? ZERO_BITS : missing);
    }
    return false;
}

static void take_result(kkb_optimum *out, const kkb_composition *c)
{
    kkb_optimum_clear_optimizers(out);
    kkb_interval_copy(&out->value, &c->optimum.value);
    out->exact = c->optimum.exact;
    out->is_value_known = c->optimum.is_value_known;
    out->outcome = c->optimum.outcome;
    out->has_gaps = c->optimum.has_gaps;
    for (int i = 0; i < 2 * c->d->count; i++)
        out->has_gaps |= c->ranges[i / 2].ends[i % 2].has_gaps;
    if (out->outcome == KKB_CERTIFIED && !kkb_pull_back(out, c)) {
        kkb_optimum_clear_optimizers(out);
        out->outcome = c->p->goal.value_only ? KKB_CERTIFIED : KKB_NOT_CLOSED;
    }
}

bool kkb_solve_by_parts(kkb_optimum *out, const kkb_problem *p, const kkb_decomposition *d,
                        bool only_direct)
{
    kkb_composition c = {p, .d = d};
    kkb_optimum_init(&c.optimum);
    for (int i = 0; i < d->count; i++) {
        c.ranges[i] = (kkb_range){kkb_subproblem(p, d->parts[i].formula, d->parts[i].variables),
                                  .best_end = -1, .axis = -1};
        c.ranges[i].problem.is_part = d->has_ridges;
        kkb_optimum_init(&c.ranges[i].ends[0]);
        kkb_optimum_init(&c.ranges[i].ends[1]);
    }
    kkb_space space;
    bool found = kkb_problem_space(&space, p) && !(only_direct && d->rest);
    if (found)
        find_best_ends(&c, &space);
    for (int i = 0; i < d->count; i++)
        found &= !only_direct || c.ranges[i].best_end >= 0;
    found = found && find_value(&c, &space, only_direct);
    if (found)
        take_result(out, &c);
    kkb_space_clear(&space);
    for (int i = 0; i < 2 * d->count; i++)
        kkb_optimum_clear(&c.ranges[i / 2].ends[i % 2]);
    kkb_optimum_clear(&c.optimum);
    return found;
}
