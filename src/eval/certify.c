/* Ziv's loop: raise the precision until the enclosure answers the question. */
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "eval/slot.h"

enum { GUARD_BITS = 12, MAGNITUDE_PER_EFFORT = 16 };

typedef struct {
    kkb_point *point;
    long base; /* the precision that the question needs at least */
    long extra;
    long deficit;                     /* how many more bits the latest enclosure is known to need */
    long pursued_deficit, pursued_at; /* the latest one that was reason to pass the usual limit */
    kkb_status status;
} loop;

/* MPFR has its fastest code for precisions just short of whole limbs. */
static long precision_of(const loop *z)
{
    return (z->base + z->extra) | 63;
}

static loop start(kkb_point *point, long bits, kkb_error *error)
{
    point->error = error;
    point->sure_precision = 0;
    return (loop){.point = point, .base = bits};
}

static long hard_limit(const kkb_point *point)
{
    return (long)KKB_MIN((size_t)KKB_MAX_PRECISION, 4UL * KKB_MAX_TAPE_BYTES / point->count);
}

/* Very large or small parts can cancel as many bits as their exponents have. The effort limits
   that too, or one exp(-10^8) would cost seconds at each point that a search tries. */
static long soft_limit(const loop *z)
{
    const kkb_point *point = z->point;
    long magnitude = 0;
    for (size_t i = 0; i < point->count; i++) {
        const kkb_slot *slot = &point->slots[i];
        if (slot->precision && !slot->is_word && !(kkb_interval_signs(&slot->box) & KKB_ZERO))
            magnitude = KKB_MAX(magnitude, labs(kkb_interval_size_exponent(&slot->box)));
    }
    long usual =
        z->base + point->effort + 2 * KKB_MIN(magnitude, MAGNITUDE_PER_EFFORT * point->effort);
    return KKB_MAX(usual, point->sure_precision);
}

/* Moves on to the next precision; false if there is none. */
static bool raise_precision(loop *z)
{
    long precision = precision_of(z);
    long limit = KKB_MIN(hard_limit(z->point) - 64, soft_limit(z));
    kkb_budget *budget = z->point->context->budget;
    if (precision >= limit ||
        (budget && kkb_is_past(budget->deadline) && kkb_budget_is_spent(budget))) {
        z->status = kkb_point_explain(z->point);
        return false;
    }
    long step = KKB_MAX(KKB_MAX(z->extra, 64), z->deficit + GUARD_BITS);
    z->extra = KKB_MIN(precision + step, limit) - z->base;
    z->deficit = 0;
    z->point->sure_precision = 0; /* a question that stays open says so again */
    return true;
}

/* The value at the loop's precision or a later one; NULL after setting the status. */
static kkb_slot *value(loop *z)
{
    kkb_point *point = z->point;
    if (precision_of(z) > hard_limit(point)) {
        z->status = KKB_FAIL(point->error, KKB_LIMIT,
                             "this many digits of this formula are past "
                             "the limit on memory; ask for fewer");
        return NULL;
    }
    for (;;) {
        kkb_slot *slot = kkb_slot_evaluate(point, &point->slots[point->count - 1], precision_of(z));
        if (slot)
            return slot;
        if (point->failure != KKB_UNDECIDED) {
            z->status = kkb_point_explain(point);
            return NULL;
        }
        if (!raise_precision(z))
            return NULL;
    }
}

/* The same, after an enclosure that left the question open. */
static kkb_slot *better_value(loop *z)
{
    kkb_slot_fail(z->point, NULL, KKB_UNDECIDED);
    return raise_precision(z) ? value(z) : NULL;
}

kkb_status kkb_point_enclose(kkb_interval *out, kkb_point *point, long precision, kkb_error *error)
{
    loop z = start(point, precision, error);
    kkb_slot *slot = value(&z);
    if (slot) {
        kkb_interval_set_precision(out, precision);
        kkb_interval_set(out, kkb_slot_box(slot, precision_of(&z)));
    }
    return z.status;
}

