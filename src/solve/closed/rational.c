/* Sums and products of rational functions, by their linear factors. */
#include "solve/closed/summation.h"

const kkb_node *kkb_hurwitz_zeta(kkb_closing *c, const kkb_node *power, const kkb_node *start)
{
    kkb_graph *g = c->graph;
    const kkb_node *two = kkb_integer(g, 2);
    long twice;
    if (!kkb_is_small_integer(&twice, c, kkb_mul(g, two, start), 2L * KKB_MAX_OFFSET) || twice <= 0)
        return kkb_not_found(c);
    const kkb_node *sum = kkb_special(c, "zeta", power);
    if (twice % 2)
        sum = kkb_mul(g, kkb_plus(c, kkb_apply2(g, KKB_OP_POW, two, power), -1), sum);
    for (long j = twice - 2; j > 0; j -= 2)
        sum = kkb_sub(g, sum, kkb_apply2(g, KKB_OP_POW, kkb_div(g, two, kkb_integer(g, j)), power));
    return sum;
}

/* A linear factor as scale times u, where u is positive and has the slope 1 or -1. Over the range,
   u runs from before + 1 to last. */
typedef struct {
    const kkb_node *scale, *before, *last;
} run;

/* A short run of numbers has a rational value, which special functions would hide unless their
   arguments are small integers. */
static bool is_better_by_terms(kkb_summation *s, const kkb_node *before)
{
    enum { SHORT = 10000 };
    long n;
    return !s->is_infinite && kkb_number_of(before) &&
           !kkb_is_small_integer(&n, s->c, before, SHORT) &&
           kkb_is_small_integer(&n, s->c, kkb_sub(s->c->graph, s->hi, s->lo), SHORT);
}

static bool run_of(run *out, kkb_summation *s, const kkb_node *factor)
{
    kkb_closing *c = s->c;
    const kkb_node *slope = kkb_linear_slope(c, factor, s->k);
    const kkb_node *root = kkb_linear_root(c, factor, s->k);
    if (!kkb_is_found(root) || !kkb_proves(c, slope, KKB_NONZERO, NULL) ||
        !kkb_proves(c, root, KKB_ANY_SIGN, NULL))
        return false;
    const kkb_node *u = kkb_sub(c->graph, s->k, root);
    const kkb_node *ends[] = {s->lo, s->is_infinite ? s->lo : s->hi};
    bool rises = kkb_proves_for_terms(s, u, KKB_POSITIVE, 0);
    if (!rises) {
        /* For an empty range, both ends of the run are u at hi + 1. */
        u = kkb_neg(c->graph, u);
        if (s->is_infinite || !kkb_proves_for_terms(s, kkb_plus(c, u, 1), KKB_POSITIVE, 0) ||
            !kkb_proves(c, u, KKB_POSITIVE, kkb_integer_range(s, s->lo, s->hi)))
            return false;
    }
    *out = (run){rises ? slope : kkb_neg(c->graph, slope),
                 kkb_reduce(c, kkb_plus(c, kkb_at(c, u, s->k, ends[!rises]), -1)),
                 kkb_reduce(c, kkb_at(c, u, s->k, ends[rises]))};
    return !is_better_by_terms(s, out->before);
}

/* In a series each simple pole leaves out a multiple of log(hi), which it adds to `growth`. */
static const kkb_node *sum_at_pole(kkb_summation *s, const kkb_summand *part,
                                   const kkb_node **growth)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    long power = -part->exponents[0];
    run r;
    if ((power > 1 && !s->is_infinite) || !run_of(&r, s, part->bases[0]) ||
        !kkb_proves(c, part->front, KKB_ANY_SIGN, NULL))
        return kkb_not_found(c);
    const kkb_node *weight = kkb_reduce(c, kkb_div(g, part->front, kkb_raised(c, r.scale, power)));
    if (power > 1)
        return kkb_mul(g, weight,
                       kkb_hurwitz_zeta(c, kkb_integer(g, power), kkb_plus(c, r.before, 1)));
    if (s->is_infinite)
        *growth = kkb_add(g, *growth, weight);
    const kkb_node *last = s->is_infinite ? c->zero : kkb_special(c, "harmonic", r.last);
    const kkb_node *before = r.before == c->zero ? c->zero : kkb_special(c, "harmonic", r.before);
    return kkb_mul(g, weight, kkb_sub(g, last, before));
}

