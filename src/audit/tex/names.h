/* Each text is stored once, with what is known about it. A command has its backslash, and an
   environment a brace before its name. */
#ifndef KKB_AUDIT_TEX_NAMES_H
#define KKB_AUDIT_TEX_NAMES_H

#include <stddef.h>

/* clang-format off */
typedef enum {
    TEX_PLAIN, TEX_OPAQUE, TEX_STRUCK,
    /* Structure, which a package cannot redefine. */
    TEX_IGNORED, TEX_WRAPPER, TEX_SPACING, TEX_BOX, TEX_TEXT, TEX_ASIDE, TEX_REFERENCE, TEX_PICTURE,
    TEX_TIKZ, TEX_PARAGRAPH, TEX_SECTION, TEX_ROW, TEX_OPEN_MATH, TEX_CLOSE_MATH, TEX_ENSURE_MATH,
    TEX_MATH_CHOICE, TEX_NOW, TEX_INPUT, TEX_IMPORT, TEX_SUBIMPORT, TEX_INPUT_IF, TEX_PACKAGE,
    TEX_CLASS, TEX_NEW, TEX_PROVIDE, TEX_OPERATOR, TEX_PAIRED, TEX_XPARSE, TEX_DECLARE,
    TEX_NEW_ENVIRONMENT, TEX_NEW_ENVIRON, TEX_EXCLUDE, TEX_NEWIF, TEX_CHOOSE,
    /* What nothing can redefine. */
    TEX_FIXED, TEX_SPACE, TEX_NOTE, TEX_FILE_END, TEX_OPEN, TEX_CLOSE, TEX_DOLLAR, TEX_CELL,
    TEX_BEGIN, TEX_END, TEX_ENDED, TEX_GROUP, TEX_END_GROUP, TEX_AT_LETTER, TEX_END_INPUT,
    TEX_DEF, TEX_LET, TEX_GLOBAL, TEX_EXPAND_AFTER, TEX_CSNAME, TEX_ABANDONED,
    TEX_IF, TEX_ELSE, TEX_FI,
    /* Environments. */
    TEX_DOCUMENT, TEX_INLINE, TEX_DISPLAY, TEX_TABLE, TEX_VERBATIM, TEX_SKIPPED
} kkb_tex_role;

/* What an atom does in a formula. */
typedef enum {
    TEX_SYMBOL, TEX_INVISIBLE, TEX_SIZE, TEX_LEFT, TEX_MIDDLE, TEX_RIGHT, TEX_TRANSPARENT,
    TEX_SWITCH, TEX_UNARY, TEX_BINARY
} kkb_tex_form;
/* clang-format on */

typedef struct kkb_tex_meaning kkb_tex_meaning;
typedef struct kkb_tex_names kkb_tex_names;
typedef struct kkb_tex_name kkb_tex_name;

struct kkb_tex_name {
    kkb_tex_name *next; /* in its bucket */
    kkb_tex_role role;
    kkb_tex_form form;
    const char *shape;        /* of the arguments that are dropped; see kkb_tex_drop */
    const char *spelling;     /* interned */
    kkb_tex_meaning *meaning; /* NULL unless the document gives one */
    size_t globals;           /* how often it was defined globally */
    size_t readings;          /* of the file with this real path */
    char text[];
};

kkb_tex_name *kkb_tex_intern_bytes(kkb_tex_names *names, const char *text, size_t length);
kkb_tex_name *kkb_tex_intern(kkb_tex_names *names, const char *text);
kkb_tex_name *kkb_tex_join(kkb_tex_names *names, const char *first, const char *second);
kkb_tex_names *kkb_tex_names_new(void);
void kkb_tex_names_free(kkb_tex_names *names);

/* Gives LaTeX's own names their roles, shapes, forms and spellings. */
void kkb_tex_learn_vocabulary(kkb_tex_names *names);

#endif
