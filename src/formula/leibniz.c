#include "formula/leibniz.h"

#include <stdio.h>

#include "base/limits.h"
#include "formula/binder.h"
#include "formula/build.h"
#include "formula/domain.h"

/* A binder whose variables are all free. Those after the first stand for their points. */
typedef struct {
    kkb_graph *graph;
    kkb_differentiator *derivative;
    kkb_op op;
    const char *name; /* of the first, as it was written */
    kkb_opened range;
    const kkb_node *used; /* holds every free variable so far */
    const kkb_node *near[KKB_MAX_DIMENSION], *points[KKB_MAX_DIMENSION];
    size_t count;
} opened;

bool kkb_switches_with(const kkb_node *node, const kkb_node *variable, bool counts_kinks)
{
    kkb_nodes parts = {0};
    bool jumps = false;
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count && !jumps; i++) {
        const kkb_node *part = parts.items[i];
        if (kkb_is_search(part) || part->op == KKB_OP_LIMIT)
            jumps = kkb_depends_on(part, variable);
        else if (kkb_is_binder(part))
            jumps = kkb_switches_with(part->args[0], variable, counts_kinks) ||
                    kkb_switches_with(part->args[1], variable, counts_kinks) ||
                    (part->op != KKB_OP_INTEGRAL && kkb_depends_on(part->args[1], variable));
        else if (kkb_is_kink(part))
            jumps = counts_kinks && kkb_depends_on(part, variable);
        else if (kkb_is_switch(part) && !kkb_is_guard(part))
            jumps = (part->op != KKB_OP_IF || part->tag != KKB_ANY_SIGN) &&
                    kkb_depends_on(part->args[0], variable);
    }
    kkb_nodes_clear(&parts);
    return jumps;
}

static const kkb_node *fresh(opened *o)
{
    const kkb_node *variable = kkb_fresh_variable(o->graph, o->used);
    o->used = kkb_add(o->graph, o->used, variable);
    return variable;
}

/* Gives the body a new variable for `old`, which stands for `point`. */
static void add_point(opened *o, const kkb_node *old, const kkb_node *point)
{
    kkb_graph *g = o->graph;
    o->near[o->count] = fresh(o);
    o->points[o->count] = point;
    o->range.body = kkb_substitute(g, o->range.body, &old, &o->near[o->count++], 1);
}

static const kkb_node *closed(const opened *o, const kkb_node *body)
{
    kkb_graph *g = o->graph;
    kkb_opened range = {body, o->range.variable, o->range.lo, o->range.hi};
    const kkb_node *binder = kkb_close(g, o->op, 0, range);
    if (binder->op != o->op)
        return binder;
    const kkb_node *const *x = binder->args[1]->args;
    const kkb_node *named = kkb_variable(g, o->name, x[0]->tag);
    const kkb_node *args[1 + KKB_MAX_DIMENSION] = {
        kkb_substitute(g, binder->args[0], x, &named, 1),
        kkb_domain(g, named, x[1], x[2], binder->args[1]->tag)};
    for (size_t i = 0; i < o->count; i++) {
        char name[8];
        (void)snprintf(name, sizeof name, "'%d", (int)i % 10);
        const kkb_node *own = kkb_variable(g, name, named->tag);
        args[0] = kkb_substitute(g, args[0], &o->near[i], &own, 1);
        args[2 + i] = kkb_domain(g, own, o->points[i], o->points[i], 0);
    }
    return kkb_make(g, o->op, 0, NULL, args, 2 + (int)o->count);
}

/* Each factor in turn is differentiated, so that none is divided by. */
static const kkb_node *of_product(opened *o, const kkb_node *slope)
{
    kkb_graph *g = o->graph;
    kkb_opened others = o->range;
    const kkb_node *j = fresh(o);
    others.body =
        kkb_if(g, kkb_sub(g, others.variable, j), KKB_ZERO, kkb_integer(g, 1), others.body);
    const kkb_node *term = kkb_mul(g, kkb_substitute(g, slope, &others.variable, &j, 1),
                                   kkb_close(g, KKB_OP_PRODUCT, 0, others));
    return kkb_close(g, KKB_OP_SUM, 0, (kkb_opened){term, j, others.lo, others.hi});
}

