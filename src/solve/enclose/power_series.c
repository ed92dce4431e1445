#include "solve/enclose/power_series.h"

#include "formula/function.h"
#include "formula/special/template.h"

void kkb_series_set_unknown(arb_poly_t out, slong n)
{
    arb_poly_fit_length(out, n);
    _arb_vec_indeterminate(out->coeffs, n);
    _arb_poly_set_length(out, n);
}

static void real_root(arb_poly_t out, const arb_poly_t x, int index, slong n, slong precision)
{
    arb_t y;
    arb_init(y);
    arb_set_ui(y, (ulong)index);
    arb_inv(y, y, precision);
    bool is_negative = index % 2 && x->length && arb_is_negative(x->coeffs);
    (is_negative ? arb_poly_neg : arb_poly_set)(out, x);
    arb_poly_pow_arb_series(out, out, y, n, precision);
    (is_negative ? arb_poly_neg : arb_poly_set)(out, out);
    arb_clear(y);
}

static void log_base(arb_poly_t out, const arb_poly_t x, const arb_poly_t base, slong n,
                     slong precision)
{
    arb_poly_t below;
    arb_poly_init(below);
    arb_poly_log_series(below, base, n, precision);
    arb_poly_log_series(out, x, n, precision);
    arb_poly_div_series(out, out, below, n, precision);
    arb_poly_clear(below);
}

static void special(arb_poly_t out, const kkb_node *node, const arb_poly_t x, const arb_poly_t y,
                    slong n, slong precision)
{
    const kkb_function *f = kkb_function_of(node);
    if (f && !kkb_is_remainder(node))
        kkb_special_series(out, f, node->tag, x, y, n, precision);
    else
        kkb_series_set_unknown(out, n);
}

void kkb_series_apply(arb_poly_t out, const kkb_node *node, const arb_poly_t x, const arb_poly_t y,
                      slong n, slong precision)
{
    switch (node->op) {
    case KKB_OP_NEG: arb_poly_neg(out, x); break;
    case KKB_OP_ADD: arb_poly_add(out, x, y, precision); break;
    case KKB_OP_SUB: arb_poly_sub(out, x, y, precision); break;
    case KKB_OP_MUL: arb_poly_mullow(out, x, y, n, precision); break;
    case KKB_OP_DIV: arb_poly_div_series(out, x, y, n, precision); break;
    case KKB_OP_POW: arb_poly_pow_series(out, x, y, n, precision); break;
    case KKB_OP_ROOT: real_root(out, x, node->tag, n, precision); break;
    case KKB_OP_EXP: arb_poly_exp_series(out, x, n, precision); break;
    case KKB_OP_LOG: arb_poly_log_series(out, x, n, precision); break;
    case KKB_OP_LOG_BASE: log_base(out, x, y, n, precision); break;
    case KKB_OP_SIN: arb_poly_sin_series(out, x, n, precision); break;
    case KKB_OP_COS: arb_poly_cos_series(out, x, n, precision); break;
    case KKB_OP_TAN: arb_poly_tan_series(out, x, n, precision); break;
    case KKB_OP_ASIN: arb_poly_asin_series(out, x, n, precision); break;
    case KKB_OP_ACOS: arb_poly_acos_series(out, x, n, precision); break;
    case KKB_OP_ATAN: arb_poly_atan_series(out, x, n, precision); break;
    case KKB_OP_FUNCTION: special(out, node, x, y, n, precision); break;
    default: kkb_series_set_unknown(out, n);
    }
}
