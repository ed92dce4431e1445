#include "solve/cover/cover.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solve/cover/lattice.h"
#include "solve/cover/line.h"

enum { SAMPLE_WORK = 150 };

/* A formula's value, while its variables have this stamp. */
typedef struct {
    size_t stamp;
    kkb_answer value;
    bool is_deep;      /* its quantifiers have been tried */
    double weight;     /* of its reason */
    size_t visit;      /* the last explanation that it took part in */
    kkb_reason reason; /* of an atom or a quantifier */
} memo;

typedef struct {
    kkb_system *system;
    kkb_sample sample;
    memo *memos;
    size_t visits;
    unsigned used, before[KKB_POLY_VARIABLES]; /* what must have its value first */
    kkb_polynomials integral; /* the atoms' factors that have integer variables only */
    kkb_polynomial *pins[KKB_POLY_VARIABLES]; /* of the latest solution */
    kkb_model *model;
} search;

/* Whether some values of `bound` make `body` true. */
typedef struct {
    const kkb_logic *body;
    unsigned bound;
    bool is_outermost;
} question;

void kkb_model_init(kkb_model *model)
{
    model->branch = (kkb_branch){0};
    for (int i = 0; i < 2; i++)
        kkb_algebraic_init(&model->branch.ends[i]);
    for (int x = 0; x < KKB_POLY_VARIABLES; x++)
        kkb_algebraic_init(&model->at[x]);
}

void kkb_model_clear(kkb_model *model)
{
    for (int i = 0; i < 2; i++)
        kkb_algebraic_clear(&model->branch.ends[i]);
    for (int x = 0; x < KKB_POLY_VARIABLES; x++)
        kkb_algebraic_clear(&model->at[x]);
}

/* The set is not empty. */
static int first_variable(const int *rank, unsigned variables)
{
    int first = __builtin_ctz(variables);
    KKB_EACH_VARIABLE (x, variables)
        first = rank[x] < rank[first] ? x : first;
    return first;
}

static kkb_answer answer_of(bool value)
{
    return value ? KKB_YES : KKB_NO;
}

static bool has_values(const search *s, unsigned variables)
{
    return !(variables & ~s->sample.assigned);
}

/* A factor that is zero is so on a closure too. A sign that is not may fall to zero there, which
   is harmless if the atom does not tell the two apart. */
static kkb_answer evaluate_atom(kkb_reason *reason, search *s, const kkb_logic *f)
{
    const kkb_polynomial *p = f->poly;
    int sign = p->unit;
    bool is_known = true;
    for (size_t i = 0; i < p->factors.count; i++) {
        kkb_polynomial *factor = p->factors.items[i];
        bool is_odd = kkb_polynomials_has(&p->odd, factor);
        if (!has_values(s, factor->variables)) {
            is_known &= !is_odd;
            continue;
        }
        int own = kkb_sample_sign(&s->sample, factor);
        if (!own) {
            kkb_polynomials_add(&reason->all, factor);
            return answer_of(f->accepted & KKB_ZERO);
        }
        sign *= is_odd ? own : 1;
    }
    bool value = f->accepted & kkb_signs_of(sign);
    bool is_fragile = value != ((f->accepted & KKB_ZERO) != 0);
    if (!is_known || (is_fragile && !has_values(s, f->variables)))
        return KKB_UNSETTLED;
    kkb_reason_add(reason, is_fragile ? &p->factors : &p->odd, is_fragile);
    return answer_of(value);
}

static double weight_of(const kkb_reason *reason)
{
    double weight = 0;
    for (size_t i = 0; i < reason->all.count; i++)
        weight += reason->all.items[i]->weight;
    return reason->fragile.count ? 1.5 * weight : weight;
}

static kkb_answer solve(kkb_reason *out, search *s, const question *q);
static const memo *evaluate(search *s, const kkb_logic *f, bool is_deep);

/* The part that is false, or the one that is easier to explain if both are. */
static const kkb_logic *culprit(search *s, const kkb_logic *f)
{
    const memo *a = evaluate(s, f->a, false);
    const memo *b = evaluate(s, f->b, false);
    return a->value == KKB_NO && (b->value != KKB_NO || a->weight <= b->weight) ? f->a : f->b;
}

static void evaluate_and(memo *out, search *s, const kkb_logic *f, bool is_deep)
{
    const memo *a = evaluate(s, f->a, false);
    const memo *b = evaluate(s, f->b, false);
    if (is_deep && b->value != KKB_NO && evaluate(s, f->a, true)->value != KKB_NO)
        evaluate(s, f->b, true);
    bool is_false = a->value == KKB_NO || b->value == KKB_NO;
    out->value = is_false ? KKB_NO : a->value && b->value ? KKB_YES : KKB_UNSETTLED;
    out->weight = is_false ? s->memos[culprit(s, f)->index].weight : a->weight + b->weight;
}

