#include "solve/enclose/taylor.h"

#include <stdlib.h>

#include "base/memory.h"
#include "solve/enclose/power_series.h"

enum {
    FIRST_ORDER = 12,
    LAST_ORDER = 96,
    OVERESTIMATE_BITS = 5, /* an enclosure that is 2^this too wide calls for a model */
    GUARD = 64
};

/* The power series of a formula's parts, at a point or at every point of a ball. */
typedef struct {
    kkb_space *space;
    kkb_nodes parts;
    int axis;
    slong precision;
    arb_poly_struct *series; /* one for each part */
    kkb_map series_of;
    arb_t middle, offset; /* the box is their sum */
} model;

static void set_ball(arb_t out, const kkb_interval *x, slong precision)
{
    if (x->regularity == KKB_SMOOTH && kkb_interval_is_bounded(x))
        arb_set_interval_mpfr(out, x->lo, x->hi, precision);
    else
        arb_indeterminate(out);
}

/* The first n coefficients of the whole formula, until the next call. */
static const arb_poly_struct *expand(model *m, const arb_t at, slong n)
{
    kkb_space *space = m->space;
    for (size_t i = 0; i < m->parts.count; i++) {
        const kkb_node *part = m->parts.items[i];
        arb_poly_struct *out = &m->series[i];
        if (!(kkb_space_axes(space, part) & kkb_bit(m->axis)))
            continue;
        if (part == space->coordinates[m->axis]) {
            arb_poly_set_coeff_arb(out, 0, at);
            arb_poly_set_coeff_si(out, 1, 1);
        } else if (kkb_is_binder(part) || kkb_is_switch(part) || part->op == KKB_OP_UNDEFINED) {
            kkb_series_set_unknown(out, n);
        } else {
            const arb_poly_struct *x = kkb_map_get(&m->series_of, part->args[0]);
            const arb_poly_struct *y = kkb_map_get(&m->series_of, part->args[part->count - 1]);
            kkb_series_apply(out, part, x, y, n, m->precision);
            kkb_budget_spend(&space->budget, (8 + out->length * KKB_MIN(x->length, y->length) / 2) *
                                                 (1 + m->precision / 256));
        }
    }
    return &m->series[m->parts.count - 1];
}

static void set_constant(arb_poly_t out, model *m, const kkb_node *part)
{
    arb_t value;
    fmpq_t q;
    arb_init(value);
    fmpq_init(q);
    if (kkb_number_of(part)) {
        fmpq_set_mpq(q, kkb_number_of(part));
        arb_set_fmpq(value, q, m->precision);
    } else {
        set_ball(value, kkb_enclose(m->space->tape, part), m->precision);
    }
    arb_poly_set_coeff_arb(out, 0, value);
    fmpq_clear(q);
    arb_clear(value);
}

static void model_init(model *m, kkb_space *space, const kkb_node *node, int axis, slong precision)
{
    *m = (model){space, .axis = axis, .precision = precision};
    kkb_subformulas(&m->parts, &node, 1);
    m->series = kkb_allocate(m->parts.count, sizeof *m->series);
    for (size_t i = 0; i < m->parts.count; i++) {
        arb_poly_init(&m->series[i]);
        kkb_map_set(&m->series_of, m->parts.items[i], &m->series[i]);
        if (!(kkb_space_axes(space, m->parts.items[i]) & kkb_bit(axis)))
            set_constant(&m->series[i], m, m->parts.items[i]);
    }
    arb_init(m->middle);
    arb_init(m->offset);
    set_ball(m->middle, kkb_enclose(space->tape, space->coordinates[axis]), precision);
    mag_swap(arb_radref(m->middle), arb_radref(m->offset));
}

static void model_clear(model *m)
{
    for (size_t i = 0; i < m->parts.count; i++)
        arb_poly_clear(&m->series[i]);
    free(m->series);
    kkb_map_clear(&m->series_of);
    kkb_nodes_clear(&m->parts);
    arb_clear(m->middle);
    arb_clear(m->offset);
}

