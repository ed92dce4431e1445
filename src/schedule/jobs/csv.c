#include "schedule/jobs/csv.h"

#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "base/text.h"

void kkb_csv_clear(kkb_csv *csv)
{
    kkb_buffer_clear(&csv->text);
    free(csv->starts);
    csv->starts = NULL;
    csv->capacity = 0;
}

const char *kkb_csv_field(const kkb_csv *csv, size_t index)
{
    return index < csv->count ? csv->text.data + csv->starts[index] : "";
}

static bool ends_field(const kkb_csv *csv, char c)
{
    return !c || c == '\n' || c == csv->delimiter;
}

/* The length of a blank, a no-break space or a zero-width one at `at`, or 0. */
static size_t blank_at(const char *at)
{
    if (*at == ' ' || *at == '\t')
        return 1;
    if (at[0] == '\xC2' && at[1] == '\xA0')
        return 2;
    return at[0] == '\xE2' && at[1] == '\x80' && (at[2] == '\x8B' || at[2] == '\xAF') ? 3 : 0;
}

static void skip_blanks(kkb_csv *csv)
{
    while (blank_at(csv->at) && (*csv->at != csv->delimiter || csv->delimiter == ' '))
        csv->at += blank_at(csv->at);
}

static void read_quoted(kkb_csv *csv)
{
    for (csv->at++; *csv->at && (*csv->at != '"' || *++csv->at == '"'); csv->at++) {
        csv->next_line += *csv->at == '\n';
        kkb_put_char(&csv->text, *csv->at);
        if (!csv->at[1] && !csv->bad_quote)
            csv->bad_quote = csv->count;
    }
    if (csv->delimiter != ' ')
        skip_blanks(csv);
    if (!ends_field(csv, *csv->at) && !csv->bad_quote)
        csv->bad_quote = csv->count;
}

static void trim(kkb_csv *csv)
{
    size_t *start = &csv->starts[csv->count - 1];
    const char *text = kkb_buffer_text(&csv->text);
    while (blank_at(text + *start))
        *start += blank_at(text + *start);
    size_t end = *start;
    for (size_t i = *start; i < csv->text.length; i += blank_at(text + i) ? blank_at(text + i) : 1)
        end = blank_at(text + i) ? end : i + 1;
    kkb_buffer_truncate(&csv->text, end);
    csv->is_blank &= end == *start;
    kkb_put_char(&csv->text, '\0');
}

static void begin_field(kkb_csv *csv)
{
    if (csv->count == csv->capacity) {
        csv->capacity = 2 * csv->capacity + 8;
        csv->starts = kkb_reallocate(csv->starts, csv->capacity * sizeof *csv->starts);
    }
    csv->starts[csv->count++] = csv->text.length;
}

static void read_field(kkb_csv *csv)
{
    begin_field(csv);
    skip_blanks(csv);
    if (*csv->at == '"')
        read_quoted(csv);
    const char *begin = csv->at;
    while (!ends_field(csv, *csv->at))
        csv->at++;
    kkb_put_bytes(&csv->text, begin, (size_t)(csv->at - begin));
    trim(csv);
}

bool kkb_csv_next(kkb_csv *csv)
{
    if (!*csv->at)
        return false;
    csv->line = csv->next_line++;
    csv->count = csv->bad_quote = 0;
    csv->is_blank = true;
    kkb_buffer_truncate(&csv->text, 0);
    char end;
    do {
        read_field(csv);
        end = *csv->at;
        csv->at += end != '\0';
        /* Past the last column that a header can have, one field that is not empty tells all. */
        csv->count -= csv->count > KKB_MAX_COLUMNS + 1U ||
                      (csv->count > KKB_MAX_COLUMNS && !*kkb_csv_field(csv, csv->count - 1));
    } while (end == csv->delimiter);
    return true;
}

/* A job may be called #1, and #N/A is a mistake, so a comment has a blank after its sign and no
   fields. */
bool kkb_csv_next_row(kkb_csv *csv)
{
    for (const char *at = csv->at; kkb_csv_next(csv); at = csv->at) {
        bool is_comment = at[0] == '#' && (at[1] == ' ' || at[1] == '\n') &&
                          (csv->delimiter == ' ' || kkb_csv_width(csv) == 1) &&
                          csv->next_line == csv->line + 1;
        bool is_fence =
            at[0] == '`' && csv->count == 1 && strcmp(kkb_csv_field(csv, 0), "```") == 0;
        if (!csv->is_blank && !is_comment && !is_fence)
            return true;
    }
    return false;
}

kkb_csv kkb_csv_after(const kkb_csv *csv)
{
    return (kkb_csv){.at = csv->at, .next_line = csv->next_line, .delimiter = csv->delimiter};
}

size_t kkb_csv_width(const kkb_csv *csv)
{
    size_t width = csv->count;
    while (width && !*kkb_csv_field(csv, width - 1))
        width--;
    return width;
}

void kkb_csv_add_first(kkb_csv *csv)
{
    begin_field(csv);
    memmove(csv->starts + 1, csv->starts, (csv->count - 1) * sizeof *csv->starts);
    csv->starts[0] = csv->text.length;
}

void kkb_csv_drop_first(kkb_csv *csv)
{
    memmove(csv->starts, csv->starts + 1, --csv->count * sizeof *csv->starts);
}
