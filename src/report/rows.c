#include "report/rows.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "formula/print.h"
#include "report/parameter.h"

typedef struct {
    const kkb_rows *rows;
    kkb_tally tally;
    size_t done, total;
} run;

typedef struct {
    kkb_worker worker;
    run *shared;
} thread;

void kkb_rows_add_variable(kkb_rows *rows, const kkb_node *variable)
{
    kkb_buffer math = {0};
    kkb_put_formula(&math, variable, KKB_AS_LATEX);
    kkb_table_add_column(rows->table, variable->data, kkb_buffer_text(&math), false);
    kkb_buffer_clear(&math);
}

void kkb_rows_begin(kkb_rows *rows, kkb_output *output)
{
    kkb_format format = rows->style->format;
    rows->table = kkb_table_new(output, format);
    for (size_t i = 0; i < rows->query->range_count; i++) {
        if ((int)i == rows->pivot)
            continue;
        kkb_rows_add_variable(rows, rows->query->bound.items[i]);
        if (format == KKB_CSV || format == KKB_TSV)
            rows->places[i] = kkb_parameter_places(rows->query, i);
    }
}

void kkb_begin_row(kkb_worker *worker)
{
    for (size_t i = 0; i < worker->query->range_count; i++)
        if ((int)i != worker->rows->pivot)
            kkb_put_parameter(&worker->cells, worker->query, i, worker->indices[i],
                              worker->style->format, worker->rows->places[i]);
}

void kkb_put_empty_cells(kkb_buffer *cells, size_t count)
{
    while (count--)
        kkb_put_cell(cells, KKB_CELL_EMPTY, "");
}

static void say_where(kkb_error *error, const kkb_worker *worker, const kkb_formula *blamed)
{
    if (blamed)
        kkb_query_blame(error, worker->query, blamed, worker->indices);
    if (worker->query->rows == 1)
        return;
    kkb_buffer where = {0};
    kkb_put_bindings(&where, worker->query, worker->indices);
    kkb_error_prefix(error, "at %.200s: ", kkb_buffer_text(&where));
    kkb_buffer_clear(&where);
}

kkb_status kkb_tally_outcome(kkb_worker *worker, kkb_status status, const kkb_formula *blamed,
                             kkb_error *error)
{
    kkb_tally *tally = &worker->tally;
    if (status == KKB_OK) {
        tally->answered++;
    } else if (status == KKB_UNDEFINED || status == KKB_UNDECIDED) {
        kkb_misses *misses = status == KKB_UNDEFINED ? &tally->undefined : &tally->undecided;
        if (!misses->count++) {
            say_where(error, worker, blamed);
            misses->first = *error;
        }
    } else {
        say_where(error, worker, blamed);
        return status;
    }
    return KKB_OK;
}

static void *start(void *shared)
{
    thread *t = kkb_allocate(1, sizeof *t);
    t->shared = shared;
    const kkb_rows *rows = t->shared->rows;
    t->worker.rows = rows;
    t->worker.query = rows->query;
    t->worker.style = rows->style;
    t->worker.own = rows->start ? rows->start(rows) : NULL;
    return t;
}

static void stop(void *state)
{
    kkb_worker *worker = &((thread *)state)->worker;
    if (worker->rows->stop)
        worker->rows->stop(worker->own);
    kkb_buffer_clear(&worker->cells);
    free(state);
}

/* Adds `steps` to the indices, as to the digits of a number. */
static void advance(kkb_worker *worker, size_t steps)
{
    for (size_t i = worker->query->range_count; steps && i-- > 0;) {
        size_t count = worker->query->ranges[i].count;
        size_t sum = worker->indices[i] + steps;
        if ((int)i == worker->rows->pivot)
            continue;
        worker->indices[i] = sum < count ? sum : sum % count;
        steps = sum < count ? 0 : sum / count;
    }
}

