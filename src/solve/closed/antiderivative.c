#include "solve/closed/antiderivative.h"

#include "base/memory.h"
#include "solve/closed/univariate.h"

enum { MAX_DEPTH = 10 };

typedef struct {
    kkb_closing *c;
    const kkb_node *x;
    int depth;
} guess;

static const kkb_node *antiderivative(guess in, const kkb_node *node);

static const kkb_node *times(kkb_closing *c, long n, const kkb_node *node)
{
    return kkb_mul(c->graph, kkb_integer(c->graph, n), node);
}

static const kkb_node *half(kkb_closing *c, const kkb_node *node)
{
    return kkb_div(c->graph, node, kkb_integer(c->graph, 2));
}

static const kkb_node *log_of_size(kkb_closing *c, const kkb_node *node)
{
    return kkb_apply(c->graph, KKB_OP_LOG, kkb_apply(c->graph, KKB_OP_ABS, node));
}

static const kkb_node *discriminant(kkb_closing *c, const kkb_coefficients *q)
{
    const kkb_node *product = times(c, 4, kkb_mul(c->graph, q->of[2], q->of[0]));
    return kkb_reduce(c, kkb_sub(c->graph, kkb_raised(c, q->of[1], 2), product));
}

/* Of q' q^n. */
static const kkb_node *of_power(kkb_closing *c, const kkb_node *q, const kkb_node *n)
{
    const kkb_node *next = kkb_reduce(c, kkb_plus(c, n, 1));
    if (next == c->zero)
        return log_of_size(c, q);
    return kkb_div(c->graph, kkb_apply2(c->graph, KKB_OP_POW, q, next), next);
}

/* Of q^-n for a quadratic q, by the reduction formula. */
static const kkb_node *over_quadratic(guess in, const kkb_node *q, const kkb_coefficients *of_q,
                                      long n)
{
    kkb_closing *c = in.c;
    kkb_graph *g = c->graph;
    const kkb_node *slope = kkb_reduce(c, kkb_slope_along(c, q, in.x));
    const kkb_node *d = discriminant(c, of_q);
    const kkb_node *minus_d = kkb_reduce(c, kkb_neg(g, d));
    if (n > 1) {
        const kkb_node *lower = kkb_mul(g, of_q->of[2], over_quadratic(in, q, of_q, n - 1));
        lower = kkb_add(g, kkb_div(g, slope, kkb_raised(c, q, n - 1)), times(c, 4 * n - 6, lower));
        return kkb_div(g, lower, times(c, n - 1, minus_d));
    }
    if (kkb_proves(c, d, KKB_POSITIVE, NULL)) {
        const kkb_node *root = kkb_sqrt(g, d);
        const kkb_node *ratio = kkb_div(g, kkb_sub(g, slope, root), kkb_add(g, slope, root));
        return kkb_div(g, log_of_size(c, ratio), root);
    }
    const kkb_node *root = kkb_sqrt(g, minus_d);
    return kkb_div(g, times(c, 2, kkb_apply(g, KKB_OP_ATAN, kkb_div(g, slope, root))), root);
}

/* Its numerator is a multiple of q', and a constant. */
static const kkb_node *of_partial_fraction(guess in, const kkb_summand *part)
{
    kkb_closing *c = in.c;
    kkb_graph *g = c->graph;
    const kkb_node *q = part->bases[0];
    const kkb_node *power = of_power(c, q, kkb_integer(g, part->exponents[0]));
    kkb_coefficients of_q;
    kkb_coefficients top;
    if (!kkb_coefficients_in(&of_q, c, q, in.x, 2) ||
        !kkb_coefficients_in(&top, c, part->front, in.x, 1))
        return kkb_not_found(c);
    if (of_q.degree == 1)
        return kkb_mul(g, kkb_reduce(c, kkb_div(g, top.of[0], of_q.of[1])), power);
    const kkb_node *share = kkb_reduce(c, half(c, kkb_div(g, top.of[1], of_q.of[2])));
    const kkb_node *rest = kkb_reduce(c, kkb_sub(g, top.of[0], kkb_mul(g, share, of_q.of[1])));
    return kkb_add(g, kkb_times(g, share, power),
                   kkb_times(g, rest, over_quadratic(in, q, &of_q, -part->exponents[0])));
}

