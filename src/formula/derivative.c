#include "formula/derivative.h"

#include "base/map.h"
#include "formula/build.h"
#include "formula/function.h"
#include "formula/leibniz.h"
#include "number/rational.h"

typedef struct {
    kkb_graph *graph;
    const kkb_node *zero, *one, *two;
    /* For the subformulas in which the variable occurs. */
    kkb_map slopes;
    kkb_map motions; /* 0 where it is constant nearby, as a step is; undefined at a jump; else 1 */
} deriver;

static const kkb_node *slope_of(const deriver *d, const kkb_node *node)
{
    const kkb_node *slope = kkb_map_get(&d->slopes, node);
    return slope ? slope : d->zero;
}

static const kkb_node *motion_of(const deriver *d, const kkb_node *node)
{
    const kkb_node *motion = kkb_map_get(&d->motions, node);
    return motion ? motion : d->zero;
}

/* Of the operands of an operation that is no IF. */
static const kkb_node *joint_motion(const deriver *d, const kkb_node *node)
{
    const kkb_node *x = motion_of(d, node->args[0]);
    const kkb_node *y = motion_of(d, node->args[node->count - 1]);
    return x == d->zero || x == y ? y : y == d->zero ? x : kkb_apply2(d->graph, KKB_OP_MAX, x, y);
}

static const kkb_node *square(const deriver *d, const kkb_node *x)
{
    return kkb_apply2(d->graph, KKB_OP_POW, x, d->two);
}

static const kkb_node *over(const deriver *d, const kkb_node *x, const kkb_node *y)
{
    return x == d->zero ? x : kkb_div(d->graph, x, y);
}

static const kkb_node *undefined(const deriver *d)
{
    return kkb_leaf(d->graph, KKB_OP_UNDEFINED, 0);
}

/* `slope`, except where s is zero. */
static const kkb_node *off_kink(const deriver *d, const kkb_node *s, const kkb_node *slope)
{
    return kkb_if(d->graph, s, KKB_NONZERO, slope, undefined(d));
}

/* Two branches that meet with one slope make no kink. */
static const kkb_node *across_kink(const deriver *d, const kkb_node *s, const kkb_node *above,
                                   const kkb_node *below)
{
    kkb_graph *g = d->graph;
    return kkb_if(g, s, KKB_NONZERO, kkb_if(g, s, KKB_POSITIVE, above, below),
                  kkb_if(g, kkb_sub(g, above, below), KKB_ZERO, above, undefined(d)));
}

/* A rule with a singular point applies only where the operands move. */
static const kkb_node *if_moving(const deriver *d, const kkb_node *node, const kkb_node *slope)
{
    return kkb_if(d->graph, joint_motion(d, node), KKB_NONZERO, slope, d->zero);
}

static const kkb_node *slope_of_power(const deriver *d, const kkb_node *node)
{
    kkb_graph *g = d->graph;
    const kkb_node *x = node->args[0];
    const kkb_node *y = node->args[1];
    const kkb_node *less = kkb_sub(g, y, d->one);
    const kkb_node *lowered = less == d->zero ? d->one : kkb_apply2(g, KKB_OP_POW, x, less);
    const kkb_node *by_base = kkb_times(g, kkb_times(g, y, lowered), slope_of(d, x));
    /* x^0 has a slope at 0, unlike x^-1. */
    if (y->has_variable && by_base != d->zero && motion_of(d, y) != d->one)
        by_base = kkb_if(g, y, KKB_NONZERO, by_base, d->zero);
    const kkb_node *growth = kkb_mul(g, node, kkb_apply(g, KKB_OP_LOG, x));
    const kkb_node *by_exponent =
        kkb_if(g, motion_of(d, y), KKB_NONZERO, kkb_times(g, growth, slope_of(d, y)), d->zero);
    const kkb_node *slope = kkb_add(g, by_base, by_exponent);
    mpq_srcptr n = kkb_number_of(y);
    return n && kkb_rational_is_integer(n) ? slope : if_moving(d, node, slope);
}

