#include "solve/calculus/euler_maclaurin.h"

#include "formula/build.h"
#include "solve/algebra/normal.h"
#include "solve/calculus/quadrature.h"

/* Off the real axis a term may be 2^this larger. One that oscillates is more, and its integral
   would cost what its terms do. */
enum { GROWTH_BITS = 20, MARGIN_BITS = 12 };

void kkb_run_init(kkb_run *r, kkb_calculation *c, kkb_program *program, const kkb_node *term,
                  const kkb_node *k)
{
    *r = (kkb_run){c, program, term, .k = k};
    fmpz_init(r->first);
    fmpz_init(r->end);
    mag_init(r->remainder);
    mag_init(r->tolerance);
}

void kkb_run_clear(kkb_run *r)
{
    fmpz_clear(r->first);
    fmpz_clear(r->end);
    mag_clear(r->remainder);
    mag_clear(r->tolerance);
}

/* Bounds the term on all discs of this radius around the points from `first` to `end`. */
static void bound_around(mag_t out, kkb_run *r, const fmpz_t first, const fmpz_t end,
                         const mag_t radius)
{
    acb_t z;
    arb_t other;
    acb_init(z);
    arb_init(other);
    arb_set_fmpz(acb_realref(z), first);
    arb_set_fmpz(other, end);
    arb_union(acb_realref(z), acb_realref(z), other, r->calculation->precision);
    acb_add_error_mag(z, radius);
    kkb_program_run(z, r->program, z);
    acb_get_mag(out, z);
    acb_clear(z);
    arb_clear(other);
}

/* By Cauchy's estimate, the remainder after p terms is below 4 (2p)! (2 pi radius)^-2p times the
   block's length and the bound around it. `error` is that product on entry. Returns p, which is the
   run's own if it has one. */
static slong bound_remainder(mag_t error, const kkb_run *r, const mag_t radius)
{
    mag_t turn;
    mag_init(turn);
    mag_mul_ui_lower(turn, radius, 6); /* below 2 pi */
    mag_mul_lower(turn, turn, turn);
    mag_mul_2exp_si(error, error, 2);
    slong p = r->order;
    if (p) {
        mag_pow_ui_lower(turn, turn, (ulong)p);
        mag_div(error, error, turn);
        mag_fac_ui(turn, 2 * (ulong)p);
        mag_mul(error, error, turn);
    }
    /* The first block leaves a margin, so that the same order serves the next ones. */
    mag_mul_2exp_si(error, error, r->order ? 0 : MARGIN_BITS);
    while (!r->order && p < r->calculation->goal && (!p || mag_cmp(error, r->tolerance) > 0)) {
        p++;
        mag_mul_ui(error, error, (ulong)(2 * p * (2 * p - 1)));
        mag_div(error, error, turn);
    }
    mag_clear(turn);
    return p;
}

bool kkb_run_extend(kkb_run *r, const fmpz_t first, const fmpz_t end, const mag_t size)
{
    const kkb_calculation *c = r->calculation;
    fmpz_t count;
    mag_t length;
    mag_t radius;
    mag_t error;
    fmpz_init(count);
    mag_init(length);
    mag_init(radius);
    mag_init(error);
    fmpz_sub(count, end, first);
    mag_set_fmpz(length, count);
    mag_mul_2exp_si(radius, length, -2);
    bound_around(error, r, first, end, radius);
    mag_mul_2exp_si(r->tolerance, size, GROWTH_BITS);
    bool is_slow = mag_is_finite(error) && mag_cmp(error, r->tolerance) <= 0;
    mag_mul(error, error, length);
    mag_mul(r->tolerance, size, length);
    mag_mul_2exp_si(r->tolerance, r->tolerance, c->goal - 2 * c->precision);
    mag_max(r->tolerance, r->tolerance, c->tolerance);
    slong order = is_slow ? bound_remainder(error, r, radius) : 0;
    is_slow = is_slow && mag_cmp(error, r->tolerance) <= 0;
    if (is_slow) {
        if (!r->order)
            fmpz_set(r->first, first);
        fmpz_set(r->end, end);
        r->order = order;
        mag_add(r->remainder, r->remainder, error);
    }
    fmpz_clear(count);
    mag_clear(length);
    mag_clear(radius);
    mag_clear(error);
    return is_slow;
}

