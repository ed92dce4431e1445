/* Rows, columns and remarks tell where one chain ends and the next begins. Where they leave it
   open, the sides are marked uncertain, so that no accusation rests on a guess. */
#include "audit/read/layout.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "audit/read/normal.h"
#include "audit/read/symbol.h"
#include "base/memory.h"
#include "base/text.h"

#define NONE SIZE_MAX
#define CONDITIONS "if when whenever otherwise else w with"
#define CONNECTIVES                                                                                \
    CONDITIONS " and or for where since because as by from so then thus hence using i s such "     \
               "subject , . ; : ( ["

enum { MAX_COLUMNS = 8, LONGEST_WORD = 32 };

typedef struct {
    kkb_items *out;
    const char *environment;
    bool is_modular;
    size_t open;                 /* the chain that is being read */
    size_t leading[MAX_COLUMNS]; /* in each column, the chain that a later row may go on with */
    bool is_led[MAX_COLUMNS];    /* in this row */
    size_t row, open_column;
    bool has_aligned_sign;       /* a relation has stood next to a tab */
    size_t tabs;                 /* in this row */
    bool after_row, after_space; /* since the last atom; a tab is a space */
} layout;

static void read_formula(layout *l, kkb_slice run);

static bool is_word_among(const char *text, const char *list)
{
    char lower[LONGEST_WORD] = {0};
    for (size_t i = 0; i + 1 < sizeof lower && text[i]; i++)
        lower[i] = kkb_to_lower(text[i]);
    return kkb_is_among(lower, list);
}

bool kkb_is_word(const kkb_item *item, const char *list)
{
    return item->kind == KKB_TEX_WORD && is_word_among(item->text, list);
}

kkb_slice kkb_side_of(const kkb_item *chain, size_t index)
{
    return kkb_slice_of(&chain->sides[index].atoms);
}

static layout layout_of(kkb_items *out, const char *environment)
{
    layout l = {out, environment, .open = NONE};
    for (size_t i = 0; i < MAX_COLUMNS; i++)
        l.leading[i] = NONE;
    return l;
}

static void add_item(kkb_items *out, kkb_tex_kind kind, const char *text)
{
    KKB_PUSH(out->items, out->count, ((kkb_item){.kind = kind, .text = text}));
}

static void add_word(layout *l, const char *text)
{
    add_item(l->out, KKB_TEX_WORD, text);
    l->open = NONE;
}

static size_t column(const layout *l)
{
    bool has_pairs = kkb_is_among(l->environment, "align alignat flalign aligned alignedat");
    return has_pairs ? KKB_MIN(l->tabs / 2, MAX_COLUMNS - 1) : 0;
}

static kkb_side *last_side(const layout *l, size_t chain)
{
    const kkb_item *item = &l->out->items[chain];
    return &item->sides[item->count - 1];
}

static void add_side(layout *l, const kkb_atom *sign)
{
    kkb_item *chain = &l->out->items[l->open];
    KKB_PUSH(chain->sides, chain->count, ((kkb_side){.sign = *sign, .row = l->row}));
}

static void open_chain(layout *l, const kkb_atom *at)
{
    l->open = l->out->count;
    add_item(l->out, KKB_TEX_MATH, "");
    l->out->items[l->open].is_displayed = *l->environment != '$';
    l->out->items[l->open].is_modular = l->is_modular;
    add_side(l, at);
    /* Of two chains in a cell, it is not known which the next row goes on with. */
    bool is_remark = l->open && l->out->items[l->open - 1].kind == KKB_TEX_WORD &&
                     !kkb_is_word(&l->out->items[l->open - 1], ", ; : and or implies iff");
    if (!l->is_led[column(l)])
        l->leading[column(l)] = l->open;
    else if (!is_remark)
        l->leading[column(l)] = NONE;
    l->is_led[column(l)] = true;
}

/* A remark is about the last step of the row's chain, or if it stands beside the row, about all. */
static void note_reason(layout *l, bool is_beside)
{
    size_t chain = l->open;
    for (size_t i = column(l) + 1; chain == NONE && i-- > 0;)
        chain = l->leading[i];
    if (chain == NONE)
        return;
    kkb_side *side = last_side(l, chain);
    for (; !side->has_reason; side--) {
        side->has_reason = true;
        if (!is_beside || side <= l->out->items[chain].sides + 1 || side[-1].row != side->row)
            break;
    }
}

/* Whether the open chain ends with a relation or an operator. */
static bool awaits_operand(const layout *l)
{
    if (l->open == NONE)
        return false;
    kkb_slice side = kkb_slice_of(&last_side(l, l->open)->atoms);
    return side.begin == side.end || kkb_is(side.end - 1, side.end, KKB_ARITHMETIC);
}

