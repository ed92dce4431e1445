/* A schedule, or its summary. */
#include "report/schedules.h"

#include "base/memory.h"
#include "formula/build.h"
#include "report/figure/gantt.h"
#include "report/rows.h"

enum { M, ALPHA, GUARANTEE }; /* the query's formulas */
enum { JOBS, DELTA, COST, LOWER_BOUND, OPTIMUM, RATIO, BOUND_OF_RATIO, FIGURES };

static const char *const figure_names[FIGURES] = {"jobs",    "Delta", "cost",     "lower_bound",
                                                  "optimum", "ratio", "guarantee"};

/* All that is found for one m and alpha. */
typedef struct {
    const kkb_schedule_request *request;
    const kkb_query *query;
    const kkb_style *style;
    kkb_graph *graph;
    const kkb_node *alpha;
    size_t machines;
    bool is_random;
    kkb_schedule schedule;            /* unless the times are random */
    const kkb_node *figures[FIGURES]; /* NULL where one is not known */
    kkb_error shortfall;              /* KKB_OK, or why one that was asked for is missing */
} outcome;

/* The cost at alpha-points is that at completions, less (1 - alpha) times the sum of w p. */
static const kkb_node *at_alpha_points(const outcome *o, const mpq_t cost)
{
    kkb_graph *g = o->graph;
    mpq_t weighted;
    mpq_init(weighted);
    kkb_unscale_cost(weighted, o->request->list->weighted_time, o->request->list->jobs);
    const kkb_node *saved =
        kkb_mul(g, kkb_sub(g, kkb_integer(g, 1), o->alpha), kkb_number(g, weighted));
    mpq_clear(weighted);
    return kkb_sub(g, kkb_number(g, cost), saved);
}

static void find_optimum(outcome *o, mpq_t bound)
{
    const kkb_jobs *jobs = o->request->list->jobs;
    mpz_t lower;
    mpq_t q;
    mpz_init(lower);
    mpq_init(q);
    bool is_spent = kkb_schedule_optimize(&o->schedule, lower, o->query->context->deadline);
    kkb_unscale_cost(q, lower, jobs);
    if (mpz_cmp(lower, o->schedule.cost) == 0) {
        o->figures[OPTIMUM] = at_alpha_points(o, q);
    } else {
        kkb_buffer best = {0};
        kkb_style up = {.digits = {6, false}, .rounding = KKB_UP};
        if (mpq_cmp(q, bound) > 0)
            mpq_swap(q, bound);
        kkb_unscale_cost(q, o->schedule.cost, jobs);
        bool printed =
            kkb_put_constant_cell(&best, o->graph, o->query->context, at_alpha_points(o, q), false,
                                  &up, &o->shortfall) == KKB_OK;
        kkb_error_set(&o->shortfall, KKB_UNDECIDED,
                      "the optimum was not proved within the budget: it lies between "
                      "lower_bound and %.400s, the best schedule found; %s",
                      printed ? best.data + 1 : "the cost of",
                      is_spent ? "raise --time-limit"
                               : "memory is the limit, so use fewer machines or jobs");
        kkb_buffer_clear(&best);
    }
    mpz_clear(lower);
    mpq_clear(q);
}

static void find_costs(outcome *o, const mpz_t m, bool is_shown)
{
    const kkb_list *list = o->request->list;
    kkb_error error;
    mpq_t cost;
    mpq_t bound;
    mpq_inits(cost, bound, NULL);
    kkb_cost_lower_bound(bound, list, m);
    kkb_status status = KKB_OK;
    if (o->is_random) {
        status = is_shown ? kkb_expected_cost(cost, list, o->machines, o->query->context->deadline,
                                              &error)
                          : KKB_UNDEFINED;
    } else {
        kkb_schedule_init(&o->schedule, list, o->machines);
        kkb_schedule_run(&o->schedule, 0);
        kkb_unscale_cost(cost, o->schedule.cost, list->jobs);
    }
    if (status == KKB_UNDECIDED)
        o->shortfall = error;
    if (o->request->optimal)
        find_optimum(o, bound);
    o->figures[COST] = status == KKB_OK ? at_alpha_points(o, cost) : NULL;
    o->figures[LOWER_BOUND] = at_alpha_points(o, bound);
    if (status == KKB_OK && mpz_sgn(list->weighted_time))
        o->figures[RATIO] = kkb_div(o->graph, o->figures[COST],
                                    o->figures[o->figures[OPTIMUM] ? OPTIMUM : LOWER_BOUND]);
    mpq_clears(cost, bound, NULL);
}

static bool is_for_people(kkb_format format)
{
    return format == KKB_TEXT || format == KKB_MARKDOWN || format == KKB_LATEX;
}

