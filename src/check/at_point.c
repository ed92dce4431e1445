/* A relation between two numbers. */
#include "base/memory.h"
#include "check/link.h"
#include "check/prove.h"
#include "formula/build.h"
#include "formula/print.h"

enum { SHOWN_DIGITS = 12, MOST_SHOWN_DIGITS = 60, LONGEST_EXACT = 24 };
enum { EFFORT = 1 << 14, PRINTING_EFFORT = 1 << 11, BRIEF_EFFORT = 1 << 9 };

static long bits_for(long digits)
{
    return kkb_digits_bits((kkb_digits){digits, true});
}

static bool put_short_fraction(kkb_buffer *out, kkb_graph *graph, kkb_point *point)
{
    kkb_error ignored;
    kkb_buffer text = {0};
    const kkb_node *form;
    bool is_short = kkb_point_closed_form(&form, graph, point, &ignored) == KKB_OK;
    if (is_short) {
        form = kkb_rebuild(graph, form, form->args);
        const kkb_node *above = form->op == KKB_OP_DIV ? form->args[0] : form;
        is_short = (above->op == KKB_OP_NEG ? above->args[0] : above)->op == KKB_OP_NUMBER &&
                   (above == form || form->args[1]->op == KKB_OP_NUMBER) &&
                   kkb_put_formula(&text, form, KKB_AS_COMPACT_TEXT) &&
                   text.length <= LONGEST_EXACT;
    }
    kkb_put(out, is_short ? text.data : "");
    kkb_buffer_clear(&text);
    return is_short;
}

/* Significant digits, without an exponent where the number is of ordinary size. */
static void put_readably(kkb_buffer *out, const kkb_decimal *x)
{
    long leading = x->unit + x->digits.count - 1;
    if (x->unit <= 0 && leading >= -4)
        kkb_put_scaled(out, x->mantissa, (size_t)-x->unit);
    else
        kkb_put_decimal(out, x);
}

/* What is a tie at one length is none at the next. */
static bool put_number(kkb_buffer *out, const kkb_link *link, const kkb_node *node, long digits)
{
    const kkb_digits tries[] = {{digits, true}, {digits + 1, true}};
    kkb_point *point = kkb_point_new(link->graph, link->context, node, NULL);
    kkb_decimal value;
    kkb_error ignored;
    kkb_decimal_init(&value);
    if (!node->binders)
        kkb_point_set_effort(point, PRINTING_EFFORT);
    bool is_put = put_short_fraction(out, link->graph, point);
    for (size_t i = 0; i < KKB_COUNT(tries) && !is_put; i++) {
        is_put = kkb_point_round(&value, point, tries[i], KKB_NEAREST, &ignored) == KKB_OK;
        if (is_put)
            put_readably(out, &value);
    }
    kkb_decimal_clear(&value);
    kkb_point_free(point);
    return is_put;
}

/* For a number without a known significant digit. */
static bool put_if_tiny(kkb_buffer *out, const kkb_link *link, const kkb_node *node)
{
    enum { PRECISION = 511, MOST_BITS = 3400 };
    kkb_error ignored;
    kkb_interval x;
    kkb_interval_init(&x, 63);
    kkb_point *point = kkb_point_new(link->graph, link->context, node, NULL);
    bool is_known = kkb_point_enclose(&x, point, PRECISION, &ignored) == KKB_OK;
    /* 2^-10 is below 10^-3. */
    long places = KKB_MIN(-kkb_interval_size_exponent(&x), MOST_BITS) / 10 * 3;
    kkb_signs signs = kkb_interval_signs(&x);
    if (is_known && signs & KKB_ZERO)
        signs &= kkb_signs_of_remainder(link->graph, link->context, node);
    if (is_known && places > 0)
        kkb_put_format(out,
                       signs == KKB_POSITIVE   ? "positive and below 1e-%ld"
                       : signs == KKB_NEGATIVE ? "negative and above -1e-%ld"
                                               : "within 1e-%ld of zero",
                       places);
    kkb_point_free(point);
    kkb_interval_clear(&x);
    return is_known && places > 0;
}

void kkb_put_constant(kkb_buffer *out, const kkb_link *link, const kkb_node *node, long digits)
{
    if (!put_number(out, link, node, digits) && !put_if_tiny(out, link, node))
        kkb_put(out, "a number that cannot be printed");
}

void kkb_put_agreement(kkb_buffer *out, long digits, bool absolute)
{
    kkb_put_format(out, absolute ? "to within 1e-%ld of zero" : "to %ld significant digits",
                   digits);
}

bool kkb_is_negligible(bool *absolute, const kkb_interval *gap, const kkb_interval *size,
                       long digits)
{
    *absolute = kkb_interval_signs(size) & KKB_ZERO;
    if (*absolute)
        return KKB_MAX(kkb_interval_size_exponent(gap), kkb_interval_size_exponent(size)) <
               -bits_for(digits);
    long least = mpfr_get_exp(mpfr_sgn(size->lo) > 0 ? size->lo : size->hi);
    return kkb_interval_is_bounded(size) &&
           kkb_interval_size_exponent(gap) < least - 2 - bits_for(digits);
}

