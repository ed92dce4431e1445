/* What the files that read the rows of a job file share. */
#ifndef KKB_SCHEDULE_JOBS_READER_H
#define KKB_SCHEDULE_JOBS_READER_H

#include "schedule/jobs/columns.h"
#include "schedule/jobs/jobs.h"
#include "schedule/jobs/numeral.h"

/* Of one column, over the rows above the latest. */
typedef struct {
    mpq_t sum;
    size_t last_places[2 * KKB_LARGEST_EXPONENT + 1]; /* how many numbers end at each power of 10 */
} kkb_column_sum;

typedef struct {
    kkb_jobs *jobs;
    const char *name;
    kkb_csv header, row;
    kkb_job_columns columns;
    unsigned mark;
    size_t rows;           /* of the whole file */
    size_t outcomes;       /* of all the jobs so far */
    long p_place, w_place; /* of the last digits in the latest row */
    kkb_column_sum times, weights;
    bool has_nameless_job, warned_of_rounding, warned_of_total;
    mpq_t variance, stated, scratch;
    kkb_buffer *warnings;
    kkb_error *error;
} kkb_job_reader;

/* Fails with the latest row's cell, and `problem` as the end of a sentence about it. */
kkb_status kkb_refuse_cell(const kkb_job_reader *r, size_t column, const char *problem);

/* spread.c: raises the jobs' Delta to this job's. Its distribution, if any, has set `variance`. */
kkb_status kkb_read_spread(kkb_job_reader *r, const kkb_job *job);

/* totals.c: warns of a row that sums those above it, or refuses it. Call it for each job. */
kkb_status kkb_check_total(kkb_job_reader *r, const kkb_job *job);
/* Adds to the error of a row that it may be such a total. */
void kkb_blame_total(const kkb_job_reader *r, const kkb_job *job);

#endif
