#include "solve/calculus/series.h"

#include "base/memory.h"
#include "formula/binder.h"
#include "formula/build.h"
#include "formula/domain.h"
#include "formula/function.h"
#include "formula/of_number.h"
#include "number/rational.h"
#include "solve/calculus/tail.h"
#include "solve/laws/laws.h"
#include "solve/limit/limit.h"

/* As powers of two: where a tail is first tried, how many terms are few, and where it is last. */
enum { FIRST_CUT = 4, FEW = 14, AFFORDABLE = 20, LAST_CUT = 1 << 15 };

static bool is_integer_for_all(kkb_calculation *c, const kkb_node *node, const kkb_node *k)
{
    kkb_graph *g = c->graph;
    const kkb_node *domain = kkb_domain(g, k, kkb_leaf(g, KKB_OP_INFINITY, -1),
                                        kkb_leaf(g, KKB_OP_INFINITY, 1), KKB_INTEGERS);
    const kkb_nodes domains = {&domain, 1};
    return kkb_is_integer_on(node, &domains) ||
           kkb_is_integer_on(kkb_by_laws(g, &c->context, node, &domains), &domains);
}

/* The base of such a power far out, if it may not be positive and its exponent is an integer that
   varies. Such a power has no value between the integers. */
static const kkb_interval *signed_base(kkb_calculation *c, const kkb_node *node, const kkb_node *k)
{
    enum { FAR = 1 << 20 };
    if (node->op != KKB_OP_POW || !kkb_depends_on(node->args[1], k) ||
        !is_integer_for_all(c, node->args[1], k))
        return NULL;
    arb_t far;
    arb_init(far);
    arb_set_si(far, FAR);
    const kkb_interval *base = kkb_enclose_on_ball(c, node->args[0], k, far, 63);
    arb_clear(far);
    return kkb_interval_is_bounded(base) && mpfr_sgn(base->lo) <= 0 ? base : NULL;
}

/* b^n is a sign times |b|^n, or times M^n for n >= 0 and a constant b of size at most M. */
static const kkb_node *size_of_power(kkb_calculation *c, const kkb_node *power, const kkb_node *k)
{
    kkb_graph *g = c->graph;
    const kkb_interval *base = signed_base(c, power, k);
    const kkb_node *n = power->args[base != NULL];
    if (!base)
        return NULL;
    if (mpfr_sgn(base->hi) < 0 || kkb_depends_on(power->args[0], k))
        return kkb_apply2(g, KKB_OP_POW, kkb_apply(g, KKB_OP_ABS, power->args[0]), n);
    const kkb_node *most =
        kkb_float_formula(g, mpfr_cmpabs(base->lo, base->hi) > 0 ? base->lo : base->hi);
    if (!most)
        return NULL;
    most = kkb_apply2(g, KKB_OP_MAX, kkb_apply(g, KKB_OP_ABS, most), kkb_integer_power(g, 2, -64));
    return kkb_if(g, n, KKB_NONNEGATIVE, kkb_apply2(g, KKB_OP_POW, most, n),
                  kkb_leaf(g, KKB_OP_UNDEFINED, 0));
}

/* At integers j >= 0, binomial(a, j) is at most binomial(|a| + j, j) in size. For an integer a >= 0
   it is zero from j = a + 1 on. Estimates for real j can see neither. */
static const kkb_node *size_of_binomial(kkb_calculation *c, const kkb_node *node, const kkb_node *k)
{
    kkb_graph *g = c->graph;
    const kkb_node *const *x = node->args;
    if (node->data != kkb_function_named("binomial") || node->tag || kkb_depends_on(x[0], k) ||
        !kkb_depends_on(x[1], k) || !is_integer_for_all(c, x[1], k))
        return NULL;
    mpq_srcptr a = kkb_number_of(x[0]);
    const kkb_node *undefined = kkb_leaf(g, KKB_OP_UNDEFINED, 0);
    if (a && mpq_sgn(a) >= 0 && kkb_rational_is_integer(a))
        return kkb_if(g, kkb_sub(g, x[1], x[0]), KKB_POSITIVE, kkb_integer(g, 0), node);
    const kkb_node *above = kkb_add(g, kkb_apply(g, KKB_OP_ABS, x[0]), x[1]);
    return kkb_if(g, x[1], KKB_NONNEGATIVE, kkb_rebuild(g, node, (const kkb_node *[]){above, x[1]}),
                  undefined);
}

