#include "formula/formula.h"

#include <stdlib.h>

const char *kkb_formula_place_of(const kkb_formula *formula, const kkb_node *variable)
{
    for (size_t i = 0; i < formula->place_count; i++)
        if (kkb_depends_on(formula->places[i].read, variable))
            return formula->places[i].at;
    return formula->span.begin;
}

void kkb_formula_clear(kkb_formula *formula)
{
    free(formula->places);
    kkb_nodes_clear(&formula->lists);
    kkb_mentions_clear(&formula->mentions);
    *formula = (kkb_formula){0};
}

void kkb_chain_clear(kkb_chain *chain)
{
    for (size_t i = 0; i < chain->count; i++)
        kkb_formula_clear(&chain->sides[i]);
    free(chain->sides);
    free(chain->relations);
    *chain = (kkb_chain){0};
}

const kkb_formula *kkb_chain_side(const kkb_chain *chain, size_t link, bool is_right)
{
    const kkb_formula *side = &chain->sides[link + is_right];
    return side->digits_of == (is_right ? 1 : -1) ? side + side->digits_of : side;
}
