/* The search is best first, which cuts the fewest tiles. Now and then it plunges depth first, which
   finds a good incumbent early, and shows up a ridge as a crowd of finished tiles. */
#include "solve/sieve/sieve.h"

#include <stdint.h>
#include <stdlib.h>

#include "base/memory.h"
#include "number/rational.h"
#include "solve/sieve/prune.h"

enum {
    FINEST_LEVEL = 26,
    WORK = 150000, /* this and the next three double with each dimension */
    PLUNGE = 128,  /* cuts */
    ROUGH = 512,   /* cuts without slopes, which the exact search's strata do better */
    CROWD = 8,     /* finished tiles in one cluster */
    MOST_CLUSTERS = 256,
    MOST_TILES = 1 << 18
};

typedef struct {
    kkb_tile hull;
    long members;
} cluster;

typedef struct {
    kkb_pruner pruner;
    kkb_space *space;
    kkb_tile *heap; /* highest bound first */
    size_t count;
    cluster clusters[MOST_CLUSTERS];
    size_t cluster_count;
    long work, rough_cuts; /* left */
    bool is_crowded, is_hopeless;
} sieve;

static void push(sieve *s, const kkb_tile *tile)
{
    size_t i = s->count;
    s->heap = kkb_grow(s->heap, s->count++, sizeof *s->heap);
    for (; i && tile->upper > s->heap[(i - 1) / 2].upper; i = (i - 1) / 2)
        s->heap[i] = s->heap[(i - 1) / 2];
    s->heap[i] = *tile;
}

static kkb_tile pop(sieve *s)
{
    kkb_tile first = s->heap[0];
    kkb_tile last = s->heap[--s->count];
    size_t i = 0;
    for (size_t child = 1; child < s->count; i = child, child = 2 * i + 1) {
        child += child + 1 < s->count && s->heap[child + 1].upper > s->heap[child].upper;
        if (s->heap[child].upper <= last.upper)
            break;
        s->heap[i] = s->heap[child];
    }
    s->heap[i] = last;
    return first;
}

static void drop_beaten(sieve *s)
{
    size_t kept = 0;
    s->is_crowded = false;
    for (size_t i = 0; i < s->cluster_count; i++) {
        if (s->clusters[i].hull.upper < s->pruner.lower)
            continue;
        s->is_crowded |= s->clusters[i].members > CROWD * (long)kkb_bit(s->space->dimension);
        s->clusters[kept++] = s->clusters[i];
    }
    s->cluster_count = kept;
}

/* Near enough that they could overlap once they are padded. */
static bool are_near(const sieve *s, const kkb_tile *a, const kkb_tile *b)
{
    for (int i = 0; i < s->space->dimension; i++)
        if (KKB_MAX(a->at[i].lo - b->at[i].hi, b->at[i].lo - a->at[i].hi) > 8 * s->pruner.finest[i])
            return false;
    return true;
}

/* An optimizer is often a simple fraction, and where the Hessian is singular no centre is as good.
 */
static void try_simplest(sieve *s, const kkb_tile *tile)
{
    kkb_band point[KKB_MAX_DIMENSION];
    mpq_t lo;
    mpq_t hi;
    mpq_t t;
    mpq_inits(lo, hi, t, NULL);
    for (int i = 0; i < s->space->dimension; i++) {
        mpq_set_d(lo, tile->at[i].lo - 64 * s->pruner.finest[i]);
        mpq_set_d(hi, tile->at[i].hi + 64 * s->pruner.finest[i]);
        kkb_rational_simplest(t, lo, hi, SIZE_MAX);
        double x = kkb_tame_below(mpq_get_d(t));
        point[i].lo = point[i].hi =
            KKB_MIN(KKB_MAX(x, s->pruner.inner[i].lo), s->pruner.inner[i].hi);
    }
    mpq_clears(lo, hi, t, NULL);
    s->pruner.routine.ticks += 30L * KKB_TICKS_PER_UNIT * s->space->dimension;
    kkb_pruner_try(&s->pruner, point);
}

