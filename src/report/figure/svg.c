#include "report/figure/svg.h"

#include <string.h>

#include "base/text.h"
#include "report/format/plain.h"

void kkb_put_svg_start(kkb_buffer *out, double width, double height)
{
    kkb_put_format(out,
                   "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                   "viewBox=\"0 0 %.0f %.0f\" "
                   "font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"100%%\" "
                   "height=\"100%%\" fill=\"white\"/>\n",
                   width, height, width, height);
}

/* XML has no way to write a control character. */
static void put_escaped(kkb_buffer *out, const char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        char first = *text;
        uint32_t code = kkb_next_character(&text, end);
        if (code < ' ' || code == 0xFFFE || code == 0xFFFF)
            code = kkb_is_space(first) ? ' ' : KKB_REPLACEMENT_CHARACTER;
        if (code == '<' || code == '>' || code == '&')
            kkb_put(out, code == '<' ? "&lt;" : code == '>' ? "&gt;" : "&amp;");
        else
            kkb_put_utf8(out, code);
    }
}

void kkb_put_svg_label(kkb_buffer *out, double x, double y, const char *anchor, const char *text)
{
    kkb_put_format(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    put_escaped(out, text);
    kkb_put(out, "</text>\n");
}

void kkb_put_svg_x_ticks(kkb_buffer *out, const kkb_axis *axis, double left, double width,
                         double top, double bottom)
{
    for (int i = 0; i < axis->tick_count; i++) {
        double x = left + width * axis->ticks[i].at;
        kkb_put_format(out, "<path d=\"M%.1f %.1fV%.1f\" stroke=\"#ddd\"/>\n", x, top, bottom + 4);
        kkb_put_svg_label(out, x, bottom + 19, "middle", axis->ticks[i].label.data);
    }
}
