/* What one heading of a job file says that its column holds. */
#ifndef KKB_SCHEDULE_JOBS_HEADING_H
#define KKB_SCHEDULE_JOBS_HEADING_H

#include <stdbool.h>

typedef enum {
    KKB_COLUMN_UNKNOWN,
    KKB_COLUMN_UNNAMED,
    KKB_COLUMN_VAGUE,        /* unknown, but it may tell how the times vary */
    KKB_COLUMN_SQUARED_MEAN, /* of use only under a fraction bar */
    KKB_COLUMN_AMBIGUOUS,    /* it has two readings, and one is a spread of the times */
    KKB_COLUMN_JOB,
    KKB_COLUMN_P,
    KKB_COLUMN_W,
    /* The spreads. Where several agree up to rounding, the first counts. */
    KKB_COLUMN_VARIANCE,
    KKB_COLUMN_SD,
    KKB_COLUMN_MOMENT, /* E[p^2] */
    KKB_COLUMN_SCV,
    KKB_COLUMN_CV,
    KKB_COLUMN_KINDS
} kkb_column_kind;

/* Of two headings for one thing, the higher one counts. */
typedef enum { KKB_COMPOSED_NAME, KKB_SYMBOL_NAME, KKB_USUAL_NAME, KKB_OWN_NAME } kkb_name_rank;

typedef struct {
    kkb_column_kind kind;
    kkb_name_rank rank;
    int subject, unit; /* the senses of its words for the time and for a unit, or 0 */
    unsigned remark;   /* a hash of the unknown words in its brackets, or 0 */
    bool may_be_hours; /* "Time (Std.)" is German for the time, unless another column gives that */
    bool says_mean, may_be_rate, is_percent;
} kkb_heading;

kkb_heading kkb_read_heading(const char *text);

static inline bool kkb_is_spread(kkb_column_kind kind)
{
    return kind >= KKB_COLUMN_VARIANCE;
}

/* Whether it is a spread relative to the mean, which has no unit. */
static inline bool kkb_is_relative(kkb_column_kind kind)
{
    return kind >= KKB_COLUMN_SCV;
}

#endif
