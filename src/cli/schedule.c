/* The commands schedule and instance. They take their formulas from the paper's sheet by name, and
   no user's definition hides those. */
#include <string.h>

#include "base/file.h"
#include "base/memory.h"
#include "cli/cli.h"
#include "formula/build.h"
#include "formula/print.h"
#include "report/schedules.h"

typedef struct {
    kkb_query query;
    kkb_definitions paper;
    kkb_buffer texts[3];
    const char *file;
    const char *alpha; /* the variable, or its default */
} problem;

static void problem_clear(problem *p)
{
    kkb_query_clear(&p->query);
    for (size_t i = 0; i < KKB_COUNT(p->texts); i++)
        kkb_buffer_clear(&p->texts[i]);
}

/* What the value lacks, or NULL. An alpha too near an end to tell is left to the paper's domain. */
static const char *fault_of(kkb_graph *g, const kkb_context *context, const kkb_node *value,
                            bool is_m, bool is_worst_case)
{
    mpq_srcptr q = kkb_number_of(value);
    if (is_m && !q)
        return "m, the number of machines, must be written as a whole number";
    if (is_m)
        return kkb_rational_is_integer(q) && mpq_sgn(q) > 0
                   ? NULL
                   : "m, the number of machines, must be a whole number of at least 1";
    const kkb_node *one = kkb_integer(g, 1);
    bool is_high = kkb_constant_is(g, context, kkb_sub(g, value, one), KKB_POSITIVE);
    if (!is_worst_case)
        return is_high || kkb_constant_is(g, context, value, KKB_NONPOSITIVE)
                   ? "alpha must be in (0, 1]"
                   : NULL;
    const kkb_node *half = kkb_div(g, one, kkb_integer(g, 2));
    return is_high || kkb_constant_is(g, context, kkb_sub(g, value, half), KKB_NEGATIVE)
               ? "for a worst case, alpha must be in [1/2, 1]"
               : NULL;
}

static kkb_status check_value(const kkb_query *query, const kkb_range *range, size_t index,
                              bool is_worst_case, kkb_error *error)
{
    kkb_graph *graph = kkb_graph_new(query->scope.graph);
    const kkb_node *value = kkb_range_value(graph, query->context, range, index);
    bool is_m = strcmp(range->variable->data, "m") == 0;
    const char *fault = fault_of(graph, query->context, value, is_m, is_worst_case);
    kkb_buffer text = {0};
    if (fault)
        kkb_put_formula(&text, value, KKB_AS_COMPACT_TEXT);
    kkb_status status = fault ? KKB_FAIL(error, KKB_INVALID, "%s, not %.200s%s", fault, text.data,
                                         text.length > 200 ? "..." : "")
                              : KKB_OK;
    kkb_buffer_clear(&text);
    kkb_graph_free(graph);
    return status;
}

/* A run is a progression, so its first two values and its last tell whether all are good. */
static kkb_status check_range(const kkb_query *query, const kkb_range *range, bool is_worst_case,
                              kkb_error *error)
{
    for (const kkb_run *run = range->runs; run < range->runs + range->run_count; run++)
        for (size_t i = 0; i < run->count; i = i == 1 && run->count > 2 ? run->count - 1 : i + 1)
            KKB_TRY(check_value(query, range, run->before + i, is_worst_case, error));
    return KKB_OK;
}

/* The problem must be cleared in any case. */
static kkb_status read_operands(problem *p, cli_session *session, bool takes_file)
{
    const cli_words *operands = &session->options.operands;
    kkb_error *error = &session->error;
    *p = (problem){.paper = session->sheet.definitions, .alpha = "1"};
    kkb_query_init(&p->query, session->sheet.graph, &p->paper, &session->context);
    bool has_m = false;
    for (size_t i = 0; i < operands->count; i++) {
        const char *operand = operands->items[i];
        if (!cli_is_binding(operand) && takes_file && !p->file) {
            p->file = operand;
            continue;
        }
        kkb_span text = kkb_span_of(operand);
        if (cli_is_binding(operand))
            KKB_TRY(kkb_query_bind(&p->query, text, error));
        const char *name =
            cli_is_binding(operand) ? p->query.ranges[p->query.range_count - 1].variable->data : "";
        if (strcmp(name, "m") != 0 && strcmp(name, "alpha") != 0)
            return KKB_FAIL_AT(error, text, operand,
                               "this has no place here; give %sm=NUMBER, and perhaps alpha=NUMBER",
                               takes_file ? "one job file, " : "");
        KKB_TRY(
            check_range(&p->query, &p->query.ranges[p->query.range_count - 1], !takes_file, error));
        has_m |= *name == 'm';
        p->alpha = *name == 'a' ? "alpha" : p->alpha;
    }
    p->paper.count = session->paper_definitions;
    if (takes_file && !p->file)
        return KKB_FAIL(error, KKB_INVALID,
                        "a job file is missing; name one, or - for standard input");
    return has_m ? KKB_OK
                 : KKB_FAIL(error, KKB_INVALID,
                            "the number of machines is missing; give it, as in m=3");
}

