#include "latex/answer.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "check/claim.h"
#include "formula/sheet/statement.h"
#include "report/plot.h"
#include "report/rows.h"

/* TeX holds the whole values file in its memory, and reads it a line at a time. */
enum { MAX_CELLS = 20000, MAX_DIGITS = 50000, MAX_ANSWER_BYTES = 1 << 20 };

typedef struct {
    kkb_answer *out;
    const kkb_request *request;
    const kkb_sheet *sheet;
    const kkb_context *context;
    kkb_style style;
    char *pivot;
    kkb_error *error;
} task;

void kkb_answer_clear(kkb_answer *answer)
{
    kkb_buffer_clear(&answer->tex);
    kkb_buffer_clear(&answer->plain);
    kkb_buffer_clear(&answer->warning);
}

/* Takes the part of `rest` before the next separator that no backslash escapes. */
static kkb_span take_until(kkb_span *rest, char separator)
{
    const char *at = rest->begin;
    while (at < rest->end && *at != separator)
        at += *at == '\\' && at + 1 < rest->end ? 2 : 1;
    kkb_span part = kkb_span_part(*rest, rest->begin, at);
    *rest = kkb_span_part(*rest, at + (at < rest->end), rest->end);
    return part;
}

static kkb_status set_option(task *t, kkb_span option)
{
    kkb_span name = take_until(&option, '=');
    char *key = kkb_copy_text(name.begin, kkb_span_length(name));
    char *value = kkb_copy_text(option.begin, kkb_span_length(option));
    kkb_status status = KKB_OK;
    if (strcmp(key, "pivot") == 0 && t->request->kind == KKB_ASKS_TABLE) {
        free(t->pivot);
        t->style.pivot = t->pivot = value;
    } else {
        status = kkb_style_set(&t->style, key, value, t->error);
        free(value);
    }
    free(key);
    return status;
}

static kkb_status read_options(task *t)
{
    for (kkb_span rest = kkb_span_of(t->request->options.data); rest.begin < rest.end;) {
        kkb_span option = take_until(&rest, ',');
        if (option.begin < option.end)
            KKB_TRY(set_option(t, option));
    }
    if (t->style.digits.count > MAX_DIGITS)
        return KKB_FAIL(t->error, KKB_LIMIT, "in a document the limit is %d digits; ask for fewer",
                        MAX_DIGITS);
    return KKB_OK;
}

static kkb_status read_query(kkb_query *query, const task *t)
{
    kkb_span bindings = kkb_span_of(t->request->second.data);
    kkb_span formulas = kkb_span_of(t->request->first.data);
    KKB_TRY(
        kkb_query_bind_all(query, kkb_span_part(bindings, bindings.begin, bindings.end), t->error));
    if (t->request->kind == KKB_ASKS_VALUE) {
        KKB_TRY(kkb_query_add_formula(query, formulas, t->error));
    } else {
        do
            KKB_TRY(kkb_query_add_formula(query, take_until(&formulas, ';'), t->error));
        while (formulas.begin < formulas.end);
    }
    return kkb_query_finish(query, KKB_ALL_BOUND, t->error);
}

static kkb_status answer_value(task *t, const kkb_query *query)
{
    kkb_answer *out = t->out;
    KKB_TRY(kkb_report_value(&out->plain, query, &t->style, t->error));
    t->style.format = KKB_LATEX;
    /* A plain number takes the font of the text around it. */
    if (strspn(out->plain.data, "0123456789.") == out->plain.length) {
        kkb_put(&out->tex, out->plain.data);
        return KKB_OK;
    }
    kkb_put(&out->tex, "\\ensuremath{");
    if (t->style.show == KKB_SHOW_VALUE)
        kkb_put_latex_number(&out->tex, out->plain.data);
    else
        KKB_TRY(kkb_report_value(&out->tex, query, &t->style, t->error));
    kkb_put_char(&out->tex, '}');
    return KKB_OK;
}