static kkb_status produce(void *state, size_t first, size_t count, kkb_error *error)
{
    kkb_worker *worker = &((thread *)state)->worker;
    kkb_query_indices(worker->indices, worker->query, 0);
    worker->produced += count;
    for (size_t i = 0; i < count; i++) {
        advance(worker, i ? 1 : first);
        KKB_TRY(worker->rows->produce(worker, error));
    }
    return KKB_OK;
}

/* A chunk's length is set before it is known how long its values are. */
static bool is_full(const void *state)
{
    enum { FULL_BYTES = 4 << 20 };
    return ((const thread *)state)->worker.cells.length > FULL_BYTES;
}

static void move_misses(kkb_misses *total, kkb_misses *own)
{
    if (own->count && !total->count)
        total->first = own->first;
    total->count += own->count;
    own->count = 0;
}

static kkb_status consume(void *state, kkb_error *error)
{
    kkb_worker *worker = &((thread *)state)->worker;
    run *r = ((thread *)state)->shared;
    r->tally.answered += worker->tally.answered;
    r->tally.remarks |= worker->tally.remarks;
    worker->tally.answered = 0;
    move_misses(&r->tally.undefined, &worker->tally.undefined);
    move_misses(&r->tally.undecided, &worker->tally.undecided);
    r->done += worker->produced;
    worker->produced = 0;
    if (worker->style->progress)
        worker->style->progress(r->done, r->total);
    kkb_status status = kkb_table_add_rows(r->rows->table, &worker->cells, error);
    kkb_buffer_truncate(&worker->cells, 0);
    return status;
}

static void put_warnings(kkb_buffer *out, const kkb_tally *tally)
{
    static const char *const remarks[] = {
        ("an optimum lies at an open end, a jump or a hole, so it may be approached but not "
         "attained"),
        "the optimum is taken on a whole region; one point of it is shown",
        "the formula is undefined on part of the domain, which was left out",
        "where there is no row, it is proved that there is no root",
        "where no closed form was found, the digits are shown",
        "roots that lie close together have more digits, to keep them apart",
        ("an estimate lies too near a rounding boundary to be rounded with certainty; it is on the "
         "safe side, and may be one unit past the correctly rounded value"),
        ("several places tie to far more digits than are shown, but it is not proved that each is "
         "exactly optimal"),
        "a result that cannot be told from 0 has no significant digit, so it has decimal places",
        ("the optimum may also be taken elsewhere, as along a curve or in every period; one "
         "certified place is shown")};
    size_t empty = tally->undefined.count;
    if (empty)
        kkb_put_format(out, "warning: %zu %s outside the domain and left empty; the first is %s\n",
                       empty, empty == 1 ? "value is" : "values are",
                       tally->undefined.first.message);
    for (unsigned i = 0; i < KKB_COUNT(remarks); i++)
        if (tally->remarks & 1U << i)
            kkb_put_format(out, "note: %s\n", remarks[i]);
}

static kkb_status conclude(const run *r, kkb_buffer *warnings, kkb_error *error)
{
    const kkb_tally *tally = &r->tally;
    if (!tally->answered && !tally->undecided.count) {
        *error = tally->undefined.first;
        return KKB_UNDEFINED;
    }
    KKB_TRY(kkb_table_finish(r->rows->table, error));
    put_warnings(warnings, tally);
    if (!tally->undecided.count)
        return KKB_OK;
    *error = tally->undecided.first;
    if (tally->undecided.count > 1)
        kkb_error_prefix(error, "%zu results are undecided; the first is ", tally->undecided.count);
    return KKB_UNDECIDED;
}

kkb_status kkb_rows_run(kkb_rows *rows, kkb_buffer *warnings, kkb_error *error)
{
    const kkb_query *query = rows->query;
    run r = {.rows = rows,
             .total = query->rows / (rows->pivot < 0 ? 1 : query->ranges[rows->pivot].count)};
    kkb_pipeline pipeline = {&r, start, stop, produce, consume, is_full};
    kkb_status status =
        kkb_run_pipeline(&pipeline, r.total, rows->chunk, rows->style->threads, error);
    if (status == KKB_OK)
        status = conclude(&r, warnings, error);
    kkb_table_free(rows->table);
    return status;
}
