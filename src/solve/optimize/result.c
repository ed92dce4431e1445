/* Optima and their optimizers, as they are handed out. */
#include <stdlib.h>

#include "base/memory.h"
#include "solve/optimize/cluster.h"

void kkb_optimum_init(kkb_optimum *out)
{
    *out = (kkb_optimum){.outcome = KKB_NOT_CLOSED};
    kkb_interval_init(&out->value, 63);
}

void kkb_optimum_swap(kkb_optimum *a, kkb_optimum *b)
{
    kkb_optimum first = *a;
    *a = *b;
    *b = first;
}

void kkb_optimizer_init(kkb_optimizer *optimizer)
{
    *optimizer = (kkb_optimizer){0};
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        kkb_interval_init(&optimizer->at[i].range, 63);
}

void kkb_coordinate_set(kkb_coordinate *out, const kkb_coordinate *x)
{
    kkb_interval_copy(&out->range, &x->range);
    *out = (kkb_coordinate){out->range, x->exact, x->is_irrelevant, x->infinite};
}

long kkb_describe_place(kkb_optimizer *out, kkb_space *space, const kkb_box *box, kkb_goal goal,
                        long precision, unsigned spanned)
{
    unsigned extended = kkb_box_extended(box);
    long missing = 0;
    kkb_space_load(space, space->tape, box, precision);
    kkb_optimizer_init(out);
    for (int i = 0; i < space->dimension; i++) {
        kkb_coordinate *x = &out->at[i];
        unsigned axes = kkb_axes_of_variable(space, box, i);
        kkb_interval_copy(&x->range, kkb_enclose(space->tape, space->values[i]));
        if (!(axes & extended)) {
            x->exact = kkb_space_at(space, space->values[i], box, ~0U);
            long own = kkb_sharpen(&x->range, space, goal, x->exact);
            missing = KKB_MAX(missing, own);
        }
        if (x->exact || kkb_interval_is_point(&x->range))
            continue;
        x->is_irrelevant = axes & spanned;
        if (!x->is_irrelevant && axes & (box->open_lo | box->open_hi))
            x->infinite = mpfr_inf_p(x->range.hi) - mpfr_inf_p(x->range.lo);
        if (!x->is_irrelevant && !x->infinite)
            missing = KKB_MAX(missing, kkb_shortfall(&x->range, goal));
    }
    return missing;
}

/* Coordinates whose enclosures meet count as equal. */
static int ascending(const void *a, const void *b)
{
    for (int i = 0; i < KKB_MAX_DIMENSION; i++) {
        const kkb_interval *x = &((const kkb_optimizer *)a)->at[i].range;
        const kkb_interval *y = &((const kkb_optimizer *)b)->at[i].range;
        if (mpfr_less_p(x->hi, y->lo) || mpfr_less_p(y->hi, x->lo))
            return mpfr_cmp(x->lo, y->lo);
    }
    return 0;
}

void kkb_optimizer_clear(kkb_optimizer *optimizer)
{
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        kkb_interval_clear(&optimizer->at[i].range);
}

void kkb_optimum_clear_optimizers(kkb_optimum *out)
{
    while (out->count)
        kkb_optimizer_clear(&out->optimizers[--out->count]);
    if (out->extent)
        kkb_optimizer_clear(out->extent);
    free(out->extent);
    out->extent = NULL;
    out->may_be_unattained = out->has_plateau = out->has_others = out->may_have_rivals = false;
}

void kkb_optimum_clear(kkb_optimum *optimum)
{
    kkb_optimum_clear_optimizers(optimum);
    free(optimum->optimizers);
    kkb_interval_clear(&optimum->value);
}

static unsigned irrelevant_variables(const kkb_optimizer *optimizer)
{
    unsigned variables = 0;
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        variables |= optimizer->at[i].is_irrelevant ? kkb_bit(i) : 0;
    return variables;
}

void kkb_coordinate_cover(kkb_coordinate *x, const kkb_coordinate *other)
{
    if (x->exact && x->exact == other->exact)
        return;
    kkb_interval_hull(&x->range, &x->range, &other->range);
    x->exact = kkb_interval_is_point(&x->range) ? x->exact : NULL;
}

/* Enclosures that meet need not hold the same number, so the one row has to cover both. */
static void merge_optimizers(kkb_optimizer *into, kkb_optimizer *other)
{
    for (int i = 0; i < KKB_MAX_DIMENSION; i++)
        if (!other->at[i].is_irrelevant && !other->at[i].infinite)
            kkb_coordinate_cover(&into->at[i], &other->at[i]);
    kkb_optimizer_clear(other);
}

/* Where a range of one variable has collapsed, several points of the chart are one optimizer. */
void kkb_sort_optimizers(kkb_optimum *out)
{
    qsort(out->optimizers, out->count, sizeof *out->optimizers, ascending);
    size_t kept = 1;
    for (size_t i = 1; i < out->count; i++) {
        kkb_optimizer *last = &out->optimizers[kept - 1];
        kkb_optimizer *next = &out->optimizers[i];
        if (ascending(last, next) ||
            kkb_plateaus_cross(irrelevant_variables(last), irrelevant_variables(next)))
            out->optimizers[kept++] = *next;
        else
            merge_optimizers(last, next);
    }
    out->count = kept;
}
