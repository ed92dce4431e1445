#include "solve/asymptotic/estimate.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/function.h"
#include "formula/special/template.h"
#include "number/word.h"
#include "solve/asymptotic/forms.h"
#include "solve/asymptotic/series.h"

enum { ONE = KKB_ORDER_ONE, MAX_EXPONENT = 1000 };

static const kkb_magnitude unit = {{{0}}, NULL};

void kkb_estimator_init(kkb_estimator *e, kkb_space *space, unsigned axes,
                        kkb_estimate_rule *derive, const kkb_interval *reach)
{
    *e = (kkb_estimator){space, axes, .derive = derive};
    kkb_scale_init(&e->scale, reach, kkb_tape_precision(space->tape));
    kkb_budget_spend(&space->budget, 150);
}

void kkb_estimator_clear(kkb_estimator *e)
{
    kkb_scale_clear(&e->scale);
    kkb_map_clear(&e->estimate_of);
    while (e->newest) {
        kkb_estimate *done = e->newest;
        e->newest = done->older;
        kkb_interval_clear(&done->factor);
        free(done);
    }
}

static kkb_interval *temporary(kkb_estimator *e)
{
    long precision = kkb_tape_precision(e->space->tape);
    kkb_estimate *g = kkb_allocate(1, sizeof *g);
    g->older = e->newest;
    e->newest = g;
    kkb_interval_init(&g->factor, precision);
    kkb_budget_spend(&e->space->budget, 6 + precision / 16);
    return &g->factor;
}

kkb_estimate *kkb_estimate_new(kkb_estimator *e, kkb_magnitude size, const kkb_interval *factor)
{
    bool is_huge = false;
    for (int k = 0; k < KKB_LEVELS; k++)
        is_huge |= labs(size.order.of[k]) > (long)MAX_EXPONENT * ONE;
    kkb_interval *own = temporary(e);
    if (is_huge)
        kkb_interval_set_whole(own, KKB_PARTIAL);
    else
        kkb_interval_set(own, factor);
    e->newest->size = is_huge ? unit : size;
    return e->newest;
}

static kkb_interval *unary(kkb_estimator *e, kkb_unary *f, const kkb_interval *x)
{
    kkb_interval *out = temporary(e);
    f(out, x);
    return out;
}

static kkb_interval *binary(kkb_estimator *e, kkb_binary *f, const kkb_interval *x,
                            const kkb_interval *y)
{
    kkb_interval *out = temporary(e);
    f(out, x, y);
    return out;
}

static kkb_interval *ratio(kkb_estimator *e, long num, long den)
{
    kkb_interval *out = temporary(e);
    kkb_word_enclose(out, (kkb_word){num, den});
    return out;
}

/* It takes real powers, and a formula has few orders. */
static const kkb_interval *order_range(kkb_estimator *e, kkb_order order)
{
    for (size_t i = 0; i < e->order_count; i++)
        if (!kkb_order_growth(kkb_order_times(order, e->orders[i]->size.order, -1)))
            return &e->orders[i]->factor;
    kkb_order_range(temporary(e), &e->scale, order);
    e->newest->size.order = order;
    kkb_budget_spend(&e->space->budget, 100);
    if (e->order_count < KKB_COUNT(e->orders))
        e->orders[e->order_count++] = e->newest;
    return &e->newest->factor;
}

/* a b or a/b. */
static kkb_magnitude product(kkb_estimator *e, kkb_magnitude a, kkb_magnitude b, bool divides)
{
    kkb_graph *graph = e->space->graph;
    a.order = kkb_order_times(a.order, b.order, divides ? -1 : 1);
    if (divides && a.exponent == b.exponent)
        a.exponent = NULL;
    else if (b.exponent)
        a.exponent = (divides ? kkb_sub : kkb_add)(
            graph, a.exponent ? a.exponent : kkb_integer(graph, 0), b.exponent);
    return a;
}

static const kkb_estimate *sum(kkb_estimator *e, kkb_binary *f, const kkb_estimate *x,
                               const kkb_estimate *y);

