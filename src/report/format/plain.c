#include "report/format/plain.h"

#include <string.h>

uint32_t kkb_next_character(const char **at, const char *end)
{
    uint32_t code = 0;
    size_t length = kkb_utf8_decode(&code, *at, end);
    *at += length ? length : 1;
    return length ? code : KKB_REPLACEMENT_CHARACTER;
}

uint32_t kkb_plain_character(uint32_t code)
{
    if ((code >= '\t' && code <= '\r') || code == 0x85 || code == 0x2028 || code == 0x2029)
        return ' ';
    bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0);
    /* An override of the writing direction would reverse the digits that follow it. */
    bool is_override = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return is_control || is_override ? KKB_REPLACEMENT_CHARACTER : code;
}

void kkb_put_plain(kkb_buffer *out, const char *text)
{
    for (const char *end = text + strlen(text); text < end;)
        kkb_put_utf8(out, kkb_plain_character(kkb_next_character(&text, end)));
}

void kkb_put_plain_lines(kkb_buffer *out, const char *text)
{
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code = kkb_next_character(&text, end);
        kkb_put_utf8(out, code == '\n' ? code : kkb_plain_character(code));
    }
}