static void finish(sieve *s, const kkb_tile *tile)
{
    cluster own = {*tile, 1};
    for (size_t j = 0; j < s->cluster_count;) {
        const cluster *other = &s->clusters[j++];
        if (!are_near(s, &own.hull, &other->hull))
            continue;
        for (int i = 0; i < s->space->dimension; i++)
            own.hull.at[i] = (kkb_band){KKB_MIN(own.hull.at[i].lo, other->hull.at[i].lo),
                                        KKB_MAX(own.hull.at[i].hi, other->hull.at[i].hi)};
        own.hull.upper = KKB_MAX(own.hull.upper, other->hull.upper);
        own.members += other->members;
        s->clusters[j - 1] = s->clusters[--s->cluster_count];
        j = 0; /* the hull has grown */
    }
    if (own.members == 1)
        try_simplest(s, tile);
    s->clusters[s->cluster_count++] = own;
    drop_beaten(s);
    s->is_hopeless |= s->cluster_count == MOST_CLUSTERS || tile->regularity < KKB_DEFINED ||
                      tile->upper == HUGE_VAL;
}

static void pay(sieve *s)
{
    long units = s->pruner.routine.ticks / KKB_TICKS_PER_UNIT;
    s->pruner.routine.ticks %= KKB_TICKS_PER_UNIT;
    kkb_budget_spend(&s->space->budget, units);
    s->work = kkb_budget_is_spent(&s->space->budget) ? 0 : s->work - units;
}

/* Depth first, for this many cuts. What is left over goes on the heap. */
static void descend(sieve *s, const kkb_tile *tile, long *cuts)
{
    s->is_hopeless |= tile->regularity == KKB_NOWHERE;
    if (tile->upper < s->pruner.lower || s->is_hopeless)
        return;
    int axis = tile->next_axis;
    if (axis < 0) {
        finish(s, tile);
        *cuts = s->is_crowded ? 0 : *cuts;
        return;
    }
    if (*cuts <= 0 || s->work <= 0) {
        push(s, tile);
        return;
    }
    --*cuts;
    s->is_hopeless |= tile->regularity != KKB_SMOOTH && !s->rough_cuts--;
    /* Off the middle, where a maximizer of a symmetric problem would be in both parts. */
    kkb_band x = tile->at[axis];
    kkb_tile parts[2] = {*tile, *tile};
    parts[0].at[axis].hi = parts[1].at[axis].lo = kkb_tame_below(x.lo + (x.hi - x.lo) * 0.4871);
    bool is_live[] = {kkb_prune(&s->pruner, &parts[0]), kkb_prune(&s->pruner, &parts[1])};
    pay(s);
    int better = parts[1].upper > parts[0].upper;
    if (is_live[better])
        descend(s, &parts[better], cuts);
    if (is_live[!better])
        descend(s, &parts[!better], cuts);
}

static bool has_live_tile(const sieve *s)
{
    return s->count && s->heap[0].upper >= s->pruner.lower;
}

/* Takes up the best tile. False if there is none, or the search cannot go on. */
static bool advance(sieve *s, long cuts)
{
    if (!has_live_tile(s) || s->is_hopeless || s->work <= 0 || s->count > MOST_TILES)
        return false;
    kkb_tile tile = pop(s);
    descend(s, &tile, &cuts);
    return true;
}

/* A crowd gets one more round in which to be beaten, as it may lie on a ridge of local maxima. */
static void search(sieve *s)
{
    kkb_tile whole = {.upper = HUGE_VAL};
    for (int i = 0; i < s->space->dimension; i++)
        whole.at[i] = s->pruner.outer[i];
    if (kkb_prune(&s->pruner, &whole))
        push(s, &whole);
    for (long round = 64;; round *= 2) {
        for (long i = 0; i < round && advance(s, 1); i++)
            continue;
        drop_beaten(s);
        s->is_hopeless |= s->is_crowded;
        if (!advance(s, PLUNGE * (long)kkb_bit(s->space->dimension)))
            return;
    }
}

