/* The table of values: a column for each formula. */
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "eval/quick.h"
#include "formula/lower.h"
#include "formula/print.h"
#include "report/parameter.h"
#include "report/rows.h"

typedef struct {
    kkb_point *point; /* compiled once, for rows of words; NULL if each row must be lowered */
    kkb_quick *quick; /* tried first; may be NULL */
    bool is_integer;
    kkb_decimal scratch;
} column;

typedef struct {
    kkb_graph *graph;
    size_t count;
    column columns[];
} columns;

static void *start(const kkb_rows *rows)
{
    const kkb_query *query = rows->query;
    columns *all = kkb_allocate(1, sizeof *all + query->chain.count * sizeof(column));
    all->graph = kkb_graph_new(query->scope.graph);
    for (; all->count < query->chain.count; all->count++) {
        column *c = &all->columns[all->count];
        const kkb_formula *formula = &query->chain.sides[all->count];
        if (!formula->value->deferred)
            c->point =
                kkb_point_new(query->scope.graph, query->context, formula->value, &query->bound);
        c->is_integer = kkb_query_is_integer(query, formula, formula->read);
        if (rows->style->show == KKB_SHOW_VALUE &&
            !(c->is_integer && rows->style->digits.significant))
            c->quick = kkb_quick_new(all->graph, query->context,
                                     kkb_lower(all->graph, formula->value), &query->bound,
                                     c->is_integer ? (kkb_digits){0, false} : rows->style->digits,
                                     c->is_integer ? KKB_NEAREST : rows->style->rounding);
        kkb_decimal_init(&c->scratch);
    }
    return all;
}

static void stop(void *own)
{
    columns *all = own;
    for (size_t i = 0; i < all->count; i++) {
        kkb_point_free(all->columns[i].point);
        kkb_quick_free(all->columns[i].quick);
        kkb_decimal_clear(&all->columns[i].scratch);
    }
    kkb_graph_free(all->graph);
    free(all);
}

/* `words` is NULL unless the row's values are all words. */
static kkb_status put_certified(kkb_worker *worker, kkb_cell_kind *kind, column *c,
                                const kkb_formula *formula, const kkb_word *words, kkb_error *error)
{
    const kkb_query *query = worker->query;
    if (words && c->point) {
        for (size_t i = 0; i < query->range_count; i++)
            kkb_point_bind(c->point, i, words[i]);
        return kkb_put_value(&worker->cells, kind, c->point, c->is_integer, worker->style,
                             &c->scratch, error);
    }
    kkb_graph *graph = kkb_graph_new(query->scope.graph);
    kkb_point *point = kkb_point_new(
        graph, query->context, kkb_query_at(graph, query, worker->indices, formula->value), NULL);
    kkb_status status = kkb_put_value(&worker->cells, kind, point, c->is_integer, worker->style,
                                      &c->scratch, error);
    kkb_point_free(point);
    kkb_graph_free(graph);
    return status;
}

static kkb_status put_cell(kkb_worker *worker, column *c, const kkb_formula *formula,
                           kkb_error *error)
{
    kkb_buffer *cells = &worker->cells;
    kkb_word words[KKB_MAX_VARIABLES];
    bool has_words = kkb_query_words(words, worker->query, worker->indices);
    size_t begin = cells->length;
    kkb_cell_kind kind = KKB_CELL_NUMBER;
    kkb_status status = KKB_OK;
    kkb_cell_begin(cells, kind);
    if (!has_words || !c->quick || !kkb_quick_put(cells, c->quick, words))
        status = put_certified(worker, &kind, c, formula, has_words ? words : NULL, error);
    cells->data[begin] = (char)(status == KKB_OK ? kind : KKB_CELL_EMPTY);
    kkb_cell_end(cells);
    return kkb_tally_outcome(worker, status, formula, error);
}

static kkb_status refuse_row(kkb_error *error)
{
    return KKB_FAIL(error, KKB_LIMIT,
                    "a row is past the limit of %d columns or %d MiB; pivot on a shorter range, or "
                    "ask for fewer digits",
                    KKB_MAX_COLUMNS, KKB_MAX_ROW_BYTES >> 20);
}

static kkb_status produce(kkb_worker *worker, kkb_error *error)
{
    columns *all = worker->own;
    int pivot = worker->rows->pivot;
    size_t begin = worker->cells.length;
    kkb_begin_row(worker);
    for (size_t i = 0; i < all->count; i++) {
        for (size_t j = 0; j < (pivot < 0 ? 1 : worker->query->ranges[pivot].count); j++) {
            if (pivot >= 0)
                worker->indices[pivot] = j;
            KKB_TRY(put_cell(worker, &all->columns[i], &worker->query->chain.sides[i], error));
            if (worker->cells.length - begin > KKB_MAX_ROW_BYTES)
                return refuse_row(error);
        }
    }
    return KKB_OK;
}

