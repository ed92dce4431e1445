#include "formula/lex/refusal.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "number/rational.h"

void kkb_refuse_scientific(kkb_lexer *lexer, const char *at)
{
    kkb_lexer_fail(
        lexer, at,
        "this is a power of ten or a multiple of e: write, for 2e-1, either 2*10^(-1) or 2*e - 1");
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

void kkb_refuse_unequal(kkb_lexer *lexer, const char *at)
{
    kkb_lexer_fail(lexer, at, "this is 'not equal' or a factorial: write n != 1 or n! = 1");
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

void kkb_refuse_leibniz(kkb_lexer *lexer, const char *at)
{
    kkb_lexer_fail(lexer, at,
                   "this is a derivative or a fraction in d: write diff(F, x), or d/(d*x)");
}