static const kkb_node *slope_of_log_base(const deriver *d, const kkb_node *node)
{
    kkb_graph *g = d->graph;
    const kkb_node *x = node->args[0];
    const kkb_node *base = node->args[1];
    const kkb_node *by_base = kkb_times(g, node, over(d, slope_of(d, base), base));
    return over(d, kkb_sub(g, over(d, slope_of(d, x), x), by_base), kkb_apply(g, KKB_OP_LOG, base));
}

/* A slope or motion of an IF, from those of its branches. At a guard's edge it is one-sided. */
static const kkb_node *across_jump(const deriver *d, const kkb_node *node, const kkb_node *then,
                                   const kkb_node *otherwise)
{
    const kkb_node *s = node->args[0];
    bool is_guard = kkb_is_guard(node);
    const kkb_node *taken =
        kkb_if(d->graph, s, (kkb_signs)node->tag, then, is_guard ? node->args[2] : otherwise);
    if ((is_guard && node->tag != KKB_ZERO) || node->tag == KKB_ANY_SIGN)
        return taken;
    return kkb_if(d->graph, motion_of(d, s), KKB_NONZERO, off_kink(d, s, taken), taken);
}

static const kkb_node *slope_of_step(const deriver *d, const kkb_node *node)
{
    kkb_graph *g = d->graph;
    const kkb_node *x = node->args[0];
    if (node->op == KKB_OP_ROUND)
        x = kkb_add(g, x, kkb_div(g, d->one, d->two));
    return if_moving(d, node, off_kink(d, kkb_sub(g, x, kkb_apply(g, KKB_OP_FLOOR, x)), d->zero));
}

static const kkb_node *slope_of_root(const deriver *d, const kkb_node *node)
{
    kkb_graph *g = d->graph;
    const kkb_node *x = node->args[0];
    const kkb_node *dx = slope_of(d, x);
    if (node->tag <= 2)
        return node->tag == 1 ? dx : kkb_div(g, dx, kkb_mul(g, d->two, node));
    return kkb_div(g, kkb_mul(g, node, dx), kkb_mul(g, kkb_integer(g, node->tag), x));
}

static const kkb_node *slope_of_arc(const deriver *d, const kkb_node *x, const kkb_node *rise)
{
    return kkb_div(d->graph, rise, kkb_sqrt(d->graph, kkb_sub(d->graph, d->one, square(d, x))));
}

static const kkb_node *slope_of_function(const deriver *d, const kkb_node *node)
{
    kkb_graph *g = d->graph;
    const kkb_node *polynomial = node->count > 1 ? kkb_function_formula(g, node) : NULL;
    if (polynomial) { /* the table's rule would fail at its zeros */
        const kkb_node *t = kkb_variable(g, "x", 0);
        const kkb_node *in_t = kkb_rebuild(g, node, (const kkb_node *[]){t, node->args[1]});
        const kkb_node *slope = kkb_derivative(g, kkb_function_formula(g, in_t), t);
        return kkb_times(g, kkb_substitute(g, slope, &t, node->args, 1),
                         slope_of(d, node->args[0]));
    }
    const kkb_node *slope = d->zero;
    for (int i = 0; i < node->count; i++)
        if (slope_of(d, node->args[i]) != d->zero)
            slope = kkb_add(g, slope,
                            kkb_mul(g, kkb_function_slope(g, node, i), slope_of(d, node->args[i])));
    return kkb_function_singularity(g, node) ? if_moving(d, node, slope) : slope;
}

