/* Names. However it is written (\lambda_\mathrm{M}, λ_M, lambda_M), a name becomes one ASCII word:
   a stem, any accent as in "_tilde", "_" and the subscript, then "_prime", "_prime2" or "_star". */
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/lex/lexer.h"
#include "formula/vocabulary.h"

typedef struct {
    char text[KKB_MAX_NAME + 1];
    size_t length; /* may pass the limit; the text is cut there */
} word;

static void append(word *name, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++, name->length++)
        if (name->length < KKB_MAX_NAME)
            name->text[name->length] = text[i];
}

static bool is_font(const char *command)
{
    static const char *const fonts[] = {"mathrm", "mathit", "mathsf", "mathtt", "operatorname",
                                        "text",   "textrm", "textit", "texttt", "textup"};
    for (size_t i = 0; i < KKB_COUNT(fonts); i++)
        if (strcmp(command, fonts[i]) == 0)
            return true;
    return false;
}

static const char *skip_blanks(const char *at, const char *end)
{
    while (at < end && kkb_is_space(*at))
        at++;
    return at;
}

/* One letter or digit, Latin or Greek. Returns NULL if there is none. */
static const char *scan_letter(word *name, const char *at, const char *end)
{
    char command[KKB_MAX_NAME + 1];
    const char *after = kkb_scan_command(command, at, end);
    const char *greek = after > at ? kkb_greek_named(command) : NULL;
    uint32_t code = 0;
    if (after == at && at < end) {
        after += kkb_utf8_decode(&code, at, end);
        greek = kkb_greek_of(code);
    }
    char letter = (char)(at < end && kkb_is_digit(*at) ? *at : kkb_letter_of(code));
    if (after == at || (!greek && !letter))
        return NULL;
    append(name, greek ? greek : &letter, greek ? strlen(greek) : 1);
    return after;
}

/* A letter, or letters in braces, in any font. Returns NULL if there is anything else. */
static const char *scan_letters(word *name, const char *at, const char *end)
{
    int depth = 0;
    size_t before = name->length;
    do {
        char command[KKB_MAX_NAME + 1];
        at = skip_blanks(at, end);
        const char *after = kkb_scan_command(command, at, end);
        if (after > at && is_font(command)) {
            at = after;
        } else if (depth && at < end && (*at == '_' || kkb_starts_with(at, end, "\\_"))) {
            append(name, "_", 1);
            at += *at == '_' ? 1 : 2;
        } else if (at < end && (*at == '{' || (depth && (*at == '}' || *at == ',')))) {
            /* x_{k,m} is x_km, but x_{1,12} is not x_{11,2}. */
            append(name, "_", *at == ',' && kkb_is_digit(at[-1]));
            depth += (*at == '{') - (*at == '}');
            at++;
        } else {
            at = scan_letter(name, at, end);
        }
    } while (at && (depth || name->length == before));
    return at;
}

static const char *scan_run(word *name, const char *at, const char *end, bool (*accepts)(char))
{
    const char *after = at;
    while (after < end && accepts(*after))
        after++;
    append(name, at, (size_t)(after - at));
    return after;
}

static const char *scan_primes(int *primes, const char *at, const char *end)
{
    static const struct {
        const char *text;
        int primes;
    } marks[] = {{"'", 1},
                 {"′", 1},
                 {"’", 1},
                 {"″", 2},
                 {"^\\prime", 1},
                 {"^{\\prime}", 1},
                 {"^{\\prime\\prime}", 2}};
    for (size_t i = 0; i < KKB_COUNT(marks) && at < end && *primes < 9;) {
        if (kkb_starts_with(at, end, marks[i].text)) {
            at += strlen(marks[i].text);
            *primes += marks[i].primes;
            i = 0;
        } else {
            i++;
        }
    }
    return at;
}

static void append_primes(word *name, int primes)
{
    char count = (char)('0' + KKB_MIN(primes, 9));
    append(name, "_prime", primes ? 6 : 0);
    append(name, &count, primes > 1);
}

static const char *scan_star(bool *found, const char *at, const char *end)
{
    static const char *const marks[] = {"^*", "^{*}", "^\\ast", "^{\\ast}", "^\\star", "^{\\star}"};
    for (size_t i = 0; i < KKB_COUNT(marks) && !*found; i++) {
        *found = kkb_starts_with(at, end, marks[i]);
        at += *found ? strlen(marks[i]) : 0;
    }
    return at;
}

