/* The operations of a formula on complex balls. */
#ifndef KKB_SOLVE_CALCULUS_OPERATION_H
#define KKB_SOLVE_CALCULUS_OPERATION_H

#include "base/flint.h"
#include "formula/node.h"
#include "number/sign.h"

/* The signs of the real part. */
kkb_signs kkb_ball_real_signs(const acb_t x);
/* Any operation but a kink or an IF, on finite balls; y is x if it has one operand. The result is
   finite only if the operation is defined at their real points, and holomorphic on them or, if they
   are real, continuous. */
void kkb_complex_apply(acb_t out, const kkb_node *node, const acb_t x, const acb_t y,
                       slong precision);

#endif
