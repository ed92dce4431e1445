/* How numbers are to be shown, and the cells that show them. */
#ifndef KKB_REPORT_STYLE_H
#define KKB_REPORT_STYLE_H

#include "eval/query/query.h"
#include "report/format/table.h"

typedef enum { KKB_SHOW_VALUE, KKB_SHOW_INTERVAL, KKB_SHOW_EXACT } kkb_show;

typedef struct {
    kkb_digits digits;
    kkb_rounding rounding;
    kkb_show show;
    kkb_format format;
    int threads;
    const char *pivot; /* a variable's name, or NULL */
    /* May be NULL. Called from any thread, but from one at a time. */
    void (*progress)(size_t done, size_t total);
} kkb_style;

#define KKB_DEFAULT_STYLE ((kkb_style){.digits = {15, false}, .threads = 1})

/* Sets "digits", "sig", "round" or "show" from a user's text. */
kkb_status kkb_style_set(kkb_style *style, const char *key, const char *value, kkb_error *error);
/* Reads a whole number in [least, most]; `key` names it in the message. */
kkb_status kkb_read_count(long *out, const char *key, const char *value, long least, long most,
                          kkb_error *error);

/* "rounded up to 4 decimal places" */
void kkb_put_rounding(kkb_buffer *out, kkb_digits digits, kkb_rounding rounding);

/* An integer is written out, unless it has more significant digits than were asked for. These give
   the digits to round it to, and write the result. */
kkb_digits kkb_integer_digits(kkb_digits asked);
void kkb_put_rounded_integer(kkb_buffer *out, const kkb_decimal *x);

/* Appends the text of a value, and says what kind of cell that makes. An integer by construction
   has no decimals. `scratch` is reused between calls. On a failure, `out` is as it was. */
kkb_status kkb_put_value(kkb_buffer *out, kkb_cell_kind *kind, kkb_point *point, bool is_integer,
                         const kkb_style *style, kkb_decimal *scratch, kkb_error *error);
/* The same as a whole cell, for a formula without free variables. */
kkb_status kkb_put_constant_cell(kkb_buffer *cells, const kkb_graph *graph,
                                 const kkb_context *context, const kkb_node *node, bool is_integer,
                                 const kkb_style *style, kkb_error *error);
/* Whether `part`, as it was read, is an integer by construction under the domains that one of the
   query's formulas implies. */
bool kkb_query_is_integer(const kkb_query *query, const kkb_formula *formula, const kkb_node *part);

#endif
