/* The d of dx. A text that holds an integral sign has no product that is spelled so. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/lex/lexer.h"
#include "formula/vocabulary.h"

bool kkb_has_integral_sign(kkb_span span)
{
    for (const char *at = span.begin; at < span.end; at++)
        if (kkb_match_any(at, span.end, (const char *[]){"\\int", "∫"}, 2))
            return true;
    return false;
}

static const char *match_upright(const char *at, const char *end)
{
    static const char *const spellings[] = {
        "\\mathrm{d}", "{\\rm d}",    "{\\mathrm{d}}",     "{\\mathrm d}", "\\dd",
        "\\text{d}",   "\\textrm{d}", "\\operatorname{d}", "\\textup{d}",  "ⅆ"};
    if (kkb_starts_with(at, end, "\\mathrm d"))
        return at + strlen("\\mathrm d");
    return kkb_match_any(at, end, spellings, KKB_COUNT(spellings));
}

/* One letter, Latin or Greek, or as in dxdy a letter and more differentials. */
static bool starts_variable(const char *at, const char *end)
{
    char name[KKB_MAX_NAME + 1];
    uint32_t code = 0;
    if (kkb_scan_command(name, at, end) > at)
        return kkb_greek_named(name) != NULL;
    size_t length = 0;
    for (; at + length < end && kkb_is_letter(at[length]) && length < KKB_MAX_NAME; length++)
        name[length] = at[length];
    name[length] = '\0';
    if (length)
        return *name != 'd' && (length == 1 || name[1] == 'd' || kkb_greek_named(name));
    if (at < end)
        kkb_utf8_decode(&code, at, end);
    return kkb_greek_of(code) || kkb_letter_of(code);
}

bool kkb_lex_differential(kkb_lexer *lexer)
{
    kkb_token *token = &lexer->token;
    const char *at = token->begin;
    const char *end = lexer->span.end;
    const char *after = match_upright(at, end);
    bool is_script =
        lexer->previous_kind == KKB_TOKEN_CARET || lexer->previous_kind == KKB_TOKEN_UNDERSCORE;
    if (!after && kkb_starts_with(at, end, "d") && !is_script &&
        starts_variable(kkb_skip_spacing(at + 1, end), end))
        after = at + 1;
    if (after) {
        token->kind = KKB_TOKEN_DIFFERENTIAL;
        token->end = after;
    }
    return after != NULL;
}
