#include "schedule/jobs/columns.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "schedule/jobs/quote.h"

typedef struct {
    kkb_job_columns *columns;
    const kkb_csv *header;
    bool *is_filled; /* whether any row has something in that column */
    const char *name;
    kkb_buffer place; /* of the header */
    kkb_buffer *warnings;
    kkb_error *error;
} assignment;

void kkb_job_columns_clear(kkb_job_columns *columns)
{
    free(columns->headings);
    free(columns->spreads);
}

static kkb_quote column(const assignment *a, size_t index)
{
    return kkb_quote_column(a->header, index);
}

static void find_filled(assignment *a)
{
    kkb_csv row = kkb_csv_after(a->header);
    size_t width = kkb_csv_width(a->header);
    for (size_t left = width; left && kkb_csv_next_row(&row);) {
        for (size_t i = 0; i < width && i < row.count; i++) {
            left -= !a->is_filled[i] && *kkb_csv_field(&row, i);
            a->is_filled[i] |= *kkb_csv_field(&row, i) != '\0';
        }
    }
    kkb_csv_clear(&row);
}

/* Whether the headings differ only in that the first has "min" where the second has "max". */
static bool is_min_and_max(const char *a, const char *b)
{
    size_t i = 0;
    while (a[i] && a[i] == b[i])
        i++;
    return i && kkb_to_lower(a[i - 1]) == 'm' && kkb_to_lower(a[i]) == 'i' &&
           kkb_to_lower(a[i + 1]) == 'n' && kkb_to_lower(b[i]) == 'a' &&
           kkb_to_lower(b[i + 1]) == 'x' && strcmp(a + i + 2, b + i + 2) == 0;
}

static kkb_status refuse_rival(const assignment *a, size_t rival, size_t chosen)
{
    return KKB_FAIL(a->error, KKB_INVALID, "%s: %s means the same as %s; rename or remove one",
                    a->place.data, column(a, rival).text, column(a, chosen).text);
}

/* The plainest name wins. Of two names for a job, either will do. */
static kkb_status choose(long *out, const assignment *a, kkb_column_kind kind)
{
    const kkb_heading *headings = a->columns->headings;
    size_t rival = 0;
    *out = -1;
    for (size_t i = 0; i < a->header->count; i++) {
        if (headings[i].kind != kind)
            continue;
        if (*out < 0 || headings[i].rank > headings[*out].rank) {
            *out = (long)i;
            rival = 0;
        } else if (headings[i].rank == headings[*out].rank && kind != KKB_COLUMN_JOB) {
            rival = i;
        }
    }
    return rival ? refuse_rival(a, rival, (size_t)*out) : KKB_OK;
}

/* A spreadsheet's table may start some empty columns in. */
static void choose_unnamed(const assignment *a)
{
    const kkb_heading *headings = a->columns->headings;
    size_t i = 0;
    while (headings[i].kind == KKB_COLUMN_UNNAMED && !a->is_filled[i])
        i++;
    if (headings[i].kind == KKB_COLUMN_UNNAMED && a->columns->job < 0)
        a->columns->job = (long)i;
}

/* In p,length,length_sd the spread is not that of p. */
static bool is_of_unused_column(const assignment *a, const kkb_heading *spread)
{
    const kkb_heading *headings = a->columns->headings;
    if (!spread->subject || spread->subject == headings[a->columns->p].subject)
        return false;
    for (size_t i = 0; i < a->header->count; i++)
        if (headings[i].kind == KKB_COLUMN_P && headings[i].subject == spread->subject)
            return true;
    return false;
}

static void choose_spreads(const assignment *a)
{
    kkb_job_columns *c = a->columns;
    for (int kind = KKB_COLUMN_VARIANCE; kind < KKB_COLUMN_KINDS; kind++) {
        for (size_t i = 0; i < a->header->count; i++) {
            kkb_heading *h = &c->headings[i];
            if ((int)h->kind != kind)
                continue;
            if (is_of_unused_column(a, h) || (kkb_is_relative(h->kind) && !a->is_filled[i]))
                h->kind = KKB_COLUMN_VAGUE;
            else
                KKB_PUSH(c->spreads, c->spread_count, i);
        }
    }
}

