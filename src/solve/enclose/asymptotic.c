#include "solve/enclose/asymptotic.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "number/word.h"
#include "solve/enclose/series.h"

/* Orders count in 1/ONE, so that small roots divide them. */
enum { ONE = 840, MAX_ORDER = 1000 * ONE, EXPONENTIAL_ORDER = 24 };

/* u^power L^logs, with L = -log u > 1. */
typedef struct {
    long power, logs;
} asymptotic_order;

typedef struct estimate {
    asymptotic_order order;
    kkb_interval factor; /* its regularity is the formula's, for u > 0 */
    struct estimate *older;
} estimate;

typedef struct {
    kkb_space *space;
    const kkb_node *formula;
    const kkb_box *box;
    int axis;
    bool at_upper_end;
    long precision;
    kkb_map estimate_of;
    estimate *newest;
    const kkb_interval *reach, *log_reach; /* the greatest u, and L there */
    kkb_expansion expansion;               /* zeroed until it is needed */
} walk;

/* Every interval here lives as long as the walk. */
static estimate *new_estimate(walk *w, asymptotic_order order)
{
    estimate *g = kkb_allocate(1, sizeof *g);
    *g = (estimate){.order = order, .older = w->newest};
    kkb_interval_init(&g->factor, w->precision);
    kkb_budget_spend(&w->space->budget, 20 + w->precision / 4);
    return w->newest = g;
}

static kkb_interval *temporary(walk *w)
{
    return &new_estimate(w, (asymptotic_order){0})->factor;
}

static kkb_interval *calculate(walk *w, kkb_binary *f, const kkb_interval *x, const kkb_interval *y)
{
    kkb_interval *out = temporary(w);
    f(out, x, y);
    return out;
}

static kkb_interval *ratio(walk *w, long num, long den)
{
    kkb_interval *out = temporary(w);
    kkb_word_enclose(out, (kkb_word){num, den});
    return out;
}

static const estimate *scaled(walk *w, asymptotic_order order, const kkb_interval *factor)
{
    estimate *g = new_estimate(w, order);
    kkb_interval_set(&g->factor, factor);
    if (labs(order.power) > MAX_ORDER || labs(order.logs) > MAX_ORDER) {
        g->order = (asymptotic_order){0};
        kkb_interval_set_whole(&g->factor, KKB_PARTIAL);
    }
    return g;
}

/* 1 if the order tends to infinity, -1 if to zero. */
static int growth(asymptotic_order s)
{
    return s.power ? (s.power < 0 ? 1 : -1) : (s.logs > 0) - (s.logs < 0);
}

static const kkb_interval *range_of_order(walk *w, asymptotic_order s)
{
    if (!growth(s))
        return ratio(w, 1, 1);
    if (growth(s) > 0) {
        kkb_interval *inverse = calculate(w, kkb_interval_div, ratio(w, 1, 1),
                                          range_of_order(w, (asymptotic_order){-s.power, -s.logs}));
        inverse->regularity = KKB_SMOOTH;
        return inverse;
    }
    /* u^p L^q rises with u while L >= q/p, and never exceeds (q/p)^q. */
    const kkb_interval *q = ratio(w, s.logs, ONE);
    kkb_interval *most = calculate(w, kkb_interval_mul,
                                   calculate(w, kkb_interval_pow, w->reach, ratio(w, s.power, ONE)),
                                   calculate(w, kkb_interval_pow, w->log_reach, q));
    if (s.logs > 0 && mpfr_less_p(w->log_reach->lo, ratio(w, s.logs, s.power)->hi))
        most = calculate(w, kkb_interval_pow, ratio(w, s.logs, s.power), q);
    mpfr_set_zero(most->lo, 1);
    return most;
}

/* The factor that g has at another order. */
static const kkb_interval *factor_on(walk *w, const estimate *g, asymptotic_order s)
{
    asymptotic_order rest = {g->order.power - s.power, g->order.logs - s.logs};
    return calculate(w, kkb_interval_mul, &g->factor, range_of_order(w, rest));
}

static const kkb_interval *range_of(walk *w, const estimate *g)
{
    return factor_on(w, g, (asymptotic_order){0});
}

static asymptotic_order dominant(const estimate *a, const estimate *b)
{
    if (kkb_interval_signs(&a->factor) == KKB_ZERO || kkb_interval_signs(&b->factor) == KKB_ZERO)
        return kkb_interval_signs(&a->factor) == KKB_ZERO ? b->order : a->order;
    asymptotic_order quotient = {a->order.power - b->order.power, a->order.logs - b->order.logs};
    return growth(quotient) >= 0 ? a->order : b->order;
}

static const estimate *apply(walk *w, const kkb_node *node, asymptotic_order order,
                             const kkb_interval *x, const kkb_interval *y)
{
    kkb_interval *out = temporary(w);
    kkb_interval_apply(out, node, x, y);
    return scaled(w, order, out);
}

