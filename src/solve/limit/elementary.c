#include "solve/limit/elementary.h"

#include "formula/binder.h"
#include "formula/build.h"
#include "formula/derivative.h"
#include "number/rational.h"
#include "solve/laws/laws.h"

enum { MOST_TERMS = 32 };

/* The power series with these f->length coefficients, at a series that tends to zero. */
static const kkb_transseries *compose(kkb_transfield *f, const kkb_node *const *coefficients,
                                      const kkb_transseries *small)
{
    kkb_monomial size = kkb_trans_size(small);
    const kkb_transseries *power = kkb_trans_integer(f, 1);
    const kkb_transseries *sum =
        size ? kkb_trans_error(f, kkb_monomial_power(f, size, kkb_integer(f->graph, f->length)))
             : f->zero;
    for (int i = 0; i < f->length && kkb_trans_size(power) && !f->has_failed; i++) {
        const kkb_transseries *coefficient = kkb_trans_term(f, coefficients[i], f->zero);
        sum = kkb_trans_add(f, sum, kkb_trans_mul(f, power, coefficient));
        power = kkb_trans_mul(f, power, small);
    }
    return sum;
}

const kkb_transseries *kkb_trans_exp(kkb_transfield *f, const kkb_transseries *a)
{
    kkb_graph *g = f->graph;
    kkb_transparts parts = kkb_trans_split(f, a);
    if (!parts.is_small)
        return kkb_monomial_compare(f, a->error, f->zero) ? kkb_trans_fail(f, false)
                                                          : kkb_trans_error(f, parts.large);
    const kkb_node *coefficients[MOST_TERMS] = {kkb_integer(g, 1)};
    for (int i = 1; i < f->length; i++)
        coefficients[i] = kkb_div(g, coefficients[i - 1], kkb_integer(g, i));
    const kkb_node *factor = kkb_is_integer(parts.constant, 0)
                                 ? coefficients[0]
                                 : kkb_apply(g, KKB_OP_EXP, parts.constant);
    return kkb_trans_scale(f, compose(f, coefficients, parts.rest), factor, parts.large);
}

/* The d of a = c m (1 + d), where c m is the first term. */
static const kkb_transseries *excess(kkb_transfield *f, const kkb_transseries *a)
{
    kkb_graph *g = f->graph;
    const kkb_node *inverse = kkb_div(g, kkb_integer(g, 1), a->terms[0].coefficient);
    kkb_monomial m = kkb_monomial_power(f, a->terms[0].monomial, kkb_integer(g, -1));
    return kkb_trans_split(f, kkb_trans_scale(f, a, inverse, m)).rest;
}

static kkb_signs first_signs(kkb_transfield *f, const kkb_transseries *a)
{
    kkb_signs signs = a->count ? kkb_coefficient_signs(f, a->terms[0].coefficient) : KKB_ZERO;
    return signs == KKB_ZERO && kkb_trans_size(a) ? KKB_ANY_SIGN : signs;
}

const kkb_transseries *kkb_trans_log(kkb_transfield *f, const kkb_transseries *a)
{
    kkb_graph *g = f->graph;
    kkb_signs signs = first_signs(f, a);
    if (signs != KKB_POSITIVE)
        return kkb_trans_fail(f, !(signs & KKB_POSITIVE));
    kkb_monomial m = a->terms[0].monomial;
    if (m->count && m->terms[m->count - 1].monomial == f->levels[KKB_LOG_LEVELS - 1])
        return kkb_trans_fail(f, false);
    const kkb_node *coefficients[MOST_TERMS] = {kkb_apply(g, KKB_OP_LOG, a->terms[0].coefficient)};
    for (int i = 1; i < f->length; i++)
        coefficients[i] = kkb_div(g, kkb_integer(g, i % 2 ? 1 : -1), kkb_integer(g, i));
    return kkb_trans_add(f, m, compose(f, coefficients, excess(f, a)));
}

/* It needs no first term, and has no error of its own. */
static const kkb_transseries *by_squaring(kkb_transfield *f, const kkb_transseries *a,
                                          unsigned long n)
{
    if (!n)
        return kkb_trans_integer(f, 1);
    const kkb_transseries *half = by_squaring(f, a, n / 2);
    const kkb_transseries *square = kkb_trans_mul(f, half, half);
    return n % 2 ? kkb_trans_mul(f, square, a) : square;
}

const kkb_transseries *kkb_trans_pow(kkb_transfield *f, const kkb_transseries *a,
                                     const kkb_node *exponent)
{
    kkb_graph *g = f->graph;
    mpq_srcptr n = kkb_number_of(exponent);
    if (n && kkb_rational_is_integer(n) && mpz_fits_ushort_p(mpq_numref(n)))
        return by_squaring(f, a, mpz_get_ui(mpq_numref(n)));
    kkb_signs signs = first_signs(f, a);
    if (signs == KKB_ZERO) {
        kkb_signs side = kkb_coefficient_signs(f, exponent);
        return side == KKB_POSITIVE ? a : kkb_trans_fail(f, side == KKB_NEGATIVE);
    }
    if (signs & KKB_ZERO || (signs != KKB_POSITIVE && !kkb_is_integer_on(exponent, f->domains)))
        return kkb_trans_fail(f, signs == KKB_NEGATIVE && n);
    const kkb_node *binomials[MOST_TERMS] = {kkb_integer(g, 1)};
    for (int i = 1; i < f->length; i++)
        binomials[i] =
            kkb_div(g, kkb_mul(g, binomials[i - 1], kkb_sub(g, exponent, kkb_integer(g, i - 1))),
                    kkb_integer(g, i));
    const kkb_node *c = a->terms[0].coefficient;
    return kkb_trans_scale(f, compose(f, binomials, excess(f, a)),
                           kkb_is_integer(c, 1) ? c : kkb_apply2(g, KKB_OP_POW, c, exponent),
                           kkb_monomial_power(f, a->terms[0].monomial, exponent));
}

/* Each function that comes here is analytic wherever it has a derivative. */
const kkb_transseries *kkb_trans_analytic(kkb_transfield *f, const kkb_node *function,
                                          const kkb_transparts *a)
{
    kkb_graph *g = f->graph;
    const kkb_node *t = kkb_fresh_variable(g, kkb_add(g, function, a->constant));
    const kkb_node *term =
        kkb_rebuild(g, function, (const kkb_node *[]){t, function->args[function->count - 1]});
    const kkb_node *coefficients[MOST_TERMS] = {NULL};
    for (int i = 0; i < f->length && !f->has_failed; i++) {
        coefficients[i] = kkb_substitute(g, term, &t, &a->constant, 1);
        if (i < 2 && !kkb_holds_on(g, f->context, coefficients[i], KKB_ANY_SIGN, f->domains))
            return kkb_trans_fail(f, false);
        coefficients[i] = kkb_by_laws(g, f->context, coefficients[i], f->domains);
        term = kkb_div(g, kkb_derivative(g, term, t), kkb_integer(g, i + 1));
        kkb_budget_spend(f->budget, 20L << i);
        f->has_failed |= kkb_budget_is_spent(f->budget);
    }
    return f->has_failed ? f->zero : compose(f, coefficients, a->rest);
}
