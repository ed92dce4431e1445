/* Formulas as text. What is printed of a formula as it was read parses back to the same node. */
#ifndef KKB_FORMULA_PRINT_H
#define KKB_FORMULA_PRINT_H

#include "base/buffer.h"
#include "formula/formula.h"

typedef enum {
    KKB_AS_TEXT,
    KKB_AS_COMPACT_TEXT, /* no blanks */
    KKB_AS_LATEX,
    KKB_AS_SYMBOLS /* LaTeX with each definition's own symbol, which need not parse back */
} kkb_notation;

/* False if the text would be absurdly long, as it can be when parts are shared. */
bool kkb_put_formula(kkb_buffer *out, const kkb_node *node, kkb_notation notation);
/* The same, but in LaTeX a chain of IF becomes cases. */
void kkb_put_pieces(kkb_buffer *out, const kkb_node *node, kkb_notation notation);
void kkb_put_chain(kkb_buffer *out, const kkb_chain *chain, kkb_notation notation);
/* Separated by commas. */
void kkb_put_formulas(kkb_buffer *out, const kkb_nodes *nodes, kkb_notation notation);
/* Its source, if any, marked if it is an extension. */
void kkb_put_source(kkb_buffer *out, const kkb_definition *definition);
/* "name(a, b)" */
void kkb_put_signature(kkb_buffer *out, const kkb_definition *definition);

#endif
