/* One relation of a chain, with the grid's values put in. */
#ifndef KKB_CHECK_LINK_H
#define KKB_CHECK_LINK_H

#include "check/finding.h"
#include "check/prove.h"
#include "eval/point.h"
#include "formula/formula.h"

typedef struct {
    kkb_graph *graph;
    const kkb_context *context; /* its budget is the link's own */
    const kkb_node *left, *right;
    kkb_signs relation;
    long digits;
    bool is_sample; /* one of many points, so a tie is not pursued for long */
} kkb_link;

/* Where in its domain a side is undefined. {0}, which holds, is nowhere. */
typedef struct {
    kkb_truth truth;
    kkb_witness point;
} kkb_fault;

/* Each sets the verdict and appends to the detail. These two take a link without variables. */
kkb_status kkb_check_at_point(kkb_finding *out, const kkb_link *link, kkb_error *error);
/* `right` is the value of that literal. */
kkb_status kkb_check_digits(kkb_finding *out, const kkb_link *link, const kkb_formula *literal,
                            kkb_error *error);
/* With `where_defined`, points at which a side is undefined are not part of the claim. */
kkb_status kkb_check_on_domain(kkb_finding *out, kkb_fault *fault, const kkb_link *link,
                               const kkb_nodes *domains, bool where_defined, kkb_error *error);

/* Whether `gap` is below 10^-digits of `size`; or of 1, if `size` may be zero, which sets
 * `absolute`. */
bool kkb_is_negligible(bool *absolute, const kkb_interval *gap, const kkb_interval *size,
                       long digits);
/* "to 100 significant digits", or "to within 1e-100 of zero" */
void kkb_put_agreement(kkb_buffer *out, long digits, bool absolute);
/* Exactly if that is short, else to this many significant digits. */
void kkb_put_constant(kkb_buffer *out, const kkb_link *link, const kkb_node *node, long digits);

#endif
