/* The grammar of \sum, \prod, \int, \lim, \max and their kin, which stand before their operand. */
#include <string.h>

#include "base/text.h"
#include "formula/domain.h"
#include "formula/parse/parser.h"

/* The end of the one letter or digit, or of the \infty, that stands at `at`; else NULL. */
static const char *end_of_character(const char *at, const char *end)
{
    char command[KKB_MAX_NAME + 1];
    uint32_t code;
    const char *after = kkb_scan_command(command, at, end);
    if (after > at)
        return kkb_greek_named(command) || strcmp(command, "infty") == 0 ? after : NULL;
    size_t length = at < end ? kkb_utf8_decode(&code, at, end) : 0;
    return length > 1 || (length && kkb_is_alphanumeric(*at)) ? at + length : NULL;
}

/* A script without braces is read as if the text ended with it, for in \sum^n_{k=1} and in
   \sum_{k=1}^n (k+1), what follows has nothing to do with n. */
static const kkb_node *lone_script(kkb_parser *p, kkb_rule *rule, const char *after)
{
    kkb_lexer *lexer = &p->lexer;
    const char *end = lexer->span.end;
    lexer->span.end = after;
    kkb_lexer_next(lexer);
    const kkb_node *node = rule(p);
    lexer->span.end = end;
    lexer->token = (kkb_token){KKB_TOKEN_CLOSE, KKB_TEX_GROUP, after, .end = after};
    kkb_lexer_next(lexer);
    kkb_refuse_cut_number(p);
    return node;
}

static kkb_list open_script(kkb_parser *p, const char *usage)
{
    if (!kkb_is_open(p, KKB_TEX_GROUP))
        kkb_lexer_fail(&p->lexer, p->lexer.token.begin, "braces are missing here; write %s", usage);
    p->lexer.open_scripts++;
    kkb_list braces = kkb_open_list(p);
    braces.bracket = KKB_TEX_GROUP;
    return braces;
}

static void close_script(kkb_parser *p, kkb_list braces)
{
    p->lexer.open_scripts--;
    kkb_close_list(p, braces);
}

static const char *end_of_lone_script(const kkb_lexer *lexer)
{
    return end_of_character(kkb_skip_spacing(lexer->token.end, lexer->span.end), lexer->span.end);
}

/* script = ("_" | "^") ("{" [variable "="] end "}" | one character | frac), with the variable only
   where it is asked for */
static const kkb_node *script(const kkb_node **variable, kkb_parser *p)
{
    const char *after = end_of_lone_script(&p->lexer);
    if (after)
        return lone_script(p, kkb_rule_end, after);
    kkb_lexer_next(&p->lexer);
    kkb_refuse_empty_group(&p->lexer);
    if (p->lexer.token.kind == KKB_TOKEN_FRAC)
        return kkb_rule_primary(p);
    kkb_list braces = open_script(p, "the end as {a}");
    kkb_token next = kkb_peek(&p->lexer);
    if (variable && next.kind == KKB_TOKEN_RELATION && next.value == KKB_ZERO) {
        *variable = kkb_rule_variable(p);
        kkb_accept_equals(p);
    }
    const kkb_node *node = kkb_rule_end(p);
    close_script(p, braces);
    return node;
}

static const kkb_node *script_if(const kkb_node **variable, kkb_parser *p, kkb_token_kind mark)
{
    return p->lexer.token.kind == mark ? script(variable, p) : NULL;
}

static kkb_list open_subscript(kkb_parser *p, const char *usage)
{
    if (!kkb_accept(p, KKB_TOKEN_UNDERSCORE))
        kkb_lexer_fail(&p->lexer, p->lexer.token.begin, "a subscript is missing here; write %s",
                       usage);
    return open_script(p, usage);
}

/* In \prod_i a_i \prod_j b_j, the second one was hardly meant to repeat for each i. */
static void refuse_swallowed(kkb_parser *p, const kkb_node *body, const kkb_node *variable)
{
    const kkb_node *last = p->last_operator;
    if (p->lexer.status == KKB_OK && last && last != body &&
        p->last_operator_end == p->lexer.previous_end && !kkb_is_free_in(p, last, variable))
        kkb_lexer_doubt(&p->lexer, p->last_operator_begin,
                        "this stands inside the operator before it, or beside it; put brackets "
                        "around the first one's operand, or around each of the two");
}

/* In \prod_k k / n!, the divisor may be meant once. */
static void refuse_repeated_divisor(kkb_parser *p)
{
    if (p->divisor && p->divisor_end == p->lexer.previous_end)
        kkb_lexer_doubt(&p->lexer, p->divisor_begin,
                        "this divides each factor, or the whole product: write \\prod (A/B) or "
                        "(\\prod A)/B");
}

