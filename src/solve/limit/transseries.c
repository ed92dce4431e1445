#include "solve/limit/transseries.h"

#include <stdlib.h>

#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "solve/laws/laws.h"

enum { LOG_LENGTH = 64, STEP_COST = 4 };

static kkb_transseries *new_series(kkb_transfield *f, int room)
{
    kkb_transseries *a = kkb_allocate(1, sizeof *a + (size_t)room * sizeof(kkb_transterm));
    a->older = f->newest;
    kkb_budget_spend(f->budget, STEP_COST * (1L + room));
    f->has_failed |= kkb_budget_is_spent(f->budget);
    return f->newest = a;
}

void kkb_transfield_init(kkb_transfield *f)
{
    f->zero = new_series(f, 0);
    f->levels[KKB_LOG_LEVELS - 1] = new_series(f, 0);
    for (int i = KKB_LOG_LEVELS - 1; i-- > 0;)
        f->levels[i] = kkb_trans_term(f, kkb_integer(f->graph, 1), f->levels[i + 1]);
    f->slowest = kkb_trans_term(f, kkb_integer(f->graph, -1), new_series(f, 0));
}

void kkb_transfield_clear(kkb_transfield *f)
{
    while (f->newest) {
        kkb_transseries *done = f->newest;
        f->newest = done->older;
        free(done);
    }
    kkb_map_clear(&f->signs_of);
}

const kkb_transseries *kkb_trans_fail(kkb_transfield *f, bool is_undefined)
{
    f->is_undefined |= is_undefined && !f->has_failed;
    f->has_failed = true;
    return f->zero;
}

kkb_signs kkb_coefficient_signs(kkb_transfield *f, const kkb_node *coefficient)
{
    static const kkb_signs answers[] = {KKB_POSITIVE, KKB_NEGATIVE, KKB_ZERO, KKB_NONZERO,
                                        KKB_ANY_SIGN};
    if (coefficient->op == KKB_OP_NUMBER)
        return kkb_signs_of(mpq_sgn(kkb_number_of(coefficient)));
    const kkb_signs *signs = kkb_map_get(&f->signs_of, coefficient);
    if (signs)
        return *signs;
    bool is_constant = kkb_is_constant(coefficient);
    for (signs = answers; *signs != KKB_ANY_SIGN; signs++)
        if ((is_constant && kkb_constant_is(f->graph, f->context, coefficient, *signs)) ||
            kkb_holds_on(f->graph, f->context, coefficient, *signs, f->domains))
            break;
    kkb_map_set(&f->signs_of, coefficient, signs);
    return *signs;
}

/* Appends a term, unless it is known to be zero. */
static void append(kkb_transfield *f, kkb_transseries *a, const kkb_node *coefficient,
                   kkb_monomial monomial)
{
    f->has_failed |= coefficient->op == KKB_OP_TOO_LARGE;
    if (!kkb_is_integer(coefficient, 0))
        a->terms[a->count++] = (kkb_transterm){coefficient, monomial};
}

const kkb_transseries *kkb_trans_term(kkb_transfield *f, const kkb_node *coefficient,
                                      kkb_monomial monomial)
{
    kkb_transseries *a = new_series(f, 1);
    if (!kkb_is_constant(coefficient) || kkb_coefficient_signs(f, coefficient) != KKB_ZERO)
        append(f, a, coefficient, monomial);
    return a;
}

const kkb_transseries *kkb_trans_integer(kkb_transfield *f, long n)
{
    return kkb_trans_term(f, kkb_integer(f->graph, n), f->zero);
}

const kkb_transseries *kkb_trans_error(kkb_transfield *f, kkb_monomial monomial)
{
    kkb_transseries *a = new_series(f, 0);
    a->error = monomial;
    return a;
}

static const kkb_node *sum_of(kkb_transfield *f, const kkb_node *a, const kkb_node *b)
{
    const kkb_node *c = kkb_add(f->graph, a, b);
    if (c->op != KKB_OP_NUMBER && !f->has_failed)
        c = kkb_by_laws(f->graph, f->context, c, f->domains);
    return kkb_is_constant(c) && kkb_coefficient_signs(f, c) == KKB_ZERO ? kkb_integer(f->graph, 0)
                                                                         : c;
}

static const kkb_transseries *merge(kkb_transfield *f, const kkb_transseries *a,
                                    const kkb_transseries *b, int length)
{
    kkb_transseries *sum = new_series(f, a->count + b->count);
    bool takes_second = !a->error || (b->error && kkb_monomial_compare(f, a->error, b->error) < 0);
    sum->error = takes_second ? b->error : a->error;
    for (int i = 0, j = 0; (i < a->count || j < b->count) && !f->has_failed;) {
        int order = j == b->count ? 1
                    : i == a->count
                        ? -1
                        : kkb_monomial_compare(f, a->terms[i].monomial, b->terms[j].monomial);
        kkb_transterm t = order < 0 ? b->terms[j] : a->terms[i];
        if (sum->error && kkb_monomial_compare(f, t.monomial, sum->error) <= 0)
            break;
        if (sum->count == length) {
            sum->error = t.monomial;
            break;
        }
        append(f, sum, order ? t.coefficient : sum_of(f, t.coefficient, b->terms[j].coefficient),
               t.monomial);
        i += order >= 0;
        j += order <= 0;
    }
    return sum;
}

