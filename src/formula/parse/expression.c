/* The grammar of arithmetic. Each rule stands above its function. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/parse/parser.h"
#include "number/rational.h"

static int length_from(const kkb_parser *p, const char *begin)
{
    return (int)KKB_MIN(p->lexer.previous_end - begin, 40);
}

/* The text from `begin` to the latest token taken, for "%.*s". */
#define TAKEN(p, begin) length_from(p, begin), (begin)

/* 7 % 3 and 7%3 may ask for a remainder. */
static bool accept_percent(kkb_parser *p)
{
    const kkb_token sign = p->lexer.token;
    bool touches = sign.begin == p->lexer.previous_end || *sign.begin == '\\';
    if (!touches || !kkb_accept(p, KKB_TOKEN_PERCENT))
        return false;
    if (*sign.begin == '%' && kkb_starts_factor(p))
        kkb_lexer_fail(&p->lexer, sign.begin,
                       "this is a percentage, a remainder or a comment: write 7%% * 3, or "
                       "7 - 3 floor(7/3), or remove it");
    if (*sign.begin == '%' && p->lexer.is_latex && (p->lexer.scope->is_sheet || p->lexer.span.file))
        kkb_lexer_fail(&p->lexer, sign.begin,
                       "this is a percentage or TeX's end of a line: write \\%%, or remove it");
    return true;
}

/* number = digits ["." digits] ["e" ["+" | "-"] digits] ["..."] ["%"], with dots only in a claim */
static const kkb_node *number(kkb_parser *p)
{
    kkb_lexer *lexer = &p->lexer;
    const kkb_token digits = lexer->token;
    size_t length = (size_t)(digits.end - digits.begin);
    long unit = 0;
    mpq_t q;
    mpq_init(q);
    lexer->status = kkb_rational_parse(q, &unit, digits.begin, digits.end, lexer->error);
    if (lexer->status != KKB_OK)
        kkb_error_locate(lexer->error, lexer->span, digits.begin);
    kkb_note_signed_exponent(p);
    kkb_refuse_foreign_number(lexer);
    kkb_lexer_next(lexer);
    if (p->is_claim && memchr(digits.begin, '.', length) && kkb_accept(p, KKB_TOKEN_DOTS))
        p->trails_off = true;
    if (accept_percent(p)) {
        mpz_mul_ui(mpq_denref(q), mpq_denref(q), 100);
        mpq_canonicalize(q);
        unit -= 2;
    }
    const kkb_node *node = kkb_make_at(p, digits.begin, KKB_OP_NUMBER, 0, q, NULL, 0);
    mpq_clear(q);
    if (node && !p->formula->first_number) {
        p->formula->first_number = node;
        p->formula->unit = unit;
        p->formula->is_scientific =
            memchr(digits.begin, 'e', length) || memchr(digits.begin, 'E', length);
    }
    return node;
}

static const kkb_node *enclosed_sum(kkb_parser *p, bool inside_bars)
{
    bool outer = p->inside_bars;
    const char *opened = p->lexer.token.begin;
    p->inside_bars = inside_bars;
    kkb_lexer_next(&p->lexer);
    const kkb_node *node = kkb_rule_content(p, opened);
    p->inside_bars = outer;
    return node;
}

/* group = "(" sum ")" | "[" sum "]" | "{" sum "}" | ("⌊" | "⌈") sum ("⌋" | "⌉") | "\lvert" ... */
static const kkb_node *group(kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    const char *at = token->begin;
    kkb_bracket opener = (kkb_bracket)token->value;
    const kkb_node *node = enclosed_sum(p, false);
    kkb_op op = opener == KKB_BARS            ? KKB_OP_ABS
                : opener == KKB_FLOOR_BRACKET ? KKB_OP_FLOOR
                                              : KKB_OP_CEIL;
    kkb_bracket other = opener == KKB_FLOOR_BRACKET ? KKB_CEIL_BRACKET : KKB_FLOOR_BRACKET;
    bool mixed = opener > KKB_BARS && token->kind == KKB_TOKEN_CLOSE && token->value == (int)other;
    kkb_expect_close(p, mixed ? other : opener, at);
    if (opener < KKB_BARS)
        return p->lexer.status == KKB_OK ? node : NULL;
    return kkb_make_at(p, at, mixed ? KKB_OP_ROUND : op, 0, NULL, &node, 1);
}

