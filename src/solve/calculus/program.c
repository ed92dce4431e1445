#include "solve/calculus/program.h"

#include <stdlib.h>

#include "base/map.h"
#include "base/memory.h"
#include "formula/binder.h"
#include "formula/build.h"
#include "formula/function.h"
#include "solve/calculus/operation.h"
#include "solve/enclose/power_series.h"

enum { TRANSCENDENTAL = 10, MOST_INNER_TERMS = 1000000, ROUGH_BITS = 8 };

typedef struct step step;
struct step {
    const kkb_node *node;
    step *args[3];
    kkb_program *inner; /* the body of a sum, product or integral */
    const step *chosen; /* by a kink or an IF, in the latest run */
    bool is_known;
    acb_t value;
    arb_poly_t series;
};

/* An inner program takes what does not hold its variable from the outer one. */
struct kkb_program {
    kkb_calculation *calculation;
    kkb_program *outer;
    const kkb_node *x;
    step **steps; /* x, then constants and operations, each after its operands */
    size_t count;
    kkb_map step_of;
    const step *result;
    slong spare, precision;
    bool is_rough; /* the run is on a ball that is not real, and only for a bound */
    long cost;
};

static step *add_step(kkb_program *p, step s)
{
    step *own = kkb_allocate(1, sizeof *own);
    *own = s;
    acb_init(own->value);
    arb_poly_init(own->series);
    KKB_PUSH(p->steps, p->count, own);
    kkb_map_set(&p->step_of, s.node, own);
    return own;
}

static step *add_constant(kkb_program *p, const kkb_node *node)
{
    kkb_calculation *c = p->calculation;
    slong precision = c->precision + p->spare;
    step *s = add_step(p, (step){.node = node});
    s->is_known =
        kkb_ball_of(acb_realref(s->value), kkb_enclose_constant(c, node, precision), precision);
    return s;
}

static step *compile(kkb_program *p, const kkb_node *node);

static kkb_program *new_program(kkb_program shape, const kkb_node *node)
{
    kkb_program *p = kkb_allocate(1, sizeof *p);
    *p = shape;
    add_step(p, (step){.node = p->x, .is_known = true});
    p->result = compile(p, node);
    return p;
}

/* An inner integral is charted to [0, 1], which lets its ends be complex. */
static void compile_binder(step *s, kkb_program *p)
{
    kkb_graph *g = p->calculation->graph;
    const kkb_node *node = s->node;
    if (kkb_is_search(node) || node->op == KKB_OP_LIMIT)
        return;
    kkb_opened range = kkb_open(g, node);
    if (range.lo->op == KKB_OP_INFINITY || range.hi->op == KKB_OP_INFINITY)
        return;
    /* A run that succeeds at the point of a derivative would succeed around it too. */
    for (int i = 2; i < node->count; i++)
        range.body = kkb_substitute(g, range.body, node->args[i]->args, node->args[i]->args + 1, 1);
    const kkb_node *used = node;
    for (const kkb_program *outer = p; outer; outer = outer->outer)
        used = kkb_add(g, used, outer->x);
    const kkb_node *x = kkb_fresh_variable(g, used);
    const kkb_node *body = kkb_body_at(g, &range, x);
    if (node->op == KKB_OP_INTEGRAL) {
        const kkb_node *length = kkb_sub(g, range.hi, range.lo);
        body =
            kkb_mul(g, length, kkb_body_at(g, &range, kkb_add(g, range.lo, kkb_mul(g, length, x))));
    }
    s->args[0] = compile(p, range.lo);
    s->args[1] = compile(p, range.hi);
    s->inner = new_program((kkb_program){p->calculation, p, x, .spare = p->spare}, body);
}

static long cost_of(const kkb_node *node)
{
    if (node->op == KKB_OP_POW && kkb_number_of(node->args[1]))
        return 2;
    return node->op == KKB_OP_FUNCTION                         ? kkb_function_cost(node) / 2
           : node->op >= KKB_OP_POW && node->op <= KKB_OP_ATAN ? TRANSCENDENTAL
                                                               : 1;
}

