/* A formula's parts as the variables of a system, and its signs as logic. */
#ifndef KKB_SOLVE_DECIDE_ENCODING_H
#define KKB_SOLVE_DECIDE_ENCODING_H

#include "formula/node.h"
#include "solve/algebra/fraction.h"
#include "solve/cover/logic.h"

/* The variables that one quantifier binds: the claim's, or those of a search. */
typedef struct kkb_scope kkb_scope;
struct kkb_scope {
    int depth;
    unsigned variables;
    /* Of the variables that stand for subformulas. At every point some values meet them, and where
       a subformula is defined, only its own value does. */
    const kkb_logic *definitions;
};

typedef enum {
    KKB_RANGING, /* over a domain */
    KKB_DERIVED, /* from the variables in `needs` */
    KKB_SQUARED, /* a square root that no atom holds */
    KKB_BETWEEN  /* the two sides of a relation; `needs` are those of the simpler side */
} kkb_role;

typedef struct {
    const kkb_node *node; /* a variable */
    kkb_role role;
    kkb_scope *scope;
    unsigned needs;
    int index; /* of a root, with its radicand */
    kkb_polynomial *num, *den;
} kkb_unknown;

/* That a polynomial is positive, and that it is negative. */
typedef struct {
    const kkb_logic *above, *below;
} kkb_sides;

/* What cannot be encoded makes the pool fail. */
typedef struct {
    kkb_graph *graph;
    kkb_system system;
    bool squares_roots; /* away, in place of giving them variables */
    kkb_scope top;
    kkb_unknown unknowns[KKB_POLY_VARIABLES];
    int count;
    kkb_map fractions, sides;
    void **owned;
    kkb_fraction **made;
    size_t owned_count, made_count;
} kkb_encoding;

void kkb_encoding_init(kkb_encoding *e, kkb_graph *graph, kkb_budget *budget);
void kkb_encoding_clear(kkb_encoding *e);
/* Zeroed memory that lasts as long as the encoding. */
void *kkb_encoding_allocate(kkb_encoding *e, size_t size);
/* A new one, in the innermost scope of those that it needs unless `scope` is given. */
int kkb_encoding_add(kkb_encoding *e, kkb_role role, unsigned needs, kkb_scope *scope);
/* -1 unless the node is one of the unknowns. */
int kkb_encoding_find(const kkb_encoding *e, const kkb_node *node);
/* The unknowns in a formula. */
unsigned kkb_encoding_needs(const kkb_encoding *e, const kkb_node *node);
void kkb_encoding_define(kkb_encoding *e, int x, const kkb_logic *definition);

/* radicals.c */
kkb_sides kkb_polynomial_sides(kkb_encoding *e, kkb_polynomial *p);
kkb_sides kkb_product_sides(kkb_encoding *e, kkb_sides a, kkb_sides b);
const kkb_logic *kkb_sides_accept(kkb_encoding *e, kkb_sides sides, kkb_signs accepted);
/* `out` is not x. */
void kkb_fraction_root(kkb_fraction *out, kkb_encoding *e, const kkb_fraction *x, int index);

/* terms.c. A term has only unknowns, numbers, arithmetic, integer powers, roots, kinks and IF. The
   results are right wherever it is defined. */
const kkb_logic *kkb_term_sign(kkb_encoding *e, const kkb_node *term, kkb_signs accepted);
/* Whether it is plainly an integer: a polynomial in integers, in each of its cases. */
bool kkb_term_is_integer(kkb_encoding *e, const kkb_node *term);

#endif
