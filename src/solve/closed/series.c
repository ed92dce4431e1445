/* The sums that do not telescope, but have a name. */
#include "base/memory.h"
#include "solve/closed/summation.h"
#include "solve/laws/laws.h"

/* Newton's series: p(k) is the sum of of[m] (k - first)(k - first - 1)..., with m factors. */
static bool newton_series(kkb_coefficients *out, kkb_summation *s, const kkb_node *p,
                          const kkb_node *first)
{
    kkb_closing *c = s->c;
    if (!kkb_coefficients_in(out, c, p, s->k, KKB_MAX_UNIVARIATE_DEGREE))
        return false;
    p = kkb_reduce(c, p);
    for (int m = 0; m <= out->degree; m++) {
        out->of[m] = kkb_reduce(c, kkb_at(c, p, s->k, first));
        p = kkb_sub(c->graph, kkb_shifted(c, p, s->k, 1), p);
        p = kkb_reduce(c, kkb_div(c->graph, p, kkb_integer(c->graph, m + 1)));
    }
    return true;
}

/* A power series in x, of which a sum takes the terms from x^skipped on. */
typedef struct {
    const kkb_node *x;
    long skipped;
    const kkb_node *tail;   /* the sum of those terms */
    const kkb_node *weight; /* of x^skipped in the kernel, which is a multiple of it at k = lo */
} power_series;

/* The multiple is the kernel's value at x^0, if its recurrence reaches back so far. `common` must
   not vanish where that is used. */
static const kkb_node *scaled(kkb_summation *s, const power_series *p, const kkb_node *kernel,
                              const kkb_node *common, const kkb_node *front)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    const kkb_node *start = kkb_plus(c, s->lo, -p->skipped);
    const kkb_node *probe = kkb_div(g, kernel, common);
    if (kkb_proves(c, probe, KKB_ANY_SIGN, kkb_integer_range(s, start, s->hi)))
        return kkb_mul(g, kkb_at(c, kernel, s->k, start), p->tail);
    if (!kkb_proves_past_end(s, probe, KKB_ANY_SIGN))
        return kkb_not_found(c);
    const kkb_node *first = kkb_at(c, kernel, s->k, s->lo);
    const kkb_node *sum = kkb_div(g, kkb_mul(g, first, p->tail),
                                  kkb_mul(g, p->weight, kkb_raised(c, p->x, p->skipped)));
    if (kkb_proves(c, p->x, KKB_NONZERO, NULL))
        return sum;
    return kkb_if(g, p->x, KKB_NONZERO, sum, kkb_mul(g, kkb_at(c, front, s->k, s->lo), first));
}

/* A polynomial times a kernel with the ratio x/(j + 1), where j - k is constant. */
static const kkb_node *exponential_series(kkb_summation *s, const kkb_summand *term,
                                          kkb_ratio ratio)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    kkb_ratio front = kkb_lowest_terms(c, term->front);
    const kkb_node *below = kkb_mul(g, ratio.den, kkb_shifted(c, front.den, s->k, 1));
    ratio = kkb_lowest_terms(c, kkb_div(g, kkb_mul(g, ratio.num, front.den), below));
    const kkb_node *start = kkb_plus(c, kkb_linear_root(c, ratio.den, s->k), 1);
    const kkb_node *x = kkb_div(g, ratio.num, kkb_linear_slope(c, ratio.den, s->k));
    power_series p = {.x = kkb_reduce(c, x), .tail = c->zero, .weight = c->one};
    kkb_coefficients d;
    if (!kkb_is_small_integer(&p.skipped, c, kkb_sub(g, s->lo, start), KKB_MAX_OFFSET) ||
        p.skipped < 0 || kkb_depends_on(x, s->k) || !kkb_proves(c, x, KKB_ANY_SIGN, NULL) ||
        !newton_series(&d, s, front.num, start))
        return kkb_not_found(c);
    for (int m = d.degree; m >= 0; m--)
        p.tail = kkb_add(g, kkb_times(g, p.tail, p.x), d.of[m]);
    p.tail = kkb_mul(g, p.tail, kkb_apply(g, KKB_OP_EXP, p.x));
    for (long j = 0; j < p.skipped; j++) {
        const kkb_node *value = kkb_at(c, front.num, s->k, kkb_plus(c, start, j));
        p.tail = kkb_sub(g, p.tail, kkb_mul(g, kkb_mul(g, value, p.weight), kkb_raised(c, p.x, j)));
        p.weight = kkb_div(g, p.weight, kkb_integer(g, j + 1));
    }
    return scaled(s, &p, kkb_div(g, kkb_summand_kernel(c, term), front.den),
                  kkb_reduce(c, kkb_div(g, below, ratio.den)), front.num);
}

