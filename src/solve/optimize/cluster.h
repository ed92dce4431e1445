/* Grouping the candidates that survive into optimizers, and choosing the place to show for each. */
#ifndef KKB_SOLVE_OPTIMIZE_CLUSTER_H
#define KKB_SOLVE_OPTIMIZE_CLUSTER_H

#include "solve/optimize/branch_and_bound.h"

/* Candidates that touch: one optimizer. */
typedef struct {
    kkb_box hull;
    const kkb_candidate *member; /* one with a known value, if there is any */
    const kkb_candidate *flat;   /* a member along which the objective is constant, or NULL */
    unsigned flat_axes;          /* those along which it is */
    long halvings;    /* of that member; the widest is farthest from the edge of the plateau */
    long unwitnessed; /* by how many bits the best value found in it misses the goal */
    bool is_exact;    /* the value of `member` is known */
    bool is_doubtful; /* a member lies at an open end, a jump or a hole */
    bool is_attained; /* another takes the value there */
} kkb_cluster;

/* What is shown of a cluster. */
typedef struct {
    kkb_box box;
    const kkb_candidate *member; /* whose stratum gives the value there */
    unsigned spanned;            /* the axes that do not matter */
    kkb_arrival arrival;
} kkb_shown;

/* Returns how many there are. The caller clears each hull, and frees the array. */
size_t kkb_gather(kkb_cluster **out, kkb_branch_and_bound *bb);
/* The caller clears the box. */
void kkb_choose_place(kkb_shown *p, kkb_branch_and_bound *bb, const kkb_cluster *c);
/* Two plateaus that run different ways are two optimizers, even where they meet. */
bool kkb_plateaus_cross(unsigned axes, unsigned others);
/* The axes along which variable number `i` changes on the box. */
unsigned kkb_axes_of_variable(kkb_space *space, const kkb_box *box, int i);

#endif
