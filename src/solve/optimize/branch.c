/* Branching: a candidate is split at a switch, or cut along an axis. */
#include "solve/optimize/branch_and_bound.h"

enum {
    FEW_INTEGERS_LOG = 4,  /* a range of about 2^this is quicker walked than bounded */
    MAX_OPEN_SWITCHES = 2, /* with more, a wide box is cut before it is stratified */
    NARROW_LEVEL = 10
};

void kkb_enqueue(kkb_branch_and_bound *bb, kkb_candidate *c)
{
    c->serial = bb->serial++;
    if (!kkb_examine(bb, c)) {
        kkb_candidate_free(c);
    } else if (c->wide) {
        kkb_queue_push(&bb->queue, c);
    } else {
        kkb_try_finished(bb, c);
        kkb_candidates_add(&bb->finished, c);
    }
}

/* Finds the outermost switch worth stratifying. One that holds only integers is better cut away. */
static bool choose_switch(kkb_switch *out, kkb_branch_and_bound *bb, kkb_candidate *c)
{
    kkb_space *space = &bb->space;
    const kkb_nodes *switches = &c->stratum->switches;
    for (size_t i = 0; i < switches->count; i++) {
        const kkb_node *node = switches->items[i];
        unsigned axes = kkb_space_axes(space, node->op == KKB_OP_IF ? node->args[0] : node);
        if (axes & c->wide && !(axes & ~space->integers)) {
            c->next_axis = kkb_space_widest(space, &c->box, axes & c->wide);
            return false;
        }
    }
    if (!switches->count ||
        (switches->count > MAX_OPEN_SWITCHES &&
         kkb_space_level(space, &c->box, kkb_space_widest(space, &c->box, c->wide)) < NARROW_LEVEL))
        return false;
    kkb_space_load(space, space->tape, &c->box,
                   kkb_space_resolution(space, &c->box, ~0U) + bb->guard);
    for (size_t i = switches->count; i-- > 0;)
        if (kkb_switch_of(out, space, switches->items[i]) &&
            kkb_enclose(space->tape, out->selector)->regularity == KKB_SMOOTH)
            return true;
    return false;
}

static bool is_few_integers(const kkb_space *space, const kkb_candidate *c)
{
    unsigned bounded = space->integers & ~(space->infinite_lo | space->infinite_hi);
    return c->next_axis >= 0 && kkb_box_extended(&c->box) == (bounded & kkb_bit(c->next_axis)) &&
           kkb_box_width_exponent(&c->box, c->next_axis) <= FEW_INTEGERS_LOG;
}

static void enqueue_each_integer(kkb_branch_and_bound *bb, kkb_candidate *c)
{
    int axis = c->next_axis;
    for (mpq_ptr n = c->box.lo[axis]; mpq_cmp(n, c->box.hi[axis]) <= 0;
         mpz_add_ui(mpq_numref(n), mpq_numref(n), 1)) {
        kkb_candidate *one = kkb_candidate_part(c, &c->box, c->stratum);
        kkb_box_pin(&one->box, axis, n);
        kkb_enqueue(bb, one);
    }
    kkb_candidate_free(c);
}

void kkb_branch(kkb_branch_and_bound *bb, kkb_candidate *c)
{
    kkb_switch s;
    if (is_few_integers(&bb->space, c)) {
        enqueue_each_integer(bb, c);
        return;
    }
    if (c->next_axis >= 0 && choose_switch(&s, bb, c)) {
        kkb_stratum *strata[KKB_MAX_STRATA];
        bool has_open_end = (c->box.open_lo | c->box.open_hi) && !s.is_continuous;
        kkb_signs signs =
            kkb_algebraic_signs(&bb->algebra, s.selector, &c->box, has_open_end ? 0 : KKB_ANY_SIGN);
        int count = kkb_stratify(strata, &bb->strata, &bb->space, c->stratum, &s, signs);
        for (int i = 0; i < count; i++)
            kkb_enqueue(bb, kkb_candidate_part(c, &c->box, strata[i]));
        kkb_candidate_free(c);
        return;
    }
    if (c->next_axis >= 0) {
        kkb_box upper_half;
        kkb_space_split(&bb->space, &c->box, &upper_half, c->next_axis, c->is_singular);
        kkb_candidate *other = kkb_candidate_part(c, &upper_half, c->stratum);
        kkb_box_clear(&upper_half);
        other->is_unique = c->is_unique;
        kkb_enqueue(bb, other);
    }
    kkb_enqueue(bb, c);
}
