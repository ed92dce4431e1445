#include "formula/of_number.h"

#include <limits.h>

#include "base/limits.h"
#include "formula/build.h"
#include "formula/domain.h"
#include "number/rational.h"

const kkb_node *kkb_fmpq_formula(kkb_graph *graph, const fmpq_t q)
{
    mpq_t value;
    mpq_init(value);
    fmpq_get_mpq(value, q);
    const kkb_node *node = kkb_number(graph, value);
    mpq_clear(value);
    return node;
}

static const kkb_node *term_size(kkb_graph *graph, const fmpz_poly_t p, slong power,
                                 const kkb_node *x)
{
    fmpq_t size;
    fmpq_init(size);
    fmpz_abs(fmpq_numref(size), p->coeffs + power);
    const kkb_node *node = kkb_fmpq_formula(graph, size);
    fmpq_clear(size);
    return power ? kkb_mul(graph, node, kkb_apply2(graph, KKB_OP_POW, x, kkb_integer(graph, power)))
                 : node;
}

const kkb_node *kkb_polynomial_formula(kkb_graph *graph, const fmpz_poly_t p, const kkb_node *x)
{
    slong lead = p->length - 1;
    while (lead >= 0 && fmpz_sgn(p->coeffs + lead) <= 0)
        lead--;
    const kkb_node *sum = lead < 0 ? kkb_integer(graph, 0) : term_size(graph, p, lead, x);
    for (slong i = p->length; i-- > 0;)
        if (i != lead && !fmpz_is_zero(p->coeffs + i))
            sum = (fmpz_sgn(p->coeffs + i) > 0 ? kkb_add : kkb_sub)(graph, sum,
                                                                    term_size(graph, p, i, x));
    return sum;
}

/* Which of the roots x is. */
static size_t place_among(kkb_algebraics *roots, kkb_algebraic *x)
{
    kkb_budget unlimited = {.work = LONG_MAX};
    size_t place = 0;
    if (!kkb_algebraics_roots(roots, x->minimal, &unlimited))
        kkb_algebraics_clear(roots);
    while (place < roots->count && kkb_algebraic_compare(&roots->items[place], x) != 0)
        place++;
    return place;
}

/* A short number between x and its neighbour on one side, which may be NULL. */
static const kkb_node *fence(kkb_graph *graph, kkb_algebraic *x, kkb_algebraic *neighbour, int side)
{
    kkb_algebraic near;
    fmpq_t q;
    kkb_algebraic_init(&near);
    fmpq_init(q);
    kkb_algebraic_estimate(x);
    (side < 0 ? fmpz_cdiv_q : fmpz_fdiv_q)(fmpq_numref(q), fmpq_numref(side < 0 ? x->lo : x->hi),
                                           fmpq_denref(side < 0 ? x->lo : x->hi));
    fmpq_add_si(q, q, side);
    kkb_algebraic_set_fmpq(&near, q);
    if (neighbour && kkb_algebraic_compare(neighbour, &near) != side)
        kkb_algebraic_between(q, side < 0 ? neighbour : x, side < 0 ? x : neighbour);
    const kkb_node *node = kkb_fmpq_formula(graph, q);
    kkb_algebraic_clear(&near);
    fmpq_clear(q);
    return node;
}

static const kkb_node *root_formula(kkb_graph *graph, kkb_algebraic *x)
{
    kkb_algebraics roots = {0};
    size_t i = place_among(&roots, x);
    const kkb_node *lo = roots.count ? fence(graph, x, i ? &roots.items[i - 1] : NULL, -1)
                                     : kkb_fmpq_formula(graph, x->lo);
    const kkb_node *hi = roots.count
                             ? fence(graph, x, i + 1 < roots.count ? &roots.items[i + 1] : NULL, 1)
                             : kkb_fmpq_formula(graph, x->hi);
    kkb_algebraics_clear(&roots);
    const kkb_node *own = kkb_variable(graph, "x", 1);
    const kkb_node *sides[] = {kkb_polynomial_formula(graph, x->minimal, own),
                               kkb_integer(graph, 0)};
    const kkb_node *args[] = {kkb_make(graph, KKB_OP_SUB, 0, NULL, sides, 2),
                              kkb_domain(graph, own, lo, hi, 0)};
    return kkb_make(graph, KKB_OP_SOLVE, 0, NULL, args, 2);
}

/* The polynomial of x - mean, where `mean` is that of the conjugates. */
static void centre(fmpz_poly_t out, fmpq_t mean, const fmpz_poly_t p)
{
    slong n = fmpz_poly_degree(p);
    fmpq_poly_t shifted;
    fmpq_poly_t shift;
    fmpq_poly_init(shifted);
    fmpq_poly_init(shift);
    fmpq_set_fmpz_frac(mean, p->coeffs + n - 1, p->coeffs + n);
    fmpq_div_fmpz(mean, mean, &(fmpz){-n});
    fmpq_poly_set_fmpq(shift, mean);
    fmpq_poly_set_coeff_si(shift, 1, 1);
    fmpq_poly_set_fmpz_poly(shifted, p);
    fmpq_poly_compose(shifted, shifted, shift);
    fmpq_poly_get_numerator(out, shifted);
    fmpq_poly_clear(shifted);
    fmpq_poly_clear(shift);
}

