#include "report/figure/samples.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formula/build.h"

/* The first grid has 2^GRID parts, and each may be halved HALVINGS times. A curve is straight
   enough within 2^-STRAIGHT of its height, and jumps if it moves 2^-JUMP of it in the finest part.
 */
enum {
    GRID = 8,
    SLOW_GRID = 5,
    HALVINGS = 14,
    STRAIGHT = 12,
    JUMP = 6,
    MOST_VALUES = 400,
    MOST_SAMPLES = 8000
};

typedef struct {
    kkb_samples *out;
    kkb_point *x, *y; /* of the share of the way, which is a word over `whole` */
    long whole;
    mpfr_t height;
    size_t most;
} walk;

void kkb_samples_clear(kkb_samples *samples)
{
    for (size_t i = 0; i < samples->count; i++)
        mpfr_clears(samples->items[i].x, samples->items[i].y, NULL);
    free(samples->items);
    samples->items = NULL;
    samples->count = 0;
}

/* Cancellation may take many more bits than are kept. */
static void approximate(mpfr_t out, kkb_point *point, bool is_slow, kkb_error *failure)
{
    kkb_interval value;
    kkb_error error;
    kkb_interval_init(&value, 63);
    kkb_status status = KKB_OK;
    long wanted = is_slow ? 40 : KKB_AXIS_BITS - 64;
    for (long bits = wanted + 23; status == KKB_OK && bits <= 20L * wanted; bits *= 4) {
        status = kkb_point_enclose(&value, point, bits, &error);
        if (kkb_interval_width_exponent(&value) < kkb_interval_size_exponent(&value) - wanted)
            break;
    }
    mpfr_init2(out, KKB_AXIS_BITS);
    if (status == KKB_OK && kkb_interval_signs(&value) & KKB_ZERO)
        mpfr_set_zero(out, 1);
    else if (status == KKB_OK)
        mpfr_set(out, value.lo, MPFR_RNDN);
    else if (failure->status == KKB_OK)
        *failure = error;
    kkb_interval_clear(&value);
}

static void approximate_constant(mpfr_t out, const kkb_graph *graph, const kkb_query *query,
                                 const kkb_node *node, kkb_error *failure)
{
    kkb_point *point = kkb_point_new(graph, query->context, node, NULL);
    approximate(out, point, node->binders, failure);
    kkb_point_free(point);
}

void kkb_sample_values(kkb_samples *out, const kkb_query *query, const kkb_node *node,
                       const size_t *indices, size_t across)
{
    size_t own[KKB_MAX_VARIABLES];
    memcpy(own, indices, sizeof own);
    size_t last = query->ranges[across].count - 1;
    size_t steps = KKB_MIN(last, (size_t)MOST_VALUES);
    for (size_t i = 0; i <= steps; i++) {
        kkb_graph *graph = kkb_graph_new(query->scope.graph);
        kkb_sample sample = {0};
        own[across] = steps ? (size_t)((unsigned long long)i * last / steps) : 0;
        approximate_constant(sample.x, graph, query,
                             kkb_query_at(graph, query, own, query->bound.items[across]),
                             &out->failure);
        approximate_constant(sample.y, graph, query, kkb_query_at(graph, query, own, node),
                             &out->failure);
        KKB_PUSH(out->items, out->count, sample);
        kkb_graph_free(graph);
    }
}

static kkb_sample sample_at(walk *w, long share)
{
    kkb_sample sample = {.is_refined = true};
    kkb_point_bind(w->x, 0, (kkb_word){share, w->whole});
    kkb_point_bind(w->y, 0, (kkb_word){share, w->whole});
    approximate(sample.x, w->x, false, &w->out->failure);
    approximate(sample.y, w->y, w->most < MOST_SAMPLES, &w->out->failure);
    return sample;
}

/* Whether |a - b| exceeds 2^-bits of the height. */
static bool are_apart(const walk *w, const mpfr_t a, const mpfr_t b, unsigned long bits)
{
    MPFR_DECL_INIT(gap, 32);
    mpfr_sub(gap, a, b, MPFR_RNDN);
    mpfr_mul_2ui(gap, gap, bits, MPFR_RNDN);
    return !mpfr_nan_p(gap) && mpfr_cmpabs(gap, w->height) > 0;
}

