#include "audit/read/normal.h"

#include <stdlib.h>
#include <string.h>

#include "audit/read/symbol.h"
#include "base/memory.h"
#include "base/text.h"

enum { NEIGHBOURHOOD = 500 }; /* atoms each way that tell what a symbol is; it keeps time linear */

typedef struct {
    kkb_atoms *out;
    kkb_slice formula;
} normalizer;

static void normalize(normalizer *n, kkb_slice run);

static kkb_slice around(kkb_slice whole, const kkb_atom *at)
{
    return (kkb_slice){at - KKB_MIN(at - whole.begin, NEIGHBOURHOOD),
                       at + KKB_MIN(whole.end - at, NEIGHBOURHOOD)};
}

/* Copies the group at `at` with its braces. */
static const kkb_atom *group(normalizer *n, const kkb_atom *at, const kkb_atom *end)
{
    const kkb_atom *after = kkb_after(at, end);
    if (at < end)
        kkb_atoms_push(n->out, at);
    if (after > at + 1) {
        normalize(n, kkb_inside(at, end));
        kkb_atoms_push(n->out, after - 1);
    }
    return after;
}

/* After a letter, or brackets without a digit, ^T is a transpose. */
static bool may_be_matrix(const kkb_atoms *before)
{
    kkb_slice run = kkb_slice_of(before);
    const kkb_atom *at = run.end - (run.begin < run.end);
    if (!kkb_is(at, run.end, ")"))
        return kkb_is(at, run.end, "}") || (kkb_is_letter_at(at, run.end) && *at->text != 'e');
    while (at > run.begin && run.end - at < NEIGHBOURHOOD && !kkb_is(at, run.end, "(") &&
           !kkb_is_digit_at(at, run.end))
        at--;
    return kkb_is(at, run.end, "(");
}

static const kkb_atom *scripts(normalizer *n, const kkb_atom *at, const kkb_atom *end)
{
    bool is_matrix = may_be_matrix(n->out);
    static const char *const order[] = {"_", "'", "^"};
    const kkb_atom *after = kkb_scripts_end(at, end);
    for (size_t i = 0; i < KKB_COUNT(order); i++)
        for (const kkb_atom *p = at; p < after; p = kkb_after(p, after))
            if (kkb_is(p, after, order[i])) {
                kkb_atoms_push(n->out, p);
                if (*order[i] != '\'')
                    group(n, p + 1, after);
                if (is_matrix && *order[i] == '^' && kkb_is(p + 2, after, "T") &&
                    kkb_is(p + 3, after, "}"))
                    n->out->items[n->out->count - 2].text = "\\top";
            }
    return after;
}

static bool spells(kkb_slice run, const char *list)
{
    kkb_buffer name = {0};
    kkb_put_name(&name, run);
    bool does = kkb_is_among(name.data, list);
    kkb_buffer_clear(&name);
    return does;
}

/* \stackrel{above}{relation} */
static const kkb_atom *stacked(normalizer *n, const kkb_atom *at, const kkb_atom *end)
{
    const kkb_atom *second = kkb_after(at + 1, end);
    kkb_slice above = kkb_inside(at + 1, end);
    kkb_slice below = kkb_inside(second, end);
    if (!kkb_has_relation(below)) {
        kkb_atoms_push(n->out, at);
        return group(n, group(n, at + 1, end), end);
    }
    if (kkb_has(below, "=") && spells(above, "def Def df Delta triangle vartriangle")) {
        kkb_atoms_put(n->out, "\\coloneqq", below.begin);
    } else {
        normalize(n, below);
        kkb_atoms_put(n->out, kkb_holds_any(above, "? !") ? KKB_QUESTION : KKB_REASON, at);
    }
    return kkb_after(second, end);
}

static const kkb_atom *letters_end(const kkb_atom *at, const kkb_atom *end)
{
    for (at++; kkb_is_letter_at(at, end) && !at->follows_space;)
        at++;
    return at;
}

/* Whether a letter also stands outside the runs that are spelled like `word`. */
static bool stands_apart(kkb_slice home, kkb_slice word, const kkb_atom *letter)
{
    for (const kkb_atom *at = home.begin; at < home.end;) {
        kkb_slice other = {at, kkb_is_letter_at(at, home.end) ? letters_end(at, home.end) : at + 1};
        if (!kkb_slices_equal(other, word) && kkb_holds_any(other, letter->text))
            return true;
        at = kkb_is(at, home.end, KKB_UPRIGHT) ? kkb_after(at + 1, home.end) : other.end;
    }
    return false;
}

static const char *function_spelled(kkb_slice word)
{
    static const char *const commands[] = {"\\ln",  "\\log", "\\lg",  "\\exp", "\\sin",
                                           "\\cos", "\\tan", "\\min", "\\max", "\\mod"};
    for (size_t i = 0; i < KKB_COUNT(commands) && kkb_slice_length(word) <= 3; i++)
        if (spells(word, commands[i] + 1))
            return commands[i];
    return NULL;
}

