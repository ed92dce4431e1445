/* Estimates in which u is the distance from a face of a box. */
#ifndef KKB_SOLVE_ASYMPTOTIC_FACE_H
#define KKB_SOLVE_ASYMPTOTIC_FACE_H

#include "solve/asymptotic/estimate.h"
#include "solve/asymptotic/series.h"

typedef struct {
    kkb_estimator base;
    const kkb_node *formula;
    const kkb_box *box;
    int axis;
    bool at_upper_end, has_series;
    kkb_interval reach;
    kkb_expansion expansion; /* zeroed until it is needed */
} kkb_face;

/* For `node` and its parts. With `is_far`, only points as near to the face as need be count. */
void kkb_face_init(kkb_face *f, kkb_space *space, const kkb_node *node, const kkb_box *box,
                   int axis, bool at_upper_end, bool is_far);
void kkb_face_clear(kkb_face *f);
/* u, as a formula. */
const kkb_node *kkb_face_distance(const kkb_face *f);

#endif
