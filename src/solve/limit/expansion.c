#include "solve/limit/expansion.h"

#include <math.h>

#include "base/memory.h"
#include "formula/binder.h"
#include "formula/build.h"
#include "formula/function.h"
#include "formula/special/template.h"
#include "solve/laws/laws.h"
#include "solve/limit/elementary.h"

typedef struct {
    kkb_transfield *field;
    kkb_graph *graph;
    const kkb_node *x;
    kkb_map series_of;
} expansion;

static const kkb_transseries *expand(expansion *e, const kkb_node *node);

static const kkb_transseries *fail(expansion *e)
{
    return kkb_trans_fail(e->field, false);
}

static kkb_signs signs_of(expansion *e, const kkb_node *node)
{
    return kkb_trans_signs(e->field, expand(e, node));
}

static const kkb_transseries *choose(expansion *e, const kkb_node *s, kkb_signs accepted,
                                     const kkb_node *then, const kkb_node *otherwise)
{
    kkb_signs signs = signs_of(e, s);
    if (kkb_signs_within(signs, accepted))
        return expand(e, then);
    return signs & accepted ? fail(e) : expand(e, otherwise);
}

/* A definition may hold only at integers. An argument that grows passes them again and again. */
static bool is_integer_guard(expansion *e, const kkb_node *node)
{
    const kkb_node *step =
        kkb_is_guard(node) && node->tag == KKB_ZERO ? kkb_sawtooth_step(node->args[0]) : NULL;
    const kkb_transseries *a = step ? expand(e, step->args[0]) : NULL;
    return a && !a->error &&
           !(kkb_trans_signs(e->field, kkb_trans_split(e->field, a).large) & KKB_ZERO);
}

static const kkb_transseries *of_abs(expansion *e, const kkb_node *a)
{
    kkb_signs signs = signs_of(e, a);
    if (signs & KKB_POSITIVE && signs & KKB_NEGATIVE)
        return kkb_trans_error(e->field, kkb_trans_size(expand(e, a)));
    return expand(e, signs & KKB_NEGATIVE ? kkb_neg(e->graph, a) : a);
}

/* (a + b +- |a - b|)/2 */
static const kkb_transseries *of_extremum(expansion *e, const kkb_node *node)
{
    kkb_graph *g = e->graph;
    const kkb_node *a = node->args[node->op == KKB_OP_MIN];
    const kkb_node *b = node->args[node->op == KKB_OP_MAX];
    const kkb_node *s = kkb_sub(g, a, b);
    kkb_signs signs = signs_of(e, s);
    if (!(signs & KKB_POSITIVE) || !(signs & KKB_NEGATIVE))
        return expand(e, node->args[(signs & KKB_NEGATIVE) != 0]);
    const kkb_node *twice = (node->op == KKB_OP_MAX ? kkb_add : kkb_sub)(
        g, kkb_add(g, a, b), kkb_apply(g, KKB_OP_ABS, s));
    return expand(e, kkb_div(g, twice, kkb_integer(g, 2)));
}

static const kkb_transseries *of_step(expansion *e, const kkb_node *node)
{
    kkb_transfield *f = e->field;
    kkb_graph *g = e->graph;
    const kkb_transseries *a = expand(e, node->args[0]);
    kkb_transparts parts = kkb_trans_split(f, a);
    if (parts.large != f->zero || !parts.is_small)
        return kkb_trans_add(f, a, kkb_trans_error(f, f->zero));
    const kkb_node *half = kkb_div(g, kkb_integer(g, node->op == KKB_OP_ROUND), kkb_integer(g, 2));
    const kkb_node *shifted = kkb_add(g, parts.constant, half);
    const kkb_node *n = kkb_apply(g, KKB_OP_FLOOR, shifted);
    kkb_signs side = kkb_trans_signs(f, parts.rest);
    kkb_signs gap = kkb_coefficient_signs(f, kkb_sub(g, shifted, n));
    if (side == KKB_ZERO || gap == KKB_POSITIVE)
        return kkb_trans_term(f, kkb_rebuild(g, node, &parts.constant), f->zero);
    if (gap != KKB_ZERO || (side != KKB_POSITIVE && side != KKB_NEGATIVE))
        return fail(e);
    long offset = (node->op == KKB_OP_CEIL) - (side == KKB_NEGATIVE);
    return kkb_trans_term(f, kkb_add(g, n, kkb_integer(g, offset)), f->zero);
}