/* Each power or binomial that changes sign gets a variable for that. The tail's `signs` must be
 * cleared. */
static kkb_tail tail_of(kkb_calculation *c, const kkb_node *term, const kkb_node *k)
{
    kkb_graph *g = c->graph;
    kkb_tail tail = {.u = k, .is_sum = true};
    kkb_nodes parts = {0};
    const kkb_node *used = kkb_add(g, term, k);
    kkb_subformulas(&parts, &term, 1);
    for (size_t i = parts.count; i-- > 0;) {
        const kkb_node *part = parts.items[i];
        const kkb_node *size =
            (part->op == KKB_OP_POW ? size_of_power : size_of_binomial)(c, part, k);
        if (!size)
            continue;
        const kkb_node *sign = kkb_fresh_variable(g, used);
        used = kkb_add(g, used, sign);
        size = kkb_mul(g, sign, size);
        term = kkb_substitute(g, term, &part, &size, 1);
        kkb_nodes_push(&tail.signs, sign);
    }
    kkb_nodes_clear(&parts);
    const kkb_node *inverse = kkb_div(g, kkb_integer(g, 1), k);
    tail.g = kkb_div(g, kkb_substitute(g, term, &k, &inverse, 1),
                     kkb_apply2(g, KKB_OP_POW, k, kkb_integer(g, 2)));
    return tail;
}

/* The term at first + 2k, with no power of a negative base left whose sign is then fixed. NULL if
   there was none. */
static const kkb_node *every_other(kkb_calculation *c, const kkb_terms *terms,
                                   const kkb_node *first)
{
    kkb_graph *g = c->graph;
    const kkb_node *k = terms->k;
    const kkb_node *index = kkb_add(g, kkb_mul(g, kkb_integer(g, 2), k), first);
    const kkb_node *term = terms->term;
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &term, 1);
    for (size_t i = parts.count; i-- > 0;) {
        const kkb_node *power = parts.items[i];
        const kkb_interval *base = signed_base(c, power, k);
        if (!base || mpfr_sgn(base->hi) >= 0)
            continue;
        const kkb_node *n = power->args[1];
        const kkb_node *start = kkb_substitute(g, n, &k, &first, 1);
        const kkb_node *rise = kkb_sub(g, kkb_substitute(g, n, &k, &index, 1), start);
        if (!is_integer_for_all(c, kkb_div(g, rise, kkb_integer(g, 2)), k))
            continue;
        const kkb_node *size = kkb_neg(g, power->args[0]);
        size = kkb_is_integer(size, 1) ? size : kkb_apply2(g, KKB_OP_POW, size, n);
        size = kkb_mul(g, kkb_apply2(g, KKB_OP_POW, kkb_integer(g, -1), start), size);
        term = kkb_substitute(g, term, &power, &size, 1);
    }
    kkb_nodes_clear(&parts);
    return term == terms->term ? NULL : kkb_substitute(g, term, &k, &index, 1);
}

