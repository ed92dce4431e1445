/* The stream of tokens. */
#include "formula/lex/lexer.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "number/rational.h"

static const char *const sizes[] = {
    "\\left", "\\right", "\\middle", "\\mleft", "\\mright", "\\big",  "\\bigl",  "\\bigr", "\\Big",
    "\\Bigl", "\\Bigr",  "\\bigg",   "\\biggl", "\\biggr",  "\\Bigg", "\\Biggl", "\\Biggr"};

/* Whether nothing but a sentence's punctuation is left. */
static bool is_at_end(const char *at, const char *end)
{
    if (at < end && (*at == '.' || *at == ',' || *at == ';'))
        at = kkb_skip_spacing(at + 1, end);
    const char *stop = kkb_match_prose(at, end, ".");
    stop = stop ? stop : kkb_match_prose(at, end, ",");
    return (stop ? kkb_skip_spacing(stop, end) : at) == end;
}

/* In LaTeX a tilde is a space, unless only a number follows: then it claims those digits. */
static bool is_tie(const kkb_lexer *lexer, const char *at)
{
    const char *end = lexer->span.end;
    if (!lexer->is_latex || at == end || *at != '~')
        return false;
    const char *before = kkb_span_part(lexer->span, lexer->span.begin, at).end;
    bool after_operand = before > lexer->span.begin && !strchr("=<>+-*/$(", before[-1]) &&
                         lexer->token.kind != KKB_TOKEN_RELATION &&
                         lexer->token.kind != KKB_TOKEN_TIMES;
    const char *number = kkb_skip_spacing(at + 1, end);
    number += number < end && *number == '-';
    const char *after = kkb_scan_decimal(number, end);
    bool parts_thousands =
        after_operand && kkb_is_digit(at[-1]) && strspn(at + 1, "0123456789") == 3;
    return !after_operand || parts_thousands || after == number ||
           !is_at_end(kkb_skip_spacing(after, end), end);
}

/* \left( is (, and the side that \left or \bigr names tells which way a bar faces. */
static bool lex_sized(kkb_lexer *lexer)
{
    kkb_token *token = &lexer->token;
    const char *after = kkb_match_any(token->begin, lexer->span.end, sizes, KKB_COUNT(sizes));
    if (!after)
        return false;
    if (!kkb_lex_symbol(token, kkb_skip_spacing(after, lexer->span.end), lexer->span.end)) {
        kkb_lexer_fail(lexer, token->begin, "%.*s needs a bracket after it",
                       (int)(after - token->begin), token->begin);
    } else if (token->kind == KKB_TOKEN_BAR && after[-1] != 'g') {
        token->kind = after[-1] == 'r' || after[-2] == 'h' ? KKB_TOKEN_CLOSE : KKB_TOKEN_OPEN;
        token->value = KKB_BARS;
    }
    return true;
}

static bool lex_superscript(kkb_token *token, const char *end)
{
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    const char *after_minus = kkb_match(token->begin, end, "⁻");
    const char *at = after_minus ? after_minus : token->begin;
    for (int digit = 0; digit < 10 && token->value < 100000000; digit++) {
        const char *after = kkb_match(at, end, digits[digit]);
        if (after) {
            token->kind = KKB_TOKEN_SUPERSCRIPT;
            token->value = 10 * token->value + digit;
            token->end = at = after;
            digit = -1;
        }
    }
    token->value *= after_minus ? -1 : 1;
    return token->kind == KKB_TOKEN_SUPERSCRIPT;
}

static bool lex_number(kkb_token *token, const char *end)
{
    token->end = kkb_scan_decimal(token->begin, end);
    if (token->end > token->begin)
        token->kind = KKB_TOKEN_NUMBER;
    return token->end > token->begin;
}

/* A sign that nothing follows inside its brackets, raised or not. */
static bool lex_side(kkb_token *token, const char *end)
{
    static const char *const sides[][5] = {{"^{+}", "^+", "⁺", "{+}", "+"},
                                           {"^{-}", "^-", "⁻", "{-}", "-"}};
    for (int i = 0; i < 2; i++) {
        const char *after = kkb_match_any(token->begin, end, sides[i], KKB_COUNT(sides[i]));
        const char *next = after ? kkb_skip_spacing(after, end) : end;
        if (kkb_match_any(next, end, (const char *[]){")", "}", "\\right"}, 3)) {
            *token = (kkb_token){KKB_TOKEN_SIDE, i ? -1 : 1, token->begin, .end = after};
            return true;
        }
    }
    return false;
}

