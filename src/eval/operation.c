/* Which interval operation a node stands for. */
#include "eval/context.h"
#include "formula/function.h"

void kkb_interval_apply(kkb_interval *out, const kkb_node *node, const kkb_interval *x,
                        const kkb_interval *y)
{
    switch (node->op) {
    case KKB_OP_NEG: kkb_interval_neg(out, x); break;
    case KKB_OP_ADD: kkb_interval_add(out, x, y); break;
    case KKB_OP_SUB: kkb_interval_sub(out, x, y); break;
    case KKB_OP_MUL: kkb_interval_mul(out, x, y); break;
    case KKB_OP_DIV: kkb_interval_div(out, x, y); break;
    case KKB_OP_POW: kkb_interval_pow(out, x, y); break;
    case KKB_OP_ROOT: kkb_interval_root(out, x, (unsigned long)node->tag); break;
    case KKB_OP_EXP: kkb_interval_exp(out, x); break;
    case KKB_OP_LOG: kkb_interval_log(out, x); break;
    case KKB_OP_LOG_BASE: kkb_interval_log_base(out, x, y); break;
    case KKB_OP_SIN: kkb_interval_sin(out, x); break;
    case KKB_OP_COS: kkb_interval_cos(out, x); break;
    case KKB_OP_TAN: kkb_interval_tan(out, x); break;
    case KKB_OP_ASIN: kkb_interval_asin(out, x); break;
    case KKB_OP_ACOS: kkb_interval_acos(out, x); break;
    case KKB_OP_ATAN: kkb_interval_atan(out, x); break;
    case KKB_OP_FUNCTION: kkb_function_enclose(out, node, x, y); break;
    case KKB_OP_ABS: kkb_interval_abs(out, x); break;
    case KKB_OP_MIN: kkb_interval_min(out, x, y); break;
    case KKB_OP_MAX: kkb_interval_max(out, x, y); break;
    case KKB_OP_FLOOR: kkb_interval_floor(out, x); break;
    case KKB_OP_CEIL: kkb_interval_ceil(out, x); break;
    case KKB_OP_ROUND: kkb_interval_round(out, x); break;
    default: kkb_interval_set_whole(out, KKB_PARTIAL);
    }
}