/* The root of p that (x - mean)^index is, or NULL. */
static kkb_algebraic *power_among(const kkb_algebraics *roots, kkb_algebraic *x, const fmpq_t mean,
                                  ulong index)
{
    kkb_algebraic *found = NULL;
    arb_t power;
    arb_t other;
    arb_init(power);
    arb_init(other);
    size_t matches = roots->count + 1;
    for (slong bits = 64; matches > 1; bits *= 2) {
        kkb_algebraic_enclose(power, x, bits);
        arb_set_fmpq(other, mean, bits);
        arb_sub(power, power, other, bits);
        arb_pow_ui(power, power, index, bits);
        matches = 0;
        for (size_t i = 0; i < roots->count; i++) {
            kkb_algebraic_enclose(other, &roots->items[i], bits);
            found = arb_overlaps(power, other) ? &roots->items[i] : found;
            matches += arb_overlaps(power, other) != 0;
        }
    }
    arb_clear(power);
    arb_clear(other);
    return found;
}

/* As a number, 27/16 would be printed as a decimal. */
static const kkb_node *as_quotient(kkb_graph *graph, const kkb_node *node)
{
    mpq_srcptr q = kkb_number_of(node);
    if (!q || kkb_rational_is_integer(q))
        return node;
    const kkb_node *parts[2];
    mpq_t part;
    mpq_init(part);
    for (int i = 0; i < 2; i++) {
        mpq_set_z(part, i ? mpq_denref(q) : mpq_numref(q));
        parts[i] = kkb_number(graph, part);
    }
    mpq_clear(part);
    return kkb_make(graph, KKB_OP_DIV, 0, NULL, parts, 2);
}

/* x is `mean` plus or minus the root of `power`. */
static const kkb_node *around(kkb_graph *graph, kkb_algebraic *x, const fmpq_t mean,
                              const kkb_node *power, int index)
{
    kkb_algebraic middle;
    kkb_algebraic_init(&middle);
    kkb_algebraic_set_fmpq(&middle, mean);
    bool is_above = kkb_algebraic_compare(x, &middle) > 0;
    kkb_algebraic_clear(&middle);
    if (!is_above && index % 2)
        power = kkb_neg(graph, power);
    power = as_quotient(graph, power);
    return (is_above ? kkb_add : kkb_sub)(graph, as_quotient(graph, kkb_fmpq_formula(graph, mean)),
                                          kkb_build(graph, KKB_OP_ROOT, index, NULL, &power, 1));
}

/* NULL unless its polynomial, once centred, is one in a power, and so on. */
static const kkb_node *in_radicals(kkb_graph *graph, kkb_algebraic *x)
{
    if (kkb_algebraic_is_rational(x))
        return kkb_fmpq_formula(graph, x->lo);
    fmpz_poly_t p;
    fmpq_t mean;
    fmpz_poly_init(p);
    fmpq_init(mean);
    centre(p, mean, x->minimal);
    ulong index = fmpz_poly_deflation(p);
    fmpz_poly_deflate(p, p, index);
    kkb_algebraics roots = {0};
    kkb_budget unlimited = {.work = LONG_MAX};
    kkb_algebraic *power = index > 1 && kkb_algebraics_roots(&roots, p, &unlimited)
                               ? power_among(&roots, x, mean, index)
                               : NULL;
    const kkb_node *node = power ? in_radicals(graph, power) : NULL;
    node = node ? around(graph, x, mean, node, (int)index) : NULL;
    kkb_algebraics_clear(&roots);
    fmpz_poly_clear(p);
    fmpq_clear(mean);
    return node;
}

const kkb_node *kkb_algebraic_formula(kkb_graph *graph, kkb_algebraic *x)
{
    const kkb_node *node = in_radicals(graph, x);
    return node ? node : root_formula(graph, x);
}

const kkb_node *kkb_float_formula(kkb_graph *graph, mpfr_srcptr x)
{
    if (!mpfr_zero_p(x) && (!mpfr_number_p(x) || mpfr_get_exp(x) > KKB_MAX_EXACT_BITS ||
                            mpfr_get_exp(x) < -KKB_MAX_EXACT_BITS))
        return NULL;
    mpq_t q;
    mpq_init(q);
    mpfr_get_q(q, x);
    const kkb_node *node = kkb_number(graph, q);
    mpq_clear(q);
    return node;
}
