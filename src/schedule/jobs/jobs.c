#include "schedule/jobs/jobs.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "schedule/jobs/header.h"
#include "schedule/jobs/quote.h"
#include "schedule/jobs/reader.h"

/* Jobs times the bits of their common denominators: what a schedule's times take to hold. */
static const unsigned long long max_scaled_bits = 1ULL << 30;
enum { MAX_SCALE_BITS = 1 << 16, LONGEST_FILE_NAME = 400 };

void kkb_jobs_init(kkb_jobs *jobs)
{
    *jobs = (kkb_jobs){0};
    mpq_init(jobs->delta);
    mpz_init_set_ui(jobs->time_scale, 1);
    mpz_init_set_ui(jobs->weight_scale, 1);
}

void kkb_jobs_clear(kkb_jobs *jobs)
{
    for (size_t i = 0; i < jobs->count; i++) {
        kkb_job *job = &jobs->items[i];
        for (size_t j = 0; j < job->outcome_count; j++)
            mpq_clears(job->outcomes[j].time, job->outcomes[j].probability, NULL);
        free(job->outcomes);
        mpq_clears(job->p, job->w, NULL);
    }
    free(jobs->items);
    kkb_buffer_clear(&jobs->names);
    mpq_clear(jobs->delta);
    mpz_clears(jobs->time_scale, jobs->weight_scale, NULL);
}

void kkb_scale(mpz_t out, const mpq_t q, const mpz_t scale)
{
    mpz_divexact(out, scale, mpq_denref(q));
    mpz_mul(out, out, mpq_numref(q));
}

static kkb_status check(const kkb_job_reader *r, long column, const char *problem)
{
    return problem ? kkb_refuse_cell(r, (size_t)column, problem) : KKB_OK;
}

/* Empty if the file has no such column. */
static const char *cell_of(const kkb_job_reader *r, long column)
{
    return column < 0 ? "" : kkb_csv_field(&r->row, (size_t)column);
}

static kkb_status read_number(mpq_t out, long *place, const kkb_job_reader *r, long column)
{
    const char *text = cell_of(r, column);
    return check(r, column,
                 *text ? kkb_read_numeral(out, place, text, text + strlen(text), r->mark)
                       : "is empty; fill it in, or remove the row");
}

static const char *read_outcomes(kkb_job *job, const char *text, unsigned mark)
{
    static const char blanks[] = " \t\n;|";
    while (*(text += strspn(text, blanks))) {
        const char *end = text + strcspn(text, blanks);
        const char *colon = memchr(text, ':', (size_t)(end - text));
        if (!colon)
            return "is not a distribution; write TIME:PROBABILITY pairs, as in 1:0.5 3:0.5";
        if (colon[1] == '0' && kkb_is_digit(colon[2]))
            return "looks like a clock time; write it as one number";
        KKB_PUSH(job->outcomes, job->outcome_count, (kkb_chance){0});
        kkb_chance *chance = &job->outcomes[job->outcome_count - 1];
        mpq_inits(chance->time, chance->probability, NULL);
        long place;
        const char *problem = kkb_read_numeral(chance->time, &place, text, colon, mark);
        if (problem || (problem = kkb_read_numeral(chance->probability, &place, colon + 1,
                                                   end - (end[-1] == ','), mark)))
            return problem;
        text = end;
    }
    return NULL;
}