static const char *scan_unicode_subscript(word *name, const char *at, const char *end)
{
    enum { SUBSCRIPT_ZERO = 0x2080, SUBSCRIPT_K = 0x2096 };
    uint32_t code;
    for (bool first = true; at < end && kkb_utf8_decode(&code, at, end) == 3; first = false) {
        char c = 0;
        if (code >= SUBSCRIPT_ZERO && code < SUBSCRIPT_ZERO + 10)
            c = (char)('0' + (code - SUBSCRIPT_ZERO));
        else if (code >= SUBSCRIPT_K && code < SUBSCRIPT_K + 7)
            c = "klmnpst"[code - SUBSCRIPT_K];
        if (!c)
            break;
        append(name, "_", first);
        append(name, &c, 1);
        at += 3;
    }
    return at;
}

/* TeX takes one character after a bare "_", a calculator all of them. NULL on a bad subscript. */
static const char *scan_suffix(word *name, const char *at, const char *end, bool like_tex)
{
    int primes = 0;
    at = scan_unicode_subscript(name, scan_primes(&primes, at, end), end);
    bool is_starred = false;
    at = scan_star(&is_starred, at, end);
    if (at < end && *at == '_') {
        append(name, "_", 1);
        if (!like_tex && end - at > 1 && kkb_is_word_char(at[1]))
            at = scan_run(name, at + 1, end, kkb_is_word_char);
        else
            at = scan_letters(name, at + 1, end);
    }
    if (at)
        at = scan_star(&is_starred, scan_primes(&primes, at, end), end);
    append_primes(name, primes);
    if (is_starred)
        append(name, "_star", 5);
    return at;
}

bool kkb_is_declared(const kkb_lexer *lexer, const char *name)
{
    for (const kkb_bound *bound = lexer->bound; bound; bound = bound->outer)
        if (strcmp(bound->name, name) == 0)
            return true;
    const kkb_nodes *lists[] = {&lexer->scope->variables, &lexer->declared};
    for (size_t i = 0; i < KKB_COUNT(lists); i++)
        for (size_t j = 0; j < lists[i]->count; j++)
            if (strcmp(lists[i]->items[j]->data, name) == 0)
                return true;
    return false;
}

static bool is_known(const kkb_lexer *lexer, const char *name)
{
    int primes;
    return !lexer->scope || kkb_is_declared(lexer, name) || kkb_builtin_named(name) ||
           kkb_definitions_find(lexer->scope->definitions, name) || strcmp(name, "integers") == 0 ||
           kkb_definitions_find_primed(&primes, lexer->scope->definitions, name);
}

/* \varepsilon is epsilon, unless the user has named a varepsilon. The same goes for a plain
   varepsilon, if the user has named only an epsilon. */
static void choose_shape(const kkb_lexer *lexer, kkb_token *token)
{
    char variant[KKB_MAX_NAME + 4];
    if (kkb_starts_with(token->begin, token->end, "\\var")) {
        snprintf(variant, sizeof variant, "var%s", token->name);
        if (strlen(variant) <= KKB_MAX_NAME && is_known(lexer, variant))
            memcpy(token->name, variant, sizeof token->name);
    } else if (strncmp(token->name, "var", 3) == 0 &&
               kkb_are_one_letter(token->name, token->name + 3) && !is_known(lexer, token->name) &&
               is_known(lexer, token->name + 3)) {
        memmove(token->name, token->name + 3, sizeof token->name - 3);
    }
}

static uint64_t letter_bit(char letter)
{
    return (uint64_t)1 << ((unsigned)(letter - 'A') & 63U);
}

static bool is_variable(const kkb_lexer *lexer, char letter)
{
    return lexer->lone_letters & letter_bit(letter) || (letter == 'd' && lexer->has_integral) ||
           kkb_is_declared(lexer, (char[]){letter, 0});
}

static bool is_product(const kkb_lexer *lexer, const word *run)
{
    for (const char *c = run->text; *c; c++)
        if (!is_variable(lexer, *c))
            return false;
    return true;
}

static bool opens_list(const char *at, const char *end)
{
    at = skip_blanks(at, end);
    for (int depth = 0; at < end; at++) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (depth <= 0 || (depth == 1 && *at == ',' && at[-1] != '\\'))
            return depth > 0;
    }
    return false;
}

/* A product of variables wins over such a name, but no product takes a list. Three letters may be
   a product even if one of them is new, unless a bracket touches them. */
