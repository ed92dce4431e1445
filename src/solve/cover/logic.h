/* First-order formulas over the signs of polynomials. They live as long as their system. */
#ifndef KKB_SOLVE_COVER_LOGIC_H
#define KKB_SOLVE_COVER_LOGIC_H

#include "number/sign.h"
#include "solve/cover/pool.h"

typedef enum { KKB_VERUM, KKB_ATOM, KKB_NOT, KKB_AND, KKB_EXISTS } kkb_connective;

typedef struct kkb_logic kkb_logic;
struct kkb_logic {
    kkb_connective kind;
    size_t index;
    unsigned variables; /* the free ones */
    bool has_quantifier;
    const kkb_logic *a, *b;
    unsigned bound;             /* of KKB_EXISTS; no formula inside it binds them again */
    const kkb_polynomial *poly; /* of an atom: factored, with the signs that make it true */
    kkb_signs accepted;
};

typedef struct {
    kkb_pool pool;
    unsigned integers; /* the variables that range over the integers */
    kkb_logic **formulas;
    size_t count;
} kkb_system;

void kkb_system_init(kkb_system *system, kkb_budget *budget);
void kkb_system_clear(kkb_system *system);

const kkb_logic *kkb_verity(kkb_system *system, bool value);
bool kkb_is_verity(const kkb_logic *f, bool value);
const kkb_logic *kkb_atom(kkb_system *system, kkb_polynomial *p, kkb_signs accepted);
const kkb_logic *kkb_not(kkb_system *system, const kkb_logic *f);
const kkb_logic *kkb_and(kkb_system *system, const kkb_logic *f, const kkb_logic *g);
const kkb_logic *kkb_or(kkb_system *system, const kkb_logic *f, const kkb_logic *g);
const kkb_logic *kkb_exists(kkb_system *system, unsigned variables, const kkb_logic *f);

#endif
