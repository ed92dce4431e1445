/* The table of roots. */
#include "formula/build.h"
#include "report/enclosure.h"
#include "solve/exact/settle.h"
#include "solve/search.h"

/* Whether x, rounded outward, stays clear of a neighbour on the side that `mode` names. */
static bool stays_clear(const kkb_root *x, const kkb_root *neighbour, kkb_digits digits,
                        kkb_rounding mode)
{
    kkb_decimal end;
    mpq_t q;
    kkb_decimal_init(&end);
    mpq_init(q);
    bool clear = kkb_decimal_set_fr(&end, mode == KKB_UP ? x->range.hi : x->range.lo, digits, mode);
    kkb_decimal_get_q(q, &end);
    clear &= mode == KKB_UP ? mpfr_cmp_q(neighbour->range.lo, q) > 0
                            : mpfr_cmp_q(neighbour->range.hi, q) < 0;
    mpq_clear(q);
    kkb_decimal_clear(&end);
    return clear;
}

/* `certified` speaks of the printed interval, which must hold no other root. */
static bool is_isolated(const kkb_roots *roots, size_t i, kkb_digits digits)
{
    const kkb_root *x = &roots->items[i];
    return x->is_certified && (!i || stays_clear(x, x - 1, digits, KKB_DOWN)) &&
           (i + 1 == roots->count || stays_clear(x, x + 1, digits, KKB_UP));
}

static bool needs_more_digits(const kkb_roots *roots, kkb_digits digits)
{
    for (size_t i = 1; i < roots->count; i++) {
        const kkb_root *x = &roots->items[i];
        if (x->is_certified && x[-1].is_certified &&
            !(stays_clear(x, x - 1, digits, KKB_DOWN) && stays_clear(x - 1, x, digits, KKB_UP)))
            return true;
    }
    return false;
}

static kkb_status explain_undecided(const kkb_roots *roots, kkb_error *error)
{
    const char *obstacle = roots->obstacle.text;
    return KKB_FAIL(
        error, KKB_UNDECIDED,
        "an undecided row may hold any number of roots: the search met %s; %snarrow the "
        "domain, or simplify the formula",
        obstacle[0] ? obstacle : "roots too close to part, or a place where diff is not taken",
        kkb_time_advice(roots->was_short));
}

/* KKB_UNDECIDED unless all are certified. */
static kkb_status put_rows(kkb_worker *worker, kkb_graph *graph, const kkb_roots *roots,
                           kkb_error *error)
{
    bool is_integer = worker->query->domains.items[0]->tag & KKB_INTEGERS;
    bool all = true;
    for (size_t i = 0; i < roots->count; i++) {
        kkb_enclosure x = {&roots->items[i].range, roots->items[i].exact, is_integer};
        bool is_certified = is_isolated(roots, i, worker->style->digits);
        kkb_begin_row(worker);
        if (is_certified)
            KKB_TRY(kkb_put_estimate(worker, graph, x, worker->style->rounding, error));
        else
            kkb_put_empty_cells(&worker->cells, 1);
        kkb_put_bounds(worker, graph, x);
        kkb_put_cell(&worker->cells, KKB_CELL_TEXT, is_certified ? "certified" : "undecided");
        all &= is_certified;
    }
    worker->tally.remarks |= roots->count ? 0U : KKB_REMARK_NO_ROOT;
    return all ? KKB_OK : explain_undecided(roots, error);
}

static kkb_status find(kkb_roots *roots, kkb_graph *graph, const kkb_worker *worker,
                       kkb_error *error)
{
    const kkb_query *query = worker->query;
    const kkb_formula *sides = query->chain.sides;
    const kkb_node *node =
        query->chain.count > 1 ? kkb_sub(graph, sides[0].value, sides[1].value) : sides[0].value;
    kkb_goal goal = {.bits = kkb_search_bits(worker->style),
                     .is_relative = worker->style->digits.significant};
    kkb_roots_clear(roots);
    node = kkb_query_at(graph, query, worker->indices, node);
    const kkb_node *domain = kkb_query_at(graph, query, worker->indices, query->domains.items[0]);
    KKB_TRY(kkb_find_roots(roots, graph, query->context, node, domain, goal, error));
    bool is_settled = true;
    for (size_t i = 0; i < roots->count; i++) {
        const kkb_root *x = &roots->items[i];
        is_settled &= x->is_certified &&
                      !kkb_needs_exact((kkb_enclosure){&x->range, x->exact, false}, worker->style);
    }
    if (!is_settled)
        kkb_settle_roots(roots, graph, query->context, node, domain, goal);
    return KKB_OK;
}

static kkb_status produce(kkb_worker *worker, kkb_error *error)
{
    enum { MOST_TRIES = 6 };
    const kkb_style *asked = worker->style;
    kkb_style style = *asked;
    kkb_graph *graph = kkb_graph_new(worker->query->scope.graph);
    kkb_roots roots = {0};
    worker->style = &style;
    kkb_status status = find(&roots, graph, worker, error);
    for (int i = 0; i < MOST_TRIES && status == KKB_OK && needs_more_digits(&roots, style.digits);
         i++) {
        style.digits.count += 10L << i;
        worker->tally.remarks |= KKB_REMARK_MORE_DIGITS;
        status = find(&roots, graph, worker, error);
    }
    if (status == KKB_OK) {
        status = put_rows(worker, graph, &roots, error);
    } else if (status == KKB_UNDEFINED || status == KKB_UNDECIDED) {
        kkb_begin_row(worker);
        kkb_put_empty_cells(&worker->cells, 4);
    }
    worker->style = asked;
    kkb_roots_clear(&roots);
    kkb_graph_free(graph);
    return kkb_tally_outcome(worker, status, NULL, error);
}

kkb_status kkb_report_roots(kkb_output *output, const kkb_query *query, const kkb_style *style,
                            kkb_buffer *warnings, kkb_error *error)
{
    const kkb_chain *chain = &query->chain;
    if (chain->count > 2 || (chain->count == 2 && chain->relations[0] != KKB_ZERO))
        return KKB_FAIL_AT(error, chain->sides[0].span, chain->sides[0].span.end,
                           "root takes one equation, A = B");
    if (query->domains.count != 1)
        return KKB_FAIL(error, KKB_INVALID,
                        "root searches over one variable, but %zu have no value; give "
                        "one a domain with --over, and each other one a value",
                        query->domains.count);
    kkb_rows rows = {query, style, -1, 1, .produce = produce};
    kkb_rows_begin(&rows, output);
    kkb_rows_add_variable(&rows, query->domains.items[0]->args[0]);
    kkb_add_bound_columns(&rows, "root");
    kkb_table_add_column(rows.table, "status", NULL, true);
    return kkb_rows_run(&rows, warnings, error);
}
