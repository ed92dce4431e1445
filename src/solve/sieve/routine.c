#include "solve/sieve/routine.h"

#include <stdlib.h>

#include "formula/derivative.h"
#include "formula/function.h"
#include "number/rational.h"

enum { MOST_PARTS = 2000, MOST_EXPONENT = 1024 };

struct kkb_step {
    const kkb_node *node;
    size_t out, args[3];
    int exponent; /* of a power, if it is a small integer; else 0 */
};

typedef struct {
    kkb_routine *routine;
    kkb_space *space;
    kkb_map register_of; /* into `on_box` */
    size_t register_count, step_count;
} compiler;

static int small_exponent(const kkb_node *node)
{
    mpq_srcptr n = node->op == KKB_OP_POW ? kkb_number_of(node->args[1]) : NULL;
    bool is_small =
        n && kkb_rational_is_integer(n) && mpz_cmpabs_ui(mpq_numref(n), MOST_EXPONENT) <= 0;
    return is_small ? (int)mpz_get_si(mpq_numref(n)) : 0;
}

/* Returns the node's register. */
static size_t compile(compiler *c, const kkb_node *node)
{
    kkb_routine *r = c->routine;
    const kkb_register *known = kkb_map_get(&c->register_of, node);
    if (known)
        return (size_t)(known - r->on_box);
    size_t out = c->register_count++;
    kkb_map_set(&c->register_of, node, &r->on_box[out]);
    if (node->op == KKB_OP_UNDEFINED || kkb_is_constant(node)) {
        const kkb_interval *x = kkb_enclose(c->space->tape, node);
        r->on_box[out] = r->at_point[out] = (kkb_register){kkb_band_of(x), x->regularity};
    } else if (node->op != KKB_OP_VARIABLE) {
        kkb_step step = {node, out, .exponent = small_exponent(node)};
        for (int i = 0; i < 3; i++)
            step.args[i] = compile(c, node->args[i < node->count ? i : 0]);
        r->steps[c->step_count++] = step;
    }
    return out;
}

static size_t count_parts(const kkb_node *const *roots, size_t count)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, roots, count);
    count = parts.count;
    kkb_nodes_clear(&parts);
    return count;
}

static bool can_compile(const kkb_space *space, const kkb_node *node)
{
    kkb_nodes variables = {0};
    for (int i = 0; i < space->dimension; i++)
        kkb_nodes_push(&variables, space->coordinates[i]);
    kkb_free_variables(&variables, node);
    bool has_others = variables.count > (size_t)space->dimension;
    kkb_nodes_clear(&variables);
    return !has_others && count_parts(&node, 1) <= MOST_PARTS && !kkb_has_varying_search(node);
}

bool kkb_routine_init(kkb_routine *routine, kkb_space *space, const kkb_node *node)
{
    if (!KKB_HAS_BANDS || !can_compile(space, node))
        return false;
    int n = space->dimension;
    kkb_nodes roots = {0}; /* the formula, its gradient, and the Hessian's lower triangle */
    kkb_nodes_push(&roots, node);
    for (int i = 0; i < n; i++)
        kkb_nodes_push(&roots, kkb_derivative(space->graph, node, space->coordinates[i]));
    for (int i = 0; i < n; i++)
        for (int j = 0; j <= i; j++)
            kkb_nodes_push(&roots,
                           kkb_derivative(space->graph, roots.items[1 + i], space->coordinates[j]));
    size_t size = count_parts(roots.items, roots.count) + (size_t)n;
    *routine = (kkb_routine){n, kkb_allocate(size, sizeof(kkb_step)),
                             .on_box = kkb_allocate(size, sizeof(kkb_register)),
                             .at_point = kkb_allocate(size, sizeof(kkb_register))};
    for (size_t i = 0; i < KKB_COUNT(routine->scratch); i++)
        kkb_interval_init(&routine->scratch[i], DBL_MANT_DIG);
    kkb_budget_spend(&space->budget, 20 * (long)size);

    compiler c = {routine, .space = space};
    const kkb_node **root = roots.items;
    kkb_tape_begin(space->tape, 63);
    for (int i = 0; i < n; i++)
        compile(&c, space->coordinates[i]);
    routine->value = compile(&c, *root++);
    routine->ends[0] = c.step_count;
    for (int i = 0; i < n; i++) {
        routine->has_idle_axis |= kkb_is_integer(*root, 0);
        routine->gradient[i] = compile(&c, *root++);
    }
    routine->ends[1] = c.step_count;
    for (int i = 0; i < n; i++)
        for (int j = 0; j <= i; j++)
            routine->hessian[i][j] = routine->hessian[j][i] = compile(&c, *root++);
    routine->ends[2] = c.step_count;
    kkb_map_clear(&c.register_of);
    kkb_nodes_clear(&roots);
    return true;
}

void kkb_routine_clear(kkb_routine *routine)
{
    for (size_t i = 0; i < KKB_COUNT(routine->scratch); i++)
        kkb_interval_clear(&routine->scratch[i]);
    free(routine->steps);
    free(routine->on_box);
    free(routine->at_point);
}

