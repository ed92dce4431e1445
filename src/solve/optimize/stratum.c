#include "solve/optimize/stratum.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"

/* What identifies a piece. */
typedef struct {
    const kkb_node *objective;
    kkb_nodes kinks, sides;
    bool is_limit;
} key;

void kkb_pieces_clear(kkb_pieces *pieces)
{
    while (pieces->newest) {
        kkb_piece *piece = pieces->newest;
        pieces->newest = piece->older;
        kkb_nodes_clear(&piece->kinks);
        kkb_nodes_clear(&piece->sides);
        kkb_nodes_clear(&piece->switches);
        free(piece);
    }
    kkb_map_clear(&pieces->by_objective);
}

static bool are_equal(const kkb_nodes *a, const kkb_nodes *b)
{
    for (size_t i = 0; i < a->count && i < b->count; i++)
        if (a->items[i] != b->items[i])
            return false;
    return a->count == b->count;
}

/* Takes over the key's lists. */
static kkb_piece *intern(kkb_pieces *pieces, kkb_space *space, key *k)
{
    kkb_piece *first = kkb_map_get(&pieces->by_objective, k->objective);
    for (kkb_piece *piece = first; piece; piece = piece->same_objective) {
        if (piece->is_limit == k->is_limit && are_equal(&piece->kinks, &k->kinks) &&
            are_equal(&piece->sides, &k->sides)) {
            kkb_nodes_clear(&k->kinks);
            kkb_nodes_clear(&k->sides);
            return piece;
        }
    }
    kkb_piece *piece = kkb_allocate(1, sizeof *piece);
    *piece = (kkb_piece){
        {.value = k->objective}, k->kinks, k->sides, k->is_limit, .same_objective = first,
        .older = pieces->newest};
    kkb_find_switches(&piece->switches, space, k->objective);
    kkb_map_set(&pieces->by_objective, k->objective, piece);
    kkb_budget_spend(&space->budget, 200);
    return pieces->newest = piece;
}

kkb_piece *kkb_piece_of(kkb_pieces *pieces, kkb_space *space, const kkb_node *objective)
{
    return intern(pieces, space, &(key){.objective = objective});
}

static key key_of(const kkb_piece *piece)
{
    key k = {.objective = piece->objective.value, .is_limit = piece->is_limit};
    for (size_t i = 0; i < piece->kinks.count; i++)
        kkb_nodes_push(&k.kinks, piece->kinks.items[i]);
    for (size_t i = 0; i < piece->sides.count; i++)
        kkb_nodes_push(&k.sides, piece->sides.items[i]);
    return k;
}

static unsigned axes_of_all(kkb_space *space, const kkb_nodes *nodes)
{
    unsigned axes = 0;
    for (size_t i = 0; i < nodes->count; i++)
        axes |= kkb_space_axes(space, nodes->items[i]);
    return axes;
}

static kkb_piece *with_values(kkb_pieces *pieces, kkb_space *space, kkb_piece *piece,
                              const kkb_box *box)
{
    unsigned axes = kkb_space_axes(space, piece->objective.value) |
                    axes_of_all(space, &piece->kinks) | axes_of_all(space, &piece->sides);
    unsigned fixed = axes & ~kkb_box_extended(box);
    /* A lone integer point is only evaluated; a piece for each would cost more than it saves. */
    if (!fixed || (fixed == axes && !(axes & ~space->integers)))
        return piece;
    key k = key_of(piece);
    k.objective = kkb_space_at(space, k.objective, box, fixed);
    for (size_t i = 0; i < k.kinks.count; i++)
        k.kinks.items[i] = kkb_space_at(space, k.kinks.items[i], box, fixed);
    for (size_t i = 0; i < k.sides.count; i++)
        k.sides.items[i] = kkb_space_at(space, k.sides.items[i], box, fixed);
    return intern(pieces, space, &k);
}

static bool can_hold(kkb_space *space, const kkb_nodes *nodes, kkb_signs accepted)
{
    for (size_t i = 0; i < nodes->count; i++)
        if (!(kkb_enclosed_signs(space->tape, nodes->items[i]) & accepted))
            return false;
    return true;
}

static kkb_piece *without_sure_sides(kkb_pieces *pieces, kkb_space *space, kkb_piece *piece)
{
    if (!piece->sides.count)
        return piece;
    key k = key_of(piece);
    k.sides.count = 0;
    for (size_t i = 0; i < piece->sides.count; i++)
        if (kkb_enclosed_signs(space->tape, piece->sides.items[i]) != KKB_POSITIVE)
            k.sides.items[k.sides.count++] = piece->sides.items[i];
    return intern(pieces, space, &k);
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
    bool varies = kkb_space_axes(space, s.selector) & ~space->integers;
    return kkb_switch_branch(&s, varies && signs & KKB_ZERO ? KKB_ANY_SIGN : signs);
}