static bool spells_function(const kkb_lexer *lexer, const word *run, const char *after)
{
    kkb_builtin f;
    if (!kkb_yielding_named(&f, run->text) || (after < lexer->span.end && *after == '_'))
        return false;
    if (f.op != KKB_OP_FUNCTION && opens_list(after, lexer->span.end))
        return true;
    if (run->length > 3 || (after < lexer->span.end && *after == '('))
        return !is_product(lexer, run);
    const char *next = kkb_skip_spacing(after, lexer->span.end);
    if (next == lexer->span.end || strchr("=<>!+-*/),", *next))
        return false;
    int strangers = 0;
    for (const char *c = run->text; *c; c++)
        strangers += strchr(run->text, *c) == c &&
                     !(*c == 'e' ? kkb_is_declared(lexer, "e") : is_variable(lexer, *c));
    return f.op == KKB_OP_FUNCTION && strangers > 1 && !lexer->scope->prefers_variables;
}

static void refuse_unknown(kkb_lexer *lexer, const word *name)
{
    kkb_suggestion suggestion = {.typed = name->text};
    const kkb_scope *scope = lexer->scope;
    for (size_t i = 0; i < scope->variables.count; i++)
        kkb_suggest(&suggestion, scope->variables.items[i]->data);
    for (size_t i = 0; i < scope->definitions->count; i++)
        kkb_suggest(&suggestion, scope->definitions->items[i]->name);
    kkb_suggest_builtins(&suggestion);
    if (strcmp(name->text, "over") == 0)
        kkb_lexer_fail(
            lexer, lexer->token.begin,
            "over belongs in a sheet's claim; on the command line, write --over 'DOMAIN'");
    else if (suggestion.best)
        kkb_lexer_fail(lexer, lexer->token.begin, "unknown name %s; did you mean %s?", name->text,
                       suggestion.best);
    else
        kkb_lexer_fail(lexer, lexer->token.begin,
                       "unknown name %s; define it, give it a value, or see 'kkbound list'",
                       name->text);
}

static bool finish(kkb_lexer *lexer, const word *name, const char *end)
{
    kkb_token *token = &lexer->token;
    token->kind = strcmp(name->text, "in") == 0 ? KKB_TOKEN_IN : KKB_TOKEN_NAME;
    token->end = end ? end : token->begin;
    memcpy(token->name, name->text, sizeof token->name);
    if (lexer->scope)
        choose_shape(lexer, token);
    if (!end)
        kkb_lexer_fail(lexer, token->begin, "a name or subscript may hold only letters and digits");
    else if (!kkb_is_letter(name->text[0]))
        kkb_lexer_fail(lexer, token->begin,
                       "a name starts with a letter; write a number without a font");
    else if (name->length > KKB_MAX_NAME)
        kkb_lexer_fail(lexer, token->begin,
                       "a name is longer than the limit of %d characters; "
                       "shorten it",
                       KKB_MAX_NAME);
    else if (name->text[name->length - 1] == '_' || strstr(name->text, "__"))
        kkb_lexer_fail(lexer, token->begin, "a subscript is empty; fill it in or remove the _");
    return true;
}

/* The stem stands at [token start, at). A function takes no subscript: that is \log's base. */
static bool finish_stem(kkb_lexer *lexer, const word *stem, const char *at)
{
    const kkb_builtin *builtin = kkb_builtin_named(stem->text);
    word whole = *stem;
    const char *end = at ? scan_suffix(&whole, at, lexer->span.end, false) : NULL;
    if (!lexer->scope && !end && at && lexer->previous_kind == KKB_TOKEN_CARET)
        return finish(lexer, stem, at); /* \sum^n_{k=1} */
    if (!at || (end && is_known(lexer, whole.text)))
        return finish(lexer, &whole, end);
    if (builtin && builtin->op != KKB_OP_E && builtin->op != KKB_OP_PI)
        return finish(lexer, stem, at);
    whole = *stem;
    end = scan_suffix(&whole, at, lexer->span.end, lexer->is_latex);
    return finish(lexer, &whole, end);
}

static bool finish_function(kkb_lexer *lexer, const word *stem, const char *at)
{
    word whole = *stem;
    int primes = 0;
    at = scan_primes(&primes, at, lexer->span.end);
    append_primes(&whole, primes);
    return finish(lexer, &whole, at);
}

static bool finish_first_letter(kkb_lexer *lexer)
{
    word letter = {{*lexer->token.begin}, 1};
    lexer->token.is_split = true;
    return finish(lexer, &letter, lexer->token.begin + 1);
}

