/* What the parts of the LaTeX reader share. Each file calls only those listed before it here. */
#ifndef KKB_AUDIT_TEX_READER_H
#define KKB_AUDIT_TEX_READER_H

#include "audit/tex/document.h"
#include "audit/tex/names.h"

/* A token as TeX sees it: a command, or one character. */
typedef struct {
    kkb_tex_name *name;
    kkb_tex_meaning *bound; /* if not NULL, it overrides the meaning of the name */
    const char *file;
    int line;
    unsigned use;   /* the use of a macro that brought it, or 0 */
    unsigned depth; /* expansions between the source and it */
} tex_item;

typedef struct {
    tex_item *items;
    size_t count;
} tex_list;

typedef struct {
    char kind;      /* as in xparse: m, o, O, s, or u for a delimited one */
    tex_list given; /* the default of O, or the delimiter of u */
} tex_parameter;

/* With neither `alias` nor `is_macro`, a command stands for itself. */
struct kkb_tex_meaning {
    kkb_tex_name *alias;
    bool is_macro, is_runaway, uses_internals;
    size_t arity;
    tex_parameter parameters[10]; /* the first holds what \def wants before #1 */
    tex_list body;
    kkb_tex_meaning *older; /* links all of them, to free them */
};

typedef struct {
    const char *name, *real, *base; /* `base` is the folder that \import has chosen, or NULL */
    kkb_buffer text;
    const char *at, *end;
    int line;
    bool is_mid_line, is_package, is_subfile;
    bool had_at_letter, was_preamble; /* these five are the reader's, when it was opened */
    size_t pending, frames, conditions;
} tex_file;

typedef enum { IN_PROSE, IN_MATH, IN_TEXT } tex_mode;

/* An open group, environment or formula. */
typedef struct {
    tex_item opener;
    const char *closer; /* the interned text of "}", "$", "\\]", "{proof" or the like */
    kkb_tex_kind last;  /* the token that closes it, with the text `label` unless that is NULL */
    const char *label;
    tex_mode mode;
    bool is_table, has_text_column;
    size_t start, saved, serial;
} tex_frame;

/* A macro written in the source, and the state to go back to if it never ends. */
typedef struct {
    tex_item item;
    kkb_tex_meaning *meaning;
    long allowance;
    bool is_abandoned;
    size_t tokens, frames, serial, conditions, rewrites;
} tex_use;

typedef struct {
    kkb_tex_name *name;
    kkb_tex_meaning *meaning;
    size_t globals;
} tex_saved;

typedef struct {
    kkb_tex_document *out;
    const char *folder;   /* of the main file, with its slash; NULL if no file may be read */
    const char *trees[2]; /* real paths, or NULL */
    tex_file *files;
    tex_frame *frames; /* never empty */
    tex_use *uses;
    tex_saved *saved;
    size_t file_count, frame_count, use_count, saved_count;
    tex_list pending; /* the next one last */
    kkb_tex_meaning *meanings, itself;
    kkb_buffer conditions; /* for each open one, '?' if it is undecided, else '!' */
    size_t doubts;         /* how many are undecided */
    long credit;           /* tokens that may still be pushed back; the source earns it */
    kkb_buffer word;       /* not yet emitted */
    kkb_tex_token word_start;
    size_t formula;    /* the frame of the outermost one, or 0 */
    const char *fault; /* why that will be dropped, or NULL */
    size_t paragraph;  /* its first token */
    size_t serial, rewrites, bytes;
    bool is_at_letter, is_verbatim, is_global, is_preamble, has_begun, is_done;
    bool has_space, is_inside_out;
} tex_reader;

#define TOP_FILE(r) (&(r)->files[(r)->file_count - 1])
#define TOP_FRAME(r) (&(r)->frames[(r)->frame_count - 1])

static inline bool tex_is(tex_item item, char c)
{
    return item.name->text[0] == c && !item.name->text[1];
}

/* source.c */
void kkb_tex_warn(tex_reader *r, tex_item at, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Takes `text`. */
void kkb_tex_push_file(tex_reader *r, const char *name, const char *real, kkb_buffer text);
kkb_status kkb_tex_open_main(tex_reader *r, const char *path, const char *root, kkb_error *error);
/* For the command `at`, whose role says how. `folder` is that of \import, or "". */
bool kkb_tex_open(tex_reader *r, tex_item at, const char *folder, const char *name);

/* scan.c. The end of a file is returned again and again, until the file is closed. */
tex_item kkb_tex_next(tex_reader *r);
void kkb_tex_push(tex_reader *r, tex_item item);
void kkb_tex_push_list(tex_reader *r, tex_list list);
/* That command or character in the place of `at`, proof against redefinition. */
tex_item kkb_tex_item(tex_reader *r, tex_item at, const char *text);

/* argument.c. These expand nothing, append to `out`, and on failure consume nothing. */
tex_item kkb_tex_peek(tex_reader *r); /* past spaces */
bool kkb_tex_accept(tex_reader *r, char c);
bool kkb_tex_until(tex_reader *r, tex_list *out, tex_list delimiter);
bool kkb_tex_argument(tex_reader *r, tex_list *out);
bool kkb_tex_optional(tex_reader *r, tex_list *out);
/* A shape has s for a star, o for [...], m for an argument and d for a dimension. */
void kkb_tex_drop(tex_reader *r, const char *shape);
/* The macro that `item` stands for, or NULL. An alias is replaced by its original. */
kkb_tex_meaning *kkb_tex_resolve(tex_reader *r, tex_item *item);
/* Interned, after `prefix`, with plain macros expanded and without spaces at the ends. */
kkb_tex_name *kkb_tex_spell(tex_reader *r, const char *prefix, tex_list list);
kkb_tex_name *kkb_tex_spell_argument(tex_reader *r, const char *prefix);

/* macro.c. The `bool` functions from here on tell whether `at` was theirs to obey. */
bool kkb_tex_same_meaning(const kkb_tex_meaning *a, const kkb_tex_meaning *b);
bool kkb_tex_define(tex_reader *r, tex_item at);
void kkb_tex_restore(tex_reader *r, size_t saved);

/* condition.c */
bool kkb_tex_branch(tex_reader *r, tex_item at);
void kkb_tex_close_conditions(tex_reader *r, size_t count);

/* expand.c */
bool kkb_tex_expand(tex_reader *r, tex_item *at);

/* tidy.c. Rewrites the tokens from `start` on; false if they are nested too deeply. */
bool kkb_tex_tidy(kkb_tex_document *out, size_t start);

/* output.c */
void kkb_tex_emit(tex_reader *r, tex_item at, kkb_tex_kind kind, const char *text);
void kkb_tex_emit_prose(tex_reader *r, tex_item at, const char *character);
void kkb_tex_emit_gap(tex_reader *r, tex_item at);
void kkb_tex_end_paragraph(tex_reader *r, tex_item at);
/* Emits `first` with the text `label`, unless that is NULL. */
void kkb_tex_enter(tex_reader *r, tex_item at, const char *closer, kkb_tex_kind first,
                   const char *label);
void kkb_tex_leave(tex_reader *r, tex_item at, const char *closer);
void kkb_tex_unwind(tex_reader *r, tex_item at, size_t frames);
void kkb_tex_give_up_formula(tex_reader *r, tex_item at);
void kkb_tex_take_back(tex_reader *r, const tex_use *use);

/* environment.c */
bool kkb_tex_environment(tex_reader *r, tex_item at);

#endif
