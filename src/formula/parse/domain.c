/* The grammar of domains: intervals, sets and inequalities. */
#include <string.h>

#include "formula/domain.h"
#include "formula/parse/parser.h"

static bool is_named(const kkb_parser *p, const char *name)
{
    return p->lexer.token.kind == KKB_TOKEN_NAME && strcmp(p->lexer.token.name, name) == 0;
}

/* end = ["+" | "-"] "inf" | sum */
const kkb_node *kkb_rule_end(kkb_parser *p)
{
    const kkb_lexer before = p->lexer;
    int sign = kkb_accept(p, KKB_TOKEN_MINUS) ? -1 : 1;
    kkb_accept(p, KKB_TOKEN_PLUS);
    if (!is_named(p, "inf")) {
        if (p->lexer.status == KKB_OK)
            p->lexer = before;
        return kkb_rule_sum(p);
    }
    kkb_lexer_next(&p->lexer);
    return kkb_leaf(p->graph, KKB_OP_INFINITY, sign);
}

static const kkb_node *end_on(kkb_parser *p, int side, const kkb_node *end, const char *at)
{
    if (end && end->op == KKB_OP_INFINITY && end->tag != side)
        kkb_lexer_fail(&p->lexer, at,
                       "the ends are the wrong way round; the lower one comes first");
    return end;
}

static const kkb_node *domain_end(kkb_parser *p, int side)
{
    const char *at = p->lexer.token.begin;
    return end_on(p, side, kkb_rule_end(p), at);
}

/* interval = ["integers"] ("[" | "(") end "," end ("]" | ")") */
static const kkb_node *interval(kkb_parser *p, const kkb_node *x)
{
    static const char usage[] = "x in [a, b], with ( or ) for an open end";
    const kkb_token *token = &p->lexer.token;
    int flags = is_named(p, "integers") ? KKB_INTEGERS : 0;
    if (flags)
        kkb_lexer_next(&p->lexer);
    if (kkb_is_open(p, KKB_ROUND_BRACKET))
        flags |= KKB_OPEN_LO;
    else if (!kkb_is_open(p, KKB_SQUARE_BRACKET))
        kkb_lexer_fail(&p->lexer, token->begin, "an interval is missing here; write %s", usage);
    kkb_list brackets = kkb_open_list(p);
    const kkb_node *lo = domain_end(p, -1);
    kkb_expect_comma(p, usage);
    const kkb_node *hi = domain_end(p, 1);
    bool open_hi = token->kind == KKB_TOKEN_CLOSE && token->value == KKB_ROUND_BRACKET;
    brackets.bracket = open_hi ? KKB_ROUND_BRACKET : KKB_SQUARE_BRACKET;
    kkb_close_list(p, brackets);
    if (p->lexer.status != KKB_OK)
        return NULL;
    return kkb_domain(p->graph, x, lo, hi, flags | (open_hi ? KKB_OPEN_HI : 0));
}

static const kkb_node *between(kkb_parser *p, const kkb_node *x, const kkb_node *lo,
                               const kkb_node *hi, int flags)
{
    if (p->lexer.status != KKB_OK)
        return NULL;
    return kkb_domain(p->graph, x, lo ? lo : kkb_leaf(p->graph, KKB_OP_INFINITY, -1),
                      hi ? hi : kkb_leaf(p->graph, KKB_OP_INFINITY, 1), flags);
}

static bool is_successor(const kkb_node *next, const kkb_node *node)
{
    if (!next || !node || !kkb_number_of(next) || !kkb_number_of(node))
        return false;
    mpq_t step;
    mpq_init(step);
    mpq_sub(step, kkb_number_of(next), kkb_number_of(node));
    bool is_one = mpq_cmp_ui(step, 1, 1) == 0;
    mpq_clear(step);
    return is_one;
}

static bool is_fractional(const kkb_node *end)
{
    return end->has_variable ? end->op == KKB_OP_DIV && end->args[1]->has_variable
                             : !kkb_is_integer_valued(end, &(kkb_nodes){0});
}

/* As in 0/n, ..., n/n and 2^0, ..., 2^n. */
static bool suggests_step(const kkb_node *first, const kkb_node *last)
{
    bool is_term = first->has_variable ? is_fractional(first)
                                       : first->op == KKB_OP_POW || first->op == KKB_OP_MUL;
    return is_term || (last && is_fractional(last));
}

