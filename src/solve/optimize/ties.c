/* Boxes survive for as long as their bounds cannot be told apart. This asks whether an optimizer
   that is shown is truly as good as all the others. */
#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "number/rational.h"
#include "solve/optimize/branch_and_bound.h"
#include "solve/sign/signs.h"

static kkb_signs lead_over(kkb_branch_and_bound *bb, const kkb_node *value, const kkb_node *other,
                           const kkb_box *box)
{
    kkb_space *space = &bb->space;
    const kkb_node *lead =
        kkb_space_at(space, kkb_sub(space->graph, value, other), box, ~kkb_box_extended(box));
    kkb_space_load(space, space->tape, box,
                   KKB_MAX(kkb_space_resolution(space, box, ~0U), bb->depth) + bb->guard);
    kkb_signs signs = kkb_signs_on(&bb->algebra, lead, box, KKB_NONNEGATIVE);
    return signs & KKB_ZERO ? signs & kkb_algebraic_signs(&bb->algebra, lead, box, 0) : signs;
}

/* `settled` gathers the strata that are no higher on any box. */
static kkb_standing standing_beside(kkb_nodes *settled, kkb_branch_and_bound *bb,
                                    const kkb_node *value, const kkb_candidate *c)
{
    kkb_space *space = &bb->space;
    const kkb_node *own = c->stratum->objective.value;
    kkb_signs signs = lead_over(bb, value, own, &c->box);
    if (signs && !(signs & KKB_NEGATIVE) &&
        !kkb_space_relevant_axes(space, kkb_sub(space->graph, value, own)))
        kkb_nodes_push(settled, own);
    if (!(signs & KKB_NEGATIVE))
        return KKB_UNRIVALLED;
    /* Its stratum may be higher only where another branch is taken. */
    signs = lead_over(bb, value, bb->objective, &c->box);
    if (signs == KKB_NEGATIVE && !mpfr_inf_p(c->reached))
        return KKB_BEATEN;
    return signs & KKB_NEGATIVE ? KKB_RIVALLED : KKB_UNRIVALLED;
}

kkb_standing kkb_standing_of(kkb_branch_and_bound *bb, const kkb_node *value, bool is_alone)
{
    enum { MOST_COMPARISONS = 256 };
    kkb_standing worst = KKB_UNRIVALLED;
    kkb_nodes settled = {0};
    kkb_nodes_push(&settled, value);
    int left = MOST_COMPARISONS;
    for (size_t i = 0; i < bb->finished.count && worst != KKB_BEATEN; i++) {
        const kkb_candidate *c = bb->finished.items[i];
        unsigned moving = kkb_moving_axes(bb, c);
        if ((is_alone && moving && moving == kkb_box_extended(&c->box)) ||
            kkb_nodes_find(&settled, c->stratum->objective.value) >= 0)
            continue;
        kkb_standing own = left-- > 0 ? standing_beside(&settled, bb, value, c) : KKB_RIVALLED;
        worst = KKB_MAX(worst, own);
    }
    kkb_nodes_clear(&settled);
    return worst;
}

long kkb_tie_depth(kkb_branch_and_bound *bb, bool has_rivals)
{
    enum { TIE_BITS = 256, MOST_BITS = 2048 };
    kkb_space *space = &bb->space;
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &bb->objective, 1);
    kkb_space_load(space, space->tape, &space->whole, 63);
    long bits = 0;
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        if (part->op == KKB_OP_NUMBER)
            bits = KKB_MAX(bits, (long)kkb_rational_bits(part->data));
        else if (!part->has_variable && !(kkb_enclosed_signs(space->tape, part) & KKB_ZERO))
            bits = KKB_MAX(bits, labs(kkb_interval_size_exponent(kkb_enclose(space->tape, part))));
    }
    kkb_nodes_clear(&parts);
    bits = 2 * KKB_MIN(bits, MOST_BITS);
    return has_rivals ? bits + 2 * KKB_MIN(bb->goal.bits, 4L * TIE_BITS) + TIE_BITS : bits;
}
