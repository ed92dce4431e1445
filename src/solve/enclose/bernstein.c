#include "solve/enclose/bernstein.h"

#include "base/memory.h"
#include "solve/algebra/segment.h"

enum { MAX_COEFFICIENTS = 1 << 14, MAX_DEGREE = 100, MAX_END_BITS = 1 << 13 };

typedef struct {
    int variable;
    slong degree, stride;
    kkb_segment range;
} axis;

/* The layout of a dense array of coefficients. */
typedef struct {
    axis axes[KKB_POLY_VARIABLES];
    int count;
    slong size;
    const fmpz_mpoly_ctx_struct *ctx;
} grid;

/* Rounds outward to a multiple of 2^-places. */
static void set_end(mpq_t out, const mpfr_t end, long places, mpfr_rnd_t mode)
{
    mpfr_t scaled;
    mpfr_init2(scaled, mpfr_get_prec(end));
    mpfr_mul_2si(scaled, end, places, mode);
    mpfr_get_z(mpq_numref(out), scaled, mode);
    mpq_div_2exp(out, out, (mp_bitcnt_t)places);
    mpfr_clear(scaled);
}

/* False, with nothing to clear, if the atom's enclosure is too large. */
static bool init_atom_range(kkb_segment *range, kkb_space *space, int variable)
{
    const kkb_interval *x = kkb_enclose(space->tape, kkb_ring_variable(space->ring, variable));
    if (kkb_interval_size_exponent(x) > MAX_END_BITS)
        return false;
    long places = KKB_MIN(16 - kkb_interval_width_exponent(x), kkb_tape_precision(space->tape));
    places = KKB_MAX(places, 16);
    mpq_t lo;
    mpq_t hi;
    mpq_inits(lo, hi, NULL);
    set_end(lo, x->lo, places, MPFR_RNDD);
    set_end(hi, x->hi, places, MPFR_RNDU);
    kkb_segment_init(range, lo, hi, false, false);
    mpq_clears(lo, hi, NULL);
    return true;
}

/* The grid must be cleared in any case. */
static bool grid_init(grid *g, kkb_space *space, const fmpz_mpoly_t p, const fmpz_mpoly_t q,
                      const kkb_box *box)
{
    slong of_p[KKB_POLY_VARIABLES];
    slong of_q[KKB_POLY_VARIABLES];
    g->count = 0;
    g->size = 1;
    g->ctx = kkb_ring_context(space->ring);
    fmpz_mpoly_degrees_si(of_p, p, g->ctx);
    fmpz_mpoly_degrees_si(of_q, q, g->ctx);
    slong work = 0;
    for (int v = 0; v < KKB_POLY_VARIABLES; v++) {
        slong degree = KKB_MAX(of_p[v], of_q[v]);
        if (degree <= 0)
            continue;
        axis *a = &g->axes[g->count];
        *a = (axis){v, degree, .stride = g->size};
        if (v < space->dimension)
            kkb_segment_init(&a->range, box->lo[v], box->hi[v], box->open_lo & kkb_bit(v),
                             box->open_hi & kkb_bit(v));
        else if (!init_atom_range(&a->range, space, v))
            return false;
        g->count++;
        g->size *= degree + 1;
        if (degree > MAX_DEGREE || g->size > MAX_COEFFICIENTS ||
            fmpz_bits(a->range.scale) > MAX_END_BITS)
            return false;
        work += degree * (1 + degree * (slong)fmpz_size(a->range.scale) / 8);
    }
    kkb_budget_spend(&space->budget, 20 + g->size * work / 2);
    return true;
}

static void grid_clear(grid *g)
{
    for (int i = 0; i < g->count; i++)
        kkb_segment_clear(&g->axes[i].range);
}

static void swap_line(fmpz *line, fmpz *first, const axis *a)
{
    for (slong i = 0; i <= a->degree; i++)
        fmpz_swap(line + i, first + i * a->stride);
}

static void transform_axis(fmpz *c, const grid *g, const axis *a)
{
    fmpz line[MAX_DEGREE + 1] = {0};
    for (slong block = 0; block < g->size; block += (a->degree + 1) * a->stride) {
        for (fmpz *first = c + block; first < c + block + a->stride; first++) {
            swap_line(line, first, a);
            kkb_segment_transform(line, a->degree, &a->range);
            swap_line(line, first, a);
        }
    }
}

