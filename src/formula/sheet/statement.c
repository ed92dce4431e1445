#include "formula/sheet/statement.h"

#include <string.h>

#include "base/buffer.h"
#include "base/text.h"
#include "formula/quantifier/quantifier.h"

static const char *const keywords[KKB_CLAUSE_COUNT] = {"",       "where",     "about", "source",
                                                       "symbol", "extension", "for",   "over"};

/* Word processors curl the quotes. Returns the length of the mark at `at`, or 0. */
static size_t quote_at(const char *at)
{
    if (*at == '"')
        return 1;
    return strncmp(at, "“", 3) == 0 || strncmp(at, "”", 3) == 0 ? 3 : 0;
}

/* Past the quoted text that starts at `at`, or NULL if its line ends first. "" is one quote. */
static const char *skip_quoted(const char *at)
{
    for (at += quote_at(at); *at && *at != '\n'; at++) {
        if (at[0] == '"' && at[1] == '"')
            at++;
        else if (quote_at(at))
            return at + quote_at(at);
    }
    return NULL;
}

void kkb_blank_comments(char *text)
{
    while (*text) {
        const char *after = quote_at(text) ? skip_quoted(text) : NULL;
        if (after)
            text += after - text;
        else if (*text == '#')
            memset(text, ' ', strcspn(text, "\n"));
        else
            text++;
    }
}

kkb_status kkb_take_quoted(char **out, kkb_span *rest, kkb_error *error)
{
    const char *at = rest->begin;
    const char *after = at < rest->end && quote_at(at) ? skip_quoted(at) : NULL;
    if (!after)
        return KKB_FAIL_AT(error, *rest, at, "a text in \"quotes\", on one line, is missing here");
    const char *last = after - (after[-1] == '"' ? 1 : 3);
    kkb_buffer text = {0};
    kkb_put(&text, "");
    for (at += quote_at(at); at < last; at += 1 + (*at == '"'))
        kkb_put_char(&text, *at);
    *out = text.data;
    *rest = kkb_span_part(*rest, after, rest->end);
    return KKB_OK;
}

static bool is_word_at(const char *at, const char *end, const char *word)
{
    const char *after = at + strlen(word);
    return kkb_starts_with(at, end, word) &&
           (after == end || kkb_is_space(*after) || quote_at(after) || *after == ':');
}

/* 1 where a display of LaTeX opens, -1 where one closes, else 0. */
static int display_step(const char *at, const char *end)
{
    return (kkb_starts_with(at, end, "\\[") || kkb_starts_with(at, end, "\\begin{")) -
           (kkb_starts_with(at, end, "\\]") || kkb_starts_with(at, end, "\\end{"));
}

/* An indented line goes on with the statement; so do blank lines before one, and a display. */
static const char *end_of_statement(const char *at, const char *end)
{
    for (int displays = 0; at + 1 < end; at++) {
        const char *after = quote_at(at) ? skip_quoted(at) : NULL;
        if (after)
            at = after - 1;
        else if (kkb_starts_with(at, end, "\\\\"))
            at++;
        else if (*at == '\\')
            displays += display_step(at, end);
        else if (*at == '\n' && displays <= 0 && !kkb_is_space(at[1]) &&
                 !kkb_starts_with(at + 1, end, "\xC2\xA0"))
            return at;
    }
    return end;
}

static kkb_clause clause_at(const char *at, const char *end, bool is_claim)
{
    int first = is_claim ? KKB_CLAUSE_FOR : KKB_CLAUSE_WHERE;
    int last = is_claim ? KKB_CLAUSE_OVER : KKB_CLAUSE_EXTENSION;
    for (int clause = first; clause <= last; clause++)
        if (*at == keywords[clause][0] && is_word_at(at, end, keywords[clause]))
            return (kkb_clause)clause;
    return KKB_CLAUSE_MAIN;
}

static kkb_status split_clauses(kkb_statement *out, kkb_span whole, kkb_error *error)
{
    const char *begin = whole.begin;
    const char *end = whole.end;
    kkb_clause current = KKB_CLAUSE_MAIN;
    for (const char *at = begin; at < end;) {
        const char *after = quote_at(at) ? skip_quoted(at) : NULL;
        bool starts_word = at > begin && (kkb_is_space(at[-1]) || at[-1] == '\xA0');
        kkb_clause next = starts_word ? clause_at(at, end, out->is_claim) : KKB_CLAUSE_MAIN;
        if (next == KKB_CLAUSE_FOR && current == KKB_CLAUSE_MAIN &&
            kkb_goes_on_as_quantifier(kkb_span_part(whole, at + strlen("for"), end)))
            next = KKB_CLAUSE_MAIN;
        if (next != KKB_CLAUSE_MAIN) {
            out->clauses[current] = kkb_span_part(whole, begin, at);
            if (out->clauses[next].begin)
                return KKB_FAIL_AT(error, whole, at, "a second `%s`; join the two with a comma",
                                   keywords[next]);
            current = next;
            after = begin = at + strlen(keywords[next]);
        }
        at = after ? after : at + 1;
    }
    out->clauses[current] = kkb_span_part(whole, begin, end);
    return KKB_OK;
}

kkb_status kkb_split_claim(kkb_statement *out, kkb_span claim, kkb_error *error)
{
    *out = (kkb_statement){.is_claim = true};
    return split_clauses(out, claim, error);
}

kkb_status kkb_next_statement(kkb_statement *out, kkb_span *rest, kkb_error *error)
{
    kkb_span text = *rest;
    text.end = end_of_statement(text.begin, text.end);
    *rest = kkb_span_part(*rest, text.end, rest->end);
    *out = (kkb_statement){.is_claim = is_word_at(text.begin, text.end, "claim")};
    if (clause_at(text.begin, text.end, false) || clause_at(text.begin, text.end, true))
        return KKB_FAIL_AT(error, text, text.begin,
                           "this line belongs to the one above; indent it");
    if (out->is_claim)
        text.begin += strlen("claim");
    return split_clauses(out, text, error);
}
