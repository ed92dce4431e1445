#ifndef KKB_REPORT_FIGURE_GANTT_H
#define KKB_REPORT_FIGURE_GANTT_H

#include "base/error.h"
#include "report/figure/figure.h"
#include "schedule/schedule.h"

/* Neighbouring jobs that are too short to tell apart are drawn as one grey block. */
kkb_status kkb_put_gantt(kkb_buffer *out, const kkb_schedule *schedule, const kkb_jobs *jobs,
                         kkb_picture picture, kkb_error *error);

#endif