static const kkb_transseries *of_power(expansion *e, const kkb_node *base, const kkb_node *exponent)
{
    kkb_transfield *f = e->field;
    const kkb_transseries *a = expand(e, base);
    const kkb_transseries *b = expand(e, exponent);
    if (!kkb_depends_on(exponent, e->x))
        return kkb_trans_pow(f, a, exponent);
    kkb_signs signs = kkb_trans_signs(f, a);
    if (signs == KKB_ZERO && kkb_trans_signs(f, b) == KKB_POSITIVE)
        return f->zero;
    if (signs != KKB_NEGATIVE)
        return signs == KKB_ZERO ? fail(e)
                                 : kkb_trans_exp(f, kkb_trans_mul(f, b, kkb_trans_log(f, a)));
    /* Only an exponent that grows passes integers again and again. */
    kkb_transparts parts = kkb_trans_split(f, b);
    if (b->error || kkb_trans_signs(f, b) & KKB_ZERO || parts.large == f->zero)
        return kkb_trans_fail(f, !b->error && parts.large == f->zero &&
                                     !(kkb_trans_signs(f, parts.rest) & KKB_ZERO));
    return kkb_trans_error(f, kkb_trans_size(of_power(e, kkb_neg(e->graph, base), exponent)));
}

static const kkb_transseries *of_root(expansion *e, const kkb_node *node)
{
    kkb_graph *g = e->graph;
    const kkb_node *a = node->args[0];
    if (node->tag % 2 && signs_of(e, a) == KKB_NEGATIVE)
        return expand(e, kkb_neg(g, kkb_rebuild(g, node, (const kkb_node *[]){kkb_neg(g, a)})));
    return of_power(e, a, kkb_div(g, kkb_integer(g, 1), kkb_integer(g, node->tag)));
}

static const kkb_transseries *of_far_arctangent(expansion *e, const kkb_node *a)
{
    kkb_graph *g = e->graph;
    kkb_signs signs = signs_of(e, a);
    if (signs != KKB_POSITIVE && signs != KKB_NEGATIVE)
        return kkb_trans_error(e->field, e->field->zero);
    const kkb_node *limit =
        kkb_div(g, kkb_leaf(g, KKB_OP_PI, 0), kkb_integer(g, signs == KKB_POSITIVE ? 2 : -2));
    return expand(e,
                  kkb_sub(g, limit, kkb_apply(g, KKB_OP_ATAN, kkb_div(g, kkb_integer(g, 1), a))));
}

/* sin, cos and atan, which are bounded, and analytic on the whole line. */
static const kkb_transseries *of_angle(expansion *e, const kkb_node *node)
{
    kkb_transfield *f = e->field;
    kkb_transparts parts = kkb_trans_split(f, expand(e, node->args[0]));
    if (parts.large == f->zero && parts.is_small)
        return kkb_trans_analytic(f, node, &parts);
    if (node->op == KKB_OP_ATAN && parts.large != f->zero)
        return of_far_arctangent(e, node->args[0]);
    return kkb_trans_error(f, f->zero);
}

/* Whether a formula comes to lie on this side of a bound. */
static bool lies(expansion *e, const kkb_node *a, kkb_signs side, double bound)
{
    if (isinf(bound))
        return true;
    mpq_t q;
    mpq_init(q);
    mpq_set_d(q, bound); /* exact */
    bool holds = signs_of(e, kkb_sub(e->graph, a, kkb_number(e->graph, q))) == side;
    mpq_clear(q);
    return holds;
}