static bool bends(const walk *w, const kkb_sample *a, const kkb_sample *middle, const kkb_sample *b)
{
    MPFR_DECL_INIT(chord, KKB_AXIS_BITS);
    int missing = (mpfr_nan_p(a->y) != 0) + (mpfr_nan_p(middle->y) != 0) + (mpfr_nan_p(b->y) != 0);
    mpfr_add(chord, a->y, b->y, MPFR_RNDN);
    mpfr_div_2ui(chord, chord, 1, MPFR_RNDN);
    return missing ? missing < 3 : are_apart(w, chord, middle->y, STRAIGHT);
}

/* Appends the samples strictly between a, at `share`, and b, `length` further on. */
static void refine(walk *w, const kkb_sample *a, const kkb_sample *b, long share, long length)
{
    if (length == 1 && are_apart(w, a->y, b->y, JUMP)) {
        kkb_sample jump = {.is_refined = true};
        mpfr_inits2(KKB_AXIS_BITS, jump.x, jump.y, NULL);
        mpfr_set(jump.x, a->x, MPFR_RNDN);
        KKB_PUSH(w->out->items, w->out->count, jump);
    }
    if (length == 1 || w->out->count > w->most)
        return;
    kkb_sample middle = sample_at(w, share + length / 2);
    bool goes_on = bends(w, a, &middle, b);
    if (goes_on)
        refine(w, a, &middle, share, length / 2);
    KKB_PUSH(w->out->items, w->out->count, middle);
    if (goes_on)
        refine(w, &middle, b, share + length / 2, length / 2);
}

static void set_height(walk *w, const kkb_sample *grid, long count)
{
    MPFR_DECL_INIT(lowest, KKB_AXIS_BITS);
    for (long i = 0; i < count; i++) {
        mpfr_min(lowest, lowest, grid[i].y, MPFR_RNDN);
        mpfr_max(w->height, w->height, grid[i].y, MPFR_RNDN);
    }
    mpfr_sub(w->height, w->height, lowest, MPFR_RNDN);
    /* Rounding noise on a constant is not a bend. */
    mpfr_div_2ui(lowest, lowest, w->most < MOST_SAMPLES ? 24 : KKB_AXIS_BITS / 2, MPFR_RNDN);
    mpfr_abs(lowest, lowest, MPFR_RNDN);
    mpfr_max(w->height, w->height, lowest, MPFR_RNDN);
    if (mpfr_nan_p(w->height))
        mpfr_set_inf(w->height, 1);
}

static void walk_grid(walk *w, long parts)
{
    long length = w->whole / parts;
    kkb_sample *grid = kkb_allocate((size_t)parts + 1, sizeof *grid);
    for (long i = 0; i <= parts; i++) {
        grid[i] = sample_at(w, i * length);
        grid[i].is_refined = false;
    }
    set_height(w, grid, parts + 1);
    for (long i = 0; i <= parts; i++) {
        KKB_PUSH(w->out->items, w->out->count, grid[i]);
        if (i < parts)
            refine(w, &grid[i], &grid[i + 1], i * length, length);
    }
    free(grid);
}

void kkb_sample_curve(kkb_samples *out, const kkb_query *query, const kkb_node *node,
                      const size_t *indices, size_t across)
{
    kkb_graph *g = kkb_graph_new(query->scope.graph);
    const kkb_run *run = &query->ranges[across].runs[0];
    const kkb_node *share = kkb_variable(g, "share of the way", 0);
    const kkb_node *x = kkb_add(g, run->first, kkb_mul(g, kkb_sub(g, run->end, run->first), share));
    const kkb_node *y = kkb_query_at(g, query, indices,
                                     kkb_substitute(g, node, &query->bound.items[across], &x, 1));
    long parts = 1L << (node->binders ? SLOW_GRID : GRID);
    const kkb_nodes variables = {&share, 1};
    walk w = {out, kkb_point_new(g, query->context, x, &variables),
              kkb_point_new(g, query->context, y, &variables), parts << HALVINGS,
              .most = node->binders ? MOST_VALUES : MOST_SAMPLES};
    kkb_point_set_effort(w.y, 512);
    mpfr_init2(w.height, KKB_AXIS_BITS);
    walk_grid(&w, parts);
    mpfr_clear(w.height);
    kkb_point_free(w.x);
    kkb_point_free(w.y);
    kkb_graph_free(g);
}
