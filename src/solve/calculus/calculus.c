#include "solve/calculus/calculus.h"

#include <stdlib.h>

#include "base/limits.h"
#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/leibniz.h"
#include "solve/calculus/integral.h"
#include "solve/calculus/sum.h"
#include "solve/closed/closed.h"
#include "solve/limit/limit.h"

enum { WORK = 300000000, LEAST_GOAL = 8, GUARD_BITS = 24, MOST_PASSES = 5 };

static const kkb_nodes no_domains = {0};

static void calculation_init(kkb_calculation *c, kkb_graph *graph, const kkb_node *binder,
                             slong bits, const kkb_context *context, kkb_error *error)
{
    *c = (kkb_calculation){graph, *context, kkb_context_budget(context, WORK * (1 + bits / 2048)),
                           .name = binder->args[1]->args[0]->data, .error = error};
    c->context.budget = &c->budget;
    c->tape = kkb_tape_new(graph, &c->context, &c->budget);
    mag_init(c->tolerance);
}

static void calculation_clear(kkb_calculation *c)
{
    kkb_tape_free(c->tape);
    mag_clear(c->tolerance);
}

/* Sets the tolerance and precision for another pass, if one would gain. The first takes the value
   to be about 1; a later one knows its size, and how many bits cancel. */
static bool plan_pass(kkb_calculation *c, const arb_t value)
{
    enum { UNSEEN_BITS = 64, SMALL_BITS = 16, FEW_BITS = 4 };
    slong lacking = c->goal - KKB_MAX(arb_rel_accuracy_bits(value), 0);
    if (lacking <= FEW_BITS || c->is_cut)
        return false;
    mag_t size;
    mag_init(size);
    mag_div(size, arb_radref(value), c->tolerance);
    slong excess = (slong)mag_get_d_log2_approx(size) - KKB_TOLERANCE_BITS;
    bool is_wide = excess > FEW_BITS && excess < KKB_MAX(64 * c->goal, 1L << 16);
    bool is_small = excess <= FEW_BITS &&
                    (arb_contains_zero(value) ? excess < -UNSEEN_BITS : lacking > SMALL_BITS);
    if (is_wide)
        c->precision += KKB_MAX(KKB_MIN(excess, 4 * c->precision), c->precision / 2);
    arb_get_mag(size, value);
    is_small &=
        mag_cmp_2exp_si(size, -4L * KKB_MAX_MAGNITUDE) > 0; /* else no digit of it is printed */
    if (is_small)
        mag_mul_2exp_si(c->tolerance, size, -c->goal - KKB_TOLERANCE_BITS);
    mag_clear(size);
    return is_wide || is_small;
}

static kkb_status calculate(kkb_interval *out, kkb_calculation *c, kkb_op op,
                            const kkb_opened *range, int passes)
{
    kkb_status status = KKB_OK;
    bool is_partial = false;
    arb_t best;
    arb_t value;
    arb_init(best);
    arb_init(value);
    arb_indeterminate(best);
    c->precision = c->goal + GUARD_BITS;
    mag_set_ui_2exp_si(c->tolerance, 1, -c->goal - KKB_TOLERANCE_BITS);
    for (bool goes_on = true; goes_on && passes--;) {
        status = op == KKB_OP_INTEGRAL ? kkb_integral(value, c, range)
                                       : kkb_sum(value, &is_partial, c, op, range);
        goes_on = status == KKB_OK &&
                  (!arb_is_finite(best) || mag_cmp(arb_radref(value), arb_radref(best)) < 0);
        if (goes_on)
            arb_swap(best, value);
        goes_on = goes_on && plan_pass(c, best);
    }
    kkb_interval_of(out, best);
    kkb_interval_limit(out, is_partial ? KKB_PARTIAL : KKB_SMOOTH);
    if (arb_is_finite(best) && (c->is_cut || status != KKB_OK))
        status = KKB_FAIL(c->error, KKB_UNDECIDED,
                          "the sum, product or integral over %s converges too slowly, or varies "
                          "too fast, for this many digits; ask for fewer",
                          c->name);
    else if (status == KKB_UNDECIDED && kkb_budget_is_spent(&c->budget))
        status = kkb_fail_on_budget(c);
    arb_clear(best);
    arb_clear(value);
    return status;
}

/* Widths of the parameters limit the bits that can be had. */
static slong goal_for(const kkb_parameters *parameters, const kkb_node *binder, slong bits)
{
    enum { GAIN_BITS = 4 };
    for (size_t i = 0; parameters && i < parameters->names.count; i++) {
        const kkb_interval *x = parameters->values[i];
        if (!kkb_depends_on(binder, parameters->names.items[i]) || kkb_interval_is_point(x))
            continue;
        long known = KKB_MAX(kkb_interval_size_exponent(x), 0) - kkb_interval_width_exponent(x);
        bits = KKB_MIN(bits, kkb_interval_is_bounded(x) ? known + GAIN_BITS : 0);
    }
    return KKB_MAX(bits, LEAST_GOAL);
}

