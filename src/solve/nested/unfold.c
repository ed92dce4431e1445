#include "solve/nested/unfold.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "solve/nested/implicit.h"

enum { MOST_CANDIDATES = 200, MOST_UNKNOWNS = 4, INFLATIONS = 2 };

/* Candidates that touch, and have the same equations. */
typedef struct {
    kkb_box hull;
    kkb_stratum *stratum;
    unsigned unknowns;
} branch;

static bool are_alike(const branch *a, const branch *b)
{
    bool are_equal = a->unknowns == b->unknowns && kkb_box_touches(&a->hull, &b->hull) &&
                     a->stratum->equation_count == b->stratum->equation_count;
    for (int i = 0; i < a->stratum->equation_count && are_equal && a->unknowns; i++)
        are_equal = a->stratum->equations[i].value == b->stratum->equations[i].value;
    return are_equal;
}

static size_t gather(branch *out, const kkb_branch_and_bound *bb)
{
    size_t count = 0;
    for (size_t i = 0; i < bb->finished.count; i++) {
        const kkb_candidate *c = bb->finished.items[i];
        branch own = {.stratum = c->stratum, .unknowns = kkb_moving_axes(bb, c)};
        kkb_box_init_set(&own.hull, &c->box);
        kkb_space_pin_simplest(&bb->space, &own.hull, kkb_box_extended(&c->box) & ~own.unknowns);
        for (size_t j = 0; j < count;) {
            if (!are_alike(&own, &out[j])) {
                j++;
                continue;
            }
            kkb_box_include(&own.hull, &out[j].hull);
            kkb_box_clear(&out[j].hull);
            out[j] = out[--count];
            j = 0; /* the hull has grown */
        }
        out[count++] = own;
    }
    return count;
}

/* Makes the unknown axes three times as wide. Returns whether they stay inside the domain. */
static bool inflate(kkb_box *box, const kkb_space *space, unsigned unknowns)
{
    bool is_inside = true;
    mpq_t width;
    mpq_init(width);
    for (int i = 0; i < box->dimension; i++) {
        if (!(unknowns & kkb_bit(i)))
            continue;
        mpq_sub(width, box->hi[i], box->lo[i]);
        mpq_sub(box->lo[i], box->lo[i], width);
        mpq_add(box->hi[i], box->hi[i], width);
        is_inside &= mpq_cmp(box->lo[i], space->whole.lo[i]) > 0 &&
                     mpq_cmp(box->hi[i], space->whole.hi[i]) < 0;
    }
    mpq_clear(width);
    return is_inside;
}

/* A maximizer meets all the equations, so any square part of them that has the kinks will do. */
static bool name_point(const kkb_node **point, kkb_branch_and_bound *bb, const branch *b)
{
    int count = __builtin_popcount(b->unknowns);
    int kinks = (int)b->stratum->kinks.count;
    long precision = kkb_space_resolution(&bb->space, &b->hull, ~0U) + 2 * bb->guard;
    bool found = false;
    for (int skipped = 0; !found && kinks <= count && skipped + count <= b->stratum->equation_count;
         skipped++) {
        kkb_equation *equations[KKB_MAX_DIMENSION];
        for (int i = 0; i < count; i++)
            equations[i] = &b->stratum->equations[i < kinks ? i : i + skipped];
        kkb_box image;
        kkb_box_init_set(&image, &b->hull);
        found = kkb_isolates_zero(&image, &bb->space, equations, b->unknowns, precision);
        kkb_box_clear(&image);
        if (found)
            kkb_name_zero(point, &bb->space, &b->hull, equations, b->unknowns);
    }
    return found;
}

/* The branch that a switch has on one of the kinks, or NULL. */
static const kkb_node *on_kinks(kkb_space *space, const kkb_stratum *open, const kkb_nodes *kinks)
{
    for (size_t i = 0; i < open->switches.count; i++) {
        kkb_switch s;
        if (kkb_switch_of(&s, space, open->switches.items[i]) &&
            kkb_nodes_find(kinks, s.selector) >= 0)
            return kkb_substitute(space->graph, open->objective.value, &s.node, &s.branches[1], 1);
    }
    return NULL;
}

/* The objective as it is on the branch, if it is defined all along. A switch that is left is one of
   the parameters, and the outer search takes it as its own. */
