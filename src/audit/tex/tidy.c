/* One spelling for what prints alike, and braces around every argument, so that formulas can be
   compared token by token. vocabulary.c lists the synonyms. */
#include <stdlib.h>
#include <string.h>

#include "audit/tex/reader.h"
#include "base/limits.h"
#include "base/memory.h"

typedef struct {
    kkb_tex_document *out;
    const kkb_tex_token *at; /* a closing token comes before the end */
    int depth;
    bool is_too_deep, is_superscript;
} tidier;

static const struct {
    const char *plain, *sized[3]; /* left, middle, right */
} delimiters[] = {
    {"|", {"\\lvert", "\\mid", "\\rvert"}}, {"\\|", {"\\lVert", "\\|", "\\rVert"}},
    {".", {"\\left.", ".", "\\right."}},    {"<", {"\\langle", "<", "\\langle"}},
    {">", {"\\rangle", ">", "\\rangle"}},
};

static const char *const ligatures[][3] = {
    {":", "=", "\\coloneqq"},     {"\\colon", "=", "\\coloneqq"},
    {"=", ":", "\\eqqcolon"},     {"<", "=", "\\le"},
    {">", "=", "\\ge"},           {"\\not", "=", "\\ne"},
    {"\\not", "\\in", "\\notin"},
};

static bool is(const kkb_tex_token *token, const char *text)
{
    return token->kind == KKB_TEX_ATOM && strcmp(token->text, text) == 0;
}

static kkb_tex_form form_of(const tidier *t, const kkb_tex_token *token)
{
    return token->kind == KKB_TEX_ATOM ? kkb_tex_intern(t->out->names, token->text)->form
                                       : TEX_SYMBOL;
}

static const char *spelling_of(const tidier *t, const kkb_tex_token *token)
{
    return token->kind == KKB_TEX_ATOM ? kkb_tex_intern(t->out->names, token->text)->spelling
                                       : token->text;
}

static bool is_closing(const kkb_tex_token *token)
{
    return is(token, "}") || token->kind == KKB_TEX_MATH_END || token->kind == KKB_TEX_TEXT_END ||
           token->kind == KKB_TEX_END;
}

static bool ends_cell(const tidier *t)
{
    return is_closing(t->at) || is(t->at, "&") || strcmp(spelling_of(t, t->at), "\\\\") == 0;
}

static void put(tidier *t, kkb_tex_token token, const char *text)
{
    token.text = text;
    KKB_PUSH(t->out->tokens, t->out->count, token);
}

static void put_brace(tidier *t, const kkb_tex_token *near, const char *brace)
{
    put(t, (kkb_tex_token){.file = near->file, .line = near->line}, brace);
}

static void put_symbol(tidier *t, kkb_tex_token token, const char *text)
{
    kkb_tex_token *last = &t->out->tokens[t->out->count - 1];
    for (size_t i = 0; i < KKB_COUNT(ligatures); i++)
        if (strcmp(text, ligatures[i][1]) == 0 && is(last, ligatures[i][0])) {
            last->text = ligatures[i][2];
            return;
        }
    if (strcmp(text, ".") == 0 && is(last, ".") && is(last - 1, ".")) {
        last[-1].text = "\\dots";
        t->out->count--;
    } else {
        bool is_star = t->is_superscript && (!strcmp(text, "\\ast") || !strcmp(text, "\\star"));
        put(t, token, is_star ? "*" : text);
    }
}

static void item(tidier *t);

static void items(tidier *t)
{
    while (!is_closing(t->at) && !t->is_too_deep)
        item(t);
}

/* What is inside the next group, or else the next item. */
static void contents(tidier *t)
{
    while ((t->at->kind == KKB_TEX_COMMENT || form_of(t, t->at) == TEX_INVISIBLE) &&
           !t->is_too_deep)
        item(t);
    if (is(t->at, "{")) {
        t->at++;
        items(t);
        t->at += !t->is_too_deep;
    } else if (!ends_cell(t)) {
        item(t);
    }
}

/* Ends the group that opens at `start`, unless all it holds is one other group. */
static void close_group(tidier *t, size_t start)
{
    kkb_tex_token *tokens = t->out->tokens;
    size_t end = start + 1, count = t->out->count;
    for (int depth = 0; end < count && (depth || end == start + 1); end++)
        depth += is(&tokens[end], "{") - is(&tokens[end], "}");
    if (end == count && end > start + 2)
        memmove(tokens + start, tokens + start + 1, (--t->out->count - start) * sizeof *tokens);
    else
        put_brace(t, t->at - 1, "}");
}

