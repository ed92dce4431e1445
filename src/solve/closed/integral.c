/* Definite integrals. Up to the last function, each result holds where lo <= hi. */
#include "solve/closed/integral.h"

#include "solve/algebra/normal.h"
#include "solve/closed/antiderivative.h"
#include "solve/closed/univariate.h"

enum { OPEN = KKB_OPEN_LO | KKB_OPEN_HI };

static bool is_infinite(const kkb_node *end)
{
    return end->op == KKB_OP_INFINITY;
}

static const kkb_node *range_of(kkb_closing *c, const kkb_opened *p, int flags)
{
    return kkb_domain(c->graph, p->variable, p->lo, p->hi, flags);
}

/* The sign of hi - lo. */
static bool proves_order(kkb_closing *c, const kkb_node *lo, const kkb_node *hi, kkb_signs accepted)
{
    if (is_infinite(lo) || is_infinite(hi))
        return kkb_signs_of((is_infinite(hi) ? hi->tag : 0) - (is_infinite(lo) ? lo->tag : 0)) &
               accepted;
    return kkb_proves(c, kkb_reduce(c, kkb_sub(c->graph, hi, lo)), accepted, NULL);
}

static bool is_continuous_step(kkb_closing *c, const kkb_node *node, const kkb_node *range)
{
    if (node->op == KKB_OP_POW && kkb_depends_on(node->args[1], range->args[0]))
        return kkb_proves(c, node->args[0], KKB_POSITIVE, range);
    if (node->op == KKB_OP_FUNCTION)
        return !kkb_is_special(node, "binomial");
    return node->op == KKB_OP_VARIABLE || (node->op >= KKB_OP_NEG && node->op <= KKB_OP_MAX);
}

/* It is defined on the range, and built by operations that are continuous where they are defined.
 */
static bool is_continuous(kkb_closing *c, const kkb_node *node, const kkb_node *range)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    bool holds = true;
    for (size_t i = 0; i < parts.count && holds; i++)
        holds = !kkb_depends_on(parts.items[i], range->args[0]) ||
                is_continuous_step(c, parts.items[i], range);
    kkb_nodes_clear(&parts);
    return holds && kkb_proves(c, node, KKB_ANY_SIGN, range);
}

/* The slope of x^p is if(p != 0, p x^(p - 1), 0). Its first branch serves wherever it is defined.
 */
static const kkb_node *without_zero_cases(kkb_closing *c, const kkb_node *node,
                                          const kkb_node *range)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = parts.count; i-- > 0;) {
        const kkb_node *part = parts.items[i];
        if (part->op != KKB_OP_IF || part->tag != KKB_NONZERO || part->args[2] != c->zero)
            continue;
        const kkb_node *cofactor = kkb_reduce(c, kkb_div(c->graph, part->args[1], part->args[0]));
        if (kkb_proves(c,
                       kkb_add(c->graph, cofactor, kkb_add(c->graph, part->args[0], part->args[1])),
                       KKB_ANY_SIGN, range))
            node = kkb_at(c, node, part, part->args[1]);
    }
    kkb_nodes_clear(&parts);
    return node;
}

static bool is_antiderivative(kkb_closing *c, const kkb_node *node, const kkb_opened *p)
{
    const kkb_node *range = range_of(c, p, OPEN);
    const kkb_node *slope = without_zero_cases(c, kkb_slope_along(c, node, p->variable), range);
    slope = kkb_without_switches(c, slope, range);
    return kkb_vanishes(c, kkb_sub(c->graph, slope, p->body), range) &&
           kkb_proves(c, slope, KKB_ANY_SIGN, range);
}

/* Its limit at an end, from inside. */
static const kkb_node *at_end(kkb_closing *c, const kkb_node *node, const kkb_opened *p,
                              bool is_upper)
{
    const kkb_node *end = is_upper ? p->hi : p->lo;
    if (is_infinite(end))
        return kkb_limit_at(c, node, p->variable, end, 0);
    if (is_continuous(c, node, range_of(c, p, is_upper ? KKB_OPEN_LO : KKB_OPEN_HI)))
        return kkb_at(c, node, p->variable, end);
    return kkb_limit_at(c, node, p->variable, end, is_upper ? -1 : 1);
}

