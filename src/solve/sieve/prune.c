/* The plain bound, and where the objective is analytic the monotonicity test, the mean-value form,
   the concavity test and Hansen and Sengupta's interval Newton step. */
#include "solve/sieve/prune.h"

#include "base/memory.h"

enum { N = KKB_MAX_DIMENSION };

typedef enum { EMPTY, KEPT, SHRUNK } outcome;

kkb_register kkb_pruner_try(kkb_pruner *p, const kkb_band *point)
{
    kkb_register value = kkb_routine_run(&p->routine, p->routine.at_point, point);
    if (value.regularity >= KKB_DEFINED && value.range.lo > p->lower) {
        p->lower = value.range.lo;
        for (int i = 0; i < p->routine.dimension; i++)
            p->incumbent[i] = point[i].lo;
    }
    return value;
}

static kkb_band meet(kkb_band x, kkb_band y)
{
    return (kkb_band){KKB_MAX(x.lo, y.lo), KKB_MIN(x.hi, y.hi)};
}

static bool are_smooth(const kkb_register *registers, const size_t *which, int count)
{
    for (int i = 0; i < count; i++)
        if (registers[which[i]].regularity != KKB_SMOOTH)
            return false;
    return true;
}

static kkb_band slope(const kkb_routine *r, int axis)
{
    return r->on_box[r->gradient[axis]].range;
}

static kkb_band curvature(const kkb_routine *r, int i, int j)
{
    return r->on_box[r->hessian[i][j]].range;
}

/* Where the objective rises along an axis, only the domain's face can hold a maximizer. */
static outcome test_monotonicity(const kkb_pruner *p, kkb_tile *tile)
{
    outcome result = KEPT;
    for (int i = 0; i < p->routine.dimension; i++) {
        kkb_band g = slope(&p->routine, i);
        if (kkb_band_has_zero(g))
            continue;
        kkb_band face = g.lo > 0 ? (kkb_band){p->inner[i].hi, p->outer[i].hi}
                                 : (kkb_band){p->outer[i].lo, p->inner[i].lo};
        if (tile->at[i].lo < face.lo || tile->at[i].hi > face.hi)
            result = SHRUNK;
        tile->at[i] = meet(tile->at[i], face);
        if (tile->at[i].lo > tile->at[i].hi)
            return EMPTY;
    }
    return result;
}

/* Gauss-Jordan elimination without rigour. It needs no pivoting where it matters, since the
   Hessian is definite near a regular maximizer. */
static bool invert(double a[N][N], int size)
{
    for (int k = 0; k < size; k++) {
        if (!(a[k][k] < 0))
            return false;
        double scale = 1 / a[k][k];
        a[k][k] = 1;
        for (int j = 0; j < size; j++)
            a[k][j] *= scale;
        for (int i = 0; i < size; i++) {
            double factor = i == k ? 0 : a[i][k];
            a[i][k] -= factor;
            for (int j = 0; j < size; j++)
                a[i][j] -= factor * a[k][j];
        }
    }
    return true;
}

/* At a maximizer x, the slopes along `axes` vanish, and so does any combination y of them:
   0 is in y g(c) + y H(tile) (x - c). This solves that for one coordinate. */
static kkb_band solve_for(int axis, const kkb_routine *r, const kkb_tile *tile, const double *y,
                          const int *axes, int size)
{
    kkb_band rest = {0, 0};
    kkb_band row[N] = {{0, 0}};
    for (int k = 0; k < size; k++) {
        kkb_band weight = kkb_band_at(y[k]);
        rest = kkb_band_add(rest, kkb_band_mul(weight, r->at_point[r->gradient[axes[k]]].range));
        for (int j = 0; j < r->dimension; j++)
            row[j] = kkb_band_add(row[j], kkb_band_mul(weight, curvature(r, axes[k], j)));
    }
    for (int j = 0; j < r->dimension; j++)
        if (j != axis)
            rest = kkb_band_add(
                rest, kkb_band_mul(row[j], kkb_band_sub(tile->at[j], r->at_point[j].range)));
    return kkb_band_sub(r->at_point[axis].range, kkb_band_div(rest, row[axis]));
}