/* A geometric kernel with the ratio x, times a partial fraction. */
static const kkb_node *logarithmic_series(kkb_summation *s, const kkb_summand *part,
                                          const kkb_node *kernel, const kkb_node *x)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    const kkb_node *rest = kkb_sub(g, c->one, x);
    const kkb_node *root = kkb_linear_root(c, part->bases[0], s->k);
    const kkb_node *front = kkb_div(g, part->front, kkb_linear_slope(c, part->bases[0], s->k));
    power_series p = {x, 0, kkb_neg(g, kkb_apply(g, KKB_OP_LOG, rest)), c->one};
    if (part->exponents[0] != -1 ||
        !kkb_is_small_integer(&p.skipped, c, kkb_sub(g, s->lo, root), KKB_MAX_OFFSET) ||
        p.skipped < 1 || !kkb_proves(c, rest, KKB_POSITIVE, NULL) ||
        !kkb_proves(c, kkb_plus(c, x, 1), KKB_NONNEGATIVE, NULL) ||
        !kkb_proves(c, front, KKB_ANY_SIGN, NULL))
        return kkb_not_found(c);
    for (long j = 1; j < p.skipped; j++)
        p.tail = kkb_sub(g, p.tail, kkb_div(g, kkb_raised(c, x, j), kkb_integer(g, j)));
    return kkb_mul(g, front, scaled(s, &p, kernel, c->one, kkb_integer_power(g, p.skipped, -1)));
}

/* Its terms tend to zero, so they may be taken in pairs. */
static const kkb_node *alternating_series(kkb_summation *s, const kkb_node *front,
                                          const kkb_node *kernel)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    const kkb_node *pair = kkb_sub(g, front, kkb_shifted(c, front, s->k, 1));
    const kkb_node *index = kkb_add(g, s->lo, kkb_mul(g, kkb_integer(g, 2), s->k));
    kkb_summation pairs = {c, s->k, c->zero, s->hi, true, false};
    return kkb_mul(g, kkb_at(c, kernel, s->k, s->lo),
                   kkb_sum_of_rational(&pairs, kkb_reduce(c, kkb_at(c, pair, s->k, index))));
}

static const kkb_node *over_geometric(kkb_summation *s, const kkb_summand *term, kkb_ratio ratio)
{
    kkb_closing *c = s->c;
    const kkb_node *x = kkb_reduce(c, kkb_div(c->graph, ratio.num, ratio.den));
    const kkb_node *kernel = kkb_summand_kernel(c, term);
    kkb_summands parts;
    kkb_summand whole = *term;
    whole.front = kkb_partial_fractions(&parts, c, term->front, s->k);
    if (!parts.count || !kkb_proves(c, ratio.den, KKB_NONZERO, NULL))
        return kkb_not_found(c);
    const kkb_node *sum = whole.front == c->zero ? c->zero : kkb_hypergeometric_sum(s, &whole);
    for (int i = 0; i < parts.count && kkb_is_found(sum); i++) {
        const kkb_node *part = logarithmic_series(s, &parts.items[i], kernel, x);
        const kkb_node *front = kkb_summand_formula(c, &parts.items[i]);
        if (!kkb_is_found(part) && kkb_is_integer(x, -1) &&
            kkb_proves_past_end(s, front, KKB_ANY_SIGN))
            part = alternating_series(s, front, kernel);
        sum = kkb_add(c->graph, sum, part);
    }
    return sum;
}

