#include "solve/optimize/stratum.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/derivative.h"
#include "number/rational.h"

/* What identifies a stratum. */
typedef struct {
    const kkb_node *objective;
    kkb_nodes kinks, sides;
    bool is_limit;
} key;

void kkb_strata_clear(kkb_strata *strata)
{
    while (strata->newest) {
        kkb_stratum *stratum = strata->newest;
        strata->newest = stratum->older;
        kkb_nodes_clear(&stratum->kinks);
        kkb_nodes_clear(&stratum->sides);
        kkb_nodes_clear(&stratum->switches);
        free(stratum);
    }
    kkb_map_clear(&strata->by_objective);
}

static bool are_equal(const kkb_nodes *a, const kkb_nodes *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++)
        if (a->items[i] != b->items[i])
            return false;
    return a->count == b->count;
}

/* Such a formula has no jump, and no gap but its poles and removable holes. */
static bool is_rational_function(const kkb_node *node)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool rational = true;
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        mpq_srcptr exponent = part->op == KKB_OP_POW ? kkb_number_of(part->args[1]) : NULL;
        rational &= !part->has_variable || part->op <= KKB_OP_DIV ||
                    (exponent && kkb_rational_is_integer(exponent));
    }
    kkb_nodes_clear(&parts);
    return rational;
}

/* Takes over the key's lists. */
static kkb_stratum *intern(kkb_strata *strata, kkb_space *space, key *k)
{
    kkb_stratum *first = kkb_map_get(&strata->by_objective, k->objective);
    for (kkb_stratum *stratum = first; stratum; stratum = stratum->same_objective) {
        if (stratum->is_limit == k->is_limit && are_equal(&stratum->kinks, &k->kinks) &&
            are_equal(&stratum->sides, &k->sides)) {
            kkb_nodes_clear(&k->kinks);
            kkb_nodes_clear(&k->sides);
            return stratum;
        }
    }
    kkb_stratum *stratum = kkb_allocate(1, sizeof *stratum);
    *stratum = (kkb_stratum){
        {.value = k->objective}, k->kinks, k->sides, k->is_limit, .same_objective = first,
        .older = strata->newest};
    stratum->is_rational = is_rational_function(k->objective);
    kkb_find_switches(&stratum->switches, space, k->objective);
    kkb_map_set(&strata->by_objective, k->objective, stratum);
    kkb_budget_spend(&space->budget, 200);
    return strata->newest = stratum;
}

kkb_stratum *kkb_stratum_of(kkb_strata *strata, kkb_space *space, const kkb_node *objective)
{
    return intern(strata, space, &(key){.objective = objective});
}

static key key_of(const kkb_stratum *stratum)
{
    key k = {.objective = stratum->objective.value, .is_limit = stratum->is_limit};
    for (size_t i = 0; i < stratum->kinks.count; i++)
        kkb_nodes_push(&k.kinks, stratum->kinks.items[i]);
    for (size_t i = 0; i < stratum->sides.count; i++)
        kkb_nodes_push(&k.sides, stratum->sides.items[i]);
    return k;
}

unsigned kkb_constrained_axes(const kkb_stratum *stratum, kkb_space *space)
{
    unsigned axes = 0;
    for (size_t i = 0; i < stratum->kinks.count; i++)
        axes |= kkb_space_axes(space, stratum->kinks.items[i]);
    for (size_t i = 0; i < stratum->sides.count; i++)
        axes |= kkb_space_axes(space, stratum->sides.items[i]);
    return axes;
}

static kkb_stratum *with_values(kkb_strata *strata, kkb_space *space, kkb_stratum *stratum,
                                const kkb_box *box)
{
    unsigned axes =
        kkb_space_axes(space, stratum->objective.value) | kkb_constrained_axes(stratum, space);
    unsigned fixed = axes & ~kkb_box_extended(box);
    /* A lone integer point is only evaluated; a stratum for each would cost more than it saves. */
    if (!fixed || (fixed == axes && !(axes & ~space->integers)))
        return stratum;
    key k = key_of(stratum);
    k.objective = kkb_space_at(space, k.objective, box, fixed);
    for (size_t i = 0; i < k.kinks.count; i++)
        k.kinks.items[i] = kkb_space_at(space, k.kinks.items[i], box, fixed);
    for (size_t i = 0; i < k.sides.count; i++)
        k.sides.items[i] = kkb_space_at(space, k.sides.items[i], box, fixed);
    return intern(strata, space, &k);
}

