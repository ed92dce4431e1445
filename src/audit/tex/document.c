/* The main loop: what each unexpandable token does in prose and in mathematics. */
#include "audit/tex/document.h"

#include <stdlib.h>
#include <string.h>

#include "audit/tex/reader.h"
#include "base/memory.h"
#include "base/text.h"

enum { FIRST_CREDIT = 2000000 };

typedef void handler(tex_reader *r, tex_item at);

static bool in_math(const tex_reader *r)
{
    return TOP_FRAME(r)->mode == IN_MATH;
}

/* Puts the next argument between two tokens, either of which may be NULL. */
static void surround(tex_reader *r, tex_item at, const char *before, const char *after)
{
    tex_list list = {0};
    if (kkb_tex_argument(r, &list)) {
        if (after)
            kkb_tex_push(r, kkb_tex_item(r, at, after));
        kkb_tex_push_list(r, list);
        if (before)
            kkb_tex_push(r, kkb_tex_item(r, at, before));
    }
    free(list.items);
}

/* In \frac\a\b each macro is one argument, however many tokens it brings. */
static void brace_macros(tex_reader *r, int count)
{
    tex_item next = kkb_tex_peek(r);
    const kkb_tex_meaning *macro = kkb_tex_resolve(r, &next);
    bool is_braced = tex_is(next, '{') || (macro && !macro->arity);
    tex_list list = {0};
    if ((is_braced ? count > 1 || macro : count > 1 && !macro && !next.name->role) &&
        r->credit > 0 && kkb_tex_argument(r, &list)) {
        if (count > 1)
            brace_macros(r, count - 1);
        if (is_braced)
            kkb_tex_push(r, kkb_tex_item(r, list.count ? list.items[list.count - 1] : next, "}"));
        kkb_tex_push_list(r, list);
        if (is_braced)
            kkb_tex_push(r, kkb_tex_item(r, next, "{"));
    }
    free(list.items);
}

static void plain(tex_reader *r, tex_item at)
{
    const kkb_tex_name *name = at.name;
    if (in_math(r)) {
        bool is_lost = name->text[0] == '\\' && name->text[1] == ':' && name->text[2];
        kkb_tex_emit(r, at, KKB_TEX_ATOM, is_lost ? "\\undefined" : name->text);
        if (name->form >= TEX_UNARY && *name->text == '\\')
            brace_macros(r, name->form == TEX_BINARY ? 2 : 1);
    } else if (name->role == TEX_SPACING) {
        r->has_space = true;
    } else if (name->role == TEX_STRUCK) {
        kkb_tex_drop(r, "om");
    } else if (*name->text != '\\') {
        kkb_tex_emit_prose(r, at, name->text);
    } else if (name->text[1] && strchr("%$&#_{}", name->text[1]) && !name->text[2]) {
        kkb_tex_emit_prose(r, at, name->text + 1);
    } else if (strncmp(name->text, "\\textascii", 10) == 0 ||
               strcmp(name->text, "\\textminus") == 0) {
        kkb_tex_emit_prose(r, at, "-"); /* an operator, which may belong to the next formula */
    }
}

static void ignore(tex_reader *r, tex_item at)
{
    r->has_space |= at.name->role == TEX_SPACE;
}

static void note(tex_reader *r, tex_item at)
{
    r->has_space = at.name->text[1] == ' ';
    kkb_tex_emit(r, at, KKB_TEX_COMMENT, at.name->text + 2);
    r->has_space = true;
}

static void open_group(tex_reader *r, tex_item at)
{
    bool is_brace = at.name->role == TEX_OPEN;
    kkb_tex_enter(r, at, is_brace ? "}" : "\\endgroup", KKB_TEX_ATOM,
                  is_brace && in_math(r) ? "{" : NULL);
}

static void close_group(tex_reader *r, tex_item at)
{
    kkb_tex_leave(r, at, at.name->role == TEX_CLOSE ? "}" : "\\endgroup");
}

static bool accept_adjacent(tex_reader *r, char c)
{
    tex_item next = kkb_tex_next(r);
    if (!tex_is(next, c))
        kkb_tex_push(r, next);
    return tex_is(next, c);
}

