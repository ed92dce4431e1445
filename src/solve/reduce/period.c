#include "solve/reduce/period.h"

#include "eval/point.h"
#include "formula/build.h"
#include "formula/derivative.h"
#include "formula/function.h"

enum { MOST_BITS = 16 /* of the ratio of two frequencies */ };

typedef struct {
    const kkb_problem *p;
    int axis;
    kkb_map known, seen;
    const kkb_node *frequency; /* all that have been met are whole multiples of it */
} survey;

static bool holds_variable(survey *s, const kkb_node *node)
{
    return kkb_variables_in(&s->known, s->p, node) & kkb_bit(s->axis);
}

static bool is_affine(survey *s, const kkb_node *node, int depth)
{
    const kkb_node *const *x = node->args;
    if (!holds_variable(s, node) || node->op == KKB_OP_VARIABLE)
        return true;
    if (depth > MOST_BITS || node->op < KKB_OP_NEG || node->op > KKB_OP_DIV)
        return false;
    if (node->op >= KKB_OP_MUL && x[1]->has_variable &&
        (node->op == KKB_OP_DIV || x[0]->has_variable))
        return false;
    return is_affine(s, x[0], depth + 1) && is_affine(s, x[node->count - 1], depth + 1);
}

static bool add_frequency(survey *s, const kkb_node *angle)
{
    kkb_graph *g = s->p->graph;
    const kkb_node *own = kkb_derivative(g, angle, s->p->domains[s->axis]->args[0]);
    if (!own || own->has_variable || !kkb_constant_is(g, s->p->context, own, KKB_NONZERO))
        return false;
    s->frequency = s->frequency ? s->frequency : kkb_apply(g, KKB_OP_ABS, own);
    kkb_point *ratio = kkb_point_new(g, s->p->context, kkb_div(g, own, s->frequency), NULL);
    mpq_t q;
    mpq_init(q);
    bool is_rational = kkb_point_rational(q, ratio) && kkb_rational_bits(q) <= 2UL * MOST_BITS;
    mpz_set_ui(mpq_numref(q), 1);
    s->frequency = kkb_mul(g, s->frequency, kkb_number(g, q));
    mpq_clear(q);
    kkb_point_free(ratio);
    return is_rational;
}

static bool is_periodic(survey *s, const kkb_node *node)
{
    if (!holds_variable(s, node) || kkb_map_get(&s->seen, node))
        return true;
    kkb_map_set(&s->seen, node, node);
    if (node->op >= KKB_OP_SIN && node->op <= KKB_OP_TAN && is_affine(s, node->args[0], 0))
        return add_frequency(s, node->args[0]);
    const kkb_node *elementary = kkb_function_formula(s->p->graph, node);
    if (elementary)
        return is_periodic(s, elementary);
    const kkb_node *step = kkb_sawtooth_step(node);
    if (step && is_affine(s, step->args[0], 0)) { /* a tie of `round` goes each way in turn */
        kkb_graph *g = s->p->graph;
        const kkb_node *half_turns =
            kkb_mul(g, kkb_integer(g, step->op == KKB_OP_ROUND ? 1 : 2), step->args[0]);
        return add_frequency(s, kkb_mul(g, kkb_leaf(g, KKB_OP_PI, 0), half_turns));
    }
    bool holds = node->count;
    for (int i = 0; i < node->count && holds; i++)
        holds = is_periodic(s, node->args[i]);
    return holds;
}

/* The period from 0 on if the domain has it, and else a whole one next to its nearer end. */
static const kkb_node *one_period(const kkb_problem *p, const kkb_node *domain,
                                  const kkb_node *period, long bits)
{
    kkb_graph *g = p->graph;
    const kkb_node *lo = domain->args[1];
    const kkb_node *hi = domain->args[2];
    bool has_lo = lo->op != KKB_OP_INFINITY;
    bool has_hi = hi->op != KKB_OP_INFINITY;
    const kkb_node *length = kkb_mul(g, period, kkb_integer_power(g, 2, bits));
    if (has_lo && has_hi &&
        !kkb_constant_is(g, p->context, kkb_sub(g, kkb_sub(g, hi, lo), length), KKB_POSITIVE))
        return NULL;
    if (has_lo && has_hi && !bits) /* it may be too short for a period to start at a multiple */
        return kkb_domain(g, domain->args[0], lo, kkb_add(g, lo, period),
                          domain->tag & KKB_OPEN_LO);
    const kkb_node *start = kkb_integer(g, 0);
    kkb_signs inside = domain->tag & KKB_OPEN_LO ? KKB_NEGATIVE : KKB_NONPOSITIVE;
    if (has_lo && !kkb_constant_is(g, p->context, lo, inside))
        start = kkb_add(g, kkb_apply(g, KKB_OP_FLOOR, kkb_div(g, lo, period)), kkb_integer(g, 1));
    else if (has_hi && !kkb_constant_is(g, p->context, kkb_sub(g, hi, period), KKB_POSITIVE))
        start = kkb_sub(g, kkb_apply(g, KKB_OP_CEIL, kkb_div(g, hi, period)), kkb_integer(g, 2));
    start = kkb_times(g, start, period);
    return kkb_domain(g, domain->args[0], start, kkb_add(g, start, period), 0);
}

static const kkb_node *simplified(const kkb_problem *p, const kkb_node *constant)
{
    kkb_point *point = kkb_point_new(p->graph, p->context, constant, NULL);
    mpq_t q;
    mpq_init(q);
    constant = kkb_point_rational(q, point) ? kkb_number(p->graph, q) : constant;
    mpq_clear(q);
    kkb_point_free(point);
    return constant;
}

bool kkb_keep_one_period(kkb_problem *p, long bits)
{
    kkb_graph *g = p->graph;
    const kkb_node *turn = kkb_mul(g, kkb_integer(g, 2), kkb_leaf(g, KKB_OP_PI, 0));
    bool found = false;
    for (int i = 0; i < p->dimension; i++) {
        survey s = {p, .axis = i};
        const kkb_node *domain = p->domains[i];
        if (!(domain->tag & KKB_INTEGERS) && kkb_tied_variables(p, kkb_bit(i)) == kkb_bit(i) &&
            is_periodic(&s, p->node) && s.frequency)
            domain = one_period(p, domain, simplified(p, kkb_div(g, turn, s.frequency)), bits);
        found |= domain && domain != p->domains[i];
        p->domains[i] = domain ? domain : p->domains[i];
        kkb_map_clear(&s.known);
        kkb_map_clear(&s.seen);
    }
    return found;
}
