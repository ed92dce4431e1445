/* Whether an enclosure is as narrow as a search was asked to make it. */
#ifndef KKB_SOLVE_ENCLOSE_GOAL_H
#define KKB_SOLVE_ENCLOSE_GOAL_H

#include "solve/enclose/space.h"

typedef struct {
    long bits;        /* enclosures are to be narrower than 2^-bits */
    bool is_relative; /* times their size, or else hold zero however narrow they get */
    bool value_only;  /* the optimizers need not be located */
    bool minimize;
    bool needs_all; /* one optimizer of several is of no use */
} kkb_goal;

/* Whether x holds zero and other numbers. */
bool kkb_lacks_magnitude(const kkb_interval *x);
/* By how many bits x misses the goal; LONG_MAX if that cannot be told. For an x that lacks a
   magnitude, the goal is absolute. */
long kkb_shortfall(const kkb_interval *x, kkb_goal goal);
/* The same, but such an x never meets a relative goal. */
long kkb_strict_shortfall(const kkb_interval *x, kkb_goal goal);
/* Narrows the range of a value that has a formula, whose digits may yet be undecidable. Returns by
   how many bits it still misses the goal. */
long kkb_sharpen(kkb_interval *range, const kkb_space *space, kkb_goal goal, const kkb_node *exact);

#endif
