/* A minimum of a maximum. Any one inner point bounds the inner maximum from below, for all outer
   values and by a plain formula. The points of earlier inner searches so rule out most boxes
   without a new one, as in the method of Blankenship and Falk. */
#include "formula/build.h"
#include "formula/derivative.h"
#include "solve/enclose/mean_value.h"
#include "solve/optimize/branch_and_bound.h"

void kkb_relaxations_init(kkb_relaxations *r, kkb_graph *graph, const kkb_node *objective)
{
    kkb_nodes parts = {0};
    const kkb_node *search = NULL;
    int count = 0;
    kkb_subformulas(&parts, &objective, 1);
    for (size_t i = 0; i < parts.count; i++) {
        if (kkb_is_search(parts.items[i]) && !kkb_is_constant(parts.items[i])) {
            search = parts.items[i];
            count++;
        }
    }
    kkb_nodes_clear(&parts);
    if (count != 1 || search->op > KKB_OP_MINIMUM)
        return;
    *r = (kkb_relaxations){search, .inner = kkb_variable(graph, "inner", 0)};
    r->slope =
        kkb_derivative(graph, kkb_substitute(graph, objective, &search, &r->inner, 1), r->inner);
}

/* The most recently useful come first. */
static void bring_forward(kkb_relaxations *r, size_t i)
{
    kkb_relaxation useful = r->items[i];
    for (; i > 0; i--)
        r->items[i] = r->items[i - 1];
    r->items[0] = useful;
}

void kkb_add_relaxation(kkb_branch_and_bound *bb)
{
    kkb_relaxations *r = &bb->relaxations;
    const kkb_node *witness = r->search ? kkb_tape_witness(bb->space.point_tape, r->search) : NULL;
    for (size_t i = 0; i < r->count && witness; i++)
        witness = r->items[i].witness == witness ? NULL : witness;
    if (!witness)
        return;
    r->count += r->count < KKB_MOST_RELAXATIONS;
    r->items[r->count - 1] = (kkb_relaxation){
        witness,
        {.value = kkb_substitute(bb->space.graph, bb->objective, &r->search, &witness, 1)}};
    bring_forward(r, r->count - 1);
}

/* Whether the objective only falls as the inner optimum moves on from the witness's value. */
static bool bounds_objective(kkb_branch_and_bound *bb, const kkb_candidate *c,
                             const kkb_node *witness, long precision)
{
    const kkb_relaxations *r = &bb->relaxations;
    kkb_tape *tape = bb->space.tape;
    bool is_maximum = r->search->op == KKB_OP_MAXIMUM;
    kkb_space_load(&bb->space, tape, &c->box, precision);
    kkb_interval *inner = kkb_tape_input(tape, r->inner);
    kkb_interval_set(inner, kkb_enclose(tape, witness));
    mpfr_set_inf(is_maximum ? inner->hi : inner->lo, is_maximum ? 1 : -1);
    return inner->regularity >= KKB_DEFINED &&
           kkb_enclose(tape, r->slope)->regularity >= KKB_DEFINED &&
           kkb_signs_within(kkb_enclosed_signs(tape, r->slope),
                            is_maximum ? KKB_NONPOSITIVE : KKB_NONNEGATIVE);
}

static void cap_by_relaxation(kkb_space *space, kkb_candidate *c, kkb_equation *relaxed)
{
    const kkb_interval *plain = kkb_enclose(space->tape, relaxed->value);
    if (plain->regularity < KKB_DEFINED)
        return;
    kkb_lower_to(c->upper, plain->hi);
    const kkb_node *slopes[KKB_MAX_DIMENSION];
    for (int i = 0; i < space->dimension; i++)
        slopes[i] = kkb_equation_slope(relaxed, space, i);
    kkb_interval range;
    kkb_interval_init(&range, kkb_tape_precision(space->point_tape));
    kkb_mean_value_form(&range, (long[KKB_MAX_DIMENSION]){0}, space, relaxed->value, slopes);
    if (range.regularity >= KKB_DEFINED)
        kkb_lower_to(c->upper, range.hi);
    kkb_interval_clear(&range);
}

bool kkb_survives_relaxations(kkb_branch_and_bound *bb, kkb_candidate *c, long precision)
{
    kkb_relaxations *r = &bb->relaxations;
    kkb_space *space = &bb->space;
    if (!r->count || (c->objective && c->objective != bb->objective))
        return true;
    kkb_box centre;
    kkb_space_centre(&centre, space, &c->box, ~0U, false);
    kkb_space_load(space, space->point_tape, &centre, precision);
    kkb_box_clear(&centre);
    for (size_t i = 0; i < r->count; i++) {
        if (bounds_objective(bb, c, r->items[i].witness, precision))
            cap_by_relaxation(space, c, &r->items[i].relaxed);
        if (mpfr_less_p(c->upper, bb->lower)) {
            bring_forward(r, i);
            return false;
        }
    }
    return true;
}
