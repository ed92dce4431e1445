#include "audit/read/atoms.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum { MAX_BRACKETS = 64 }; /* inside one another; deeper ones count as never closed */

bool kkb_is_among(const char *text, const char *list)
{
    size_t length = strlen(text);
    for (const char *at = list; length && (at = strstr(at, text)); at++)
        if ((at == list || at[-1] == ' ') && (!at[length] || at[length] == ' '))
            return true;
    return false;
}

bool kkb_is(const kkb_atom *at, const kkb_atom *end, const char *list)
{
    return at < end && at->kind == KKB_TEX_ATOM && kkb_is_among(at->text, list);
}

bool kkb_is_digit_at(const kkb_atom *at, const kkb_atom *end)
{
    return at < end && at->kind == KKB_TEX_ATOM && kkb_is_digit(*at->text);
}

bool kkb_is_letter_at(const kkb_atom *at, const kkb_atom *end)
{
    return at < end && at->kind == KKB_TEX_ATOM && kkb_is_letter(*at->text);
}

bool kkb_is_relation(const kkb_atom *at, const kkb_atom *end)
{
    return kkb_is(at, end,
                  KKB_SIGNS " \\in \\notin \\ni \\subset \\subseteq \\subsetneq \\supset "
                            "\\supseteq \\equiv \\sim \\simeq \\cong \\propto \\asymp \\ll \\gg "
                            "\\lesssim \\gtrsim \\lessapprox \\gtrapprox \\prec \\preceq \\succ "
                            "\\succeq \\preccurlyeq \\succcurlyeq \\to \\mapsto \\gets "
                            "\\leftarrow \\xrightarrow \\doteq \\nleq \\ngeq \\not");
}

/* The reader has balanced these. */
static int group_step(const kkb_atom *at)
{
    switch (at->kind) {
    case KKB_TEX_ATOM: return (*at->text == '{') - (*at->text == '}');
    case KKB_TEX_MATH:
    case KKB_TEX_TEXT:
    case KKB_TEX_BEGIN: return 1;
    case KKB_TEX_MATH_END:
    case KKB_TEX_TEXT_END:
    case KKB_TEX_END: return -1;
    default: return 0;
    }
}

/* Any closing bracket goes with any opening one, as in [0, 1). */
static int bracket_step(const kkb_atom *at)
{
    if (at->kind != KKB_TEX_ATOM || kkb_is_alphanumeric(*at->text))
        return 0;
    return kkb_is_among(at->text, "( [ \\{ \\lfloor \\lceil \\langle \\lvert \\lVert "
                                  "\\llbracket \\left. " KKB_VALUE_OPEN) -
           kkb_is_among(at->text, ") ] \\} \\rfloor \\rceil \\rangle \\rvert \\rVert "
                                  "\\rrbracket \\right. " KKB_VALUE_CLOSE);
}

const kkb_atom *kkb_after(const kkb_atom *at, const kkb_atom *end)
{
    if (at >= end)
        return end;
    bool is_group = group_step(at) > 0;
    int groups = is_group;
    int brackets = bracket_step(at);
    if (!is_group && brackets <= 0)
        return at + 1;
    for (const kkb_atom *p = at + 1; p < end && groups >= 0 && brackets <= MAX_BRACKETS; p++) {
        if (!groups && kkb_is(p, end, "&") && kkb_is(p + 1, end, KKB_SIGNS))
            break; /* the next step has begun */
        brackets += groups ? 0 : bracket_step(p);
        groups += group_step(p);
        if (!groups && !brackets)
            return p + 1;
    }
    return at + 1;
}

kkb_slice kkb_inside(const kkb_atom *at, const kkb_atom *end)
{
    const kkb_atom *after = kkb_after(at, end);
    return after > at + 1 ? (kkb_slice){at + 1, after - 1} : (kkb_slice){after, after};
}

const kkb_atom *kkb_find(kkb_slice run, const char *list)
{
    while (run.begin < run.end && !kkb_is(run.begin, run.end, list))
        run.begin = kkb_after(run.begin, run.end);
    return run.begin;
}