static void dollar(tex_reader *r, tex_item at)
{
    size_t i = r->frame_count - 1;
    while (in_math(r) && !(r->frames[i].label && r->frames[i].last == KKB_TEX_MATH_END))
        i--;
    const tex_frame *formula = &r->frames[i];
    if (r->is_preamble)
        return;
    if (!in_math(r)) {
        bool is_display = !r->formula && accept_adjacent(r, '$');
        kkb_tex_enter(r, at, is_display ? "$$" : "$", KKB_TEX_MATH, is_display ? "\\[" : "$");
    } else if (strcmp(formula->closer, "$$") == 0 && accept_adjacent(r, '$')) {
        kkb_tex_leave(r, at, "$$");
    } else if (strcmp(formula->label, "$") == 0 && *formula->closer != '{') {
        kkb_tex_leave(r, at, formula->closer);
    } else if (!r->fault) {
        r->fault = "it holds a $ outside any text";
    }
}

static void open_math(tex_reader *r, tex_item at)
{
    bool is_display = at.name->text[1] == '[';
    if (r->is_preamble)
        return;
    if (is_display || in_math(r))
        kkb_tex_give_up_formula(r, at);
    kkb_tex_enter(r, at, is_display ? "\\]" : "\\)", KKB_TEX_MATH, is_display ? "\\[" : "$");
}

/* \] also ends \begin{equation*}, and \) ends $, since they are the same to TeX. */
static void close_math(tex_reader *r, tex_item at)
{
    const tex_frame *top = TOP_FRAME(r);
    bool is_innermost = top->label && top->last == KKB_TEX_MATH_END;
    bool is_alike = is_innermost && (*top->label == '$') == (at.name->text[1] == ')');
    kkb_tex_leave(r, at, is_alike ? top->closer : at.name->text);
}

static void wrapper(tex_reader *r, tex_item at)
{
    if (in_math(r))
        kkb_tex_emit(r, at, KKB_TEX_ATOM, "\\mathord");
    else if (at.name->role == TEX_ENSURE_MATH)
        surround(r, at, "\\(", "\\)");
}

static void math_choice(tex_reader *r, tex_item at)
{
    tex_list first = {0};
    (void)at;
    kkb_tex_argument(r, &first);
    kkb_tex_drop(r, "mmm");
    kkb_tex_push_list(r, first);
    free(first.items);
}

static void text_box(tex_reader *r, tex_item at)
{
    kkb_tex_role role = at.name->role;
    if (!in_math(r)) {
        r->has_space |= role != TEX_TEXT;
        return;
    }
    if (strcmp(at.name->text, "\\hbox") == 0 && kkb_tex_accept(r, 't') && kkb_tex_accept(r, 'o'))
        kkb_tex_drop(r, "d");
    if (!tex_is(kkb_tex_peek(r), '{'))
        surround(r, at, "{", "}");
    const char *aside = at.name->text[1] == 't' ? "\\tag" : "\\intertext";
    if (kkb_tex_accept(r, '{'))
        kkb_tex_enter(r, at, "}", KKB_TEX_TEXT,
                      role == TEX_TEXT  ? at.name->text
                      : role == TEX_BOX ? "\\mbox"
                                        : aside);
}

static void reference(tex_reader *r, tex_item at)
{
    kkb_tex_emit(r, at, KKB_TEX_REFERENCE, "\\ref");
}

/* \xymatrix@C=1em{...}, \tikz{...} or \tikz ... ; */
static void picture(tex_reader *r, tex_item at)
{
    tex_list list = {0};
    bool is_tikz = at.name->role == TEX_TIKZ;
    tex_item end = kkb_tex_item(r, at, is_tikz ? ";" : "{");
    if (is_tikz && tex_is(kkb_tex_peek(r), '{')) {
        kkb_tex_drop(r, "m");
    } else if (kkb_tex_until(r, &list, (tex_list){&end, 1}) && !is_tikz) {
        kkb_tex_push(r, end);
        kkb_tex_drop(r, "m");
    }
    free(list.items);
    kkb_tex_emit_gap(r, at);
}