/* From a value that holds where lo < hi. */
static const kkb_node *unless_empty(kkb_closing *c, const kkb_node *value, const kkb_opened *p)
{
    if (!kkb_is_found(value) || proves_order(c, p->lo, p->hi, KKB_POSITIVE))
        return value;
    return kkb_if(c->graph, kkb_sub(c->graph, p->hi, p->lo), KKB_POSITIVE, value, c->zero);
}

static const kkb_node *by_antiderivative(kkb_closing *c, const kkb_opened *p)
{
    const kkb_node *x = p->variable;
    const kkb_node *f = kkb_guess_antiderivative(c, p->body, x);
    const kkb_node *open = range_of(c, p, OPEN);
    if (!kkb_is_found(f) || !is_continuous(c, p->body, open))
        return kkb_not_found(c);
    f = kkb_without_switches(c, f, open);
    if (!is_antiderivative(c, f, p))
        return kkb_not_found(c);
    if (!is_infinite(p->lo) && !is_infinite(p->hi) && is_continuous(c, f, range_of(c, p, 0)))
        return kkb_sub(c->graph, kkb_at(c, f, x, p->hi), kkb_at(c, f, x, p->lo));
    const kkb_node *last = is_continuous(c, f, open) ? at_end(c, f, p, true) : kkb_not_found(c);
    if (!kkb_is_found(last))
        return last;
    return unless_empty(c, kkb_sub(c->graph, last, at_end(c, f, p, false)), p);
}

/* The residue of a logarithmic derivative at an end. */
static const kkb_node *exponent_at(kkb_closing *c, const kkb_node *slope, const kkb_node *x,
                                   const kkb_node *end)
{
    const kkb_node *product = kkb_reduce(c, kkb_mul(c->graph, slope, kkb_sub(c->graph, x, end)));
    return kkb_reduce(c, kkb_at(c, product, x, end));
}

static const kkb_node *power(kkb_closing *c, const kkb_node *base, const kkb_node *exponent)
{
    return kkb_apply2(c->graph, KKB_OP_POW, base, exponent);
}

/* Euler's integrals, of u^a exp(-b u) and of u^a (hi - x)^b, with u = x - lo. The logarithmic
   derivative suggests a and b, and the laws confirm them. */
static const kkb_node *by_gamma(kkb_closing *c, const kkb_opened *p)
{
    kkb_graph *g = c->graph;
    const kkb_node *x = p->variable;
    kkb_summands terms;
    if (is_infinite(p->lo) || !kkb_summands_in(&terms, c, p->body, x) || terms.count != 1)
        return kkb_not_found(c);
    bool is_beta = !is_infinite(p->hi);
    const kkb_node *slope = kkb_logarithmic_derivative(c, &terms.items[0], x);
    const kkb_node *u = kkb_sub(g, x, p->lo);
    const kkb_node *a = exponent_at(c, slope, x, p->lo);
    const kkb_node *b = is_beta ? exponent_at(c, slope, x, p->hi)
                                : kkb_reduce(c, kkb_sub(g, kkb_div(g, a, u), slope));
    if (kkb_depends_on(b, x) || !kkb_proves(c, kkb_plus(c, b, is_beta), KKB_POSITIVE, NULL) ||
        !kkb_proves(c, kkb_plus(c, a, 1), KKB_POSITIVE, NULL))
        return kkb_not_found(c);
    const kkb_node *decay = is_beta ? power(c, kkb_sub(g, p->hi, x), b)
                                    : kkb_apply(g, KKB_OP_EXP, kkb_neg(g, kkb_mul(g, b, u)));
    const kkb_node *flat = kkb_div(g, p->body, kkb_mul(g, power(c, u, a), decay));
    const kkb_node *inside =
        is_beta ? kkb_div(g, kkb_add(g, p->lo, p->hi), kkb_integer(g, 2)) : kkb_plus(c, p->lo, 1);
    const kkb_node *scale = kkb_at(c, flat, x, inside);
    if (!kkb_vanishes(c, kkb_sub(g, flat, scale), range_of(c, p, OPEN)) ||
        !is_continuous(c, p->body, range_of(c, p, OPEN)))
        return kkb_not_found(c);
    const kkb_node *value = kkb_mul(g, kkb_reduce(c, scale), kkb_special(c, "factorial", a));
    if (!is_beta)
        return kkb_div(g, value, power(c, b, kkb_plus(c, a, 1)));
    const kkb_node *n = kkb_plus(c, kkb_add(g, a, b), 1);
    value =
        kkb_mul(g, value,
                kkb_mul(g, kkb_special(c, "factorial", b), power(c, kkb_sub(g, p->hi, p->lo), n)));
    return unless_empty(c, kkb_div(g, value, kkb_special(c, "Gamma", kkb_plus(c, n, 1))), p);
}

