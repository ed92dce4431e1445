/* Formulas as polynomials in their atoms: reduced, split into terms, and factored. */
#include <stdlib.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/function.h"
#include "number/rational.h"
#include "solve/laws/rewriter.h"

enum { MOST_TERMS = 2000, MOST_SPLIT_TERMS = 64, MOST_DEGREE = 12, MOST_BITS = 2048 };
enum { MOST_FACTORED_LIMBS = 20000, MOST_FACTORED_DEGREE = 40, MOST_MULTIPLICITY = 1000 };

bool kkb_is_function_named(const kkb_node *node, const char *name)
{
    return node->op == KKB_OP_FUNCTION && !node->tag && node->data == kkb_function_named(name);
}

static const kkb_node *number(kkb_graph *g, const fmpz_t n)
{
    mpq_t q;
    mpq_init(q);
    fmpz_get_mpz(mpq_numref(q), n);
    const kkb_node *node = kkb_number(g, q);
    mpq_clear(q);
    return node;
}

static const kkb_node *power(kkb_graph *g, const kkb_node *x, ulong n)
{
    return n ? kkb_apply2(g, KKB_OP_POW, x, kkb_integer(g, (long)n)) : kkb_integer(g, 1);
}

/* The value of atom^degree in earlier atoms, or NULL. */
static const kkb_node *relation(ulong *degree, const kkb_rewriter *r, const kkb_node *atom)
{
    kkb_graph *g = r->graph;
    const kkb_node *const *x = atom->args;
    const kkb_node *one = kkb_integer(g, 1);
    *degree = atom->op == KKB_OP_ROOT ? (ulong)atom->tag : atom->op == KKB_OP_FUNCTION ? 1 : 2;
    switch (atom->op) {
    case KKB_OP_ROOT: return x[0];
    case KKB_OP_ABS: return power(g, x[0], 2);
    case KKB_OP_COS: return kkb_sub(g, one, power(g, kkb_apply(g, KKB_OP_SIN, x[0]), 2));
    case KKB_OP_POW: return kkb_is_integer(x[0], -1) ? one : NULL;
    default:
        if (!r->is_last || !kkb_is_function_named(atom, "lambertw"))
            return NULL;
        const kkb_node *growth = kkb_apply(g, KKB_OP_EXP, atom);
        return kkb_ring_has(r->ring, growth) ? kkb_div(g, x[0], growth) : NULL;
    }
}

/* Of term i, without its coefficient. With `is_lowered`, it uses the relations and says so. */
static const kkb_node *monomial(bool *is_lowered, const kkb_rewriter *r, const fmpz_mpoly_t p,
                                slong i)
{
    kkb_graph *g = r->graph;
    ulong powers[KKB_POLY_VARIABLES];
    fmpz_mpoly_get_term_exp_ui(powers, p, i, kkb_ring_context(r->ring));
    const kkb_node *product = kkb_integer(g, 1);
    for (int v = 0; v < KKB_POLY_VARIABLES; v++) {
        if (!powers[v])
            continue;
        const kkb_node *atom = kkb_ring_variable(r->ring, v);
        ulong degree = 1;
        const kkb_node *value = is_lowered ? relation(&degree, r, atom) : NULL;
        if (value && powers[v] >= degree) {
            product = kkb_mul(g, product, power(g, value, powers[v] / degree));
            powers[v] %= degree;
            *is_lowered = true;
        }
        product = kkb_mul(g, product, power(g, atom, powers[v]));
    }
    return product;
}

/* Of the terms from `first` to before `end`. A long sum is halved, which keeps it low. */
static const kkb_node *sum_of(bool *is_lowered, const kkb_rewriter *r, const fmpz_mpoly_t p,
                              slong first, slong end)
{
    kkb_graph *g = r->graph;
    if (end - first > MOST_DEGREE) {
        const kkb_node *half = sum_of(is_lowered, r, p, first, (first + end) / 2);
        return kkb_add(g, half, sum_of(is_lowered, r, p, (first + end) / 2, end));
    }
    const kkb_node *sum = kkb_integer(g, 0);
    for (slong i = first; i < end; i++) {
        const kkb_node *size = kkb_apply(g, KKB_OP_ABS, number(g, p->coeffs + i));
        sum = kkb_apply2(g, fmpz_sgn(p->coeffs + i) < 0 ? KKB_OP_SUB : KKB_OP_ADD, sum,
                         kkb_mul(g, size, monomial(is_lowered, r, p, i)));
    }
    return sum;
}

