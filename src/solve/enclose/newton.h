/* Krawczyk's form of Newton's method, as a contractor: it shrinks a box without losing a zero. */
#ifndef KKB_SOLVE_ENCLOSE_NEWTON_H
#define KKB_SOLVE_ENCLOSE_NEWTON_H

#include "solve/enclose/space.h"

enum { KKB_MAX_EQUATIONS = 32 };

typedef struct {
    const kkb_node *value;
    const kkb_node *slopes[KKB_MAX_DIMENSION]; /* by each coordinate; made on demand */
} kkb_equation;

typedef enum {
    KKB_NEWTON_EMPTY,  /* the box holds no common zero */
    KKB_NEWTON_UNSURE, /* it may have shrunk */
    KKB_NEWTON_UNIQUE  /* it holds at most one for each value of the other axes */
} kkb_newton_outcome;

const kkb_node *kkb_equation_slope(kkb_equation *equation, kkb_space *space, int axis);
/* One step on the axes in `unknowns`, with as many of the equations as there are unknowns. The
   tape must be on the box; the point tape is used at `precision`. */
kkb_newton_outcome kkb_newton_step(kkb_box *box, kkb_space *space, kkb_equation *const *equations,
                                   int count, unsigned unknowns, long precision);

#endif
