/* Each way in which an assertion can fail is a goal. Every goal is tried in several encodings and
   orders, with budgets that double, until one goal has a solution or none has. */
#include "solve/decide/decide.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "solve/decide/order.h"
#include "solve/decide/translate.h"

enum { STYLES = 4, SEPARATES = 1, NAMES_ROOTS = 2, MOST_ORDERS = 12, FIRST_WORK = 100000 };

/* A goal in one style of encoding. */
typedef struct {
    kkb_translation translation;
    const kkb_logic *formula; /* NULL until it is translated */
    bool is_useless;
} problem;

typedef struct {
    kkb_signs violation; /* 0 is that a side is undefined */
    problem problems[STYLES];
    bool is_closed;
} goal;

typedef struct {
    kkb_decision *out;
    kkb_graph *graph;
    const kkb_assertion *assertion;
    kkb_budget *budget;
} task;

/* What the other goals will have shown of a side saves showing it again. */
static const kkb_logic *both_defined(kkb_translation *t, const kkb_assertion *a, kkb_signs known)
{
    if (a->left->searches && a->right->searches)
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
            f = kkb_and(s, f, both_defined(t, a, is_optimum ? violation : KKB_ANY_SIGN));
        f = kkb_and(s, f, kkb_translate_relation(t, a->left, a->right, violation));
    }
    return kkb_and(s, t->encoding.top.definitions, f);
}

/* Whether the style changes nothing. */
static bool repeats(const kkb_translation *t, int style)
{
    bool has_root = false;
    bool has_level = false;
    for (int x = 0; x < t->encoding.count; x++) {
        has_root |= t->encoding.unknowns[x].index == 2;
        has_level |= t->encoding.unknowns[x].role == KKB_BETWEEN;
    }
    return (style & NAMES_ROOTS && !has_root) || (style & SEPARATES && !has_level);
}

static void prepare(problem *p, const task *job, kkb_signs violation, int style, kkb_budget *budget)
{
    kkb_translation *t = &p->translation;
    *t = (kkb_translation){.separates = style & SEPARATES, .space = job->assertion->space};
    kkb_encoding_init(&t->encoding, job->graph, budget);
    t->encoding.squares_roots = !(style & NAMES_ROOTS);
    p->formula = translate(t, job->assertion, violation);
    bool has_failed = t->encoding.system.pool.has_failed;
    p->is_useless = has_failed ? !budget->was_short : repeats(t, style);
    job->out->has_integers |= t->encoding.system.integers != 0;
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

/* Returns whether more work could have helped. */
static bool attempt(goal *g, const task *job, int style, unsigned order, long work)
{
    problem *p = &g->problems[style];
    kkb_budget budget = {work, .outer = job->budget};
    if (!p->formula && !p->is_useless && order == 0)
        prepare(p, job, g->violation, style, &budget);
    kkb_encoding *e = &p->translation.encoding;
    int priority[KKB_POLY_VARIABLES] = {0};
    if (!p->formula || !is_new_order(priority, e, order))
        return budget.was_short;
    e->system.pool.budget = &budget;
    kkb_answer has_solution = kkb_cover(&job->out->failure, &e->system, p->formula, priority);
    e->system.pool.budget = NULL;
    g->is_closed = has_solution == KKB_NO;
    if (has_solution == KKB_YES) {
        job->out->holds = KKB_NO;
        job->out->is_relaxed = p->translation.is_relaxed;
    }
    return budget.was_short;
}

/* Later orders join in later rounds, and have less work. */
static bool run_round(goal *g, const task *job, int round)
{
    bool is_hopeful = false;
    for (unsigned order = 0; order < MOST_ORDERS; order++) {
        int delay = (int)(order + 1) / 2;
        for (int style = 0; style < STYLES && !g->is_closed && !job->out->holds; style++) {
            int own = round - delay - (style & NAMES_ROOTS ? 1 : 0);
            is_hopeful |= own < 0 || attempt(g, job, style, order, (long)FIRST_WORK << own);
        }
    }
    return is_hopeful;
}

static size_t list_goals(goal *goals, const kkb_assertion *a)
{
    size_t count = !a->where_defined;
    kkb_signs violation = KKB_ANY_SIGN & ~a->relation;
    if (violation == KKB_NONZERO) {
        goals[count++].violation = KKB_POSITIVE;
        violation = KKB_NEGATIVE;
    }
    goals[count].violation = violation;
    return count + (violation != 0);
}

void kkb_decide(kkb_decision *out, kkb_graph *graph, const kkb_assertion *assertion,
                kkb_budget *budget)
{
    enum { MOST_GOALS = 3, MOST_ROUNDS = 30 };
    const task job = {out, graph, assertion, budget};
    *out = (kkb_decision){.holds = KKB_UNSETTLED};
    kkb_model_init(&out->failure);
    goal *goals = kkb_allocate(MOST_GOALS, sizeof *goals);
    size_t count = list_goals(goals, assertion);
    for (int round = 0; round < MOST_ROUNDS && !out->holds && !out->is_out_of_reach &&
                        !kkb_budget_is_spent(budget);
         round++) {
        bool are_closed = true;
        bool is_hopeful = false;
        for (size_t i = 0; i < count; i++) {
            is_hopeful |= run_round(&goals[i], &job, round);
            are_closed &= goals[i].is_closed;
        }
        out->holds = are_closed ? KKB_YES : out->holds;
        out->is_out_of_reach = !out->holds && !is_hopeful;
    }
    for (size_t i = 0; i < count * STYLES; i++)
        if (goals[i / STYLES].problems[i % STYLES].formula)
            kkb_translation_clear(&goals[i / STYLES].problems[i % STYLES].translation);
    free(goals);
}

void kkb_decision_clear(kkb_decision *decision)
{
    kkb_model_clear(&decision->failure);
}

bool kkb_is_proved(kkb_graph *graph, const kkb_assertion *assertion, kkb_budget *budget)
{
    kkb_decision decision;
    kkb_decide(&decision, graph, assertion, budget);
    kkb_decision_clear(&decision);
    return decision.holds == KKB_YES;
}
