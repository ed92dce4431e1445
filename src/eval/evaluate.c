/* One pass over the slots at one precision. Every choice that it makes (a branch, an integer part,
   a domain test) is proved, and so stays valid at higher precisions. */
#include "base/limits.h"
#include "base/memory.h"
#include "eval/slot.h"
#include "formula/function.h"

/* A question with a discrete answer is first tried with this many bits. */
enum { GLANCE = 127 };

/* Half of MPFR's default range, so that no product of two values overflows. */
static const long max_exponent = 1L << 29;

kkb_slot *kkb_slot_fail(kkb_point *point, const kkb_slot *cause, kkb_status failure)
{
    point->cause = cause;
    point->failure = failure;
    return NULL;
}

const kkb_interval *kkb_slot_box(kkb_slot *slot, long precision)
{
    if (slot->is_word && slot->boxed_at != precision) {
        /* MPFR is fastest on short operands of one precision, and on long ones times a limb. */
        bool one_limb = slot->word.den == 1 && precision > 192;
        kkb_interval_set_precision(&slot->box, one_limb ? 64 : precision);
        kkb_word_enclose(&slot->box, slot->word);
        slot->boxed_at = precision;
    }
    return &slot->box;
}

static kkb_slot *as_word(kkb_slot *slot)
{
    slot->is_word = true;
    slot->precision = LONG_MAX;
    return slot;
}

static kkb_slot *from_exact(kkb_slot *slot, long precision)
{
    kkb_interval_set_precision(&slot->box, precision);
    kkb_surd_enclose(&slot->box, &slot->exact);
    slot->precision = precision;
    return slot;
}

void kkb_slot_settle(kkb_slot *slot, const mpq_t q)
{
    if (slot->is_word)
        return;
    kkb_surd_set_q(&slot->exact, q);
    slot->exactness = KKB_EXACT_KNOWN;
    if (kkb_word_set_q(&slot->word, q))
        as_word(slot);
    else
        kkb_interval_set_q(&slot->box, q);
}

static kkb_slot *from_rational(kkb_slot *slot, const mpq_t q, long precision)
{
    kkb_interval_set_precision(&slot->box, precision);
    slot->precision = precision;
    kkb_slot_settle(slot, q);
    return slot;
}

static kkb_signs known_signs(const kkb_slot *slot)
{
    return slot->is_word ? kkb_signs_of(slot->word.num) : kkb_interval_signs(&slot->box);
}

static kkb_signs compare_with_integer(kkb_point *point, kkb_slot *slot, long n)
{
    mpq_t q;
    mpq_init(q);
    mpq_set_si(q, n, 1);
    kkb_signs signs = kkb_slot_compare(point, slot, q);
    mpq_clear(q);
    return signs;
}

static kkb_slot *become(kkb_point *point, kkb_slot *slot, kkb_slot *other, long precision)
{
    slot->same = other;
    return kkb_slot_evaluate(point, other, precision);
}

static bool is_decisive(kkb_signs signs, kkb_signs accepted)
{
    return kkb_signs_within(signs, accepted) || !(signs & accepted);
}

static kkb_slot *branch(kkb_point *point, kkb_slot *slot, long precision)
{
    kkb_signs accepted = (kkb_signs)slot->node->tag;
    for (long bits = KKB_MIN(precision, GLANCE);; bits = precision) {
        kkb_slot *selector = kkb_slot_evaluate(point, slot->args[0], bits);
        if (selector) {
            kkb_signs signs = known_signs(selector);
            if (!is_decisive(signs, accepted))
                signs = compare_with_integer(point, selector, 0);
            if (is_decisive(signs, accepted))
                return become(point, slot, slot->args[signs & accepted ? 1 : 2], precision);
            kkb_slot_fail(point, slot, KKB_UNDECIDED);
        }
        if (bits == precision || point->failure != KKB_UNDECIDED)
            return NULL;
    }
}

static kkb_rounding mode_of(kkb_op op)
{
    return op == KKB_OP_FLOOR ? KKB_DOWN : op == KKB_OP_CEIL ? KKB_UP : KKB_NEAREST;
}