/* "Delta=0.25", after the formula if there are several. */
static void put_pivot_heading(kkb_buffer *out, const kkb_rows *rows, size_t index, bool latex)
{
    kkb_buffer cell = {0};
    kkb_put_parameter(&cell, rows->query, (size_t)rows->pivot, index, latex ? KKB_LATEX : KKB_TEXT,
                      0);
    if (rows->query->chain.count == 1)
        kkb_buffer_truncate(out, 0);
    else
        kkb_put(out, latex ? ",\\ " : " ");
    kkb_put_formula(out, rows->query->bound.items[rows->pivot], latex ? KKB_AS_LATEX : KKB_AS_TEXT);
    kkb_put_format(out, "=%s", cell.data + 1);
    kkb_buffer_clear(&cell);
}

static void add_column(kkb_rows *rows, const kkb_formula *formula, size_t pivot_index)
{
    kkb_buffer name = {0};
    kkb_buffer math = {0};
    kkb_put_bytes(&name, formula->span.begin, kkb_span_length(formula->span));
    kkb_put_formula(&math, formula->read, KKB_AS_SYMBOLS);
    if (rows->pivot >= 0) {
        put_pivot_heading(&name, rows, pivot_index, false);
        put_pivot_heading(&math, rows, pivot_index, true);
    }
    kkb_table_add_column(rows->table, kkb_buffer_text(&name), kkb_buffer_text(&math), false);
    kkb_buffer_clear(&name);
    kkb_buffer_clear(&math);
}

static void set_note(kkb_rows *rows)
{
    const kkb_style *style = rows->style;
    const kkb_formula *first = &rows->query->chain.sides[0];
    kkb_buffer note = {0};
    kkb_put(&note, "Values");
    if (rows->pivot >= 0 && rows->query->chain.count == 1) {
        kkb_put(&note, " of ");
        kkb_put_one_line(&note, first->span.begin, first->span.end);
    }
    kkb_put(&note, style->show == KKB_SHOW_EXACT ? " are exact" : " are ");
    if (style->show == KKB_SHOW_INTERVAL)
        kkb_put(&note, "rounded down, and ");
    if (style->show != KKB_SHOW_EXACT)
        kkb_put_rounding(&note, style->digits,
                         style->show == KKB_SHOW_INTERVAL ? KKB_UP : style->rounding);
    kkb_put_char(&note, '.');
    kkb_table_set_note(rows->table, kkb_buffer_text(&note));
    kkb_buffer_clear(&note);
}

/* About a millisecond's work, but small enough that a short table is shared out too. */
static size_t chunk_for(const kkb_query *query, const kkb_style *style, size_t cells)
{
    for (size_t i = 0; i < query->chain.count; i++)
        if (query->chain.sides[i].value->binders)
            return 1;
    return 1 + 200000 / KKB_MAX(cells * (size_t)(style->digits.count + 30), 1U);
}

kkb_status kkb_report_values(kkb_output *output, const kkb_query *query, const kkb_style *style,
                             kkb_buffer *warnings, kkb_error *error)
{
    kkb_rows rows = {
        query,          style,        style->pivot ? kkb_query_find_range(query, style->pivot) : -1,
        .start = start, .stop = stop, .produce = produce};
    if (style->pivot && rows.pivot < 0)
        return KKB_FAIL(error, KKB_INVALID,
                        "cannot pivot on %.64s, which has no values; name a "
                        "variable that has a range",
                        style->pivot);
    size_t across = rows.pivot < 0 ? 1 : query->ranges[rows.pivot].count;
    size_t cells = across * query->chain.count;
    if (cells > KKB_MAX_COLUMNS || cells * (size_t)style->digits.count > KKB_MAX_ROW_BYTES)
        return refuse_row(error);
    rows.chunk = chunk_for(query, style, cells);
    kkb_rows_begin(&rows, output);
    for (size_t i = 0; i < cells; i++)
        add_column(&rows, &query->chain.sides[i / across], i % across);
    set_note(&rows);
    return kkb_rows_run(&rows, warnings, error);
}

kkb_status kkb_report_value(kkb_buffer *out, const kkb_query *query, const kkb_style *style,
                            kkb_error *error)
{
    const size_t indices[KKB_MAX_VARIABLES] = {0};
    const kkb_formula *formula = &query->chain.sides[0];
    kkb_graph *graph = kkb_graph_new(query->scope.graph);
    kkb_buffer cell = {0};
    kkb_status status = kkb_put_constant_cell(
        &cell, graph, query->context, kkb_query_at(graph, query, indices, formula->value),
        kkb_query_is_integer(query, formula, formula->read), style, error);
    if (status != KKB_OK)
        kkb_query_blame(error, query, formula, indices);
    else if (style->format == KKB_LATEX && cell.data[0] == KKB_CELL_NUMBER)
        kkb_put_latex_number(out, cell.data + 1);
    else if (style->format == KKB_JSON && style->show == KKB_SHOW_EXACT &&
             cell.data[0] != KKB_CELL_NUMBER)
        kkb_put_format(out, "\"%s\"", cell.data + 1); /* a closed form needs no escapes */
    else
        kkb_put(out, cell.data + 1);
    kkb_buffer_clear(&cell);
    kkb_graph_free(graph);
    return status;
}
