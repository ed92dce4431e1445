/* Why a value could not be given, in words. */
#include "base/limits.h"
#include "eval/slot.h"
#include "formula/function.h"
#include "formula/print.h"

static void put_subject(kkb_buffer *out, kkb_point *point, kkb_slot *subject)
{
    enum { MOST_BITS = 256 };
    kkb_slot *value = kkb_slot_evaluate(point, subject, 63);
    if (!value)
        return;
    mpq_t q;
    mpq_init(q);
    if (kkb_slot_rational(q, value) && kkb_rational_bits(q) < MOST_BITS) {
        kkb_put(out, ", not ");
        kkb_put_rational(out, q);
    }
    mpq_clear(q);
}

static kkb_status explain_domain(kkb_point *point, const kkb_slot *cause)
{
    const kkb_definition *definition = cause->node->data;
    if (!definition && cause->node->tag == KKB_NO_INTEGER_END)
        return KKB_FAIL(point->error, KKB_UNDEFINED,
                        "the ends of a sum or a product must be integers; use floor or ceil");
    if (!definition)
        return KKB_FAIL(point->error, KKB_UNDEFINED,
                        "diff is not taken at a kink, at a jump, or by "
                        "an integer variable; move off that point");
    kkb_buffer text = {0};
    kkb_put_formula(&text, definition->where.items[cause->node->tag], KKB_AS_TEXT);
    put_subject(&text, point, cause->args[0]);
    if (definition->source)
        kkb_put_format(&text, " (%s)", definition->source);
    kkb_error_set(point->error, KKB_UNDEFINED, "%s needs %s", definition->name,
                  kkb_buffer_text(&text));
    kkb_buffer_clear(&text);
    return KKB_UNDEFINED;
}

static const char *why_undefined(const kkb_node *node)
{
    switch (node->op) {
    case KKB_OP_DIV: return "division by zero; the divisor must not be 0";
    case KKB_OP_ROOT: return "an even root of a negative number; the radicand must be at least 0";
    case KKB_OP_LOG: return "a logarithm needs a positive argument";
    case KKB_OP_LOG_BASE:
        return "a logarithm needs a positive argument, and a positive base other than 1";
    case KKB_OP_TAN: return "tan has a pole here; avoid the odd multiples of pi/2";
    case KKB_OP_POW:
        return "this power is undefined: 0 takes no negative exponent, and a negative base only an "
               "integer (use cbrt or rootn for an odd root)";
    default: return "asin and acos need an argument in [-1, 1]";
    }
}

static void explain_function(kkb_error *error, const kkb_node *node)
{
    const kkb_function *f = node->data;
    kkb_error_set(error, KKB_UNDEFINED, "%s needs %s%s", f->name, f->needs,
                  node->tag && f->nonnegative ? "; it has no derivative at the edge" : "");
}

/* Returns whether the cause is a function that was asked for more digits than it gives. */
static bool explain_cost(const kkb_point *point)
{
    const kkb_slot *cause = point->cause;
    const kkb_function *f = cause && cause->node->op == KKB_OP_FUNCTION ? cause->node->data : NULL;
    if (!f || mpfr_get_prec(cause->box.lo) <= kkb_slot_limit(cause) ||
        point->failure == KKB_UNDEFINED)
        return false;
    kkb_error_set(point->error, point->failure,
                  "%sthis needs %s to more than %ld digits, which is the limit for that function",
                  point->failure == KKB_UNDECIDED ? "undecided: " : "", f->name,
                  kkb_slot_limit(cause) * 3 / 10);
    return true;
}

static bool has_underflow(const kkb_point *point)
{
    for (size_t i = 0; i < point->count; i++) {
        const kkb_slot *slot = &point->slots[i];
        if (slot->precision && !slot->is_word && !kkb_interval_is_point(&slot->box) &&
            kkb_interval_size_exponent(&slot->box) < -4L * KKB_MAX_PRECISION)
            return true;
    }
    return false;
}

/* Such a part can cancel more bits than the effort allows, as in sin(10^4000000). */
static bool has_huge_part(const kkb_point *point)
{
    enum { HUGE_BITS = 1 << 20 };
    for (size_t i = 0; i < point->count; i++) {
        const kkb_slot *slot = &point->slots[i];
        if (slot->precision && !slot->is_word && kkb_interval_is_bounded(&slot->box) &&
            kkb_interval_size_exponent(&slot->box) > HUGE_BITS)
            return true;
    }
    return false;
}

kkb_status kkb_point_explain(kkb_point *point)
{
    kkb_error *error = point->error;
    const kkb_slot *cause = point->cause;
    if (explain_cost(point))
        return error->status;
    if (point->failure == KKB_UNDECIDED && point->search_failure)
        *error = *point->search_failure;
    else if (point->failure == KKB_UNDECIDED && has_huge_part(point))
        kkb_error_set(error, KKB_UNDECIDED,
                      "undecided: a part of the formula is too large to be resolved within the "
                      "limit on extra precision; simplify that part");
    else if (point->failure == KKB_UNDECIDED && !has_underflow(point))
        kkb_error_set(
            error, KKB_UNDECIDED, "undecided: %s, and exact arithmetic does not reach it; %s",
            cause ? "a part of the formula may lie exactly on a jump or on the edge of its domain"
                  : "the value may lie exactly where its rounding changes",
            cause ? "simplify that part" : "try other digits or another --round");
    else if (point->failure == KKB_INVALID && cause->node->op == KKB_OP_VARIABLE)
        kkb_error_set(error, KKB_INVALID, "%s has no value; give it one",
                      (const char *)cause->node->data);
    else if (point->failure != KKB_UNDECIDED && kkb_is_binder(cause->node))
        return point->failure; /* the search has said why */
    else if (cause && cause->node->op == KKB_OP_TOO_LARGE)
        kkb_check_size(cause->node, error);
    else if (point->failure != KKB_UNDEFINED)
        kkb_error_set(error, KKB_LIMIT,
                      "a number in the formula is too large or too small: the limit "
                      "is about 10^%d; work with its logarithm",
                      KKB_MAX_MAGNITUDE);
    else if (cause->node->op == KKB_OP_UNDEFINED)
        explain_domain(point, cause);
    else if (cause->node->op == KKB_OP_FUNCTION)
        explain_function(error, cause->node);
    else
        kkb_error_set(error, KKB_UNDEFINED, "%s", why_undefined(cause->node));
    return error->status;
}
