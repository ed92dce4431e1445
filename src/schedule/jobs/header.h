/* Finding the header of a job file, and with it the delimiter. */
#ifndef KKB_SCHEDULE_JOBS_HEADER_H
#define KKB_SCHEDULE_JOBS_HEADER_H

#include "base/error.h"
#include "schedule/jobs/csv.h"

/* The header is a record whose `at` is where the jobs start. It must be cleared in any case.
   `name` is the file's, for messages. */
kkb_status kkb_find_header(kkb_csv *out, const char *text, const char *name, kkb_error *error);
/* For a file that has none: `columns` is a list such as "p,w". The record's `line` is 0. */
kkb_status kkb_supply_header(kkb_csv *out, const char *columns, const char *text, const char *name,
                             kkb_error *error);

#endif
