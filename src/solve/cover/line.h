/* The line of one variable, as cells come to cover it. */
#ifndef KKB_SOLVE_COVER_LINE_H
#define KKB_SOLVE_COVER_LINE_H

#include "solve/cover/cell.h"

typedef struct {
    kkb_cut from, to;
    kkb_algebraic *sample;
    kkb_polynomial *poly; /* that the sample is a root of, if the gap is only that point */
    size_t birth;         /* how many cells there were */
} kkb_gap;

typedef struct {
    bool is_integer;
    kkb_gap *gaps;
    kkb_cell *cells;
    kkb_algebraic **owned;
    size_t gap_count, cell_count, owned_count;
} kkb_line;

void kkb_line_init(kkb_line *line, bool is_integer);
void kkb_line_clear(kkb_line *line);
/* The gap to try next, or NULL. Its sample lasts as long as the line. */
const kkb_gap *kkb_line_next(const kkb_line *line);
/* Takes the cell over. */
void kkb_line_add(kkb_line *line, kkb_cell cell);
/* Why a line without gaps is covered. */
void kkb_line_project(kkb_reason *out, kkb_sample *s, int x, kkb_line *line);

#endif
