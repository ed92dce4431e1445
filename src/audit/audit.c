#include "audit/audit.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "audit/facts.h"
#include "audit/judge.h"
#include "audit/walk.h"
#include "base/parallel.h"

typedef struct {
    kkb_audit *audit;
    const kkb_style *style;
    atomic_size_t next;
} run;

kkb_status kkb_audit_init(kkb_audit *audit, kkb_sheet *sheet, const kkb_context *context,
                          kkb_error *error)
{
    *audit =
        (kkb_audit){.scope = {sheet->graph, &sheet->definitions, .valued = 0}, .context = context};
    return kkb_sheet_add(sheet, NULL, KKB_IDENTITY "(x) = x", error);
}

/* Steps differ widely in cost, so each thread takes the next one as soon as it is free. */
static kkb_status produce(void *state, size_t first, size_t count, kkb_error *error)
{
    (void)count;
    (void)error;
    run *r = state;
    for (size_t i; (i = atomic_fetch_add(&r->next, 1)) < r->audit->count;) {
        kkb_step *step = &r->audit->steps[i];
        if (!step->is_settled && kkb_is_past(r->audit->context->deadline)) {
            step->verdict = KKB_STEP_UNDECIDED;
            kkb_put(&step->detail, "the time ran out before this step; raise --time-limit");
        } else if (!step->is_settled) {
            kkb_judge(step, r->audit);
        }
        if (first == 0 && r->style->progress)
            r->style->progress(i + 1, r->audit->count);
    }
    return KKB_OK;
}

static kkb_status consume(void *state, kkb_error *error)
{
    (void)state;
    (void)error;
    return KKB_OK;
}

/* Once for each comment, though it may guide several steps. */
static void warn_of_bad_comments(kkb_audit *audit)
{
    const char *last = NULL;
    for (size_t i = 0; i < audit->count; i++) {
        const kkb_step *step = &audit->steps[i];
        if (step->verdict != KKB_STEP_SKIPPED || step->skip != KKB_SKIP_COMMENT ||
            !step->plain.claim || step->over == last)
            continue;
        kkb_buffer message = {0};
        kkb_put_format(&message, "the domain in the comment cannot be read%s",
                       strchr(step->detail.data, ':'));
        kkb_tex_add_warning(&audit->document, step->sign->file, step->sign->line, message.data);
        kkb_buffer_clear(&message);
        last = step->over;
    }
}

void kkb_audit_run(kkb_audit *audit, const kkb_style *style)
{
    run r = {audit, style, 0};
    kkb_error none;
    kkb_find_steps(audit);
    kkb_run_pipeline(&(kkb_pipeline){&r, NULL, NULL, produce, consume, NULL},
                     (size_t)style->threads, 1, style->threads, &none);
    kkb_excuse_by_facts(audit);
    warn_of_bad_comments(audit);
}

void kkb_audit_clear(kkb_audit *audit)
{
    for (size_t i = 0; i < audit->count; i++)
        kkb_step_clear(&audit->steps[i]);
    for (size_t i = 0; i < audit->definition_count; i++)
        kkb_reading_clear(&audit->definitions[i].body);
    free(audit->steps);
    free(audit->definitions);
    kkb_items_clear(&audit->items);
    kkb_tex_document_clear(&audit->document);
}

size_t kkb_audit_count(const kkb_audit *audit, kkb_step_verdict verdict)
{
    size_t count = 0;
    for (size_t i = 0; i < audit->count; i++)
        count += audit->steps[i].verdict == verdict;
    return count;
}
