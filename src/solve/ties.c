/* Boxes survive for as long as their bounds cannot be told apart. This asks whether an optimizer
   that is shown is truly as good as all the others. */
#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "number/rational.h"
#include "solve/climb.h"
#include "solve/signs.h"

static kkb_signs lead_over(kkb_climb *climb, const kkb_node *value, const kkb_node *other,
                           const kkb_box *box)
{
    kkb_space *space = &climb->space;
    const kkb_node *lead =
        kkb_space_at(space, kkb_sub(space->graph, value, other), box, ~kkb_box_extended(box));
    kkb_algebra_refresh(&climb->algebra);
    kkb_space_load(space, space->tape, box,
                   KKB_MAX(kkb_space_resolution(space, box, ~0U), climb->depth) + climb->guard);
    kkb_signs signs = kkb_signs_on(&climb->algebra, lead, box, KKB_NONNEGATIVE);
    return signs & KKB_ZERO ? signs & kkb_algebraic_signs(&climb->algebra, lead, box, 0) : signs;
}

kkb_standing kkb_standing_of(kkb_climb *climb, const kkb_node *value)
{
    enum { MOST_RIVALS = 256 };
    kkb_standing standing = climb->finished.count > MOST_RIVALS ? KKB_RIVALLED : KKB_UNRIVALLED;
    for (size_t i = 0; i < climb->finished.count && i < MOST_RIVALS; i++) {
        const kkb_candidate *c = climb->finished.items[i];
        const kkb_node *own = c->piece->objective.value;
        if (own == value || !(lead_over(climb, value, own, &c->box) & KKB_NEGATIVE))
            continue;
        /* Its piece may be higher only where another branch is taken. */
        kkb_signs signs = lead_over(climb, value, climb->objective, &c->box);
        if (signs == KKB_NEGATIVE && !mpfr_inf_p(c->reached))
            return KKB_BEATEN;
        standing = signs & KKB_NEGATIVE ? KKB_RIVALLED : standing;
    }
    return standing;
}

long kkb_tie_depth(kkb_climb *climb)
{
    enum { TIE_BITS = 256, MOST_BITS = 2048 };
    kkb_space *space = &climb->space;
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &climb->objective, 1);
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
    return 2 * (KKB_MIN(climb->goal.bits, 4L * TIE_BITS) + KKB_MIN(bits, MOST_BITS)) + TIE_BITS;
}