static kkb_slice up_to(const kkb_atom *at, const kkb_atom *end, const char *list)
{
    const kkb_atom *p = at;
    while (p < end && p->kind != KKB_TEX_END && !kkb_is(p, end, list))
        p = kkb_after(p, end);
    return (kkb_slice){at, p};
}

/* Whether what starts with an operator, after a gap, goes on with the side before it. */
static bool continues(const layout *l, kkb_slice row)
{
    if (!kkb_is(row.begin, row.end, "-") || !kkb_has_relation(row))
        return true;
    return l->after_row && !kkb_has(row, "&") && l->tabs > 0 && l->has_aligned_sign;
}

/* Chooses the chain for the first atom after a gap. */
static void cross_gap(layout *l, const kkb_atom *at, const kkb_atom *end)
{
    kkb_slice row = up_to(at, end, "\\\\ , \\implies \\iff");
    bool has_moved = column(l) != l->open_column && l->leading[column(l)] != NONE;
    size_t before = l->after_row || has_moved ? l->leading[column(l)] : l->open;
    before = l->open != NONE && l->out->items[l->open].count == 1 ? l->open : before;
    if (awaits_operand(l))
        return;
    bool goes_on =
        kkb_is_relation(at, end) || (kkb_is(at, end, KKB_ARITHMETIC) && continues(l, row));
    if (goes_on && before != NONE) {
        l->open = l->leading[column(l)] = before;
        l->is_led[column(l)] = true;
        return;
    }
    bool is_one_formula = kkb_is_among(l->environment, "multline multlined");
    bool is_clear = (kkb_has_relation(row) || kkb_is(at, end, "\\vdots \\dots")) &&
                    !is_one_formula && (!kkb_is(at, end, "-") || kkb_has(row, "&"));
    size_t cut = is_clear ? NONE : l->open;
    open_chain(l, at);
    if (cut != NONE)
        last_side(l, cut)->is_uncertain = last_side(l, l->open)->is_uncertain = true;
}

/* Copies brackets with what they hold. Only an environment in them keeps its layout. */
static void append(kkb_side *side, kkb_slice run)
{
    int environments = 0;
    for (const kkb_atom *at = run.begin; at < run.end; at++) {
        environments += (at->kind == KKB_TEX_BEGIN) - (at->kind == KKB_TEX_END);
        side->has_reason |= kkb_is(at, run.end, KKB_REASON);
        if (!kkb_is(at, run.end, KKB_REASON " " KKB_QUESTION " \\, \\quad") &&
            at->kind != KKB_TEX_REFERENCE && (environments || !kkb_is(at, run.end, "& \\\\")))
            kkb_atoms_push(&side->atoms, at);
    }
}

static const kkb_atom *read_atom(layout *l, const kkb_atom *at, const kkb_atom *end)
{
    bool repeats = l->after_row && awaits_operand(l);
    if (l->after_row || l->after_space)
        cross_gap(l, at, end);
    if (l->open == NONE)
        open_chain(l, at);
    bool is_cell = l->after_space && l->tabs && strcmp(l->environment, "array") == 0 &&
                   !kkb_is(at + 1, end, "&");
    l->has_aligned_sign |=
        l->tabs && (l->after_space || kkb_is(at + 1, end, "&")) && kkb_is_relation(at, end);
    l->after_row = l->after_space = false;
    l->open_column = column(l);
    kkb_side *side = last_side(l, l->open);
    const kkb_atom *after = kkb_after(at, end);
    if (repeats && kkb_is_relation(at, end) && !side->atoms.count)
        return after; /* some write a sign on both sides of a break */
    if (kkb_is_relation(at, end)) {
        bool is_struck = kkb_is(at, end, "\\not");
        /* In a table, 5 & <2 are two entries. */
        is_cell &= l->out->items[l->open].count > 1 || kkb_is_number(kkb_slice_of(&side->atoms));
        add_side(l, at);
        last_side(l, l->open)->is_uncertain = is_cell && l->tabs > 1;
        return after + (is_struck && after < end);
    }
    if (repeats && side->atoms.count && kkb_is(at, end, KKB_ARITHMETIC)) {
        side->is_uncertain |= !kkb_is(at, end, "+ \\cdot \\times");
        if (kkb_is(at, end, side->atoms.items[side->atoms.count - 1].text))
            return after;
    }
    append(side, (kkb_slice){at, after});
    return after;
}

