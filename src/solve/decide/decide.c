/* Each way in which an assertion can fail is a goal. Every goal is tried in several encodings and
   orders, with budgets that grow, until one goal has a solution or none has. */
#include "solve/decide/decide.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/decide/order.h"
#include "solve/decide/translate.h"

enum { SEPARATES = 1, NAMES_ROOTS = 2, STYLES = 4, ORDERS = 12, STRATEGIES = STYLES * ORDERS };
enum { FIRST_WORK = 200000, GROWTH = 3 };

typedef struct {
    int style;
    unsigned order;
    long work;       /* of its next attempt; 0 if more would not help */
    double handicap; /* its share of the work is the inverse */
} strategy;

/* A goal in one style of encoding. */
typedef struct {
    kkb_translation translation;
    const kkb_logic *formula; /* NULL until it is translated */
    bool is_useless;
} problem;

typedef struct kkb_violation {
    kkb_signs violation; /* 0 is that a side is undefined */
    problem problems[STYLES];
    strategy strategies[STRATEGIES];
    bool is_closed, is_met; /* it has no solution, or has one */
} goal;

/* What the other goals will have shown of a side saves showing it again. */
static const kkb_logic *both_defined(kkb_translation *t, const kkb_assertion *a, kkb_signs known)
{
    if (a->left->binders && a->right->binders)
        known = KKB_ANY_SIGN;
    const kkb_logic *left = kkb_translate_side(t, a->left, known);
    return kkb_and(&t->encoding.system, left,
                   kkb_translate_side(t, a->right, kkb_signs_negate(known)));
}

static const kkb_logic *translate(kkb_translation *t, const kkb_assertion *a, kkb_signs violation)
{
    kkb_system *s = &t->encoding.system;
    const kkb_logic *f = kkb_translate_domains(t, a->domains);
    if (!violation) {
        f = kkb_and(s, f, kkb_not(s, both_defined(t, a, a->relation)));
    } else {
        bool is_optimum = a->left->op == KKB_OP_MAXIMUM || a->left->op == KKB_OP_MINIMUM;
        if (a->where_defined)
            f = kkb_and(
                s, f,
                both_defined(t, a, is_optimum && violation == KKB_ZERO ? KKB_ZERO : KKB_ANY_SIGN));
        f = kkb_and(s, f, kkb_translate_relation(t, a->left, a->right, violation));
    }
    return kkb_and(s, t->encoding.top.definitions, f);
}

/* Whether a style that is tried sooner gives the same. */
static bool repeats(const kkb_translation *t, int style)
{
    bool has_root = false;
    for (int x = 0; x < t->encoding.count; x++)
        has_root |= t->encoding.unknowns[x].index == 2;
    return (style & NAMES_ROOTS && !has_root) || (!(style & SEPARATES) && !t->is_separable);
}

static void prepare(problem *p, kkb_decision *d, kkb_signs violation, int style, kkb_budget *budget)
{
    kkb_translation *t = &p->translation;
    *t = (kkb_translation){.separates = style & SEPARATES, .space = d->assertion.space};
    kkb_encoding_init(&t->encoding, d->graph, budget);
    t->encoding.squares_roots = !(style & NAMES_ROOTS);
    p->formula = translate(t, &d->assertion, violation);
    bool has_failed = t->encoding.system.pool.has_failed;
    p->is_useless = has_failed ? !budget->was_short : repeats(t, style);
    d->has_integers |= t->encoding.system.integers != 0;
    if (has_failed || p->is_useless) {
        kkb_translation_clear(t);
        p->formula = NULL;
    }
}

static bool is_new_order(int *priority, const kkb_encoding *e, unsigned number)
{
    kkb_order(priority, e, number);
    for (unsigned i = 0; i < number; i++) {
        int earlier[KKB_POLY_VARIABLES] = {0};
        kkb_order(earlier, e, i);
        if (memcmp(earlier, priority, sizeof earlier) == 0)
            return false;
    }
    return true;
}

static void search(goal *g, kkb_decision *d, problem *p, unsigned order, kkb_budget *budget)
{
    kkb_encoding *e = &p->translation.encoding;
    int priority[KKB_POLY_VARIABLES] = {0};
    if (!is_new_order(priority, e, order))
        return;
    if (d->failure.branch.is_wanted) {
        priority[0] = -2;
        priority[1] = -1;
    }
    e->system.pool.budget = budget;
    kkb_answer has_solution = kkb_cover(&d->failure, &e->system, p->formula, priority);
    e->system.pool.budget = NULL;
    g->is_closed = has_solution == KKB_NO;
    d->is_defined |= g->is_closed && !g->violation && !d->assertion.left->binders &&
                     !d->assertion.right->binders;
    g->is_met = has_solution == KKB_YES;
    if (g->is_met) {
        d->holds = KKB_NO;
        d->is_relaxed = p->translation.is_relaxed;
    }
}

