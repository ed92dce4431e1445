/* Columns lined up with blanks, as text and Markdown have them. */
#ifndef KKB_REPORT_FORMAT_GRID_H
#define KKB_REPORT_FORMAT_GRID_H

#include "report/format/writer.h"

typedef struct {
    void (*escape)(kkb_buffer *out, const char *text);
    const char *left;
    const char *between;
    const char *right;
    size_t least_width;
} kkb_grid;

/* Sizes the columns, and writes the line of their names. */
void kkb_grid_head(kkb_page *page, const kkb_grid *grid, const kkb_buffer *sample);
const char *kkb_grid_row(kkb_page *page, const kkb_grid *grid, const char *at);

#endif
