/* How a search stands that is slow to close, and what is in its way. None of this proves anything.
 */
#include "formula/build.h"
#include "formula/of_number.h"
#include "solve/optimize/branch_and_bound.h"

enum {
    FIRST_REPORT = 500000, /* work */
    CROWD = 200,           /* live boxes */
    LIVE_SHARE = 16,       /* one in so many of all boxes lives on along a ridge */
    SMALL_VOLUME = 14,     /* halvings in all */
    FINE_LEVEL = 7,        /* and along each axis */
    SHORT_BITS = 24
};

static const kkb_candidate *best_candidate(const kkb_branch_and_bound *bb)
{
    const kkb_candidate *best = bb->queue.count ? bb->queue.items[0] : NULL;
    for (size_t i = 0; i < bb->finished.count && !bb->queue.count; i++)
        if (!best || mpfr_greater_p(bb->finished.items[i]->upper, best->upper))
            best = bb->finished.items[i];
    return best;
}

static bool is_spreading(const kkb_branch_and_bound *bb, const kkb_candidate *best)
{
    size_t live = bb->queue.count + bb->finished.count;
    size_t isolated = 0;
    long halvings = 0;
    for (size_t i = 0; i < bb->queue.count; i++)
        isolated += bb->queue.items[i]->is_unique;
    for (int i = 0; i < bb->space.dimension; i++)
        if (kkb_box_extended(&best->box) & kkb_bit(i))
            halvings += kkb_space_level(&bb->space, &best->box, i);
    bool is_singular = best->is_singular && bb->space.dimension > 1;
    return live > CROWD && live > bb->serial / LIVE_SHARE && isolated < live / LIVE_SHARE &&
           (halvings >= SMALL_VOLUME || is_singular);
}

static bool is_fine(const kkb_branch_and_bound *bb, const kkb_candidate *c)
{
    return !c->wide ||
           kkb_space_level(&bb->space, &c->box, kkb_space_widest(&bb->space, &c->box, c->wide)) >=
               FINE_LEVEL;
}

static const kkb_node *short_number(kkb_graph *graph, mpfr_srcptr x)
{
    return mpfr_min_prec(x) <= SHORT_BITS ? kkb_float_formula(graph, x) : NULL;
}

static bool report(kkb_branch_and_bound *bb, const kkb_candidate *best, bool is_over)
{
    kkb_space *space = &bb->space;
    kkb_interval maximum;
    kkb_interval value;
    kkb_interval_init(&maximum, 63);
    kkb_enclose_maximum(&maximum, bb);
    kkb_interval_init(&value, mpfr_get_prec(maximum.lo));
    (bb->goal.minimize ? kkb_interval_neg : kkb_interval_set)(&value, &maximum);
    kkb_progress progress = {
        &value, short_number(space->graph, bb->goal.minimize ? value.lo : value.hi),
        .is_spreading = is_spreading(bb, best), .is_fine = is_fine(bb, best), .is_over = is_over};
    for (int i = 0; i < space->dimension; i++)
        progress.near[i] = kkb_space_at_simplest(space, space->values[i], &best->box);
    bool ends = bb->watcher->step_in(bb->watcher, &progress);
    kkb_interval_clear(&maximum);
    kkb_interval_clear(&value);
    return ends;
}

void kkb_watch_start(kkb_branch_and_bound *bb, kkb_watcher *watcher)
{
    bb->watcher = watcher;
    bb->first_work = bb->space.budget.work;
    bb->next_report = FIRST_REPORT;
}

bool kkb_watch(kkb_branch_and_bound *bb, bool is_over)
{
    long work = bb->first_work - bb->space.budget.work;
    if (!bb->watcher || (!is_over && work < bb->next_report) || !best_candidate(bb))
        return false;
    bb->next_report = 2 * work;
    if (!report(bb, best_candidate(bb), is_over))
        return false;
    bb->watcher = NULL;
    return true;
}

kkb_obstacle kkb_find_obstacle(kkb_branch_and_bound *bb)
{
    const kkb_candidate *best = best_candidate(bb);
    if (!best)
        return (kkb_obstacle){""};
    for (size_t i = 0; i < bb->queue.count && !best->is_singular; i++)
        if (bb->queue.items[i]->is_singular && mpfr_equal_p(bb->queue.items[i]->upper, best->upper))
            best = bb->queue.items[i];
    bool is_curve = __builtin_popcount(best->wide) > 1;
    const char *kind = mpfr_inf_p(best->upper) && is_fine(bb, best) ? "a pole"
                       : !bb->queue.count ? "a tie that no number of digits breaks"
                       : !is_fine(bb, best) || !is_curve
                           ? "too many local optima, or bounds that are too loose,"
                       : is_spreading(bb, best) ? "a ridge"
                                                : "a very flat optimum";
    const kkb_node *node =
        best->stratum->kinks.count ? bb->objective : best->stratum->objective.value;
    return kkb_obstacle_on(&bb->space, node, &best->box, kind);
}
