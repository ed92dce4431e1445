/* Logarithms, exponentials, powers and roots. A base is split into factors, and an exponent into
   terms. A power of a positive factor goes through its logarithm. */
#include <stdlib.h>

#include "formula/build.h"
#include "formula/domain.h"
#include "number/rational.h"
#include "solve/laws/rewriter.h"

enum { MOST_MULTIPLE = 200 };

static bool is_integer(const kkb_node *node)
{
    return kkb_number_of(node) && kkb_rational_is_integer(node->data);
}

static bool is_odd(const kkb_node *integer)
{
    return mpz_odd_p(mpq_numref(kkb_number_of(integer)));
}

static const kkb_node *to_the(kkb_graph *g, const kkb_node *x, const kkb_node *y)
{
    return kkb_is_integer(y, 0) || kkb_is_integer(x, 1) ? kkb_integer(g, 1)
                                                        : kkb_apply2(g, KKB_OP_POW, x, y);
}

static kkb_signs signs_of_factor(kkb_rewriter *r, struct kkb_term factor)
{
    kkb_signs signs = kkb_known_signs(r->premises, factor.part);
    return mpq_sgn(kkb_number_of(factor.weight)) < 0 ? signs & KKB_NONZERO : signs;
}

static bool has_both(kkb_signs signs)
{
    return (signs & KKB_NONZERO) == KKB_NONZERO;
}

/* Replaces each factor by its absolute value, given the signs of the product. If that is never
   negative, a lone factor of unknown sign has the sign of the others, unless those may be zero. */
static void take_sizes(kkb_terms *factors, kkb_rewriter *r, kkb_signs product)
{
    size_t unknowns = 0;
    kkb_signs others = KKB_POSITIVE;
    for (size_t i = 0; i < factors->count; i++) {
        kkb_signs signs = signs_of_factor(r, factors->items[i]);
        signs = is_odd(factors->items[i].weight) ? signs : kkb_signs_square(signs);
        unknowns += has_both(signs);
        if (!has_both(signs))
            others = kkb_signs_multiply(others, product & KKB_ZERO ? signs : signs & KKB_NONZERO);
    }
    bool is_forced = unknowns == 1 && !(product & KKB_NEGATIVE) && !(others & KKB_ZERO);
    for (struct kkb_term *f = factors->items; f && f < factors->items + factors->count; f++) {
        kkb_signs signs = signs_of_factor(r, *f);
        if (has_both(signs) && is_odd(f->weight) && is_forced)
            signs = others;
        if (has_both(signs))
            f->part = kkb_apply(r->graph, KKB_OP_ABS, f->part);
        else if (signs & KKB_NEGATIVE)
            f->part = kkb_reduced(r, kkb_neg(r->graph, f->part));
    }
}

const kkb_node *kkb_law_of_abs(kkb_rewriter *r, const kkb_node *x)
{
    kkb_graph *g = r->graph;
    kkb_signs signs = kkb_known_signs(r->premises, x);
    if (!has_both(signs))
        return signs & KKB_NEGATIVE ? kkb_neg(g, x) : x;
    kkb_terms factors = kkb_factors_of(r, x);
    const kkb_node *product = kkb_integer(g, 1);
    take_sizes(&factors, r, KKB_ANY_SIGN);
    for (size_t i = 0; i < factors.count; i++)
        product = kkb_mul(g, product, to_the(g, factors.items[i].part, factors.items[i].weight));
    free(factors.items);
    return product;
}

static const kkb_node *log_of_factor(kkb_rewriter *r, const kkb_node *f)
{
    kkb_graph *g = r->graph;
    if (f->op == KKB_OP_ROOT)
        return kkb_div(g, kkb_law_of_log(r, f->args[0]), kkb_integer(g, f->tag));
    if (f->op == KKB_OP_POW && kkb_is_known(r->premises, f->args[0], KKB_POSITIVE))
        return kkb_mul(g, f->args[1], kkb_law_of_log(r, f->args[0]));
    return kkb_is_integer(f, 1) ? kkb_integer(g, 0) : kkb_apply(g, KKB_OP_LOG, f);
}

const kkb_node *kkb_law_of_log(kkb_rewriter *r, const kkb_node *x)
{
    kkb_graph *g = r->graph;
    kkb_terms factors = kkb_factors_of(r, x);
    const kkb_node *sum = kkb_integer(g, 0);
    take_sizes(&factors, r, KKB_POSITIVE);
    for (size_t i = 0; i < factors.count; i++)
        sum = kkb_add(g, sum,
                      kkb_mul(g, factors.items[i].weight, log_of_factor(r, factors.items[i].part)));
    free(factors.items);
    return sum;
}

