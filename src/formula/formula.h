/* A formula or a chain of them, with what was noted while it was read. */
#ifndef KKB_FORMULA_FORMULA_H
#define KKB_FORMULA_FORMULA_H

#include "base/error.h"
#include "formula/definition.h"
#include "number/sign.h"

/* What names mean. A variable hides a definition, and both hide a built-in name. */
typedef struct {
    kkb_graph *graph;
    const kkb_definitions *definitions;
    kkb_nodes variables;
    size_t valued; /* the first so many have values */
    bool is_sheet;
    bool prefers_variables; /* zeta(2) and sec x are products */
} kkb_scope;

typedef struct {
    const kkb_node *read;
    const char *at;
} kkb_place;

enum { KKB_MAX_DOUBT = 320 };

/* It points into the text that it was read from, which must outlive it. {0} can be cleared. */
typedef struct {
    kkb_span span;
    const kkb_node *read;  /* as it was read */
    const kkb_node *value; /* expanded */
    kkb_place *places;     /* where its variables and partial operations stand, operands first */
    size_t place_count;
    kkb_mentions mentions;
    kkb_nodes lists;         /* domains such as 1, ..., n under a \max, as they were read */
    const kkb_node *local;   /* the name that a `where` after it defines, or NULL */
    const kkb_node *heading; /* the name before a := that was skipped, or NULL */
    const kkb_node *first_number;
    char doubt[KKB_MAX_DOUBT]; /* empty, except in a sheet; see kkb_definition */
    bool has_yielding;         /* a name that other declarations would make variables */
    bool has_bare_log;         /* in LaTeX, log without a base, read as natural */
    bool is_literal;    /* digits as printed: a decimal, perhaps signed or times a power of ten */
    long unit;          /* then the decimal exponent of the last one */
    long scale;         /* and that of the power of ten, or 0 */
    bool is_scientific; /* it has an exponent, so its digits are significant ones */
    int digits_of; /* for 1.58..., the side with these leading digits: -1 before it, 1 after it */
} kkb_formula;

/* A relation that is no set of signs: one side gives the other's digits. */
enum { KKB_APPROXIMATELY = 8 };

/* sides[0] relations[0] sides[1] ...; a relation holds the accepted signs of left - right. */
typedef struct {
    kkb_formula *sides;
    kkb_signs *relations;
    size_t count; /* of sides */
} kkb_chain;

/* What stands on one side of relation `link`. Next to 1.58... = A, that is A itself. */
const kkb_formula *kkb_chain_side(const kkb_chain *chain, size_t link, bool is_right);

void kkb_formula_clear(kkb_formula *formula);
void kkb_chain_clear(kkb_chain *chain);
/* Where a variable first matters in the formula's text. */
const char *kkb_formula_place_of(const kkb_formula *formula, const kkb_node *variable);

#endif