/* The parameters, and the points of a derivative as more of them (formula/leibniz.h). */
typedef struct {
    kkb_parameters all;
    kkb_interval near[KKB_MAX_DIMENSION];
    int count;
} neighbourhood;

static void widen(kkb_interval *out, const kkb_interval *x, slong precision)
{
    arb_t ball;
    arb_init(ball);
    kkb_ball_of(ball, x, precision);
    arb_add_error_2exp_si(ball, -precision);
    kkb_interval_init(out, precision);
    kkb_interval_of(out, ball);
    kkb_interval_limit(out, x->regularity);
    arb_clear(ball);
}

static void neighbourhood_init(neighbourhood *n, kkb_calculation *c, kkb_opened *range,
                               const kkb_node *binder)
{
    const kkb_parameters *given = c->context.parameters;
    const kkb_node *used = kkb_add(c->graph, binder, range->variable);
    size_t count = given ? given->names.count : 0;
    *n = (neighbourhood){.count = binder->count - 2};
    n->all.values = kkb_allocate(count + KKB_MAX_DIMENSION, sizeof(kkb_interval *));
    for (size_t i = 0; i < count; i++) {
        kkb_nodes_push(&n->all.names, given->names.items[i]);
        n->all.values[i] = given->values[i];
        used = kkb_add(c->graph, used, given->names.items[i]);
    }
    for (int i = 0; i < n->count; i++) {
        const kkb_node *const *domain = binder->args[2 + i]->args;
        const kkb_node *name = kkb_fresh_variable(c->graph, used);
        slong precision = c->goal + GUARD_BITS;
        used = kkb_add(c->graph, used, name);
        range->body = kkb_substitute(c->graph, range->body, domain, &name, 1);
        widen(&n->near[i], kkb_enclose_constant(c, domain[1], precision), precision);
        n->all.values[n->all.names.count] = &n->near[i];
        kkb_nodes_push(&n->all.names, name);
    }
    c->context.parameters = n->all.names.count ? &n->all : NULL;
}

static void neighbourhood_clear(neighbourhood *n)
{
    for (int i = 0; i < n->count; i++)
        kkb_interval_clear(&n->near[i]);
    kkb_nodes_clear(&n->all.names);
    free((void *)n->all.values);
}

/* 0^t jumps at t = 0, and a base may be zero on a whole interval. */
static bool has_jumping_power(kkb_calculation *c, const kkb_opened *range, const kkb_node *t)
{
    kkb_nodes parts = {0};
    bool jumps = false;
    kkb_subformulas(&parts, &range->body, 1);
    for (size_t i = 0; i < parts.count && !jumps; i++) {
        const kkb_node *const *x = parts.items[i]->args;
        if (parts.items[i]->op == KKB_OP_POW && kkb_depends_on(x[1], t))
            jumps = (kkb_depends_on(x[0], t) || x[0]->height > 2 || kkb_is_switch(x[0])) &&
                    kkb_interval_signs(kkb_enclose_constant(c, x[0], 63)) & KKB_ZERO &&
                    kkb_interval_signs(kkb_enclose_constant(c, x[1], 63)) & KKB_ZERO;
    }
    kkb_nodes_clear(&parts);
    return jumps;
}

/* It converges uniformly, so it is continuous if its body is; its derivatives then prove their own
   existence. An end that moves must not pass a kink. */
static bool is_smooth(kkb_calculation *c, kkb_op op, const kkb_opened *range)
{
    const kkb_parameters *parameters = c->context.parameters;
    for (size_t i = 0; parameters && i < parameters->names.count; i++) {
        const kkb_node *t = parameters->names.items[i];
        if (kkb_depends_on(range->body, t) &&
            (parameters->values[i]->regularity != KKB_SMOOTH ||
             kkb_switches_with(range->body, t, op != KKB_OP_INTEGRAL) ||
             has_jumping_power(c, range, t)))
            return false;
    }
    for (int i = 0; i < 2; i++) {
        const kkb_node *end = i ? range->hi : range->lo;
        if (!kkb_is_constant(end) &&
            (op != KKB_OP_INTEGRAL ||
             kkb_enclose_constant(c, kkb_add(c->graph, end, kkb_body_at(c->graph, range, end)), 63)
                     ->regularity != KKB_SMOOTH))
            return false;
    }
    return true;
}

