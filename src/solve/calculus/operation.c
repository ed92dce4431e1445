#include "solve/calculus/operation.h"

#include "formula/function.h"

kkb_signs kkb_ball_real_signs(const acb_t x)
{
    arb_srcptr re = acb_realref(x);
    return (arb_contains_negative(re) ? KKB_NEGATIVE : 0U) |
           (arb_contains_zero(re) ? KKB_ZERO : 0U) |
           (arb_contains_positive(re) ? KKB_POSITIVE : 0U);
}

static bool is_right(const acb_t x)
{
    return arb_is_positive(acb_realref(x));
}

static bool is_within_one(const arb_t x)
{
    mag_t size;
    mag_init(size);
    arb_get_mag(size, x);
    bool is_within = mag_cmp_2exp_si(size, 0) < 0;
    mag_clear(size);
    return is_within;
}

/* A power of the reciprocal is far tighter on a wide ball than the reciprocal of a power. */
static void integer_power(acb_t out, const acb_t x, const arf_t exponent, slong precision)
{
    fmpz_t n;
    fmpz_init(n);
    arf_get_fmpz(n, exponent, ARF_RND_DOWN);
    if (fmpz_sgn(n) < 0) {
        acb_inv(out, x, precision);
        fmpz_neg(n, n);
        x = out;
    }
    if (acb_is_finite(x))
        acb_pow_fmpz(out, x, n, precision);
    fmpz_clear(n);
}

static bool power(acb_t out, const acb_t x, const acb_t y, slong precision)
{
    enum { MOST_BITS = 62 };
    const arf_struct *n = arb_midref(acb_realref(y));
    if (acb_is_int(y) && arf_cmpabs_2exp_si(n, MOST_BITS) < 0)
        integer_power(out, x, n, precision);
    else if (is_right(x))
        acb_pow(out, x, y, precision);
    else
        return false;
    return true;
}

static bool root(acb_t out, const acb_t x, int index, slong precision)
{
    if (is_right(x)) {
        acb_root_ui(out, x, (ulong)index, precision);
        return true;
    }
    if (index % 2 == 0 || !arb_is_negative(acb_realref(x)))
        return false;
    acb_neg(out, x);
    acb_root_ui(out, out, (ulong)index, precision);
    acb_neg(out, out);
    return true;
}

static void log_base(acb_t out, const acb_t x, const acb_t base, slong precision)
{
    acb_t below;
    acb_init(below);
    acb_log(below, base, precision);
    acb_log(out, x, precision);
    acb_div(out, out, below, precision);
    acb_clear(below);
}

static bool step(acb_t out, kkb_op op, const acb_t x, slong precision)
{
    arb_ptr n = acb_realref(out);
    acb_set_si(out, op == KKB_OP_ROUND);
    arb_mul_2exp_si(n, n, -1);
    arb_add(n, n, acb_realref(x), precision);
    bool may_tie = op == KKB_OP_ROUND && arb_contains_int(n);
    (op == KKB_OP_CEIL ? arb_ceil : arb_floor)(n, n, precision);
    return acb_is_exact(out) && !may_tie;
}

/* Whether the ball is clear of the operation's branch cuts. */
static bool avoids_cuts(kkb_op op, const acb_t x, const acb_t y)
{
    switch (op) {
    case KKB_OP_LOG:
    case KKB_OP_LOG_BASE: return is_right(x) && is_right(y);
    case KKB_OP_ASIN:
    case KKB_OP_ACOS: return is_within_one(acb_realref(x));
    case KKB_OP_ATAN: return !arb_contains_zero(acb_realref(x)) || is_within_one(acb_imagref(x));
    default: return true;
    }
}

static bool apply(acb_t out, const kkb_node *node, const acb_t x, const acb_t y, slong precision)
{
    switch (node->op) {
    case KKB_OP_NEG: acb_neg(out, x); break;
    case KKB_OP_ADD: acb_add(out, x, y, precision); break;
    case KKB_OP_SUB: acb_sub(out, x, y, precision); break;
    case KKB_OP_MUL: acb_mul(out, x, y, precision); break;
    case KKB_OP_DIV: acb_div(out, x, y, precision); break;
    case KKB_OP_POW: return power(out, x, y, precision);
    case KKB_OP_ROOT: return root(out, x, node->tag, precision);
    case KKB_OP_EXP: acb_exp(out, x, precision); break;
    case KKB_OP_LOG: acb_log(out, x, precision); break;
    case KKB_OP_LOG_BASE: log_base(out, x, y, precision); break;
    case KKB_OP_SIN: acb_sin(out, x, precision); break;
    case KKB_OP_COS: acb_cos(out, x, precision); break;
    case KKB_OP_TAN: acb_tan(out, x, precision); break;
    case KKB_OP_ASIN: acb_asin(out, x, precision); break;
    case KKB_OP_ACOS: acb_acos(out, x, precision); break;
    case KKB_OP_ATAN: acb_atan(out, x, precision); break;
    case KKB_OP_FLOOR:
    case KKB_OP_CEIL:
    case KKB_OP_ROUND: return step(out, node->op, x, precision);
    case KKB_OP_FUNCTION:
        kkb_function_complex(out, node, x, y, !acb_is_real(x) || !acb_is_real(y), precision);
        break;
    default: return false;
    }
    return true;
}

void kkb_complex_apply(acb_t out, const kkb_node *node, const acb_t x, const acb_t y,
                       slong precision)
{
    if (!avoids_cuts(node->op, x, y) || !apply(out, node, x, y, precision))
        acb_indeterminate(out);
}
