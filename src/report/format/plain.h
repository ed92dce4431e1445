/* A user's text as characters that are safe to show. */
#ifndef KKB_REPORT_FORMAT_PLAIN_H
#define KKB_REPORT_FORMAT_PLAIN_H

#include "base/text.h"

enum { KKB_REPLACEMENT_CHARACTER = 0xFFFD };

/* Moves `at` past one character. A malformed byte reads as U+FFFD. */
uint32_t kkb_next_character(const char **at, const char *end);
/* A blank for what breaks a line or is a tab; U+FFFD for what else steers a terminal. */
uint32_t kkb_plain_character(uint32_t code);
void kkb_put_plain(kkb_buffer *out, const char *text);
/* The same, but a line feed stays. */
void kkb_put_plain_lines(kkb_buffer *out, const char *text);

#endif
