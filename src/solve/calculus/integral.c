#include "solve/calculus/integral.h"

#include <stdlib.h>

#include "base/limits.h"
#include "base/map.h"
#include "base/memory.h"
#include "eval/point.h"
#include "formula/build.h"
#include "formula/derivative.h"
#include "formula/of_number.h"
#include "formula/print.h"
#include "number/rational.h"
#include "solve/algebra/normal.h"
#include "solve/calculus/quadrature.h"
#include "solve/calculus/tail.h"

enum { MOST_SPLITS = 64, FIRST_CUT = 8, LAST_CUT = 1 << 17, MOST_DEGREE = 8 };

typedef struct {
    kkb_calculation *calculation;
    kkb_graph *graph;
    kkb_opened range; /* its variable also serves as the u of each piece */
    int splits;       /* that are left */
    arb_t trouble;    /* after a failure: a ball of x where the integrand has no bound, if finite */
} integration;

/* The piece x = origin + scale u, or origin + scale/u, for 0 < u <= 1. */
typedef struct {
    const kkb_node *origin, *scale;
    bool is_infinite, is_singular; /* at u = 0 */
} piece;

static bool is_polynomial_step(const kkb_node *node)
{
    mpq_srcptr n = kkb_number_of(node->args[node->count - 1]);
    if (node->op == KKB_OP_POW)
        return n && kkb_rational_is_integer(n) && mpq_sgn(n) > 0 &&
               mpq_cmp_ui(n, MOST_DEGREE, 1) <= 0;
    return node->op == KKB_OP_DIV ? n && mpq_sgn(n)
                                  : node->op >= KKB_OP_NEG && node->op < KKB_OP_DIV;
}

/* Multiplies out the polynomial sums, so that b - x is a multiple of u also for a wide b. Nothing
   that may be undefined cancels. */
static const kkb_node *with_sums_expanded(integration *t, const kkb_node *node)
{
    kkb_ring *ring = kkb_ring_new(t->graph, &t->calculation->budget, &t->range.variable, 1);
    kkb_nodes parts = {0};
    kkb_nodes sums = {0};
    kkb_nodes expanded = {0};
    kkb_map is_polynomial = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        if (part->op > KKB_OP_PI && !(part->count && is_polynomial_step(part) &&
                                      kkb_map_get(&is_polynomial, part->args[0]) &&
                                      kkb_map_get(&is_polynomial, part->args[part->count - 1])))
            continue;
        kkb_map_set(&is_polynomial, part, part);
        if (part->op == KKB_OP_ADD || part->op == KKB_OP_SUB) {
            kkb_nodes_push(&sums, part);
            kkb_nodes_push(&expanded, kkb_cancelled(t->graph, ring, part));
        }
    }
    node = kkb_substitute(t->graph, node, sums.items, expanded.items, sums.count);
    kkb_map_clear(&is_polynomial);
    kkb_nodes_clear(&parts);
    kkb_nodes_clear(&sums);
    kkb_nodes_clear(&expanded);
    kkb_ring_free(ring);
    return node;
}

static kkb_status fail_at(integration *t, kkb_status status, const char *what,
                          const kkb_node *place, const char *advice)
{
    kkb_buffer text = {0};
    kkb_put_formula(&text, place, KKB_AS_TEXT);
    kkb_error_set(t->calculation->error, status, "%s %s = %.60s; %s", what, t->calculation->name,
                  kkb_buffer_text(&text), advice);
    kkb_buffer_clear(&text);
    return status;
}

/* Encloses the part next to u = 0, and leaves the rest to the quadrature. */
static kkb_status cut_end(arb_t out, integration *t, kkb_quadrature *q, const piece *p)
{
    kkb_calculation *c = t->calculation;
    kkb_tail tail = {q->g, q->u, .is_sum = false};
    slong k;
    c->is_cut |= !kkb_tail_cut(out, &k, c, &tail, FIRST_CUT,
                               c->context.parameters ? 16 * c->goal : LAST_CUT);
    arb_mul_2exp_si(q->lo, q->hi, -k);
    q->is_logarithmic = true;
    if (arb_is_finite(out))
        return KKB_OK;
    const kkb_node *end =
        p->is_infinite ? kkb_leaf(t->graph, KKB_OP_INFINITY, mpq_sgn(kkb_number_of(p->scale)))
                       : p->origin;
    if (kkb_tail_diverges(c, &tail))
        return fail_at(t, KKB_UNDEFINED, "the integral diverges at", end, "it has no value");
    return fail_at(t, KKB_UNDECIDED, "it is not known whether the integral converges at", end,
                   "the integrand must be defined there, and below a power that can be integrated");
}

