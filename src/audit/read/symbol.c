#include "audit/read/symbol.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "formula/vocabulary.h"

enum { LONGEST_NAME = 48 };

bool kkb_is_plain(const kkb_atom *at, const kkb_atom *end)
{
    return kkb_is_letter_at(at, end) || (at < end && at->kind == KKB_TEX_ATOM &&
                                         *at->text == '\\' && kkb_greek_named(at->text + 1));
}

bool kkb_is_number(kkb_slice run)
{
    const kkb_atom *at = run.begin + kkb_is(run.begin, run.end, "-");
    bool has_digit = false;
    for (; kkb_is_digit_at(at, run.end) || kkb_is(at, run.end, "."); at++)
        has_digit |= kkb_is_digit_at(at, run.end);
    return has_digit && at == run.end;
}

bool kkb_is_label(const kkb_atom *at, const kkb_atom *end)
{
    if (!kkb_is(at, end, "^"))
        return kkb_is(at, end, "_ '");
    kkb_slice raised = kkb_inside(at + 1, end);
    const kkb_atom *first = raised.begin;
    if (first == raised.end || first->kind == KKB_TEX_TEXT || kkb_has(raised, ", * '"))
        return true;
    bool is_whole =
        kkb_after(first + kkb_is(first, raised.end, KKB_FONTS), raised.end) == raised.end;
    return is_whole && !kkb_is_plain(first, raised.end) && !kkb_is_digit_at(first, raised.end) &&
           !kkb_is(first, raised.end, "( \\lfloor \\lceil \\lvert " KKB_VALUE_OPEN);
}

static const kkb_atom *script_end(const kkb_atom *at, const kkb_atom *end)
{
    return kkb_is(at, end, "'") ? at + 1 : kkb_after(at + 1, end);
}

const kkb_atom *kkb_scripts_end(const kkb_atom *at, const kkb_atom *end)
{
    while (kkb_is(at, end, "^ _ '"))
        at = script_end(at, end);
    return at;
}

/* x^{(t)} and C_j^S are no powers. To take one that is for a symbol of its own loses only a proof.
 */
static bool is_upper_index(const kkb_atom *base, const kkb_atom *at, const kkb_atom *end)
{
    kkb_slice raised = kkb_inside(at + 1, end);
    bool is_bare = at == base + 1;
    if (!kkb_is(at, end, "^") || (is_bare && kkb_is(base, at, "e")))
        return false;
    if (kkb_is(raised.begin, raised.end, "(") && kkb_after(raised.begin, raised.end) == raised.end)
        return true;
    for (const kkb_atom *p = raised.begin; p < raised.end && !is_bare; p++)
        if (kkb_is_plain(p, raised.end))
            return true;
    return false;
}

const kkb_atom *kkb_symbol_end(const kkb_atom *at, const kkb_atom *end)
{
    const kkb_atom *p = at;
    if (kkb_is(at, end, KKB_FONTS " " KKB_ACCENTS) && kkb_is(at + 1, end, "{"))
        p = kkb_after(at + 1, end);
    else if (kkb_is_plain(at, end) || (at < end && at->kind == KKB_TEX_TEXT))
        p = kkb_after(at, end);
    while (p > at && (kkb_is_label(p, end) || is_upper_index(at, p, end)))
        p = script_end(p, end);
    return p;
}

bool kkb_is_symbol(kkb_slice run)
{
    return run.begin < run.end && kkb_symbol_end(run.begin, run.end) == run.end;
}

bool kkb_is_argument(kkb_slice inside)
{
    return !kkb_has(inside, "+ -") || kkb_is_number(inside) || kkb_has(inside, ", ; \\mid") ||
           kkb_has_relation(inside);
}

bool kkb_stands_in(kkb_slice run, kkb_slice symbol)
{
    size_t length = kkb_slice_length(symbol);
    for (const kkb_atom *at = run.begin;
         length && length <= kkb_slice_length((kkb_slice){at, run.end});) {
        if (kkb_slices_equal((kkb_slice){at, at + length}, symbol))
            return true;
        at = kkb_is(at, run.end, "\\mathrm \\operatorname \\mathit") ? kkb_after(at + 1, run.end)
                                                                     : at + 1;
    }
    return false;
}

