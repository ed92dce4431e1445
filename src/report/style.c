#include "report/style.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/print.h"

kkb_status kkb_read_count(long *out, const char *key, const char *value, long least, long most,
                          kkb_error *error)
{
    const char *end = value + strlen(value);
    mpq_t q;
    long unit;
    mpq_init(q);
    bool whole = *value && kkb_scan_decimal(value, end) == end &&
                 kkb_rational_parse(q, &unit, value, end, error) == KKB_OK &&
                 kkb_rational_is_integer(q);
    bool too_large = whole && mpq_cmp_si(q, most, 1) > 0;
    *out = whole && !too_large ? mpz_get_si(mpq_numref(q)) : least - 1;
    mpq_clear(q);
    if (*out >= least)
        return KKB_OK;
    return KKB_FAIL(error, too_large ? KKB_LIMIT : KKB_INVALID,
                    "%s takes a whole number from %ld to the limit of %ld, not '%.40s'", key, least,
                    most, value);
}

static kkb_status choose(int *out, const char *key, const char *value, const char *const names[3],
                         kkb_error *error)
{
    for (*out = 0; *out < 3; ++*out)
        if (kkb_equal_ignoring_case(value, names[*out]))
            return KKB_OK;
    return KKB_FAIL(error, KKB_INVALID, "%s takes %s, %s or %s, not '%.40s'", key, names[0],
                    names[1], names[2], value);
}

kkb_status kkb_style_set(kkb_style *style, const char *key, const char *value, kkb_error *error)
{
    int choice;
    bool significant = strcmp(key, "sig") == 0;
    if (significant || strcmp(key, "digits") == 0) {
        style->digits.significant = significant;
        return kkb_read_count(&style->digits.count, key, value, significant, KKB_MAX_DIGITS, error);
    }
    if (strcmp(key, "round") == 0) {
        KKB_TRY(choose(&choice, key, value, (const char *[]){"nearest", "up", "down"}, error));
        style->rounding = (kkb_rounding)choice;
    } else if (strcmp(key, "show") == 0) {
        KKB_TRY(choose(&choice, key, value, (const char *[]){"value", "interval", "exact"}, error));
        style->show = (kkb_show)choice;
    } else {
        return KKB_FAIL(error, KKB_INVALID,
                        "unknown option '%.40s'; use digits, sig, round or show", key);
    }
    return KKB_OK;
}

void kkb_put_rounding(kkb_buffer *out, kkb_digits digits, kkb_rounding rounding)
{
    static const char *const modes[] = {"to nearest at", "up to", "down to"};
    kkb_put_format(out, "rounded %s %ld %s%s", modes[rounding], digits.count,
                   digits.significant ? "significant digit" : "decimal place",
                   digits.count == 1 ? "" : "s");
}

kkb_digits kkb_integer_digits(kkb_digits asked)
{
    return asked.significant ? asked : (kkb_digits){0, false};
}

void kkb_put_rounded_integer(kkb_buffer *out, const kkb_decimal *x)
{
    if (!x->digits.significant || x->unit > 0) {
        kkb_put_decimal(out, x);
        return;
    }
    mpq_t q;
    mpq_init(q);
    kkb_decimal_get_q(q, x);
    kkb_put_rational(out, q);
    mpq_clear(q);
}

static kkb_status put_exact(kkb_buffer *out, kkb_cell_kind *kind, kkb_point *point, bool latex,
                            kkb_error *error)
{
    kkb_graph *graph = kkb_graph_new(kkb_point_graph(point));
    const kkb_node *form;
    kkb_status status = kkb_point_closed_form(&form, graph, point, error);
    if (status == KKB_OK && !kkb_put_formula(out, form, latex ? KKB_AS_LATEX : KKB_AS_COMPACT_TEXT))
        status = KKB_FAIL(error, KKB_LIMIT,
                          "the closed form is past the limit on length; ask for its digits");
    if (status == KKB_OK && (form->op == KKB_OP_NEG ? form->args[0] : form)->op != KKB_OP_NUMBER)
        *kind = KKB_CELL_MATH;
    kkb_graph_free(graph);
    return status;
}

