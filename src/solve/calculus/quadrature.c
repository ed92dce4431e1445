#include "solve/calculus/quadrature.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "solve/calculus/program.h"

enum {
    LEAST_EVALUATIONS = 400000,
    MOST_PIECES = 50000,
    WIDE_GOAL = 12,
    CANCELLED_ORDERS = 3,
    MOST_SPARE_FACTOR = 16
};

typedef struct {
    kkb_calculation *calculation;
    kkb_quadrature *quadrature;
    const kkb_node *node; /* the integrand, in u or in its logarithm */
    kkb_program *program;
    slong spare;
    long failures; /* balls on which it had no bound */
    bool has_stopped;
} integrand;

void kkb_quadrature_init(kkb_quadrature *q, const kkb_node *g, const kkb_node *u)
{
    *q = (kkb_quadrature){g, .u = u};
    arb_init(q->lo);
    arb_init(q->hi);
    arb_init(q->trouble);
    arb_one(q->hi);
    arb_zero_pm_inf(q->trouble);
}

void kkb_quadrature_clear(kkb_quadrature *q)
{
    arb_clear(q->lo);
    arb_clear(q->hi);
    arb_clear(q->trouble);
}

static void enclose_in_intervals(acb_t out, integrand *f, const arb_t x)
{
    kkb_calculation *c = f->calculation;
    kkb_quadrature *q = f->quadrature;
    const kkb_interval *value = kkb_enclose_on_ball(c, f->node, q->u, x, c->precision + f->spare);
    arb_zero(acb_imagref(out));
    if (kkb_ball_of(acb_realref(out), value, c->precision))
        return;
    q->is_undefined = value->regularity == KKB_NOWHERE;
    f->has_stopped =
        q->is_undefined || arb_rel_accuracy_bits(x) > c->goal || ++f->failures > MOST_PIECES / 8;
    if (q->is_undefined || mag_cmp(arb_radref(x), arb_radref(q->trouble)) <= 0)
        arb_set(q->trouble, x);
}

/* Once it has stopped it gives zeros, on which the integrator soon ends. */
static int evaluate(acb_ptr out, const acb_t z, void *data, slong order, slong precision)
{
    (void)precision;
    integrand *f = data;
    f->has_stopped = f->has_stopped || kkb_budget_is_spent(&f->calculation->budget);
    if (f->has_stopped)
        acb_zero(out);
    else if (!kkb_program_run(out, f->program, z) && !order)
        enclose_in_intervals(out, f, acb_realref(z));
    return 0;
}

/* A search in the integrand is only enclosed in intervals, at a cost that must be tried. */
static long cost_of(integrand *f, const acb_t at)
{
    kkb_calculation *c = f->calculation;
    long before = c->budget.work;
    if (f->node->binders) {
        acb_t value;
        acb_init(value);
        if (!kkb_program_run(value, f->program, at))
            kkb_enclose_on_ball(c, f->node, f->quadrature->u, acb_realref(at), c->precision);
        acb_clear(value);
    }
    return KKB_MAX(before - c->budget.work, kkb_program_cost(f->program));
}

/* Wide parameters leave a wide result, which is not worth much work. Otherwise the widest piece
   goes first, so that what is left at the limit may still give some digits. */
static void set_limits(acb_calc_integrate_opt_t options, const kkb_calculation *c, long cost)
{
    slong goal = KKB_MIN(c->goal, 1L << 20);
    acb_calc_integrate_opt_init(options);
    options->eval_limit = goal * goal * KKB_MIN(goal, 24);
    options->depth_limit = 2 * goal + 16;
    if (!c->context.parameters) {
        options->eval_limit = KKB_MAX(options->eval_limit, LEAST_EVALUATIONS);
        options->depth_limit = MOST_PIECES;
        options->use_heap = 1;
    }
    options->eval_limit = KKB_MIN(options->eval_limit, 1 + c->budget.work / 8 / KKB_MAX(cost, 1));
}

/* Near u = 0 a formula may lose a few times as many bits as u has leading zeros. */
static void take_logarithms(acb_t lo, acb_t hi, integrand *f)
{
    kkb_calculation *c = f->calculation;
    const kkb_quadrature *q = f->quadrature;
    const kkb_node *power = kkb_apply(c->graph, KKB_OP_EXP, q->u);
    f->node = kkb_mul(c->graph, kkb_substitute(c->graph, q->g, &q->u, &power, 1), power);
    f->spare = KKB_MIN(CANCELLED_ORDERS * labs(arf_abs_bound_lt_2exp_si(arb_midref(q->lo))),
                       MOST_SPARE_FACTOR * c->precision);
    acb_log(lo, lo, c->precision);
    acb_log(hi, hi, c->precision);
}

/* Balls are loose where the parameters are wide, and intervals are not. */
static void narrow_by_intervals(arb_t out, integrand *f, const arb_t lo, const arb_t hi)
{
    enum { PIECES = 32, BITS = 63 };
    arb_t step;
    arb_t sum;
    arb_t x;
    arb_init(step);
    arb_init(sum);
    arb_init(x);
    arb_sub(step, hi, lo, BITS);
    arb_div_ui(step, step, 2UL * PIECES, BITS);
    for (slong i = 0; i < PIECES && arb_is_finite(sum); i++) {
        arb_set_si(x, 2 * i + 1);
        mag_one(arb_radref(x));
        arb_mul(x, x, step, BITS);
        arb_add(x, x, lo, BITS);
        kkb_ball_of(x, kkb_enclose_on_ball(f->calculation, f->node, f->quadrature->u, x, BITS),
                    BITS);
        arb_addmul(sum, x, step, BITS);
    }
    arb_mul_2exp_si(sum, sum, 1);
    if (arb_is_finite(sum) &&
        (!arb_is_finite(out) || mag_cmp(arb_radref(sum), arb_radref(out)) < 0))
        arb_swap(out, sum);
    arb_clear(step);
    arb_clear(sum);
    arb_clear(x);
}

void kkb_integrate_between(arb_t out, kkb_calculation *c, kkb_quadrature *q)
{
    integrand f = {c, q, .node = q->g};
    acb_t lo;
    acb_t hi;
    acb_t result;
    acb_init(lo);
    acb_init(hi);
    acb_init(result);
    acb_set_arb(lo, q->lo);
    acb_set_arb(hi, q->hi);
    if (q->is_logarithmic)
        take_logarithms(lo, hi, &f);
    f.program = kkb_program_new(c, f.node, q->u, f.spare);
    acb_calc_integrate_opt_t options;
    acb_add(result, lo, hi, c->precision);
    acb_mul_2exp_si(result, result, -1);
    set_limits(options, c, cost_of(&f, result));
    c->is_cut |= acb_calc_integrate(result, evaluate, &f, lo, hi,
                                    c->goal + (c->context.parameters ? 0 : KKB_TOLERANCE_BITS),
                                    c->tolerance, options, c->precision) != ARB_CALC_SUCCESS;
    arb_swap(out, acb_realref(result));
    if (f.has_stopped)
        arb_indeterminate(out);
    if (c->context.parameters && c->goal <= WIDE_GOAL)
        narrow_by_intervals(out, &f, acb_realref(lo), acb_realref(hi));
    if (q->is_logarithmic)
        arb_exp(q->trouble, q->trouble, c->precision);
    kkb_program_free(f.program);
    acb_clear(lo);
    acb_clear(hi);
    acb_clear(result);
}
