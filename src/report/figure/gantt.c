#include "report/figure/gantt.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "report/figure/svg.h"
#include "report/format/table.h"

enum {
    MOST_MACHINES = 200,
    WIDTH = 720,
    ROW = 28,
    LEFT = 56,
    MARGIN = 16,
    CHARACTERS_ACROSS = 64,
    MOST_ROWS_AT_FULL_SIZE = 24
};

static const double thinnest = 0.003;

/* From 0 to 1 across. */
typedef struct {
    size_t machine;
    double begin, end;
    const char *name; /* NULL for several jobs */
} bar;

typedef struct {
    kkb_axis time;
    bar *bars;
    size_t count, machines;
} chart;

static void completion_of(mpfr_t out, const kkb_placement *placement, const kkb_jobs *jobs)
{
    mpfr_set_z(out, placement->start, MPFR_RNDN);
    mpfr_add_z(out, out, placement->task->p, MPFR_RNDN);
    mpfr_div_z(out, out, jobs->time_scale, MPFR_RNDN);
}

static void lay_out(chart *c, const kkb_schedule *schedule, const kkb_jobs *jobs)
{
    MPFR_DECL_INIT(time, 64);
    MPFR_DECL_INIT(end, 64);
    mpfr_set_zero(end, 1);
    for (size_t i = 0; i < schedule->count; i++) {
        completion_of(time, &schedule->placements[i], jobs);
        mpfr_max(end, end, time, MPFR_RNDN);
    }
    mpfr_set_zero(time, 1);
    kkb_axis_init(&c->time, time, end, 0);
    size_t latest[MOST_MACHINES] = {0}; /* each machine's last bar, from 1 */
    for (size_t i = 0; i < schedule->count; i++) {
        const kkb_placement *placement = &schedule->placements[i];
        bar *last = latest[placement->machine] ? &c->bars[latest[placement->machine] - 1] : NULL;
        completion_of(time, placement, jobs);
        bar own = {placement->machine, last ? last->end : 0, kkb_axis_position(&c->time, time),
                   jobs->names.data + placement->task->job->name};
        if (own.end - own.begin < thinnest && last &&
            (!last->name || last->end - last->begin < thinnest)) {
            *last = (bar){own.machine, last->begin, own.end, NULL};
        } else {
            KKB_PUSH(c->bars, c->count, own);
            latest[own.machine] = c->count;
        }
    }
}

static bool has_room_for_name(const bar *b, size_t extra)
{
    return b->name && (double)(kkb_text_width(b->name, strlen(b->name)) + extra) <=
                          (b->end - b->begin) * CHARACTERS_ACROSS;
}

/* A character that LaTeX lacks is spelled as U+65E5, which takes more room. */
static void put_tikz_name(kkb_buffer *out, const bar *b)
{
    enum { SPELLED_WIDTH = 8 };
    kkb_buffer text = {0};
    kkb_put_latex_text(&text, b->name);
    size_t extra = 0;
    for (const char *at = strstr(kkb_buffer_text(&text), "U+"); at; at = strstr(at + 1, "U+"))
        extra += SPELLED_WIDTH;
    if (has_room_for_name(b, extra))
        kkb_put_format(out, "node {%s} ", kkb_buffer_text(&text));
    kkb_buffer_clear(&text);
}

static void put_svg(kkb_buffer *out, const chart *c)
{
    double bottom = (double)(MARGIN + ROW * c->machines);
    kkb_put_svg_start(out, LEFT + WIDTH + 3 * MARGIN, bottom + 3 * MARGIN);
    kkb_put_svg_x_ticks(out, &c->time, LEFT, WIDTH, MARGIN, bottom);
    kkb_put_svg_label(out, LEFT + WIDTH / 2.0, bottom + 38, "middle", "time");
    for (size_t i = 0; i < c->machines; i++) {
        kkb_buffer label = {0};
        kkb_put_format(&label, "M%zu", i + 1);
        kkb_put_svg_label(out, LEFT - 8, (double)(MARGIN + ROW * i) + 18, "end", label.data);
        kkb_buffer_clear(&label);
    }
    for (size_t i = 0; i < c->count; i++) {
        const bar *b = &c->bars[i];
        double top = (double)(MARGIN + ROW * b->machine);
        kkb_put_format(out,
                       "<rect x=\"%.2f\" y=\"%.1f\" width=\"%.2f\" height=\"%d\" fill=\"%s\" "
                       "stroke=\"#234\" stroke-width=\"0.8\"/>\n",
                       LEFT + WIDTH * b->begin, top + 3, WIDTH * (b->end - b->begin), ROW - 6,
                       b->name ? "#dbe8f6" : "#aaa");
        if (has_room_for_name(b, 0))
            kkb_put_svg_label(out, LEFT + WIDTH * (b->begin + b->end) / 2, top + 18, "middle",
                              b->name);
    }
    kkb_put(out, "</svg>\n");
}

static void put_tikz(kkb_buffer *out, const chart *c)
{
    size_t rows = c->machines;
    kkb_put_format(out,
                   "%% Needs \\usepackage{amsmath,tikz}\n\\begin{tikzpicture}[x=0.82\\linewidth, "
                   "y=-%.2fmm, font=\\footnotesize]\n",
                   6.0 * MOST_ROWS_AT_FULL_SIZE /
                       (double)KKB_MAX(rows, (size_t)MOST_ROWS_AT_FULL_SIZE));
    for (int i = 0; i < c->time.tick_count; i++) {
        kkb_put_format(out, "\\draw[black!15] (%.4f,0) -- (%.4f,%zu.1) node[below, black] {$",
                       c->time.ticks[i].at, c->time.ticks[i].at, rows);
        kkb_put_latex_number(out, c->time.ticks[i].label.data);
        kkb_put(out, "$};\n");
    }
    for (size_t i = 0; i < rows; i += 1 + rows / (2UL * MOST_ROWS_AT_FULL_SIZE))
        kkb_put_format(out, "\\node[left] at (0,%zu.5) {M%zu};\n", i, i + 1);
    for (size_t i = 0; i < c->count; i++) {
        const bar *b = &c->bars[i];
        kkb_put_format(out, "\\filldraw[fill=%s] (%.4f,%zu.1) rectangle ",
                       b->name ? "blue!12" : "black!35", b->begin, b->machine);
        if (b->name && rows <= 2UL * MOST_ROWS_AT_FULL_SIZE)
            put_tikz_name(out, b);
        kkb_put_format(out, "(%.4f,%zu.9);\n", b->end, b->machine);
    }
    kkb_put(out, "\\end{tikzpicture}\n");
}

kkb_status kkb_put_gantt(kkb_buffer *out, const kkb_schedule *schedule, const kkb_jobs *jobs,
                         kkb_picture picture, kkb_error *error)
{
    if (schedule->machines > MOST_MACHINES)
        return KKB_FAIL(error, KKB_LIMIT,
                        "the limit for a chart is %d machines in use; print a table",
                        MOST_MACHINES);
    chart c = {.machines = schedule->machines};
    lay_out(&c, schedule, jobs);
    (picture == KKB_SVG ? put_svg : put_tikz)(out, &c);
    kkb_axis_clear(&c.time);
    free(c.bars);
    return KKB_OK;
}