/* dotted = ["," sum], after the dots */
static const kkb_node *dotted(kkb_parser *p, const kkb_node *x, const kkb_node *first,
                              bool shows_step, const char *at)
{
    const kkb_node *last = kkb_accept(p, KKB_TOKEN_COMMA) ? kkb_rule_sum(p) : NULL;
    if (!first || p->lexer.status != KKB_OK)
        return NULL;
    if (!shows_step && suggests_step(first, last))
        kkb_lexer_doubt(&p->lexer, at,
                        "this list may have a step other than 1; write integers [a, b], or let "
                        "the variable be the index of its members");
    if (last && first->has_variable && first->op != KKB_OP_NEG &&
        (kkb_is_integer(last, 0) || kkb_is_integer(last, 1)))
        kkb_lexer_doubt(
            &p->lexer, at,
            "this list may count down; write it from its least member, or as integers [a, b]");
    bool is_plain = !first->has_variable && kkb_is_integer_valued(first, &(kkb_nodes){0}) &&
                    !(last && last->op == KKB_OP_NEG && last->has_variable);
    return between(p, x, first, last, KKB_INTEGERS | (is_plain ? 0 : KKB_LISTED));
}

/* sequence = sum {"," successor} ["," "..." ["," sum]] */
static const kkb_node *sequence(kkb_parser *p, const kkb_node *x)
{
    const char *at = p->lexer.token.begin;
    const kkb_node *first = kkb_rule_sum(p);
    const kkb_node *last = first;
    mpq_srcptr start = first ? kkb_number_of(first) : NULL;
    bool is_valid = !start || mpz_cmp_ui(mpq_denref(start), 1) == 0;
    while (is_valid && kkb_accept(p, KKB_TOKEN_COMMA)) {
        if (kkb_accept(p, KKB_TOKEN_DOTS))
            return dotted(p, x, first, last != first, at);
        const kkb_node *next = kkb_rule_sum(p);
        is_valid = is_successor(next, last);
        last = next;
    }
    if (!is_valid || last == first)
        kkb_lexer_fail(&p->lexer, at,
                       "a domain lists consecutive integers, as in \\{0,\\dots,n\\}; "
                       "give other values as a binding, such as x=1/2,1");
    return between(p, x, first, last, KKB_INTEGERS);
}

/* number_set = ("ℝ" | "ℤ" | "ℕ") ["_{" (">" | ">=") sum "}"] | "ℕ_0" */
static const kkb_node *number_set(kkb_parser *p, const kkb_node *x)
{
    const kkb_token *token = &p->lexer.token;
    const kkb_token set = *token;
    int flags = set.value == 'R' ? 0 : KKB_INTEGERS;
    kkb_lexer_next(&p->lexer);
    if (!kkb_accept(p, KKB_TOKEN_UNDERSCORE)) {
        if (set.value == 'N')
            kkb_lexer_fail(&p->lexer, set.begin,
                           "the natural numbers start at 0 or at 1: write "
                           "integers [0, inf) or integers [1, inf)");
        return between(p, x, NULL, NULL, flags);
    }
    bool is_group = kkb_is_open(p, KKB_TEX_GROUP) && kkb_accept(p, KKB_TOKEN_OPEN);
    bool is_open = token->value == KKB_POSITIVE;
    bool is_bound =
        (is_open || token->value == KKB_NONNEGATIVE) && kkb_accept(p, KKB_TOKEN_RELATION);
    if (!is_bound && (set.value != 'N' || token->kind != KKB_TOKEN_NUMBER || *token->begin != '0'))
        kkb_lexer_fail(&p->lexer, set.begin, "this set has several meanings; write an interval");
    const kkb_node *lo = is_bound ? kkb_rule_sum(p) : kkb_rule_primary(p);
    if (is_group)
        kkb_expect_close(p, KKB_TEX_GROUP, set.begin);
    return between(p, x, lo, NULL, flags | (is_open ? KKB_OPEN_LO : 0));
}