/* Rounds x, whose enclosure rounds to the integers `lo` and `hi`, into `q`. */
static bool round_exactly(mpq_t q, kkb_point *point, kkb_slot *x, const kkb_interval *ends,
                          kkb_rounding mode)
{
    mpq_t step; /* where the result changes */
    mpq_init(step);
    mpfr_get_z(mpq_numref(q), ends->lo, MPFR_RNDN);
    mpfr_get_z(mpq_numref(step), ends->hi, MPFR_RNDN);
    mpq_sub(step, step, q);
    bool known = mpq_cmp_ui(step, 1, 1) == 0;
    if (known) {
        mpq_set_ui(step, mode != KKB_UP, mode == KKB_NEAREST ? 2 : 1);
        mpq_add(step, step, q);
        kkb_signs side = kkb_slot_compare(point, x, step);
        known = side != KKB_ANY_SIGN;
        if (side == KKB_POSITIVE)
            mpz_add_ui(mpq_numref(q), mpq_numref(q), 1);
    }
    if (kkb_slot_rational(step, x)) {
        kkb_divide_rounding(mpq_numref(q), mpq_numref(step), mpq_denref(step), mode);
        known = true;
    }
    mpq_clear(step);
    return known;
}

static kkb_slot *round_enclosure(kkb_point *point, kkb_slot *slot, kkb_slot *x, long precision)
{
    kkb_interval *ends = &slot->box;
    kkb_interval_set_precision(ends, mpfr_get_prec(x->box.lo));
    kkb_interval_apply(ends, slot->node, &x->box, &x->box);
    bool agree = kkb_interval_is_point(ends);
    long size = kkb_interval_size_exponent(ends);
    if (agree && size < (long)sizeof(long) * CHAR_BIT) {
        slot->word = (kkb_word){mpfr_get_si(ends->lo, MPFR_RNDN), 1};
        return as_word(slot);
    }
    if (size > KKB_MAX_EXACT_BITS)
        return kkb_slot_fail(point, slot, KKB_LIMIT);
    mpq_t q;
    mpq_init(q);
    if (agree)
        mpfr_get_z(mpq_numref(q), ends->lo, MPFR_RNDN);
    bool known = agree || round_exactly(q, point, x, ends, mode_of(slot->node->op));
    if (known)
        from_rational(slot, q, precision);
    else if (x->exactness == KKB_EXACT_KNOWN)
        point->sure_precision = KKB_MAX_PRECISION;
    mpq_clear(q);
    return known ? slot : kkb_slot_fail(point, slot, KKB_UNDECIDED);
}

static kkb_slot *integer_part(kkb_point *point, kkb_slot *slot, long precision)
{
    for (long bits = KKB_MIN(precision, GLANCE);; bits = precision) {
        kkb_slot *x = kkb_slot_evaluate(point, slot->args[0], bits);
        if (x && x->is_word) {
            slot->word = (kkb_word){kkb_word_round(x->word, mode_of(slot->node->op)), 1};
            return as_word(slot);
        }
        if (x && round_enclosure(point, slot, x, precision))
            return slot;
        if (bits == precision || point->failure != KKB_UNDECIDED)
            return NULL;
    }
}

/* An operation's domain ends at 0, 1 or -1, or needs an integer: is the operand exactly there? */
static void settle_on_edge(kkb_point *point, kkb_slot *x)
{
    if (x->is_word || kkb_interval_size_exponent(&x->box) > mpfr_get_prec(x->box.lo))
        return;
    mpq_t n;
    mpq_init(n);
    mpfr_get_z(mpq_numref(n), x->box.lo, MPFR_RNDU);
    kkb_signs side = mpfr_cmp_q(x->box.hi, n) >= 0 ? kkb_slot_compare(point, x, n) : KKB_ANY_SIGN;
    if (side == KKB_NEGATIVE || side == KKB_POSITIVE)
        point->sure_precision = KKB_MAX_PRECISION;
    mpq_clear(n);
}

static kkb_slot *check_box(kkb_point *point, kkb_slot *slot, long precision)
{
    const kkb_interval *box = &slot->box;
    if (box->regularity < KKB_DEFINED)
        return kkb_slot_fail(point, slot,
                             box->regularity == KKB_NOWHERE ? KKB_UNDEFINED : KKB_UNDECIDED);
    if (kkb_interval_size_exponent(box) > max_exponent) {
        mpfr_srcptr nearer = mpfr_sgn(box->lo) > 0 ? box->lo : box->hi;
        bool huge =
            !(kkb_interval_signs(box) & KKB_ZERO) && mpfr_get_exp(nearer) > max_exponent / 2;
        return kkb_slot_fail(point, slot, huge ? KKB_LIMIT : KKB_UNDECIDED);
    }
    slot->precision = precision;
    return slot;
}

