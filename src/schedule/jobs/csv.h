/* Records of delimited text, as spreadsheets write them. */
#ifndef KKB_SCHEDULE_JOBS_CSV_H
#define KKB_SCHEDULE_JOBS_CSV_H

#include <stdbool.h>

#include "base/buffer.h"

/* Start with {.at = text, .next_line = 1, .delimiter = ...}. A blank for a delimiter means any run
   of blanks. */
typedef struct {
    const char *at;
    long next_line;
    char delimiter;
    /* The latest record. */
    long line;
    kkb_buffer text; /* its fields, unquoted, trimmed and terminated */
    size_t *starts;
    size_t count, capacity;
    bool is_blank;
    size_t bad_quote; /* the field, from 1, whose quote is not closed properly; else 0 */
} kkb_csv;

void kkb_csv_clear(kkb_csv *csv);
/* False at the end of the text. */
bool kkb_csv_next(kkb_csv *csv);
/* The same, but passes over empty records, comments and the end of a Markdown block. */
bool kkb_csv_next_row(kkb_csv *csv);
/* A reader of what follows the latest record. */
kkb_csv kkb_csv_after(const kkb_csv *csv);
/* The number of fields, without empty ones at the end. */
size_t kkb_csv_width(const kkb_csv *csv);
/* Puts an empty field before the others, or takes the first away. */
void kkb_csv_add_first(kkb_csv *csv);
void kkb_csv_drop_first(kkb_csv *csv);
/* Empty past the last field. */
const char *kkb_csv_field(const kkb_csv *csv, size_t index);

#endif
