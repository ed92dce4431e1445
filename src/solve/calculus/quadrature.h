/* Arb's integrator, on a formula. */
#ifndef KKB_SOLVE_CALCULUS_QUADRATURE_H
#define KKB_SOLVE_CALCULUS_QUADRATURE_H

#include "solve/calculus/calculation.h"

typedef struct {
    const kkb_node *g, *u;
    arb_t lo, hi;
    /* It integrates over log u, which suits ends far apart in size; lo must then be positive. */
    bool is_logarithmic;
    arb_t trouble;     /* becomes the narrowest ball of u on which g has no bound, if any */
    bool is_undefined; /* on all of that ball */
} kkb_quadrature;

/* On [0, 1]. */
void kkb_quadrature_init(kkb_quadrature *q, const kkb_node *g, const kkb_node *u);
void kkb_quadrature_clear(kkb_quadrature *q);
/* The integral of g from lo to hi. If it is finite, g is defined and bounded there. */
void kkb_integrate_between(arb_t out, kkb_calculation *c, kkb_quadrature *q);

#endif
