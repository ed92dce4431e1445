#include "audit/comments.h"

#include <stdlib.h>
#include <string.h>

#include "audit/read/atoms.h"
#include "base/memory.h"
#include "base/text.h"

typedef struct {
    size_t begin, end;
} extent;

/* For each token, the outermost formula that holds it; else an empty extent. */
static extent *find_formulas(const kkb_tex_document *document)
{
    extent *formulas = kkb_allocate(document->count, sizeof *formulas);
    size_t begin = 0;
    int depth = 0;
    for (size_t i = 0; i < document->count; i++) {
        kkb_tex_kind kind = document->tokens[i].kind;
        begin = depth ? begin : i;
        depth += (kind == KKB_TEX_MATH) - (kind == KKB_TEX_MATH_END);
        for (size_t j = begin; kind == KKB_TEX_MATH_END && !depth && j <= i; j++)
            formulas[j] = (extent){begin, i + 1};
    }
    return formulas;
}

/* The tokens of the line that the comment is about. */
static extent line_for(const kkb_tex_document *document, const extent *formulas, size_t at)
{
    const kkb_tex_token *tokens = document->tokens;
    if (!tokens[at].follows_space)
        while (at < document->count && tokens[at].kind != KKB_TEX_PARAGRAPH &&
               (tokens[at].kind == KKB_TEX_COMMENT || !formulas[at].end))
            at++;
    extent line = {at, at};
    if (at == document->count || tokens[at].kind == KKB_TEX_PARAGRAPH)
        return line;
    while (line.begin && tokens[line.begin - 1].line == tokens[at].line &&
           tokens[line.begin - 1].file == tokens[at].file)
        line.begin--;
    while (line.end < document->count && tokens[line.end].line == tokens[at].line &&
           tokens[line.end].file == tokens[at].file)
        line.end++;
    return line;
}

/* "skip" on one row of a display is about that row. */
static bool is_inner_row(const kkb_tex_document *document, const extent *formulas, extent line)
{
    bool has_sign = false;
    for (size_t i = line.begin; i < line.end; i++)
        has_sign |= document->tokens[i].kind == KKB_TEX_ATOM &&
                    kkb_is_among(document->tokens[i].text, KKB_SIGNS);
    return has_sign && formulas[line.begin].begin < line.begin &&
           formulas[line.begin].end > line.end;
}

static const char *after_word(const char *text, const char *word)
{
    size_t length = strlen(word);
    text += strspn(text, " \t");
    return strncmp(text, word, length) == 0 && !kkb_is_letter(text[length]) ? text + length : NULL;
}

/* Gives the complaint, or NULL. */
static const char *apply(kkb_guidance *guides, const kkb_tex_document *document,
                         const extent *formulas, size_t at)
{
    const char *over = after_word(document->tokens[at].text, "over");
    if (!over && !after_word(document->tokens[at].text, "skip"))
        return "this comment is not understood; write 'kkbound: skip' or 'kkbound: over x in [0, "
               "1]'";
    extent line = line_for(document, formulas, at);
    extent reach = line;
    bool has_formula = false;
    for (size_t i = line.begin; i < line.end; i++)
        has_formula |= formulas[i].end > 0;
    if (!has_formula)
        return "this comment guides no formula; put it on the formula's line, or just before it";
    if (over || !is_inner_row(document, formulas, line)) {
        reach.begin = formulas[line.begin].end ? formulas[line.begin].begin : line.begin;
        reach.end = KKB_MAX(line.end, formulas[line.end - 1].end);
    }
    for (size_t i = reach.begin; i < reach.end; i++) {
        guides[i].skips |= !over;
        if (over && (!guides[i].over || (i >= line.begin && i < line.end)))
            guides[i].over = over;
    }
    return NULL;
}

kkb_guidance *kkb_read_comments(kkb_tex_document *document)
{
    kkb_guidance *guides = kkb_allocate(document->count, sizeof *guides);
    extent *formulas = find_formulas(document);
    for (size_t i = 0; i < document->count; i++) {
        const kkb_tex_token *t = &document->tokens[i];
        const char *complaint =
            t->kind == KKB_TEX_COMMENT ? apply(guides, document, formulas, i) : NULL;
        if (complaint)
            kkb_tex_add_warning(document, t->file, t->line, complaint);
    }
    free(formulas);
    return guides;
}
