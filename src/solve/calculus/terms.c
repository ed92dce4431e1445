#include "solve/calculus/terms.h"

#include "base/limits.h"
#include "base/memory.h"
#include "eval/point.h"
#include "solve/calculus/euler_maclaurin.h"

enum { LEAST_BLOCK = 64, CANCELLED_ORDERS = 3 };

typedef struct {
    kkb_calculation *calculation;
    const kkb_terms *terms;
    kkb_program *program;
    kkb_point *point; /* NULL until it is needed */
    kkb_run run;
    slong block; /* the fewest terms that are worth a look as a whole */
    fmpz_t next, end;
    long taken;      /* one by one */
    long first_work; /* of the budget */
} summation;

/* Balls cannot tell that floor(6/k) is on a step, or why a term is undefined. */
static kkb_status enclose_term(arb_t out, summation *s)
{
    kkb_calculation *c = s->calculation;
    const kkb_node *k = s->terms->k;
    arb_set_fmpz(out, s->next);
    if (c->context.parameters || !fmpz_fits_si(s->next) || fmpz_equal_si(s->next, LONG_MIN))
        return kkb_ball_of(out, kkb_enclose_on_ball(c, s->terms->term, k, out, c->precision),
                           c->precision)
                   ? KKB_OK
                   : KKB_FAIL(c->error, KKB_UNDECIDED, "a term over %s may be undefined", c->name);
    if (!s->point)
        s->point = kkb_point_new(c->graph, &c->context, s->terms->term, &(kkb_nodes){&k, 1});
    long n = fmpz_get_si(s->next);
    kkb_point_bind(s->point, 0, (kkb_word){n, 1});
    kkb_budget_spend(&c->budget, 2 * kkb_program_cost(s->program));
    kkb_interval value;
    kkb_interval_init(&value, 63);
    kkb_status status = kkb_point_enclose(&value, s->point, c->precision, c->error);
    if (status == KKB_OK)
        arb_set_interval_mpfr(out, value.lo, value.hi, c->precision);
    else
        kkb_error_prefix(c->error, "in the term for %s = %ld: ", c->name, n);
    kkb_interval_clear(&value);
    return status;
}

static kkb_status fail_on_count(const kkb_calculation *c, double affordable)
{
    return KKB_FAIL(c->error, KKB_LIMIT,
                    "these terms must be taken one by one, and the limit for them is about %.0e; "
                    "%snarrow the range of %s",
                    affordable, c->budget.deadline > 0 ? "" : "give a --time-limit, or ", c->name);
}

/* What a term with a binder costs is only known from the terms so far. */
static kkb_status check_pace(summation *s)
{
    enum { ENOUGH = 64, MARGIN = 4 };
    const kkb_calculation *c = s->calculation;
    if (s->taken++ != ENOUGH || !s->terms->term->binders)
        return KKB_OK;
    double affordable =
        ENOUGH * (double)s->first_work / (double)KKB_MAX(1, s->first_work - c->budget.work);
    return fmpz_get_d(s->end) - fmpz_get_d(s->next) > MARGIN * affordable
               ? fail_on_count(c, affordable)
               : KKB_OK;
}

static kkb_status one_by_one(arb_t out, summation *s, const fmpz_t end)
{
    enum { BETWEEN_CHECKS = 16 };
    kkb_calculation *c = s->calculation;
    kkb_status status = KKB_OK;
    acb_t k;
    acb_t term;
    acb_init(k);
    acb_init(term);
    for (unsigned n = 0; fmpz_cmp(s->next, end) < 0 && status == KKB_OK; n++) {
        arb_set_fmpz(acb_realref(k), s->next);
        if (n % BETWEEN_CHECKS == 0 && kkb_budget_is_spent(&c->budget))
            status = kkb_fail_on_budget(c);
        else if (!kkb_program_run(term, s->program, k))
            status = enclose_term(acb_realref(term), s);
        (s->terms->op == KKB_OP_SUM ? arb_add : arb_mul)(out, out, acb_realref(term), c->precision);
        fmpz_add_ui(s->next, s->next, 1);
        status = status == KKB_OK ? check_pace(s) : status;
    }
    acb_clear(k);
    acb_clear(term);
    return status;
}

