#include "solve/calculus/tail.h"

#include "base/memory.h"
#include "formula/build.h"
#include "solve/asymptotic/face.h"
#include "solve/limit/limit.h"

enum { ONE = KKB_ORDER_ONE, WORK = 400000, HOPELESS = 256 };

/* For g in `factor` times u^(s - 1), with s = rise/ONE > 0. A sum of n^-(s + 1) lies between the
   integrals from 2^k and from 2^k + 1. */
static void integrate_power(arb_t out, const kkb_tail *tail, const kkb_interval *factor, long rise,
                            slong k, slong precision)
{
    arb_t s;
    arb_t start;
    arb_init(s);
    arb_init(start);
    arb_set_si(s, -rise);
    arb_div_si(s, s, ONE, precision);
    arb_one(start);
    arb_mul_2exp_si(start, start, k);
    if (tail->is_sum) {
        arb_add_ui(out, start, 1, precision);
        arb_union(start, start, out, precision);
    }
    arb_pow(start, start, s, precision);
    arb_div(start, start, s, precision);
    kkb_ball_of(out, factor, precision);
    if (tail->is_partial)
        arb_union(out, out, &(arb_struct){0}, precision);
    arb_mul(out, out, start, precision);
    arb_neg(out, out);
    arb_clear(s);
    arb_clear(start);
}

static bool is_narrower(const arb_t a, const arb_t b)
{
    return arb_is_finite(a) && (!arb_is_finite(b) || mag_cmp(arb_radref(a), arb_radref(b)) < 0);
}

/* Against g's own power of u, which leaves a narrow factor, and against the highest that can be
   integrated, which outweighs logarithms. */
static void bound_by_estimate(arb_t out, kkb_face *face, const kkb_tail *tail, slong k)
{
    const kkb_estimate *g = kkb_estimate_of(&face->base, face->formula);
    const long orders[] = {g->size.order.of[0], ONE - 1};
    arb_t other;
    arb_init(other);
    for (size_t i = 0; i < KKB_COUNT(orders) && g->factor.regularity >= KKB_DEFINED; i++) {
        if (orders[i] >= ONE)
            continue;
        const kkb_interval *factor =
            kkb_factor_at(&face->base, g, (kkb_magnitude){{{orders[i]}}, NULL});
        integrate_power(other, tail, factor, ONE - orders[i], k,
                        kkb_tape_precision(face->base.space->tape));
        if (is_narrower(other, out))
            arb_swap(out, other);
    }
    arb_clear(other);
}

static void enclose(arb_t out, kkb_calculation *c, const kkb_tail *tail, slong k)
{
    kkb_graph *g = kkb_graph_new(c->graph);
    mpq_t reach;
    mpq_init(reach);
    mpq_set_ui(reach, 1, 1);
    mpq_div_2exp(reach, reach, (mp_bitcnt_t)k);
    const kkb_node *domain =
        kkb_domain(g, tail->u, kkb_integer(g, 0), kkb_number(g, reach), KKB_OPEN_LO);
    kkb_space space;
    kkb_error ignored;
    arb_indeterminate(out);
    if (kkb_space_init(&space, g, &c->context, &(kkb_nodes){&domain, 1}, WORK, &ignored) ==
        KKB_OK) {
        const kkb_node *node = kkb_substitute(g, tail->g, &tail->u, space.coordinates, 1);
        space.budget.work = WORK * (1 + k / 64);
        kkb_space_load(&space, space.tape, &space.whole, KKB_MIN(k + 64, c->precision));
        for (size_t i = 0; i < tail->signs.count; i++) {
            kkb_interval *sign = kkb_tape_input(space.tape, tail->signs.items[i]);
            kkb_interval_set_si(sign, 1);
            mpfr_neg(sign->lo, sign->lo, MPFR_RNDN); /* exact */
        }
        kkb_face face;
        kkb_face_init(&face, &space, node, &space.whole, 0, false, false);
        bound_by_estimate(out, &face, tail, k);
        kkb_face_clear(&face);
    }
    kkb_space_clear(&space);
    mpq_clear(reach);
    kkb_graph_free(g);
}

static bool is_narrow(const kkb_calculation *c, const arb_t x)
{
    return arb_is_finite(x) && mag_cmp(arb_radref(x), c->tolerance) <= 0;
}

bool kkb_tail_cut(arb_t out, slong *k, kkb_calculation *c, const kkb_tail *tail, slong least,
                  slong most)
{
    arb_t trial;
    arb_init(trial);
    slong too_few = least - 1;
    enclose(out, c, tail, *k = least);
    for (slong next = least; !is_narrow(c, out) && next < most &&
                             !kkb_budget_is_spent(&c->budget) &&
                             (next < least + HOPELESS || *k == next);) {
        too_few = next;
        next = KKB_MIN(2 * next, most);
        enclose(trial, c, tail, next);
        if (is_narrower(trial, out)) {
            arb_swap(out, trial);
            *k = next;
        }
    }
    /* Each step of k may double the terms of a sum, but adds little to an integral. */
    while (tail->is_sum && is_narrow(c, out) && *k - too_few > 1 + *k / 32 * 4) {
        slong middle = (too_few + *k) / 2;
        enclose(trial, c, tail, middle);
        if (is_narrow(c, trial)) {
            arb_swap(out, trial);
            *k = middle;
        } else {
            too_few = middle;
        }
    }
    arb_clear(trial);
    return is_narrow(c, out);
}

bool kkb_tail_diverges(kkb_calculation *c, const kkb_tail *tail)
{
    kkb_graph *g = c->graph;
    if (c->context.parameters || tail->signs.count)
        return false;
    const kkb_node *inverse = kkb_div(g, kkb_integer(g, 1), tail->u);
    const kkb_node *far =
        kkb_mul(g, kkb_substitute(g, tail->g, &tail->u, &inverse, 1), kkb_mul(g, inverse, inverse));
    return kkb_diverges_at_infinity(g, &c->context, far, tail->u);
}
