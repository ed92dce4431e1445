#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "report/figure/svg.h"
#include "support/program.h"
#include "support/suite.h"

#define TIKZ(...) TEST_RUN("plot", "--format", "tikz", __VA_ARGS__)

typedef struct {
    double x[2048], y[2048];
    size_t count, breaks;
} curve;

/* The first series of a plot. */
static curve curve_of(test_run run)
{
    curve c = {0};
    ck_assert_int_eq(run.status, 0);
    char *at = strstr(run.out, "coordinates {");
    ck_assert_ptr_nonnull(at);
    while (*(at += strcspn(at, "(}")) == '(' && c.count < KKB_COUNT(c.x)) {
        c.x[c.count] = strtod(at + 1, &at);
        c.y[c.count] = strtod(at + 1, &at);
        ++*(isnan(c.x[c.count]) ? &c.breaks : &c.count);
    }
    test_run_clear(&run);
    return c;
}

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

START_TEST(keeps_a_kink_between_grid_points)
{
    curve c = curve_of(TIKZ("abs(x - 1/3)", "x=0..1"));
    double lowest = 1;
    for (size_t i = 0; i < c.count; i++) {
        ck_assert_double_eq_tol(c.y[i], fabs(c.x[i] - 1.0 / 3), 3e-6);
        lowest = fmin(lowest, c.y[i]);
    }
    ck_assert_double_lt(lowest, 4e-4); /* the first grid misses it by 1/768 */
    ck_assert_uint_le(c.count, 6);
    ck_assert_uint_eq(c.breaks, 0);
}
END_TEST

START_TEST(breaks_at_jumps_and_poles_only)
{
    ck_assert_uint_eq(curve_of(TIKZ("floor(x)", "x=0.1..3.5")).breaks, 3);
    ck_assert_uint_eq(curve_of(TIKZ("1/(x - 1/3)", "x=0..1")).breaks, 1);
    ck_assert_uint_eq(curve_of(TIKZ("atan(1000x)", "x=-1..2")).breaks, 0);
}
END_TEST

START_TEST(draws_dots_for_integers)
{
    test_run run = TIKZ("wspt", "kk", "m=2..5");
    ck_assert_uint_eq(occurrences(run.out, "only marks"), 1);
    curve c = curve_of(run);
    ck_assert_uint_eq(c.count, 4);
    ck_assert_double_eq_tol(c.x[0], 2, 1e-6);
    ck_assert_double_eq_tol(c.y[0], (3 + sqrt(3)) / 4, 1e-6);
}
END_TEST

START_TEST(scales_what_tex_cannot_hold)
{
    curve c = curve_of(TIKZ("x", "x=0..10^300"));
    ck_assert_uint_eq(c.count, 2);
    ck_assert_double_eq_tol(c.x[1], 1, 1e-6);
    ck_assert_double_eq_tol(c.y[1], 1, 1e-6);
}
END_TEST

static const char *const refusals[][4] = {{"x", "x=1", NULL, "needs a range"},
                                          {"sqrt(x)", "x=-2..-1", NULL, "no point"},
                                          {"x y", "x=0..1", "y=1..25", "24 curves"},
                                          {"wspt", "m=1..10^12", NULL, "larger steps"}};

START_TEST(refuses_what_it_cannot_draw)
{
    test_run run = TEST_RUN("plot", refusals[_i][0], refusals[_i][1], refusals[_i][2]);
    ck_assert_int_eq(run.status, 2);
    ck_assert_str_eq(run.out, "");
    ck_assert_ptr_nonnull(strstr(run.err, refusals[_i][3]));
    test_run_clear(&run);
}
END_TEST

static const struct {
    const char *lo, *hi;
    int flags;
    const char *labels;
} axes[] = {
    {"0", "1.5", 0, "0.0 0.2 0.4 0.6 0.8 1.0 1.2 1.4 "},
    {"-0.9", "2.1", KKB_AXIS_ENDS_ON_TICKS, "-1.0 -0.5 0.0 0.5 1.0 1.5 2.0 2.5 "},
    {"1", "3", KKB_AXIS_INTEGERS, "1 2 3 "},
    {"0", "3e500", KKB_AXIS_ENDS_ON_TICKS, "0 0.5e500 1.0e500 1.5e500 2.0e500 2.5e500 3.0e500 "},
    {"1", "4", KKB_AXIS_LOGARITHMIC, "1e1 1e2 1e3 1e4 "}};

START_TEST(puts_ticks_at_round_numbers)
{
    MPFR_DECL_INIT(lo, KKB_AXIS_BITS);
    MPFR_DECL_INIT(hi, KKB_AXIS_BITS);
    mpfr_set_str(lo, axes[_i].lo, 10, MPFR_RNDN);
    mpfr_set_str(hi, axes[_i].hi, 10, MPFR_RNDN);
    kkb_axis axis;
    kkb_buffer labels = {0};
    kkb_axis_init(&axis, lo, hi, axes[_i].flags);
    for (int i = 0; i < axis.tick_count; i++)
        kkb_put_format(&labels, "%s ", axis.ticks[i].label.data);
    ck_assert_str_eq(labels.data, axes[_i].labels);
    ck_assert_double_eq_tol(axis.ticks[0].at, 0, 1e-12);
    kkb_buffer_clear(&labels);
    kkb_axis_clear(&axis);
}
END_TEST

START_TEST(escapes_svg_text)
{
    kkb_buffer out = {0};
    kkb_put_svg_label(&out, 1, 2, "end", "<Δ>&\n\001\377");
    ck_assert_str_eq(
        out.data,
        "<text x=\"1.0\" y=\"2.0\" text-anchor=\"end\">&lt;Δ&gt;&amp; \uFFFD\uFFFD</text>\n");
    kkb_buffer_clear(&out);
}
END_TEST

Suite *report_figure_plot_suite(void)
{
    Suite *suite = TEST_SUITE("report/figure/plot", keeps_a_kink_between_grid_points,
                              breaks_at_jumps_and_poles_only, draws_dots_for_integers,
                              scales_what_tex_cannot_hold, escapes_svg_text);
    test_suite_loop(suite, refuses_what_it_cannot_draw, KKB_COUNT(refusals));
    return test_suite_loop(suite, puts_ticks_at_round_numbers, KKB_COUNT(axes));
}