static const kkb_node *formula_of(bool *is_lowered, const kkb_rewriter *r, const fmpz_mpoly_t p)
{
    return sum_of(is_lowered, r, p, 0, p->length);
}

const kkb_node *kkb_reduced(kkb_rewriter *r, const kkb_node *node)
{
    bool is_lowered = true;
    for (int i = 0; i < KKB_POLY_VARIABLES && is_lowered; i++) {
        const kkb_fraction *f = kkb_fraction_of(r->ring, node);
        if (!f || f->num->length + f->den->length > MOST_TERMS)
            break;
        is_lowered = false;
        const kkb_node *num = formula_of(&is_lowered, r, f->num);
        const kkb_node *den = formula_of(&is_lowered, r, f->den);
        bool flips = fmpz_sgn(f->den->coeffs) < 0 && f->den->length == 1;
        node = flips ? kkb_div(r->graph, kkb_neg(r->graph, num), kkb_neg(r->graph, den))
                     : kkb_div(r->graph, num, den);
    }
    return node;
}

static bool is_short(const kkb_node *weight)
{
    return kkb_number_of(weight) && kkb_rational_bits(weight->data) <= MOST_BITS;
}

static void add(kkb_terms *out, kkb_graph *g, const kkb_node *part, const kkb_node *weight)
{
    for (size_t i = 0; i < out->count; i++) {
        const kkb_node *sum =
            out->items[i].part == part ? kkb_add(g, out->items[i].weight, weight) : NULL;
        if (sum && is_short(sum)) {
            out->items[i].weight = sum;
            if (kkb_is_integer(sum, 0))
                out->items[i] = out->items[--out->count];
            return;
        }
    }
    if (!kkb_is_integer(weight, 0))
        KKB_PUSH(out->items, out->count, ((struct kkb_term){part, weight}));
}

/* p is `content` times the result, whose first coefficient is positive. p is not zero. */
static const kkb_node *primitive(const kkb_node **content, kkb_rewriter *r, const fmpz_mpoly_t p)
{
    const fmpz_mpoly_ctx_struct *ctx = kkb_ring_context(r->ring);
    fmpz_t c;
    fmpz_mpoly_t rest;
    fmpz_init(c);
    fmpz_mpoly_init(rest, ctx);
    _fmpz_vec_content(c, p->coeffs, p->length);
    fmpz_mul_si(c, c, fmpz_sgn(p->coeffs));
    fmpz_mpoly_scalar_divexact_fmpz(rest, p, c, ctx);
    *content = number(r->graph, c);
    const kkb_node *node = formula_of(NULL, r, rest);
    fmpz_mpoly_clear(rest, ctx);
    fmpz_clear(c);
    return node;
}

static void add_one_term(kkb_terms *out, kkb_rewriter *r, const kkb_node *node)
{
    kkb_graph *g = r->graph;
    const kkb_fraction *f = kkb_fraction_of(r->ring, node);
    const kkb_node *weight = kkb_integer(g, f && !f->num->length ? 0 : 1);
    if (f && f->num->length && f->num->length + f->den->length <= MOST_TERMS) {
        const kkb_node *contents[2];
        const kkb_node *num = primitive(&contents[0], r, f->num);
        const kkb_node *part = kkb_div(g, num, primitive(&contents[1], r, f->den));
        const kkb_node *ratio = kkb_div(g, contents[0], contents[1]);
        node = is_short(ratio) ? part : node;
        weight = is_short(ratio) ? ratio : weight;
    }
    add(out, g, node, weight);
}