/* Prose between two atoms of a formula, with the inline mathematics in it. */
static void read_remark(layout *l, kkb_slice words)
{
    /* A mere "expand" names no fact. */
    for (const kkb_atom *at = words.begin; at < words.end; at++)
        if (at->kind != KKB_TEX_WORD ||
            is_word_among(at->text, CONDITIONS " for by since because as using from def definition "
                                               "assumption hypothesis induction ih"))
            note_reason(l, true);
    l->open = NONE;
    /* "= 1 if ... \\ = 0 otherwise" is no chain. */
    const kkb_atom *first =
        words.begin + (words.begin < words.end && strchr("(,", *words.begin->text));
    if (first < words.end && is_word_among(first->text, CONDITIONS " for") &&
        first->kind == KKB_TEX_WORD)
        for (size_t i = 0; i <= column(l); i++)
            if (l->leading[i] != NONE && !is_word_among(first->text, "for"))
                l->leading[i] = NONE;
    for (const kkb_atom *at = words.begin; at < words.end; at++) {
        if (at->kind == KKB_TEX_WORD)
            add_word(l, at->text);
        if (at->kind == KKB_TEX_MATH) {
            layout inner = layout_of(l->out, "$");
            read_formula(&inner, kkb_inside(at, words.end));
            at = kkb_after(at, words.end) - 1;
        }
    }
}

/* \text{OPT} and \text{number of jobs} may be operands. */
static bool is_remark(const layout *l, const kkb_atom *at, const kkb_atom *end)
{
    kkb_slice words = kkb_inside(at, end);
    const kkb_atom *after = kkb_after(at, end);
    if (words.begin == words.end || kkb_is_among(at->text, "\\tag \\intertext"))
        return true;
    if (awaits_operand(l) || kkb_is(after, end, "_ ^"))
        return false;
    if (is_word_among(words.begin->text, CONNECTIVES) &&
        (words.begin->text[1] || !kkb_is_letter(*words.begin->text) || kkb_slice_length(words) > 1))
        return true;
    bool starts = l->open == NONE || l->after_row || l->after_space;
    const kkb_atom *next = after + kkb_is(after, end, "&");
    if (starts)
        return !kkb_is_relation(next, end) && !kkb_is(next, end, "( [ \\cdot + - /");
    return kkb_slice_length(words) > 1;
}

/* (x > 0), (\text{by symmetry}) and (*), set off after a formula */
static bool is_aside(const layout *l, const kkb_atom *at, const kkb_atom *end)
{
    kkb_slice inside = kkb_inside(at, end);
    const kkb_atom *after = kkb_after(at, end);
    if (!kkb_is(at, end, "( [") || awaits_operand(l) || inside.begin == inside.end ||
        (l->open != NONE && !l->after_space) || l->after_row ||
        (after < end && after->kind != KKB_TEX_END && !kkb_is(after, end, "\\\\ . , \\, &")))
        return false;
    for (const kkb_atom *p = inside.begin; p < inside.end; p++)
        if (p->kind == KKB_TEX_TEXT || p->kind == KKB_TEX_REFERENCE)
            return true;
    return kkb_has_relation(inside) ||
           (l->open != NONE && kkb_is(inside.begin, inside.end, "* \\star"));
}

/* The comma of k = 1, ..., n and that of 1,5 stay in their side. */
static bool is_in_list(const layout *l, const kkb_atom *at, const kkb_atom *end)
{
    kkb_slice next = up_to(at + 1, end, "\\\\ , . & \\quad \\forall");
    if (l->open == NONE || next.begin == next.end)
        return false;
    if (kkb_is_digit_at(at - 1, at) && kkb_is_digit_at(at + 1, end) && !at[1].follows_space)
        return true;
    const kkb_atom *first = next.begin + kkb_is(next.begin, next.end, "\\,");
    return l->out->items[l->open].count > 1 && !kkb_has_relation(next) && first < next.end &&
           first->kind == KKB_TEX_ATOM && !kkb_is(first, next.end, "\\, (");
}

static const char *word_for(const layout *l, const kkb_atom *at, const kkb_atom *end)
{
    static const char *const words[][2] = {
        {"\\implies \\therefore", "implies"},
        {"\\iff \\Leftarrow \\Longleftarrow \\impliedby \\leftrightarrow", "iff"},
        {"\\forall", "forall"},
        {"\\exists \\nexists", "exists"},
        {"\\because", "because"},
        {"\\land", "and"},
        {"\\lor", "or"},
        {"; ", ";"},
        {": \\colon", ":"}};
    /* 2:4 and 0.\bar 3 stay whole. */
    if (l->open != NONE && kkb_is_digit_at(at - 1, at) && kkb_is(at, end, ": .") &&
        (kkb_is_digit_at(at + 1, end) || kkb_is(at + 1, end, KKB_ACCENTS)))
        return NULL;
    for (size_t i = 0; i < KKB_COUNT(words); i++)
        if (kkb_is(at, end, words[i][0]))
            return words[i][1];
    if (kkb_is(at, end, ","))
        return is_in_list(l, at, end) ? NULL : ",";
    return kkb_is(at, end, ".") && !kkb_is_digit_at(at + 1, end) ? "." : NULL;
}

