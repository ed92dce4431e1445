/* Points of a domain at which to try a claim that has no proof. */
#ifndef KKB_CHECK_SAMPLES_H
#define KKB_CHECK_SAMPLES_H

#include "check/prove.h"

/* Point number `index` of a sequence that is spread over the inside. It may miss the domain. */
void kkb_sample_inside(kkb_witness *out, kkb_space *space, unsigned long index);
/* How many points kkb_sample_end has. */
unsigned long kkb_end_count(const kkb_space *space);
/* A corner of the domain, or a point of a face. It comes close to an end that is left out. */
void kkb_sample_end(kkb_witness *out, kkb_space *space, const kkb_nodes *domains,
                    unsigned long index);
/* Integers next to their lower ends, or to 0, and simple values for the rest. False past the last.
 */
bool kkb_sample_small(kkb_witness *out, kkb_space *space, unsigned long index);

#endif
