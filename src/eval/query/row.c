/* One row of a query's grid. */
#include "eval/query/query.h"
#include "formula/build.h"
#include "formula/lower.h"
#include "formula/print.h"

void kkb_query_indices(size_t *indices, const kkb_query *query, size_t row)
{
    for (size_t i = query->range_count; i-- > 0;) {
        indices[i] = row % query->ranges[i].count;
        row /= query->ranges[i].count;
    }
}

bool kkb_query_words(kkb_word *values, const kkb_query *query, const size_t *indices)
{
    for (size_t i = 0; i < query->range_count; i++)
        if (!kkb_range_word(&values[i], &query->ranges[i], indices[i]))
            return false;
    return true;
}

const kkb_node *kkb_query_at(kkb_graph *graph, const kkb_query *query, const size_t *indices,
                             const kkb_node *node)
{
    const kkb_node *values[KKB_MAX_VARIABLES];
    for (size_t i = 0; i < query->range_count; i++)
        values[i] = kkb_range_value(graph, query->context, &query->ranges[i], indices[i]);
    return kkb_lower(graph,
                     kkb_substitute(graph, node, query->bound.items, values, query->range_count));
}

void kkb_query_domains_at(kkb_nodes *out, kkb_graph *graph, const kkb_query *query,
                          const size_t *indices)
{
    for (size_t i = 0; i < query->domains.count; i++)
        kkb_nodes_push(out, kkb_query_at(graph, query, indices, query->domains.items[i]));
}

void kkb_put_bindings(kkb_buffer *out, const kkb_query *query, const size_t *indices)
{
    kkb_graph *graph = kkb_graph_new(query->scope.graph);
    for (size_t i = 0; i < query->range_count; i++) {
        kkb_put_format(out, "%s%s = ", i ? ", " : "", (const char *)query->bound.items[i]->data);
        kkb_put_formula(out, kkb_range_value(graph, query->context, &query->ranges[i], indices[i]),
                        KKB_AS_COMPACT_TEXT);
    }
    kkb_graph_free(graph);
}

static bool is_culprit(const kkb_error *error, const kkb_query *query, const kkb_node *read,
                       const size_t *indices)
{
    kkb_graph *graph = kkb_graph_new(query->scope.graph);
    kkb_error ignored;
    const kkb_node *part;
    bool alike =
        kkb_expand(&part, graph, read, &ignored) == KKB_OK &&
        kkb_fails_alike(graph, query->context, kkb_query_at(graph, query, indices, part), error);
    kkb_graph_free(graph);
    return alike;
}

void kkb_query_blame(kkb_error *error, const kkb_query *query, const kkb_formula *formula,
                     const size_t *indices)
{
    enum { MOST_TRIES = 200 };
    const char *place = formula->span.begin;
    for (size_t i = 0; i < formula->place_count && i < MOST_TRIES; i++) {
        const kkb_node *read = formula->places[i].read;
        /* A search is too slow to run again, and is the likeliest cause. */
        if (kkb_is_binder(read) || is_culprit(error, query, read, indices)) {
            place = formula->places[i].at;
            break;
        }
    }
    kkb_error_locate(error, formula->span, place);
}