static step *compile(kkb_program *p, const kkb_node *node)
{
    step *known = kkb_map_get(&p->step_of, node);
    if (known)
        return known;
    if (node->op == KKB_OP_UNDEFINED || !kkb_depends_on(node, p->x))
        return p->outer ? compile(p->outer, node) : add_constant(p, node);
    step s = {.node = node};
    if (kkb_is_binder(node))
        compile_binder(&s, p);
    for (int i = 0; i < 3 && !kkb_is_binder(node); i++)
        s.args[i] = compile(p, node->args[KKB_MIN(i, node->count - 1)]);
    p->cost += cost_of(node);
    return add_step(p, s);
}

kkb_program *kkb_program_new(kkb_calculation *c, const kkb_node *node, const kkb_node *x,
                             slong spare)
{
    return new_program((kkb_program){c, .x = x, .spare = spare, .precision = c->precision}, node);
}

void kkb_program_free(kkb_program *p)
{
    if (!p)
        return;
    for (size_t i = 0; i < p->count; i++) {
        kkb_program_free(p->steps[i]->inner);
        acb_clear(p->steps[i]->value);
        arb_poly_clear(p->steps[i]->series);
        free(p->steps[i]);
    }
    kkb_map_clear(&p->step_of);
    free((void *)p->steps);
    free(p);
}

long kkb_program_cost(const kkb_program *p)
{
    long blocks = p->precision / 512;
    return (1 + p->cost) * (1 + p->precision / 256 + blocks * KKB_MIN(blocks, 64) / 4);
}

/* A branch that is taken at all real points of the ball continues the formula beyond them. */
static bool choose(step *s, slong precision)
{
    kkb_op op = s->node->op;
    kkb_signs accepted = op == KKB_OP_IF    ? (kkb_signs)s->node->tag
                         : op == KKB_OP_MIN ? KKB_NONPOSITIVE
                                            : KKB_NONNEGATIVE;
    acb_set(s->value, s->args[0]->value);
    if (op == KKB_OP_MIN || op == KKB_OP_MAX)
        acb_sub(s->value, s->value, s->args[1]->value, precision);
    kkb_signs signs = kkb_ball_real_signs(s->value);
    bool is_first = kkb_signs_within(signs, accepted);
    s->chosen = s->args[(op == KKB_OP_IF) + !is_first];
    (op == KKB_OP_ABS && !is_first ? acb_neg : acb_set)(s->value, s->chosen->value);
    if (op == KKB_OP_ABS && !is_first)
        s->chosen = NULL;
    return (is_first || !(signs & accepted)) && (!s->chosen || s->chosen->is_known);
}

static bool run(acb_t out, kkb_program *p, const acb_t z);

static int run_inner(acb_ptr out, const acb_t z, void *data, slong order, slong precision)
{
    (void)order, (void)precision;
    kkb_program *p = data;
    kkb_budget_spend(&p->calculation->budget, TRANSCENDENTAL); /* the integrator's own work */
    if (kkb_budget_is_spent(&p->calculation->budget) || !run(out, p, z))
        acb_indeterminate(out);
    return 0;
}

static void integrate(acb_t out, kkb_program *inner)
{
    const kkb_calculation *c = inner->calculation;
    slong goal = inner->is_rough ? ROUGH_BITS : c->goal;
    acb_calc_integrate_opt_t options = {
        {.eval_limit = goal * goal * ROUGH_BITS, .depth_limit = goal + ROUGH_BITS}};
    acb_t ends[2];
    mag_t tolerance;
    acb_init(ends[0]);
    acb_init(ends[1]);
    mag_init(tolerance);
    acb_one(ends[1]);
    mag_mul_2exp_si(tolerance, c->tolerance, c->goal - goal);
    acb_calc_integrate(out, run_inner, inner, ends[0], ends[1], goal, tolerance, options,
                       inner->precision);
    acb_clear(ends[0]);
    acb_clear(ends[1]);
    mag_clear(tolerance);
}

