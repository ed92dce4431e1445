#include "eval/query/range.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/text.h"
#include "formula/build.h"
#include "formula/lower.h"

typedef struct {
    const kkb_scope *scope;
    const kkb_context *context;
    bool *has_bare_log;
    kkb_error *error;
} reader;

/* The first `mark` outside all brackets, or the end. */
static const char *find_outside(kkb_span span, const char *mark)
{
    int depth = 0;
    for (const char *at = span.begin; at < span.end; at++) {
        if (depth <= 0 && kkb_starts_with(at, span.end, mark) &&
            (at == span.begin || at[-1] != '\\'))
            return at;
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
    }
    return span.end;
}

/* Makes a constant a number if it is rational. Fails if it is undefined. */
static kkb_status normalize(const kkb_node **node, kkb_graph *graph, const kkb_context *context,
                            kkb_error *error)
{
    if ((*node)->op == KKB_OP_NUMBER)
        return KKB_OK;
    const kkb_node *form;
    kkb_status status = kkb_constant_closed_form(&form, graph, context, *node, error);
    if (status != KKB_OK)
        return status == KKB_UNDECIDED && (*node)->binders ? KKB_OK : status;
    const kkb_node *above = form->op == KKB_OP_DIV ? form->args[0] : form;
    mpq_srcptr below = form->op == KKB_OP_DIV ? kkb_number_of(form->args[1]) : NULL;
    mpq_srcptr size = kkb_number_of(above->op == KKB_OP_NEG ? above->args[0] : above);
    *node = form;
    if (size && (below || above == form)) {
        mpq_t q;
        mpq_init(q);
        (above->op == KKB_OP_NEG ? mpq_neg : mpq_set)(q, size);
        if (below)
            mpq_div(q, q, below);
        *node = kkb_number(graph, q);
        mpq_clear(q);
    }
    return KKB_OK;
}

static kkb_status read_value(const kkb_node **out, const reader *r, kkb_span span)
{
    kkb_formula formula;
    kkb_status status = kkb_parse_formula(&formula, r->scope, span, r->error);
    *out = formula.value;
    *r->has_bare_log |= formula.has_bare_log;
    kkb_formula_clear(&formula);
    KKB_TRY(status);
    *out = kkb_lower(r->scope->graph, *out);
    if (!kkb_is_constant(*out))
        return KKB_FAIL_AT(r->error, span, span.begin,
                           "a value cannot hold a variable; write a "
                           "number such as 0.1, 1/3 or 1/sqrt(2)");
    status = normalize(out, r->scope->graph, r->context, r->error);
    if (status != KKB_OK)
        kkb_error_locate(r->error, span, span.begin);
    return status;
}

static kkb_status count_values(kkb_run *run, const reader *r, kkb_span span)
{
    kkb_graph *g = r->scope->graph;
    const kkb_node *steps = kkb_div(g, kkb_sub(g, run->end, run->first), run->step);
    if (run->is_geometric)
        steps = kkb_apply2(g, KKB_OP_LOG_BASE, kkb_div(g, run->end, run->first), run->step);
    steps = kkb_apply(g, KKB_OP_FLOOR, steps);
    kkb_status status = normalize(&steps, g, r->context, r->error);
    if (status == KKB_LIMIT)
        return status;
    if (status == KKB_UNDEFINED)
        return KKB_FAIL_AT(r->error, span, span.begin, "this step never reaches the end; %s",
                           run->is_geometric ? "a factor must be positive and not 1, and both ends "
                                               "must have one sign"
                                             : "it must not be 0");
    mpq_srcptr last = kkb_number_of(steps);
    if (!last)
        return KKB_FAIL_AT(r->error, span, span.begin,
                           "it cannot be told whether a step lands on "
                           "the end; move the end a little");
    if (mpq_sgn(last) < 0)
        return KKB_FAIL_AT(r->error, span, span.begin,
                           "this range is empty; swap its ends, or "
                           "count down with a step such as :-1");
    run->count = mpq_cmp_ui(last, KKB_MAX_ROWS, 1) > 0 ? KKB_MAX_ROWS + 1U
                                                       : mpz_get_ui(mpq_numref(last)) + 1;
    return KKB_OK;
}

/* With the last value in range, every earlier one is too. */
static void try_words(kkb_run *run)
{
    kkb_word first;
    kkb_word step;
    long last;
    if (run->is_geometric || run->first->op != KKB_OP_NUMBER || run->step->op != KKB_OP_NUMBER ||
        !kkb_word_set_q(&first, run->first->data) || !kkb_word_set_q(&step, run->step->data) ||
        !kkb_word_add(&run->first_word, first, (kkb_word){0, step.den}) ||
        !kkb_word_add(&step, step, (kkb_word){0, first.den}) ||
        __builtin_mul_overflow(step.num, (long)run->count, &last) ||
        __builtin_add_overflow(last, run->first_word.num, &last)) {
        run->first_word.den = 0;
        return;
    }
    run->step_num = step.num;
}

