/* The grammar of built-in functions and searches. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/parse/parser.h"
#include "formula/vocabulary.h"

kkb_list kkb_open_list(kkb_parser *p)
{
    kkb_list result = {p->lexer.token.begin, (kkb_bracket)p->lexer.token.value, p->inside_bars};
    p->inside_bars = false;
    kkb_lexer_next(&p->lexer);
    return result;
}

void kkb_close_list(kkb_parser *p, kkb_list opened)
{
    p->inside_bars = opened.was_inside_bars;
    kkb_expect_close(p, opened.bracket, opened.opened);
}

void kkb_expect_comma(kkb_parser *p, const char *usage)
{
    if (!kkb_accept(p, KKB_TOKEN_COMMA))
        kkb_lexer_fail(&p->lexer, p->lexer.token.begin, "a comma is missing here; write %s", usage);
}

/* arguments = open content {"," content} close */
bool kkb_rule_arguments(kkb_nodes *out, kkb_parser *p)
{
    kkb_list brackets = kkb_open_list(p);
    do
        kkb_nodes_push(out, kkb_rule_content(p, brackets.opened));
    while (kkb_accept(p, KKB_TOKEN_COMMA));
    kkb_close_list(p, brackets);
    return p->lexer.status == KKB_OK;
}

const kkb_node *kkb_rule_variable(kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    if (token->kind != KKB_TOKEN_NAME) {
        kkb_lexer_fail(&p->lexer, token->begin, "the name of a variable is missing here");
        return NULL;
    }
    const kkb_node *node = kkb_make_at(p, token->begin, KKB_OP_VARIABLE, 0, token->name, NULL, 0);
    kkb_lexer_next(&p->lexer);
    return node;
}

static const kkb_node *variable_of(const kkb_node *domain)
{
    return domain && domain->op == KKB_OP_DOMAIN ? domain->args[0] : domain;
}

/* search = "(" sum ["=" sum] "," domain {"," domain} ")", with "=" only in root */
static const kkb_node *search(kkb_parser *p, kkb_op op, const char *at)
{
    const kkb_token *token = &p->lexer.token;
    const kkb_node *args[1 + KKB_MAX_DIMENSION];
    int most = op == KKB_OP_SOLVE ? 1 : KKB_MAX_DIMENSION;
    int count = 1;
    kkb_list brackets = kkb_open_list(p);
    args[0] = kkb_rule_sum(p);
    if (op == KKB_OP_SOLVE && token->value == KKB_ZERO && kkb_accept(p, KKB_TOKEN_RELATION))
        args[0] = kkb_make2_at(p, at, KKB_OP_SUB, args[0], kkb_rule_sum(p));
    kkb_expect_comma(p,
                     op == KKB_OP_SOLVE ? "root(A = B, x in [a, b])" : "maximum(F, x in [a, b])");
    do {
        const char *place = token->begin;
        args[count] = kkb_rule_domain(p);
        kkb_refuse_hidden_variable(p, args[0], variable_of(args[count]), place);
        kkb_mention_bound(p, args[0], variable_of(args[count]));
        for (int i = 1; p->lexer.status == KKB_OK && i < count; i++)
            if (variable_of(args[i]) == variable_of(args[count]))
                kkb_lexer_fail(&p->lexer, place, "this variable is named twice; remove one");
    } while (count++ < most && kkb_accept(p, KKB_TOKEN_COMMA));
    if (token->kind == KKB_TOKEN_COMMA)
        kkb_lexer_fail(&p->lexer, token->begin,
                       "the limit for this search is %d variable%s; give "
                       "the others values",
                       most, most > 1 ? "s" : "");
    kkb_close_list(p, brackets);
    kkb_refuse_absent_variable(p, args, count, at);
    return kkb_make_at(p, at, op, 0, NULL, args, count);
}

/* diff = "(" sum "," variable ")" */
static const kkb_node *diff(kkb_parser *p, const char *at)
{
    kkb_list brackets = kkb_open_list(p);
    const kkb_node *formula = kkb_rule_sum(p);
    kkb_expect_comma(p, "diff(F, x)");
    const char *place = p->lexer.token.begin;
    const kkb_node *x = kkb_rule_variable(p);
    kkb_refuse_hidden_variable(p, formula, x, place);
    kkb_refuse_absent_variable(p, (const kkb_node *[]){formula, x}, 2, place);
    kkb_mention_bound(p, formula, x);
    kkb_close_list(p, brackets);
    return kkb_make2_at(p, at, KKB_OP_DIFF, formula, x);
}

