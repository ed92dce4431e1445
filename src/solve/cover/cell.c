#include "solve/cover/cell.h"

#include <stdlib.h>

#include "base/memory.h"

void kkb_reason_clear(kkb_reason *reason)
{
    kkb_polynomials_clear(&reason->all);
    kkb_polynomials_clear(&reason->fragile);
}

void kkb_reason_add(kkb_reason *reason, const kkb_polynomials *set, bool is_fragile)
{
    kkb_polynomials_join(&reason->all, set);
    if (is_fragile)
        kkb_polynomials_join(&reason->fragile, set);
}

int kkb_cut_compare(kkb_cut a, kkb_cut b)
{
    if (!a.at || !b.at)
        return (a.at ? 0 : a.side) - (b.at ? 0 : b.side);
    int order = kkb_algebraic_compare(a.at, b.at);
    return order ? order : a.side - b.side;
}

static bool has(const kkb_polynomial *p, int x)
{
    return p->variables >> x & 1;
}

/* Where p vanishes identically, its order is one more than the least of its derivatives'. So one
   of them that is not zero will do, and otherwise it takes them all. */
static void add_derivatives(kkb_polynomials *out, kkb_sample *s, const kkb_polynomial *p)
{
    kkb_polynomial *best = NULL;
    KKB_EACH_VARIABLE (y, p->variables) {
        kkb_polynomial *slope = kkb_pool_derivative(s->pool, p, y);
        if ((!best || slope->weight < best->weight) && kkb_sample_sign(s, slope))
            best = slope;
    }
    KKB_EACH_VARIABLE (y, p->variables)
        kkb_polynomials_join(
            out, kkb_pool_factor(s->pool, best ? best : kkb_pool_derivative(s->pool, p, y)));
}

/* McCallum's projection says nothing of a polynomial that vanishes for every x. */
static void explain_vanishing(kkb_polynomials *set, kkb_sample *s, int x)
{
    kkb_polynomials done = {0};
    for (size_t i = 0; i < set->count && !s->pool->has_failed; i++) {
        kkb_polynomial *p = set->items[i];
        if (!has(p, x) || kkb_sample_degree(s, p) >= 0 || kkb_polynomials_has(&done, p))
            continue;
        kkb_polynomials_add(&done, p);
        add_derivatives(set, s, p);
        i = (size_t)-1; /* the set has changed */
    }
    kkb_polynomials_clear(&done);
}

/* Moves an end inward to `root`. Of two polynomials with the same root, the lighter serves. */
static void tighten(kkb_cut *end, kkb_algebraic *root, kkb_polynomial *p, int inward)
{
    int gain = end->at ? inward * kkb_algebraic_compare(root, end->at) : 1;
    if (gain > 0 || (gain == 0 && p->weight < end->poly->weight))
        *end = (kkb_cut){root, inward, p};
}

static kkb_stretch stretch_of(const kkb_polynomials *set, const kkb_cell *cell, kkb_sample *s,
                              int x)
{
    kkb_polynomial *section = NULL;
    for (size_t i = 0; i < cell->touching.count; i++) {
        kkb_polynomial *p = cell->touching.items[i];
        if (kkb_polynomials_has(set, p) && (!section || p->weight < section->weight) &&
            kkb_sample_degree(s, p) > 0)
            section = p;
    }
    if (section)
        return (kkb_stretch){{cell->at, -1, section}, {cell->at, 1, section}, true};
    kkb_stretch stretch = {.from.side = -1, .to.side = 1};
    for (size_t i = 0; i < set->count; i++) {
        kkb_polynomial *p = set->items[i];
        const kkb_algebraics *roots = has(p, x) ? kkb_sample_roots(s, p) : &(kkb_algebraics){0};
        size_t below = 0;
        while (below < roots->count && kkb_algebraic_compare(&roots->items[below], cell->at) < 0)
            below++;
        if (below)
            tighten(&stretch.from, &roots->items[below - 1], p, 1);
        if (below < roots->count)
            tighten(&stretch.to, &roots->items[below], p, -1);
    }
    return stretch;
}

/* An end belongs to the cell, unless a fragile polynomial changes there. */
static kkb_cut closed(kkb_cut end, kkb_cut fragile_end, int outward)
{
    if (end.at && kkb_cut_compare(end, fragile_end) != 0)
        end.side = outward;
    return end;
}

void kkb_cell_init(kkb_cell *cell, kkb_sample *s, int x, kkb_reason reason)
{
    explain_vanishing(&reason.fragile, s, x);
    kkb_polynomials_join(&reason.all, &reason.fragile);
    explain_vanishing(&reason.all, s, x);
    *cell = (kkb_cell){reason, .at = s->at[x]};
    for (size_t i = 0; i < reason.all.count; i++)
        if (has(reason.all.items[i], x) && !kkb_sample_sign(s, reason.all.items[i]))
            kkb_polynomials_add(&cell->touching, reason.all.items[i]);
    cell->all = stretch_of(&reason.all, cell, s, x);
    cell->fragile = stretch_of(&reason.fragile, cell, s, x);
    cell->from = closed(cell->all.from, cell->fragile.from, -1);
    cell->to = closed(cell->all.to, cell->fragile.to, 1);
}

