/* From a query to a figure. */
#include "report/plot.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/domain.h"
#include "formula/print.h"
#include "report/figure/samples.h"
#include "report/style.h"

enum { MOST_SERIES = 24, POLE_RATIO_LOG = 4, LONGEST_LEGEND = 400 };

typedef struct {
    const kkb_query *query;
    size_t across;
    bool is_logarithmic, all_dots, any_dots;
    kkb_samples samples[MOST_SERIES];
    kkb_figure figure;
} plot;

static void put_legend(kkb_buffer *out, const plot *p, const kkb_formula *formula,
                       const size_t *indices, bool latex)
{
    const kkb_query *query = p->query;
    kkb_graph *graph = kkb_graph_new(query->scope.graph);
    if (latex)
        kkb_put_formula(out, formula->read, KKB_AS_SYMBOLS);
    else
        kkb_put_one_line(out, formula->span.begin, formula->span.end);
    for (size_t i = 0; i < query->range_count; i++) {
        if (i == p->across || !kkb_depends_on(formula->value, query->bound.items[i]))
            continue;
        kkb_put(out, latex ? ",\\ " : ", ");
        kkb_put_formula(out, query->bound.items[i], latex ? KKB_AS_LATEX : KKB_AS_TEXT);
        kkb_put(out, " = ");
        kkb_put_formula(out, kkb_range_value(graph, query->context, &query->ranges[i], indices[i]),
                        latex ? KKB_AS_LATEX : KKB_AS_COMPACT_TEXT);
    }
    kkb_graph_free(graph);
}

/* An endless legend would be wider than TeX can measure, so it gives way to the series' number. */
static void shorten_legend(kkb_series *series, size_t number)
{
    if (series->math.length <= LONGEST_LEGEND && series->name.length <= LONGEST_LEGEND)
        return;
    kkb_buffer_truncate(&series->name, 0);
    kkb_buffer_truncate(&series->math, 0);
    kkb_put_format(&series->name, "curve %zu", number);
    kkb_put_format(&series->math, "\\mbox{curve %zu}", number);
}

static void add_series(plot *p, const kkb_formula *formula, const size_t *indices)
{
    const kkb_range *range = &p->query->ranges[p->across];
    kkb_samples *samples = &p->samples[p->figure.count];
    kkb_series *series = &p->figure.series[p->figure.count++];
    put_legend(&series->name, p, formula, indices, false);
    put_legend(&series->math, p, formula, indices, true);
    shorten_legend(series, p->figure.count);
    series->has_dots = range->run_count > 1 || range->runs[0].first == range->runs[0].end ||
                       kkb_query_is_integer(p->query, formula, range->variable);
    p->all_dots &= series->has_dots;
    p->any_dots |= series->has_dots;
    (series->has_dots || range->runs[0].has_step ? kkb_sample_values : kkb_sample_curve)(
        samples, p->query, formula->value, indices, p->across);
    for (size_t i = 0; p->is_logarithmic && i < samples->count; i++)
        mpfr_log10(samples->items[i].x, samples->items[i].x, MPFR_RNDN);
}

/* Steps through the ranges from `range` on that the formula uses. False if there are too many. */
static bool add_family(plot *p, const kkb_formula *formula, size_t *indices, size_t range)
{
    if (range == p->query->range_count) {
        if (p->figure.count == MOST_SERIES)
            return false;
        add_series(p, formula, indices);
        return true;
    }
    bool varies =
        range != p->across && kkb_depends_on(formula->value, p->query->bound.items[range]);
    for (size_t i = 0; i < (varies ? p->query->ranges[range].count : 1); i++) {
        indices[range] = i;
        if (!add_family(p, formula, indices, range + 1))
            return false;
    }
    return true;
}