/* The size of the slope of p's terms from `first` to before `end`, on the box. */
static void slope_size(mag_t out, const model *m, const arb_poly_t p, slong first, slong end)
{
    mag_t term;
    mag_t power;
    mag_init(term);
    mag_init(power);
    mag_zero(out);
    for (slong i = first; i < end && i < p->length; i++) {
        arb_get_mag(term, p->coeffs + i);
        mag_mul_ui(term, term, (ulong)i);
        mag_pow_ui(power, arb_radref(m->offset), (ulong)i - 1);
        mag_addmul(out, term, power);
    }
    mag_clear(term);
    mag_clear(power);
}

static bool is_worthwhile(model *m, const kkb_interval *slope)
{
    mag_t size;
    mag_init(size);
    slope_size(size, m, expand(m, m->middle, 3), 1, 3);
    bool is_loose =
        mag_is_finite(size) &&
        mag_cmp_2exp_si(size, kkb_interval_width_exponent(slope) - OVERESTIMATE_BITS) < 0;
    mag_clear(size);
    return is_loose;
}

/* Coefficient n is taken on the whole box, and the others at its middle. Returns whether a higher
   order would gain much. */
static bool set_model(arb_poly_t out, model *m, slong n)
{
    arb_t x;
    mag_t body;
    mag_t rest;
    arb_init(x);
    mag_init(body);
    mag_init(rest);
    arb_poly_set(out, expand(m, m->middle, n + 1));
    arb_add(x, m->middle, m->offset, m->precision);
    arb_poly_get_coeff_arb(x, expand(m, x, n + 1), n);
    arb_poly_set_coeff_arb(out, n, x);
    slope_size(body, m, out, 1, n);
    slope_size(rest, m, out, n, n + 1);
    mag_mul_2exp_si(rest, rest, 2);
    /* Below the rounding errors, as for a formula that is constant, no order gains anything. */
    bool is_short = mag_cmp(rest, body) > 0 && mag_cmp_2exp_si(rest, 0) < 0 &&
                    mag_cmp_2exp_si(rest, GUARD - m->precision) > 0;
    arb_clear(x);
    mag_clear(body);
    mag_clear(rest);
    return is_short;
}

/* The model of a derivative is the derivative of the model: both end in the same remainder. */
static void narrow_by_model(model *m, const kkb_node *const *derivatives, int count)
{
    arb_poly_t p;
    arb_t value;
    kkb_interval range;
    arb_poly_init(p);
    arb_init(value);
    kkb_interval_init(&range, kkb_tape_precision(m->space->tape));
    for (slong n = FIRST_ORDER; set_model(p, m, n) && n < LAST_ORDER;)
        n *= 2;
    for (int k = 0; k < count; k++) {
        arb_poly_evaluate_horner(value, p, m->offset, m->precision);
        if (arb_is_finite(value)) {
            arb_get_interval_mpfr(range.lo, range.hi, value);
            kkb_tape_narrow(m->space->tape, derivatives[k], &range);
        }
        arb_poly_derivative(p, p, m->precision);
    }
    kkb_interval_clear(&range);
    arb_clear(value);
    arb_poly_clear(p);
}

bool kkb_taylor_narrow(kkb_space *space, const kkb_node *const *derivatives, int count, int axis,
                       long precision)
{
    const kkb_interval *slope = kkb_enclose(space->tape, derivatives[1]);
    if (kkb_enclose(space->tape, derivatives[0])->regularity != KKB_SMOOTH ||
        slope->regularity != KKB_SMOOTH || !kkb_interval_is_bounded(slope) ||
        !(kkb_interval_signs(slope) & KKB_ZERO) || kkb_interval_is_point(slope))
        return false;
    model m;
    model_init(&m, space, derivatives[0], axis, precision + GUARD);
    bool is_loose = is_worthwhile(&m, slope);
    if (is_loose)
        narrow_by_model(&m, derivatives, count);
    model_clear(&m);
    return is_loose;
}
