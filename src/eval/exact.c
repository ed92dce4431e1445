/* The exact value of a slot, computed only when an enclosure leaves a question open. */
#include "base/limits.h"
#include "base/memory.h"
#include "eval/slot.h"
#include "formula/build.h"
#include "formula/function.h"
#include "formula/special/template.h"

static bool is_si(const kkb_surd *x, long n)
{
    mpq_t q;
    mpq_init(q);
    bool equal = x && kkb_surd_get_q(q, x) && mpq_cmp_si(q, n, 1) == 0;
    mpq_clear(q);
    return equal;
}

static bool set_si(kkb_surd *out, long n)
{
    kkb_surd_set_si(out, n, 1);
    return true;
}

static bool power(kkb_surd *out, const kkb_surd *x, const kkb_surd *y)
{
    mpq_t exponent;
    mpq_init(exponent);
    bool known = kkb_surd_get_q(exponent, y) && kkb_surd_pow(out, x, exponent);
    mpq_clear(exponent);
    return known;
}

/* Squaring both keeps the logarithm, and makes a square root rational. */
static bool log_base(kkb_surd *out, const kkb_surd *x, const kkb_surd *base)
{
    mpq_t q;
    mpq_t b;
    mpq_t result;
    mpq_inits(q, b, result, NULL);
    bool known = (kkb_surd_get_q(q, x) && kkb_surd_get_q(b, base)) ||
                 (kkb_surd_mul(out, x, x) && kkb_surd_get_q(q, out) &&
                  kkb_surd_mul(out, base, base) && kkb_surd_get_q(b, out));
    known = known && kkb_rational_log(result, q, b);
    kkb_surd_set_q(out, result);
    mpq_clears(q, b, result, NULL);
    return known;
}

static bool choose(kkb_surd *out, kkb_op op, const kkb_surd *x, const kkb_surd *y)
{
    kkb_signs order = kkb_surd_sub(out, x, y) ? kkb_surd_sign(out) : KKB_ANY_SIGN;
    kkb_surd_set(out, (order == KKB_NEGATIVE) == (op == KKB_OP_MIN) ? x : y);
    return order != KKB_ANY_SIGN;
}

static bool absolute(kkb_surd *out, const kkb_surd *x)
{
    kkb_signs sign = kkb_surd_sign(x);
    (sign == KKB_NEGATIVE ? kkb_surd_neg : kkb_surd_set)(out, x);
    return sign != KKB_ANY_SIGN;
}

static bool apply(kkb_surd *out, const kkb_node *node, const kkb_surd *x, const kkb_surd *y)
{
    switch (node->op) {
    case KKB_OP_NEG: kkb_surd_neg(out, x); return true;
    case KKB_OP_ADD: return kkb_surd_add(out, x, y);
    case KKB_OP_SUB: return kkb_surd_sub(out, x, y);
    case KKB_OP_MUL: return kkb_surd_mul(out, x, y);
    case KKB_OP_DIV: return kkb_surd_div(out, x, y);
    case KKB_OP_POW: return power(out, x, y);
    case KKB_OP_ROOT: return kkb_surd_root(out, x, (unsigned long)node->tag);
    case KKB_OP_EXP: return is_si(x, 0) && set_si(out, 1);
    case KKB_OP_LOG: return is_si(x, 1) && set_si(out, 0);
    case KKB_OP_LOG_BASE: return log_base(out, x, y);
    case KKB_OP_SIN: return kkb_surd_sin(out, x);
    case KKB_OP_COS: return kkb_surd_cos(out, x);
    case KKB_OP_TAN: return kkb_surd_tan(out, x);
    case KKB_OP_ASIN: return kkb_surd_asin(out, x);
    case KKB_OP_ACOS: return kkb_surd_acos(out, x);
    case KKB_OP_ATAN: return kkb_surd_atan(out, x);
    case KKB_OP_ABS: return absolute(out, x);
    case KKB_OP_MIN:
    case KKB_OP_MAX: return choose(out, node->op, x, y);
    default: return false;
    }
}

