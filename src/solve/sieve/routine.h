/* A formula and its first and second derivatives, compiled to a flat list of steps on bands. The
   enclosures and regularities mean what those of eval/tape.h do. */
#ifndef KKB_SOLVE_SIEVE_ROUTINE_H
#define KKB_SOLVE_SIEVE_ROUTINE_H

#include "solve/enclose/space.h"
#include "solve/sieve/band.h"

enum { KKB_TICKS_PER_UNIT = 10 }; /* of a budget; a tick is about one operation on bands */

typedef struct {
    kkb_band range;
    kkb_regularity regularity;
} kkb_register;

typedef struct kkb_step kkb_step;

typedef struct {
    int dimension;
    kkb_step *steps;
    size_t ends[3]; /* of the steps for each order of derivative */
    /* The registers of the results. */
    size_t value, gradient[KKB_MAX_DIMENSION], hessian[KKB_MAX_DIMENSION][KKB_MAX_DIMENSION];
    kkb_register *on_box, *at_point; /* two sets of registers, which start with the coordinates */
    bool has_idle_axis;              /* one along which the slope is plainly zero */
    kkb_interval scratch[3];
    long ticks; /* the work so far */
} kkb_routine;

/* False, with nothing to clear, if the formula is very large, or holds a variable that is not a
   coordinate or a search that varies. */
bool kkb_routine_init(kkb_routine *routine, kkb_space *space, const kkb_node *node);
void kkb_routine_clear(kkb_routine *routine);
/* Encloses the formula on a box of tame bands, in one of the sets of registers. */
kkb_register kkb_routine_run(kkb_routine *routine, kkb_register *registers, const kkb_band *box);
/* Goes on to the derivatives of order 1, and then of order 2. */
void kkb_routine_derive(kkb_routine *routine, kkb_register *registers, int order);

#endif
