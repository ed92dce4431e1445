/* A plot as SVG that needs no other file. */
#include "base/memory.h"
#include "base/text.h"
#include "report/figure/figure.h"
#include "report/figure/svg.h"

enum { WIDTH = 520, HEIGHT = 340, MARGIN = 16, LEGEND_ROW = 22, LEGEND_SAMPLE = 34 };

static void put_marks(kkb_buffer *out, const kkb_series *series, kkb_pen pen, const kkb_mark *marks,
                      size_t count, double left)
{
    if (!count)
        return;
    kkb_put(out, "<path d=\"");
    for (size_t i = 0; i < count; i++)
        kkb_put_format(out, "%c%.2f %.2f%s", series->has_dots || marks[i].starts ? 'M' : 'L',
                       left + WIDTH * marks[i].x, MARGIN + HEIGHT * (1 - marks[i].y),
                       series->has_dots ? pen.svg_dot : "");
    kkb_put_format(out, "\" %s=\"#%02x%02x%02x\"", series->has_dots ? "fill" : "stroke", pen.red,
                   pen.green, pen.blue);
    if (!series->has_dots)
        kkb_put_format(
            out,
            " fill=\"none\" stroke-width=\"2\" stroke-linejoin=\"round\" stroke-dasharray=\"%s\"",
            pen.svg_dashes);
    kkb_put(out, "/>\n");
}

static void put_legend_row(kkb_buffer *out, const kkb_series *series, size_t row, double left)
{
    double x = WIDTH + MARGIN;
    double y = LEGEND_ROW * ((double)row + 0.5);
    double indent = series->has_dots ? LEGEND_SAMPLE / 2.0 : 0;
    const kkb_mark sample[] = {{(x + indent) / WIDTH, 1 - y / HEIGHT, true},
                               {(x + LEGEND_SAMPLE) / WIDTH, 1 - y / HEIGHT, false}};
    put_marks(out, series, kkb_pen_for(row), sample, series->has_dots ? 1 : 2, left);
    kkb_put_svg_label(out, left + x + LEGEND_SAMPLE + 8, MARGIN + y + 4, "start",
                      kkb_buffer_text(&series->name));
}

static void put_frame(kkb_buffer *out, const kkb_figure *figure, double left)
{
    for (int i = 0; i < figure->y.tick_count; i++) {
        double y = MARGIN + HEIGHT * (1 - figure->y.ticks[i].at);
        kkb_put_format(out, "<path d=\"M%.1f %.1fH%.1f\" stroke=\"#ddd\"/>\n", left - 4, y,
                       left + WIDTH);
        kkb_put_svg_label(out, left - 8, y + 4, "end", figure->y.ticks[i].label.data);
    }
    kkb_put_svg_x_ticks(out, &figure->x, left, WIDTH, MARGIN, MARGIN + HEIGHT);
    kkb_put_format(
        out,
        "<rect x=\"%.1f\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#444\"/>\n",
        left, MARGIN, WIDTH, HEIGHT);
    kkb_put_svg_label(out, left + WIDTH / 2.0, MARGIN + HEIGHT + 40, "middle",
                      kkb_buffer_text(&figure->x_name));
}

void kkb_put_svg_plot(kkb_buffer *out, const kkb_figure *figure)
{
    size_t longest = 0;
    for (size_t i = 0; i < figure->count; i++)
        longest = KKB_MAX(
            longest, kkb_text_width(figure->series[i].name.data, figure->series[i].name.length));
    size_t labels = KKB_MAX(kkb_axis_label_width(&figure->y), kkb_axis_label_width(&figure->x) / 2);
    double left = (double)(MARGIN + KKB_SVG_CHARACTER * labels);
    double height = (double)KKB_MAX((size_t)HEIGHT + 36, LEGEND_ROW * figure->count);
    kkb_put_svg_start(
        out,
        left + (double)(WIDTH + 2 * MARGIN + LEGEND_SAMPLE + KKB_SVG_CHARACTER * (longest + 1)),
        height + 2 * MARGIN);
    put_frame(out, figure, left);
    for (size_t i = 0; i < figure->count; i++) {
        const kkb_series *series = &figure->series[i];
        put_marks(out, series, kkb_pen_for(i), series->marks, series->count, left);
        put_legend_row(out, series, i, left);
    }
    kkb_put(out, "</svg>\n");
}