static kkb_status put_interval(kkb_buffer *out, kkb_point *point, kkb_digits digits,
                               bool is_integer, bool latex, kkb_decimal *scratch, kkb_error *error)
{
    for (int end = 0; end < 2; end++) {
        KKB_TRY(kkb_point_round(scratch, point, digits, end ? KKB_UP : KKB_DOWN, error));
        kkb_buffer number = {0};
        (is_integer ? kkb_put_rounded_integer : kkb_put_decimal)(&number, scratch);
        kkb_put(out, end ? ", " : "[");
        (latex ? kkb_put_latex_number : kkb_put)(out, kkb_buffer_text(&number));
        kkb_buffer_clear(&number);
    }
    kkb_put_char(out, ']');
    return KKB_OK;
}

/* A decimal that ends early is padded: converting a million zeros costs as much as any digits. */
static bool put_if_short(kkb_buffer *out, kkb_point *point, kkb_digits digits)
{
    enum { MANY_PLACES = 2000 };
    if (digits.significant || digits.count < MANY_PLACES)
        return false;
    mpq_t q;
    mpq_init(q);
    long places = kkb_point_rational(q, point) && kkb_rational_bits(q) < (size_t)digits.count
                      ? kkb_rational_places(q)
                      : -1;
    if (places >= 0) {
        kkb_put_rational(out, q);
        kkb_put(out, places ? "" : ".");
        kkb_put_repeated(out, '0', (size_t)(digits.count - places));
    }
    mpq_clear(q);
    return places >= 0;
}

kkb_status kkb_put_value(kkb_buffer *out, kkb_cell_kind *kind, kkb_point *point, bool is_integer,
                         const kkb_style *style, kkb_decimal *scratch, kkb_error *error)
{
    size_t before = out->length;
    bool latex = style->format == KKB_LATEX;
    kkb_digits digits = is_integer ? kkb_integer_digits(style->digits) : style->digits;
    kkb_status status;
    *kind = style->show == KKB_SHOW_INTERVAL ? KKB_CELL_MATH : KKB_CELL_NUMBER;
    if (style->show == KKB_SHOW_EXACT) {
        status = put_exact(out, kind, point, latex, error);
    } else if (style->show == KKB_SHOW_INTERVAL) {
        status = put_interval(out, point, digits, is_integer, latex, scratch, error);
    } else if (put_if_short(out, point, digits)) {
        status = KKB_OK;
    } else {
        status = kkb_point_round(scratch, point, digits,
                                 is_integer && !digits.significant ? KKB_NEAREST : style->rounding,
                                 error);
        if (status == KKB_OK)
            (is_integer ? kkb_put_rounded_integer : kkb_put_decimal)(out, scratch);
    }
    if (status != KKB_OK)
        kkb_buffer_truncate(out, before);
    return status;
}

kkb_status kkb_put_constant_cell(kkb_buffer *cells, const kkb_graph *graph,
                                 const kkb_context *context, const kkb_node *node, bool is_integer,
                                 const kkb_style *style, kkb_error *error)
{
    kkb_point *point = kkb_point_new(graph, context, node, NULL);
    kkb_decimal scratch;
    kkb_cell_kind kind;
    kkb_decimal_init(&scratch);
    size_t begin = cells->length;
    kkb_cell_begin(cells, KKB_CELL_EMPTY);
    kkb_status status = kkb_put_value(cells, &kind, point, is_integer, style, &scratch, error);
    cells->data[begin] = (char)kind;
    if (status == KKB_OK)
        kkb_cell_end(cells);
    else
        kkb_buffer_truncate(cells, begin);
    kkb_decimal_clear(&scratch);
    kkb_point_free(point);
    return status;
}

bool kkb_query_is_integer(const kkb_query *query, const kkb_formula *formula, const kkb_node *part)
{
    kkb_graph *graph = kkb_graph_new(query->scope.graph);
    kkb_nodes domains = {0};
    kkb_error ignored;
    bool is_integer = kkb_implied_domains(&domains, graph, formula->read, &ignored) == KKB_OK &&
                      kkb_is_integer_valued(part, &domains);
    kkb_nodes_clear(&domains);
    kkb_graph_free(graph);
    return is_integer;
}