static bool can_hold(kkb_space *space, const kkb_nodes *nodes, kkb_signs accepted)
{
    for (size_t i = 0; i < nodes->count; i++)
        if (!(kkb_enclosed_signs(space->tape, nodes->items[i]) & accepted))
            return false;
    return true;
}

static kkb_stratum *without_sure_sides(kkb_strata *strata, kkb_space *space, kkb_stratum *stratum)
{
    if (!stratum->sides.count)
        return stratum;
    key k = key_of(stratum);
    k.sides.count = 0;
    for (size_t i = 0; i < stratum->sides.count; i++)
        if (kkb_enclosed_signs(space->tape, stratum->sides.items[i]) != KKB_POSITIVE)
            k.sides.items[k.sides.count++] = stratum->sides.items[i];
    return intern(strata, space, &k);
}

/* The branch that a switch takes on the box and just outside it, or NULL. A selector that merely
   reaches zero may change sign next door, unless it holds only integers. */
static const kkb_node *sure_branch(kkb_space *space, const kkb_node *node)
{
    kkb_switch s;
    if (!kkb_switch_of(&s, space, node))
        return NULL;
    /* Only the branches of abs are sure to be undefined wherever the selector is. */
    if (node->op != KKB_OP_ABS && kkb_enclose(space->tape, s.selector)->regularity < KKB_DEFINED)
        return NULL;
    kkb_signs signs = kkb_enclosed_signs(space->tape, s.selector);
    bool varies =
        kkb_space_axes(space, s.selector) & ~space->integers || space->context->parameters;
    return kkb_switch_branch(&s, varies && signs & KKB_ZERO ? KKB_ANY_SIGN : signs);
}

static kkb_stratum *with_sure_branches(kkb_strata *strata, kkb_space *space, kkb_stratum *stratum)
{
    kkb_nodes from = {0};
    kkb_nodes to = {0};
    for (size_t i = 0; i < stratum->switches.count; i++) {
        const kkb_node *branch = sure_branch(space, stratum->switches.items[i]);
        if (branch) {
            kkb_nodes_push(&from, stratum->switches.items[i]);
            kkb_nodes_push(&to, branch);
        }
    }
    if (from.count) {
        key k = key_of(stratum);
        k.objective = kkb_substitute(space->graph, k.objective, from.items, to.items, from.count);
        kkb_budget_spend(&space->budget, 20L * k.objective->height);
        stratum = intern(strata, space, &k);
    }
    kkb_nodes_clear(&from);
    kkb_nodes_clear(&to);
    return stratum;
}

static kkb_stratum *with_searches_unfolded(kkb_strata *strata, kkb_space *space,
                                           kkb_stratum *stratum)
{
    const kkb_node *unfolded = kkb_tape_unfold(space->tape, stratum->objective.value);
    if (unfolded == stratum->objective.value)
        return stratum;
    key k = key_of(stratum);
    k.objective = unfolded;
    return intern(strata, space, &k);
}

kkb_stratum *kkb_stratum_on(kkb_strata *strata, kkb_space *space, kkb_stratum *stratum,
                            const kkb_box *box)
{
    stratum = with_values(strata, space, stratum, box);
    if (!can_hold(space, &stratum->kinks, KKB_ZERO) ||
        !can_hold(space, &stratum->sides, KKB_NONNEGATIVE))
        return NULL;
    stratum = without_sure_sides(strata, space, stratum);
    for (const kkb_stratum *before = NULL; before != stratum && kkb_box_extended(box);) {
        before = stratum;
        stratum = with_sure_branches(strata, space, with_searches_unfolded(strata, space, stratum));
    }
    return stratum;
}

static key with_branch(kkb_space *space, const kkb_stratum *stratum, const kkb_switch *s,
                       int branch)
{
    key k = key_of(stratum);
    k.objective = kkb_substitute(space->graph, k.objective, &s->node, &s->branches[branch], 1);
    return k;
}