/* The logarithmic derivative suggests a power of k - root, and the laws confirm it. */
static const kkb_node *zeta_series(kkb_summation *s, const kkb_summand *term)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    kkb_ratio slope = kkb_lowest_terms(c, kkb_logarithmic_derivative(c, term, s->k));
    const kkb_node *u = kkb_sub(g, s->k, kkb_linear_root(c, slope.den, s->k));
    const kkb_node *power =
        kkb_reduce(c, kkb_div(g, kkb_neg(g, slope.num), kkb_linear_slope(c, slope.den, s->k)));
    const kkb_node *sum = kkb_hurwitz_zeta(c, power, kkb_at(c, u, s->k, s->lo));
    const kkb_node *flat =
        kkb_mul(g, kkb_summand_formula(c, term), kkb_apply2(g, KKB_OP_POW, u, power));
    const kkb_node *scale = kkb_at(c, flat, s->k, s->lo);
    if (!kkb_is_found(sum) || kkb_depends_on(power, s->k) ||
        !kkb_proves(c, kkb_plus(c, power, -1), KKB_POSITIVE, NULL) ||
        !kkb_proves_past_end(s, u, KKB_POSITIVE) ||
        !kkb_vanishes(c, kkb_sub(g, flat, scale), kkb_integer_range(s, s->lo, s->hi)))
        return kkb_not_found(c);
    return kkb_mul(g, scale, sum);
}

/* front(k) binomial(n, k - start) scale a^(k - start) b^(n - k + start), for a natural n. */
typedef struct {
    const kkb_node *front, *n, *start, *scale, *a, *b;
    const kkb_node *choose, *powers; /* the two parts of the kernel */
} binomial_term;

static bool find_binomial(binomial_term *out, kkb_summation *s, const kkb_summand *term, int place)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    const kkb_node *choose = term->bases[place];
    const kkb_node *n = choose->args[0];
    const kkb_node *j = choose->args[1];
    if (kkb_is_integer(kkb_linear_slope(c, j, s->k), -1))
        j = kkb_sub(g, n, j);
    if (kkb_depends_on(n, s->k) || kkb_linear_slope(c, j, s->k) != c->one ||
        !kkb_is_integer_on(n, &c->domains) || !kkb_proves(c, n, KKB_NONNEGATIVE, NULL))
        return false;
    const kkb_node *front = term->front;
    /* binomial(n, j)/(j + 1) is binomial(n + 1, j + 1)/(n + 1). */
    for (int i = 0; i < 4 && kkb_depends_on(kkb_lowest_terms(c, front).den, s->k); i++) {
        n = kkb_plus(c, n, 1);
        j = kkb_plus(c, j, 1);
        front = kkb_reduce(c, kkb_div(g, kkb_mul(g, front, j), n));
    }
    choose = kkb_rebuild(g, choose, (const kkb_node *[]){n, j});
    *out = (binomial_term){front,  n,     kkb_linear_root(c, j, s->k), c->one, c->one, c->one,
                           choose, c->one};
    return true;
}

/* Each power is taken at the end where its exponent starts from, so that its base may be zero. */
static void add_power(binomial_term *t, kkb_summation *s, const kkb_summand *power)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    kkb_ratio ratio = kkb_kernel_ratio(c, power, s->k);
    const kkb_node *value = kkb_summand_kernel(c, power);
    const kkb_node *end = ratio.den == c->one ? t->start : kkb_add(g, t->start, t->n);
    bool is_geometric = (ratio.num == c->one || ratio.den == c->one) &&
                        !kkb_depends_on(kkb_add(g, ratio.num, ratio.den), s->k);
    t->scale = is_geometric ? kkb_mul(g, t->scale, kkb_at(c, value, s->k, end)) : kkb_not_found(c);
    t->a = kkb_mul(g, t->a, ratio.num);
    t->b = kkb_mul(g, t->b, ratio.den);
    t->powers = kkb_mul(g, t->powers, value);
}