static void add_each_term(kkb_terms *out, kkb_rewriter *r, const fmpz_mpoly_t p,
                          const kkb_node *divisor)
{
    for (slong i = 0; i < p->length; i++)
        add_one_term(out, r, kkb_div(r->graph, sum_of(NULL, r, p, i, i + 1), divisor));
}

/* Division with a remainder makes (x + 1)/x the sum of 1 and 1/x. */
static void add_fraction(kkb_terms *out, kkb_rewriter *r, const kkb_node *node)
{
    const fmpz_mpoly_ctx_struct *ctx = kkb_ring_context(r->ring);
    const kkb_fraction *f = kkb_fraction_of(r->ring, node);
    if (!f || f->num->length > MOST_SPLIT_TERMS || f->den->length > MOST_DEGREE ||
        (f->den->length > 1 && (fmpz_mpoly_total_degree_si(f->num, ctx) > MOST_DEGREE / 2 ||
                                fmpz_mpoly_total_degree_si(f->den, ctx) > MOST_DEGREE / 2))) {
        add_one_term(out, r, node);
        return;
    }
    fmpz_t scale;
    kkb_fraction parts; /* the quotient and the remainder */
    fmpz_init(scale);
    kkb_fraction_init(&parts, ctx);
    fmpz_mpoly_quasidivrem(scale, parts.num, parts.den, f->num, f->den, ctx);
    const kkb_node *divisor = number(r->graph, scale);
    if (parts.num->length + parts.den->length > MOST_SPLIT_TERMS) {
        add_one_term(out, r, node);
    } else {
        add_each_term(out, r, parts.num, divisor);
        add_each_term(out, r, parts.den, kkb_mul(r->graph, divisor, formula_of(NULL, r, f->den)));
    }
    kkb_fraction_clear(&parts, ctx);
    fmpz_clear(scale);
}

static bool may_split(kkb_rewriter *r)
{
    kkb_budget_spend(r->premises->budget, 100);
    return !kkb_budget_is_spent(r->premises->budget);
}

static void add_terms(kkb_terms *out, kkb_rewriter *r, const kkb_node *node, const kkb_node *scale)
{
    kkb_graph *g = r->graph;
    if (node->op < KKB_OP_NEG || node->op > KKB_OP_SUB || !may_split(r)) {
        add_fraction(out, r, kkb_reduced(r, kkb_mul(g, node, scale)));
        return;
    }
    if (node->op != KKB_OP_NEG)
        add_terms(out, r, node->args[0], scale);
    add_terms(out, r, node->args[node->count - 1],
              node->op == KKB_OP_ADD ? scale : kkb_neg(g, scale));
}

kkb_terms kkb_terms_of(kkb_rewriter *r, const kkb_node *node, const kkb_node *scale)
{
    kkb_terms terms = {0};
    add_terms(&terms, r, node, scale);
    return terms;
}

/* Past a word, the factor that trial division leaves stays whole. */
static void add_primes(kkb_terms *out, kkb_graph *g, const fmpz_t n, long times)
{
    enum { TRIED_PRIMES = 200 };
    fmpz_factor_t factors;
    fmpz_factor_init(factors);
    if (fmpz_is_zero(n) || fmpz_bits(n) > MOST_BITS)
        _fmpz_factor_append(factors, n, 1);
    else if (fmpz_abs_fits_ui(n))
        fmpz_factor(factors, n);
    else
        fmpz_factor_trial_range(factors, n, 0, TRIED_PRIMES);
    fmpz_t rest;
    fmpz_t part;
    fmpz_init_set(rest, n);
    fmpz_init(part);
    for (slong i = 0; i < factors->num; i++) {
        add(out, g, number(g, factors->p + i), kkb_integer(g, times * (long)factors->exp[i]));
        fmpz_pow_ui(part, factors->p + i, factors->exp[i]);
        if (!fmpz_is_zero(part))
            fmpz_divexact(rest, rest, part);
    }
    if (!fmpz_is_one(rest) && !fmpz_is_zero(rest))
        add(out, g, number(g, rest), kkb_integer(g, times));
    fmpz_clear(part);
    fmpz_clear(rest);
    fmpz_factor_clear(factors);
}

