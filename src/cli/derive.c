#include "solve/exact/derive.h"

#include "cli/cli.h"
#include "formula/print.h"

static kkb_status check_query(const kkb_query *query, kkb_error *error)
{
    for (size_t i = 0; i < query->range_count; i++)
        if (query->ranges[i].count > 1)
            return KKB_FAIL_AT(error, query->ranges[i].span, query->ranges[i].span.begin,
                               "derive takes one value for each variable; give its parameter a "
                               "domain with --over");
    if (query->domains.count != 1)
        return KKB_FAIL(error, KKB_INVALID,
                        "derive needs one variable without a value, but there are %zu; %s",
                        query->domains.count,
                        query->domains.count ? "give the others a value each"
                                             : "use 'kkbound eval --show exact' for a number");
    const kkb_node *domain = query->domains.items[0];
    if (domain->tag & KKB_INTEGERS)
        return KKB_FAIL(error, KKB_INVALID,
                        "derive needs a real parameter, but %s is an integer; give it a value, or "
                        "prove a formula of your own with 'kkbound check'",
                        (const char *)domain->args[0]->data);
    return KKB_OK;
}

static kkb_status derive(cli_session *session, const kkb_query *query)
{
    const size_t indices[KKB_MAX_VARIABLES] = {0};
    kkb_graph *graph = query->scope.graph;
    const kkb_node *node = kkb_query_at(graph, query, indices, query->chain.sides[0].value);
    const kkb_node *domain = kkb_query_at(graph, query, indices, query->domains.items[0]);
    const kkb_node *form;
    KKB_TRY(kkb_check_size(node, &session->error));
    KKB_TRY(kkb_derive(&form, graph, query->context, node, domain, &session->error));
    kkb_format format = session->options.style.format;
    kkb_buffer line = {0};
    kkb_put(&line, format == KKB_JSON ? "\"" : "");
    kkb_put_pieces(&line, form, format == KKB_LATEX ? KKB_AS_LATEX : KKB_AS_TEXT);
    kkb_put(&line, format == KKB_JSON ? "\"\n" : "\n");
    kkb_status status = kkb_output_write(&session->output, &line, &session->error);
    kkb_buffer_clear(&line);
    return status;
}

kkb_status cli_derive(cli_session *session)
{
    KKB_TRY(cli_choose_format(session));
    kkb_query query;
    kkb_status status = cli_read_query(&query, session, CLI_ONE_FORMULA, KKB_SEARCHED);
    if (status == KKB_OK)
        status = check_query(&query, &session->error);
    if (status == KKB_OK)
        status = derive(session, &query);
    kkb_query_clear(&query);
    return status;
}
