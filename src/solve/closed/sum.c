/* Sums and products: the range, and the parts of the term that go to each method. */
#include "solve/closed/sum.h"

#include "solve/algebra/normal.h"
#include "solve/closed/summation.h"

enum { MAX_PAIRED = 8, MAX_PAIR_SHIFT = 3 };

/* Adds the summands of `scale` times the node, with constant factors multiplied in. */
static void add_summands(kkb_nodes *out, kkb_summation *s, const kkb_node *scale,
                         const kkb_node *node)
{
    kkb_graph *g = s->c->graph;
    const kkb_node *const *x = node->args;
    kkb_op op = out->count < MAX_PAIRED && kkb_depends_on(node, s->k) ? node->op : KKB_OP_NUMBER;
    if (op == KKB_OP_ADD || op == KKB_OP_SUB) {
        add_summands(out, s, scale, x[0]);
        add_summands(out, s, op == KKB_OP_SUB ? kkb_neg(g, scale) : scale, x[1]);
    } else if (op == KKB_OP_NEG) {
        add_summands(out, s, kkb_neg(g, scale), x[0]);
    } else if (op == KKB_OP_MUL && !kkb_depends_on(x[0], s->k)) {
        add_summands(out, s, kkb_mul(g, scale, x[0]), x[1]);
    } else if ((op == KKB_OP_MUL || op == KKB_OP_DIV) && !kkb_depends_on(x[1], s->k)) {
        add_summands(out, s, kkb_apply2(g, op, scale, x[1]), x[0]);
    } else {
        kkb_nodes_push(out, kkb_mul(g, scale, node));
    }
}

/* The sum of f + other, if `other` is -f a few steps on. */
static const kkb_node *sum_of_pair(kkb_summation *s, const kkb_node *f, const kkb_node *other)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    for (long n = 1; n <= MAX_PAIR_SHIFT && kkb_depends_on(f, s->k); n++) {
        const kkb_node *gap = kkb_add(g, kkb_shifted(c, f, s->k, n), other);
        if (kkb_reduce(c, kkb_with_normal_arguments(g, &c->budget, gap)) != c->zero)
            continue;
        /* The difference of `window` is f(k + n) - f(k). */
        const kkb_node *window = kkb_first_terms(s, f, s->k, n);
        if (!kkb_proves_for_terms(s, window, KKB_ANY_SIGN, 1))
            break;
        const kkb_node *last = s->is_infinite ? kkb_limit_at(c, window, s->k, s->hi, 0)
                                              : kkb_at(c, window, s->k, kkb_plus(c, s->hi, 1));
        return kkb_sub(g, kkb_at(c, window, s->k, s->lo), last);
    }
    return kkb_not_found(c);
}

/* Sums the summands that telescope in pairs, and leaves the others in `node`. */
static const kkb_node *take_pairs(kkb_summation *s, const kkb_node **node)
{
    kkb_closing *c = s->c;
    kkb_nodes parts = {0};
    const kkb_node *sum = c->zero;
    add_summands(&parts, s, c->one, *node);
    for (size_t i = 0; i < parts.count && parts.count <= MAX_PAIRED; i++) {
        for (size_t j = 0; j < parts.count; j++) {
            if (i == j || !kkb_depends_on(parts.items[j], s->k))
                continue;
            const kkb_node *pair = sum_of_pair(s, parts.items[i], parts.items[j]);
            if (kkb_is_found(pair)) {
                sum = kkb_add(c->graph, sum, pair);
                parts.items[i] = parts.items[j] = c->zero;
            }
        }
    }
    *node = c->zero;
    for (size_t i = 0; i < parts.count; i++)
        *node = kkb_add(c->graph, *node, parts.items[i]);
    kkb_nodes_clear(&parts);
    return sum;
}

/* Summation by parts, for a rational function that telescopes times harmonic(u). */
static const kkb_node *sum_with_harmonic(kkb_summation *s, const kkb_summand *term)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    const kkb_node *u = term->bases[0]->args[0];
    const kkb_node *y = kkb_gosper(c, (kkb_ratio){c->one, c->one}, term->front, s->k);
    const kkb_node *whole = kkb_mul(g, y, term->bases[0]);
    if (s->is_infinite || kkb_linear_slope(c, u, s->k) != c->one ||
        !kkb_proves_for_terms(s, whole, KKB_ANY_SIGN, 1) ||
        !kkb_proves_for_terms(s, kkb_plus(c, u, 1), KKB_POSITIVE, 0))
        return kkb_not_found(c);
    const kkb_node *rest = kkb_div(g, kkb_shifted(c, y, s->k, 1), kkb_plus(c, u, 1));
    const kkb_node *ends =
        kkb_sub(g, kkb_at(c, whole, s->k, kkb_plus(c, s->hi, 1)), kkb_at(c, whole, s->k, s->lo));
    return kkb_sub(g, ends, kkb_sum_of_rational(s, kkb_reduce(c, rest)));
}

static const kkb_node *sum_of_logarithms(kkb_summation *s, const kkb_summand *term)
{
    kkb_closing *c = s->c;
    if (kkb_depends_on(term->front, s->k) || !kkb_proves(c, term->front, KKB_ANY_SIGN, NULL))
        return kkb_not_found(c);
    const kkb_node *product = kkb_product_of_rational(s, term->bases[0]->args[0]);
    if (s->is_infinite && !kkb_proves(c, product, KKB_POSITIVE, NULL))
        return kkb_not_found(c);
    return kkb_mul(c->graph, term->front, kkb_apply(c->graph, KKB_OP_LOG, product));
}