static bool is_undefined_at_cut(integration *t, kkb_quadrature *q)
{
    kkb_calculation *c = t->calculation;
    arb_set(q->trouble, q->lo);
    arb_get_mag(arb_radref(q->trouble), q->lo);
    mag_mul_2exp_si(arb_radref(q->trouble), arb_radref(q->trouble), -FIRST_CUT);
    q->is_undefined =
        kkb_enclose_on_ball(c, q->g, q->u, q->trouble, c->precision)->regularity == KKB_NOWHERE;
    return q->is_undefined;
}

static kkb_status fail_on_trouble(integration *t, const kkb_quadrature *q, const kkb_node *x)
{
    kkb_calculation *c = t->calculation;
    if (kkb_budget_is_spent(&c->budget) && !q->is_undefined)
        return kkb_fail_on_budget(c);
    kkb_ball_of(t->trouble, kkb_enclose_on_ball(c, x, q->u, q->trouble, c->precision),
                c->precision);
    double place = arf_get_d(arb_midref(t->trouble), ARF_RND_NEAR);
    if (q->is_undefined)
        return KKB_FAIL(c->error, KKB_UNDEFINED,
                        "the integrand is undefined around %s = %g; check the ends", c->name,
                        place);
    if (!arb_is_finite(t->trouble))
        return KKB_FAIL(c->error, KKB_UNDECIDED, "no bound on the integrand over %s is found",
                        c->name);
    return KKB_FAIL(c->error, KKB_UNDECIDED,
                    "the integrand may have a pole or no value near %s = %g; if it can be "
                    "integrated, split the integral at that point",
                    c->name, place);
}

/* The parameters let the piece shrink to its singular origin. It is then some part of the tail of a
   longer one, and all such parts lie between that and zero. */
static bool add_shrinking_piece(arb_t sum, integration *t, const kkb_node *origin,
                                const kkb_node *length, int sign)
{
    enum { CUT = 3 };
    kkb_graph *g = t->graph;
    kkb_calculation *c = t->calculation;
    const kkb_interval *scale = kkb_enclose_constant(c, length, c->precision);
    kkb_signs signs = kkb_interval_signs(scale);
    const kkb_node *most = kkb_float_formula(g, signs & KKB_POSITIVE ? scale->hi : scale->lo);
    if (!(signs & KKB_ZERO) || signs == KKB_ANY_SIGN || scale->regularity < KKB_DEFINED || !most)
        return false;
    const kkb_node *u = t->range.variable;
    most = kkb_mul(g, most, kkb_integer_power(g, 2, CUT));
    const kkb_node *f = kkb_body_at(g, &t->range, kkb_add(g, origin, kkb_mul(g, most, u)));
    kkb_tail tail = {with_sums_expanded(t, kkb_mul(g, most, f)), u, .is_partial = true};
    arb_t part;
    arb_init(part);
    slong k;
    kkb_tail_cut(part, &k, c, &tail, CUT, CUT);
    bool is_known = arb_is_finite(part);
    if (is_known)
        arb_addmul_si(sum, part, sign, c->precision);
    arb_clear(part);
    return is_known;
}

/* With the sign that it has from the origin outward. */
static kkb_status add_piece(arb_t sum, integration *t, piece p, int sign)
{
    kkb_graph *g = t->graph;
    kkb_calculation *c = t->calculation;
    const kkb_node *u = t->range.variable;
    const kkb_node *x = kkb_add(g, p.origin, (p.is_infinite ? kkb_div : kkb_mul)(g, p.scale, u));
    const kkb_node *f = kkb_mul(g, p.scale, kkb_body_at(g, &t->range, x));
    if (p.is_infinite)
        f = kkb_div(g, f, kkb_apply2(g, KKB_OP_POW, u, kkb_integer(g, 2)));
    kkb_quadrature q;
    arb_t end;
    arb_t rest;
    kkb_quadrature_init(&q, p.is_singular ? with_sums_expanded(t, f) : f, u);
    arb_init(end);
    arb_init(rest);
    kkb_status status = p.is_singular ? cut_end(end, t, &q, &p) : KKB_OK;
    if (status == KKB_OK)
        kkb_integrate_between(rest, c, &q);
    if (!arb_is_finite(rest) || (status == KKB_UNDECIDED && is_undefined_at_cut(t, &q)))
        status = fail_on_trouble(t, &q, x);
    arb_add(rest, rest, end, c->precision);
    arb_addmul_si(sum, rest, sign, c->precision);
    kkb_quadrature_clear(&q);
    arb_clear(end);
    arb_clear(rest);
    return status;
}