/* For a function that would take too long. A small excess may be due to an open question. */
static kkb_slot *past_limit(kkb_point *point, kkb_slot *slot, long excess)
{
    if (kkb_slot_exact(slot))
        return from_exact(slot, mpfr_get_prec(slot->box.lo));
    return kkb_slot_fail(point, slot, excess > 2 * point->effort ? KKB_LIMIT : KKB_UNDECIDED);
}

static kkb_slot *arithmetic(kkb_point *point, kkb_slot *slot, long precision)
{
    kkb_op op = slot->node->op;
    kkb_slot *x = kkb_slot_evaluate(point, slot->args[0], precision);
    kkb_slot *y = x && slot->args[1] ? kkb_slot_evaluate(point, slot->args[1], precision) : x;
    if (!x || !y)
        return NULL;
    if (x->is_word && y->is_word && kkb_word_apply(&slot->word, op, x->word, y->word))
        return as_word(slot);
    if (x == y && op == KKB_OP_SUB) {
        slot->word = (kkb_word){0, 1};
        return as_word(slot);
    }
    kkb_interval_set_precision(&slot->box, precision);
    if (op == KKB_OP_FUNCTION && precision > kkb_slot_limit(slot))
        return past_limit(point, slot, precision - kkb_slot_limit(slot));
    kkb_interval_apply(&slot->box, slot->node, kkb_slot_box(x, precision),
                       kkb_slot_box(y, precision));
    if (op == KKB_OP_MIN || op == KKB_OP_MAX) {
        bool below = mpfr_lessequal_p(x->box.hi, y->box.lo);
        if (below || mpfr_lessequal_p(y->box.hi, x->box.lo))
            return become(point, slot, below == (op == KKB_OP_MIN) ? x : y, precision);
    }
    if (slot->box.regularity == KKB_PARTIAL) {
        if ((op == KKB_OP_TAN || op == KKB_OP_FUNCTION) && kkb_slot_is_pole(slot))
            return kkb_slot_fail(point, slot, KKB_UNDEFINED);
        settle_on_edge(point, x);
        settle_on_edge(point, y);
        kkb_interval_apply(&slot->box, slot->node, kkb_slot_box(x, precision),
                           kkb_slot_box(y, precision));
    }
    if (op == KKB_OP_FUNCTION && slot->box.regularity == KKB_PARTIAL && kkb_slot_exact(slot))
        return from_exact(slot, precision); /* on an irrational edge */
    return check_box(point, slot, precision);
}

static kkb_slot *compute(kkb_point *point, kkb_slot *slot, long precision)
{
    if (slot->exactness == KKB_EXACT_KNOWN)
        return from_exact(slot, precision);
    switch (slot->node->op) {
    case KKB_OP_NUMBER: return from_rational(slot, slot->node->data, precision);
    case KKB_OP_PI:
        kkb_interval_set_precision(&slot->box, precision);
        kkb_interval_set_pi(&slot->box);
        return check_box(point, slot, precision);
    case KKB_OP_VARIABLE: return kkb_slot_fail(point, slot, KKB_INVALID);
    case KKB_OP_UNDEFINED: return kkb_slot_fail(point, slot, KKB_UNDEFINED);
    case KKB_OP_TOO_LARGE: return kkb_slot_fail(point, slot, KKB_LIMIT);
    case KKB_OP_IF: return branch(point, slot, precision);
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND: return integer_part(point, slot, precision);
    default:
        return (kkb_is_binder(slot->node) ? kkb_slot_search : arithmetic)(point, slot, precision);
    }
}

kkb_slot *kkb_slot_resolve(kkb_slot *slot)
{
    while (slot->same)
        slot = slot->same;
    return slot;
}

kkb_slot *kkb_slot_evaluate(kkb_point *point, kkb_slot *slot, long precision)
{
    slot = kkb_slot_resolve(slot);
    if (slot->precision >= precision)
        return slot;
    if (slot->open_at >= precision)
        return kkb_slot_fail(point, slot, KKB_UNDECIDED);
    slot->precision = 0;
    kkb_slot *result = compute(point, slot, precision);
    if (!result && point->failure == KKB_UNDECIDED)
        slot->open_at = KKB_MAX(slot->open_at, precision);
    return result;
}
