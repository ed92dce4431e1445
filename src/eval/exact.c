/* The exact value of a slot, computed only when an enclosure leaves a question open. */
#include "base/memory.h"
#include "eval/slot.h"

static bool is_si(const kkb_surd *x, long n)
{
    mpq_t q;
    mpq_init(q);
    bool equal = x && kkb_surd_get_q(q, x) && mpq_cmp_si(q, n, 1) == 0;
    mpq_clear(q);
    return equal;
}

static bool set_si(kkb_surd *out, long n)
{
    kkb_surd_set_si(out, n, 1);
    return true;
}

static bool power(kkb_surd *out, const kkb_surd *x, const kkb_surd *y)
{
    mpq_t exponent;
    mpq_init(exponent);
    bool known = kkb_surd_get_q(exponent, y) && kkb_surd_pow(out, x, exponent);
    mpq_clear(exponent);
    return known;
}

/* Squaring both keeps the logarithm, and makes a square root rational. */
static bool log_base(kkb_surd *out, const kkb_surd *x, const kkb_surd *base)
{
    mpq_t q;
    mpq_t b;
    mpq_t result;
    mpq_inits(q, b, result, NULL);
    bool known = (kkb_surd_get_q(q, x) && kkb_surd_get_q(b, base)) ||
                 (kkb_surd_mul(out, x, x) && kkb_surd_get_q(q, out) &&
                  kkb_surd_mul(out, base, base) && kkb_surd_get_q(b, out));
    known = known && kkb_rational_log(result, q, b);
    kkb_surd_set_q(out, result);
    mpq_clears(q, b, result, NULL);
    return known;
}

static bool choose(kkb_surd *out, kkb_op op, const kkb_surd *x, const kkb_surd *y)
{
    kkb_signs order = kkb_surd_sub(out, x, y) ? kkb_surd_sign(out) : KKB_ANY_SIGN;
    kkb_surd_set(out, (order == KKB_NEGATIVE) == (op == KKB_OP_MIN) ? x : y);
    return order != KKB_ANY_SIGN;
}

static bool absolute(kkb_surd *out, const kkb_surd *x)
{
    kkb_signs sign = kkb_surd_sign(x);
    (sign == KKB_NEGATIVE ? kkb_surd_neg : kkb_surd_set)(out, x);
    return sign != KKB_ANY_SIGN;
}

static bool apply(kkb_surd *out, const kkb_node *node, const kkb_surd *x, const kkb_surd *y)
{
    switch (node->op) {
    case KKB_OP_NEG: kkb_surd_neg(out, x); return true;
    case KKB_OP_ADD: return kkb_surd_add(out, x, y);
    case KKB_OP_SUB: return kkb_surd_sub(out, x, y);
    case KKB_OP_MUL: return kkb_surd_mul(out, x, y);
    case KKB_OP_DIV: return kkb_surd_div(out, x, y);
    case KKB_OP_POW: return power(out, x, y);
    case KKB_OP_ROOT: return kkb_surd_root(out, x, (unsigned long)node->tag);
    case KKB_OP_EXP: return is_si(x, 0) && set_si(out, 1);
    case KKB_OP_LOG: return is_si(x, 1) && set_si(out, 0);
    case KKB_OP_LOG_BASE: return log_base(out, x, y);
    case KKB_OP_SIN: return kkb_surd_sin(out, x);
    case KKB_OP_COS: return kkb_surd_cos(out, x);
    case KKB_OP_TAN: return kkb_surd_tan(out, x);
    case KKB_OP_ASIN: return kkb_surd_asin(out, x);
    case KKB_OP_ACOS: return kkb_surd_acos(out, x);
    case KKB_OP_ATAN: return kkb_surd_atan(out, x);
    case KKB_OP_ABS: return absolute(out, x);
    case KKB_OP_MIN:
    case KKB_OP_MAX: return choose(out, node->op, x, y);
    default: return false;
    }
}