/* The logarithm of a level is the next one. NULL for the last. */
static const kkb_estimate *log_of_size(kkb_estimator *e, kkb_magnitude size)
{
    if (size.order.of[KKB_LEVELS - 1])
        return NULL;
    const kkb_estimate *g = size.exponent ? kkb_estimate_of(e, size.exponent)
                                          : kkb_estimate_new(e, unit, ratio(e, 0, 1));
    for (int k = 0; k + 1 < KKB_LEVELS; k++) {
        kkb_magnitude next = unit;
        next.order.of[k + 1] = ONE;
        if (size.order.of[k])
            g = sum(e, kkb_interval_add, g,
                    kkb_estimate_new(e, next, ratio(e, size.order.of[k], ONE)));
    }
    return g;
}

/* An exponential can outweigh the order, which shows in the logarithm of the whole. */
static const kkb_interval *size_range(kkb_estimator *e, kkb_magnitude size)
{
    if (!size.exponent)
        return order_range(e, size.order);
    const kkb_interval *exponent = kkb_estimate_range(e, kkb_estimate_of(e, size.exponent));
    const kkb_interval *powers = order_range(e, size.order);
    kkb_interval *range = binary(e, kkb_interval_mul, powers, unary(e, kkb_interval_exp, exponent));
    const kkb_estimate *log = kkb_interval_is_bounded(exponent) ? NULL : log_of_size(e, size);
    if (log)
        kkb_interval_narrow(range, unary(e, kkb_interval_exp, kkb_estimate_range(e, log)));
    range->regularity = KKB_SMOOTH; /* the factor speaks for the formula */
    return range;
}

int kkb_magnitude_growth(kkb_estimator *e, kkb_magnitude size)
{
    if (!size.exponent ||
        kkb_interval_is_bounded(kkb_estimate_range(e, kkb_estimate_of(e, size.exponent))))
        return kkb_order_growth(size.order);
    const kkb_estimate *log = log_of_size(e, size);
    if (!log || !kkb_is_clear(&log->factor) || kkb_magnitude_growth(e, log->size) <= 0)
        return 0;
    return mpfr_sgn(log->factor.lo);
}

const kkb_interval *kkb_factor_at(kkb_estimator *e, const kkb_estimate *g, kkb_magnitude size)
{
    kkb_magnitude rest = product(e, g->size, size, true);
    if (!rest.exponent && !kkb_order_growth(rest.order))
        return &g->factor;
    return binary(e, kkb_interval_mul, &g->factor, size_range(e, rest));
}

const kkb_interval *kkb_estimate_range(kkb_estimator *e, const kkb_estimate *g)
{
    return g->range ? g->range : kkb_factor_at(e, g, unit);
}

bool kkb_is_clear(const kkb_interval *x)
{
    return x->regularity >= KKB_DEFINED && !(kkb_interval_signs(x) & KKB_ZERO);
}

static kkb_magnitude dominant(kkb_estimator *e, const kkb_estimate *a, const kkb_estimate *b)
{
    if (kkb_interval_signs(&a->factor) == KKB_ZERO || kkb_interval_signs(&b->factor) == KKB_ZERO)
        return kkb_interval_signs(&a->factor) == KKB_ZERO ? b->size : a->size;
    kkb_magnitude lead = product(e, b->size, a->size, true);
    bool is_bounded = lead.exponent ? kkb_interval_is_bounded(size_range(e, lead))
                                    : kkb_order_growth(lead.order) <= 0;
    return is_bounded ? a->size : b->size;
}

/* For any operation that commutes with a positive factor. */
static const kkb_estimate *sum(kkb_estimator *e, kkb_binary *f, const kkb_estimate *x,
                               const kkb_estimate *y)
{
    kkb_magnitude size = dominant(e, x, y);
    return kkb_estimate_new(e, size,
                            binary(e, f, kkb_factor_at(e, x, size), kkb_factor_at(e, y, size)));
}

static const kkb_estimate *apply(kkb_estimator *e, const kkb_node *node, kkb_magnitude size,
                                 const kkb_interval *x, const kkb_interval *y)
{
    kkb_interval *out = temporary(e);
    kkb_interval_apply(out, node, x, y);
    return kkb_estimate_new(e, size, out);
}

