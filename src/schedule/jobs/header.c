#include "schedule/jobs/header.h"

#include <string.h>

#include "base/limits.h"
#include "base/text.h"
#include "schedule/jobs/heading.h"
#include "schedule/jobs/numeral.h"

enum { MOST_TITLE_LINES = 200 };

static const char or_name_them[] =
    "or say what the columns are, as in --columns p or --columns p,w";

/* A line, read as a header. */
typedef struct {
    kkb_csv record;
    int kinds; /* how many kinds of column it names; 0 without p */
    long p, w; /* its plainest columns for them, or -1 */
    bool is_commented, says_p;
} candidate;

static void read_headings(candidate *c)
{
    bool is_named[KKB_COLUMN_KINDS] = {false};
    int ranks[2] = {-1, -1};
    long hours = c->p = c->w = -1;
    for (size_t i = 0; i < c->record.count; i++) {
        kkb_heading h = kkb_read_heading(kkb_csv_field(&c->record, i));
        bool is_w = h.kind == KKB_COLUMN_W;
        c->kinds += h.kind >= KKB_COLUMN_AMBIGUOUS && !is_named[h.kind];
        is_named[h.kind] = true;
        hours = h.may_be_hours ? (long)i : hours;
        if ((is_w || h.kind == KKB_COLUMN_P) && (int)h.rank > ranks[is_w]) {
            ranks[is_w] = (int)h.rank;
            *(is_w ? &c->w : &c->p) = (long)i;
        }
    }
    c->p = c->p < 0 ? hours : c->p;
    c->says_p = ranks[0] == KKB_OWN_NAME;
    c->kinds = c->p < 0 || c->record.bad_quote ? 0 : c->kinds;
}

static bool is_numeric(const char *cell)
{
    return (strpbrk(cell, "0123456789") && !cell[strspn(cell, "0123456789.,/: ")]) ||
           kkb_is_numeral(cell);
}

static bool is_job(const candidate *c, const kkb_csv *row)
{
    return is_numeric(kkb_csv_field(row, (size_t)c->p)) &&
           (c->w < 0 || is_numeric(kkb_csv_field(row, (size_t)c->w)));
}

static bool is_job_under(const candidate *c, const char *line)
{
    kkb_csv row = {.at = line, .delimiter = c->record.delimiter};
    bool found = kkb_csv_next(&row) && is_job(c, &row);
    kkb_csv_clear(&row);
    return found;
}

/* The number of fields in the first row, if that is a job; else 0. */
static size_t first_job_width(const candidate *c)
{
    kkb_csv row = kkb_csv_after(&c->record);
    size_t width = kkb_csv_next_row(&row) && is_job(c, &row) ? kkb_csv_width(&row) : 0;
    kkb_csv_clear(&row);
    return width;
}

/* Higher for more kinds of column, and then if a job follows. 0 if the line is no header. */
static int score(const candidate *c, const char *line)
{
    size_t width = kkb_csv_width(&c->record);
    size_t below = c->kinds ? first_job_width(c) : 0;
    /* Any title has blanks. With those, a word that is no heading needs a column or quotes. */
    if (c->record.delimiter == ' ' && (size_t)c->kinds < width &&
        !(c->kinds > 1 && (below == width || *line == '"')))
        return 0;
    return 2 * c->kinds + (below != 0);
}

/* Reads the line at `at` with the delimiter that makes the best header of it. */
static candidate read_line(const char *at, long line)
{
    candidate best = {0};
    int best_score = 0;
    const char *sign = at + strspn(at, " ");
    at = *sign == '#' ? sign + strspn(sign, "# ") : at;
    bool is_commented = *sign == '#' && !strchr(",;|", *at); /* else it heads the jobs' numbers */
    for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
        candidate own = {{.at = at, .next_line = line, .delimiter = *delimiter},
                         .is_commented = is_commented};
        if (kkb_csv_next(&own.record))
            read_headings(&own);
        int own_score = score(&own, at);
        kkb_csv_clear(own_score > best_score ? &best.record : &own.record);
        if (own_score > best_score) {
            best = own;
            best_score = own_score;
        }
    }
    return best;
}