static kkb_register choose(const kkb_step *step, const kkb_register *registers)
{
    kkb_register s = registers[step->args[0]];
    kkb_signs signs = (s.range.lo < 0 ? KKB_NEGATIVE : 0U) | (s.range.hi > 0 ? KKB_POSITIVE : 0U) |
                      (kkb_band_has_zero(s.range) ? KKB_ZERO : 0U);
    kkb_signs accepted = (kkb_signs)step->node->tag;
    kkb_register a = registers[step->args[signs & accepted ? 1 : 2]];
    kkb_register b = signs & ~accepted ? registers[step->args[2]] : a;
    kkb_register out = {{KKB_MIN(a.range.lo, b.range.lo), KKB_MAX(a.range.hi, b.range.hi)},
                        KKB_MIN(a.regularity, b.regularity)};
    if ((a.regularity == KKB_NOWHERE) != (b.regularity == KKB_NOWHERE))
        out = (kkb_register){a.regularity == KKB_NOWHERE ? b.range : a.range, KKB_PARTIAL};
    if (signs & KKB_ZERO && accepted != KKB_ANY_SIGN)
        s.regularity = KKB_MIN(s.regularity, KKB_DEFINED);
    out.regularity = KKB_MIN(out.regularity, s.regularity);
    return out;
}

/* For the rarer operations, and those that meet a singular point or an infinite end. */
static kkb_register apply_in_mpfr(kkb_routine *r, const kkb_node *node, kkb_band x, kkb_band y)
{
    const kkb_band operands[] = {x, y};
    for (int i = 0; i < 2; i++) {
        mpfr_set_d(r->scratch[i].lo, operands[i].lo, MPFR_RNDN); /* both are exact */
        mpfr_set_d(r->scratch[i].hi, operands[i].hi, MPFR_RNDN);
        r->scratch[i].regularity = KKB_SMOOTH;
    }
    kkb_interval *out = &r->scratch[2];
    kkb_interval_apply(out, node, &r->scratch[0], &r->scratch[1]);
    if (node->op == KKB_OP_POW && node->args[1]->has_variable && x.lo <= 0)
        kkb_interval_limit(out, KKB_DEFINED);
    bool is_transcendental = node->op >= KKB_OP_POW && node->op <= KKB_OP_ATAN;
    r->ticks += KKB_TICKS_PER_UNIT * (node->op == KKB_OP_POW ? 150L : is_transcendental ? 50 : 3);
    if (node->op == KKB_OP_FUNCTION)
        r->ticks += KKB_TICKS_PER_UNIT * kkb_function_cost(node);
    return (kkb_register){kkb_band_of(out), out->regularity};
}

static kkb_register smooth(kkb_band x)
{
    return (kkb_register){x, KKB_SMOOTH};
}

/* Of a function that is analytic except where x is zero. */
static kkb_register kinked(kkb_band range, kkb_band x)
{
    return (kkb_register){range, kkb_band_has_zero(x) ? KKB_DEFINED : KKB_SMOOTH};
}

/* The regularity is that of the operation alone. */
static kkb_register apply(kkb_routine *r, const kkb_step *step, kkb_band x, kkb_band y)
{
    enum { SERIES_TICKS = 6 };
    switch (step->node->op) {
    case KKB_OP_NEG: return smooth(kkb_band_neg(x));
    case KKB_OP_ADD: return smooth(kkb_band_add(x, y));
    case KKB_OP_SUB: return smooth(kkb_band_sub(x, y));
    case KKB_OP_ABS: return kinked(kkb_band_abs(x), x);
    case KKB_OP_EXP: r->ticks += SERIES_TICKS; return smooth(kkb_band_exp(x));
    case KKB_OP_SIN: r->ticks += SERIES_TICKS; return smooth(kkb_band_sin(x));
    case KKB_OP_COS: r->ticks += SERIES_TICKS; return smooth(kkb_band_cos(x));
    case KKB_OP_MUL:
        if (step->args[0] == step->args[1])
            return smooth(kkb_band_power(x, 2));
        if (kkb_band_is_bounded(x) && kkb_band_is_bounded(y))
            return smooth(kkb_band_mul(x, y));
        break;
    case KKB_OP_DIV:
        if (kkb_band_is_bounded(x) && kkb_band_is_bounded(y) && !kkb_band_has_zero(y))
            return smooth(kkb_band_div(x, y));
        break;
    case KKB_OP_POW:
        if (step->exponent > 0)
            return smooth(kkb_band_power(x, (unsigned)step->exponent));
        if (step->exponent && kkb_band_is_bounded(x) && !kkb_band_has_zero(x))
            return smooth(
                kkb_band_power(kkb_band_div((kkb_band){1, 1}, x), (unsigned)-step->exponent));
        break;
    case KKB_OP_ROOT:
        if (step->node->tag == 2 && x.lo >= 0)
            return kinked(kkb_band_sqrt(x), x);
        break;
    default: break;
    }
    return apply_in_mpfr(r, step->node, x, y);
}

static void run_steps(kkb_routine *r, kkb_register *registers, size_t begin, size_t end)
{
    r->ticks += (long)(end - begin);
    for (const kkb_step *step = r->steps + begin; step < r->steps + end; step++) {
        if (step->node->op == KKB_OP_IF) {
            registers[step->out] = choose(step, registers);
            continue;
        }
        const kkb_register *x = &registers[step->args[0]];
        const kkb_register *y = &registers[step->args[1]];
        kkb_register out = apply(r, step, x->range, y->range);
        out.regularity = KKB_MIN(out.regularity, KKB_MIN(x->regularity, y->regularity));
        registers[step->out] = out;
    }
}

kkb_register kkb_routine_run(kkb_routine *routine, kkb_register *registers, const kkb_band *box)
{
    for (int i = 0; i < routine->dimension; i++)
        registers[i] = smooth(box[i]);
    run_steps(routine, registers, 0, routine->ends[0]);
    return registers[routine->value];
}

void kkb_routine_derive(kkb_routine *routine, kkb_register *registers, int order)
{
    run_steps(routine, registers, routine->ends[order - 1], routine->ends[order]);
}