/* In |a|b|c|, the middle bars may close and open, or open and close. */
static bool bars_may_nest(const kkb_parser *p)
{
    const kkb_lexer *lexer = &p->lexer;
    const char *from = lexer->token.begin;
    const char *bar = memchr(from, '|', (size_t)(lexer->span.end - from));
    if (!bar || bar == from || !kkb_starts_factor(p))
        return false;
    const char *before = kkb_span_part(lexer->span, from, bar).end;
    return !strchr("+-*/^(,=<>{[", before[-1]);
}

/* bars = "|" sum "|" */
static const kkb_node *bars(kkb_parser *p)
{
    const char *at = p->lexer.token.begin;
    const kkb_node *node = enclosed_sum(p, true);
    if (!kkb_accept(p, KKB_TOKEN_BAR))
        kkb_expect_close(p, KKB_BARS, at);
    if (bars_may_nest(p))
        kkb_lexer_fail(&p->lexer, at,
                       "these bars can pair up in two ways: write abs(a)*b*abs(c) "
                       "or abs(a*abs(b)*c)");
    return kkb_make_at(p, at, KKB_OP_ABS, 0, NULL, &node, 1);
}

/* tex_argument = "{" sum "}" | one digit | one letter | command */
const kkb_node *kkb_rule_tex_argument(kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    kkb_refuse_empty_group(&p->lexer);
    if (token->kind == KKB_TOKEN_END || token->kind == KKB_TOKEN_CLOSE)
        kkb_lexer_fail(&p->lexer, token->begin, "an argument is missing here; write it in braces");
    kkb_lexer_shorten(&p->lexer);
    return kkb_rule_primary(p);
}

/* tex_root = "\sqrt" ["[" sum "]"] tex_argument */
static const kkb_node *tex_root(kkb_parser *p)
{
    const char *at = p->lexer.token.begin;
    kkb_lexer_next(&p->lexer);
    const kkb_node *index = kkb_is_open(p, KKB_SQUARE_BRACKET) ? group(p) : NULL;
    const kkb_node *x = kkb_rule_tex_argument(p);
    kkb_refuse_cut_number(p);
    if (index && !kkb_is_integer(index, 3))
        return kkb_make2_at(p, at, KKB_OP_RADICAL, x, index);
    return kkb_make_at(p, at, KKB_OP_ROOT, index ? 3 : 2, NULL, &x, 1);
}

/* root_operand = primary, after √ or a bare "sqrt". Copied text has lost the bar above it. */
const kkb_node *kkb_rule_root_operand(kkb_parser *p, int index, const char *at)
{
    bool is_bracketed = p->lexer.token.kind == KKB_TOKEN_OPEN;
    const char *operand = p->lexer.token.begin;
    const kkb_node *x = kkb_rule_primary(p);
    bool goes_on = p->lexer.token.kind == KKB_TOKEN_FACTORIAL ||
                   (kkb_starts_factor(p) && p->lexer.token.kind != KKB_TOKEN_RADICAL);
    if (x && !is_bracketed && goes_on)
        kkb_lexer_fail(&p->lexer, at,
                       "it is not clear where this root ends: write sqrt(%.*s)*... "
                       "or sqrt(%.*s*...)",
                       TAKEN(p, operand), TAKEN(p, operand));
    if (index > 3)
        return kkb_make2_at(p, at, KKB_OP_RADICAL, x, kkb_integer(p->graph, index));
    return kkb_make_at(p, at, KKB_OP_ROOT, index, NULL, &x, 1);
}

static const kkb_node *case_value(kkb_parser *p, const kkb_node *x)
{
    (void)x;
    return kkb_rule_sum(p);
}

