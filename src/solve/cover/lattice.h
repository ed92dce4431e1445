/* The integer variables. The search treats them as real, and these functions find the cells that
   hold no integer point. Any formula has any value there. */
#ifndef KKB_SOLVE_COVER_LATTICE_H
#define KKB_SOLVE_COVER_LATTICE_H

#include "solve/cover/cell.h"

/* Each takes `integers` that have values, and returns whether it found such a cell. */

/* Whether p, if it is in these variables alone, is next to zero at a value that it cannot take. */
bool kkb_lattice_excludes(kkb_reason *out, kkb_sample *s, unsigned integers, kkb_polynomial *p);
/* Whether one of the variables in `chosen` is off the lattice that those before it span. If none
   is, each gets a pin: a polynomial whose zero keeps it an integer, wherever the others are. */
bool kkb_lattice_cut(kkb_reason *out, kkb_polynomial *pins[KKB_POLY_VARIABLES], kkb_sample *s,
                     unsigned integers, unsigned chosen);

#endif