static const kkb_node *chain_rule(const deriver *d, const kkb_node *node)
{
    kkb_graph *g = d->graph;
    const kkb_node *x = node->args[0];
    const kkb_node *y = node->args[node->count - 1];
    const kkb_node *dx = slope_of(d, x);
    const kkb_node *dy = slope_of(d, y);
    switch (node->op) {
    case KKB_OP_NEG: return kkb_neg(g, dx);
    case KKB_OP_ADD: return kkb_add(g, dx, dy);
    case KKB_OP_SUB: return kkb_sub(g, dx, dy);
    case KKB_OP_MUL: return kkb_add(g, kkb_times(g, dx, y), kkb_times(g, x, dy));
    case KKB_OP_DIV: return over(d, kkb_sub(g, dx, kkb_times(g, node, dy)), y);
    case KKB_OP_POW: return slope_of_power(d, node);
    case KKB_OP_ROOT: return if_moving(d, node, slope_of_root(d, node));
    case KKB_OP_EXP: return kkb_times(g, node, dx);
    case KKB_OP_LOG: return over(d, dx, x);
    case KKB_OP_LOG_BASE: return slope_of_log_base(d, node);
    case KKB_OP_SIN: return kkb_times(g, kkb_apply(g, KKB_OP_COS, x), dx);
    case KKB_OP_COS: return kkb_neg(g, kkb_times(g, kkb_apply(g, KKB_OP_SIN, x), dx));
    case KKB_OP_TAN: return kkb_times(g, kkb_add(g, d->one, square(d, node)), dx);
    case KKB_OP_ASIN: return if_moving(d, node, slope_of_arc(d, x, dx));
    case KKB_OP_ACOS: return if_moving(d, node, slope_of_arc(d, x, kkb_neg(g, dx)));
    case KKB_OP_ATAN: return over(d, dx, kkb_add(g, d->one, square(d, x)));
    case KKB_OP_FUNCTION: return slope_of_function(d, node);
    case KKB_OP_ABS: return if_moving(d, node, across_kink(d, x, dx, kkb_neg(g, dx)));
    case KKB_OP_MIN: return if_moving(d, node, across_kink(d, kkb_sub(g, x, y), dy, dx));
    case KKB_OP_MAX: return if_moving(d, node, across_kink(d, kkb_sub(g, x, y), dx, dy));
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND: return slope_of_step(d, node);
    case KKB_OP_IF: return across_jump(d, node, slope_of(d, node->args[1]), dy);
    default: return node; /* undefined, and so is its slope */
    }
}

/* Where the operand that is chosen stands still, so does a min or max. */
static const kkb_node *motion_of_extremum(const deriver *d, const kkb_node *node)
{
    kkb_graph *g = d->graph;
    const kkb_node *x = motion_of(d, node->args[0]);
    const kkb_node *y = motion_of(d, node->args[1]);
    if (x == y)
        return x;
    const kkb_node *s = kkb_sub(g, node->args[0], node->args[1]);
    const kkb_node *chosen =
        kkb_if(g, s, node->op == KKB_OP_MAX ? KKB_POSITIVE : KKB_NEGATIVE, x, y);
    return if_moving(d, node, kkb_if(g, s, KKB_NONZERO, chosen, d->one));
}

static const kkb_node *motion_rule(const deriver *d, const kkb_node *node)
{
    const kkb_node *const *x = node->args;
    switch (node->op) {
    case KKB_OP_MIN:
    case KKB_OP_MAX: return motion_of_extremum(d, node);
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND: return slope_of_step(d, node);
    case KKB_OP_IF:
        if (node->tag == KKB_ANY_SIGN || (kkb_is_guard(node) && node->tag != KKB_ZERO))
            return motion_of(d, x[1]);
        return across_jump(d, node, motion_of(d, x[1]), motion_of(d, x[2]));
    default: return joint_motion(d, node);
    }
}

const kkb_node *kkb_minor(kkb_graph *graph, const kkb_node *(*rows)[KKB_MAX_DIMENSION],
                          unsigned columns)
{
    const kkb_node *sum = kkb_integer(graph, !columns);
    bool adds = true;
    for (unsigned j = 0; columns >> j; j++) {
        if (!(columns >> j & 1))
            continue;
        const kkb_node *rest = kkb_minor(graph, rows + 1, columns & ~(1U << j));
        sum = (adds ? kkb_add : kkb_sub)(graph, sum, kkb_times(graph, rows[0][j], rest));
        adds = !adds;
    }
    return sum;
}

/* By the implicit function theorem, and Cramer's rule. Its equations hold no other kind of search
   that varies, so they have derivatives. */
