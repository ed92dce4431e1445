/* Candidates, and the heap that orders them. */
#include <stdlib.h>

#include "base/memory.h"
#include "solve/optimize/branch_and_bound.h"

kkb_candidate *kkb_candidate_new(const kkb_box *box, kkb_stratum *stratum, mpfr_srcptr upper)
{
    kkb_candidate *c = kkb_allocate(1, sizeof *c);
    kkb_box_init_set(&c->box, box);
    c->stratum = stratum;
    mpfr_init2(c->upper, mpfr_get_prec(upper));
    mpfr_set(c->upper, upper, MPFR_RNDN); /* exact */
    mpfr_init2(c->reached, MPFR_PREC_MIN);
    mpfr_set_inf(c->reached, -1);
    return c;
}

kkb_candidate *kkb_candidate_part(const kkb_candidate *c, const kkb_box *box, kkb_stratum *stratum)
{
    kkb_candidate *part = kkb_candidate_new(box, stratum, c->upper);
    part->objective = c->objective;
    return part;
}

void kkb_candidate_free(kkb_candidate *c)
{
    kkb_box_clear(&c->box);
    mpfr_clears(c->upper, c->reached, NULL);
    free(c);
}

unsigned kkb_moving_axes(const kkb_branch_and_bound *bb, const kkb_candidate *c)
{
    const kkb_space *space = &bb->space;
    unsigned axes = c->stratum->axes;
    /* Each of several integers gets a row, unless all of them are equally good. */
    for (int i = 0; i < space->dimension; i++)
        if (space->integers & kkb_bit(i) && !(mpq_equal(c->box.lo[i], space->whole.lo[i]) &&
                                              mpq_equal(c->box.hi[i], space->whole.hi[i])))
            axes |= bb->goal.value_only ? 0 : kkb_bit(i);
    return axes & kkb_box_extended(&c->box);
}

void kkb_candidates_add(kkb_candidates *list, kkb_candidate *c)
{
    list->items = kkb_grow(list->items, list->count, sizeof(kkb_candidate *));
    list->items[list->count++] = c;
}

void kkb_candidates_clear(kkb_candidates *list)
{
    for (size_t i = 0; i < list->count; i++)
        kkb_candidate_free(list->items[i]);
    free(list->items);
    *list = (kkb_candidates){0};
}

/* Among equal bounds the oldest goes first, so that no one corner takes the whole budget. */
static bool precedes(const kkb_candidate *a, const kkb_candidate *b)
{
    int order = mpfr_cmp(a->upper, b->upper);
    return order ? order > 0 : a->serial < b->serial;
}

void kkb_queue_push(kkb_candidates *heap, kkb_candidate *c)
{
    size_t i = heap->count;
    kkb_candidates_add(heap, c);
    for (; i && precedes(c, heap->items[(i - 1) / 2]); i = (i - 1) / 2)
        heap->items[i] = heap->items[(i - 1) / 2];
    heap->items[i] = c;
}

kkb_candidate *kkb_queue_pop(kkb_candidates *heap)
{
    kkb_candidate *first = heap->items[0];
    kkb_candidate *last = heap->items[--heap->count];
    size_t i = 0;
    for (size_t child = 1; child < heap->count; i = child, child = 2 * i + 1) {
        child += child + 1 < heap->count && precedes(heap->items[child + 1], heap->items[child]);
        if (!precedes(heap->items[child], last))
            break;
        heap->items[i] = heap->items[child];
    }
    heap->items[i] = last;
    return first;
}