/* Next to infinity or a pole, by the asymptotic forms of its row. */
static const kkb_transseries *by_form(expansion *e, const kkb_node *node)
{
    const kkb_function *row = node->tag ? NULL : kkb_function_of(node);
    const kkb_transseries *a = NULL;
    expand(e, node->args[node->count - 1]);
    bool was_undefined = e->field->is_undefined;
    for (size_t i = 0; !a && row && i < KKB_COUNT(row->forms) && row->forms[i].formula; i++)
        if (lies(e, node->args[0], KKB_POSITIVE, row->forms[i].from) &&
            lies(e, node->args[0], KKB_NEGATIVE, row->forms[i].to))
            a = expand(e, kkb_instantiate(e->graph, row->forms[i].formula, node));
    e->field->is_undefined = was_undefined; /* a form may have the smaller domain */
    return a ? a : fail(e);
}

static const kkb_transseries *of_special(expansion *e, const kkb_node *node)
{
    kkb_transfield *f = e->field;
    const kkb_node *formula = kkb_function_formula(e->graph, node);
    if (formula || kkb_is_remainder(node))
        return formula ? expand(e, formula) : kkb_trans_error(f, f->zero);
    kkb_transparts parts = kkb_trans_split(f, expand(e, node->args[0]));
    const kkb_node *args[] = {parts.constant, node->args[node->count - 1]};
    bool is_near = parts.large == f->zero && parts.is_small &&
                   (node->count == 1 || !kkb_depends_on(args[1], e->x)) &&
                   kkb_holds_on(e->graph, f->context, kkb_rebuild(e->graph, node, args),
                                KKB_ANY_SIGN, f->domains);
    return is_near ? kkb_trans_analytic(f, node, &parts) : by_form(e, node);
}

/* A sum, product or integral whose upper end alone grows tends to the infinite one. */
static const kkb_transseries *of_binder(expansion *e, const kkb_node *node)
{
    kkb_transfield *f = e->field;
    if (kkb_is_search(node) || node->op == KKB_OP_LIMIT || node->count > 2)
        return fail(e);
    kkb_opened range = kkb_open(e->graph, node);
    if (kkb_depends_on(range.body, e->x))
        return fail(e);
    const kkb_node **ends[] = {&range.lo, &range.hi};
    for (int i = 0; i < 2; i++) {
        if (!kkb_depends_on(*ends[i], e->x))
            continue;
        const kkb_transseries *large = kkb_trans_split(f, expand(e, *ends[i])).large;
        if (kkb_trans_signs(f, large) != (i ? KKB_POSITIVE : KKB_NEGATIVE))
            return fail(e);
        *ends[i] = kkb_leaf(e->graph, KKB_OP_INFINITY, i ? 1 : -1);
    }
    const kkb_node *whole = kkb_close(e->graph, node->op, 0, range);
    if (!kkb_holds_on(e->graph, f->context, whole, KKB_ANY_SIGN, f->domains))
        return fail(e);
    return kkb_trans_add(f, kkb_trans_term(f, whole, f->zero), kkb_trans_error(f, f->slowest));
}