/* NULL if the formula has none, or holds another coordinate. */
static const estimate *by_series(walk *w, const kkb_node *node)
{
    if (kkb_space_axes(w->space, node) != kkb_bit(w->axis))
        return NULL;
    if (!w->expansion.index)
        kkb_expansion_init(&w->expansion, w->space, w->formula, w->box, w->axis, w->at_upper_end,
                           w->reach);
    long order;
    const kkb_interval *factor = kkb_expand_at_face(&order, &w->expansion, node);
    return factor ? scaled(w, (asymptotic_order){order * ONE / w->expansion.index, 0}, factor)
                  : NULL;
}

/* x^(num/den); NULL if the orders do not divide. */
static const estimate *of_power(walk *w, const kkb_node *node, const estimate *x, const estimate *y,
                                kkb_word n)
{
    if (labs(n.num) > 1000 || x->order.power * n.num % n.den || x->order.logs * n.num % n.den)
        return NULL;
    asymptotic_order order = {x->order.power * n.num / n.den, x->order.logs * n.num / n.den};
    return apply(w, node, order, &x->factor, &y->factor);
}

/* log(u^p A) = -p L + log A. */
static const estimate *of_log(walk *w, const estimate *x)
{
    if (!x->order.power || x->order.logs || kkb_interval_signs(&x->factor) != KKB_POSITIVE)
        return NULL;
    estimate *rest = new_estimate(w, (asymptotic_order){0});
    kkb_interval_log(&rest->factor, &x->factor);
    asymptotic_order order = {0, ONE};
    return scaled(
        w, order,
        calculate(w, kkb_interval_add, ratio(w, -x->order.power, ONE), factor_on(w, rest, order)));
}

/* For y > 0, exp(y) >= y^n/n!; and exp(-y) is its inverse. */
static const estimate *of_exp(walk *w, const estimate *x)
{
    kkb_signs signs = kkb_interval_signs(&x->factor);
    if (x->order.power >= 0 || x->order.logs < 0 || signs & KKB_ZERO)
        return NULL;
    long n = KKB_MIN((long)EXPONENTIAL_ORDER * ONE / -x->order.power + 1, 4L * EXPONENTIAL_ORDER);
    kkb_interval *size = temporary(w);
    kkb_interval_abs(size, &x->factor);
    kkb_interval *factor = calculate(w, kkb_interval_pow, size, ratio(w, n, 1));
    for (long i = 2; i <= n; i++)
        mpfr_div_si(factor->lo, factor->lo, i, MPFR_RNDD);
    mpfr_set_inf(factor->hi, 1);
    if (signs == KKB_POSITIVE)
        return scaled(w, (asymptotic_order){n * x->order.power, 0}, factor);
    return scaled(w, (asymptotic_order){-n * x->order.power, 0},
                  calculate(w, kkb_interval_div, ratio(w, 1, 1), factor));
}

static const estimate *estimate_of(walk *w, const kkb_node *node);

static const estimate *of_if(walk *w, const kkb_node *node)
{
    const kkb_interval *s = &estimate_of(w, node->args[0])->factor;
    kkb_signs signs = kkb_interval_signs(s);
    bool may_fail = !kkb_signs_within(signs, (kkb_signs)node->tag);
    const estimate *a = estimate_of(w, node->args[signs & (kkb_signs)node->tag ? 1 : 2]);
    const estimate *b = may_fail && !kkb_is_guard(node) ? estimate_of(w, node->args[2]) : a;
    asymptotic_order order = dominant(a, b);
    kkb_interval *factor =
        calculate(w, kkb_interval_hull, factor_on(w, a, order), factor_on(w, b, order));
    if (s->regularity < KKB_DEFINED || factor->regularity < KKB_DEFINED ||
        (may_fail && kkb_is_guard(node)))
        factor->regularity = KKB_PARTIAL;
    return scaled(w, order, factor);
}

