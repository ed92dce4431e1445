/* Which columns of a job file are used, and for what. */
#ifndef KKB_SCHEDULE_JOBS_COLUMNS_H
#define KKB_SCHEDULE_JOBS_COLUMNS_H

#include "base/error.h"
#include "schedule/jobs/csv.h"
#include "schedule/jobs/heading.h"

typedef struct {
    kkb_heading *headings; /* one for each field of the header */
    long p, w, job;        /* from 0; negative if absent */
    size_t *spreads;       /* in the order of their kinds */
    size_t spread_count;
} kkb_job_columns;

/* Warns of each column that is not used. `out` must be cleared in any case. */
kkb_status kkb_assign_columns(kkb_job_columns *out, const kkb_csv *header, const char *name,
                              kkb_buffer *warnings, kkb_error *error);
void kkb_job_columns_clear(kkb_job_columns *columns);

#endif