static kkb_status answer_table(task *t, const kkb_query *query)
{
    size_t cells = query->rows * query->chain.count;
    if (cells > MAX_CELLS || cells * (size_t)t->style.digits.count > MAX_ANSWER_BYTES)
        return KKB_FAIL(t->error, KKB_LIMIT,
                        "in a document the limit is %d cells or %d digits a table; "
                        "write it with 'kkbound table -o FILE.tex', and \\input that",
                        MAX_CELLS, MAX_ANSWER_BYTES);
    t->style.format = KKB_LATEX;
    return kkb_report_values(&(kkb_output){.memory = &t->out->tex}, query, &t->style,
                             &t->out->warning, t->error);
}

static void note_bare_log(task *t, const kkb_query *query)
{
    if (kkb_query_has_bare_log(query))
        kkb_put(&t->out->warning, "warning: log without a base is the natural logarithm here\n");
}

static kkb_status answer_formulas(task *t)
{
    kkb_query query;
    kkb_query_init(&query, t->sheet->graph, &t->sheet->definitions, t->context);
    query.is_sampled = t->request->kind == KKB_ASKS_PLOT;
    kkb_status status = read_query(&query, t);
    if (status == KKB_OK && t->request->kind == KKB_ASKS_PLOT)
        status = kkb_report_plot(&t->out->tex, &query, KKB_TIKZ, &t->out->warning, t->error);
    else if (status == KKB_OK)
        status = (t->request->kind == KKB_ASKS_VALUE ? answer_value : answer_table)(t, &query);
    note_bare_log(t, &query);
    kkb_query_clear(&query);
    if (status == KKB_OK &&
        t->out->tex.length >
            (t->request->kind == KKB_ASKS_VALUE ? 3UL * MAX_DIGITS : 2UL * MAX_ANSWER_BYTES))
        return KKB_FAIL(
            t->error, KKB_LIMIT,
            "the answer is past the limit of what TeX can hold; ask for less, or use sig");
    return status;
}

static kkb_status judge(task *t, const kkb_finding *finding)
{
    const char *detail = kkb_buffer_text(&finding->detail);
    t->out->is_refuted = finding->verdict == KKB_REFUTED;
    if (finding->verdict == KKB_AGREES)
        kkb_put_format(&t->out->warning, "warning: the claim agrees but is not proved: %s\n",
                       detail);
    else if (finding->verdict == KKB_PROVED && finding->assumes_integers)
        kkb_put_format(&t->out->warning, "warning: the claim is proved only for %s\n",
                       kkb_buffer_text(&finding->scope));
    if (finding->verdict == KKB_NOT_DECIDED)
        return KKB_FAIL(t->error, KKB_UNDECIDED, "the claim is undecided: %s; narrow its domain",
                        detail);
    return t->out->is_refuted ? KKB_FAIL(t->error, KKB_INVALID, "the claim is refuted: %s", detail)
                              : KKB_OK;
}

/* As in a sheet, it may go on with `for` and `over`. */
static kkb_status answer_claim(task *t)
{
    kkb_statement s;
    KKB_TRY(kkb_split_claim(&s, kkb_span_of(t->request->first.data), t->error));
    const kkb_claim_text claim = {NULL, s.clauses[KKB_CLAUSE_MAIN], s.clauses[KKB_CLAUSE_FOR],
                                  s.clauses[KKB_CLAUSE_OVER],
                                  .visible = t->sheet->definitions.count};
    kkb_query query;
    kkb_definitions visible;
    kkb_finding finding = {0};
    kkb_status status = kkb_claim_read(&query, &visible, t->sheet, &claim, t->context, t->error);
    if (status == KKB_OK)
        status = kkb_check(&finding, &query, KKB_MAX(t->style.digits.count, 1), t->error);
    if (status == KKB_OK)
        status = judge(t, &finding);
    note_bare_log(t, &query);
    kkb_finding_clear(&finding);
    kkb_query_clear(&query);
    return status;
}

kkb_status kkb_answer_request(kkb_answer *out, const kkb_request *request, const kkb_sheet *sheet,
                              const kkb_context *context, kkb_error *error)
{
    task t = {out, request, sheet, context, KKB_DEFAULT_STYLE, NULL, error};
    bool is_claim = request->kind == KKB_ASKS_CLAIM;
    if (is_claim)
        t.style.digits.count = KKB_AGREEING_DIGITS;
    kkb_status status = read_options(&t);
    if (status == KKB_OK)
        status = is_claim ? answer_claim(&t) : answer_formulas(&t);
    free(t.pivot);
    return status;
}
