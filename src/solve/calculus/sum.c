#include "solve/calculus/sum.h"

#include "base/limits.h"
#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "number/rational.h"
#include "solve/calculus/series.h"

enum { MOST_END_BITS = 1 << 12 };

/* The integers that an end may be. */
typedef struct {
    fmpz_t least, most;
    bool is_unbounded; /* away from the other end, where then only the nearer integer is set */
    bool is_exact;
} end;

static kkb_status fail_on_end(kkb_calculation *c, kkb_status status)
{
    return KKB_FAIL(c->error, status,
                    status == KKB_LIMIT ? "an end for %s is past the limit of 2^%d; write inf"
                                        : "the ends for %s must be integers; use floor or ceil",
                    c->name, MOST_END_BITS);
}

static bool get_integer(fmpz_t out, mpfr_srcptr x, mpfr_rnd_t mode)
{
    if (!mpfr_zero_p(x) && !(mpfr_number_p(x) && mpfr_get_exp(x) <= MOST_END_BITS))
        return false;
    mpz_t n;
    mpz_init(n);
    mpfr_get_z(n, x, mode);
    fmpz_set_mpz(out, n);
    mpz_clear(n);
    return true;
}

static kkb_status read_constant_end(end *out, kkb_calculation *c, const kkb_node *node)
{
    kkb_graph *g = c->graph;
    const kkb_node *n = kkb_apply(g, KKB_OP_ROUND, node);
    kkb_signs gap;
    /* To tell whether so large an end is an integer would take all of its bits. */
    const kkb_interval *rough = kkb_enclose_constant(c, node, 63);
    if (kkb_interval_is_bounded(rough) && !(kkb_interval_signs(rough) & KKB_ZERO) &&
        KKB_MIN(mpfr_get_exp(rough->lo), mpfr_get_exp(rough->hi)) > MOST_END_BITS)
        return fail_on_end(c, KKB_LIMIT);
    KKB_TRY(kkb_constant_sign(&gap, g, &c->context, kkb_sub(g, node, n), c->error));
    if (gap != KKB_ZERO)
        return fail_on_end(c, KKB_UNDEFINED);
    const kkb_interval *value = kkb_enclose_constant(c, n, MOST_END_BITS);
    if (!kkb_interval_is_point(value) || !get_integer(out->least, value->lo, MPFR_RNDN))
        return fail_on_end(c, KKB_LIMIT);
    fmpz_set(out->most, out->least);
    out->is_exact = true;
    return KKB_OK;
}

/* `outward` is -1 for the lower end. */
static kkb_status read_end(end *out, kkb_calculation *c, const kkb_node *node, int outward)
{
    if (kkb_is_constant(node))
        return read_constant_end(out, c, node);
    const kkb_interval *x = kkb_enclose_constant(c, node, c->precision);
    bool has_least = get_integer(out->least, x->lo, MPFR_RNDU);
    bool has_most = get_integer(out->most, x->hi, MPFR_RNDD);
    out->is_unbounded = !has_least || !has_most;
    out->is_exact = kkb_interval_is_point(x) && x->regularity >= KKB_DEFINED;
    if (!(outward > 0 ? has_least : has_least && has_most))
        return fail_on_end(c, KKB_UNDECIDED);
    return !has_most || fmpz_cmp(out->least, out->most) <= 0 ? KKB_OK
                                                             : fail_on_end(c, KKB_UNDEFINED);
}

/* The terms that every range has are summed. Each of the others may count or not. */
static kkb_status between_open_ends(arb_t out, kkb_calculation *c, const kkb_terms *terms, end *lo,
                                    end *hi)
{
    enum { NEAR_BITS = 8 };
    if (terms->op == KKB_OP_PRODUCT)
        return fail_on_end(c, KKB_UNDECIDED);
    KKB_TRY(kkb_sum_from(out, c, terms, lo->most, hi->least));
    if (hi->is_unbounded) {
        arb_t far;
        arb_init(far);
        slong k = NEAR_BITS + (slong)KKB_MAX(fmpz_bits(lo->most), fmpz_bits(hi->least));
        kkb_bound_far_terms(far, &k, c, terms);
        arb_add(out, out, far, c->precision);
        arb_clear(far);
        fmpz_zero(hi->most);
        fmpz_setbit(hi->most, (ulong)k);
    }
    fmpz_add_ui(hi->least, hi->least, 1);
    kkb_add_roughly(out, c, terms, true, fmpz_cmp(hi->least, lo->most) > 0 ? hi->least : lo->most,
                    hi->most);
    fmpz_sub_ui(lo->most, lo->most, 1);
    kkb_add_roughly(out, c, terms, true, lo->least,
                    fmpz_cmp(lo->most, hi->most) < 0 ? lo->most : hi->most);
    return arb_is_finite(out) ? KKB_OK : fail_on_end(c, KKB_UNDECIDED);
}