static const kkb_node *unnested_primary(kkb_parser *p)
{
    const char *at = p->lexer.token.begin;
    int value = p->lexer.token.value;
    switch (p->lexer.token.kind) {
    case KKB_TOKEN_NUMBER: return number(p);
    case KKB_TOKEN_NAME: return kkb_rule_name(p);
    case KKB_TOKEN_OPEN: return group(p);
    case KKB_TOKEN_BAR: return bars(p);
    case KKB_TOKEN_FRAC: return kkb_rule_frac(p);
    case KKB_TOKEN_BINOM: return kkb_rule_binom(p);
    case KKB_TOKEN_OPERATOR: return kkb_rule_operator(p);
    case KKB_TOKEN_DERIVATIVE: kkb_lexer_next(&p->lexer); return kkb_rule_derivative(p, value, at);
    case KKB_TOKEN_CASES: return kkb_rule_cases(p, case_value, NULL);
    case KKB_TOKEN_DOTS: kkb_refuse_dots(&p->lexer, at); return NULL;
    case KKB_TOKEN_SQRT: return tex_root(p);
    case KKB_TOKEN_RADICAL: kkb_lexer_next(&p->lexer); return kkb_rule_root_operand(p, value, at);
    case KKB_TOKEN_FRACTION:
        kkb_lexer_next(&p->lexer);
        return kkb_make2_at(p, at, KKB_OP_DIV, kkb_integer(p->graph, value / 100),
                            kkb_integer(p->graph, value % 100));
    default:
        kkb_refuse_stray(&p->lexer);
        kkb_lexer_fail(&p->lexer, at, "a number, a name or an opening bracket is missing here");
        return NULL;
    }
}

/* primary = number | name | group | bars | frac | tex_root | "√" root_operand | "½"
   | binom | operator | derivative | cases */
const kkb_node *kkb_rule_primary(kkb_parser *p)
{
    return kkb_leave(p, kkb_enter(p) ? unnested_primary(p) : NULL);
}

/* exponent = signed. Where that is not one plain token, no factor may follow it unannounced. */
static const kkb_node *exponent(kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    const char *begin = token->begin;
    kkb_refuse_empty_group(&p->lexer);
    if (p->lexer.is_latex && token->kind == KKB_TOKEN_NUMBER && token->end - begin > 1) {
        kkb_lexer_shorten(&p->lexer);
        const kkb_node *digit = kkb_rule_primary(p);
        kkb_refuse_cut_number(p);
        return digit;
    }
    if (p->lexer.is_latex && token->kind == KKB_TOKEN_NAME &&
        memchr(begin, '_', (size_t)(token->end - begin)))
        kkb_lexer_doubt(&p->lexer, begin,
                        "TeX gives this subscript to the base: write p_j^k for that, or p^{k_j}");
    bool unclear = token->kind == KKB_TOKEN_MINUS || (token->is_split && !p->lexer.is_latex);
    const kkb_node *node = kkb_rule_signed(p);
    if (node && unclear && kkb_starts_factor(p) && token->begin == p->lexer.previous_end)
        kkb_lexer_fail(&p->lexer, begin,
                       "it is not clear where this exponent ends: write "
                       "^(%.*s)*... or ^(%.*s*...)",
                       TAKEN(p, begin), TAKEN(p, begin));
    return node;
}

/* factorial = primary ["!"] */
static const kkb_node *factorial(kkb_parser *p)
{
    const kkb_node *node = kkb_rule_primary(p);
    const char *at = p->lexer.token.begin;
    if (!kkb_accept(p, KKB_TOKEN_FACTORIAL))
        return node;
    if (p->lexer.token.kind == KKB_TOKEN_FACTORIAL)
        kkb_lexer_fail(&p->lexer, at,
                       "this is a double factorial or a factorial's factorial: write a product, "
                       "or (n!)!");
    return kkb_make_function(p, at, "factorial", &node, 1);
}

static const kkb_node *whole_exponent(kkb_parser *p)
{
    const kkb_node *node = kkb_leave(p, kkb_enter(p) ? exponent(p) : NULL);
    if (p->lexer.previous_kind == KKB_TOKEN_FACTORIAL || p->lexer.token.kind == KKB_TOKEN_FACTORIAL)
        kkb_lexer_fail(&p->lexer, p->lexer.previous_end - 1,
                       "this is the factorial of the exponent or of the power: write a^(n!) or "
                       "(a^n)!");
    return node;
}

/* power = factorial ["^" exponent | superscript] */
static const kkb_node *power(kkb_parser *p)
{
    const kkb_node *base = factorial(p);
    const char *at = p->lexer.token.begin;
    int raised = p->lexer.token.value;
    if (kkb_accept(p, KKB_TOKEN_CARET)) {
        if (base && (base->op == KKB_OP_VARIABLE || base->op == KKB_OP_CALL))
            kkb_refuse_upper_index(&p->lexer, false);
        return kkb_make2_at(p, at, KKB_OP_POW, base, whole_exponent(p));
    }
    if (!kkb_accept(p, KKB_TOKEN_SUPERSCRIPT))
        return base;
    const kkb_node *size = kkb_integer(p->graph, raised < 0 ? -raised : raised);
    if (raised < 0)
        size = kkb_make_at(p, at, KKB_OP_NEG, 0, NULL, &size, 1);
    return kkb_make2_at(p, at, KKB_OP_POW, base, size);
}

