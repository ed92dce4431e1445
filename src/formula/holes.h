/* The holes of a derivative: the places where the rules of diff give no value. */
#ifndef KKB_FORMULA_HOLES_H
#define KKB_FORMULA_HOLES_H

#include "formula/node.h"

/* In a lowered formula, the F of what was diff(F, x); else NULL. */
const kkb_node *kkb_differentiated(const kkb_node *node);
/* Whether the holes of a derivative vary with more than its own variable. Its value at one, if it
   has any, then need not be a limit of the values that a search meets. */
bool kkb_is_partial(const kkb_node *derivative);
/* Adds formulas such that the rules of diff fail for `node` only where one of them is zero. */
void kkb_find_singularities(kkb_nodes *out, kkb_graph *graph, const kkb_node *node);
/* Whether the rules may fail somewhere for a derivative in `node`. A search would take the formula
   for undefined there. */
bool kkb_may_have_holes(kkb_graph *graph, const kkb_node *node);
/* Adds formulas such that `node`, apart from its derivatives, jumps only where one is zero. */
void kkb_find_jumps(kkb_nodes *out, kkb_graph *graph, const kkb_node *node);
/* The sum of the other variables that shape the holes of a derivative at `point`, or NULL. Those
   that are bound count too. */
const kkb_node *kkb_across_holes(kkb_graph *graph, const kkb_node *body, const kkb_node *variable,
                                 const kkb_node *point);

#endif