/* mpfr_min and mpfr_max pass over a NaN. */
static void find_extent(mpfr_t lo, mpfr_t hi, const plot *p, bool of_y, bool with_refined)
{
    mpfr_set_nan(lo);
    mpfr_set_nan(hi);
    for (size_t i = 0; i < p->figure.count; i++) {
        for (size_t j = 0; j < p->samples[i].count; j++) {
            const kkb_sample *s = &p->samples[i].items[j];
            if (s->is_refined && !with_refined)
                continue;
            mpfr_min(lo, lo, of_y ? s->y : s->x, MPFR_RNDN);
            mpfr_max(hi, hi, of_y ? s->y : s->x, MPFR_RNDN);
        }
    }
}

/* False if there is nothing to show. Next to a pole, refining finds values that would flatten all
 * else. */
static bool make_axes(plot *p)
{
    MPFR_DECL_INIT(lo, KKB_AXIS_BITS);
    MPFR_DECL_INIT(hi, KKB_AXIS_BITS);
    MPFR_DECL_INIT(coarse, 32);
    MPFR_DECL_INIT(fine, 32);
    find_extent(lo, hi, p, true, false);
    mpfr_sub(coarse, hi, lo, MPFR_RNDN);
    mpfr_mul_2ui(coarse, coarse, POLE_RATIO_LOG, MPFR_RNDN);
    find_extent(lo, hi, p, true, true);
    mpfr_sub(fine, hi, lo, MPFR_RNDN);
    if (mpfr_regular_p(coarse) && mpfr_greater_p(fine, coarse))
        find_extent(lo, hi, p, true, false);
    if (mpfr_nan_p(lo))
        return false;
    kkb_axis_init(&p->figure.y, lo, hi, KKB_AXIS_ENDS_ON_TICKS);
    find_extent(lo, hi, p, false, false);
    kkb_axis_init(&p->figure.x, lo, hi,
                  (p->any_dots ? KKB_AXIS_PADDED : 0) | (p->all_dots ? KKB_AXIS_INTEGERS : 0) |
                      (p->is_logarithmic ? KKB_AXIS_LOGARITHMIC : 0));
    return true;
}

/* Whether the line from one mark to a later one passes all those between. */
static bool is_straight(const kkb_mark *marks, size_t from, size_t next)
{
    static const double tolerance = 2e-4;
    double run = marks[next].x - marks[from].x;
    double rise = marks[next].y - marks[from].y;
    for (size_t i = from + 1; i < next; i++) {
        double miss = (marks[i].y - marks[from].y) * run - (marks[i].x - marks[from].x) * rise;
        if (miss * miss > tolerance * tolerance * (run * run + rise * rise))
            return false;
    }
    return true;
}

static void drop_straight_marks(kkb_series *s)
{
    kkb_mark *kept = NULL;
    size_t count = 0;
    size_t from = 0;
    for (size_t i = 0; i < s->count; i++) {
        if (s->marks[i].starts || i + 1 == s->count || s->marks[i + 1].starts ||
            !is_straight(s->marks, from, i + 1)) {
            KKB_PUSH(kept, count, s->marks[i]);
            from = i;
        }
    }
    free(s->marks);
    s->marks = kept;
    s->count = count;
}

static void place_marks(kkb_series *series, const kkb_samples *samples, const kkb_figure *figure)
{
    static const double slack = 1e-6;
    bool starts = true;
    for (size_t i = 0; i < samples->count; i++) {
        const kkb_sample *s = &samples->items[i];
        double y = mpfr_nan_p(s->y) || mpfr_nan_p(s->x) ? -1 : kkb_axis_position(&figure->y, s->y);
        bool shows = y >= -slack && y <= 1 + slack;
        if (shows)
            KKB_PUSH(series->marks, series->count,
                     ((kkb_mark){kkb_axis_position(&figure->x, s->x), y, starts}));
        starts = !shows;
    }
    if (!series->has_dots)
        drop_straight_marks(series);
}