static kkb_status finish_query(problem *p, kkb_error *error)
{
    kkb_put(&p->texts[0], "m");
    for (size_t i = 0; i < KKB_COUNT(p->texts); i++)
        KKB_TRY(kkb_query_add_formula(&p->query, kkb_span_of(p->texts[i].data), error));
    return kkb_query_finish(&p->query, KKB_ALL_BOUND, error);
}

static kkb_status choose_output(kkb_schedule_request *request, cli_session *session)
{
    const cli_options *o = &session->options;
    kkb_format ignored;
    request->optimal = o->optimal;
    request->summary = o->summary;
    request->rounds_times = o->has_digits || o->style.show != KKB_SHOW_VALUE;
    request->draws = o->format && !kkb_format_named(&ignored, o->format) &&
                     kkb_picture_named(&request->picture, o->format);
    return request->draws ? KKB_OK : cli_choose_format(session);
}

static kkb_status report(cli_session *session, problem *p, const kkb_jobs *jobs)
{
    kkb_schedule_request request = {0};
    KKB_TRY(choose_output(&request, session));
    kkb_put(&p->texts[1], p->alpha);
    kkb_put_format(&p->texts[2], "guarantee(m, %s, ", p->alpha);
    kkb_put_rational(&p->texts[2], jobs->delta);
    kkb_put_char(&p->texts[2], ')');
    KKB_TRY(finish_query(p, &session->error));
    kkb_list list;
    kkb_list_init(&list, jobs);
    request.list = &list;
    kkb_status status = kkb_report_schedule(&session->output, &p->query, &session->options.style,
                                            &request, &session->warnings, &session->error);
    session->is_whole = status == KKB_UNDECIDED;
    kkb_list_clear(&list);
    return status;
}

kkb_status cli_schedule(cli_session *session)
{
    problem p;
    kkb_buffer text = {0};
    kkb_jobs jobs;
    kkb_jobs_init(&jobs);
    kkb_status status = read_operands(&p, session, true);
    if (status == KKB_OK)
        status = kkb_read_text(&text, p.file, &session->error);
    if (status == KKB_OK)
        status =
            kkb_jobs_parse(&jobs, text.data, strcmp(p.file, "-") == 0 ? "standard input" : p.file,
                           session->options.columns, &session->warnings, &session->error);
    kkb_buffer_clear(&text);
    if (status == KKB_OK)
        status = report(session, &p, &jobs);
    kkb_jobs_clear(&jobs);
    problem_clear(&p);
    return status;
}

static kkb_status write_instance(cli_session *session, problem *p)
{
    cli_options *o = &session->options;
    o->style.format = KKB_CSV;
    KKB_TRY(cli_choose_format(session));
    if (!o->has_format && o->style.format == KKB_TEXT)
        o->style.format = KKB_CSV;
    if (p->query.rows > 1)
        return KKB_FAIL(&session->error, KKB_INVALID,
                        "an instance is for one m and one alpha; give each one value");
    kkb_put_format(&p->texts[1], "k_m_alpha(m, %s)", p->alpha);
    kkb_put_format(&p->texts[2], "x_s(k_m_alpha(m, %s)/m, %s)", p->alpha, p->alpha);
    KKB_TRY(finish_query(p, &session->error));
    return kkb_report_instance(&session->output, &p->query, &o->style, o->short_jobs,
                               &session->error);
}

kkb_status cli_instance(cli_session *session)
{
    problem p;
    kkb_status status = read_operands(&p, session, false);
    if (status == KKB_OK)
        status = write_instance(session, &p);
    problem_clear(&p);
    return status;
}
