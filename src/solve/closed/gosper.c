/* Gosper's algorithm. It only proposes: a sum rests on the difference of what it finds. */
#include <stdlib.h>

#include "solve/closed/summation.h"

enum { MAX_SLOPE = 8, MAX_SHIFT = 8 };

static kkb_ratio no_ratio(const kkb_closing *c)
{
    return (kkb_ratio){kkb_not_found(c), kkb_not_found(c)};
}

/* x times y^n. */
static kkb_ratio times_power(kkb_closing *c, kkb_ratio x, kkb_ratio y, long n)
{
    return (kkb_ratio){kkb_mul(c->graph, x.num, kkb_raised(c, n < 0 ? y.den : y.num, labs(n))),
                       kkb_mul(c->graph, x.den, kkb_raised(c, n < 0 ? y.num : y.den, labs(n)))};
}

static kkb_ratio ratio_of_factorial(kkb_closing *c, const kkb_node *u, const kkb_node *k)
{
    long slope;
    if (!kkb_is_small_integer(&slope, c, kkb_linear_slope(c, u, k), MAX_SLOPE))
        return no_ratio(c);
    const kkb_node *product = c->one;
    for (long i = 0; i < labs(slope); i++)
        product = kkb_mul(c->graph, product, kkb_plus(c, u, slope > 0 ? i + 1 : -i));
    return slope > 0 ? (kkb_ratio){product, c->one} : (kkb_ratio){c->one, product};
}

/* A whole slope needs no condition, since 0^0 is 1. */
static kkb_ratio ratio_of_power(kkb_closing *c, const kkb_node *base, const kkb_node *slope)
{
    long n;
    if (kkb_is_small_integer(&n, c, slope, MAX_SLOPE))
        return times_power(c, (kkb_ratio){c->one, c->one}, (kkb_ratio){base, c->one}, n);
    if (!kkb_is_found(slope) || !kkb_proves(c, base, KKB_POSITIVE, NULL))
        return no_ratio(c);
    return (kkb_ratio){kkb_apply2(c->graph, KKB_OP_POW, base, slope), c->one};
}

static kkb_ratio ratio_of_base(kkb_closing *c, const kkb_node *node, const kkb_node *k)
{
    const kkb_node *const *x = node->args;
    if (node->op == KKB_OP_EXP)
        return (kkb_ratio){kkb_apply(c->graph, KKB_OP_EXP, kkb_linear_slope(c, x[0], k)), c->one};
    if (node->op == KKB_OP_POW && !kkb_depends_on(x[0], k))
        return ratio_of_power(c, x[0], kkb_linear_slope(c, x[1], k));
    if (kkb_is_special(node, "factorial"))
        return ratio_of_factorial(c, x[0], k);
    if (kkb_is_special(node, "Gamma"))
        return ratio_of_factorial(c, kkb_plus(c, x[0], -1), k);
    if (!kkb_is_special(node, "binomial"))
        return no_ratio(c);
    /* With no division in it, the relation also holds where a factorial has a pole. */
    kkb_ratio r =
        times_power(c, ratio_of_factorial(c, x[0], k), ratio_of_factorial(c, x[1], k), -1);
    return times_power(c, r, ratio_of_factorial(c, kkb_sub(c->graph, x[0], x[1]), k), -1);
}

kkb_ratio kkb_kernel_ratio(kkb_closing *c, const kkb_summand *term, const kkb_node *k)
{
    kkb_ratio r = {c->one, c->one};
    for (int i = 0; i < term->count; i++)
        r = times_power(c, r, ratio_of_base(c, term->bases[i], k), term->exponents[i]);
    return kkb_is_found(r.num) && kkb_is_found(r.den) ? r : no_ratio(c);
}

