#include "solve/sign/diagonal.h"

#include "formula/build.h"
#include "formula/derivative.h"
#include "solve/algebra/normal.h"
#include "solve/enclose/switch.h"
#include "solve/sign/elementary.h"
#include "solve/sign/signs.h"

enum { MAX_ORDER = 4 };

/* The triangle of a square on which the coordinate `high` exceeds `low`. */
typedef struct {
    kkb_algebra *algebra;
    const kkb_box *square;
    int low, high;
} triangle;

static bool vanishes(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box, int u, int v)
{
    kkb_space *space = algebra->space;
    node = kkb_substitute(space->graph, node, &space->coordinates[v], &space->coordinates[u], 1);
    node = kkb_with_normal_arguments(space->graph, &space->budget, node);
    return kkb_algebraic_signs(algebra, node, box, KKB_ZERO) == KKB_ZERO;
}

unsigned kkb_find_diagonal(kkb_algebra *algebra, const kkb_node *node)
{
    kkb_space *space = algebra->space;
    kkb_space_load(space, space->tape, &space->whole, 127);
    unsigned axes = kkb_space_axes(space, node) & ~space->integers;
    for (int v = 1; v < space->dimension; v++)
        for (int u = 0; u < v; u++)
            if (axes & kkb_bit(u) && axes & kkb_bit(v) &&
                vanishes(algebra, node, &space->whole, u, v))
                return kkb_bit(u) | kkb_bit(v);
    return 0;
}

/* Each point of the triangle is reached from the diagonal inside it: by raising the high
   coordinate, or by lowering the low one. */
static bool holds_on(const triangle *t, const kkb_node *node, kkb_signs goal, int order)
{
    kkb_space *space = t->algebra->space;
    if (!vanishes(t->algebra, node, t->square, t->low, t->high))
        return order && kkb_signs_within(kkb_signs_on(t->algebra, node, t->square, goal), goal);
    for (int i = 0; i < 2 && order < MAX_ORDER && !kkb_budget_is_spent(&space->budget); i++) {
        const kkb_node *slope =
            kkb_derivative(space->graph, node, space->coordinates[i ? t->low : t->high]);
        kkb_budget_spend(&space->budget, 50L * node->height);
        if (slope && kkb_enclose(space->tape, slope)->regularity != KKB_NOWHERE &&
            holds_on(t, slope, i ? kkb_signs_negate(goal) : goal, order + 1))
            return true;
    }
    return false;
}

/* The least square on the diagonal that holds the box, without its faces. */
static void init_square(kkb_box *square, const kkb_box *box, int u, int v)
{
    kkb_box_init_set(square, box);
    mpq_swap(square->lo[u], square->lo[v]);
    mpq_swap(square->hi[u], square->hi[v]);
    kkb_box_include(square, box);
    square->open_lo = square->open_hi = kkb_box_extended(square);
}

/* The faces follow by continuity, so zero must be accepted. */
bool kkb_holds_by_diagonal(kkb_algebra *algebra, const kkb_node *node, const kkb_box *box,
                           unsigned pair, kkb_signs goal)
{
    kkb_space *space = algebra->space;
    int u = __builtin_ctz(pair);
    int v = __builtin_ctz(pair & (pair - 1));
    if (!(goal & KKB_ZERO) || mpq_cmp(box->lo[u], box->hi[v]) > 0 ||
        mpq_cmp(box->lo[v], box->hi[u]) > 0)
        return false;
    kkb_box square;
    init_square(&square, box, u, v);
    kkb_space_load(space, space->tape, &square, kkb_tape_precision(space->tape));
    bool holds = kkb_is_regular(algebra, node, &square, KKB_SMOOTH) && !kkb_may_jump(space, node) &&
                 holds_on(&(triangle){algebra, &square, u, v}, node, goal, 0) &&
                 holds_on(&(triangle){algebra, &square, v, u}, node, goal, 0);
    kkb_box_clear(&square);
    return holds;
}
