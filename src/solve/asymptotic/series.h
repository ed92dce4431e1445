/* A formula next to a face of a box: with u the distance from the face, it is v^order g(v), where v
   is u or a root of it and g is analytic. Other coordinates are parameters of g. Unlike an
   asymptotic estimate, this sees leading terms cancel, as in sqrt(x^2 + x) - x or (1 + 1/x)^x far
   out (docs/trust.md, "Series"). */
#ifndef KKB_SOLVE_ASYMPTOTIC_SERIES_H
#define KKB_SOLVE_ASYMPTOTIC_SERIES_H

#include "solve/asymptotic/jet.h"

enum { KKB_MAX_SERIES_INDEX = 6 };

typedef struct kkb_series kkb_series;

typedef struct {
    kkb_jets jets;
    const kkb_node *coordinate;
    const kkb_node *rate; /* NULL, or u is exp(-rate) and not the distance */
    long index;           /* u = v^index */
    kkb_jet *v;
    kkb_map series_of;
    kkb_series *newest;
} kkb_expansion;

/* For `node` and its parts; `reach` holds the greatest u. The tape must be on the box, and stay
 * there. */
void kkb_expansion_init(kkb_expansion *e, kkb_space *space, const kkb_node *node,
                        const kkb_box *box, int axis, bool at_upper_end, const kkb_interval *reach);
/* The same in u = exp(-rate), for a formula that holds the coordinate only in powers of that. */
void kkb_expansion_init_exponential(kkb_expansion *e, kkb_space *space, int axis,
                                    const kkb_node *rate, const kkb_interval *reach);
void kkb_expansion_clear(kkb_expansion *e);
/* The values of g, until the next call; the part is then analytic on the box without the face.
   NULL if no series is found. */
const kkb_interval *kkb_expand_at_face(long *order, kkb_expansion *e, const kkb_node *part);

/* The exponent of a root, or of a power by a small fraction. */
bool kkb_small_exponent(kkb_word *out, const kkb_node *node);
/* The same function by others whose singularities are known, or NULL: for a power or root if it is
 * wanted `as_exponential`, which needs a positive base, a logarithm to a base, and tan, asin and
 * acos where they are not smooth. */
const kkb_node *kkb_in_basic_functions(kkb_space *space, const kkb_node *node, bool as_exponential);

#endif
