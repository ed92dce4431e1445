/* The special functions. Each is one row of one table. */
#ifndef KKB_FORMULA_FUNCTION_H
#define KKB_FORMULA_FUNCTION_H

#include "formula/node.h"

typedef struct {
    const char *name;
    const char *latex; /* its command, if LaTeX has one */
    int least, most;   /* arguments */
} kkb_function;

/* Row number i, or NULL past the last. */
const kkb_function *kkb_function_at(size_t i);
/* NULL if there is none. */
const kkb_function *kkb_function_named(const char *name);

#endif