/* With the end as an input: a constant counts as smooth wherever it is defined. */
static bool is_singular_at(integration *t, const kkb_node *end)
{
    kkb_calculation *c = t->calculation;
    arb_t x;
    arb_init(x);
    kkb_ball_of(x, kkb_enclose_constant(c, end, c->precision), c->precision);
    bool is_singular =
        kkb_enclose_on_ball(c, t->range.body, t->range.variable, x, c->precision)->regularity !=
        KKB_SMOOTH;
    arb_clear(x);
    return is_singular;
}

static kkb_status add_pieces(arb_t sum, integration *t, const kkb_node *a, const kkb_node *b,
                             int sign)
{
    kkb_graph *g = t->graph;
    if (a->op == KKB_OP_INFINITY && b->op == KKB_OP_INFINITY) {
        KKB_TRY(add_pieces(sum, t, kkb_integer(g, 0), a, -sign));
        return add_pieces(sum, t, kkb_integer(g, 0), b, sign);
    }
    if (a->op == KKB_OP_INFINITY)
        return add_pieces(sum, t, b, a, -sign);
    if (b->op == KKB_OP_INFINITY) {
        const kkb_node *unit = kkb_integer(g, b->tag);
        KKB_TRY(add_piece(sum, t, (piece){a, unit, true, true}, sign));
        KKB_TRY(add_piece(sum, t, (piece){a, unit, false, is_singular_at(t, a)}, sign));
        return KKB_OK;
    }
    const kkb_node *length = kkb_sub(g, b, a);
    if (!is_singular_at(t, b))
        return add_piece(sum, t, (piece){a, length, false, is_singular_at(t, a)}, sign);
    if (!kkb_is_constant(length) &&
        (kkb_is_constant(b) ? add_shrinking_piece(sum, t, b, kkb_neg(g, length), -sign)
                            : add_shrinking_piece(sum, t, a, length, sign)))
        return KKB_OK;
    const kkb_node *half = kkb_div(g, length, kkb_integer(g, 2));
    KKB_TRY(add_piece(sum, t, (piece){a, half, false, is_singular_at(t, a)}, sign));
    return add_piece(sum, t, (piece){b, kkb_neg(g, half), false, true}, -sign);
}

/* A short fraction in the formula's enclosure at the trouble, or NULL. */
static const kkb_node *simple_value(integration *t, const kkb_node *node)
{
    kkb_calculation *c = t->calculation;
    const kkb_interval *x =
        kkb_enclose_on_ball(c, node, t->range.variable, t->trouble, c->precision);
    if (!kkb_interval_is_bounded(x) || labs(kkb_interval_size_exponent(x)) > c->precision)
        return kkb_interval_is_bounded(x) && kkb_interval_signs(x) & KKB_ZERO
                   ? kkb_integer(t->graph, 0)
                   : NULL;
    mpq_t lo;
    mpq_t hi;
    mpq_t q;
    mpq_inits(lo, hi, q, NULL);
    mpfr_get_q(lo, x->lo);
    mpfr_get_q(hi, x->hi);
    long bits = KKB_MAX(1, KKB_MIN(-kkb_interval_width_exponent(x), c->precision) / 3);
    node = kkb_rational_simplest(q, lo, hi, (size_t)bits) ? kkb_number(t->graph, q) : NULL;
    mpq_clears(lo, hi, q, NULL);
    return node;
}

/* Any point may split an integral, so a guess at the singular one will do: a fraction, one times
   pi, or its square root or logarithm. */