kkb_status kkb_point_sign(kkb_signs *out, kkb_point *point, kkb_error *error)
{
    loop z = start(point, 63, error);
    mpq_t zero;
    mpq_init(zero);
    *out = KKB_ANY_SIGN;
    for (kkb_slot *slot = value(&z); slot; slot = better_value(&z)) {
        *out &= kkb_interval_signs(kkb_slot_box(slot, precision_of(&z)));
        if (*out & KKB_ZERO && *out != KKB_ZERO)
            *out &= kkb_slot_compare(point, slot, zero);
        if (!(*out & KKB_ZERO) || *out == KKB_ZERO)
            break;
    }
    mpq_clear(zero);
    return z.status;
}

bool kkb_point_rational(mpq_t out, kkb_point *point)
{
    kkb_error ignored;
    loop z = start(point, 63, &ignored);
    kkb_slot *slot = kkb_slot_evaluate(point, &point->slots[point->count - 1], precision_of(&z));
    point->error = NULL;
    return slot && kkb_slot_rational(out, slot);
}

/* The only number between two adjacent decimals at which the rounded value changes. */
static void rounding_step(mpq_t out, const kkb_decimal *lo, const kkb_decimal *hi,
                          kkb_rounding mode)
{
    kkb_decimal_get_q(out, mode == KKB_DOWN ? hi : lo);
    if (mode != KKB_NEAREST)
        return;
    mpq_t other;
    mpq_init(other);
    kkb_decimal_get_q(other, hi);
    mpq_add(out, out, other);
    mpq_div_2exp(out, out, 1);
    mpq_clear(other);
}

/* After the ends have rounded apart, to `out` and `other_end` if `have_ends`. */
static bool round_exactly(kkb_decimal *out, kkb_point *point, kkb_slot *slot, bool have_ends,
                          kkb_digits digits, kkb_rounding mode)
{
    mpq_t q;
    mpq_init(q);
    bool known = kkb_slot_rational(q, slot);
    if (!known && kkb_slot_exact(slot)) {
        point->sure_precision = KKB_MAX_PRECISION; /* an irrational number is on no step */
    } else if (!known) {
        if (have_ends)
            rounding_step(q, out, &point->other_end, mode);
        known = kkb_slot_compare(point, slot, q) == KKB_ZERO;
    }
    if (known)
        kkb_decimal_set_q(out, q, digits, mode);
    mpq_clear(q);
    return known;
}

/* A wide enclosure is worth the bits that it lacks, but only while it narrows by an eighth of those
   that it gets. So all such steps together add at most eight times the first deficit. */
static void pursue_deficit(loop *z)
{
    long precision = precision_of(z);
    if (z->pursued_at && 8 * (z->pursued_deficit - z->deficit) < precision - z->pursued_at)
        return;
    z->pursued_deficit = z->deficit;
    z->pursued_at = precision;
    z->point->sure_precision = KKB_MAX(z->point->sure_precision, precision + z->deficit + 128);
}

kkb_status kkb_point_round(kkb_decimal *out, kkb_point *point, kkb_digits digits, kkb_rounding mode,
                           kkb_error *error)
{
    long bits = kkb_digits_bits(digits);
    loop z = start(point, bits + GUARD_BITS, error);
    kkb_slot *slot = value(&z);
    for (; slot; slot = better_value(&z)) {
        const kkb_interval *box = kkb_slot_box(slot, precision_of(&z));
        bool near_zero = digits.significant && kkb_interval_signs(box) & KKB_ZERO;
        bool have_ends =
            !near_zero && kkb_decimal_set_ends(out, &point->other_end, box, digits, mode);
        if (have_ends && kkb_decimal_equal(out, &point->other_end))
            break;
        if (!have_ends && !(kkb_interval_signs(box) & KKB_ZERO))
            return KKB_FAIL(error, KKB_LIMIT,
                            "the value's magnitude is past the limit of 10^%d; "
                            "ask for its logarithm",
                            KKB_MAX_MAGNITUDE);
        long scale = digits.significant ? kkb_interval_size_exponent(box) : 0;
        z.deficit = near_zero ? 0 : kkb_interval_width_exponent(box) + bits - scale;
        if (round_exactly(out, point, slot, have_ends, digits, mode))
            break;
        if (z.deficit > 0 && !(kkb_interval_signs(box) & KKB_ZERO))
            pursue_deficit(&z);
    }
    return z.status;
}

