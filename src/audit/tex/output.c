/* The tokens of the document, and the open groups that keep them balanced. */
#include <string.h>

#include "audit/tex/reader.h"
#include "base/limits.h"
#include "base/memory.h"
#include "base/text.h"

enum { MAX_FRAMES = 4 * KKB_MAX_NESTING };

static const char unbalanced[] = "its braces or environments are unbalanced";
static const char too_deep[] = "it is nested too deeply";

static void end_word(tex_reader *r)
{
    if (!r->word.length)
        return;
    r->word_start.text = kkb_tex_intern(r->out->names, r->word.data)->text;
    KKB_PUSH(r->out->tokens, r->out->count, r->word_start);
    kkb_buffer_truncate(&r->word, 0);
}

void kkb_tex_emit(tex_reader *r, tex_item at, kkb_tex_kind kind, const char *text)
{
    kkb_tex_document *out = r->out;
    end_word(r);
    if (r->is_preamble ||
        (kind == KKB_TEX_PARAGRAPH && (!out->count || out->tokens[out->count - 1].kind == kind)))
        return;
    KKB_PUSH(out->tokens, out->count,
             ((kkb_tex_token){text, at.file, at.line, kind, r->has_space}));
    r->has_space = false;
}

/* Past ASCII, the alphabets lie between the Latin-1 signs and the general punctuation. */
static bool is_in_word(const char *character)
{
    uint32_t code = 0;
    kkb_utf8_decode(&code, character, character + strlen(character));
    return kkb_is_alphanumeric(*character) ||
           (code >= 0xC0 && code < 0x2000 && code != 0xD7 && code != 0xF7);
}

void kkb_tex_emit_prose(tex_reader *r, tex_item at, const char *character)
{
    if (r->is_preamble || !is_in_word(character)) {
        kkb_tex_emit(r, at, KKB_TEX_WORD, character);
        return;
    }
    if (r->has_space)
        end_word(r);
    if (!r->word.length)
        r->word_start = (kkb_tex_token){"", at.file, at.line, KKB_TEX_WORD, r->has_space};
    kkb_put(&r->word, character);
    r->has_space = false;
}

/* For something unread, so that its neighbours are not taken to be next to each other. */
void kkb_tex_emit_gap(tex_reader *r, tex_item at)
{
    if (TOP_FRAME(r)->mode == IN_MATH)
        kkb_tex_emit(r, at, KKB_TEX_ATOM, "\\undefined");
    else if (r->formula)
        kkb_tex_emit(r, at, KKB_TEX_WORD, "?");
    else
        kkb_tex_emit(r, at, KKB_TEX_PARAGRAPH, "");
}

static void pop_to(tex_reader *r, size_t frames)
{
    if (frames >= r->frame_count)
        return;
    kkb_tex_restore(r, r->frames[frames].saved);
    r->frame_count = frames;
    if (r->formula >= frames) {
        r->formula = 0;
        r->fault = NULL;
    }
}

/* Whether an inline formula looks as if it has swallowed prose, and was closed by the $ that was
   meant to open the next. */
static bool is_overrun(const kkb_tex_token *begin, const kkb_tex_token *end)
{
    int letters = 0; /* of a word after a blank */
    for (const kkb_tex_token *t = begin + 1; t < end && letters < 3; t++) {
        bool is_letter = t->kind == KKB_TEX_ATOM && kkb_is_letter(*t->text);
        letters = !is_letter ? 0 : t->follows_space ? 1 : letters + (letters > 0);
    }
    return letters == 3 || end->follows_space || strchr("([-", *end[-1].text) ||
           strcmp(end[-1].text, "\\,") == 0;
}

/* The first such formula of the paragraph; else the one that is open. */
static size_t first_overrun(const tex_reader *r)
{
    const kkb_tex_token *tokens = r->out->tokens;
    size_t open = r->frames[r->formula].start;
    size_t begin = 0;
    for (size_t i = r->paragraph, depth = 0; i < open; i++) {
        begin = tokens[i].kind == KKB_TEX_MATH && !depth++ ? i : begin;
        if (tokens[i].kind == KKB_TEX_MATH_END && !--depth &&
            strcmp(tokens[begin].text, "$") == 0 && is_overrun(&tokens[begin], &tokens[i]))
            return begin;
    }
    return open;
}

static void drop_formula(tex_reader *r, tex_item at, const char *reason)
{
    const tex_frame *formula = &r->frames[r->formula];
    tex_item place = formula->opener;
    bool spoils = strcmp(formula->closer, "$") == 0 && r->fault != too_deep;
    if (spoils && !r->is_inside_out) {
        r->is_inside_out = true;
        r->paragraph = first_overrun(r);
        place.line = r->paragraph < formula->start ? r->out->tokens[r->paragraph].line : place.line;
        place.file = r->paragraph < formula->start ? r->out->tokens[r->paragraph].file : place.file;
    }
    kkb_tex_warn(r, place, "this formula is left out%s: %s",
                 spoils ? ", with the inline ones after it in its paragraph" : "",
                 r->fault ? r->fault : reason);
    kkb_buffer_truncate(&r->word, 0);
    r->out->count = formula->start;
    pop_to(r, r->formula);
    kkb_tex_emit(r, at, KKB_TEX_PARAGRAPH, "");
}