/* The sum of B_j f^(j - 1)(n)/j! for j from 1 to twice the order. The branches are chosen on a disc
   inside those that were bounded, where they continue the same function. */
static void correction(arb_t out, kkb_run *r, const fmpz_t n)
{
    slong precision = r->calculation->precision;
    arb_poly_t series;
    acb_t z;
    arb_t bernoulli;
    arb_poly_init(series);
    acb_init(z);
    arb_init(bernoulli);
    acb_set_fmpz(z, n);
    mag_one(arb_radref(acb_realref(z)));
    mag_one(arb_radref(acb_imagref(z)));
    bool is_known = kkb_program_run(z, r->program, z);
    acb_set_fmpz(z, n);
    arb_zero(out);
    if (!is_known || !kkb_program_series(series, r->program, acb_realref(z), 2 * r->order))
        arb_indeterminate(out);
    BERNOULLI_ENSURE_CACHED(series->length);
    for (slong j = 1; j <= series->length; j += j < 2 ? 1 : 2) {
        arb_set_fmpq(bernoulli, bernoulli_cache + j, precision);
        arb_div_si(bernoulli, bernoulli, j, precision);
        arb_addmul(out, bernoulli, series->coeffs + j - 1, precision);
    }
    arb_poly_clear(series);
    acb_clear(z);
    arb_clear(bernoulli);
}

/* The term times k^2, in u = 1/k, if that is smooth at u = 0; else NULL. The term is known to be
   defined, so it may be cancelled. */
static const kkb_node *smooth_at_infinity(kkb_run *r)
{
    kkb_calculation *c = r->calculation;
    kkb_graph *g = c->graph;
    const kkb_node *k = kkb_div(g, kkb_integer(g, 1), r->k);
    const kkb_node *node = kkb_mul(g, kkb_substitute(g, r->term, &r->k, &k, 1), kkb_mul(g, k, k));
    kkb_ring *ring = kkb_ring_new(g, &c->budget, &r->k, 1);
    node = kkb_cancelled(g, ring, node);
    kkb_ring_free(ring);
    arb_t zero;
    arb_init(zero);
    bool is_smooth =
        kkb_enclose_on_ball(c, node, r->k, zero, c->precision)->regularity == KKB_SMOOTH;
    arb_clear(zero);
    return is_smooth ? node : NULL;
}

static void integrate(arb_t out, kkb_run *r)
{
    enum { LONG_OCTAVES = 4, MANY_OCTAVES = 64 };
    kkb_calculation *c = r->calculation;
    slong octaves =
        fmpz_sgn(r->first) > 0 ? (slong)fmpz_bits(r->end) - (slong)fmpz_bits(r->first) : 0;
    const kkb_node *inverted = octaves > MANY_OCTAVES ? smooth_at_infinity(r) : NULL;
    kkb_quadrature q;
    kkb_quadrature_init(&q, inverted ? inverted : r->term, r->k);
    arb_set_fmpz(q.lo, inverted ? r->end : r->first);
    arb_set_fmpz(q.hi, inverted ? r->first : r->end);
    if (inverted) {
        arb_inv(q.lo, q.lo, c->precision);
        arb_inv(q.hi, q.hi, c->precision);
    }
    q.is_logarithmic = !inverted && octaves > LONG_OCTAVES;
    kkb_integrate_between(out, c, &q);
    kkb_quadrature_clear(&q);
}

void kkb_run_finish(arb_t sum, kkb_run *r)
{
    if (!r->order)
        return;
    slong precision = r->calculation->precision;
    arb_t part;
    arb_init(part);
    integrate(part, r);
    arb_add(sum, sum, part, precision);
    correction(part, r, r->end);
    arb_add(sum, sum, part, precision);
    correction(part, r, r->first);
    arb_sub(sum, sum, part, precision);
    arb_add_error_mag(sum, r->remainder);
    arb_clear(part);
    mag_zero(r->remainder);
    r->order = 0;
}
