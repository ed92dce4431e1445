/* What a paper writes around a formula: a name before it, and definitions after it. */
#ifndef KKB_FORMULA_PARSE_PROSE_H
#define KKB_FORMULA_PARSE_PROSE_H

#include "formula/parse/parse.h"

/* What follows "m \mapsto" and "f(x) :=". A claim keeps a name that has a value to compare;
   any other becomes `dropped`. */
kkb_span kkb_without_heading(const kkb_node **dropped, const kkb_scope *scope, kkb_span span,
                             bool is_claim);
/* What stands inside "\{(s, x) \mid ...\}", or else all of `span`. */
kkb_span kkb_without_set_builder(kkb_span span);
/* Cuts "\text{where} ..." off `span`, and gives what follows the word. */
bool kkb_cut_where(kkb_span *span, kkb_span *definition);
/* Cuts "a := 1, b := 2" after its first definition, and gives the others. */
bool kkb_cut_definitions(kkb_span *span, kkb_span *others, kkb_graph *graph);

#endif
