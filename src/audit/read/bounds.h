/* The domain that the words right beside a chain give, as in "for all integers n \ge 2". */
#ifndef KKB_AUDIT_READ_BOUNDS_H
#define KKB_AUDIT_READ_BOUNDS_H

#include "audit/read/layout.h"
#include "base/limits.h"

typedef struct {
    kkb_slice symbol;
    kkb_slice ends[2]; /* an empty one is infinite */
    int flags;         /* those of a KKB_OP_DOMAIN */
    bool is_literal;   /* nothing more may be assumed of it, as of one that is said to be real */
} kkb_range_text;

typedef struct {
    kkb_range_text ranges[KKB_MAX_DIMENSION];
    size_t count;
    /* The chain is claimed for all of this, and the words set no other condition. Else a proof may
       use the ranges, but a counterexample in them means nothing. */
    bool is_quantified;
} kkb_bounds;

void kkb_find_bounds(kkb_bounds *out, const kkb_items *items, size_t index);

#endif