static void argument(tidier *t)
{
    size_t start = t->out->count;
    put_brace(t, t->at, "{");
    contents(t);
    close_group(t, start);
}

static void group(tidier *t)
{
    size_t start = t->out->count;
    const kkb_tex_token *first = t->at + 1;
    while (form_of(t, first) == TEX_INVISIBLE)
        first++;
    if (form_of(t, first) == TEX_SWITCH) {
        contents(t);
        return;
    }
    put(t, *t->at, "{");
    contents(t);
    close_group(t, start);
    if (t->out->count == start + 2 && !is(t->at, "^") && !is(t->at, "_"))
        t->out->count = start;
}

static void primes(tidier *t, size_t start)
{
    kkb_tex_token *tokens = t->out->tokens;
    size_t count = t->out->count - start - 3;
    for (size_t i = 0; i < count; i++)
        if (!is(&tokens[start + 2 + i], "\\prime"))
            return;
    for (size_t i = 0; i < count; i++)
        tokens[start + i].text = "'";
    t->out->count = start + count;
}

static void with_arguments(tidier *t, kkb_tex_form form)
{
    size_t start = t->out->count;
    const kkb_tex_token *command = t->at++;
    bool was_superscript = t->is_superscript;
    put(t, *command, spelling_of(t, command));
    if (is(command, "\\sqrt") && is(t->at, "["))
        while (!is_closing(t->at) && !is(t->at - 1, "]") && !t->is_too_deep)
            item(t);
    t->is_superscript = is(command, "^");
    argument(t);
    if (form == TEX_BINARY)
        argument(t);
    if (t->is_superscript)
        primes(t, start);
    t->is_superscript = was_superscript;
}

static void font_switch(tidier *t)
{
    put(t, *t->at, spelling_of(t, t->at));
    size_t start = t->out->count;
    put_brace(t, t->at++, "{");
    while (!ends_cell(t) && form_of(t, t->at) != TEX_SWITCH && !t->is_too_deep)
        item(t);
    close_group(t, start);
}

static void sized(tidier *t, kkb_tex_form form)
{
    const kkb_tex_token *size = t->at++;
    bool is_braced =
        is(t->at, "{") && !is_closing(t->at + 1) && is(t->at + 2, "}") && !is(t->at + 1, "{");
    const kkb_tex_token *delimiter = t->at + is_braced;
    if (delimiter->kind != KKB_TEX_ATOM || is(delimiter, "{") || is(delimiter, "}") ||
        form_of(t, delimiter) != TEX_SYMBOL)
        return;
    const char *plain = spelling_of(t, delimiter), *text = plain;
    for (size_t i = 0; i < KKB_COUNT(delimiters) && form != TEX_SIZE; i++)
        if (strcmp(plain, delimiters[i].plain) == 0)
            text = delimiters[i].sized[form - TEX_LEFT];
    if (strcmp(text, ".") != 0)
        put(t, *size, text);
    t->at = delimiter + 1 + is_braced;
}

static void other(tidier *t)
{
    const kkb_tex_token *token = t->at++;
    if (token->kind == KKB_TEX_ATOM) {
        put_symbol(t, *token, spelling_of(t, token));
        return;
    }
    put(t, *token, token->text);
    if (token->kind == KKB_TEX_MATH || token->kind == KKB_TEX_TEXT ||
        token->kind == KKB_TEX_BEGIN) {
        items(t);
        put(t, *t->at, t->at->text);
        t->at += !t->is_too_deep;
    }
}

static void item(tidier *t)
{
    kkb_tex_form form = form_of(t, t->at);
    t->is_too_deep |= t->depth++ >= KKB_MAX_NESTING;
    if (!t->is_too_deep)
        switch (form) {
        case TEX_SYMBOL: (is(t->at, "{") ? group : other)(t); break;
        case TEX_INVISIBLE: t->at++; break;
        case TEX_TRANSPARENT:
            t->at++;
            contents(t);
            break;
        case TEX_SWITCH: font_switch(t); break;
        case TEX_UNARY:
        case TEX_BINARY: with_arguments(t, form); break;
        default: sized(t, form);
        }
    t->depth--;
}

bool kkb_tex_tidy(kkb_tex_document *out, size_t start)
{
    size_t count = out->count - start;
    kkb_tex_token *copy = kkb_allocate(count, sizeof *copy);
    memcpy(copy, out->tokens + start, count * sizeof *copy);
    out->count = start;
    tidier t = {.out = out, .at = copy};
    other(&t);
    free(copy);
    return !t.is_too_deep;
}
