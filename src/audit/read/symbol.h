/* Symbols: a letter or a word with its accents, indices and labels, such as \tilde C_j^*. */
#ifndef KKB_AUDIT_READ_SYMBOL_H
#define KKB_AUDIT_READ_SYMBOL_H

#include "audit/read/atoms.h"

#define KKB_UPRIGHT "\\mathrm \\mathit \\mathsf \\mathtt \\operatorname"
#define KKB_FONTS KKB_UPRIGHT " \\mathcal \\mathscr \\mathbb \\mathbbm \\mathds \\mathbf \\mathfrak"
#define KKB_ACCENTS "\\hat \\bar \\tilde \\overline \\underline \\vec \\dot \\ddot \\check \\breve"
#define KKB_FUNCTIONS                                                                              \
    "\\ln \\log \\lg \\exp \\sin \\cos \\tan \\sec \\csc \\cot \\sinh \\cosh \\tanh \\arcsin "     \
    "\\arccos \\arctan \\min \\max"
#define KKB_BINDERS "\\sum \\prod \\int \\lim \\sup \\inf \\min \\max"

/* A Latin or Greek letter. */
bool kkb_is_plain(const kkb_atom *at, const kkb_atom *end);
/* The end of the symbol that starts at `at`, before any power; `at` if none does. */
const kkb_atom *kkb_symbol_end(const kkb_atom *at, const kkb_atom *end);
bool kkb_is_symbol(kkb_slice run);
/* Past the primes and scripts at `at`. */
const kkb_atom *kkb_scripts_end(const kkb_atom *at, const kkb_atom *end);
/* Whether the script at `at` is a mark, such as a star or an upright word, and so no exponent. */
bool kkb_is_label(const kkb_atom *at, const kkb_atom *end);
bool kkb_is_number(kkb_slice run);
/* Whether brackets with this in them are hardly a factor: one symbol or number, or a list. */
bool kkb_is_argument(kkb_slice inside);
/* Whether the symbol stands in the run, also as an index or under one. */
bool kkb_stands_in(kkb_slice run, kkb_slice symbol);
/* Whether it holds an O(n) or the like, which is not the same number twice. */
bool kkb_is_asymptotic(kkb_slice run);
/* A name for any run. For a symbol, it is the one that docs/formulas.md gives. */
void kkb_put_name(kkb_buffer *out, kkb_slice run);

#endif