/* A bracket on the next line starts a formula, as in amsmath. */
static void separator(tex_reader *r, tex_item at)
{
    if (strcmp(at.name->text, "\\\\") == 0) {
        accept_adjacent(r, '*');
        if (accept_adjacent(r, '[')) {
            kkb_tex_push(r, kkb_tex_item(r, at, "["));
            kkb_tex_drop(r, "o");
        }
    }
    if (*TOP_FRAME(r)->closer == '&')
        kkb_tex_leave(r, at, "&");
    if (in_math(r)) {
        kkb_tex_emit(r, at, KKB_TEX_ATOM, at.name->text);
        if (at.name->role == TEX_CELL && TOP_FRAME(r)->has_text_column)
            kkb_tex_enter(r, at, "&", KKB_TEX_TEXT, "\\text");
    } else if (!r->formula && (at.name->role == TEX_CELL || TOP_FRAME(r)->is_table)) {
        kkb_tex_emit(r, at, KKB_TEX_PARAGRAPH, "");
    } else {
        r->has_space = true;
    }
}

static void section(tex_reader *r, tex_item at)
{
    kkb_tex_end_paragraph(r, at);
    surround(r, at, NULL, "\\par");
}

static void now(tex_reader *r, tex_item at)
{
    surround(r, at, NULL, NULL);
}

static void at_letter(tex_reader *r, tex_item at)
{
    r->is_at_letter = strcmp(at.name->text, "\\makeatletter") == 0 || TOP_FILE(r)->is_package;
}

static void abandoned(tex_reader *r, tex_item at)
{
    kkb_tex_take_back(r, &r->uses[at.use]);
    if (in_math(r))
        kkb_tex_emit_gap(r, at);
}

/* In braces, or as TeX has it: up to a space. */
static const char *file_name(tex_reader *r)
{
    if (tex_is(kkb_tex_peek(r), '{'))
        return kkb_tex_spell_argument(r, "")->text;
    tex_list list = {0};
    tex_item item = kkb_tex_next(r);
    for (; !item.name->role || (!list.count && tex_is(item, ' ')); item = kkb_tex_next(r))
        KKB_PUSH(list.items, list.count, item);
    kkb_tex_push(r, item);
    const char *name = kkb_tex_spell(r, "", list)->text;
    free(list.items);
    return name;
}

static void input(tex_reader *r, tex_item at)
{
    kkb_tex_role role = at.name->role;
    const char *folder = role == TEX_IMPORT || role == TEX_SUBIMPORT ? file_name(r) : "";
    const char *name = file_name(r);
    if (role == TEX_INPUT_IF)
        kkb_tex_drop(r, "mm");
    if (!kkb_tex_open(r, at, folder, name))
        kkb_tex_emit_gap(r, at);
}

/* The rest of a list waits as a command of its own, so that the packages are read in order. */
static void package(tex_reader *r, tex_item at)
{
    tex_list list = {0};
    kkb_tex_argument(r, &list);
    size_t comma = 0;
    while (comma < list.count && !tex_is(list.items[comma], ','))
        comma++;
    if (comma < list.count && r->credit > 0) {
        kkb_tex_push(r, kkb_tex_item(r, at, "}"));
        kkb_tex_push_list(r, (tex_list){list.items + comma + 1, list.count - comma - 1});
        kkb_tex_push(r, kkb_tex_item(r, at, "{"));
        kkb_tex_push(r, kkb_tex_item(r, at, "\\usepackage"));
    }
    if (at.name->role == TEX_CLASS && !TOP_FILE(r)->is_package) {
        kkb_tex_end_paragraph(r, at);
        TOP_FILE(r)->is_subfile |= r->file_count > 1 && (r->has_begun || r->out->count);
        r->is_preamble |= !r->has_begun || TOP_FILE(r)->is_subfile;
    }
    if (!r->formula)
        kkb_tex_open(r, at, "", kkb_tex_spell(r, "", (tex_list){list.items, comma})->text);
    free(list.items);
}

static void end_input(tex_reader *r, tex_item at)
{
    tex_file *file = TOP_FILE(r);
    (void)at;
    if (!r->doubts && file->at < file->end)
        file->end = file->at + (file->is_mid_line ? strcspn(file->at, "\n") : 0);
}

