/* The signs of a formula without switches, by arguments that move across the whole box: Taylor
   models, asymptotic estimates, monotony and convexity. */
#ifndef KKB_SOLVE_SIGN_ANALYSIS_H
#define KKB_SOLVE_SIGN_ANALYSIS_H

#include "solve/sign/algebraic.h"

typedef struct kkb_inquiry kkb_inquiry;
struct kkb_inquiry {
    kkb_algebra *algebra;
    kkb_space *space;
    const kkb_box *box;
    /* The signs of a slope or of a value on a face, by every method that `depth` still allows. */
    kkb_signs (*ask)(const kkb_inquiry *q, const kkb_node *node, kkb_signs goal, int depth);
};

static inline bool kkb_is_settled(kkb_signs signs, kkb_signs goal)
{
    return kkb_signs_within(signs, goal) || !(signs & (signs - 1));
}

/* Narrows the signs that are known so far. */
kkb_signs kkb_signs_by_analysis(const kkb_inquiry *q, const kkb_node *node, kkb_signs signs,
                                kkb_signs goal, int depth);

#endif