static bool looks_like_a_job(const char *line)
{
    size_t length = strcspn(line, "\n");
    return strspn(line, "0123456789.,;\t \"") >= length && strcspn(line, "123456789") < length &&
           strcspn(line, ",;\t") < length;
}

static const char *next_line(const char *line)
{
    line += strcspn(line, "\n");
    return line + (*line != '\0');
}

/* Sorting a spreadsheet can move jobs above the header, where they would pass for a title. */
static kkb_status check_title(const candidate *header, const char *at, const char *name,
                              kkb_error *error)
{
    for (long line = 1; line < header->record.line; line++, at = next_line(at))
        if (!(at[0] == '#' && at[1] == ' ') && is_job_under(header, at))
            return KKB_FAIL(error, KKB_INVALID,
                            "%s:%ld: this reads as a job, but the header is on line %ld; move the "
                            "header to the top, or remove this line",
                            name, line, header->record.line);
    return KKB_OK;
}

/* A comment, or a title such as "Average durations", is the header only for want of another. */
static bool is_provisional(const candidate *c)
{
    return c->is_commented || (!c->says_p && (c->kinds == 1 || c->record.delimiter == ' '));
}

static bool replaces(const candidate *later, const candidate *earlier)
{
    if (!later->kinds || !earlier->kinds)
        return later->kinds;
    if (later->is_commented)
        return is_provisional(earlier) && later->kinds >= earlier->kinds;
    return is_provisional(earlier) || later->kinds > earlier->kinds;
}

/* A title may itself read as a header, so a better one before the first job wins. */
static kkb_status find_best(candidate *best, const char *at, const char *name, kkb_error *error)
{
    for (long line = 1; *at && line <= MOST_TITLE_LINES; line++, at = next_line(at)) {
        if (!best->kinds && looks_like_a_job(at))
            return KKB_FAIL(error, KKB_INVALID,
                            "%s:%ld: numbers come before any header that names the processing "
                            "times; put a line such as p,w above them, %s",
                            name, line, or_name_them);
        bool is_comment = at[0] == '#' && at[1] == ' ';
        if (best->kinds && !is_comment && is_job_under(best, at))
            break;
        candidate own = read_line(at, line);
        bool ends = best->kinds && !is_provisional(best) && !own.kinds &&
                    strcspn(at, "0123456789") < strcspn(at, "\n");
        bool is_better = replaces(&own, best);
        kkb_csv_clear(is_better ? &best->record : &own.record);
        if (is_better)
            *best = own;
        if (ends)
            break;
    }
    if (!best->kinds)
        return KKB_FAIL(error, KKB_INVALID,
                        "%s:1: no header names the processing times; start with a line such as "
                        "job,p,w (p may be called time, mean or duration), %s",
                        name, or_name_them);
    return KKB_OK;
}

/* Whether each row has one field more than the header, and that can only be a name in front: a
   text where a number belongs or, if `may_count`, the row's number from 0 or 1. */
static bool has_row_names(const candidate *c, bool may_count)
{
    kkb_column_kind first = kkb_read_heading(kkb_csv_field(&c->record, 0)).kind;
    kkb_csv row = kkb_csv_after(&c->record);
    kkb_buffer expected = {0};
    size_t width = kkb_csv_width(&c->record) + 1;
    size_t number = 0;
    bool are_texts = first > KKB_COLUMN_JOB;
    while ((are_texts || may_count) && kkb_csv_next_row(&row)) {
        const char *cell = kkb_csv_field(&row, 0);
        number += !number && strcmp(cell, "1") == 0;
        kkb_buffer_truncate(&expected, 0);
        kkb_put_format(&expected, "%zu", number++);
        are_texts &= kkb_csv_width(&row) == width && kkb_is_letter(*cell);
        may_count &= kkb_csv_width(&row) == width && strcmp(cell, kkb_buffer_text(&expected)) == 0;
    }
    kkb_buffer_clear(&expected);
    kkb_csv_clear(&row);
    return number && (are_texts || may_count);
}

/* R and pandas write no field above the rows' names, and a # there may mean "number". A tab after
   a comment sign, on the other hand, starts no column. */
