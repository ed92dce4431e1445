/* The points of one curve of a plot. */
#ifndef KKB_REPORT_FIGURE_SAMPLES_H
#define KKB_REPORT_FIGURE_SAMPLES_H

#include "eval/query/query.h"
#include "report/figure/axis.h"

typedef struct {
    mpfr_t x, y;     /* y is NaN where there is no value, or the curve jumps */
    bool is_refined; /* it is not on the first, even grid */
} kkb_sample;

/* {0} is empty. */
typedef struct {
    kkb_sample *items;
    size_t count;
    kkb_error failure; /* of the first point without a value; KKB_OK if there is none */
} kkb_samples;

void kkb_samples_clear(kkb_samples *samples);
/* For the range number `across`, with the other ranges at `indices`. The first takes the range's
   own values, thinned if they are very many. The second goes from its first value to its end, more
   finely where the curve bends. */
void kkb_sample_values(kkb_samples *out, const kkb_query *query, const kkb_node *node,
                       const size_t *indices, size_t across);
void kkb_sample_curve(kkb_samples *out, const kkb_query *query, const kkb_node *node,
                      const size_t *indices, size_t across);

#endif
