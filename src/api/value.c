/* An expression's value, in binary, as an enclosure, and as text. */
#include "api/call.h"
#include "base/memory.h"
#include "report/style.h"

/* The point must be freed in any case, before the call ends. */
static kkb_status begin_value(kkb_point **point, kkb_call *call, const kkb_expr *expr)
{
    *point = NULL;
    kkb_call_begin(call);
    KKB_TRY(kkb_call_read_formula(call, expr, KKB_ALL_BOUND));
    *point = kkb_point_new(call->query.scope.graph, &call->context,
                           kkb_call_bound(call, call->query.chain.sides[0].value), NULL);
    return KKB_OK;
}

static kkb_status end_value(kkb_point *point, kkb_call *call, kkb_status status, kkb_error *error)
{
    if (point && status != KKB_OK)
        kkb_query_blame(&call->error, &call->query, call->query.chain.sides,
                        (size_t[KKB_MAX_VARIABLES]){0});
    kkb_point_free(point);
    return kkb_call_end(call, status, error);
}

static kkb_status check_mode(mpfr_rnd_t mode, kkb_error *error)
{
    if (mode < MPFR_RNDN || mode > MPFR_RNDF)
        return KKB_FAIL(error, KKB_INVALID,
                        "%d is no rounding mode; use MPFR_RNDN, Z, U, D, A or F", (int)mode);
    return KKB_OK;
}

kkb_status kkb_expr_get_mpfr(mpfr_ptr out, int *ternary, const kkb_expr *expr, mpfr_rnd_t mode,
                             kkb_error *error)
{
    kkb_call call;
    kkb_point *point;
    int side = 0;
    mode = mode == MPFR_RNDF ? MPFR_RNDN : mode;
    kkb_status status = begin_value(&point, &call, expr);
    if (status == KKB_OK)
        status = check_mode(mode, &call.error);
    if (status == KKB_OK)
        status = kkb_point_round_binary(out, &side, point, mode, &call.error);
    if (end_value(point, &call, status, error) != KKB_OK)
        mpfr_set_nan(out);
    side = mpfr_check_range(out, status == KKB_OK ? side : 0, mode);
    if (ternary)
        *ternary = side;
    return status;
}

kkb_status kkb_expr_get_enclosure(mpfr_ptr lo, mpfr_ptr hi, const kkb_expr *expr, kkb_error *error)
{
    enum { GUARD_BITS = 32 };
    kkb_call call;
    kkb_point *point;
    kkb_interval value;
    kkb_interval_init(&value, 63);
    long precision = KKB_MIN(KKB_MAX(mpfr_get_prec(lo), mpfr_get_prec(hi)), KKB_MAX_PRECISION);
    kkb_status status = begin_value(&point, &call, expr);
    if (status == KKB_OK)
        status = kkb_point_enclose(&value, point, precision + GUARD_BITS, &call.error);
    if (end_value(point, &call, status, error) != KKB_OK) {
        mpfr_set_nan(value.lo);
        mpfr_set_nan(value.hi);
    }
    kkb_export_interval(lo, hi, &value);
    kkb_interval_clear(&value);
    return status;
}

/* Toward zero and away from it depend on the sign. Where that is unknown, so is the result. */
static kkb_status choose_rounding(kkb_rounding *out, kkb_point *point, mpfr_rnd_t mode,
                                  kkb_error *error)
{
    KKB_TRY(check_mode(mode, error));
    kkb_signs sign = KKB_POSITIVE;
    if (mode == MPFR_RNDZ || mode == MPFR_RNDA)
        KKB_TRY(kkb_point_sign(&sign, point, error));
    bool up = mode == MPFR_RNDU || mode == (sign == KKB_NEGATIVE ? MPFR_RNDZ : MPFR_RNDA);
    *out = mode == MPFR_RNDN || mode == MPFR_RNDF ? KKB_NEAREST : up ? KKB_UP : KKB_DOWN;
    return KKB_OK;
}

static kkb_status put_text(kkb_buffer *out, kkb_point *point, kkb_style style, mpfr_rnd_t mode,
                           kkb_error *error)
{
    KKB_TRY(choose_rounding(&style.rounding, point, mode, error));
    kkb_decimal scratch;
    kkb_cell_kind kind;
    kkb_decimal_init(&scratch);
    kkb_status status = kkb_put_value(out, &kind, point, false, &style, &scratch, error);
    kkb_decimal_clear(&scratch);
    return status;
}

static kkb_status get_text(char **out, const kkb_expr *expr, kkb_style style, mpfr_rnd_t mode,
                           kkb_error *error)
{
    kkb_call call;
    kkb_point *point;
    kkb_buffer text = {0};
    kkb_status status = begin_value(&point, &call, expr);
    if (status == KKB_OK)
        status = kkb_check_count(style.digits.count, "the number of digits",
                                 style.digits.significant, KKB_MAX_DIGITS, &call.error);
    if (status == KKB_OK)
        status = put_text(&text, point, style, mode, &call.error);
    if (status != KKB_OK)
        kkb_buffer_clear(&text);
    *out = text.data;
    return end_value(point, &call, status, error);
}

kkb_status kkb_expr_get_str(char **out, const kkb_expr *expr, long places, mpfr_rnd_t mode,
                            kkb_error *error)
{
    return get_text(out, expr, (kkb_style){.digits = {places, false}}, mode, error);
}

kkb_status kkb_expr_get_sig_str(char **out, const kkb_expr *expr, long digits, mpfr_rnd_t mode,
                                kkb_error *error)
{
    return get_text(out, expr, (kkb_style){.digits = {digits, true}}, mode, error);
}

kkb_status kkb_expr_get_exact_str(char **out, const kkb_expr *expr, kkb_error *error)
{
    return get_text(out, expr, (kkb_style){.show = KKB_SHOW_EXACT}, MPFR_RNDN, error);
}
