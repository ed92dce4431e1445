#include "solve/calculus/quadrature.h"

#include "base/memory.h"
#include "formula/build.h"
#include "solve/calculus/program.h"

enum { LEAST_EVALUATIONS = 2000000, CANCELLED_ORDERS = 3, MOST_SPARE_FACTOR = 16 };

typedef struct {
    kkb_calculation *calculation;
    kkb_quadrature *quadrature;
    const kkb_node *node; /* the integrand, in u or in its logarithm */
    kkb_program *program;
    slong spare;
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
    f->has_stopped = q->is_undefined = value->regularity == KKB_NOWHERE;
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

/* Wide parameters leave a wide result, which is not worth much work. */
static void set_limits(acb_calc_integrate_opt_t options, const integrand *f)
{
    const kkb_calculation *c = f->calculation;
    slong goal = KKB_MIN(c->goal, 1L << 20);
    acb_calc_integrate_opt_init(options);
    options->eval_limit = goal * goal * goal;
    options->depth_limit = 2 * goal + 16;
    if (!c->context.parameters) {
        options->eval_limit = KKB_MAX(options->eval_limit, LEAST_EVALUATIONS);
        options->depth_limit = 4 * c->precision + 256;
    }
    /* What is left at the limit is enclosed crudely, and may still give some digits. */
    options->eval_limit =
        KKB_MIN(options->eval_limit, 1 + c->budget.work / 2 / kkb_program_cost(f->program));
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
    set_limits(options, &f);
    c->is_cut |= acb_calc_integrate(result, evaluate, &f, lo, hi, c->goal, c->tolerance, options,
                                    c->precision) != ARB_CALC_SUCCESS;
    arb_swap(out, acb_realref(result));
    if (f.has_stopped)
        arb_indeterminate(out);
    if (q->is_logarithmic)
        arb_exp(q->trouble, q->trouble, c->precision);
    kkb_program_free(f.program);
    acb_clear(lo);
    acb_clear(hi);
    acb_clear(result);
}