/* False if it was the outer budget that ended. One that stops far short of its own work has met a
   step too large, and is likely to meet larger. */
static bool attempt(goal *g, kkb_decision *d, strategy *s, kkb_budget *outer)
{
    problem *p = &g->problems[s->style];
    bool is_funded = s->work <= outer->work;
    kkb_budget budget = {s->work, .outer = outer};
    if (!p->formula && !p->is_useless)
        prepare(p, d, g->violation, s->style, &budget);
    if (p->formula)
        search(g, d, p, s->order, &budget);
    if (budget.was_short && !is_funded)
        return false;
    s->handicap *= budget.work > s->work / 16 ? 1.5 : 1;
    s->work = budget.was_short && s->work < LONG_MAX / GROWTH ? s->work * GROWTH : 0;
    return true;
}

/* The one that is furthest behind its share of the work, or NULL. */
static strategy *next_strategy(goal **owner, goal *goals, size_t count)
{
    strategy *best = NULL;
    for (size_t i = 0; i < count * STRATEGIES; i++) {
        strategy *s = &goals[i / STRATEGIES].strategies[i % STRATEGIES];
        if (!goals[i / STRATEGIES].is_closed && !goals[i / STRATEGIES].is_met && s->work &&
            (!best || (double)s->work * s->handicap < (double)best->work * best->handicap)) {
            best = s;
            *owner = &goals[i / STRATEGIES];
        }
    }
    return best;
}

static void goal_init(goal *g, kkb_signs violation)
{
    static const double handicaps[STYLES] = {
        [SEPARATES] = 1, [0] = 3, [SEPARATES | NAMES_ROOTS] = 6, [NAMES_ROOTS] = 9};
    g->violation = violation;
    for (unsigned i = 0; i < STRATEGIES; i++) {
        unsigned order = i / STYLES;
        g->strategies[i] = (strategy){(int)(i % STYLES), order, FIRST_WORK,
                                      handicaps[i % STYLES] * (1 + 3 * order + order * order)};
    }
}

static size_t list_goals(goal *goals, const kkb_assertion *a)
{
    size_t count = 0;
    kkb_signs violation = KKB_ANY_SIGN & ~a->relation;
    if (!a->where_defined)
        goal_init(&goals[count++], 0);
    if (violation == KKB_NONZERO)
        goal_init(&goals[count++], KKB_POSITIVE);
    if (violation)
        goal_init(&goals[count++], violation == KKB_NONZERO ? KKB_NEGATIVE : violation);
    return count;
}

void kkb_decision_init(kkb_decision *d, kkb_graph *graph, kkb_assertion assertion)
{
    enum { MOST_GOALS = 3 };
    *d = (kkb_decision){.graph = graph, .assertion = assertion};
    kkb_model_init(&d->failure);
    d->goals = kkb_allocate(MOST_GOALS, sizeof *d->goals);
    d->goal_count = list_goals(d->goals, &assertion);
}

void kkb_decision_clear(kkb_decision *d)
{
    for (size_t i = 0; i < d->goal_count * STYLES; i++)
        if (d->goals[i / STYLES].problems[i % STYLES].formula)
            kkb_translation_clear(&d->goals[i / STYLES].problems[i % STYLES].translation);
    free(d->goals);
    kkb_model_clear(&d->failure);
}

kkb_answer kkb_decide(kkb_decision *d, kkb_budget *budget)
{
    while (!d->holds && !d->is_out_of_reach && !kkb_budget_is_spent(budget)) {
        goal *g = NULL;
        strategy *s = next_strategy(&g, d->goals, d->goal_count);
        if (s && !attempt(g, d, s, budget))
            break;
        bool are_closed = true;
        for (size_t i = 0; i < d->goal_count; i++)
            are_closed &= d->goals[i].is_closed;
        d->holds = are_closed ? KKB_YES : d->holds;
        d->is_out_of_reach = !s && !d->holds;
    }
    return d->holds;
}

void kkb_decision_pass_over(kkb_decision *d)
{
    d->holds = KKB_UNSETTLED;
}

kkb_answer kkb_holds(kkb_graph *graph, kkb_assertion assertion, kkb_budget *budget)
{
    kkb_decision d;
    kkb_decision_init(&d, graph, assertion);
    kkb_answer holds = kkb_decide(&d, budget);
    kkb_decision_clear(&d);
    return holds;
}