/* False if doubles cannot resolve the axis. */
static bool measure_axis(kkb_pruner *p, const kkb_space *space, int i)
{
    kkb_interval *ends = &p->routine.scratch[0];
    kkb_interval_set_ends(ends, space->whole.lo[i], space->whole.hi[i]);
    kkb_band x = p->outer[i] = kkb_band_of(ends);
    double width = x.hi - x.lo;
    if (!(width > 0x1p-400 && width < 0x1p400 && width > kkb_band_size(x) * 0x1p-20))
        return false;
    double sliver = kkb_band_size(x) * 0x1p-50; /* more than the rounding of an end */
    p->inner[i] = (kkb_band){kkb_above(x.lo + sliver), kkb_below(x.hi - sliver)};
    p->finest[i] = ldexp(1, ilogb(width) - FINEST_LEVEL);
    return true;
}

/* The hull, padded out to multiples of `finest`, since short ends keep exact bounds cheap. */
static void hand_over(kkb_box *box, const sieve *s, const kkb_tile *hull)
{
    const kkb_box *whole = &s->space->whole;
    kkb_box_init_set(box, whole);
    mpq_t end;
    mpq_init(end);
    for (int i = 0; i < box->dimension; i++) {
        double unit = s->pruner.finest[i]; /* a power of two, so nothing here is rounded */
        mpq_set_d(end, (double)((long long)(hull->at[i].lo / unit) - 2) * unit);
        if (mpq_cmp(end, whole->lo[i]) > 0) {
            mpq_set(box->lo[i], end);
            box->open_lo &= ~kkb_bit(i);
        }
        mpq_set_d(end, (double)((long long)(hull->at[i].hi / unit) + 2) * unit);
        if (mpq_cmp(end, whole->hi[i]) < 0) {
            mpq_set(box->hi[i], end);
            box->open_hi &= ~kkb_bit(i);
        }
    }
    mpq_clear(end);
}

static void report(kkb_sifting *out, const sieve *s)
{
    out->count = has_live_tile(s) ? 0 : s->cluster_count;
    out->boxes = kkb_allocate(out->count, sizeof *out->boxes);
    for (size_t i = 0; i < out->count; i++)
        hand_over(&out->boxes[i], s, &s->clusters[i].hull);
    out->has_incumbent = s->pruner.lower > -HUGE_VAL;
    kkb_box_init(&out->incumbent, s->space->dimension);
    for (int i = 0; i < s->space->dimension; i++) {
        mpq_set_d(out->incumbent.lo[i], s->pruner.incumbent[i]);
        kkb_box_pin(&out->incumbent, i, out->incumbent.lo[i]);
    }
}

void kkb_sift(kkb_sifting *out, kkb_space *space, const kkb_node *objective)
{
    *out = (kkb_sifting){0};
    unsigned all = kkb_bit(space->dimension) - 1;
    if (space->integers ||
        (kkb_space_axes(space, objective) & kkb_box_extended(&space->whole)) != all)
        return;
    sieve s = {.pruner.lower = -HUGE_VAL, .space = space, .work = WORK * (all + 1L)};
    s.rough_cuts = ROUGH * (all + 1L);
    for (const kkb_budget *b = &space->budget; b; b = b->outer)
        s.work = KKB_MIN(s.work, b->work / 4);
    if (!kkb_routine_init(&s.pruner.routine, space, objective))
        return;
    s.is_hopeless = s.pruner.routine.has_idle_axis;
    for (int i = 0; i < space->dimension; i++)
        s.is_hopeless |= !measure_axis(&s.pruner, space, i);
    if (!s.is_hopeless)
        search(&s);
    if (!s.is_hopeless)
        report(out, &s);
    free(s.heap);
    kkb_routine_clear(&s.pruner.routine);
}

void kkb_sifting_clear(kkb_sifting *sifting)
{
    for (size_t i = 0; i < sifting->count; i++)
        kkb_box_clear(&sifting->boxes[i]);
    free(sifting->boxes);
    kkb_box_clear(&sifting->incumbent);
}