const kkb_transseries *kkb_trans_add(kkb_transfield *f, const kkb_transseries *a,
                                     const kkb_transseries *b)
{
    return merge(f, a, b, f->length);
}

/* The two monomials without a logarithm grow more slowly than all others, and the last level less
   slowly than the one in `slowest`. */
static int rank_of(const kkb_transfield *f, kkb_monomial m)
{
    return m == f->slowest->terms[0].monomial ? 0 : m == f->levels[KKB_LOG_LEVELS - 1] ? 1 : 2;
}

static kkb_monomial monomial_product(kkb_transfield *f, kkb_monomial a, kkb_monomial b)
{
    if (a == f->zero || b == f->zero)
        return a == f->zero ? b : a;
    kkb_monomial product = merge(f, a, b, LOG_LENGTH);
    return product->error ? kkb_trans_fail(f, false) : product->count ? product : f->zero;
}

kkb_monomial kkb_monomial_power(kkb_transfield *f, kkb_monomial m, const kkb_node *exponent)
{
    m = kkb_trans_scale(f, m, exponent, f->zero);
    return m->count ? m : f->zero;
}

int kkb_monomial_compare(kkb_transfield *f, kkb_monomial a, kkb_monomial b)
{
    if (a == b || f->has_failed)
        return 0;
    if (rank_of(f, a) != rank_of(f, b))
        return rank_of(f, a) > rank_of(f, b) ? 1 : -1;
    kkb_monomial ratio =
        monomial_product(f, a, kkb_monomial_power(f, b, kkb_integer(f->graph, -1)));
    kkb_signs signs = kkb_trans_signs(f, ratio);
    f->has_failed |= signs != KKB_POSITIVE && signs != KKB_NEGATIVE && signs != KKB_ZERO;
    return signs == KKB_POSITIVE ? 1 : signs == KKB_NEGATIVE ? -1 : 0;
}

const kkb_transseries *kkb_trans_scale(kkb_transfield *f, const kkb_transseries *a,
                                       const kkb_node *coefficient, kkb_monomial monomial)
{
    kkb_transseries *product = new_series(f, a->count);
    for (int i = 0; i < a->count; i++)
        append(f, product, kkb_times(f->graph, coefficient, a->terms[i].coefficient),
               monomial_product(f, a->terms[i].monomial, monomial));
    product->error = a->error ? monomial_product(f, a->error, monomial) : NULL;
    return product;
}

kkb_monomial kkb_trans_size(const kkb_transseries *a)
{
    return a->count ? a->terms[0].monomial : a->error;
}

const kkb_transseries *kkb_trans_mul(kkb_transfield *f, const kkb_transseries *a,
                                     const kkb_transseries *b)
{
    const kkb_transseries *product = f->zero;
    if (b->error && kkb_trans_size(a))
        product = kkb_trans_error(f, monomial_product(f, kkb_trans_size(a), b->error));
    for (int i = 0; i < b->count && !f->has_failed; i++)
        product = kkb_trans_add(
            f, product, kkb_trans_scale(f, a, b->terms[i].coefficient, b->terms[i].monomial));
    return product;
}

kkb_signs kkb_trans_signs(kkb_transfield *f, const kkb_transseries *a)
{
    for (int i = 0; i < a->count; i++) {
        kkb_signs signs = kkb_coefficient_signs(f, a->terms[i].coefficient);
        if (signs != KKB_ZERO)
            return signs;
    }
    return a->error ? KKB_ANY_SIGN : KKB_ZERO;
}

kkb_transparts kkb_trans_split(kkb_transfield *f, const kkb_transseries *a)
{
    kkb_transseries *large = new_series(f, a->count);
    kkb_transseries *rest = new_series(f, a->count);
    const kkb_node *constant = kkb_integer(f->graph, 0);
    for (int i = 0; i < a->count; i++) {
        int order = kkb_monomial_compare(f, a->terms[i].monomial, f->zero);
        if (order)
            append(f, order > 0 ? large : rest, a->terms[i].coefficient, a->terms[i].monomial);
        else
            constant = a->terms[i].coefficient;
    }
    rest->error = a->error;
    return (kkb_transparts){large->count ? large : f->zero, constant, rest,
                            !a->error || kkb_monomial_compare(f, a->error, f->zero) < 0};
}