static void refuse(kkb_lexer *lexer, const char *at)
{
    const char *end = lexer->span.end;
    char command[KKB_MAX_NAME + 1];
    uint32_t code;
    size_t length = kkb_utf8_decode(&code, at, end);
    const char *after = kkb_scan_command(command, at, end);
    const char *brace = memchr(at, '}', (size_t)KKB_MIN(end - at, KKB_MAX_NAME));
    if (strcmp(command, "begin") == 0 && brace)
        after = brace + 1;
    if (after > at)
        kkb_lexer_fail(lexer, at, "%.*s is not supported; 'kkbound help formulas' lists what is",
                       (int)(after - at), at);
    else if (kkb_match(at, end, "\\\\"))
        kkb_lexer_fail(lexer, at,
                       "\\\\ starts another formula; give one at a time, or put an "
                       "operator between the lines");
    else if (code == '&')
        kkb_lexer_fail(
            lexer, at,
            "& joins nothing here; for two conditions, write a < x < b or one if inside another");
    else if (!length || code < ' ')
        kkb_lexer_fail(lexer, at, "the byte 0x%02X is not text; remove it", (unsigned char)*at);
    else
        kkb_lexer_fail(lexer, at, "'%.*s' has no meaning here; remove it", (int)length, at);
}

static bool joins(const kkb_lexer *lexer, kkb_token_kind kind)
{
    bool is_operator = kind >= KKB_TOKEN_PLUS && kind <= KKB_TOKEN_DIVIDE;
    return kind == KKB_TOKEN_RELATION || kind == KKB_TOKEN_IN ||
           (lexer->is_latex && (is_operator || kind == KKB_TOKEN_COMMA));
}

/* The end of \\ or of \\[2pt], or NULL. */
static const char *match_line_break(const char *at, const char *end)
{
    static const char *const units[] = {"pt]", "mm]", "cm]", "ex]", "em]"};
    const char *after = kkb_match(at, end, "\\\\");
    const char *gap = after ? kkb_match_any(after, end, (const char *[]){"[-", "["}, 2) : NULL;
    gap = gap ? kkb_match_any(kkb_scan_decimal(gap, end), end, units, KKB_COUNT(units)) : NULL;
    return gap ? gap : after;
}

static const char *match_layout(const char *at, const char *end)
{
    return at < end && *at == '&' ? at + 1 : match_line_break(at, end);
}

/* In cases, the layout and the words carry meaning. */
static bool lex_in_cases(kkb_token *token, const char *end)
{
    const char *after = match_layout(token->begin, end);
    kkb_token_kind kind = *token->begin == '&' ? KKB_TOKEN_CELL : KKB_TOKEN_ROW;
    if (!after) {
        kind = KKB_TOKEN_OTHERWISE;
        after = kkb_match_prose(token->begin, end, "otherwise");
        after = after ? after : kkb_match_prose(token->begin, end, "else");
    }
    if (!after)
        return false;
    const char *next = kkb_skip_spacing(after, end);
    const char *word = kkb_match_prose(next, end, "if");
    word = word ? word : kkb_match_prose(next, end, "for");
    token->kind = kind;
    token->end = word ? word : after;
    return true;
}

/* A line break or an alignment mark is spacing only where the formula plainly goes on across it:
   elsewhere it parts two formulas, or & means "and". */
static const char *skip_layout(kkb_lexer *lexer, const char *at)
{
    const char *end = lexer->span.end;
    const char *after = at;
    for (const char *mark; (mark = match_layout(after, end));)
        after = kkb_skip_spacing(mark, end);
    if (after == at || after == end || lexer->token.end == lexer->span.begin)
        return after;
    kkb_token next = {0};
    kkb_lex_symbol(&next, after, end);
    if (lexer->token.kind == KKB_TOKEN_MINUS && next.kind == KKB_TOKEN_MINUS)
        kkb_lexer_fail(lexer, after,
                       "this minus repeats the one before the break, or negates; "
                       "remove it, or put it in brackets");
    return joins(lexer, lexer->token.kind) || joins(lexer, next.kind) ? after : at;
}

/* Spacing, ties, and TeX's comments at the ends of inner lines. */
static const char *skip_gap(const kkb_lexer *lexer, const char *at)
{
    const char *end = lexer->span.end;
    for (;;) {
        at = kkb_skip_spacing(at, end);
        bool is_comment = lexer->is_latex && at < end && *at == '%';
        const char *last = is_comment ? memchr(at, '\n', (size_t)(end - at)) : NULL;
        if (!last && !is_tie(lexer, at))
            return at;
        at = (last ? last : at) + 1;
    }
}

void kkb_lexer_next(kkb_lexer *lexer)
{
    kkb_token *token = &lexer->token;
    const char *end = lexer->span.end;
    const char *at = skip_gap(lexer, token->end);
    if (!lexer->open_cases)
        at = skip_gap(lexer, skip_layout(lexer, at));
    else if (at < end && *at == '.' && kkb_starts_with(kkb_skip_spacing(at + 1, end), end, "\\end"))
        at = kkb_skip_spacing(at + 1, end);
    lexer->previous_kind = token->kind;
    lexer->previous_end = token->end;
    *token = (kkb_token){.kind = KKB_TOKEN_END, .begin = at, .end = at};
    if (lexer->status != KKB_OK || is_at_end(at, end))
        return;
    if ((lexer->open_cases && lex_in_cases(token, end)) ||
        (lexer->takes_side && lex_side(token, end)) ||
        (lexer->has_integral && kkb_lex_differential(lexer)))
        return;
    if (!lex_number(token, end) && !kkb_lex_operator(token, end) && !kkb_lex_name(lexer) &&
        !kkb_lex_symbol(token, at, end) && !lex_sized(lexer) && !lex_superscript(token, end))
        refuse(lexer, at);
    if (lexer->scope && !lexer->open_cases)
        kkb_refuse_second_statement(lexer);
    lexer->open_cases += (token->kind == KKB_TOKEN_CASES) - (token->kind == KKB_TOKEN_END_CASES);
}

