/* \begin and \end. */
#include <stdlib.h>
#include <string.h>

#include "audit/tex/reader.h"
#include "base/text.h"

static kkb_tex_name *without_star(tex_reader *r, kkb_tex_name *name)
{
    size_t length = strlen(name->text);
    return kkb_tex_intern_bytes(r->out->names, name->text,
                                length - (name->text[length - 1] == '*'));
}

/* \x or \endx for the environment x, if that is a macro. */
static bool find_code(tex_reader *r, tex_item *at, const char *prefix, const kkb_tex_name *name)
{
    at->name = kkb_tex_join(r->out->names, prefix, name->text + 1);
    at->bound = NULL;
    return kkb_tex_resolve(r, at) != NULL;
}

static void push_ending(tex_reader *r, tex_item at, const char *command, const kkb_tex_name *name)
{
    kkb_tex_push(r, kkb_tex_item(r, at, kkb_tex_join(r->out->names, "{", name->text + 1)->text));
    kkb_tex_push(r, kkb_tex_item(r, at, command));
}

/* The name after \begin or \end. In verbatim text anything may follow, so no braces are matched. */
static kkb_tex_name *skipped_name(tex_reader *r)
{
    kkb_buffer text = {0};
    kkb_put_char(&text, '{');
    if (kkb_tex_accept(r, '{')) {
        tex_item item = kkb_tex_next(r);
        for (; !strchr("}\\", *item.name->text); item = kkb_tex_next(r))
            kkb_put(&text, item.name->text);
        if (!tex_is(item, '}'))
            kkb_tex_push(r, item);
    }
    kkb_tex_name *name = kkb_tex_intern(r->out->names, text.data);
    kkb_buffer_clear(&text);
    return name;
}

static bool is_macro_for_end(tex_reader *r, tex_item item, const kkb_tex_name *name)
{
    const kkb_tex_meaning *macro = kkb_tex_resolve(r, &item);
    if (!macro || macro->arity || macro->body.count > 64)
        return false;
    const char *end = strstr(kkb_tex_spell(r, "", macro->body)->text, "\\end{");
    return end && strncmp(end + 4, name->text, strlen(name->text)) == 0;
}

/* Also up to the end of the enclosing environment, which may be a wrapper of this one. */
static void skip(tex_reader *r, tex_item at, const kkb_tex_name *name)
{
    const char *outer = at.use ? TOP_FRAME(r)->closer : NULL;
    r->is_verbatim = name->role == TEX_VERBATIM;
    for (long depth = 1; depth > 0;) {
        tex_item item = kkb_tex_next(r);
        if (item.name->role == TEX_FILE_END) {
            kkb_tex_warn(r, at, "\\begin%s} has no end; the rest of the file is skipped",
                         name->text);
            break;
        }
        if (item.name->role == TEX_BEGIN && !r->is_verbatim) {
            depth += without_star(r, skipped_name(r)) == name;
        } else if (item.name->role == TEX_END) {
            kkb_tex_name *ended = without_star(r, skipped_name(r));
            depth -= ended == name;
            if (ended != name && ended->text == outer) {
                push_ending(r, item, "\\:ended", ended);
                break;
            }
        } else if (at.use) {
            depth -= is_macro_for_end(r, item, name);
        }
    }
    r->is_verbatim = false;
    kkb_tex_emit_gap(r, at);
}

static void begin_document(tex_reader *r, tex_item at)
{
    if (TOP_FILE(r)->is_package)
        return;
    if (!r->has_begun && !TOP_FILE(r)->is_subfile) {
        kkb_tex_end_paragraph(r, at);
        r->out->count = r->paragraph = 0;
        r->rewrites++;
        r->has_begun = true;
    }
    r->is_preamble = r->has_space = false;
}

