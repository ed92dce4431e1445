/* The space that a search runs in: a domain, charted as a bounded box of coordinates.

   A variable with numbers for ends is its own coordinate. One with other finite ends is
   lo + (hi - lo) t, and one with an infinite end is a + t/(1 - |t|), stretched if a is large. */
#ifndef KKB_SOLVE_ENCLOSE_SPACE_H
#define KKB_SOLVE_ENCLOSE_SPACE_H

#include "base/map.h"
#include "eval/tape.h"
#include "formula/domain.h"
#include "solve/algebra/ring.h"
#include "solve/enclose/box.h"

enum { KKB_MAX_FACTS = KKB_MAX_DIMENSION * KKB_MAX_CONDITIONS };

typedef struct {
    kkb_graph *graph;
    const kkb_context *context;
    kkb_budget budget;
    int dimension;
    const kkb_node *variables[KKB_MAX_DIMENSION];
    const kkb_node *coordinates[KKB_MAX_DIMENSION];
    const kkb_node *values[KKB_MAX_DIMENSION]; /* each variable, in the coordinates */
    unsigned integers;                         /* a bit for each axis; its boxes end on values */
    unsigned infinite_lo, infinite_hi;
    kkb_box whole;
    long whole_exponents[KKB_MAX_DIMENSION];
    /* A point of `whole` is in the domain if it meets the requirements. The facts then hold. */
    kkb_condition requirements[KKB_MAX_FACTS], facts[KKB_MAX_FACTS];
    int requirement_count, fact_count;
    kkb_tape *tape;       /* for the box at hand */
    kkb_tape *point_tape; /* for a point or face of it */
    kkb_ring *ring;
    kkb_context own_context; /* what `context` points to: the caller's, with this budget */
    kkb_map axes_of;         /* what kkb_space_axes has found */
} kkb_space;

/* The domains are expanded, sorted, and hold no other variable. KKB_UNDEFINED if one is empty. The
   space must be cleared in any case, and not moved. */
kkb_status kkb_space_init(kkb_space *space, kkb_graph *graph, const kkb_context *context,
                          const kkb_nodes *domains, long work, kkb_error *error);
void kkb_space_clear(kkb_space *space);

/* A formula in the coordinates, without the guards that hold throughout the domain. */
const kkb_node *kkb_space_chart(kkb_space *space, const kkb_node *node);
/* `inside` where the requirements are met, else `outside`. */
const kkb_node *kkb_space_restrict(kkb_space *space, const kkb_node *inside,
                                   const kkb_node *outside);
/* A bit for each coordinate that a formula holds. */
unsigned kkb_space_axes(kkb_space *space, const kkb_node *node);
/* Those of them that do not cancel. */
unsigned kkb_space_relevant_axes(kkb_space *space, const kkb_node *node);
/* What to differentiate by along an axis: an unbounded variable, if the formula holds the
   coordinate only through it, since its chart would hide convexity; else the coordinate. */
const kkb_node *kkb_space_natural_variable(kkb_space *space, const kkb_node *node, int axis);
/* The formula with the box's lower ends for the coordinates in `axes`. */
const kkb_node *kkb_space_at(kkb_space *space, const kkb_node *node, const kkb_box *box,
                             unsigned axes);
void kkb_space_load(const kkb_space *space, kkb_tape *tape, const kkb_box *box, long precision);

/* About how many times the axis has been halved; it must not be one value. */
long kkb_space_level(const kkb_space *space, const kkb_box *box, int axis);
/* The width of the axis at that level, as a step up or down. */
void kkb_space_step(mpq_t out, const kkb_space *space, int axis, long level, bool upward);
/* The bits that tell the box's ends apart, on the narrowest of these axes. */
long kkb_space_resolution(const kkb_space *space, const kkb_box *box, unsigned axes);
/* The least halved of these axes, of which there must be one. */
int kkb_space_widest(const kkb_space *space, const kkb_box *box, unsigned axes);
/* A value of the axis near its middle. With `simple`, the simplest fraction in its middle half:
   that is where poles, kinks and equalities tend to lie. */
void kkb_space_middle(mpq_t out, const kkb_space *space, const kkb_box *box, int axis, bool simple);
/* Initializes `point` to the box with each of these axes at such a value. */
void kkb_space_centre(kkb_box *point, const kkb_space *space, const kkb_box *box, unsigned axes,
                      bool simple);
/* Cuts the box at one. It keeps the lower part; `upper` is initialized to the rest. */
void kkb_space_split(const kkb_space *space, kkb_box *box, kkb_box *upper, int axis, bool simple);
/* Halves the box toward one end of an axis, at least once. On an integer axis, that end must be
   infinite. */
void kkb_space_keep_end(const kkb_space *space, kkb_box *box, int axis, bool upper, long halvings);
/* Shrinks every axis to its simplest value, avoiding open ends. */
void kkb_space_pin_simplest(const kkb_space *space, kkb_box *box, unsigned axes);
/* The same, to a value that is special to no formula. */
void kkb_space_pin_generic(const kkb_space *space, kkb_box *box, unsigned axes);
/* The formula at the simplest point of the box. */
const kkb_node *kkb_space_at_simplest(kkb_space *space, const kkb_node *node, const kkb_box *box);

#endif