/* Only a deep evaluation starts the search of a quantifier. */
static const memo *evaluate(search *s, const kkb_logic *f, bool is_deep)
{
    memo *m = &s->memos[f->index];
    size_t stamp = kkb_sample_stamp(&s->sample, f->variables);
    is_deep &= f->has_quantifier;
    if (m->stamp == stamp && (m->value || m->is_deep || !is_deep))
        return m;
    kkb_budget_spend(s->system->pool.budget, 1);
    kkb_reason_clear(&m->reason);
    *m = (memo){stamp, .is_deep = is_deep};
    if (f->kind == KKB_AND) {
        evaluate_and(m, s, f, is_deep);
    } else if (f->kind == KKB_NOT) {
        const memo *a = evaluate(s, f->a, is_deep);
        m->value = a->value ? answer_of(a->value == KKB_NO) : KKB_UNSETTLED;
        m->weight = a->weight;
    } else {
        if (f->kind != KKB_EXISTS)
            m->value = f->kind == KKB_ATOM ? evaluate_atom(&m->reason, s, f) : KKB_YES;
        else if (is_deep && has_values(s, f->variables))
            m->value = solve(&m->reason, s, &(question){f->a, f->bound, false});
        m->weight = weight_of(&m->reason);
    }
    return m;
}

/* f has a value at this sample. */
static void explain(kkb_reason *out, search *s, const kkb_logic *f)
{
    memo *m = &s->memos[f->index];
    if (evaluate(s, f, true)->visit == s->visits)
        return;
    m->visit = s->visits;
    kkb_reason_add(out, &m->reason.all, false);
    kkb_reason_add(out, &m->reason.fragile, true);
    if (f->kind == KKB_NOT || (f->kind == KKB_AND && m->value == KKB_YES))
        explain(out, s, f->a);
    if (f->kind == KKB_AND)
        explain(out, s, m->value == KKB_YES ? f->b : culprit(s, f));
}

static unsigned known_integers(const search *s, const question *q)
{
    return s->system->integers & q->body->variables & s->sample.assigned;
}

/* A variable without a value does not matter, and gets 0. */
static void keep_model(search *s)
{
    kkb_model *model = s->model;
    bool is_wanted = model->branch.is_wanted;
    kkb_model_clear(model);
    kkb_model_init(model);
    model->branch.is_wanted = is_wanted;
    KKB_EACH_VARIABLE (x, s->sample.assigned)
        kkb_algebraic_set(&model->at[x], s->sample.at[x]);
}

/* The body has a value already, whatever the remaining variables are. */
static kkb_answer conclude(kkb_reason *out, search *s, const question *q, kkb_answer value)
{
    unsigned integers = known_integers(s, q);
    if (value == KKB_YES &&
        kkb_lattice_cut(out, s->pins, &s->sample, integers, integers & q->bound))
        return KKB_NO;
    s->visits++;
    explain(out, s, q->body);
    if (value == KKB_YES && q->is_outermost)
        keep_model(s);
    return value;
}

/* Whether neither end of the gap moves with another variable. */
static bool is_fixed(const kkb_gap *gap, int x)
{
    return gap->from.at && gap->to.at &&
           (gap->from.poly->variables | gap->to.poly->variables) == 1U << x;
}

/* x has just got the gap's sample. A gap that moves is better left to the search, which may find a
   reason that serves wherever it moves. */
static bool is_off_lattice(kkb_reason *out, search *s, const question *q, int x, const kkb_gap *gap)
{
    unsigned integers = known_integers(s, q);
    if (!(integers >> x & 1) || evaluate(s, q->body, false)->value == KKB_NO)
        return false;
    if (is_fixed(gap, x) && !kkb_algebraic_is_integer(gap->sample))
        return kkb_lattice_cut(out, s->pins, &s->sample, 1U << x, 1U << x);
    for (size_t i = 0; i < s->integral.count; i++) {
        kkb_polynomial *p = s->integral.items[i];
        if (p->variables >> x & 1 && kkb_lattice_excludes(out, &s->sample, integers, p))
            return true;
    }
    return gap->poly && kkb_lattice_excludes(out, &s->sample, integers, gap->poly);
}

static void record(kkb_branch *branch, const search *s, int x, const kkb_stretch *stretch)
{
    branch->ctx = s->system->pool.ctx;
    if (x == 1)
        branch->poly = stretch->is_point ? stretch->from.poly : NULL;
    for (int i = 0; i < 2 && x == 0; i++) {
        const kkb_algebraic *end = i ? stretch->to.at : stretch->from.at;
        branch->has_end[i] = end;
        if (end)
            kkb_algebraic_set(&branch->ends[i], end);
    }
}