/* An environment may outlast the file that began it, unless that is a package. */
static void end_file(tex_reader *r, tex_item at)
{
    tex_file *file = TOP_FILE(r);
    if (r->formula >= file->frames)
        kkb_tex_give_up_formula(r, at);
    if (r->file_count == 1) {
        kkb_tex_end_paragraph(r, at);
        if (r->is_preamble)
            kkb_tex_warn(r, at, "there is no \\begin{document}");
    }
    if (file->is_package || r->file_count == 1)
        kkb_tex_unwind(r, at, file->frames);
    if (file->is_package)
        r->is_at_letter = file->had_at_letter;
    if (file->is_package || file->is_subfile)
        r->is_preamble = file->was_preamble;
    kkb_tex_close_conditions(r, file->conditions);
    kkb_buffer_clear(&file->text);
    if (--r->file_count && r->is_done) {
        r->pending.count = TOP_FILE(r)->pending;
        TOP_FILE(r)->at = TOP_FILE(r)->end;
    }
}

/* clang-format off */
static handler *const handlers[TEX_SKIPPED + 1] = {
    [TEX_IGNORED] = ignore, [TEX_SPACE] = ignore, [TEX_NOTE] = note, [TEX_REFERENCE] = reference,
    [TEX_OPEN] = open_group, [TEX_GROUP] = open_group, [TEX_CLOSE] = close_group,
    [TEX_END_GROUP] = close_group, [TEX_DOLLAR] = dollar, [TEX_OPEN_MATH] = open_math,
    [TEX_CLOSE_MATH] = close_math, [TEX_WRAPPER] = wrapper, [TEX_ENSURE_MATH] = wrapper,
    [TEX_MATH_CHOICE] = math_choice, [TEX_TEXT] = text_box, [TEX_BOX] = text_box,
    [TEX_ASIDE] = text_box, [TEX_PICTURE] = picture, [TEX_TIKZ] = picture, [TEX_ROW] = separator,
    [TEX_CELL] = separator, [TEX_PARAGRAPH] = kkb_tex_end_paragraph, [TEX_SECTION] = section,
    [TEX_NOW] = now, [TEX_AT_LETTER] = at_letter, [TEX_ABANDONED] = abandoned, [TEX_INPUT] = input,
    [TEX_IMPORT] = input, [TEX_SUBIMPORT] = input, [TEX_INPUT_IF] = input, [TEX_PACKAGE] = package,
    [TEX_CLASS] = package, [TEX_END_INPUT] = end_input, [TEX_FILE_END] = end_file,
};
/* clang-format on */

static void start(tex_reader *r, kkb_tex_document *out)
{
    *out = (kkb_tex_document){.names = kkb_tex_names_new()};
    *r = (tex_reader){.out = out, .credit = FIRST_CREDIT};
    kkb_tex_learn_vocabulary(out->names);
    KKB_PUSH(r->frames, r->frame_count, (tex_frame){.closer = "?"});
    KKB_PUSH(r->uses, r->use_count, (tex_use){0});
}

static void run(tex_reader *r)
{
    while (r->file_count) {
        tex_item at = kkb_tex_next(r);
        if (kkb_tex_expand(r, &at) || kkb_tex_define(r, at) || kkb_tex_environment(r, at))
            continue;
        kkb_tex_drop(r, at.name->shape);
        (handlers[at.name->role] ? handlers[at.name->role] : plain)(r, at);
    }
    for (kkb_tex_meaning *meaning = r->meanings, *older; meaning; meaning = older) {
        older = meaning->older;
        for (size_t i = 0; i < KKB_COUNT(meaning->parameters); i++)
            free(meaning->parameters[i].given.items);
        free(meaning->body.items);
        free(meaning);
    }
    void *arrays[] = {r->files,         r->frames,          r->uses,     r->saved,
                      r->pending.items, r->conditions.data, r->word.data};
    for (size_t i = 0; i < KKB_COUNT(arrays); i++)
        free(arrays[i]);
}

kkb_status kkb_tex_read_file(kkb_tex_document *out, const char *path, const char *root,
                             kkb_error *error)
{
    tex_reader r;
    start(&r, out);
    kkb_status status = kkb_tex_open_main(&r, path, root, error);
    run(&r);
    return status;
}

void kkb_tex_read_text(kkb_tex_document *out, const char *name, const char *text)
{
    tex_reader r;
    kkb_buffer copy = {0};
    start(&r, out);
    kkb_put(&copy, text);
    kkb_tex_push_file(&r, name, NULL, copy);
    run(&r);
}

void kkb_tex_document_clear(kkb_tex_document *document)
{
    free(document->tokens);
    kkb_buffer_clear(&document->warnings);
    kkb_tex_names_free(document->names);
    *document = (kkb_tex_document){0};
}