static void begin_formula(tex_reader *r, tex_item at, const kkb_tex_name *name)
{
    if (name->role == TEX_DISPLAY || TOP_FRAME(r)->mode == IN_MATH)
        kkb_tex_give_up_formula(r, at);
    /* A wrapper should not stand between a formula and the words before it. */
    tex_frame *outer = TOP_FRAME(r);
    if (at.use && outer->opener.line == at.line && outer->label && !r->formula && !r->word.length &&
        outer->start + 1 == r->out->count) {
        r->has_space |= r->out->tokens[--r->out->count].follows_space;
        r->paragraph -= r->paragraph > r->out->count;
        r->rewrites++;
        outer->label = NULL;
    }
    const char *label = strcmp(name->text, "{displaymath") == 0 ? "\\[" : name->text + 1;
    kkb_tex_enter(r, at, name->text, KKB_TEX_MATH, name->role == TEX_INLINE ? "$" : label);
}

static void begin(tex_reader *r, tex_item at, kkb_tex_name *written)
{
    const kkb_tex_name *name = without_star(r, written);
    bool holds_text = name->role == TEX_TABLE || strcmp(name->text, "{minipage") == 0;
    tex_item code = at;
    if (name->role == TEX_DOCUMENT) {
        begin_document(r, at);
    } else if (name->role >= TEX_VERBATIM || (holds_text && TOP_FRAME(r)->mode == IN_MATH)) {
        skip(r, at, name);
    } else if (r->is_preamble) {
        return;
    } else if (name->role == TEX_INLINE || name->role == TEX_DISPLAY) {
        begin_formula(r, at, name);
        kkb_tex_drop(r, name->shape);
    } else if (!holds_text && find_code(r, &code, "\\", written)) {
        kkb_tex_enter(r, at, name->text, KKB_TEX_BEGIN, r->formula ? NULL : name->text + 1);
        kkb_tex_push(r, code);
    } else {
        kkb_tex_enter(r, at, name->text, KKB_TEX_BEGIN, name->spelling + 1);
        TOP_FRAME(r)->is_table |= name->role == TEX_TABLE;
        TOP_FRAME(r)->has_text_column = strstr(written->text, "cases*") != NULL;
        kkb_tex_drop(r, name->role == TEX_TABLE && name != written ? "mom" : name->shape);
    }
}

static void end(tex_reader *r, tex_item at, kkb_tex_name *written)
{
    const kkb_tex_name *name = without_star(r, written);
    tex_file *file = TOP_FILE(r);
    tex_item code = at;
    if (*TOP_FRAME(r)->closer == '&')
        kkb_tex_leave(r, at, "&");
    if (name->role == TEX_DOCUMENT && !file->is_package && !r->doubts) {
        r->is_done = !file->is_subfile;
        r->pending.count = file->pending;
        file->at = file->end;
    } else if (r->is_preamble || name->role == TEX_DOCUMENT || name->role >= TEX_VERBATIM) {
        return;
    } else if (name->role < TEX_DOCUMENT && find_code(r, &code, "\\end", written)) {
        push_ending(r, at, "\\:ended", name);
        kkb_tex_push(r, code);
    } else {
        kkb_tex_leave(r, at, name->text);
    }
}

/* A wrapper may write \equation and \endequation for \begin{equation} and \end{equation}. */
static bool bare_environment(tex_reader *r, tex_item at)
{
    const char *text = at.name->text, *open = TOP_FRAME(r)->closer;
    if (!at.use || *text != '\\' || *open != '{' || at.name->role || at.name->meaning)
        return false;
    if (strncmp(text, "\\end", 4) == 0 && strcmp(text + 4, open + 1) == 0) {
        kkb_tex_leave(r, at, open);
        return true;
    }
    kkb_tex_name *name = kkb_tex_join(r->out->names, "{", text + 1);
    bool is_wrapped = name->role > TEX_DOCUMENT && !r->formula &&
                      strcmp(r->uses[at.use].item.name->text + 1, open + 1) == 0;
    if (is_wrapped)
        begin(r, at, name);
    return is_wrapped;
}

bool kkb_tex_environment(tex_reader *r, tex_item at)
{
    if (at.name->role == TEX_BEGIN)
        begin(r, at, kkb_tex_spell_argument(r, "{"));
    else if (at.name->role == TEX_END)
        end(r, at, kkb_tex_spell_argument(r, "{"));
    else if (at.name->role == TEX_ENDED)
        kkb_tex_leave(r, at, kkb_tex_next(r).name->text);
    else
        return bare_environment(r, at);
    return true;
}