/* The rounded value and its side are known once no number of one more bit is in the enclosure. */
static bool round_binary(mpfr_t out, int *ternary, kkb_point *point, kkb_slot *slot,
                         mpfr_rnd_t mode)
{
    mpq_t q;
    mpfr_t nearest;
    mpq_init(q);
    mpfr_init2(nearest, mpfr_get_prec(out) + 1);
    bool known = slot->is_word && kkb_slot_rational(q, slot);
    if (!known) {
        mpfr_set(nearest, slot->box.lo, MPFR_RNDU);
        if (mpfr_greater_p(nearest, slot->box.hi)) {
            *ternary = mpfr_set(out, slot->box.lo, mode);
            mpfr_clear(nearest);
            mpq_clear(q);
            return true;
        }
        known = kkb_slot_rational(q, slot);
    }
    if (!known && kkb_interval_size_exponent(&slot->box) < KKB_MAX_EXACT_BITS) {
        if (!(kkb_interval_signs(&slot->box) & KKB_ZERO) &&
            mpfr_get_exp(nearest) > -KKB_MAX_EXACT_BITS)
            mpfr_get_q(q, nearest);
        known = kkb_slot_compare(point, slot, q) == KKB_ZERO;
    }
    if (known)
        *ternary = mpfr_set_q(out, q, mode);
    else if (slot->exactness == KKB_EXACT_KNOWN)
        point->sure_precision = KKB_MAX_PRECISION;
    mpfr_clear(nearest);
    mpq_clear(q);
    return known;
}

kkb_status kkb_point_round_binary(mpfr_t out, int *ternary, kkb_point *point, mpfr_rnd_t mode,
                                  kkb_error *error)
{
    loop z = start(point, KKB_MIN(mpfr_get_prec(out), KKB_MAX_PRECISION) + GUARD_BITS, error);
    kkb_slot *slot = value(&z);
    while (slot && !round_binary(out, ternary, point, slot, mode))
        slot = better_value(&z);
    return z.status;
}

kkb_status kkb_constant_sign(kkb_signs *out, const kkb_graph *graph, const kkb_context *context,
                             const kkb_node *node, kkb_error *error)
{
    kkb_point *point = kkb_point_new(graph, context, node, NULL);
    kkb_status status = kkb_point_sign(out, point, error);
    kkb_point_free(point);
    return status;
}

bool kkb_constant_is(const kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                     kkb_signs accepted)
{
    enum { BRIEF_EFFORT = 512 };
    if (node->op == KKB_OP_NUMBER)
        return kkb_signs_of(mpq_sgn(kkb_number_of(node))) & accepted;
    kkb_error ignored;
    kkb_signs signs;
    kkb_point *point = kkb_point_new(graph, context, node, NULL);
    kkb_point_set_effort(point, KKB_MIN(point->effort, BRIEF_EFFORT));
    kkb_status status = kkb_point_sign(&signs, point, &ignored);
    kkb_point_free(point);
    return status == KKB_OK && kkb_signs_within(signs, accepted);
}

bool kkb_fails_alike(const kkb_graph *graph, const kkb_context *context, const kkb_node *node,
                     const kkb_error *error)
{
    kkb_error own;
    kkb_interval value;
    kkb_interval_init(&value, 63);
    kkb_point *point = kkb_point_new(graph, context, node, NULL);
    bool fails = kkb_point_enclose(&value, point, 63, &own) == error->status;
    kkb_point_free(point);
    kkb_interval_clear(&value);
    const char *cause = fails ? strstr(error->message, own.message) : NULL;
    return cause && strcmp(cause, own.message) == 0;
}