static kkb_status draw(kkb_buffer *out, plot *p, kkb_picture picture, kkb_buffer *warnings,
                       kkb_error *error)
{
    kkb_figure *figure = &p->figure;
    const kkb_error *failure = NULL;
    for (size_t i = figure->count; i-- > 0;)
        failure = p->samples[i].failure.status != KKB_OK ? &p->samples[i].failure : failure;
    if (!make_axes(p))
        return KKB_FAIL(error, KKB_UNDEFINED, "no point of the plot has a value: %.800s",
                        failure ? failure->message : "");
    if (failure)
        kkb_put_format(warnings, "warning: points without a value are left out; the first: %s\n",
                       failure->message);
    for (size_t i = 0; i < figure->count; i++)
        place_marks(&figure->series[i], &p->samples[i], figure);
    kkb_put(&figure->x_name, p->query->bound.items[p->across]->data);
    kkb_put_formula(&figure->x_math, p->query->bound.items[p->across], KKB_AS_LATEX);
    (picture == KKB_SVG ? kkb_put_svg_plot : kkb_put_pgfplots)(out, figure);
    kkb_buffer_clear(&figure->x_name);
    kkb_buffer_clear(&figure->x_math);
    kkb_axis_clear(&figure->x);
    kkb_axis_clear(&figure->y);
    return KKB_OK;
}

/* A range written with ".." comes before a list. */
static size_t find_across(const kkb_query *query)
{
    for (size_t i = 0; i < query->range_count; i++)
        if (query->ranges[i].runs[0].end)
            return i;
    size_t list = 0;
    while (list < query->range_count && query->ranges[list].count == 1)
        list++;
    return list;
}

static bool choose_across(plot *p)
{
    const kkb_query *query = p->query;
    p->across = find_across(query);
    if (p->across == query->range_count)
        return false;
    const kkb_range *range = &query->ranges[p->across];
    p->is_logarithmic =
        range->run_count == 1 && range->runs[0].is_geometric &&
        kkb_constant_is(query->scope.graph, query->context, range->runs[0].first, KKB_POSITIVE);
    return true;
}

/* A curve needs only the ends of its range, but dots and steps are counted. */
static bool has_too_many_values(const plot *p)
{
    const kkb_range *range = &p->query->ranges[p->across];
    bool is_counted = range->run_count > 1 || range->runs[0].has_step;
    for (size_t i = 0; i < p->query->chain.count; i++)
        is_counted |= kkb_query_is_integer(p->query, &p->query->chain.sides[i], range->variable);
    return is_counted && range->count > KKB_MAX_ROWS;
}

kkb_status kkb_report_plot(kkb_buffer *out, const kkb_query *query, kkb_picture picture,
                           kkb_buffer *warnings, kkb_error *error)
{
    kkb_series series[MOST_SERIES] = {0};
    plot p = {query, .all_dots = true, .figure.series = series};
    if (!choose_across(&p))
        return KKB_FAIL(error, KKB_INVALID,
                        "a plot needs a range to go across; give one, as in Delta=0..1.5");
    if (has_too_many_values(&p))
        return KKB_FAIL(error, KKB_LIMIT,
                        "the range has more values than the limit of %d; take larger steps, "
                        "as in m=10..1e30:*10",
                        KKB_MAX_ROWS);
    size_t indices[KKB_MAX_VARIABLES] = {0};
    bool fits = true;
    for (size_t i = 0; i < query->chain.count && fits; i++)
        fits = add_family(&p, &query->chain.sides[i], indices, 0);
    kkb_status status = KKB_LIMIT;
    if (fits)
        status = draw(out, &p, picture, warnings, error);
    else
        kkb_error_set(error, status,
                      "the limit is %d curves; the first range goes across, so give the other "
                      "variables fewer values",
                      MOST_SERIES);
    for (size_t i = 0; i < p.figure.count; i++) {
        kkb_samples_clear(&p.samples[i]);
        kkb_buffer_clear(&series[i].name);
        kkb_buffer_clear(&series[i].math);
        free(series[i].marks);
    }
    return status;
}
