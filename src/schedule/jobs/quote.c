#include "schedule/jobs/quote.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

/* Besides C0 and C1, those that break a line or turn its direction. */
static bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7F && code < 0xA0) || code == 0x200E || code == 0x200F ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

void kkb_put_quoted(kkb_buffer *out, const char *text, size_t most)
{
    const char *end = text + strlen(text);
    const char *at = text;
    for (size_t start = out->length; at < end && out->length - start < most;) {
        uint32_t code;
        size_t length = kkb_utf8_decode(&code, at, end);
        if (kkb_is_space(*at))
            kkb_put(out, at > text && kkb_is_space(at[-1]) ? "" : " ");
        else if (!length)
            kkb_put_format(out, "\\x%02X", (unsigned char)*at);
        else if (is_control(code))
            kkb_put_format(out, code < 0x80 ? "\\x%02X" : "\\u%04X", (unsigned)code);
        else
            kkb_put_bytes(out, at, length);
        at += length ? length : 1;
    }
    kkb_put(out, at < end ? "..." : "");
}

static kkb_quote take(kkb_buffer *text)
{
    kkb_quote quote;
    snprintf(quote.text, sizeof quote.text, "%s", kkb_buffer_text(text));
    kkb_buffer_clear(text);
    return quote;
}

kkb_quote kkb_quote_text(const char *text)
{
    kkb_buffer out = {0};
    kkb_put_quoted(&out, text, KKB_QUOTE_BYTES);
    return take(&out);
}

kkb_quote kkb_quote_column(const kkb_csv *header, size_t index)
{
    const char *heading = kkb_csv_field(header, index);
    kkb_buffer out = {0};
    kkb_put_format(&out, "column %zu%s", index + 1, *heading ? " (" : "");
    kkb_put_quoted(&out, heading, KKB_QUOTE_BYTES);
    kkb_put(&out, *heading ? ")" : "");
    return take(&out);
}