/* run = value [".." value [":" ["*"] value]] */
static kkb_status read_run(kkb_run *run, const reader *r, kkb_span span)
{
    const char *dots = find_outside(span, "..");
    if (span.end - span.begin > 1 && span.begin[0] == '0' && kkb_is_digit(span.begin[1]) &&
        span.begin[-1] == ',')
        return KKB_FAIL_AT(r->error, span, span.begin - 1,
                           "a comma separates values; write a "
                           "decimal with a point, and thousands without a separator");
    if (kkb_starts_with(dots, span.end, "...") ||
        (dots == span.end && find_outside(span, ":") < span.end))
        return KKB_FAIL_AT(r->error, span, span.begin,
                           "write a range as FIRST..LAST or FIRST..LAST:STEP");
    KKB_TRY(read_value(&run->first, r, kkb_span_part(span, span.begin, dots)));
    run->step = kkb_integer(r->scope->graph, 1);
    run->count = 1;
    if (dots < span.end) {
        const char *colon = find_outside(kkb_span_part(span, dots, span.end), ":");
        KKB_TRY(read_value(&run->end, r, kkb_span_part(span, dots + 2, colon)));
        run->has_step = colon < span.end;
        if (run->has_step) {
            kkb_span step = kkb_span_part(span, colon + 1, span.end);
            run->is_geometric = kkb_starts_with(step.begin, step.end, "*");
            step.begin += run->is_geometric;
            KKB_TRY(read_value(&run->step, r, step));
        }
        KKB_TRY(count_values(run, r, span));
    }
    try_words(run);
    return KKB_OK;
}

static kkb_status read_variable(kkb_range *out, kkb_span *rest, kkb_graph *graph, kkb_error *error)
{
    kkb_nodes head = {0};
    kkb_status status = kkb_parse_head(&head, rest, graph, out->span, error);
    if (status == KKB_OK && head.count > 1)
        status = KKB_FAIL_AT(error, out->span, out->span.begin,
                             "a value is given to a name alone; "
                             "define a function with -D");
    out->variable = status == KKB_OK ? head.items[0] : NULL;
    kkb_nodes_clear(&head);
    return status;
}

kkb_status kkb_range_parse(kkb_range *out, const kkb_scope *scope, const kkb_context *context,
                           kkb_span span, kkb_error *error)
{
    const reader r = {scope, context, &out->has_bare_log, error};
    kkb_span rest;
    *out = (kkb_range){.span = span};
    KKB_TRY(read_variable(out, &rest, scope->graph, error));
    for (const char *comma = NULL; comma != span.end; rest.begin = comma + (comma < span.end)) {
        rest.end = span.end;
        comma = find_outside(rest, ",");
        kkb_run run = {.before = out->count};
        KKB_TRY(read_run(&run, &r, kkb_span_part(rest, rest.begin, comma)));
        KKB_PUSH(out->runs, out->run_count, run);
        out->count = KKB_MIN(out->count + run.count, KKB_MAX_ROWS + 1U);
    }
    return KKB_OK;
}

void kkb_range_clear(kkb_range *range)
{
    free(range->runs);
    *range = (kkb_range){0};
}

static const kkb_run *run_of(const kkb_range *range, size_t index)
{
    size_t lo = 0;
    for (size_t hi = range->run_count; hi - lo > 1;) {
        size_t middle = (lo + hi) / 2;
        *(range->runs[middle].before <= index ? &lo : &hi) = middle;
    }
    return &range->runs[lo];
}

bool kkb_range_word(kkb_word *out, const kkb_range *range, size_t index)
{
    const kkb_run *run = run_of(range, index);
    *out = run->first_word;
    out->num += out->den ? (long)(index - run->before) * run->step_num : 0;
    return out->den != 0;
}

const kkb_node *kkb_range_value(kkb_graph *graph, const kkb_context *context,
                                const kkb_range *range, size_t index)
{
    const kkb_run *run = run_of(range, index);
    if (index == run->before)
        return run->first;
    const kkb_node *steps = kkb_integer(graph, (long)(index - run->before));
    const kkb_node *value =
        run->is_geometric
            ? kkb_mul(graph, run->first, kkb_apply2(graph, KKB_OP_POW, run->step, steps))
            : kkb_add(graph, run->first, kkb_mul(graph, steps, run->step));
    kkb_error ignored; /* whoever evaluates the value meets the same failure */
    normalize(&value, graph, context, &ignored);
    return value;
}