/* x^n; NULL if the orders do not divide. */
static const kkb_estimate *of_power(kkb_estimator *e, const kkb_node *node, const kkb_estimate *x,
                                    const kkb_estimate *y, kkb_word n)
{
    kkb_graph *graph = e->space->graph;
    kkb_magnitude size = x->size;
    for (int k = 0; k < KKB_LEVELS; k++) {
        if (labs(n.num) > MAX_EXPONENT || size.order.of[k] * n.num % n.den)
            return NULL;
        size.order.of[k] = size.order.of[k] * n.num / n.den;
    }
    if (size.exponent)
        size.exponent = kkb_div(graph, kkb_mul(graph, kkb_integer(graph, n.num), size.exponent),
                                kkb_integer(graph, n.den));
    return apply(e, node, size, &x->factor, &y->factor);
}

/* By the mean value theorem, f(z) - f(0) is z times a slope of f between 0 and z. */
static const kkb_estimate *near_zero(kkb_estimator *e, kkb_op op, const kkb_estimate *z)
{
    const kkb_interval *one = ratio(e, 1, 1);
    const kkb_interval *way =
        binary(e, kkb_interval_hull, ratio(e, 0, 1), kkb_estimate_range(e, z));
    if (kkb_interval_size_exponent(way) > -1)
        return NULL;
    if (op == KKB_OP_ATAN)
        way = binary(e, kkb_interval_pow, way, ratio(e, 2, 1));
    kkb_interval *slope =
        op == KKB_OP_SIN ? unary(e, kkb_interval_cos, way)
                         : binary(e, kkb_interval_div, one, binary(e, kkb_interval_add, one, way));
    slope->regularity = KKB_SMOOTH;
    return kkb_estimate_new(e, z->size, binary(e, kkb_interval_mul, &z->factor, slope));
}

/* The same for a special function that is zero at zero. */
static const kkb_estimate *special_near_zero(kkb_estimator *e, const kkb_node *node,
                                             const kkb_estimate *z)
{
    const kkb_interval *zero = ratio(e, 0, 1);
    kkb_interval *way = binary(e, kkb_interval_hull, zero, kkb_estimate_range(e, z));
    if (node->count > 1 || kkb_interval_size_exponent(way) > -1)
        return NULL;
    kkb_interval *slope = temporary(e);
    kkb_function_enclose(slope, node, zero, zero);
    if (kkb_interval_signs(slope) != KKB_ZERO)
        return NULL;
    way->regularity = KKB_SMOOTH;
    kkb_special_enclose(slope, node->data, node->tag + 1, way, way);
    if (slope->regularity != KKB_SMOOTH)
        return NULL;
    return kkb_estimate_new(e, z->size, binary(e, kkb_interval_mul, &z->factor, slope));
}

const kkb_node *kkb_estimate_form(kkb_estimator *e, const kkb_node *node)
{
    if (node->op != KKB_OP_FUNCTION || kkb_is_remainder(node))
        return NULL;
    const kkb_interval *x = kkb_estimate_range(e, kkb_estimate_of(e, node->args[0]));
    const kkb_node *form = kkb_asymptotic_form_of(e->space, node, x);
    e->has_form |= form != NULL;
    bool may_lack_points = form && kkb_function_of(node)->bivariate &&
                           kkb_estimate_of(e, form)->factor.regularity < KKB_DEFINED;
    return may_lack_points ? NULL : form;
}

/* z, for a formula that is written as 1 + z; else NULL. */
static const kkb_node *excess_over_one(kkb_graph *graph, const kkb_node *node)
{
    if ((node->op == KKB_OP_ADD || node->op == KKB_OP_SUB) && kkb_is_integer(node->args[0], 1))
        return node->op == KKB_OP_ADD ? node->args[1] : kkb_neg(graph, node->args[1]);
    return node->op == KKB_OP_ADD && kkb_is_integer(node->args[1], 1) ? node->args[0] : NULL;
}