static kkb_status numerically(kkb_interval *out, kkb_graph *graph, const kkb_node *binder,
                              const kkb_context *context, kkb_error *error)
{
    kkb_calculation c;
    neighbourhood n;
    kkb_opened range = kkb_open(graph, binder);
    slong bits = (slong)mpfr_get_prec(out->lo);
    calculation_init(&c, graph, binder, bits, context, error);
    /* A long sum runs within the limbs that were asked for, as any other operation does. */
    if (binder->op != KKB_OP_INTEGRAL && !context->parameters && bits > FLINT_BITS)
        bits -= GUARD_BITS - 1;
    c.goal = goal_for(context->parameters, binder, bits);
    neighbourhood_init(&n, &c, &range, binder);
    kkb_status status =
        calculate(out, &c, binder->op, &range, c.context.parameters ? 1 : MOST_PASSES);
    if (out->regularity == KKB_SMOOTH && !is_smooth(&c, binder->op, &range))
        out->regularity = KKB_DEFINED;
    if (n.count && !kkb_interval_is_bounded(out))
        status = KKB_FAIL(error, KKB_UNDECIDED,
                          "the derivative of the sum or integral over %s is not proved to converge "
                          "near this point; differentiate a closed form",
                          c.name);
    neighbourhood_clear(&n);
    calculation_clear(&c);
    return status;
}

static kkb_status explain_limit(kkb_limit_kind kind, kkb_error *error)
{
    switch (kind) {
    case KKB_LIMIT_INFINITE:
        return KKB_FAIL(error, KKB_UNDEFINED, "there is no finite limit: the formula is unbounded");
    case KKB_LIMIT_SIDES_DIFFER:
        return KKB_FAIL(error, KKB_UNDEFINED,
                        "the limits from the two sides differ; write x -> a+ or x -> a-");
    case KKB_LIMIT_NO_POINTS:
        return KKB_FAIL(error, KKB_UNDEFINED,
                        "there is no limit: the formula is undefined on the way to it");
    default:
        return KKB_FAIL(error, KKB_UNDECIDED,
                        "no limit is found; the formula may oscillate, be undefined, or hold a sum "
                        "or an integral with no closed form");
    }
}

/* Adding up a few terms is quicker than looking for a closed form. */
static bool is_short(kkb_graph *graph, const kkb_node *binder)
{
    enum { FEW = 1000 };
    const kkb_node *const *domain = binder->args[1]->args;
    mpq_srcptr length = kkb_number_of(kkb_sub(graph, domain[2], domain[1]));
    return binder->op <= KKB_OP_PRODUCT && length && mpq_cmp_si(length, FEW, 1) < 0;
}

static kkb_status enclose_formula(kkb_interval *out, kkb_graph *graph, const kkb_node *node,
                                  const kkb_context *context, kkb_error *error)
{
    kkb_point *point = kkb_point_new(graph, context, node, NULL);
    kkb_status status = kkb_point_enclose(out, point, (long)mpfr_get_prec(out->lo), error);
    kkb_point_free(point);
    return status;
}

kkb_status kkb_calculate(kkb_interval *out, kkb_graph *graph, const kkb_node *binder,
                         const kkb_context *context, kkb_error *error)
{
    kkb_context own = *context;
    own.parameters = NULL;
    const kkb_node *closed =
        is_short(graph, binder) ? binder : kkb_closed_form(graph, &own, binder, &no_domains);
    if (binder->op == KKB_OP_LIMIT) {
        kkb_limit limit = closed->op == KKB_OP_LIMIT
                              ? kkb_find_limit(graph, &own, closed, &no_domains)
                              : (kkb_limit){KKB_LIMIT_FINITE, closed};
        return limit.value ? enclose_formula(out, graph, limit.value, &own, error)
                           : explain_limit(limit.kind, error);
    }
    if ((closed->op != binder->op || closed->binders < binder->binders) &&
        enclose_formula(out, graph, closed, &own, error) == KKB_OK)
        return KKB_OK;
    return numerically(out, graph, binder, &own, error);
}

void kkb_calculate_over(kkb_interval *out, kkb_graph *graph, const kkb_node *binder,
                        const kkb_context *context)
{
    kkb_error ignored;
    if (binder->op != KKB_OP_LIMIT)
        numerically(out, graph, binder, context, &ignored);
}

const kkb_node *kkb_calculate_exactly(kkb_graph *graph, const kkb_node *binder,
                                      const kkb_context *context)
{
    kkb_error ignored;
    kkb_calculation c;
    const kkb_node *value = kkb_closed_form(graph, context, binder, &no_domains);
    if (!value->binders || binder->op > KKB_OP_PRODUCT || binder->count > 2)
        return value->binders < binder->binders ? value : NULL;
    kkb_opened range = kkb_open(graph, binder);
    calculation_init(&c, graph, binder, 0, context, &ignored);
    value = kkb_rational_sum(&c, binder->op, &range);
    calculation_clear(&c);
    return value;
}