int kkb_stratify(kkb_stratum **out, kkb_strata *strata, kkb_space *space,
                 const kkb_stratum *stratum, const kkb_switch *s, kkb_signs signs)
{
    int count = 0;
    for (int i = 0; i < 3; i++) {
        if (s->branches[i]->op == KKB_OP_UNDEFINED || !(signs & kkb_bit(i)))
            continue;
        if (i != 1) {
            key beside = with_branch(space, stratum, s, i);
            kkb_nodes_add(&beside.sides, i ? s->selector : kkb_neg(space->graph, s->selector));
            out[count++] = intern(strata, space, &beside);
        }
        bool is_limit = !s->is_continuous && s->branches[i] != s->branches[1];
        if (i == 1 || is_limit) {
            key on = with_branch(space, stratum, s, i);
            on.is_limit |= is_limit;
            kkb_nodes_add(&on.kinks, s->selector);
            out[count++] = intern(strata, space, &on);
        }
    }
    return count;
}

/* Of the slopes of `rows` along the axes in `columns`. */
static const kkb_node *minor(kkb_space *space, kkb_equation *const *rows, unsigned columns)
{
    const kkb_node *slopes[KKB_MAX_DIMENSION][KKB_MAX_DIMENSION] = {{NULL}};
    for (int row = 0; row < __builtin_popcount(columns); row++)
        for (int i = 0; i < space->dimension; i++)
            slopes[row][i] = columns & kkb_bit(i) ? kkb_equation_slope(rows[row], space, i) : NULL;
    return kkb_minor(space->graph, slopes, columns);
}

/* Fritz John's condition: the gradients of the objective and the kinks are linearly dependent. */
static void add_equations(kkb_stratum *stratum, kkb_space *space)
{
    kkb_equation *rows[KKB_MAX_EQUATIONS + 1] = {&stratum->objective};
    for (size_t i = 0; i < stratum->kinks.count && i < KKB_MAX_EQUATIONS; i++) {
        stratum->equations[i].value = stratum->kinks.items[i];
        rows[++stratum->equation_count] = &stratum->equations[i];
    }
    unsigned movable = stratum->axes & ~space->integers;
    for (unsigned columns = 1; columns <= movable && !stratum->switches.count; columns++) {
        if (columns & ~movable || (size_t)__builtin_popcount(columns) != stratum->kinks.count + 1)
            continue;
        stratum->columns[stratum->equation_count] = columns;
        stratum->equations[stratum->equation_count++].value = minor(space, rows, columns);
    }
}

/* The objective with x - |x - floor(x)| for floor(x), and the like; NULL if it has no step. The
   absolute value keeps the tooth, which lies in [0, 1], one atom. */
static const kkb_fraction *fraction_with_teeth(const kkb_stratum *stratum, kkb_space *space)
{
    kkb_graph *g = space->graph;
    const kkb_node *node = stratum->objective.value;
    for (size_t i = 0; i < stratum->switches.count; i++) {
        const kkb_node *step = stratum->switches.items[i];
        if (step->op != KKB_OP_FLOOR && step->op != KKB_OP_CEIL)
            continue;
        const kkb_node *tooth = kkb_apply(g, KKB_OP_ABS, kkb_sub(g, step, step->args[0]));
        const kkb_node *same =
            (step->op == KKB_OP_CEIL ? kkb_add : kkb_sub)(g, step->args[0], tooth);
        node = kkb_substitute(g, node, &step, &same, 1);
    }
    return node == stratum->objective.value ? NULL : kkb_fraction_of(space->ring, node);
}

void kkb_stratum_analyse(kkb_stratum *stratum, kkb_space *space)
{
    if (stratum->is_analysed)
        return;
    stratum->is_analysed = true;
    stratum->fraction = kkb_fraction_of(space->ring, stratum->objective.value);
    stratum->toothed = fraction_with_teeth(stratum, space);
    stratum->axes = kkb_constrained_axes(stratum, space);
    stratum->axes |= (stratum->switches.count ? kkb_space_axes : kkb_space_relevant_axes)(
        space, stratum->objective.value);
    add_equations(stratum, space);
}