static const kkb_estimate *of_log(kkb_estimator *e, const kkb_node *node, const kkb_estimate *x)
{
    const kkb_node *z = excess_over_one(e->space->graph, node->args[0]);
    const kkb_estimate *g = z ? near_zero(e, KKB_OP_LOG, kkb_estimate_of(e, z)) : NULL;
    if (g || mpfr_sgn(x->factor.lo) < 0 || mpfr_sgn(x->factor.hi) <= 0)
        return g;
    g = log_of_size(e, x->size);
    return g ? sum(e, kkb_interval_add, g, apply(e, node, unit, &x->factor, &x->factor)) : NULL;
}

/* For x that may be undefined, which no size may hold: x >= c L gives exp(x) >= u^-c, and x <= -c L
   gives exp(x) <= u^c. */
static const kkb_estimate *as_power(kkb_estimator *e, const kkb_estimate *x)
{
    enum { MOST = 24 };
    const kkb_interval *c = kkb_factor_at(e, x, (kkb_magnitude){{{0, ONE}}, NULL});
    bool rises = mpfr_sgn(c->lo) > 0;
    long n = 0;
    while (n < MOST && (rises ? mpfr_cmp_si(c->lo, n + 1) >= 0 : mpfr_cmp_si(c->hi, -n - 1) <= 0))
        n++;
    kkb_interval *factor = ratio(e, 1, 1);
    if (rises)
        mpfr_set_inf(factor->hi, 1);
    else
        mpfr_set_zero(factor->lo, 1);
    factor->regularity = x->factor.regularity;
    return n ? kkb_estimate_new(e, (kkb_magnitude){{{(rises ? n : -n) * ONE}}, NULL}, factor)
             : NULL;
}

static const kkb_estimate *of_exp(kkb_estimator *e, const kkb_node *node, const kkb_estimate *x)
{
    if (kkb_interval_is_bounded(kkb_estimate_range(e, x)))
        return NULL;
    if (x->factor.regularity < KKB_DEFINED)
        return as_power(e, x);
    return kkb_estimate_new(e, (kkb_magnitude){{{0}}, node->args[0]}, ratio(e, 1, 1));
}

/* A step function stays within 1 of its argument. */
static const kkb_estimate *of_step(kkb_estimator *e, const kkb_node *node, const kkb_estimate *x)
{
    if (kkb_interval_is_bounded(kkb_estimate_range(e, x)))
        return NULL;
    kkb_interval *offset = binary(e, kkb_interval_hull, ratio(e, -(node->op != KKB_OP_CEIL), 1),
                                  ratio(e, node->op != KKB_OP_FLOOR, 1));
    offset->regularity = KKB_DEFINED;
    return sum(e, kkb_interval_add, x, kkb_estimate_new(e, unit, offset));
}

static const kkb_estimate *of_if(kkb_estimator *e, const kkb_node *node)
{
    const kkb_interval *s = &kkb_estimate_of(e, node->args[0])->factor;
    kkb_signs signs = kkb_interval_signs(s);
    bool may_fail = !kkb_signs_within(signs, (kkb_signs)node->tag);
    const kkb_estimate *a = kkb_estimate_of(e, node->args[signs & (kkb_signs)node->tag ? 1 : 2]);
    const kkb_estimate *b = may_fail && !kkb_is_guard(node) ? kkb_estimate_of(e, node->args[2]) : a;
    const kkb_estimate *both = sum(e, kkb_interval_hull, a, b);
    kkb_estimate *g = kkb_estimate_new(e, both->size, &both->factor);
    if (s->regularity < KKB_DEFINED || g->factor.regularity < KKB_DEFINED ||
        (may_fail && kkb_is_guard(node)))
        g->factor.regularity = KKB_PARTIAL;
    return g;
}

