/* Spellings of numbers and arguments that have a second plausible reading. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/parse/parser.h"
#include "number/rational.h"

void kkb_refuse_scientific(kkb_lexer *lexer, const char *at)
{
    kkb_lexer_fail(
        lexer, at,
        "this is a power of ten or a multiple of e: write, for 2e-1, either 2*10^(-1) or 2*e - 1");
}

void kkb_note_signed_exponent(kkb_parser *p)
{
    const kkb_token *number = &p->lexer.token;
    for (const char *c = number->begin; c < number->end; c++) {
        if (*c != '-' && *c != '+')
            continue;
        const char letter[] = {c[-1], '\0'};
        if (c[-1] == 'e')
            p->scientific = number->begin;
        if (kkb_is_declared(&p->lexer, letter) ||
            kkb_definitions_find(p->lexer.scope->definitions, letter))
            kkb_refuse_scientific(&p->lexer, number->begin);
    }
}

void kkb_refuse_foreign_number(kkb_lexer *lexer)
{
    const char *at = lexer->token.begin;
    const char *after = lexer->token.end;
    const char *end = lexer->span.end;
    if (at - lexer->span.begin > 1 && at[-1] == ',' && kkb_is_digit(at[-2]) && *at == '0' &&
        after - at > 1 && kkb_is_digit(at[1]))
        kkb_lexer_fail(lexer, at - 1,
                       "this comma stands inside a number or between two: write 1024 or 1.024 for "
                       "one, and 1, 24 for two");
    if (kkb_starts_with(after, end, "{,}"))
        kkb_lexer_fail(lexer, after,
                       "this is a decimal comma or a separator of thousands: write 12.3 with a "
                       "point, and 12300 without a separator");
    if (after < end && kkb_to_lower(*after) == 'e' &&
        (kkb_starts_with(after + 1, end, "−") || kkb_starts_with(after + 1, end, "–")) &&
        kkb_scan_decimal(after + 4, end) > after + 4)
        kkb_refuse_scientific(lexer, at);
    if (!lexer->is_latex && kkb_starts_with(at, end, "10−") &&
        kkb_scan_decimal(at + 5, end) > at + 5)
        kkb_lexer_fail(lexer, at,
                       "copying may have flattened an exponent here: write, for 10−3, "
                       "either 10^(-3) or 10 − 3");
}

void kkb_refuse_dots(kkb_lexer *lexer, const char *at)
{
    kkb_lexer_fail(lexer, at,
                   "these dots continue no pattern that is beyond doubt; write sum(F, k=a..b) or "
                   "product(F, k=a..b), or claim digits as A = 1.207...");
}

bool kkb_refuse_stray(kkb_lexer *lexer)
{
    static const char *const advice[] = {
        [KKB_TOKEN_PERCENT] = "a percent sign stands right after a number, and before no factor",
        [KKB_TOKEN_OVER] = "this needs braces around both its parts, as in {a \\over b}",
        [KKB_TOKEN_DIFFERENTIAL] = "this differential ends no integral; for a product, write d*x",
        [KKB_TOKEN_RANGE] =
            "a range has no place here; write sum(F, k=a..b), or give it as a value",
        [KKB_TOKEN_ARROW] = "an arrow has no place here; write limit(F, x -> a)"};
    kkb_token_kind kind = lexer->token.kind;
    if (kind >= KKB_COUNT(advice) || !advice[kind])
        return false;
    kkb_lexer_fail(lexer, lexer->token.begin, "%s", advice[kind]);
    return true;
}

void kkb_refuse_factorial(kkb_lexer *lexer)
{
    const kkb_token *token = &lexer->token;
    if (token->kind != KKB_TOKEN_RELATION || *token->begin != '!' ||
        token->begin != lexer->previous_end)
        return;
    if (lexer->is_latex || (token->end < lexer->span.end && kkb_is_space(*token->end)))
        kkb_lexer_fail(lexer, token->begin,
                       "this is 'not equal' or a factorial: write n != 1 or n! = 1");
}

void kkb_refuse_upper_index(kkb_lexer *lexer, bool is_function)
{
    const char *at = lexer->token.begin;
    const char *inside = kkb_match(at, lexer->span.end, "{(");
    while (inside && inside < lexer->span.end && !is_function &&
           (kkb_is_alphanumeric(*inside) || *inside == '\\'))
        inside++;
    if (inside && (is_function || kkb_starts_with(inside, lexer->span.end, ")}")))
        kkb_lexer_doubt(lexer, at,
                        "this is a power, an index or a derivative: leave out the brackets for a "
                        "power, or write a subscript or diff(F, x)");
}

void kkb_refuse_cut_number(kkb_parser *p)
{
    const kkb_token *token = &p->lexer.token;
    if (token->kind == KKB_TOKEN_NUMBER && token->begin == p->lexer.previous_end &&
        kkb_is_digit(token->begin[-1]))
        kkb_lexer_fail(&p->lexer, token->begin - 1,
                       "TeX takes only the first digit as the argument: write {%.*s} for the whole "
                       "number, or {%c} \\cdot %.*s",
                       (int)KKB_MIN(token->end - token->begin + 1, 40), token->begin - 1,
                       token->begin[-1], (int)KKB_MIN(token->end - token->begin, 40), token->begin);
}

void kkb_refuse_empty_group(kkb_lexer *lexer)
{
    for (const char *at = lexer->previous_end; at < lexer->token.begin; at++)
        if (kkb_starts_with(at, lexer->token.begin, "{}"))
            kkb_lexer_fail(lexer, at, "this argument is empty; fill it in or remove the braces");
}

bool kkb_may_continue_number(const kkb_lexer *lexer)
{
    const kkb_token *token = &lexer->token;
    if (token->kind != KKB_TOKEN_NUMBER)
        return false;
    bool touches = token->begin == lexer->previous_end;
    size_t digits = strspn(token->begin, "0123456789");
    return digits == 0 || (kkb_is_digit(lexer->previous_end[-1]) &&
                           (touches || digits == 3 || (digits > 1 && *token->begin == '0')));
}

static bool starts_with_d(const kkb_node *node)
{
    while (node->op == KKB_OP_MUL || node->op == KKB_OP_POW)
        node = node->args[0];
    return node->op == KKB_OP_VARIABLE && strcmp(node->data, "d") == 0;
}

void kkb_refuse_leibniz(kkb_lexer *lexer, const char *at)
{
    kkb_lexer_fail(lexer, at,
                   "this is a derivative or a fraction in d: write diff(F, x), or d/(d*x)");
}

void kkb_refuse_differentials(kkb_parser *p, const kkb_node *above, const kkb_node *below,
                              const char *at)
{
    if (above && below && below->op == KKB_OP_MUL && starts_with_d(above) && starts_with_d(below) &&
        !kkb_is_declared(&p->lexer, "d"))
        kkb_refuse_leibniz(&p->lexer, at);
}

/* Whether `used` may have been meant for a variable that the body lacks. An index has its own
   refusal. */