static void align(candidate *c, const char *text)
{
    kkb_csv *header = &c->record;
    for (long line = 1; line < header->line; line++)
        text = next_line(text);
    kkb_csv row = kkb_csv_after(header);
    bool has_extra_tab = text[0] == '#' && text[1] == '\t' && header->delimiter == '\t' &&
                         kkb_csv_next_row(&row) && row.count + 1 == header->count &&
                         kkb_read_heading(kkb_csv_field(header, row.count)).kind > KKB_COLUMN_JOB;
    bool may_count = header->delimiter == ' ' ? strchr("#\" ", *text) != NULL
                                              : header->delimiter != ',' && *text == '"';
    kkb_csv_clear(&row);
    if (has_extra_tab)
        kkb_csv_drop_first(header);
    else if (has_row_names(c, may_count))
        kkb_csv_add_first(header);
}

static kkb_status check_width(const kkb_csv *header, const char *name, kkb_error *error)
{
    if (header->count > KKB_MAX_COLUMNS)
        return KKB_FAIL(error, KKB_LIMIT, "%s:%ld: the limit is %d columns; remove some", name,
                        header->line, KKB_MAX_COLUMNS);
    return KKB_OK;
}

kkb_status kkb_find_header(kkb_csv *out, const char *text, const char *name, kkb_error *error)
{
    candidate best = {0};
    kkb_status status = find_best(&best, text, name, error);
    if (status == KKB_OK)
        status = check_title(&best, text, name, error);
    if (status == KKB_OK)
        align(&best, text);
    *out = best.record;
    return status == KKB_OK ? check_width(out, name, error) : status;
}

static bool fits_with(candidate *c, char delimiter)
{
    c->record.delimiter = delimiter;
    return first_job_width(c) == kkb_csv_width(&c->record);
}

/* The delimiter is the one that makes a job of the first row, else any that the row holds. */
static kkb_status choose_delimiter(candidate *c, const char *name, kkb_error *error)
{
    static const char delimiters[] = ",;\t| ";
    if (c->record.count == 1) /* so that 5,1 is refused, and not read as 5.1 */
        return KKB_OK;
    const char *line = c->record.at;
    size_t length = strcspn(line, "\n");
    /* Beside any other delimiter, a comma may be a decimal mark. */
    const char *usual = strpbrk(line, ";\t|\n");
    const char *chosen = usual && *usual != '\n' && fits_with(c, *usual) ? usual : delimiters;
    while (*chosen && !fits_with(c, *chosen))
        chosen++;
    const char *comma = memchr(line, ',', length);
    if (*chosen == ',' && comma && kkb_is_digit(comma[1]) && fits_with(c, ' '))
        return KKB_FAIL(error, KKB_INVALID,
                        "%s:%ld: commas or blanks may part these fields; use semicolons", name,
                        c->record.next_line);
    if (!*chosen)
        chosen = usual && *usual != '\n' ? usual : comma ? comma : " ";
    c->record.delimiter = *chosen;
    return KKB_OK;
}

/* A blank line, a comment, Markdown's fence, or Excel's note of the delimiter. */
static bool is_preamble(const char *line)
{
    return line[strspn(line, " \t,;")] == '\n' || (line[0] == '#' && kkb_is_space(line[1])) ||
           strncmp(line, "```", 3) == 0 || strncmp(line, "sep=", 4) == 0;
}

kkb_status kkb_supply_header(kkb_csv *out, const char *columns, const char *text, const char *name,
                             kkb_error *error)
{
    candidate c = {.record = {.at = columns, .delimiter = ','}};
    if (kkb_csv_next(&c.record) && !*c.record.at)
        read_headings(&c);
    c.record.next_line = 1;
    for (c.record.at = text; is_preamble(c.record.at); c.record.next_line++)
        c.record.at = next_line(c.record.at);
    kkb_status status = c.kinds ? choose_delimiter(&c, name, error) : KKB_OK;
    *out = c.record;
    if (!c.kinds)
        return KKB_FAIL(error, KKB_INVALID,
                        "--columns must name the processing times; list the columns in their "
                        "order, as in --columns p,w or --columns job,w,p");
    if (*out->at && strcspn(out->at, "0123456789") >= strcspn(out->at, "\n"))
        return KKB_FAIL(error, KKB_INVALID,
                        "%s:%ld: this is no job, and --columns is for a file without a header; "
                        "remove the line or the option",
                        name, out->next_line);
    return status == KKB_OK ? check_width(out, name, error) : status;
}