static void add_irreducibles(kkb_terms *out, kkb_rewriter *r, const fmpz_mpoly_t p, long times)
{
    const fmpz_mpoly_ctx_struct *ctx = kkb_ring_context(r->ring);
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, ctx);
    double size = p->length > 1 ? kkb_poly_factor_limbs(p, ~0U, ctx) : 1;
    bool is_small = p->length <= 1 ||
                    (size <= MOST_FACTORED_LIMBS && labs(fmpz_mpoly_max_bits(p)) <= MOST_BITS / 8 &&
                     fmpz_mpoly_total_degree_si(p, ctx) <= MOST_FACTORED_DEGREE);
    kkb_budget_spend(r->premises->budget, is_small ? 1000 + 10 * (long)size : 0);
    if (is_small && fmpz_mpoly_factor(factors, p, ctx)) {
        add_primes(out, r->graph, factors->constant, times);
        for (slong i = 0; i < factors->num; i++)
            add(out, r->graph, formula_of(NULL, r, factors->poly + i),
                kkb_integer(r->graph, times * fmpz_get_si(factors->exp + i)));
    } else {
        add(out, r->graph, formula_of(NULL, r, p), kkb_integer(r->graph, times));
    }
    fmpz_mpoly_factor_clear(factors, ctx);
}

static void add_factors(kkb_terms *out, kkb_rewriter *r, const kkb_node *node, long times)
{
    const kkb_node *const *x = node->args;
    mpq_srcptr n = node->op == KKB_OP_POW ? kkb_number_of(x[1]) : NULL;
    if (n && kkb_rational_is_integer(n) && mpq_sgn(n) &&
        mpz_cmpabs_ui(mpq_numref(n), MOST_MULTIPLICITY / (ulong)labs(times)) <= 0) {
        add_factors(out, r, x[0], times * mpz_get_si(mpq_numref(n)));
    } else if ((node->op == KKB_OP_MUL || node->op == KKB_OP_DIV) && may_split(r)) {
        add_factors(out, r, x[0], times);
        add_factors(out, r, x[1], node->op == KKB_OP_MUL ? times : -times);
    } else {
        const kkb_fraction *f = kkb_fraction_of(r->ring, kkb_reduced(r, node));
        if (!f || f->num->length + f->den->length > MOST_TERMS) {
            add(out, r->graph, node, kkb_integer(r->graph, times));
            return;
        }
        add_irreducibles(out, r, f->num, times);
        add_irreducibles(out, r, f->den, -times);
    }
}

kkb_terms kkb_factors_of(kkb_rewriter *r, const kkb_node *node)
{
    kkb_terms factors = {0};
    add_factors(&factors, r, node, 1);
    return factors;
}

/* x/unit, or 0 if that is above `most`. */
static long multiple(const mpq_t x, const mpq_t unit, long most)
{
    mpq_t q;
    mpq_init(q);
    mpq_div(q, x, unit);
    long n = mpz_cmpabs_ui(mpq_numref(q), (ulong)most) <= 0 ? mpz_get_si(mpq_numref(q)) : 0;
    mpq_clear(q);
    return n;
}

long kkb_multiple_of(const kkb_node **unit, kkb_rewriter *r, const kkb_node *family,
                     const kkb_node *weight, long most)
{
    const kkb_node *before = kkb_map_get(&r->choices, family);
    mpq_srcptr a = weight->data;
    mpq_srcptr b = before ? before->data : a;
    mpq_t gcd;
    mpq_init(gcd);
    mpz_gcd(mpq_numref(gcd), mpq_numref(a), mpq_numref(b));
    mpz_lcm(mpq_denref(gcd), mpq_denref(a), mpq_denref(b));
    long n = multiple(b, gcd, most) ? multiple(a, gcd, most) : 0;
    *unit = n ? kkb_number(r->graph, gcd) : kkb_apply(r->graph, KKB_OP_ABS, weight);
    if (n) {
        r->is_stale |= before && before != *unit;
        kkb_map_set(&r->choices, family, *unit);
    }
    mpq_clear(gcd);
    return n ? n : mpq_sgn(a);
}