/* The guarantee's domain is that of m and alpha. After a failure there is nothing to clear. */
static kkb_status outcome_init(outcome *o, const kkb_schedule_request *request,
                               const kkb_query *query, const kkb_style *style,
                               const size_t *indices, kkb_error *error)
{
    const kkb_formula *formulas = query->chain.sides;
    const kkb_jobs *jobs = request->list->jobs;
    kkb_graph *g = kkb_graph_new(query->scope.graph);
    *o = (outcome){request,
                   query,
                   style,
                   g,
                   kkb_query_at(g, query, indices, formulas[ALPHA].value),
                   .is_random = mpq_sgn(jobs->delta) != 0};
    o->figures[JOBS] = kkb_integer(g, (long)jobs->count);
    o->figures[DELTA] = kkb_number(g, jobs->delta);
    o->figures[BOUND_OF_RATIO] = kkb_query_at(g, query, indices, formulas[GUARANTEE].value);
    kkb_signs ignored;
    kkb_status status =
        kkb_constant_sign(&ignored, g, query->context, o->figures[BOUND_OF_RATIO], error);
    mpq_srcptr m = kkb_number_of(kkb_query_at(g, query, indices, formulas[M].value));
    if (status != KKB_OK || !m) {
        kkb_graph_free(g);
        KKB_TRY(status);
        return KKB_FAIL(error, KKB_INVALID, "m must be written as a whole number");
    }
    o->machines = mpq_cmp_ui(m, jobs->count, 1) < 0 ? mpz_get_ui(mpq_numref(m)) : jobs->count;
    find_costs(o, mpq_numref(m), request->summary || is_for_people(style->format));
    return KKB_OK;
}

/* Returns the shortfall's status. */
static kkb_status outcome_clear(outcome *o, kkb_error *error)
{
    if (!o->is_random)
        kkb_schedule_clear(&o->schedule);
    kkb_graph_free(o->graph);
    if (o->shortfall.status != KKB_OK)
        *error = o->shortfall;
    return o->shortfall.status;
}

static void put_exactly(kkb_buffer *cells, const mpq_t q)
{
    kkb_cell_begin(cells, KKB_CELL_NUMBER);
    kkb_put_rational(cells, q);
    kkb_cell_end(cells);
}

static void put_figure(kkb_buffer *cells, const outcome *o, int figure, const kkb_style *style)
{
    const kkb_node *node = o->figures[figure];
    mpq_srcptr q = node ? kkb_number_of(node) : NULL;
    kkb_error ignored;
    if (q && (figure == JOBS ||
              (figure < RATIO && !o->request->rounds_times && kkb_rational_places(q) >= 0)))
        put_exactly(cells, q);
    else if (!node || kkb_put_constant_cell(cells, o->graph, o->query->context, node, false, style,
                                            &ignored) != KKB_OK)
        kkb_put_empty_cells(cells, 1);
}

static void put_interval(kkb_buffer *cells, const mpq_t q, const kkb_style *style)
{
    kkb_cell_begin(cells, KKB_CELL_MATH);
    for (int end = 0; end < 2; end++) {
        kkb_buffer number = {0};
        kkb_put_rounded_q(&number, q, style->digits, end ? KKB_UP : KKB_DOWN);
        kkb_put(cells, end ? ", " : "[");
        (style->format == KKB_LATEX ? kkb_put_latex_number : kkb_put)(cells, number.data);
        kkb_buffer_clear(&number);
    }
    kkb_put_char(cells, ']');
    kkb_cell_end(cells);
}

static void put_time(kkb_buffer *cells, const outcome *o, mpq_t scaled)
{
    mpq_set_den(scaled, o->request->list->jobs->time_scale);
    mpq_canonicalize(scaled);
    if (o->style->show == KKB_SHOW_INTERVAL) {
        put_interval(cells, scaled, o->style);
        return;
    }
    bool exactly = o->style->show == KKB_SHOW_EXACT;
    bool ends = (exactly || !o->request->rounds_times) && kkb_rational_places(scaled) >= 0;
    kkb_cell_begin(cells, exactly && !ends ? KKB_CELL_MATH : KKB_CELL_NUMBER);
    if (ends || exactly)
        kkb_put_rational(cells, scaled);
    else
        kkb_put_rounded_q(cells, scaled, o->style->digits, o->style->rounding);
    kkb_cell_end(cells);
}

/* Where times are random, only the order of the jobs is known beforehand. */
static void put_job(kkb_worker *worker, const outcome *o, size_t index, mpq_t scratch)
{
    const kkb_list *list = o->request->list;
    const kkb_placement *placement = o->is_random ? NULL : &o->schedule.placements[index];
    const kkb_task *task = placement ? placement->task : &list->tasks[index];
    kkb_buffer *cells = &worker->cells;
    kkb_begin_row(worker);
    kkb_put_cell(cells, KKB_CELL_TEXT, list->jobs->names.data + task->job->name);
    if (!placement) {
        kkb_put_empty_cells(cells, 3);
        return;
    }
    mpq_set_ui(scratch, placement->machine + 1, 1);
    put_exactly(cells, scratch);
    mpq_set_num(scratch, placement->start);
    put_time(cells, o, scratch);
    mpz_add(mpq_numref(scratch), placement->start, task->p);
    put_time(cells, o, scratch);
}

