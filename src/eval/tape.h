/* Enclosures of formulas on a box. Any formula may be asked for: it is compiled when it is first
   met, and what formulas share is computed once for each box. */
#ifndef KKB_EVAL_TAPE_H
#define KKB_EVAL_TAPE_H

#include "base/budget.h"
#include "eval/context.h"

typedef struct kkb_tape kkb_tape;

/* It charges its work to the budget, but never stops for it. */
kkb_tape *kkb_tape_new(kkb_graph *graph, const kkb_context *context, kkb_budget *budget);
void kkb_tape_free(kkb_tape *tape);
/* Promises that the formula is defined at every point that counts, though a box may end on a pole
   of it. A search then takes it for one of its parameters. */
void kkb_tape_trust(kkb_tape *tape, const kkb_node *node);
/* Starts on a new box. Each variable but the context's parameters must then be set before anything
 * that holds it is asked for.
 */
void kkb_tape_begin(kkb_tape *tape, long precision);
/* Where the variable's interval goes. */
kkb_interval *kkb_tape_input(kkb_tape *tape, const kkb_node *variable);
long kkb_tape_precision(const kkb_tape *tape);
/* Valid until the next box begins. */
const kkb_interval *kkb_enclose(kkb_tape *tape, const kkb_node *node);
/* The formula with each search that varies replaced by an equal formula for this box, where one is
   found. */
const kkb_node *kkb_tape_unfold(kkb_tape *tape, const kkb_node *node);
/* The formula of a search at its best point, if it has been run on this box; else NULL. */
const kkb_node *kkb_tape_witness(kkb_tape *tape, const kkb_node *search);
/* Adds what another method knows of the formula on this box. */
void kkb_tape_narrow(kkb_tape *tape, const kkb_node *node, const kkb_interval *range);
/* The signs that the formula may have where it is defined. */
kkb_signs kkb_enclosed_signs(kkb_tape *tape, const kkb_node *node);

#endif