static bool is_at_first_integers(const kkb_parser *p, const kkb_node *x)
{
    kkb_token second;
    return kkb_is_open(p, KKB_SQUARE_BRACKET) && !kkb_looks_real(x->data) &&
           kkb_peek(&p->lexer).kind == KKB_TOKEN_NAME &&
           !kkb_find_second_argument(&second, &p->lexer, p->lexer.token.begin);
}

/* set = interval | number_set | "\{" sequence "\}" | "[" sum "]", which is 1, ..., n */
const kkb_node *kkb_rule_set(kkb_parser *p, const kkb_node *x)
{
    if (p->lexer.token.kind == KKB_TOKEN_NUMBER_SET)
        return number_set(p, x);
    if (is_at_first_integers(p, x))
        return between(p, x, kkb_integer(p->graph, 1), kkb_rule_primary(p), KKB_INTEGERS);
    if (!kkb_is_open(p, KKB_CURLY_BRACKET) && !kkb_is_open(p, KKB_TEX_GROUP))
        return interval(p, x);
    kkb_list brackets = kkb_open_list(p);
    const kkb_node *domain = sequence(p, x);
    kkb_close_list(p, brackets);
    return p->lexer.status == KKB_OK ? domain : NULL;
}

/* entry = "in" set | "=" sum */
static const kkb_node *entry(kkb_parser *p, const kkb_node *x)
{
    if (!kkb_accept_equals(p)) {
        kkb_accept(p, KKB_TOKEN_IN);
        return kkb_rule_set(p, x);
    }
    const kkb_node *value = kkb_rule_sum(p);
    return between(p, x, value, value, 0);
}

/* domain = variable ["in" set | cases]. With neither, the result is the variable. */
const kkb_node *kkb_rule_domain(kkb_parser *p)
{
    const kkb_node *x = kkb_rule_variable(p);
    if (x && p->lexer.token.kind == KKB_TOKEN_CASES)
        return kkb_rule_cases(p, entry, x);
    return x && kkb_accept(p, KKB_TOKEN_IN) ? kkb_rule_set(p, x) : x;
}

static bool is_settled(const kkb_parser *p, const kkb_nodes *earlier, const kkb_node *variable)
{
    int position = kkb_nodes_find(&p->lexer.scope->variables, variable);
    return kkb_domain_of(earlier, variable) ||
           (p->lexer.open_scripts && kkb_is_declared(&p->lexer, variable->data)) ||
           (position >= 0 && (size_t)position < p->lexer.scope->valued);
}

/* The side that an inequality bounds, or -1 if that is not clear. Of two variables, it is the one
   that has no value or domain yet. */
static int bounded_side(const kkb_parser *p, const kkb_comparison *test, const kkb_nodes *earlier)
{
    bool left = test->sides[0]->op == KKB_OP_VARIABLE;
    bool right = test->sides[1]->op == KKB_OP_VARIABLE;
    if (test->count == 2)
        return right ? 1 : -1;
    if (left && right) {
        left = !is_settled(p, earlier, test->sides[0]);
        right = !is_settled(p, earlier, test->sides[1]);
    }
    return test->count == 1 && left != right ? right : -1;
}

/* inequality = comparison, as in 0 <= s < 1 or x > 0 */
static const kkb_node *inequality(kkb_parser *p, const kkb_nodes *earlier, kkb_signs before)
{
    static const char usage[] = "x in [a, b], a <= x < b or x > 0";
    const char *at = p->lexer.token.begin;
    kkb_comparison test = kkb_rule_comparison(p, kkb_rule_end, usage);
    if (p->lexer.status != KKB_OK || !test.count)
        return NULL;
    int side = bounded_side(p, &test, earlier);
    const kkb_node *ends[2] = {NULL, NULL};
    int flags = 0;
    for (int i = 0; side >= 0 && i < test.count; i++) {
        int direction = test.relations[i] & KKB_NONZERO;
        bool is_upper = (direction == KKB_NEGATIVE) == (i == side);
        if (!direction || direction == KKB_NONZERO || ends[is_upper])
            side = -1;
        ends[is_upper] = end_on(p, is_upper ? 1 : -1, test.sides[i == side ? i + 1 : i], at);
        if (!(test.relations[i] & KKB_ZERO))
            flags |= is_upper ? KKB_OPEN_HI : KKB_OPEN_LO;
    }
    kkb_signs direction = (kkb_signs)test.relations[0] & KKB_NONZERO;
    if (direction == before && test.sides[0]->op == KKB_OP_VARIABLE &&
        !is_settled(p, earlier, test.sides[0]))
        kkb_lexer_doubt(
            &p->lexer, at,
            "in a <= x, y <= b the bounds hold for both variables, or one for each: write "
            "a <= x <= b, a <= y <= b, or else x >= a, y <= b");
    p->half_bound = test.count == 1 && side == 1 ? direction : 0;
    if (side < 0)
        kkb_lexer_fail(&p->lexer, at, "this is not a domain of one variable; write %s", usage);
    return side < 0 ? NULL : between(p, test.sides[side], ends[0], ends[1], flags);
}

