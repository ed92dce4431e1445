/* A spreadsheet's row of totals reads as a job. A true job may also be as long as all the others,
   so this is a warning unless the label leaves no doubt. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "schedule/jobs/quote.h"
#include "schedule/jobs/reader.h"

enum {
    /* Rounding can explain much among small numbers, such as 2 + 2 = 3. Without a telling label,
       the gap must be less than this part of the total. */
    GAP_DIVISOR = 5,
    /* Under so many rows, a time that is their sum is no coincidence, whatever the weight. */
    MANY_ROWS = 5
};

/* The job's name, or else the first text in a column that holds no numbers. */
static const char *label_of(const kkb_job_reader *r)
{
    const char *label = r->columns.job < 0 ? "" : kkb_csv_field(&r->row, (size_t)r->columns.job);
    for (size_t i = 0; !*label && i < r->header.count && i < r->row.count; i++) {
        const char *cell = kkb_csv_field(&r->row, i);
        if (r->columns.headings[i].kind <= KKB_COLUMN_JOB && !kkb_is_digit(*cell))
            label = cell;
    }
    return label;
}

static bool says_total(const char *label)
{
    static const char *const beginnings[] = {
        "tot", "sum", "som",  "subtot", "grand tot", "overall", "gesamt", "insgesamt", "razem",
        "Σ",   "∑",   "Итог", "Всего",  "合计",      "合計",    "总计",   "합계"};
    for (size_t i = 0; i < KKB_COUNT(beginnings); i++) {
        size_t same = 0;
        while (beginnings[i][same] && kkb_to_lower(label[same]) == beginnings[i][same])
            same++;
        if (!beginnings[i][same])
            return true;
    }
    return false;
}

/* Whether q, whose last digit is at `place`, is the column's sum up to the rounding of all. */
static bool is_sum(const kkb_column_sum *column, const mpq_t q, long place, bool is_labelled)
{
    mpq_t gap;
    mpq_t slack;
    mpq_inits(gap, slack, NULL);
    mpq_sub(gap, column->sum, q);
    mpq_abs(gap, gap);
    kkb_add_rounding_error(slack, q, place, 1);
    for (long i = -KKB_LARGEST_EXPONENT; i <= KKB_LARGEST_EXPONENT; i++)
        kkb_add_rounding_error(slack, q, i, column->last_places[i + KKB_LARGEST_EXPONENT]);
    bool is_near = mpq_cmp(gap, slack) <= 0;
    mpq_set_ui(slack, GAP_DIVISOR, 1);
    mpq_mul(gap, gap, slack);
    is_near &= is_labelled || !mpq_sgn(gap) || mpq_cmp(gap, q) < 0;
    mpq_clears(gap, slack, NULL);
    return is_near;
}

/* The long job of a worst case can be as long as all the short ones. */
static bool is_worst_case(const kkb_job_reader *r, const char *label)
{
    return strcmp(label, "long1") == 0 && strcmp(r->jobs->names.data, "short1") == 0;
}

static bool is_last_row_a_total(const kkb_job_reader *r, const kkb_job *job, const char *label)
{
    size_t above = r->jobs->count - 1;
    bool stands_out = says_total(label) || (!*label && r->columns.job >= 0 && !r->has_nameless_job);
    if (above < (stands_out ? 1U : 2U) || is_worst_case(r, label))
        return false;
    bool sums_times = is_sum(&r->times, job->p, r->p_place, stands_out);
    if (r->columns.w < 0)
        return sums_times;
    bool sums_weights = is_sum(&r->weights, job->w, r->w_place, stands_out || sums_times);
    return sums_times ? sums_weights || stands_out || above >= MANY_ROWS
                      : sums_weights && says_total(label);
}

static void put_row(kkb_buffer *out, const kkb_job_reader *r, const char *label)
{
    kkb_put(out, r->jobs->count == r->rows ? "the last row" : "this row");
    if (*label)
        kkb_put_format(out, ", '%s',", kkb_quote_text(label).text);
}

static void add(kkb_column_sum *column, const mpq_t q, long place)
{
    mpq_add(column->sum, column->sum, q);
    if (place != KKB_NO_PLACE)
        column->last_places[place + KKB_LARGEST_EXPONENT]++;
}

kkb_status kkb_check_total(kkb_job_reader *r, const kkb_job *job)
{
    const char *label = label_of(r);
    const char *name = r->columns.job < 0 ? "" : kkb_csv_field(&r->row, (size_t)r->columns.job);
    if ((kkb_equal_ignoring_case(name, "total") || kkb_equal_ignoring_case(name, "sum")) &&
        mpq_equal(job->p, r->times.sum))
        return kkb_refuse_cell(
            r, (size_t)r->columns.job,
            "holds the sum of the rows above; remove that row, or rename the job");
    /* Further up, where a row of averages may follow it, a total needs its label. */
    if (r->jobs->count == r->rows
            ? is_last_row_a_total(r, job, label)
            : !r->warned_of_total && r->jobs->count > 2 && says_total(label) &&
                  is_sum(&r->times, job->p, r->p_place, false)) {
        kkb_put_format(r->warnings, "warning: %s:%ld: ", r->name, r->row.line);
        put_row(r->warnings, r, label);
        kkb_put(r->warnings, " looks like the sum of the rows above, but is scheduled as a job; "
                             "remove it if it is a total\n");
        r->warned_of_total = true;
    }
    r->has_nameless_job |= !*name;
    add(&r->times, job->p, r->p_place);
    if (r->columns.w >= 0)
        add(&r->weights, job->w, r->w_place);
    return KKB_OK;
}

void kkb_blame_total(const kkb_job_reader *r, const kkb_job *job)
{
    const char *label = label_of(r);
    if (!says_total(label) && (r->jobs->count != r->rows || r->rows < 3))
        return;
    /* Distributions have no sum, so their total stays empty. */
    bool has_time = *kkb_csv_field(&r->row, (size_t)r->columns.p) != '\0';
    if (has_time ? !is_sum(&r->times, job->p, r->p_place, says_total(label)) : !says_total(label))
        return;
    kkb_buffer message = {0};
    kkb_put_format(&message, "%s; ", r->error->message);
    put_row(&message, r, label);
    kkb_error_set(r->error, r->error->status, "%s looks like the sum of the rows above",
                  message.data);
    kkb_buffer_clear(&message);
}
