#include "solve/enclose/bernstein.h"

#include "base/memory.h"
#include "number/rational.h"

enum { MAX_COEFFICIENTS = 1 << 14, MAX_DEGREE = 100, MAX_END_BITS = 1 << 13 };

/* One variable, which runs from lo/scale to hi/scale. */
typedef struct {
    int variable;
    size_t degree, stride;
    mpz_t lo, hi, scale;
    bool open_lo, open_hi;
} axis;

/* The layout of a dense array of coefficients. */
typedef struct {
    axis axes[KKB_POLY_VARIABLES];
    int count;
    size_t size;
} grid;

static void set_ends(axis *a, const mpq_t lo, const mpq_t hi)
{
    mpz_lcm(a->scale, mpq_denref(lo), mpq_denref(hi));
    mpz_divexact(a->lo, a->scale, mpq_denref(lo));
    mpz_divexact(a->hi, a->scale, mpq_denref(hi));
    mpz_mul(a->lo, a->lo, mpq_numref(lo));
    mpz_mul(a->hi, a->hi, mpq_numref(hi));
}

/* Rounds outward to a multiple of 2^-places. */
static void set_end(mpz_t out, const mpfr_t end, long places, mpfr_rnd_t mode)
{
    mpfr_t scaled;
    mpfr_init2(scaled, mpfr_get_prec(end));
    mpfr_mul_2si(scaled, end, places, mode);
    mpfr_get_z(out, scaled, mode);
    mpfr_clear(scaled);
}

static bool set_atom_ends(axis *a, kkb_space *space)
{
    const kkb_interval *x = kkb_enclose(space->tape, kkb_ring_variable(space->ring, a->variable));
    if (kkb_interval_size_exponent(x) > MAX_END_BITS)
        return false;
    long places = KKB_MIN(16 - kkb_interval_width_exponent(x), kkb_tape_precision(space->tape));
    places = KKB_MAX(places, 16);
    set_end(a->lo, x->lo, places, MPFR_RNDD);
    set_end(a->hi, x->hi, places, MPFR_RNDU);
    mpz_setbit(a->scale, (mp_bitcnt_t)places);
    return true;
}

/* The grid must be cleared in any case. */
static bool grid_init(grid *g, kkb_space *space, const kkb_poly *p, const kkb_poly *q,
                      const kkb_box *box)
{
    g->count = 0;
    g->size = 1;
    size_t work = 0;
    for (int v = 0; v < KKB_POLY_VARIABLES; v++) {
        int degree = KKB_MAX(kkb_poly_degree(p, v), kkb_poly_degree(q, v));
        if (!degree)
            continue;
        axis *a = &g->axes[g->count++];
        *a = (axis){v, (size_t)degree, g->size, .open_lo = box->open_lo & kkb_bit(v),
                    .open_hi = box->open_hi & kkb_bit(v)};
        mpz_inits(a->lo, a->hi, a->scale, NULL);
        g->size *= a->degree + 1;
        if (v < space->dimension)
            set_ends(a, box->lo[v], box->hi[v]);
        else if (!set_atom_ends(a, space))
            return false;
        if (degree > MAX_DEGREE || g->size > MAX_COEFFICIENTS ||
            mpz_sizeinbase(a->scale, 2) > MAX_END_BITS)
            return false;
        work += a->degree * (1 + a->degree * mpz_size(a->scale) / 8);
    }
    kkb_budget_spend(&space->budget, (long)(20 + g->size * work / 2));
    return true;
}

static void grid_clear(grid *g)
{
    for (int i = 0; i < g->count; i++)
        mpz_clears(g->axes[i].lo, g->axes[i].hi, g->axes[i].scale, NULL);
}

/* Horner's rule for sum c_j (lo u + hi v)^j (scale u + scale v)^(n-j). Its coefficients in u and v
   are the Bernstein coefficients, each times a positive number that depends only on the grid. */
static void transform_line(mpz_t *line, const axis *a, mpz_t *sum, mpz_t *binomials)
{
    size_t n = a->degree;
    mpz_swap(sum[0], line[n * a->stride]);
    for (size_t k = 1; k <= n; k++) {
        mpz_mul(sum[k], sum[k - 1], a->hi);
        for (size_t i = k; i-- > 0;) {
            mpz_mul(sum[i], sum[i], a->lo);
            if (i)
                mpz_addmul(sum[i], sum[i - 1], a->hi);
        }
        mpz_srcptr c = line[(n - k) * a->stride];
        for (size_t i = 0; i <= k && mpz_sgn(c); i++)
            mpz_addmul(sum[i], c, binomials[k * (n + 1) + i]);
    }
    for (size_t i = 0; i <= n; i++)
        mpz_swap(line[i * a->stride], sum[i]);
}