/* No bracket shows where an operand ends, so what stands next to that place needs a look. */
static void note_open_end(kkb_parser *p, const kkb_node *const *variables, int count)
{
    if (p->open_end != p->lexer.previous_end)
        p->open_variables.count = 0;
    p->open_end = p->lexer.previous_end;
    for (int i = 0; i < count && p->lexer.status == KKB_OK; i++) {
        kkb_nodes_add(&p->open_variables, variables[i]);
        if (p->divisor && p->divisor_end == p->open_end &&
            kkb_is_free_in(p, p->divisor, variables[i]))
            p->divisor = NULL;
    }
}

/* operand = product */
static const kkb_node *operand(kkb_parser *p, const kkb_node *const *variables, int count)
{
    kkb_bound bound[KKB_MAX_DIMENSION];
    const kkb_bound *outer = p->lexer.bound;
    for (int i = 0; i < count && variables[i]; i++) {
        bound[i] = (kkb_bound){variables[i]->data, p->lexer.bound};
        p->lexer.bound = &bound[i];
    }
    kkb_lexer_repeat(&p->lexer);
    const kkb_node *body = kkb_rule_product(p);
    p->lexer.bound = outer;
    note_open_end(p, variables, count);
    return body;
}

/* The graph does not tell an operator from one in brackets. */
static const kkb_node *note(kkb_parser *p, const char *at, const kkb_node *node)
{
    p->last_operator = node;
    p->last_operator_begin = at;
    p->last_operator_end = p->lexer.previous_end;
    return node;
}

/* Several indices do not say in which order an infinite range is taken. */
static bool are_clear(const kkb_extent *extents, int count)
{
    for (int i = 0; i < count; i++) {
        const kkb_extent *e = &extents[i];
        if (!e->variable || !e->lo || !e->hi ||
            (count > 1 && (e->lo->op == KKB_OP_INFINITY || e->hi->op == KKB_OP_INFINITY)))
            return false;
        for (int j = 0; count > 1 && j <= i; j++)
            if ((j < i && extents[j].variable == e->variable) ||
                kkb_depends_on(e->lo, e->variable) || kkb_depends_on(extents[j].hi, e->variable))
                return false;
    }
    return count > 0;
}

/* scripts = "_{" indices "}" ["^" end], in either order. Gives the number of indices. */
static int scripts(kkb_extent *extents, kkb_parser *p, const char *at)
{
    static const char usage[] = "\\sum_{k=a}^{b} or \\sum_{k \\ge a}";
    const kkb_node *above = script_if(NULL, p, KKB_TOKEN_CARET);
    kkb_list braces = open_subscript(p, usage);
    int count = kkb_rule_indices(extents, p);
    if (count)
        close_script(p, braces);
    above = above ? above : script_if(NULL, p, KKB_TOKEN_CARET);
    for (kkb_extent *e = extents; above && e < extents + count; e++)
        e->hi = !e->hi || e->hi->op == KKB_OP_INFINITY ? above : NULL;
    if (!are_clear(extents, count))
        kkb_lexer_fail(&p->lexer, at, "it is not clear where this starts and ends; write %s",
                       usage);
    return p->lexer.status == KKB_OK ? count : 0;
}

/* series = scripts operand */
static const kkb_node *series(kkb_parser *p, kkb_op op, const char *at)
{
    kkb_extent extents[KKB_MAX_INDICES];
    const kkb_node *variables[KKB_MAX_INDICES] = {0};
    int count = scripts(extents, p, at);
    for (int i = 0; i < count; i++)
        variables[i] = extents[i].variable;
    const kkb_node *node = operand(p, variables, count);
    if (op == KKB_OP_PRODUCT) {
        refuse_swallowed(p, node, variables[count ? count - 1 : 0]);
        refuse_repeated_divisor(p);
    }
    while (count-- > 0)
        node = kkb_make_binder(p, at, op, node, extents[count]);
    return node;
}

/* limit = "_{" approach "}" operand */
static const kkb_node *limit(kkb_parser *p, const char *at)
{
    kkb_list braces = open_subscript(p, "\\lim_{x \\to a}");
    kkb_extent extent = kkb_rule_approach(p);
    close_script(p, braces);
    return kkb_make_binder(p, at, KKB_OP_LIMIT, operand(p, &extent.variable, 1), extent);
}

/* The variable of the differential that closes the integral at the current token. */
static kkb_token find_differential(const kkb_parser *p)
{
    kkb_error ignored;
    kkb_lexer ahead = kkb_lexer_ahead(&p->lexer, p->lexer.token.begin, &ignored);
    const kkb_token *token = &ahead.token;
    for (int open = 1; open && token->kind != KKB_TOKEN_END; kkb_lexer_next(&ahead))
        open += (token->kind == KKB_TOKEN_OPERATOR && token->value == KKB_OP_INTEGRAL) -
                (token->kind == KKB_TOKEN_DIFFERENTIAL);
    if (token->name[1] == 'd') /* dydx */
        kkb_lexer_shorten(&ahead);
    return *token;
}