/* smx is a product where s, m and x are all met elsewhere; OPT and cost are names. */
static const kkb_atom *letters(normalizer *n, const kkb_atom *at, const kkb_atom *end)
{
    kkb_slice word = {at, letters_end(at, end)};
    size_t length = kkb_slice_length(word);
    bool is_word = false;
    bool is_prose = length > 1 && spells(word, "if in or is as of ln lg for all and");
    for (const kkb_atom *p = at; (length > 2 || is_prose) && p < word.end && !is_word; p++)
        is_word = !stands_apart(around(n->formula, at), word, p);
    if (is_word && function_spelled(word)) {
        kkb_atoms_put(n->out, function_spelled(word), at);
    } else if (is_word) {
        kkb_atoms_put(n->out, "\\mathit", at);
        kkb_atoms_put(n->out, "{", at);
        kkb_atoms_append(n->out, word);
        n->out->items[n->out->count - length].follows_space = false;
        kkb_atoms_put(n->out, "}", at);
    } else {
        kkb_atoms_append(n->out, word);
    }
    return word.end;
}

/* Whether braces after it are its arguments, as far as can be told of a command that is unknown. */
static bool takes_groups(const kkb_atom *at, const kkb_atom *end)
{
    return at->kind == KKB_TEX_ATOM && *at->text == '\\' && kkb_is_letter(at->text[1]) &&
           !kkb_is_plain(at, end) && !kkb_is_relation(at, end) &&
           !kkb_is(at, end,
                   KKB_ARITHMETIC " " KKB_FUNCTIONS " " KKB_BINDERS
                                  " \\quad \\lfloor \\rfloor \\lceil \\rceil \\lvert \\rvert "
                                  "\\lVert \\rVert \\over \\choose \\dots \\implies \\iff \\Pr");
}

static const kkb_atom *command(normalizer *n, const kkb_atom *at, const kkb_atom *end)
{
    const kkb_atom *p = at + 1;
    if (kkb_is(at, end, KKB_UPRIGHT)) {
        const char *function = function_spelled(kkb_inside(p, end));
        if (function)
            kkb_atoms_put(n->out, function, at);
        else if (kkb_slice_length(kkb_inside(p, end)) == 1 && kkb_is(p + 1, end, "e"))
            kkb_atoms_put(n->out, "e", at);
        else
            kkb_atoms_append(n->out, (kkb_slice){at, kkb_after(p, end)});
        return kkb_after(p, end);
    }
    int arity = kkb_is(at, end, "\\frac \\binom")                      ? 2
                : kkb_is(at, end, "\\sqrt " KKB_FONTS " " KKB_ACCENTS) ? 1
                                                                       : 9;
    kkb_atoms_push(n->out, at);
    if (kkb_is(at, end, "\\sqrt") && kkb_is(p, end, "["))
        p = group(n, p, end);
    for (; arity && kkb_is(p, end, "{"); arity--)
        p = group(n, p, end);
    return p;
}

/* Braces stay around a sum, where the author may have meant brackets. */
static const kkb_atom *braces(normalizer *n, const kkb_atom *at, const kkb_atom *end)
{
    kkb_slice inside = kkb_inside(at, end);
    bool is_sum = inside.begin < inside.end && !kkb_has_relation(inside) &&
                  kkb_has((kkb_slice){kkb_after(inside.begin, inside.end), inside.end}, "+ -");
    if (is_sum || kkb_has(inside, "\\over \\choose \\atop"))
        return group(n, at, end);
    normalize(n, inside);
    return kkb_after(at, end);
}

/* \left( a \right. \\ \left. + b \right) is one pair of brackets. Gives the \left., or else `at`.
 */
static const kkb_atom *reopening(const kkb_atom *at, const kkb_atom *end)
{
    const kkb_atom *p = at;
    while (kkb_is(at, end, "\\right.") &&
           kkb_is(p, end, "\\right. \\\\ & \\quad \\, " KKB_ARITHMETIC))
        p++;
    return kkb_is(p, end, "\\left.") ? p : at;
}

