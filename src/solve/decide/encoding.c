#include "solve/decide/encoding.h"

#include <stdlib.h>

#include "base/memory.h"

void kkb_encoding_init(kkb_encoding *e, kkb_graph *graph, kkb_budget *budget)
{
    *e = (kkb_encoding){.graph = graph};
    kkb_system_init(&e->system, budget);
    e->top.definitions = kkb_verity(&e->system, true);
}

void kkb_encoding_clear(kkb_encoding *e)
{
    for (size_t i = 0; i < e->made_count; i++)
        kkb_fraction_clear(e->made[i], e->system.pool.ctx);
    for (size_t i = 0; i < e->owned_count; i++)
        free(e->owned[i]);
    free((void *)e->made);
    free((void *)e->owned);
    kkb_map_clear(&e->fractions);
    kkb_map_clear(&e->sides);
    kkb_system_clear(&e->system);
}

void *kkb_encoding_allocate(kkb_encoding *e, size_t size)
{
    KKB_PUSH(e->owned, e->owned_count, kkb_allocate(1, size));
    return e->owned[e->owned_count - 1];
}

int kkb_encoding_add(kkb_encoding *e, kkb_role role, unsigned needs, kkb_scope *scope)
{
    if (e->count == KKB_POLY_VARIABLES) {
        e->system.pool.has_failed = true;
        return 0;
    }
    kkb_scope *innermost = &e->top;
    KKB_EACH_VARIABLE (y, needs)
        if (e->unknowns[y].scope->depth > innermost->depth)
            innermost = e->unknowns[y].scope;
    int x = e->count++;
    e->unknowns[x] = (kkb_unknown){kkb_variable(e->graph, "unknown", -1 - x), role,
                                   scope ? scope : innermost, .needs = needs};
    e->unknowns[x].scope->variables |= (unsigned)(role != KKB_BETWEEN) << x;
    return x;
}

int kkb_encoding_find(const kkb_encoding *e, const kkb_node *node)
{
    for (int x = 0; x < e->count; x++)
        if (e->unknowns[x].node == node)
            return x;
    return -1;
}

unsigned kkb_encoding_needs(const kkb_encoding *e, const kkb_node *node)
{
    kkb_nodes variables = {0};
    kkb_free_variables(&variables, node);
    unsigned needs = 0;
    for (int x = 0; x < e->count; x++)
        needs |= (unsigned)(kkb_nodes_find(&variables, e->unknowns[x].node) >= 0) << x;
    kkb_nodes_clear(&variables);
    return needs;
}

void kkb_encoding_define(kkb_encoding *e, int x, const kkb_logic *definition)
{
    kkb_scope *scope = e->unknowns[x].scope;
    scope->definitions = kkb_and(&e->system, scope->definitions, definition);
}