static bool is_at_region(const kkb_parser *p)
{
    kkb_error ignored;
    kkb_lexer ahead = kkb_lexer_ahead(&p->lexer, p->lexer.token.end, &ignored);
    kkb_token second;
    if (ahead.token.kind == KKB_TOKEN_OPEN && ahead.token.value == KKB_TEX_GROUP)
        kkb_lexer_next(&ahead);
    return p->lexer.token.kind == KKB_TOKEN_UNDERSCORE &&
           (ahead.token.kind == KKB_TOKEN_NUMBER_SET ||
            (ahead.token.kind == KKB_TOKEN_OPEN && ahead.token.value < KKB_TEX_GROUP &&
             kkb_find_second_argument(&second, &ahead, ahead.token.begin) &&
             second.kind != KKB_TOKEN_END));
}

static bool are_in_order(const kkb_node *lo, const kkb_node *hi)
{
    mpq_srcptr a = kkb_number_of(lo->op == KKB_OP_NEG ? lo->args[0] : lo);
    mpq_srcptr b = kkb_number_of(hi);
    return lo->op == KKB_OP_INFINITY || hi->op == KKB_OP_INFINITY ||
           (a && b && (lo->op == KKB_OP_NEG || mpq_cmp(a, b) <= 0));
}

/* region = "_" ("{" set "}" | number_set). An interval with its ends the wrong way round is empty.
 */
static kkb_extent region(kkb_parser *p, const char *at)
{
    kkb_lexer_next(&p->lexer);
    const char *opened = p->lexer.token.begin;
    bool is_group = kkb_accept(p, KKB_TOKEN_OPEN);
    const kkb_node *domain = kkb_rule_set(p, kkb_variable(p->graph, "x", 0));
    if (is_group)
        kkb_expect_close(p, KKB_TEX_GROUP, opened);
    if (!domain || domain->op != KKB_OP_DOMAIN || domain->tag & KKB_INTEGERS)
        return (kkb_extent){0};
    const kkb_node *lo = domain->args[1];
    const kkb_node *hi = domain->args[2];
    return (kkb_extent){.lo = lo,
                        .hi = are_in_order(lo, hi) ? hi : kkb_make2_at(p, at, KKB_OP_MAX, lo, hi)};
}

/* ends = region | "_" end "^" end, in either order. Either end may name the variable. */
static kkb_extent ends(kkb_parser *p, const char *at)
{
    if (is_at_region(p))
        return region(p, at);
    const kkb_node *named = NULL;
    kkb_extent extent = {.hi = script_if(&named, p, KKB_TOKEN_CARET)};
    extent.lo = script_if(&extent.variable, p, KKB_TOKEN_UNDERSCORE);
    extent.hi = extent.hi ? extent.hi : script_if(&named, p, KKB_TOKEN_CARET);
    if (named && extent.variable && named != extent.variable)
        kkb_lexer_fail(&p->lexer, at, "the ends name two variables; name one");
    extent.variable = named ? named : extent.variable;
    return extent;
}

/* integral = ends [sum] "d" variable. The differential may also end a numerator. */
static const kkb_node *integral(kkb_parser *p, const char *at)
{
    const kkb_token *token = &p->lexer.token;
    kkb_extent extent = ends(p, at);
    const kkb_node *named = extent.variable;
    if (!extent.lo || !extent.hi)
        kkb_lexer_fail(&p->lexer, at, "an integral needs both its ends; write \\int_a^b F\\,dx");
    const kkb_token name = find_differential(p);
    kkb_bound bound = {name.name, p->lexer.bound};
    p->lexer.bound = &bound;
    kkb_lexer_repeat(&p->lexer);
    bool is_empty = token->kind == KKB_TOKEN_DIFFERENTIAL;
    const kkb_node *body = is_empty ? kkb_integer(p->graph, 1) : kkb_rule_sum(p);
    if (token->kind != KKB_TOKEN_DIFFERENTIAL)
        kkb_lexer_fail(&p->lexer, token->begin, "a differential such as dx is missing here");
    extent.variable = kkb_rule_differential(p);
    if (named && named != extent.variable)
        kkb_lexer_fail(&p->lexer, at,
                       "the ends name another variable than the differential; the innermost "
                       "integral takes the first one");
    p->lexer.bound = bound.outer;
    kkb_lexer_repeat(&p->lexer);
    if ((is_empty && kkb_starts_factor(p)) || token->kind == KKB_TOKEN_CARET ||
        token->kind == KKB_TOKEN_SUPERSCRIPT || token->kind == KKB_TOKEN_FACTORIAL)
        kkb_refuse_after_integral(p, token->begin);
    return kkb_make_binder(p, at, KKB_OP_INTEGRAL, body, extent);
}

