#include "audit/step.h"

#include <stdlib.h>

#include "check/finding.h"

void kkb_reading_clear(kkb_reading *reading)
{
    for (size_t i = 0; i < reading->range_count; i++) {
        free(reading->ranges[i].name);
        free(reading->ranges[i].ends[0]);
        free(reading->ranges[i].ends[1]);
    }
    free(reading->ranges);
    free(reading->claim);
    kkb_masking_clear(&reading->masking);
    *reading = (kkb_reading){0};
}

void kkb_step_clear(kkb_step *step)
{
    kkb_reading_clear(&step->plain);
    kkb_reading_clear(&step->defined);
    kkb_buffer_clear(&step->scope);
    kkb_buffer_clear(&step->detail);
    kkb_buffer_clear(&step->extras);
}

const char *kkb_skip_name(kkb_skip reason)
{
    static const char *const names[KKB_SKIP_REASONS] = {
        "needs context",         "an assumption",       "a definition", "asymptotic notation",
        "a loose approximation", "unreadable notation", "by a comment"};
    return names[reason];
}

void kkb_step_skip(kkb_step *step, kkb_skip reason, const char *more)
{
    kkb_buffer detail = {0};
    kkb_put_format(&detail, "%s%s%s", kkb_skip_name(reason), more ? ": " : "", more ? more : "");
    kkb_buffer_clear(&step->detail);
    kkb_buffer_truncate(&step->scope, 0);
    step->detail = detail;
    step->is_settled = true;
    step->verdict = KKB_STEP_SKIPPED;
    step->skip = reason;
}

const char *kkb_step_verdict_name(kkb_step_verdict verdict)
{
    return verdict == KKB_STEP_DOUBTFUL  ? "doubtful"
           : verdict == KKB_STEP_SKIPPED ? "skipped"
                                         : kkb_verdict_name((kkb_verdict)verdict);
}

const kkb_reading *kkb_fullest_reading(const kkb_step *step)
{
    return step->defined.claim ? &step->defined : &step->plain;
}

void kkb_put_step(kkb_buffer *out, const kkb_step *step)
{
    kkb_put_slice(out, kkb_side_of(step->chain, step->link - 1));
    kkb_put_format(out, " %s ", step->chain->sides[step->link].sign.text);
    kkb_put_slice(out, kkb_side_of(step->chain, step->link));
}
