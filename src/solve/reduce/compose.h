/* An optimum from those of the parts. Each part is searched on its own for the ends of its range,
   and the outer formula then on those ranges (docs/trust.md, "Reductions"). */
#ifndef KKB_SOLVE_REDUCE_COMPOSE_H
#define KKB_SOLVE_REDUCE_COMPOSE_H

#include "solve/reduce/parts.h"

/* With `only_direct`, it gives up unless one end of each part is all that has to be searched. */
bool kkb_solve_by_parts(kkb_optimum *out, const kkb_problem *p, const kkb_decomposition *d,
                        bool only_direct);

#endif