/* signed = {"+" | "-"} power */
const kkb_node *kkb_rule_signed(kkb_parser *p)
{
    const char *at = p->lexer.token.begin;
    while (kkb_accept(p, KKB_TOKEN_PLUS))
        continue;
    if (!kkb_accept(p, KKB_TOKEN_MINUS))
        return power(p);
    const kkb_node *node = kkb_leave(p, kkb_enter(p) ? kkb_rule_signed(p) : NULL);
    return kkb_make_at(p, at, KKB_OP_NEG, 0, NULL, &node, 1);
}

static bool is_whole_number(const kkb_node *node)
{
    return node->op == KKB_OP_NUMBER && kkb_rational_is_integer(node->data);
}

typedef struct {
    const kkb_node *node;
    const char *begin;
    bool is_numeral; /* digits alone, perhaps signed */
    bool is_divisor; /* it follows a slash */
} factor;

static factor next_factor(kkb_parser *p, bool is_divisor)
{
    factor result = {.begin = p->lexer.token.begin, .is_divisor = is_divisor};
    kkb_token_kind first = p->lexer.token.kind;
    result.node = kkb_rule_signed(p);
    const kkb_node *size = result.node;
    while (size && size->op == KKB_OP_NEG)
        size = size->args[0];
    result.is_numeral = size && size->op == KKB_OP_NUMBER && first != KKB_TOKEN_OPEN &&
                        kkb_is_digit(p->lexer.previous_end[-1]);
    return result;
}

/* A factor with no sign before it, unless that has a second plausible reading. */
static factor juxtaposed(kkb_parser *p, factor left)
{
    kkb_lexer *lexer = &p->lexer;
    kkb_token_kind kind = lexer->token.kind;
    int length = length_from(p, left.begin);
    bool is_tex_group = kkb_is_open(p, KKB_TEX_GROUP);
    bool continues_number = kkb_may_continue_number(lexer);
    factor right = next_factor(p, false);
    if (!right.node || !left.node)
        return right;
    bool is_fraction = (kind == KKB_TOKEN_FRAC || kind == KKB_TOKEN_FRACTION || is_tex_group) &&
                       right.node->op == KKB_OP_DIV && is_whole_number(right.node->args[0]) &&
                       is_whole_number(right.node->args[1]);
    if (left.is_divisor)
        kkb_lexer_fail(lexer, right.begin,
                       "it is not clear what is divided: write .../(%.*s*%.*s) "
                       "or (.../%.*s)*%.*s",
                       length, left.begin, TAKEN(p, right.begin), length, left.begin,
                       TAKEN(p, right.begin));
    else if (left.node->op == KKB_OP_E && (kind == KKB_TOKEN_NUMBER || is_tex_group))
        kkb_refuse_scientific(lexer, left.begin); /* 2\mathrm{e}{-1} */
    else if (continues_number || (left.is_numeral && kind == KKB_TOKEN_NUMBER))
        kkb_lexer_fail(lexer, right.begin,
                       "two numbers in a row: join their digits, or write "
                       "%.*s*%.*s",
                       length, left.begin, TAKEN(p, right.begin));
    else if (left.is_numeral && is_fraction && !memchr(left.begin, '.', (size_t)length))
        kkb_lexer_fail(lexer, left.begin,
                       "this is a mixed number or a product: write "
                       "(%.*s + %.*s) or %.*s * %.*s",
                       length, left.begin, TAKEN(p, right.begin), length, left.begin,
                       TAKEN(p, right.begin));
    return right;
}

/* A factor that holds the variable of an integral before it, as in \int_0^1 dx/(1 + x). */
static void check_after_integral(const kkb_node **variable, kkb_parser *p, factor last)
{
    if (*variable && last.node && kkb_is_free_in(p, last.node, *variable))
        kkb_refuse_after_integral(p, last.begin);
    const kkb_node *node = p->last_operator;
    if (node && node->op == KKB_OP_INTEGRAL && p->last_operator_end == p->lexer.previous_end)
        *variable = node->args[1]->args[0];
}