static void put_rounding_note(kkb_buffer *note, const kkb_style *style)
{
    if (style->show == KKB_SHOW_VALUE) {
        kkb_put(note, "Values that are not exact are ");
        kkb_put_rounding(note, style->digits, style->rounding);
        kkb_put_char(note, '.');
    } else {
        kkb_put(note, style->show == KKB_SHOW_EXACT ? "Values are exact."
                                                    : "Each interval holds the true value.");
    }
}

/* A table of one schedule carries the summary as its note. */
static void set_summary_note(kkb_table *table, const outcome *o)
{
    kkb_buffer note = {0};
    kkb_buffer cell = {0};
    kkb_style plain = *o->style;
    plain.format = KKB_TEXT;
    kkb_put(&note, o->is_random           ? "WSEPT's order"
                   : !o->request->optimal ? "WSPT's schedule"
                   : o->figures[OPTIMUM]  ? "An optimal schedule; for WSPT"
                                          : "The best schedule found; for WSPT");
    for (int i = 0; i < FIGURES; i++) {
        put_figure(&cell, o, i, &plain);
        if (cell.data[1])
            kkb_put_format(&note, "%s %s = %s", i ? "," : ":", figure_names[i], cell.data + 1);
        kkb_buffer_truncate(&cell, 0);
    }
    kkb_put(&note, ". ");
    put_rounding_note(&note, o->style);
    kkb_table_set_note(table, note.data);
    kkb_buffer_clear(&note);
    kkb_buffer_clear(&cell);
}

/* False if their text is past the limit. */
static bool put_jobs(kkb_worker *worker, const outcome *o, size_t count)
{
    size_t most = worker->cells.length + KKB_MAX_SCHEDULE_BYTES;
    mpq_t scratch;
    mpq_init(scratch);
    for (size_t i = 0; i < count && worker->cells.length <= most; i++)
        put_job(worker, o, i, scratch);
    mpq_clear(scratch);
    return worker->cells.length <= most;
}

static kkb_status produce(kkb_worker *worker, kkb_error *error)
{
    const kkb_schedule_request *request = worker->rows->request;
    outcome o;
    KKB_TRY(outcome_init(&o, request, worker->query, worker->style, worker->indices, error));
    if (request->summary) {
        kkb_begin_row(worker);
        for (int i = 0; i < FIGURES; i++)
            put_figure(&worker->cells, &o, i, worker->style);
    } else if (!put_jobs(worker, &o, request->list->count)) {
        outcome_clear(&o, error);
        return KKB_FAIL(error, KKB_LIMIT,
                        "the schedule's text is past the limit of %d MiB; ask for fewer digits, or "
                        "for --summary",
                        KKB_MAX_SCHEDULE_BYTES >> 20);
    } else if (worker->query->rows == 1) { /* so this is the only thread */
        set_summary_note(worker->rows->table, &o);
    }
    return kkb_tally_outcome(worker, outcome_clear(&o, error), NULL, error);
}

static kkb_status draw(kkb_output *output, const kkb_query *query, const kkb_style *style,
                       const kkb_schedule_request *request, kkb_error *error)
{
    if (query->rows > 1 || request->summary || mpq_sgn(request->list->jobs->delta))
        return KKB_FAIL(error, KKB_INVALID,
                        "a Gantt chart shows one schedule: it needs one m, fixed "
                        "processing times, and no --summary");
    outcome o;
    kkb_buffer text = {0};
    KKB_TRY(outcome_init(&o, request, query, style, (size_t[KKB_MAX_VARIABLES]){0}, error));
    kkb_status status =
        kkb_put_gantt(&text, &o.schedule, request->list->jobs, request->picture, error);
    if (status == KKB_OK)
        status = kkb_output_write(output, &text, error);
    kkb_buffer_clear(&text);
    kkb_error ignored;
    kkb_status shortfall = outcome_clear(&o, status == KKB_OK ? error : &ignored);
    return status == KKB_OK ? shortfall : status;
}

kkb_status kkb_report_schedule(kkb_output *output, const kkb_query *query, const kkb_style *style,
                               const kkb_schedule_request *request, kkb_buffer *warnings,
                               kkb_error *error)
{
    static const char *const job_columns[] = {"job", "machine", "start", "completion"};
    if (request->optimal && mpq_sgn(request->list->jobs->delta))
        return KKB_FAIL(error, KKB_INVALID,
                        "--optimal needs fixed processing times; remove it, or the variances and "
                        "distributions");
    if (request->draws)
        return draw(output, query, style, request, error);
    kkb_rows rows = {query, style, -1, 1, .produce = produce, .request = request};
    kkb_rows_begin(&rows, output);
    for (size_t i = 0; i < (request->summary ? FIGURES : KKB_COUNT(job_columns)); i++)
        kkb_table_add_column(rows.table, (request->summary ? figure_names : job_columns)[i],
                             request->summary && i == DELTA ? "\\Delta" : NULL,
                             !request->summary && !i);
    kkb_buffer note = {0};
    put_rounding_note(&note, style);
    kkb_table_set_note(rows.table, note.data);
    kkb_buffer_clear(&note);
    return kkb_rows_run(&rows, warnings, error);
}