static const kkb_node *sum_of_term(kkb_summation *s, const kkb_summand *term)
{
    if (!term->count)
        return kkb_sum_of_rational(s, term->front);
    bool is_lone = term->count == 1 && term->exponents[0] == 1;
    if (is_lone && kkb_is_special(term->bases[0], "harmonic"))
        return sum_with_harmonic(s, term);
    if (is_lone && term->bases[0]->op == KKB_OP_LOG)
        return sum_of_logarithms(s, term);
    bool needs_terms = s->needs_terms;
    const kkb_node *sum = kkb_classical_sum(s, term);
    if (kkb_is_found(sum))
        return sum;
    s->needs_terms = needs_terms;
    return kkb_hypergeometric_sum(s, term);
}

/* A series is split only into series that converge. */
static const kkb_node *sum_of(kkb_summation *s, const kkb_node *node)
{
    kkb_summands terms;
    const kkb_node *sum = take_pairs(s, &node);
    if (!kkb_summands_in(&terms, s->c, node, s->k))
        return kkb_not_found(s->c);
    for (int i = 0; i < terms.count && kkb_is_found(sum); i++)
        sum = kkb_add(s->c->graph, sum, sum_of_term(s, &terms.items[i]));
    return sum;
}

static const kkb_node *product_of(kkb_summation *s, const kkb_node *node);

static const kkb_node *product_of_power(kkb_summation *s, const kkb_node *base,
                                        const kkb_node *exponent)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    if (!kkb_depends_on(base, s->k)) {
        /* Any other base is raised only to integers, or to none that is negative. */
        s->needs_terms |= !kkb_proves(c, base, KKB_POSITIVE, NULL);
        return kkb_apply2(g, KKB_OP_POW, base, sum_of(s, exponent));
    }
    if (kkb_depends_on(exponent, s->k) || !kkb_proves(c, exponent, KKB_ANY_SIGN, NULL))
        return kkb_not_found(c);
    return kkb_apply2(g, KKB_OP_POW, product_of(s, base), exponent);
}

static const kkb_node *product_of(kkb_summation *s, const kkb_node *node)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    const kkb_node *const *x = node->args;
    kkb_summands terms;
    if (!kkb_closing_step(c) || !kkb_summands_in(&terms, c, node, s->k) || terms.count > 1)
        return kkb_not_found(c);
    if (!terms.count || !terms.items[0].count)
        return kkb_product_of_rational(s, node);
    if (node->op == KKB_OP_EXP)
        return kkb_apply(g, KKB_OP_EXP, sum_of(s, x[0]));
    /* Parts of an infinite product may tend to zero or to infinity. */
    if (s->is_infinite)
        return kkb_not_found(c);
    const kkb_summand *term = &terms.items[0];
    if (term->bases[0] == node && node->op == KKB_OP_POW)
        return product_of_power(s, x[0], x[1]);
    if (term->bases[0] == node)
        return node->op == KKB_OP_ROOT
                   ? kkb_rebuild(g, node, (const kkb_node *[]){product_of(s, x[0])})
                   : kkb_not_found(c);
    const kkb_node *product = kkb_product_of_rational(s, term->front);
    for (int i = 0; i < term->count; i++)
        product =
            kkb_mul(g, product, kkb_raised(c, product_of(s, term->bases[i]), term->exponents[i]));
    return product;
}

/* For a finite lower end. */
static const kkb_node *from_below(kkb_closing *c, kkb_op op, kkb_opened parts)
{
    kkb_summation s = {c,    parts.variable, parts.lo, parts.hi, parts.hi->op == KKB_OP_INFINITY,
                       false};
    const kkb_node *empty = op == KKB_OP_SUM ? c->zero : c->one;
    const kkb_node *range = kkb_integer_range(&s, s.lo, s.hi);
    const kkb_node *span = s.is_infinite ? c->one : kkb_reduce(c, kkb_sub(c->graph, s.hi, s.lo));
    if (span->op == KKB_OP_NUMBER && kkb_proves(c, span, KKB_NEGATIVE, NULL))
        return empty;
    const kkb_node *body = kkb_without_switches(c, parts.body, range);
    const kkb_node *value = (op == KKB_OP_SUM ? sum_of : product_of)(&s, body);
    if (!kkb_is_found(value) || !kkb_proves(c, body, KKB_ANY_SIGN, range))
        return kkb_not_found(c);
    if (kkb_proves(c, kkb_plus(c, span, !s.needs_terms), KKB_NONNEGATIVE, NULL))
        return value;
    return kkb_if(c->graph, span, KKB_NONNEGATIVE, value, empty);
}

const kkb_node *kkb_closed_sum(kkb_closing *c, kkb_op op, kkb_opened parts)
{
    kkb_graph *g = c->graph;
    bool is_open_below = parts.lo->op == KKB_OP_INFINITY;
    bool is_open_above = parts.hi->op == KKB_OP_INFINITY;
    if ((is_open_below && parts.lo->tag > 0) || (is_open_above && parts.hi->tag < 0))
        return kkb_not_found(c);
    if (!is_open_below)
        return from_below(c, op, parts);
    kkb_opened mirrored = {kkb_body_at(g, &parts, kkb_neg(g, parts.variable)), parts.variable,
                           is_open_above ? c->one : kkb_neg(g, parts.hi),
                           kkb_leaf(g, KKB_OP_INFINITY, 1)};
    const kkb_node *value = from_below(c, op, mirrored);
    parts.lo = c->zero;
    return is_open_above
               ? (op == KKB_OP_SUM ? kkb_add : kkb_mul)(g, value, from_below(c, op, parts))
               : value;
}