/* Partial sums of pairs have the limit of all partial sums only if the terms tend to zero. */
static kkb_status require_vanishing(kkb_calculation *c, const kkb_node *term, const kkb_node *k)
{
    kkb_graph *g = c->graph;
    const kkb_node *far = kkb_leaf(g, KKB_OP_INFINITY, 1);
    if (!c->context.parameters) {
        kkb_limit limit = kkb_find_limit(
            g, &c->context, kkb_close(g, KKB_OP_LIMIT, 0, (kkb_opened){term, k, far, far}),
            &(kkb_nodes){0});
        if (limit.value && kkb_is_integer(limit.value, 0))
            return KKB_OK;
        if (limit.kind == KKB_LIMIT_INFINITE ||
            (limit.value &&
             kkb_holds_on(g, &c->context, limit.value, KKB_NONZERO, &(kkb_nodes){0})))
            return KKB_FAIL(c->error, KKB_UNDEFINED,
                            "the series over %s diverges: its terms do not tend to zero", c->name);
    }
    arb_t bound;
    arb_init(bound);
    slong cut = FEW;
    bool vanishes =
        kkb_bound_far_terms(bound, &cut, c, &(kkb_terms){KKB_OP_SUM, kkb_div(g, term, k), k});
    arb_clear(bound);
    return vanishes ? KKB_OK
                    : KKB_FAIL(c->error, KKB_UNDECIDED,
                               "it is not known whether the terms over %s tend to zero", c->name);
}

static kkb_status by_pairs(arb_t out, kkb_calculation *c, const kkb_terms *terms,
                           const kkb_node *const halves[2], const fmpz_t first, const fmpz *last)
{
    kkb_terms pairs = {KKB_OP_SUM, kkb_add(c->graph, halves[0], halves[1]), terms->k};
    if (!last) {
        KKB_TRY(require_vanishing(c, halves[0], terms->k));
        return kkb_sum_from(out, c, &pairs, &(fmpz){0}, NULL);
    }
    fmpz_t last_pair;
    arb_t single;
    fmpz_init(last_pair);
    arb_init(single);
    fmpz_sub(last_pair, last, first);
    kkb_status status =
        fmpz_is_even(last_pair) ? kkb_accumulate(single, c, terms, last, last) : KKB_OK;
    fmpz_sub_ui(last_pair, last_pair, 1);
    fmpz_fdiv_q_2exp(last_pair, last_pair, 1);
    if (status == KKB_OK)
        status = kkb_accumulate(out, c, &pairs, &(fmpz){0}, last_pair);
    arb_add(out, out, single, c->precision);
    fmpz_clear(last_pair);
    arb_clear(single);
    return status;
}

bool kkb_bound_far_terms(arb_t out, slong *k, kkb_calculation *c, const kkb_terms *terms)
{
    kkb_tail tail = tail_of(c, terms->term, terms->k);
    tail.is_partial = true;
    kkb_tail_cut(out, k, c, &tail, *k, *k + FEW);
    kkb_nodes_clear(&tail.signs);
    return arb_is_finite(out);
}

/* The terms up to 2^k, and then `rest`. */
static kkb_status up_to_cut(arb_t out, kkb_calculation *c, const kkb_terms *terms,
                            const fmpz_t first, slong k, const arb_t rest)
{
    fmpz_t last;
    fmpz_init_set_ui(last, 1);
    fmpz_mul_2exp(last, last, (ulong)k);
    kkb_status status = kkb_accumulate(out, c, terms, first, last);
    arb_add(out, out, rest, c->precision);
    fmpz_clear(last);
    return status;
}

static kkb_status fail_on_tail(arb_t out, kkb_calculation *c, const kkb_terms *terms,
                               const kkb_tail *tail, const fmpz_t first, slong least)
{
    if (kkb_tail_diverges(c, tail))
        return KKB_FAIL(c->error, KKB_UNDEFINED, "the series over %s diverges; it has no value",
                        c->name);
    if (up_to_cut(out, c, terms, first, least, out) == KKB_UNDEFINED)
        return KKB_UNDEFINED;
    return KKB_FAIL(c->error, KKB_UNDECIDED,
                    "no bound is proved for the tail of the series over %s, which may diverge; "
                    "give it a finite end",
                    c->name);
}

static kkb_status with_tail(arb_t out, kkb_calculation *c, const kkb_terms *terms,
                            const kkb_tail *tail, const fmpz_t first, slong least, slong most)
{
    arb_t rest;
    arb_init(rest);
    slong k;
    bool is_narrow = kkb_tail_cut(rest, &k, c, tail, least, most);
    kkb_status status = arb_is_finite(rest) ? up_to_cut(out, c, terms, first, k, rest)
                                            : fail_on_tail(out, c, terms, tail, first, least);
    c->is_cut |= !is_narrow;
    arb_clear(rest);
    /* Fewer terms leave a wide tail, which may still give some digits. */
    if (status == KKB_LIMIT && k > AFFORDABLE && least < AFFORDABLE)
        return with_tail(out, c, terms, tail, first, AFFORDABLE, AFFORDABLE);
    return status;
}