/* Sets the mean, and the reader's variance. */
static kkb_status read_distribution(kkb_job *job, kkb_job_reader *r)
{
    for (const char *c = cell_of(r, r->columns.p); *c; c++)
        r->outcomes += *c == ':';
    if (r->outcomes > KKB_MAX_OUTCOMES)
        return KKB_FAIL(r->error, KKB_LIMIT,
                        "%s:%ld: the limit is %d outcomes in all; give means and variances instead",
                        r->name, r->row.line, KKB_MAX_OUTCOMES);
    KKB_TRY(check(r, r->columns.p, read_outcomes(job, cell_of(r, r->columns.p), r->mark)));
    mpq_set_ui(r->stated, 0, 1);
    for (size_t i = 0; i < job->outcome_count; i++) {
        const kkb_chance *chance = &job->outcomes[i];
        mpq_add(r->stated, r->stated, chance->probability);
        mpq_mul(r->scratch, chance->time, chance->probability);
        mpq_add(job->p, job->p, r->scratch);
        mpq_mul(r->scratch, r->scratch, chance->time);
        mpq_add(r->variance, r->variance, r->scratch);
        mpz_lcm(r->jobs->time_scale, r->jobs->time_scale, mpq_denref(chance->time));
        if (mpz_sizeinbase(mpq_denref(r->variance), 2) + mpz_sizeinbase(mpq_denref(r->stated), 2) >
            MAX_SCALE_BITS)
            return check(r, r->columns.p,
                         "has fractions past the limit on their common denominator; round them");
    }
    mpq_mul(r->scratch, job->p, job->p);
    mpq_sub(r->variance, r->variance, r->scratch);
    return check(r, r->columns.p,
                 mpq_cmp_ui(r->stated, 1, 1) == 0
                     ? NULL
                     : "has probabilities that do not add up to exactly 1; write a third as 1/3, "
                       "and a clock time as one number");
}

static void read_name(kkb_job *job, const kkb_job_reader *r)
{
    const char *name = cell_of(r, r->columns.job);
    kkb_buffer *names = &r->jobs->names;
    job->name = names->length;
    if (*name)
        kkb_put(names, name);
    else
        kkb_put_format(names, "%zu", r->jobs->count);
    kkb_put_char(names, '\0');
}

static kkb_status check_shape(const kkb_job_reader *r)
{
    if (r->row.bad_quote)
        return kkb_refuse_cell(
            r, r->row.bad_quote - 1,
            "has a quote that is not closed at the field's end; write \"\" for a quote inside");
    for (size_t i = kkb_csv_width(&r->header); i < r->row.count; i++)
        if (*kkb_csv_field(&r->row, i))
            return kkb_refuse_cell(
                r, i,
                r->header.line
                    ? "has no heading; add one, or put a number with a decimal comma in quotes"
                    : "has no name in --columns; add one, or put a number with a decimal comma in "
                      "quotes");
    return KKB_OK;
}

static kkb_status update_scales(kkb_jobs *jobs, const kkb_job *job, const kkb_job_reader *r)
{
    mpz_lcm(jobs->time_scale, jobs->time_scale, mpq_denref(job->p));
    mpz_lcm(jobs->weight_scale, jobs->weight_scale, mpq_denref(job->w));
    unsigned long long bits =
        mpz_sizeinbase(jobs->time_scale, 2) + mpz_sizeinbase(jobs->weight_scale, 2);
    if (bits > MAX_SCALE_BITS || bits * jobs->count > max_scaled_bits)
        return KKB_FAIL(r->error, KKB_LIMIT,
                        "%s:%ld: the common denominator of the numbers so far is past the limit; "
                        "round them to decimals",
                        r->name, r->row.line);
    return KKB_OK;
}

static kkb_status read_numbers(kkb_job *job, kkb_job_reader *r)
{
    const kkb_job_columns *c = &r->columns;
    mpq_set_ui(job->w, 1, 1);
    mpq_set_ui(r->variance, 0, 1);
    r->p_place = KKB_NO_PLACE;
    KKB_TRY(strchr(cell_of(r, c->p), ':') ? read_distribution(job, r)
                                          : read_number(job->p, &r->p_place, r, c->p));
    KKB_TRY(check(r, c->p, mpq_sgn(job->p) ? NULL : "takes no time; a job needs a positive one"));
    if (c->w >= 0)
        KKB_TRY(read_number(job->w, &r->w_place, r, c->w));
    return kkb_read_spread(r, job);
}

