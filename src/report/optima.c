/* The table of optima: a row for each optimizer. */
#include "report/enclosure.h"
#include "solve/exact/settle.h"
#include "solve/reduce/find.h"
#include "solve/search.h"

static kkb_status put_coordinates(kkb_worker *worker, const kkb_graph *graph,
                                  const kkb_optimizer *optimizer, kkb_error *error)
{
    const kkb_nodes *domains = &worker->query->domains;
    for (size_t i = 0; i < domains->count; i++) {
        const kkb_coordinate *x = &optimizer->at[i];
        if (x->is_irrelevant)
            kkb_put_empty_cells(&worker->cells, 1);
        else if (x->infinite)
            kkb_put_cell(&worker->cells, KKB_CELL_NUMBER, x->infinite > 0 ? "inf" : "-inf");
        else
            KKB_TRY(kkb_put_estimate(
                worker, graph,
                (kkb_enclosure){&x->range, x->exact, domains->items[i]->tag & KKB_INTEGERS},
                KKB_NEAREST, error));
    }
    return KKB_OK;
}

static kkb_status put_certified(kkb_worker *worker, const kkb_graph *graph,
                                const kkb_optimum *optimum, kkb_error *error)
{
    kkb_enclosure value = {&optimum->value, optimum->exact, false};
    for (size_t i = 0; i < optimum->count; i++) {
        kkb_begin_row(worker);
        KKB_TRY(kkb_put_estimate(worker, graph, value, worker->style->rounding, error));
        kkb_put_bounds(worker, graph, value);
        KKB_TRY(put_coordinates(worker, graph, &optimum->optimizers[i], error));
        kkb_put_cell(&worker->cells, KKB_CELL_TEXT, "certified");
    }
    worker->tally.remarks |= (optimum->may_be_unattained ? KKB_REMARK_UNATTAINED : 0U) |
                             (optimum->has_plateau ? KKB_REMARK_PLATEAU : 0U) |
                             (optimum->may_have_rivals ? KKB_REMARK_RIVALS : 0U) |
                             (optimum->has_others ? KKB_REMARK_OTHERS : 0U);
    return KKB_OK;
}

/* Only what is known gets digits. */
static kkb_status put_uncertified(kkb_worker *worker, const kkb_graph *graph,
                                  const kkb_optimum *optimum, bool minimize, kkb_error *error)
{
    kkb_buffer *cells = &worker->cells;
    kkb_enclosure value = {&optimum->value, optimum->is_value_known ? optimum->exact : NULL, false};
    kkb_begin_row(worker);
    if (optimum->outcome == KKB_UNBOUNDED) {
        for (int i = 0; i < 3; i++)
            kkb_put_cell(cells, KKB_CELL_NUMBER, minimize ? "-inf" : "inf");
    } else {
        if (optimum->is_value_known)
            KKB_TRY(kkb_put_estimate(worker, graph, value, worker->style->rounding, error));
        else
            kkb_put_empty_cells(cells, 1);
        kkb_put_bounds(worker, graph, value);
    }
    kkb_put_empty_cells(cells, worker->query->domains.count);
    kkb_put_cell(cells, KKB_CELL_TEXT,
                 optimum->outcome == KKB_UNBOUNDED ? "unbounded" : "undecided");
    return KKB_OK;
}

static kkb_status explain_open(const kkb_optimum *optimum, kkb_error *error)
{
    const kkb_obstacle *obstacle = &optimum->obstacle;
    if (optimum->is_blind)
        return kkb_fail_on_blind_spot(error);
    if (optimum->is_value_known)
        return KKB_FAIL(
            error, KKB_UNDECIDED,
            "the optimal value is certain, but its place is not%s%s; narrow the domain, "
            "or use maximum(...) or minimum(...) in 'kkbound eval'",
            kkb_obstacle_lead(obstacle), obstacle->text);
    return KKB_FAIL(error, KKB_UNDECIDED,
                    "the search did not close, so only lower and upper are certain%s%s; "
                    "%snarrow the domain, or ask for fewer digits",
                    kkb_obstacle_lead(obstacle), obstacle->text,
                    kkb_time_advice(optimum->was_short));
}

