#include "solve/nested/implicit.h"

#include <limits.h>

#include "base/memory.h"
#include "formula/build.h"

enum { GUARD = 64 };

/* If Krawczyk's operator maps a box into its interior, it has a fixed point there. */
bool kkb_isolates_zero(kkb_box *box, kkb_space *space, kkb_equation *const *equations,
                       unsigned unknowns, long precision)
{
    kkb_box before;
    kkb_box_init_set(&before, box);
    kkb_space_load(space, space->tape, box, precision);
    bool isolates = kkb_newton_step(box, space, equations, __builtin_popcount(unknowns), unknowns,
                                    precision) == KKB_NEWTON_UNIQUE;
    for (int i = 0; i < box->dimension; i++)
        if (unknowns & kkb_bit(i))
            isolates &=
                mpq_cmp(box->lo[i], before.lo[i]) > 0 && mpq_cmp(box->hi[i], before.hi[i]) < 0;
    kkb_box_clear(&before);
    return isolates;
}

void kkb_name_zero(const kkb_node **out, kkb_space *space, const kkb_box *box,
                   kkb_equation *const *equations, unsigned unknowns)
{
    static const char *const names[KKB_MAX_DIMENSION] = {"y1", "y2", "y3", "y4", "y5", "y6"};
    kkb_graph *g = space->graph;
    const kkb_node *values[KKB_MAX_DIMENSION];
    const kkb_node *args[1 + KKB_MAX_DIMENSION];
    int count = __builtin_popcount(unknowns);
    for (int i = 0; i < count; i++)
        values[i] = equations[i]->value;
    args[0] = kkb_make(g, KKB_OP_SYSTEM, 0, NULL, values, count);
    int level = args[0]->binders + 1;
    for (int i = 0, n = 0; i < space->dimension; i++) {
        if (!(unknowns & kkb_bit(i)))
            continue;
        const kkb_node *y = kkb_variable(g, names[n], level);
        args[0] = kkb_substitute(g, args[0], &space->coordinates[i], &y, 1);
        args[++n] = kkb_domain(g, y, kkb_number(g, box->lo[i]), kkb_number(g, box->hi[i]), 0);
    }
    for (int i = 0, n = 0; i < space->dimension; i++)
        if (unknowns & kkb_bit(i))
            out[i] = kkb_make(g, KKB_OP_IMPLICIT, n++, NULL, args, count + 1);
}

static long resolution_of(const kkb_space *space, const kkb_box *box)
{
    unsigned axes = kkb_box_extended(box);
    return axes ? kkb_space_resolution(space, box, kkb_bit(kkb_space_widest(space, box, axes)))
                : LONG_MAX;
}

/* Each step doubles the digits, until the parameters' own width is all that is left. */
static void narrow(kkb_box *box, kkb_space *space, kkb_equation *const *equations, long precision)
{
    long before = -GUARD;
    long now = resolution_of(space, box);
    while (now > before + 1 && now < precision) {
        kkb_space_load(space, space->tape, box, now + GUARD);
        kkb_newton_step(box, space, equations, space->dimension, kkb_box_extended(box),
                        KKB_MIN(2 * now, precision) + GUARD);
        before = now;
        now = resolution_of(space, box);
    }
}

static void solve(kkb_interval *out, kkb_space *space, const kkb_node *node)
{
    kkb_equation system[KKB_MAX_DIMENSION] = {0};
    kkb_equation *equations[KKB_MAX_DIMENSION];
    for (int i = 0; i < space->dimension; i++) {
        system[i].value = kkb_substitute(space->graph, node->args[0]->args[i], space->variables,
                                         space->coordinates, (size_t)space->dimension);
        equations[i] = &system[i];
    }
    kkb_box box;
    kkb_box_init_set(&box, &space->whole);
    long precision = (long)mpfr_get_prec(out->lo);
    bool is_unique = kkb_isolates_zero(&box, space, equations, kkb_box_extended(&box),
                                       kkb_space_resolution(space, &box, ~0U) + 2L * GUARD);
    if (is_unique)
        narrow(&box, space, equations, precision);
    const kkb_box *known = is_unique ? &box : &space->whole;
    kkb_interval_set_ends(out, known->lo[node->tag], known->hi[node->tag]);
    out->regularity = is_unique ? KKB_SMOOTH : KKB_PARTIAL; /* the implicit function theorem */
    kkb_box_clear(&box);
}

void kkb_enclose_implicit(kkb_interval *out, kkb_graph *graph, const kkb_node *node,
                          const kkb_context *context)
{
    const kkb_nodes domains = {(const kkb_node **)node->args + 1, (size_t)node->count - 1};
    kkb_error ignored;
    kkb_space space;
    kkb_interval_set_whole(out, KKB_PARTIAL);
    if (kkb_space_init(&space, graph, context, &domains, LONG_MAX, &ignored) == KKB_OK)
        solve(out, &space, node);
    kkb_space_clear(&space);
}