static const kkb_atom *next(normalizer *n, const kkb_atom *at, const kkb_atom *end)
{
    const kkb_atom *reopened = reopening(at, end);
    if (reopened > at) {
        for (; at < reopened || kkb_is(at, end, "\\left."); at++)
            if (!kkb_is(at, end, "\\right. \\left."))
                kkb_atoms_push(n->out, at);
        return at;
    }
    if (kkb_is(at, end, "\\underbrace \\overbrace \\cancel \\bcancel \\xcancel")) {
        kkb_atoms_put(n->out, KKB_REASON, at);
        const kkb_atom *after = braces(n, at + 1, end);
        return strstr(at->text, "brace") ? kkb_scripts_end(after, end) : after;
    }
    if (kkb_is(at, end, "\\stackrel \\underset"))
        return stacked(n, at, end);
    if (kkb_is(at, end, "\\Sigma \\Pi") && kkb_is(at + 1, end, "_") &&
        kkb_has_relation(kkb_inside(at + 2, end))) {
        kkb_atoms_put(n->out, at->text[1] == 'S' ? "\\sum" : "\\prod", at);
        return at + 1;
    }
    if (kkb_is(at, end, "^ _ '"))
        return scripts(n, at, end);
    if (kkb_is(at, end, "{"))
        return braces(n, at, end);
    if (kkb_is_letter_at(at, end))
        return letters(n, at, end);
    if (takes_groups(at, end))
        return command(n, at, end);
    if (at->kind == KKB_TEX_TEXT && function_spelled(kkb_inside(at, end))) {
        kkb_atoms_put(n->out, function_spelled(kkb_inside(at, end)), at);
        return kkb_after(at, end);
    }
    kkb_atoms_push(n->out, at);
    return at + 1;
}

static void normalize(normalizer *n, kkb_slice run)
{
    while (run.begin < run.end)
        run.begin = next(n, run.begin, run.end);
}

/* Where a bracket after the symbol would stand. */
static const kkb_atom *sequel_of(kkb_slice symbol, const kkb_atom *end)
{
    const kkb_atom *at = kkb_scripts_end(symbol.end, end);
    return at + kkb_is(at, end, "\\,");
}

/* No product is written as f(x) or f(x, y), but one may be as t(p')^2 or x(1/2). */
static bool shows_call(const kkb_atom *bracket, const kkb_atom *end)
{
    kkb_slice inside = kkb_inside(bracket, end);
    if (kkb_has(inside, ", ; \\mid") || kkb_has_relation(inside))
        return true;
    return (kkb_is_symbol(inside) || kkb_is_number(inside)) &&
           !kkb_is(kkb_after(bracket, end), end, "^");
}

/* As in c(1 + \epsilon), unless the letter is one for functions. */
static bool shows_factor(kkb_slice symbol, const kkb_atom *bracket, const kkb_atom *end)
{
    return kkb_is(bracket + 1, end, "1") && kkb_is(bracket + 2, end, "+ -") &&
           kkb_is_plain(symbol.begin, symbol.end) &&
           symbol.begin->text[*symbol.begin->text == '\\'] >= 'a' &&
           !kkb_is(symbol.begin, symbol.end, "f g h \\phi \\varphi \\psi \\zeta");
}

/* A symbol is a number if the formula uses it as one, and never as a function. */
static bool is_number(kkb_slice home, kkb_slice symbol)
{
    bool is_bare = false;
    for (const kkb_atom *at = home.begin; at < home.end;) {
        kkb_slice other = {at, kkb_symbol_end(at, home.end)};
        if (kkb_slices_equal(other, symbol)) {
            const kkb_atom *sequel = sequel_of(other, home.end);
            if (kkb_is(sequel, home.end, "( [") && shows_call(sequel, home.end))
                return false;
            is_bare |=
                !kkb_is(sequel, home.end, "( [ \\{") || shows_factor(symbol, sequel, home.end);
        }
        /* In \sum_f f(x + 1), the first f is no number. */
        at = other.end > at              ? other.end
             : kkb_is(at, home.end, "_") ? kkb_after(at + 1, home.end)
                                         : at + 1;
    }
    return is_bare;
}

static void mark_factors(kkb_atoms *atoms)
{
    kkb_slice whole = kkb_slice_of(atoms);
    for (const kkb_atom *at = whole.begin; at < whole.end; at++) {
        kkb_slice symbol = {at, kkb_symbol_end(at, whole.end)};
        const kkb_atom *sequel = sequel_of(symbol, whole.end);
        if (symbol.end > at && kkb_is(sequel, whole.end, "( [") &&
            !kkb_is(at, whole.end, "\\mathbb \\operatorname"))
            atoms->items[sequel - whole.begin].is_factor = is_number(around(whole, at), symbol);
    }
}

void kkb_normalize(kkb_atoms *out, const kkb_tex_token *begin, const kkb_tex_token *end)
{
    kkb_atoms given = {0};
    for (const kkb_tex_token *t = begin; t < end; t++)
        if (t->kind != KKB_TEX_COMMENT && t->kind != KKB_TEX_PARAGRAPH)
            kkb_atoms_push(&given, &(kkb_atom){t->text, t, t->kind, t->follows_space, false});
    normalize(&(normalizer){out, kkb_slice_of(&given)}, kkb_slice_of(&given));
    mark_factors(out);
    free(given.items);
}