typedef struct {
    kkb_point *difference;
    kkb_interval gap, size;
    bool absolute;
} comparison;

static kkb_status enclose_size(comparison *c, const kkb_link *link, const kkb_node *side,
                               long precision, kkb_error *error)
{
    kkb_point *point = kkb_point_new(link->graph, link->context, side, NULL);
    kkb_status status = kkb_point_enclose(&c->size, point, precision, error);
    kkb_point_free(point);
    return status;
}

/* The cheaper side gives the size of both. */
static bool agree(comparison *c, const kkb_link *link)
{
    const kkb_node *side = link->right->binders ? link->left : link->right;
    kkb_error ignored;
    long precision = bits_for(link->digits) + 32;
    for (int i = 0; i < 4; i++, precision *= 2) {
        if (kkb_point_enclose(&c->gap, c->difference, precision, &ignored) != KKB_OK ||
            enclose_size(c, link, side, precision, &ignored) != KKB_OK)
            return false;
        if (kkb_is_negligible(&c->absolute, &c->gap, &c->size, link->digits))
            return true;
    }
    return false;
}

/* With enough digits to show the difference, if that takes few. */
static void put_both_sides(kkb_buffer *out, comparison *c, const kkb_link *link, kkb_signs sign)
{
    kkb_error ignored;
    long digits = SHOWN_DIGITS;
    if (sign != KKB_ZERO && kkb_point_enclose(&c->gap, c->difference, 63, &ignored) == KKB_OK &&
        enclose_size(c, link, link->right, 63, &ignored) == KKB_OK) {
        long shared = KKB_MAX(kkb_interval_size_exponent(&c->size), -(1L << 30)) -
                      KKB_MAX(kkb_interval_size_exponent(&c->gap), -(1L << 30));
        digits = KKB_MAX(KKB_MIN(shared / 3 + 3, MOST_SHOWN_DIGITS), digits);
    }
    kkb_put(out, sign == KKB_ZERO ? "both sides are " : "the left side is ");
    kkb_put_constant(out, link, link->left, digits);
    if (sign == KKB_ZERO)
        return;
    kkb_put(out, " and the right ");
    kkb_put_constant(out, link, link->right, digits);
    size_t length = out->length;
    kkb_put(out, ", a difference of ");
    if (put_number(out, link, kkb_sub(link->graph, link->left, link->right), 3))
        return;
    kkb_buffer_truncate(out, length);
    kkb_put(out, sign == KKB_POSITIVE ? ", which is less" : ", which is greater");
}

static void conclude(kkb_finding *out, comparison *c, const kkb_link *link, kkb_signs signs)
{
    if (kkb_signs_within(signs, link->relation)) {
        out->verdict = KKB_PROVED;
        kkb_put(&out->detail,
                signs == KKB_ZERO ? "equal, by exact arithmetic" : "by certified enclosures");
    } else if (!(signs & link->relation)) {
        out->verdict = KKB_REFUTED;
        put_both_sides(&out->detail, c, link, signs);
    } else if (agree(c, link)) {
        out->verdict = link->relation & KKB_ZERO ? KKB_AGREES : KKB_NOT_DECIDED;
        out->is_absolute = c->absolute;
        kkb_put(&out->detail, "the sides agree ");
        kkb_put_agreement(&out->detail, link->digits, c->absolute);
        kkb_put(&out->detail, link->relation & KKB_ZERO ? "" : ", so they may be equal");
    } else {
        out->verdict = KKB_NOT_DECIDED;
        kkb_put(&out->detail, "a side could not be evaluated precisely enough");
    }
}

/* A search is too slow to run again for its sign. */
static kkb_signs by_algebra(const kkb_link *link, const kkb_node *difference)
{
    if (difference->binders)
        return kkb_cancels(link->graph, link->context, difference) ? KKB_ZERO : KKB_ANY_SIGN;
    return kkb_signs_of_remainder(link->graph, link->context, difference);
}

kkb_status kkb_check_at_point(kkb_finding *out, const kkb_link *link, kkb_error *error)
{
    const kkb_node *difference = kkb_sub(link->graph, link->left, link->right);
    comparison c = {.difference = kkb_point_new(link->graph, link->context, difference, NULL)};
    kkb_interval_init(&c.gap, 63);
    kkb_interval_init(&c.size, 63);
    long effort = link->is_sample ? BRIEF_EFFORT : EFFORT;
    kkb_point_set_effort(c.difference, bits_for(link->digits) + (difference->binders ? 0 : effort));
    kkb_signs signs = KKB_ANY_SIGN;
    kkb_status status = kkb_point_enclose(&c.gap, c.difference, 63, error);
    if (status == KKB_OK && kkb_interval_signs(&c.gap) & KKB_ZERO)
        signs = by_algebra(link, difference);
    if (status == KKB_OK && signs != KKB_ZERO && signs != KKB_NEGATIVE && signs != KKB_POSITIVE)
        status = kkb_point_sign(&signs, c.difference, error);
    if (status == KKB_OK || status == KKB_UNDECIDED)
        conclude(out, &c, link, signs);
    kkb_interval_clear(&c.gap);
    kkb_interval_clear(&c.size);
    kkb_point_free(c.difference);
    return status == KKB_UNDECIDED ? KKB_OK : status;
}