static const kkb_node *upward(kkb_closing *c, kkb_opened p);

static const kkb_node *in_two_pieces(kkb_closing *c, const kkb_opened *p, const kkb_node *place,
                                     const kkb_node *left, const kkb_node *right)
{
    const kkb_node *first = upward(c, (kkb_opened){left, p->variable, p->lo, place});
    if (!kkb_is_found(first))
        return first;
    return kkb_add(c->graph, first, upward(c, (kkb_opened){right, p->variable, place, p->hi}));
}

/* A formula with the same sign where both are defined: a exp(u) + b has that of
   a (u - log(-b/a)), and a log(u) + b that of a (u - exp(-b/a)). */
static const kkb_node *inverted(kkb_closing *c, const kkb_node *s, const kkb_node *x)
{
    kkb_graph *g = c->graph;
    kkb_summands terms;
    if (!kkb_summands_in(&terms, c, s, x))
        return s;
    for (int i = 0; i < terms.count; i++) {
        const kkb_summand *term = &terms.items[i];
        const kkb_node *w = term->bases[0];
        if (term->count != 1 || term->exponents[0] != 1 ||
            (w->op != KKB_OP_EXP && w->op != KKB_OP_LOG))
            continue;
        const kkb_node *level = kkb_reduce(c, kkb_sub(g, w, kkb_div(g, s, term->front)));
        if (kkb_depends_on(kkb_add(g, level, term->front), x))
            break;
        level = kkb_apply(g, w->op == KKB_OP_EXP ? KKB_OP_LOG : KKB_OP_EXP, level);
        level = kkb_with_normal_arguments(g, &c->budget, level);
        return kkb_mul(g, term->front, kkb_sub(g, w->args[0], level));
    }
    return s;
}

/* A linear condition has one sign on each side of its root, wherever that lies. */
static const kkb_node *split_at_root(kkb_closing *c, const kkb_opened *p, const kkb_node *part,
                                     const kkb_node *place, kkb_signs after)
{
    if (!is_infinite(p->lo))
        place = kkb_apply2(c->graph, KKB_OP_MAX, place, p->lo);
    if (!is_infinite(p->hi))
        place = kkb_apply2(c->graph, KKB_OP_MIN, place, p->hi);
    return in_two_pieces(c, p, kkb_without_switches(c, place, NULL),
                         kkb_at(c, p->body, part, kkb_branch_for(c, part, kkb_signs_negate(after))),
                         kkb_at(c, p->body, part, kkb_branch_for(c, part, after)));
}