bool kkb_has(kkb_slice run, const char *list)
{
    return kkb_find(run, list) < run.end;
}

bool kkb_holds_any(kkb_slice run, const char *list)
{
    while (run.begin < run.end && !kkb_is(run.begin, run.end, list))
        run.begin++;
    return run.begin < run.end;
}

bool kkb_has_relation(kkb_slice run)
{
    while (run.begin < run.end && !kkb_is_relation(run.begin, run.end))
        run.begin = kkb_after(run.begin, run.end);
    return run.begin < run.end;
}

size_t kkb_slice_length(kkb_slice run)
{
    return run.begin < run.end ? (size_t)(run.end - run.begin) : 0;
}

bool kkb_slices_equal(kkb_slice a, kkb_slice b)
{
    if (kkb_slice_length(a) != kkb_slice_length(b))
        return false;
    for (; a.begin < a.end; a.begin++, b.begin++)
        if (a.begin->kind != b.begin->kind || strcmp(a.begin->text, b.begin->text) != 0)
            return false;
    return true;
}

void kkb_atoms_push(kkb_atoms *atoms, const kkb_atom *atom)
{
    const kkb_atom copy = *atom;
    KKB_PUSH(atoms->items, atoms->count, copy);
}

void kkb_atoms_put(kkb_atoms *atoms, const char *text, const kkb_atom *like)
{
    kkb_atoms_push(atoms,
                   &(kkb_atom){text, like->source, KKB_TEX_ATOM, like->follows_space, false});
}

void kkb_atoms_append(kkb_atoms *atoms, kkb_slice run)
{
    for (; run.begin < run.end; run.begin++)
        kkb_atoms_push(atoms, run.begin);
}

kkb_slice kkb_slice_of(const kkb_atoms *atoms)
{
    static const kkb_atom none[1] = {{.text = ""}};
    return atoms->count ? (kkb_slice){atoms->items, atoms->items + atoms->count}
                        : (kkb_slice){none, none};
}

static const char *spelling_of(const kkb_atom *at)
{
    static const char *const spellings[][2] = {{KKB_VALUE_OPEN, "("},
                                               {KKB_VALUE_CLOSE, ")"},
                                               {"\\lvert \\rvert", "|"},
                                               {"\\lVert \\rVert", "\\|"}};
    for (size_t i = 0; i < KKB_COUNT(spellings); i++)
        if (kkb_is(at, at + 1, spellings[i][0]))
            return spellings[i][1];
    return at->text;
}

static void put_atom(kkb_buffer *out, const kkb_atom *at)
{
    switch (at->kind) {
    case KKB_TEX_MATH:
    case KKB_TEX_MATH_END: kkb_put(out, "$"); break;
    case KKB_TEX_TEXT: kkb_put(out, "\\text{"); break;
    case KKB_TEX_TEXT_END: kkb_put(out, "}"); break;
    case KKB_TEX_BEGIN: kkb_put_format(out, "\\begin{%s}", at->text); break;
    case KKB_TEX_END: kkb_put_format(out, "\\end{%s}", at->text); break;
    default: kkb_put(out, spelling_of(at));
    }
}

void kkb_put_slice(kkb_buffer *out, kkb_slice run)
{
    bool follows_command = false;
    kkb_put(out, "");
    for (const kkb_atom *at = run.begin; at < run.end; at++) {
        bool is_short_script = at > run.begin && kkb_is(at - 1, at, "^ _") &&
                               kkb_is(at + 2, run.end, "}") && !kkb_is_digit_at(at + 3, run.end);
        const kkb_atom *shown = at + is_short_script;
        if ((follows_command && kkb_is_letter(*shown->text)) ||
            (at > run.begin && at->follows_space && !kkb_is(at, run.end, "{ }") &&
             !kkb_is(at - 1, at, "{")))
            kkb_put_char(out, ' ');
        put_atom(out, shown);
        follows_command = shown->kind == KKB_TEX_ATOM && *shown->text == '\\' &&
                          kkb_is_letter(spelling_of(shown)[1]);
        at += is_short_script ? 2 : 0;
    }
}
