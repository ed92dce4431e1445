/* Lists of nodes, and the walks that fill them. */
#include <stdlib.h>

#include "base/map.h"
#include "base/memory.h"
#include "formula/node.h"

void kkb_nodes_clear(kkb_nodes *nodes)
{
    free((void *)nodes->items);
    *nodes = (kkb_nodes){0};
}

void kkb_nodes_push(kkb_nodes *nodes, const kkb_node *node)
{
    nodes->items = kkb_grow((void *)nodes->items, nodes->count, sizeof(kkb_node *));
    nodes->items[nodes->count++] = node;
}

int kkb_nodes_find(const kkb_nodes *nodes, const kkb_node *node)
{
    for (size_t i = 0; i < nodes->count; i++)
        if (nodes->items[i] == node)
            return (int)i;
    return -1;
}

void kkb_nodes_add(kkb_nodes *nodes, const kkb_node *node)
{
    if (kkb_nodes_find(nodes, node) < 0)
        kkb_nodes_push(nodes, node);
}

static void visit(kkb_nodes *out, kkb_map *seen, const kkb_node *node, bool into_searches)
{
    if (kkb_map_get(seen, node))
        return;
    kkb_map_set(seen, node, node);
    for (int i = 0; i < node->count && (into_searches || !kkb_is_binder(node)); i++)
        visit(out, seen, node->args[i], into_searches);
    kkb_nodes_push(out, node);
}

void kkb_subformulas(kkb_nodes *out, const kkb_node *const *roots, size_t count)
{
    kkb_map seen = {0};
    for (size_t i = 0; i < count; i++)
        visit(out, &seen, roots[i], false);
    kkb_map_clear(&seen);
}

/* In an expanded formula, exactly the variables with a positive tag are bound, by a search or a
   derivative, and those are free only in a part that was taken out of it. */
void kkb_free_variables(kkb_nodes *out, const kkb_node *node)
{
    if (!node->has_variable)
        return;
    kkb_nodes all = {0};
    kkb_map seen = {0};
    visit(&all, &seen, node, true);
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i]->op == KKB_OP_VARIABLE && all.items[i]->tag <= 0)
            kkb_nodes_add(out, all.items[i]);
    kkb_map_clear(&seen);
    kkb_nodes_clear(&all);
}

bool kkb_depends_on(const kkb_node *node, const kkb_node *variable)
{
    kkb_nodes free = {0};
    kkb_free_variables(&free, node);
    bool depends = kkb_nodes_find(&free, variable) >= 0;
    kkb_nodes_clear(&free);
    return depends;
}

bool kkb_is_constant(const kkb_node *node)
{
    if (!node->binders)
        return !node->has_variable;
    kkb_nodes free = {0};
    kkb_free_variables(&free, node);
    bool constant = free.count == 0;
    kkb_nodes_clear(&free);
    return constant;
}

void kkb_outer_parts(kkb_nodes *out, const kkb_node *search)
{
    kkb_nodes parts = {0};
    kkb_map is_inner = {0};
    bool has_branch = false;
    kkb_subformulas(&parts, search->args, 1);
    for (size_t i = 0; i < parts.count; i++)
        has_branch |= parts.items[i]->op == KKB_OP_IF && !kkb_is_guard(parts.items[i]);
    for (size_t i = 0; i < parts.count && !has_branch; i++) {
        const kkb_node *part = parts.items[i];
        bool is_bound = kkb_is_binder(part) || (part->op == KKB_OP_VARIABLE && part->tag > 0);
        for (int j = 0; j < part->count && !is_bound; j++)
            is_bound = kkb_map_get(&is_inner, part->args[j]);
        if (is_bound)
            kkb_map_set(&is_inner, part, part);
        else if (part->has_variable && part->op != KKB_OP_UNDEFINED)
            kkb_nodes_push(out, part);
    }
    kkb_map_clear(&is_inner);
    kkb_nodes_clear(&parts);
}

bool kkb_has_varying_search(const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool found = false;
    for (size_t i = 0; i < parts.count; i++)
        found |= kkb_is_binder(parts.items[i]) && !kkb_is_constant(parts.items[i]);
    kkb_nodes_clear(&parts);
    return found;
}