/* stated_domain = domain | variable "=" sequence | inequality */
const kkb_node *kkb_rule_stated_domain(kkb_parser *p, const kkb_nodes *earlier)
{
    kkb_token next = kkb_peek(&p->lexer);
    kkb_signs before = p->half_bound;
    p->half_bound = 0;
    if (p->lexer.token.kind != KKB_TOKEN_NAME)
        return inequality(p, earlier, before);
    if (next.kind == KKB_TOKEN_RELATION && next.value == KKB_ZERO) {
        const kkb_node *x = kkb_rule_variable(p);
        kkb_accept_equals(p);
        return sequence(p, x);
    }
    bool is_arithmetic = next.kind >= KKB_TOKEN_PLUS && next.kind <= KKB_TOKEN_CARET;
    return is_arithmetic || next.kind == KKB_TOKEN_RELATION ? inequality(p, earlier, before)
                                                            : kkb_rule_domain(p);
}

static bool has_inequality(const kkb_parser *p)
{
    kkb_token next = kkb_peek(&p->lexer);
    return p->lexer.token.kind != KKB_TOKEN_NAME ||
           !(next.kind == KKB_TOKEN_IN || next.kind == KKB_TOKEN_CASES ||
             (next.kind == KKB_TOKEN_RELATION && next.value == KKB_ZERO));
}

/* shared_domains = stated_domain {"," stated_domain}; in "x, y > 0" the domain is that of both */
void kkb_rule_shared_domains(kkb_nodes *out, kkb_nodes *loose, kkb_parser *p)
{
    kkb_nodes stated = {0};
    kkb_nodes variables = {0};
    size_t waiting = out->count;
    for (size_t i = 0; i < out->count; i++) {
        const kkb_node *earlier = out->items[i];
        kkb_nodes_push(&variables, earlier->count ? earlier->args[0] : earlier);
        if (earlier->count)
            kkb_nodes_push(&stated, earlier);
    }
    p->half_bound = 0;
    do {
        const kkb_token first = p->lexer.token;
        bool follows_bound = p->half_bound != 0;
        bool is_loose = has_inequality(p);
        const kkb_node *domain = kkb_rule_stated_domain(p, &stated);
        if (!domain || p->lexer.status != KKB_OK)
            break;
        const kkb_node *x = domain->count ? domain->args[0] : domain;
        if (kkb_nodes_find(&variables, x) >= 0)
            kkb_lexer_fail(&p->lexer, first.begin, "this variable is named twice; remove one");
        if (out->count >= KKB_MAX_VARIABLES)
            kkb_fail_at_limit(p, first.begin, "the number of domains is", KKB_MAX_VARIABLES);
        if (domain == x && follows_bound)
            kkb_lexer_fail(&p->lexer, first.begin,
                           "a bound is missing here; give each variable its own");
        kkb_nodes_push(&variables, x);
        kkb_nodes_push(out, domain);
        if (domain == x)
            continue;
        kkb_nodes_push(&stated, domain);
        for (waiting = strcmp(first.name, x->data) == 0 ? waiting : out->count - 1;
             waiting < out->count; waiting++) {
            const kkb_node *y = waiting + 1 < out->count ? out->items[waiting] : x;
            out->items[waiting] =
                kkb_domain(p->graph, y, domain->args[1], domain->args[2], domain->tag);
            if (is_loose)
                kkb_nodes_push(loose, y);
        }
    } while (kkb_accept(p, KKB_TOKEN_COMMA));
    kkb_nodes_clear(&stated);
    kkb_nodes_clear(&variables);
}