/* Values that are exact though an operand is not. All operands are known to be defined. */
static bool despite_operands(kkb_surd *out, kkb_op op, kkb_slot *x, kkb_slot *y)
{
    if (x == y && (op == KKB_OP_DIV || op == KKB_OP_LOG_BASE))
        return set_si(out, 1);
    if (op == KKB_OP_EXP && x->node->op == KKB_OP_LOG) {
        const kkb_surd *inner = kkb_slot_exact(x->args[0]);
        if (inner)
            kkb_surd_set(out, inner);
        return inner != NULL;
    }
    if ((op == KKB_OP_MUL || op == KKB_OP_DIV) &&
        (is_si(kkb_slot_exact(x), 0) || is_si(kkb_slot_exact(y), 0)))
        return set_si(out, 0);
    return op == KKB_OP_POW && (is_si(kkb_slot_exact(x), 1) || is_si(kkb_slot_exact(y), 0)) &&
           set_si(out, 1);
}

static bool compute(kkb_slot *slot)
{
    if (slot->is_word) {
        kkb_surd_set_si(&slot->exact, slot->word.num, slot->word.den);
        return true;
    }
    if (slot->node->op == KKB_OP_PI) {
        kkb_surd_set_pi(&slot->exact, 1, 1);
        return true;
    }
    kkb_slot *x = kkb_slot_resolve(slot->args[0]);
    kkb_slot *y = slot->args[1] ? kkb_slot_resolve(slot->args[1]) : x;
    if (kkb_slot_exact(x) && kkb_slot_exact(y) &&
        apply(&slot->exact, slot->node, &x->exact, &y->exact))
        return true;
    return despite_operands(&slot->exact, slot->node->op, x, y);
}

const kkb_surd *kkb_slot_exact(kkb_slot *slot)
{
    slot = kkb_slot_resolve(slot);
    if (slot->exactness == KKB_EXACT_UNTRIED ||
        (slot->is_word && slot->exactness == KKB_EXACT_NONE))
        slot->exactness = compute(slot) ? KKB_EXACT_KNOWN : KKB_EXACT_NONE;
    return slot->exactness == KKB_EXACT_KNOWN ? &slot->exact : NULL;
}

bool kkb_slot_rational(mpq_t out, kkb_slot *slot)
{
    const kkb_surd *exact = kkb_slot_exact(slot);
    return exact && kkb_surd_get_q(out, exact);
}

static kkb_signs compare_exactly(const kkb_surd *x, const mpq_t q)
{
    kkb_surd difference = {0};
    kkb_surd_set_q(&difference, q);
    kkb_signs sign =
        kkb_surd_sub(&difference, x, &difference) ? kkb_surd_sign(&difference) : KKB_ANY_SIGN;
    kkb_surd_clear(&difference);
    return sign;
}

static kkb_signs compare_by_enclosure(kkb_point *point, kkb_slot *slot, const mpq_t q)
{
    int lo = mpfr_cmp_q(slot->box.lo, q);
    int hi = mpfr_cmp_q(slot->box.hi, q);
    if (lo > 0 || hi < 0 || (lo == 0 && hi == 0))
        return kkb_signs_of(lo);
    long separation = kkb_slot_separation(point, slot, q);
    if (separation < 0)
        return KKB_ANY_SIGN;
    if (kkb_interval_width_exponent(&slot->box) <= -separation)
        return KKB_ZERO;
    point->sure_precision = KKB_MAX(point->sure_precision, 2 * separation + 256);
    return KKB_ANY_SIGN;
}

kkb_signs kkb_slot_compare(kkb_point *point, kkb_slot *slot, const mpq_t q)
{
    enum { TIE_BITS = 120 };
    const kkb_surd *exact = kkb_slot_exact(slot);
    kkb_signs sign = exact ? compare_exactly(exact, q) : compare_by_enclosure(point, slot, q);
    if (sign == KKB_ANY_SIGN && slot->node->binders && slot->precision >= TIE_BITS &&
        kkb_point_identify(point))
        return kkb_slot_compare(point, slot, q);
    if (sign == KKB_ZERO)
        kkb_slot_settle(slot, q);
    return sign;
}
