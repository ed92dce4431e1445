#include "solve/exact/forms.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formula/build.h"
#include "formula/domain.h"
#include "formula/of_number.h"
#include "formula/print.h"

typedef struct {
    kkb_graph *graph;
    const kkb_node *parameter;
} writer;

/* A polynomial in the value. Its coefficients are rational functions of the parameter. */
typedef struct {
    fmpz_poly_q_struct *coefficients;
    slong degree;
} equation;

static size_t length_of(const kkb_node *node)
{
    kkb_buffer text = {0};
    size_t length = kkb_put_formula(&text, node, KKB_AS_COMPACT_TEXT) ? text.length : SIZE_MAX;
    kkb_buffer_clear(&text);
    return length;
}

static const kkb_node *shorter(const kkb_node *a, const kkb_node *b)
{
    return length_of(b) < length_of(a) ? b : a;
}

static const kkb_node *power_of(const writer *w, const kkb_node *x, slong n)
{
    return n ? kkb_apply2(w->graph, KKB_OP_POW, x, kkb_integer(w->graph, n))
             : kkb_integer(w->graph, 1);
}

static const kkb_node *integer_of(const writer *w, const fmpz_t n)
{
    return kkb_fmpq_formula(w->graph, &(fmpq){*n, 1});
}

/* Expanded or factored. */
static const kkb_node *written(const writer *w, const fmpz_poly_t p)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, p);
    const kkb_node *product = integer_of(w, &factors->c);
    for (slong i = 0; i < factors->num; i++)
        product =
            kkb_mul(w->graph, product,
                    power_of(w, kkb_polynomial_formula(w->graph, factors->p + i, w->parameter),
                             factors->exp[i]));
    fmpz_poly_factor_clear(factors);
    return shorter(kkb_polynomial_formula(w->graph, p, w->parameter), product);
}

static const kkb_node *negated(const writer *w, const fmpz_poly_t p)
{
    fmpz_poly_t q;
    fmpz_poly_init(q);
    fmpz_poly_neg(q, p);
    const kkb_node *node = written(w, q);
    fmpz_poly_clear(q);
    return node;
}

/* a + b root */
static const kkb_node *surd(const writer *w, const fmpz_poly_t a, const fmpz_poly_t b,
                            const kkb_node *root)
{
    kkb_graph *g = w->graph;
    if (fmpz_poly_is_zero(b))
        return written(w, a);
    const kkb_node *term = kkb_mul(g, written(w, b), root);
    return shorter(shorter(kkb_add(g, written(w, a), term), kkb_sub(g, term, negated(w, a))),
                   kkb_sub(g, written(w, a), kkb_mul(g, negated(w, b), root)));
}

/* (a + b root)/c in lowest terms, or its inverse; with both signs of b. */
static void add_quotients(kkb_nodes *out, const writer *w, const fmpz_poly_struct *const abc[3],
                          const kkb_node *root, bool is_inverse)
{
    fmpz_poly_struct own[4];
    for (int i = 0; i < 4; i++)
        fmpz_poly_init(own + i);
    for (int i = 0; i < 3; i++)
        fmpz_poly_gcd(own + 3, own + 3, abc[i]);
    for (int i = 0; i < 3; i++)
        fmpz_poly_div(own + i, abc[i], own + 3);
    for (int turn = 0; turn < 4; turn++) {
        const kkb_node *parts[] = {surd(w, own, own + 1, root), written(w, own + 2)};
        kkb_nodes_add(out, kkb_div(w->graph, parts[is_inverse], parts[!is_inverse]));
        for (int i = 0; i < 3; i++)
            if ((i == 1) == (turn % 2 == 0))
                fmpz_poly_neg(own + i, own + i);
    }
    for (int i = 0; i < 4; i++)
        fmpz_poly_clear(own + i);
}

/* p is outside^2 times what it returns the root of. */
static const kkb_node *square_root(fmpz_poly_t outside, const writer *w, const fmpz_poly_t p)
{
    enum { LARGEST_BASE = 1000 };
    fmpz_poly_factor_t factors;
    fmpz_poly_t inside;
    fmpz_poly_factor_init(factors);
    fmpz_poly_init(inside);
    fmpz_poly_factor(factors, p);
    fmpz_poly_one(outside);
    for (slong i = 0; i < factors->num; i++)
        for (slong j = 1; j < factors->exp[i]; j += 2)
            fmpz_poly_mul(outside, outside, factors->p + i);
    for (slong base = 2; base <= LARGEST_BASE; base++) {
        while (fmpz_divisible_si(&factors->c, base * base)) {
            fmpz_divexact_si(&factors->c, &factors->c, base * base);
            fmpz_poly_scalar_mul_si(outside, outside, base);
        }
    }
    fmpz_poly_sqr(inside, outside);
    fmpz_poly_div(inside, p, inside);
    const kkb_node *root = kkb_sqrt(w->graph, written(w, inside));
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(inside);
    return root;
}