static const kkb_node *guess_singularity(integration *t)
{
    kkb_graph *g = t->graph;
    const kkb_node *x = t->range.variable;
    const kkb_node *pi = kkb_leaf(g, KKB_OP_PI, 0);
    const kkb_node *q = simple_value(t, x);
    if (q)
        return q;
    if ((q = simple_value(t, kkb_div(g, x, pi))))
        return kkb_mul(g, q, pi);
    if ((q = simple_value(t, kkb_mul(g, x, x))))
        return arb_is_negative(t->trouble) ? kkb_neg(g, kkb_sqrt(g, q)) : kkb_sqrt(g, q);
    q = simple_value(t, kkb_apply(g, KKB_OP_EXP, x));
    return q ? kkb_apply(g, KKB_OP_LOG, q) : NULL;
}

static kkb_signs side_of(integration *t, const kkb_node *end, const kkb_node *point)
{
    if (end->op == KKB_OP_INFINITY)
        return kkb_signs_of(end->tag);
    kkb_calculation *c = t->calculation;
    return kkb_interval_signs(kkb_enclose_constant(c, kkb_sub(t->graph, end, point), c->precision));
}

static kkb_status add_range(arb_t sum, integration *t, const kkb_node *a, const kkb_node *b)
{
    kkb_calculation *c = t->calculation;
    bool was_cut = c->is_cut;
    arb_t part;
    arb_init(part);
    arb_indeterminate(t->trouble);
    kkb_status status = add_pieces(part, t, a, b, 1);
    if (status == KKB_OK)
        arb_add(sum, sum, part, c->precision);
    arb_clear(part);
    if (status != KKB_UNDECIDED || !arb_is_finite(t->trouble) || t->splits-- <= 0)
        return status;
    const kkb_node *point = guess_singularity(t);
    if (!point || kkb_signs_multiply(side_of(t, a, point), side_of(t, b, point)) != KKB_NEGATIVE)
        return status;
    c->is_cut = was_cut;
    KKB_TRY(add_range(sum, t, a, point));
    return add_range(sum, t, point, b);
}

/* Where s has a slope, its zeros are isolated, and what is chosen there does not count. That fills
   the holes that a derivative has at its kinks. */
static const kkb_node *almost_everywhere(kkb_graph *g, const kkb_node *node, const kkb_node *x)
{
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &node, 1);
    for (size_t i = parts.count; i-- > 0;) {
        const kkb_node *part = parts.items[i];
        bool is_test = part->op == KKB_OP_IF && (part->tag == KKB_NONZERO || part->tag == KKB_ZERO);
        const kkb_node *slope = is_test ? kkb_derivative(g, part->args[0], x) : NULL;
        if (!slope || kkb_is_integer(slope, 0))
            continue;
        const kkb_node *usual = part->args[part->tag == KKB_ZERO ? 2 : 1];
        const kkb_node *filled = kkb_if(g, slope, KKB_NONZERO,
                                        kkb_if(g, part->args[0], KKB_ANY_SIGN, usual, usual), part);
        node = kkb_substitute(g, node, &part, &filled, 1);
    }
    kkb_nodes_clear(&parts);
    return node;
}

kkb_status kkb_integral(arb_t out, kkb_calculation *c, const kkb_opened *range)
{
    integration t = {c, c->graph, *range, .splits = MOST_SPLITS};
    const kkb_node *a = range->lo;
    const kkb_node *b = range->hi;
    arb_zero(out);
    if (c->goal > KKB_MAX_QUADRATURE_BITS)
        return KKB_FAIL(
            c->error, KKB_LIMIT,
            "an integral without a closed form is past the limit of %d digits; ask for fewer",
            KKB_MAX_QUADRATURE_BITS * 3 / 10);
    if (a->op != KKB_OP_INFINITY && b->op != KKB_OP_INFINITY) {
        const kkb_interval *length = kkb_enclose_constant(c, kkb_sub(c->graph, b, a), c->precision);
        if (length->regularity >= KKB_DEFINED && kkb_interval_signs(length) == KKB_ZERO)
            return KKB_OK;
    }
    t.range.body = almost_everywhere(c->graph, range->body, range->variable);
    arb_init(t.trouble);
    kkb_status status = add_range(out, &t, a, b);
    arb_clear(t.trouble);
    return status;
}