/* Headings that the others put in doubt. */
static kkb_status check_readings(const assignment *a)
{
    const kkb_job_columns *c = a->columns;
    const kkb_heading *p = &c->headings[c->p];
    if (p->may_be_rate && !c->spread_count)
        return KKB_FAIL(a->error, KKB_INVALID,
                        "%s: %s may be a mean or a rate; give the mean, and call it p",
                        a->place.data, column(a, (size_t)c->p).text);
    for (size_t i = 0; i < a->header->count; i++) {
        const kkb_heading *h = &c->headings[i];
        if (h->kind == KKB_COLUMN_AMBIGUOUS && !c->spread_count && a->is_filled[i])
            return KKB_FAIL(a->error, KKB_INVALID,
                            "%s: %s has more than one reading; call it variance, sd, cv, cv (%%) "
                            "or scv, or remove it",
                            a->place.data, column(a, i).text);
        if (is_min_and_max(kkb_csv_field(a->header, (size_t)c->p), kkb_csv_field(a->header, i)))
            return KKB_FAIL(a->error, KKB_INVALID,
                            "%s: %s may be in minutes or a minimum; give the mean, and call it p",
                            a->place.data, column(a, (size_t)c->p).text);
        /* A spread goes with a mean, so beside p_mean and p_std a column p may be a sample. */
        if (h->kind == KKB_COLUMN_P && h->says_mean && h->subject && !p->says_mean &&
            c->spread_count && (h->subject == p->subject || h->rank < KKB_USUAL_NAME))
            return refuse_rival(a, i, (size_t)c->p);
    }
    return KKB_OK;
}

static kkb_status check_unit(const assignment *a, size_t index)
{
    size_t time = (size_t)a->columns->p;
    const kkb_heading *p = &a->columns->headings[time];
    const kkb_heading *h = &a->columns->headings[index];
    if (h->unit && p->unit && h->unit != p->unit)
        return KKB_FAIL(a->error, KKB_INVALID, "%s: %s and %s have different units; convert one",
                        a->place.data, column(a, time).text, column(a, index).text);
    if (h->remark != p->remark && (h->remark || h->unit))
        kkb_put_format(a->warnings,
                       "warning: %s: %s is read as the spread of %s, in the same unit\n", a->name,
                       column(a, index).text, column(a, time).text);
    return KKB_OK;
}

/* An unknown column may be the weights, or a spread, under another name. */
static void warn_of_unused(const assignment *a)
{
    const kkb_job_columns *c = a->columns;
    bool may_be_weights = false;
    for (long i = 0; (size_t)i < a->header->count; i++) {
        kkb_column_kind kind = c->headings[i].kind;
        if (i == c->p || i == c->w || i == c->job || kkb_is_spread(kind) ||
            (kind == KKB_COLUMN_UNNAMED && !a->is_filled[i]))
            continue;
        may_be_weights |= kind != KKB_COLUMN_JOB;
        kkb_put_format(a->warnings, "warning: %s: %s is not used%s\n", a->name,
                       column(a, (size_t)i).text,
                       kind == KKB_COLUMN_VAGUE && !c->spread_count && a->is_filled[i]
                           ? ", so Delta and the guarantee leave it out; if it tells how the times "
                             "vary, give a column variance, sd, cv or scv"
                           : "");
    }
    if (may_be_weights && c->w < 0)
        kkb_put_format(a->warnings, "warning: %s has no column w, so every weight is 1\n", a->name);
}

static kkb_status assign(assignment *a)
{
    kkb_job_columns *c = a->columns;
    KKB_TRY(choose(&c->p, a, KKB_COLUMN_P));
    for (size_t i = 0; i < a->header->count && c->p < 0; i++) {
        if (c->headings[i].may_be_hours) {
            c->headings[i].kind = KKB_COLUMN_P;
            c->p = (long)i;
        }
    }
    KKB_TRY(choose(&c->w, a, KKB_COLUMN_W));
    KKB_TRY(choose(&c->job, a, KKB_COLUMN_JOB));
    find_filled(a);
    choose_unnamed(a);
    choose_spreads(a);
    KKB_TRY(check_readings(a));
    for (size_t i = 0; i < c->spread_count; i++)
        KKB_TRY(check_unit(a, c->spreads[i]));
    warn_of_unused(a);
    return KKB_OK;
}

kkb_status kkb_assign_columns(kkb_job_columns *out, const kkb_csv *header, const char *name,
                              kkb_buffer *warnings, kkb_error *error)
{
    *out = (kkb_job_columns){.headings = kkb_allocate(header->count, sizeof *out->headings)};
    for (size_t i = 0; i < header->count; i++)
        out->headings[i] = kkb_read_heading(kkb_csv_field(header, i));
    assignment a = {out,      header, kkb_allocate(header->count, sizeof(bool)), name, {0},
                    warnings, error};
    if (header->line)
        kkb_put_format(&a.place, "%s:%ld", name, header->line);
    else
        kkb_put(&a.place, "--columns");
    kkb_status status = assign(&a);
    kkb_buffer_clear(&a.place);
    free(a.is_filled);
    return status;
}
