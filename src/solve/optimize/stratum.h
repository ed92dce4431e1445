/* A piece is one place where a peak can lie: a face of the domain, on given sides of some switches
   and exactly on others. There the objective is one formula, and a peak meets known equations
   (docs/trust.md, "Optima"). */
#ifndef KKB_SOLVE_OPTIMIZE_STRATUM_H
#define KKB_SOLVE_OPTIMIZE_STRATUM_H

#include "solve/enclose/newton.h"
#include "solve/enclose/switch.h"

typedef struct kkb_piece kkb_piece;
struct kkb_piece {
    /* These identify it. */
    kkb_equation objective;
    kkb_nodes kinks; /* each is zero */
    kkb_nodes sides; /* each is at least zero */
    bool is_limit;   /* the objective is only approached here, across a jump */

    kkb_nodes switches; /* of the objective, still to be resolved */
    bool is_analysed;   /* the fields below are filled in */
    const kkb_fraction *fraction;
    unsigned axes; /* the coordinates that matter */
    /* The kinks, then the minors that say that the objective is stationary along them. */
    kkb_equation equations[KKB_MAX_EQUATIONS];
    unsigned columns[KKB_MAX_EQUATIONS]; /* the axes along which each minor moves */
    int equation_count;
    kkb_piece *same_objective;
    kkb_piece *older;
};

/* {0} is empty. */
typedef struct {
    kkb_map by_objective;
    kkb_piece *newest;
} kkb_pieces;

enum { KKB_MAX_STRATA = 5 };

void kkb_pieces_clear(kkb_pieces *pieces);
kkb_piece *kkb_piece_of(kkb_pieces *pieces, kkb_space *space, const kkb_node *objective);
/* The piece with the box's single values put in, and with each switch and side that the box decides
   resolved. NULL if it has no point in the box. The tape must be on the box. */
kkb_piece *kkb_piece_on(kkb_pieces *pieces, kkb_space *space, kkb_piece *piece, const kkb_box *box);
void kkb_piece_analyse(kkb_piece *piece, kkb_space *space);
/* The pieces on each side of a switch, and on it, as far as the tape's box reaches them. Returns
 * how many there are. */
int kkb_piece_stratify(kkb_piece **out, kkb_pieces *pieces, kkb_space *space,
                       const kkb_piece *piece, const kkb_switch *s);

#endif