static void separate(kkb_buffer *out)
{
    if (out->length && out->data[out->length - 1] != '_')
        kkb_put_char(out, '_');
}

static void put_word(kkb_buffer *out, const char *word)
{
    separate(out);
    for (; *word; word++)
        if (kkb_is_alphanumeric(*word))
            kkb_put_char(out, *word);
}

/* Spells the atom at `at`, and returns the next. */
static const kkb_atom *spell(kkb_buffer *out, const kkb_atom *at, const kkb_atom *end)
{
    static const char *const words[][2] = {
        {"*", "star"},      {"+", "plus"},      {"-", "minus"},     {"|", "abs"},
        {"/", "by"},        {"\\|", "norm"},    {"\\lvert", "abs"}, {"\\lVert", "norm"},
        {"\\rvert", "abs"}, {"\\rVert", "norm"}};
    if (kkb_is(at, end, "'")) {
        const kkb_atom *last = at;
        while (kkb_is(last + 1, end, "'"))
            last++;
        put_word(out, "prime");
        if (last > at)
            kkb_put_format(out, "%d", (int)(last - at + 1));
        return last + 1;
    }
    if (kkb_is(at, end, KKB_FONTS " " KKB_ACCENTS)) {
        for (kkb_slice inner = kkb_inside(at + 1, end); inner.begin < inner.end;)
            inner.begin = spell(out, inner.begin, inner.end);
        if (!kkb_is(at, end, KKB_UPRIGHT))
            put_word(out, at->text + (strncmp(at->text, "\\math", 5) == 0 ? 5 : 1));
        return kkb_after(at + 1, end);
    }
    for (size_t i = 0; i < KKB_COUNT(words); i++)
        if (kkb_is(at, end, words[i][0]))
            put_word(out, words[i][1]);
    if (kkb_is_plain(at, end) || kkb_is_digit_at(at, end))
        kkb_put(out, *at->text == '\\' ? kkb_greek_named(at->text + 1) : at->text);
    else if (at->kind == KKB_TEX_WORD || (at->kind == KKB_TEX_ATOM && kkb_is_letter(at->text[1]) &&
                                          !kkb_is(at, end, "\\lvert \\rvert \\lVert \\rVert")))
        put_word(out, at->text);
    else if (!kkb_is(at, end, "{ } ,") || (*at->text == ',' && kkb_is_digit_at(at + 1, end)))
        separate(out);
    return at + 1;
}

void kkb_put_name(kkb_buffer *out, kkb_slice run)
{
    kkb_buffer name = {0};
    while (run.begin < run.end && name.length < LONGEST_NAME)
        run.begin = spell(&name, run.begin, run.end);
    size_t length = name.length < LONGEST_NAME ? name.length : LONGEST_NAME;
    while (length && name.data[length - 1] == '_')
        length--;
    kkb_put(out, !length ? "u" : kkb_is_letter(*name.data) ? "" : "u_");
    kkb_put_bytes(out, kkb_buffer_text(&name), length);
    kkb_buffer_clear(&name);
}

bool kkb_is_asymptotic(kkb_slice run)
{
    for (const kkb_atom *at = run.begin; at < run.end; at++) {
        const kkb_atom *after = kkb_symbol_end(at, run.end);
        kkb_slice stem = {at, kkb_find((kkb_slice){at, after}, "_ ^")};
        if (!kkb_is(after, run.end, "( [") || after->is_factor)
            continue;
        size_t letters = 0;
        for (const kkb_atom *p = stem.begin; p < stem.end; p++)
            letters += kkb_is_plain(p, stem.end);
        kkb_buffer name = {0};
        kkb_put_name(&name, stem);
        bool is = (letters == 1 && kkb_holds_any(stem, "O o \\Omega \\Theta \\omega")) ||
                  kkb_is_among(name.data, "poly polylog negl");
        kkb_buffer_clear(&name);
        if (is)
            return true;
    }
    return false;
}