/* derivative = "\frac{\partial}{\partial" variable [order] "}" signed */
const kkb_node *kkb_rule_derivative(kkb_parser *p, int order, const char *at)
{
    const kkb_token *token = &p->lexer.token;
    const kkb_node *x = kkb_rule_variable(p);
    if (kkb_accept_order(p) != order)
        kkb_lexer_fail(&p->lexer, at, "the orders above and below differ; make them the same");
    kkb_expect_close(p, KKB_TEX_GROUP, at);
    const kkb_node *formula = kkb_rule_signed(p);
    kkb_refuse_hidden_variable(p, formula, x, at);
    kkb_refuse_absent_variable(p, (const kkb_node *[]){formula, x}, 2, at);
    kkb_mention_bound(p, formula, x);
    if (kkb_starts_factor(p) || token->kind == KKB_TOKEN_TIMES || token->kind == KKB_TOKEN_DIVIDE)
        kkb_lexer_fail(&p->lexer, token->begin,
                       "it is not clear where the derivative ends: write diff(F, x)");
    while (order-- > 0)
        formula = kkb_make2_at(p, at, KKB_OP_DIFF, formula, x);
    return formula;
}

/* choice = "(" comparison "," sum "," sum ")" */
static const kkb_node *choice(kkb_parser *p, const char *at)
{
    static const char usage[] = "if(a < b, x, y)";
    kkb_list brackets = kkb_open_list(p);
    kkb_comparison test = kkb_rule_comparison(p, kkb_rule_sum, usage);
    kkb_expect_comma(p, usage);
    const kkb_node *then = kkb_rule_sum(p);
    kkb_expect_comma(p, usage);
    const kkb_node *otherwise = kkb_rule_sum(p);
    kkb_close_list(p, brackets);
    return kkb_make_choice(p, at, &test, then, otherwise);
}

/* extremum = arguments, in any brackets */
static const kkb_node *extremum(kkb_parser *p, kkb_op op, const char *at)
{
    kkb_nodes args = {0};
    const kkb_node *node = NULL;
    if (kkb_is_open(p, KKB_TEX_GROUP) && p->lexer.token.end[0] == '\\' &&
        p->lexer.token.end[1] == '{') {
        kkb_list group = kkb_open_list(p); /* \min{\{a, b\}} */
        node = extremum(p, op, at);
        kkb_close_list(p, group);
    } else if (kkb_rule_arguments(&args, p)) {
        node = args.items[0];
        for (size_t i = 1; i < args.count; i++)
            node = kkb_make2_at(p, at, op, node, args.items[i]);
        if (args.count == 1)
            kkb_lexer_fail(&p->lexer, at,
                           "this needs two or more arguments; over an interval, "
                           "write maximum(F, x in [a, b]) or minimum(...)");
    }
    kkb_nodes_clear(&args);
    return p->lexer.status == KKB_OK ? node : NULL;
}

static bool is_at_function(kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    kkb_builtin yielding;
    if (token->kind == KKB_TOKEN_OPERATOR || kkb_is_at_yielding(&yielding, p))
        return true;
    const kkb_builtin *builtin =
        token->kind == KKB_TOKEN_NAME ? kkb_builtin_named(token->name) : NULL;
    return builtin && builtin->op != KKB_OP_PI && builtin->op != KKB_OP_E &&
           !kkb_is_declared(&p->lexer, token->name);
}

/* \ln a/\ln b is a quotient of logarithms; \ln a/b has two readings. */
static bool divides_unclearly(kkb_parser *p)
{
    const kkb_lexer before = p->lexer;
    bool unclear = kkb_accept(p, KKB_TOKEN_DIVIDE) && !is_at_function(p);
    if (p->lexer.status == KKB_OK)
        p->lexer = before;
    return unclear;
}

static void doubt_argument(kkb_parser *p, const char *name)
{
    kkb_lexer_doubt(
        &p->lexer, p->lexer.token.begin,
        "it is not clear whether this belongs to the argument: write %s(a ...) with one "
        "more bracket if it does, or (%s(a)) ... if not",
        name, name);
}

