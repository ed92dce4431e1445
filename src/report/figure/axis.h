/* The axis of a figure. Positions are doubles, as they only place ink; every label is exact. */
#ifndef KKB_REPORT_FIGURE_AXIS_H
#define KKB_REPORT_FIGURE_AXIS_H

#include <gmp.h>
#include <mpfr.h>
#include <stdbool.h>

#include "base/buffer.h"

enum { KKB_AXIS_BITS = 256, KKB_MAX_TICKS = 16 };

typedef struct {
    double at;        /* from 0 to 1 */
    kkb_buffer label; /* a KKB_CELL_NUMBER */
} kkb_tick;

typedef struct {
    mpfr_t lo, hi;
    bool is_logarithmic; /* then lo, hi and all values are decimal logarithms */
    kkb_tick ticks[KKB_MAX_TICKS];
    int tick_count;
} kkb_axis;

enum {
    KKB_AXIS_ENDS_ON_TICKS = 1,
    KKB_AXIS_PADDED = 2,
    KKB_AXIS_INTEGERS = 4,
    KKB_AXIS_LOGARITHMIC = 8
};

/* An axis that holds [lo, hi], with round ticks. */
void kkb_axis_init(kkb_axis *axis, const mpfr_t lo, const mpfr_t hi, int flags);
void kkb_axis_clear(kkb_axis *axis);
/* 0 at `lo` and 1 at `hi`. */
double kkb_axis_position(const kkb_axis *axis, const mpfr_t value);
/* In characters. */
size_t kkb_axis_label_width(const kkb_axis *axis);

#endif
