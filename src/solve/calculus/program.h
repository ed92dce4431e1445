/* A formula in one variable, compiled for Arb's complex balls and power series. */
#ifndef KKB_SOLVE_CALCULUS_PROGRAM_H
#define KKB_SOLVE_CALCULUS_PROGRAM_H

#include "solve/calculus/calculation.h"

typedef struct kkb_program kkb_program;

/* Where terms cancel, a run is repeated with `spare` more bits. */
kkb_program *kkb_program_new(kkb_calculation *c, const kkb_node *node, const kkb_node *x,
                             slong spare);
void kkb_program_free(kkb_program *p);
/* Of one run. */
long kkb_program_cost(const kkb_program *p);
/* If it returns true, the formula is defined at the real points of z, and `out` encloses a function
   that agrees with it there. Unless z is real, that function is holomorphic on z. `out` may be z.
 */
bool kkb_program_run(acb_t out, kkb_program *p, const acb_t z);
/* The first n Taylor coefficients of the function of the latest run, at a point of its ball. False
   if it has a sum or an integral inside. */
bool kkb_program_series(arb_poly_t out, kkb_program *p, const arb_t at, slong n);

#endif