/* The Bernstein coefficients, each times a positive number that depends only on the grid. */
static fmpz *coefficients(const grid *g, const fmpz_mpoly_t p)
{
    fmpz *c = _fmpz_vec_init(g->size);
    for (slong i = 0; i < p->length; i++) {
        slong powers[KKB_POLY_VARIABLES];
        fmpz_mpoly_get_term_exp_si(powers, p, i, g->ctx);
        slong index = 0;
        for (int j = 0; j < g->count; j++)
            index += g->axes[j].stride * powers[g->axes[j].variable];
        fmpz_set(c + index, p->coeffs + i);
    }
    for (int j = 0; j < g->count; j++)
        transform_axis(c, g, &g->axes[j]);
    return c;
}

static kkb_signs signs_among(const fmpz *c, slong count)
{
    kkb_signs signs = 0;
    for (slong i = 0; i < count; i++)
        signs |= kkb_signs_of(fmpz_sgn(c + i));
    return signs;
}

/* Where N_i/D_i is greatest, given that each D_i has the sign `side`. A zero D_i needs
   N_i side <= 0, or the result is -1. */
static slong greatest_quotient(const fmpz *num, const fmpz *den, slong count, int side)
{
    slong best = -1;
    fmpz_t cross;
    fmpz_init(cross);
    bool bounded = true;
    for (slong i = 0; i < count && bounded; i++) {
        if (fmpz_is_zero(den + i)) {
            bounded = fmpz_sgn(num + i) * side <= 0;
            continue;
        }
        if (best >= 0)
            fmpz_fmms(cross, num + i, den + best, num + best, den + i);
        if (best < 0 || fmpz_sgn(cross) > 0)
            best = i;
    }
    fmpz_clear(cross);
    return bounded ? best : -1;
}

static void lower_to_quotient(mpfr_t upper, const fmpz_t num, const fmpz_t den)
{
    mpfr_t above;
    mpfr_t below;
    mpfr_init2(above, KKB_MAX(mpfr_get_prec(upper), (mpfr_prec_t)fmpz_bits(num)));
    mpfr_init2(below, (mpfr_prec_t)fmpz_bits(den));
    fmpz_get_mpfr(above, num, MPFR_RNDN); /* both are exact */
    fmpz_get_mpfr(below, den, MPFR_RNDN);
    mpfr_div(above, above, below, MPFR_RNDU);
    mpfr_min(upper, upper, above, MPFR_RNDU);
    mpfr_clears(above, below, NULL);
}

bool kkb_bernstein_bound(mpfr_t upper, kkb_space *space, const kkb_fraction *f, const kkb_box *box)
{
    grid g;
    slong best = -1;
    if (grid_init(&g, space, f->num, f->den, box)) {
        fmpz *den = coefficients(&g, f->den);
        kkb_signs signs = signs_among(den, g.size) & KKB_NONZERO;
        if (signs != KKB_NONZERO) {
            fmpz *num = coefficients(&g, f->num);
            best = greatest_quotient(num, den, g.size, signs == KKB_POSITIVE ? 1 : -1);
            if (best >= 0)
                lower_to_quotient(upper, num + best, den + best);
            _fmpz_vec_clear(num, g.size);
        }
        _fmpz_vec_clear(den, g.size);
    }
    grid_clear(&g);
    return best >= 0;
}

/* With no two coefficients of opposite signs: whether each point of the box has a basis function
   that is positive there and has a nonzero coefficient. On one axis, the first function is positive
   except at the upper end, the last except at the lower, and the others between the ends. */
static bool never_vanishes(const fmpz *c, const grid *g, int axes_left)
{
    if (!axes_left)
        return !fmpz_is_zero(c);
    const axis *a = &g->axes[axes_left - 1];
    if (!a->range.open_lo || !a->range.open_hi)
        return (a->range.open_lo || never_vanishes(c, g, axes_left - 1)) &&
               (a->range.open_hi || never_vanishes(c + a->degree * a->stride, g, axes_left - 1));
    for (slong i = 0; i <= a->degree; i++)
        if (never_vanishes(c + i * a->stride, g, axes_left - 1))
            return true;
    return false;
}

kkb_signs kkb_bernstein_signs(kkb_space *space, const fmpz_mpoly_t p, const kkb_box *box)
{
    grid g;
    kkb_signs signs = KKB_ANY_SIGN;
    if (grid_init(&g, space, p, p, box)) {
        fmpz *c = coefficients(&g, p);
        signs = signs_among(c, g.size) | KKB_ZERO;
        if (signs != KKB_ANY_SIGN && never_vanishes(c, &g, g.count))
            signs &= KKB_NONZERO;
        _fmpz_vec_clear(c, g.size);
    }
    grid_clear(&g);
    return signs;
}