/* The same function by others, or NULL. */
static const kkb_node *rewritten(kkb_graph *g, const kkb_node *node)
{
    const kkb_node *a = node->args[0];
    const kkb_node *b = node->args[node->count - 1];
    const kkb_node *one = kkb_integer(g, 1);
    const kkb_node *two = kkb_integer(g, 2);
    switch (node->op) {
    case KKB_OP_NEG: return kkb_mul(g, kkb_integer(g, -1), a);
    case KKB_OP_SUB: return kkb_add(g, a, kkb_mul(g, kkb_integer(g, -1), b));
    case KKB_OP_DIV: return kkb_mul(g, a, kkb_apply2(g, KKB_OP_POW, b, kkb_integer(g, -1)));
    case KKB_OP_LOG_BASE:
        return kkb_div(g, kkb_apply(g, KKB_OP_LOG, a), kkb_apply(g, KKB_OP_LOG, b));
    case KKB_OP_TAN: return kkb_div(g, kkb_apply(g, KKB_OP_SIN, a), kkb_apply(g, KKB_OP_COS, a));
    case KKB_OP_ASIN:
        b = kkb_add(g, one, kkb_sqrt(g, kkb_sub(g, one, kkb_mul(g, a, a))));
        return kkb_mul(g, two, kkb_apply(g, KKB_OP_ATAN, kkb_div(g, a, b)));
    case KKB_OP_ACOS:
        return kkb_sub(g, kkb_div(g, kkb_leaf(g, KKB_OP_PI, 0), two), kkb_apply(g, KKB_OP_ASIN, a));
    default: return NULL;
    }
}

static const kkb_transseries *of_operation(expansion *e, const kkb_node *node)
{
    kkb_transfield *f = e->field;
    const kkb_node *const *a = node->args;
    const kkb_node *other = rewritten(e->graph, node);
    if (other)
        return expand(e, other);
    switch (node->op) {
    case KKB_OP_ADD: return kkb_trans_add(f, expand(e, a[0]), expand(e, a[1]));
    case KKB_OP_MUL: return kkb_trans_mul(f, expand(e, a[0]), expand(e, a[1]));
    case KKB_OP_POW: return of_power(e, a[0], a[1]);
    case KKB_OP_ROOT: return of_root(e, node);
    case KKB_OP_EXP: return kkb_trans_exp(f, expand(e, a[0]));
    case KKB_OP_LOG: return kkb_trans_log(f, expand(e, a[0]));
    case KKB_OP_SIN:
    case KKB_OP_COS:
    case KKB_OP_ATAN: return of_angle(e, node);
    case KKB_OP_FUNCTION: return of_special(e, node);
    case KKB_OP_ABS: return of_abs(e, a[0]);
    case KKB_OP_MIN:
    case KKB_OP_MAX: return of_extremum(e, node);
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND: return of_step(e, node);
    case KKB_OP_IF:
        return is_integer_guard(e, node) ? expand(e, a[1])
                                         : choose(e, a[0], (kkb_signs)node->tag, a[1], a[2]);
    default: return kkb_is_binder(node) ? of_binder(e, node) : fail(e);
    }
}

static const kkb_transseries *of_constant(expansion *e, const kkb_node *node)
{
    kkb_transfield *f = e->field;
    bool is_defined = node->op == KKB_OP_NUMBER || node->op == KKB_OP_VARIABLE ||
                      kkb_holds_on(e->graph, f->context, node, KKB_ANY_SIGN, f->domains);
    return is_defined ? kkb_trans_term(f, node, f->zero) : fail(e);
}

static const kkb_transseries *expand(expansion *e, const kkb_node *node)
{
    kkb_transfield *f = e->field;
    const kkb_transseries *a = kkb_map_get(&e->series_of, node);
    if (a || f->has_failed)
        return a ? a : f->zero;
    kkb_budget_spend(f->budget, 10L * node->height);
    a = node->op == KKB_OP_UNDEFINED ? kkb_trans_fail(f, true)
        : kkb_depends_on(node, e->x) ? of_operation(e, node)
                                     : of_constant(e, node);
    kkb_map_set(&e->series_of, node, a);
    return a;
}

const kkb_transseries *kkb_transseries_of(kkb_transfield *f, const kkb_node *node,
                                          const kkb_node *x)
{
    expansion e = {f, f->graph, x, {0}};
    kkb_map_set(&e.series_of, x, kkb_trans_term(f, kkb_integer(f->graph, 1), f->levels[0]));
    const kkb_transseries *a = expand(&e, node);
    kkb_map_clear(&e.series_of);
    return a;
}