static const kkb_node *slope_of_implicit(kkb_graph *g, const kkb_node *node,
                                         const kkb_node *variable)
{
    const kkb_node *matrix[KKB_MAX_DIMENSION][KKB_MAX_DIMENSION] = {{NULL}};
    const kkb_node *unknowns[KKB_MAX_DIMENSION];
    const kkb_node *zero[KKB_MAX_DIMENSION];
    const kkb_node *const *equations = node->args[0]->args;
    int n = node->count - 1;
    for (int j = 0; j < n; j++) {
        unknowns[j] = node->args[j + 1]->args[0];
        zero[j] = kkb_make(g, KKB_OP_IMPLICIT, j, NULL, node->args, node->count);
        if (unknowns[j] == variable)
            return kkb_integer(g, 0);
        for (int i = 0; i < n; i++)
            matrix[i][j] = kkb_derivative(g, equations[i], unknowns[j]);
    }
    unsigned columns = (1U << (unsigned)n) - 1;
    const kkb_node *below = kkb_minor(g, matrix, columns);
    for (int i = 0; i < n; i++)
        matrix[i][node->tag] = kkb_derivative(g, equations[i], variable);
    const kkb_node *above = kkb_minor(g, matrix, columns);
    if (kkb_is_integer(above, 0))
        return above;
    return kkb_substitute(g, kkb_neg(g, kkb_div(g, above, below)), unknowns, zero, (size_t)n);
}

static bool has_varying_operand(const deriver *d, const kkb_node *node)
{
    for (int i = 0; i < node->count; i++)
        if (kkb_map_get(&d->slopes, node->args[i]))
            return true;
    return false;
}

static const kkb_node *derive(kkb_graph *graph, const kkb_node *node, const kkb_node *variable,
                              bool takes_envelopes)
{
    if (node->op == KKB_OP_TOO_LARGE)
        return node;
    deriver d = {graph, kkb_integer(graph, 0), kkb_integer(graph, 1), .two = kkb_integer(graph, 2)};
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    kkb_map_set(&d.slopes, variable, d.one);
    kkb_map_set(&d.motions, variable, d.one);
    bool possible = true;
    for (size_t i = 0; i < parts.count && possible; i++) {
        const kkb_node *part = parts.items[i];
        if (part->op == KKB_OP_IMPLICIT) {
            kkb_map_set(&d.slopes, part, slope_of_implicit(graph, part, variable));
            kkb_map_set(&d.motions, part, d.one);
        } else if (kkb_is_binder(part) && !kkb_is_search(part)) {
            const kkb_node *own = kkb_leibniz(graph, part, variable, kkb_derivative);
            possible = own != NULL;
            if (own && own != d.zero) {
                kkb_map_set(&d.slopes, part, own);
                kkb_map_set(&d.motions, part, d.one);
            }
        } else if (kkb_is_binder(part) && kkb_depends_on(part, variable)) {
            const kkb_node *args[] = {part, variable};
            possible = takes_envelopes && part->op <= KKB_OP_MINIMUM;
            kkb_map_set(&d.slopes, part, kkb_make(graph, KKB_OP_ENVELOPE, 0, NULL, args, 2));
            kkb_map_set(&d.motions, part, d.one);
        } else if (!kkb_is_binder(part) && has_varying_operand(&d, part)) {
            kkb_map_set(&d.slopes, part, chain_rule(&d, part));
            kkb_map_set(&d.motions, part, motion_rule(&d, part));
        }
    }
    const kkb_node *slope = possible ? slope_of(&d, node) : NULL;
    kkb_nodes_clear(&parts);
    kkb_map_clear(&d.slopes);
    kkb_map_clear(&d.motions);
    return slope;
}

const kkb_node *kkb_derivative(kkb_graph *graph, const kkb_node *node, const kkb_node *variable)
{
    return derive(graph, node, variable, false);
}

const kkb_node *kkb_envelope_slope(kkb_graph *graph, const kkb_node *node, const kkb_node *variable)
{
    return derive(graph, node, variable, true);
}