const kkb_node *kkb_take_shifts(kkb_closing *c, kkb_ratio *ratio, const kkb_node *k)
{
    kkb_graph *g = c->graph;
    const kkb_node *f = c->one;
    for (long j = 0;
         j <= MAX_SHIFT && kkb_depends_on(ratio->num, k) && kkb_depends_on(ratio->den, k); j++) {
        const kkb_node *rest =
            kkb_lowest_terms(c, kkb_div(g, ratio->num, kkb_shifted(c, ratio->den, k, j))).num;
        const kkb_node *common = kkb_reduce(c, kkb_div(g, ratio->num, rest));
        if (!kkb_depends_on(common, k))
            continue;
        ratio->num = rest;
        ratio->den = kkb_reduce(c, kkb_div(g, ratio->den, kkb_shifted(c, common, k, -j)));
        for (long i = 1; i <= j; i++)
            f = kkb_mul(g, f, kkb_shifted(c, common, k, -i));
    }
    return f;
}

const kkb_node *kkb_gosper(kkb_closing *c, kkb_ratio ratio, const kkb_node *front,
                           const kkb_node *k)
{
    kkb_graph *g = c->graph;
    kkb_ratio r = kkb_lowest_terms(c, front);
    if (!kkb_depends_on(r.den, k))
        r = (kkb_ratio){front, c->one};
    kkb_ratio normal = {kkb_mul(g, ratio.num, r.den),
                        kkb_mul(g, ratio.den, kkb_shifted(c, r.den, k, 1))};
    const kkb_node *f = kkb_take_shifts(c, &normal, k);
    const kkb_node *before = kkb_shifted(c, ratio.den, k, -1);
    kkb_operator map = {k, normal.num, kkb_neg(g, kkb_shifted(c, normal.den, k, -1)), false};
    const kkb_node *rest = kkb_mul(g, r.num, f);
    const kkb_node *y = kkb_mul(g, kkb_neg(g, map.q), kkb_preimage(c, &map, &rest));
    if (rest != c->zero)
        return kkb_not_found(c);
    y = kkb_reduce(c, kkb_div(g, y, kkb_mul(g, kkb_mul(g, f, r.den), before)));
    const kkb_node *difference =
        kkb_sub(g, kkb_mul(g, ratio.num, kkb_shifted(c, y, k, 1)), kkb_mul(g, before, y));
    return kkb_reduce(c, kkb_sub(g, difference, front)) == c->zero ? y : kkb_not_found(c);
}

/* The sign of |den| - |num| far out, for the ratio test. */
static bool proves_decay(kkb_summation *s, kkb_ratio ratio, kkb_signs accepted)
{
    kkb_closing *c = s->c;
    kkb_coefficients num;
    kkb_coefficients den;
    if (!kkb_coefficients_in(&den, c, ratio.den, s->k, KKB_MAX_UNIVARIATE_DEGREE) ||
        den.degree < 0 || !kkb_coefficients_in(&num, c, ratio.num, s->k, den.degree) ||
        (den.degree > 0 && accepted & KKB_ZERO))
        return false;
    const kkb_node *limit =
        kkb_reduce(c, kkb_div(c->graph, num.of[den.degree], den.of[den.degree]));
    return kkb_proves(c, den.of[den.degree], KKB_NONZERO, NULL) &&
           kkb_proves(c, kkb_sub(c->graph, c->one, limit), accepted, NULL) &&
           kkb_proves(c, kkb_add(c->graph, c->one, limit), accepted, NULL);
}

static const kkb_node *at_infinity(kkb_summation *s, kkb_ratio ratio, const kkb_node *front,
                                   const kkb_node *kernel)
{
    kkb_closing *c = s->c;
    if (kernel != c->one && (proves_decay(s, ratio, KKB_POSITIVE) ||
                             (proves_decay(s, ratio, KKB_NONNEGATIVE) &&
                              kkb_limit_at(c, front, s->k, s->hi, 0) == c->zero)))
        return c->zero;
    return kkb_limit_at(c, kkb_mul(c->graph, front, kernel), s->k, s->hi, 0);
}

/* G(k) = den(k - 1) y(k) h(k) has the term for its difference, and G(k + 1) = num(k) y(k + 1) h(k)
   serves where h(k + 1) is not defined. */
