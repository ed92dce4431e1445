/* What the sieve knows of one box: its bound, and the part of it that can hold a maximizer. */
#ifndef KKB_SOLVE_SIEVE_PRUNE_H
#define KKB_SOLVE_SIEVE_PRUNE_H

#include "solve/sieve/routine.h"

typedef struct {
    kkb_band at[KKB_MAX_DIMENSION];
    double upper;
    int next_axis;             /* the best one to cut, or -1 if it is finished */
    kkb_regularity regularity; /* KKB_SMOOTH only if the slopes are too */
} kkb_tile;

typedef struct {
    kkb_routine routine;
    /* `outer` holds the domain, and `inner` lies in its interior. The slivers between their ends
       stand for the faces. Every tile lies in `outer` and meets `inner`. */
    kkb_band outer[KKB_MAX_DIMENSION], inner[KKB_MAX_DIMENSION];
    double finest[KKB_MAX_DIMENSION]; /* an axis this narrow is not cut; a power of two, over 4
                                         slivers */
    double lower;                     /* a value that the objective reaches */
    double incumbent[KKB_MAX_DIMENSION];
} kkb_pruner;

/* Evaluates the objective at a tame point of `inner`, which may raise `lower`. */
kkb_register kkb_pruner_try(kkb_pruner *p, const kkb_band *point);
/* Shrinks and bounds the tile, and plans its cut. False if it holds no maximizer. */
bool kkb_prune(kkb_pruner *p, kkb_tile *tile);

#endif
