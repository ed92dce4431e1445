/* Why a formula has its value at a sample, and how far around the sample that reaches.
   docs/trust.md, "Coverings", has the argument. */
#ifndef KKB_SOLVE_COVER_CELL_H
#define KKB_SOLVE_COVER_CELL_H

#include "solve/cover/sample.h"

/* Irreducible polynomials, with `fragile` a part of `all`. Let S, inside T, be connected manifolds
   through the sample, on which `all` and `fragile` keep their orders of vanishing. Then the formula
   keeps its value on T as far as the closure of S reaches, wherever the integer variables are
   integers. */
typedef struct {
    kkb_polynomials all, fragile;
} kkb_reason;

/* A place between numbers: just below a root of `poly`, or just above it. */
typedef struct {
    kkb_algebraic *at; /* NULL is infinite, with the sign of `side` */
    int side;
    kkb_polynomial *poly;
} kkb_cut;

/* The interval of a variable x, at the sample, on which a set of polynomials keeps its signs. */
typedef struct {
    kkb_cut from, to;
    bool is_point;
} kkb_stretch;

typedef struct {
    kkb_reason reason;
    kkb_stretch all, fragile;
    kkb_cut from, to;         /* where the value is kept */
    kkb_algebraic *at;        /* x's value */
    kkb_polynomials touching; /* those that are zero there */
} kkb_cell;

void kkb_reason_clear(kkb_reason *reason);
void kkb_reason_add(kkb_reason *reason, const kkb_polynomials *set, bool is_fragile);
int kkb_cut_compare(kkb_cut a, kkb_cut b);

/* Takes the reason over. x is the last variable that has a value. */
void kkb_cell_init(kkb_cell *cell, kkb_sample *s, int x, kkb_reason reason);
void kkb_cell_clear(kkb_cell *cell);

/* These add to `out` a reason without x. This one is why the cell is not empty. */
void kkb_project_cell(kkb_reason *out, kkb_sample *s, int x, const kkb_cell *cell);
/* Why the cells, each of which reaches the next, cover the line. */
void kkb_project_covering(kkb_reason *out, kkb_sample *s, int x, const kkb_cell *const *cells,
                          size_t count);

#endif