/* NULL where the operation does not keep a size. */
static const kkb_estimate *by_rule(kkb_estimator *e, const kkb_node *node, const kkb_estimate *x,
                                   const kkb_estimate *y)
{
    kkb_word n;
    switch (node->op) {
    case KKB_OP_NEG:
    case KKB_OP_ABS: return apply(e, node, x->size, &x->factor, &x->factor);
    case KKB_OP_ADD: return sum(e, kkb_interval_add, x, y);
    case KKB_OP_SUB: return sum(e, kkb_interval_sub, x, y);
    case KKB_OP_MIN: return sum(e, kkb_interval_min, x, y);
    case KKB_OP_MAX: return sum(e, kkb_interval_max, x, y);
    case KKB_OP_MUL:
    case KKB_OP_DIV:
        return apply(e, node, product(e, x->size, y->size, node->op == KKB_OP_DIV), &x->factor,
                     &y->factor);
    case KKB_OP_ROOT:
    case KKB_OP_POW: return kkb_small_exponent(&n, node) ? of_power(e, node, x, y, n) : NULL;
    case KKB_OP_LOG: return of_log(e, node, x);
    case KKB_OP_EXP: return of_exp(e, node, x);
    case KKB_OP_SIN:
    case KKB_OP_ATAN: return near_zero(e, node->op, x);
    case KKB_OP_FUNCTION: return special_near_zero(e, node, x);
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND: return of_step(e, node, x);
    default: return NULL;
    }
}

const kkb_estimate *kkb_estimate_by_rules(kkb_estimator *e, const kkb_node *node)
{
    if (!node->count || kkb_is_remainder(node))
        return kkb_estimate_new(e, unit, kkb_enclose(e->space->tape, node));
    if (node->op == KKB_OP_IF)
        return of_if(e, node);
    const kkb_estimate *x = kkb_estimate_of(e, node->args[0]);
    const kkb_estimate *y = kkb_estimate_of(e, node->args[node->count - 1]);
    const kkb_estimate *g = by_rule(e, node, x, y);
    if (g)
        return g;
    bool is_positive = kkb_interval_signs(&x->factor) == KKB_POSITIVE;
    const kkb_node *other = node->op == KKB_OP_FUNCTION
                                ? kkb_estimate_form(e, node)
                                : kkb_in_basic_functions(e->space, node, is_positive);
    return other ? kkb_estimate_of(e, other)
                 : apply(e, node, unit, kkb_estimate_range(e, x), kkb_estimate_range(e, y));
}

/* A size and a factor lose what intervals keep, such as that c - x has an upper bound for x > 0. So
   each narrows the other. */
static const kkb_estimate *with_range(kkb_estimator *e, const kkb_node *node, const kkb_estimate *g)
{
    kkb_interval *range = unary(e, kkb_interval_set, kkb_estimate_range(e, g));
    range->regularity = g->factor.regularity;
    kkb_interval_narrow(range, kkb_enclose(e->space->tape, node));
    const kkb_estimate *x = node->count ? kkb_map_get(&e->estimate_of, node->args[0]) : NULL;
    const kkb_estimate *y = x ? kkb_map_get(&e->estimate_of, node->args[node->count - 1]) : NULL;
    if (y && node->op != KKB_OP_IF && !kkb_interval_is_bounded(range))
        kkb_interval_narrow(range, &apply(e, node, unit, x->range, y->range)->factor);
    kkb_estimate *own = kkb_estimate_new(e, g->size, &g->factor);
    own->range = range;
    if (!kkb_interval_is_bounded(&g->factor) || kkb_interval_signs(&g->factor) == KKB_ANY_SIGN)
        kkb_interval_narrow(&own->factor,
                            kkb_factor_at(e, kkb_estimate_new(e, unit, range), g->size));
    return own;
}

const kkb_estimate *kkb_estimate_of(kkb_estimator *e, const kkb_node *node)
{
    const kkb_estimate *g = kkb_map_get(&e->estimate_of, node);
    if (g)
        return g;
    const kkb_interval *plain = kkb_enclose(e->space->tape, node);
    if (!(kkb_space_axes(e->space, node) & e->axes) || kkb_is_binder(node) ||
        node->op == KKB_OP_UNDEFINED || kkb_budget_is_spent(&e->space->budget) ||
        (kkb_is_clear(plain) && kkb_interval_is_bounded(plain))) {
        kkb_estimate *own = kkb_estimate_new(e, unit, plain);
        own->range = &own->factor;
        g = own;
    } else {
        g = with_range(e, node, e->derive(e, node));
    }
    kkb_map_set(&e->estimate_of, node, g);
    return g;
}
