/* A plot as pgfplots code. TeX gets only small coordinates and finished labels. */
#include "base/memory.h"
#include "report/figure/figure.h"
#include "report/format/table.h"

/* A position p is written as origin + p * length. */
typedef struct {
    double origin, length;
} scale;

/* The true values, where TeX's arithmetic holds them well, so that users can add to the plot. */
static scale scale_of(const kkb_axis *axis)
{
    double lo = mpfr_get_d(axis->lo, MPFR_RNDN);
    double hi = mpfr_get_d(axis->hi, MPFR_RNDN);
    double size = KKB_MAX(-lo, hi);
    bool is_tame = size < 1e4 && hi - lo > 1e-2 && hi - lo > 1e-2 * size;
    return is_tame && !axis->is_logarithmic ? (scale){lo, hi - lo} : (scale){0, 1};
}

static void put_coordinate(kkb_buffer *out, scale s, double position)
{
    double value = s.origin + position * s.length;
    size_t begin = out->length;
    kkb_put_format(out, "%.6f", value > -5e-7 && value < 5e-7 ? 0 : value);
    size_t end = out->length;
    while (end > begin && out->data[end - 1] == '0')
        end--;
    kkb_buffer_truncate(out, end - (out->data[end - 1] == '.'));
}

static void put_axis(kkb_buffer *out, const kkb_axis *axis, char name)
{
    scale s = scale_of(axis);
    kkb_put_format(out, "  %cmin=", name);
    put_coordinate(out, s, 0);
    kkb_put_format(out, ", %cmax=", name);
    put_coordinate(out, s, 1);
    kkb_put_format(out, ", %ctick={%s", name, axis->tick_count ? "" : "\\empty");
    for (int i = 0; i < axis->tick_count; i++) {
        kkb_put(out, i ? "," : "");
        put_coordinate(out, s, axis->ticks[i].at);
    }
    kkb_put_format(out, "},\n  %cticklabels={", name);
    for (int i = 0; i < axis->tick_count; i++) {
        const char *label = axis->ticks[i].label.data;
        kkb_put(out, i ? ",{$" : "{$");
        if (axis->is_logarithmic)
            kkb_put_format(out, "10^{%s}", label + 2);
        else
            kkb_put_latex_number(out, label);
        kkb_put(out, "$}");
    }
    kkb_put(out, "},\n");
}

static void put_series(kkb_buffer *out, const kkb_figure *figure, size_t index)
{
    const kkb_series *series = &figure->series[index];
    kkb_pen pen = kkb_pen_for(index);
    kkb_put_format(out, "\\addplot[color={rgb,255:red,%u;green,%u;blue,%u}, ", pen.red, pen.green,
                   pen.blue);
    if (series->has_dots)
        kkb_put_format(out, "only marks, mark=%s, mark size=1.5pt] coordinates {", pen.tikz_dot);
    else
        kkb_put_format(out, "thick, %s] coordinates {", pen.tikz_dashes);
    for (size_t i = 0; i < series->count; i++) {
        kkb_put(out, i % 4 ? " " : "\n  ");
        kkb_put(out, i && series->marks[i].starts && !series->has_dots ? "(nan,nan) (" : "(");
        put_coordinate(out, scale_of(&figure->x), series->marks[i].x);
        kkb_put_char(out, ',');
        put_coordinate(out, scale_of(&figure->y), series->marks[i].y);
        kkb_put_char(out, ')');
    }
    kkb_put_format(out, "};\n\\addlegendentry{$%s$}\n", kkb_buffer_text(&series->math));
}

void kkb_put_pgfplots(kkb_buffer *out, const kkb_figure *figure)
{
    kkb_put_format(out,
                   "%% Needs \\usepackage{amsmath,pgfplots}\n\\begin{tikzpicture}\n\\begin{axis}[\n"
                   "  width=0.9\\linewidth, height=0.6\\linewidth, xlabel={$%s$},\n",
                   kkb_buffer_text(&figure->x_math));
    put_axis(out, &figure->x, 'x');
    put_axis(out, &figure->y, 'y');
    kkb_put(out, "  scaled ticks=false, unbounded coords=jump, grid=major, grid style={black!12},\n"
                 "  legend columns=2, legend cell align=left,\n"
                 "  legend style={at={(0.5,1.03)}, anchor=south, draw=none, font=\\small, column "
                 "sep=0.5em}]\n");
    for (size_t i = 0; i < figure->count; i++)
        if (figure->series[i].count) /* pgfplots would give its legend entry to the next one */
            put_series(out, figure, i);
    kkb_put(out, "\\end{axis}\n\\end{tikzpicture}\n");
}
