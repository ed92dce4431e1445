/* An audit's findings, as messages for an editor or as a table. */
#include <string.h>

#include "audit/audit.h"
#include "base/memory.h"
#include "report/format/plain.h"

static bool needs_attention(const kkb_step *step)
{
    return step->verdict >= KKB_STEP_UNDECIDED && step->verdict <= KKB_STEP_DOUBTFUL;
}

static bool is_unreadable(const kkb_step *step)
{
    return step->verdict == KKB_STEP_SKIPPED && step->skip == KKB_SKIP_NOTATION;
}

/* The commonest of the first few kinds, which keeps the time linear. */
static void put_commonest_obstacle(kkb_buffer *out, const kkb_audit *audit)
{
    enum { KINDS = 64 };
    const char *details[KINDS];
    size_t counts[KINDS] = {0};
    size_t kinds = 0;
    size_t best = 0;
    for (size_t i = 0; i < audit->count; i++) {
        if (!is_unreadable(&audit->steps[i]))
            continue;
        const char *detail = strchr(audit->steps[i].detail.data, ':') + 2;
        size_t k = 0;
        while (k < kinds && strcmp(details[k], detail) != 0)
            k++;
        if (k == kinds && k < KINDS)
            details[kinds++] = detail;
        if (k < KINDS && ++counts[k] > counts[best])
            best = k;
    }
    if (kinds)
        kkb_put_format(out, " (most often: %s)", details[best]);
}

void kkb_put_audit_counts(kkb_buffer *out, const kkb_audit *audit)
{
    size_t reasons[KKB_SKIP_REASONS] = {0};
    for (int verdict = 0; verdict < KKB_STEP_VERDICTS; verdict++)
        kkb_put_format(out, "%s: %zu%s", kkb_step_verdict_name((kkb_step_verdict)verdict),
                       kkb_audit_count(audit, (kkb_step_verdict)verdict),
                       verdict == KKB_STEP_SKIPPED ? "." : ", ");
    for (size_t i = 0; i < audit->count; i++)
        reasons[audit->steps[i].skip] += audit->steps[i].verdict == KKB_STEP_SKIPPED;
    for (int shown = 0;; shown++) {
        int most = 0;
        for (int reason = 0; reason < KKB_SKIP_REASONS; reason++)
            most = reasons[reason] > reasons[most] ? reason : most;
        kkb_put(out, !reasons[most] ? shown ? "." : "" : shown ? ", " : "\nWhy skipped: ");
        if (!reasons[most])
            break;
        kkb_put_format(out, "%s %zu", kkb_skip_name((kkb_skip)most), reasons[most]);
        if (most == KKB_SKIP_NOTATION)
            put_commonest_obstacle(out, audit);
        reasons[most] = 0;
    }
    if (audit->document.warning_count)
        kkb_put_format(
            out, "\nParts that could not be read, and are in no count: %zu; see the warnings.",
            audit->document.warning_count);
}

static void put_message(kkb_buffer *out, const kkb_step *step)
{
    kkb_buffer line = {0};
    kkb_put_format(&line, "%s:%d: %s: ", step->sign->file, step->sign->line,
                   kkb_step_verdict_name(step->verdict));
    kkb_put_step(&line, step);
    kkb_put_format(&line, "; %s", kkb_buffer_text(&step->detail));
    if (step->scope.length)
        kkb_put_format(&line, " (%s)", step->scope.data);
    kkb_put_plain(out, line.data);
    kkb_put_char(out, '\n');
    kkb_buffer_clear(&line);
}

static kkb_status report_messages(kkb_output *output, const kkb_audit *audit, bool shows_all,
                                  kkb_error *error)
{
    kkb_buffer text = {0};
    kkb_buffer counts = {0};
    for (size_t i = 0; i < audit->count; i++)
        if (shows_all || needs_attention(&audit->steps[i]))
            put_message(&text, &audit->steps[i]);
    kkb_put_audit_counts(&counts, audit);
    kkb_put_plain_lines(&text, counts.data);
    kkb_put_char(&text, '\n');
    kkb_status status = kkb_output_write(output, &text, error);
    kkb_buffer_clear(&counts);
    kkb_buffer_clear(&text);
    return status;
}

static void put_row(kkb_buffer *cells, const kkb_step *step)
{
    kkb_put_cell(cells, KKB_CELL_TEXT, step->sign->file);
    kkb_cell_begin(cells, KKB_CELL_NUMBER);
    kkb_put_format(cells, "%d", step->sign->line);
    kkb_cell_end(cells);
    kkb_cell_begin(cells, KKB_CELL_TEXT);
    kkb_put_step(cells, step);
    kkb_cell_end(cells);
    kkb_put_cell(cells, KKB_CELL_TEXT, kkb_step_verdict_name(step->verdict));
    kkb_put_cell(cells, step->scope.length ? KKB_CELL_TEXT : KKB_CELL_EMPTY,
                 kkb_buffer_text(&step->scope));
    kkb_put_cell(cells, KKB_CELL_TEXT, kkb_buffer_text(&step->detail));
}

kkb_status kkb_report_audit(kkb_output *output, const kkb_audit *audit, kkb_format format,
                            bool shows_all, kkb_error *error)
{
    static const char *const names[] = {"file", "line", "claim", "verdict", "scope", "detail"};
    if (format == KKB_TEXT)
        return report_messages(output, audit, shows_all, error);
    kkb_table *table = kkb_table_new(output, format);
    kkb_buffer text = {0};
    kkb_status status = KKB_OK;
    for (size_t i = 0; i < KKB_COUNT(names); i++)
        kkb_table_add_column(table, names[i], NULL, i != 1);
    kkb_put_audit_counts(&text, audit);
    kkb_table_set_note(table, text.data);
    for (size_t i = 0; i < audit->count && status == KKB_OK; i++) {
        if (!shows_all && !needs_attention(&audit->steps[i]))
            continue;
        kkb_buffer_truncate(&text, 0);
        put_row(&text, &audit->steps[i]);
        status = kkb_table_add_rows(table, &text, error);
    }
    if (status == KKB_OK)
        status = kkb_table_finish(table, error);
    kkb_buffer_clear(&text);
    kkb_table_free(table);
    return status;
}