/* 1 = 0.999... is false of the leading digits, and true if the nines never end. */
static kkb_status refuse_nines(const kkb_link *link, const kkb_formula *literal,
                               const kkb_node *size, const kkb_node *digits, kkb_error *error)
{
    kkb_graph *g = link->graph;
    const kkb_node *next = kkb_add(g, digits, kkb_integer(g, 1));
    mpq_srcptr q = kkb_number_of(next);
    if (q && mpz_divisible_ui_p(mpq_numref(q), 10) &&
        kkb_constant_is(g, link->context, kkb_sub(g, size, next), KKB_ZERO))
        return KKB_FAIL_AT(error, literal->span, literal->span.begin,
                           "these nines go on for ever, or are leading digits: write the exact "
                           "value, or compare with <");
    return KKB_OK;
}

static kkb_status check_leading_digits(kkb_finding *out, const kkb_link *link,
                                       const kkb_formula *literal, kkb_error *error)
{
    kkb_graph *g = link->graph;
    const kkb_node *read = literal->read->op == KKB_OP_MUL ? literal->read->args[0] : literal->read;
    const kkb_node *scale = kkb_integer_power(g, 10, -literal->unit);
    scale = read->op == KKB_OP_NEG ? kkb_neg(g, scale) : scale;
    const kkb_node *size = kkb_mul(g, link->left, scale);
    const kkb_node *digits = kkb_mul(g, link->right, scale);
    kkb_signs signs;
    KKB_TRY(kkb_constant_sign(&signs, g, link->context,
                              kkb_sub(g, kkb_apply(g, KKB_OP_FLOOR, size), digits), error));
    out->verdict = signs == KKB_ZERO ? KKB_PROVED : KKB_REFUTED;
    if (signs == KKB_ZERO) {
        kkb_put(&out->detail, "these are the leading digits");
        return KKB_OK;
    }
    kkb_put(&out->detail, "the value is ");
    kkb_put_constant(&out->detail, link, link->left, KKB_MAX(SHOWN_DIGITS, 4 - literal->unit));
    kkb_put(&out->detail, ", which has other leading digits");
    return refuse_nines(link, literal, size, digits, error);
}

kkb_status kkb_check_digits(kkb_finding *out, const kkb_link *link, const kkb_formula *literal,
                            kkb_error *error)
{
    static const struct {
        kkb_op op;
        const char *name;
    } modes[] = {{KKB_OP_ROUND, "to nearest"}, {KKB_OP_CEIL, "up"}, {KKB_OP_FLOOR, "down"}};
    if (literal->digits_of)
        return check_leading_digits(out, link, literal, error);
    kkb_graph *g = link->graph;
    long unit = literal->unit;
    const kkb_node *scale = kkb_integer_power(g, 10, -unit);
    /* 1e3 has a significant digit, so it does not stand for all that is below it. */
    const kkb_node *size = kkb_apply(g, KKB_OP_ABS, kkb_mul(g, link->left, scale));
    bool is_far_below =
        literal->is_scientific && !kkb_is_integer(link->right, 0) &&
        kkb_constant_is(g, link->context, kkb_sub(g, kkb_add(g, size, size), kkb_integer(g, 1)),
                        KKB_NEGATIVE);
    int matches = 0;
    bool is_open = false;
    for (size_t i = 0; i < KKB_COUNT(modes) && !is_far_below; i++) {
        const kkb_node *rounded = kkb_apply(g, modes[i].op, kkb_mul(g, link->left, scale));
        kkb_signs signs;
        kkb_status status = kkb_constant_sign(
            &signs, g, link->context, kkb_sub(g, rounded, kkb_mul(g, link->right, scale)), error);
        if (status != KKB_OK && status != KKB_UNDECIDED)
            return status;
        is_open |= status == KKB_UNDECIDED;
        if (status == KKB_OK && signs == KKB_ZERO)
            kkb_put_format(&out->detail, "%s%s", matches++ ? ", and " : "rounded ", modes[i].name);
    }
    out->verdict = matches ? KKB_PROVED : is_open ? KKB_NOT_DECIDED : KKB_REFUTED;
    if (out->verdict == KKB_NOT_DECIDED)
        kkb_put(&out->detail, "the value could not be rounded to these digits");
    if (out->verdict != KKB_REFUTED)
        return KKB_OK;
    kkb_put(&out->detail, "the value is ");
    kkb_put_constant(&out->detail, link, link->left, KKB_MAX(SHOWN_DIGITS, 4 - unit));
    kkb_put(&out->detail, ", which no rounding makes ");
    kkb_put_formula(&out->detail, link->right, KKB_AS_COMPACT_TEXT);
    return KKB_OK;
}
