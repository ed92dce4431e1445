/* Decides a formula by cylindrical algebraic covering (Ábrahám, Davenport, England and Kremer,
   2021; with quantifiers, Kremer and Nalbach, 2022). */
#ifndef KKB_SOLVE_COVER_COVER_H
#define KKB_SOLVE_COVER_COVER_H

#include "solve/cover/cell.h"
#include "solve/cover/logic.h"

typedef enum { KKB_UNSETTLED, KKB_NO, KKB_YES } kkb_answer;

/* For a solution whose variables 0 and 1 got their values first: how the second follows the first.
   It stays a root of `poly`, and a solution, while the first is between the ends. */
typedef struct {
    bool is_wanted;
    const kkb_polynomial *poly; /* NULL if it is no root; the rest lasts as long as the system */
    const fmpz_mpoly_ctx_struct *ctx;
    bool has_end[2];
    kkb_algebraic ends[2]; /* equal, if it holds only there */
} kkb_branch;

typedef struct {
    kkb_algebraic at[KKB_POLY_VARIABLES];
    kkb_branch branch;
} kkb_model;

void kkb_model_init(kkb_model *model);
void kkb_model_clear(kkb_model *model);

/* Whether f is true for some values of its free variables; if so, `model` gets them. Of the
   variables of one quantifier, those of lower `priority` get their values first. Unsettled means
   that the pool's budget ended, and the system may be asked again. */
kkb_answer kkb_cover(kkb_model *model, kkb_system *system, const kkb_logic *f,
                     const int priority[KKB_POLY_VARIABLES]);

#endif
