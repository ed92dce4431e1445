/* A LaTeX document as one list of tokens, with its files joined and its macros expanded. */
#ifndef KKB_AUDIT_TEX_DOCUMENT_H
#define KKB_AUDIT_TEX_DOCUMENT_H

#include <stdbool.h>

#include "base/buffer.h"
#include "base/error.h"

typedef enum {
    KKB_TEX_ATOM,      /* in mathematics: a command with its backslash, or one character */
    KKB_TEX_WORD,      /* in prose: a run of letters and digits, or one mark of punctuation */
    KKB_TEX_MATH,      /* text: "$" if inline, else its environment without a star, or "\\[" */
    KKB_TEX_MATH_END,  /* each KKB_TEX_MATH has one */
    KKB_TEX_TEXT,      /* prose inside mathematics; it may hold inline mathematics */
    KKB_TEX_TEXT_END,  /* likewise */
    KKB_TEX_BEGIN,     /* any other environment; text: its name without a star */
    KKB_TEX_END,       /* inside mathematics, each KKB_TEX_BEGIN has one */
    KKB_TEX_REFERENCE, /* \ref, \cite and their kin; text: "\\ref" */
    KKB_TEX_PARAGRAPH, /* also before an item, and between the cells of a table */
    KKB_TEX_SECTION,   /* a part, a chapter, or a section of any depth */
    KKB_TEX_COMMENT    /* text: what follows "% kkbound:" */
} kkb_tex_kind;

typedef struct {
    const char *text; /* never NULL; it lives as long as the document */
    const char *file;
    int line; /* for what a macro's body brings, that of the outermost use */
    kkb_tex_kind kind;
    bool follows_space; /* in the source; a comment does unless it is alone on its line */
} kkb_tex_token;

/* In mathematics, braces are balanced, and what prints alike is spelled alike: see tidy.c. */
typedef struct {
    kkb_tex_token *tokens;
    size_t count;
    kkb_buffer warnings; /* a line "FILE:LINE: ..." for each thing that could not be read */
    size_t warning_count;
    struct kkb_tex_names *names; /* owns the texts */
} kkb_tex_document;

/* Files are read only below the document's own folder, or below `root` unless that is NULL. It
   fails only if `path` or `root` cannot be read. The document must be cleared in any case. */
kkb_status kkb_tex_read_file(kkb_tex_document *out, const char *path, const char *root,
                             kkb_error *error);
/* The same for UTF-8 text with "\n" line ends. It reads no file. */
void kkb_tex_read_text(kkb_tex_document *out, const char *name, const char *text);
bool kkb_tex_has_read(kkb_tex_document *document, const char *path);
void kkb_tex_add_warning(kkb_tex_document *document, const char *file, int line,
                         const char *message);
void kkb_tex_document_clear(kkb_tex_document *document);

#endif
