/* The built-in words of the formula language. */
#ifndef KKB_FORMULA_VOCABULARY_H
#define KKB_FORMULA_VOCABULARY_H

#include <stdint.h>

#include "base/text.h"
#include "formula/function.h"

typedef struct {
    const char *name;
    kkb_op op;
    int tag;           /* a root's index, a logarithm's base, or a derivative's order */
    const char *latex; /* its command, if LaTeX has one */
} kkb_builtin;

/* A function or a constant; NULL if the name is neither. */
const kkb_builtin *kkb_builtin_named(const char *name);
/* A sum or the like, or a special function. Such a name yields to any reading as variables. */
bool kkb_yielding_named(kkb_builtin *out, const char *name);
/* The special function of a LaTeX command, given without its backslash; or NULL. */
const kkb_function *kkb_function_for(const char *command);
/* The name under which an operation is printed. */
const kkb_builtin *kkb_builtin_for(kkb_op op);
void kkb_suggest_builtins(kkb_suggestion *suggestion);

/* Whether a variable is named as an index or a count usually is. */
bool kkb_looks_integer(const char *name);
/* Or as no integer is. */
bool kkb_looks_real(const char *name);

/* The one name of a Greek letter that is spelled so ("varphi" is "phi"), or NULL. */
const char *kkb_greek_named(const char *name);
/* Whether the names differ just as varphi_1 and phi_1 do. */
bool kkb_are_one_letter(const char *a, const char *b);
/* The name of a Greek letter in Unicode, or NULL. */
const char *kkb_greek_of(uint32_t code);
/* The ASCII letter for itself or for its mathematical italic, or 0. */
char kkb_letter_of(uint32_t code);

#endif