/* The root of a linear factor that lies between the ends, or NULL. */
static const kkb_node *root_inside(kkb_closing *c, const kkb_opened *p, const kkb_node *node)
{
    kkb_nodes factors = {0};
    const kkb_node *found = NULL;
    kkb_factors_in(&factors, c, node, p->variable);
    for (size_t i = 0; i < factors.count && !found; i++) {
        const kkb_node *root = kkb_linear_root(c, factors.items[i], p->variable);
        if (kkb_proves(c, root, KKB_ANY_SIGN, NULL) && proves_order(c, p->lo, root, KKB_POSITIVE) &&
            proves_order(c, root, p->hi, KKB_POSITIVE))
            found = root;
    }
    kkb_nodes_clear(&factors);
    return found;
}

/* NULL if there is no way to split at this switch. */
static const kkb_node *split(kkb_closing *c, const kkb_opened *p, const kkb_node *part)
{
    const kkb_node *x = p->variable;
    const kkb_node *s = kkb_switch_condition(c, part);
    if (!kkb_depends_on(s, x) && kkb_proves(c, s, KKB_ANY_SIGN, NULL)) {
        const kkb_node *values[2];
        for (int i = 0; i < 2; i++)
            values[i] = upward(
                c, (kkb_opened){kkb_at(c, p->body, part, part->args[1 + i]), x, p->lo, p->hi});
        return kkb_if(c->graph, s, (kkb_signs)part->tag, values[0], values[1]);
    }
    const kkb_node *line = inverted(c, s, x);
    const kkb_node *slope = kkb_linear_slope(c, line, x);
    const kkb_node *root = kkb_linear_root(c, line, x);
    kkb_signs after = kkb_proves(c, slope, KKB_POSITIVE, NULL)   ? KKB_POSITIVE
                      : kkb_proves(c, slope, KKB_NEGATIVE, NULL) ? KKB_NEGATIVE
                                                                 : 0;
    if (after && kkb_proves(c, kkb_add(c->graph, s, line), KKB_ANY_SIGN, range_of(c, p, OPEN)) &&
        kkb_proves(c, root, KKB_ANY_SIGN, NULL))
        return split_at_root(c, p, part, root, after);
    const kkb_node *place = root_inside(c, p, s);
    return place ? in_two_pieces(c, p, place, p->body, p->body) : NULL;
}

static const kkb_node *upward(kkb_closing *c, kkb_opened p)
{
    if (p.lo == p.hi)
        return c->zero;
    const kkb_node *open = range_of(c, &p, OPEN);
    if (!kkb_is_found(open) || !kkb_closing_step(c))
        return kkb_not_found(c);
    p.body = kkb_without_switches(c, p.body, open);
    const kkb_node *value = NULL;
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &p.body, 1);
    for (size_t i = 0; i < parts.count && !value; i++) {
        const kkb_node *part = parts.items[i];
        if ((kkb_is_kink(part) || part->op == KKB_OP_IF) && kkb_depends_on(part, p.variable))
            value = split(c, &p, part);
    }
    kkb_nodes_clear(&parts);
    if (value)
        return value;
    value = by_antiderivative(c, &p);
    return kkb_is_found(value) ? value : by_gamma(c, &p);
}

const kkb_node *kkb_closed_integral(kkb_closing *c, kkb_opened parts)
{
    kkb_graph *g = c->graph;
    kkb_opened reversed = {parts.body, parts.variable, parts.hi, parts.lo};
    if (parts.lo == parts.hi && is_infinite(parts.lo))
        return kkb_not_found(c);
    if (proves_order(c, parts.lo, parts.hi, KKB_NONNEGATIVE))
        return upward(c, parts);
    const kkb_node *down = kkb_neg(g, upward(c, reversed));
    if (!kkb_is_found(down) || proves_order(c, parts.lo, parts.hi, KKB_NONPOSITIVE))
        return down;
    const kkb_node *up = upward(c, parts);
    if (kkb_reduce(c, kkb_sub(g, up, down)) == c->zero && kkb_proves(c, up, KKB_ANY_SIGN, NULL))
        return up;
    return kkb_if(g, kkb_sub(g, parts.hi, parts.lo), KKB_NONNEGATIVE, up, down);
}
