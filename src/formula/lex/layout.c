/* Layout has no value, but it can show that two things were pasted, not one. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/lex/lexer.h"
#include "number/rational.h"

/* The last place of `mark` between the previous token and the current one, or NULL. */
static const char *in_gap(const kkb_lexer *lexer, const char *mark)
{
    for (const char *at = lexer->token.begin; at-- > lexer->previous_end;)
        if (kkb_starts_with(at, lexer->token.begin, mark))
            return at;
    return NULL;
}

static bool any_in_gap(const kkb_lexer *lexer, const char *const *marks, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (in_gap(lexer, marks[i]))
            return true;
    return false;
}

static bool is_wide_gap(const kkb_lexer *lexer)
{
    static const char *const marks[] = {"\\quad", "\\qquad", "\\hfil", "\\hspace",    "$",
                                        "\\]",    "\\)",     "\\end",  "\xE2\x80\x83"};
    return any_in_gap(lexer, marks, KKB_COUNT(marks));
}

bool kkb_follows_tex_space(const kkb_lexer *lexer)
{
    static const char *const marks[] = {"\\,",           "\\;",       "\\:",         "\\>",
                                        "\\ ",           "~",         "\\thinspace", "\\medspace",
                                        "\\thickspace",  "\\enspace", "\\enskip",    "\\space",
                                        "\\nobreakspace"};
    return any_in_gap(lexer, marks, KKB_COUNT(marks));
}

/* "(2.1)" at the very end, set off by more than a blank. */
static bool is_equation_number(const kkb_lexer *lexer)
{
    const char *at = lexer->token.begin;
    const char *end = lexer->span.end;
    if (*at != '(' ||
        (at - lexer->previous_end < 2 && !in_gap(lexer, "\t") && !in_gap(lexer, "\n")))
        return false;
    const char *after = kkb_scan_decimal(at + 1, end);
    return after > at + 1 && after < end && *after == ')' &&
           kkb_skip_spacing(after + 1, end) == end;
}

static bool is_operand(kkb_token_kind kind, kkb_token_kind bracket)
{
    return kind == KKB_TOKEN_NUMBER || kind == KKB_TOKEN_NAME || kind == KKB_TOKEN_FRACTION ||
           kind == bracket;
}

static void refuse_distant_factor(kkb_lexer *lexer)
{
    kkb_token_kind kind = lexer->token.kind;
    bool follows = is_operand(lexer->previous_kind, KKB_TOKEN_CLOSE) ||
                   lexer->previous_kind == KKB_TOKEN_SUPERSCRIPT ||
                   lexer->previous_kind == KKB_TOKEN_BAR;
    bool starts =
        is_operand(kind, KKB_TOKEN_OPEN) || kind == KKB_TOKEN_FRAC || kind == KKB_TOKEN_SQRT;
    if (follows && starts && (is_wide_gap(lexer) || is_equation_number(lexer)))
        kkb_lexer_doubt(lexer, lexer->token.begin,
                        "this stands apart, like an equation's number or a condition; remove it, "
                        "give it with --over, or put * before it");
}

/* After "a = b \\", the line "-c = d" goes on with b only if it starts right of the relation. */
static void refuse_signed_line(kkb_lexer *lexer)
{
    const kkb_token *token = &lexer->token;
    const char *line = in_gap(lexer, "\\\\");
    const char *tab = in_gap(lexer, "&");
    if (line) {
        bool is_sign = token->kind == KKB_TOKEN_PLUS || token->kind == KKB_TOKEN_MINUS;
        bool is_indented = (tab && tab > line && lexer->has_aligned_relation) || is_wide_gap(lexer);
        lexer->signed_line = is_sign && lexer->has_relation && !is_indented ? token->begin : NULL;
    }
    if (token->kind != KKB_TOKEN_RELATION || lexer->open_scripts)
        return;
    lexer->has_relation = true;
    lexer->has_aligned_relation |= tab != NULL;
    if (lexer->signed_line)
        kkb_lexer_doubt(lexer, lexer->signed_line,
                        "this line goes on with the one above, or starts another claim; join the "
                        "lines, or give one claim at a time");
}

/* A tilde that is not followed by the last number of the text was taken for a space. */
static void refuse_tilde_before_digits(kkb_lexer *lexer)
{
    const kkb_token *token = &lexer->token;
    const char *digits = token->kind == KKB_TOKEN_MINUS ? token->end : token->begin;
    const char *after = kkb_scan_decimal(digits, lexer->span.end);
    bool is_decimal =
        token->kind == KKB_TOKEN_MINUS && memchr(digits, '.', (size_t)(after - digits));
    if ((token->kind == KKB_TOKEN_NUMBER || is_decimal) && in_gap(lexer, "~") &&
        is_operand(lexer->previous_kind, KKB_TOKEN_CLOSE))
        kkb_lexer_doubt(
            lexer, in_gap(lexer, "~"),
            "in LaTeX this ~ is a space or claims digits: write \\approx, or remove it");
}

void kkb_refuse_second_statement(kkb_lexer *lexer)
{
    refuse_distant_factor(lexer);
    refuse_signed_line(lexer);
    refuse_tilde_before_digits(lexer);
}
