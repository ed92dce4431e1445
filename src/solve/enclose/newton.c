/* Every zero in X lies in c - Y f(c) + (I - Y J(X)) (X - c), for any matrix Y. An approximate
   inverse of J makes that small, so Y alone is computed without rigour. */
#include "solve/enclose/newton.h"

#include "base/memory.h"
#include "formula/derivative.h"

typedef struct {
    int size;
    int axes[KKB_MAX_DIMENSION];
    kkb_equation *rows[KKB_MAX_EQUATIONS];
    int row_count;
    /* The Jacobian's midpoint, then the record of the row operations that invert it. */
    mpfr_t matrix[KKB_MAX_EQUATIONS][2 * KKB_MAX_DIMENSION];
} linear_system;

const kkb_node *kkb_equation_slope(kkb_equation *equation, kkb_space *space, int axis)
{
    const kkb_node **slope = &equation->slopes[axis];
    if (!*slope) {
        *slope = kkb_derivative(space->graph, equation->value, space->coordinates[axis]);
        kkb_budget_spend(&space->budget, 100L * equation->value->height);
    }
    if (!*slope) /* nothing is known of it */
        *slope = kkb_leaf(space->graph, KKB_OP_TOO_LARGE, 0);
    return *slope;
}

static const kkb_interval *jacobian(const linear_system *s, kkb_space *space, int row, int column)
{
    return kkb_enclose(space->tape, kkb_equation_slope(s->rows[row], space, s->axes[column]));
}

static void add_row(linear_system *s, kkb_space *space, kkb_equation *equation)
{
    int row = s->row_count;
    s->rows[row] = equation;
    if (kkb_enclose(space->tape, equation->value)->regularity != KKB_SMOOTH)
        return;
    for (int j = 0; j < s->size; j++)
        if (jacobian(s, space, row, j)->regularity != KKB_SMOOTH ||
            !kkb_interval_is_bounded(jacobian(s, space, row, j)))
            return;
    for (int j = 0; j < s->size; j++) {
        mpfr_inits2(kkb_tape_precision(space->tape), s->matrix[row][j], s->matrix[row][s->size + j],
                    NULL);
        mpfr_add(s->matrix[row][j], jacobian(s, space, row, j)->lo, jacobian(s, space, row, j)->hi,
                 MPFR_RNDN);
        mpfr_div_2ui(s->matrix[row][j], s->matrix[row][j], 1, MPFR_RNDN);
        mpfr_set_zero(s->matrix[row][s->size + j], 1);
    }
    s->row_count++;
}

static void swap_rows(linear_system *s, int a, int b)
{
    kkb_equation *equation = s->rows[a];
    s->rows[a] = s->rows[b];
    s->rows[b] = equation;
    for (int j = 0; j < 2 * s->size; j++)
        mpfr_swap(s->matrix[a][j], s->matrix[b][j]);
}

static void eliminate(linear_system *s, int k, mpfr_t factor)
{
    mpfr_set_ui(s->matrix[k][s->size + k], 1, MPFR_RNDN);
    mpfr_ui_div(factor, 1, s->matrix[k][k], MPFR_RNDN);
    for (int j = k + 1; j < 2 * s->size; j++)
        mpfr_mul(s->matrix[k][j], s->matrix[k][j], factor, MPFR_RNDN);
    for (int i = 0; i < s->row_count; i++) {
        mpfr_neg(factor, s->matrix[i][k], MPFR_RNDN);
        for (int j = k + 1; i != k && j < 2 * s->size; j++)
            mpfr_fma(s->matrix[i][j], factor, s->matrix[k][j], s->matrix[i][j], MPFR_RNDN);
    }
}

/* Gauss-Jordan elimination, whose pivots also choose the equations: they end up first. */
static bool invert(linear_system *s, long precision)
{
    mpfr_t factor;
    mpfr_init2(factor, precision);
    bool regular = s->row_count >= s->size;
    for (int k = 0; k < s->size && regular; k++) {
        for (int i = k + 1; i < s->row_count; i++)
            if (mpfr_cmpabs(s->matrix[i][k], s->matrix[k][k]) > 0)
                swap_rows(s, i, k);
        regular = mpfr_regular_p(s->matrix[k][k]);
        if (regular)
            eliminate(s, k, factor);
    }
    for (int i = 0; i < s->size * s->size && regular; i++)
        regular = mpfr_number_p(s->matrix[i / s->size][s->size + i % s->size]);
    mpfr_clear(factor);
    return regular;
}

/* sum -= x y */
static void subtract_product(kkb_interval *sum, const kkb_interval *x, const kkb_interval *y,
                             kkb_interval *scratch)
{
    kkb_interval_set_precision(scratch, mpfr_get_prec(sum->lo));
    kkb_interval_mul(scratch, x, y);
    mpfr_sub(sum->lo, sum->lo, scratch->hi, MPFR_RNDD);
    mpfr_sub(sum->hi, sum->hi, scratch->lo, MPFR_RNDU);
}

typedef struct {
    kkb_interval y, entry, offset, spread, scratch;
} workspace;