static bool frames_rows(const kkb_atom *at)
{
    return (at->kind == KKB_TEX_BEGIN || at->kind == KKB_TEX_END) &&
           kkb_is_among(at->text, "aligned alignedat split gathered multlined array");
}

/* Takes the atom if it only lays the formula out. */
static bool read_gap(layout *l, const kkb_atom *at, const kkb_atom *end)
{
    bool is_frame = frames_rows(at);
    if (is_frame && at->kind == KKB_TEX_BEGIN)
        l->environment = at->text;
    if (is_frame || kkb_is(at, end, "\\\\")) {
        l->after_row = true;
        l->row++;
        l->tabs = 0;
        memset(l->is_led, 0, sizeof l->is_led);
    } else if (kkb_is(at, end, "& \\quad")) {
        l->tabs += *at->text == '&';
        l->after_space = true;
    } else if (kkb_is(at, end, "\\,")) {
        /* Between digits, it parts thousands or two formulas. */
        l->after_space |= kkb_is(at + 1, end, "\\,") ||
                          (l->open != NONE && kkb_is_digit_at(at - 1, at) &&
                           kkb_is_digit_at(at + 1, end) && !kkb_is_digit_at(at + 3, end));
    } else if (at->kind == KKB_TEX_REFERENCE || kkb_is(at, end, KKB_REASON)) {
        note_reason(l, at->kind == KKB_TEX_REFERENCE);
    } else if (kkb_is(at, end, KKB_QUESTION)) {
        if (l->open != NONE)
            last_side(l, l->open)->is_question = true;
    } else {
        return false;
    }
    return true;
}

static void read_formula(layout *l, kkb_slice run)
{
    const kkb_atom *end = run.end;
    l->is_modular |= kkb_holds_any(run, "\\pmod \\mod \\pod");
    for (const kkb_atom *at = run.begin; at < end;) {
        const char *word = word_for(l, at, end);
        if (word) {
            if (strcmp(word, "forall") == 0)
                note_reason(l, true);
            add_word(l, word);
            at++;
        } else if (read_gap(l, at, end)) {
            at++;
        } else if (at->kind == KKB_TEX_TEXT && is_remark(l, at, end)) {
            read_remark(l, kkb_inside(at, end));
            at = kkb_after(at, end);
        } else if (is_aside(l, at, end)) {
            layout inner = layout_of(l->out, "$");
            note_reason(l, true);
            add_word(l, "(");
            read_formula(&inner, kkb_inside(at, end));
            add_word(l, ")");
            at = kkb_after(at, end);
        } else {
            at = read_atom(l, at, end);
        }
    }
}

/* Gives the token that closes the formula. */
static const kkb_tex_token *add_formula(kkb_items *out, const kkb_tex_token *begin,
                                        const kkb_tex_token *limit)
{
    const kkb_tex_token *end = begin + 1;
    for (int depth = 1; end < limit; end++) {
        depth += (end->kind == KKB_TEX_MATH) - (end->kind == KKB_TEX_MATH_END);
        if (!depth)
            break;
    }
    kkb_atoms atoms = {0};
    layout l = layout_of(out, begin->text);
    kkb_normalize(&atoms, begin + 1, end);
    size_t first = out->count;
    read_formula(&l, kkb_slice_of(&atoms));
    if (first < out->count)
        out->items[first].is_attached = !begin->follows_space;
    free(atoms.items);
    return end;
}

void kkb_lay_out(kkb_items *out, const kkb_tex_document *document)
{
    for (size_t i = 0; i < document->count; i++) {
        const kkb_tex_token *t = &document->tokens[i];
        if (t->kind == KKB_TEX_MATH)
            i += (size_t)(add_formula(out, t, document->tokens + document->count) - t);
        else if (t->kind != KKB_TEX_COMMENT)
            add_item(out, t->kind, t->text);
    }
}

void kkb_items_clear(kkb_items *items)
{
    for (size_t i = 0; i < items->count; i++) {
        for (size_t j = 0; j < items->items[i].count; j++)
            free(items->items[i].sides[j].atoms.items);
        free(items->items[i].sides);
    }
    free(items->items);
}