/* A run of ASCII letters is one name if it is known, else a product of its letters. */
static bool lex_run(kkb_lexer *lexer)
{
    const char *at = lexer->token.begin;
    const char *end = lexer->span.end;
    if (at + 1 < lexer->letters_end)
        return finish_first_letter(lexer);
    word letters = {0};
    const char *letters_end = scan_run(&letters, at, end, kkb_is_letter);
    word stem = letters;
    const char *stem_end = scan_run(&stem, letters_end, end, kkb_is_alphanumeric);
    word whole = stem;
    if (!lexer->scope || (scan_suffix(&whole, stem_end, end, false) && is_known(lexer, whole.text)))
        return finish_stem(lexer, &stem, stem_end);

    const char *greek = kkb_greek_named(letters.text);
    if (letters.length == 1 || greek)
        return lexer->is_latex ? finish_stem(lexer, &letters, letters_end)
                               : finish_stem(lexer, &stem, stem_end);
    if (kkb_builtin_named(letters.text) || strcmp(letters.text, "in") == 0)
        return finish_stem(lexer, &letters, letters_end);
    lexer->token.is_function = spells_function(lexer, &letters, letters_end);
    if (lexer->token.is_function)
        return finish_function(lexer, &letters, letters_end);
    /* The last letter may belong to a subscript, as in mk_m. */
    bool has_subscript = letters_end < end && *letters_end == '_';
    word factors = letters;
    factors.text[KKB_MIN(letters.length, KKB_MAX_NAME) - has_subscript] = '\0';
    bool is_call = letters_end < end && *letters_end == '(';
    if (!is_product(lexer, &factors) && (whole.length > 3 || (whole.length == 3 && is_call))) {
        refuse_unknown(lexer, &whole);
        return true;
    }
    lexer->letters_begin = at;
    lexer->letters_end = letters_end;
    return finish_first_letter(lexer);
}

/* The suffix that an accent adds to a name, or NULL. \overline may mean a period or a conjugate. */
static const char *accent_suffix(const char *command)
{
    static const char *const accents[][2] = {{"tilde", "_tilde"},
                                             {"widetilde", "_tilde"},
                                             {"hat", "_hat"},
                                             {"widehat", "_hat"},
                                             {"bar", "_bar"}};
    for (size_t i = 0; i < KKB_COUNT(accents); i++)
        if (strcmp(command, accents[i][0]) == 0)
            return accents[i][1];
    return NULL;
}

bool kkb_lex_name(kkb_lexer *lexer)
{
    const char *at = lexer->token.begin;
    const char *end = lexer->span.end;
    if (kkb_is_letter(*at))
        return lex_run(lexer);
    word stem = {0};
    char command[KKB_MAX_NAME + 1];
    const char *after = scan_letter(&stem, at, end);
    if (after)
        return finish_stem(lexer, &stem, after);
    after = kkb_scan_command(command, at, end);
    if (strcmp(command, "infty") == 0 || kkb_starts_with(at, end, "∞"))
        return finish(lexer, &(word){"inf", 3}, after > at ? after : at + strlen("∞"));
    const char *accent = accent_suffix(command);
    if (accent) {
        after = scan_letters(&stem, after, end);
        append(&stem, accent, strlen(accent));
        return finish_stem(lexer, &stem, after);
    }
    const kkb_builtin *builtin = kkb_builtin_named(command);
    if (after > at && is_font(command)) {
        lexer->token.is_command = true;
        lexer->token.is_operator = strcmp(command, "operatorname") == 0;
        after = scan_letters(&stem, at, end);
        return finish_stem(lexer, &stem, after);
    }
    const kkb_function *row = kkb_function_for(command);
    if (!row && (!builtin || !builtin->latex || strcmp(builtin->latex + 1, command) != 0))
        return false;
    lexer->token.is_command = true;
    lexer->token.is_function = row != NULL;
    append(&stem, row ? row->name : command, strlen(row ? row->name : command));
    return (row ? finish_function : finish)(lexer, &stem, after);
}

static bool is_followed_by_in(const char *at, const char *end)
{
    at = skip_blanks(at, end);
    at += at < end && *at == '\\';
    return kkb_starts_with(at, end, "∈") ||
           (kkb_starts_with(at, end, "in") && (end - at == 2 || !kkb_is_word_char(at[2])));
}

/* A search names its variables after its body, so they are looked for beforehand. */
void kkb_find_declarations(kkb_lexer *lexer)
{
    const char *end = lexer->span.end;
    for (const char *at = lexer->span.begin; at < end;) {
        if (!kkb_is_letter(*at)) {
            at++;
            continue;
        }
        word name = {0};
        bool is_command = at > lexer->span.begin && at[-1] == '\\';
        at = scan_run(&name, at, end, kkb_is_word_char);
        if (name.length == 1 && !is_command)
            lexer->lone_letters |= letter_bit(name.text[0]);
        if (is_followed_by_in(at, end) && lexer->declared.count < KKB_MAX_VARIABLES)
            kkb_nodes_add(&lexer->declared, kkb_variable(lexer->scope->graph, name.text, 0));
    }
}
