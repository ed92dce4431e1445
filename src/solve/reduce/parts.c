#include "solve/reduce/parts.h"

#include <stdio.h>

void kkb_decomposition_start(kkb_decomposition *out, const kkb_problem *p)
{
    *out = (kkb_decomposition){.rest = kkb_bit(p->dimension) - 1};
}

const kkb_node *kkb_add_part(kkb_decomposition *out, const kkb_problem *p, const kkb_node *formula,
                             unsigned variables)
{
    if (!variables || (formula->op == KKB_OP_VARIABLE && !(variables & (variables - 1))))
        return formula;
    char name[32];
    (void)snprintf(name, sizeof name, "#%d.%d", p->depth, out->count);
    out->parts[out->count] = (kkb_part){formula, variables, kkb_variable(p->graph, name, 0)};
    out->rest &= ~variables;
    return out->parts[out->count++].name;
}
