/* A file's text in a message, where it must not act on the terminal. */
#ifndef KKB_SCHEDULE_JOBS_QUOTE_H
#define KKB_SCHEDULE_JOBS_QUOTE_H

#include "schedule/jobs/csv.h"

enum { KKB_QUOTE_BYTES = 80 };

/* A value, so that a call can stand among the arguments of a message. */
typedef struct {
    char text[KKB_QUOTE_BYTES + 32];
} kkb_quote;

/* On one line and with control characters spelled out, cut after about `most` bytes. */
void kkb_put_quoted(kkb_buffer *out, const char *text, size_t most);
kkb_quote kkb_quote_text(const char *text);
/* "column 2 (w)", for the index 1. */
kkb_quote kkb_quote_column(const kkb_csv *header, size_t index);

#endif