void kkb_lexer_repeat(kkb_lexer *lexer)
{
    const char *at = lexer->token.begin;
    if (lexer->token.kind != KKB_TOKEN_NAME)
        return;
    if (lexer->letters_begin == at)
        lexer->letters_end = at;
    lexer->token = (kkb_token){.begin = at, .end = at};
    kkb_lex_name(lexer);
}

kkb_token kkb_peek(const kkb_lexer *lexer)
{
    kkb_error ignored;
    kkb_lexer ahead = *lexer;
    ahead.error = &ignored;
    kkb_lexer_next(&ahead);
    return ahead.token;
}

kkb_lexer kkb_lexer_ahead(const kkb_lexer *lexer, const char *at, kkb_error *ignored)
{
    kkb_lexer ahead = *lexer;
    ahead.error = ignored;
    ahead.scope = NULL;
    ahead.letters_end = at;
    ahead.token = (kkb_token){.kind = KKB_TOKEN_RELATION, .begin = at, .end = at};
    kkb_lexer_next(&ahead);
    return ahead;
}

bool kkb_find_second_argument(kkb_token *out, const kkb_lexer *lexer, const char *at)
{
    kkb_error ignored;
    kkb_lexer ahead = kkb_lexer_ahead(lexer, at, &ignored);
    const kkb_token *token = &ahead.token;
    for (int depth = 0; token->kind != KKB_TOKEN_END; kkb_lexer_next(&ahead)) {
        if (token->value != KKB_BARS)
            depth += (token->kind == KKB_TOKEN_OPEN) - (token->kind == KKB_TOKEN_CLOSE);
        if (depth <= 0)
            return false;
        if (depth == 1 && token->kind == KKB_TOKEN_COMMA && ahead.open_cases == lexer->open_cases) {
            *out = kkb_peek(&ahead);
            return true;
        }
    }
    *out = *token;
    return ahead.status != KKB_OK;
}

void kkb_lexer_shorten(kkb_lexer *lexer)
{
    kkb_token *token = &lexer->token;
    if (token->kind == KKB_TOKEN_NUMBER && kkb_is_digit(*token->begin))
        token->end = token->begin + 1;
    if (token->kind == KKB_TOKEN_NAME && kkb_is_letter(*token->begin) &&
        kkb_is_letter(token->name[1])) {
        token->end = token->begin + 1;
        token->name[1] = '\0';
    }
}

/* Cuts off the lines at the end that start with # or %, as `kkbound show` prints them. */
static kkb_span without_closing_comments(kkb_span span)
{
    for (const char *line = span.end; line > span.begin; line--) {
        if (line[-1] != '\n' || line == span.end)
            continue;
        if (*line != '#' && *line != '%')
            break;
        span.end = line - 1;
    }
    return span;
}

bool kkb_is_latex(kkb_span span)
{
    for (const char *c = span.begin; c < span.end; c++)
        if (*c == '\\' || *c == '{' || *c == '$')
            return true;
    return false;
}

void kkb_lexer_init(kkb_lexer *lexer, kkb_span span, const kkb_scope *scope, kkb_error *error)
{
    span = without_closing_comments(span);
    *lexer = (kkb_lexer){.span = span,
                         .scope = scope,
                         .error = error,
                         .letters_begin = span.begin,
                         .letters_end = span.begin};
    lexer->token.end = span.begin;
    lexer->is_latex = kkb_is_latex(span);
    lexer->has_integral = kkb_has_integral_sign(span);
    if (kkb_span_length(span) > KKB_MAX_FORMULA_BYTES)
        lexer->status =
            KKB_FAIL(error, KKB_LIMIT, "a formula is longer than the limit of %d bytes; shorten it",
                     KKB_MAX_FORMULA_BYTES);
    else if (scope)
        kkb_find_declarations(lexer);
    kkb_lexer_next(lexer);
}

void kkb_lexer_seek(kkb_lexer *lexer, const char *at)
{
    if (lexer->status == KKB_LIMIT)
        return;
    lexer->status = KKB_OK;
    lexer->open_cases = 0;
    lexer->has_relation = false;
    lexer->letters_end = at;
    lexer->token = (kkb_token){.kind = KKB_TOKEN_RELATION, .begin = at, .end = at};
    kkb_lexer_next(lexer);
}

void kkb_lexer_clear(kkb_lexer *lexer)
{
    kkb_nodes_clear(&lexer->declared);
}