static void transform_axis(mpz_t *c, const grid *g, const axis *a)
{
    size_t width = a->degree + 1;
    mpz_t *sum = kkb_integers_new(width);
    mpz_t *binomials = kkb_integers_new(width * width); /* row k: scale^k (k choose i) */
    mpz_set_ui(binomials[0], 1);
    for (size_t k = 1; k < width; k++) {
        for (size_t i = 0; i <= k; i++) {
            mpz_mul(binomials[k * width + i], binomials[(k - 1) * width + i], a->scale);
            if (i)
                mpz_addmul(binomials[k * width + i], binomials[(k - 1) * width + i - 1], a->scale);
        }
    }
    for (size_t block = 0; block < g->size; block += width * a->stride)
        for (size_t i = 0; i < a->stride; i++)
            transform_line(c + block + i, a, sum, binomials);
    kkb_integers_free(binomials, width * width);
    kkb_integers_free(sum, width);
}

static mpz_t *coefficients(const grid *g, const kkb_poly *p)
{
    mpz_t *c = kkb_integers_new(g->size);
    for (size_t i = 0; i < p->count; i++) {
        size_t index = 0;
        for (int j = 0; j < g->count; j++)
            index += g->axes[j].stride * p->terms[i].powers[g->axes[j].variable];
        mpz_set(c[index], p->terms[i].coefficient);
    }
    for (int j = 0; j < g->count; j++)
        transform_axis(c, g, &g->axes[j]);
    return c;
}

static kkb_signs signs_among(mpz_t *c, size_t count)
{
    kkb_signs signs = 0;
    for (size_t i = 0; i < count; i++)
        signs |= kkb_signs_of(mpz_sgn(c[i]));
    return signs;
}

/* max N_i/D_i, where each D_i has the sign `side`. A zero D_i needs N_i side <= 0. */
static bool greatest_quotient(mpfr_t out, mpz_t *num, mpz_t *den, size_t count, int side)
{
    size_t best = count;
    mpz_t cross;
    mpz_init(cross);
    bool bounded = true;
    for (size_t i = 0; i < count && bounded; i++) {
        if (!mpz_sgn(den[i])) {
            bounded = mpz_sgn(num[i]) * side <= 0;
            continue;
        }
        if (best < count) {
            mpz_mul(cross, num[i], den[best]);
            mpz_submul(cross, num[best], den[i]);
        }
        if (best == count || mpz_sgn(cross) > 0)
            best = i;
    }
    mpz_clear(cross);
    if (!bounded || best == count)
        return false;
    mpz_mul_si(num[best], num[best], side);
    mpz_abs(den[best], den[best]);
    mpfr_set_prec(out, KKB_MAX(mpfr_get_prec(out), (mpfr_prec_t)mpz_sizeinbase(num[best], 2)));
    mpfr_set_z(out, num[best], MPFR_RNDN); /* exact */
    mpfr_div_z(out, out, den[best], MPFR_RNDU);
    return true;
}

void kkb_bernstein_bound(mpfr_t upper, kkb_space *space, const kkb_fraction *f, const kkb_box *box)
{
    grid g;
    if (grid_init(&g, space, &f->num, &f->den, box)) {
        mpz_t *den = coefficients(&g, &f->den);
        kkb_signs signs = signs_among(den, g.size) & KKB_NONZERO;
        if (signs != KKB_NONZERO) {
            mpz_t *num = coefficients(&g, &f->num);
            mpfr_t bound;
            mpfr_init2(bound, mpfr_get_prec(upper));
            if (greatest_quotient(bound, num, den, g.size, signs == KKB_POSITIVE ? 1 : -1))
                mpfr_min(upper, upper, bound, MPFR_RNDU);
            mpfr_clear(bound);
            kkb_integers_free(num, g.size);
        }
        kkb_integers_free(den, g.size);
    }
    grid_clear(&g);
}

/* With no two coefficients of opposite signs: whether each point of the box has a basis function
   that is positive there and has a nonzero coefficient. On one axis, the first function is positive
   except at the upper end, the last except at the lower, and the others between the ends. */
static bool never_vanishes(mpz_t *c, const grid *g, int axes_left)
{
    if (!axes_left)
        return mpz_sgn(c[0]) != 0;
    const axis *a = &g->axes[axes_left - 1];
    if (!a->open_lo || !a->open_hi)
        return (a->open_lo || never_vanishes(c, g, axes_left - 1)) &&
               (a->open_hi || never_vanishes(c + a->degree * a->stride, g, axes_left - 1));
    for (size_t i = 0; i <= a->degree; i++)
        if (never_vanishes(c + i * a->stride, g, axes_left - 1))
            return true;
    return false;
}

kkb_signs kkb_bernstein_signs(kkb_space *space, const kkb_poly *p, const kkb_box *box)
{
    grid g;
    kkb_signs signs = KKB_ANY_SIGN;
    if (grid_init(&g, space, p, p, box)) {
        mpz_t *c = coefficients(&g, p);
        signs = signs_among(c, g.size) | KKB_ZERO;
        if (signs != KKB_ANY_SIGN && never_vanishes(c, &g, g.count))
            signs &= KKB_NONZERO;
        kkb_integers_free(c, g.size);
    }
    grid_clear(&g);
    return signs;
}
