/* A plot that is ready to be drawn, and its writers. */
#ifndef KKB_REPORT_FIGURE_FIGURE_H
#define KKB_REPORT_FIGURE_FIGURE_H

#include "report/figure/axis.h"

typedef enum { KKB_SVG, KKB_TIKZ } kkb_picture;

/* "svg"; or "tikz", "pgfplots", "latex" or "tex". */
bool kkb_picture_named(kkb_picture *out, const char *name);

typedef struct {
    double x, y; /* from 0 to 1 */
    bool starts; /* no line leads to it */
} kkb_mark;

typedef struct {
    kkb_buffer name, math;
    kkb_mark *marks;
    size_t count;
    bool has_dots;
} kkb_series;

typedef struct {
    kkb_axis x, y;
    kkb_buffer x_name, x_math;
    kkb_series *series;
    size_t count;
} kkb_figure;

/* Series differ in darkness, in dashes and in their dots' shape, so that they survive greyscale. */
typedef struct {
    unsigned red, green, blue;
    const char *svg_dashes, *tikz_dashes;
    const char *svg_dot, *tikz_dot;
} kkb_pen;

kkb_pen kkb_pen_for(size_t series);
void kkb_put_svg_plot(kkb_buffer *out, const kkb_figure *figure);
void kkb_put_pgfplots(kkb_buffer *out, const kkb_figure *figure);

#endif