static kkb_status read_job(kkb_job_reader *r)
{
    kkb_jobs *jobs = r->jobs;
    KKB_TRY(check_shape(r));
    if (jobs->count == KKB_MAX_JOBS)
        return KKB_FAIL(r->error, KKB_LIMIT, "%s:%ld: the limit is %d jobs; split the file",
                        r->name, r->row.line, KKB_MAX_JOBS);
    KKB_PUSH(jobs->items, jobs->count, (kkb_job){0});
    kkb_job *job = &jobs->items[jobs->count - 1];
    mpq_inits(job->p, job->w, NULL);
    kkb_status status = read_numbers(job, r);
    if (status != KKB_OK) {
        kkb_blame_total(r, job);
        return status;
    }
    read_name(job, r);
    KKB_TRY(kkb_check_total(r, job));
    return update_scales(jobs, job, r);
}

static void rewind_rows(kkb_job_reader *r)
{
    kkb_csv_clear(&r->row);
    r->row = kkb_csv_after(&r->header);
}

static bool has_before_digit(const char *text, char mark)
{
    while (*text && (*text != mark || !kkb_is_digit(text[1])))
        text++;
    return *text != '\0';
}

/* Counts the rows, and finds the decimal mark. What 1.234 and 1,234 mean follows from the file's
   other numbers. With no sign from those, a file with semicolons must keep to commas, and any other
   to points. */
static void survey(kkb_job_reader *r)
{
    const kkb_job_columns *c = &r->columns;
    unsigned shown = 0;
    unsigned usual = r->header.delimiter == ';' ? KKB_COMMA : KKB_POINT;
    bool has_unusual = false;
    for (rewind_rows(r); kkb_csv_next_row(&r->row); r->rows++) {
        for (size_t i = 0; i < 2 + c->spread_count; i++) {
            const char *text = cell_of(r, i == 0 ? c->p : i == 1 ? c->w : (long)c->spreads[i - 2]);
            shown |= kkb_marks_shown(text);
            has_unusual |= has_before_digit(text, usual == KKB_COMMA ? '.' : ',');
        }
    }
    r->mark = shown ? shown : has_unusual ? 0 : usual;
}

static kkb_status read_jobs(kkb_job_reader *r, const char *text, const char *columns)
{
    KKB_TRY(columns ? kkb_supply_header(&r->header, columns, text, r->name, r->error)
                    : kkb_find_header(&r->header, text, r->name, r->error));
    KKB_TRY(kkb_assign_columns(&r->columns, &r->header, r->name, r->warnings, r->error));
    survey(r);
    for (rewind_rows(r); kkb_csv_next_row(&r->row);)
        KKB_TRY(read_job(r));
    if (r->jobs->count)
        return KKB_OK;
    if (columns)
        return KKB_FAIL(r->error, KKB_INVALID, "%s has no job; add a row for each", r->name);
    return KKB_FAIL(r->error, KKB_INVALID, "%s:%ld: no job follows the header; add a row for each",
                    r->name, r->header.line);
}

kkb_status kkb_jobs_parse(kkb_jobs *jobs, const char *text, const char *name, const char *columns,
                          kkb_buffer *warnings, kkb_error *error)
{
    kkb_buffer printable = {0};
    kkb_put_quoted(&printable, name, LONGEST_FILE_NAME);
    kkb_job_reader r = {.jobs = jobs, .name = printable.data, .warnings = warnings, .error = error};
    mpq_inits(r.variance, r.stated, r.scratch, r.times.sum, r.weights.sum, NULL);
    kkb_status status = read_jobs(&r, text, columns);
    mpq_clears(r.variance, r.stated, r.scratch, r.times.sum, r.weights.sum, NULL);
    kkb_job_columns_clear(&r.columns);
    kkb_csv_clear(&r.header);
    kkb_csv_clear(&r.row);
    kkb_buffer_clear(&printable);
    return status;
}