const kkb_node *kkb_sum_of_rational(kkb_summation *s, const kkb_node *node)
{
    kkb_closing *c = s->c;
    const kkb_node *sum = kkb_hypergeometric_sum(s, &(kkb_summand){.front = node});
    if (kkb_is_found(sum))
        return sum;
    kkb_summands parts;
    const kkb_node *whole = kkb_partial_fractions(&parts, c, node, s->k);
    if (!parts.count || (s->is_infinite && whole != c->zero))
        return kkb_not_found(c);
    const kkb_node *growth = c->zero;
    sum = whole == c->zero ? whole : kkb_hypergeometric_sum(s, &(kkb_summand){.front = whole});
    for (int i = 0; i < parts.count && kkb_is_found(sum); i++)
        sum = kkb_add(c->graph, sum, sum_at_pole(s, &parts.items[i], &growth));
    return kkb_reduce(c, growth) == c->zero ? sum : kkb_not_found(c);
}

static const kkb_node *product_of_run(kkb_closing *c, const run *r)
{
    const kkb_node *last = kkb_special(c, "factorial", r->last);
    if (r->before == c->zero || r->before == c->one)
        return last;
    return kkb_div(c->graph, last, kkb_special(c, "factorial", r->before));
}

/* Of a polynomial with linear factors, apart from a constant factor, which goes to `scale`. */
static const kkb_node *product_of_polynomial(kkb_summation *s, const kkb_node *node,
                                             const kkb_node **scale)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    kkb_nodes factors = {0};
    const kkb_node *product = kkb_factors_in(&factors, c, node, s->k) ? c->one : kkb_not_found(c);
    for (size_t i = 0; i < factors.count && kkb_is_found(product); i++) {
        run r;
        bool is_run = !s->is_infinite && run_of(&r, s, factors.items[i]);
        product = is_run ? kkb_mul(g, product, product_of_run(c, &r)) : kkb_not_found(c);
        node = is_run ? kkb_div(g, kkb_mul(g, node, r.scale), factors.items[i]) : node;
    }
    kkb_nodes_clear(&factors);
    *scale = kkb_reduce(c, node);
    return product;
}

const kkb_node *kkb_product_of_rational(kkb_summation *s, const kkb_node *node)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    kkb_ratio r = kkb_lowest_terms(c, node);
    const kkb_node *f = kkb_take_shifts(c, &r, s->k);
    r = (kkb_ratio){r.den, r.num};
    f = kkb_reduce(c, kkb_div(g, f, kkb_take_shifts(c, &r, s->k)));
    /* The term is now f(k + 1)/f(k) times r.den/r.num. */
    kkb_ratio scale;
    const kkb_node *product = kkb_div(g, product_of_polynomial(s, r.den, &scale.num),
                                      product_of_polynomial(s, r.num, &scale.den));
    const kkb_node *base = kkb_reduce(c, kkb_div(g, scale.num, scale.den));
    if (!kkb_is_found(product) || kkb_depends_on(base, s->k) ||
        (s->is_infinite && base != c->one) || !kkb_proves(c, base, KKB_ANY_SIGN, NULL) ||
        !kkb_proves_for_terms(s, f, KKB_NONZERO, 1))
        return kkb_not_found(c);
    const kkb_node *last = s->is_infinite ? kkb_limit_at(c, f, s->k, s->hi, 0)
                                          : kkb_at(c, f, s->k, kkb_plus(c, s->hi, 1));
    product = kkb_mul(g, product, kkb_reduce(c, kkb_div(g, last, kkb_at(c, f, s->k, s->lo))));
    /* An infinite product that tends to zero is said to diverge. */
    if (s->is_infinite && !kkb_proves(c, product, KKB_NONZERO, NULL))
        return kkb_not_found(c);
    if (base == c->one)
        return product;
    const kkb_node *length = kkb_plus(c, kkb_sub(g, s->hi, s->lo), 1);
    return kkb_mul(g, kkb_apply2(g, KKB_OP_POW, base, length), product);
}
