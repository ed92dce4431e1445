/* Plots of formulas over one variable. */
#ifndef KKB_REPORT_PLOT_H
#define KKB_REPORT_PLOT_H

#include "eval/query/query.h"
#include "report/figure/figure.h"

/* The first range with several values goes across. Each value of another one gets its own curves.
 */
kkb_status kkb_report_plot(kkb_buffer *out, const kkb_query *query, kkb_picture picture,
                           kkb_buffer *warnings, kkb_error *error);

#endif