/* differential = "d" variable */
const kkb_node *kkb_rule_differential(kkb_parser *p)
{
    const kkb_node *held = p->held_differential;
    p->held_differential = NULL;
    kkb_lexer_next(&p->lexer);
    if (held)
        return held;
    const kkb_token name = p->lexer.token;
    const kkb_node *variable = kkb_rule_variable(p);
    bool is_function = name.is_function || (name.is_command && kkb_builtin_named(name.name));
    if (is_function || (kkb_is_open(p, KKB_ROUND_BRACKET) && p->lexer.token.begin == name.end))
        kkb_lexer_fail(&p->lexer, name.begin,
                       "only a variable has a differential here; write F'(x)\\,dx, or put * before "
                       "a factor");
    return variable;
}

void kkb_refuse_after_integral(kkb_parser *p, const char *at)
{
    kkb_lexer_fail(&p->lexer, at,
                   "this belongs to the integrand or stands outside: put it before the "
                   "differential, or put the integral in brackets");
}

static void refuse_unclear_counters(kkb_parser *p, const kkb_nodes *loose, const char *at)
{
    for (size_t i = 0; i < loose->count; i++) {
        const char *name = loose->items[i]->data;
        if (kkb_looks_integer(name))
            kkb_lexer_doubt(
                &p->lexer, at,
                "%s is an integer or a real number: write %s \\in \\{a, \\dots, b\\} or "
                "%s \\in [a, b]",
                name, name, name);
    }
}

/* optimum = "_" (variable | "{" shared_domains "}") operand */
const kkb_node *kkb_rule_optimum(kkb_parser *p, kkb_op op, const char *at)
{
    const kkb_node *args[1 + KKB_MAX_DIMENSION];
    const kkb_node *variables[KKB_MAX_DIMENSION] = {0};
    kkb_nodes domains = {0};
    kkb_nodes loose = {0};
    const char *after = end_of_lone_script(&p->lexer);
    if (after && p->lexer.token.kind == KKB_TOKEN_UNDERSCORE) {
        kkb_nodes_push(&domains, lone_script(p, kkb_rule_variable, after));
    } else {
        kkb_list braces = open_subscript(p, "\\max_{x \\in [a, b]}");
        kkb_rule_shared_domains(&domains, &loose, p);
        close_script(p, braces);
    }
    refuse_unclear_counters(p, &loose, at);
    bool has_argument = op == KKB_OP_ARGMAX || op == KKB_OP_ARGMIN;
    if (domains.count > (has_argument ? 1U : KKB_MAX_DIMENSION))
        kkb_lexer_fail(&p->lexer, at, "the limit for this search is %d variable%s",
                       has_argument ? 1 : KKB_MAX_DIMENSION, has_argument ? "" : "s");
    int count = p->lexer.status == KKB_OK ? (int)domains.count : 0;
    for (int i = 0; i < count; i++) {
        args[1 + i] = domains.items[i];
        variables[i] = args[1 + i]->count ? args[1 + i]->args[0] : args[1 + i];
        if (args[1 + i]->op == KKB_OP_DOMAIN && args[1 + i]->tag == KKB_INTEGERS)
            kkb_nodes_push(&p->formula->lists, args[1 + i]);
    }
    kkb_nodes_clear(&domains);
    kkb_nodes_clear(&loose);
    args[0] = operand(p, variables, count);
    for (int i = 0; i < count && p->lexer.status == KKB_OK; i++) {
        kkb_refuse_hidden_variable(p, args[0], variables[i], at);
        kkb_refuse_indexed(p, args[0], variables[i], at);
    }
    if (count == 1)
        refuse_swallowed(p, args[0], variables[0]);
    kkb_refuse_absent_variable(p, args, 1 + count, at);
    return note(p, at, kkb_make_at(p, at, op, 0, NULL, args, 1 + count));
}

/* operator = ("\sum" | "\prod") series | "\int" integral | "\lim" limit
   | ("\sup" | "\inf" | "\arg\max" | "\arg\min") optimum */
const kkb_node *kkb_rule_operator(kkb_parser *p)
{
    const char *at = p->lexer.token.begin;
    kkb_op op = (kkb_op)p->lexer.token.value;
    kkb_lexer_next(&p->lexer);
    switch (op) {
    case KKB_OP_SUM:
    case KKB_OP_PRODUCT: return note(p, at, series(p, op, at));
    case KKB_OP_INTEGRAL: return note(p, at, integral(p, at));
    case KKB_OP_LIMIT: return note(p, at, limit(p, at));
    default: return kkb_rule_optimum(p, op, at);
    }
}
