#include "report/enclosure.h"

#include "base/limits.h"
#include "solve/enclose/goal.h"

long kkb_search_bits(const kkb_style *style)
{
    enum { GUARD_BITS = 24 };
    return kkb_digits_bits(style->digits) + GUARD_BITS;
}

static bool put_exact(kkb_worker *worker, const kkb_graph *graph, kkb_enclosure x,
                      kkb_rounding mode, kkb_show show)
{
    kkb_style style = *worker->style;
    kkb_error ignored;
    style.rounding = mode;
    style.show = show;
    return x.exact && kkb_put_constant_cell(&worker->cells, graph, worker->query->context, x.exact,
                                            x.is_integer, &style, &ignored) == KKB_OK;
}

static mpfr_srcptr end_for(kkb_enclosure x, kkb_rounding mode)
{
    return mode == KKB_UP ? x.range->hi : x.range->lo;
}

/* Returns whether the exact value gave the digits. */
static bool put_rounded(kkb_worker *worker, const kkb_graph *graph, kkb_enclosure x,
                        kkb_rounding mode)
{
    if (put_exact(worker, graph, x, mode, KKB_SHOW_VALUE))
        return true;
    kkb_digits digits = worker->style->digits;
    kkb_decimal end;
    kkb_decimal_init(&end);
    /* An end that is no integer bounds one, and so does its rounded value. */
    if (x.is_integer && !(digits.significant &&
                          kkb_decimal_set_fr(&end, end_for(x, mode), digits, mode) && end.unit > 0))
        digits = (kkb_digits){0, false};
    kkb_decimal_clear(&end);
    kkb_cell_begin(&worker->cells, KKB_CELL_NUMBER);
    kkb_put_rounded_fr(&worker->cells, end_for(x, mode), digits, mode);
    kkb_cell_end(&worker->cells);
    return false;
}

static bool ends_round_alike(kkb_enclosure x, kkb_digits digits, kkb_rounding mode)
{
    kkb_decimal lo;
    kkb_decimal hi;
    kkb_decimal_init(&lo);
    kkb_decimal_init(&hi);
    bool are_alike =
        kkb_decimal_set_ends(&lo, &hi, x.range, digits, mode) && kkb_decimal_equal(&lo, &hi);
    kkb_decimal_clear(&lo);
    kkb_decimal_clear(&hi);
    return are_alike;
}

bool kkb_needs_exact(kkb_enclosure x, const kkb_style *style)
{
    return !x.exact &&
           (style->show == KKB_SHOW_EXACT || !ends_round_alike(x, style->digits, KKB_UP) ||
            !ends_round_alike(x, style->digits, style->rounding));
}

static kkb_status put_estimate(kkb_worker *worker, const kkb_graph *graph, kkb_enclosure x,
                               kkb_rounding mode, kkb_error *error)
{
    if (worker->style->show == KKB_SHOW_EXACT) {
        if (put_exact(worker, graph, x, mode, KKB_SHOW_EXACT))
            return KKB_OK;
        worker->tally.remarks |= KKB_REMARK_NO_CLOSED_FORM;
    }
    /* A bound may move outward to something printable, but an estimate may not. */
    if (!kkb_is_printable(end_for(x, mode), worker->style->digits))
        return KKB_FAIL(error, KKB_LIMIT,
                        "a result's magnitude is past the limit of 10^%d; rescale the formula",
                        KKB_MAX_MAGNITUDE);
    if (!put_rounded(worker, graph, x, mode) && mode != KKB_NEAREST &&
        !ends_round_alike(x, worker->style->digits, mode))
        worker->tally.remarks |= KKB_REMARK_SAFE_SIDE;
    return KKB_OK;
}

/* A search that cannot tell a number from zero has only met its goal in decimal places. */
kkb_status kkb_put_estimate(kkb_worker *worker, const kkb_graph *graph, kkb_enclosure x,
                            kkb_rounding mode, kkb_error *error)
{
    const kkb_style *asked = worker->style;
    kkb_style style = *asked;
    kkb_goal goal = {kkb_search_bits(asked), .is_relative = true};
    if (style.digits.significant && kkb_strict_shortfall(x.range, goal)) {
        style.digits.significant = false;
        worker->tally.remarks |= KKB_REMARK_NEAR_ZERO;
    }
    worker->style = &style;
    kkb_status status = put_estimate(worker, graph, x, mode, error);
    worker->style = asked;
    return status;
}

void kkb_put_bounds(kkb_worker *worker, const kkb_graph *graph, kkb_enclosure x)
{
    put_rounded(worker, graph, x, KKB_DOWN);
    put_rounded(worker, graph, x, KKB_UP);
}

void kkb_add_bound_columns(kkb_rows *rows, const char *what)
{
    kkb_table_add_column(rows->table, "lower", NULL, false);
    kkb_table_add_column(rows->table, "upper", NULL, false);
    kkb_buffer note = {0};
    kkb_put_format(&note, "lower and upper enclose the %s. Its estimate is ", what);
    kkb_put_rounding(&note, rows->style->digits, rows->style->rounding);
    kkb_put(&note, rows->style->rounding == KKB_NEAREST
                       ? "; each estimate is within one unit of its last place."
                       : ", from the bound on that side.");
    kkb_table_set_note(rows->table, kkb_buffer_text(&note));
    kkb_buffer_clear(&note);
}