/* Papers write \ln(1 + 1/n)^n and \cos(2k + 1)\pi for one argument, and braces do not show. */
static bool argument_may_go_on(kkb_parser *p, kkb_op op, const kkb_node *argument, bool is_group)
{
    kkb_token_kind kind = p->lexer.token.kind;
    bool is_sum = argument->op == KKB_OP_ADD || argument->op == KKB_OP_SUB;
    if (kind == KKB_TOKEN_CARET || kind == KKB_TOKEN_SUPERSCRIPT || kind == KKB_TOKEN_FACTORIAL)
        return is_group || ((op == KKB_OP_LOG || op == KKB_OP_LOG_BASE) && argument->count);
    return kind == KKB_TOKEN_NAME && !is_at_function(p) &&
           (is_group || (is_sum && op >= KKB_OP_SIN && op <= KKB_OP_TAN));
}

/* bare_operand = signed {power}, up to the next function, as in \sin 2x \cos x */
static const kkb_node *bare_operand(kkb_parser *p, const char *name, const char *at)
{
    const kkb_token *token = &p->lexer.token;
    const kkb_node *node = kkb_rule_signed(p);
    while (node && kkb_starts_factor(p) && token->kind == KKB_TOKEN_NAME && !is_at_function(p)) {
        if (kkb_follows_tex_space(&p->lexer))
            doubt_argument(p, name);
        node = kkb_make2_at(p, at, KKB_OP_MUL, node, kkb_rule_signed(p));
    }
    if ((kkb_starts_factor(p) && !is_at_function(p)) || divides_unclearly(p))
        kkb_lexer_fail(&p->lexer, token->begin,
                       "it is not clear whether this belongs to the "
                       "argument: write %s(a ...) if it does, or %s(a) ... if not",
                       name, name);
    return node;
}

/* The exponent in \sin^2 x, or NULL. */
static const kkb_node *function_power(kkb_parser *p)
{
    const char *at = p->lexer.token.begin;
    int raised = p->lexer.token.value;
    const kkb_node *node = NULL;
    if (kkb_accept(p, KKB_TOKEN_SUPERSCRIPT)) {
        node = raised < 0 ? NULL : kkb_integer(p->graph, raised);
    } else if (kkb_accept(p, KKB_TOKEN_CARET)) {
        kkb_refuse_upper_index(&p->lexer, true);
        node = p->lexer.token.kind == KKB_TOKEN_MINUS ? NULL : kkb_rule_tex_argument(p);
    } else {
        return NULL;
    }
    kkb_refuse_cut_number(p);
    if (!node || node->op == KKB_OP_NEG)
        kkb_lexer_fail(&p->lexer, at,
                       "this is an inverse function or a reciprocal: write "
                       "asin(x) or 1/sin(x), and likewise");
    return node;
}

static bool factor_follows(kkb_parser *p)
{
    const kkb_lexer before = p->lexer;
    kkb_lexer_next(&p->lexer);
    bool follows = kkb_starts_factor(p);
    if (p->lexer.status == KKB_OK)
        p->lexer = before;
    return follows;
}

/* base = "_" (number | tex_argument). \log_28 is the logarithm of 8, and \log_10 x has the base
   ten, since 1 is none; \log_28 x has two readings. */
static const kkb_node *log_base(kkb_parser *p)
{
    if (!kkb_accept(p, KKB_TOKEN_UNDERSCORE))
        return NULL;
    const kkb_token *token = &p->lexer.token;
    if (token->kind == KKB_TOKEN_NUMBER && (*token->begin == '1' || !p->lexer.is_latex))
        return kkb_rule_primary(p);
    bool may_be_whole = token->kind == KKB_TOKEN_NUMBER && factor_follows(p);
    const kkb_node *base = kkb_rule_tex_argument(p);
    if (may_be_whole)
        kkb_refuse_cut_number(p);
    return base;
}

/* log2x is log2(x) or log(2x). */
static void refuse_attached_base(kkb_parser *p, const kkb_token *name)
{
    const kkb_token *token = &p->lexer.token;
    if (!name->is_command && token->kind == KKB_TOKEN_NUMBER && token->begin == name->end &&
        factor_follows(p))
        kkb_lexer_fail(&p->lexer, token->begin,
                       "this is a base or a factor: write log_2(x) or log(2x), and likewise");
}

static void count_arguments(kkb_parser *p, const char *name, size_t count, size_t least,
                            size_t most, const char *at)
{
    static const char *const words[] = {"no", "one", "two", "three", "four"};
    if (count < least || count > most)
        kkb_lexer_fail(&p->lexer, at,
                       "%s takes %s%s%s argument%s; a decimal is written with a point", name,
                       least < most ? words[KKB_MIN(least, 4U)] : "", least < most ? " or " : "",
                       words[KKB_MIN(most, 4U)], most > 1 ? "s" : "");
}