static const kkb_node *of_body(opened *o, const kkb_node *t)
{
    kkb_graph *g = o->graph;
    bool is_finite = o->op != KKB_OP_INTEGRAL && o->range.lo->op != KKB_OP_INFINITY &&
                     o->range.hi->op != KKB_OP_INFINITY;
    if (!is_finite && kkb_depends_on(o->range.body, t)) {
        if (o->op == KKB_OP_PRODUCT || o->count + 2 > KKB_MAX_DIMENSION)
            return NULL;
        add_point(o, t, t);
    }
    const kkb_node *slope = o->derivative(g, o->range.body, t);
    for (size_t i = 0; i < o->count && slope; i++) {
        const kkb_node *inner = o->derivative(g, o->points[i], t);
        if (inner && kkb_is_integer(inner, 0))
            continue;
        const kkb_node *outer = o->derivative(g, o->range.body, o->near[i]);
        bool holds = inner && outer && !kkb_switches_with(o->range.body, o->near[i], false);
        slope = holds ? kkb_add(g, slope, kkb_times(g, outer, inner)) : NULL;
    }
    if (!slope || kkb_is_integer(slope, 0))
        return slope;
    return o->op == KKB_OP_PRODUCT ? of_product(o, slope) : closed(o, slope);
}

/* As 0^x does. */
static bool may_jump_by_power(const kkb_node *node, const kkb_node *x)
{
    kkb_nodes parts = {0};
    bool may = false;
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count && !may; i++)
        may = parts.items[i]->op == KKB_OP_POW && kkb_depends_on(parts.items[i]->args[1], x);
    kkb_nodes_clear(&parts);
    return may;
}

/* The integrand must be continuous at an end that moves, as it is where it has a slope. */
static const kkb_node *of_end(const opened *o, const kkb_node *end, const kkb_node *t)
{
    kkb_graph *g = o->graph;
    if (!kkb_depends_on(end, t))
        return kkb_integer(g, 0);
    const kkb_node *x = o->range.variable;
    const kkb_node *body = kkb_substitute(g, o->range.body, o->near, o->points, o->count);
    const kkb_node *speed = o->op == KKB_OP_INTEGRAL ? o->derivative(g, end, t) : NULL;
    if (body->binders || kkb_switches_with(body, x, false) || may_jump_by_power(body, x)) {
        const kkb_node *slope = o->derivative(g, body, x);
        body =
            slope ? kkb_if(g, slope, KKB_ANY_SIGN, body, kkb_leaf(g, KKB_OP_UNDEFINED, 0)) : NULL;
    }
    return speed && body ? kkb_times(g, kkb_substitute(g, body, &x, &end, 1), speed) : NULL;
}

const kkb_node *kkb_leibniz(kkb_graph *graph, const kkb_node *binder, const kkb_node *variable,
                            kkb_differentiator *derivative)
{
    /* The variable may be a bound one, which kkb_depends_on would not see. */
    const kkb_node *t = kkb_fresh_variable(graph, binder);
    binder = kkb_substitute(graph, binder, &variable, &t, 1);
    if (!kkb_depends_on(binder, t))
        return binder->op == KKB_OP_TOO_LARGE ? binder : kkb_integer(graph, 0);
    if (binder->op == KKB_OP_LIMIT)
        return NULL;
    opened o = {graph, derivative, binder->op, binder->args[1]->args[0]->data,
                .range = kkb_open(graph, binder)};
    o.used = kkb_add(graph, binder, o.range.variable);
    for (int i = 2; i < binder->count; i++)
        add_point(&o, binder->args[i]->args[0], binder->args[i]->args[1]);
    const kkb_node *upper = of_end(&o, o.range.hi, t);
    const kkb_node *lower = of_end(&o, o.range.lo, t);
    const kkb_node *inside = upper && lower ? of_body(&o, t) : NULL;
    if (!inside)
        return NULL;
    return kkb_substitute(graph, kkb_add(graph, inside, kkb_sub(graph, upper, lower)), &t,
                          &variable, 1);
}