void kkb_tex_give_up_formula(tex_reader *r, tex_item at)
{
    if (r->formula)
        drop_formula(r, at, "it is not closed");
}

static void drop_inline_formulas(tex_reader *r)
{
    kkb_tex_token *tokens = r->out->tokens;
    size_t kept = r->paragraph, depth = 0;
    bool is_inline = false;
    for (size_t i = r->paragraph; i < r->out->count; i++) {
        if (tokens[i].kind == KKB_TEX_MATH && !depth++)
            is_inline = strcmp(tokens[i].text, "$") == 0;
        bool is_kept = !depth || !is_inline;
        depth -= tokens[i].kind == KKB_TEX_MATH_END;
        if (is_kept)
            tokens[kept++] = tokens[i];
    }
    r->out->count = kept;
    r->rewrites++;
}

void kkb_tex_end_paragraph(tex_reader *r, tex_item at)
{
    kkb_tex_give_up_formula(r, at);
    end_word(r);
    if (r->is_inside_out)
        drop_inline_formulas(r);
    r->is_inside_out = false;
    if (at.name->role == TEX_SECTION)
        kkb_tex_emit(r, at, KKB_TEX_SECTION, at.name->text);
    else if (at.name->role == TEX_PARAGRAPH)
        kkb_tex_emit(r, at, KKB_TEX_PARAGRAPH, "");
    r->paragraph = r->out->count;
}

void kkb_tex_enter(tex_reader *r, tex_item at, const char *closer, kkb_tex_kind first,
                   const char *label)
{
    if (r->frame_count >= MAX_FRAMES && (r->formula || first != KKB_TEX_MATH)) {
        r->fault = r->formula ? too_deep : NULL;
        return;
    }
    if (label)
        end_word(r);
    const tex_frame *outer = TOP_FRAME(r);
    tex_frame frame = {.opener = at,
                       .closer = kkb_tex_intern(r->out->names, closer)->text,
                       .last = first == KKB_TEX_ATOM ? first : first + 1,
                       .label = first == KKB_TEX_ATOM && label ? "}" : label,
                       .mode = first == KKB_TEX_MATH   ? IN_MATH
                               : first == KKB_TEX_TEXT ? IN_TEXT
                                                       : outer->mode,
                       .is_table = outer->is_table,
                       .start = r->out->count,
                       .saved = r->saved_count,
                       .serial = ++r->serial};
    if (first == KKB_TEX_MATH && !r->formula)
        r->formula = r->frame_count;
    KKB_PUSH(r->frames, r->frame_count, frame);
    if (label)
        kkb_tex_emit(r, at, first, label);
}

static void close_frame(tex_reader *r, tex_item at)
{
    const tex_frame *frame = TOP_FRAME(r);
    if (frame->label)
        kkb_tex_emit(r, at, frame->last, frame->label);
    if (r->formula == r->frame_count - 1) {
        if (!r->fault && !kkb_tex_tidy(r->out, frame->start))
            r->fault = too_deep;
        if (r->fault) {
            drop_formula(r, at, NULL);
            return;
        }
    }
    pop_to(r, r->frame_count - 1);
}

void kkb_tex_unwind(tex_reader *r, tex_item at, size_t frames)
{
    if (r->formula >= frames)
        kkb_tex_give_up_formula(r, at);
    if (r->formula && r->frame_count > frames && !r->fault)
        r->fault = unbalanced;
    while (r->frame_count > frames)
        close_frame(r, at);
}

/* A brace closes no environment, but it does end an inline formula that was left open in it. */
void kkb_tex_leave(tex_reader *r, tex_item at, const char *closer)
{
    closer = kkb_tex_intern(r->out->names, closer)->text;
    bool is_brace = at.name->role == TEX_CLOSE || at.name->role == TEX_END_GROUP;
    size_t i = r->frame_count - 1;
    while (i && r->frames[i].closer != closer && !(is_brace && *r->frames[i].closer == '{'))
        i--;
    if (r->frames[i].closer == closer && !(is_brace && r->fault == too_deep && i < r->formula)) {
        kkb_tex_unwind(r, at, i + 1);
        close_frame(r, at);
    } else if (r->formula && !r->fault) {
        r->fault = unbalanced;
    }
}

void kkb_tex_take_back(tex_reader *r, const tex_use *use)
{
    if (use->frames > r->frame_count || r->frames[use->frames - 1].serial != use->serial ||
        use->rewrites != r->rewrites)
        return;
    end_word(r);
    pop_to(r, use->frames);
    r->out->count = KKB_MIN(r->out->count, use->tokens);
    r->paragraph = KKB_MIN(r->paragraph, r->out->count);
    r->rewrites++;
}
