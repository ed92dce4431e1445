/* The parts of the normal form. Each function gives a formula that is defined and equal to what it
   stands for, wherever that is defined on the domains. Its operands are rewritten already. */
#ifndef KKB_SOLVE_LAWS_REWRITER_H
#define KKB_SOLVE_LAWS_REWRITER_H

#include "solve/algebra/ring.h"
#include "solve/laws/premises.h"

typedef struct {
    kkb_premises *premises;
    kkb_graph *graph;
    kkb_ring *ring;
    /* For each family of atoms, such as the exp(c x), the number that picks the one in terms of
       which the others are written. */
    kkb_map choices;
    bool is_stale; /* a choice has changed since it was first used */
    bool is_last;  /* no atom is still to come */
} kkb_rewriter;

/* Parts with rational weights: the terms of a sum, or the factors of a product. {0} is empty. */
typedef struct {
    struct kkb_term {
        const kkb_node *part, *weight;
    } * items;
    size_t count;
} kkb_terms;

/* polynomial.c */

/* Whether it is the value of that special function, and not of a derivative. */
bool kkb_is_function_named(const kkb_node *node, const char *name);
/* As a quotient of polynomials, modulo the relations of its atoms, such as sin^2 + cos^2 = 1. */
const kkb_node *kkb_reduced(kkb_rewriter *r, const kkb_node *node);
/* The terms of scale * node. The rational one has the part 1. The caller frees `items`. */
kkb_terms kkb_terms_of(kkb_rewriter *r, const kkb_node *node, const kkb_node *scale);
/* Primes, -1 and irreducible polynomials, as far as they can be afforded. One with a negative
   weight is not zero. */
kkb_terms kkb_factors_of(kkb_rewriter *r, const kkb_node *node);
/* The weight as a multiple of the greatest common divisor of those in its family, which becomes
   `unit`. If that would be above `most`, the weight is its own unit. */
long kkb_multiple_of(const kkb_node **unit, kkb_rewriter *r, const kkb_node *family,
                     const kkb_node *weight, long most);

/* powers.c */

const kkb_node *kkb_law_of_abs(kkb_rewriter *r, const kkb_node *x);
const kkb_node *kkb_law_of_log(kkb_rewriter *r, const kkb_node *x);
const kkb_node *kkb_law_of_exp(kkb_rewriter *r, const kkb_node *y);
const kkb_node *kkb_law_of_power(kkb_rewriter *r, const kkb_node *x, const kkb_node *y);
const kkb_node *kkb_law_of_root(kkb_rewriter *r, const kkb_node *x, int index);

/* angles.c */

typedef struct {
    const kkb_node *cos, *sin;
} kkb_rotation;

kkb_rotation kkb_law_of_angle(kkb_rewriter *r, const kkb_node *x);

/* recurrences.c */

const kkb_node *kkb_law_of_function(kkb_rewriter *r, const kkb_node *node);

#endif