void kkb_cell_clear(kkb_cell *cell)
{
    kkb_reason_clear(&cell->reason);
    kkb_polynomials_clear(&cell->touching);
}

typedef struct {
    kkb_reason *out;
    kkb_sample *sample;
    int x;
    bool is_fragile;
} projection;

static void keep(const projection *to, kkb_polynomial *p)
{
    kkb_reason_add(to->out, kkb_pool_factor(to->sample->pool, p), to->is_fragile);
}

/* Keeps the roots of p and q in their order; for p = q, keeps them apart. */
static void keep_resultant(const projection *to, kkb_polynomial *p, kkb_polynomial *q)
{
    if ((p->variables | q->variables) != 1U << to->x)
        keep(to, kkb_pool_resultant(to->sample->pool, p, q, to->x));
}

static void keep_order(const projection *to, kkb_polynomial *p, kkb_polynomial *q)
{
    if (p && q && p != q)
        keep_resultant(to, p, q);
}

/* Keeps p's degree, and the number and multiplicities of its roots. */
static void keep_shape(const projection *to, kkb_polynomial *p)
{
    kkb_pool *pool = to->sample->pool;
    slong degree = kkb_sample_degree(to->sample, p);
    for (slong e = fmpz_mpoly_degree_si(p->poly, to->x, pool->ctx); e >= degree && e >= 0; e--)
        keep(to, kkb_pool_coefficient(pool, p, to->x, e));
    if (degree > 1)
        keep_resultant(to, p, p);
}

static void project_one(const projection *to, kkb_polynomial *p, const kkb_stretch *stretch,
                        const kkb_cell *cell)
{
    if (!stretch->is_point || kkb_polynomials_has(&cell->touching, p))
        keep_shape(to, p);
    if (stretch->is_point) {
        if (kkb_sample_degree(to->sample, p) >= 0)
            keep_order(to, stretch->from.poly, p);
        return;
    }
    const kkb_algebraics *roots = kkb_sample_roots(to->sample, p);
    if (roots->count && kkb_algebraic_compare(&roots->items[0], cell->at) < 0)
        keep_order(to, stretch->from.poly, p);
    if (roots->count && kkb_algebraic_compare(&roots->items[roots->count - 1], cell->at) > 0)
        keep_order(to, stretch->to.poly, p);
}

static void project(const projection *to, const kkb_polynomials *set, const kkb_stretch *stretch,
                    const kkb_cell *cell)
{
    for (size_t i = 0; i < set->count; i++) {
        if (has(set->items[i], to->x))
            project_one(to, set->items[i], stretch, cell);
        else
            keep(to, set->items[i]);
    }
    keep_order(to, stretch->from.poly, stretch->to.poly);
}

void kkb_project_cell(kkb_reason *out, kkb_sample *s, int x, const kkb_cell *cell)
{
    project(&(projection){out, s, x, true}, &cell->reason.all, &cell->all, cell);
}

static int compare_cuts(const void *a, const void *b)
{
    const kkb_cut *const cuts[] = {a, b};
    int order = kkb_algebraic_compare(cuts[0]->at, cuts[1]->at);
    size_t first = cuts[0]->poly->index;
    return order ? order : (first > cuts[1]->poly->index) - (first < cuts[1]->poly->index);
}

/* Keeps all the ends of the fragile stretches in their order. */
static void project_fragile(const projection *to, const kkb_cell *const *cells, size_t count)
{
    kkb_cut *ends = kkb_allocate(2 * count, sizeof *ends);
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        const kkb_stretch *stretch = &cells[i]->fragile;
        project(to, &cells[i]->reason.fragile, stretch, cells[i]);
        if (stretch->from.at)
            ends[used++] = stretch->from;
        if (stretch->to.at)
            ends[used++] = stretch->to;
    }
    qsort(ends, used, sizeof *ends, compare_cuts);
    for (size_t i = 1; i < used; i++)
        keep_order(to, ends[i - 1].poly, ends[i].poly);
    free(ends);
}

void kkb_project_covering(kkb_reason *out, kkb_sample *s, int x, const kkb_cell *const *cells,
                          size_t count)
{
    projection to = {out, s, x, true};
    for (size_t i = 0; i < count; i++)
        to.is_fragile &= cells[i]->reason.fragile.count == cells[i]->reason.all.count;
    for (size_t i = 0; i < count; i++) {
        project(&to, &cells[i]->reason.all, &cells[i]->all, cells[i]);
        if (i)
            keep_order(&to, cells[i - 1]->to.poly, cells[i]->from.poly);
    }
    if (!to.is_fragile)
        project_fragile(&(projection){out, s, x, true}, cells, count);
}
