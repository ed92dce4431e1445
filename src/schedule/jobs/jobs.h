/* Jobs, as a job file gives them. docs/schedules.md describes the file. */
#ifndef KKB_SCHEDULE_JOBS_JOBS_H
#define KKB_SCHEDULE_JOBS_JOBS_H

#include <gmp.h>
#include <stdbool.h>

#include "base/buffer.h"
#include "base/error.h"
#include "base/limits.h"

typedef struct {
    mpq_t time, probability;
} kkb_chance;

typedef struct {
    mpq_t p, w;           /* p > 0 is the mean, if the time is random; w >= 0 */
    size_t name;          /* where it starts in `names` */
    kkb_chance *outcomes; /* NULL unless a distribution was given */
    size_t outcome_count;
} kkb_job;

typedef struct {
    kkb_job *items; /* in the file's order */
    size_t count;
    kkb_buffer names;
    mpq_t delta;          /* the greatest variance over a squared mean */
    bool has_unknown_law; /* a job has a variance, but no distribution */
    mpz_t time_scale;     /* makes every p and every outcome an integer */
    mpz_t weight_scale;   /* makes every w one */
} kkb_jobs;

void kkb_jobs_init(kkb_jobs *jobs);
void kkb_jobs_clear(kkb_jobs *jobs);
/* `text` is UTF-8 with "\n" line ends; `name` is the file's, for messages. `columns` is NULL, or
   a list such as "p,w" for a text without a header. */
kkb_status kkb_jobs_parse(kkb_jobs *jobs, const char *text, const char *name, const char *columns,
                          kkb_buffer *warnings, kkb_error *error);
/* q times a multiple of its denominator. */
void kkb_scale(mpz_t out, const mpq_t q, const mpz_t scale);

#endif
