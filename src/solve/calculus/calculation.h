/* What the numerical methods for one sum, product or integral share. */
#ifndef KKB_SOLVE_CALCULUS_CALCULATION_H
#define KKB_SOLVE_CALCULUS_CALCULATION_H

#include "base/flint.h"
#include "eval/tape.h"

/* Each of many parts has an error, so each must be this many bits below the goal. */
enum { KKB_TOLERANCE_BITS = 12 };

/* A result holds for all values of the context's parameters. It may be wide, or not finite. */
typedef struct {
    kkb_graph *graph;
    kkb_context context; /* the caller's, with this budget */
    kkb_budget budget;
    kkb_tape *tape;
    const char *name; /* of the variable, for messages */
    slong goal;       /* an error is small if it is relatively so many bits, */
    mag_t tolerance;  /* or below this */
    slong precision;
    bool is_cut; /* some part was left wide, and more precision would not help */
    kkb_error *error;
} kkb_calculation;

/* False, and a ball that is not finite, unless x is defined and bounded. */
bool kkb_ball_of(arb_t out, const kkb_interval *x, slong precision);
void kkb_interval_of(kkb_interval *out, const arb_t x);
/* The formula for all x in a ball, in intervals: they follow kinks, jumps and a domain's edge. It
   stays valid until the tape is used again. */
const kkb_interval *kkb_enclose_on_ball(kkb_calculation *c, const kkb_node *node, const kkb_node *x,
                                        const arb_t ball, slong precision);
/* A formula in the parameters alone; likewise valid. */
const kkb_interval *kkb_enclose_constant(kkb_calculation *c, const kkb_node *node, slong precision);
const kkb_node *kkb_fmpz_formula(kkb_graph *graph, const fmpz_t n);
kkb_status kkb_fail_on_budget(kkb_calculation *c);

#endif
