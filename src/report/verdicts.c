#include "report/verdicts.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/parallel.h"
#include "base/text.h"

typedef struct {
    const kkb_sheet *sheet;
    const kkb_claim_text *claims;
    size_t count, done;
    const kkb_context *context;
    const kkb_style *style;
    kkb_table *table;
    kkb_summary *summary;
} run;

typedef struct {
    run *shared;
    const kkb_claim_text *claim;
    kkb_finding finding;
    kkb_error failure; /* its status is KKB_OK if there is none */
    bool has_bare_log;
} checker;

static kkb_table *new_table(kkb_output *output, kkb_format format)
{
    static const char *const names[] = {"claim", "verdict", "scope", "detail"};
    kkb_table *table = kkb_table_new(output, format);
    for (size_t i = 0; i < KKB_COUNT(names); i++)
        kkb_table_add_column(table, names[i], NULL, true);
    return table;
}

static kkb_status add_row(kkb_table *table, kkb_span name, const kkb_finding *finding,
                          kkb_error *error)
{
    kkb_buffer cells = {0};
    kkb_cell_begin(&cells, KKB_CELL_TEXT);
    kkb_put_one_line(&cells, name.begin, name.end);
    kkb_cell_end(&cells);
    kkb_put_cell(&cells, KKB_CELL_TEXT, kkb_verdict_name(finding->verdict));
    kkb_put_cell(&cells, finding->scope.length ? KKB_CELL_TEXT : KKB_CELL_EMPTY,
                 kkb_buffer_text(&finding->scope));
    kkb_put_cell(&cells, KKB_CELL_TEXT, kkb_buffer_text(&finding->detail));
    kkb_status status = kkb_table_add_rows(table, &cells, error);
    kkb_buffer_clear(&cells);
    return status;
}

static void add_to_summary(kkb_summary *summary, const kkb_finding *finding)
{
    summary->counts[finding->verdict]++;
    summary->was_short |= finding->verdict == KKB_NOT_DECIDED && finding->was_short;
}

kkb_status kkb_report_verdict(kkb_output *output, kkb_summary *summary, const kkb_query *query,
                              const kkb_style *style, kkb_error *error)
{
    kkb_table *table = new_table(output, style->format);
    kkb_finding finding = {0};
    kkb_status status = kkb_check(&finding, query, style->digits.count, error);
    if (status == KKB_OK)
        status = add_row(table, kkb_span_of(query->chain.sides[0].span.text), &finding, error);
    if (status == KKB_OK)
        status = kkb_table_finish(table, error);
    add_to_summary(summary, &finding);
    kkb_finding_clear(&finding);
    kkb_table_free(table);
    return status;
}

static void *start(void *shared)
{
    checker *c = kkb_allocate(1, sizeof *c);
    c->shared = shared;
    return c;
}

static void stop(void *state)
{
    kkb_finding_clear(&((checker *)state)->finding);
    free(state);
}

static kkb_status produce(void *state, size_t first, size_t count, kkb_error *error)
{
    (void)count;
    (void)error;
    checker *c = state;
    const run *r = c->shared;
    kkb_query query;
    kkb_definitions visible;
    c->claim = &r->claims[first];
    kkb_finding_clear(&c->finding);
    const kkb_context share = kkb_context_share(r->context, first + 1 == r->count);
    kkb_status status = kkb_claim_read(&query, &visible, r->sheet, c->claim, &share, &c->failure);
    if (status == KKB_OK)
        status = kkb_check(&c->finding, &query, r->style->digits.count, &c->failure);
    c->failure.status = status;
    c->has_bare_log = kkb_query_has_bare_log(&query);
    kkb_query_clear(&query);
    return KKB_OK;
}

static void complain(checker *c, kkb_summary *summary)
{
    const kkb_span *text = &c->claim->statement;
    if (text->file && !strstr(c->failure.message, text->file))
        kkb_error_prefix(&c->failure, "%s:%ld: ", text->file, kkb_span_line(*text, text->begin));
    kkb_put_format(&summary->complaints, "kkbound: %s\n", c->failure.message);
    summary->unreadable++;
    c->finding.verdict = KKB_NOT_DECIDED;
    kkb_buffer_truncate(&c->finding.detail, 0);
    kkb_put_bytes(&c->finding.detail, c->failure.message, strcspn(c->failure.message, "\n"));
}

static kkb_status consume(void *state, kkb_error *error)
{
    checker *c = state;
    run *r = c->shared;
    if (c->failure.status != KKB_OK)
        complain(c, r->summary);
    add_to_summary(r->summary, &c->finding);
    r->summary->has_bare_log |= c->has_bare_log;
    if (r->style->progress)
        r->style->progress(++r->done, r->count);
    return add_row(r->table, c->claim->label ? kkb_span_of(c->claim->label) : c->claim->statement,
                   &c->finding, error);
}

static void set_note(kkb_table *table, const kkb_summary *summary)
{
    kkb_buffer note = {0};
    for (int verdict = KKB_PROVED; verdict <= KKB_REFUTED; verdict++)
        kkb_put_format(&note, "%s: %zu%s", kkb_verdict_name((kkb_verdict)verdict),
                       summary->counts[verdict], verdict == KKB_REFUTED ? "." : ", ");
    kkb_table_set_note(table, note.data);
    kkb_buffer_clear(&note);
}

kkb_status kkb_report_verdicts(kkb_output *output, kkb_summary *summary, const kkb_sheet *sheet,
                               size_t first, size_t end, const kkb_context *context,
                               const kkb_style *style, kkb_error *error)
{
    run r = {sheet,
             sheet->claims + first,
             end - first,
             0,
             context,
             style,
             new_table(output, style->format),
             summary};
    kkb_status status = kkb_run_pipeline(&(kkb_pipeline){&r, start, stop, produce, consume, NULL},
                                         r.count, 1, style->threads, error);
    set_note(r.table, summary);
    if (status == KKB_OK)
        status = kkb_table_finish(r.table, error);
    kkb_table_free(r.table);
    return status;
}