static const kkb_node *telescoped(kkb_summation *s, kkb_ratio ratio, const kkb_node *y,
                                  const kkb_node *kernel)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    const kkb_node *front = kkb_mul(g, kkb_shifted(c, ratio.den, s->k, -1), y);
    const kkb_node *whole = kkb_mul(g, front, kernel);
    const kkb_node *last;
    if (s->is_infinite) {
        last = at_infinity(s, ratio, front, kernel);
    } else if (kkb_proves_past_end(s, kkb_mul(g, ratio.den, kernel), KKB_ANY_SIGN)) {
        last = kkb_at(c, whole, s->k, kkb_plus(c, s->hi, 1));
    } else {
        s->needs_terms = true;
        last = kkb_mul(g, kkb_mul(g, ratio.num, kkb_shifted(c, y, s->k, 1)), kernel);
        last = kkb_at(c, last, s->k, s->hi);
    }
    return kkb_sub(g, last, kkb_at(c, whole, s->k, s->lo));
}

/* For a polynomial times a geometric kernel, y has a pole where the ratio is 1. There the kernel is
   constant. */
static const kkb_node *by_cases(kkb_summation *s, kkb_ratio ratio, const kkb_node *y,
                                const kkb_summand *term)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    kkb_coefficients p;
    const kkb_node *gap = kkb_sub(g, ratio.num, ratio.den);
    if (s->is_infinite || kkb_depends_on(gap, s->k) || kkb_reduce(c, gap) == c->zero ||
        !kkb_coefficients_in(&p, c, term->front, s->k, KKB_MAX_UNIVARIATE_DEGREE))
        return kkb_not_found(c);
    /* A case that cannot be decided would be worse than the terms. */
    if (kkb_is_constant(gap) && !kkb_proves(c, gap, KKB_ZERO, NULL))
        return kkb_not_found(c);
    const kkb_node *pole = kkb_raised(c, gap, p.degree + 1);
    y = kkb_reduce(c, kkb_mul(g, y, pole));
    if (!kkb_proves(c, kkb_add(g, kkb_raised(c, ratio.num, 2), kkb_raised(c, ratio.den, 2)),
                    KKB_POSITIVE, NULL) ||
        !kkb_proves_for_terms(s, y, KKB_ANY_SIGN, 1))
        return kkb_not_found(c);
    const kkb_node *kernel = kkb_summand_kernel(c, term);
    const kkb_node *plain = kkb_hypergeometric_sum(s, &(kkb_summand){.front = term->front});
    return kkb_if(g, gap, KKB_NONZERO, telescoped(s, ratio, kkb_div(g, y, pole), kernel),
                  kkb_mul(g, kkb_at(c, kernel, s->k, s->lo), plain));
}

const kkb_node *kkb_hypergeometric_sum(kkb_summation *s, const kkb_summand *term)
{
    kkb_closing *c = s->c;
    kkb_graph *g = c->graph;
    kkb_ratio ratio = kkb_kernel_ratio(c, term, s->k);
    const kkb_node *common = c->one;
    if (kkb_depends_on(ratio.den, s->k)) {
        kkb_ratio lowest = kkb_lowest_terms(c, kkb_div(g, ratio.num, ratio.den));
        common = kkb_reduce(c, kkb_div(g, ratio.den, lowest.den));
        ratio = lowest;
    }
    const kkb_node *y =
        kkb_is_found(ratio.num) ? kkb_gosper(c, ratio, term->front, s->k) : ratio.num;
    if (!kkb_is_found(y) || !kkb_proves_for_terms(s, common, KKB_NONZERO, 0))
        return kkb_not_found(c);
    if (kkb_proves_for_terms(s, y, KKB_ANY_SIGN, 1))
        return telescoped(s, ratio, y, kkb_summand_kernel(c, term));
    return term->count ? by_cases(s, ratio, y, term) : kkb_not_found(c);
}