/* A bound on the terms from `first` to `end`, which is finite only if all are defined. */
static void bound_terms(mag_t out, summation *s, const fmpz_t first, const fmpz_t end)
{
    kkb_calculation *c = s->calculation;
    acb_t z;
    acb_t value;
    acb_init(z);
    acb_init(value);
    arb_set_fmpz(acb_realref(z), first);
    arb_set_fmpz(acb_realref(value), end);
    arb_union(acb_realref(z), acb_realref(z), acb_realref(value), c->precision);
    if (!kkb_program_run(value, s->program, z) && !s->terms->term->binders)
        kkb_ball_of(acb_realref(value),
                    kkb_enclose_on_ball(c, s->terms->term, s->terms->k, acb_realref(z), 63), 63);
    arb_get_mag(out, acb_realref(value));
    acb_clear(z);
    acb_clear(value);
}

/* Takes the terms from `first` to before `end` as a whole, if they are negligible or vary slowly.
 */
static bool take_block(arb_t out, summation *s, const fmpz_t first, const fmpz_t end)
{
    fmpz_t count;
    mag_t size;
    mag_t total;
    fmpz_init(count);
    mag_init(size);
    mag_init(total);
    fmpz_sub(count, end, first);
    bound_terms(size, s, first, end);
    mag_mul_fmpz(total, size, count);
    bool is_taken = mag_cmp(total, s->calculation->tolerance) <= 0;
    if (is_taken) {
        kkb_run_finish(out, &s->run);
        arb_add_error_mag(out, total);
    } else if (mag_is_finite(size) && !s->terms->term->binders &&
               s->calculation->goal <= KKB_MAX_QUADRATURE_BITS) {
        is_taken = kkb_run_extend(&s->run, first, end, size);
    }
    fmpz_clear(count);
    mag_clear(size);
    mag_clear(total);
    return is_taken;
}

void kkb_add_roughly(arb_t out, kkb_calculation *c, const kkb_terms *terms, bool are_optional,
                     const fmpz_t first, const fmpz_t last)
{
    fmpz_t next;
    fmpz_t count;
    arb_t block;
    arb_t other;
    fmpz_init_set(next, first);
    fmpz_init(count);
    arb_init(block);
    arb_init(other);
    for (ulong i = 0; fmpz_cmp(next, last) <= 0 && arb_is_finite(out); i++) {
        fmpz_sub(count, last, next);
        if (fmpz_bits(count) > i / 4) {
            fmpz_zero(count);
            fmpz_setbit(count, i / 4);
            fmpz_sub_ui(count, count, 1);
        }
        arb_set_fmpz(block, next);
        fmpz_add(next, next, count);
        arb_set_fmpz(other, next);
        arb_union(block, block, other, c->precision);
        kkb_ball_of(block, kkb_enclose_on_ball(c, terms->term, terms->k, block, 63), 63);
        if (are_optional)
            arb_union(block, block, &(arb_struct){0}, c->precision);
        fmpz_add_ui(count, count, 1);
        arb_addmul_fmpz(out, block, count, c->precision);
        fmpz_add_ui(next, next, 1);
    }
    fmpz_clear(next);
    fmpz_clear(count);
    arb_clear(block);
    arb_clear(other);
}

/* Wide parameters leave few bits, which are not worth more terms than they can count. */
static bool is_rough(const summation *s, slong taken)
{
    const kkb_calculation *c = s->calculation;
    return c->context.parameters && s->terms->op == KKB_OP_SUM &&
           (slong)FLINT_BIT_COUNT((ulong)taken) > c->goal;
}

