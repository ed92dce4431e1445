#include "report/format/latex_escape.h"

#include <string.h>

#include "report/format/latex_symbols.h"
#include "report/format/plain.h"
#include "report/format/table.h"

enum { SOURCE_LINE_BYTES = 2000 }; /* TeX reads a line into a buffer of fixed size */

/* Continues on a new line of the source once the one that began at `*line` is full. */
static void fold(kkb_buffer *out, size_t *line)
{
    if (out->length - *line < SOURCE_LINE_BYTES)
        return;
    kkb_put(out, "%\n{}");
    *line = out->length;
}

/* The fonts join -- into a dash, and '' and ,, into quotation marks. */
static bool starts_ligature(uint32_t code, char next)
{
    return (code == '-' || code == '\'' || code == ',') && code == (uint32_t)next;
}

/* A formula reads better when it breaks after one of these than inside a name. */
static bool is_joint(uint32_t code)
{
    return code == ',' || code == '=' || code == '+' || code == '*' || code == '/' || code == '(';
}

void kkb_put_latex_breakable_text(kkb_buffer *out, const char *text, size_t run)
{
    size_t line = out->length;
    size_t unbroken = 0;
    uint32_t previous = 0;
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code = kkb_next_character(&text, end);
        size_t length = kkb_latex_has_glyph(code) ? 1 : KKB_LATEX_CODE_LENGTH;
        unbroken += length;
        if (kkb_plain_character(code) == ' ') {
            code = ' ';
            unbroken = 0;
        } else if (unbroken > (is_joint(previous) ? run / 3 : run)) {
            kkb_put(out, "\\allowbreak{}");
            unbroken = length;
        }
        previous = code;
        fold(out, &line);
        kkb_put_latex_character(out, code);
        if (starts_ligature(code, *text))
            kkb_put(out, "{}");
    }
}

void kkb_put_latex_text(kkb_buffer *out, const char *text)
{
    kkb_put_latex_breakable_text(out, text, SIZE_MAX);
}

static void put_digits(kkb_buffer *out, const char *digits, size_t length, size_t run)
{
    size_t line = out->length;
    for (; length > run; length -= run, digits += run) {
        kkb_put_bytes(out, digits, run);
        kkb_put(out, "\\allowbreak");
        fold(out, &line);
    }
    kkb_put_bytes(out, digits, length);
}

static void put_power_of_ten(kkb_buffer *out, const char *exponent)
{
    const char *sign = *exponent == '-' ? "-" : "";
    const char *digits = exponent + strspn(exponent, "+-0");
    kkb_put_format(out, " \\times 10^{%s%s}", *digits ? sign : "", *digits ? digits : "0");
}

void kkb_put_latex_breakable_number(kkb_buffer *out, const char *number, size_t run)
{
    if (strcmp(number, "inf") == 0 || strcmp(number, "-inf") == 0) {
        kkb_put(out, *number == '-' ? "-\\infty" : "\\infty");
        return;
    }
    size_t length = strcspn(number, "e");
    put_digits(out, number, length, run);
    if (number[length])
        put_power_of_ten(out, number + length + 1);
}

void kkb_put_latex_number(kkb_buffer *out, const char *number)
{
    kkb_put_latex_breakable_number(out, number, SIZE_MAX);
}
