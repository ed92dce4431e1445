/* A formula as an outer one of parts that share no variable, with each other or with it. */
#ifndef KKB_SOLVE_REDUCE_PARTS_H
#define KKB_SOLVE_REDUCE_PARTS_H

#include "solve/reduce/problem.h"

typedef struct {
    const kkb_node *formula;
    unsigned variables;
    const kkb_node *name; /* stands for it in the outer formula */
} kkb_part;

typedef struct {
    const kkb_node *outer;
    kkb_part parts[KKB_MAX_DIMENSION];
    int count;
    unsigned rest;   /* the variables that are in no part */
    bool has_ridges; /* it is one inner part, whose values each stand for many points */
} kkb_decomposition;

/* With no part yet. */
void kkb_decomposition_start(kkb_decomposition *out, const kkb_problem *p);
/* Returns what stands for the formula in the outer one. A bare variable stays. */
const kkb_node *kkb_add_part(kkb_decomposition *out, const kkb_problem *p, const kkb_node *formula,
                             unsigned variables);

/* Each returns whether it has found one. */
typedef bool kkb_decomposer(kkb_decomposition *out, const kkb_problem *p);
/* The terms or factors of the formula, in groups. */
kkb_decomposer kkb_find_separate_parts;
/* One part that holds all occurrences of several variables, or of one inside a wave. */
kkb_decomposer kkb_find_inner_part;
/* What a symmetry of the formula keeps of two variables, such as their quotient. */
kkb_decomposer kkb_find_invariant;

#endif