/* last_factor = ["*"] (numeral {power} | signed), after dots */
static const kkb_node *last_factor(kkb_parser *p)
{
    kkb_accept(p, KKB_TOKEN_TIMES);
    if (p->lexer.token.is_split || !kkb_starts_factor(p))
        return NULL;
    factor last = next_factor(p, false);
    const kkb_node *node = last.node;
    for (bool goes_on = last.is_numeral; goes_on && node && kkb_starts_factor(p);) {
        last = juxtaposed(p, last);
        node = kkb_make2_at(p, last.begin, KKB_OP_MUL, node, last.node);
    }
    return node;
}

static bool is_at_dots(const kkb_parser *p, kkb_token_kind mark)
{
    return p->lexer.token.kind == mark && kkb_peek(&p->lexer).kind == KKB_TOKEN_DOTS;
}

/* product = signed {"*" signed | "/" signed | power | ["*"] "..." last_factor} */
const kkb_node *kkb_rule_product(kkb_parser *p)
{
    factor last = next_factor(p, false);
    const kkb_node *node = last.node;
    const kkb_node *integrated = NULL;
    kkb_pattern pattern = {.op = KKB_OP_PRODUCT};
    kkb_pattern_add(&pattern, node, false);
    while (node) {
        const char *at = p->lexer.token.begin;
        check_after_integral(&integrated, p, last);
        bool divides = kkb_accept(p, KKB_TOKEN_DIVIDE);
        bool multiplies = !divides && kkb_accept(p, KKB_TOKEN_TIMES);
        if (!divides && kkb_accept(p, KKB_TOKEN_DOTS)) {
            pattern.last = last_factor(p);
            node = kkb_make_ellipsis(p, at, &pattern);
            last = (factor){node, .begin = at};
            continue;
        }
        if (divides || multiplies)
            last = next_factor(p, divides);
        else if (kkb_starts_factor(p))
            last = juxtaposed(p, last);
        else
            break;
        if (divides) {
            p->divisor = last.node;
            p->divisor_begin = at;
            p->divisor_end = p->lexer.previous_end;
        }
        kkb_pattern_add(&pattern, last.node, divides);
        node = kkb_make2_at(p, at, divides ? KKB_OP_DIV : KKB_OP_MUL, node, last.node);
    }
    return node;
}

/* dotted_terms = [("+" | "-") product [("+" | "-") "..."]], after dots */
static const kkb_node *dotted_terms(kkb_parser *p, kkb_pattern *pattern, const char *at)
{
    pattern->subtracts_last = kkb_accept(p, KKB_TOKEN_MINUS);
    if (pattern->subtracts_last || kkb_accept(p, KKB_TOKEN_PLUS))
        pattern->last = kkb_rule_product(p);
    if (is_at_dots(p, KKB_TOKEN_PLUS) || is_at_dots(p, KKB_TOKEN_MINUS)) {
        pattern->is_endless = true;
        kkb_lexer_next(&p->lexer);
        kkb_lexer_next(&p->lexer);
    }
    return kkb_make_ellipsis(p, at, pattern);
}

/* sum = product {("+" | "-") (product | "..." dotted_terms)} */
const kkb_node *kkb_rule_sum(kkb_parser *p)
{
    const kkb_node *node = kkb_rule_product(p);
    kkb_nodes open = {0};
    kkb_check_term(&open, p, node, NULL);
    kkb_pattern pattern = {.op = KKB_OP_SUM};
    kkb_pattern_add(&pattern, node, false);
    while (node) {
        const char *at = p->lexer.token.begin;
        bool subtracts = kkb_accept(p, KKB_TOKEN_MINUS);
        if (!subtracts && !kkb_accept(p, KKB_TOKEN_PLUS))
            break;
        if (kkb_accept(p, KKB_TOKEN_DOTS)) {
            pattern.subtracts_dots = subtracts;
            node = dotted_terms(p, &pattern, at);
            continue;
        }
        const kkb_node *term = kkb_rule_product(p);
        kkb_check_term(&open, p, term, at);
        kkb_pattern_add(&pattern, term, subtracts);
        node = kkb_make2_at(p, at, subtracts ? KKB_OP_SUB : KKB_OP_ADD, node, term);
    }
    kkb_nodes_clear(&open);
    return node;
}