static const kkb_node *of_rational(guess in, const kkb_node *node)
{
    kkb_closing *c = in.c;
    kkb_graph *g = c->graph;
    kkb_summands parts;
    kkb_coefficients p;
    if (!kkb_coefficients_in(&p, c, kkb_partial_fractions(&parts, c, node, in.x), in.x,
                             KKB_MAX_UNIVARIATE_DEGREE))
        return kkb_not_found(c);
    const kkb_node *sum = c->zero;
    for (int i = p.degree; i >= 0; i--)
        sum = kkb_mul(g, kkb_add(g, sum, kkb_div(g, p.of[i], kkb_integer(g, i + 1))), in.x);
    for (int i = 0; i < parts.count; i++)
        sum = kkb_add(g, sum, of_partial_fraction(in, &parts.items[i]));
    return sum;
}

/* Of an h whose logarithmic derivative is linear, and falls. */
static const kkb_node *of_gaussian(guess in, const kkb_node *h, const kkb_node *relative_slope)
{
    kkb_closing *c = in.c;
    kkb_graph *g = c->graph;
    const kkb_node *centre = kkb_linear_root(c, relative_slope, in.x);
    const kkb_node *fall = kkb_neg(g, half(c, kkb_linear_slope(c, relative_slope, in.x)));
    if (!kkb_is_found(centre) || !kkb_proves(c, fall, KKB_POSITIVE, NULL))
        return kkb_not_found(c);
    const kkb_node *rate = kkb_sqrt(g, kkb_reduce(c, fall));
    const kkb_node *area = kkb_div(g, half(c, kkb_sqrt(g, kkb_leaf(g, KKB_OP_PI, 0))), rate);
    return kkb_mul(g, kkb_mul(g, kkb_at(c, h, in.x, centre), area),
                   kkb_special(c, "erf", kkb_mul(g, rate, kkb_sub(g, in.x, centre))));
}

/* Of a polynomial times an h with h'/h = a/b. The derivative of y b h is (b y' + (a + b') y) h. */
static const kkb_node *of_hyperexponential(guess in, const kkb_summand *term)
{
    kkb_closing *c = in.c;
    kkb_graph *g = c->graph;
    kkb_ratio front = kkb_lowest_terms(c, term->front);
    kkb_summand h = *term;
    h.front = kkb_div(g, c->one, front.den);
    const kkb_node *slope = kkb_logarithmic_derivative(c, &h, in.x);
    if (!kkb_is_found(slope))
        return slope;
    kkb_ratio r = kkb_lowest_terms(c, slope);
    kkb_operator map = {in.x, r.den, kkb_add(g, r.num, kkb_slope_along(c, r.den, in.x)), true};
    const kkb_node *rest = front.num;
    const kkb_node *y = kkb_preimage(c, &map, &rest);
    y = kkb_reduce(c, kkb_mul(g, kkb_mul(g, y, r.den), h.front));
    y = kkb_times(g, y, kkb_summand_kernel(c, term));
    if (rest == c->zero)
        return y;
    if (kkb_depends_on(rest, in.x))
        return kkb_not_found(c);
    return kkb_add(g, y, kkb_mul(g, rest, of_gaussian(in, kkb_summand_formula(c, &h), slope)));
}

/* Of a polynomial over sqrt(q), for a quadratic q. All but a constant comes from y sqrt(q). */
static const kkb_node *over_root(guess in, const kkb_summand *term)
{
    kkb_closing *c = in.c;
    kkb_graph *g = c->graph;
    const kkb_node *root = term->bases[0];
    kkb_coefficients q;
    if (term->count != 1 || root->op != KKB_OP_ROOT || root->tag != 2 ||
        term->exponents[0] % 2 == 0 || !kkb_coefficients_in(&q, c, root->args[0], in.x, 2) ||
        q.degree != 2)
        return kkb_not_found(c);
    const kkb_node *slope = kkb_reduce(c, kkb_slope_along(c, root->args[0], in.x));
    const kkb_node *rest =
        kkb_mul(g, term->front, kkb_raised(c, root->args[0], (term->exponents[0] + 1) / 2));
    const kkb_node *y =
        kkb_preimage(c, &(kkb_operator){in.x, root->args[0], half(c, slope), true}, &rest);
    if (!kkb_is_found(rest) || kkb_depends_on(rest, in.x))
        return kkb_not_found(c);
    bool opens_up = kkb_proves(c, q.of[2], KKB_POSITIVE, NULL);
    const kkb_node *size = kkb_sqrt(g, opens_up ? q.of[2] : kkb_neg(g, q.of[2]));
    const kkb_node *sine = kkb_div(g, kkb_neg(g, slope), kkb_sqrt(g, discriminant(c, &q)));
    const kkb_node *arc = opens_up
                              ? log_of_size(c, kkb_add(g, kkb_mul(g, size, root), half(c, slope)))
                              : kkb_apply(g, KKB_OP_ASIN, kkb_reduce(c, sine));
    return kkb_add(g, kkb_times(g, y, root), kkb_times(g, rest, kkb_div(g, arc, size)));
}