static bool get_small(slong *out, const acb_t x)
{
    const arf_struct *middle = arb_midref(acb_realref(x));
    bool is_small = acb_is_int(x) && arf_cmpabs_2exp_si(middle, FLINT_BITS - 3) < 0;
    *out = is_small ? arf_get_si(middle, ARF_RND_DOWN) : 0;
    return is_small;
}

static bool accumulate(step *s)
{
    slong k;
    slong last;
    if (!get_small(&k, s->args[0]->value) || !get_small(&last, s->args[1]->value) ||
        last - k > MOST_INNER_TERMS)
        return false;
    acb_t term;
    acb_init(term);
    acb_set_si(s->value, s->node->op == KKB_OP_PRODUCT);
    bool is_known = !kkb_budget_is_spent(&s->inner->calculation->budget);
    for (; k <= last && is_known; k++) {
        acb_set_si(term, k);
        is_known = run(term, s->inner, term);
        (s->node->op == KKB_OP_SUM ? acb_add : acb_mul)(s->value, s->value, term,
                                                        s->inner->precision);
    }
    acb_clear(term);
    return is_known;
}

static bool run_step(step *s, const kkb_program *p)
{
    if (!s->args[0]->is_known || (!s->args[1]->is_known && s->node->op != KKB_OP_IF))
        return false;
    if (s->node->op == KKB_OP_IF || kkb_is_kink(s->node))
        return choose(s, p->precision);
    if (s->inner) {
        s->inner->precision = p->precision;
        s->inner->is_rough = p->is_rough || !acb_is_real(p->steps[0]->value);
        if (s->node->op != KKB_OP_INTEGRAL)
            return accumulate(s);
        integrate(s->value, s->inner);
    } else {
        kkb_complex_apply(s->value, s->node, s->args[0]->value, s->args[1]->value, p->precision);
    }
    return acb_is_finite(s->value);
}

static bool run(acb_t out, kkb_program *p, const acb_t z)
{
    acb_set(p->steps[0]->value, z);
    for (size_t i = 1; i < p->count; i++)
        if (p->steps[i]->args[0])
            p->steps[i]->is_known = run_step(p->steps[i], p);
    kkb_budget_spend(&p->calculation->budget, kkb_program_cost(p));
    acb_set(out, p->result->value);
    return p->result->is_known;
}

bool kkb_program_run(acb_t out, kkb_program *p, const acb_t z)
{
    enum { LOST_BITS = 24 };
    const kkb_calculation *c = p->calculation;
    p->precision = c->precision;
    bool is_known = run(out, p, z);
    z = p->steps[0]->value; /* `out` may be z */
    slong expected = p->spare ? KKB_MIN(KKB_MAX(acb_rel_accuracy_bits(z), 0), c->precision) : 0;
    if (p->spare && (!is_known || acb_rel_accuracy_bits(out) < expected - LOST_BITS)) {
        p->precision += p->spare;
        is_known = run(out, p, z);
    }
    if (!is_known)
        acb_indeterminate(out);
    return is_known;
}

bool kkb_program_series(arb_poly_t out, kkb_program *p, const arb_t at, slong n)
{
    slong precision = p->calculation->precision + p->spare;
    arb_poly_set_coeff_arb(p->steps[0]->series, 0, at);
    arb_poly_set_coeff_si(p->steps[0]->series, 1, 1);
    for (size_t i = 1; i < p->count; i++) {
        step *s = p->steps[i];
        kkb_op op = s->node->op;
        if (s->inner)
            return false;
        if (!s->is_known)
            continue;
        if (!s->args[0] || (op >= KKB_OP_FLOOR && op <= KKB_OP_ROUND))
            arb_poly_set_arb(s->series, acb_realref(s->value));
        else if (!kkb_is_switch(s->node))
            kkb_series_apply(s->series, s->node, s->args[0]->series, s->args[1]->series, n,
                             precision);
        else if (s->chosen)
            arb_poly_set(s->series, s->chosen->series);
        else
            arb_poly_neg(s->series, s->args[0]->series);
    }
    kkb_budget_spend(&p->calculation->budget, 8 * n * kkb_program_cost(p));
    arb_poly_set(out, p->result->series);
    return true;
}
