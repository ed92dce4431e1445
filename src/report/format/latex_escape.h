/* Text and numbers for a LaTeX paragraph that is too narrow for them. */
#ifndef KKB_REPORT_FORMAT_LATEX_ESCAPE_H
#define KKB_REPORT_FORMAT_LATEX_ESCAPE_H

#include "base/buffer.h"

/* As kkb_put_latex_text and kkb_put_latex_number, with a place to break the line at least every
   `run` characters without a blank. */
void kkb_put_latex_breakable_text(kkb_buffer *out, const char *text, size_t run);
void kkb_put_latex_breakable_number(kkb_buffer *out, const char *number, size_t run);

#endif