static bool is_wave(guess in, const kkb_node *node)
{
    return (node->op == KKB_OP_SIN || node->op == KKB_OP_COS) &&
           kkb_is_found(kkb_linear_slope(in.c, node->args[0], in.x));
}

static bool has_algebraic_slope(guess in, const kkb_node *node)
{
    (void)in;
    return node->op == KKB_OP_LOG || (node->op >= KKB_OP_ASIN && node->op <= KKB_OP_ATAN) ||
           kkb_is_special(node, "erf") || kkb_is_special(node, "erfc");
}

/* Takes such a base out of the term, once or as often as it occurs. NULL if there is none. */
static const kkb_node *take_base(guess in, kkb_summand *term,
                                 bool (*is_wanted)(guess, const kkb_node *), bool takes_all)
{
    for (int i = 0; i < term->count; i++) {
        const kkb_node *base = term->bases[i];
        if (term->exponents[i] <= 0 || !is_wanted(in, base))
            continue;
        long taken = takes_all ? term->exponents[i] : 1;
        if ((term->exponents[i] -= taken) == 0) {
            term->bases[i] = term->bases[--term->count];
            term->exponents[i] = term->exponents[term->count];
        }
        return kkb_raised(in.c, base, taken);
    }
    return NULL;
}

static const kkb_node *product_to_sum(kkb_closing *c, const kkb_node *a, const kkb_node *b)
{
    kkb_graph *g = c->graph;
    if (a->op == KKB_OP_COS && b->op == KKB_OP_SIN)
        return product_to_sum(c, b, a);
    kkb_op op = a->op == b->op ? KKB_OP_COS : KKB_OP_SIN;
    const kkb_node *gap = kkb_apply(g, op, kkb_reduce(c, kkb_sub(g, a->args[0], b->args[0])));
    const kkb_node *sum = kkb_apply(g, op, kkb_reduce(c, kkb_add(g, a->args[0], b->args[0])));
    return half(c, (b->op == KKB_OP_SIN ? kkb_sub : kkb_add)(g, gap, sum));
}

/* Of a polynomial times exp(a x) times sines and cosines. For one of those, with the slope b, each
   integration by parts divides its complex amplitude by a + i b. */
static const kkb_node *of_waves(guess in, const kkb_summand *term)
{
    kkb_closing *c = in.c;
    kkb_graph *g = c->graph;
    kkb_summand rest = *term;
    const kkb_node *wave = take_base(in, &rest, is_wave, false);
    const kkb_node *other = wave ? take_base(in, &rest, is_wave, false) : NULL;
    if (other)
        return antiderivative(
            in, kkb_mul(g, kkb_summand_formula(c, &rest), product_to_sum(c, wave, other)));
    rest.front = c->one;
    kkb_coefficients front;
    const kkb_node *a = wave ? kkb_logarithmic_derivative(c, &rest, in.x) : kkb_not_found(c);
    if (!wave || !kkb_is_found(a) || kkb_depends_on(a, in.x) ||
        !kkb_coefficients_in(&front, c, term->front, in.x, KKB_MAX_UNIVARIATE_DEGREE))
        return kkb_not_found(c);
    const kkb_node *b = kkb_linear_slope(c, wave->args[0], in.x);
    const kkb_node *norm = kkb_add(g, kkb_raised(c, a, 2), kkb_raised(c, b, 2));
    const kkb_node *sine = wave->op == KKB_OP_SIN ? term->front : c->zero;
    const kkb_node *cosine = wave->op == KKB_OP_COS ? term->front : c->zero;
    const kkb_node *sums[] = {c->zero, c->zero};
    for (int i = 0; i <= front.degree; i++) {
        const kkb_node *s =
            kkb_div(g, kkb_add(g, kkb_mul(g, a, sine), kkb_mul(g, b, cosine)), norm);
        const kkb_node *t =
            kkb_div(g, kkb_sub(g, kkb_mul(g, a, cosine), kkb_mul(g, b, sine)), norm);
        sums[0] = kkb_reduce(c, kkb_add(g, sums[0], s));
        sums[1] = kkb_reduce(c, kkb_add(g, sums[1], t));
        sine = kkb_reduce(c, kkb_neg(g, kkb_slope_along(c, s, in.x)));
        cosine = kkb_reduce(c, kkb_neg(g, kkb_slope_along(c, t, in.x)));
    }
    return kkb_mul(g, kkb_summand_kernel(c, &rest),
                   kkb_add(g, kkb_times(g, sums[0], kkb_apply(g, KKB_OP_SIN, wave->args[0])),
                           kkb_times(g, sums[1], kkb_apply(g, KKB_OP_COS, wave->args[0]))));
}