/* NULL where the operation does not keep an order. */
static const estimate *by_rule(walk *w, const kkb_node *node, const estimate *x, const estimate *y)
{
    kkb_word n;
    asymptotic_order a = x->order;
    asymptotic_order b = y->order;
    switch (node->op) {
    case KKB_OP_NEG:
    case KKB_OP_ABS:
    case KKB_OP_ADD:
    case KKB_OP_SUB:
    case KKB_OP_MIN:
    case KKB_OP_MAX:
        a = dominant(x, y);
        return apply(w, node, a, factor_on(w, x, a), factor_on(w, y, a));
    case KKB_OP_MUL:
        return apply(w, node, (asymptotic_order){a.power + b.power, a.logs + b.logs}, &x->factor,
                     &y->factor);
    case KKB_OP_DIV:
        return apply(w, node, (asymptotic_order){a.power - b.power, a.logs - b.logs}, &x->factor,
                     &y->factor);
    case KKB_OP_ROOT: return of_power(w, node, x, y, (kkb_word){1, node->tag});
    case KKB_OP_POW:
        if (node->args[1]->op == KKB_OP_NUMBER && kkb_word_set_q(&n, node->args[1]->data))
            return of_power(w, node, x, y, n);
        if (kkb_interval_signs(&x->factor) != KKB_POSITIVE)
            return NULL;
        return estimate_of(
            w, kkb_apply(w->space->graph, KKB_OP_EXP,
                         kkb_mul(w->space->graph, node->args[1],
                                 kkb_apply(w->space->graph, KKB_OP_LOG, node->args[0]))));
    case KKB_OP_LOG: return of_log(w, x);
    case KKB_OP_EXP: return of_exp(w, x);
    default: return NULL;
    }
}

static const estimate *by_operands(walk *w, const kkb_node *node)
{
    if (node->op == KKB_OP_IF)
        return of_if(w, node);
    const estimate *x = estimate_of(w, node->args[0]);
    const estimate *y = estimate_of(w, node->args[node->count - 1]);
    const estimate *g = by_rule(w, node, x, y);
    return g ? g : apply(w, node, (asymptotic_order){0}, range_of(w, x), range_of(w, y));
}

static bool is_clear(const kkb_interval *x)
{
    return x->regularity >= KKB_DEFINED && !(kkb_interval_signs(x) & KKB_ZERO);
}

/* A factor that holds zero may be what is left of terms that cancel, which takes a series. */
static const estimate *derive(walk *w, const kkb_node *node)
{
    const kkb_interval *plain = kkb_enclose(w->space->tape, node);
    if (!(kkb_space_axes(w->space, node) & kkb_bit(w->axis)) || is_clear(plain) ||
        kkb_is_search(node) || node->op == KKB_OP_UNDEFINED)
        return scaled(w, (asymptotic_order){0}, plain);
    const estimate *g =
        node->count ? by_operands(w, node) : scaled(w, (asymptotic_order){0}, plain);
    const estimate *finer = is_clear(&g->factor) ? NULL : by_series(w, node);
    return finer && (is_clear(&finer->factor) || finer->order.power > g->order.power) ? finer : g;
}

static const estimate *estimate_of(walk *w, const kkb_node *node)
{
    const estimate *g = kkb_map_get(&w->estimate_of, node);
    if (!g) {
        g = derive(w, node);
        kkb_map_set(&w->estimate_of, node, g);
    }
    return g;
}

bool kkb_upper_end_is_simpler(const kkb_box *box, int axis)
{
    return mpz_cmp(mpq_denref(box->lo[axis]), mpq_denref(box->hi[axis])) > 0;
}

const kkb_node *kkb_on_face(kkb_space *space, const kkb_node *node, const kkb_box *box, int axis,
                            bool at_upper_end)
{
    const kkb_node *end = kkb_number(space->graph, at_upper_end ? box->hi[axis] : box->lo[axis]);
    kkb_budget_spend(&space->budget, 50L * node->height);
    return kkb_substitute(space->graph, node, &space->coordinates[axis], &end, 1);
}

static void set_reach(walk *w)
{
    mpq_t width;
    mpq_init(width);
    mpq_sub(width, w->box->hi[w->axis], w->box->lo[w->axis]);
    kkb_interval *reach = temporary(w);
    kkb_interval *log = temporary(w);
    kkb_interval_set_q(reach, width);
    kkb_interval_log(log, reach);
    w->reach = reach;
    w->log_reach = calculate(w, kkb_interval_sub, ratio(w, 0, 1), log);
    mpq_clear(width);
}

bool kkb_asymptotic_enclose(kkb_interval *range, kkb_asymptotic_facts *facts, kkb_space *space,
                            const kkb_node *node, const kkb_box *box, int axis, bool at_upper_end)
{
    if (kkb_box_width_exponent(box, axis) > -3) /* so that u < 1/4, and L > 1 */
        return false;
    walk w = {space, node, box, axis, at_upper_end, .precision = kkb_tape_precision(space->tape)};
    set_reach(&w);
    const estimate *g = estimate_of(&w, node);
    if (range)
        kkb_interval_copy(range, range_of(&w, g));
    facts->signs = kkb_interval_signs(&g->factor);
    facts->is_defined = g->factor.regularity >= KKB_DEFINED;
    facts->diverges = growth(g->order) > 0 && facts->signs == KKB_POSITIVE && facts->is_defined;
    kkb_map_clear(&w.estimate_of);
    kkb_expansion_clear(&w.expansion);
    while (w.newest) {
        estimate *done = w.newest;
        w.newest = done->older;
        kkb_interval_clear(&done->factor);
        free(done);
    }
    return true;
}
