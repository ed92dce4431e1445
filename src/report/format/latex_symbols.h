/* What pdflatex needs for a character, without packages, under OT1 or T1. */
#ifndef KKB_REPORT_FORMAT_LATEX_SYMBOLS_H
#define KKB_REPORT_FORMAT_LATEX_SYMBOLS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/buffer.h"

enum { KKB_LATEX_CODE_LENGTH = 6 }; /* of U+XXXX */

/* Whether the standard fonts have it. */
bool kkb_latex_has_glyph(uint32_t code);
/* In text mode. One without a glyph is written as U+XXXX. */
void kkb_put_latex_character(kkb_buffer *out, uint32_t code);

#endif