static const kkb_interval *inverse_entry(workspace *w, linear_system *s, int i, int k)
{
    mpfr_set(w->y.lo, s->matrix[i][s->size + k], MPFR_RNDN);
    kkb_interval_close_above(&w->y, 0);
    return &w->y;
}

/* Row i of the operator. Returns whether its second part is narrower than X, which makes every
   matrix of J(X) regular if it holds for all rows. */
static bool krawczyk_row(kkb_interval *out, linear_system *s, kkb_space *space, int i, workspace *w)
{
    kkb_interval_set_si(&w->spread, 0);
    kkb_interval_copy(out, kkb_enclose(space->point_tape, space->coordinates[s->axes[i]]));
    for (int j = 0; j < s->size; j++) {
        const kkb_node *t = space->coordinates[s->axes[j]];
        subtract_product(out, inverse_entry(w, s, i, j),
                         kkb_enclose(space->point_tape, s->rows[j]->value), &w->scratch);
        kkb_interval_set_si(&w->entry, i == j);
        for (int k = 0; k < s->size; k++)
            subtract_product(&w->entry, inverse_entry(w, s, i, k), jacobian(s, space, k, j),
                             &w->scratch);
        kkb_interval_sub(&w->offset, kkb_enclose(space->point_tape, t),
                         kkb_enclose(space->tape, t));
        subtract_product(&w->spread, &w->entry, &w->offset, &w->scratch);
    }
    mpfr_add(out->lo, out->lo, w->spread.lo, MPFR_RNDD);
    mpfr_add(out->hi, out->hi, w->spread.hi, MPFR_RNDU);
    const kkb_interval *x = kkb_enclose(space->tape, space->coordinates[s->axes[i]]);
    return kkb_interval_width_exponent(&w->spread) < kkb_interval_width_exponent(x) - 2;
}

/* Moves an end inward to `bound`, first rounded outward to few bits so that boxes stay cheap. */
static void tighten(mpq_t end, mpfr_t bound, long unit, int inward)
{
    if (!mpfr_number_p(bound) || mpfr_cmp_q(bound, end) * inward <= 0)
        return;
    mpq_t q;
    mpq_init(q);
    mpfr_rnd_t outward = inward > 0 ? MPFR_RNDD : MPFR_RNDU;
    mpfr_mul_2si(bound, bound, -unit, outward);
    mpfr_get_z(mpq_numref(q), bound, outward);
    (unit < 0 ? mpq_div_2exp : mpq_mul_2exp)(q, q, (mp_bitcnt_t)(unit < 0 ? -unit : unit));
    if (mpq_cmp(q, end) * inward > 0)
        mpq_swap(end, q);
    mpq_clear(q);
}

static kkb_newton_outcome contract(kkb_box *box, linear_system *s, kkb_space *space)
{
    workspace w;
    kkb_interval image;
    kkb_interval *all[] = {&w.y, &w.entry, &w.offset, &w.spread, &w.scratch, &image};
    for (size_t i = 0; i < KKB_COUNT(all); i++)
        kkb_interval_init(all[i], kkb_tape_precision(space->tape));
    kkb_newton_outcome outcome = KKB_NEWTON_UNIQUE;
    for (int i = 0; i < s->size && outcome != KKB_NEWTON_EMPTY; i++) {
        int axis = s->axes[i];
        if (!krawczyk_row(&image, s, space, i, &w))
            outcome = KKB_NEWTON_UNSURE;
        if (mpfr_cmp_q(image.lo, box->hi[axis]) > 0 || mpfr_cmp_q(image.hi, box->lo[axis]) < 0) {
            outcome = KKB_NEWTON_EMPTY;
        } else if (kkb_interval_is_bounded(&image)) {
            long finest = space->whole_exponents[axis] - kkb_tape_precision(space->point_tape);
            long unit = KKB_MAX(kkb_interval_width_exponent(&image) - 8, finest);
            tighten(box->lo[axis], image.lo, unit, 1);
            tighten(box->hi[axis], image.hi, unit, -1);
        }
    }
    for (size_t i = 0; i < KKB_COUNT(all); i++)
        kkb_interval_clear(all[i]);
    return outcome;
}

kkb_newton_outcome kkb_newton_step(kkb_box *box, kkb_space *space, kkb_equation *const *equations,
                                   int count, unsigned unknowns, long precision)
{
    linear_system s;
    s.size = s.row_count = 0;
    for (int i = 0; i < space->dimension; i++)
        if (unknowns & kkb_bit(i))
            s.axes[s.size++] = i;
    for (int i = 0; i < count; i++)
        add_row(&s, space, equations[i]);
    kkb_newton_outcome outcome = KKB_NEWTON_UNSURE;
    if (invert(&s, kkb_tape_precision(space->tape))) {
        kkb_box centre;
        kkb_space_centre(&centre, space, box, unknowns, false);
        kkb_space_load(space, space->point_tape, &centre, precision);
        kkb_box_clear(&centre);
        outcome = contract(box, &s, space);
    }
    for (int i = 0; i < s.row_count; i++)
        for (int j = 0; j < 2 * s.size; j++)
            mpfr_clear(s.matrix[i][j]);
    kkb_budget_spend(&space->budget, 20L * s.size * s.size);
    return outcome;
}