/* For an equation of degree 1 or 2, with the root above the bar and below it. */
static void add_solutions(kkb_nodes *out, const writer *w, const equation *e)
{
    enum { C, B, A, COMMON, ROOTED, COUNT };
    fmpz_poly_struct p[COUNT];
    for (int i = 0; i < COUNT; i++)
        fmpz_poly_init(p + i);
    fmpz_poly_one(p + COMMON);
    for (slong i = 0; i <= e->degree; i++)
        fmpz_poly_lcm(p + COMMON, p + COMMON, e->coefficients[i].den);
    for (slong i = 0; i <= e->degree; i++) {
        fmpz_poly_div(p + i, p + COMMON, e->coefficients[i].den);
        fmpz_poly_mul(p + i, p + i, e->coefficients[i].num);
    }
    fmpz_poly_neg(p + B, p + B);
    if (e->degree == 1) {
        add_quotients(out, w, (const fmpz_poly_struct *[]){p + C, p + ROOTED, p + B}, NULL, false);
    } else {
        fmpz_poly_scalar_mul_si(p + A, p + A, 2);
        fmpz_poly_scalar_mul_si(p + C, p + C, 2);
        fmpz_poly_sqr(p + COMMON, p + B);
        fmpz_poly_mul(p + ROOTED, p + A, p + C);
        fmpz_poly_sub(p + COMMON, p + COMMON, p + ROOTED);
        const kkb_node *root = square_root(p + ROOTED, w, p + COMMON);
        add_quotients(out, w, (const fmpz_poly_struct *[]){p + B, p + ROOTED, p + A}, root, false);
        add_quotients(out, w, (const fmpz_poly_struct *[]){p + B, p + ROOTED, p + C}, root, true);
    }
    for (int i = 0; i < COUNT; i++)
        fmpz_poly_clear(p + i);
}

static equation equation_of(const kkb_branch *branch)
{
    equation e = {.degree = fmpz_mpoly_degree_si(branch->poly->poly, 1, branch->ctx)};
    e.coefficients = kkb_allocate((size_t)e.degree + 1, sizeof *e.coefficients);
    fmpz_mpoly_t c;
    fmpz_mpoly_init(c, branch->ctx);
    for (slong i = 0; i <= e.degree; i++) {
        fmpz_poly_q_init(e.coefficients + i);
        kkb_poly_coefficient(c, branch->poly->poly, 1, i, branch->ctx);
        fmpz_mpoly_get_fmpz_poly(e.coefficients[i].num, c, 0, branch->ctx);
    }
    fmpz_mpoly_clear(c, branch->ctx);
    bool leads_negatively = fmpz_sgn(fmpz_poly_lead(e.coefficients[e.degree].num)) < 0;
    for (slong i = 0; i <= e.degree && leads_negatively; i++)
        fmpz_poly_q_neg(e.coefficients + i, e.coefficients + i);
    return e;
}

static void equation_clear(equation *e)
{
    for (slong i = 0; i <= e->degree; i++)
        fmpz_poly_q_clear(e->coefficients + i);
    free(e->coefficients);
}

/* The equation of sign (value - origin). */
static void move_origin(equation *e, const fmpz_poly_q_t origin, int sign)
{
    for (slong i = 0; i < e->degree; i++)
        for (slong j = e->degree; j > i; j--)
            fmpz_poly_q_addmul(e->coefficients + j - 1, e->coefficients + j, origin);
    for (slong i = 1; i <= e->degree && sign < 0; i += 2)
        fmpz_poly_q_neg(e->coefficients + i, e->coefficients + i);
}

/* Roots of solutions, if it is of degree 1 or 2 in a power of its unknown. */
static void add_radicals(kkb_nodes *out, const writer *w, const equation *e)
{
    slong index = 0;
    for (slong i = 1; i <= e->degree; i++)
        index =
            fmpz_poly_q_is_zero(e->coefficients + i) ? index : (slong)n_gcd((ulong)i, (ulong)index);
    if (e->degree <= 2) {
        add_solutions(out, w, e);
    } else if (e->degree <= 2 * index) {
        fmpz_poly_q_struct powers[] = {e->coefficients[0], e->coefficients[index],
                                       e->coefficients[e->degree]};
        kkb_nodes inside = {0};
        add_solutions(&inside, w, &(equation){powers, e->degree / index});
        for (size_t i = 0; i < inside.count; i++)
            kkb_nodes_add(out,
                          kkb_build(w->graph, KKB_OP_ROOT, (int)index, NULL, &inside.items[i], 1));
        kkb_nodes_clear(&inside);
    }
}