/* Values that are exact though an operand is not. All operands are known to be defined. */
static bool despite_operands(kkb_surd *out, kkb_op op, kkb_slot *x, kkb_slot *y)
{
    if (x == y && (op == KKB_OP_DIV || op == KKB_OP_LOG_BASE))
        return set_si(out, 1);
    if (op == KKB_OP_EXP && x->node->op == KKB_OP_LOG) {
        const kkb_surd *inner = kkb_slot_exact(x->args[0]);
        if (inner)
            kkb_surd_set(out, inner);
        return inner != NULL;
    }
    if ((op == KKB_OP_MUL || op == KKB_OP_DIV) &&
        (is_si(kkb_slot_exact(x), 0) || is_si(kkb_slot_exact(y), 0)))
        return set_si(out, 0);
    return op == KKB_OP_POW && (is_si(kkb_slot_exact(x), 1) || is_si(kkb_slot_exact(y), 0)) &&
           set_si(out, 1);
}

/* A formula in the operand x, whose own value need not be exact. */
static bool of_formula(kkb_surd *out, const kkb_node *node, const kkb_node *name, kkb_slot *x)
{
    if (node == name || node->op == KKB_OP_NUMBER) {
        const kkb_surd *own = node == name ? kkb_slot_exact(x) : NULL;
        if (own)
            kkb_surd_set(out, own);
        else if (node != name)
            kkb_surd_set_q(out, node->data);
        return own || node != name;
    }
    kkb_surd a = {0};
    kkb_surd b = {0};
    bool known = node->count && of_formula(&a, node->args[0], name, x) &&
                 (node->count == 1 || of_formula(&b, node->args[1], name, x)) &&
                 apply(out, node, &a, node->count == 1 ? &a : &b);
    kkb_surd_clear(&a);
    kkb_surd_clear(&b);
    return known;
}

/* The elementary formula of a function, or else the one that is zero at its poles. */
static bool of_row(kkb_surd *out, kkb_slot *slot, bool wants_divisor)
{
    const kkb_node *call = slot->node;
    kkb_graph *graph = kkb_graph_new(NULL);
    const kkb_node *args[] = {kkb_variable(graph, "x", 0), NULL};
    args[1] = call->count > 1 ? kkb_import(graph, call->args[1]) : NULL;
    call = kkb_make(graph, call->op, call->tag, call->data, args, call->count);
    const kkb_node *node = wants_divisor
                               ? kkb_instantiate(graph, kkb_function_of(call)->nonzero, call)
                               : kkb_function_formula(graph, call);
    bool known = node && of_formula(out, node, args[0], kkb_slot_resolve(slot->args[0]));
    kkb_graph_free(graph);
    return known;
}

bool kkb_slot_is_pole(kkb_slot *slot)
{
    kkb_surd divisor = {0};
    const kkb_surd *x = kkb_slot_exact(slot->args[0]);
    bool known = x && (slot->node->op == KKB_OP_TAN
                           ? kkb_surd_cos(&divisor, x)
                           : slot->node->op == KKB_OP_FUNCTION && slot->node->count == 1 &&
                                 of_row(&divisor, slot, true));
    bool is_pole = known && divisor.count == 0;
    kkb_surd_clear(&divisor);
    return is_pole;
}

long kkb_slot_limit(const kkb_slot *slot)
{
    const kkb_slot *x = kkb_slot_resolve(slot->args[0]);
    return kkb_special_limit(slot->node->data, slot->node->tag,
                             x->is_word && x->word.den == 1 && x->word.num >= 0);
}

/* Multiplies c exp(k) by the slot's value, or divides it. */
static bool gather_exponential(kkb_surd *c, kkb_surd *k, kkb_slot *slot, bool divides, int depth)
{
    enum { MAX_DEPTH = 6 };
    slot = kkb_slot_resolve(slot);
    kkb_op op = slot->node->op;
    const kkb_surd *exact = kkb_slot_exact(slot);
    if (exact)
        return (divides ? kkb_surd_div : kkb_surd_mul)(c, c, exact);
    if (op == KKB_OP_EXP)
        return (exact = kkb_slot_exact(slot->args[0])) &&
               (divides ? kkb_surd_sub : kkb_surd_add)(k, k, exact);
    if (depth == MAX_DEPTH || (op != KKB_OP_NEG && op != KKB_OP_MUL && op != KKB_OP_DIV))
        return false;
    if (op == KKB_OP_NEG)
        kkb_surd_neg(c, c);
    return gather_exponential(c, k, slot->args[0], divides, depth + 1) &&
           (op == KKB_OP_NEG ||
            gather_exponential(c, k, slot->args[1], divides != (op == KKB_OP_DIV), depth + 1));
}

