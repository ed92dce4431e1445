/* Which columns of a LaTeX table wrap, and whether it fits a page. Lengths are estimates, in
   tenths of an em. */
#ifndef KKB_REPORT_FORMAT_LATEX_LAYOUT_H
#define KKB_REPORT_FORMAT_LATEX_LAYOUT_H

#include "report/format/writer.h"

enum { KKB_LATEX_LEAST_WRAP = 60 }; /* a narrower paragraph cannot be read */

typedef struct {
    size_t wrapping;    /* columns; they share equally what the others leave of the line */
    size_t fixed_width; /* of the others, without the gaps */
    size_t share;       /* of a line of the article class; at least KKB_LATEX_LEAST_WRAP */
} kkb_latex_layout;

/* Sets each column's `width` and `wraps`, and the page's `is_long`. */
kkb_latex_layout kkb_lay_out_latex(kkb_page *page, const kkb_buffer *sample);
kkb_cell kkb_latex_heading(const kkb_column *column);

#endif