/* function = ["_" base] ["^" exponent] (arguments | bare_operand) */
static const kkb_node *function(kkb_parser *p, const kkb_builtin *f, const kkb_token *name)
{
    bool is_log = f->op == KKB_OP_LOG_BASE;
    const char *at = name->begin;
    if (is_log && !f->tag)
        refuse_attached_base(p, name);
    const kkb_node *base = !is_log ? NULL : f->tag ? kkb_integer(p->graph, f->tag) : log_base(p);
    const kkb_node *raised = function_power(p);
    if (is_log && !base)
        base = log_base(p);
    bool is_bracketed = p->lexer.token.kind == KKB_TOKEN_OPEN && p->lexer.token.value < KKB_BARS;
    if (!is_bracketed && f->op == KKB_OP_ROOT && !raised)
        return kkb_rule_root_operand(p, f->tag, at);

    kkb_nodes args = {0};
    bool is_group = kkb_is_open(p, KKB_TEX_GROUP) && kkb_peek(&p->lexer).kind != KKB_TOKEN_OPEN;
    if (is_bracketed)
        kkb_rule_arguments(&args, p);
    else
        kkb_nodes_push(&args, bare_operand(p, f->name, at));
    if (is_bracketed && name->is_command && p->lexer.status == KKB_OK &&
        argument_may_go_on(p, f->op, args.items[0], is_group))
        doubt_argument(p, f->name);
    if (base)
        kkb_nodes_push(&args, base);
    kkb_op op = is_log && args.count == 1 ? KKB_OP_LOG : f->op;
    size_t wanted = op == KKB_OP_LOG_BASE || op == KKB_OP_RADICAL ? 2 : 1;
    const kkb_function *row = op == KKB_OP_FUNCTION ? kkb_function_named(f->name) : NULL;
    count_arguments(p, f->name, args.count - (base != NULL),
                    row ? (size_t)row->least : wanted - (base != NULL),
                    row ? (size_t)row->most : wanted - (base != NULL), at);
    p->formula->has_bare_log |= is_log && op == KKB_OP_LOG && p->lexer.is_latex;
    const kkb_node *node =
        kkb_make_at(p, at, op, is_log ? 0 : f->tag, row, args.items, (int)args.count);
    kkb_nodes_clear(&args);
    return raised ? kkb_make2_at(p, at, KKB_OP_POW, node, raised) : node;
}

const kkb_node *kkb_rule_builtin(kkb_parser *p, const kkb_builtin *f, const kkb_token *name)
{
    const char *at = name->begin;
    p->uses_e |= f->op == KKB_OP_E;
    if (f->op == KKB_OP_E || f->op == KKB_OP_PI)
        return kkb_leaf(p->graph, f->op, 0);
    if (f->op == KKB_OP_INFINITY)
        kkb_lexer_fail(&p->lexer, at, "inf is not a number; it can only end a domain");
    bool is_extremum = f->op == KKB_OP_MIN || f->op == KKB_OP_MAX;
    bool is_search = f->op >= KKB_OP_MAXIMUM && f->op <= KKB_OP_SOLVE;
    bool is_binder = f->op >= KKB_OP_SUM && f->op <= KKB_OP_LIMIT;
    if (!is_extremum && !is_search && !is_binder && f->op != KKB_OP_CHOICE && f->op != KKB_OP_DIFF)
        return function(p, f, name);
    if (p->lexer.token.kind == KKB_TOKEN_UNDERSCORE && is_extremum)
        return kkb_rule_optimum(p, f->op == KKB_OP_MAX ? KKB_OP_MAXIMUM : KKB_OP_MINIMUM, at);
    if (p->lexer.token.kind == KKB_TOKEN_UNDERSCORE && is_search && f->op != KKB_OP_SOLVE)
        return kkb_rule_optimum(p, f->op, at);
    if (p->lexer.token.kind != KKB_TOKEN_OPEN || p->lexer.token.value >= KKB_BARS) {
        kkb_lexer_fail(&p->lexer, at, "%s needs its arguments in brackets", f->name);
        return NULL;
    }
    if (is_binder)
        return kkb_rule_binder(p, f->op, at);
    if (is_extremum)
        return extremum(p, f->op, at);
    return is_search ? search(p, f->op, at) : f->op == KKB_OP_DIFF ? diff(p, at) : choice(p, at);
}