static bool of_function(kkb_slot *slot, kkb_slot *x, kkb_slot *y)
{
    const kkb_function *f = kkb_function_of(slot->node);
    if (!f || slot->node->tag)
        return false;
    kkb_surd c = {0};
    kkb_surd k = {0};
    mpq_t p;
    mpq_t q;
    mpq_inits(p, q, NULL);
    kkb_surd_set_si(&c, 1, 1);
    bool known = (f->exact && kkb_slot_rational(p, x) && kkb_slot_rational(q, y) &&
                  f->exact(&slot->exact, p, q, KKB_MAX_EXACT_BITS)) ||
                 (f->at_exponential && gather_exponential(&c, &k, x, false, 0) &&
                  f->at_exponential(&slot->exact, &c, &k)) ||
                 ((f->formula || (f->bivariate && kkb_number_of(slot->node->args[1]))) &&
                  of_row(&slot->exact, slot, false));
    kkb_surd_clear(&c);
    kkb_surd_clear(&k);
    mpq_clears(p, q, NULL);
    return known;
}

static bool compute(kkb_slot *slot)
{
    if (slot->is_word) {
        kkb_surd_set_si(&slot->exact, slot->word.num, slot->word.den);
        return true;
    }
    if (slot->node->op == KKB_OP_PI) {
        kkb_surd_set_pi(&slot->exact, 1, 1);
        return true;
    }
    kkb_slot *x = kkb_slot_resolve(slot->args[0]);
    kkb_slot *y = slot->args[1] ? kkb_slot_resolve(slot->args[1]) : x;
    if (slot->node->op == KKB_OP_FUNCTION)
        return of_function(slot, x, y);
    if (kkb_slot_exact(x) && kkb_slot_exact(y) &&
        apply(&slot->exact, slot->node, &x->exact, &y->exact))
        return true;
    return despite_operands(&slot->exact, slot->node->op, x, y);
}

const kkb_surd *kkb_slot_exact(kkb_slot *slot)
{
    slot = kkb_slot_resolve(slot);
    if (slot->exactness == KKB_EXACT_UNTRIED ||
        (slot->is_word && slot->exactness == KKB_EXACT_NONE))
        slot->exactness = compute(slot) ? KKB_EXACT_KNOWN : KKB_EXACT_NONE;
    return slot->exactness == KKB_EXACT_KNOWN ? &slot->exact : NULL;
}

bool kkb_slot_rational(mpq_t out, kkb_slot *slot)
{
    const kkb_surd *exact = kkb_slot_exact(slot);
    return exact && kkb_surd_get_q(out, exact);
}

static kkb_signs compare_exactly(const kkb_surd *x, const mpq_t q)
{
    kkb_surd difference = {0};
    kkb_surd_set_q(&difference, q);
    kkb_signs sign =
        kkb_surd_sub(&difference, x, &difference) ? kkb_surd_sign(&difference) : KKB_ANY_SIGN;
    kkb_surd_clear(&difference);
    return sign;
}

static kkb_signs compare_by_enclosure(kkb_point *point, kkb_slot *slot, const mpq_t q)
{
    int lo = mpfr_cmp_q(slot->box.lo, q);
    int hi = mpfr_cmp_q(slot->box.hi, q);
    if (lo > 0 || hi < 0 || (lo == 0 && hi == 0))
        return kkb_signs_of(lo);
    long separation = kkb_slot_separation(point, slot, q);
    if (separation < 0)
        return KKB_ANY_SIGN;
    if (kkb_interval_width_exponent(&slot->box) <= -separation)
        return KKB_ZERO;
    point->sure_precision = KKB_MAX(point->sure_precision, 2 * separation + 256);
    return KKB_ANY_SIGN;
}

kkb_signs kkb_slot_compare(kkb_point *point, kkb_slot *slot, const mpq_t q)
{
    enum { TIE_BITS = 120 };
    const kkb_surd *exact = kkb_slot_exact(slot);
    kkb_signs sign = exact ? compare_exactly(exact, q) : compare_by_enclosure(point, slot, q);
    if (sign == KKB_ANY_SIGN && slot->node->binders && slot->precision >= TIE_BITS &&
        kkb_point_identify(point))
        return kkb_slot_compare(point, slot, q);
    if (sign == KKB_ZERO)
        kkb_slot_settle(slot, q);
    return sign;
}