/* The origin plus, and minus, the rest. */
static void add_around(kkb_nodes *out, const writer *w, const kkb_branch *branch,
                       const fmpz_poly_q_t origin)
{
    const kkb_node *start = kkb_div(w->graph, written(w, origin->num), written(w, origin->den));
    for (int sign = 1; sign >= -1; sign -= 2) {
        equation e = equation_of(branch);
        kkb_nodes rests = {0};
        move_origin(&e, origin, sign);
        add_radicals(&rests, w, &e);
        for (size_t i = 0; i < rests.count; i++)
            kkb_nodes_add(out, (sign > 0 ? kkb_add : kkb_sub)(w->graph, start, rests.items[i]));
        kkb_nodes_clear(&rests);
        equation_clear(&e);
    }
}

/* root(...) on ever narrower domains around the value. */
static void add_implicit(kkb_nodes *out, const writer *w, const equation *e, double value)
{
    enum { ENDS = 4 }; /* infinite, zero, and two integers */
    kkb_graph *g = w->graph;
    const kkb_node *x = kkb_variable(g, strcmp(w->parameter->data, "x") ? "x" : "y", 1);
    const kkb_node *zero = kkb_integer(g, 0);
    const kkb_node *sum = zero;
    for (slong i = e->degree; i >= 0; i--) {
        const fmpz_poly_struct *c = e->coefficients[i].num;
        const kkb_node *power = power_of(w, x, i);
        sum = shorter(kkb_add(g, sum, kkb_times(g, written(w, c), power)),
                      kkb_sub(g, sum, kkb_times(g, negated(w, c), power)));
    }
    sum = kkb_make(g, KKB_OP_SUB, 0, NULL, (const kkb_node *[]){sum, zero}, 2);
    long below = fabs(value) < 1e9 ? (long)floor(value) : 0;
    const long ends[2][ENDS] = {{0, 0, below - 1, below}, {0, 0, below + 2, below + 1}};
    for (int i = 0; i < 2 * ENDS * ENDS; i++) {
        int lo = i % ENDS;
        int hi = i / ENDS % ENDS;
        const kkb_node *domain =
            kkb_domain(g, x, lo ? kkb_integer(g, ends[0][lo]) : kkb_leaf(g, KKB_OP_INFINITY, -1),
                       hi ? kkb_integer(g, ends[1][hi]) : kkb_leaf(g, KKB_OP_INFINITY, 1),
                       i < ENDS * ENDS ? 0 : KKB_OPEN_LO | KKB_OPEN_HI);
        if ((lo != 1 || value > 0) && (hi != 1 || value < 0))
            kkb_nodes_add(out,
                          kkb_make(g, KKB_OP_SOLVE, 0, NULL, (const kkb_node *[]){sum, domain}, 2));
    }
}

static void sort_by_length(kkb_nodes *nodes)
{
    for (size_t i = 1; i < nodes->count; i++) {
        const kkb_node *node = nodes->items[i];
        size_t length = length_of(node);
        size_t j = i;
        for (; j > 0 && length_of(nodes->items[j - 1]) > length; j--)
            nodes->items[j] = nodes->items[j - 1];
        nodes->items[j] = node;
    }
}

/* A ratio is mostly written as 1 plus its excess, so small integers are tried as origins. The mean
   of the roots is one too. */
void kkb_branch_forms(kkb_nodes *out, kkb_graph *graph, const kkb_branch *branch,
                      const kkb_node *parameter, kkb_algebraic *value)
{
    static const slong origins[] = {1, 0, 2, -1};
    const writer w = {graph, parameter};
    equation e = equation_of(branch);
    fmpz_poly_q_t origin;
    fmpz_poly_q_init(origin);
    for (size_t i = 0; i < KKB_COUNT(origins); i++) {
        fmpz_poly_q_set_si(origin, origins[i]);
        add_around(out, &w, branch, origin);
    }
    fmpz_poly_q_div(origin, e.coefficients + e.degree - 1, e.coefficients + e.degree);
    fmpz_poly_q_scalar_div_si(origin, origin, -e.degree);
    if (e.degree > 1)
        add_around(out, &w, branch, origin);
    sort_by_length(out);
    if (e.degree > 2)
        add_implicit(out, &w, &e, kkb_algebraic_estimate(value));
    fmpz_poly_q_clear(origin);
    equation_clear(&e);
}