/* The cell of a solution must hold an integer if x is one. An endless cell does. */
static void init_solution_cell(kkb_cell *cell, search *s, int x, kkb_reason reason)
{
    kkb_cell_init(cell, &s->sample, x, reason);
    if (!(s->system->integers >> x & 1) || !cell->all.from.at || !cell->all.to.at)
        return;
    reason = cell->reason;
    cell->reason = (kkb_reason){0};
    kkb_cell_clear(cell);
    kkb_reason_add(&reason, kkb_pool_factor(&s->system->pool, s->pins[x]), true);
    kkb_cell_init(cell, &s->sample, x, reason);
}

/* Tries values of x until one works, or the cells of those that fail cover the line. */
static kkb_answer sweep(kkb_reason *out, search *s, const question *q, int x)
{
    kkb_pool *pool = &s->system->pool;
    kkb_line line;
    kkb_line_init(&line, s->system->integers >> x & 1);
    kkb_answer answer = KKB_NO;
    for (const kkb_gap *gap; answer == KKB_NO && (gap = kkb_line_next(&line));) {
        kkb_reason reason = {0};
        kkb_cell cell = {0};
        kkb_sample_push(&s->sample, x, gap->sample);
        answer = is_off_lattice(&reason, s, q, x, gap) ? KKB_NO : solve(&reason, s, q);
        if (answer == KKB_NO)
            kkb_cell_init(&cell, &s->sample, x, reason);
        else if (answer == KKB_YES && (!q->is_outermost || s->model->branch.is_wanted))
            init_solution_cell(&cell, s, x, reason);
        else
            kkb_reason_clear(&reason);
        kkb_sample_pop(&s->sample, x);
        if (!kkb_pool_afford(pool, SAMPLE_WORK + 4 * (double)line.gap_count))
            answer = KKB_UNSETTLED;
        if (answer == KKB_YES && q->is_outermost)
            record(&s->model->branch, s, x, &cell.all);
        if (answer == KKB_YES)
            kkb_project_cell(out, &s->sample, x, &cell);
        if (answer == KKB_NO)
            kkb_line_add(&line, cell);
        else
            kkb_cell_clear(&cell);
    }
    if (answer == KKB_NO)
        kkb_line_project(out, &s->sample, x, &line);
    kkb_line_clear(&line);
    return answer;
}

static kkb_answer solve(kkb_reason *out, search *s, const question *q)
{
    kkb_answer answer = evaluate(s, q->body, true)->value;
    unsigned rest = q->bound & ~s->sample.assigned;
    if (s->system->pool.has_failed)
        return KKB_UNSETTLED;
    if (answer)
        answer = conclude(out, s, q, answer);
    else if (rest)
        answer = sweep(out, s, q, first_variable(s->sample.rank, rest));
    return s->system->pool.has_failed ? KKB_UNSETTLED : answer;
}

static void survey(search *s, const kkb_logic *f)
{
    if (s->memos[f->index].visit)
        return;
    s->memos[f->index].visit = s->visits;
    s->used |= f->variables;
    KKB_EACH_VARIABLE (x, f->bound)
        s->before[x] |= f->variables;
    for (size_t i = 0; f->poly && i < f->poly->factors.count; i++)
        if (!(f->poly->factors.items[i]->variables & ~s->system->integers))
            kkb_polynomials_add(&s->integral, f->poly->factors.items[i]);
    if (f->kind >= KKB_NOT)
        survey(s, f->a);
    if (f->kind == KKB_AND)
        survey(s, f->b);
}

/* A quantifier's variables rank after its free ones. False if that cannot be. */
static bool rank(search *s, const int *priority)
{
    for (int ranked = 0; s->used; ranked++) {
        unsigned ready = 0;
        KKB_EACH_VARIABLE (x, s->used)
            ready |= (unsigned)!(s->before[x] & s->used) << x;
        if (!ready)
            return false;
        int first = first_variable(priority, ready);
        s->sample.rank[first] = ranked;
        s->used &= ~(1U << first);
    }
    return true;
}

kkb_answer kkb_cover(kkb_model *model, kkb_system *system, const kkb_logic *f,
                     const int priority[KKB_POLY_VARIABLES])
{
    search s = {system,
                {.pool = &system->pool},
                kkb_allocate(system->count, sizeof(memo)),
                1,
                .model = model};
    kkb_reason reason = {0};
    survey(&s, f);
    kkb_answer answer =
        rank(&s, priority) ? solve(&reason, &s, &(question){f, f->variables, true}) : KKB_UNSETTLED;
    system->pool.has_failed = false;
    kkb_reason_clear(&reason);
    for (size_t i = 0; i < system->count; i++)
        kkb_reason_clear(&s.memos[i].reason);
    free(s.memos);
    kkb_polynomials_clear(&s.integral);
    kkb_sample_clear(&s.sample);
    return answer;
}
