#include "solve/sign/resolve.h"

#include "formula/build.h"

const kkb_node *kkb_take_branch(kkb_space *space, const kkb_node *node, const kkb_switch *s,
                                const kkb_node *branch)
{
    kkb_budget_spend(&space->budget, 20L * node->height);
    return kkb_substitute(space->graph, node, &s->node, &branch, 1);
}

/* As an atom, min(1/3, sqrt(2)) would not cancel against 1/3. */
static const kkb_node *resolve_constants(kkb_space *space, const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = parts.count; i-- > 0;) {
        const kkb_node *part = parts.items[i];
        kkb_switch s;
        if (!kkb_is_switch(part) || part->has_variable || !kkb_switch_of(&s, space, part))
            continue;
        const kkb_node *branch = kkb_switch_branch(&s, kkb_enclosed_signs(space->tape, s.selector));
        if (branch)
            node = kkb_take_branch(space, node, &s, branch);
    }
    kkb_nodes_clear(&parts);
    return node;
}

const kkb_node *kkb_resolve_switches(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box)
{
    kkb_space *space = algebra->space;
    node = kkb_tape_unfold(space->tape, node);
    for (const kkb_node *before = NULL; before != node && !kkb_budget_is_spent(&space->budget);) {
        kkb_nodes switches = {0};
        before = node;
        kkb_find_switches(&switches, space, node);
        for (size_t i = switches.count; i-- > 0;) {
            kkb_switch s;
            if (!kkb_switch_of(&s, space, switches.items[i]))
                continue;
            const kkb_node *branch =
                kkb_switch_branch(&s, kkb_enclosed_signs(space->tape, s.selector));
            if (!branch)
                branch = kkb_switch_branch(&s, kkb_algebraic_signs(algebra, s.selector, box, 0));
            if (branch)
                node = kkb_take_branch(space, node, &s, branch);
        }
        kkb_nodes_clear(&switches);
    }
    return resolve_constants(space, node);
}