static kkb_status between(arb_t out, bool *is_partial, kkb_calculation *c, const kkb_terms *terms,
                          const kkb_node *first, const kkb_node *last)
{
    bool is_endless = last->op == KKB_OP_INFINITY;
    end lo = {0};
    end hi = {.is_exact = is_endless};
    kkb_status status = read_end(&lo, c, first, -1);
    if (status == KKB_OK && !is_endless)
        status = read_end(&hi, c, last, 1);
    *is_partial |= !lo.is_exact || !hi.is_exact;
    if (status == KKB_OK && !is_endless && !(lo.is_exact && hi.is_exact))
        status = between_open_ends(out, c, terms, &lo, &hi);
    else if (status == KKB_OK && (lo.is_exact || terms->op == KKB_OP_SUM))
        status = kkb_sum_from(out, c, terms, lo.most, is_endless ? NULL : hi.least);
    else if (status == KKB_OK)
        status = fail_on_end(c, KKB_UNDECIDED);
    if (status == KKB_OK && is_endless) {
        fmpz_sub_ui(lo.most, lo.most, 1);
        kkb_add_roughly(out, c, terms, true, lo.least, lo.most);
    }
    fmpz *integers[] = {lo.least, lo.most, hi.least, hi.most};
    for (size_t i = 0; i < KKB_COUNT(integers); i++)
        fmpz_clear(integers[i]);
    return status;
}

kkb_status kkb_sum(arb_t out, bool *is_partial, kkb_calculation *c, kkb_op op,
                   const kkb_opened *range)
{
    kkb_graph *g = c->graph;
    const kkb_node *k = range->variable;
    const kkb_node *lo = range->lo;
    const kkb_node *hi = range->hi;
    kkb_terms terms = {op, range->body, k};
    if ((lo->op == KKB_OP_INFINITY && lo->tag > 0) || (hi->op == KKB_OP_INFINITY && hi->tag < 0))
        return KKB_FAIL(c->error, KKB_UNDEFINED, "%s must count up; change its ends", c->name);
    if (lo->op != KKB_OP_INFINITY)
        return between(out, is_partial, c, &terms, lo, hi);
    bool is_endless = hi->op == KKB_OP_INFINITY;
    kkb_terms mirrored = {op, kkb_body_at(g, range, kkb_neg(g, k)), k};
    KKB_TRY(between(out, is_partial, c, &mirrored, is_endless ? kkb_integer(g, 1) : kkb_neg(g, hi),
                    kkb_leaf(g, KKB_OP_INFINITY, 1)));
    if (!is_endless)
        return KKB_OK;
    arb_t half;
    arb_init(half);
    kkb_status status = between(half, is_partial, c, &terms, kkb_integer(g, 0), hi);
    (op == KKB_OP_SUM ? arb_add : arb_mul)(out, out, half, c->precision);
    arb_clear(half);
    return status;
}

/* By binary splitting, which keeps the operands of one size. */
static bool accumulate_exactly(mpq_t out, kkb_calculation *c, kkb_op op, kkb_point *point,
                               long first, long last)
{
    enum { TERM_COST = 30, BITS_PER_UNIT = 8 };
    if (kkb_budget_is_spent(&c->budget))
        return false;
    if (first == last) {
        kkb_budget_spend(&c->budget, TERM_COST);
        kkb_point_bind(point, 0, (kkb_word){first, 1});
        return kkb_point_rational(out, point);
    }
    long middle = first + (last - first) / 2;
    mpq_t other;
    mpq_init(other);
    bool is_known = accumulate_exactly(out, c, op, point, first, middle) &&
                    accumulate_exactly(other, c, op, point, middle + 1, last);
    if (is_known)
        (op == KKB_OP_SUM ? mpq_add : mpq_mul)(out, out, other);
    mpq_clear(other);
    kkb_budget_spend(&c->budget, (long)kkb_rational_bits(out) / BITS_PER_UNIT);
    return is_known && kkb_rational_bits(out) <= KKB_MAX_EXACT_BITS;
}

static bool get_small(long *out, kkb_calculation *c, const kkb_node *node)
{
    enum { MOST_BITS = 60 };
    end e = {0};
    bool is_small = node->op != KKB_OP_INFINITY && read_constant_end(&e, c, node) == KKB_OK &&
                    fmpz_bits(e.least) <= MOST_BITS;
    *out = is_small ? fmpz_get_si(e.least) : 0;
    fmpz_clear(e.least);
    fmpz_clear(e.most);
    return is_small;
}

const kkb_node *kkb_rational_sum(kkb_calculation *c, kkb_op op, const kkb_opened *range)
{
    enum { MOST_TERMS = 10000000 };
    long first;
    long last;
    if (!get_small(&first, c, range->lo) || !get_small(&last, c, range->hi) ||
        last - first >= MOST_TERMS)
        return NULL;
    if (last < first)
        return kkb_integer(c->graph, op == KKB_OP_PRODUCT);
    const kkb_node *k = range->variable;
    kkb_point *point = kkb_point_new(c->graph, &c->context, range->body, &(kkb_nodes){&k, 1});
    mpq_t q;
    mpq_init(q);
    const kkb_node *value =
        accumulate_exactly(q, c, op, point, first, last) ? kkb_number(c->graph, q) : NULL;
    mpq_clear(q);
    kkb_point_free(point);
    return value;
}
