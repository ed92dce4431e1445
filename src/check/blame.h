/* Finding the part of a claim that is undefined at a point of its domain. */
#ifndef KKB_CHECK_BLAME_H
#define KKB_CHECK_BLAME_H

#include "check/link.h"
#include "eval/query/query.h"

/* Adds a caret to the error, under the innermost part of the two sides that fails there. */
void kkb_blame_fault(kkb_error *error, kkb_graph *graph, const kkb_query *query,
                     const kkb_formula *sides, const size_t *indices, const kkb_fault *fault);

#endif