/* Along an axis on which the tile touches no face, a maximizer is stationary and not convex. */
static outcome newton_step(kkb_pruner *p, kkb_tile *tile)
{
    kkb_routine *r = &p->routine;
    int axes[N];
    int size = 0;
    for (int i = 0; i < r->dimension; i++)
        if (tile->at[i].lo > p->inner[i].lo && tile->at[i].hi < p->inner[i].hi)
            axes[size++] = i;
    if (!size)
        return KEPT;
    kkb_routine_derive(r, r->on_box, 2);
    double y[N][N];
    for (int i = 0; i < size; i++) {
        if (!are_smooth(r->on_box, r->hessian[axes[i]], r->dimension))
            return KEPT;
        if (curvature(r, axes[i], axes[i]).lo > 0)
            return EMPTY;
        for (int j = 0; j < size; j++)
            y[i][j] = (curvature(r, axes[i], axes[j]).lo + curvature(r, axes[i], axes[j]).hi) / 2;
    }
    if (!invert(y, size))
        return KEPT;
    kkb_routine_derive(r, r->at_point, 1);
    if (!are_smooth(r->at_point, r->gradient, r->dimension))
        return KEPT;
    outcome result = KEPT;
    for (int i = 0; i < size; i++) {
        r->ticks += 2L * (size + 1) * (r->dimension + 1);
        kkb_band *x = &tile->at[axes[i]];
        double width = x->hi - x->lo;
        *x = meet(*x, solve_for(axes[i], r, tile, y[i], axes, size));
        if (x->lo > x->hi)
            return EMPTY;
        if (width > p->finest[axes[i]] && x->hi - x->lo < width / 2)
            result = SHRUNK;
    }
    return result;
}

/* The axis that adds most to the mean-value form, or without slopes the least halved one. */
static void plan_cut(const kkb_pruner *p, kkb_tile *tile, bool has_slopes)
{
    double greatest = -1;
    tile->next_axis = -1;
    for (int i = 0; i < p->routine.dimension; i++) {
        double width = tile->at[i].hi - tile->at[i].lo;
        double merit =
            has_slopes ? width * kkb_band_size(slope(&p->routine, i)) : width / p->finest[i];
        if (width > p->finest[i] && merit > greatest) {
            greatest = merit;
            tile->next_axis = i;
        }
    }
}

static kkb_register try_centre(kkb_pruner *p, const kkb_tile *tile)
{
    kkb_band centre[N] = {{0, 0}};
    for (int i = 0; i < p->routine.dimension; i++) {
        kkb_band x = meet(tile->at[i], p->inner[i]);
        double middle = kkb_tame_below((x.lo + x.hi) / 2);
        centre[i].lo = centre[i].hi = KKB_MIN(KKB_MAX(middle, x.lo), x.hi);
    }
    return kkb_pruner_try(p, centre);
}

/* The exact search reports a gap in the domain when it meets one, so none may be cut away here.
   A singular face, such as the one at infinity, is no gap. */
static bool may_have_gap(kkb_pruner *p, const kkb_tile *tile)
{
    kkb_band inside[N];
    if (tile->regularity >= KKB_DEFINED)
        return false;
    for (int i = 0; i < p->routine.dimension; i++)
        inside[i] = meet(tile->at[i], p->inner[i]);
    return kkb_routine_run(&p->routine, p->routine.on_box, inside).regularity < KKB_DEFINED;
}

static outcome examine(kkb_pruner *p, kkb_tile *tile)
{
    kkb_routine *r = &p->routine;
    kkb_register value = kkb_routine_run(r, r->on_box, tile->at);
    r->ticks += 4L * r->dimension;
    tile->regularity = value.regularity;
    tile->upper = may_have_gap(p, tile) ? HUGE_VAL : KKB_MIN(tile->upper, value.range.hi);
    if (tile->upper < p->lower)
        return EMPTY;
    if (value.regularity == KKB_SMOOTH)
        kkb_routine_derive(r, r->on_box, 1);
    if (value.regularity != KKB_SMOOTH || !are_smooth(r->on_box, r->gradient, r->dimension)) {
        tile->regularity = KKB_MIN(value.regularity, KKB_DEFINED);
        try_centre(p, tile);
        plan_cut(p, tile, false);
        return KEPT;
    }
    outcome result = test_monotonicity(p, tile);
    if (result != KEPT)
        return result;
    kkb_band form = try_centre(p, tile).range;
    for (int i = 0; i < r->dimension; i++)
        form = kkb_band_add(
            form, kkb_band_mul(slope(r, i), kkb_band_sub(tile->at[i], r->at_point[i].range)));
    tile->upper = KKB_MIN(tile->upper, form.hi);
    if (tile->upper < p->lower)
        return EMPTY;
    result = newton_step(p, tile);
    plan_cut(p, tile, kkb_band_is_bounded(form));
    return result;
}

bool kkb_prune(kkb_pruner *p, kkb_tile *tile)
{
    outcome result = SHRUNK;
    while (result == SHRUNK)
        result = examine(p, tile);
    return result == KEPT;
}