/* The sum over all k. The m-th falling power of k - start takes m factors out of (a + b)^n. */
static const kkb_node *binomial_theorem(kkb_summation *s, const binomial_term *t)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    kkb_coefficients d;
    if (!newton_series(&d, s, t->front, t->start))
        return kkb_not_found(c);
    const kkb_node *base = kkb_reduce(c, kkb_add(g, t->a, t->b));
    const kkb_node *sum = c->zero;
    const kkb_node *taken = t->scale;
    for (int m = 0; m <= d.degree; m++) {
        const kkb_node *left = kkb_plus(c, t->n, -m);
        const kkb_node *power = base == c->one ? base : kkb_apply2(g, KKB_OP_POW, base, left);
        sum = kkb_add(g, sum, kkb_times(g, d.of[m], kkb_mul(g, taken, power)));
        taken = kkb_mul(g, kkb_mul(g, taken, left), t->a);
    }
    return sum;
}

/* How many terms lie between two ends, if they are few. */
static bool count_missing(long *out, kkb_closing *c, const kkb_node *gap)
{
    bool is_few = kkb_is_small_integer(out, c, gap, KKB_MAX_OFFSET);
    *out = KKB_MAX(*out, 0);
    return is_few;
}

static const kkb_node *binomial_sum(kkb_summation *s, const kkb_summand *term, int place)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    binomial_term t;
    long head;
    long tail = 0;
    if (!find_binomial(&t, s, term, place) || !count_missing(&head, c, kkb_sub(g, s->lo, t.start)))
        return kkb_not_found(c);
    for (int i = 0; i < term->count; i++)
        if (i != place)
            add_power(&t, s, &(kkb_summand){c->one, 1, {term->bases[i]}, {term->exponents[i]}});
    const kkb_node *end = kkb_add(g, t.start, t.n);
    const kkb_node *gap = s->is_infinite ? c->zero : kkb_sub(g, end, s->hi);
    if (!kkb_is_found(t.scale) ||
        !(count_missing(&tail, c, gap) || kkb_proves(c, gap, KKB_NONPOSITIVE, NULL)) ||
        !kkb_proves(c, t.powers, KKB_ANY_SIGN, kkb_integer_range(s, t.start, end)))
        return kkb_not_found(c);
    const kkb_node *whole = kkb_mul(g, t.front, kkb_mul(g, t.choose, t.powers));
    const kkb_node *missing = kkb_add(g, kkb_first_terms(s, whole, t.start, head),
                                      kkb_first_terms(s, whole, kkb_plus(c, end, 1 - tail), tail));
    const kkb_node *sum = kkb_sub(g, binomial_theorem(s, &t), missing);
    return kkb_proves(c, sum, KKB_ANY_SIGN, NULL) ? sum : kkb_not_found(c);
}

const kkb_node *kkb_classical_sum(kkb_summation *s, const kkb_summand *term)
{
    kkb_closing *c = s->c;
    for (int i = 0; i < term->count; i++)
        if (kkb_is_special(term->bases[i], "binomial") && term->exponents[i] == 1)
            return binomial_sum(s, term, i);
    if (!s->is_infinite)
        return kkb_not_found(c);
    kkb_ratio ratio = kkb_kernel_ratio(c, term, s->k);
    if (!kkb_is_found(ratio.num))
        return zeta_series(s, term);
    bool is_geometric = !kkb_depends_on(kkb_add(c->graph, ratio.num, ratio.den), s->k);
    return (is_geometric ? over_geometric : exponential_series)(s, term, ratio);
}
