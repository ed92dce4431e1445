/* What the SVG writers share. */
#ifndef KKB_REPORT_FIGURE_SVG_H
#define KKB_REPORT_FIGURE_SVG_H

#include "report/figure/axis.h"

enum { KKB_SVG_CHARACTER = 8 }; /* a generous width, in pixels */

/* Opens a white picture; the caller closes it with "</svg>". */
void kkb_put_svg_start(kkb_buffer *out, double width, double height);
/* `anchor` is "start", "middle" or "end". The text may be a user's. */
void kkb_put_svg_label(kkb_buffer *out, double x, double y, const char *anchor, const char *text);
/* Grid lines from `top` to `bottom`, with their labels below. */
void kkb_put_svg_x_ticks(kkb_buffer *out, const kkb_axis *axis, double left, double width,
                         double top, double bottom);

#endif