static bool falls_fast(kkb_calculation *c, const kkb_tail *tail, slong least)
{
    arb_t rest;
    arb_init(rest);
    slong k = KKB_MAX(least, FEW);
    bool is_narrow = kkb_tail_cut(rest, &k, c, tail, k, k);
    arb_clear(rest);
    return is_narrow;
}

static kkb_status sum_from(arb_t out, kkb_calculation *c, const kkb_terms *terms,
                           const fmpz_t first, const fmpz *last)
{
    kkb_graph *g = c->graph;
    const kkb_node *start = kkb_fmpz_formula(g, first);
    const kkb_node *halves[] = {every_other(c, terms, start),
                                every_other(c, terms, kkb_add(g, start, kkb_integer(g, 1)))};
    bool alternates = halves[0] && halves[1];
    if (last)
        return alternates ? by_pairs(out, c, terms, halves, first, last)
                          : kkb_accumulate(out, c, terms, first, last);
    slong least = KKB_MAX(FIRST_CUT, fmpz_sgn(first) > 0 ? (slong)fmpz_bits(first) : 0);
    slong most = least + (c->context.parameters ? 16 * c->goal : LAST_CUT);
    kkb_tail tail = tail_of(c, terms->term, terms->k);
    kkb_status status = alternates && !falls_fast(c, &tail, least)
                            ? by_pairs(out, c, terms, halves, first, NULL)
                            : with_tail(out, c, terms, &tail, first, least, most);
    kkb_nodes_clear(&tail.signs);
    return status;
}

/* Its first factors are multiplied. The others must be positive, as their logarithms then show. */
static kkb_status product_from(arb_t out, kkb_calculation *c, const kkb_terms *terms,
                               const fmpz_t first, const fmpz *last)
{
    enum { HEAD = 1 << 8 };
    kkb_graph *g = c->graph;
    const kkb_node *one = kkb_integer(g, 1); /* so that an estimate looks at the distance from it */
    const kkb_node *factor = last ? terms->term : kkb_add(g, one, kkb_sub(g, terms->term, one));
    kkb_terms logarithms = {KKB_OP_SUM, kkb_apply(g, KKB_OP_LOG, factor), terms->k};
    fmpz_t next;
    arb_t rest;
    fmpz_init(next);
    arb_init(rest);
    fmpz_add_ui(next, first, HEAD);
    kkb_status status = kkb_accumulate(out, c, terms, first, next);
    fmpz_add_ui(next, next, 1);
    bool has_head = status == KKB_OK;
    if (has_head)
        status = sum_from(rest, c, &logarithms, next, last);
    arb_exp(rest, rest, c->precision);
    arb_mul(out, out, rest, c->precision);
    fmpz_clear(next);
    arb_clear(rest);
    if (status == KKB_OK || !has_head)
        return status;
    if (last)
        return kkb_accumulate(out, c, terms, first, last);
    return KKB_FAIL(c->error, KKB_UNDECIDED,
                    "the product over %s is not proved to converge to a number other than 0; give "
                    "it a finite end",
                    c->name);
}

kkb_status kkb_sum_from(arb_t out, kkb_calculation *c, const kkb_terms *terms, const fmpz_t first,
                        const fmpz *last)
{
    fmpz_t count;
    fmpz_init(count);
    if (last)
        fmpz_sub(count, last, first);
    bool is_short = last && fmpz_cmp_si(count, 1L << FEW) < 0;
    fmpz_clear(count);
    if (is_short)
        return kkb_accumulate(out, c, terms, first, last);
    return (terms->op == KKB_OP_SUM ? sum_from : product_from)(out, c, terms, first, last);
}
