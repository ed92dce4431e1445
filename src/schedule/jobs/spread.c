/* A job's variance, from the columns that tell how its time varies. */
#include <string.h>

#include "number/rational.h"
#include "schedule/jobs/quote.h"
#include "schedule/jobs/reader.h"

/* What one cell says. */
typedef struct {
    size_t column;
    kkb_column_kind kind;
    mpq_t value;
    long place; /* of its last digit */
} spread;

static kkb_status read_cell(spread *out, const kkb_job_reader *r, size_t column)
{
    const kkb_heading *heading = &r->columns.headings[column];
    const char *text = kkb_csv_field(&r->row, column);
    const char *end = kkb_before_percent(text);
    out->column = column;
    out->kind = heading->kind;
    if (*end && !kkb_is_relative(out->kind))
        return kkb_refuse_cell(r, column,
                               "is a percentage; if it is one of the mean, call the column cv");
    const char *problem = kkb_read_numeral(out->value, &out->place, text, end, r->mark);
    if (problem)
        return kkb_refuse_cell(r, column, problem);
    if (*end || heading->is_percent) {
        kkb_rational_scale(out->value, -2);
        out->place -= out->place == KKB_NO_PLACE ? 0 : 2;
    }
    return KKB_OK;
}

/* `out` is neither of the others. */
static void to_variance(mpq_t out, kkb_column_kind kind, const mpq_t value, const mpq_t mean)
{
    if (kind == KKB_COLUMN_VARIANCE || kind == KKB_COLUMN_SD)
        mpq_set_ui(out, 1, 1);
    else
        mpq_mul(out, mean, mean);
    (kind == KKB_COLUMN_MOMENT ? mpq_sub : mpq_mul)(out, value, out);
    if (kind == KKB_COLUMN_SD || kind == KKB_COLUMN_CV)
        mpq_mul(out, out, value);
}

/* The least (side -1) or greatest (side 1) number that may have been rounded to q. A whole number
   counts as exact, or 1 would agree with 0.5. */
static void unround(mpq_t out, const mpq_t q, long place, int side)
{
    mpq_set_ui(out, 0, 1);
    if (place < 0)
        kkb_add_rounding_error(out, q, place, 1);
    (side < 0 ? mpq_sub : mpq_add)(out, q, out);
    if (mpq_sgn(out) < 0)
        mpq_set_ui(out, 0, 1);
}

/* The least or greatest variance that the cell allows, if it and the mean are rounded. */
static void extreme_variance(mpq_t out, const spread *s, const kkb_job_reader *r,
                             const kkb_job *job, int side)
{
    mpq_t value;
    mpq_t mean;
    mpq_inits(value, mean, NULL);
    unround(value, s->value, s->place, side);
    unround(mean, job->p, r->p_place, s->kind == KKB_COLUMN_MOMENT ? -side : side);
    to_variance(out, s->kind, value, mean);
    mpq_clears(value, mean, NULL);
}

static bool is_below(kkb_job_reader *r, const kkb_job *job, const spread *a, const spread *b)
{
    extreme_variance(r->stated, a, r, job, 1);
    extreme_variance(r->scratch, b, r, job, -1);
    return mpq_cmp(r->stated, r->scratch) <= 0;
}

static kkb_status compare(kkb_job_reader *r, const kkb_job *job, const spread *first,
                          const spread *other)
{
    to_variance(r->stated, other->kind, other->value, job->p);
    if (mpq_equal(r->stated, r->variance))
        return KKB_OK;
    if (is_below(r, job, first, other) || is_below(r, job, other, first)) {
        kkb_buffer problem = {0};
        kkb_put_format(&problem, "disagrees with %s; keep only one of them",
                       kkb_quote_column(&r->header, first->column).text);
        kkb_status status = kkb_refuse_cell(r, other->column, problem.data);
        kkb_buffer_clear(&problem);
        return status;
    }
    if (!r->warned_of_rounding)
        kkb_put_format(r->warnings,
                       "warning: %s:%ld: %s is not used where it agrees with %s only up to "
                       "rounding\n",
                       r->name, r->row.line, kkb_quote_column(&r->header, other->column).text,
                       kkb_quote_column(&r->header, first->column).text);
    r->warned_of_rounding = true;
    return KKB_OK;
}

/* Every source of a job's variance must tell the same, and one is enough. */
static kkb_status read_variance(kkb_job_reader *r, const kkb_job *job, spread *first, spread *other)
{
    bool is_known = job->outcomes != NULL;
    mpq_set(first->value, r->variance);
    for (size_t i = 0; i < r->columns.spread_count; i++) {
        size_t column = r->columns.spreads[i];
        if (!*kkb_csv_field(&r->row, column))
            continue;
        KKB_TRY(read_cell(is_known ? other : first, r, column));
        if (is_known)
            KKB_TRY(compare(r, job, first, other));
        else
            to_variance(r->variance, first->kind, first->value, job->p);
        is_known = true;
    }
    if (!is_known)
        return kkb_refuse_cell(r, r->columns.spreads[0], "is empty; fill it in, or remove the row");
    return mpq_sgn(r->variance) >= 0
               ? KKB_OK
               : kkb_refuse_cell(r, first->column,
                                 "is less than the square of the mean; correct one of them");
}

kkb_status kkb_read_spread(kkb_job_reader *r, const kkb_job *job)
{
    if (r->columns.spread_count) {
        spread first = {(size_t)r->columns.p, KKB_COLUMN_VARIANCE, .place = KKB_NO_PLACE};
        spread other = first;
        mpq_inits(first.value, other.value, NULL);
        kkb_status status = read_variance(r, job, &first, &other);
        mpq_clears(first.value, other.value, NULL);
        KKB_TRY(status);
    }
    if (!mpq_sgn(r->variance))
        return KKB_OK;
    r->jobs->has_unknown_law |= !job->outcomes;
    mpq_mul(r->scratch, job->p, job->p);
    mpq_div(r->scratch, r->variance, r->scratch);
    if (mpq_cmp(r->scratch, r->jobs->delta) > 0)
        mpq_swap(r->scratch, r->jobs->delta);
    return KKB_OK;
}