/* A block doubles after one that is taken, and else halves. */
static kkb_status by_blocks(arb_t out, summation *s)
{
    kkb_calculation *c = s->calculation;
    kkb_status status = KKB_OK;
    fmpz_t length;
    fmpz_t end;
    fmpz_init_set_si(length, s->block);
    fmpz_init(end);
    for (slong taken = 0; fmpz_cmp(s->next, s->end) < 0 && status == KKB_OK; taken += s->block) {
        fmpz_sub(end, s->end, s->next);
        if (fmpz_cmp(end, length) < 0)
            fmpz_set(length, end);
        fmpz_add(end, s->next, length);
        if (kkb_budget_is_spent(&c->budget)) {
            status = kkb_fail_on_budget(c);
        } else if (is_rough(s, taken)) {
            fmpz_sub_ui(end, s->end, 1);
            kkb_add_roughly(out, c, s->terms, false, s->next, end);
            fmpz_set(s->next, s->end);
        } else if (fmpz_cmp_si(length, s->block) >= 0 && take_block(out, s, s->next, end)) {
            fmpz_set(s->next, end);
            fmpz_mul_2exp(length, length, 1);
        } else if (fmpz_cmp_si(length, 2 * s->block) >= 0) {
            fmpz_tdiv_q_2exp(length, length, 1);
        } else {
            kkb_run_finish(out, &s->run);
            status = one_by_one(out, s, end);
        }
    }
    if (status == KKB_OK)
        kkb_run_finish(out, &s->run);
    fmpz_clear(length);
    fmpz_clear(end);
    return status;
}

/* A guess from one block in the middle. */
static bool has_too_many_terms(summation *s)
{
    enum { SHARE_BITS = 16 };
    const kkb_calculation *c = s->calculation;
    fmpz_t first;
    fmpz_t end;
    arb_t ignored;
    fmpz_init(first);
    fmpz_init(end);
    arb_init(ignored);
    fmpz_sub(end, s->end, s->next);
    bool is_too_many = fmpz_cmp_si(end, c->budget.work / kkb_program_cost(s->program)) > 0;
    if (is_too_many && s->terms->op == KKB_OP_SUM) {
        fmpz_tdiv_q_ui(first, end, 3);
        fmpz_add(first, first, s->next);
        fmpz_tdiv_q_2exp(end, end, SHARE_BITS);
        fmpz_add_si(end, end, s->block);
        fmpz_add(end, end, first);
        is_too_many = !take_block(ignored, s, first, end);
        s->run.order = 0;
        mag_zero(s->run.remainder);
    }
    fmpz_clear(first);
    fmpz_clear(end);
    arb_clear(ignored);
    return is_too_many;
}

kkb_status kkb_accumulate(arb_t out, kkb_calculation *c, const kkb_terms *terms, const fmpz_t first,
                          const fmpz_t last)
{
    enum { WORD_BITS = 24 };
    slong bits = (slong)KKB_MAX(fmpz_bits(first), fmpz_bits(last));
    summation s = {c, terms, .block = KKB_MAX(LEAST_BLOCK, 2 * c->goal),
                   .first_work = c->budget.work};
    s.program =
        kkb_program_new(c, terms->term, terms->k,
                        bits > WORD_BITS ? KKB_MIN(CANCELLED_ORDERS * bits, 16 * c->precision) : 0);
    kkb_run_init(&s.run, c, s.program, terms->term, terms->k);
    fmpz_init_set(s.next, first);
    fmpz_init(s.end);
    fmpz_add_ui(s.end, last, 1);
    arb_set_si(out, terms->op == KKB_OP_PRODUCT);
    kkb_status status;
    if (!is_rough(&s, 1L << WORD_BITS) && has_too_many_terms(&s))
        status = fail_on_count(c, (double)c->budget.work / (double)kkb_program_cost(s.program));
    else
        status = terms->op == KKB_OP_SUM ? by_blocks(out, &s) : one_by_one(out, &s, s.end);
    if (status == KKB_OK && !arb_is_finite(out))
        status = kkb_fail_on_budget(c);
    kkb_run_clear(&s.run);
    kkb_point_free(s.point);
    kkb_program_free(s.program);
    fmpz_clear(s.next);
    fmpz_clear(s.end);
    return status;
}
