/* A stratum is one place where a maximizer can lie: a face of the domain, on given sides of some
   switches and exactly on others. There the objective is one formula, and a maximizer meets known
   equations (docs/trust.md, "Optima"). */
#ifndef KKB_SOLVE_OPTIMIZE_STRATUM_H
#define KKB_SOLVE_OPTIMIZE_STRATUM_H

#include "solve/enclose/newton.h"
#include "solve/enclose/switch.h"

typedef struct kkb_stratum kkb_stratum;
struct kkb_stratum {
    /* These identify it. */
    kkb_equation objective;
    kkb_nodes kinks; /* each is zero */
    kkb_nodes sides; /* each is at least zero */
    bool is_limit;   /* the objective is only approached here, across a jump */

    kkb_nodes switches; /* of the objective, still to be resolved */
    bool is_rational;   /* the objective is a rational function */
    bool is_analysed;   /* the fields below are filled in */
    const kkb_fraction *fraction;
    const kkb_fraction *toothed; /* the same with each step as its argument and a tooth, or NULL */
    unsigned axes;               /* the coordinates that matter */
    /* The kinks, then the minors that say that the objective is stationary along them. */
    kkb_equation equations[KKB_MAX_EQUATIONS];
    unsigned columns[KKB_MAX_EQUATIONS]; /* the axes along which each minor moves */
    int equation_count;
    kkb_stratum *same_objective;
    kkb_stratum *older;
};

/* {0} is empty. */
typedef struct {
    kkb_map by_objective;
    kkb_stratum *newest;
} kkb_strata;

enum { KKB_MAX_STRATA = 5 };

void kkb_strata_clear(kkb_strata *strata);
kkb_stratum *kkb_stratum_of(kkb_strata *strata, kkb_space *space, const kkb_node *objective);
/* The stratum with the box's single values put in, and with each search, switch and side that the
   box decides resolved. NULL if it has no point in the box. The tape must be on the box. */
kkb_stratum *kkb_stratum_on(kkb_strata *strata, kkb_space *space, kkb_stratum *stratum,
                            const kkb_box *box);
/* The axes that its kinks and sides hold. */
unsigned kkb_constrained_axes(const kkb_stratum *stratum, kkb_space *space);
void kkb_stratum_analyse(kkb_stratum *stratum, kkb_space *space);
/* The strata on each side of a switch, and on it, as far as its selector has these signs. Returns
 * how many there are. */
int kkb_stratify(kkb_stratum **out, kkb_strata *strata, kkb_space *space,
                 const kkb_stratum *stratum, const kkb_switch *s, kkb_signs signs);

#endif
