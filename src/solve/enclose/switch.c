#include "solve/enclose/switch.h"

#include "formula/build.h"
#include "formula/derivative.h"

void kkb_find_switches(kkb_nodes *out, kkb_space *space, const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_map holds_switch = {0};
    kkb_subformulas(&parts, &node, 1);
    kkb_budget_spend(&space->budget, (long)parts.count);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        if (!kkb_space_axes(space, part) || kkb_is_binder(part))
            continue;
        bool in_selector = false;
        bool anywhere = kkb_is_switch(part);
        for (int j = 0; j < part->count; j++) {
            bool inside = kkb_map_get(&holds_switch, part->args[j]) != NULL;
            in_selector |= inside && (j == 0 || part->op != KKB_OP_IF);
            anywhere |= inside;
        }
        if (kkb_is_switch(part) && !in_selector)
            kkb_nodes_push(out, part);
        if (anywhere)
            kkb_map_set(&holds_switch, part, part);
    }
    kkb_map_clear(&holds_switch);
    kkb_nodes_clear(&parts);
}

static bool is_continuous_search(kkb_space *space, const kkb_node *search)
{
    bool is_continuous = true;
    for (int i = 0; i < space->dimension && is_continuous; i++) {
        const kkb_node *slope = kkb_envelope_slope(space->graph, search, space->coordinates[i]);
        is_continuous = slope && kkb_enclose(space->tape, slope)->regularity >= KKB_DEFINED;
    }
    return is_continuous;
}

bool kkb_may_jump(kkb_space *space, const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool may_jump = false;
    for (size_t i = 0; i < parts.count && !may_jump; i++) {
        const kkb_node *part = parts.items[i];
        if (kkb_is_binder(part))
            may_jump = !is_continuous_search(space, part);
        else if (part->op == KKB_OP_POW)
            may_jump = kkb_space_axes(space, part->args[1]) &&
                       kkb_enclosed_signs(space->tape, part->args[0]) &
                           kkb_enclosed_signs(space->tape, part->args[1]) & KKB_ZERO;
        else
            may_jump =
                kkb_is_switch(part) && !kkb_is_kink(part) && kkb_space_axes(space, part->args[0]);
    }
    kkb_nodes_clear(&parts);
    return may_jump;
}

/* The step nearest to x, if x stays less than 1 away from it. */
static bool nearest_step(mpq_t step, const kkb_interval *x, bool at_halves)
{
    if (kkb_interval_size_exponent(x) >= mpfr_get_prec(x->lo) ||
        kkb_interval_width_exponent(x) > -1)
        return false;
    mpfr_get_z(mpq_numref(step), x->lo, at_halves ? MPFR_RNDD : MPFR_RNDN);
    if (at_halves) {
        mpz_mul_2exp(mpq_numref(step), mpq_numref(step), 1);
        mpz_add_ui(mpq_numref(step), mpq_numref(step), 1);
        mpz_set_ui(mpq_denref(step), 2);
    }
    return true;
}

static bool step_switch(kkb_switch *out, kkb_space *space)
{
    kkb_graph *g = space->graph;
    const kkb_node *x = out->node->args[0];
    mpq_t q;
    mpq_init(q);
    bool found = nearest_step(q, kkb_enclose(space->tape, x), out->node->op == KKB_OP_ROUND);
    if (found) {
        const kkb_node *step = kkb_number(g, q);
        out->selector = kkb_sub(g, x, step);
        for (int i = 0; i < 3; i++) {
            const kkb_node *offset = kkb_div(g, kkb_integer(g, i - 1), kkb_integer(g, 4));
            out->branches[i] = kkb_apply(g, out->node->op, kkb_add(g, step, offset));
        }
    }
    mpq_clear(q);
    return found;
}

bool kkb_switch_of(kkb_switch *out, kkb_space *space, const kkb_node *node)
{
    kkb_graph *g = space->graph;
    const kkb_node *const *x = node->args;
    *out = (kkb_switch){node, x[0], {x[0], x[0], x[0]}, kkb_is_kink(node)};
    switch (node->op) {
    case KKB_OP_ABS: out->branches[0] = kkb_neg(g, x[0]); return true;
    case KKB_OP_MIN:
    case KKB_OP_MAX:
        out->selector = kkb_sub(g, x[0], x[1]);
        out->branches[node->op == KKB_OP_MIN ? 2 : 0] = x[1];
        return true;
    case KKB_OP_IF:
        for (int i = 0; i < 3; i++)
            out->branches[i] = x[(unsigned)node->tag & kkb_bit(i) ? 1 : 2];
        return true;
    default: return step_switch(out, space);
    }
}

const kkb_node *kkb_switch_branch(const kkb_switch *s, kkb_signs signs)
{
    if (s->is_continuous && signs != KKB_ZERO)
        signs &= KKB_NONZERO;
    const kkb_node *branch = NULL;
    for (int i = 0; i < 3; i++) {
        if (!(signs & kkb_bit(i)))
            continue;
        if (branch && branch != s->branches[i])
            return NULL;
        branch = s->branches[i];
    }
    return branch;
}