/* f^c for f >= 0, with the root of the least common index. */
static const kkb_node *radical(kkb_rewriter *r, const kkb_node *f, const kkb_node *c)
{
    kkb_graph *g = r->graph;
    const kkb_node *whole = kkb_apply(g, KKB_OP_FLOOR, c);
    const kkb_node *rest = kkb_sub(g, c, whole);
    if (kkb_is_integer(rest, 0) || mpz_cmp_ui(mpq_denref(kkb_number_of(rest)), MOST_MULTIPLE) > 0)
        return to_the(g, f, c);
    const kkb_node *family = kkb_make(g, KKB_OP_ROOT, 2, NULL, &f, 1);
    const kkb_node *unit;
    long index = mpz_get_si(mpq_denref(kkb_number_of(rest)));
    index *= kkb_multiple_of(&unit, r, family, kkb_integer_power(g, index, -1), MOST_MULTIPLE);
    if (index > MOST_MULTIPLE)
        return to_the(g, f, c);
    const kkb_node *root = kkb_build(g, KKB_OP_ROOT, (int)index, NULL, &f, 1);
    return kkb_mul(g, to_the(g, f, whole),
                   to_the(g, root, kkb_mul(g, rest, kkb_integer(g, index))));
}

/* f^(weight part) for f >= 0. */
static const kkb_node *power_of_term(kkb_rewriter *r, const kkb_node *f, struct kkb_term term)
{
    kkb_graph *g = r->graph;
    if (kkb_is_integer(term.part, 1) && f->op != KKB_OP_EXP)
        return radical(r, f, term.weight);
    const kkb_node *family =
        kkb_make(g, KKB_OP_POW, 0, NULL, (const kkb_node *[]){f, term.part}, 2);
    const kkb_node *unit;
    long n = kkb_multiple_of(&unit, r, family, term.weight, MOST_MULTIPLE);
    return to_the(g, to_the(g, f, kkb_mul(g, unit, term.part)), kkb_integer(g, n));
}

/* The product without one factor ln(base), or NULL if it has none. */
static const kkb_node *without_log(const kkb_node **base, kkb_graph *g, const kkb_node *node)
{
    if (node->op == KKB_OP_LOG) {
        *base = node->args[0];
        return kkb_integer(g, 1);
    }
    if (node->op == KKB_OP_MUL && node->args[1]->op == KKB_OP_LOG) {
        *base = node->args[1]->args[0];
        return node->args[0];
    }
    bool is_product = node->op == KKB_OP_MUL || node->op == KKB_OP_DIV;
    const kkb_node *rest = is_product ? without_log(base, g, node->args[0]) : NULL;
    return rest ? kkb_apply2(g, node->op, rest, node->args[1]) : NULL;
}

/* exp(scale y) */
static const kkb_node *exponential(kkb_rewriter *r, const kkb_node *y, const kkb_node *scale)
{
    kkb_graph *g = r->graph;
    kkb_terms terms = kkb_terms_of(r, y, scale);
    const kkb_node *product = kkb_integer(g, 1);
    for (size_t i = 0; i < terms.count; i++) {
        struct kkb_term term = terms.items[i];
        const kkb_node *base = kkb_apply(g, KKB_OP_EXP, kkb_integer(g, 1));
        const kkb_node *rest = without_log(&base, g, term.part);
        term.part = rest ? rest : term.part;
        product = kkb_mul(g, product, power_of_term(r, base, term));
    }
    free(terms.items);
    return product;
}

const kkb_node *kkb_law_of_exp(kkb_rewriter *r, const kkb_node *y)
{
    return exponential(r, y, kkb_integer(r->graph, 1));
}

/* The lower end of a variable, if that is an integer; else 0. */
static const kkb_node *least_value(const kkb_rewriter *r, const kkb_node *part)
{
    const kkb_node *domain = kkb_domain_of(&r->premises->domains, part);
    return domain && is_integer(domain->args[1]) ? domain->args[1] : kkb_integer(r->graph, 0);
}

/* f^y, where f may be zero, or y is an integer and f may be negative. 0^(a + b) = 0^a 0^b needs
   a, b >= 0, so a variable counts from its least value. A negative f needs integer terms. */
static const kkb_node *power_by_terms(kkb_rewriter *r, const kkb_node *f, kkb_signs signs,
                                      const kkb_node *y)
{
    kkb_graph *g = r->graph;
    kkb_terms terms = kkb_terms_of(r, y, kkb_integer(g, 1));
    const kkb_node *product = kkb_integer(g, 1);
    const kkb_node *constant = kkb_integer(g, 0);
    bool splits = true;
    for (size_t i = 0; i < terms.count && splits; i++) {
        struct kkb_term term = terms.items[i];
        bool is_constant = kkb_is_integer(term.part, 1);
        const kkb_node *least = is_constant        ? term.part
                                : signs & KKB_ZERO ? least_value(r, term.part)
                                                   : kkb_integer(g, 0);
        constant = kkb_add(g, constant, kkb_mul(g, term.weight, least));
        term.part = kkb_sub(g, term.part, least);
        if (signs & KKB_NEGATIVE)
            splits = is_integer(term.weight) && kkb_is_whole(&r->premises->domains, term.part);
        if (is_constant)
            continue;
        if (signs & KKB_ZERO)
            splits &= mpq_sgn(kkb_number_of(term.weight)) > 0 &&
                      kkb_is_known(r->premises, term.part, KKB_NONNEGATIVE);
        product = kkb_mul(g, product,
                          signs & KKB_NEGATIVE ? to_the(g, to_the(g, f, term.part), term.weight)
                                               : power_of_term(r, f, term));
    }
    free(terms.items);
    if (!splits || !kkb_number_of(constant) ||
        (signs & KKB_ZERO && !kkb_number_of(y) && mpq_sgn(kkb_number_of(constant)) < 0))
        return to_the(g, f, kkb_reduced(r, y));
    return kkb_mul(g, product, radical(r, f, constant));
}

