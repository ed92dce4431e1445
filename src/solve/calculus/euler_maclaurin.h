/* Long runs of terms that vary slowly (docs/trust.md, "Sums"). */
#ifndef KKB_SOLVE_CALCULUS_EULER_MACLAURIN_H
#define KKB_SOLVE_CALCULUS_EULER_MACLAURIN_H

#include "solve/calculus/program.h"

/* The terms from `first` to before `end`. It grows by blocks. */
typedef struct {
    kkb_calculation *calculation;
    kkb_program *program;
    const kkb_node *term, *k;
    fmpz_t first, end;
    slong order;     /* how many Bernoulli terms it takes; 0 while it is empty */
    mag_t remainder; /* a bound on the error with so many */
    mag_t tolerance; /* for that of one block */
} kkb_run;

void kkb_run_init(kkb_run *r, kkb_calculation *c, kkb_program *program, const kkb_node *term,
                  const kkb_node *k);
void kkb_run_clear(kkb_run *r);
/* Appends the terms from `first` to before `end`, if they vary slowly enough. Unless the run is
   empty, they must follow it. `size` is about that of the terms. */
bool kkb_run_extend(kkb_run *r, const fmpz_t first, const fmpz_t end, const mag_t size);
/* Adds its terms to `sum`, and empties it. */
void kkb_run_finish(arb_t sum, kkb_run *r);

#endif