static bool may_stand_for(const kkb_parser *p, const kkb_node *used, const kkb_node *absent,
                          bool is_constant)
{
    if (kkb_equal_ignoring_case(used->data, absent->data) ||
        kkb_are_one_letter(used->data, absent->data))
        return !kkb_is_declared(&p->lexer, absent->data);
    return p->is_claim && is_constant && !kkb_is_declared(&p->lexer, used->data) &&
           !kkb_is_indexed_by(used, absent);
}

void kkb_refuse_absent_variable(kkb_parser *p, const kkb_node *const *args, int count,
                                const char *at)
{
    if (p->lexer.status != KKB_OK)
        return;
    kkb_nodes used = {0};
    kkb_nodes absent = {0};
    kkb_free_variables(&used, args[0]);
    for (int i = 1; i < count; i++) {
        const kkb_node *x = args[i]->count ? args[i]->args[0] : args[i];
        if (kkb_nodes_find(&used, x) < 0)
            kkb_nodes_push(&absent, x);
    }
    for (size_t i = 0; i < absent.count; i++)
        for (size_t j = 0; j < used.count; j++)
            if (may_stand_for(p, used.items[j], absent.items[i], absent.count + 1 == (size_t)count))
                kkb_lexer_doubt(&p->lexer, at,
                                "this formula holds %s but not %s; check the spelling, or write "
                                "out the arguments",
                                (const char *)used.items[j]->data,
                                (const char *)absent.items[i]->data);
    kkb_nodes_clear(&absent);
    kkb_nodes_clear(&used);
}

void kkb_refuse_hidden_variable(kkb_parser *p, const kkb_node *body, const kkb_node *variable,
                                const char *at)
{
    if (p->lexer.status != KKB_OK)
        return;
    if (variable == p->local_name)
        kkb_lexer_doubt(
            &p->lexer, at,
            "%s gets a value after `where`; give the variable another name, or bind it as in x=3",
            (const char *)variable->data);
    kkb_nodes parts = {0};
    kkb_subformulas(&parts, &body, 1);
    for (size_t i = 0; i < parts.count; i++) {
        const kkb_node *part = parts.items[i];
        const char *name = part->op == KKB_OP_E ? "e" : part->op == KKB_OP_PI ? "pi" : "";
        if (part->op == KKB_OP_CALL)
            name = ((const kkb_definition *)part->data)->name;
        if (strcmp(name, variable->data) == 0)
            kkb_lexer_fail(&p->lexer, at,
                           "%s already has a value in this formula; give the variable another name",
                           name);
    }
    kkb_nodes_clear(&parts);
}
