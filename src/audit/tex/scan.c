/* Characters to TeX's tokens. Unlike TeX it keeps the space after a command, which parts words. */
#include <string.h>

#include "audit/tex/reader.h"
#include "base/memory.h"
#include "base/text.h"

enum { CREDIT_PER_TOKEN = 16, MAX_VERBATIM = 2000, MAX_COMMAND = 128 };

/* Their arguments may hold any character, so they must go before they become tokens. */
static const struct {
    const char *name;
    bool has_options, has_language, takes_any_delimiter;
} verbatim_commands[] = {
    {"\\verb", false, false, true},     {"\\Verb", true, false, true},
    {"\\lstinline", true, false, true}, {"\\mintinline", true, true, true},
    {"\\url", false, false, false},     {"\\href", false, false, false},
};

/* Past the text that the character at `at` opens, or NULL if that does not end on its line. */
static const char *past_delimited(const char *at, char closer)
{
    int depth = 0;
    for (const char *c = at + 1; *c && *c != '\n' && c - at < MAX_VERBATIM; c++) {
        if (*c == closer && depth-- == 0)
            return c + 1;
        depth += *c == *at;
    }
    return NULL;
}

static const char *past_verbatim(const char *name, const char *at)
{
    for (size_t i = 0; i < KKB_COUNT(verbatim_commands); i++) {
        if (strcmp(name, verbatim_commands[i].name) != 0)
            continue;
        at += *at == '*';
        if (*at == '[' && verbatim_commands[i].has_options)
            at = past_delimited(at, ']');
        if (at && *at == '{' && verbatim_commands[i].has_language)
            at = past_delimited(at, '}');
        if (at && *at == '{')
            return past_delimited(at, '}');
        if (at && verbatim_commands[i].takes_any_delimiter && !strchr("}\\ \n", *at))
            return past_delimited(at, *at);
        break;
    }
    return NULL;
}

static const char *past_character(const char *at)
{
    do
        at++;
    while (kkb_is_continuation(*at));
    return at;
}

static kkb_tex_name *command(tex_reader *r, tex_file *file)
{
    const char *start = file->at++;
    while (kkb_is_letter(*file->at) || (*file->at == '@' && r->is_at_letter))
        file->at++;
    if (file->at == start + 1) {
        if (!*file->at || kkb_is_space(*file->at))
            return kkb_tex_intern(r->out->names, "\\;");
        if (!r->is_verbatim)
            file->at = past_character(file->at);
    }
    size_t length = (size_t)KKB_MIN(file->at - start, MAX_COMMAND);
    kkb_tex_name *name = kkb_tex_intern_bytes(r->out->names, start, length);
    const char *past = r->is_verbatim ? NULL : past_verbatim(name->text, file->at);
    if (!past)
        return name;
    file->at = past;
    return kkb_tex_intern(r->out->names, " ");
}

/* NULL for an ordinary comment. The name of a note is "% TEXT", or "%%TEXT" if it stands alone. */
static kkb_tex_name *comment(tex_reader *r, tex_file *file)
{
    const char *text = file->at + strspn(file->at, "% \t");
    const char *end = text + strcspn(text, "\n");
    const char *mark = file->is_mid_line ? "% " : "%%";
    file->at = end + (*end == '\n');
    file->line++;
    file->is_mid_line = false;
    if (!kkb_starts_with(text, end, "kkbound:"))
        return NULL;
    kkb_span span = kkb_span_part((kkb_span){0}, text + strlen("kkbound:"), end);
    text = kkb_tex_intern_bytes(r->out->names, span.begin, kkb_span_length(span))->text;
    kkb_tex_name *name = kkb_tex_join(r->out->names, mark, text);
    name->role = TEX_NOTE;
    return name;
}

/* NULL if it has passed over something that gives no token. */
static kkb_tex_name *scan(tex_reader *r, tex_file *file)
{
    const char *start = file->at;
    bool was_mid_line = file->is_mid_line;
    if (start >= file->end)
        return kkb_tex_intern(r->out->names, "");
    if (*start == '%' && !r->is_verbatim)
        return comment(r, file);
    if (*start == '\n') {
        file->at++;
        file->line++;
        file->is_mid_line = false;
        return kkb_tex_intern(r->out->names, was_mid_line ? " " : "\n");
    }
    if (kkb_is_space(*start) || kkb_starts_with(start, file->end, "\xC2\xA0")) {
        file->at = past_character(start);
        file->at += strspn(file->at, " \t");
        return was_mid_line ? kkb_tex_intern(r->out->names, " ") : NULL;
    }
    file->is_mid_line = true;
    if (*start == '\\')
        return command(r, file);
    file->at = past_character(start);
    return kkb_tex_intern_bytes(r->out->names, start, (size_t)KKB_MIN(file->at - start, 4));
}

tex_item kkb_tex_next(tex_reader *r)
{
    tex_file *file = TOP_FILE(r);
    while (r->pending.count > file->pending) {
        tex_item item = r->pending.items[--r->pending.count];
        if (!r->uses[item.use].is_abandoned || item.name->role == TEX_ABANDONED)
            return item;
    }
    tex_item item = {.file = file->name};
    while (!item.name) {
        item.line = file->line;
        item.name = scan(r, file);
    }
    if (item.name->role != TEX_FILE_END)
        r->credit += CREDIT_PER_TOKEN;
    return item;
}

void kkb_tex_push(tex_reader *r, tex_item item)
{
    r->credit--;
    if (item.name->role != TEX_FILE_END)
        KKB_PUSH(r->pending.items, r->pending.count, item);
}

void kkb_tex_push_list(tex_reader *r, tex_list list)
{
    for (size_t i = list.count; i-- > 0;)
        kkb_tex_push(r, list.items[i]);
}

tex_item kkb_tex_item(tex_reader *r, tex_item at, const char *text)
{
    at.name = kkb_tex_intern(r->out->names, text);
    at.bound = &r->itself;
    return at;
}