static const kkb_node *objective_on(kkb_branch_and_bound *bb, const branch *b)
{
    kkb_space *space = &bb->space;
    const kkb_node *node = kkb_space_at(space, bb->objective, &b->hull, ~b->unknowns);
    kkb_space_load(space, space->tape, &b->hull,
                   kkb_space_resolution(space, &b->hull, ~0U) + 2 * bb->guard);
    while (node && b->unknowns) {
        const kkb_stratum *open =
            kkb_stratum_on(&bb->strata, space, kkb_stratum_of(&bb->strata, space, node), &b->hull);
        node = open->objective.value;
        if (!open->switches.count)
            break;
        node = on_kinks(space, open, &b->stratum->kinks);
    }
    return node && kkb_enclose(space->tape, node)->regularity >= KKB_DEFINED ? node : NULL;
}

static const kkb_node *unfold_branch(kkb_branch_and_bound *bb, branch *b, int variable)
{
    kkb_space *space = &bb->space;
    const kkb_node *point[KKB_MAX_DIMENSION];
    bool found = !b->unknowns || name_point(point, bb, b);
    for (int i = 0; i < INFLATIONS && !found && inflate(&b->hull, space, b->unknowns); i++)
        found = name_point(point, bb, b);
    const kkb_node *node = found ? objective_on(bb, b) : NULL;
    if (!node)
        return NULL;
    for (int i = 0; i < space->dimension; i++)
        if (!(b->unknowns & kkb_bit(i)))
            point[i] = kkb_number(space->graph, b->hull.lo[i]);
    return kkb_substitute(space->graph, variable < 0 ? node : space->values[variable],
                          space->coordinates, point, (size_t)space->dimension);
}

/* Whether each maximizer in the candidate is a solution of its equations, and takes the value. */
static bool is_regular(const kkb_branch_and_bound *bb, const kkb_candidate *c, int variable)
{
    unsigned moving = kkb_moving_axes(bb, c);
    if (c->stratum->is_limit || (variable >= 0 && moving != kkb_box_extended(&c->box)))
        return false;
    return !moving || (!c->is_singular && __builtin_popcount(moving) <= MOST_UNKNOWNS &&
                       !(moving & (bb->space.integers | c->box.open_lo | c->box.open_hi)));
}

/* Where a part in the parameters alone has a kink or a jump, the optimizers may change unseen. */
static bool is_smooth_in_parameters(kkb_branch_and_bound *bb)
{
    kkb_space *space = &bb->space;
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &bb->objective, 1);
    kkb_space_load(space, space->tape, &space->whole, bb->depth + bb->guard);
    bool is_smooth = true;
    for (size_t i = 0; i < parts.count && is_smooth; i++) {
        const kkb_node *part = parts.items[i];
        bool is_choice = part->op == KKB_OP_IF && !kkb_space_axes(space, part->args[0]);
        if (is_choice && !kkb_is_constant(part->args[0]) && part->tag != KKB_ANY_SIGN)
            is_smooth = !(kkb_enclosed_signs(space->tape, part->args[0]) & KKB_ZERO);
        else if (!kkb_space_axes(space, part) && !kkb_is_constant(part))
            is_smooth = kkb_enclose(space->tape, part)->regularity == KKB_SMOOTH;
    }
    kkb_nodes_clear(&parts);
    return is_smooth;
}

const kkb_node *kkb_unfold(kkb_branch_and_bound *bb, int variable)
{
    bool is_possible = bb->finished.count <= MOST_CANDIDATES;
    for (size_t i = 0; i < bb->finished.count && is_possible; i++)
        is_possible = is_regular(bb, bb->finished.items[i], variable);
    if (!is_possible || !is_smooth_in_parameters(bb))
        return NULL;
    branch *branches = kkb_allocate(bb->finished.count, sizeof *branches);
    size_t count = gather(branches, bb);
    const kkb_node *best = NULL;
    is_possible = variable < 0 || count == 1;
    for (size_t i = 0; i < count; i++) {
        const kkb_node *own = is_possible ? unfold_branch(bb, &branches[i], variable) : NULL;
        is_possible = own;
        if (own)
            best = best ? kkb_apply2(bb->space.graph, KKB_OP_MAX, best, own) : own;
        kkb_box_clear(&branches[i].hull);
    }
    free(branches);
    return is_possible ? best : NULL;
}