static bool needs_exact_places(const kkb_optimum *optimum, const kkb_worker *worker)
{
    size_t dimension = worker->query->domains.count;
    bool needs = optimum->outcome != KKB_CERTIFIED;
    for (size_t i = 0; i < optimum->count * dimension && worker->style->show == KKB_SHOW_EXACT; i++)
        needs |= !optimum->optimizers[i / dimension].at[i % dimension].exact;
    return needs;
}

/* Where all that is at stake is the note on a tie, its proof gets little work. */
static void settle(kkb_optimum *optimum, const kkb_worker *worker, kkb_graph *graph,
                   const kkb_node *node, const kkb_nodes *domains, kkb_goal goal)
{
    kkb_context context = *worker->query->context;
    goal.value_only = !needs_exact_places(optimum, worker);
    if (!goal.value_only ||
        kkb_needs_exact((kkb_enclosure){&optimum->value, optimum->exact, false}, worker->style))
        kkb_settle_optimum(optimum, graph, &context, node, domains, goal);
    if (goal.value_only && optimum->may_have_rivals) {
        context.sixteenths = 1;
        goal.value_only = false;
        kkb_settle_optimum(optimum, graph, &context, node, domains, goal);
    }
}

static kkb_status produce(kkb_worker *worker, kkb_error *error)
{
    bool minimize = *(const bool *)worker->rows->request;
    const kkb_query *query = worker->query;
    kkb_graph *graph = kkb_graph_new(query->scope.graph);
    kkb_nodes domains = {0};
    kkb_query_domains_at(&domains, graph, query, worker->indices);
    const kkb_node *node = kkb_query_at(graph, query, worker->indices, query->chain.sides[0].value);
    kkb_goal goal = {kkb_search_bits(worker->style), worker->style->digits.significant,
                     .minimize = minimize};
    kkb_optimum optimum;
    kkb_status status =
        kkb_find_optimum(&optimum, graph, query->context, node, &domains, goal, error);
    if (status == KKB_OK)
        settle(&optimum, worker, graph, node, &domains, goal);
    if (status == KKB_UNDEFINED) {
        kkb_begin_row(worker);
        kkb_put_empty_cells(&worker->cells, 4 + domains.count);
    } else if (status == KKB_OK && optimum.outcome == KKB_CERTIFIED) {
        status = put_certified(worker, graph, &optimum, error);
    } else if (status == KKB_OK || status == KKB_UNDECIDED) {
        if (put_uncertified(worker, graph, &optimum, minimize, error) != KKB_OK)
            status = KKB_LIMIT;
        if (status == KKB_OK && optimum.outcome == KKB_NOT_CLOSED)
            status = explain_open(&optimum, error);
    }
    worker->tally.remarks |= optimum.has_gaps ? KKB_REMARK_GAPS : 0U;
    kkb_optimum_clear(&optimum);
    kkb_nodes_clear(&domains);
    kkb_graph_free(graph);
    return kkb_tally_outcome(worker, status, NULL, error);
}

static kkb_status report(kkb_output *output, const kkb_query *query, const kkb_style *style,
                         bool minimize, kkb_buffer *warnings, kkb_error *error)
{
    if (!query->domains.count)
        return KKB_FAIL(error, KKB_INVALID,
                        "no variable is left to search over; name=RANGE gives a row for each "
                        "value, so to search one write --over 'x in [a, b]'");
    kkb_rows rows = {query, style, -1, 1, .produce = produce, .request = &minimize};
    kkb_rows_begin(&rows, output);
    kkb_table_add_column(rows.table, "value", NULL, false);
    kkb_add_bound_columns(&rows, minimize ? "global minimum" : "global maximum");
    for (size_t i = 0; i < query->domains.count; i++)
        kkb_rows_add_variable(&rows, query->domains.items[i]->args[0]);
    kkb_table_add_column(rows.table, "status", NULL, true);
    return kkb_rows_run(&rows, warnings, error);
}

kkb_status kkb_report_maxima(kkb_output *output, const kkb_query *query, const kkb_style *style,
                             kkb_buffer *warnings, kkb_error *error)
{
    return report(output, query, style, false, warnings, error);
}

kkb_status kkb_report_minima(kkb_output *output, const kkb_query *query, const kkb_style *style,
                             kkb_buffer *warnings, kkb_error *error)
{
    return report(output, query, style, true, warnings, error);
}
