#include "solve/cover/line.h"

#include <stdlib.h>

#include "base/memory.h"

/* Lower is simpler. A point comes late: it needs a cell of its own, which others may make
   needless. Among the integers, though, an end is as good as any. */
static double difficulty(const kkb_line *line, const kkb_gap *gap)
{
    enum { FRACTION = 1 << 20 };
    const kkb_algebraic *x = gap->sample;
    if (!kkb_algebraic_is_rational(x))
        return FRACTION * (double)(2 + fmpz_poly_degree(x->minimal));
    double size = (double)fmpq_height_bits(x->lo) + (fmpq_sgn(x->lo) < 0) / 2.0 +
                  (double)!fmpq_is_zero(x->lo);
    if (line->is_integer && kkb_algebraic_is_integer(x))
        return size;
    return size + (gap->poly ? 2 * FRACTION : FRACTION);
}

static void add_gap(kkb_line *line, kkb_cut from, kkb_cut to)
{
    if (kkb_cut_compare(from, to) >= 0)
        return;
    kkb_gap gap = {from, to, from.at, from.poly, line->cell_count};
    if (!from.at || !to.at || kkb_algebraic_compare(from.at, to.at) != 0) {
        gap = (kkb_gap){from, to, kkb_allocate(1, sizeof(kkb_algebraic)), NULL, gap.birth};
        KKB_PUSH(line->owned, line->owned_count, gap.sample);
        kkb_algebraic_init(gap.sample);
        kkb_algebraic_between(gap.sample->lo, from.at, to.at);
        kkb_algebraic_set_fmpq(gap.sample, gap.sample->lo);
    } else if (to.poly->weight < from.poly->weight) {
        gap.poly = to.poly;
    }
    for (int side = -1; side <= 1 && line->is_integer; side += 2) {
        kkb_cut end = side < 0 ? from : to;
        if (end.at && end.side == side && kkb_algebraic_is_integer(end.at) &&
            !kkb_algebraic_is_integer(gap.sample))
            gap.sample = end.at;
    }
    KKB_PUSH(line->gaps, line->gap_count, gap);
}

void kkb_line_init(kkb_line *line, bool is_integer)
{
    *line = (kkb_line){.is_integer = is_integer};
    add_gap(line, (kkb_cut){.side = -1}, (kkb_cut){.side = 1});
}

void kkb_line_clear(kkb_line *line)
{
    for (size_t i = 0; i < line->cell_count; i++)
        kkb_cell_clear(&line->cells[i]);
    for (size_t i = 0; i < line->owned_count; i++) {
        kkb_algebraic_clear(line->owned[i]);
        free(line->owned[i]);
    }
    free(line->gaps);
    free(line->cells);
    free((void *)line->owned);
}

/* The simplest, but now and then the oldest, since steps may open simple gaps without end. */
const kkb_gap *kkb_line_next(const kkb_line *line)
{
    enum { PATIENCE = 32, PERIOD = 4 };
    bool takes_oldest = line->cell_count >= PATIENCE && line->cell_count % PERIOD == 0;
    const kkb_gap *best = NULL;
    for (size_t i = 0; i < line->gap_count; i++) {
        const kkb_gap *gap = &line->gaps[i];
        if (!best || (takes_oldest ? gap->birth < best->birth
                                   : difficulty(line, gap) < difficulty(line, best)))
            best = gap;
    }
    return best;
}

void kkb_line_add(kkb_line *line, kkb_cell cell)
{
    KKB_PUSH(line->cells, line->cell_count, cell);
    kkb_gap *gaps = line->gaps;
    size_t count = line->gap_count;
    line->gaps = NULL;
    line->gap_count = 0;
    for (size_t i = 0; i < count; i++) {
        if (kkb_cut_compare(gaps[i].to, cell.from) <= 0 ||
            kkb_cut_compare(cell.to, gaps[i].from) <= 0) {
            KKB_PUSH(line->gaps, line->gap_count, gaps[i]);
        } else {
            add_gap(line, gaps[i].from, cell.from);
            add_gap(line, cell.to, gaps[i].to);
        }
    }
    free(gaps);
}

/* Cells that start together keep the order in which they came, whatever qsort does. */
static int compare_starts(const void *a, const void *b)
{
    const kkb_cell *first = *(const kkb_cell *const *)a;
    const kkb_cell *second = *(const kkb_cell *const *)b;
    int order = kkb_cut_compare(first->from, second->from);
    return order ? order : (first > second) - (first < second);
}

/* With as few cells as will do: each is the one that reaches furthest. */
void kkb_line_project(kkb_reason *out, kkb_sample *s, int x, kkb_line *line)
{
    const kkb_cell **cells = (const kkb_cell **)kkb_allocate(line->cell_count, sizeof(kkb_cell *));
    for (size_t i = 0; i < line->cell_count; i++)
        cells[i] = &line->cells[i];
    qsort((void *)cells, line->cell_count, sizeof(kkb_cell *), compare_starts);
    size_t used = 0;
    kkb_cut reach = {.side = -1};
    for (size_t i = 0; i < line->cell_count && (reach.at || reach.side < 0);) {
        const kkb_cell *best = cells[i++];
        for (; i < line->cell_count && kkb_cut_compare(cells[i]->from, reach) <= 0; i++)
            best = kkb_cut_compare(cells[i]->to, best->to) > 0 ? cells[i] : best;
        cells[used++] = best;
        reach = best->to;
    }
    kkb_project_covering(out, s, x, cells, used);
    free((void *)cells);
}