static kkb_piece *with_sure_branches(kkb_pieces *pieces, kkb_space *space, kkb_piece *piece)
{
    kkb_nodes from = {0};
    kkb_nodes to = {0};
    for (size_t i = 0; i < piece->switches.count; i++) {
        const kkb_node *branch = sure_branch(space, piece->switches.items[i]);
        if (branch) {
            kkb_nodes_push(&from, piece->switches.items[i]);
            kkb_nodes_push(&to, branch);
        }
    }
    if (from.count) {
        key k = key_of(piece);
        k.objective = kkb_substitute(space->graph, k.objective, from.items, to.items, from.count);
        kkb_budget_spend(&space->budget, 20L * k.objective->height);
        piece = intern(pieces, space, &k);
    }
    kkb_nodes_clear(&from);
    kkb_nodes_clear(&to);
    return piece;
}

kkb_piece *kkb_piece_on(kkb_pieces *pieces, kkb_space *space, kkb_piece *piece, const kkb_box *box)
{
    piece = with_values(pieces, space, piece, box);
    if (!can_hold(space, &piece->kinks, KKB_ZERO) ||
        !can_hold(space, &piece->sides, KKB_NONNEGATIVE))
        return NULL;
    piece = without_sure_sides(pieces, space, piece);
    for (const kkb_piece *before = NULL; before != piece && kkb_box_extended(box);) {
        before = piece;
        piece = with_sure_branches(pieces, space, piece);
    }
    return piece;
}

static key with_branch(kkb_space *space, const kkb_piece *piece, const kkb_switch *s, int branch)
{
    key k = key_of(piece);
    k.objective = kkb_substitute(space->graph, k.objective, &s->node, &s->branches[branch], 1);
    return k;
}

int kkb_piece_stratify(kkb_piece **out, kkb_pieces *pieces, kkb_space *space,
                       const kkb_piece *piece, const kkb_switch *s)
{
    int count = 0;
    for (int i = 0; i < 3; i++) {
        if (s->branches[i]->op == KKB_OP_UNDEFINED ||
            !(kkb_enclosed_signs(space->tape, s->selector) & kkb_bit(i)))
            continue;
        if (i != 1) {
            key beside = with_branch(space, piece, s, i);
            kkb_nodes_add(&beside.sides, i ? s->selector : kkb_neg(space->graph, s->selector));
            out[count++] = intern(pieces, space, &beside);
        }
        bool is_limit = !s->is_continuous && s->branches[i] != s->branches[1];
        if (i == 1 || is_limit) {
            key on = with_branch(space, piece, s, i);
            on.is_limit |= is_limit;
            kkb_nodes_add(&on.kinks, s->selector);
            out[count++] = intern(pieces, space, &on);
        }
    }
    return count;
}

/* Of the slopes of `rows` along the axes in `columns`, expanded along the first row. */
static const kkb_node *minor(kkb_space *space, kkb_equation *const *rows, unsigned columns)
{
    kkb_graph *g = space->graph;
    const kkb_node *sum = kkb_integer(g, columns ? 0 : 1);
    bool adds = true;
    for (int i = 0; i < space->dimension; i++) {
        if (!(columns & kkb_bit(i)))
            continue;
        const kkb_node *slope = kkb_equation_slope(rows[0], space, i);
        sum = (adds ? kkb_add : kkb_sub)(
            g, sum, kkb_times(g, slope, minor(space, rows + 1, columns & ~kkb_bit(i))));
        adds = !adds;
    }
    return sum;
}

/* Fritz John's condition: the gradients of the objective and the kinks are linearly dependent. */
static void add_equations(kkb_piece *piece, kkb_space *space)
{
    kkb_equation *rows[KKB_MAX_EQUATIONS + 1] = {&piece->objective};
    for (size_t i = 0; i < piece->kinks.count && i < KKB_MAX_EQUATIONS; i++) {
        piece->equations[i].value = piece->kinks.items[i];
        rows[++piece->equation_count] = &piece->equations[i];
    }
    unsigned movable = piece->axes & ~space->integers;
    for (unsigned columns = 1; columns <= movable && !piece->switches.count; columns++) {
        if (columns & ~movable || (size_t)__builtin_popcount(columns) != piece->kinks.count + 1)
            continue;
        piece->columns[piece->equation_count] = columns;
        piece->equations[piece->equation_count++].value = minor(space, rows, columns);
    }
}

void kkb_piece_analyse(kkb_piece *piece, kkb_space *space)
{
    if (piece->is_analysed)
        return;
    piece->is_analysed = true;
    piece->fraction = kkb_fraction_of(space->ring, piece->objective.value);
    piece->axes = axes_of_all(space, &piece->kinks) | axes_of_all(space, &piece->sides);
    piece->axes |= (piece->switches.count ? kkb_space_axes
                                          : kkb_space_relevant_axes)(space, piece->objective.value);
    add_equations(piece, space);
}