static const kkb_node *by_parts(guess in, const kkb_summand *term)
{
    kkb_closing *c = in.c;
    kkb_graph *g = c->graph;
    kkb_summand rest = *term;
    const kkb_node *u = take_base(in, &rest, has_algebraic_slope, true);
    const kkb_node *v = u ? antiderivative(in, kkb_summand_formula(c, &rest)) : kkb_not_found(c);
    if (!u || !kkb_is_found(v))
        return v;
    return kkb_sub(g, kkb_mul(g, u, v),
                   antiderivative(in, kkb_mul(g, v, kkb_slope_along(c, u, in.x))));
}

/* The integrand in t = u(x), if u' divides it, or u is a root of something linear. */
static const kkb_node *substituted(guess in, const kkb_node *node, const kkb_node *u,
                                   const kkb_node *t)
{
    kkb_closing *c = in.c;
    kkb_graph *g = c->graph;
    const kkb_node *x = kkb_not_found(c);
    if (u->op == KKB_OP_ROOT)
        x = kkb_linear_root(c, kkb_sub(g, u->args[0], kkb_raised(c, t, u->tag)), in.x);
    if (kkb_is_found(x))
        return kkb_mul(g, kkb_at(c, kkb_at(c, node, u, t), in.x, x), kkb_slope_along(c, x, t));
    const kkb_node *slope = kkb_slope_along(c, u, in.x);
    if (!kkb_depends_on(slope, in.x))
        return x;
    node = kkb_reduce(c, kkb_at(c, kkb_div(g, node, slope), u, t));
    return kkb_depends_on(node, in.x) ? x : node;
}

static const kkb_node *by_substitution(guess in, const kkb_node *node)
{
    kkb_closing *c = in.c;
    guess inner = {c, kkb_new_variable(c), in.depth};
    kkb_nodes parts = {0};
    const kkb_node *found = kkb_not_found(c);
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = parts.count; i-- > 0 && !kkb_is_found(found);) {
        const kkb_node *u = parts.items[i];
        if (kkb_depends_on(u, in.x) && kkb_closing_step(c))
            found = kkb_at(c, antiderivative(inner, substituted(in, node, u, inner.x)), inner.x, u);
    }
    kkb_nodes_clear(&parts);
    return found;
}

static const kkb_node *of_term_by_substitution(guess in, const kkb_summand *term)
{
    return by_substitution(in, kkb_summand_formula(in.c, term));
}

static const kkb_node *of_term(guess in, const kkb_summand *term)
{
    static const kkb_node *(*const methods[])(guess, const kkb_summand *) = {
        of_hyperexponential, over_root, of_waves, of_term_by_substitution, by_parts};
    if (!term->count)
        return of_rational(in, term->front);
    const kkb_node *found = kkb_not_found(in.c);
    for (size_t i = 0; i < KKB_COUNT(methods) && !kkb_is_found(found); i++)
        found = methods[i](in, term);
    return found;
}

static const kkb_node *antiderivative(guess in, const kkb_node *node)
{
    kkb_closing *c = in.c;
    kkb_graph *g = c->graph;
    const kkb_node *const *u = node->args;
    if (!kkb_is_found(node) || !kkb_depends_on(node, in.x))
        return kkb_times(g, node, in.x);
    if (node->op == KKB_OP_MUL && !kkb_depends_on(u[0], in.x))
        return kkb_mul(g, u[0], antiderivative(in, u[1]));
    if (node->op == KKB_OP_POW && !kkb_depends_on(u[1], in.x) &&
        kkb_is_found(kkb_linear_root(c, u[0], in.x)))
        return kkb_div(g, of_power(c, u[0], u[1]), kkb_linear_slope(c, u[0], in.x));
    if (++in.depth > MAX_DEPTH || !kkb_closing_step(c))
        return kkb_not_found(c);
    kkb_summands terms;
    const kkb_node *sum = kkb_summands_in(&terms, c, node, in.x) ? c->zero : kkb_not_found(c);
    bool was_tried = terms.count == 1 && terms.items[0].count && kkb_is_found(sum);
    for (int i = 0; i < terms.count && kkb_is_found(sum); i++)
        sum = kkb_add(g, sum, of_term(in, &terms.items[i]));
    return kkb_is_found(sum) || was_tried ? sum : by_substitution(in, node);
}

const kkb_node *kkb_guess_antiderivative(kkb_closing *c, const kkb_node *node, const kkb_node *x)
{
    return antiderivative((guess){c, x, 0}, node);
}