static const kkb_node *power(kkb_rewriter *r, const kkb_node *x, kkb_signs signs,
                             const kkb_node *y);

/* `signs` are those of f. If it may be negative, y is an integer. */
static const kkb_node *power_of_factor(kkb_rewriter *r, const kkb_node *f, kkb_signs signs,
                                       const kkb_node *y)
{
    kkb_graph *g = r->graph;
    if (signs == KKB_POSITIVE)
        return exponential(r, y, kkb_law_of_log(r, f));
    if (f->op == KKB_OP_ROOT && !(signs & KKB_NEGATIVE))
        return power(r, f->args[0], signs, kkb_div(g, y, kkb_integer(g, f->tag)));
    const kkb_node *both = f->op == KKB_OP_POW ? kkb_mul(g, f->args[1], y) : NULL;
    if (both &&
        (kkb_is_known(r->premises, f->args[0], KKB_NONNEGATIVE) ||
         (kkb_is_whole(&r->premises->domains, y) && kkb_is_whole(&r->premises->domains, both))))
        return power(r, f->args[0], kkb_known_signs(r->premises, f->args[0]), both);
    return power_by_terms(r, f, signs, y);
}

/* `signs` are those of x. If it may be negative, y is an integer. */
static const kkb_node *power(kkb_rewriter *r, const kkb_node *x, kkb_signs signs, const kkb_node *y)
{
    kkb_graph *g = r->graph;
    kkb_terms factors = kkb_factors_of(r, x);
    const kkb_node *product = kkb_integer(g, 1);
    bool is_whole = kkb_is_whole(&r->premises->domains, y);
    if (!is_whole)
        take_sizes(&factors, r, signs);
    for (size_t i = 0; i < factors.count; i++) {
        const kkb_node *f = factors.items[i].part;
        const kkb_node *exponent = kkb_mul(g, factors.items[i].weight, y);
        kkb_signs own = signs_of_factor(r, factors.items[i]) & (signs | KKB_NONZERO);
        own &= is_whole ? KKB_ANY_SIGN : KKB_NONNEGATIVE;
        if (own & KKB_NEGATIVE && !has_both(own)) {
            product =
                kkb_mul(g, product, power_by_terms(r, kkb_integer(g, -1), KKB_NEGATIVE, exponent));
            f = kkb_reduced(r, kkb_neg(g, f));
            own = kkb_signs_negate(own);
        }
        product = kkb_mul(g, product, power_of_factor(r, f, own, exponent));
    }
    free(factors.items);
    return product;
}

const kkb_node *kkb_law_of_power(kkb_rewriter *r, const kkb_node *x, const kkb_node *y)
{
    kkb_graph *g = r->graph;
    const kkb_node *exponent = kkb_reduced(r, y);
    if (is_integer(exponent))
        return to_the(g, x, exponent);
    bool is_whole = kkb_is_whole(&r->premises->domains, exponent);
    kkb_signs signs = kkb_known_signs(r->premises, x);
    if (kkb_number_of(exponent))
        signs &= mpq_sgn(kkb_number_of(exponent)) < 0 ? KKB_POSITIVE : KKB_NONNEGATIVE;
    if (signs & KKB_NEGATIVE && !is_whole)
        return to_the(g, kkb_reduced(r, x), exponent);
    return power(r, x, signs, is_whole || kkb_number_of(exponent) ? exponent : y);
}

const kkb_node *kkb_law_of_root(kkb_rewriter *r, const kkb_node *x, int index)
{
    kkb_graph *g = r->graph;
    const kkb_node *exponent = kkb_integer_power(g, index, -1);
    kkb_signs signs =
        kkb_known_signs(r->premises, x) & (index % 2 ? KKB_ANY_SIGN : KKB_NONNEGATIVE);
    if (has_both(signs))
        return kkb_build(g, KKB_OP_ROOT, index, NULL, (const kkb_node *[]){kkb_reduced(r, x)}, 1);
    return signs & KKB_NEGATIVE
               ? kkb_neg(g, power(r, kkb_neg(g, x), kkb_signs_negate(signs), exponent))
               : power(r, x, signs, exponent);
}
